//! The engine's state, and what a macro can ask of it.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use les_core::internal::{Matcher, Mismatch, Paths, Variable, carry};
use les_core::{
    Builder, Capture, Captures, Diagnostic, Limit, Limits, Name, Node, Pattern, Sources, Span,
    Syntax,
};
use rustc_hash::FxHashMap;

use super::ancestors::Ancestors;
use super::budget::Budget;
use super::declared::Declared;
use super::dependencies::Dependencies;
use super::fresh::FreshNumbers;
use super::macros::Current;
use super::now::{Evaluator, OpenBlock};
use super::scope::{Candidate, Scope};
use super::trace::Trace;
use super::walk::{MacroSet, Workspace};
use super::{Definition, Prelude, Setup, errors};

/// The expansion in progress, as a [`Macro`](super::Macro) sees it.
pub struct Context<'a> {
    pub(super) workspace: Workspace<'a>,
    pub(super) setup: Setup<'a>,
    pub(super) sources: Sources<'a>,
    pub(super) scope: Scope<'a>,
    pub(super) matcher: Matcher<'a>,
    pub(super) budget: Budget,
    pub(super) numbers: FreshNumbers<'a>,
    /// A stack, since a macro may expand its arguments while others wait to be tried.
    pub(super) candidates: Vec<Candidate<'a>>,
    pub(super) current: Current<'a>,
    /// The end of the input, while what comes before it is expanded as a list of its own.
    pub(super) withheld: &'a [Node<'a>],
    pub(super) ancestors: Ancestors<'a>,
    /// The innermost last.
    pub(super) blocks: Vec<OpenBlock<'a>>,
    pub(super) files: Vec<&'a [Node<'a>]>,
    /// None without the feature `comptime`, and in a fork, whose result is lost if it needs one.
    pub(super) evaluator: Option<Arc<dyn Evaluator<'a> + 'a>>,
    /// Files whose declarations are not yet in `declared`.
    pub(super) unsearched: Vec<&'a [Node<'a>]>,
    pub(super) declared: Arc<Declared<'a>>,
    /// In a fork, the result of the search by whichever fork needs it first.
    pub(super) declared_by_any_fork: Option<Arc<OnceLock<Arc<Declared<'a>>>>>,
    /// What each pasted name was made from, by its scope and the place of the paste.
    pub(super) pastes: FxHashMap<(usize, Span, &'a str), &'a [Node<'a>]>,
    /// The files being included, the innermost last.
    pub(super) including: Vec<PathBuf>,
    pub(super) dependencies: Dependencies,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) errors: usize,
    /// Whether some `$name` had no value.
    pub(super) saw_unset: bool,
    /// Whether a `$name` without a value is expected here.
    pub(super) in_template: bool,
    pub(super) imports_lemp_prelude: bool,
    /// A limit has been passed, and no further macro runs.
    pub(super) halted: bool,
    pub(super) trace: Option<Trace>,
}

/// Many diagnostics are repeats that are not shown, so this many times the limit are kept.
const SPARE_MESSAGES: usize = 20;

impl<'a> Context<'a> {
    /// For making nodes.
    #[inline]
    pub fn builder(&self) -> &Builder<'a> {
        &self.workspace.builder
    }

    /// Expands `node` now, in the current scope. None or several results form a `#splice`.
    pub fn expand(&mut self, node: Node<'a>) -> Node<'a> {
        let expanded = MacroSet::expand(self, self.imported(node));
        self.exported(expanded)
    }

    /// Expands the items of a list now, in the current scope.
    pub fn expand_all(&mut self, list: &'a [Node<'a>]) -> &'a [Node<'a>] {
        let expanded = self.expand_list(self.imported_list(list));
        self.exported_list(expanded)
    }

    /// Takes the items that follow the current call out of their list, unexpanded. The macro's result
    /// then stands for the call and for them.
    pub fn take_rest(&mut self) -> &'a [Node<'a>] {
        let mut rest = self.current.rest;
        let items = self.take_from(&mut rest);
        self.current.rest = rest;
        self.exported_list(items)
    }

    /// Any number of nodes as one result, whose items take the call's place in its list.
    pub fn splice(&self, items: &[Node<'a>]) -> Node<'a> {
        carry::splice(self.builder(), items)
    }

    /// Reads LESv2. Several statements form a `#splice`.
    pub fn parse(&mut self, text: &str) -> Result<Node<'a>, Diagnostic> {
        let source = self.sources.add("<macro>", self.workspace.builder.alloc_str(text))?;
        let parsed = les_core::parse(self.builder().arena(), source, Syntax::Les2, self.limits());
        match parsed.diagnostics().iter().find(|diagnostic| diagnostic.is_error()) {
            Some(error) => Err(error.clone().with_label(self.current.call, "in this macro's code")),
            None => Ok(self.splice(parsed.trees())),
        }
    }

    /// What `pattern` captures in `node`, if it matches. Unlike [`Pattern::matches`], this gives up
    /// on a match that would take very long.
    pub fn matches(&mut self, pattern: &Pattern<'a>, node: Node<'a>) -> Option<Captures<'a>> {
        self.is_match(pattern, node).then(|| self.matcher.captures().clone())
    }

    /// The value of the variable that `$name` stands for.
    pub fn variable(&self, name: &str) -> Option<Capture<'a>> {
        self.scope.get(self.builder().name(name)).map(|value| self.exported_capture(value))
    }

    /// Sets a variable until the end of the current scope.
    pub fn set_variable(&mut self, name: &str, value: Capture<'a>) {
        self.scope.set(self.builder().name(name), self.imported_capture(value));
    }

    /// An identifier that starts with `prefix` and differs from every other.
    pub fn fresh_id(&mut self, prefix: &str) -> Node<'a> {
        let number = self.numbers.next();
        self.builder().id(&format!("{prefix}_{number}"))
    }

    /// Reports a warning, or an error after which the macro can go on.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.halted {
            return;
        }
        let is_error = diagnostic.is_error();
        self.errors += usize::from(is_error);
        self.halted = self.errors > self.most_messages();
        if is_error {
            // A macro may have warned of a `$name` before it found that it needs the value.
            let is_milder = |it: &Diagnostic| {
                !it.is_error()
                    && it.span() == diagnostic.span()
                    && it.message() == diagnostic.message()
            };
            self.diagnostics.retain(|it| !is_milder(it));
        }
        if is_error || self.wants_warnings() {
            self.diagnostics.push(diagnostic);
        }
    }
}

/// What only the standard macros need.
impl<'a> Context<'a> {
    pub(crate) fn limits(&self) -> &'a Limits {
        self.setup.limits
    }

    pub(crate) fn workspace_mut(&mut self) -> &mut Workspace<'a> {
        &mut self.workspace
    }

    /// The result of a macro that vanishes.
    pub(crate) fn nothing(&self) -> Node<'a> {
        self.splice(&[])
    }

    pub(crate) fn define(&mut self, definition: Definition<'a>) {
        self.budget.spend_tree(definition.pattern.tree());
        self.scope.define(definition);
    }

    /// Runs `work` in a scope of its own.
    pub(crate) fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.scope.enter();
        let result = work(self);
        self.scope.leave(outer);
        result
    }

    /// Hides the definitions and variables from outside until the current scope ends.
    pub(crate) fn forget_outer(&mut self) {
        self.scope.forget_outer();
    }

    /// [`Context::matches`], which leaves the captures in the matcher.
    #[inline]
    pub(crate) fn is_match(&mut self, pattern: &Pattern<'a>, node: Node<'a>) -> bool {
        self.is_match_with(self.paths_of_macro(), pattern, node)
    }

    #[inline]
    pub(super) fn is_match_with(
        &mut self,
        paths: Paths,
        pattern: &Pattern<'a>,
        node: Node<'a>,
    ) -> bool {
        // A step of matching is several times cheaper than making a node.
        const STEPS_PER_NODE: usize = 8;
        let fuel = self.budget.left().saturating_mul(STEPS_PER_NODE);
        (self.matcher.fuel, self.matcher.paths) = (fuel, paths);
        let mut matched = self.matcher.matches(pattern, &self.workspace.builder, node);
        if !matched && let Some(revealed) = self.revealed(node) {
            matched = self.matcher.matches(pattern, &self.workspace.builder, revealed);
        }
        self.budget.spend((fuel - self.matcher.fuel) / STEPS_PER_NODE);
        matched
    }

    /// Where the last match stopped, if it failed.
    pub(crate) fn mismatch(&self) -> Option<Mismatch<'a>> {
        self.matcher.mismatch()
    }

    /// Counts a further use of `tree` toward the limit on size.
    pub(crate) fn charge(&mut self, tree: Node<'a>) {
        self.budget.spend_tree(tree);
    }

    /// Counts work toward the limit on size, and says whether there is room for it.
    pub(crate) fn afford(&mut self, nodes: usize) -> bool {
        self.budget.spend(nodes);
        !self.budget.is_spent()
    }

    pub(crate) fn import_lemp_prelude(&mut self) {
        self.imports_lemp_prelude = true;
        self.halted |= self.setup.prelude == Prelude::OursUnlessAsked;
    }

    /// A copy of `text`, which counts toward the limit on size.
    pub(crate) fn alloc_text(&mut self, text: &str) -> &'a str {
        self.budget.spend_text(text.len());
        self.builder().alloc_str(if self.budget.is_spent() { "" } else { text })
    }

    /// The captures of the last [`Context::is_match`] that held.
    pub(crate) fn last_captures(&self) -> &Captures<'a> {
        self.matcher.captures()
    }

    /// Expands a pattern or a template, in which a `$name` need not have a value yet.
    pub(crate) fn expand_template(&mut self, template: Node<'a>) -> Node<'a> {
        let outer = std::mem::replace(&mut self.in_template, true);
        let expanded = self.expand(template);
        self.in_template = outer;
        expanded
    }

    /// Warns if `code`, which a macro takes for its text, is a `$name` that nothing has filled in.
    pub(crate) fn warn_if_unset(&mut self, code: Node<'a>) {
        if let Some(Variable { name, .. }) = Variable::of(code) {
            match self.scope.get(name) {
                None => self.report_unset(code, name),
                Some(_) => self.report(errors::variable_as_text(code, name)),
            }
        }
    }

    /// The error for a `$name` without a value, where one is needed.
    pub(crate) fn unset_error(&self, variable: Node<'a>, name: Name<'a>) -> Diagnostic {
        self.explain_unset(Diagnostic::error(variable, errors::unset(name)), name)
    }

    /// Warns that `variable`, a `$name`, has no value.
    pub(crate) fn report_unset(&mut self, variable: Node<'a>, name: Name<'a>) {
        self.saw_unset = true;
        if self.wants_warnings() && !self.in_template {
            let warning = Diagnostic::warning(variable, errors::unset(name));
            self.report(self.explain_unset(warning, name));
        }
    }

    /// Adds the name that may have been meant, from the variables and the pattern around it.
    pub(crate) fn explain_unset(&self, diagnostic: Diagnostic, name: Name<'a>) -> Diagnostic {
        let written = self.sources.spelling(diagnostic.span());
        let typed = self.sources.locate(written).and_then(|it| it.text().strip_prefix('$'));
        if let Some(typed) = typed.filter(|&it| name != it && !it.starts_with('(')) {
            return diagnostic
                .with_help(format!("`{typed}` has become `{name}`: write it with no `$`"));
        }
        let holds_it =
            |it: &&Definition<'a>| self.sources.spelling(it.template.span()).contains(written);
        let captured =
            self.scope.definitions().filter(holds_it).flat_map(|it| it.pattern.variables());
        errors::with_similar(diagnostic, name, captured.copied().chain(self.scope.variable_names()))
    }

    pub(super) fn wants_warnings(&self) -> bool {
        self.diagnostics.len() - self.errors.min(self.diagnostics.len()) < self.most_messages()
    }

    fn most_messages(&self) -> usize {
        self.limits().get(Limit::Messages).saturating_mul(SPARE_MESSAGES)
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}
