//! The engine as a file of macros has left it, so that many inputs can start from there.

use std::sync::Arc;

use les_core::{Arena, Limits, Node, Sources};

use super::declared::Declared;
use super::fresh::FreshNumbers;
use super::scope::Scope;
use super::{Context, Definition, Setup};

pub(crate) struct Frozen<'a> {
    scope: Scope<'a>,
    limits: &'a Limits,
    numbers: FreshNumbers<'a>,
    declared: Arc<Declared<'a>>,
    pub(crate) files: Vec<&'a [Node<'a>]>,
}

impl<'a> Frozen<'a> {
    pub(crate) fn definitions(&self) -> impl Iterator<Item = &Definition<'a>> {
        self.scope.definitions()
    }
}

impl<'a> Context<'a> {
    pub(crate) fn freeze(&mut self) -> Frozen<'a> {
        self.numbers.search();
        Frozen {
            declared: Arc::clone(self.declared()),
            scope: self.scope.clone(),
            limits: self.setup.limits,
            numbers: self.numbers.clone(),
            files: self.files.clone(),
        }
    }

    /// `sources` start with those that the frozen engine had.
    pub(crate) fn thaw(
        frozen: &Frozen<'a>,
        arena: &'a Arena,
        setup: Setup<'a>,
        sources: Sources<'a>,
        paths: &[std::path::PathBuf],
    ) -> Self {
        Context {
            scope: frozen.scope.clone(),
            numbers: frozen.numbers.clone(),
            declared: Arc::clone(&frozen.declared),
            files: frozen.files.clone(),
            ..Context::new(arena, Setup { limits: frozen.limits, ..setup }, sources, paths)
        }
    }
}
