//! Statements as C and C# have them. A [`Value`] holds no control flow, and its operands may be
//! evaluated in whatever order the target evaluates them.

use std::ops::{BitOr, Range};

use les_core::{Comment, Span};

use crate::check::Number;
use crate::check::subset::op::{Format, Op};
use crate::check::subset::program::Local;
use crate::check::subset::types::Ty;
use crate::lower::forms::BinaryOp;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) op: Op<'a>,
    pub(crate) args: &'a [Value<'a>],
    pub(crate) ty: Ty<'a>,
    pub(crate) span: Span,
    pub(crate) effects: Effects,
}

impl Value<'_> {
    pub(crate) fn as_number(self) -> Option<Number> {
        if let Op::Int(value, _) = self.op { Some(value) } else { None }
    }

    /// An integer literal as the nearest `i128`.
    pub(crate) fn as_int(self) -> Option<i128> {
        self.as_number().map(Number::clamped)
    }

    /// Whether this names memory that something else owns, rather than a new value.
    pub(crate) fn is_place(self) -> bool {
        matches!(self.op, Op::Local(_) | Op::Constant(_) | Op::Deref | Op::Field(_) | Op::Index)
    }

    /// Whether every bit of the value is zero.
    pub(crate) fn is_zero(self) -> bool {
        match self.op {
            Op::Int(Number::ZERO, _) | Op::Bool(false) | Op::Char('\0') => true,
            Op::Float(value, _) => value.to_bits() == 0,
            Op::Repeat | Op::Construct(_) => self.args.iter().all(|arg| arg.is_zero()),
            _ => false,
        }
    }
}

/// What evaluating a value does, and what it depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Effects(u8);

impl Effects {
    /// It is not known before the program runs.
    pub(crate) const VARIES: Effects = Effects(1);
    /// An assignment may change it.
    pub(super) const READS_VARIABLE: Effects = Effects(2);
    /// A call may change it.
    pub(super) const READS_MEMORY: Effects = Effects(4);
    /// It may end the program, or never end.
    pub(super) const MAY_STOP: Effects = Effects(8);
    /// It may print, or write through a reference.
    pub(super) const OBSERVABLE: Effects = Effects(16);
    /// It may assign to variables, or jump. Only statements do.
    pub(super) const ASSIGNS: Effects = Effects(32);
    pub(super) const ALL: Effects = Effects(63);

    /// Whether any of `others` is among these.
    pub(crate) fn has(self, others: Effects) -> bool {
        self.0 & others.0 != 0
    }

    /// Whether it matters that the value is evaluated, and how often.
    pub(super) fn are_visible(self) -> bool {
        self.has(Self::MAY_STOP | Self::OBSERVABLE)
    }

    /// Whether it matters which of two things is evaluated first.
    pub(super) fn clash(self, other: Effects) -> bool {
        let disturbs = |a: Effects, b: Effects| {
            a.has(Self::OBSERVABLE) && b.has(Self::OBSERVABLE | Self::MAY_STOP | Self::READS_MEMORY)
                || a.has(Self::ASSIGNS) && b.has(Self::READS_VARIABLE)
        };
        disturbs(self, other) || disturbs(other, self)
    }
}

impl BitOr for Effects {
    type Output = Effects;

    fn bitor(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stmt<'a> {
    pub(crate) action: Action<'a>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Action<'a> {
    Let(usize, Option<Value<'a>>),
    /// A place and its new value; or, with an operator, the right operand.
    Assign(Option<BinaryOp>, Value<'a>, Value<'a>),
    /// Evaluates a value for its effects.
    Evaluate(Value<'a>),
    /// With an argument for each `Piece::Argument`, in order.
    Print(Format<'a>, &'a [Value<'a>]),
    Block(&'a [Stmt<'a>]),
    If(Value<'a>, &'a [Stmt<'a>], &'a [Stmt<'a>]),
    /// The last case is the default. A `Break` in a case ends the case, never a loop outside.
    Switch(Value<'a>, &'a [Case<'a>]),
    Loop(Header<'a>, &'a [Stmt<'a>]),
    Break,
    Continue,
    /// Always forward.
    Goto(usize),
    /// With the stem of its name.
    Label(usize, &'a str),
    Return(Option<Value<'a>>),
    Comment(Comment<'a>),
    Blank,
    Raw(&'a str),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case<'a> {
    pub(crate) labels: &'a [Value<'a>],
    pub(crate) body: &'a [Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Header<'a> {
    /// `init` is at most one `Let` or `Assign`; each step is an `Assign` or a call.
    For {
        init: &'a [Stmt<'a>],
        test: Option<Value<'a>>,
        step: &'a [Stmt<'a>],
    },
    DoWhile(Value<'a>),
}

/// The bodies of some functions, in the order of their indices.
pub(crate) struct Batch<'a> {
    pub(crate) definitions: Vec<Definition<'a>>,
    pub(crate) locals: Vec<Local<'a>>,
}

pub(crate) struct Definition<'a> {
    pub(crate) function: usize,
    /// Among the locals of the batch.
    pub(crate) params: Range<usize>,
    pub(crate) body: &'a [Stmt<'a>],
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_pinned() {
        assert_eq!(
            [size_of::<Ty<'_>>(), size_of::<Op<'_>>(), size_of::<Value<'_>>()],
            [16, 24, 72]
        );
    }
}
