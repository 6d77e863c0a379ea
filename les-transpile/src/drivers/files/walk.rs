//! Finding the source files under folders.

use std::path::{Path, PathBuf};

use les_core::Diagnostic;
use walkdir::{DirEntry, WalkDir};

use super::{errors, real_path};
use crate::message::io_error;
use crate::pipeline::Language;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    /// The path from the folder that was named; for a file that was named, its name.
    pub(crate) relative: PathBuf,
    /// Whether the user named the file itself, rather than a folder above it.
    pub(crate) is_named: bool,
}

impl SourceFile {
    pub(crate) fn named(path: &Path) -> Self {
        let relative = path.file_name().map_or(path, Path::new).into();
        SourceFile { path: path.into(), relative, is_named: true }
    }

    /// Standard input may come from a file too.
    pub(super) fn real_path(&self) -> PathBuf {
        real_path(if self.path.as_os_str() == "-" { Path::new("/dev/stdin") } else { &self.path })
    }
}

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) files: Vec<SourceFile>,
    pub(crate) problems: Vec<Diagnostic>,
    /// The folders that were walked, and the links in them that lead nowhere.
    pub(crate) passed: Vec<PathBuf>,
}

impl Found {
    /// Leaves out the files in folders that only hold macros for the others.
    pub(crate) fn drop_libraries(&mut self, macro_files: &[PathBuf]) {
        if !macro_files.is_empty() {
            let libraries: Vec<_> = macro_files.iter().map(|path| real_path(path)).collect();
            self.files.retain(|file| file.is_named || !libraries.contains(&file.real_path()));
        }
    }
}

pub(crate) fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.')
}

/// Whether a walk takes this file. Rust and JSON files must be asked for.
pub(crate) fn is_source(path: &Path, asked_for: Option<Language>) -> bool {
    match (Language::of_path(path), asked_for) {
        (None, _) => false,
        (found, Some(Language::Rust | Language::Json)) => found == asked_for,
        (Some(Language::Rust | Language::Json), _) => false,
        (Some(_), None) | (Some(Language::Les2), _) => true,
        (found, _) => found == asked_for,
    }
}

/// The files among `inputs` and under the folders among them, in an order that is the same on every
/// machine. Links are followed; hidden names and the folder `output` are passed over.
pub(crate) fn find_sources(
    inputs: &[PathBuf],
    language: Option<Language>,
    output: Option<&Path>,
) -> Found {
    let mut found = Found::default();
    for input in inputs {
        if input.is_dir() {
            walk(input, language, output, &mut found);
        } else {
            found.files.push(SourceFile::named(input));
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    found.files.retain(|file| seen.insert((file.path.clone(), file.relative.clone())));
    found
}

fn walk(folder: &Path, language: Option<Language>, output: Option<&Path>, found: &mut Found) {
    let output = output.map(real_path);
    let is_passed_over = |entry: &DirEntry| {
        is_hidden(entry.path())
            || output.is_some()
                && entry.file_type().is_dir()
                && entry.path().canonicalize().ok() == output
    };
    let before = (found.files.len(), found.problems.len());
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    for entry in entries.filter_entry(|entry| entry.depth() == 0 || !is_passed_over(entry)) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_source(entry.path(), language) => {
                let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path()).into();
                found.files.push(SourceFile { path: entry.into_path(), relative, is_named: false });
            }
            Ok(entry) if entry.file_type().is_dir() => found.passed.push(entry.into_path()),
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                if !is_hidden(path) {
                    found.passed.push(path.to_owned());
                }
                let matters = path.is_dir() || is_source(path, language);
                found.problems.extend(match (error.loop_ancestor(), error.io_error()) {
                    _ if !matters || error.depth() > 0 && is_hidden(path) => None,
                    (Some(ancestor), _) => Some(errors::link_loop(path, ancestor)),
                    (_, cause) => cause.map(|cause| io_error("read", path.display(), cause)),
                });
            }
        }
    }
    if before == (found.files.len(), found.problems.len()) {
        found.problems.push(errors::no_sources(folder));
    }
}
