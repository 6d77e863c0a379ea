/// A stretch of source text.
///
/// All files and macro expansions of a run share one space of offsets, so a span also tells which
/// file it is in and which expansions made it. [`Sources`](crate::Sources) decodes that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span of a node that a program made.
    pub const NONE: Span = Span { start: 0, end: 0 };

    #[doc(hidden)]
    #[inline]
    pub const fn new(start: u32, end: u32) -> Span {
        Span { start, end: if end < start { start } else { end } }
    }

    #[doc(hidden)]
    #[inline]
    pub const fn start(self) -> u32 {
        self.start
    }

    #[doc(hidden)]
    #[inline]
    pub const fn end(self) -> u32 {
        self.end
    }

    /// Whether this span points nowhere.
    #[inline]
    pub const fn is_none(self) -> bool {
        self.start == 0
    }

    /// The empty span where this one starts.
    #[must_use]
    pub const fn at_start(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    /// The empty span where this one ends.
    #[must_use]
    pub const fn at_end(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// From the start of this span to the end of a later one in the same text.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }

    /// This span in the expansion for which `Sources::add_expansion` has given `shift`.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn shifted(self, shift: u32) -> Span {
        Span::new(self.start.wrapping_add(shift), self.end.wrapping_add(shift))
    }

    /// Whether all of `inner` lies in this span.
    #[inline]
    pub const fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}
