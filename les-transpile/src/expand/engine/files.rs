//! Included files. The engine itself opens none.

use std::path::{Path, PathBuf};

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use super::{Context, errors};

impl<'a> Context<'a> {
    /// The path that `name` means in the file that holds `call`. It becomes a dependency.
    pub(crate) fn resolve_path(&mut self, call: Node<'a>, name: &str) -> PathBuf {
        let holder = self.path_of(call);
        let path = holder.parent().unwrap_or(Path::new("")).join(name);
        self.dependencies.add(&path);
        path
    }

    fn path_of(&self, node: Node<'a>) -> PathBuf {
        let place = self.sources.locate(node.span());
        place.map(|place| self.dependencies.path_of(place.file_name())).unwrap_or_default()
    }

    pub(crate) fn include_bytes(&mut self, call: Node<'a>, path: &Path) -> Option<&'a [u8]> {
        let bytes = self.setup.files.bytes(path).map_err(|error| vec![error]);
        let bytes = self.or_report(call, bytes)?;
        self.budget.spend_text(bytes.len());
        Some(self.builder().alloc_bytes(&bytes))
    }

    pub(crate) fn include_text(&mut self, call: Node<'a>, path: &Path) -> Option<&'a str> {
        let text = self.setup.files.text(path, self.builder().arena(), &mut self.sources);
        let text = self.or_report(call, text)?;
        self.budget.spend_text(text.len());
        Some(text)
    }

    /// The expanded trees of a file.
    pub(crate) fn include_trees(&mut self, call: Node<'a>, path: &Path) -> Option<&'a [Node<'a>]> {
        /// Opening a file takes about as long as making this many nodes.
        const COST_OF_OPENING: usize = 500;
        let files = self.setup.files;
        let (holder, included) = (files.identity(&self.path_of(call)), files.identity(path));
        let outer = self.including.len();
        if outer == 0 {
            self.including.push(holder);
        }
        let trees = if self.including.contains(&included) {
            Err(vec![errors::includes_itself(call, path)])
        } else {
            files.trees(path, self.builder().arena(), &mut self.sources)
        };
        self.including.push(included);
        let expanded = self.or_report(call, trees).map(|trees| {
            self.budget.spend(COST_OF_OPENING);
            trees.iter().for_each(|&tree| self.budget.spend_tree(tree));
            // A file of comments alone is an empty splice, which only the caller's list can place.
            let has_code = trees.iter().any(|tree| tree.args_of(Sym::Splice) != Some(&[]));
            if has_code { self.expand_file(&trees) } else { self.builder().alloc_nodes(&trees) }
        });
        self.including.truncate(outer);
        expanded
    }

    fn or_report<T>(&mut self, call: Node<'a>, result: Result<T, Vec<Diagnostic>>) -> Option<T> {
        let report = |faults: Vec<_>| {
            for fault in faults {
                self.report(errors::in_include(fault, call));
            }
        };
        result.map_err(report).ok()
    }
}
