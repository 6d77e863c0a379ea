//! A `quote` as a pattern. It becomes a variable, a test of that, and a `let` for each capture.

use les_core::internal::{Sym, Variable, any_node, carry, deep};
use les_core::{Diagnostic, Node, Pattern};

use super::code::quoted;
use super::{Planner, Stopped, captures_of};
use crate::check::comptime::plain::{ended, unplaced};
use crate::expand::surface::{Binding, DoubleColon, Form};

/// One `quote`, or several with `|` between them.
pub(super) struct Site<'a> {
    pub(super) number: usize,
    pub(super) captures: Vec<Variable<'a>>,
}

/// What must follow a pattern whose `quote`s have become variables.
#[derive(Default)]
pub(super) struct Checks<'a> {
    tests: Vec<Node<'a>>,
    bindings: Vec<Node<'a>>,
}

fn has_quote(node: Node<'_>) -> bool {
    any_node(node, &mut |it| it.head() == Sym::CoreQuote)
}

/// The operands of a chain of `operator`, from the left.
fn operands(mut node: Node<'_>, operator: Sym) -> Vec<Node<'_>> {
    let mut all = Vec::new();
    while let Some(&[left, right]) = node.args_of(operator) {
        all.push(right);
        node = left;
    }
    all.push(node);
    all.reverse();
    all
}

impl<'a> Planner<'a, '_, '_> {
    pub(super) fn site(&mut self, quotes: &[Node<'a>]) -> Result<Site<'a>, Stopped> {
        let (mut alternatives, mut captures) = (Vec::new(), None);
        for &quote in quotes {
            let template = quoted(quote).unwrap_or(quote);
            let mut form = None;
            any_node(template, &mut |node| Form::of(node).inspect(|_| form = Some(node)).is_some());
            if let Some(form) = form {
                let error = Diagnostic::error(form, "no code runs in a `quote` that is a pattern");
                let help =
                    "capture this part with `$name`, and test it in an `if` behind the pattern";
                return Err(self.session.fail(error.with_help(help)));
            }
            let own = captures_of(template);
            let first: &Vec<Variable<'a>> = captures.get_or_insert_with(|| own.clone());
            let has = |it: &Variable<'a>| {
                own.iter().any(|own| own.name == it.name && own.is_run == it.is_run)
            };
            if own.len() != first.len() || !first.iter().all(has) {
                let message = "each alternative of a pattern must have the same captures";
                return Err(self.session.fail(Diagnostic::error(quote, message)));
            }
            let is_one = matches!(template.args(), &[only] if !Variable::is_run(only));
            let tree = match template.args() {
                several if !is_one => self.builder.form(Sym::Splice, several, template.span()),
                only => carry::splice(&self.builder, only),
            };
            alternatives.push(Pattern::exactly(&self.builder, tree));
        }
        let patterns = &mut self.session.state.plans.patterns;
        patterns.push(alternatives.into());
        Ok(Site { number: patterns.len() - 1, captures: captures.unwrap_or_default() })
    }

    fn pattern(&mut self, node: Node<'a>, checks: &mut Checks<'a>) -> Result<Node<'a>, Stopped> {
        if !has_quote(node) {
            return Ok(node);
        }
        let quotes = operands(node, Sym::BitOr);
        if !quotes.iter().all(|&it| quoted(it).is_some()) {
            if quotes.len() > 1 {
                let message = "inside a pattern, a `|` joins `quote`s only to each other";
                let error =
                    Diagnostic::error(node, message).with_help("write an arm for each side");
                return Err(self.session.fail(error));
            }
            let parts = node.parts().iter().map(|&part| deep(|| self.pattern(part, checks)));
            let parts = parts.collect::<Result<Vec<_>, _>>()?;
            return Ok(self.with_new_parts(node, &parts));
        }
        let site = self.site(&quotes)?;
        self.count += 1;
        let plain = self.at(node);
        let subject = plain.id(&format!("les_code_{}", self.count));
        let (number, code) = (plain.number(site.number), plain.reference(subject));
        checks.tests.push(plain.host("is_match", &[number, code]));
        for (index, variable) in site.captures.iter().enumerate() {
            let function = if variable.is_run { "captured_run" } else { "captured" };
            let value = plain.host(function, &[number, code, plain.number(index)]);
            checks.bindings.push(plain.bind(self.variable(variable.name, node.span()), value));
        }
        Ok(subject)
    }

    fn all_of(&self, tests: impl IntoIterator<Item = Node<'a>>) -> Option<Node<'a>> {
        tests.into_iter().reduce(|left, right| self.at(left).operation(Sym::AndAnd, &[left, right]))
    }

    /// A block that has `value` behind the `let`s of `checks`.
    fn with_bindings(&self, checks: &Checks<'a>, value: Node<'a>) -> Node<'a> {
        if checks.bindings.is_empty() {
            return value;
        }
        let bindings = checks.bindings.iter().map(|&binding| ended(binding));
        self.at(value).block(&bindings.chain([unplaced(value)]).collect::<Vec<_>>())
    }

    /// The condition of an `if` or a `while`.
    pub(super) fn test(&mut self, test: Node<'a>) -> Result<Node<'a>, Stopped> {
        if !has_quote(test) {
            return Ok(test);
        }
        let mut tests = Vec::new();
        for part in operands(test, Sym::AndAnd) {
            let binding = part.args_of(Sym::Let).and_then(|it| it.first()?.args_of(Sym::Assign));
            let Some(&[pattern, value]) = binding else {
                tests.push(self.translated(part)?);
                continue;
            };
            let mut checks = Checks::default();
            let (pattern, value) = (self.pattern(pattern, &mut checks)?, self.translated(value)?);
            tests.push(self.at(part).bind(pattern, value));
            tests.extend(checks.tests.into_iter().chain(checks.bindings));
        }
        Ok(self.all_of(tests).unwrap_or(test))
    }

    /// A pattern with any guard.
    pub(super) fn guarded(&mut self, node: Node<'a>) -> Result<(Node<'a>, Checks<'a>), Stopped> {
        let (pattern, guard) = match node.args_of(Sym::When) {
            Some(&[pattern, guard]) => (pattern, Some(self.translated(guard)?)),
            _ => (node, None),
        };
        let mut checks = Checks::default();
        let pattern = self.pattern(pattern, &mut checks)?;
        let guard = guard.map(|guard| self.with_bindings(&checks, guard));
        let plain = self.at(node);
        let guarded = match self.all_of(checks.tests.iter().copied().chain(guard)) {
            Some(guard) => plain.call(Sym::When.at(node.span()), &[pattern, guard]),
            None => pattern,
        };
        Ok((guarded, checks))
    }

    pub(super) fn arms(&mut self, block: Node<'a>) -> Result<Node<'a>, Stopped> {
        let mut arms = Vec::new();
        for &arm in block.args() {
            let plain = self.at(arm);
            let (left, body) = match (arm.head(), arm.args()) {
                (Sym::Lambda, &[left, body]) => (left, body),
                // LES reads `A | B => x` as `A | (B => x)`.
                (Sym::BitOr, &[others, last]) if last.head() == Sym::Lambda => {
                    (plain.operation(Sym::BitOr, &[others, last.args()[0]]), last.args()[1])
                }
                _ => {
                    arms.push(arm);
                    continue;
                }
            };
            let (pattern, guard) = match left.args_of(Sym::When) {
                Some(&[pattern, guard]) => (pattern, Some(guard)),
                _ => (left, None),
            };
            let sides =
                if has_quote(pattern) { operands(pattern, Sym::BitOr) } else { vec![pattern] };
            let with_guard = |&side: &Node<'a>| match guard {
                Some(guard) => plain.call(Sym::When.at(left.span()), &[side, guard]),
                None => side,
            };
            let sides: Vec<_> = sides.iter().map(with_guard).collect();
            let body = self.translated(body)?;
            for side in sides {
                let (left, checks) = self.guarded(side)?;
                let parts = [left, self.with_bindings(&checks, body)];
                arms.push(
                    self.builder.in_place_of(arm, self.at(arm).operation(Sym::Lambda, &parts)),
                );
            }
        }
        Ok(self.builder.with_args(block, &arms))
    }

    /// `let pattern = value else {…}`
    pub(super) fn push_let(
        &mut self,
        node: Node<'a>,
        out: &mut Vec<Node<'a>>,
    ) -> Result<(), Stopped> {
        let Some(&declaration) = node.args().first() else { return Ok(()) };
        let binding = Binding::of(&mut &self.builder, declaration, DoubleColon::Path);
        let Some(value) = binding.value.filter(|_| has_quote(binding.subject)) else {
            out.push(self.translated(node)?);
            return Ok(());
        };
        let &[_, word, otherwise] = node.args() else {
            let error = Diagnostic::error(binding.subject, "this pattern may not match");
            return Err(self.session.fail(error.with_help("add an `else { … }`, or use `if let`")));
        };
        let mut checks = Checks::default();
        let pattern = self.pattern(binding.subject, &mut checks)?;
        let (value, otherwise) = (self.translated(value)?, self.translated(otherwise)?);
        let plain = self.at(node);
        let bind = |pattern, value| {
            ended(plain.phrase(
                Sym::Let,
                &[plain.operation(Sym::Assign, &[pattern, value]), word, otherwise],
            ))
        };
        out.push(bind(pattern, value));
        out.extend(checks.tests.into_iter().map(|test| bind(Sym::True.at(node.span()), test)));
        out.extend(checks.bindings.into_iter().map(ended));
        Ok(())
    }
}
