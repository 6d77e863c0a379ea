/// Where a comment stands, seen from the node that carries it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placement {
    /// On a line of its own above the node.
    Above,
    /// In front of the node, on its line.
    Before,
    /// Behind the node, on its last line.
    After,
    /// On a line of its own below the node, which is the last of its list.
    Below,
    /// Between the brackets of a call that has no arguments.
    Inside,
}

/// A comment attached to a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comment<'a> {
    text: &'a str,
    placement: Placement,
    block: bool,
    gap: bool,
    doc: bool,
}

impl<'a> Comment<'a> {
    /// A comment that runs to the end of its line. `text` is what follows the `//`.
    pub fn line(text: &'a str, placement: Placement) -> Self {
        Comment { text, placement, block: false, gap: false, doc: false }
    }

    /// A comment in `/*` and `*/`. `text` is what stands between them.
    pub fn block(text: &'a str, placement: Placement) -> Self {
        Comment { text, placement, block: true, gap: false, doc: false }
    }

    /// The text without the comment's marks. That of `/// doc` is `/ doc`.
    pub fn text(self) -> &'a str {
        self.text
    }

    /// Where the comment stands.
    pub fn placement(self) -> Placement {
        self.placement
    }

    /// Whether this is a `/* */` comment.
    pub fn is_block(self) -> bool {
        self.block
    }

    /// Whether a blank line lies beside the comment, on the side of its node.
    #[doc(hidden)]
    pub fn has_gap(self) -> bool {
        self.gap
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_gap(self, gap: bool) -> Self {
        Comment { gap, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Comment { placement, ..self }
    }

    /// Whether Rust has read this as a doc comment of its node, whatever kind of node that is.
    #[doc(hidden)]
    pub fn is_doc(self) -> bool {
        self.doc
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_doc(self, doc: bool) -> Self {
        Comment { doc, ..self }
    }

    /// Where the comment stands in `text`, with its marks. It has no span, but if it was read from
    /// there, its own text is a part of that.
    #[doc(hidden)]
    pub fn bytes_in(self, text: &str) -> Option<std::ops::Range<usize>> {
        let start = self.text.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        let (before, end) = (text.get(..start)?, start + self.text.len());
        let opening = if before.ends_with("//") || before.ends_with("/*") { 2 } else { 1 };
        let closing = if self.block && text.get(end..)?.starts_with("*/") { 2 } else { 0 };
        Some(start.checked_sub(opening)?..end + closing)
    }

    /// Whether the comment comes before its node in the text.
    #[doc(hidden)]
    pub fn leads(self) -> bool {
        matches!(self.placement, Placement::Above | Placement::Before)
    }
}
