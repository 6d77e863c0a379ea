//! The bodies of functions, printed ahead of the file that holds them.

use les_core::Arena;

use super::{CSharp, Model, Needs};
use crate::check::Dialect;
use crate::check::subset::program::Program;
use crate::emit::c_family::curly::{self, Options, Printed};
use crate::emit::c_family::flat::Batch;
use crate::emit::c_family::{Backend, BatchWriter, ItemNames};

pub(super) struct Functions<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) names: &'a ItemNames<'a>,
    pub(super) model: Model,
    pub(super) options: &'a Options<'a>,
}

pub(super) struct Written {
    /// With the index of each function.
    pub(super) bodies: Vec<(usize, Printed)>,
    pub(super) needs: Needs,
}

impl BatchWriter for Functions<'_> {
    type Written = Written;

    fn write<'s>(&'s self, batch: &'s Batch<'s>, scratch: &'s Arena) -> Written {
        let mut csharp = CSharp::new(scratch, self.program, self.names, self.model, &batch.locals);
        let depth = if self.program.main.is_some() { 2 } else { 1 };
        let each = batch.definitions.iter().map(|definition| {
            let lines = csharp.definition(definition);
            (definition.function, curly::print_ahead(&lines, depth, Dialect::CSharp, self.options))
        });
        Written { bodies: each.collect(), needs: csharp.needs }
    }
}
