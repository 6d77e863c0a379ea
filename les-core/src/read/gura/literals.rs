//! The values of numbers and strings.

use std::ops::Range;

use super::Parser;
use super::lexer::{Kind, Token, radix};
use crate::read::number::{NumberType, integer};
use crate::read::scan::{self, byte, run};
use crate::read::{errors, text};
use crate::{Diagnostic, Literal, Node};

/// What a string's prefix makes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum StringKind {
    Plain,
    Binary,
    Embedded,
}

impl StringKind {
    fn of(prefix: &str) -> Self {
        match prefix {
            _ if prefix.contains(['b', 'B']) => StringKind::Binary,
            _ if prefix.contains('e') => StringKind::Embedded,
            _ => StringKind::Plain,
        }
    }
}

impl<'a> Parser<'a> {
    /// The number `token`, whose suffix starts at `suffix`. It is negative if `start` is before it.
    pub(super) fn number(&mut self, token: Token, suffix: usize, start: usize) -> Option<Node<'a>> {
        let (source, build) = (self.reader.text(), &self.reader.build);
        let (text, negative) = (&source[token.start..suffix], start < token.start);
        let (radix, prefix) = radix(text.as_bytes());
        let value = if suffix < token.end {
            Literal::Custom {
                text,
                marker: build.name(&["_", &source[suffix..token.end]].concat()),
            }
        } else if !self.reader.allows_digits(token.bytes()) {
            return None;
        } else if radix == 10 && text.contains(['.', 'e', 'E']) {
            Literal::F64(source[start..suffix].parse().ok()?)
        } else {
            integer(&self.reader.build, &text[prefix..], radix, negative, NumberType::Any)?
        };
        Some(self.reader.build.literal(value).with_span(self.reader.span(start..token.end)))
    }

    /// The current string, which opens at `quote` and closes before `suffix`, and those that join it.
    pub(super) fn string(&mut self, quote: usize, suffix: usize) -> Option<Node<'a>> {
        let (source, first) = (self.reader.text(), self.lexer.token);
        let (kind, marker) =
            (StringKind::of(&source[first.start..quote]), &source[suffix..first.end]);
        let mut value = Vec::new();
        self.decode_string(quote..suffix, &mut value)?;
        while let Token { kind: Kind::String(quote, suffix), start, end, .. } = self.lexer.token
            && marker.is_empty()
            && suffix == end
            && StringKind::of(&source[start..quote]) == kind
        {
            self.decode_string(quote..suffix, &mut value)?;
        }
        let (build, span) =
            (&self.reader.build, self.reader.span(first.start..self.lexer.last.end));
        let literal = |value| build.literal(value).with_span(span);
        let wrapped =
            |name, node| build.call(build.id(name).with_span(span), &[node]).with_span(span);
        let bytes = || literal(Literal::Bytes(build.alloc_bytes(&value)));
        let text = str::from_utf8(&value).ok().map(|text| build.alloc_str(text));
        let plain =
            || text.map_or_else(|| wrapped("'str", bytes()), |text| literal(Literal::Str(text)));
        Some(match (marker, text, kind) {
            ("", _, StringKind::Plain) => plain(),
            ("", _, StringKind::Binary) => bytes(),
            ("", _, StringKind::Embedded) => wrapped("'embed", plain()),
            (_, Some(text), _) => {
                let guard = if marker.starts_with('_') { "'" } else { "" };
                literal(Literal::Custom { text, marker: build.name(&[guard, marker].concat()) })
            }
            (_, None, _) => return self.fail(errors::escapes_are_not_utf8(span)),
        })
    }

    /// Adds the bytes of the current string, whose quotes span `quoted`, to `value`, and passes it.
    fn decode_string(&mut self, quoted: Range<usize>, value: &mut Vec<u8>) -> Option<()> {
        let source = self.reader.text();
        let prefix = &source[self.lexer.token.start..quoted.start];
        let quotes = if scan::is_triple_quote(source.as_bytes(), quoted.start) { 3 } else { 1 };
        let (mut at, body) = (quoted.start + quotes, &source[..quoted.end - quotes]);
        let (bytes, is_raw) = (body.as_bytes(), prefix.contains(['r', 'R']));
        let mut margin = &bytes[..0];
        let skip = |at: usize, start: &[u8]| {
            at + if bytes[at..].starts_with(start) { start.len() } else { 0 }
        };
        if quotes == 3 && prefix.contains(['R', 'B']) {
            let line = scan::line_start(source, quoted.start);
            margin = &bytes[line..run(bytes, line, scan::is_blank)];
            if scan::is_line_break(byte(bytes, at)) {
                at = skip(scan::line_break_end(bytes, at), margin);
            }
        }
        while let Some(&first) = bytes.get(at) {
            at += 1;
            match first {
                b'\r' => {}
                b'\n' => {
                    value.push(first);
                    at = skip(at, margin);
                }
                b'\\' if is_raw => {
                    at = skip(at, b"\r") + 1;
                    value.extend([first, bytes[at - 1]]);
                }
                b'\\' => match unescape(&body[at..], value) {
                    Ok(length) => at += length,
                    Err(message) => {
                        let fault = Diagnostic::error(self.reader.span(at - 1..at + 1), message);
                        return self.fail(fault.with_help("for a backslash itself, write `\\\\`"));
                    }
                },
                _ => value.push(first),
            }
        }
        self.lexer.advance();
        Some(())
    }
}

/// Decodes the escape that `rest`, which follows a backslash, starts with. Gives its length.
fn unescape(rest: &str, value: &mut Vec<u8>) -> Result<usize, &'static str> {
    let (byte, length) = match *rest.as_bytes() {
        [] => return Ok(0),
        [b'\r' | b'\n', ..] => return Ok(scan::line_break_end(rest.as_bytes(), 0)),
        [a @ b'0'..=b'7', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => {
            ((a & 3) << 6 | (b & 7) << 3 | c & 7, 3)
        }
        [b'1'..=b'7', ..] | [b'0', b'0'..=b'7', ..] => {
            return Err("an octal escape takes three digits");
        }
        [b'x', ..] => (scan::hex(rest, 1, 2).ok_or("`\\x` takes two hex digits")? as u8, 3),
        [b'u', ..] => {
            push_code(scan::hex(rest, 1, 4).ok_or("`\\u` takes four hex digits")?, value);
            return Ok(5);
        }
        [b'U', ..] => {
            let code = scan::hex(rest, 1, 8).filter(|code| code >> 31 == 0);
            push_code(code.ok_or("`\\U` takes eight hex digits, up to 7FFFFFFF")?, value);
            return Ok(9);
        }
        [other, ..] => (text::simple_escape(other).unwrap_or(other), 1),
    };
    value.push(byte);
    Ok(length)
}

/// `code` in the bit pattern of UTF-8, whether or not it is a character.
fn push_code(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let trailing = (code.ilog2() - 1) / 5;
    value.push(0xff << (7 - trailing) | (code >> (6 * trailing)) as u8);
    value.extend((0..trailing).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3f));
}
