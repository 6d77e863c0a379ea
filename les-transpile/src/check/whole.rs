//! Checks all of a crate or of the library, and not only what is used.

use super::Program;
use super::names::{Def, DefKind};
use super::program::Memo;

impl Program<'_> {
    /// Whether the code of `def` gets the checks that only find faults. The library has them in its test.
    pub(super) fn is_thorough(&self, def: Def) -> bool {
        self.doubts_library || !self.is_library(def)
    }

    /// Checks each item in a module, and gives the number of bodies.
    pub(crate) fn check_all(&mut self, module: Def) -> usize {
        self.doubts_library |= self.is_library(module);
        let (mut rest, mut bodies) = (vec![module], 0);
        while let Some(def) = rest.pop() {
            match self[def].kind {
                DefKind::Struct | DefKind::Enum => _ = self.adt(def),
                DefKind::Impl => _ = self.header(def),
                DefKind::Function if !self.has_body(def) => _ = self.signature(def),
                _ if self.has_body(def) => bodies += usize::from(self.body(def).is_ok()),
                _ => {}
            }
            if matches!(self[def].kind, DefKind::Impl) {
                self.check_members(def);
            }
            rest.extend(self.members(def).into_iter().rev());
            rest.extend(self.derived_impls(def));
        }
        bodies
    }

    /// If the crate needs something that we lack, finds all that it needs, and gives each cause one
    /// message with all its places.
    #[cfg(feature = "portable")]
    pub(crate) fn list_all_that_is_lacking(&mut self, root: Def) {
        use super::errors::is_lack;
        if !self.diagnostics.iter().any(is_lack) {
            return;
        }
        let mut all = std::mem::take(&mut self.diagnostics);
        self.check_all(root);
        all.extend(self.diagnostics.drain(..).filter(is_lack));
        all.sort_by_key(|it| it.span().start());
        all.dedup_by(|a, b| a.span() == b.span() && a.message() == b.message());
        for next in all {
            match self
                .diagnostics
                .iter_mut()
                .find(|it| is_lack(&next) && it.message() == next.message())
            {
                Some(first) => *first = first.clone().with_label(next.span(), "also needed here"),
                None => self.diagnostics.push(next),
            }
        }
    }

    /// The places of those whose bodies have been asked for.
    pub(crate) fn used_library_functions(&mut self) -> Vec<String> {
        let mut places = Vec::new();
        for def in self.defs() {
            if self.is_library(def)
                && self[def].kind == DefKind::Function
                && matches!(self.facts(def).body, Memo::Known(..))
            {
                places.push(self.library_place(self[def].node.span()));
            }
        }
        places
    }

    /// An `impl` has each member of its trait that has no default.
    fn check_members(&mut self, def: Def) {
        let Some(of_trait) = self.header(def).of_trait else { return };
        for member in self.members(of_trait.def) {
            if !self.has_body(member) && self.member(def, self[member].name).is_none() {
                self.fail_in(def, super::errors::lacks_member(&self[def], self[member].name));
            }
        }
    }
}
