//! How LESv2 and LESv3 spell names and literals.

use std::borrow::Cow;
use std::fmt::Write;

use crate::operator::Dialect;
use crate::read::marker::{BASE_64_START, Marker};
use crate::read::number::Numeral;
use crate::read::{is_old_operator_name, named_literal, scan};
use crate::tree::Style;
use crate::{Arena, Literal, Node, Syntax, chars};

/// Whether `name` is one identifier as it stands.
pub(crate) fn is_word(name: &str, dialect: Dialect) -> bool {
    let is_whole = name.starts_with(chars::starts_word) && scan::word_end(name, 0) == name.len();
    is_whole
        && match dialect {
            Dialect::V2 => name != "#trivia_inParens",
            Dialect::V3 => name.is_ascii() && !matches!(name, "true" | "false" | "null"),
        }
}

fn is_special_name(name: &str) -> bool {
    !name.is_empty()
        && name != "#trivia_inParens"
        && scan::name_end(name, 0, chars::continues_special_name) == name.len()
}

pub(super) fn name(name: &str, dialect: Dialect) -> Cow<'_, str> {
    match dialect {
        _ if is_word(name, dialect) => name.into(),
        Dialect::V2 if is_special_name(name) && named_literal(name).is_none() => {
            format!("@{name}").into()
        }
        Dialect::V2 => quoted("@", name, '`').into(),
        Dialect::V3 => quoted("", name, '`').into(),
    }
}

/// A name as the target of a call, where LESv2 reads some spellings as other names.
pub(super) fn callee(text: &str, dialect: Dialect) -> Cow<'_, str> {
    match (dialect, text) {
        (Dialect::V2, "{}" | "[]" | "_[]") => {
            format!("@`\\x{:02X}{}`", text.as_bytes()[0], &text[1..]).into()
        }
        (Dialect::V2, _) if matches!(text, "#of" | "#tuple") || is_old_operator_name(text) => {
            quoted("@", text, '`').into()
        }
        _ => name(text, dialect),
    }
}

/// Whether `c` would be lost on a reader, or mislead one, if it were written as itself.
pub(in crate::print) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

fn quoted(prefix: &str, text: &str, quote: char) -> String {
    let mut out = format!("{prefix}{quote}");
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            '\u{8}' => out.push_str("\\b"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ if is_hidden(c) => _ = write!(out, "\\u{:04X}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push(quote);
    out
}

/// The text with which `node` was written, if that has the same value in `dialect`.
pub(super) fn spelling(node: Node<'_>, dialect: Dialect) -> Option<&str> {
    let spelling = node.spelling()?;
    let is_shared_integer = || {
        matches!(spelling.syntax, Some(Syntax::Les2 | Syntax::Les3))
            && node.as_integer().is_some()
            && spelling.text.starts_with(|c: char| c.is_ascii_digit())
            && !spelling.text.contains('\'')
    };
    (spelling.syntax == Some(dialect.into()) || is_shared_integer()).then_some(spelling.text)
}

/// A spelling of `value`, or `None` if the dialect has none.
pub(super) fn literal(value: Literal<'_>, style: Style, dialect: Dialect) -> Option<String> {
    let is_v2 = dialect == Dialect::V2;
    let number = |digits: &dyn std::fmt::Display, suffix: &str, is_implied: bool| {
        let suffix = if is_implied && !style.has(Style::SUFFIXED) { "" } else { suffix };
        let digits = digits.to_string().replace("NaN", "nan");
        match digits.trim_start_matches('-') {
            "inf" | "nan" if is_v2 => {
                format!("@{digits}.{}", if suffix == "f" { 'f' } else { 'd' })
            }
            "inf" | "nan" => format!("_{suffix}\"{digits}\""),
            _ if digits.starts_with('-') && !is_v2 => format!("_{suffix}\"{digits}\""),
            _ => digits + suffix,
        }
    };
    let smallest = value.as_integer().and_then(Literal::smallest);
    let is_implied = smallest == Some(value);
    Some(match value {
        Literal::I32(value) => number(&value, "i32", true),
        Literal::U32(value) => number(&value, "u", is_implied),
        Literal::I64(value) => number(&value, "L", is_implied),
        Literal::U64(value) => number(&value, "uL", is_implied),
        Literal::BigInt(digits) => number(&digits, "z", smallest.is_none()),
        Literal::F32(value) => number(&format_args!("{value:?}"), "f", false),
        Literal::F64(value) => number(&format_args!("{value:?}"), "d", true),
        Literal::Str(text) => quoted("", text, '"'),
        Literal::Char(c) => quoted("", c.encode_utf8(&mut [0; 4]), '\''),
        Literal::Symbol(name) if !is_v2 => quoted("s", name, '"'),
        Literal::Symbol(name) if is_special_name(name) => format!("@@{name}"),
        Literal::Symbol(name) => quoted("@@", name, '`'),
        Literal::Bytes(bytes) => quoted("bais", &encode_bytes(bytes), '"'),
        Literal::Bool(value) => format!("{}{value}", if is_v2 { "@" } else { "" }),
        Literal::Null => if is_v2 { "@null" } else { "null" }.to_owned(),
        Literal::Void => if is_v2 { "@void" } else { "void\"\"" }.to_owned(),
        Literal::Tokens(tokens) => {
            let text = format!("@{{{tokens}}}");
            let reads_back = || {
                Arena::new()
                    .builder()
                    .parse(&text)
                    .is_ok_and(|node| node.as_literal() == Some(value))
            };
            (is_v2 && reads_back()).then_some(text)?
        }
        Literal::Custom { text, marker } => custom(text, marker.as_str(), dialect)?,
    })
}

/// A marker that LES knows, such as that of Gura's `5L`, takes its meaning if the text allows.
fn custom(text: &str, marker: &str, dialect: Dialect) -> Option<String> {
    let misfits = Marker::named(marker)
        .is_some_and(|known| known.read(&Arena::new().builder(), text).is_none());
    if let Some(suffix) =
        marker.strip_prefix('_').filter(|suffix| !misfits && is_word(suffix, dialect))
    {
        let number = [text, suffix].concat();
        let is_numeral = Numeral::scan(&number, dialect).is_ok_and(|numeral| numeral.text == text);
        if is_numeral && text.starts_with(|c: char| c.is_ascii_digit()) {
            return Some(number);
        }
    }
    let marker = match dialect {
        Dialect::V3 if misfits => return None,
        Dialect::V2 if misfits || !is_word(marker, dialect) => quoted("@", marker, '`').into(),
        _ => name(marker, dialect),
    };
    Some(quoted(&marker, text, '"'))
}

/// The text of a `bais` literal: printable bytes as themselves, and runs of others in base 64.
fn encode_bytes(bytes: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() || b" \t\r\n".contains(byte);
    let mut text = String::from(if bytes.starts_with(b"!") { "!" } else { "" });
    for run in bytes.chunk_by(|a, b| is_plain(a) == is_plain(b)) {
        if is_plain(&run[0]) {
            text.extend(run.iter().copied().map(char::from));
            continue;
        }
        text.push(BASE_64_START.into());
        for group in run.chunks(3) {
            let bits = group.iter().fold(0u32, |bits, &byte| bits << 8 | u32::from(byte))
                << (8 * (3 - group.len()));
            let digit = |index: usize| (bits >> (18 - 6 * index)) as u8 & 63;
            text.extend(
                (0..=group.len()).map(digit).map(|d| char::from(if d == 63 { d } else { d + 64 })),
            );
        }
        text.push('!');
    }
    text
}
