//! Functions as the evaluator, C and C# take them: with concrete types, resolved calls and explicit
//! drops, but with their names, comments, `if`s and loops.
//!
//! A [`Value`] holds no statement, and its operands may be evaluated in whatever order the target
//! evaluates them. An operand of type `()` is always [`Op::Nothing`], and no place has that type, so
//! a target may leave out such parameters and fields. A `Box` is the struct that the library says.

mod effects;
mod intrinsic;
mod walk;

use les_core::{Comment, Span};

pub(crate) use effects::Effects;
pub(crate) use intrinsic::Intrinsic;

use super::Number;
use super::typed::{Radix, Spec};
use super::types::{Instance, Ty};
use crate::lower::forms::{Access, BinaryOp};

/// These three index the specialiser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FunctionId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConstantId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TableId(pub(crate) u32);

/// Where a function comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// A function, or the code of a constant. With no body, it is the host's or a C header's.
    Item(Instance),
    /// It takes the captures, or a reference to them, and then the arguments.
    Closure(Ty),
    /// Drops what its one parameter refers to.
    Drop(Ty),
    /// Clones a tuple or a closure.
    Clone(Ty),
    /// Calls a value of this type that holds nothing, such as a constructor: for a pointer to it.
    Pointer(Ty),
    /// For the table of a `dyn Fn` (shared) or `dyn FnMut`: calls what its first parameter refers to.
    Call(Ty, Access),
    /// The same for a `dyn FnOnce`. It consumes the value, and leaves its memory.
    CallOnce(Ty),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Function<'a> {
    /// The parameters come first. Others may be left over, and never be declared.
    pub(crate) locals: &'a [Local<'a>],
    pub(crate) params: usize,
    pub(crate) result: Ty,
    /// None if the item has none. Only where the result is `()` may its end be reached.
    pub(crate) body: Option<&'a [Stmt<'a>]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Local<'a> {
    /// It need not be unique.
    pub(crate) name: &'a str,
    pub(crate) ty: Ty,
    pub(crate) changes: Changes,
    pub(crate) role: Role,
    /// Whether code that can be reached uses its value.
    pub(crate) is_read: bool,
    pub(crate) is_borrowed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Changes {
    Never,
    ByAssignment,
    /// A call, too, may change it.
    ThroughReference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Variable,
    Temporary,
    /// Holds a value while something is dropped, and is read once.
    Carrier,
}

/// What lives as long as the program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Constant<'a> {
    pub(crate) ty: Ty,
    pub(crate) source: Source<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source<'a> {
    /// A `const` or a `static`, and the code that computes it.
    Item(Instance, FunctionId),
    /// What is borrowed where it is written, as in `&[1, 2]`. It holds no call and no variable.
    Promoted(Value<'a>),
}

/// What a `dyn` knows of the type behind it. Each function takes a plain reference to that type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Table<'a> {
    pub(crate) ty: Ty,
    pub(crate) object: Ty,
    pub(crate) drop: Option<FunctionId>,
    /// In the order of `Program::dyn_methods`, and then the call of a `dyn Fn…`.
    pub(crate) methods: &'a [FunctionId],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) op: Op<'a>,
    pub(crate) args: &'a [Value<'a>],
    pub(crate) ty: Ty,
    /// None in the library.
    pub(crate) span: Span,
    pub(crate) effects: Effects,
}

/// An operation; each names its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op<'a> {
    Int(Number, Radix),
    /// Already rounded to its type.
    Float(f64),
    Bool(bool),
    Char(char),
    Str(&'a str),
    /// Of the type `&[u8; N]`.
    Bytes(&'a [u8]),
    /// The value of `()`, and of a function's own type.
    Nothing,

    // Places. The base of one may be any value. A `str`, a slice or a `dyn` is always a `Deref`.
    Local(usize),
    Constant(ConstantId),
    /// Of a struct, a tuple or a closure.
    Field(usize),
    /// The variant, which the enum is known to be, and its field.
    Payload(usize, usize),
    /// Of a reference.
    Deref,
    /// An array or a slice, and an index, which must be checked.
    Index,
    /// The same, with an index that is known to be in range.
    Element,

    /// The value of a place, whose duty to be dropped goes with it.
    Move,
    /// Of a place; or of a value, which then lasts to the end of the block.
    Borrow(Access),
    /// A reference to a value that lasts for ever. Only the code of a constant has it.
    Lasting,
    Neg,
    Not,
    /// On numbers, `bool` and `char`. `&&` and `||` may skip their second operand.
    Binary(BinaryOp),
    /// To the value's type. An enum, with data too, gives its discriminant.
    Cast,
    /// Test, then and otherwise.
    Select,
    /// Whether an enum is this variant.
    Is(usize),
    /// Of a reference to a slice.
    Len,
    /// A reference to an array, as one to a slice.
    Unsize,
    /// A reference, as one to a `dyn`.
    Object(TableId),
    /// A pointer to the function.
    Function(FunctionId),
    Call(FunctionId),
    /// A name that a C header declares, or text for the target; and a call of such a name.
    Foreign(&'a str),
    ForeignCall(&'a str),
    /// The pointer and the arguments.
    CallPointer,
    /// The index of a method in the table. The first argument is a reference to a `dyn`, and is
    /// cheap to evaluate twice.
    CallVirtual(usize),
    /// Drops what such a reference refers to, if its table has a function for that.
    DropVirtual,
    /// With its first type argument.
    Intrinsic(Intrinsic, Ty),
    /// A struct, a tuple, a closure or this variant, from all of its fields in their order.
    Construct(usize),
    Array,
    /// The item, which is copied.
    Repeat,
    /// A `fmt::Arguments`, from references. `Specialiser::spelled_out` has it as the library's types.
    Format(&'a [Piece<'a, FunctionId>]),
    /// A format that needs no `Formatter`: each operand is a number, a `bool`, a `char` or a `&str`,
    /// and is shown once, in order. Widths and precisions are fixed.
    Write(Stream, &'a [Piece<'a, Notation>]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece<'a, How> {
    Text(&'a str),
    /// With the index of the operand.
    Value(usize, How, Spec),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Display,
    LowerHex,
    UpperHex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Out,
    Error,
    /// The text is why the program stops.
    Panic,
    /// The text is the value, a `String`. Only the evaluator gets this.
    Text,
}

impl Op<'_> {
    pub(crate) fn int(value: impl Into<Number>) -> Self {
        Op::Int(value.into(), Radix::Decimal)
    }

    pub(crate) fn is_literal(self) -> bool {
        use Op::{Bool, Char, Float, Int, Nothing, Str};
        matches!(self, Int(..) | Float(_) | Bool(_) | Char(_) | Str(_) | Nothing)
    }
}

impl<'a> Value<'a> {
    pub(crate) fn leaf(op: Op<'a>, ty: Ty, span: Span) -> Self {
        Value { op, args: &[], ty, span, effects: Effects::NONE }
    }

    pub(crate) fn as_number(self) -> Option<Number> {
        if let Op::Int(value, _) = self.op { Some(value) } else { None }
    }

    /// An integer literal as the nearest `i128`.
    pub(crate) fn as_int(self) -> Option<i128> {
        self.as_number().map(Number::clamped)
    }

    /// Whether this names memory that something else owns, rather than a new value.
    pub(crate) fn is_place(self) -> bool {
        matches!(self.root().op, Op::Local(_) | Op::Constant(_) | Op::Deref)
    }

    /// What this is a field or an element of, at any depth; or itself.
    pub(crate) fn root(&self) -> &Self {
        let mut place = self;
        while let Op::Field(_) | Op::Payload(..) | Op::Index | Op::Element = place.op {
            place = &place.args[0];
        }
        place
    }

    /// Whether it is short enough to be written twice, and does nothing.
    pub(crate) fn is_cheap(self) -> bool {
        let mut value = &self;
        loop {
            value = match (value.op, value.args) {
                (Op::Field(_) | Op::Payload(..) | Op::Deref | Op::Len | Op::Unsize, [inner]) => {
                    inner
                }
                (Op::Borrow(_), [inner]) if inner.is_place() => inner,
                (Op::Element, [base, index]) if index.args.is_empty() => base,
                (op, _) => return op.is_literal() || matches!(op, Op::Local(_) | Op::Constant(_)),
            }
        }
    }

    /// Whether it is the same whenever, and however often, it is evaluated.
    pub(crate) fn is_settled(self) -> bool {
        !self.effects.has(Effects::UNSETTLED)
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
    /// A place and its new value; or, with an operator, the right operand. It drops nothing.
    Assign(Option<BinaryOp>, Value<'a>, Value<'a>),
    /// Evaluates a value for its effects. If its type is `!`, nothing follows.
    Evaluate(Value<'a>),
    /// The same, for the call that drops a place.
    Drop(Value<'a>),
    Block(&'a [Stmt<'a>]),
    If(Value<'a>, &'a [Stmt<'a>], &'a [Stmt<'a>]),
    /// On an integer of up to 64 bits, a `char` or an enum's variant. The last case is the default.
    /// None runs on into the next. A `Break` in a case ends the case, never a loop outside.
    Switch(Value<'a>, &'a [Case<'a>]),
    Loop(&'a Header<'a>, &'a [Stmt<'a>]),
    Break,
    Continue,
    /// Always forward, to a label of this block or of one around it.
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
    /// Literals; or for a variant, a `Construct` with no operands.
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
