//! Reads the library, and the code that we write for derives.
//!
//! A file of the library is only skimmed, when a name is first looked up in its module. Each item,
//! and each member of a trait or an `impl`, is read when its own name is.

use std::sync::Arc;

use les_core::internal::Provenance;
use les_core::{Diagnostic, Limits, Node, Source, Span};

use super::{Def, DefKind, Space};
use crate::check::{Program, errors, library};
use crate::lower::forms::Item;
use crate::lower::prelude;
use crate::read::rust::outline::{Declares, Skimmer};
use crate::read::rust::tokens::Tokens;
use crate::read::rust::{Reader, lexer, not_tokens, read_file};

pub(super) struct File<'a> {
    source: Source<'a>,
    table: Tokens,
}

/// An item of the library, by its place in the list of those that were skimmed.
#[derive(Clone, Copy)]
pub(crate) struct Unread(usize);

pub(super) struct Skimmed<'a> {
    owner: Def,
    file: Arc<File<'a>>,
    /// The indices of its first token, and of the `{` of its members.
    first: usize,
    body: usize,
    is_read: bool,
    def: Option<Def>,
}

impl<'a> Program<'a> {
    /// Skims the file of one of the library's modules.
    pub(super) fn load_module(&mut self, module: Def) {
        let path = if module == Def::LIBRARY { "lib".into() } else { self.path(module) };
        match self.open(&path.replace("::", "/"), self[module].node) {
            Ok(file) => self.skim(module, &Arc::new(file), 0),
            Err(fault) => _ = self.fail_in(module, fault),
        }
    }

    fn open(&mut self, path: &str, declared: Node<'a>) -> Result<File<'a>, Diagnostic> {
        let text = library::file(path)
            .ok_or_else(|| Diagnostic::error(declared, "this module has no file"))?;
        let source = self.names.sources.add(self.arena().builder().alloc_str(path), text)?;
        self.names.sources.set_provenance(source, Provenance::Rust);
        Ok(File { source, table: lexer::lex(text).map_err(|fault| not_tokens(fault, source))? })
    }

    /// Notes the names of the items from the token `first` on.
    pub(super) fn skim(&mut self, owner: Def, file: &Arc<File<'a>>, first: usize) {
        for item in (Skimmer { text: file.source.text(), tokens: file.table.tokens() }).items(first)
        {
            let unread = Unread(self.names.skimmed.len());
            self.names.skimmed.push(Skimmed {
                owner,
                file: file.clone(),
                first: item.first,
                body: item.body,
                is_read: false,
                def: None,
            });
            match item.declares {
                Declares::Impl { of_trait, subject } => {
                    self.add_unread_impl(of_trait, subject, unread);
                    self.names.defs[owner.index()].unread.push(("", unread));
                }
                Declares::Names(names) => {
                    for name in names {
                        self.names.defs[owner.index()].unread.push((name, unread));
                    }
                }
            }
        }
    }

    /// Declares the items of `owner` that have this name; or all, if there is none.
    pub(super) fn read_members(&mut self, owner: Def, name: Option<&str>) {
        for index in 0..self[owner].unread.len() {
            let (own, unread) = self.names.defs[owner.index()].unread[index];
            if name.is_none_or(|name| own.len() == name.len() && own == name) {
                self.read_item(unread);
            }
        }
    }

    /// Declares it, the first time.
    pub(in crate::check) fn read_item(&mut self, unread: Unread) -> Option<Def> {
        let skimmed = &mut self.names.skimmed[unread.0];
        if std::mem::replace(&mut skimmed.is_read, true) {
            return skimmed.def;
        }
        let (owner, file, first, body) =
            (skimmed.owner, skimmed.file.clone(), skimmed.first, skimmed.body);
        let tree = Reader::new(self.arena(), file.source, &file.table, &Limits::default())
            .item_alone(first);
        let tree = tree.map_err(|fault| self.fail_in(owner, fault)).ok()?;
        let node = *self.lowered(owner, &[tree]).first()?;
        let def = self.declare_item(owner, Item::of(node)?, node)?;
        if matches!(self[def].kind, DefKind::Trait | DefKind::Impl) {
            self.names.defs[def.index()].body = Some((file, body + 1));
        }
        self.names.skimmed[unread.0].def = Some(def);
        Some(def)
    }

    fn lowered(&mut self, owner: Def, trees: &[Node<'a>]) -> Vec<Node<'a>> {
        let lowered = prelude::lower(self.arena(), trees, &self.names.sources);
        for fault in lowered.diagnostics.into_iter().filter(Diagnostic::is_error) {
            self.fail_in(owner, fault);
        }
        lowered.trees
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
        let (trees, faults) = match sources.add(builder.alloc_str(name), text) {
            Ok(source) => read_file(arena, source, sources, &Limits::default()),
            Err(fault) => (Vec::new(), vec![fault]),
        };
        for fault in faults {
            self.fail_in(owner, fault);
        }
        builder.alloc_nodes(&self.lowered(owner, &trees))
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
