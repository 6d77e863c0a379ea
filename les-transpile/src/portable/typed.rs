//! A function's body with its names resolved and a type on each expression.
//!
//! Types may still hold unknowns, which the [`Analysis`](super::analysis::Analysis) resolves.

use les_core::{Comment, Span};

use super::flat::{Format, Op};
use super::types::Ty;
use crate::forms::{BinaryOp, RangeEnd};

#[derive(Clone, Copy, Debug)]
pub(super) struct Expr<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) ty: Ty<'a>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind<'a> {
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
pub(super) enum Yields {
    Old,
    New,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Statement<'a> {
    Let(usize, Option<Expr<'a>>, Span),
    /// A variable of our own making, which is left out if its value can stand in for it.
    Alias(usize, Expr<'a>),
    Do(Expr<'a>),
    Comment(Comment<'a>),
    Blank,
    Raw(&'a str, Span),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arm<'a> {
    /// Without any, every value matches.
    pub(super) alternatives: &'a [Alternative<'a>],
    /// The variable that takes the matched value.
    pub(super) binding: Option<usize>,
    pub(super) guard: Option<Expr<'a>>,
    pub(super) body: Expr<'a>,
}

/// Its expressions are literals.
#[derive(Clone, Copy, Debug)]
pub(super) enum Alternative<'a> {
    Equal(Expr<'a>),
    Between(Option<Expr<'a>>, RangeEnd, Option<Expr<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Loop<'a> {
    pub(super) id: usize,
    pub(super) label: Option<&'a str>,
    pub(super) repeat: Repeat<'a>,
    pub(super) body: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Repeat<'a> {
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
pub(super) struct Range<'a> {
    pub(super) counter: usize,
    pub(super) bounds: [Expr<'a>; 2],
    pub(super) end: RangeEnd,
    pub(super) is_reversed: bool,
}

impl<'a> Expr<'a> {
    pub(super) fn leaf(op: Op<'a>, ty: Ty<'a>, span: Span) -> Self {
        Expr { kind: Kind::Op(op, &[]), ty, span }
    }

    pub(super) fn error(span: Span) -> Self {
        Expr::leaf(Op::Nothing, Ty::Error, span)
    }

    pub(super) fn unit(span: Span) -> Self {
        Expr { kind: Kind::Block(&[]), ty: Ty::Unit, span }
    }

    /// The operation, unless this is control flow.
    pub(super) fn op(self) -> Option<Op<'a>> {
        if let Kind::Op(op, _) = self.kind { Some(op) } else { None }
    }

    pub(super) fn args(self) -> &'a [Expr<'a>] {
        if let Kind::Op(_, args) = self.kind { args } else { &[] }
    }
}
