//! The values of s-expressions: where each token ends, and what it is worth.

use std::ops::Range;

use super::Parser;
use crate::read::number::{NumberType, integer};
use crate::read::scan::{self, byte, run};
use crate::read::{errors, text};
use crate::tree::Sym;
use crate::{Literal, Node};

/// The identifiers that `#__block` and the like stand for.
pub(crate) const SPECIAL_NAMES: [(&str, Sym); 6] = [
    ("block", Sym::Braces),
    ("list", Sym::Array),
    ("index", Sym::Index),
    ("tuple", Sym::Tuple),
    ("dot", Sym::Dot),
    ("empty", Sym::Missing),
];

/// Whether `written`, as the first element of a list, gets an apostrophe.
pub(crate) fn is_operator_name(written: &str) -> bool {
    let text = written.strip_prefix("suf").unwrap_or(written);
    !text.is_empty() && text.bytes().all(|byte| b"!$%&*+-./:<=>?^~".contains(&byte))
}

/// Whether all of `written` is read as one symbol.
pub(crate) fn is_plain_symbol(written: &str) -> bool {
    !written.is_empty()
        && symbol_end(written, 0) == written.len()
        && number_end(written.as_bytes(), 0).0 < written.len()
}

/// The character and the end of the `\x41;` at `at`. It has no character if that is no Unicode scalar value.
fn hex_escape(text: &str, at: usize) -> Option<(Option<char>, usize)> {
    let (c, end) = open_hex_escape(text, at)?;
    (byte(text.as_bytes(), end) == b';').then_some((c, end + 1))
}

/// The same for `\x41`.
fn open_hex_escape(text: &str, at: usize) -> Option<(Option<char>, usize)> {
    let [b'\\', b'x' | b'X', first, ..] = text.as_bytes()[at..] else { return None };
    let end = run(text.as_bytes(), at + 2, |byte| byte.is_ascii_hexdigit());
    first
        .is_ascii_hexdigit()
        .then(|| (u32::from_str_radix(&text[at + 2..end], 16).ok().and_then(char::from_u32), end))
}

/// Behind the character or escape at `at`, if a symbol may start with it.
fn initial_end(text: &str, at: usize) -> Option<usize> {
    let c = scan::char_at(text, at);
    let is_plain = c.is_alphabetic() || "!$%&*/:<=>?^~".contains(c);
    if is_plain { Some(at + c.len_utf8()) } else { hex_escape(text, at).map(|(_, end)| end) }
}

/// Behind the symbol at `start`, which is `start` if there is none.
fn symbol_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let mut end = match bytes[start..] {
        [b'+' | b'-', b'0'..=b'9', ..] => return start + 1,
        [b'+' | b'-', ..] => start + 1,
        _ => match initial_end(text, start) {
            Some(end) => end,
            None => return start,
        },
    };
    loop {
        let at = run(bytes, end, |byte| byte == b'.' || byte == b'@');
        let plain = matches!(byte(bytes, at), b'+' | b'-' | b'_' | b'0'..=b'9').then_some(at + 1);
        match plain.or_else(|| initial_end(text, at)) {
            Some(next) => end = next,
            None => return end,
        }
    }
}

/// Behind the number at `start`, and where its text starts behind any prefix such as `16e:`.
fn number_end(bytes: &[u8], start: usize) -> (usize, usize) {
    let digits = run(bytes, start, |byte| byte.is_ascii_digit());
    let colon = digits + usize::from(matches!(byte(bytes, digits) | 0x20, b'e' | b'i'));
    let radix = [(&b"2"[..], 2), (b"8", 8), (b"10", 10), (b"16", 16)]
        .into_iter()
        .find(|(name, _)| *name == &bytes[start..digits]);
    match radix
        .filter(|_| byte(bytes, colon) == b':')
        .and_then(|(_, radix)| complex_end(bytes, colon + 1, radix))
    {
        Some(end) => (end, colon + 1),
        None => (complex_end(bytes, start, 10).unwrap_or(start), start),
    }
}

fn complex_end(bytes: &[u8], at: usize, radix: u32) -> Option<usize> {
    let imaginary_end = |at: usize| {
        let end = matches!(byte(bytes, at), b'+' | b'-')
            .then(|| real_end(bytes, at, radix).unwrap_or(at + 1))?;
        byte(bytes, end).eq_ignore_ascii_case(&b'i').then_some(end + 1)
    };
    let real = real_end(bytes, at, radix);
    real.and_then(imaginary_end).or(real).max(imaginary_end(at))
}

fn real_end(bytes: &[u8], at: usize, radix: u32) -> Option<usize> {
    let word = bytes.get(at..at + 4).unwrap_or_default();
    if [b"+inf", b"-inf", b"+nan"].iter().any(|name| word.eq_ignore_ascii_case(*name)) {
        return Some(at + 4);
    }
    let digits_end =
        |at| Some(run(bytes, at, |byte| char::from(byte).is_digit(radix))).filter(|&end| end > at);
    let signed_end = |at| digits_end(at + usize::from(matches!(byte(bytes, at), b'+' | b'-')));
    let whole = signed_end(at)?;
    Some(match (byte(bytes, whole), digits_end(whole + 1)) {
        (b'/', Some(end)) => end,
        (b'.', Some(end)) if radix == 10 && byte(bytes, end).eq_ignore_ascii_case(&b'e') => {
            signed_end(end + 1).unwrap_or(end)
        }
        (b'.', Some(end)) if radix == 10 => end,
        _ => whole,
    })
}

fn is_delimiter(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || b"\x0b()\"';.@".contains(byte)
}

fn is_graphic(c: char) -> bool {
    !c.is_whitespace() && !c.is_control()
}

/// What a backslash and `c` stand for.
fn escaped(c: char) -> char {
    u8::try_from(c).ok().and_then(text::simple_escape).map_or(c, char::from)
}

impl<'a> Parser<'a> {
    /// Reads a token that is no bracket and no dot.
    pub(super) fn value(&mut self) -> Option<Node<'a>> {
        let (text, start) = (self.reader.text(), self.at);
        let bytes = text.as_bytes();
        let (symbol, (number, digits)) = (symbol_end(text, start), number_end(bytes, start));
        let node = match bytes[start] {
            b'"' => return self.string().filter(|_| self.is_delimited(start)),
            b'\'' => self.character(),
            b'#' => self.hash_literal(),
            b'_' => {
                self.at = symbol_end(text, start + 1);
                self.unescape(start + 1..self.at).map(|name| self.custom(name, "ignore"))
            }
            _ if symbol > number => {
                self.at = symbol;
                self.unescape(start..symbol).map(|name| self.reader.build.id(name))
            }
            _ => {
                self.at = number;
                if number > start { self.number(start..number, digits) } else { None }
            }
        };
        if self.is_delimited(start) { node } else { None }
    }

    /// Whether the token from `start` on ends here. If not, this reports and skips the rest of it.
    fn is_delimited(&mut self, start: usize) -> bool {
        let (source, text) = (self.reader.source(), self.reader.text());
        if self.at > start && text.as_bytes().get(self.at).is_none_or(is_delimiter) {
            return true;
        }
        let (stray, stray_end) = (self.at, scan::stray_end(text, self.at));
        self.at = run(text.as_bytes(), stray_end, |byte| byte == b'.' || !is_delimiter(&byte));
        if text.as_bytes()[stray].is_ascii_graphic() {
            let word = errors::excerpt(&text[start..self.at]);
            let fault = crate::Diagnostic::error(
                source.span(start..self.at),
                format!("`{word}` is no symbol, number or literal"),
            );
            self.reader.report(fault.with_help(
                "in a symbol, any character can be written as `\\x`, its code in hex, and `;`",
            ));
        } else {
            self.reader.report(errors::stray_character(source, stray..stray_end));
        }
        false
    }

    fn custom(&self, text: &'a str, marker: &str) -> Node<'a> {
        self.reader.build.literal(Literal::Custom { text, marker: self.reader.build.name(marker) })
    }

    fn number(&mut self, bytes: Range<usize>, digits: usize) -> Option<Node<'a>> {
        let source = self.reader.text();
        let text = &source[digits..bytes.end];
        let value = match text {
            _ if digits > bytes.start => {
                return Some(self.custom(
                    text,
                    &["radix", &source[bytes.start..digits - 1].to_ascii_lowercase()].concat(),
                ));
            }
            _ if text.ends_with(['i', 'I']) => return Some(self.custom(text, "complex")),
            _ if text.contains('/') => return Some(self.custom(text, "fraction")),
            _ if !self.reader.allows_digits(bytes) => return None,
            _ if text.contains(['.', 'n', 'N']) => Literal::F64(text.parse().ok()?),
            _ => integer(
                &self.reader.build,
                text.trim_start_matches(['+', '-']),
                10,
                text.starts_with('-'),
                NumberType::Any,
            )?,
        };
        Some(self.reader.build.literal(value))
    }

    /// The text at `bytes`, with its escapes decoded.
    fn unescape(&mut self, bytes: Range<usize>) -> Option<&'a str> {
        let text = &self.reader.text()[..bytes.end];
        let (mut at, mut value) = (bytes.start, String::new());
        while let Some(length) = text[at..].find('\\') {
            value.push_str(&text[at..at + length]);
            at += length;
            let next = scan::char_at(text, at + 1);
            let plain = (is_graphic(next) && !matches!(next, 'x' | 'X')).then(|| escaped(next));
            let (c, end) =
                hex_escape(text, at).unwrap_or((plain, (at + 1 + next.len_utf8()).min(bytes.end)));
            let Some(c) = c else {
                self.report(at..end, "this is no escape: write `\\\\` for a backslash, or `\\x`, the code of a character in hex, and `;`");
                return None;
            };
            value.push(c);
            at = end;
        }
        Some(if at == bytes.start {
            &text[bytes]
        } else {
            self.reader.build.alloc_str(&(value + &text[at..]))
        })
    }

    fn string(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        let end = scan::quoted_end(self.reader.text().as_bytes(), start);
        self.at = end.unwrap_or_else(|end| end);
        if end.is_err() {
            // The rest of the line may have held closing brackets.
            self.has_ended = true;
            self.report(start..self.at, "this string is not closed on its line");
            return None;
        }
        let text = self.unescape(start + 1..self.at - 1)?;
        Some(self.reader.build.literal(Literal::Str(text)))
    }

    fn character(&mut self) -> Option<Node<'a>> {
        let (text, start) = (self.reader.text(), self.at);
        let first = scan::char_at(text, start + 1);
        let (c, end) = match (open_hex_escape(text, start + 1), first) {
            (Some(escape), _) => escape,
            (_, '\\') if is_graphic(scan::char_at(text, start + 2)) => {
                let second = scan::char_at(text, start + 2);
                (Some(escaped(second)), start + 2 + second.len_utf8())
            }
            _ if is_graphic(first) => (Some(first), start + 1 + first.len_utf8()),
            _ => (None, start + 1),
        };
        self.at = end;
        if c.is_none() {
            self.report(
                start..end,
                "a `'` takes a visible character, or `\\x` and the code of a character in hex",
            );
        }
        Some(self.reader.build.literal(Literal::Char(c?)))
    }

    /// `#t`, `#null`, `#__block` and the like.
    fn hash_literal(&mut self) -> Option<Node<'a>> {
        let (text, start) = (self.reader.text(), self.at);
        if text[start..].starts_with("#__") && symbol_end(text, start + 3) > start + 3 {
            self.at = symbol_end(text, start + 3);
            let name = self.unescape(start + 3..self.at)?;
            let special = SPECIAL_NAMES.iter().find(|(word, _)| *word == name);
            return Some(special.map_or_else(
                || self.custom(name, "impl"),
                |(_, sym)| Node::from_name(sym.name()),
            ));
        }
        let end = run(text.as_bytes(), start + 1, |byte| byte.is_ascii_alphabetic());
        let build = &self.reader.build;
        let node = match text[start + 1..end].to_ascii_lowercase().as_str() {
            "t" | "true" => build.literal(Literal::Bool(true)),
            "f" | "false" => build.literal(Literal::Bool(false)),
            "null" => build.literal(Literal::Null),
            "inert" => build.literal(Literal::Void),
            "ignore" => self.custom("", "ignore"),
            "file" => build.str(self.reader.source().name()),
            "line" => {
                let (from, line) = self.counted;
                self.counted = (
                    start,
                    line + memchr::memchr_iter(b'\n', &text.as_bytes()[from..start]).count()
                        as i128,
                );
                build.int(self.counted.1)
            }
            _ => return None,
        };
        self.at = end;
        Some(node)
    }
}
