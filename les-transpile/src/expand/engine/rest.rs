//! Definitions that take the rest of their block, where their template has `$(..#rest)`.
//!
//! Several definitions may be filled before one is chosen. So a template only marks the places, and the
//! rest is taken once its result is sure.

use les_core::internal::{Map, Output, Rewrite, Style, Sym, Variable, deep};
use les_core::{Builder, Diagnostic, Node, Pattern};

use super::walk::Rest;
use super::{Context, Outcome};
use crate::expand::surface::Position;

const VARIABLE: &str = "#rest";
/// Holds the statements of a template that takes the rest.
const WRAPPER: &str = "#withRest";
const HOLE: &str = "#restOfBlock";

impl<'a> Context<'a> {
    /// `template`, ready to take the rest if it asks for that, and `pattern` has no capture of that name.
    pub(crate) fn taking_the_rest(
        &mut self,
        pattern: &Pattern<'a>,
        template: Node<'a>,
    ) -> Node<'a> {
        let marked = Holes(&mut self.workspace.builder).node(template);
        if marked.is(template) || pattern.variables().iter().any(|&name| name == VARIABLE) {
            return template;
        }
        let builder = self.builder();
        builder.with_args(
            template,
            &[builder.call(builder.id(WRAPPER), marked.args()).with_span(template.span())],
        )
    }

    /// `outcome`, that of `call`, with the rest in its places if it has any.
    #[inline]
    pub(super) fn with_rest(
        &mut self,
        call: Node<'a>,
        outcome: Outcome<'a>,
        rest: &mut Rest<'a>,
    ) -> Outcome<'a> {
        let Some((result, next)) = outcome
            .result
            .filter(|(result, _)| result.head() == Sym::Other && result.calls(WRAPPER))
        else {
            return outcome;
        };
        if !matches!(self.ancestors.position(), Position::Statement | Position::Unknown) {
            let error = Diagnostic::error(
                call,
                "this macro takes the rest of its block, so its call must be a statement",
            );
            self.report(
                error.with_help("put it between braces, before the statements that it is for"),
            );
            return Outcome::finish(self.nothing());
        }
        let rest = self.take_from(rest);
        let result = Filler { cx: self, rest, is_used: false }.rewrite_all(result.args());
        Outcome { result: Some((result, next)), ..outcome }
    }

    /// Takes the items of `rest` out of their list.
    pub(super) fn take_from(&mut self, rest: &mut Rest<'a>) -> &'a [Node<'a>] {
        let goes_on = rest.is_followed_by(self.withheld);
        let withheld = if goes_on { std::mem::take(&mut self.withheld) } else { &[] };
        self.workspace.take_rest(rest, withheld)
    }
}

struct Holes<'a, 'b>(&'b mut Builder<'a>);

impl<'a> Map<'a> for Holes<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        self.0
    }
}

impl<'a> Holes<'a, '_> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        if Variable::of(node).is_some_and(|variable| variable.is_run && variable.name == VARIABLE) {
            return self.0.with_contents(node, self.0.id(HOLE));
        }
        // An inner definition takes a rest of its own.
        if node.calls("define") || node.calls("#define") {
            return node;
        }
        self.map_parts(node, |this, _, part| deep(|| this.node(part)))
    }
}

struct Filler<'a, 'c> {
    cx: &'c mut Context<'a>,
    rest: &'a [Node<'a>],
    is_used: bool,
}

impl<'a> Rewrite<'a> for Filler<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.cx.workspace.output()
    }

    fn push(&mut self, node: Node<'a>) {
        if node.as_id().is_none_or(|name| name != HOLE) {
            let filled = self.rewrite_inside(node);
            let has_statements = node.head() == Sym::Braces && !filled.is(node);
            let filled = if has_statements { filled.add_style(Style::SEMICOLONS) } else { filled };
            return self.output().items.push(filled);
        }
        let (rest, budget) = (self.rest, &mut self.cx.budget);
        if std::mem::replace(&mut self.is_used, true) {
            rest.iter().for_each(|&statement| budget.spend_tree(statement));
        }
        if !budget.is_spent() {
            self.output().fill(node, rest);
        }
    }
}
