//! Functions and their parameters.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::items::Declared;
use super::nodes::Clause;
use super::reader::{Read, Reader};
use super::tokens::Kind;
use super::types::Plus;

impl<'a> Reader<'a, '_> {
    /// `fn name<T>(params) -> R where … {…}`, or with a `;` for its body.
    pub(super) fn function(&mut self) -> Read<Declared<'a>> {
        let (first, word, signature) = (self.at, self.keyword(Sym::Fn), self.signature()?);
        let clause = self.where_clause()?;
        if self.kind() == Kind::Semicolon {
            let node = self.phrase(first, word, &[signature]);
            self.at += 1;
            return Ok(Declared::with_clause(node, clause));
        }
        let body = self.without_labels(Self::block)?;
        Ok(Declared::with_clause(self.phrase(first, word, &[signature, body]), clause))
    }

    /// `name<T>(params) -> R`
    pub(super) fn signature(&mut self) -> Read<Node<'a>> {
        let (first, name) = (self.at, self.generic_name(Style::PLAIN)?);
        if self.kind() != Kind::OpenParen {
            return self.expected("`(`");
        }
        let start = self.bracketed(Self::parameter)?;
        let head = self.pop_call(first, name, start, Style::CALL);
        self.with_result(first, head, Plus::Continues)
    }

    pub(super) fn parameter(&mut self) -> Read<Node<'a>> {
        let attributes = self.outer_attributes()?;
        let parameter = if self.kind() == Kind::DotDotDot {
            self.keyword(Sym::Variadic)
        } else if self.is_at_receiver() {
            let receiver = match self.kind() {
                Kind::And => self.reference(Self::receiver)?,
                _ => self.maybe_mut(Self::receiver)?,
            };
            let ty = self.clause(b':', Self::ty)?;
            self.declaration(receiver, ty, None)
        } else if self.is_at_anonymous_parameter() {
            let (mark, node) = (self.here(), self.ty()?);
            // A capture stands for the whole parameter.
            let name = Sym::Underscore.at(mark);
            if node.head() == Sym::Dollar {
                node
            } else {
                self.declaration(name, Some(Clause { mark, node }), None)
            }
        } else {
            let pattern = self.single_pattern()?;
            let mark = self.expect_one(b':', "`:` and a type")?;
            let node = self.type_or_dots()?;
            self.declaration(pattern, Some(Clause { mark, node }), None)
        };
        Ok(self.pop_attributes(parameter, attributes))
    }

    fn receiver(&mut self) -> Read<Node<'a>> {
        Ok(Sym::SelfValue.at(self.expect(Kind::SelfValue, "`self`")?).add_style(Style::AS_DECLARED))
    }

    fn is_at_receiver(&self) -> bool {
        let mut distance = usize::from(self.kind() == Kind::And);
        match self.ahead(distance) {
            Kind::Lifetime if distance > 0 => distance += 1,
            Kind::Dollar if distance > 0 => distance = self.behind(self.at + 2) - self.at,
            _ => {}
        }
        distance += usize::from(self.ahead(distance) == Kind::Mut);
        self.ahead(distance) == Kind::SelfValue && self.ahead(distance + 1) != Kind::ColonColon
    }

    /// In edition 2015, a parameter of a trait's method may be a type alone.
    fn is_at_anonymous_parameter(&self) -> bool {
        let mut at = self.at;
        loop {
            let token = self.tokens[at];
            match token.kind {
                Kind::Colon => return false,
                Kind::Lt | Kind::Shl if at > self.at && self.tokens[at - 1].kind.is_word() => {
                    return true;
                }
                Kind::Comma | Kind::Close => return true,
                Kind::ColonColon if self.tokens[at + 2].kind == Kind::Lt => return false,
                _ if token.kind.opens() => at = self.behind(at),
                _ => at += usize::from(token.width),
            }
        }
    }
}
