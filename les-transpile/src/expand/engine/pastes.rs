//! Names and strings that a macro puts together from pieces.

use les_core::internal::Names;
use les_core::{Node, Span};

use super::{Context, errors};
use crate::expand::surface::{Declares, Position};

impl<'a> Context<'a> {
    /// `result`, which the current call has made from `pieces`, with the names of whoever supplied one
    /// of those. If the template wrote them all, the result is its caller's.
    pub(crate) fn computed(&mut self, result: Node<'a>, pieces: &[Node<'a>]) -> Node<'a> {
        if !self.sources.has_marks() || result.span().is_none() {
            return result;
        }
        let (call, span) = (self.current.call.span(), result.span());
        let own = self.sources.mark(call);
        let is_supplied = |piece: &&Node<'a>| {
            (piece.as_id().is_some() || piece.as_str().is_some())
                && self.sources.mark(piece.span()) != own
        };
        let owner = match (pieces.iter().find(is_supplied), own) {
            (Some(piece), _) => piece.span(),
            (None, Some(own)) => self.sources.call_and_template(own).0,
            (None, None) => call,
        };
        let names = if pieces.len() > 1 { Names::PastedFor(owner) } else { Names::Of(owner) };
        match self.sources.add_expansion("", call, span, names) {
            Some(shift) => result.with_span(span.shifted(shift)),
            None => {
                self.report(errors::too_many_expansions(call));
                result
            }
        }
    }

    /// Notes that the current call has made `text` from `parts`. Warns if it has made the same from
    /// others, or has declared it before.
    pub(crate) fn note_paste(&mut self, text: &'a str, parts: &'a [Node<'a>]) {
        let call = self.current.call.span();
        let written: Span = self.sources.spelling(call);
        if written == call {
            return;
        }
        let Some(earlier) = self.pastes.insert((self.scope.serial(), written, text), parts) else {
            return;
        };
        if let Some((first, second)) = earlier.iter().zip(parts).find(|(a, b)| a != b) {
            self.report(errors::same_paste(text, *first, *second));
        } else if self.call_declares_a_name() {
            let spelling = |piece: &Node<'_>| self.sources.spelling(piece.span());
            let rows = earlier.iter().zip(parts).find(|(a, b)| spelling(a) != spelling(b));
            let (first, second) = rows.map_or((call, call), |(a, b)| (a.span(), b.span()));
            self.report(errors::declared_twice(text, first, second));
        }
    }

    fn call_declares_a_name(&mut self) -> bool {
        let position = self.ancestors.position_of_call();
        matches!(
            position,
            Position::Name
                | Position::Variant
                | Position::Declaration(Declares::Member | Declares::Type)
        ) && self.ancestors.call_names_its_item()
    }
}
