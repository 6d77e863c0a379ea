//! The C back end: a whole program as C11.

mod constants;
mod definitions;
mod file;
mod functions;
mod header;
mod helper_texts;
mod helpers;
mod initializers;
mod intrinsics;
mod needs;
mod numbers;
mod pointers;
mod print;
mod reserved;
mod statements;
mod types;
mod values;

use les_core::{Arena, Diagnostic, Node};

use super::curly::{self, Make, Options};
use super::names::{Globals, Names};
use super::statements::Variables;
use super::whole::Whole;
use crate::check::Dialect;
use crate::check::specialise::Target;
use crate::check::types::{Kind, Ty};
use crate::emit::{Emitted, Part};
use crate::pool::Pool;

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let globals = Globals::new(arena, reserved::is_reserved);
    let whole = match Whole::of(arena, trees, options, Target::C) {
        Ok(whole) => whole,
        Err(diagnostics) => return Emitted { diagnostics, ..Emitted::default() },
    };
    let mut c = C::new(whole, &globals, &options.of_crate.prefix);
    // A header must have the names and the faults of its source.
    let mut lines = c.source_file();
    if options.part == Part::Header {
        let place = trees.first().and_then(|tree| options.sources.locate(tree.span()));
        lines = c.header_file(place.map_or("", |place| place.file_name()));
    }
    Emitted { diagnostics: c.whole.warnings, ..curly::print(&lines, Dialect::C, options) }
}

/// Writes only what is used: each name that it gives out is also noted as wanted.
struct C<'a> {
    whole: Whole<'a>,
    pool: Pool<'a>,
    globals: &'a Globals<'a>,
    names: Names<'a>,
    variables: Variables<'a>,
    part: Part,
    /// What each name starts with that other code can see.
    prefix: &'a str,
    /// Whether the value at hand must be known before the program runs.
    is_static: bool,
    needs: needs::Needs<'a>,
    types: types::Types<'a>,
    functions: functions::Functions<'a>,
    constants: constants::Constants<'a>,
}

impl<'a> Make<'a> for C<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

impl<'a> C<'a> {
    fn new(whole: Whole<'a>, globals: &'a Globals<'a>, prefix: &'a str) -> Self {
        let (pool, names) = (Pool::new(whole.program.arena()), Names::new(globals));
        let (variables, part, is_static, needs, types, functions, constants) = Default::default();
        C {
            whole,
            pool,
            globals,
            names,
            variables,
            part,
            prefix,
            is_static,
            needs,
            types,
            functions,
            constants,
        }
    }

    /// A name that may stand in the header.
    fn public_name(&mut self, stem: &str) -> &'a str {
        self.names.global(self.pool.concat(&[self.prefix, stem]))
    }

    fn kind(&self, ty: Ty) -> Kind {
        self.whole.program.types.kind(ty)
    }

    /// What a reference refers to, or the element of an array or a slice.
    fn inner(&self, ty: Ty) -> Ty {
        self.whole.program.types.inner(ty)
    }

    fn fail(&mut self, diagnostic: Diagnostic) {
        self.whole.warnings.push(diagnostic);
    }
}
