//! A function's body with its names resolved and a type on each expression.
//!
//! Types may still hold unknowns, which the [`Analysis`](super::analysis::Analysis) resolves.

use les_core::{Comment, Span};

use super::op::{Format, Op};
use super::types::Ty;
use crate::lower::forms::{BinaryOp, RangeEnd};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) kind: Kind<'a>,
    pub(crate) ty: Ty<'a>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind<'a> {
    /// Operands are evaluated from left to right, but `&&` and `||` may skip the second.
    Op(Op<'a>, &'a [Expr<'a>]),
    /// The place and the value, which is evaluated first.
    Assign(Option<BinaryOp>, &'a [Expr<'a>; 2]),
    /// `++place` and its like: the place, and the one that is added or taken away.
    Step(BinaryOp, Yields, &'a [Expr<'a>; 2]),
    Print(Format<'a>, &'a [Expr<'a>]),
    /// Unless its type is `()` or `!`, its last `Do` gives its value.
    Block(&'a [Statement<'a>]),
    /// Test, then and otherwise.
    If(&'a [Expr<'a>; 3]),
    /// The arms cover every value.
    Match(&'a Expr<'a>, &'a [Arm<'a>]),
    Loop(&'a Loop<'a>),
    /// With the loop's `id`.
    Break(usize, &'a Expr<'a>),
    Continue(usize),
    Return(&'a Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Yields {
    Old,
    New,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Statement<'a> {
    Let(usize, Option<Expr<'a>>, Span),
    /// A variable of our own making, which is left out if its value can stand in for it.
    Alias(usize, Expr<'a>),
    Do(Expr<'a>),
    Comment(Comment<'a>),
    Blank,
    Raw(&'a str, Span),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arm<'a> {
    /// Without any, every value matches.
    pub(crate) alternatives: &'a [Alternative<'a>],
    /// The variable that takes the matched value.
    pub(crate) binding: Option<usize>,
    pub(crate) guard: Option<Expr<'a>>,
    pub(crate) body: Expr<'a>,
}

/// Its expressions are literals.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Alternative<'a> {
    Equal(Expr<'a>),
    Between(Option<Expr<'a>>, RangeEnd, Option<Expr<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Loop<'a> {
    pub(crate) id: usize,
    pub(crate) label: Option<&'a str>,
    pub(crate) repeat: Repeat<'a>,
    pub(crate) body: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Repeat<'a> {
    /// A block with a label.
    Once,
    /// `loop`, `while` and C's `for`.
    While {
        init: &'a [Statement<'a>],
        test: Option<Expr<'a>>,
        step: &'a [Statement<'a>],
    },
    DoWhile(Expr<'a>),
    Range(Range<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Range<'a> {
    pub(crate) counter: usize,
    pub(crate) bounds: [Expr<'a>; 2],
    pub(crate) end: RangeEnd,
    pub(crate) is_reversed: bool,
}

impl<'a> Expr<'a> {
    pub(crate) fn leaf(op: Op<'a>, ty: Ty<'a>, span: Span) -> Self {
        Expr { kind: Kind::Op(op, &[]), ty, span }
    }

    pub(crate) fn error(span: Span) -> Self {
        Expr::leaf(Op::Nothing, Ty::Error, span)
    }

    pub(crate) fn unit(span: Span) -> Self {
        Expr { kind: Kind::Block(&[]), ty: Ty::Unit, span }
    }

    /// The operation, unless this is control flow.
    pub(crate) fn op(self) -> Option<Op<'a>> {
        if let Kind::Op(op, _) = self.kind { Some(op) } else { None }
    }

    pub(crate) fn args(self) -> &'a [Expr<'a>] {
        if let Kind::Op(_, args) = self.kind { args } else { &[] }
    }
}
