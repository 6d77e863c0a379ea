use crate::{Diagnostic, Span};

/// Something that hostile or runaway input could make endless.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one file.
    FileSize,
    /// Brackets and prefix operators inside one another.
    Nesting,
    /// Macro results inside one another.
    ExpansionDepth,
    /// Nodes that macros may make and visit, beyond an allowance that grows with the input.
    ExpansionSize,
    /// Numbers in a range that is unrolled.
    RangeLength,
    /// Digits in one number.
    Digits,
    /// Diagnostics kept for one file.
    Messages,
    /// Steps that code takes while it runs during expansion, or computes a constant.
    Steps,
    /// Bytes that such code holds.
    Memory,
    /// Calls inside one another in such code.
    CallDepth,
    /// Functions that are made from generic ones.
    Instances,
}

impl Limit {
    /// Every limit.
    pub const ALL: &[Limit] = &[
        Limit::FileSize,
        Limit::Nesting,
        Limit::ExpansionDepth,
        Limit::ExpansionSize,
        Limit::RangeLength,
        Limit::Digits,
        Limit::Messages,
        Limit::Steps,
        Limit::Memory,
        Limit::CallDepth,
        Limit::Instances,
    ];

    /// The name that messages and `--limit NAME=VALUE` use.
    pub fn name(self) -> &'static str {
        match self {
            Limit::FileSize => "file-size",
            Limit::Nesting => "nesting",
            Limit::ExpansionDepth => "expansion-depth",
            Limit::ExpansionSize => "expansion-size",
            Limit::RangeLength => "range-length",
            Limit::Digits => "digits",
            Limit::Messages => "messages",
            Limit::Steps => "steps",
            Limit::Memory => "memory",
            Limit::CallDepth => "call-depth",
            Limit::Instances => "instances",
        }
    }

    fn default_value(self) -> usize {
        match self {
            Limit::FileSize => 256 << 20,
            Limit::Nesting => 4_000,
            Limit::ExpansionDepth => 4_000,
            Limit::ExpansionSize => 10_000_000,
            Limit::RangeLength => 1_000_000,
            Limit::Digits => 10_000,
            Limit::Messages => 100,
            Limit::Steps => 1_000_000_000,
            Limit::Memory => 512 << 20,
            Limit::CallDepth => 100_000,
            Limit::Instances => 50_000,
        }
    }
}

/// The value of each [`Limit`].
#[derive(Clone, Debug, Eq)]
pub struct Limits {
    values: [usize; Limit::ALL.len()],
    /// A bit for each limit that [`Limits::with`] has set.
    given: u32,
}

impl PartialEq for Limits {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Default for Limits {
    fn default() -> Self {
        Limits { values: std::array::from_fn(|index| Limit::ALL[index].default_value()), given: 0 }
    }
}

impl Limits {
    /// The value in force for `limit`.
    #[inline]
    pub fn get(&self, limit: Limit) -> usize {
        self.values[limit as usize]
    }

    /// These limits with one of them changed.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: usize) -> Self {
        self.given |= 1 << limit as u32;
        self.with_default(limit, value)
    }

    /// Like [`Limits::with`], but the limit does not count as given.
    #[doc(hidden)]
    #[must_use]
    pub fn with_default(mut self, limit: Limit, value: usize) -> Self {
        self.values[limit as usize] = value;
        self
    }

    /// Whether [`Limits::with`] has set `limit`.
    #[doc(hidden)]
    pub fn is_given(&self, limit: Limit) -> bool {
        self.given & 1 << limit as u32 != 0
    }

    /// The refusal for passing `limit`; `what` is a clause such as "this nests too deeply".
    #[doc(hidden)]
    #[cold]
    pub fn refusal(&self, limit: Limit, span: Span, what: &str) -> Diagnostic {
        let name = limit.name();
        Diagnostic::error(span, format!("{what}: the {name} limit is {}", self.get(limit)))
            .with_help(format!("if that is intended, raise the limit with `--limit {name}=N`"))
    }
}
