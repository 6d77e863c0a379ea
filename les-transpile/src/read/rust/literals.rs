//! Literals.

use les_core::internal::{Style, Sym};
use les_core::{Literal, Node};
use syn::Lit;

use super::Reader;

impl<'a> Reader<'a, '_> {
    pub(super) fn literal(&mut self, literal: &Lit) -> Node<'a> {
        let made = match literal {
            Lit::Int(number) => {
                self.number(&number.to_string(), number.base10_digits(), number.suffix())
            }
            Lit::Float(number) => {
                let digits = number.base10_digits();
                let digits =
                    if digits.ends_with('.') { format!("{digits}0") } else { digits.to_owned() };
                self.number(&number.to_string(), &digits, number.suffix())
            }
            _ if !literal.suffix().is_empty() => None,
            Lit::Str(text) => Some(self.string(text)),
            Lit::Char(c) => Some(self.builder.literal(Literal::Char(c.value()))),
            Lit::Bool(truth) => {
                Some(self.word(if truth.value { Sym::True } else { Sym::False }, literal))
            }
            Lit::Byte(byte) => Some(self.marked("byte", &char::from(byte.value()).to_string())),
            Lit::ByteStr(bytes) => Some(match String::from_utf8(bytes.value()) {
                Ok(text) => self.marked("b", &text),
                Err(error) => {
                    self.builder.literal(Literal::Bytes(self.builder.alloc_bytes(error.as_bytes())))
                }
            }),
            Lit::CStr(text) => text.value().to_str().ok().map(|text| self.marked("cstr", text)),
            _ => None,
        };
        match made {
            Some(node) => node.with_span(self.at(literal.span())),
            None => self.raw(literal),
        }
    }

    pub(super) fn string(&self, text: &syn::LitStr) -> Node<'a> {
        let (value, span) = (text.value(), self.at(text.span()));
        let spans_lines = self.text(span).is_some_and(|written| written.contains('\n'));
        if spans_lines { self.lines(&value) } else { self.builder.str(&value) }.with_span(span)
    }

    fn marked(&self, marker: &str, text: &str) -> Node<'a> {
        self.builder.literal(Literal::Custom {
            text: self.builder.alloc_str(text),
            marker: self.builder.name(marker),
        })
    }

    /// The number that was `written` so, if LES has it: in that spelling, or else in plain `digits`.
    fn number(&self, written: &str, digits: &str, suffix: &str) -> Option<Node<'a>> {
        let is_primitive = (Sym::I8 as u16..=Sym::F64 as u16).contains(&(Sym::of(suffix) as u16));
        let spelling = written
            .strip_suffix(suffix)
            .filter(|_| is_primitive || suffix.is_empty())?
            .trim_end_matches('_');
        let is_shared = !spelling.starts_with("0o") && !spelling.ends_with('.');
        let read = |body: &str| {
            let node = self.builder.parse(&format!("{body}{suffix}")).ok()?;
            let is_same = match node.as_literal()? {
                Literal::Custom { marker, .. } => marker.as_str().strip_prefix('_') == Some(suffix),
                Literal::F64(value) if value.is_infinite() => false,
                _ => suffix.is_empty() || node.style().has(Style::SUFFIXED),
            };
            is_same.then(|| node.with_style(node.style().only(Style::SUFFIXED)))
        };
        is_shared.then(|| read(spelling)).flatten().or_else(|| read(digits))
    }

    /// `-number` as the one literal that LES reads it as, if it does.
    pub(super) fn negative(&self, literal: &Lit) -> Option<Node<'a>> {
        let (written, digits) = match literal {
            Lit::Int(number) => (number.to_string(), number.base10_digits()),
            Lit::Float(number) => (number.to_string(), number.base10_digits()),
            _ => return None,
        };
        let is_plain = literal.suffix().is_empty()
            && digits != "0"
            && !digits.ends_with('.')
            && !written.starts_with("0o");
        let node =
            self.number(&format!("-{written}"), &format!("-{digits}"), "").filter(|_| is_plain)?;
        Some(node.with_span(self.at(literal.span())))
    }
}
