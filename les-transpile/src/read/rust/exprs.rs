//! Operators, and the suffixes of an operand.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::errors::Why;
use super::precedence::Precedence;
use super::reader::{Read, Reader};
use super::tokens::Kind;
use super::types::Plus;

/// Whether `Name {` starts a struct. In the head of an `if` it starts the block.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Structs {
    Allowed,
    Barred,
}

/// The operator, its level, and the loosest level of its right operand.
#[inline]
fn infix(kind: Kind) -> Option<(Sym, Precedence, Precedence)> {
    use Precedence::*;
    let assigning = |sym| (sym, Assign, Assign);
    let comparing = |sym| (sym, Compare, BitOr);
    Some(match kind {
        Kind::Eq => assigning(Sym::Assign),
        Kind::PlusEq => assigning(Sym::AddAssign),
        Kind::MinusEq => assigning(Sym::SubAssign),
        Kind::StarEq => assigning(Sym::MulAssign),
        Kind::SlashEq => assigning(Sym::DivAssign),
        Kind::PercentEq => assigning(Sym::RemAssign),
        Kind::AndEq => assigning(Sym::BitAndAssign),
        Kind::OrEq => assigning(Sym::BitOrAssign),
        Kind::CaretEq => assigning(Sym::BitXorAssign),
        Kind::ShlEq => assigning(Sym::ShlAssign),
        Kind::ShrEq => assigning(Sym::ShrAssign),
        Kind::DotDot => (Sym::DotDot, Range, Or),
        Kind::DotDotEq => (Sym::DotDotDot, Range, Or),
        Kind::OrOr => (Sym::OrOr, Or, And),
        Kind::AndAnd => (Sym::AndAnd, And, Compare),
        Kind::EqEq => comparing(Sym::Eq),
        Kind::Ne => comparing(Sym::Ne),
        Kind::Lt => comparing(Sym::Lt),
        Kind::Le => comparing(Sym::Le),
        Kind::Gt => comparing(Sym::Gt),
        Kind::Ge => comparing(Sym::Ge),
        Kind::Or => (Sym::BitOr, BitOr, BitXor),
        Kind::Caret => (Sym::BitXor, BitXor, BitAnd),
        Kind::And => (Sym::BitAnd, BitAnd, Shift),
        Kind::Shl => (Sym::Shl, Shift, Sum),
        Kind::Shr => (Sym::Shr, Shift, Sum),
        Kind::Plus => (Sym::Add, Sum, Product),
        Kind::Minus => (Sym::Sub, Sum, Product),
        Kind::Star => (Sym::Mul, Product, Cast),
        Kind::Slash => (Sym::Div, Product, Cast),
        Kind::Percent => (Sym::Rem, Product, Cast),
        Kind::As => (Sym::As, Cast, Cast),
        _ => return None,
    })
}

impl<'a> Reader<'a, '_> {
    pub(super) fn expr(&mut self) -> Read<Node<'a>> {
        self.expr_from(Precedence::Assign, Structs::Allowed)
    }

    /// The expression before the `{` of an `if`, a `while`, a `for` or a `match`.
    pub(super) fn head_expr(&mut self) -> Read<Node<'a>> {
        self.expr_from(Precedence::Assign, Structs::Barred)
    }

    /// An expression whose operators are no looser than `loosest`.
    #[inline]
    pub(super) fn expr_from(&mut self, loosest: Precedence, structs: Structs) -> Read<Node<'a>> {
        let first = self.at;
        let left = self.operand(structs)?;
        if infix(self.kind()).is_none() {
            return Ok(left);
        }
        self.operators(first, left, loosest, structs)
    }

    /// Goes on from the operand `left`, which starts at the token `first`.
    pub(super) fn operators(
        &mut self,
        first: usize,
        mut left: Node<'a>,
        loosest: Precedence,
        structs: Structs,
    ) -> Read<Node<'a>> {
        let mut previous = None;
        while let Some((op, level, right_level)) = infix(self.kind()) {
            if level < loosest || previous == Some(Precedence::Range) {
                break;
            }
            if level == Precedence::Compare && previous == Some(level) {
                return self.fail(Why::ChainedComparison);
            }
            let op = self.keyword(op);
            left = match level {
                Precedence::Cast => {
                    let ty = self.ty_with(Plus::Ends)?;
                    self.operation(first, op, &[left, ty])
                }
                Precedence::Range => {
                    let end = self.range_end(op, structs)?;
                    self.operation(
                        first,
                        op,
                        &[left, end.unwrap_or(Sym::Underscore.at(op.span().at_end()))],
                    )
                }
                Precedence::Assign => {
                    let right = self.nested(|this| this.expr_from(right_level, structs))?;
                    self.operation(first, op, &[left, right])
                }
                _ if self.has_comment() => self.commented(first, left, op, right_level, structs)?,
                _ => {
                    let right = self.expr_from(right_level, structs)?;
                    self.operation(first, op, &[left, right])
                }
            };
            previous = Some(level);
        }
        Ok(left)
    }

    /// An operation with comments near its operator, which has been passed.
    #[cold]
    fn commented(
        &mut self,
        first: usize,
        left: Node<'a>,
        op: Node<'a>,
        right_level: Precedence,
        structs: Structs,
    ) -> Read<Node<'a>> {
        let behind_op = self.at;
        self.at -= op.span().end() as usize - op.span().start() as usize;
        let (left_end, mut beside) = (self.tokens[self.at - 1].end, self.take_comments_on_line());
        self.at = behind_op;
        if beside.is_empty() {
            beside = self.take_comments_on_line();
        }
        let above = self.take_comments(left_end);
        let right = self.expr_from(right_level, structs)?;
        let sides = [self.with_trailing(left, beside), self.with_leading(right, above)];
        Ok(self.operation(first, op, &sides))
    }

    fn range_end(&mut self, op: Node<'a>, structs: Structs) -> Read<Option<Node<'a>>> {
        if op.sym() == Sym::DotDot && !self.starts_expr(structs) {
            return Ok(None);
        }
        self.nested(|this| this.expr_from(Precedence::Or, structs)).map(Some)
    }

    /// `..`, `..end` and `..=end`
    pub(super) fn open_range(&mut self, structs: Structs) -> Read<Node<'a>> {
        let first = self.at;
        let op =
            self.keyword(if self.kind() == Kind::DotDot { Sym::DotDot } else { Sym::DotDotDot });
        Ok(match self.range_end(op, structs)? {
            Some(end) => self.operation(first, op, &[end]),
            None => Sym::Rest.at(op.span()),
        })
    }

    /// Whether an expression that may be left out is there.
    pub(super) fn starts_expr(&self, structs: Structs) -> bool {
        use Kind::*;
        match self.kind() {
            OpenBrace => structs == Structs::Allowed,
            As | Else | In | Close => false,
            Not | Minus | Star | Or | OrOr | And | AndAnd | DotDot | DotDotEq | Lt | Shl => true,
            ColonColon | Pound | Dollar => true,
            kind => !kind.is_punctuation(),
        }
    }

    /// An expression with its prefixes and suffixes, but with no infix operator.
    #[inline]
    pub(super) fn operand(&mut self, structs: Structs) -> Read<Node<'a>> {
        let first = self.at;
        if self.kind() == Kind::Name
            && matches!(self.ahead(1), Kind::Comma | Kind::Close | Kind::Semicolon)
        {
            return Ok(self.word());
        }
        self.nested(|this| match this.kind() {
            Kind::Star | Kind::Not | Kind::Minus | Kind::And | Kind::AndAnd => {
                this.prefixed(structs)
            }
            Kind::Pound if this.ahead(1) == Kind::OpenBracket => {
                let attributes = this.outer_attributes()?;
                let operand = this.operand(structs)?;
                Ok(this.pop_attributes(operand, attributes))
            }
            Kind::DotDot | Kind::DotDotEq => this.open_range(structs),
            _ => {
                let primary = this.primary(structs)?;
                this.suffixes(first, primary)
            }
        })
    }

    fn prefixed(&mut self, structs: Structs) -> Read<Node<'a>> {
        let (first, kind) = (self.at, self.kind());
        let sign = self.bump_one();
        let op = match kind {
            Kind::Star => Sym::Mul,
            Kind::Not => Sym::Not,
            Kind::Minus => {
                let operand = self.operand(structs)?;
                return Ok(self.negated(first, Sym::Sub.at(sign), operand));
            }
            _ if matches!(self.ahead(1), Kind::Const | Kind::Mut) && self.word_is(0, "raw") => {
                let head =
                    if self.ahead(1) == Kind::Mut { Sym::CoreRawMut } else { Sym::CoreRawConst };
                self.at += 2;
                let (word, place) = (head.at(self.span_from(first)), self.operand(structs)?);
                return Ok(self.form(first, word, &[place]));
            }
            _ => Sym::BitAnd,
        };
        let operand = if op == Sym::BitAnd {
            self.maybe_mut(|this| this.operand(structs))?
        } else {
            self.operand(structs)?
        };
        Ok(self.operation(first, op.at(sign), &[operand]))
    }

    /// What `read` gives, as `mut(…)` if that keyword is next.
    #[inline]
    pub(super) fn maybe_mut(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<Node<'a>>,
    ) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.eat_keyword(Kind::Mut, Sym::Mut));
        let inner = read(self)?;
        Ok(word.map_or(inner, |word| self.form(first, word, &[inner])))
    }

    /// Calls, indices, members and `?`, behind `base`, which starts at the token `first`.
    pub(super) fn suffixes(&mut self, first: usize, mut base: Node<'a>) -> Read<Node<'a>> {
        loop {
            base = match self.kind() {
                Kind::Dot => self.member(first, base)?,
                Kind::OpenParen => {
                    // As a target, `m!(T)` would be a path with generic arguments.
                    let is_macro = base.head() == Sym::Of && !base.in_parens();
                    let target = if is_macro { self.wrapped(Sym::CoreMacro, base) } else { base };
                    self.call(first, target, Self::expr)?
                }
                Kind::OpenBracket => {
                    let open = self.at;
                    self.at += 1;
                    let index = self.expr()?;
                    self.close()?;
                    self.operation(first, Sym::Index.at(self.span_from(open)), &[base, index])
                }
                Kind::Question => {
                    let op = self.keyword(Sym::PostBangs);
                    self.operation(first, op, &[base])
                }
                _ => return Ok(base),
            };
        }
    }

    /// `.field`, `.0`, `.await` and `.method::<T>(args)`
    fn member(&mut self, first: usize, mut base: Node<'a>) -> Read<Node<'a>> {
        // A rule is likelier to keep the base than the member.
        let before_dot = self.take_comments(self.tokens[self.at - 1].end);
        base = self.with_trailing(base, before_dot);
        let dot = self.keyword(Sym::Dot);
        let (name_at, is_index) = (self.at, self.kind() == Kind::Integer);
        let mut member = match self.kind() {
            Kind::Await if self.ahead(1) != Kind::OpenParen => self.keyword(Sym::Await),
            _ => self.field_name()?,
        };
        if !is_index && self.eat(Kind::ColonColon).is_some() {
            member = self.generic_arguments(name_at, member)?;
            if self.kind() != Kind::OpenParen {
                return self.expected("`(`");
            }
        }
        let target = self.operation(first, dot, &[base, member]);
        if self.kind() == Kind::OpenParen && !is_index {
            self.call(first, target, Self::expr)
        } else {
            Ok(target.add_style(Style::FIELD))
        }
    }

    /// A name, or the index of a tuple's field.
    #[inline]
    pub(super) fn field_name(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Integer { self.literal() } else { self.name() }
    }
}
