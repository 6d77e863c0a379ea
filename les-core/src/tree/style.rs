//! How a node was written. Style takes no part in equality. Most of it serves layout and hints, but
//! the notation tells a phrase such as `import "x"` from a call of the same tree.

/// The notation in which a call was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Made by a program: the printer chooses.
    Auto,
    /// `f(a, b)`
    Call,
    /// `a + b`, `-a`, `[a]`, `{a}` and the like.
    Operator,
    /// `if a {b}`
    Super,
}

/// A set of facts about how a node was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style(pub(super) u8);

impl Style {
    /// No facts.
    pub const PLAIN: Style = Style(0);
    /// [`Notation::Call`], as a style.
    pub const CALL: Style = Style(1);
    /// [`Notation::Operator`], as a style.
    pub const OPERATOR: Style = Style(2);
    /// [`Notation::Super`], as a style.
    pub const SUPER: Style = Style(3);
    /// A list whose items `;` separates.
    pub const SEMICOLONS: Style = Style(1 << 2);
    /// A number whose suffix was written. Unlike other style, back ends honour this.
    pub const SUFFIXED: Style = Style(1 << 3);
    /// A parameter's name from Rust, which has its `mut` if it needs one. No name has a suffix.
    pub const AS_DECLARED: Style = Style::SUFFIXED;
    /// A call or a `.` that was written outside the path before it. No call has a suffix.
    pub const PINNED: Style = Style::SUFFIXED;
    /// A block from Rust, in which a statement's [`Style::TERMINATED`] decides whether it is a value.
    pub const EXACT: Style = Style::SUFFIXED;
    /// A `.` that reads a field in Rust, and so is no method even if it is called.
    pub const FIELD: Style = Style::SEMICOLONS;
    /// A call from Rust with an argument that only a macro can take.
    pub const OF_FRAGMENTS: Style = Style::SEMICOLONS;
    /// A name from Rust that stands for a type or starts a path.
    pub const TYPE_NAME: Style = Style::SEMICOLONS;
    /// The `'of` of `name<T>` in Rust, which is no macro call wherever it is moved.
    pub const GENERICS: Style = Style::SEMICOLONS;
    /// The `'of` of `name!(…)` in Rust, which is a macro call wherever it is moved.
    pub const MACRO: Style = Style::SUFFIXED;
    /// The lowered `'of` of `name::<T>`, which keeps its `::` in a type too.
    pub const TURBOFISH: Style = Style::CALL;
    /// An item of a list that a separator follows.
    pub const TERMINATED: Style = Style(1 << 4);
    /// An item of a list that starts a line.
    pub const LINE_START: Style = Style(1 << 5);
    /// An item of a list with a blank line above it, and above the comments that lead it.
    pub const BLANK_BEFORE: Style = Style(1 << 6);
    /// An attribute that a line break follows. No attribute has a use for [`Style::BLANK_BEFORE`].
    pub const ENDS_LINE: Style = Style::BLANK_BEFORE;
    /// The facts that belong to a place in a list rather than to the node that stands there.
    pub const PLACE: Style = Style::TERMINATED.and(Style::LINE_START).and(Style::BLANK_BEFORE);

    /// The facts as a number.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Both sets of facts.
    #[inline]
    #[must_use]
    pub const fn and(self, other: Style) -> Style {
        Style(self.0 | other.0)
    }

    /// The facts that are also in `other`.
    #[inline]
    #[must_use]
    pub const fn only(self, other: Style) -> Style {
        Style(self.0 & other.0)
    }

    /// The facts that are not in `other`.
    #[inline]
    #[must_use]
    pub const fn without(self, other: Style) -> Style {
        Style(self.0 & !other.0)
    }

    /// Whether every fact of `other` holds. For the notation, use [`Style::notation`].
    #[inline]
    pub const fn has(self, other: Style) -> bool {
        self.0 & other.0 == other.0
    }

    /// The notation of a call.
    #[inline]
    pub const fn notation(self) -> Notation {
        match self.0 & 3 {
            0 => Notation::Auto,
            1 => Notation::Call,
            2 => Notation::Operator,
            _ => Notation::Super,
        }
    }
}
