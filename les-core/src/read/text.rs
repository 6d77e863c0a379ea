//! The values of LES literals: escapes, triple quotes, markers and suffixes.

use std::ops::Range;

use super::errors;
use super::marker::Marker;
use super::number::{NumberType, Numeral};
use super::reader::Reader;
use super::scan;
use super::scan::hex;
use crate::operator::Dialect;
use crate::tree::{Spelling, Style};
use crate::{Literal, Node};

impl<'a> Reader<'a> {
    /// The text between the single pair of quotes at `bytes`, with its escapes decoded.
    pub(super) fn unquote(&mut self, bytes: Range<usize>) -> Option<&'a str> {
        let inner = &self.text()[bytes.start + 1..bytes.end - 1];
        if !inner.contains('\\') {
            return Some(inner);
        }
        let mut value = Vec::with_capacity(inner.len());
        let mut rest = inner;
        while let Some((plain, escaped)) = rest.split_once('\\') {
            value.extend_from_slice(plain.as_bytes());
            let Some(length) = unescape(escaped, &mut value) else {
                let at = bytes.end - 2 - escaped.len();
                self.report(errors::bad_escape(self.source(), at, escaped));
                return None;
            };
            rest = &escaped[length..];
        }
        value.extend_from_slice(rest.as_bytes());
        let text = str::from_utf8(&value).ok().map(|text| self.build.alloc_str(text));
        if text.is_none() {
            self.report(errors::escapes_are_not_utf8(self.span(bytes)));
        }
        text
    }

    /// `'c'`
    pub(super) fn character(&mut self, bytes: Range<usize>, dialect: Dialect) -> Node<'a> {
        let Some(text) = self.unquote(bytes.clone()) else { return self.missing(bytes) };
        let Ok(value) = text.parse() else {
            self.report(errors::not_one_character(self.source(), bytes.clone()));
            return self.missing(bytes);
        };
        self.spelled(Literal::Char(value), bytes, dialect.into())
    }

    /// A string of any kind that opens at `quote`. `value` makes the literal, or reports why not.
    pub(super) fn string(
        &mut self,
        bytes: Range<usize>,
        quote: usize,
        dialect: Dialect,
        value: impl FnOnce(&mut Self, &'a str) -> Option<Literal<'a>>,
    ) -> Node<'a> {
        let mut spelling = &self.text()[bytes.clone()];
        let text = if scan::is_triple_quote(self.text().as_bytes(), quote) {
            spelling = self.dedent(bytes.clone(), dialect);
            Some(self.unescape_triple(&spelling[quote - bytes.start + 3..spelling.len() - 3]))
        } else {
            self.unquote(quote..bytes.end)
        };
        let Some(value) = text.and_then(|text| value(self, text)) else {
            return self.missing(bytes);
        };
        let spelling = Spelling { text: spelling, syntax: Some(dialect.into()) };
        let is_typed_number = matches!(
            Marker::named(&self.text()[bytes.start..quote]),
            Some(Marker::Number(wanted)) if wanted != NumberType::Any
        );
        let style = if is_typed_number { Style::SUFFIXED } else { Style::PLAIN };
        self.build.spelled(value, Some(spelling)).with_span(self.span(bytes)).with_style(style)
    }

    /// The literal at `bytes`, whose text is `text` and whose marker, perhaps empty, is `name`.
    pub(super) fn marked(
        &mut self,
        name: &str,
        text: &'a str,
        bytes: Range<usize>,
    ) -> Option<Literal<'a>> {
        let Some(marker) = Marker::named(name) else {
            return Some(Literal::Custom { text, marker: self.build.name(name) });
        };
        if matches!(marker, Marker::Number(_)) && !self.allows_digits(bytes.clone()) {
            return None;
        }
        let value = marker.read(&self.build, text);
        if value.is_none() {
            self.report(errors::unfit_for_marker(self.span(bytes), name, marker));
        }
        value
    }

    /// The number at `bytes`, whose `numeral` has a minus sign before it if it is `negative`.
    pub(super) fn number(
        &mut self,
        bytes: Range<usize>,
        (negative, numeral, suffix): (bool, Numeral<'a>, &str),
        dialect: Dialect,
    ) -> Node<'a> {
        let Some(wanted) = NumberType::of_suffix(suffix) else {
            let marker = self.build.name(&["_", suffix].concat());
            let text = if negative {
                self.build.alloc_str(&["-", numeral.text].concat())
            } else {
                numeral.text
            };
            return self.spelled(Literal::Custom { text, marker }, bytes, dialect.into());
        };
        if !self.allows_digits(bytes.clone()) {
            return self.missing(bytes);
        }
        let Some(value) = numeral.value(&self.build, negative, wanted) else {
            self.report(errors::unfit_for_suffix(self.span(bytes.clone()), suffix, wanted));
            return self.missing(bytes);
        };
        let style = if suffix.is_empty() { Style::PLAIN } else { Style::SUFFIXED };
        self.spelled(value, bytes, dialect.into()).with_style(style)
    }

    /// A triple-quoted string with LF between its lines, and without the indentation that they
    /// share with the line on which it opens.
    fn dedent(&self, bytes: Range<usize>, dialect: Dialect) -> &'a str {
        let text = self.text();
        let source = &text.as_bytes()[..bytes.end];
        let mut end = scan::line_end(source, bytes.start);
        if end == bytes.end {
            return &text[bytes];
        }
        let line = scan::line_start(text, bytes.start);
        let indentation = &source[line..scan::indentation_end(source, line)];
        let mut dedented = text[bytes.start..end].to_owned();
        while end < bytes.end {
            let mut start = scan::line_break_end(source, end);
            let shared =
                source[start..].iter().zip(indentation).take_while(|(a, b)| a == b).count();
            start += shared;
            if dialect == Dialect::V3 && shared == indentation.len() {
                start += match source[start..] {
                    [b'\t', ..] => 1,
                    _ => source[start..].iter().take(3).take_while(|&&byte| byte == b' ').count(),
                };
            }
            end = scan::line_end(source, start);
            dedented.push('\n');
            dedented.push_str(&text[start..end]);
        }
        self.build.alloc_str(&dedented)
    }

    /// Decodes `\n/` and the like; any other backslash is itself.
    fn unescape_triple(&self, inner: &'a str) -> &'a str {
        if !inner.contains('\\') {
            return inner;
        }
        let mut value = String::with_capacity(inner.len());
        let mut rest = inner;
        while let Some((plain, after)) = rest.split_once('\\') {
            let escape = match *after.as_bytes() {
                [letter, b'/', ..] if b"nrt0\\\"'".contains(&letter) => simple_escape(letter),
                _ => None,
            };
            value.push_str(plain);
            value.push(escape.map_or('\\', char::from));
            rest = &after[if escape.is_some() { 2 } else { 0 }..];
        }
        value.push_str(rest);
        self.build.alloc_str(&value)
    }
}

/// The byte that a backslash and `letter` stand for, as in C.
pub(super) fn simple_escape(letter: u8) -> Option<u8> {
    Some(match letter {
        b'0' => 0,
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        b'"' | b'\'' | b'`' | b'\\' | b'/' => letter,
        _ => return None,
    })
}

/// Decodes the escape that `text`, which follows a backslash, starts with. Gives its length.
fn unescape(text: &str, value: &mut Vec<u8>) -> Option<usize> {
    let (code, length) = match *text.as_bytes().first()? {
        b'x' => {
            value.push(hex(text, 1, 2)? as u8);
            return Some(3);
        }
        b'u' => match hex(text, 1, 4)? {
            high @ 0xd800..0xdc00 if text[5..].starts_with("\\u") => {
                let low = hex(text, 7, 4).filter(|low| (0xdc00..0xe000).contains(low))?;
                (0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00), 11)
            }
            code => (code, 5),
        },
        b'U' => {
            let count = text.bytes().skip(1).take(6).take_while(u8::is_ascii_hexdigit).count();
            (hex(text, 1, count)?, count + 1)
        }
        letter => (simple_escape(letter)?.into(), 1),
    };
    value.extend_from_slice(char::from_u32(code)?.encode_utf8(&mut [0; 4]).as_bytes());
    Some(length)
}
