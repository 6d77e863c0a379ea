//! Choosing the macro for a node, and running it.

use std::mem;
use std::sync::Arc;

use les_core::internal::{Sym, carry, deep};
use les_core::{Diagnostic, Limit, Name, Node, Span};

use super::macros::Current;
use super::scope::Candidate;
use super::template::Holes;
use super::walk::{self, MacroSet, Next, Rest, Step, Workspace};
use super::{Context, Definition, Mode, Native, Outcome, Priority, Provider, declared, errors};
use crate::parallel::{self, Threads};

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
        let node = if node.is_rich() { self.expand_attrs(node) } else { node };
        match node.head() {
            Sym::Braces => self.scoped(|this| this.expand_parts(node)),
            Sym::Fn | Sym::CoreFn => {
                self.signature = declared::signature(node);
                self.expand_parts(node)
            }
            _ => {
                let expanded = self.expand_parts(node);
                if expanded.is(node) { node } else { self.regrouped(expanded) }
            }
        }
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
        match node.target() {
            Some(name) if !(name.is_call() || name.is_rich() || self.scope.has_leaves()) => {
                walk::expand_args(self, node, name)
            }
            _ => walk::expand_parts(self, node),
        }
    }

    #[inline(never)]
    fn expand_attrs(&mut self, node: Node<'a>) -> Node<'a> {
        let (written, attrs) = (node.attrs(), self.expand_list(node.attrs()));
        if std::ptr::eq(written, attrs) { node } else { self.builder().with_attrs(node, attrs) }
    }

    #[inline(never)]
    fn try_macros(&mut self, written: Node<'a>, rest: &mut Rest<'a>) -> Step<'a> {
        if self.halted {
            return Step::Decline;
        }
        let node = carry::keep_comments(self.builder(), written, |_| false);
        let start = self.candidates.len();
        self.scope.find(node, self.paths(), &mut self.candidates);
        let mut subject = Subject { node, expanded: None };
        let accepted = (self.try_definitions(start, Priority::Normal, &mut subject))
            .or_else(|| self.try_natives(node, rest))
            .or_else(|| self.try_definitions(start, Priority::FallbackMin, &mut subject));
        self.candidates.truncate(start);
        match accepted {
            Some((name, outcome)) => self.place(written, name, outcome),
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
        let old =
            if outcome.passes_attributes { call } else { carry::without_attrs(builder, call) };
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
                    return Some((definition.name, self.instantiate(&definition, subject.node)));
                }
                matching.insert(0, definition);
            }
            if !matching.is_empty() {
                return self.settle(matching, subject);
            }
        }
    }

    fn matches_definition(
        &mut self,
        definition: &Definition<'a>,
        subject: &mut Subject<'a>,
    ) -> bool {
        let node = match definition.mode {
            Mode::ChildrenBefore => {
                *subject.expanded.get_or_insert_with(|| self.expand_children(subject.node))
            }
            _ => subject.node,
        };
        self.is_match_with(self.paths(), &definition.pattern, node)
    }

    /// Fills a definition's template with the captures of the last match.
    fn instantiate(&mut self, definition: &Definition<'a>, call: Node<'a>) -> Outcome<'a> {
        if let Some(trace) = &mut self.trace {
            trace.matched = definition.pattern.tree().span();
        }
        let number = definition.needs_number.then(|| self.numbers.next());
        let expansion = (definition.name, call.span());
        let result = self.fill_as(expansion, definition.template, None, Holes::Variables, number);
        let next = match definition.mode {
            Mode::Normal => Next::Expand,
            Mode::ChildrenAfter => Next::ExpandChildren,
            Mode::NoReprocessing | Mode::ChildrenBefore => Next::Nothing,
        };
        let passes_attributes = !(call.is_rich() && definition.pattern.uses_attributes());
        Outcome { result: Some((result, next)), passes_attributes }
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
        for definition in &matching {
            self.matches_definition(definition, subject);
            outcomes.push(self.instantiate(definition, subject.node));
        }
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

    fn try_natives(
        &mut self,
        call: Node<'a>,
        rest: &mut Rest<'a>,
    ) -> Option<(&'a str, Outcome<'a>)> {
        let name = call.target()?.as_id()?;
        for index in 0.. {
            let native = *self.scope.natives(name).get(index)?;
            if native.provider == Provider::Standard && self.is_function(name, call) {
                break;
            }
            let outcome = self.run_native(native, call, rest);
            if outcome.result.is_some() {
                return Some((native.name, outcome));
            }
        }
        None
    }

    fn run_native(
        &mut self,
        native: Native<'a>,
        call: Node<'a>,
        rest: &mut Rest<'a>,
    ) -> Outcome<'a> {
        self.budget.spend(1);
        let current = Current { call, rest: *rest, provider: native.provider };
        let (outer, errors) = (mem::replace(&mut self.current, current), self.errors);
        // A macro that expands what it has made goes deeper, though it has no result yet.
        self.workspace.depth += 1;
        let outcome = if self.within_limits(call) {
            self.call_native(native, call)
        } else {
            Ok(Outcome::decline())
        };
        self.workspace.depth -= 1;
        *rest = mem::replace(&mut self.current, outer).rest;
        match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                // After an error in an argument, this one would only be an echo.
                if self.errors == errors && self.within_limits(call) {
                    self.report(errors::placed(error, call));
                }
                Outcome::finish(self.nothing())
            }
        }
    }

    fn call_native(
        &mut self,
        native: Native<'a>,
        call: Node<'a>,
    ) -> Result<Outcome<'a>, Diagnostic> {
        let call = self.exported(call);
        let mut outcome = native.run.expand(self, call)?;
        if let Some((result, _)) = &mut outcome.result {
            // A result that was made from the call has the call's attributes already.
            outcome.passes_attributes &=
                !(call.is_rich() && std::ptr::eq(result.attrs(), call.attrs()));
            if native.provider == Provider::User {
                *result = self.with_default_span(*result, call.span());
            }
            *result = self.regrouped(self.imported(*result));
        }
        Ok(outcome)
    }

    /// Whether `call` declares or calls a function of the user's.
    fn is_function(&mut self, name: Name<'a>, call: Node<'a>) -> bool {
        name.as_str().starts_with(|c: char| c.is_ascii_alphabetic()) && {
            self.search_functions();
            self.is_signature(call) || self.functions.contains(&name)
        }
    }

    /// Brings the set of the user's functions that share a name with a macro up to date.
    pub(super) fn search_functions(&mut self) {
        let Context { unsearched, functions, scope, .. } = self;
        for file in unsearched.drain(..) {
            let found = parallel::map(&parallel::shares(file), Threads::AllCores, |share| {
                let mut names = Vec::new();
                declared::functions(share, &mut |name| {
                    names.extend((!scope.natives(name).is_empty()).then_some(name))
                });
                names
            });
            functions.extend(found.into_iter().flatten());
        }
    }

    fn is_signature(&self, call: Node<'a>) -> bool {
        self.signature.is_some_and(|it| std::ptr::eq(it.parts(), call.parts()))
    }

    /// Warns that a call of a `define`d name matches none of its definitions.
    fn warn_of_no_match(&mut self, call: Node<'a>) {
        let name = call.target().and_then(Node::as_id);
        // An operator or a word of the prelude has other uses than those that were defined.
        let Some(name) =
            name.filter(|name| name.sym() == Sym::Other && !name.as_str().starts_with('\''))
        else {
            return;
        };
        if !self.wants_warnings() || !self.scope.natives(name).is_empty() || self.is_signature(call)
        {
            return;
        }
        let (mut nearest, paths) = (None, self.paths());
        for definition in self.scope.overloads(name).filter(|definition| !definition.is_passive) {
            (self.matcher.fuel, self.matcher.paths) = (1 << 12, paths);
            self.matcher.matches(&definition.pattern, &self.workspace.builder, call);
            self.budget.spend(1);
            let found = self.matcher.mismatch().map(|at| (at, definition.pattern.tree()));
            nearest = found.into_iter().chain(nearest).max_by_key(|(at, _)| at.progress);
        }
        if let Some((mismatch, pattern)) = nearest {
            self.report(errors::no_definition_matches(call, name, pattern, mismatch));
        }
    }
}
