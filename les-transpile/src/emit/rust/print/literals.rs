//! Literals, in the user's spelling where Rust shares it.

use std::fmt::Debug;

use les_core::internal::{Spelling, Style, Sym};
use les_core::{Literal, Node};

use super::Printer;
use super::comments::changes_direction;
use crate::emit::rust::errors;

/// Whether Rust reads `text` as an integer.
fn is_integer(text: &str) -> bool {
    let text = text.strip_prefix('-').unwrap_or(text);
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'o', ..] => (8, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        [b'_', ..] => return false,
        _ => (10, text),
    };
    digits.chars().all(|c| c.is_digit(radix) || c == '_') && digits.chars().any(|c| c != '_')
}

/// Whether Rust reads `text` as a float, if a float's suffix follows.
fn is_decimal(text: &str) -> bool {
    let is_digits = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_digit() || c == '_')
    };
    let text = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    is_digits(whole)
        && is_digits(fraction)
        && is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
}

impl Printer<'_> {
    #[inline]
    pub(super) fn literal(&mut self, node: Node<'_>, value: Literal<'_>) {
        self.out.mark(node.span());
        if let Some(Spelling { text, syntax: None }) = node.spelling() {
            return self.out.push_lines(text);
        }
        match value {
            Literal::I32(value) => self.integer(node, value.into(), "i32"),
            _ => self.other_literal(node, value),
        }
    }

    fn other_literal(&mut self, node: Node<'_>, value: Literal<'_>) {
        match value {
            Literal::U32(value) => self.integer(node, value.into(), "u32"),
            Literal::I64(value) => self.integer(node, value.into(), "i64"),
            Literal::U64(value) => self.integer(node, value.into(), "u64"),
            Literal::BigInt(digits) => match (digits.parse(), digits.parse::<u128>()) {
                (Ok(value), _) => self.integer(node, value, "i128"),
                (_, Ok(_)) => self.number(node, digits, "u128"),
                _ => self.out.report(errors::bad_literal(node, value)),
            },
            Literal::F32(value) => self.float(node, value, "f32"),
            Literal::F64(value) => self.float(node, value, "f64"),
            Literal::Str(text) => self.string(node, text),
            Literal::Char(c) => {
                if node.spelling().is_some_and(|it| it.text.starts_with("c\"")) {
                    self.out.report(errors::marked_character(node));
                }
                self.quoted("'", c.encode_utf8(&mut [0; 4]), '\'');
            }
            Literal::Bytes(bytes) => self.bytes(bytes, '"'),
            Literal::Bool(value) => self.out.push(if value { "true" } else { "false" }),
            Literal::Void => self.out.push("()"),
            Literal::Tokens(text) => self.raw(node, text),
            Literal::Custom { text, marker } => match (marker.as_str(), text.as_bytes()) {
                ("b", bytes) => self.bytes(bytes, '"'),
                ("cstr" | "c", bytes) if !bytes.contains(&0) => self.quoted("c\"", text, '"'),
                ("byte", _)
                    if text.chars().count() == 1
                        && text.chars().all(|c| u8::try_from(c).is_ok()) =>
                {
                    self.bytes(&[text.chars().next().map_or(0, |c| c as u8)], '\'');
                }
                (marker, _)
                    if marker
                        .strip_prefix('_')
                        .is_some_and(|suffix| takes_suffix(text, Sym::of(suffix))) =>
                {
                    self.out.push(text);
                    self.out.push(&marker[1..]);
                }
                _ => self.out.report(errors::bad_literal(node, value)),
            },
            _ => self.out.report(errors::bad_literal(node, value)),
        }
    }

    #[inline]
    fn integer(&mut self, node: Node<'_>, value: i128, suffix: &str) {
        let written = node
            .spelling()
            .map(|spelling| spelling.text.trim_end_matches(['u', 'U', 'l', 'L', 'z', 'Z']));
        if let Some(digits) = written.filter(|digits| is_integer(digits)) {
            return self.number(node, digits, suffix);
        }
        self.out.push_integer(value);
        self.number(node, "", suffix);
    }

    #[inline]
    fn number(&mut self, node: Node<'_>, digits: &str, suffix: &str) {
        self.out.push(digits);
        if node.style().has(Style::SUFFIXED) {
            self.out.push(suffix);
        }
    }

    fn float(&mut self, node: Node<'_>, value: impl Debug + Into<f64> + Copy, ty: &str) {
        let wide: f64 = value.into();
        if !wide.is_finite() {
            let name = if wide.is_nan() {
                "NAN"
            } else if wide > 0.0 {
                "INFINITY"
            } else {
                "NEG_INFINITY"
            };
            return self.out.push(&format!("{ty}::{name}"));
        }
        let is_suffixed = node.style().has(Style::SUFFIXED);
        let written =
            node.spelling().map(|spelling| spelling.text.trim_end_matches(['f', 'F', 'd', 'D']));
        match written
            .filter(|text| is_decimal(text) && (is_suffixed || text.contains(['.', 'e', 'E'])))
        {
            Some(digits) => self.number(node, digits, ty),
            None => self.number(node, &format!("{value:?}"), ty),
        }
    }

    fn string(&mut self, node: Node<'_>, text: &str) {
        let was_raw = node.spelling().is_some_and(|spelling| {
            spelling.text.starts_with("'''") || spelling.text.starts_with("\"\"\"")
        });
        if !was_raw
            || !text.contains(['\\', '"'])
            || text.contains("\"#")
            || text.chars().any(needs_escape)
        {
            return self.quoted("\"", text, '"');
        }
        let fence = if text.contains('"') { "#" } else { "" };
        self.out.push(&format!("r{fence}\"{text}\"{fence}"));
    }

    fn quoted(&mut self, opening: &str, text: &str, quote: char) {
        self.out.push(opening);
        let mut rest = text;
        while let Some((at, c)) =
            rest.char_indices().find(|&(_, c)| c == quote || c == '\\' || needs_escape(c))
        {
            self.out.push(&rest[..at]);
            match c {
                '\0' => self.out.push("\\0"),
                _ => c.escape_default().for_each(|c| self.out.push_char(c)),
            }
            rest = &rest[at + c.len_utf8()..];
        }
        self.out.push(rest);
        self.out.push_char(quote);
    }

    fn bytes(&mut self, bytes: &[u8], quote: char) {
        self.out.push_char('b');
        self.out.push_char(quote);
        for &byte in bytes {
            match char::from(byte) {
                c @ ('"' | '\'') if c != quote => self.out.push_char(c),
                _ => byte.escape_ascii().for_each(|byte| self.out.push_char(byte.into())),
            }
        }
        self.out.push_char(quote);
    }
}

#[inline]
fn needs_escape(c: char) -> bool {
    c.is_control()
        || !c.is_ascii()
            && (changes_direction(c)
                || matches!(
                    c,
                    '\u{A0}' | '\u{AD}' | '\u{200B}'
                        ..='\u{200F}' | '\u{2028}' | '\u{2029}' | '\u{2060}' | '\u{FEFF}'
                ))
}

fn takes_suffix(number: &str, ty: Sym) -> bool {
    match ty {
        Sym::F32 | Sym::F64 => is_decimal(number),
        _ => (Sym::I8 as u16..=Sym::Usize as u16).contains(&(ty as u16)) && is_integer(number),
    }
}
