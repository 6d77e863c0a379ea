use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

/// The files that an expansion has used, each once, in order.
#[derive(Clone, Default)]
pub(super) struct Dependencies {
    pub(super) paths: Vec<PathBuf>,
    known: FxHashSet<PathBuf>,
    /// A source's name has lost whatever in its path is not Unicode.
    by_lossy_name: FxHashMap<String, PathBuf>,
}

impl Dependencies {
    pub(super) fn add(&mut self, path: &Path) {
        if self.known.insert(path.to_owned()) {
            self.paths.push(path.to_owned());
            if path.to_str().is_none() {
                self.by_lossy_name
                    .entry(path.to_string_lossy().into_owned())
                    .or_insert(path.to_owned());
            }
        }
    }

    /// The path of the source that has this name.
    pub(super) fn path_of(&self, name: &str) -> PathBuf {
        self.by_lossy_name.get(name).cloned().unwrap_or_else(|| name.into())
    }
}
