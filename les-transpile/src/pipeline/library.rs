//! A file of macros that is read once, and then serves many jobs.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use les_core::{Node, Sources};

use super::job::Staged;
use super::{Job, errors};
use crate::check::comptime::{Comptime, Plans};
use crate::emit::rust::show_line;
use crate::expand::engine::{Definition, Frozen, Prelude};

pub(crate) struct Library<'a> {
    pub(super) engine: Frozen<'a>,
    pub(super) plans: Plans<'a>,
    sources: Sources<'a>,
}

/// How much is known of a library's code once it is loaded.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Checking {
    WhenRun,
    All,
}

/// What stands between the stages and the file system.
pub(crate) enum Store {
    /// These paths and contents are all the files there are.
    Embedded(&'static [(&'static str, &'static [u8])]),
    /// Each file that has been read.
    Recorded(Mutex<Vec<(PathBuf, Vec<u8>)>>),
}

impl Store {
    pub(super) fn record(&self, path: &Path, bytes: &[u8]) {
        if let Store::Recorded(files) = self {
            files
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push((path.to_owned(), bytes.to_vec()));
        }
    }

    /// Whether each file that has been read is still the same.
    pub(crate) fn is_current(&self) -> bool {
        let Store::Recorded(files) = self else { return true };
        let files = files.lock().unwrap_or_else(PoisonError::into_inner);
        files.iter().all(|(path, old)| std::fs::read(path).is_ok_and(|new| new == *old))
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store").finish_non_exhaustive()
    }
}

impl<'a> Library<'a> {
    /// The definitions for calls of `name`.
    pub(crate) fn macros(&self, name: &str) -> impl Iterator<Item = &Definition<'a>> {
        self.engine.definitions().filter(move |it| it.name == name && it.pattern.tree().is_call())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.engine.definitions().map(|definition| definition.name)
    }

    /// The `define` as it stands in its file, with its comments.
    pub(crate) fn as_written(&self, definition: &Definition<'a>) -> Node<'a> {
        let mut trees = self.engine.files.iter().copied().flatten().copied();
        trees.find(|tree| tree.span() == definition.written.span()).unwrap_or(definition.written)
    }
}

impl<'a> Job<'a> {
    /// Reads and expands a file of macros, which is all that this job does.
    pub(crate) fn load_library(&mut self, path: &Path, checking: Checking) -> Staged<Library<'a>> {
        self.dependencies.push(path.to_owned());
        let trees = self.read_file(path)?;
        let (mut cx, comptime) =
            (self.start_engine(Prelude::Ours), Comptime::new(show_line, Plans::default()));
        cx.set_evaluator(comptime.clone());
        if let Some(&stray) = cx.expand_input(&trees).first() {
            cx.report(errors::code_in_macro_file(stray));
        }
        let definitions: Vec<_> = cx.freeze().definitions().cloned().collect();
        let plans = comptime.prepare(&mut cx, &definitions, checking == Checking::All);
        let (engine, rest) = (cx.freeze(), cx.finish());
        (self.sources, self.dependencies) = (rest.sources, rest.dependencies);
        self.accept(Library { engine, plans, sources: self.sources.clone() }, rest.diagnostics)
    }

    /// Gives the job the macros of `library`. It must not have read anything yet.
    pub(crate) fn start_from(&mut self, library: &'a Library<'a>) {
        (self.library, self.sources) = (Some(library), library.sources.clone());
    }
}
