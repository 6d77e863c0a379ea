//! Choosing outputs so that none replaces an input or another output.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use les_core::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Found, SourceFile, errors, real_path};

/// Gives each file its place under `folder`. Files that would share a place are left out.
pub(crate) fn mirror(found: &mut Found, folder: &Path, extension: &str) -> Vec<PathBuf> {
    let output = |file: &SourceFile| folder.join(file.relative.with_extension(extension));
    let mut owners = FxHashMap::default();
    let mut contested = FxHashSet::default();
    for file in &found.files {
        if let Some(first) = owners.insert(output(file), &file.path) {
            found.problems.push(errors::same_output(first, &file.path, &output(file)));
            contested.insert(output(file));
        }
    }
    found.files.retain(|file| !contested.contains(&output(file)));
    found.files.iter().map(output).collect()
}

/// Knows the inputs of a run, under whatever names and links they are reached.
pub(crate) struct Guard<'f> {
    files: &'f [SourceFile],
    real_paths: OnceLock<FxHashSet<PathBuf>>,
}

impl<'f> Guard<'f> {
    pub(crate) fn new(files: &'f [SourceFile]) -> Self {
        Guard { files, real_paths: OnceLock::new() }
    }

    /// Refuses an output that is one of the inputs, or one of the files that went into it.
    pub(crate) fn check(&self, output: &Path, read: &[PathBuf]) -> Result<(), Diagnostic> {
        let target = real_path(output);
        if !target.is_file() {
            return Ok(());
        }
        let inputs =
            self.real_paths.get_or_init(|| self.files.iter().map(SourceFile::real_path).collect());
        if inputs.contains(&target) || read.iter().any(|path| real_path(path) == target) {
            return Err(errors::replaces_input(output));
        }
        Ok(())
    }
}
