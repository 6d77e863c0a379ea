//! Reading for a `macro_rules!`: how far a fragment reaches, and what a call gives.

use les_core::{Diagnostic, Node};

use super::Reading;
use super::blocks::Holds;
use super::paths::PathIn;
use super::reader::{Read, Reader};
use super::tokens::Kind;

/// What follows `$name:`, for the kinds that take more than a look at one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Specifier {
    Block,
    Expression,
    Item,
    Meta,
    Path,
    Pattern,
    /// One with no `|` outside its brackets.
    SinglePattern,
    Statement,
    Type,
    Visibility,
}

impl<'a> Reader<'a, '_> {
    /// What a macro has given, which is all that stands within the text's one pair of braces.
    pub(crate) fn expansion(&mut self, reading: Reading) -> Result<Node<'a>, Diagnostic> {
        let mut end = self.behind(0) - 1;
        // rustc passes over a `;` behind an expression.
        end -= usize::from(
            reading == Reading::Expression && self.tokens[end - 1].kind == Kind::Semicolon,
        );
        self.within.foreign_macro = true;
        self.read_between(1..end, reading)
    }

    /// The index behind the fragment that starts at the token `first`, if one does.
    pub(crate) fn fragment_end(&mut self, first: usize, specifier: Specifier) -> Option<usize> {
        (self.at, self.failure) = (first, None);
        self.next_remark = self.first_remark_from(self.tokens[first].start);
        self.within.foreign_macro = true;
        self.attempt(|this| this.pass_fragment(specifier))?;
        // A `let` has passed its `;`, which is no part of the fragment.
        let is_past = specifier == Specifier::Statement
            && self.tokens[first].kind == Kind::Let
            && self.tokens[self.at - 1].kind == Kind::Semicolon;
        Some(self.at - usize::from(is_past))
    }

    fn pass_fragment(&mut self, specifier: Specifier) -> Read<()> {
        match specifier {
            Specifier::Block if self.kind() == Kind::OpenBrace => self.at = self.behind(self.at),
            Specifier::Block => return self.expected("`{`"),
            Specifier::Expression => _ = self.expr()?,
            Specifier::Item => {
                self.statement(Holds::Items)?;
                if self.tokens[self.at - 1].kind != Kind::Semicolon && !self.follows_a_block() {
                    self.eat(Kind::Semicolon);
                }
            }
            Specifier::Meta => {
                self.path(PathIn::Module)?;
                if self.kind().opens() {
                    self.at = self.behind(self.at);
                } else if self.eat(Kind::Eq).is_some() {
                    self.expr()?;
                }
            }
            Specifier::Path => _ = self.path(PathIn::Type)?,
            Specifier::Pattern => _ = self.pattern()?,
            Specifier::SinglePattern => _ = self.single_pattern()?,
            Specifier::Statement => _ = self.statement(Holds::Statements)?,
            Specifier::Type => _ = self.ty()?,
            Specifier::Visibility => _ = self.visibility()?,
        }
        Ok(())
    }
}
