//! The source file and the header: declarations in an order that C accepts.

use les_core::{Diagnostic, Node};

use super::types::{Progress, constant, declarator};
use super::{C, reserved};
use crate::curly::{Code, Line, Make, comments_above, comments_behind};
use crate::portable::Backend;
use crate::portable::flat::{Action, Op};
use crate::portable::program::Entry;
use crate::portable::types::Ty;

fn commented<'a>(node: Node<'a>, line: Option<Line<'a>>) -> impl Iterator<Item = Line<'a>> {
    comments_above(node).chain(line).chain(comments_behind(node))
}

impl<'a> C<'a> {
    pub(super) fn source_file(&mut self) -> Vec<Line<'a>> {
        let entries = &self.program.entries;
        self.define_types(|_| true);
        let mut bodies = Vec::new();
        for &(entry, _) in entries {
            if let Entry::Function(id) = entry
                && !self.program.functions[id].is_foreign
            {
                bodies.push(self.definition(id));
            }
        }
        self.current = None;
        let (mut top, mut prototypes, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        let mut bodies = bodies.into_iter();
        for &(entry, node) in entries {
            let has_begun = !rest.is_empty();
            let free = if has_begun { &mut rest } else { &mut top };
            match entry {
                Entry::Raw(text) => {
                    free.extend(commented(node, Some(Line::Simple(text.into(), ""))))
                }
                Entry::Comments | Entry::Import(_) => free.extend(commented(node, None)),
                Entry::Function(id) if self.program.functions[id].is_foreign => {
                    prototypes.extend(commented(node, self.foreign_prototype(id, node)));
                }
                Entry::Function(id) => {
                    let Some((signature, body)) = bodies.next() else { continue };
                    // C warns of a `static` function that nothing calls.
                    let is_static = self.called.contains(&id) && !self.is_exported(id);
                    let head =
                        self.row(&[if is_static { "static " } else { "" }.into(), signature]);
                    prototypes.extend(self.called_early.contains(&id).then(|| head.statement()));
                    let function = Line::Function(self.clause(head.at(node.span()), &body));
                    rest.extend([Line::Blank].into_iter().chain(commented(node, Some(function))));
                    rest.push(Line::Blank);
                }
                _ => {}
            }
        }
        let constants = self.constant_definitions();
        let types = self.finished_types();
        let helpers = std::mem::take(&mut self.helper_lines);
        [self.include_lines(), top, types, helpers, constants, prototypes, rest].join(&Line::Blank)
    }

    pub(super) fn header_file(&mut self, file_name: &str) -> Vec<Line<'a>> {
        let (program, mut declarations) = (self.program, Vec::new());
        self.define_types(|ty| match ty {
            Ty::Struct(id) => program.structs[id].is_public,
            Ty::Enum(id) => program.enums[id].is_public,
            _ => false,
        });
        for &(entry, node) in &program.entries {
            let declaration = match entry {
                Entry::Function(id)
                    if program.functions[id].is_public && program.main != Some(id) =>
                {
                    self.body.names.open();
                    let signature = self.signature(id);
                    self.body.names.close();
                    signature
                }
                Entry::Constant(id) if program.constants[id].is_public => {
                    let declared = self.constant_declarator(id);
                    self.word(&format!("extern {declared}"))
                }
                _ => continue,
            };
            declarations.extend(commented(node, Some(declaration.statement())));
        }
        let stem =
            std::path::Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy();
        let fit = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_uppercase() } else { '_' };
        let guard: String = stem.chars().map(fit).collect();
        let opening = self.pool.text(&format!("#ifndef LES_{guard}_H\n#define LES_{guard}_H"));
        let types = self.finished_types();
        let (opening, closing) = (vec![Line::Verbatim(opening)], vec![Line::Verbatim("#endif")]);
        [opening, self.include_lines(), types, declarations, closing].join(&Line::Blank)
    }

    fn define_types(&mut self, is_wanted: impl Fn(Ty<'a>) -> bool) {
        let declared = self.program.entries.iter().filter_map(|&(entry, node)| match entry {
            Entry::Struct(id) => Some((Ty::Struct(id), node)),
            Entry::Enum(id) => Some((Ty::Enum(id), node)),
            _ => None,
        });
        self.origins.extend(declared.clone());
        declared.filter(|(ty, _)| is_wanted(*ty)).for_each(|(ty, _)| self.define(ty));
    }

    /// The definitions so far, and those of the types that fields only point to.
    fn finished_types(&mut self) -> Vec<Line<'a>> {
        loop {
            let open = self.types.iter().filter(|(_, entry)| entry.1 == Progress::Declared);
            match open.min_by_key(|(_, entry)| entry.0) {
                Some((&ty, _)) => self.define(ty),
                None => return std::mem::take(&mut self.type_lines),
            }
        }
    }

    fn include_lines(&self) -> Vec<Line<'a>> {
        let mut lines: Vec<_> =
            self.includes.iter().map(|name| format!("#include <{name}>")).collect();
        for &(entry, _) in &self.program.entries {
            match entry {
                Entry::Import(name)
                    if self.part == super::Part::Source && !self.includes.contains(name) =>
                {
                    lines.push(format!("#include \"{name}\""));
                }
                _ => {}
            }
        }
        vec![Line::Verbatim(self.pool.text(&lines.join("\n")))]
    }

    fn is_exported(&self, id: usize) -> bool {
        self.program.functions[id].is_public || self.program.main == Some(id)
    }

    /// Declares the parameters in the block of names that is open.
    fn signature(&mut self, id: usize) -> Code<'a> {
        let function = &self.program.functions[id];
        let mut params = Vec::new();
        for &param in &function.params {
            let name = self.declare(param);
            params.push(self.declaration(name, self.program.locals[param].ty, None));
        }
        params.extend(params.is_empty().then_some(Code::word("void")));
        let result =
            if self.program.main == Some(id) { "int" } else { self.type_name(function.result) };
        self.call(self.word(&declarator(result, self.functions[id])), &params)
    }

    fn definition(&mut self, id: usize) -> (Code<'a>, Vec<Line<'a>>) {
        let function = &self.program.functions[id];
        self.current = Some(id);
        self.defined.insert(id);
        self.body.names.open();
        let signature = self.signature(id);
        let mut lines: Vec<_> =
            function.params.iter().filter_map(|&it| self.mention_if_unread(it)).collect();
        lines.extend(self.scope(function.body));
        let has_returned = function
            .body
            .iter()
            .rfind(|it| !matches!(it.action, Action::Comment(_) | Action::Blank))
            .is_some_and(|last| matches!(last.action, Action::Return(_)));
        if self.program.main == Some(id) && function.result == Ty::Unit && !has_returned {
            lines.push(Code::word("return 0").statement());
        }
        self.body.names.close();
        (signature, lines)
    }

    /// None for a function of the standard library, whose header knows its types better.
    fn foreign_prototype(&mut self, id: usize, node: Node<'a>) -> Option<Line<'a>> {
        let name = self.functions[id];
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            self.diagnostics.push(Diagnostic::error(node, "no C function can have this name"));
        } else if self.program.has_imports() && reserved::is_standard_function(name) {
            return None;
        }
        self.body.names.open();
        let signature = self.signature(id);
        self.body.names.close();
        Some(signature.at(node.span()).statement())
    }

    fn constant_declarator(&mut self, id: usize) -> String {
        declarator(&constant(self.type_name(self.program.constants[id].ty)), self.constants[id])
    }

    /// Literals that are borrowed come last among the entries, and first here: constants point to them.
    fn constant_definitions(&mut self) -> Vec<Line<'a>> {
        let (mut named, mut literals) = (Vec::new(), Vec::new());
        for &(entry, node) in &self.program.entries {
            match entry {
                Entry::Constant(id) if !node.is_call() => literals.push(id),
                Entry::Constant(id) => named.extend(commented(node, self.constant_definition(id))),
                _ => {}
            }
        }
        let mut lines = Vec::new();
        for id in literals.into_iter().rev() {
            if self.used_constants.contains(&id) {
                lines.extend(self.constant_definition(id));
            }
        }
        lines.into_iter().rev().chain(named).collect()
    }

    fn constant_definition(&mut self, id: usize) -> Option<Line<'a>> {
        let (constant, is_used) = (&self.program.constants[id], self.used_constants.contains(&id));
        let value = constant.value?;
        // C warns of a `static` that nothing uses, as when it only gives an array its length.
        if let (Op::Int(number @ 0..=0x7FFF_FFFF, _), false) =
            (value.op, is_used || constant.is_public)
        {
            return Some(
                self.word(&format!("enum {{ {} = {number} }}", self.constants[id])).statement(),
            );
        }
        let storage = if is_used && !constant.is_public { "static " } else { "" };
        let (declared, value) = (self.constant_declarator(id), self.initializer(value));
        Some(self.infix(self.word(&format!("{storage}{declared}")), "=", value).statement())
    }
}
