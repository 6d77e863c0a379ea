//! Operators, and what joins an operand: arguments, indices, blocks, trailers, attributes, members.

use super::Parser;
use super::lexer::Kind;
use super::lists::Brackets;
use super::operand::{Core, Layer, Link, Operand};
use crate::read::errors;
use crate::stack::deep;
use crate::tree::Sym;
use crate::{Literal, Node};

/// How tightly an operator binds, the loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Element,
    Assign,
    Or,
    And,
    Not,
    In,
    Compare,
    Range,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Add,
    Multiply,
    Invert,
    Power,
    Quote,
}

impl Level {
    /// The level of an operator, in any of its roles.
    fn of(sign: &str) -> Option<Level> {
        Some(match sign {
            "==" | "!=" | "<" | ">" | "<=" | ">=" | "<=>" => Level::Compare,
            "|+|" | "|-|" | "|&|" | "|||" => Level::Assign,
            _ if is_assignment(sign) => Level::Assign,
            "||" => Level::Or,
            "&&" => Level::And,
            "!" => Level::Not,
            "in" => Level::In,
            ".." => Level::Range,
            "|" => Level::BitOr,
            "^" => Level::BitXor,
            "&" => Level::BitAnd,
            "<<" | ">>" => Level::Shift,
            "+" | "-" => Level::Add,
            "*" | "/" | "%" | "%%" | "|.|" | "|^|" | "|*|" | "?" => Level::Multiply,
            "~" => Level::Invert,
            "**" => Level::Power,
            _ => return None,
        })
    }
}

fn is_assignment(sign: &str) -> bool {
    sign == "=>" || sign.ends_with('=') && !matches!(sign, "==" | "!=" | "<=" | ">=")
}

impl<'a> Parser<'a> {
    /// The current token, if it is an operator and does not close the parameters of a block.
    fn sign(&self) -> &'a str {
        if self.kind() == Kind::Operator && !self.is_closing_bar() { self.text() } else { "" }
    }

    /// Whether an operand starts here, behind an operator of level `before`.
    fn starts_operand(&self, before: Level) -> bool {
        match (self.kind(), self.sign()) {
            (Kind::Symbol | Kind::Number(_) | Kind::String(..) | Kind::Open(_), _) => true,
            (Kind::Backquote, _) => before < Level::Quote,
            (_, "%%") => before < Level::Multiply && self.lexer.next_kind() == Kind::Open(b'{'),
            (_, sign @ ("!" | "&" | "+" | "-" | "*" | "%" | "~" | "?")) => {
                Level::of(sign) > Some(before)
            }
            _ => false,
        }
    }

    /// An expression whose operators are all tighter than `floor`.
    pub(super) fn expression(&mut self, floor: Level) -> Option<Operand<'a>> {
        if !self.starts_operand(floor) {
            return self.expected("an expression");
        }
        let start = self.lexer.token.start;
        let first = self.operand()?;
        self.continued(first, start, floor)
    }

    fn operand(&mut self) -> Option<Operand<'a>> {
        let token = self.lexer.token;
        let node = match token.kind {
            Kind::Symbol => return Some(Operand::name(self.name())),
            Kind::Number(suffix) => {
                self.lexer.advance();
                self.number(token, suffix, token.start)?
            }
            Kind::String(quote, suffix) => self.string(quote, suffix)?,
            Kind::Open(b'(') => return self.iterer(),
            Kind::Open(b'[') => self.list(Brackets::Square, Sym::Array)?,
            Kind::Open(_) => self.block()?,
            Kind::Backquote => self.nested(Self::quote)?,
            _ => return self.nested(Self::prefix),
        };
        Some(Operand::closed(node))
    }

    /// The current token as an identifier.
    fn name(&mut self) -> Node<'a> {
        self.lexer.advance();
        self.reader.id(self.lexer.last.bytes())
    }

    /// The current token as the name of an operator.
    fn operator_name(&mut self) -> Node<'a> {
        self.lexer.advance();
        self.reader.prefixed_id("'", self.lexer.last.bytes())
    }

    /// `-a`, `-2`, which is one literal, or a lone `*`.
    fn prefix(&mut self) -> Option<Operand<'a>> {
        let (token, sign) = (self.lexer.token, self.text());
        let (level, name) = (Level::of(sign)?, self.operator_name());
        if sign == "?" || !self.starts_operand(level) {
            return match sign {
                "+" | "-" | "*" | "?" => Some(Operand::name(self.reader.id(token.bytes()))),
                _ => self.fail(errors::missing_operand(
                    self.reader.source(),
                    token.bytes(),
                    self.lexer.token.bytes(),
                )),
            };
        }
        let first = self.lexer.token;
        let operand = self.expression(level)?.finish(&self.reader);
        let is_signed = sign == "-" && first.start == token.end && first.end == self.lexer.last.end;
        Some(Operand::closed(match first.kind {
            Kind::Number(suffix) if is_signed && suffix == first.end => {
                self.number(first, suffix, token.start)?
            }
            _ => self.reader.operation(name, &[operand], token.start..self.lexer.last.end),
        }))
    }

    /// `` `a ``, `` `<= `` or `` `f(x) ``.
    fn quote(&mut self) -> Option<Node<'a>> {
        let mark = self.lexer.token;
        self.lexer.advance();
        let (start, sign) = (self.lexer.token.start, self.sign());
        let first = match Level::of(sign) {
            Some(_)
                if matches!(sign, "%" | "%%" | "&")
                    && self.lexer.next_kind() == Kind::Open(b'{') =>
            {
                Operand::name(self.operator_name())
            }
            Some(_) => Operand::name(self.name()),
            None if self.starts_operand(Level::Quote) => self.operand()?,
            None => return self.expected("something to quote"),
        };
        let quoted = self.continued(first, start, Level::Quote)?.finish(&self.reader);
        let (build, bytes) = (&self.reader.build, mark.start..self.lexer.last.end);
        let node = match quoted.as_id() {
            Some(name) if quoted.attrs().is_empty() => {
                build.literal(Literal::Symbol(name.as_str()))
            }
            _ => {
                build.call(build.id("'quote").with_span(self.reader.span(mark.bytes())), &[quoted])
            }
        };
        Some(node.with_span(self.reader.span(bytes)))
    }

    /// Applies what follows `left`, which starts at `start`, while that is tighter than `floor`.
    fn continued(
        &mut self,
        mut left: Operand<'a>,
        start: usize,
        floor: Level,
    ) -> Option<Operand<'a>> {
        loop {
            match (self.kind(), self.sign()) {
                (Kind::Open(b'('), _) => {
                    let link = Link::new(left.finish(&self.reader));
                    left = Core::Caller(vec![self.with_arguments(link)?]).into();
                }
                (Kind::Open(b'['), _) => {
                    left.layers.push(Layer::Index(self.list(Brackets::Square, Sym::Index)?))
                }
                (Kind::Open(_), _) => left = self.with_block(left)?,
                (Kind::Symbol, _) if self.starts_trailer() && left.links().is_some() => {
                    let link = Link::new(self.name());
                    let link = if self.kind() == Kind::Open(b'(') {
                        self.with_arguments(link)?
                    } else {
                        link
                    };
                    left.links()?.push(link);
                }
                (_, ":") => self.attribute(&mut left)?,
                (_, "." | "::" | ":*" | ":&") => {
                    let owner = Some((self.operator_name(), left.finish(&self.reader)));
                    left = Core::Name {
                        owner,
                        name: self.symbol("the name of a member")?,
                        attrs: Vec::new(),
                    }
                    .into();
                }
                (_, sign) => match Level::of(sign)
                    .filter(|&level| level > floor && !matches!(sign, "!" | "~"))
                {
                    Some(level) => left = self.operation(left, start, level)?,
                    None => return Some(left),
                },
            }
        }
    }

    /// A binary or suffix operator of `level`, from its sign on.
    fn operation(
        &mut self,
        mut left: Operand<'a>,
        start: usize,
        level: Level,
    ) -> Option<Operand<'a>> {
        let (token, sign) = (self.lexer.token, self.text());
        let name = self.operator_name();
        if sign == "?" || !self.starts_operand(level) {
            let name = self.reader.prefixed_id("'suf", token.bytes());
            return match sign {
                "+" | "*" | "?" => {
                    left.layers.push(Layer::Suffix(name));
                    Some(left)
                }
                "%" | ".." => Some(Operand::closed(self.reader.operation(
                    name,
                    &[left.finish(&self.reader)],
                    start..token.end,
                ))),
                _ => {
                    let fault = errors::missing_operand(
                        self.reader.source(),
                        token.bytes(),
                        self.lexer.token.bytes(),
                    );
                    let is_loose = self.starts_operand(Level::Element);
                    self.fail(if is_loose {
                        fault.with_help("put the operand in parentheses")
                    } else {
                        fault
                    })
                }
            };
        }
        let right_start = self.lexer.token.start;
        let has_room = self.reader.enter_link(right_start..right_start);
        let right = deep(|| {
            has_room.then_some(())?;
            let right =
                self.expression(if level == Level::Assign { Level::Element } else { level })?;
            let stays = level == Level::Compare && is_assignment(self.sign());
            if stays { self.operation(right, right_start, Level::Assign) } else { Some(right) }
        });
        self.reader.leave_link();
        let right = right?;
        let args = [left.finish(&self.reader), right.finish(&self.reader)];
        Some(Operand::closed(self.reader.operation(name, &args, start..self.lexer.last.end)))
    }

    fn symbol(&mut self, what: &str) -> Option<Node<'a>> {
        if self.kind() == Kind::Symbol { Some(self.name()) } else { self.expected(what) }
    }

    fn starts_trailer(&self) -> bool {
        matches!(self.lexer.last.kind, Kind::Close(b')' | b'}'))
            && matches!(self.lexer.next_kind(), Kind::Open(b'(' | b'{'))
    }

    fn with_arguments(&mut self, link: Link<'a>) -> Option<Link<'a>> {
        Some(Link { args: Some(self.list(Brackets::Arguments, Sym::Tuple)?), ..link })
    }

    fn with_block(&mut self, mut left: Operand<'a>) -> Option<Operand<'a>> {
        if left.links().is_none() {
            left = Core::Caller(vec![Link::new(left.finish(&self.reader))]).into();
        }
        let link = left.links()?.last_mut()?;
        if link.block.is_some() {
            return self.refuse(
                "this call has a block already",
                "if a new element starts here, put it on a line of its own",
            );
        }
        link.block = Some(self.block()?);
        Some(left)
    }

    /// `:name`, `:module.type` or `:[a, b]`.
    fn attribute(&mut self, owner: &mut Operand<'a>) -> Option<()> {
        let is_caller = matches!(owner.core, Core::Caller(_));
        let Some(attrs) = owner.attrs() else {
            return self
                .refuse("only a name or a call can take an attribute", "remove the attribute");
        };
        self.lexer.advance();
        let start = self.lexer.token.start;
        if is_caller && self.kind() == Kind::Open(b'[') {
            let list = self.list(Brackets::Square, Sym::Array)?;
            if let Some(other) = list.args().iter().find(|item| item.as_id().is_none()) {
                return self.fail(crate::Diagnostic::error(
                    other,
                    "a list of attributes holds only symbols",
                ));
            }
            attrs.push(list);
            return Some(());
        }
        let mut attr = self.symbol("the name of an attribute")?;
        while self.sign() == "." {
            if !attrs.is_empty() {
                return self.refuse(
                    "only the first attribute can have a dotted name",
                    "move it to the front",
                );
            }
            let (dot, name) = (self.operator_name(), self.symbol("a name")?);
            attr = self.reader.operation(dot, &[attr, name], start..self.lexer.last.end);
        }
        attrs.push(attr);
        Some(())
    }
}
