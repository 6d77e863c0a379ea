//! Rust's literals, and the LES of the same value.

use std::fmt::Write;

use super::tokens::Kind;
use super::{Mender, Phrase};

impl Mender<'_> {
    pub(super) fn literal(&mut self) -> Option<Phrase> {
        let token = Some(self.token()).filter(|token| token.kind == Kind::Literal)?;
        let at = self.bump();
        let is_number = token.text.starts_with(|c: char| c.is_ascii_digit());
        let respelled = if is_number { number(token.text) } else { quoted(token.text) };
        let Some((message, mended)) = respelled else { return Some(Phrase::particle(at)) };
        let is_raw_text = mended.starts_with('#');
        let help = format!("write `{}`", crate::read::errors::excerpt(&mended));
        self.slip(at..at + 1, message, help);
        self.replace(at, mended);
        Some(if is_raw_text { Phrase::tight(at) } else { Phrase::particle(at) })
    }
}

/// Why LES does not read the number `text` as Rust does, and what it takes instead.
fn number(text: &str) -> Option<(&'static str, String)> {
    if text.ends_with('.') {
        return Some((
            "a number needs a digit behind its point",
            format!("{}.0", text.trim_end_matches(['.', '_'])),
        ));
    }
    if let Some(octal) = text.strip_prefix("0o") {
        let (digits, suffix) = octal.split_at(octal.find(['u', 'i']).unwrap_or(octal.len()));
        let value = u128::from_str_radix(&digits.replace('_', ""), 8).ok()?;
        return Some(("LES has no octal numbers", format!("{value:#X}{suffix}")));
    }
    let radix = if text.starts_with("0x") { 16 } else { 10 };
    let is_digit = |c: Option<char>| c.is_some_and(|c| c.is_digit(radix));
    let mut mended = String::new();
    for (at, c) in text.char_indices() {
        if c != '_' || is_digit(mended.chars().last()) && is_digit(text[at + 1..].chars().next()) {
            mended.push(c);
        }
    }
    (mended != text).then_some(("in LES, a `_` stands only between two digits", mended))
}

/// Like [`number`], for a string or a character.
fn quoted(text: &str) -> Option<(&'static str, String)> {
    let (marker, quoted) = text.split_at(text.find(['"', '\''])?);
    let kind = marker.trim_end_matches('#');
    let hashes = marker.len() - kind.len();
    if hashes == 0
        && !kind.ends_with('r')
        && (quoted.starts_with("\"\"\"") || quoted.starts_with("'''"))
    {
        return None;
    }
    let inner = quoted.get(1..quoted.len() - 1 - hashes)?;
    let as_raw_text = || format!("#rawText({})", string_of(text, false));
    Some(match (kind, quoted.starts_with('"')) {
        ("r", _) => (
            "in LES, a raw string goes between triple quotes",
            string_of(inner, !inner.contains('\n')),
        ),
        ("br", _) => ("LES has no raw byte strings", format!("b{}", escaped(inner))),
        ("cr", _) => ("LES has no raw C strings", format!("cstr{}", escaped(inner))),
        ("b" | "c", true) if has_high_byte(inner) => {
            ("in LES, the `\\x` escapes of a string must be UTF-8", as_raw_text())
        }
        ("c", true) => {
            ("in LES, a C string is marked `cstr`", format!("cstr\"{}\"", on_one_line(inner)))
        }
        ("b", false) if inner.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') => {
            return None;
        }
        ("b", false) => {
            let inner =
                if inner == "\"" { "\\\"".to_owned() } else { inner.replace("\\x", "\\u00") };
            ("in LES, a byte is written `byte\"x\"`", format!("byte\"{inner}\""))
        }
        (_, is_string) => {
            let quote = if is_string { '"' } else { '\'' };
            let mended = Some(format!("{marker}{quote}{}{quote}", on_one_line(inner)))
                .filter(|it| it != text)?;
            if inner.contains(['\n', '\r']) {
                ("a string of several lines goes between triple quotes, or takes `\\n`", mended)
            } else {
                ("a Unicode escape takes no braces", mended)
            }
        }
    })
}

fn has_high_byte(inner: &str) -> bool {
    inner.replace("\\\\", "").split("\\x").skip(1).any(|rest| rest.starts_with(|c: char| c > '7'))
}

/// The inside of Rust's quotes, with no line break and no `\u{…}`.
fn on_one_line(inner: &str) -> String {
    let text = inner.replace("\r\n", "\n").replace('\r', "\n");
    let (mut mended, mut rest) = (String::new(), text.as_str());
    while let Some(c) = rest.chars().next() {
        let braced = rest.strip_prefix("\\u{").and_then(|rest| rest.split_once('}'));
        let code = braced.and_then(|(digits, after)| {
            Some((u32::from_str_radix(&digits.replace('_', ""), 16).ok()?, after))
        });
        if let Some((code, after)) = code {
            _ = if code > 0xffff {
                write!(mended, "\\U{code:06X}")
            } else {
                write!(mended, "\\u{code:04X}")
            };
            rest = after;
        } else if let Some(next_line) = rest.strip_prefix("\\\n") {
            rest = next_line.trim_start_matches([' ', '\t', '\n']);
        } else {
            let length = if rest.starts_with("\\\\") { 2 } else { c.len_utf8() };
            mended.push_str(if c == '\n' { "\\n" } else { &rest[..length] });
            rest = &rest[length..];
        }
    }
    mended
}

/// A LES string whose value is `text`. Triple quotes may take indentation from its lines.
pub(super) fn string_of(text: &str, may_use_triple_quotes: bool) -> String {
    let has_escape = text.split('\\').skip(1).any(|rest| matches!(rest.as_bytes(), [_, b'/', ..]))
        || text.contains("\\\\/");
    let fits =
        !has_escape && !text.contains("''") && !text.starts_with('\'') && !text.ends_with('\'');
    if may_use_triple_quotes && fits && text.contains(['"', '\\', '\n']) {
        format!("'''{text}'''")
    } else {
        escaped(text)
    }
}

fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", text.replace("\r\n", "\n").replace(['\n', '\r'], "\\n"))
}
