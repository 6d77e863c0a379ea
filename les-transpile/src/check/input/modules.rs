//! Modules, and the files that hold them.

use std::mem;
use std::path::{Path, PathBuf};

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::walk::{Walk, has_attribute};
use crate::check::errors::lacking;
use crate::check::names::name_of;

/// A file may name itself as its own module.
const DEEPEST: usize = 128;

/// The module whose items are being walked.
pub(super) struct Module {
    /// As `module_path!` gives it.
    pub(super) path: String,
    pub(super) file: PathBuf,
    /// Where the files of its modules are.
    folder: PathBuf,
    /// What a `#[path]` starts from.
    base: PathBuf,
}

impl Module {
    pub(super) fn root(file: Option<&Path>) -> Self {
        let file = file.unwrap_or(Path::new("main.rs"));
        let name = file.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
        Module::owning_its_folder(name, file.into())
    }

    fn owning_its_folder(path: String, file: PathBuf) -> Self {
        let folder = file.parent().unwrap_or(Path::new("")).to_owned();
        Module { path, file, base: folder.clone(), folder }
    }
}

fn written_path(node: Node<'_>) -> Option<&str> {
    node.attrs().iter().find_map(|attribute| match attribute.args_of(Sym::Assign)? {
        &[key, value] if name_of(key) == "path" => value.as_str(),
        _ => None,
    })
}

impl<'a> Walk<'a, '_> {
    pub(super) fn module_item(
        &mut self,
        node: Node<'a>,
        out: &mut Vec<Node<'a>>,
    ) -> Result<(), Diagnostic> {
        let (name, span) = (name_of(node.args()[0]), self.place(node.span()));
        let path = format!("{}::{name}", self.module.path);
        let (inner, items, run) = match node.args().get(1) {
            Some(body) => {
                let folder = self.module.folder.join(written_path(node).unwrap_or(name));
                let inner =
                    Module { path, file: self.module.file.clone(), base: folder.clone(), folder };
                (inner, body.args().to_vec(), self.run.clone())
            }
            None if path.matches("::").count() > DEEPEST => {
                return Err(Diagnostic::error(span, "this module's file holds itself")
                    .with_help("look at its `#[path]`"));
            }
            None => {
                let (inner, items) = self.open_module(node, path, span)?;
                (inner, items, None)
            }
        };
        let outer = (
            mem::replace(&mut self.module, inner),
            mem::replace(&mut self.run, run),
            self.macros.len(),
        );
        let items = les_core::internal::deep(|| self.items(&items));
        (self.module, self.run) = (outer.0, outer.1);
        if !has_attribute(node, "macro_use") {
            self.macros.truncate(outer.2);
        }
        if let Some(items) = items {
            let parts = [
                self.moved(node.parts()[0]),
                self.moved(node.args()[0]),
                self.builder.form(Sym::Braces, &items, span),
            ];
            out.push(self.with_parts(node, &parts));
        }
        Ok(())
    }

    fn open_module(
        &mut self,
        node: Node<'a>,
        path: String,
        span: Span,
    ) -> Result<(Module, Vec<Node<'a>>), Diagnostic> {
        let Some((files, _)) = self.setting.files else {
            return Err(lacking(span, "a module in a file of its own here")
                .with_help("write it as `mod name { #includeFile(\"name.rs\"); }`"));
        };
        let folder = self.module.folder.join(name_of(node.args()[0]));
        let (beside, within) = (folder.with_extension("rs"), folder.join("mod.rs"));
        let module = match written_path(node) {
            Some(written) => Module::owning_its_folder(path, self.module.base.join(written)),
            None if files.bytes(&beside).is_err() && files.bytes(&within).is_ok() => {
                Module::owning_its_folder(path, within)
            }
            None => Module { folder, ..Module::owning_its_folder(path, beside) },
        };
        self.opened.push(module.file.clone());
        match files.trees(&module.file, self.setting.arena, self.sources) {
            Ok(items) => Ok((module, items)),
            Err(mut faults) => {
                let last = faults
                    .pop()
                    .unwrap_or_else(|| Diagnostic::error(span, "this module cannot be read"));
                self.diagnostics.extend(faults);
                Err(if last.span().is_none() { last.moved_to(span) } else { last })
            }
        }
    }
}
