//! Strings, numbers and comments, written so that none can break out of its place.

use std::fmt::Write;

use crate::check::Dialect;

/// Whether a reader of the code could miss `c`, or a compiler take it for the end of a line.
pub(crate) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{A0}' | '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FFFD}'..='\u{FFFF}')
}

/// `text` between two of `quote`.
pub(crate) fn quoted(text: &str, quote: char, dialect: Dialect) -> String {
    let mut out = String::from(quote);
    for c in text.chars() {
        match (c, dialect) {
            ('\n', _) => out.push_str("\\n"),
            ('\r', _) => out.push_str("\\r"),
            ('\t', _) => out.push_str("\\t"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            // Two in a row would start a trigraph.
            ('?', Dialect::C) if out.ends_with('?') => out.push_str("\\?"),
            // Unlike a hex escape, these have a fixed length, so a digit may follow.
            (_, Dialect::C) if is_hidden(c) => {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    let _ = write!(out, "\\{byte:03o}");
                }
            }
            (_, Dialect::CSharp) if is_hidden(c) => {
                let _ = write!(out, "\\u{:04X}", u32::from(c));
            }
            _ => out.push(c),
        }
    }
    out.push(quote);
    out
}

/// The shortest digits that read back as the finite `value`, with a point or an exponent.
pub(crate) fn float_digits(value: f64, is_single: bool) -> String {
    if is_single { format!("{:?}", value as f32) } else { format!("{value:?}") }
}

/// The lines of a comment's text, with nothing in them that ends the comment or extends it.
pub(super) fn comment_lines(text: &str, is_block: bool, dialect: Dialect) -> Vec<String> {
    let is_harmless = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'/' | b'\\');
    if text.bytes().all(is_harmless) {
        return vec![text.into()];
    }
    let text = text.replace("\r\n", "\n");
    let safe = |line: &str| {
        let mut out = String::new();
        for c in line.chars() {
            let pairs = matches!((out.chars().next_back(), c), (Some('*'), '/') | (Some('/'), '*'));
            if is_block && pairs || dialect == Dialect::C && c == '/' && out.ends_with("??") {
                out.push(' ');
            }
            if is_hidden(c) && c != '\t' {
                out.push_str(&format!("<U+{:04X}>", u32::from(c)))
            } else {
                out.push(c)
            }
        }
        // C joins a line that ends in a backslash to the next, even with spaces after it.
        if dialect == Dialect::C && out.trim_end().ends_with('\\') {
            out.push_str(" .");
        }
        out
    };
    text.split(['\n', '\r']).map(safe).collect()
}
