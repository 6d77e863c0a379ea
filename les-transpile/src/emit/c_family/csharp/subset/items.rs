//! The file: types, constants and functions, in a class if there is a `main`.

use super::CSharp;
use super::functions::Written;
use crate::check::subset::program::Entry;
use crate::check::subset::types::Ty;
use crate::emit::c_family::Backend;
use crate::emit::c_family::curly::{
    Code, Line, Make, comments_above, comments_behind, with_row_comments,
};
use crate::lower::forms::BinaryOp;

const INVARIANT_CULTURE: &str = "System.Globalization.CultureInfo.CurrentCulture =
    System.Globalization.CultureInfo.InvariantCulture;";
const UTF8_OUTPUT: &str = "Console.OutputEncoding = new System.Text.UTF8Encoding(false);";

fn visibility(is_public: bool) -> &'static str {
    if is_public { "public " } else { "" }
}

impl<'a> CSharp<'a> {
    pub(super) fn file(&mut self, written: &'a [Written]) -> Vec<Line<'a>> {
        // What `Main` and the structs need depends on all the functions.
        let mut bodies = vec![None; self.program.functions.len()];
        for batch in written {
            self.needs.add(&batch.needs);
            batch.bodies.iter().for_each(|(id, body)| bodies[*id] = Some(Line::Printed(body)));
        }
        let mut members = Vec::new();
        for &(entry, node) in &self.program.entries {
            let line = match entry {
                Entry::Struct(id) => Some(self.struct_definition(id)),
                Entry::Enum(id) => Some(self.enum_definition(id)),
                Entry::Constant(id) => self.constant_definition(id),
                Entry::Function(id) => {
                    let head = self.signature(id);
                    let setup = [
                        (self.needs.prints_signs, INVARIANT_CULTURE),
                        (self.needs.prints_beyond_ascii, UTF8_OUTPUT),
                    ];
                    let setup =
                        setup.into_iter().filter(|it| it.0 && self.program.main == Some(id));
                    let body: Vec<_> =
                        setup.map(|it| Line::Verbatim(it.1)).chain(bodies[id]).collect();
                    Some(Line::Function(self.clause(head.at(node.span()), &body)))
                }
                Entry::Raw(text) => Some(Line::Simple(Code::raw(text), "")),
                Entry::Comments | Entry::Import(_) => None,
            };
            let gap =
                matches!(line, Some(Line::Function(_) | Line::Compound(..))).then_some(Line::Blank);
            members.extend(gap.into_iter().chain(comments_above(node)));
            match entry {
                Entry::Constant(_) => members.extend(with_row_comments(&mut self.pool, node, line)),
                _ => members.extend(line),
            }
            members.extend(comments_behind(node).chain(gap));
        }
        for text in self.needs.helpers.values() {
            members.extend([Line::Blank, Line::Verbatim(self.system(text))]);
        }
        if self.program.main.is_none() {
            return members;
        }
        vec![
            Line::Verbatim("using System;"),
            Line::Blank,
            self.braced("static class Program".into(), &members),
        ]
    }

    fn signature(&mut self, id: usize) -> Code<'a> {
        let (function, mut params) = (self.program.functions[id], Vec::new());
        self.body.names.open();
        for param in function.params {
            let (name, ty) = (self.body.names.local(param.name), self.variable_type(param.ty));
            params.push(self.pool.concat(&[&ty, " ", name]).into());
        }
        self.body.names.close();
        let (access, result) = (visibility(function.is_public), self.type_name(function.result));
        self.call(
            self.pool.concat(&[access, "static ", &result, " ", self.names.functions[id]]),
            &params,
        )
    }

    fn constant_definition(&mut self, id: usize) -> Option<Line<'a>> {
        let constant = &self.program.constants[id];
        let storage = if self.constants[id]?.op.is_literal() && !constant.ty.is_wide() {
            "const"
        } else {
            "static readonly"
        };
        self.body.names.open();
        let (ty, value) = (self.type_name(constant.ty), self.given(self.constants[id]?));
        self.body.names.close();
        let declared = format!(
            "{}{storage} {ty} {}",
            visibility(constant.is_public),
            self.names.constants[id]
        );
        Some(self.infix(self.word(&declared), "=", value).statement())
    }

    fn enum_definition(&mut self, id: usize) -> Line<'a> {
        let ((name, names), mut lines) = (&self.names.enums[id], Vec::new());
        for (variant, name) in self.program.enums[id].variants.iter().zip(names) {
            let value =
                if variant.is_explicit { format!(" = {}", variant.value) } else { "".into() };
            lines.extend(comments_above(variant.node));
            lines.push(Line::Simple(self.word(&format!("{name}{value}")), ","));
            lines.extend(comments_behind(variant.node));
        }
        self.braced(self.word(&format!("public enum {name}")), &lines)
    }

    fn struct_definition(&mut self, id: usize) -> Line<'a> {
        let ((name, names), mut lines) = (self.names.structs[id].clone(), Vec::new());
        let fields = || self.program.structs[id].fields.iter().zip(names.clone());
        let fields: Vec<_> = fields().collect();
        for &(field, name) in &fields {
            let ty = self.type_name(field.ty);
            lines.extend(comments_above(field.node));
            lines.push(self.word(&format!("public {ty} {name}")).statement());
            lines.extend(comments_behind(field.node));
        }
        self.body.names.open();
        let of = |this: &Self, owner: &'a str, field| this.member(owner.into(), field);
        let returning = |this: &Self, value| vec![this.row(&["return ".into(), value]).statement()];
        let mut methods = Vec::new();
        if self.holds_objects(Ty::Struct(id)) {
            let each = fields.iter().map(|&(field, name)| {
                let copy = self.copy(field.ty, of(self, "this", name));
                self.infix(name.into(), "=", copy)
            });
            let each: Vec<_> = each.collect();
            methods.push((
                format!("public {name} Clone()"),
                returning(self, self.created(name, &each)),
            ));
        }
        if self.model.stores_references {
            let each = fields
                .iter()
                .map(|it| self.infix(of(self, "this", it.1), "=", of(self, "other", it.1)));
            methods.push((
                format!("public void Set({name} other)"),
                each.map(Code::statement).collect(),
            ));
        }
        if self.needs.compares_structs {
            let each = fields.iter().map(|&(field, name)| {
                self.compared(
                    field.ty,
                    of(self, "this", name),
                    BinaryOp::Eq,
                    of(self, "other", name),
                )
            });
            let each: Vec<_> = each.collect();
            let all =
                each.into_iter().reduce(|a, b| self.infix(a, "&&", b)).unwrap_or("true".into());
            methods.push((format!("public bool Equals({name} other)"), returning(self, all)));
        }
        self.body.names.close();
        for (head, body) in methods {
            lines.extend([Line::Blank, Line::Function(self.clause(self.word(&head), &body))]);
        }
        let kind = if self.model.stores_references { "sealed class" } else { "struct" };
        self.braced(self.word(&format!("public {kind} {name}")), &lines)
    }
}
