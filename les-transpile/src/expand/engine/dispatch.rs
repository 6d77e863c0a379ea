//! Choosing the macro for a node, and running it.

use std::sync::Arc;

use les_core::internal::{Paths, Style, Sym, carry, deep};
use les_core::{Limit, Node, Span};

use super::ancestors::Within;
use super::now::{Filling, OpenBlock, Owner};
use super::scope::Candidate;
use super::statements::ends_with_semicolon;
use super::walk::{self, MacroSet, Next, Rest, Step, Workspace};
use super::{Context, Definition, Mode, Outcome, Priority, errors};
use crate::expand::surface::callee;
use crate::expand::surface::format::FormatCall;

impl<'a> MacroSet<'a> for Context<'a> {
    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace<'a> {
        &mut self.workspace
    }

    fn apply(&mut self, node: Node<'a>) -> Step<'a> {
        self.apply_in_list(node, &mut Rest::default())
    }

    #[inline(always)]
    fn wants_leaves(&self) -> bool {
        self.scope.has_leaves()
    }

    #[inline(always)]
    fn apply_in_list(&mut self, node: Node<'a>, rest: &mut Rest<'a>) -> Step<'a> {
        self.ancestors.following = rest.written_after();
        if self.scope.may_match(node) {
            deep(|| self.try_macros(node, rest))
        } else {
            Step::Decline
        }
    }

    fn expand_children(&mut self, node: Node<'a>) -> Node<'a> {
        // Visits count too, or a macro could have one large tree expanded again and again.
        self.budget.spend(1 + node.parts().len() / 8);
        if self.budget.is_spent() {
            self.within_limits(node);
            return node;
        }
        // Most items call no macro, and a plain search of one is cheaper than the walk.
        if self.ancestors.is_empty()
            && self.workspace.depth == 0
            && !self.scope.may_match_inside(node)
        {
            return node;
        }
        self.ancestors.enter(node, Within::Arguments);
        let node = if node.is_rich() { self.expand_attrs(node) } else { node };
        if self.scope.is_defined_but_has_bang(node) {
            self.refuse_call_with_bang(node);
        }
        let expanded = match node.head() {
            Sym::Braces => {
                let (owner, lengths) = (self.ancestors.holder(), self.workspace.lengths());
                self.blocks.push(OpenBlock { node, owner, lengths });
                let expanded = self.scoped(|this| this.expand_parts(node));
                self.blocks.pop();
                expanded
            }
            // It is a template of code that runs now.
            Sym::CoreQuote => node,
            Sym::Of if self.scope.has_leaves() => self.expand_macro_call(node),
            _ => self.expand_parts(node),
        };
        self.ancestors.leave();
        if expanded.is(node) { node } else { self.rebuilt(node, expanded) }
    }
}

/// A node that macros are being tried on.
struct Subject<'a> {
    /// Without its comments, which the engine carries over itself.
    node: Node<'a>,
    /// The same with its children expanded, once some macro has asked for that.
    expanded: Option<Node<'a>>,
}

impl<'a> Context<'a> {
    #[inline(always)]
    fn expand_parts(&mut self, node: Node<'a>) -> Node<'a> {
        let Some(mut target) = node.target() else { return node };
        if target.is_call() || target.is_rich() || self.scope.has_leaves() {
            self.ancestors.turn_to(Within::Target);
            target = MacroSet::expand(self, target);
            self.ancestors.turn_to(Within::Arguments);
        }
        walk::expand_args(self, node, target)
    }

    #[inline(never)]
    fn expand_attrs(&mut self, node: Node<'a>) -> Node<'a> {
        self.ancestors.turn_to(Within::Attributes);
        let (written, attrs) = (node.attrs(), self.expand_list(node.attrs()));
        self.ancestors.turn_to(Within::Arguments);
        if std::ptr::eq(written, attrs) { node } else { self.builder().with_attrs(node, attrs) }
    }

    /// `{name}` in a format string is a use of that name, for which there may be a definition.
    #[inline(never)]
    fn expand_macro_call(&mut self, node: Node<'a>) -> Node<'a> {
        let Some(format) = FormatCall::of(node) else { return self.expand_parts(node) };
        self.ancestors.turn_to(Within::Macro);
        let changes = self.values_in(format, MacroSet::expand);
        self.ancestors.turn_to(Within::Arguments);
        let expanded = self.expand_parts(node);
        format.with_changes(self.builder(), expanded, &changes)
    }

    /// Each variable in a format string for which `value_of` gives something else, with that.
    pub(crate) fn values_in(
        &mut self,
        format: FormatCall<'a>,
        mut value_of: impl FnMut(&mut Self, Node<'a>) -> Node<'a>,
    ) -> Vec<(Node<'a>, Node<'a>)> {
        let mut changes = Vec::new();
        for variable in format.variables(self.builder()) {
            let value = value_of(self, variable);
            if value == variable {
                continue;
            }
            if format.is_certain && value.head() != Sym::Splice {
                changes.push((variable, value));
            } else {
                self.report(errors::may_be_format(format.string(), variable));
            }
        }
        changes
    }

    #[inline(never)]
    fn try_macros(&mut self, written: Node<'a>, rest: &mut Rest<'a>) -> Step<'a> {
        if self.halted || self.is_call_in_data(written) {
            return Step::Decline;
        }
        let node = carry::keep_comments(self.builder(), written, |_| false);
        let start = self.candidates.len();
        self.scope.find(node, self.paths(), &mut self.candidates);
        if node.is_call()
            && let Some(revealed) = self.revealed(node)
        {
            self.scope.find_more(revealed, self.paths(), &mut self.candidates, start);
        }
        let mut subject = Subject { node, expanded: None };
        let accepted = (self.try_definitions(start, Priority::Normal, &mut subject))
            .or_else(|| self.try_natives(node, rest))
            .or_else(|| self.try_definitions(start, Priority::FallbackMin, &mut subject));
        self.candidates.truncate(start);
        match accepted {
            Some((name, outcome)) => {
                let outcome = self.with_rest(node, outcome, rest);
                self.place(written, name, outcome)
            }
            None => {
                self.warn_of_no_match(node);
                subject.expanded.map_or(Step::Decline, |expanded| {
                    let node =
                        self.builder().decorate(expanded, expanded.attrs(), written.comments());
                    Step::Placed(node, Next::Nothing)
                })
            }
        }
    }

    /// Puts a macro's result in the place of `call`.
    fn place(&mut self, call: Node<'a>, name: &str, outcome: Outcome<'a>) -> Step<'a> {
        let Some((mut result, next)) = outcome.result.filter(|_| self.within_limits(call)) else {
            return Step::Done(self.nothing());
        };
        if result.span().is_none() {
            result = result.with_span(call.span());
        }
        if let Some(trace) = &mut self.trace {
            trace.record(&self.sources, name, call, result);
        }
        let builder = self.builder();
        let mut old =
            if outcome.passes_attributes { call } else { carry::without_attrs(builder, call) };
        let results = result.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&result));
        if ends_with_semicolon(&self.sources, results) {
            old = old.add_style(Style::TERMINATED);
        }
        Step::Placed(carry::in_place_of(builder, old, result), next)
    }

    /// Ends the run if it has passed a limit, and blames `node`.
    pub(super) fn within_limits(&mut self, node: Node<'a>) -> bool {
        let passed = if self.workspace.depth >= self.limits().get(Limit::ExpansionDepth) {
            Some(Limit::ExpansionDepth)
        } else {
            self.budget.is_spent().then_some(Limit::ExpansionSize)
        };
        if let Some(limit) = passed.filter(|_| !self.halted) {
            self.report(errors::runaway(self.limits(), limit, node));
            self.halted = true;
        }
        if self.halted {
            self.budget.spend(usize::MAX);
        }
        !self.halted
    }

    /// Tries the candidates above `start`, rank by rank, down to the priority `lowest`.
    #[inline]
    fn try_definitions(
        &mut self,
        start: usize,
        lowest: Priority,
        subject: &mut Subject<'a>,
    ) -> Option<(&'a str, Outcome<'a>)> {
        loop {
            let is_due = |candidate: &&Candidate<'a>| candidate.rank.0 >= lowest;
            let rank = self.candidates[start..].last().filter(is_due)?.rank;
            let mut matching = Vec::new();
            while self.candidates[start..].last().is_some_and(|next| next.rank == rank) {
                let definition = self.candidates.pop()?.definition;
                if !self.matches_definition(&definition, subject) {
                    continue;
                }
                let is_last = self.candidates[start..].last().is_none_or(|next| next.rank != rank);
                if is_last && matching.is_empty() {
                    match self.instantiate(&definition, subject.node) {
                        Some(outcome) => return Some((definition.name, outcome)),
                        None => break,
                    }
                }
                matching.insert(0, definition);
            }
            if !matching.is_empty()
                && let Some(settled) = self.settle(matching, subject)
            {
                return Some(settled);
            }
        }
    }

    fn matches_definition(
        &mut self,
        definition: &Definition<'a>,
        subject: &mut Subject<'a>,
    ) -> bool {
        if !self.is_meant_for(definition, subject.node) {
            return false;
        }
        let paths = match self.paths() {
            Paths::Canonical if definition.traits.is_positional => Paths::Exact,
            paths => paths,
        };
        let node = match definition.traits.mode {
            Mode::ChildrenBefore => {
                *subject.expanded.get_or_insert_with(|| self.expand_children(subject.node))
            }
            _ => subject.node,
        };
        self.is_match_with(paths, &definition.pattern, node)
    }

    /// Fills a definition's template with the captures of the last match, if the result can stand here.
    fn instantiate(&mut self, definition: &Definition<'a>, call: Node<'a>) -> Option<Outcome<'a>> {
        let result = if definition.now.is_some() {
            let (captures, position) = (self.matcher.captures().clone(), self.ancestors.position());
            let (template, owner) = (definition.template, Owner::Definition(definition));
            let filling =
                Filling { template, captures: captures.as_slice(), owner, call, position };
            let Some(result) = self.run_now(filling) else {
                return Some(Outcome::finish(self.nothing()));
            };
            result
        } else {
            let result = self.fill_definition(definition, call.span());
            self.as_one_expression(definition, call, result)
        };
        let result = self.with_uncaptured_comments(call, result);
        let next = match definition.traits.mode {
            Mode::Normal => Next::Expand,
            Mode::ChildrenAfter => Next::ExpandChildren,
            Mode::NoReprocessing | Mode::ChildrenBefore => Next::Nothing,
        };
        let passes_attributes = !(call.is_rich() && definition.pattern.uses_attributes());
        let outcome = self.if_it_can_stand(
            definition.pattern.tree(),
            call,
            Outcome { result: Some((result, next)), passes_attributes },
        );
        if let Some(trace) = &mut self.trace {
            trace.matched = outcome.map_or(Span::NONE, |_| definition.pattern.tree().span());
        }
        outcome
    }

    /// Picks among matching definitions of one rank.
    fn settle(
        &mut self,
        mut matching: Vec<Arc<Definition<'a>>>,
        subject: &mut Subject<'a>,
    ) -> Option<(&'a str, Outcome<'a>)> {
        if matching.len() > 1 && self.afford(matching.len().saturating_pow(2)) {
            let builder = self.builder();
            let beats = |a: &Definition<'a>, b: &Definition<'a>| {
                b.pattern.covers(builder, &a.pattern) && !a.pattern.covers(builder, &b.pattern)
            };
            let unbeaten =
                matching.iter().filter(|it| !matching.iter().any(|other| beats(other, it)));
            matching = Some(unbeaten.cloned().collect::<Vec<_>>())
                .filter(|it| !it.is_empty())
                .unwrap_or(matching);
        }
        let mut outcomes = Vec::new();
        matching.retain(|definition| {
            self.matches_definition(definition, subject);
            let outcome = self.instantiate(definition, subject.node);
            outcomes.extend(outcome);
            outcome.is_some()
        });
        let (first, outcome) = (matching.first()?, *outcomes.first()?);
        if matching.len() > 1 {
            let is_copy = |other: &Arc<Definition<'a>>| {
                other.template == first.template && other.pattern.tree() == first.pattern.tree()
            };
            let agree = matching.iter().all(is_copy)
                || outcomes
                    .iter()
                    .all(|other| other.result.map(|it| it.0) == outcome.result.map(|it| it.0));
            let patterns: Vec<Span> = matching.iter().map(|it| it.pattern.tree().span()).collect();
            self.report(if agree {
                errors::redundant(subject.node, &patterns)
            } else {
                errors::ambiguous(subject.node, &patterns)
            });
        }
        Some((first.name, outcome))
    }

    /// Warns that a call of a `define`d name matches none of its definitions.
    fn warn_of_no_match(&mut self, call: Node<'a>) {
        // An operator or a word of the prelude has other uses than those that were defined.
        let Some(name) =
            callee(call).filter(|name| name.sym() == Sym::Other && !name.is_operator())
        else {
            return;
        };
        if !self.wants_warnings()
            || !self.scope.natives(name).is_empty()
            || self.scope.overloads(name).next().is_none()
        {
            return;
        }
        if self.is_signature(call) || self.scope.owner_of(&self.sources, call.parts()[0]).is_some()
        {
            return;
        }
        let (mut nearest, paths) = (None, self.paths());
        for definition in
            self.scope.overloads(name).filter(|definition| !definition.traits.is_passive)
        {
            (self.matcher.fuel, self.matcher.paths) = (1 << 12, paths);
            if self.matcher.matches(&definition.pattern, &self.workspace.builder, call) {
                // It was not for this position.
                return;
            }
            self.budget.spend(1);
            let found = self.matcher.mismatch().map(|at| (at, definition.pattern.tree()));
            nearest = found.into_iter().chain(nearest).max_by_key(|(at, _)| at.progress);
        }
        if let Some((mismatch, pattern)) = nearest {
            self.report(errors::no_definition_matches(
                call,
                name,
                pattern,
                mismatch,
                &self.sources,
            ));
        }
    }
}
