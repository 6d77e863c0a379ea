//! The operations of a checked program.

use crate::check::Number;
use crate::lower::forms::{Access, BinaryOp};

/// An operation; each names its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op<'a> {
    Int(Number, Radix),
    /// Rounded as an `f64` and as an `f32`, since rounding twice can give another number.
    Float(f64, f32),
    Bool(bool),
    Char(char),
    Str(&'a str),
    /// Of the enum that is the value's type.
    Variant(usize),
    Local(usize),
    Constant(usize),
    /// A name that a C header declares, or raw text.
    Foreign(&'a str),
    /// What stands for the value of a jump. No statement that can be reached holds one.
    Nothing,
    Neg,
    Not,
    /// Left and right.
    Binary(BinaryOp),
    /// To the value's type.
    Cast,
    /// Test, then and otherwise.
    Select,
    Deref,
    /// A place; for C#, a shared borrow takes any value.
    Borrow(Access),
    /// A struct.
    Field(usize),
    /// An array, or a slice that is cheap to evaluate twice, and the index.
    Index,
    /// A reference to an array, or a slice that is cheap to evaluate twice, as a slice.
    Unsize,
    /// A slice, the start and the end.
    Subslice,
    /// A slice or a string.
    Len,
    /// The receiver and the arguments.
    Method(Method),
    Call(usize),
    /// Of a function that a C header declares.
    ForeignCall(&'a str),
    Array,
    /// The item.
    Repeat,
    /// The values of these fields.
    Construct(&'a [usize]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Decimal,
    Hex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Method {
    Sqrt,
    Floor,
    Ceil,
    Abs,
    Min,
    Max,
    WrappingAdd,
    WrappingSub,
    WrappingMul,
}

impl Method {
    /// The operator that a wrapping method applies.
    pub(crate) fn wrapped(self) -> Option<BinaryOp> {
        match self {
            Method::WrappingAdd => Some(BinaryOp::Add),
            Method::WrappingSub => Some(BinaryOp::Sub),
            Method::WrappingMul => Some(BinaryOp::Mul),
            _ => None,
        }
    }
}

impl Op<'_> {
    pub(crate) fn int(value: impl Into<Number>) -> Self {
        Op::Int(value.into(), Radix::Decimal)
    }

    pub(crate) fn is_literal(self) -> bool {
        use Op::*;
        matches!(self, Int(..) | Float(..) | Bool(_) | Char(_) | Str(_) | Variant(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Format<'a> {
    pub(crate) stream: Stream,
    pub(crate) pieces: &'a [Piece<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Out,
    Error,
    /// The text is why the program stops.
    Panic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Text(&'a str),
    /// With its index, and the digits that a float shows after its point.
    Argument(usize, Option<u8>),
}
