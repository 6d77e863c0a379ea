//! The portable subset: what the C and C# back ends do alike.
//!
//! Core trees are checked into a [`typed`] tree, whose types are inferred as Rust infers them. That
//! is flattened into [`flat`] statements, in which no expression holds control flow and the order of
//! evaluation is fixed. [`Backend`] writes those out, and asks its implementer for what differs.

mod analysis;
mod backend;
mod check;
mod constant;
mod errors;
pub(crate) mod flat;
mod flatten;
mod infer;
mod names;
pub(crate) mod program;
mod typed;
pub(crate) mod types;

pub(crate) use backend::{Backend, Body, digits};
pub(crate) use names::{Names, Reach};

use bumpalo_herd::Herd;
use les_core::{Arena, Diagnostic, Node};

use crate::curly::{Dialect, Options};
use crate::emit::Emitted;
use crate::parallel::{self, Threads};
use crate::prelude;
use analysis::Analysis;
use program::Program;

/// Lowers, checks and flattens expanded trees, and has `write` turn the program into text.
pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    dialect: Dialect,
    options: &Options<'_>,
    write: impl for<'p> FnOnce(&Program<'p>, &'p Herd) -> Emitted,
) -> Emitted {
    let refusal = |diagnostics| Emitted { diagnostics, ..Emitted::default() };
    let mut lowered = prelude::Lowered { trees: Vec::new(), diagnostics: Vec::new() };
    let lower = |share: &&[Node<'a>]| prelude::lower(arena, share, options.sources);
    for share in parallel::map(&parallel::shares(trees), Threads::AllCores, lower) {
        lowered.trees.extend(share.trees);
        lowered.diagnostics.extend(share.diagnostics);
    }
    if lowered.diagnostics.iter().any(Diagnostic::is_error) {
        return refusal(lowered.diagnostics);
    }
    let memory = Herd::new();
    let mut analysis = Analysis::new(&memory, dialect, lowered.diagnostics);
    let checked = check::check(&mut analysis, &lowered.trees);
    if !analysis.has_errors() {
        flatten::flatten(&mut analysis, &checked);
    }
    if analysis.has_errors() {
        analysis.diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        return refusal(analysis.diagnostics);
    }
    let mut emitted = write(&analysis.program, &memory);
    emitted.diagnostics.extend(analysis.diagnostics);
    emitted
}
