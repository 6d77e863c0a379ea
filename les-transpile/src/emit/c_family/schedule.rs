//! The order of the work. A file's declarations are checked first. Then the bodies of each few
//! functions go from LES to text on their own, so that they stay in the cache and share the cores.
//!
//! A chunk that cannot stand alone, as when a function declares items, is checked with the
//! declarations instead. So is all of a small file, or of one with errors.

use std::borrow::Cow;
use std::ops::Range;

use les_core::{Arena, Diagnostic, Node, Sources};

use super::flat::{Batch, Value};
use super::flatten;
use crate::check::Dialect;
use crate::check::subset::analysis::Analysis;
use crate::check::subset::program::Program;
use crate::check::subset::{self, Calls, Checked};
use crate::emit::Emitted;
use crate::lower::prelude;
use crate::parallel::{self, Threads};

/// Writes the bodies of some functions, and keeps nothing of their trees.
pub(crate) trait BatchWriter: Sync {
    type Written: Send;

    fn write<'s>(&'s self, batch: &'s Batch<'s>, scratch: &'s Arena) -> Self::Written;
}

/// Only finds the faults of the bodies.
impl BatchWriter for () {
    type Written = ();

    fn write<'s>(&'s self, _: &'s Batch<'s>, _: &'s Arena) {}
}

/// Why an attempt has failed.
pub(crate) enum Setback {
    Errors(Vec<Diagnostic>),
    /// The chunks with these indices cannot stand alone.
    Entangled(Vec<usize>),
}

/// Checks expanded trees, and has `write` turn the program into text.
pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    dialect: Dialect,
    sources: &Sources<'_>,
    write: impl for<'p> Fn(&mut Bodies<'p>) -> Result<Emitted, Setback>,
) -> Emitted {
    let parts = parallel::chunks(trees);
    let chunk = |&trees| Chunk { trees, stands_alone: parts.len() > 1, bodies: 0..0 };
    let mut chunks: Vec<_> = parts.iter().map(chunk).collect();
    loop {
        match attempt(arena, &mut chunks, dialect, sources, &write) {
            Ok(emitted) => return emitted,
            Err(Setback::Entangled(indices)) => {
                for index in indices {
                    chunks[index].stands_alone = false;
                }
            }
            Err(Setback::Errors(_)) if chunks.iter().any(|chunk| chunk.stands_alone) => {
                chunks.iter_mut().for_each(|chunk| chunk.stands_alone = false);
            }
            Err(Setback::Errors(diagnostics)) => {
                return Emitted { diagnostics, ..Emitted::default() };
            }
        }
    }
}

struct Chunk<'a> {
    trees: &'a [Node<'a>],
    stands_alone: bool,
    /// Which of the bodies that checking has put off are in it.
    bodies: Range<usize>,
}

fn attempt<'a>(
    arena: &Arena,
    chunks: &mut [Chunk<'a>],
    dialect: Dialect,
    sources: &Sources<'_>,
    write: impl for<'p> Fn(&mut Bodies<'p>) -> Result<Emitted, Setback>,
) -> Result<Emitted, Setback> {
    let lowered = parallel::map(chunks, Threads::AllCores, |chunk| {
        if chunk.stands_alone {
            prelude::signatures(arena, chunk.trees, sources)
        } else {
            prelude::lower_portable(arena, chunk.trees, sources)
        }
    });
    let mut cx = Analysis::new(arena, dialect, Cow::default());
    let (mut trees, mut put_off) = (Vec::new(), 0);
    for (chunk, mut lowered) in chunks.iter_mut().zip(lowered) {
        if chunk.stands_alone {
            chunk.bodies = put_off..put_off + subset::definitions(&lowered.trees).len();
            put_off = chunk.bodies.end;
            // Its warnings come when it is lowered whole.
            lowered.diagnostics.retain(Diagnostic::is_error);
        }
        trees.extend(lowered.trees);
        cx.diagnostics.extend(lowered.diagnostics);
    }
    if cx.has_errors() {
        return Err(Setback::Errors(cx.diagnostics));
    }
    let (file, checked) = subset::file(&mut cx, &trees);
    cx.stop_on_errors()?;
    let (constants, constant_budget) = flatten::constants(&mut cx);
    cx.stop_on_errors()?;
    // A function inside a constant's value has been put off too, but no chunk knows of it.
    if file.bodies_put_off() != put_off {
        return Err(Setback::Entangled((0..chunks.len()).collect()));
    }
    let (program, warnings) = (&*cx.program, vec![Vec::new(); chunks.len()]);
    let has_effects = program.functions.iter().map(|function| function.is_foreign).collect();
    let mut bodies = Bodies {
        arena,
        sources,
        dialect,
        program,
        constants: &constants,
        file: &file,
        chunks,
        checked,
        constant_budget,
        has_effects,
        warnings,
    };
    let mut emitted = write(&mut bodies)?;
    emitted.diagnostics.extend(cx.diagnostics.iter().cloned().chain(bodies.warnings.concat()));
    Ok(emitted)
}

impl Analysis<'_> {
    fn stop_on_errors(&mut self) -> Result<(), Setback> {
        if !self.has_errors() {
            return Ok(());
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        Err(Setback::Errors(std::mem::take(&mut self.diagnostics)))
    }
}

/// A program whose functions are yet to be written.
pub(crate) struct Bodies<'a> {
    pub(crate) arena: &'a Arena,
    pub(crate) program: &'a Program<'a>,
    /// The value of each of the program's constants.
    pub(crate) constants: &'a [Option<Value<'a>>],
    sources: &'a Sources<'a>,
    dialect: Dialect,
    file: &'a subset::File<'a>,
    chunks: &'a [Chunk<'a>],
    /// The bodies that were checked with the declarations.
    checked: Checked<'a>,
    /// How many more parts constants may have.
    constant_budget: u64,
    /// Which functions are known to print, or to change what their callers can see.
    has_effects: Vec<bool>,
    /// Those of each chunk that stands alone.
    warnings: Vec<Vec<Diagnostic>>,
}

/// What has become of a chunk that stands alone.
struct Outcome<T> {
    index: usize,
    calls: Vec<Calls>,
    warnings: Vec<Diagnostic>,
    /// None if it would have been written in vain.
    written: Option<T>,
}

impl Bodies<'_> {
    /// What `writer` makes of each batch of functions, in no useful order.
    pub(crate) fn write<W: BatchWriter>(&mut self, writer: &W) -> Result<Vec<W::Written>, Setback> {
        // Which functions have effects is known only once all are checked, so some chunks need a second turn.
        let alone = (0..self.chunks.len()).filter(|&index| self.chunks[index].stands_alone);
        let first = self.write_chunks(alone.collect(), writer)?;
        let assumed = self.has_effects.clone();
        let calls = first.iter().flat_map(|outcome| &outcome.calls);
        subset::spread_effects(calls.chain(&self.checked.calls), &mut self.has_effects);
        let (mut all, mut again) = (Vec::new(), Vec::new());
        for Outcome { index, calls, warnings, written } in first {
            self.warnings[index] = warnings;
            let mut callees = calls.iter().flat_map(|calls| &calls.callees);
            match written {
                Some(written) if callees.all(|&id| assumed[id] == self.has_effects[id]) => {
                    all.push(written)
                }
                _ => again.push(index),
            }
        }
        all.extend(self.write_chunks(again, writer)?.into_iter().filter_map(|it| it.written));

        let scratch = Arena::new();
        let mut cx = Analysis::new(&scratch, self.dialect, Cow::Borrowed(self.program));
        let constant_budget = self.constant_budget - self.budget_of_a_chunk() * self.chunks_alone();
        let batch =
            flatten::functions(&mut cx, self.checked.clone(), &self.has_effects, constant_budget);
        cx.stop_on_errors()?;
        all.push(writer.write(&batch, &scratch));
        Ok(all)
    }

    fn chunks_alone(&self) -> u64 {
        self.chunks.iter().filter(|chunk| chunk.stands_alone).count() as u64
    }

    fn budget_of_a_chunk(&self) -> u64 {
        self.constant_budget / self.chunks.len().max(1) as u64
    }

    fn write_chunks<W: BatchWriter>(
        &self,
        indices: Vec<usize>,
        writer: &W,
    ) -> Result<Vec<Outcome<W::Written>>, Setback> {
        let outcomes = parallel::map_with_scratch(&indices, |&index, scratch| {
            self.write_chunk(index, writer, scratch)
        });
        let (mut done, mut entangled) = (Vec::new(), Vec::new());
        for (index, outcome) in indices.into_iter().zip(outcomes) {
            match outcome {
                Some(outcome) => done.push(outcome),
                None => entangled.push(index),
            }
        }
        if entangled.is_empty() { Ok(done) } else { Err(Setback::Entangled(entangled)) }
    }

    /// None if the chunk has errors, or cannot stand alone.
    fn write_chunk<W: BatchWriter>(
        &self,
        index: usize,
        writer: &W,
        scratch: &Arena,
    ) -> Option<Outcome<W::Written>> {
        let chunk = &self.chunks[index];
        let lowered = prelude::lower_portable(scratch, chunk.trees, self.sources);
        let mut cx = Analysis::new(scratch, self.dialect, Cow::Borrowed(self.program));
        cx.diagnostics = lowered.diagnostics;
        cx.stop_on_errors().ok()?;
        let mut checked = subset::chunk(&mut cx, self.file, chunk.bodies.clone(), &lowered.trees)?;
        cx.stop_on_errors().ok()?;
        let calls = std::mem::take(&mut checked.calls);
        let mut written = None;
        if calls.iter().all(|calls| self.has_effects[calls.caller] || !calls.has_effects) {
            let batch =
                flatten::functions(&mut cx, checked, &self.has_effects, self.budget_of_a_chunk());
            cx.stop_on_errors().ok()?;
            written = Some(writer.write(&batch, scratch));
        }
        Some(Outcome { index, calls, warnings: cx.diagnostics, written })
    }
}
