//! Goes through the trees in the order of the text, as the scope of a `macro_rules!` does.

use std::path::PathBuf;
use std::sync::Arc;

use les_core::internal::{Names, Style, Sym, any_node, deep};
use les_core::{Builder, Diagnostic, Limit, Node, Sources, Span};

use super::Setting;
use super::matcher::Matcher;
use super::modules::Module;
use super::rules::Macro;
use super::run::Run;
use super::transcribe::Transcript;
use crate::check::errors::lacking;
use crate::check::names::name_of;
use crate::expand::surface::Position;
use crate::read::rust::standard_macros::is_standard;
use crate::read::rust::{Reader, Reading};

/// rustc stops at 128 unless it is told otherwise, so no program needs more than this.
const DEEPEST: usize = 1_024;

pub(super) struct Walk<'a, 's> {
    pub(super) setting: Setting<'a, 's>,
    pub(super) sources: &'s mut Sources<'a>,
    pub(super) builder: Builder<'a>,
    /// Those in scope, the innermost last.
    pub(super) macros: Vec<Arc<Macro<'a>>>,
    /// All so far, and the exported ones. A path or an import may reach them.
    known: Vec<Arc<Macro<'a>>>,
    /// What the present trees were read from, if a macro wrote them.
    pub(super) run: Option<Arc<Run<'a>>>,
    pub(super) module: Module,
    pub(super) depth: usize,
    /// How many more tokens the macros may take and give.
    room: usize,
    pub(super) has_expanded: bool,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) opened: Vec<PathBuf>,
}

/// The tokens of a call, by the index of their bracket.
pub(super) type Group<'a> = (Arc<Run<'a>>, usize);

pub(super) fn has_attribute(node: Node<'_>, name: &str) -> bool {
    node.attrs().iter().any(|&it| it.as_id().is_some_and(|id| id == name))
}

/// The name and the rules of a `macro_rules!`.
fn definition(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    match node.args_of(Sym::Of)? {
        &[word, name, rules] if word.sym() == Sym::MacroRules => Some((name, rules)),
        _ => None,
    }
}

impl<'a, 's> Walk<'a, 's> {
    pub(super) fn new(setting: Setting<'a, 's>, sources: &'s mut Sources<'a>) -> Self {
        Walk {
            setting,
            sources,
            builder: setting.arena.builder(),
            macros: Vec::new(),
            known: Vec::new(),
            run: None,
            module: Module::root(setting.files.map(|it| it.1)),
            depth: 0,
            room: setting.limits.get(Limit::ExpansionSize),
            has_expanded: false,
            diagnostics: Vec::new(),
            opened: Vec::new(),
        }
    }

    pub(super) fn crate_root(&mut self, items: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut exported = Vec::new();
        for &item in items {
            any_node(item, &mut |node| {
                exported.extend(
                    (node.is_rich() && has_attribute(node, "macro_export")).then_some(node),
                );
                false
            });
        }
        for node in exported {
            if matches!(self.setting.cfg.apply(node.attrs()), Ok(Some(_))) {
                _ = self.define(node);
            }
        }
        self.macros.clear();
        self.items(items).unwrap_or_default()
    }

    /// The contents of a file or a module; or nothing, if a `#![cfg(…)]` takes it out.
    pub(super) fn items(&mut self, items: &[Node<'a>]) -> Option<Vec<Node<'a>>> {
        let mut out = Vec::with_capacity(items.len());
        self.is_configured_in(items).then_some(())?;
        for &item in items {
            self.push(item, Position::Statement, &mut out);
        }
        Some(out)
    }

    /// Whether each `#![cfg(…)]` at the start of a file or a block holds.
    fn is_configured_in(&mut self, items: &[Node<'a>]) -> bool {
        for item in items.iter().filter(|it| it.sym() != Sym::Missing && it.head() != Sym::RawText)
        {
            match item.args_of(Sym::Of) {
                Some(&[hash, list]) if hash.sym() == Sym::Hash => {
                    if self.configured(list.args()).is_none() {
                        return false;
                    }
                }
                _ => break,
            }
        }
        true
    }

    pub(super) fn place(&self, span: Span) -> Span {
        self.run.as_ref().map_or(span, |run| run.place(span))
    }

    /// For a fault at a node that may have been read from a run.
    pub(super) fn report_here(&mut self, diagnostic: Diagnostic) {
        let place = self.place(diagnostic.span());
        self.diagnostics.push(diagnostic.moved_to(place));
    }

    fn configured(&mut self, attributes: &[Node<'a>]) -> Option<Vec<Node<'a>>> {
        self.setting.cfg.apply(attributes).unwrap_or_else(|fault| {
            self.report_here(fault);
            None
        })
    }

    /// Pushes what `node` becomes.
    pub(super) fn push(&mut self, mut node: Node<'a>, position: Position, out: &mut Vec<Node<'a>>) {
        if node.is_rich() && !node.attrs().is_empty() {
            let Some(mut attributes) = self.configured(node.attrs()) else { return };
            for attribute in &mut attributes {
                *attribute = self.moved(*attribute);
            }
            node = self.builder.with_attrs(node, &attributes);
        }
        if node.head() == Sym::Braces && !self.is_configured_in(node.args()) {
            return;
        }
        let done = match (node.head(), node.args()) {
            _ if !node.is_call() => return out.push(node.with_span(self.place(node.span()))),
            (Sym::Of, _) if definition(node).is_some() => self.define(node),
            (Sym::Of, [path, ..]) if is_macro_call(node, position, self.sources) => {
                self.call(node, *path, position, out)
            }
            // In a type, the reader marks a macro's call so.
            (Sym::CoreMacro, &[call]) if call.head() == Sym::Of && !call.args().is_empty() => {
                let start = out.len();
                let done = self.call(call, call.args()[0], Position::Type, out);
                if let [kept] = &mut out[start..]
                    && kept.head() == Sym::Of
                    && kept.parts()[0].style().has(Style::MACRO)
                {
                    *kept = self.builder.form(Sym::CoreMacro, &[*kept], kept.span());
                }
                done
            }
            (Sym::Mod, [_] | [_, _]) if position == Position::Statement => {
                self.module_item(node, out)
            }
            _ => {
                out.push(self.rebuilt(node, position));
                Ok(())
            }
        };
        self.diagnostics.extend(
            done.err()
                .filter(|_| self.diagnostics.len() < self.setting.limits.get(Limit::Messages)),
        );
    }

    /// `node` with each of its parts done.
    pub(super) fn rebuilt(&mut self, node: Node<'a>, position: Position) -> Node<'a> {
        let (positions, scope) = (position.parts(node), self.macros.len());
        let mut parts = Vec::with_capacity(node.parts().len());
        for (index, &part) in node.parts().iter().enumerate() {
            deep(|| self.push(part, positions.at(index), &mut parts));
            if parts.is_empty() {
                parts.push(part);
            }
        }
        self.macros.truncate(scope);
        self.with_parts(node, &parts)
    }

    pub(super) fn with_parts(&self, node: Node<'a>, parts: &[Node<'a>]) -> Node<'a> {
        let is_same = parts.len() == node.parts().len()
            && parts.iter().zip(node.parts()).all(|(new, &old)| new.is(old));
        if is_same && self.run.is_none() {
            return node;
        }
        let call = self.builder.call(parts[0], &parts[1..]);
        self.builder.with_contents(node, call).with_span(self.place(node.span()))
    }

    /// `node` at the places where the user wrote it, and otherwise as it is.
    pub(super) fn moved(&mut self, node: Node<'a>) -> Node<'a> {
        if self.run.is_none() {
            return node;
        }
        let parts: Vec<_> = node.parts().iter().map(|&part| deep(|| self.moved(part))).collect();
        if parts.is_empty() {
            node.with_span(self.place(node.span()))
        } else {
            self.with_parts(node, &parts)
        }
    }

    /// The tokens in the brackets of a call or a definition.
    pub(super) fn group(&self, node: Node<'a>, is_intact: bool) -> Result<Group<'a>, Diagnostic> {
        let span = node.parts()[0].span();
        if let Some(run) = &self.run {
            return Ok((run.clone(), run.index_at(span)));
        }
        match self
            .sources
            .locate(span)
            .filter(|it| is_intact && it.text().starts_with(['(', '[', '{']))
        {
            Some(place) => Ok((Arc::new(Run::written(self.setting.arena, place.text(), span)?), 0)),
            None => Err(lacking(
                node,
                "a Rust macro whose tokens are in LES, or are filled in by a template",
            )),
        }
    }

    fn define(&mut self, node: Node<'a>) -> Result<(), Diagnostic> {
        let Some((name, rules)) = definition(node) else { return Ok(()) };
        let text = if rules.head() == Sym::RawText {
            rules
        } else {
            rules.args().first().copied().unwrap_or(rules)
        };
        let (run, open) =
            self.group(node, text.head() == Sym::RawText && rules.args().len() == 1)?;
        let defined = Arc::new(Macro::read(name_of(name), run, open, self.setting.edition)?);
        self.known.push(defined.clone());
        self.macros.push(defined);
        Ok(())
    }

    fn call(
        &mut self,
        node: Node<'a>,
        path: Node<'a>,
        position: Position,
        out: &mut Vec<Node<'a>>,
    ) -> Result<(), Diagnostic> {
        let (name, mut first) = (name_of(path), path);
        while let Some(&parent) = first.args().first() {
            first = parent;
        }
        let is_named = |it: &&Arc<Macro<'a>>| it.name == name;
        let own = match name_of(first) {
            "std" | "core" | "alloc" if path.is_call() => None,
            _ if path.is_call() => self.known.iter().rfind(is_named),
            _ => self
                .macros
                .iter()
                .rfind(is_named)
                .or_else(|| self.known.iter().rfind(is_named).filter(|_| !is_standard(name))),
        };
        match own.cloned() {
            Some(own) => self.expand(&own, node, position, out),
            None => self.built_in(name, node, position, out),
        }
    }

    pub(super) fn expand(
        &mut self,
        own: &Macro<'a>,
        node: Node<'a>,
        position: Position,
        out: &mut Vec<Node<'a>>,
    ) -> Result<(), Diagnostic> {
        let ((input, open), call) = (self.group(node, node.is_as_read())?, self.place(node.span()));
        if self.depth == DEEPEST {
            self.room = 0;
            return Err(Diagnostic::error(
                call,
                format!(
                    "`{}!` has called itself, or another macro, {DEEPEST} levels deep",
                    own.name
                ),
            )
            .with_help("give it a rule that ends the recursion"));
        }
        if self.room == 0 {
            return Ok(());
        }
        let run = Arc::new(self.transcribe(own, (&input, open), call)?);
        let reading = match position.settled(node) {
            Position::Statement => Reading::Statements,
            Position::Type | Position::Path => Reading::Type,
            Position::Pattern => Reading::Pattern,
            _ => Reading::Expression,
        };
        let mut reader =
            Reader::new(self.setting.arena, run.source, &run.table, self.setting.limits);
        let read = reader.expansion(reading).map_err(|fault| {
            let message =
                format!("`{}!` gives code that does not fit here: {}", own.name, fault.message());
            Diagnostic::error(run.place(fault.span()), message)
        })?;
        let (outer, start) = (self.run.replace(run.clone()), out.len());
        (self.has_expanded, self.depth) = (true, self.depth + 1);
        for &tree in
            if reading == Reading::Statements { read.args() } else { std::slice::from_ref(&read) }
        {
            deep(|| self.push(tree, position, out));
        }
        (self.run, self.depth) = (outer, self.depth - 1);
        // The call's `;` ends the last statement, and its comments stand before the first.
        if let Some(last) = out[start..].last_mut() {
            *last = last.add_style(node.style().only(Style::TERMINATED));
        }
        if let Some(first) = out.get_mut(start) {
            let comments = [node.comments(), first.comments()].concat();
            *first = self
                .builder
                .with_comments(*first, &comments)
                .add_style(node.style().only(Style::BLANK_BEFORE));
            if reading == Reading::Expression && first.is_call() {
                *first = self.builder.parenthesized(*first);
            }
        }
        Ok(())
    }

    /// The template of the first rule that matches, in braces.
    fn transcribe(
        &mut self,
        own: &Macro<'a>,
        (input, open): (&Run<'a>, usize),
        call: Span,
    ) -> Result<Run<'a>, Diagnostic> {
        let Setting { arena, limits, .. } = self.setting;
        let (tokens, reader) =
            (input.inside(open), Reader::new(arena, input.source, &input.table, limits));
        let mut matcher = Matcher { rules: &own.run, input, reader, end: tokens.end, work: 0 };
        let matched = own.rules.iter().find_map(|rule| {
            let mut bound = Vec::new();
            (matcher.parts(&rule.pattern, tokens.start, &mut bound)? == tokens.end)
                .then_some((rule, bound))
        });
        let Some((rule, bound)) = matched else {
            let unmatched = Diagnostic::error(
                call,
                format!("no rule of `{}!` matches these arguments", own.name),
            );
            return Err(unmatched.with_label(
                own.run.origins[own.rules.first().map_or(0, |it| it.open)].span,
                "its rules are here",
            ));
        };
        let close = own.run.inside(rule.open).end;
        let template = own.run.origins[rule.open].span.to(own.run.origins[close].span);
        let shift = self.sources.add_expansion(own.name, call, template, Names::Own);
        let (text, origins) = Default::default();
        let mut out = Transcript {
            rules: &own.run,
            input,
            template,
            shift: shift.unwrap_or(0),
            room: self.room,
            text,
            origins,
        };
        out.bracket("{", rule.open);
        out.parts(
            &rule.template,
            &bound.iter().map(|(name, binding)| (*name, binding)).collect::<Vec<_>>(),
        )?;
        out.bracket(" }", close);
        self.room = self.room.saturating_sub(matcher.work + out.origins.len());
        if self.room == 0 || shift.is_none() {
            self.room = 0;
            return Err(limits.refusal(
                Limit::ExpansionSize,
                call,
                "this macro gives too much code",
            ));
        }
        let run = Run { origins: out.origins, ..Run::of_text(arena, &out.text, call)? };
        if run.origins.len() != run.table.tokens().len() {
            return Err(lacking(call, "a macro whose tokens run into one another"));
        }
        Ok(run)
    }
}

/// In LES, `name!(…)` is one wherever no type is wanted.
fn is_macro_call(node: Node<'_>, position: Position, sources: &Sources<'_>) -> bool {
    let of = node.parts()[0];
    of.style().has(Style::MACRO)
        || !of.style().has(Style::GENERICS)
            && matches!(
                position.settled(node),
                Position::Expression | Position::Statement | Position::Body
            )
            && !sources.is_rust(of.span())
}
