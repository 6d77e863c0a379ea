//! What rustc does before it looks at types: `cfg`, modules in files, and macros. It runs on the
//! expanded trees, ahead of lowering, and only for code that we check ourselves.

mod built_in;
mod cfg;
mod matcher;
mod modules;
mod rules;
mod run;
#[cfg(feature = "portable")]
mod testing;
mod transcribe;
mod walk;

use std::path::{Path, PathBuf};

use les_core::internal::{Sym, any_node};
use les_core::{Arena, Diagnostic, Limits, Node, Sources};

use super::Edition;
use crate::expand::engine::{Files, FreshNumbers};
use crate::expand::hygiene::{self, Surroundings};
use crate::expand::surface::Item;
pub(crate) use cfg::Cfg;
#[cfg(feature = "cli")]
pub(crate) use testing::GAVE_ERROR;
#[cfg(feature = "portable")]
pub(crate) use testing::{Test, find_tests, harness};
use walk::Walk;

#[derive(Clone, Copy)]
pub(crate) struct Setting<'a, 's> {
    pub(crate) arena: &'a Arena,
    pub(crate) limits: &'s Limits,
    pub(crate) cfg: &'s Cfg,
    pub(crate) edition: Edition,
    /// How files are opened, and the path of the crate's root. Without them, none can be.
    pub(crate) files: Option<(&'a dyn Files, &'s Path)>,
}

/// The trees mean nothing if there is a diagnostic.
pub(crate) struct Prepared<'a> {
    pub(crate) trees: Vec<Node<'a>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) opened: Vec<PathBuf>,
}

/// The items of a crate, with no `cfg`, no `mod name;` and no macro but those of std that the checker knows.
pub(crate) fn prepare<'a>(
    setting: Setting<'a, '_>,
    sources: &mut Sources<'a>,
    items: &[Node<'a>],
) -> Prepared<'a> {
    let mut walk = Walk::new(setting, sources);
    let mut trees = walk.crate_root(items);
    let Walk { diagnostics, opened, has_expanded, .. } = walk;
    if has_expanded && diagnostics.is_empty() {
        trees = with_hygiene(setting.arena, sources, &trees);
    }
    Prepared { trees, diagnostics, opened }
}

fn with_hygiene<'a>(arena: &'a Arena, sources: &Sources<'a>, trees: &[Node<'a>]) -> Vec<Node<'a>> {
    let (mut functions, mut numbers) = (rustc_hash::FxHashSet::default(), FreshNumbers::default());
    numbers.avoid(arena.builder().alloc_nodes(trees));
    for &tree in trees {
        any_node(tree, &mut |node| {
            let function = Item::of(node).filter(|_| node.head() == Sym::Fn);
            functions.extend(function.and_then(|it| it.name(&arena.builder())?.as_id()));
            false
        });
    }
    let around = Surroundings { sources, functions: &functions, allows_shadowing: true };
    hygiene::rename(arena, trees, &around, || numbers.next()).0
}
