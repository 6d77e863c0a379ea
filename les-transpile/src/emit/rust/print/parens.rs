//! Where Rust needs parentheses around an expression.

use les_core::internal::Sym;
use les_core::{Literal, Node};

use crate::lower::forms::{BinaryOp, Expr, Type};
pub(crate) use crate::read::rust::Precedence;

impl Precedence {
    #[inline]
    pub(crate) fn of(op: BinaryOp) -> Self {
        use BinaryOp::*;
        match op {
            OrOr => Self::Or,
            AndAnd => Self::And,
            Eq | Ne | Lt | Le | Gt | Ge => Self::Compare,
            BitOr => Self::BitOr,
            BitXor => Self::BitXor,
            BitAnd => Self::BitAnd,
            Shl | Shr => Self::Shift,
            Add | Sub => Self::Sum,
            Mul | Div | Rem => Self::Product,
        }
    }

    #[inline]
    fn tighter(self) -> Self {
        use Precedence::*;
        [
            Range, Or, And, Compare, BitOr, BitXor, BitAnd, Shift, Sum, Product, Cast, Prefix,
            Postfix, Postfix,
        ][self as usize]
    }
}

/// The token that follows an expression.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Next {
    /// A separator or a closing bracket.
    End,
    /// The `{` behind a condition.
    Brace,
    /// `&&` or `||`
    Logic,
    /// `<` or `<<`, which a type would take for generics.
    Angle,
    /// `.` or `?`
    Dot,
    Other,
}

/// What an expression is the first token of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Starts {
    Nothing,
    Statement,
    /// The value of a `break` with no label.
    BreakValue,
    /// The end of a range, which in a condition a `{` cannot start.
    RangeEnd,
}

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// The loosest expression that needs no parentheses here.
    loosest: Precedence,
    next: Next,
    starts: Starts,
    in_condition: bool,
    /// How many columns must stay free behind it.
    tail: u8,
}

impl Context {
    /// Between brackets or separators.
    #[inline]
    pub(crate) fn free(tail: usize) -> Self {
        let tail = tail.min(20) as u8;
        Context {
            loosest: Precedence::Assign,
            next: Next::End,
            starts: Starts::Nothing,
            in_condition: false,
            tail,
        }
    }

    #[inline]
    pub(crate) fn statement() -> Self {
        Self::free(1).starting(Starts::Statement)
    }

    pub(crate) fn condition() -> Self {
        Context { next: Next::Brace, in_condition: true, ..Self::free(2) }
    }

    #[inline]
    pub(crate) fn starting(self, starts: Starts) -> Self {
        Context { starts, ..self }
    }

    #[inline]
    pub(super) fn tail(self) -> usize {
        self.tail.into()
    }

    pub(super) fn starts_a_statement(self) -> bool {
        self.starts == Starts::Statement
    }

    /// The context of the operand that this expression starts with.
    #[inline]
    pub(crate) fn left(self, loosest: Precedence, next: Next) -> Self {
        Context { loosest, next, tail: 0, ..self }
    }

    /// The context of the operand that this expression ends with.
    #[inline]
    pub(crate) fn right(self, loosest: Precedence) -> Self {
        Context { loosest, starts: Starts::Nothing, ..self }
    }

    #[inline]
    pub(crate) fn left_of(self, op: BinaryOp) -> Self {
        let next = match op {
            BinaryOp::Lt | BinaryOp::Shl => Next::Angle,
            BinaryOp::AndAnd | BinaryOp::OrOr => Next::Logic,
            _ => Next::Other,
        };
        let own = Precedence::of(op);
        self.left(if op.compares() { own.tighter() } else { own }, next)
    }

    #[inline]
    pub(crate) fn right_of(self, op: BinaryOp) -> Self {
        self.right(Precedence::of(op).tighter())
    }

    /// Whether this is an operand of a shift or a bitwise operator, where clippy wants parentheses.
    pub(super) fn is_among_bits(self) -> bool {
        (Precedence::Compare..=Precedence::Sum).contains(&self.loosest)
    }

    #[cfg(feature = "rewrite")]
    pub(crate) fn is_before_dot(self) -> bool {
        self.next == Next::Dot
    }

    #[inline]
    pub(super) fn needs_parens(self, expr: Expr<'_>) -> bool {
        self.needs_parens_around(match expr {
            Expr::Binary(op, ..) => Operand::Level(Precedence::of(op)),
            Expr::Assign(..) => Operand::Level(Precedence::Assign),
            Expr::Range(None, ..) => Operand::OpenRange,
            Expr::Range(..) => Operand::Level(Precedence::Range),
            Expr::Cast(_, ty) => {
                Operand::Cast { ends_with_name: self.next == Next::Angle && ends_with_a_name(ty) }
            }
            Expr::Unary(..) | Expr::Reference(..) | Expr::RawAddress(..) => {
                Operand::Level(Precedence::Prefix)
            }
            Expr::Literal(value) if is_negative(value) => Operand::Level(Precedence::Prefix),
            Expr::Return(_) | Expr::Break { .. } => Operand::Jump,
            Expr::Closure(_) => Operand::Closure,
            Expr::Let(_) => Operand::Let,
            Expr::Construct(..) => Operand::Construct,
            Expr::Labeled(..) => Operand::Labeled,
            Expr::Block(_) => Operand::Block,
            _ if ends_a_statement(expr) => Operand::Statement,
            _ => return false,
        })
    }

    #[inline(always)]
    pub(crate) fn needs_parens_around(self, operand: Operand) -> bool {
        let is_followed = !matches!(self.next, Next::End | Next::Brace);
        match operand {
            Operand::Level(own) => own < self.loosest,
            // Without a left operand, a range can follow any operator.
            Operand::OpenRange | Operand::Closure => is_followed,
            Operand::Cast { ends_with_name } => {
                ends_with_name && self.next == Next::Angle || Precedence::Cast < self.loosest
            }
            // These take in all that follows them.
            Operand::Jump => self.next != Next::End,
            Operand::Let => is_followed && self.next != Next::Logic,
            Operand::Construct => self.in_condition,
            Operand::Labeled if self.starts == Starts::BreakValue => true,
            Operand::Block if self.starts == Starts::RangeEnd => self.in_condition,
            // A block that a `.` follows does not end the statement.
            Operand::Labeled | Operand::Block | Operand::Statement => {
                is_followed && self.next != Next::Dot && self.starts_a_statement()
            }
        }
    }
}

/// What matters of an expression to the tokens around it. Of a name or a call, nothing does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operand {
    Level(Precedence),
    OpenRange,
    Cast {
        ends_with_name: bool,
    },
    Jump,
    Closure,
    Let,
    Construct,
    Labeled,
    Block,
    /// Any other expression at whose `}` a statement would end.
    Statement,
}

fn is_negative(value: Literal<'_>) -> bool {
    match value {
        Literal::I32(value) => value < 0,
        Literal::I64(value) => value < 0,
        Literal::F32(value) => value.is_sign_negative(),
        Literal::F64(value) => value.is_sign_negative(),
        Literal::BigInt(text) => text.starts_with('-'),
        Literal::Custom { text, marker } => {
            text.starts_with('-') && marker.as_str().starts_with('_')
        }
        _ => false,
    }
}

/// Whether a statement that starts with `expr` ends at its `}`.
#[inline]
pub(super) fn ends_a_statement(expr: Expr<'_>) -> bool {
    match expr {
        Expr::Block(_) | Expr::If { .. } | Expr::Match(..) | Expr::Labeled(..) => true,
        Expr::While { .. } | Expr::Loop(_) | Expr::ForIn { .. } => true,
        Expr::KeywordBlock(words, _) => !words.starts_with("async"),
        Expr::Macro(call) => call.body.head() == Sym::Braces,
        _ => false,
    }
}

/// Whether the value of a `let … else` needs parentheses.
pub(super) fn confuses_let_else(mut value: Node<'_>) -> bool {
    if matches!(value.head(), Sym::AndAnd | Sym::OrOr) {
        return true;
    }
    loop {
        let (last, context) = match Expr::of(value) {
            Expr::Binary(op, _, last) => (last, Context::free(0).right_of(op)),
            Expr::Unary(_, last) | Expr::Reference(_, last) | Expr::RawAddress(_, last) => {
                (last, Context::free(0).right(Precedence::Prefix))
            }
            Expr::Range(_, _, Some(last)) => (last, Context::free(0).right(Precedence::Or)),
            Expr::Assign(_, _, last)
            | Expr::Return(Some(last))
            | Expr::Break { value: Some(last), .. } => (last, Context::free(0)),
            // syn would look for an operand in the `else`.
            Expr::Range(_, _, None) | Expr::Return(None) | Expr::Break { value: None, .. } => {
                return true;
            }
            Expr::Closure(closure) => (closure.body, Context::free(0)),
            other => {
                return ends_a_statement(other)
                    || matches!(other, Expr::Construct(..) | Expr::KeywordBlock(..));
            }
        };
        if context.needs_parens(Expr::of(last)) {
            return false;
        }
        value = last;
    }
}

fn ends_with_a_name(mut ty: Node<'_>) -> bool {
    loop {
        ty = match Type::of(ty) {
            Type::Reference { to, .. } | Type::Pointer(_, to) | Type::Dyn(to) | Type::Impl(to) => {
                to
            }
            Type::Function { result: Some(result), .. } | Type::ForAll(_, result) => result,
            Type::Name(name) => return !matches!(name.sym(), Sym::Underscore | Sym::Never),
            other => return matches!(other, Type::Member(..) | Type::Raw(_)),
        }
    }
}
