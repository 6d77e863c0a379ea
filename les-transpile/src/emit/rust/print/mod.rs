//! Desugared trees as Rust text, laid out as rustfmt would, near enough.
//!
//! One function writes each form. Inside a trial it writes one line or fails the trial; outside,
//! the trial has already failed, and it breaks the form at its own level.

mod attributes;
mod chains;
mod comments;
mod control;
mod exprs;
mod items;
mod lists;
mod literals;
mod macros;
mod names;
pub(crate) mod parens;
mod patterns;
mod places;
mod statements;
mod types;

pub(super) use statements::is_item;

use les_core::internal::deep;
use les_core::{Node, Sources, Span};

use crate::emit::{Emitted, Options, Setting, Writer};

/// No line has room for more levels than this.
const DEEPEST_LINE: u32 = 100;

#[derive(Clone, Copy)]
pub(super) struct Surroundings<'s> {
    /// The item before these in the file, which need not be lowered.
    pub(super) previous: Option<Node<'s>>,
    pub(super) options: &'s Options<'s>,
}

pub(super) fn print(trees: &[Node<'_>], surroundings: Surroundings<'_>) -> Emitted {
    let Options { marks, setting, sources, .. } = *surroundings.options;
    let mut printer =
        Printer { out: Writer::new(marks), sources, setting, depth: 0, in_foreign_macro: false };
    printer.top_level(trees, surroundings.previous);
    printer.out.finish()
}

struct Printer<'s> {
    out: Writer,
    sources: &'s Sources<'s>,
    setting: Setting,
    /// How many levels down the running trial has gone.
    depth: u32,
    /// A macro that we do not know may tell `(a)` from `a`.
    in_foreign_macro: bool,
}

impl Printer<'_> {
    /// Writes something on one line with `tail` columns to spare, or writes nothing.
    #[inline]
    fn fits(&mut self, tail: usize, write: impl FnOnce(&mut Self)) -> bool {
        let start = self.out.begin_trial(tail);
        write(self);
        self.out.end_trial(start)
    }

    /// Writes a form on one line if it fits, and else lets it break.
    #[inline]
    fn flat_or_broken(&mut self, tail: usize, write: impl Fn(&mut Self) + Sync) {
        if self.out.in_trial() {
            self.level_of_trial(write);
        } else if !self.fits(tail, |this| this.level_of_trial(&write)) {
            deep(|| write(self));
        }
    }

    #[inline]
    fn level_of_trial(&mut self, write: impl Fn(&mut Self) + Sync) {
        if self.depth >= DEEPEST_LINE || self.out.trial_failed() {
            return self.out.fail_trial();
        }
        self.depth += 1;
        let write = &write;
        deep(|| write(self));
        self.depth -= 1;
    }

    /// Whether a form that takes several lines can be written now. If not, the trial has failed.
    #[inline]
    fn can_break(&mut self) -> bool {
        self.out.fail_trial();
        !self.out.in_trial()
    }

    /// Fails the trial if more than `width` columns were written since `start`.
    #[inline]
    fn limit_width(&mut self, start: usize, width: usize) {
        if self.out.len() - start > width {
            self.out.fail_trial();
        }
    }

    /// The word or operator that `node` starts with or is built around.
    #[inline]
    fn operator(&mut self, text: &str, node: Node<'_>) {
        self.out.token(text, node.target().unwrap_or(node).span());
    }

    /// The bracket that ends `node`.
    #[inline]
    fn close(&mut self, text: &str, node: Node<'_>) {
        let span = node.span();
        self.out.token(text, Span::new(span.end().saturating_sub(1).max(span.start()), span.end()));
    }
}
