//! Items, superexpressions and operators.

use super::lexer::{Kind, Lexer, Token};
use super::lists::ListKind;
use super::{Parser, errors};
use crate::Node;
use crate::operator::{Precedence, Role};
use crate::read::{errors as shared, scan};
use crate::stack::deep;
use crate::tree::{Style, Sym};

impl<'a> Parser<'a> {
    /// One item of a list: `@[attribute] if a {b}`, `a + b`.
    #[inline(always)]
    pub(super) fn item(&mut self) -> Node<'a> {
        if self.kind() == Kind::At { self.attributed_item() } else { self.bare_item() }
    }

    #[inline(always)]
    fn bare_item(&mut self) -> Node<'a> {
        let Token { kind, start, .. } = self.lexer.token;
        let first = self.operand();
        let is_name = kind == Kind::Word || kind == Kind::AtWord && first.as_id().is_some();
        if is_name && self.starts_argument() {
            return self.superexpression(first, start);
        }
        self.continued(first, start, Precedence::NONE.right)
    }

    #[inline(never)]
    fn attributed_item(&mut self) -> Node<'a> {
        let first = self.reader.items.len();
        let mut close = self.lexer.last_end;
        let node = loop {
            let start = self.lexer.token.start;
            match self.kind() {
                Kind::At => self.lexer.advance(),
                kind if kind.closes() || kind.separates() => {
                    self.fail(|p| errors::attributes_of_nothing(p.reader.span(close - 1..close)));
                    break self.reader.missing(start..start);
                }
                _ => break self.bare_item(),
            }
            if self.kind() != Kind::Bracket {
                let literal = self.token_literal(start);
                break self.continued(literal, start, Precedence::NONE.right);
            }
            self.attributes();
            close = self.lexer.last_end;
        };
        self.reader.attributed(node, first)
    }

    /// `[a, b]` behind an `@`. They stay on the stack of items.
    fn attributes(&mut self) {
        let first = self.reader.items.len();
        self.list(ListKind::Plain);
        for index in first..self.reader.items.len() {
            let mut attr = self.reader.items[index];
            if attr.as_id().is_some_and(|name| name == "#trivia_inParens")
                && !self.reader.text()[self.reader.range(attr.span())].contains('`')
            {
                attr = self.reader.build.with_contents(attr, Sym::InParens.at(attr.span()));
            }
            let ends_line = index + 1 == self.reader.items.len() && self.starts_line();
            let style = attr.style().without(Style::PLACE);
            self.reader.items[index] =
                attr.with_style(if ends_line { style.and(Style::ENDS_LINE) } else { style });
        }
    }

    /// Whether a line break lies between the current token and the one before.
    pub(super) fn starts_line(&self) -> bool {
        let between =
            self.reader.text().as_bytes().get(self.lexer.last_end..self.lexer.token.start);
        between.is_some_and(|between| between.iter().copied().any(scan::is_line_break))
    }

    /// Whether the current token, behind the identifier that opens an item, makes a superexpression.
    #[inline(always)]
    fn starts_argument(&self) -> bool {
        let token = self.lexer.token;
        match token.kind {
            Kind::Word | Kind::AtWord | Kind::At | Kind::Brace | Kind::SpacedParen => true,
            Kind::Operator if token.operator.sym == Sym::Sub => self.starts_negative_number(),
            Kind::Operator => token.operator.role == Role::PrefixOnly,
            kind => kind.is_literal(),
        }
    }

    /// At the `-` of `return -1`.
    #[inline(never)]
    fn starts_negative_number(&self) -> bool {
        let (text, minus) = (self.reader.text(), self.lexer.token);
        let bytes = text.as_bytes();
        if !scan::is_blank(bytes[minus.start - 1]) || !scan::byte(bytes, minus.end).is_ascii_digit()
        {
            return false;
        }
        let mut ahead = Lexer::at(text, minus.end);
        let number = ahead.token;
        ahead.advance();
        self.takes_sign(number, minus.end) && ahead.token.operator.level.left <= Precedence::PREFIX
    }

    /// `if a > b {c} else {d}`, from behind its first word.
    fn superexpression(&mut self, head: Node<'a>, start: usize) -> Node<'a> {
        let first = self.reader.items.len();
        let subject = self.expression(Precedence::NONE.right);
        self.reader.items.push(subject);
        loop {
            let particle = match self.kind() {
                Kind::Word
                | Kind::AtWord
                | Kind::At
                | Kind::Brace
                | Kind::SpacedParen
                | Kind::Bracket => self.any_operand(),
                kind if kind.is_literal() => self.any_operand(),
                Kind::Operator | Kind::Backquoted | Kind::Paren => {
                    self.fail(|p| errors::not_a_particle(&p.reader, head, p.lexer.token.bytes()));
                    break;
                }
                _ => break,
            };
            self.reader.items.push(particle);
        }
        let target = self.callee(head, start);
        self.reader.call(target, first, start..self.lexer.last_end).with_style(Style::SUPER)
    }

    /// An expression whose operators all hold their left operand more tightly than `floor`.
    fn expression(&mut self, floor: i8) -> Node<'a> {
        let start = self.lexer.token.start;
        let first = self.operand();
        self.continued(first, start, floor)
    }

    #[inline(always)]
    fn continued(&mut self, first: Node<'a>, start: usize, floor: i8) -> Node<'a> {
        if self.binds(floor) { self.operations(first, start, floor).0 } else { first }
    }

    #[inline(always)]
    fn binds(&self, floor: i8) -> bool {
        self.lexer.token.operator.level.left > floor
    }

    /// Applies infix and suffix operators to `left`, which starts at `start`, while they hold it more
    /// tightly than `floor`. Gives the level of the last one too.
    #[inline(never)]
    fn operations(
        &mut self,
        mut left: Node<'a>,
        start: usize,
        floor: i8,
    ) -> (Node<'a>, Precedence) {
        let mut left_level = Precedence::NONE;
        while self.binds(floor) {
            let operator = self.lexer.token.operator;
            let level = operator.level;
            if operator.role == Role::Suffix {
                left = self.suffix(left, start);
            } else if operator.sym == Sym::Not {
                left = self.generic(left, start);
            } else {
                let name = self.operator_name();
                self.lexer.advance();
                let right_start = self.lexer.token.start;
                let (mut right, mut right_level) = (self.operand(), Precedence::NONE);
                if self.binds(level.right) {
                    (right, right_level) =
                        deep(|| self.operations(right, right_start, level.right));
                }
                left = self.reader.operation(name, &[left, right], start..self.lexer.last_end);
                if level.clashes_with(left_level) | level.clashes_with(right_level) {
                    self.report_mixing(left, level, [left_level, right_level]);
                }
            }
            left_level = level;
        }
        (left, left_level)
    }

    #[cold]
    fn report_mixing(&mut self, parent: Node<'a>, level: Precedence, operands: [Precedence; 2]) {
        let side = usize::from(!level.clashes_with(operands[0]));
        let is_new = self.faults.last().is_none_or(|last| !parent.span().contains(last.span()));
        if is_new && self.kind() != Kind::Halt {
            self.faults.push(shared::unmixable(
                &self.reader,
                parent,
                side,
                [level, operands[side]],
            ));
        }
    }

    /// `f(a)`, `m[i]` or `n++`, from behind the operand.
    fn suffix(&mut self, left: Node<'a>, start: usize) -> Node<'a> {
        let token = self.lexer.token;
        let first = self.reader.items.len();
        match token.kind {
            Kind::Paren => self
                .list_call(self.callee(left, start), first, start, ListKind::Plain)
                .add_style(Style::CALL),
            Kind::Bracket => {
                self.reader.items.push(left);
                self.bracket_form(Sym::Index, first, start, ListKind::Plain)
            }
            _ => {
                let name = self.reader.prefixed_id("'suf", token.bytes());
                self.lexer.advance();
                self.reader.operation(name, &[left], start..token.end)
            }
        }
    }

    /// `List!T` or `Map!(K, V)`, from the `!` on.
    fn generic(&mut self, left: Node<'a>, start: usize) -> Node<'a> {
        let name = Sym::Of.at(self.reader.span(self.lexer.token.bytes()));
        self.lexer.advance();
        if self.kind() == Kind::Paren {
            let first = self.reader.items.len();
            self.reader.items.push(left);
            return self.list_call(name, first, start, ListKind::Plain).add_style(Style::CALL);
        }
        let argument = deep(|| self.expression(Precedence::OF.right));
        self.reader.operation(name, &[left, argument], start..self.lexer.last_end)
    }

    /// A name, a literal, something in brackets, or a prefix operator with its operand.
    #[inline(always)]
    fn operand(&mut self) -> Node<'a> {
        if self.kind() == Kind::Word { self.atom() } else { self.any_operand() }
    }

    #[inline(never)]
    fn any_operand(&mut self) -> Node<'a> {
        let Token { kind, start, .. } = self.lexer.token;
        let first = self.reader.items.len();
        match kind {
            Kind::Paren | Kind::SpacedParen => self.parentheses(),
            Kind::Bracket => self.bracket_form(Sym::Array, first, start, ListKind::Plain),
            Kind::Brace => self.bracket_form(Sym::Braces, first, start, ListKind::Statements),
            Kind::Operator | Kind::Backquoted => self.prefix(),
            Kind::At => {
                self.lexer.advance();
                self.token_literal(start)
            }
            _ if kind.is_literal() || matches!(kind, Kind::Word | Kind::AtWord) => self.atom(),
            _ => {
                self.fail(Self::missing_operand);
                self.reader.missing(self.lexer.last_end..self.lexer.last_end)
            }
        }
    }

    fn missing_operand(&self) -> crate::Diagnostic {
        let end = self.lexer.last_end;
        let before = &self.reader.text()[..end];
        let start = match before.strip_suffix('`') {
            Some(rest) => rest.rfind('`').unwrap_or(rest.len()),
            None => before
                .trim_end_matches(|c: char| {
                    c.is_ascii() && crate::chars::is_operator(c as u8) || c == '$'
                })
                .len(),
        };
        shared::missing_operand(self.reader.source(), start..end, self.lexer.token.bytes())
    }

    /// `-a`, and `-1`, which is one literal.
    #[inline(never)]
    fn prefix(&mut self) -> Node<'a> {
        let sign = self.lexer.token;
        let floor = sign.operator.prefix().unwrap_or(Precedence::PREFIX);
        let name = self.operator_name();
        self.enter();
        let number = self.lexer.token;
        let operand = if sign.operator.sym == Sym::Sub && self.takes_sign(number, sign.end) {
            self.lexer.advance();
            if !self.binds(floor) {
                self.reader.leave();
                return self.number(number, sign.start);
            }
            let first = self.number(number, number.start);
            deep(|| self.continued(first, number.start, floor))
        } else {
            deep(|| self.expression(floor))
        };
        self.reader.leave();
        self.reader.operation(name, &[operand], sign.start..self.lexer.last_end)
    }
}
