//! Hygiene: a variable or a label that a hygienic template binds never captures or hides another's.
//!
//! Nothing is renamed while macros run, so they paste, match and print names as those were written.
//! Each node's span tells which expansion made it. This last pass works out, by name and by that
//! mark, what each use means, and renames a template's variable only where Rust, which goes by the
//! name alone, would see another.

mod rename;
mod scopes;

use les_core::internal::{Sym, any_node, deep};
use les_core::{Arena, Diagnostic, Name, Node, Sources};
use rustc_hash::FxHashSet;

use super::surface::Position;
use rename::Renamer;

/// What hygiene needs to know besides the trees.
pub(crate) struct Surroundings<'a, 's> {
    pub(crate) sources: &'s Sources<'a>,
    /// The functions that the input declares or imports.
    pub(crate) functions: &'s FxHashSet<Name<'a>>,
    /// False for a target in which no variable may have the name of an earlier one.
    pub(crate) allows_shadowing: bool,
}

/// `trees` with a number from `fresh` in each name that would clash, and any warnings.
pub(crate) fn rename<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    around: &Surroundings<'a, '_>,
    fresh: impl FnMut() -> u64,
) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
    let has_mark =
        &mut |node: Node<'a>| node.as_id().is_some() && around.sources.mark(node.span()).is_some();
    let marked: Vec<_> =
        (0..trees.len()).filter(|&index| any_node(trees[index], has_mark)).collect();
    let (mut renamer, mut trees) = (Renamer::new(arena.builder(), around), trees.to_vec());
    for &index in &marked {
        renamer.statement(trees[index]);
    }
    if renamer.name_the_clashes(fresh) {
        for &index in &marked {
            trees[index] = renamer.statement(trees[index]);
        }
    }
    (trees, renamer.warnings)
}

/// Calls `found` with each name that `node` binds as a variable, as far as shows before its macros run.
pub(crate) fn bound_names<'a>(
    position: Position,
    node: Node<'a>,
    found: &mut (impl FnMut(Name<'a>) + Send),
) {
    match node.as_id() {
        Some(name) if position.binds(node) => found(name),
        _ if node.is_call() && node.head() != Sym::Dollar => {
            let parts = position.parts(node);
            for (index, &part) in node.parts().iter().enumerate() {
                deep(|| bound_names(parts.at(index), part, found));
            }
        }
        _ => {}
    }
}
