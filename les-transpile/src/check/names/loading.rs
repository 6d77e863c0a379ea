//! Reads the library's files, and the code that we write for derives.

use les_core::{Diagnostic, Limits, Node, Span};

use super::{Def, Space};
use crate::check::{Program, errors, library};
use crate::lower::prelude;
use crate::read::rust::read_file;

impl<'a> Program<'a> {
    /// The items in the file of one of the library's modules.
    pub(super) fn load_module(&mut self, module: Def) -> &'a [Node<'a>] {
        let path = if module == Def::LIBRARY { "lib".into() } else { self.path(module) };
        let path = path.replace("::", "/");
        match library::file(&path) {
            Some(text) => self.read_own_code(module, &path, text),
            None => {
                let missing = Diagnostic::error(self[module].node, "this module has no file");
                self.fail_in(module, missing);
                &[]
            }
        }
    }

    /// The core trees of Rust that we wrote for `owner`.
    pub(super) fn read_own_code(
        &mut self,
        owner: Def,
        name: &str,
        text: &'a str,
    ) -> &'a [Node<'a>] {
        let (arena, sources) = (self.arena(), &mut self.names.sources);
        let builder = arena.builder();
        let (trees, mut faults) = match sources.add(builder.alloc_str(name), text) {
            Ok(source) => read_file(arena, source, sources, &Limits::default()),
            Err(fault) => (Vec::new(), vec![fault]),
        };
        let lowered = prelude::lower(arena, &trees, sources);
        faults.extend(lowered.diagnostics);
        for fault in faults.into_iter().filter(Diagnostic::is_error) {
            self.fail_in(owner, fault);
        }
        builder.alloc_nodes(&lowered.trees)
    }

    /// The file and the line of a span in the library.
    pub(in crate::check) fn library_place(&self, span: Span) -> String {
        match self.names.sources.locate(span) {
            Some(place) => format!("{}.rs:{}:{}", place.file_name(), place.line(), place.column()),
            None => "an unknown place".into(),
        }
    }

    pub(crate) fn library_root(&self) -> Def {
        Def::LIBRARY
    }

    /// A path from the library's root, public or not. It may end in a member of a trait, or of a
    /// type's own `impl`.
    pub(crate) fn library_item(&mut self, path: &str) -> Option<Def> {
        let path = self.arena().builder().alloc_str(path);
        let (mut def, mut names) = (Def::LIBRARY, path.split("::").peekable());
        while let Some(name) = names.next() {
            let found = match names.peek() {
                Some(_) => self.lookup(def, name, Space::Types).ok().flatten().map(|it| it.def),
                None => self.find(def, name),
            };
            def = found.or_else(|| self.inherent_member(def, name))?;
        }
        Some(def)
    }

    /// An item without which the language does not work.
    pub(in crate::check) fn needed_item(&mut self, path: &str) -> Def {
        self.library_item(path).unwrap_or_else(|| {
            let why = Diagnostic::error(Span::NONE, "it is missing");
            self.fail(errors::in_library(path, &why));
            Def::LIBRARY
        })
    }
}
