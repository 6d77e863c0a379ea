//! The source file and the header: declarations in an order that C accepts.

use les_core::{Diagnostic, Node};

use super::functions::Written;
use super::needs::Job;
use super::types::constant;
use super::{C, Part, reserved};
use crate::check::subset::program::{Entry, Program};
use crate::check::subset::types::Ty;
use crate::emit::c_family::curly::{
    Code, Line, Make, comments_above, comments_behind, with_row_comments,
};

fn commented<'a>(
    node: Node<'a>,
    lines: impl IntoIterator<Item = Line<'a>>,
) -> impl Iterator<Item = Line<'a>> {
    comments_above(node).chain(lines).chain(comments_behind(node))
}

impl<'a> C<'a> {
    pub(super) fn source_file(&mut self, written: &'a [Written<'a>]) -> Vec<Line<'a>> {
        self.define_types(|_| true);
        self.adopt(written.iter().map(|batch| &batch.needs));
        let mut bodies = vec![None; self.program.functions.len()];
        for (id, body) in written.iter().flat_map(|batch| &batch.bodies) {
            bodies[*id] = Some(Line::Printed(body));
        }
        let (mut called, mut called_early) = (vec![false; bodies.len()], vec![false; bodies.len()]);
        for &(caller, callee) in &self.needs.calls {
            called[callee] |= callee != caller;
            called_early[callee] |= callee > caller;
        }
        let (mut top, mut prototypes) = (Vec::new(), Vec::new());
        let mut rest = Vec::with_capacity(4 * bodies.len());
        for &(entry, node) in &self.program.entries {
            let has_begun = !rest.is_empty();
            let free = if has_begun { &mut rest } else { &mut top };
            match entry {
                Entry::Raw(text) => {
                    free.extend(commented(node, Some(Line::Simple(Code::raw(text), ""))))
                }
                Entry::Comments | Entry::Import(_) => free.extend(commented(node, None)),
                Entry::Function(id) if self.program.functions[id].is_foreign => {
                    prototypes.extend(commented(node, self.foreign_prototype(id, node)));
                }
                Entry::Function(id) => {
                    // C warns of a `static` function that nothing calls.
                    let is_static = called[id] && !self.is_exported(id);
                    let head = self.signature(id);
                    let head = self.row(&[if is_static { "static " } else { "" }.into(), head]);
                    if called_early[id] {
                        prototypes.push(head.statement());
                    }
                    let function =
                        Line::Function(self.clause(head.at(node.span()), bodies[id].as_slice()));
                    rest.extend([Line::Blank].into_iter().chain(commented(node, Some(function))));
                    rest.push(Line::Blank);
                }
                _ => {}
            }
        }
        let constants = self.constant_definitions();
        let (types, helpers) = self.definitions();
        [self.include_lines(), top, types, helpers, constants, prototypes, rest].join(&Line::Blank)
    }

    pub(super) fn header_file(&mut self, file_name: &str) -> Vec<Line<'a>> {
        let (program, mut declarations) = (self.program, Vec::new());
        self.part = Part::Header;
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
                    self.signature(id)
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
        let guard = format!(
            "{}_{:08X}",
            stem.chars().map(fit).collect::<String>(),
            self.hash_of_public_names()
        );
        let opening = self.pool.text(&format!("#ifndef LES_{guard}_H\n#define LES_{guard}_H"));
        let (types, _) = self.definitions();
        let (opening, closing) = (vec![Line::Verbatim(opening)], vec![Line::Verbatim("#endif")]);
        [opening, self.include_lines(), types, declarations, closing].join(&Line::Blank)
    }

    /// Tells the headers of two files of one name apart, and needs no path. If they can be included
    /// together, they declare different names.
    fn hash_of_public_names(&self) -> u32 {
        let Program { structs, enums, constants, functions, .. } = self.program;
        let names = (structs.iter().map(|it| (it.name, it.is_public)))
            .chain(enums.iter().map(|it| (it.name, it.is_public)))
            .chain(constants.iter().map(|it| (it.name, it.is_public)))
            .chain(functions.iter().map(|it| (it.name, it.is_public)));
        let bytes =
            names.filter(|&(_, is_public)| is_public).flat_map(|(name, _)| name.bytes().chain([0]));
        // FNV-1a, which is the same on every machine.
        bytes.fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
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

    /// The types and the helpers that are needed, and those that they need in turn.
    fn definitions(&mut self) -> (Vec<Line<'a>>, Vec<Line<'a>>) {
        let (mut prototypes, mut helpers, mut done) = (Vec::new(), Vec::new(), 0);
        while let Some(&(_, job, ty)) = self.needs.jobs.get(done) {
            done += 1;
            match job {
                Job::Type => {
                    ty.layers().collect::<Vec<_>>().into_iter().rev().for_each(|it| self.define(it))
                }
                Job::Equal => {
                    let (prototype, function) = self.equality(ty);
                    prototypes.push(prototype);
                    helpers.extend([Line::Blank, function]);
                }
                _ => helpers.extend([Line::Blank, self.helper(job, ty)]),
            }
        }
        (std::mem::take(&mut self.type_lines), [prototypes, helpers].concat())
    }

    fn include_lines(&self) -> Vec<Line<'a>> {
        let mut lines: Vec<_> =
            self.needs.headers().map(|name| format!("#include <{name}>")).collect();
        for &(entry, _) in &self.program.entries {
            match entry {
                Entry::Import(name)
                    if self.part == Part::Source && self.needs.headers().all(|it| it != name) =>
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

    fn signature(&mut self, id: usize) -> Code<'a> {
        let function = &self.program.functions[id];
        self.body.names.open();
        let each = function.params.iter().map(|param| {
            let (ty, name) = (self.type_name(param.ty), self.body.names.local(param.name));
            Code::word(self.declarator(ty, name))
        });
        let mut params: Vec<_> = each.collect();
        self.body.names.close();
        if params.is_empty() {
            params.push(Code::word("void"));
        }
        let result =
            if self.program.main == Some(id) { "int" } else { self.type_name(function.result) };
        self.call(self.declarator(result, self.names.functions[id]), &params)
    }

    /// None for a function of the standard library, whose header knows its types better.
    fn foreign_prototype(&mut self, id: usize, node: Node<'a>) -> Option<Line<'a>> {
        let name = self.names.functions[id];
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            self.needs
                .diagnostics
                .push(Diagnostic::error(node, "no C function can have this name"));
        } else if self.program.has_imports && reserved::is_standard_function(name) {
            return None;
        }
        Some(self.signature(id).at(node.span()).statement())
    }

    fn constant_declarator(&mut self, id: usize) -> &'a str {
        let ty = self.type_name(self.program.constants[id].ty);
        self.declarator(&constant(ty), self.names.constants[id])
    }

    /// Literals that are borrowed come last among the entries, and first here: constants point to them.
    fn constant_definitions(&mut self) -> Vec<Line<'a>> {
        let mut is_used = vec![false; self.program.constants.len()];
        let (mut named, mut literals) = (Vec::new(), Vec::new());
        self.needs.constants.iter().for_each(|&id| is_used[id] = true);
        self.is_static = true;
        for &(entry, node) in &self.program.entries {
            match entry {
                Entry::Constant(id) if !node.is_call() => {
                    literals.extend(self.constant_definition(id, true))
                }
                Entry::Constant(id) => {
                    let line = self.constant_definition(id, is_used[id]);
                    named.extend(commented(node, with_row_comments(&mut self.pool, node, line)))
                }
                _ => {}
            }
        }
        [literals, named].concat()
    }

    fn constant_definition(&mut self, id: usize, is_used: bool) -> Option<Line<'a>> {
        let constant = &self.program.constants[id];
        let value = self.constants[id]?;
        // C warns of a `static` that nothing uses, as when it only gives an array its length.
        if let (Some(number @ 0..=0x7FFF_FFFF), false) =
            (value.as_int(), is_used || constant.is_public)
        {
            return Some(
                self.word(&format!("enum {{ {} = {number} }}", self.names.constants[id]))
                    .statement(),
            );
        }
        let storage = if is_used && !constant.is_public { "static " } else { "" };
        let (declared, value) = (self.constant_declarator(id), self.initializer(value));
        Some(self.infix(self.word(&format!("{storage}{declared}")), "=", value).statement())
    }
}
