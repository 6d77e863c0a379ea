//! What another crate could name.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::imports::Gives;
use super::{Def, DefKind, Space, Visibility};
use crate::check::Program;

impl<'a> Program<'a> {
    /// The shortest public path of each of a crate's items that has one. The first written wins a tie.
    pub(crate) fn public_paths(&mut self, root: Def) -> FxHashMap<Def, Vec<&'a str>> {
        let (mut paths, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut waiting = VecDeque::from([(root, Vec::new())]);
        while let Some((module, path)) = waiting.pop_front() {
            if self.is_library(module)
                || self[module].kind != DefKind::Module
                || !seen.insert(module)
            {
                continue;
            }
            for name in self.names_in(module) {
                for space in [Space::Types, Space::Values] {
                    let entry = self.lookup(module, name, space).ok().flatten();
                    let Some(def) =
                        entry.filter(|it| it.visibility == Visibility::Public).map(|it| it.def)
                    else {
                        continue;
                    };
                    let own = [&path[..], &[name]].concat();
                    if self[def].kind == DefKind::Module {
                        waiting.push_back((def, own));
                    } else if !self.is_library(def) {
                        paths.entry(def).or_insert(own);
                    }
                }
            }
            for index in self[module].imports.clone() {
                let import = &self.names.imports[index];
                if import.gives == Gives::Everything
                    && import.visibility == Visibility::Public
                    && let Some(source) = self.imported(index, Space::Types)
                {
                    waiting.push_front((source, path.clone()));
                }
            }
        }
        paths
    }
}
