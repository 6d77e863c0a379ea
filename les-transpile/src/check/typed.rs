//! A body with its names resolved and a type on each part. It is generic if its item is.
//!
//! Nothing is implicit but moves and drops. Coercions, binding modes and the references that a
//! method call takes are written out, `?` is a `match`, and an operator on anything but a built-in
//! type is a call. An expression of type `!` may stand wherever a value is wanted.

use les_core::{Comment, Span};

use super::Number;
use super::names::Def;
use super::types::{Instance, Ty};
use crate::lower::forms::{Access, BinaryOp, RangeEnd};

macro_rules! indices {
    ($($index:ident in $field:ident: $item:ty;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $index(pub(crate) u32);

        impl<'a> std::ops::Index<$index> for Body<'a> {
            type Output = $item;

            fn index(&self, index: $index) -> &$item {
                &self.$field[index.0 as usize]
            }
        }

        impl<'a> std::ops::IndexMut<$index> for Body<'a> {
            fn index_mut(&mut self, index: $index) -> &mut $item {
                &mut self.$field[index.0 as usize]
            }
        }
    )*};
}

indices! {
    ExprId in exprs: Expr<'a>;
    PatternId in patterns: Pattern;
    LocalId in locals: Local<'a>;
}

/// Of a function, a constant or a static, with the closures in it.
#[derive(Debug, Default)]
pub(crate) struct Body<'a> {
    /// Some may be left over from checking, and belong to nothing.
    pub(crate) exprs: Vec<Expr<'a>>,
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) locals: Vec<Local<'a>>,
    /// The item's own code comes first. The rest are closures.
    pub(crate) functions: Vec<Function>,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) def: Def,
    /// They always match.
    pub(crate) params: Vec<PatternId>,
    pub(crate) result: Ty,
    pub(crate) value: ExprId,
    /// The fields of a closure, which its code reads as [`ExprKind::Captured`].
    pub(crate) captures: Vec<Capture>,
    /// Whether it moves out of a capture. Then it takes them by value, and drops the rest.
    pub(crate) consumes: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Capture {
    /// The variable that it is, or is a part of: for its name.
    pub(crate) of: LocalId,
    /// Evaluated where the closure is made: a place, or a reference to one.
    pub(crate) value: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Local<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty,
    pub(crate) span: Span,
    pub(crate) is_mutable: bool,
    /// Whether we made it up, as for `?`.
    pub(crate) is_ours: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) kind: ExprKind<'a>,
    pub(crate) ty: Ty,
    pub(crate) span: Span,
}

/// Names a loop or a labelled block within its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub(crate) u32);

#[derive(Clone, Debug)]
pub(crate) enum ExprKind<'a> {
    // Places. Used as a value, one is moved from or copied.
    Local(LocalId),
    Captured(usize),
    Static(Def),
    /// Of a struct or a tuple. The operand of this and the next two may be a value, too.
    Field(ExprId, usize),
    /// Of a reference or a `Box`.
    Deref(ExprId),
    /// An array or a slice, and a `usize`.
    Index(ExprId, ExprId),

    Literal(Literal<'a>),
    /// A constant. One of a trait is still to be resolved.
    Const(Instance),
    /// The value of a const parameter.
    ConstParam(Ty),
    /// The function or constructor that the type names.
    FnItem,
    /// With its index among the body's functions.
    Closure(usize),
    /// Of a place, or of a temporary.
    Ref(Access, ExprId),
    Neg(ExprId),
    Not(ExprId),
    /// On numbers, `bool` and `char`, and no references. `&&` and `||` may skip the second operand,
    /// and in a condition `&&` may join [`Let`](Self::Let)s.
    Binary(BinaryOp, ExprId, ExprId),
    /// The place and the value, which is evaluated first. An operator is a built-in one.
    Assign(Option<BinaryOp>, ExprId, ExprId),
    /// LES's `++place` and its like: the place, and the one that is added or taken away.
    Step(BinaryOp, Yields, ExprId, ExprId),
    /// `as`, among numbers, from `bool`, `char` or an enum without data, or from `u8` to `char`.
    Cast(ExprId),
    /// A reference or a `Box`, whose array becomes a slice, or whose value becomes a `dyn`.
    Unsize(ExprId),
    /// Of a function, a constructor or a closure that captures nothing.
    ToFnPointer(ExprId),
    /// A function. One of a trait is still to be resolved.
    Call(Instance, Vec<ExprId>),
    /// Of any value that `Fn`, `FnMut` or `FnOnce` holds for. With an access it is borrowed where
    /// it stands, and with none it is consumed.
    CallValue(ExprId, Option<Access>, Vec<ExprId>),
    /// A tuple, a struct or a variant: its index, the fields in the order of evaluation, and `..base`.
    Construct(usize, Vec<(usize, ExprId)>, Option<ExprId>),
    Array(Vec<ExprId>),
    /// The type has the length. A constant is evaluated for each element.
    Repeat(ExprId),
    /// Raw text, or a name from an imported C header, with its arguments if it is called.
    Foreign(&'a str, Option<Vec<ExprId>>),
    /// `format_args!`. Each argument is a shared reference.
    Format(Vec<Piece<'a>>, Vec<ExprId>),

    /// Statements, and the value if there is one.
    Block(Vec<Statement<'a>>, Option<ExprId>),
    If(ExprId, ExprId, Option<ExprId>),
    /// Only in the condition of an `if`, a `while` or an arm.
    Let(PatternId, ExprId),
    /// The arms cover every value.
    Match(ExprId, Vec<Arm<'a>>),
    /// With the user's name for it, without the `'`.
    Loop(Label, Option<&'a str>, Repeat<'a>, ExprId),
    Break(Label, Option<ExprId>),
    Continue(Label),
    Return(Option<ExprId>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Literal<'a> {
    Bool(bool),
    Char(char),
    /// With its minus sign, if one stood before it. It fits its type, which in the library may also
    /// be a parameter.
    Int(Number, Radix),
    /// Rounded once for each width.
    Float(f64, f32),
    Str(&'a str),
    /// Its type is `&[u8; N]`, or in a pattern perhaps `&[u8]`.
    Bytes(&'a [u8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Decimal,
    Hex,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Yields {
    Old,
    New,
}

#[derive(Clone, Debug)]
pub(crate) enum Statement<'a> {
    Let {
        pattern: PatternId,
        value: Option<ExprId>,
        otherwise: Option<ExprId>,
        span: Span,
    },
    /// Its value is dropped.
    Do(ExprId),
    /// The comments behind a block's value come before it, too.
    Comment(Comment<'a>),
    Blank,
    /// Text for C or C#.
    Raw(&'a str, Span),
}

#[derive(Clone, Debug)]
pub(crate) struct Arm<'a> {
    pub(crate) pattern: PatternId,
    pub(crate) guard: Option<ExprId>,
    pub(crate) body: ExprId,
    pub(crate) comments: &'a [Comment<'a>],
}

#[derive(Clone, Debug)]
pub(crate) enum Repeat<'a> {
    /// A block with a label.
    Once,
    /// `loop`, `while`, and LES's `for (init; test; step)`.
    While {
        init: Vec<Statement<'a>>,
        test: Option<ExprId>,
        step: Vec<ExprId>,
    },
    DoWhile(ExprId),
    /// `for pattern in sequence`, before `IntoIterator::into_iter`, which gives an `iterator`.
    For {
        pattern: PatternId,
        sequence: ExprId,
        iterator: Ty,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) kind: PatternKind,
    /// Of the place that it is matched with.
    pub(crate) ty: Ty,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum PatternKind {
    Any,
    /// By value, or by reference with an access; and what follows an `@`. The alternatives of an
    /// `Or` bind the same locals.
    Bind(LocalId, Option<Access>, Option<PatternId>),
    /// Through a reference.
    Deref(PatternId),
    /// A tuple, a struct or a variant: its index, and those of its fields that are named.
    Construct(usize, Vec<(usize, PatternId)>),
    /// A `Literal`, a `Const` or a `ConstParam`. Beyond numbers, `bool` and `char`, it is compared
    /// as `PartialEq` does: `&str` and `&[u8]` are the usual cases.
    Equal(ExprId),
    Range(Option<ExprId>, RangeEnd, Option<ExprId>),
    /// An array or a slice: the first elements, the rest if there is a `..`, and the last.
    Slice(Vec<PatternId>, Option<PatternId>, Vec<PatternId>),
    Or(Vec<PatternId>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece<'a> {
    /// Two may follow each other.
    Text(&'a str),
    /// The index of the argument, and the `fmt` of the trait that shows it.
    Value(usize, Instance, Spec),
}

/// What follows the `:` in a format string, but for the trait.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spec {
    pub(crate) fill: Option<char>,
    pub(crate) align: Option<Align>,
    pub(crate) plus: bool,
    pub(crate) alternate: bool,
    pub(crate) zero: bool,
    /// `x?` or `X?`, by that letter.
    pub(crate) debug_hex: Option<char>,
    pub(crate) width: Option<Count>,
    pub(crate) precision: Option<Count>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Count {
    Fixed(usize),
    /// The index of an argument, which is a `&usize`.
    Argument(usize),
}

impl ExprKind<'_> {
    pub(crate) fn is_place(&self) -> bool {
        use ExprKind::{Captured, Deref, Field, Index, Local, Static};
        matches!(self, Local(_) | Captured(_) | Static(_) | Field(..) | Deref(_) | Index(..))
    }
}
