//! Whose names a node has. Hygiene keeps two variables of one name apart by this.
//!
//! A node's span lies in the expansion that copied it, so the span is all the mark that it needs.

use super::sources::Record;
use super::{Sources, Span};

/// One expansion of a hygienic macro.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(u32);

/// Whose names the nodes of an expansion have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Names {
    /// Those of the code in which the template was written.
    Shared,
    /// Their own, and then those of the code in which the template was written.
    Own,
    /// The same as those of an earlier expansion with its own.
    Marked(Mark),
    /// Those of the node at this span. Such an expansion stands for a name that a macro has put
    /// together, and no message shows it.
    Of(Span),
    /// The same, for a name that was put together from several pieces.
    PastedFor(Span),
}

/// For the other `les` crates only.
#[doc(hidden)]
impl Sources<'_> {
    /// The hygienic expansions whose variables a name at `span` can mean, the innermost first.
    pub fn marks(&self, mut span: Span) -> impl Iterator<Item = Mark> {
        std::iter::from_fn(move || {
            if !self.has_marks {
                return None;
            }
            loop {
                let record = self.record(span)?;
                span = record.back(span);
                match record.names {
                    Names::Shared => {}
                    Names::Own => return Some(Mark(record.start)),
                    Names::Marked(mark) => return Some(mark),
                    Names::Of(other) | Names::PastedFor(other) => span = other,
                }
            }
        })
    }

    /// The expansion that owns a variable which is declared at `span`. None for the user's code.
    #[inline]
    pub fn mark(&self, span: Span) -> Option<Mark> {
        self.marks(span).next()
    }

    /// Whether any hygienic macro has run.
    #[inline]
    pub fn has_marks(&self) -> bool {
        self.has_marks
    }

    /// The marks of the calls that have led to the node at `span`, the innermost first.
    pub fn marks_of_callers(&self, span: Span) -> impl Iterator<Item = Mark> {
        let records = std::iter::successors(self.record(span), |record| self.record(record.call));
        records.flat_map(|record| self.marks(record.call))
    }

    /// The mark of the expansion with names of its own that has moved `template` by `shift`.
    pub fn mark_of_shift(template: Span, shift: u32) -> Mark {
        Mark(template.shifted(shift).start())
    }

    /// The call and the template of a hygienic expansion.
    pub fn call_and_template(&self, mark: Mark) -> (Span, Span) {
        let record = self.record(Span::new(mark.0, mark.0));
        record.map_or((Span::NONE, Span::NONE), |record| (record.call, record.template))
    }

    /// The call that has pasted the name at `span` from several pieces, if one has.
    pub fn paste_at(&self, span: Span) -> Option<Span> {
        let is_paste = |record: &&Record<'_>| matches!(record.names, Names::PastedFor(_));
        self.record(span).filter(is_paste).map(|record| record.call)
    }
}
