//! The start and the end of an expansion.

use std::path::PathBuf;
use std::sync::Arc;

use les_core::internal::{Matcher, Variable, any_node};
use les_core::{Arena, Diagnostic, Limit, Node, Sources};

use super::budget::Budget;
use super::dependencies::Dependencies;
use super::macros::Current;
use super::scope::Scope;
use super::trace::{Sighting, Trace};
use super::walk::Workspace;
use super::{Context, Native, Prelude, Setup, errors};
use crate::expand::hygiene::{self, Surroundings};
use crate::read::canonical;

/// What an expansion leaves besides the trees.
pub(crate) struct Expanded<'a> {
    pub(crate) sources: Sources<'a>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) dependencies: Vec<PathBuf>,
    pub(crate) imports_lemp_prelude: bool,
    pub(crate) trace: String,
    pub(crate) sightings: Vec<Sighting>,
}

impl<'a> Context<'a> {
    /// `paths` are the files among `sources`.
    pub(crate) fn new(
        arena: &'a Arena,
        setup: Setup<'a>,
        sources: Sources<'a>,
        paths: &[PathBuf],
    ) -> Self {
        let mut dependencies = Dependencies::default();
        paths.iter().for_each(|path| dependencies.add(path));
        let (numbers, candidates, unsearched, declared, pastes, diagnostics) = Default::default();
        Context {
            workspace: Workspace::new(arena.builder()),
            setup,
            sources,
            scope: Scope::new(),
            matcher: Matcher::default(),
            budget: Budget::new(setup.limits.get(Limit::ExpansionSize)),
            numbers,
            candidates,
            current: Current::default(),
            withheld: &[],
            ancestors: Default::default(),
            blocks: Vec::new(),
            files: Vec::new(),
            evaluator: None,
            unsearched,
            declared,
            declared_by_any_fork: None,
            pastes,
            including: Vec::new(),
            dependencies,
            diagnostics,
            errors: 0,
            saw_unset: false,
            in_template: false,
            imports_lemp_prelude: false,
            halted: false,
            trace: (setup.traces || setup.focus.is_some())
                .then(|| Trace::new(setup.focus, setup.show_rust)),
        }
    }

    /// Adds a macro in Rust, which is tried before those of its name that were added earlier.
    pub(crate) fn add_native(&mut self, native: Native<'a>) {
        self.scope.add_native(self.builder().name(native.name), native);
    }

    #[cfg(feature = "comptime")]
    pub(crate) fn set_evaluator(&mut self, evaluator: Arc<dyn super::now::Evaluator<'a> + 'a>) {
        self.evaluator = Some(evaluator);
    }

    /// Expands the trees of an input in a scope that stays open, so that a later input sees what it
    /// defines, and may define it anew.
    pub(crate) fn expand_input(&mut self, trees: &[Node<'a>]) -> &'a [Node<'a>] {
        self.scope.enter();
        let text = self.text_of(trees);
        self.budget.allow_for_input(text.map_or(0, str::len));
        let expanded = self.expand_file(trees);
        if self.sources.has_marks() && !self.halted {
            self.without_clashes(expanded)
        } else {
            expanded
        }
    }

    pub(super) fn without_clashes(&mut self, trees: &[Node<'a>]) -> &'a [Node<'a>] {
        let declared = Arc::clone(self.declared());
        let (arena, is_lemp) = (self.builder().arena(), self.setup.prelude == Prelude::Lemp);
        let canonical = |&tree| if is_lemp { canonical::of(arena, tree) } else { tree };
        let trees: Vec<_> = trees.iter().map(canonical).collect();
        let allows_shadowing = !self.imports_lemp_prelude;
        let around = Surroundings {
            sources: &self.sources,
            functions: &declared.functions,
            allows_shadowing,
        };
        let (trees, warnings) = hygiene::rename(arena, &trees, &around, || self.numbers.next());
        for warning in warnings {
            self.report(warning);
        }
        self.builder().alloc_nodes(&if is_lemp { canonical::as_les(arena, &trees) } else { trees })
    }

    pub(super) fn expand_file(&mut self, trees: &[Node<'a>]) -> &'a [Node<'a>] {
        let builder = self.builder();
        let is_lemp = self.setup.prelude == Prelude::Lemp;
        let trees = if is_lemp && self.text_of(trees).is_none_or(canonical::may_regroup) {
            builder.alloc_nodes(&canonical::as_les(builder.arena(), trees))
        } else {
            builder.alloc_nodes(trees)
        };
        self.numbers.avoid(trees);
        self.unsearched.push(trees);
        self.files.push(trees);
        self.declared_by_any_fork = None;
        let expanded = self.expand_statements(trees);
        if let Some(&first) = trees.first() {
            self.within_limits(first);
        }
        expanded
    }

    fn text_of(&self, trees: &[Node<'a>]) -> Option<&str> {
        trees.iter().find_map(|tree| self.sources.locate(tree.span())).map(|at| at.file_text())
    }

    /// Turns the warning for each `$name` that is still in `trees` into an error.
    pub(crate) fn refuse_unset_variables(&mut self, trees: &[Node<'a>]) {
        if !self.saw_unset || self.errors > 0 {
            return;
        }
        let (mut left, most) = (Vec::new(), self.limits().get(Limit::Messages));
        trees.iter().any(|&tree| {
            any_node(tree, &mut |node| {
                left.extend(Variable::of(node).map(|variable| (node, variable.name)));
                left.len() > most
            })
        });
        for (variable, name) in left {
            let (span, message) = (variable.span(), errors::unset(name));
            let is_its_warning = |it: &Diagnostic| it.span() == span && !it.is_error();
            let error = Diagnostic::error(span, message);
            let help =
                self.diagnostics.iter().filter(|it| is_its_warning(it)).find_map(Diagnostic::help);
            let error = match help {
                Some(help) => error.with_help(help),
                None => self.explain_unset(error, name),
            };
            self.report(error);
        }
    }

    pub(crate) fn finish(self) -> Expanded<'a> {
        let Context { sources, diagnostics, dependencies, imports_lemp_prelude, trace, .. } = self;
        let (trace, sightings) = trace.map(Trace::finish).unwrap_or_default();
        let dependencies = dependencies.paths;
        Expanded { sources, diagnostics, dependencies, imports_lemp_prelude, trace, sightings }
    }
}
