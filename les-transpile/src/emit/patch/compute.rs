//! The code in a rule that runs now: its condition, and the `$` forms of its template.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use les_core::internal::{Style, Sym, Variable, any_node};
use les_core::{
    Arena, Builder, Capture, Captures, Diagnostic, Limits, Name, Node, Source, Sources, Span,
};

use super::rule::{REST, Rule};
use super::template::Template;
use crate::check::comptime::{Comptime, Plans};
use crate::emit::rust::{show_line, unexpanded};
use crate::expand::engine::now::{Filling, Owner};
use crate::expand::engine::{Context, Files, Prelude, Setup};
use crate::expand::standard;
use crate::expand::surface::{Position, callee};

/// What a `$` form has given at one site.
pub(super) struct Computed<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) text: &'a str,
}

/// Runs the code of rules on the matches in one file.
pub(super) struct Computer<'a> {
    cx: Context<'a>,
    comptime: Arc<Comptime<'a>>,
}

/// A template that gives `true` or `false`.
pub(super) fn as_template<'a>(builder: &Builder<'a>, condition: Node<'a>) -> Node<'a> {
    let span = condition.span();
    let block = |statement| builder.form(Sym::Braces, &[statement], span).with_style(Style::EXACT);
    let [yes, no] = [Sym::True, Sym::False].map(|word| block(word.at(span)));
    let choice = builder.form(Sym::If, &[condition, yes, Sym::Else.at(span), no], span);
    block(builder.form(Sym::Dollar, &[choice.with_style(Style::SUPER)], span))
}

/// The `quote` of each `inside(quote {…})` in `code`.
pub(super) fn surroundings(code: Node<'_>) -> Vec<Node<'_>> {
    let mut quotes = Vec::new();
    any_node(code, &mut |node| {
        if let (Some("inside"), &[quote]) = (callee(node).map(Name::as_str), node.args()) {
            quotes.extend((quote.head() == Sym::CoreQuote).then_some(quote));
        }
        false
    });
    quotes
}

impl<'a> Computer<'a> {
    /// `items` are the `comptime` items of the rules.
    pub(super) fn new(
        arena: &'a Arena,
        sources: Sources<'a>,
        limits: &'a Limits,
        items: &[Node<'a>],
    ) -> Self {
        let setup = Setup {
            limits,
            files: &NoFiles,
            prelude: Prelude::Ours,
            forwarded: &[],
            traces: false,
            show_rust: unexpanded::show,
            focus: None,
        };
        let (mut cx, comptime) =
            (Context::new(arena, setup, sources, &[]), Comptime::new(show_line, Plans::default()));
        standard::natives().for_each(|native| cx.add_native(native));
        comptime.set_surroundings(Vec::new());
        cx.set_evaluator(comptime.clone());
        cx.expand_input(items);
        Computer { cx, comptime }
    }

    /// Looks for the faults in the code of `rule`.
    pub(super) fn check(&mut self, rule: &Rule<'a>) {
        let form = &rule.forms[0];
        let stand_in = |&(name, node): &(Name<'a>, Node<'a>)| {
            (name, if Variable::is_run(node) { Capture::Run(&[]) } else { Capture::One(node) })
        };
        let captures: Vec<_> =
            form.captures.iter().filter(|it| it.0 != "_").map(stand_in).collect();
        let holes =
            form.template.iter().flat_map(|template| &template.holes).filter_map(|hole| hole.code);
        for template in rule.condition.into_iter().chain(holes) {
            self.comptime.check(&mut self.cx, filling(template, &captures));
        }
    }

    /// Says which `quote`s of `inside` something around the next match fits.
    pub(super) fn set_surroundings(&self, quotes: Vec<Span>) {
        self.comptime.set_surroundings(quotes);
    }

    /// `None` after an error.
    pub(super) fn holds(&mut self, condition: Node<'a>, captures: &Captures<'a>) -> Option<bool> {
        Some(self.fill(condition, captures)?.sym() == Sym::True)
    }

    /// For each hole of `template` that has code, what that gives. `None` after an error.
    pub(super) fn holes(
        &mut self,
        template: &Template<'a>,
        captures: &Captures<'a>,
    ) -> Option<Vec<Option<Computed<'a>>>> {
        let mut all = Vec::new();
        for hole in &template.holes {
            let Some(code) = hole.code else {
                all.push(None);
                continue;
            };
            let (filled, errors) = (self.fill(code, captures)?, self.cx.error_count());
            let node = Some(self.cx.expand(filled)).filter(|_| self.cx.error_count() == errors)?;
            let position = match hole.standing().position.settled(node) {
                position @ (Position::Statement
                | Position::Type
                | Position::Pattern
                | Position::Arm
                | Position::Attribute) => position,
                _ => Position::Unknown,
            };
            let text = self.cx.builder().alloc_str(&show_line(self.cx.sources(), node, position));
            let nodes = node.args_of(Sym::Splice).map_or(vec![node], <[_]>::to_vec);
            all.push(Some(Computed { nodes, text }));
        }
        Some(all)
    }

    fn fill(&mut self, template: Node<'a>, captures: &Captures<'a>) -> Option<Node<'a>> {
        let captures: Vec<_> = captures.iter().filter(|it| it.0 != REST).collect();
        self.cx.run_now(filling(template, &captures))
    }

    /// What has been reported, at the places where it was written.
    pub(super) fn finish(self) -> Vec<Diagnostic> {
        let rest = self.cx.finish();
        let written = |span| rest.sources.spelling(span);
        let moved = |old: &Diagnostic| {
            let new = if old.is_error() { Diagnostic::error } else { Diagnostic::warning };
            let new = new(written(old.span()), old.message());
            let new = old
                .labels()
                .iter()
                .fold(new, |new, it| new.with_label(written(it.span()), it.message()));
            old.help()
                .into_iter()
                .fold(old.notes().iter().fold(new, Diagnostic::with_note), Diagnostic::with_help)
        };
        rest.diagnostics.iter().map(moved).collect()
    }
}

fn filling<'a, 'f>(template: Node<'a>, captures: &'f [(Name<'a>, Capture<'a>)]) -> Filling<'a, 'f> {
    Filling { template, captures, owner: Owner::Macro, call: template, position: Position::Unknown }
}

/// `source` is the one of `sources` that holds `span`; the range is of its bytes.
pub(super) fn bytes_of<'a>(
    sources: &[Source<'a>],
    span: Span,
) -> Option<(Source<'a>, std::ops::Range<usize>)> {
    let source = *sources.iter().find(|it| it.span(0..it.text().len()).contains(span))?;
    let offset = |at: u32| (at - source.span(0..0).start()) as usize;
    Some((source, offset(span.start())..offset(span.end())))
}

struct NoFiles;

impl Files for NoFiles {
    fn bytes(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        Err(Diagnostic::error(Span::NONE, format!("a rule cannot read {}", path.display())))
    }

    fn text<'a>(
        &'a self,
        path: &Path,
        _: &'a Arena,
        _: &mut Sources<'a>,
    ) -> Result<&'a str, Vec<Diagnostic>> {
        Err(Vec::from_iter(self.bytes(path).err()))
    }

    fn trees<'a>(
        &'a self,
        path: &Path,
        _: &'a Arena,
        _: &mut Sources<'a>,
    ) -> Result<Vec<Node<'a>>, Vec<Diagnostic>> {
        Err(Vec::from_iter(self.bytes(path).err()))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}
