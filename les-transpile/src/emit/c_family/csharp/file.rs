//! The file: the user's items in their order, then what they need of the library, then our helpers.

use les_core::{Node, Span};

use super::exports::Way;
use super::storage::Holder;
use super::{CSharp, Wanted};
use crate::check::flat::{Action, ConstantId, Effects, Function, FunctionId, Header, Op};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{
    Code, Line, Make, comments_above, comments_behind, with_row_comments,
};
use crate::emit::c_family::statements::{Statements, is_nothing};
use crate::emit::c_family::whole::Entry;

const INVARIANT_CULTURE: &str = "System.Globalization.CultureInfo.CurrentCulture =
    System.Globalization.CultureInfo.InvariantCulture;";
const UTF8_OUTPUT: &str = "Console.OutputEncoding = new System.Text.UTF8Encoding(false);";
/// More types than this come from one that grows without end.
const MOST_TYPES: usize = 100_000;

impl<'a> CSharp<'a, '_> {
    pub(super) fn file(&mut self) -> Vec<Line<'a>> {
        let entries = self.whole.entries.clone();
        self.name_entries(&entries);
        self.wanted.clear();
        let (mut members, mut main) = (Vec::new(), None);
        for (entry, node) in entries {
            let gap = matches!(entry, Entry::Function(_) | Entry::Type(_)).then_some(Line::Blank);
            members.extend(gap.into_iter().chain(self.documented(node)));
            match entry {
                Entry::Type(ty) => members.push(self.type_definition(ty)),
                Entry::Constant(id) => {
                    let lines = self.constant_definitions(id);
                    members.extend(with_row_comments(&mut self.pool, node, lines.first().copied()));
                    members.extend(lines.into_iter().skip(1));
                }
                Entry::Function(id) => {
                    if let Some(&name) = self.wrapped.get(&id) {
                        members.extend([self.wrapper(id, name), Line::Blank]);
                    }
                    if self.whole.main == Some(id) {
                        main = Some(members.len());
                    }
                    members.push(self.function_definition(id, node.span()));
                }
                Entry::Raw(text) => members.push(Line::Simple(Code::raw(text), "")),
                Entry::Import(_) => _ = self.refuse(node.span(), "`import`"),
                Entry::Comments => {}
            }
            members.extend(comments_behind(node).chain(gap));
        }
        if let (Some(main_id), Some(finish)) = (self.whole.main, self.whole.finish) {
            let (inner, finish) = (self.function_name(main_id), self.function_name(finish));
            let body = [self.word(&format!("return {finish}({inner}())")).statement()];
            main = Some(members.len());
            members.push(Line::Function(self.clause("static int Main()".into(), &body)));
        }
        self.add_what_is_wanted(&mut members);
        // What `Main` has to set depends on all the functions.
        if let Some(Line::Function(clause)) = main.map(|at| &mut members[at]) {
            let setup =
                [(self.prints_signs, INVARIANT_CULTURE), (self.prints_beyond_ascii, UTF8_OUTPUT)];
            let body: Vec<_> = setup
                .iter()
                .filter(|it| it.0)
                .map(|it| Line::Verbatim(it.1))
                .chain(clause.body.iter().copied())
                .collect();
            clause.body = self.pool.many(&body);
        }
        self.framed(members)
    }

    /// The user's items have the first choice of names.
    fn name_entries(&mut self, entries: &[(Entry<'a>, Node<'a>)]) {
        for &(entry, _) in entries {
            match entry {
                Entry::Function(id)
                    if self.whole.main == Some(id) && self.whole.finish.is_none() =>
                {
                    _ = self.functions.insert(id, "Main")
                }
                Entry::Function(id) => _ = self.function_name(id),
                _ => {}
            }
        }
        for &(entry, _) in entries {
            if let Entry::Constant(id) = entry {
                self.constant_name(id);
            }
        }
        for &(entry, _) in entries {
            if let Entry::Type(ty) = entry {
                self.type_name(ty);
            }
        }
        let named = std::mem::take(&mut self.wanted);
        self.decide_storage();
        for wanted in named {
            match wanted {
                Wanted::Function(id) if self.needs_wrapper(id) => {
                    let (outer, inner) =
                        (self.functions[&id], self.pool.concat(&[self.functions[&id], "_"]));
                    self.wrapped.insert(id, outer);
                    self.functions.insert(id, self.names.global(inner));
                }
                _ => {}
            }
        }
    }

    fn add_what_is_wanted(&mut self, members: &mut Vec<Line<'a>>) {
        let mut is_first = true;
        while let Some(wanted) = self.wanted.pop_front() {
            if std::mem::take(&mut is_first) {
                members.extend([
                    Line::Blank,
                    Line::Verbatim(
                        "// What the code above needs of Rust's library, for its own types.",
                    ),
                ]);
            }
            members.push(Line::Blank);
            match wanted {
                Wanted::Type(_) if self.type_names.len() > MOST_TYPES => {
                    self.refuse(Span::NONE, "a type that grows without end");
                    return;
                }
                Wanted::Type(ty) => members.push(self.type_definition(ty)),
                Wanted::Function(id) => members.push(self.function_definition(id, Span::NONE)),
                Wanted::Constant(id) => members.extend(self.constant_definitions(id)),
                Wanted::Table(id, reference) => members.push(self.table_definition(id, reference)),
                Wanted::Line(line) => members.push(line),
            }
        }
        for (_, text) in self.helpers.values() {
            members.extend([Line::Blank, Line::Verbatim(self.pool.text(text.trim_end()))]);
        }
    }

    /// The class of a program, or of a library with a namespace. Any other gives only its members.
    fn framed(&mut self, members: Vec<Line<'a>>) -> Vec<Line<'a>> {
        let mut lines = Vec::new();
        if !self.silenced.is_empty() {
            let codes: Vec<_> = self.silenced.iter().map(u16::to_string).collect();
            let pragma = format!(
                "#pragma warning disable {} // The Rust may rightly hold what these warn of.",
                codes.join(", ")
            );
            lines.extend([Line::Verbatim(self.pool.text(&pragma)), Line::Blank]);
        }
        let class = match (self.whole.main, self.class) {
            (None, None) => return [lines, members].concat(),
            (Some(_), None) => self.braced("static class Program".into(), &members),
            (_, Some((namespace, class))) => {
                let class =
                    self.braced(self.word(&format!("public static class {class}")), &members);
                self.braced(self.word(&format!("namespace {namespace}")), &[class])
            }
        };
        lines.extend(
            self.whole
                .main
                .into_iter()
                .flat_map(|_| [Line::Verbatim("using System;"), Line::Blank]),
        );
        lines.push(class);
        lines
    }

    /// The comments above a declaration. In a library with a namespace, its docs are a summary.
    pub(super) fn documented(&self, node: Node<'a>) -> Vec<Line<'a>> {
        let (mut lines, mut docs) = (Vec::new(), String::new());
        for line in comments_above(node) {
            match line {
                Line::Comment(it)
                    if self.class.is_some()
                        && it.is_doc()
                        && !it.is_block()
                        && it.text().starts_with('/') =>
                {
                    let safe = it.text()[1..]
                        .replace('&', "&amp;")
                        .replace('<', "&lt;")
                        .replace('>', "&gt;");
                    docs += &format!(
                        "///{}\n",
                        safe.replace(crate::emit::c_family::curly::is_hidden, " ").trim_end()
                    );
                }
                _ => lines.push(line),
            }
        }
        lines.extend((!docs.is_empty()).then(|| {
            Line::Verbatim(self.pool.concat(&["/// <summary>\n", &docs, "/// </summary>"]))
        }));
        lines
    }

    pub(super) fn function_name(&mut self, id: FunctionId) -> &'a str {
        if !self.functions.contains_key(&id) {
            let stem = self.whole.function_stem(id);
            self.functions.insert(id, self.names.global(stem));
            self.wanted.push_back(Wanted::Function(id));
        }
        self.functions[&id]
    }

    pub(super) fn constant_name(&mut self, id: ConstantId) -> &'a str {
        if !self.constants.contains_key(&id) {
            let stem = self.whole.constant_stem(id);
            self.constants.insert(id, self.names.global(stem));
            self.wanted.push_back(Wanted::Constant(id));
        }
        self.constants[&id]
    }

    /// The field, and before it the one that callers see if that has another type.
    fn constant_definitions(&mut self, id: ConstantId) -> Vec<Line<'a>> {
        let (value, is_public, name) =
            (self.whole.value(id), self.is_exported_constant(id), self.constant_name(id));
        if is_nothing(value.ty) {
            return Vec::new();
        }
        let outer = self.outer_type(value.ty).filter(|_| is_public);
        let ty = outer.unwrap_or_else(|| self.type_name(value.ty));
        self.names.open();
        self.within_constants += 1;
        let mut code = self.given(value);
        if !value.op.is_literal() && outer.is_some() {
            code = self.value(value);
            code = self.converted(value.ty, Way::Out, code);
        }
        self.within_constants -= 1;
        self.names.close();
        let is_plain = match self.kind(value.ty) {
            Kind::Int(int) => !int.is_wide(),
            _ => {
                value.op.is_literal()
                    && value.op != Op::Nothing
                    && (ty == "string" || value.ty != Ty::STR_REF)
            }
        };
        let (access, storage) = (
            if is_public { "public " } else { "" },
            if is_plain { "const" } else { "static readonly" },
        );
        vec![
            self.infix(self.word(&format!("{access}{storage} {ty} {name}")), "=", code).statement(),
        ]
    }

    fn function_definition(&mut self, id: FunctionId, span: Span) -> Line<'a> {
        let function = self.whole.function(id);
        if function.body.is_none() {
            self.refuse(span, "a function with no body");
        }
        self.note_constant_tests(function);
        (self.function, self.variables.locals) = (id, function.locals.to_vec());
        self.names.open();
        let (mut params, mut body) = (Vec::new(), Vec::new());
        for index in (0..function.params).filter(|&it| !is_nothing(function.locals[it].ty)) {
            let param = self.declare(index);
            let ty = self.type_for(param.ty, Holder::Local(id, index));
            params.push(self.pool.concat(&[ty, " ", param.name]).into());
            if self.is_stored(Holder::Target(id, index)) {
                let (boxed, name) =
                    (self.boxed(param.ty, param.name.into()), self.declare(index).name);
                body.push(
                    self.infix(self.pool.concat(&["var ", name]).into(), "=", boxed).statement(),
                );
            }
        }
        body.extend(self.scope(function.body.unwrap_or_default()));
        self.names.close();
        let access =
            if self.is_exported(id) && !self.wrapped.contains_key(&id) { "public " } else { "" };
        let is_main = self.whole.main == Some(id) && function.result == Ty::NEVER;
        let (result, name) = (
            self.result_type(
                if is_main { Ty::UNIT } else { function.result },
                Some(Holder::Result(id)),
            ),
            self.function_name(id),
        );
        let head = self.call(self.pool.concat(&[access, "static ", result, " ", name]), &params);
        Line::Function(self.clause(head.at(span), &body))
    }

    /// C# warns of the code that a constant's value leaves out.
    fn note_constant_tests(&mut self, function: Function<'a>) {
        let mut tests = Vec::new();
        function.each_statement(&mut |statement| match statement.action {
            Action::If(test, ..) | Action::Switch(test, _) => tests.push(test),
            Action::Loop(&(Header::For { test: Some(test), .. } | Header::DoWhile(test)), _) => {
                tests.push(test)
            }
            _ => {}
        });
        function.each_value(&mut |value| {
            if matches!(
                value.op,
                Op::Select
                    | Op::Binary(
                        crate::lower::forms::BinaryOp::AndAnd | crate::lower::forms::BinaryOp::OrOr
                    )
            ) {
                tests.extend(
                    &value.args[..value.args.len().min(2) - usize::from(value.op == Op::Select)],
                );
            }
        });
        if tests.iter().any(|it| !it.effects.has(Effects::VARIES)) {
            self.silence(162);
            self.silence(429);
        }
    }
}
