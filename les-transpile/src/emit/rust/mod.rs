//! The Rust back end. Each few items are lowered, desugared and printed before the next are touched,
//! so their trees stay in the cache and several cores can share a file.

mod desugar;
mod errors;
#[cfg(feature = "comptime")]
mod line;
mod print;
pub(crate) mod unexpanded;

use std::sync::OnceLock;

use les_core::internal::Sym;
use les_core::{Arena, Diagnostic, Node};

use crate::emit::{Emitted, FileOptions, Options, Setting, Threads, in_chunks};
use crate::expand::surface::Item;
use crate::lower::prelude;
use crate::lower::resolve::Declarations;
#[cfg(feature = "comptime")]
pub(crate) use line::show_line;
use print::Surroundings;
#[cfg(feature = "rewrite")]
pub(crate) use print::parens;

pub(crate) fn translate_file<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    file: &FileOptions<'_>,
) -> Emitted {
    let FileOptions { sources, marks, .. } = *file;
    translate(
        arena,
        trees,
        &Options { sources, marks, threads: Threads::AllCores, setting: Setting::File },
    )
}

/// Lowers expanded trees and writes them as Rust.
pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let found = OnceLock::new();
    let declarations = || {
        found.get_or_init(|| {
            Declarations::of(&prelude::outline(arena, trees, options.sources).trees)
        })
    };
    let has_main = || declarations().has_main();
    let translate_part = |part: std::ops::Range<usize>, scratch: &Arena| {
        let previous = part.start.checked_sub(1).map(|index| trees[index]);
        let lowered = prelude::lower_for_rust(scratch, &trees[part], options.sources);
        let mut diagnostics = lowered.diagnostics;
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Emitted { diagnostics, ..Emitted::default() };
        }
        if options.setting == Setting::File {
            let stray = lowered.trees.iter().find(|&&tree| !print::is_item(tree));
            diagnostics.extend(stray.map(|&stray| errors::outside_a_function(stray, has_main())));
        }
        let file = || declarations();
        let plain = desugar::desugar(scratch, &lowered.trees, options, &file);
        let mut emitted = print::print(&plain, Surroundings { previous, options });
        emitted.diagnostics.extend(diagnostics);
        emitted
    };
    // Statements share their variables, so only a file of items can be cut into parts.
    if options.setting == Setting::File && trees.iter().all(|&tree| starts_an_item(tree)) {
        Emitted::concat(in_chunks(trees.len(), options.threads, translate_part))
    } else {
        translate_part(0..trees.len(), &Arena::new())
    }
}

/// Whether `tree` is an item, or a macro's call or raw text that is taken to give some.
fn starts_an_item(tree: Node<'_>) -> bool {
    Item::of(tree).is_some()
        || matches!(tree.head(), Sym::Of | Sym::RawText)
        || tree.sym() == Sym::Missing
}
