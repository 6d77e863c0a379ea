//! Attributes, operands and operators.

use std::ops::Range;

use super::Parser;
use super::lexer::{Kind, Token};
use super::lists::ListKind;
use crate::operator::{Dialect, Operator, Precedence, Role, is_continuator};
use crate::read::{errors, scan};
use crate::stack::deep;
use crate::tree::{Style, Sym};
use crate::{Diagnostic, Node, chars};

/// Whether an expression ends at the first space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spacing {
    Free,
    Compact,
}

/// An expression, with the level of its last infix operator. No operator applies to a `Final` one.
#[derive(Clone, Copy)]
enum Read<'a> {
    Open(Node<'a>, Precedence),
    Final(Node<'a>),
}

impl<'a> Read<'a> {
    fn parts(self) -> (Node<'a>, Precedence) {
        match self {
            Read::Open(node, level) => (node, level),
            Read::Final(node) => (node, Precedence::NONE),
        }
    }

    /// `node`, which ends with this expression.
    fn within(self, node: Node<'a>, level: Precedence) -> Self {
        match self {
            Read::Open(..) => Read::Open(node, level),
            Read::Final(_) => Read::Final(node),
        }
    }
}

/// What stands behind an operand.
enum Follower {
    Infix(Range<usize>),
    Suffix,
    Generic,
    Unit,
    List(u8),
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self, spacing: Spacing) -> Option<Node<'a>> {
        Some(self.attributed(Precedence::NONE.right, spacing)?.parts().0)
    }

    /// Attributes, and an expression whose operators hold it more tightly than `floor`.
    fn attributed(&mut self, floor: i8, spacing: Spacing) -> Option<Read<'a>> {
        let first = self.reader.items.len();
        while self.starts_attribute() {
            self.lexer.advance();
            if self.touches() && self.kind() != Kind::Newline && self.lexer.last.kind == Kind::At {
                let attr = self.nested(Self::attribute)?;
                let style =
                    if self.lexer.token.breaks > 0 { Style::ENDS_LINE } else { Style::PLAIN };
                self.reader.items.push(attr.add_style(style));
            }
            self.skip_newlines();
        }
        let read = self.operations(floor, spacing)?;
        if self.reader.items.len() == first {
            return Some(read);
        }
        let (node, level) = read.parts();
        Some(read.within(self.reader.attributed(node, first), level))
    }

    pub(super) fn starts_attribute(&self) -> bool {
        let names_tree =
            || chars::is_letter(scan::byte(self.reader.text().as_bytes(), self.lexer.token.end));
        self.kind() == Kind::At || self.kind() == Kind::AtAt && !names_tree()
    }

    fn attribute(&mut self) -> Option<Node<'a>> {
        let start = self.lexer.token.start;
        if self.kind() != Kind::Open(b'(') {
            return Some(self.operations(Precedence::NONE.right, Spacing::Compact)?.parts().0);
        }
        let first = self.parentheses(Spacing::Compact)?;
        Some(self.continued(first, start, Precedence::NONE.right, Spacing::Compact)?.parts().0)
    }

    /// The operand of an operator of level `floor`.
    fn right_operand(&mut self, floor: i8, spacing: Spacing) -> Option<Read<'a>> {
        let start = self.lexer.token.start;
        let operand = self.reader.enter_link(start..start).then(|| match spacing {
            Spacing::Free => deep(|| self.attributed(floor, spacing)),
            Spacing::Compact => deep(|| self.operations(floor, spacing)),
        });
        self.reader.leave_link();
        operand?
    }

    fn operations(&mut self, floor: i8, spacing: Spacing) -> Option<Read<'a>> {
        let Token { kind, start, end, .. } = self.lexer.token;
        let first = self.reader.items.len();
        let operand = match kind {
            Kind::Open(b'(') => self.parentheses(spacing)?,
            Kind::Open(b'[') => self.bracket_form(Sym::Array, first, start, ListKind::Plain)?,
            Kind::Open(_) => self.bracket_form(Sym::Braces, first, start, ListKind::Statements)?,
            Kind::AtAt if !self.starts_attribute() => {
                self.lexer.advance();
                self.shared_tree(start)?
            }
            Kind::Operator if spacing == Spacing::Free && self.starts_keyword() => {
                return self.nested(Self::keyword_expression).map(Read::Final);
            }
            Kind::Operator | Kind::QuoteOperator => match self.nested(|p| p.prefix(spacing))? {
                Read::Open(node, _) => node,
                read => return Some(read),
            },
            _ => match (self.atom(), self.lexer.last) {
                (Some(atom), _) => atom,
                (None, last) if last.kind == Kind::Operator => {
                    return self.fail(errors::missing_operand(
                        self.reader.source(),
                        last.bytes(),
                        start..end,
                    ));
                }
                (None, _) => return self.expected("an expression"),
            },
        };
        self.continued(operand, start, floor, spacing)
    }

    fn prefix(&mut self, spacing: Spacing) -> Option<Read<'a>> {
        let (sign, text) = (self.lexer.token, self.text());
        let span = self.reader.span(sign.bytes());
        let (name, floor) = match sign.kind {
            Kind::QuoteOperator => (self.reader.id(sign.bytes()), Some(Precedence::PREFIX)),
            _ => (
                self.reader.prefixed_id("'", sign.bytes()),
                Operator::of(text.as_bytes(), Dialect::V3).prefix(),
            ),
        };
        let Some(floor) = floor else {
            return self
                .fail(Diagnostic::error(span, format!("`{text}` needs an operand before it")));
        };
        self.lexer.advance();
        if spacing == Spacing::Compact && !self.touches() {
            let fault = Diagnostic::error(span, format!("here `{text}` must touch its operand"));
            return self.fail(fault.with_help("remove the spaces, or add parentheses"));
        }
        self.skip_newlines();
        let operand = self.right_operand(floor, spacing)?;
        let node =
            self.reader.operation(name, &[operand.parts().0], sign.start..self.lexer.last.end);
        Some(operand.within(node, Precedence::NONE))
    }

    /// Applies what follows `left`, which starts at `start`, while that holds it more tightly than `floor`.
    fn continued(
        &mut self,
        left: Node<'a>,
        start: usize,
        floor: i8,
        spacing: Spacing,
    ) -> Option<Read<'a>> {
        let mut read = Read::Open(left, Precedence::NONE);
        while let Read::Open(left, left_level) = read {
            let Some((follower, level)) =
                self.follower(spacing).filter(|(_, level)| level.left > floor)
            else {
                break;
            };
            let (token, first) = (self.lexer.token, self.reader.items.len());
            let node = match follower {
                Follower::Infix(bytes) => {
                    read = self.infix(left, start, bytes, [level, left_level], spacing)?;
                    continue;
                }
                Follower::List(b'(') => {
                    self.list_call(left, first, start, ListKind::Plain)?.add_style(Style::CALL)
                }
                Follower::List(_) => {
                    self.reader.items.push(left);
                    self.bracket_form(Sym::Index, first, start, ListKind::Plain)?
                }
                Follower::Suffix => {
                    let text =
                        token.start + usize::from(token.kind == Kind::QuoteOperator)..token.end;
                    self.lexer.advance();
                    self.reader.operation(
                        self.reader.prefixed_id("'suf", text),
                        &[left],
                        start..token.end,
                    )
                }
                Follower::Unit => {
                    let (name, unit) = (self.reader.build.id("'IS"), self.atom()?);
                    self.reader.operation(
                        name.with_span(unit.span()),
                        &[left, unit],
                        start..token.end,
                    )
                }
                Follower::Generic => {
                    read = self.generic(left, start, spacing)?;
                    continue;
                }
            };
            read = Read::Open(node, Precedence::NONE);
        }
        Some(read)
    }

    /// What the current token is to the operand before it, and its level.
    fn follower(&mut self, spacing: Spacing) -> Option<(Follower, Precedence)> {
        if self.kind() == Kind::Newline
            && self.lexer.last.kind == Kind::String
            && self.follows_line_breaks(":")
        {
            self.skip_newlines();
        }
        let (token, text) = (self.lexer.token, self.text());
        if spacing == Spacing::Compact && !self.touches() {
            return None;
        }
        Some(match token.kind {
            Kind::Open(bracket @ (b'(' | b'[')) => (Follower::List(bracket), Precedence::PRIMARY),
            Kind::Backquoted => (Follower::Unit, Precedence::SUFFIX_WORD),
            Kind::QuoteOperator => (Follower::Suffix, Precedence::SUFFIX_WORD),
            Kind::Operator if text == "!" => (Follower::Generic, Precedence::OF),
            Kind::Operator => match Operator::of(text.as_bytes(), Dialect::V3) {
                Operator { role: Role::Infix, level, .. } => {
                    (Follower::Infix(token.bytes()), level)
                }
                Operator { role: Role::Suffix, level, .. } => (Follower::Suffix, level),
                _ => return None,
            },
            Kind::Word if spacing == Spacing::Free && !is_continuator(text) => {
                let next = self.lexer.ahead().token;
                let rest = &self.reader.text()[next.bytes()];
                let joins = next.kind == Kind::Operator
                    && next.start == token.end
                    && !matches!(rest, ":" | "!")
                    && Operator::of(rest.as_bytes(), Dialect::V3).role == Role::Infix;
                let rest = if joins { rest } else { "" };
                (
                    Follower::Infix(token.start..token.end + rest.len()),
                    Precedence::of_word(text, rest),
                )
            }
            _ => return None,
        })
    }

    /// Whether `text` is the first token behind the line breaks at which the lexer stands.
    pub(super) fn follows_line_breaks(&self, text: &str) -> bool {
        let mut ahead = self.lexer.ahead();
        while ahead.token.kind == Kind::Newline {
            ahead.advance();
        }
        &self.reader.text()[ahead.token.bytes()] == text
    }

    /// From the operator at `bytes` on. `levels` are its own and that of `left`.
    fn infix(
        &mut self,
        left: Node<'a>,
        start: usize,
        bytes: Range<usize>,
        levels: [Precedence; 2],
        spacing: Spacing,
    ) -> Option<Read<'a>> {
        let (name, text) =
            (self.reader.prefixed_id("'", bytes.clone()), &self.reader.text()[bytes.clone()]);
        let (is_word, follows_string) =
            (self.kind() == Kind::Word, self.lexer.last.kind == Kind::String);
        while self.lexer.token.start < bytes.end {
            self.lexer.advance();
        }
        let is_plain_word = self.lexer.last.kind == Kind::Word;
        let lacks_operand = matches!(
            self.kind(),
            Kind::Newline | Kind::End | Kind::Close(_) | Kind::Comma | Kind::Semicolon
        );
        if is_plain_word && lacks_operand || is_word && self.touches() && !lacks_operand {
            return self.fail(self.misused_word(left, name, text));
        }
        if text != ":" || follows_string {
            self.skip_newlines();
        }
        let right = self.right_operand(levels[0].right, spacing)?;
        let node =
            self.reader.operation(name, &[left, right.parts().0], start..self.lexer.last.end);
        let sides = [levels[1], right.parts().1];
        if let Some(side) = sides.iter().position(|&side| levels[0].clashes_with(side)) {
            self.reader.report(errors::unmixable(
                &self.reader,
                node,
                side,
                [levels[0], sides[side]],
            ));
        }
        Some(right.within(node, levels[0]))
    }

    #[cold]
    fn misused_word(&self, left: Node<'a>, name: Node<'a>, text: &str) -> Diagnostic {
        let message =
            format!("`{text}` is an operator here, so a space and an operand must follow it");
        let fault = Diagnostic::error(name, message);
        match left.as_id() {
            Some(word) if !left.in_parens() => fault
                .with_help(format!("if `{word}` is a keyword, write `.{word}`"))
                .with_edit(left.span().at_start(), "."),
            _ => fault.with_help("if a new statement starts here, put it on a line of its own"),
        }
    }

    /// `List!T` or `Map!(K, V)`, from the `!` on.
    fn generic(&mut self, left: Node<'a>, start: usize, spacing: Spacing) -> Option<Read<'a>> {
        let name = Sym::Of.at(self.reader.span(self.lexer.token.bytes()));
        self.lexer.advance();
        if self.kind() == Kind::Open(b'(') {
            let first = self.reader.items.len();
            self.reader.items.push(left);
            let call = self.list_call(name, first, start, ListKind::Plain)?;
            return Some(Read::Open(call.add_style(Style::CALL), Precedence::NONE));
        }
        let argument = self.right_operand(Precedence::OF.right, spacing)?;
        let node =
            self.reader.operation(name, &[left, argument.parts().0], start..self.lexer.last.end);
        Some(argument.within(node, Precedence::NONE))
    }
}
