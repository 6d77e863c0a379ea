//! Blocks and statements, and going on behind one that has an error.
//!
//! A statement has one tree wherever it stands. Its `;` is a fact of its style, which counts in a
//! block that is [`Style::EXACT`].

use les_core::Limit;
use les_core::Node;
use les_core::internal::{Style, Sym};

use super::comments::Slot;
use super::control::ends_at_its_brace;
use super::errors::Why;
use super::exprs::Structs;
use super::paths::PathIn;
use super::precedence::Precedence;
use super::reader::{Read, Reader};
use super::tokens::Kind;

/// What a pair of braces may hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holds {
    Statements,
    /// Those of a module, a trait, an `impl` or an `extern` block.
    Items,
}

/// What must follow a statement.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// It has passed its own `;` or `}`.
    Passed,
    /// A `;` may follow.
    Free,
    /// A `;`, or the end of the block.
    Open,
}

impl<'a> Reader<'a, '_> {
    /// A block of statements, or a capture that stands for one.
    pub(super) fn block(&mut self) -> Read<Node<'a>> {
        self.braces(Holds::Statements)
    }

    pub(super) fn braces(&mut self, holds: Holds) -> Read<Node<'a>> {
        let open = self.at;
        if self.eat(Kind::OpenBrace).is_none() {
            return self.captured_block(holds);
        }
        if self.skips_members && holds == Holds::Items {
            self.at = self.behind(open) - 1;
            self.next_remark = self.first_remark_from(self.tokens[self.at].start);
        }
        let start = self.nested(|this| this.statements(holds))?;
        let block = self.close_braces(open, start);
        Ok(if holds == Holds::Statements { block.add_style(Style::EXACT) } else { block })
    }

    /// `$body`, which the engine opens if it is a block.
    fn captured_block(&mut self, holds: Holds) -> Read<Node<'a>> {
        if self.kind() == Kind::Dollar && holds == Holds::Statements {
            return self.made_name("`{`");
        }
        self.expected("`{`")
    }

    /// Pushes the statements up to the end of the innermost group.
    pub(super) fn statements(&mut self, holds: Holds) -> Read<usize> {
        let start = self.items.len();
        while self.kind() != Kind::Close {
            let before = self.checkpoint();
            let above = self.take_comments(0);
            match self.terminated(holds) {
                Ok(statement) => {
                    let is_last = self.kind() == Kind::Close;
                    let slot = Slot { list_start: 0, first: before.at, is_last };
                    let statement = self.in_slot(statement, above, slot);
                    self.items.push(statement);
                }
                Err(stuck) if self.is_trying => return Err(stuck),
                Err(_) => {
                    let failed_at = self.failure.map_or(self.at, |failure| failure.at);
                    let error = self.take_message();
                    self.rewind(before);
                    self.recover(failed_at);
                    if self.diagnostics.len() <= self.limits.get(Limit::Messages) {
                        self.diagnostics.push(error);
                    }
                }
            }
            if !self.is_trying {
                self.failure = None;
            }
        }
        Ok(start)
    }

    /// Passes the rest of a statement that failed at the token `failed_at`.
    #[cold]
    fn recover(&mut self, failed_at: usize) {
        use Kind::*;
        while self.kind() != Close {
            let passed = self.kind();
            self.at = self.behind(self.at);
            let starts_line = self.tokens[self.at].breaks > 0;
            let is_new = matches!(self.kind(), Let | Fn | Pub | Struct | Enum | Trait | Use | Mod);
            let is_end = match passed {
                Semicolon => self.at > failed_at,
                OpenBrace if self.at > failed_at => {
                    self.kind() != Else && (!self.kind().is_punctuation() || self.kind() == Pound)
                }
                _ => self.at >= failed_at && starts_line && is_new,
            };
            if is_end {
                break;
            }
        }
        self.next_remark = self.first_remark_from(self.tokens[self.at].start);
    }

    /// A statement with its `;`.
    #[inline]
    fn terminated(&mut self, holds: Holds) -> Read<Node<'a>> {
        let (statement, ending) = self.statement(holds)?;
        let has_semicolon = match ending {
            Ending::Passed => self.tokens[self.at - 1].kind == Kind::Semicolon,
            _ => self.eat(Kind::Semicolon).is_some(),
        };
        if !has_semicolon && ending == Ending::Open && self.kind() != Kind::Close {
            return self.fail(Why::NoSemicolon);
        }
        Ok(if has_semicolon { statement.add_style(Style::TERMINATED) } else { statement })
    }

    pub(super) fn statement(&mut self, holds: Holds) -> Read<(Node<'a>, Ending)> {
        if self.starts_inner_attribute() {
            return Ok((self.inner_attribute()?, Ending::Passed));
        }
        if self.kind() == Kind::Semicolon && holds == Holds::Statements {
            let token = self.tokens[self.at];
            self.at += 1;
            return Ok((self.raw_text(token.start, token.end), Ending::Passed));
        }
        let start = self.checkpoint();
        let attributes = self.outer_attributes()?;
        let (statement, ending) = match self.kind() {
            Kind::Let if holds == Holds::Statements => (self.let_statement()?, Ending::Open),
            Kind::Name if self.starts_comptime() => {
                self.forms_read += 1;
                self.comptime_item()?
            }
            Kind::Name | Kind::Pound | Kind::Dollar if self.starts_own_statement() => {
                (self.own_statement(holds)?, Ending::Free)
            }
            _ if self.starts_item(holds) => {
                return Ok((self.item(start, attributes)?, Ending::Passed));
            }
            _ => {
                let expr = match holds {
                    Holds::Statements => self.leading_expr()?,
                    Holds::Items => self.call_as_item()?,
                };
                let is_whole = match expr.head() {
                    Sym::Dollar => true,
                    // The tree of `vec! {…}` does not show its brackets.
                    Sym::Of => self.follows_a_block(),
                    _ => ends_at_its_brace(expr),
                };
                (expr, if is_whole { Ending::Free } else { Ending::Open })
            }
        };
        Ok((self.pop_attributes(statement, attributes), ending))
    }

    /// An expression at the start of a statement or of an arm's body, where a block ends it.
    pub(super) fn leading_expr(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let left = if self.starts_block_like() {
            self.nested(Self::block_like)?
        } else if self.starts_braced_macro() {
            let path = self.path(PathIn::Module)?;
            self.macro_call(first, path)?
        } else if self.kind() == Kind::Try && self.ahead(1) == Kind::OpenBrace {
            self.primary(Structs::Allowed)?
        } else {
            return self.expr();
        };
        if !matches!(self.kind(), Kind::Dot | Kind::Question) {
            return Ok(left);
        }
        let left = if left.head() == Sym::Colon { self.set_apart(left) } else { left };
        let left = self.suffixes(first, left)?;
        self.operators(first, left, Precedence::Assign, Structs::Allowed)
    }

    /// Whether the last token was a `}`.
    pub(super) fn follows_a_block(&self) -> bool {
        let last = self.tokens[self.at - 1];
        last.kind == Kind::Close && self.tokens[last.partner as usize].kind == Kind::OpenBrace
    }

    /// Whether `path! {` starts here.
    fn starts_braced_macro(&self) -> bool {
        let mut at = self.at + if self.kind() == Kind::ColonColon { 2 } else { 0 };
        while self.tokens[at].kind.is_segment() {
            match self.tokens[at + 1].kind {
                Kind::ColonColon => at += 3,
                next => return next == Kind::Not && self.tokens[at + 2].kind == Kind::OpenBrace,
            }
        }
        false
    }

    /// Among items: a call of a Rust macro or of one of ours, or a capture.
    fn call_as_item(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let could_be_call = match self.kind() {
            Kind::ColonColon | Kind::Dollar | Kind::Pound => true,
            kind => {
                kind.is_segment()
                    && matches!(self.ahead(1), Kind::Not | Kind::ColonColon | Kind::OpenParen)
            }
        };
        if !could_be_call {
            return self.expected("an item");
        }
        let path = self.path(PathIn::Module)?;
        match self.kind() {
            Kind::Not => self.macro_call(first, path),
            Kind::OpenParen if path.head() != Sym::ColonColon => self.call(first, path, Self::expr),
            _ if !self.tokens[first].kind.is_word() && path.head() != Sym::ColonColon => Ok(path),
            _ => self.expected("`!`"),
        }
    }

    /// `let pattern: T = value else {…}`
    pub(super) fn let_statement(&mut self) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Let));
        let pattern = self.pattern()?;
        let (ty, value) = (self.clause(b':', Self::ty)?, self.clause(b'=', Self::expr)?);
        let declaration = self.declaration(pattern, ty, value);
        if value.is_some()
            && let Some(otherwise) = self.eat_keyword(Kind::Else, Sym::Else)
        {
            let block = self.block()?;
            return Ok(self.phrase(first, word, &[declaration, otherwise, block]));
        }
        Ok(self.phrase(first, word, &[declaration]))
    }
}
