//! The values of single tokens, and the trees that `@@name` stands for.

use super::Parser;
use super::lexer::{Kind, word_end};
use crate::operator::Dialect;
use crate::read::number::Numeral;
use crate::read::scan;
use crate::{Diagnostic, Limit, Literal, Node};

impl<'a> Parser<'a> {
    /// The current token, if it is a name or a literal.
    pub(super) fn atom(&mut self) -> Option<Node<'a>> {
        let (bytes, text) = (self.lexer.token.bytes(), self.text());
        let span = self.reader.span(bytes.clone());
        let node = match self.kind() {
            Kind::Word => self.reader.id(bytes),
            Kind::Backquoted => {
                let name = self.reader.unquote(bytes).unwrap_or(text);
                self.reader.build.id(name).with_span(span)
            }
            Kind::Constant => self
                .reader
                .build
                .literal(text.parse().map_or(Literal::Null, Literal::Bool))
                .with_span(span),
            Kind::Character => self.reader.character(bytes, Dialect::V3),
            Kind::Number => {
                let digits = text.trim_start_matches(crate::read::scan::MINUS_SIGN);
                let numeral = Numeral::scan(digits, Dialect::V3).ok()?;
                let parts = (digits.len() < text.len(), numeral, &digits[numeral.text.len()..]);
                self.reader.number(bytes, parts, Dialect::V3)
            }
            Kind::String => {
                let source = self.reader.text();
                let (marker, quote) = match scan::quoted_end(source.as_bytes(), bytes.start) {
                    Ok(end) if text.starts_with('`') => {
                        (self.reader.unquote(bytes.start..end).unwrap_or(text), end)
                    }
                    _ => (&text[..word_end(text, 0)], bytes.start + word_end(text, 0)),
                };
                self.reader.string(bytes.clone(), quote, Dialect::V3, |reader, value| {
                    reader.marked(marker, value, bytes)
                })
            }
            _ => return None,
        };
        self.lexer.advance();
        Some(node)
    }

    /// The name in the `@.name` that may start an item, which this passes.
    pub(super) fn shared_name(&mut self) -> Option<Option<&'a str>> {
        let (text, start) = (self.reader.text(), self.lexer.token.start);
        let names = text[start..].starts_with("@.")
            && crate::chars::is_letter(scan::byte(text.as_bytes(), start + 2));
        if !names {
            return Some(None);
        }
        self.lexer.advance();
        self.lexer.advance();
        let (name, span) = (self.text(), self.reader.span(start..self.lexer.token.end));
        if self.shared.insert(name, None).is_some() {
            return self.fail(
                Diagnostic::error(span, format!("a tree is named `{name}` already"))
                    .with_help("choose another name"),
            );
        }
        self.lexer.advance();
        self.skip_newlines();
        Some(Some(name))
    }

    /// `@@name`, from the name on.
    pub(super) fn shared_tree(&mut self, start: usize) -> Option<Node<'a>> {
        let (name, bytes) = (self.text(), start..self.lexer.token.end);
        let span = self.reader.span(bytes.clone());
        let Some(&Some((tree, weight))) = self.shared.get(name) else {
            let fault = Diagnostic::error(span, format!("no finished item is named `{name}`"));
            return self
                .fail(fault.with_help(format!("put `@.{name}` in front of an earlier item")));
        };
        self.weight += weight;
        if self.weight > self.reader.limit(Limit::ExpansionSize) {
            self.reader.refuse(Limit::ExpansionSize, bytes, "the named trees grow too large");
            return None;
        }
        self.lexer.advance();
        Some(self.reader.build.with_comments(tree, &[]).with_span(span))
    }
}
