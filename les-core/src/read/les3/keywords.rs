//! Keyword expressions: `.if a {b} else {c}`.

use super::Parser;
use super::expressions::Spacing;
use super::lexer::{Kind, Token};
use super::lists::ListKind;
use crate::operator::is_continuator;
use crate::tree::{Style, Sym};
use crate::{Diagnostic, Node};

impl<'a> Parser<'a> {
    /// Whether the current token is the `.` of a keyword.
    pub(super) fn starts_keyword(&self) -> bool {
        self.text() == "." && {
            let word = self.lexer.ahead().token;
            word.kind == Kind::Word && word.start == self.lexer.token.end
        }
    }

    pub(super) fn keyword_expression(&mut self) -> Option<Node<'a>> {
        let (start, first) = (self.lexer.token.start, self.reader.items.len());
        self.lexer.advance();
        let target = self.keyword(start);
        if !matches!(self.kind(), Kind::Newline | Kind::Semicolon | Kind::Close(_) | Kind::End) {
            self.push_expression()?;
            while self.kind() == Kind::Comma {
                if !self.takes_commas {
                    let comma = self.reader.span(self.lexer.token.bytes());
                    let fault = Diagnostic::error(
                        comma,
                        "this `,` could belong to the keyword expression or to the list around it",
                    );
                    let whole = self.reader.span(start..self.lexer.last.end);
                    return self.fail(
                        fault
                            .with_help("put the keyword expression in parentheses")
                            .with_wrap(whole, "(", ")"),
                    );
                }
                self.lexer.advance();
                self.passes_line_break_to(|_| true);
                self.push_expression()?;
            }
        }
        self.push_block()?;
        let text = self.reader.text();
        while self.passes_line_break_to(|next| {
            next.kind == Kind::Word && is_continuator(&text[next.bytes()])
        }) {
            self.push_clause()?;
        }
        Some(self.reader.call(target, first, start..self.lexer.last.end).with_style(Style::SUPER))
    }

    /// `#` and the current word, which is written from `start` on.
    fn keyword(&mut self, start: usize) -> Node<'a> {
        let word = self.lexer.token;
        self.lexer.advance();
        self.reader.prefixed_id("#", word.bytes()).with_span(self.reader.span(start..word.end))
    }

    /// `else {…}`, `catch e {…}` or `while c`.
    fn push_clause(&mut self) -> Option<()> {
        let (start, first) = (self.lexer.token.start, self.reader.items.len());
        let target = self.keyword(start);
        self.passes_line_break_to(|_| true);
        if self.kind() != Kind::Open(b'{') {
            // A chain of `else .if` is flat to the one who writes it.
            self.reader.leave();
            let subject = self.push_expression();
            self.reader.enter(start..start);
            subject?;
        }
        self.push_block()?;
        let clause = self.reader.call(target, first, start..self.lexer.last.end);
        self.reader.items.push(clause.with_style(Style::SUPER));
        Some(())
    }

    fn push_expression(&mut self) -> Option<()> {
        let expression = self.expression(Spacing::Free)?;
        self.reader.items.push(expression);
        Some(())
    }

    fn push_block(&mut self) -> Option<()> {
        if self.passes_line_break_to(|next| next.kind == Kind::Open(b'{')) {
            let (start, first) = (self.lexer.token.start, self.reader.items.len());
            let block = self.bracket_form(Sym::Braces, first, start, ListKind::Statements)?;
            self.reader.items.push(block);
        }
        Some(())
    }

    /// Whether a `wanted` token is next, after at most one line break. If so, this moves to it.
    fn passes_line_break_to(&mut self, wanted: impl Fn(Token) -> bool) -> bool {
        if self.kind() != Kind::Newline {
            return wanted(self.lexer.token);
        }
        let is_next = wanted(self.lexer.ahead().token);
        if is_next {
            self.lexer.advance();
        }
        is_next
    }
}
