//! The keys of helper attributes. One that no generator asks for is a slip.

use std::sync::Arc;

use les_core::internal::{Sym, any_node};
use les_core::{Capture, Diagnostic, Name, Node};
use rustc_hash::FxHashSet;

use super::Session;
use super::code::key_of;
use crate::expand::engine::Definition;
use crate::expand::surface::last_name;

/// The paths that `has`, `get` and `all` have been given, or are written with.
#[derive(Clone, Default)]
pub(super) struct Asked<'a> {
    paths: Arc<FxHashSet<&'a str>>,
    /// How many of the files have been searched.
    files: usize,
}

impl<'a> Asked<'a> {
    pub(super) fn has(&self, path: &str) -> bool {
        self.paths.contains(path)
    }

    pub(super) fn add(&mut self, path: &'a str) {
        Arc::make_mut(&mut self.paths).insert(path);
    }

    /// The keys that are asked for right under `parent`.
    fn keys<'s>(&'s self, parent: &'s str) -> impl Iterator<Item = &'s str> {
        self.paths
            .iter()
            .filter_map(move |path| path.strip_prefix(parent)?.strip_prefix('.')?.split('.').next())
    }

    fn check(&self, parent: &str, attribute: Node<'_>, faults: &mut Vec<Diagnostic>) {
        if self.has(parent) || attribute.head() == Sym::Assign {
            return;
        }
        for &argument in attribute.args() {
            let Some(key) = key_of(argument) else { continue };
            let name = key.as_id().map_or("", Name::unescaped);
            if self.keys(parent).any(|known| known == name) {
                self.check(&format!("{parent}.{name}"), argument, faults);
                continue;
            }
            let mut keys: Vec<_> = self.keys(parent).collect();
            keys.sort_unstable();
            keys.dedup();
            let error = Diagnostic::error(key, format!("`{parent}` has no key `{name}`"));
            let distance = |known: &str| strsim::osa_distance(known, name);
            faults.push(match keys.iter().min_by_key(|known| distance(known)) {
                None => error.with_help("it takes none"),
                Some(near) if distance(near) <= name.len().div_ceil(3) => {
                    error.with_help(format!("did you mean `{near}`?"))
                }
                Some(near) => {
                    error.with_help(format!("the nearest is `{near}`, of `{}`", keys.join("`, `")))
                }
            });
        }
    }
}

impl<'a> Session<'a, '_> {
    /// A path that is written in a file counts as asked for, so that several macros can share an attribute.
    pub(super) fn note_written_paths(&mut self) {
        let asked = &mut self.state.plans.asked;
        let files = self.cx.files();
        let mut paths = Vec::new();
        for &tree in files[asked.files.min(files.len())..].iter().copied().flatten() {
            any_node(tree, &mut |node| {
                if let (Some(method), &[path]) =
                    (node.target().filter(|it| it.head() == Sym::Dot), node.args())
                    && last_name(method)
                        .is_some_and(|name| matches!(name.as_str(), "has" | "get" | "all"))
                {
                    paths.extend(path.as_str());
                }
                false
            });
        }
        asked.files = files.len();
        paths.into_iter().for_each(|path| asked.add(path));
    }

    pub(super) fn refuse_unknown_keys(
        &mut self,
        definition: &Definition<'a>,
        captures: &[(Name<'a>, Capture<'a>)],
    ) {
        let helpers: Vec<_> = definition.helpers().map(Name::unescaped).collect();
        if helpers.is_empty() {
            return;
        }
        self.note_written_paths();
        let (asked, mut faults) = (&self.state.plans.asked, Vec::new());
        for &tree in captures.iter().flat_map(|(_, capture)| capture.nodes()) {
            any_node(tree, &mut |node| {
                for &attribute in node.attrs() {
                    let name = key_of(attribute).and_then(Node::as_id).map(Name::unescaped);
                    if let Some(name) = name.filter(|name| helpers.contains(name)) {
                        asked.check(name, attribute, &mut faults);
                    }
                }
                false
            });
        }
        faults.into_iter().for_each(|fault| self.cx.report(fault));
    }
}
