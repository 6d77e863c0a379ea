//! What functions are compiled to.
//!
//! An integer of up to 64 bits fills its slot, with its sign or with zeros. A float is its bits. A
//! reference is an address, and then a length or the address of a table. An enum starts with the
//! index of its variant. A function pointer is a [`FunctionId`].

use std::ops::Range;

use les_core::Span;

use super::compute::Computation;
use crate::check::flat::{FunctionId, Notation, Piece, Stream};
use crate::check::types::Kind;

/// A slot of the frame.
pub(super) type Slot = u32;
/// The index of an instruction; while its function is compiled, of a label.
pub(super) type Goal = u32;

#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Done,
    Set {
        to: Slot,
        value: u64,
    },
    Copy {
        to: Slot,
        from: Slot,
    },
    CopyMany {
        to: Slot,
        from: Slot,
        count: u32,
    },
    Address {
        to: Slot,
        of: Slot,
    },
    Load {
        to: Slot,
        pointer: Slot,
        offset: u32,
    },
    LoadMany {
        to: Slot,
        pointer: Slot,
        offset: u32,
        count: u32,
    },
    Store {
        pointer: Slot,
        offset: u32,
        from: Slot,
    },
    StoreMany {
        pointer: Slot,
        offset: u32,
        from: Slot,
        count: u32,
    },
    /// Adds, and never overflows.
    Offset {
        to: Slot,
        from: Slot,
        by: u64,
    },
    /// The address of an element. The next two check its index, too.
    Element {
        to: Slot,
        base: Slot,
        index: Slot,
        stride: u32,
    },
    OfSlice {
        to: Slot,
        base: Slot,
        index: Slot,
        stride: u32,
        length: Slot,
    },
    OfArray {
        to: Slot,
        base: Slot,
        index: Slot,
        stride: u32,
        length: u32,
    },

    // A result of up to 32 bits overflows unless it is at most `mask` once `bias` is added.
    AddSmall {
        to: Slot,
        a: Slot,
        b: Slot,
        bias: u32,
        mask: u32,
    },
    SubSmall {
        to: Slot,
        a: Slot,
        b: Slot,
        bias: u32,
        mask: u32,
    },
    MulSmall {
        to: Slot,
        a: Slot,
        b: Slot,
        bias: u32,
        mask: u32,
    },
    AddUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    SubUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    MulUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    DivUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    RemUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    AddSigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    SubSigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    MulSigned {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    DivSigned {
        to: Slot,
        a: Slot,
        b: Slot,
        least: i64,
    },
    RemSigned {
        to: Slot,
        a: Slot,
        b: Slot,
        least: i64,
    },
    AddWrapping {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    SubWrapping {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    MulWrapping {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    And {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    Or {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    Xor {
        to: Slot,
        a: Slot,
        b: Slot,
    },
    Shl {
        to: Slot,
        a: Slot,
        b: Slot,
        bits: u32,
    },
    ShrUnsigned {
        to: Slot,
        a: Slot,
        b: Slot,
        bits: u32,
    },
    ShrSigned {
        to: Slot,
        a: Slot,
        b: Slot,
        bits: u32,
    },
    Mask {
        to: Slot,
        from: Slot,
        mask: u64,
    },
    Flip {
        to: Slot,
        from: Slot,
        mask: u64,
    },
    ExtendSign {
        to: Slot,
        from: Slot,
        unused: u32,
    },
    /// The operands follow each other from `args` on.
    Compute {
        to: Slot,
        args: Slot,
        what: Computation,
    },

    Jump {
        goal: Goal,
    },
    /// A jump back, where the steps are checked.
    Repeat {
        goal: Goal,
    },
    IfIs {
        a: Slot,
        value: u64,
        goal: Goal,
    },
    IfIsNot {
        a: Slot,
        value: u64,
        goal: Goal,
    },
    IfEqual {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    IfUnequal {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    IfBelow {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    IfNotBelow {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    IfLess {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    IfNotLess {
        a: Slot,
        b: Slot,
        goal: Goal,
    },
    /// Skips as many instructions as the slot says, but at most `most`.
    Skip {
        by: Slot,
        most: u32,
    },
    Call {
        to: Slot,
        args: Slot,
        function: FunctionId,
    },
    CallPointer {
        to: Slot,
        args: Slot,
        pointer: Slot,
    },
    Return {
        from: Slot,
        count: u32,
    },
    /// The host writes its result over the arguments.
    Host {
        function: FunctionId,
    },
    Service {
        to: Slot,
        args: Slot,
        service: Service,
    },
}

/// What needs more of the machine than its slots. Each number is the size of an element.
#[derive(Clone, Copy, Debug)]
pub(super) enum Service {
    Allocate(u32),
    Free(u32),

    FreeBox,
    Copy(u32),
    /// Copies the first element of the result over all `count`.
    Fill {
        size: u32,
        count: u32,
    },
    Lasting(u32),
    CompareBytes,
    SameText,
    Print(Stream),
    /// Adds to the message of a panic, and does not panic yet.
    Explain,
    /// With its index among the formats.
    Write(u32),
}

/// Of an [`Op::Write`](crate::check::flat::Op::Write).
pub(super) struct Format<'a> {
    pub(super) stream: Stream,
    pub(super) pieces: &'a [Piece<'a, Notation>],
    pub(super) args: Vec<Kind>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// 0 until it is compiled.
    pub(super) start: usize,
    /// The slots of its parameters, and of its whole frame.
    pub(super) params: usize,
    pub(super) frame: usize,
}

pub(super) struct Code<'a> {
    pub(super) instructions: Vec<Instruction>,
    /// For each instruction. None in the library.
    pub(super) spans: Vec<Span>,
    /// For each function.
    pub(super) entries: Vec<Entry>,
    /// The user's loops, an inner one before its outer one.
    pub(super) loops: Vec<(Range<usize>, Span)>,
    pub(super) formats: Vec<Format<'a>>,
}

impl Code<'_> {
    pub(super) fn new() -> Self {
        let (entries, loops, formats) = Default::default();
        Code {
            instructions: vec![Instruction::Done],
            spans: vec![Span::NONE],
            entries,
            loops,
            formats,
        }
    }

    pub(super) fn loops_around(&self, at: usize) -> impl Iterator<Item = Span> {
        self.loops.iter().filter(move |(range, _)| range.contains(&at)).map(|&(_, span)| span)
    }
}

impl Instruction {
    pub(super) fn goal(&mut self) -> Option<&mut Goal> {
        use Instruction::*;
        match self {
            Jump { goal }
            | Repeat { goal }
            | IfIs { goal, .. }
            | IfIsNot { goal, .. }
            | IfEqual { goal, .. }
            | IfUnequal { goal, .. }
            | IfBelow { goal, .. }
            | IfNotBelow { goal, .. }
            | IfLess { goal, .. }
            | IfNotLess { goal, .. } => Some(goal),
            _ => None,
        }
    }
}
