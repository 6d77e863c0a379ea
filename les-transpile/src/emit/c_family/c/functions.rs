//! The bodies of functions, printed ahead of the file that holds them.

use les_core::Arena;

use super::C;
use super::needs::Needs;
use crate::check::Dialect;
use crate::check::subset::program::Program;
use crate::check::subset::types::Ty;
use crate::emit::c_family::curly::{self, Code, Line, Options, Printed};
use crate::emit::c_family::flat::{Action, Batch, Definition};
use crate::emit::c_family::{Backend, BatchWriter, ItemNames};
use crate::pool::Pool;

pub(super) struct Functions<'a, 'n> {
    pub(super) arena: &'a Arena,
    pub(super) program: &'n Program<'n>,
    pub(super) names: &'n ItemNames<'n>,
    pub(super) options: &'n Options<'n>,
}

pub(super) struct Written<'a> {
    /// With the index of each function.
    pub(super) bodies: Vec<(usize, Printed)>,
    pub(super) needs: Needs<'a>,
}

impl<'a> BatchWriter for Functions<'a, '_> {
    type Written = Written<'a>;

    fn write<'s>(&'s self, batch: &'s Batch<'s>, scratch: &'s Arena) -> Written<'a> {
        let mut c = C::new(scratch, self.program, self.names, &batch.locals);
        let each = batch.definitions.iter().map(|it| {
            (it.function, curly::print_ahead(&c.function_body(it), 1, Dialect::C, self.options))
        });
        Written { bodies: each.collect(), needs: c.needs.copied_to(&Pool::new(self.arena)) }
    }
}

impl<'a> C<'a> {
    fn function_body(&mut self, definition: &Definition<'a>) -> Vec<Line<'a>> {
        let Definition { function, body, .. } = definition;
        self.current = Some(*function);
        let mut lines = self.definition(definition);
        let last = body.iter().rfind(|it| !matches!(it.action, Action::Comment(_) | Action::Blank));
        if self.program.main == self.current
            && self.program.functions[*function].result == Ty::Unit
            && !last.is_some_and(|last| matches!(last.action, Action::Return(_)))
        {
            lines.push(Code::word("return 0").statement());
        }
        lines
    }
}
