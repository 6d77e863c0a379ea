//! Which texts were read as Rust. A node's span tells its text, also after a macro has moved it.

use super::{Source, Sources, Span};
use crate::Node;

/// How a text that is not LES was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// As Rust, whose names mean what they do there: none of them calls a standard macro.
    Rust,
    /// As Rust that a generator takes apart, in which nothing calls any macro of ours.
    Data,
}

/// For the other `les` crates only.
#[doc(hidden)]
impl Sources<'_> {
    /// Records how the latest text was read.
    pub fn set_provenance(&mut self, source: Source<'_>, provenance: Provenance) {
        self.provenances.push((source.span(0..source.text().len()), provenance));
    }

    /// Whether any text was read as Rust.
    #[inline]
    pub fn has_rust(&self) -> bool {
        !self.provenances.is_empty()
    }

    /// How the node at `span` was read, if as Rust.
    #[inline]
    pub fn provenance(&self, span: Span) -> Option<Provenance> {
        if !self.has_rust() {
            return None;
        }
        let at = self.spelling(span).start();
        let before = self.provenances.partition_point(|(text, _)| text.start() <= at);
        let &(text, provenance) = self.provenances[..before].last()?;
        (at <= text.end()).then_some(provenance)
    }

    /// Whether the node at `span` was read as Rust.
    #[inline]
    pub fn is_rust(&self, span: Span) -> bool {
        self.provenance(span).is_some()
    }

    /// The text at `span`, which lies in `node`, if that is [as it was read](Node::is_as_read).
    #[inline]
    pub fn text_as_read(&self, node: Node<'_>, span: Span) -> Option<&str> {
        // A span that a node could not remember whole has no text to stand for it.
        const LONGEST: u32 = (1 << 24) - 1;
        let is_whole = node.is_as_read() && span.end() - span.start() < LONGEST;
        if is_whole { self.locate(span).map(|place| place.text()) } else { None }
    }
}
