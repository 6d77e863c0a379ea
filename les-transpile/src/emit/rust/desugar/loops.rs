//! Loops, and C's two as Rust's.

use les_core::internal::{Style, Sym, deep};
use les_core::{Literal, Name, Node, Span};

use super::bindings::Doubts;
use super::shapes::Shape;
use super::{Desugar, Wanted, search};
use crate::emit::Setting;
use crate::lower::forms::{Binding, Expr, JumpTarget, Pattern, diverges, negated};

/// How many statements are searched for a name before a loop simply keeps its block.
const LOOKAHEAD: usize = 64;

/// A C loop whose parts are desugared.
#[derive(Clone, Copy)]
struct Parts<'a> {
    label: Option<Node<'a>>,
    body: Node<'a>,
    /// A block of what runs after each round, `continue` or not.
    after: Node<'a>,
    span: Span,
}

impl<'a> Desugar<'a> {
    /// A loop that needs variables of its own comes back as a block that ends with it.
    pub(super) fn any_loop(&mut self, node: Node<'a>, label: Option<Node<'a>>) -> Node<'a> {
        let scope = self.scopes.len();
        let lowered = match Expr::of(node) {
            Expr::For { init, test, step, body } => {
                let lowered = self.counted_loop(
                    init,
                    test,
                    step,
                    Parts { label, body, after: body, span: node.span() },
                );
                return self.builder.in_place_of(node, lowered);
            }
            Expr::DoWhile { body, test } => {
                let lowered =
                    self.do_loop(test, Parts { label, body, after: body, span: node.span() });
                return self.builder.in_place_of(node, lowered);
            }
            Expr::While { test, body } if is_true(test) => {
                let body = self.repeated(body, Wanted::Effect);
                self.builder.with_contents(node, self.form(Sym::CoreLoop, &[body], node.span()))
            }
            Expr::While { test, body } => {
                let parts =
                    [self.repeated(test, Wanted::Value), self.repeated(body, Wanted::Effect)];
                self.rebuilt(node, &parts)
            }
            Expr::ForIn { pattern, sequence, body } => {
                let sequence = self.value(sequence);
                self.declare_fixed(pattern);
                let body = self.repeated(body, Wanted::Effect);
                self.rebuilt(node, &[pattern, sequence, body])
            }
            _ => self.map_args(node, |this, body| this.repeated(body, Wanted::Effect)),
        };
        self.scopes.truncate(scope);
        self.labeled(label, lowered)
    }

    fn repeated(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        self.scopes.repeats += 1;
        let lowered =
            if wanted == Wanted::Effect { self.branch(node, wanted) } else { self.value(node) };
        self.scopes.repeats -= 1;
        lowered
    }

    fn labeled(&self, label: Option<Node<'a>>, node: Node<'a>) -> Node<'a> {
        label.map_or(node, |label| self.form(Sym::CoreLabeled, &[label, node], node.span()))
    }

    fn counted_loop(
        &mut self,
        init: &[Node<'a>],
        test: Option<Node<'a>>,
        step: &[Node<'a>],
        mut parts: Parts<'a>,
    ) -> Node<'a> {
        let (start, scope, span) = (self.items.len(), self.scopes.len(), parts.span);
        let first_value = init.first().and_then(|&first| Binding::of(first)?.value);
        let start_shape = first_value.map_or(Shape::Unknown, |value| self.shape_of(value));
        init.iter().for_each(|&statement| self.push_statement(statement, &[]));
        let test =
            test.filter(|&test| !is_true(test)).map(|test| self.repeated(test, Wanted::Value));
        let counting = test.and_then(|test| self.counting(&self.items[start..], test, step));
        let counting = counting.filter(|_| self.scopes.len() == scope + 1);
        if counting.is_some() {
            self.scopes.watch();
        }
        parts.body = self.repeated(parts.body, Wanted::Effect);
        if let Some(counting) = counting {
            let counter =
                if self.scopes.unwatch() { counting.counter } else { Sym::Underscore.at(span) };
            if let Some(range) = self.range(counting, start_shape, parts.body) {
                self.scopes.truncate(scope);
                self.items.truncate(start);
                return self.labeled(
                    parts.label,
                    self.form(Sym::CoreForIn, &[counter, range, parts.body], span),
                );
            }
        }
        let step = if comes_round(parts) { step } else { &[] };
        parts.after = self.repeated(self.form(Sym::Braces, step, span), Wanted::Effect);
        let looped = match (self.body_with_after(parts), test) {
            (Some(body), Some(test)) => self.form(Sym::CoreWhile, &[test, body], span),
            (Some(body), None) => self.form(Sym::CoreLoop, &[body], span),
            (None, _) => self.flagged_loop(test, parts),
        };
        self.close_scope(scope, Doubts::OnTheStatement);
        self.finish_loop(start, self.labeled(parts.label, looped))
    }

    fn do_loop(&mut self, test: Node<'a>, mut parts: Parts<'a>) -> Node<'a> {
        let start = self.items.len();
        parts.body = self.repeated(parts.body, Wanted::Effect);
        let exit =
            (comes_round(parts) && !is_true(test)).then(|| self.repeated(test, Wanted::Value));
        let exit = exit.map(|test| {
            self.exit_unless(test, parts.label.filter(|_| continues(parts)), test.span())
        });
        parts.after = self.form(Sym::Braces, exit.as_slice(), parts.span);
        let looped = match self.body_with_after(parts) {
            Some(body) => self.form(Sym::CoreLoop, &[body], parts.span),
            None => self.flagged_loop(None, parts),
        };
        self.finish_loop(start, self.labeled(parts.label, looped))
    }

    /// `looped` alone, or in a block behind the statements pushed since `start`.
    fn finish_loop(&mut self, start: usize, looped: Node<'a>) -> Node<'a> {
        if self.items.len() == start {
            return looped;
        }
        self.items.push(looped);
        self.pop_args(self.form(Sym::Braces, &[], looped.span()), start)
    }

    /// `if !test { break }`
    fn exit_unless(&self, test: Node<'a>, label: Option<Node<'a>>, span: Span) -> Node<'a> {
        let jump = self.form(Sym::CoreBreak, &[label.unwrap_or(Sym::Missing.at(span))], span);
        self.form(
            Sym::CoreIf,
            &[negated(&self.builder, test), self.form(Sym::Braces, &[jump], span)],
            span,
        )
    }

    /// The body with `after` at its end and before each `continue`, if it means the same there.
    fn body_with_after(&mut self, parts: Parts<'a>) -> Option<Node<'a>> {
        let Parts { label, mut body, after, .. } = parts;
        if after.args().is_empty() {
            return Some(body);
        }
        if search::any(body, &mut search::is_opaque) {
            return None;
        }
        // The body's variables must neither hide a name from `after`, nor hold a borrow that it needs.
        let declares =
            search::any(body, &mut |part| matches!(part.head(), Sym::CoreVar | Sym::CoreLet));
        let must_end_first =
            search::hides_a_name_of(body, after) || declares && !self.touches_only_scalars(after);
        let falls_through = !diverges(body);
        match (continues(parts), must_end_first) {
            (true, true) => return None,
            (true, false) => {
                body = self.before_each_continue(body, JumpTarget::of_loop(label), after.args())
            }
            (false, true) => body = self.form(Sym::Braces, &[body], body.span()),
            (false, false) => {}
        }
        let after = if falls_through { after.args() } else { &[] };
        Some(self.with_statements(body, &[body.args(), after].concat()))
    }

    fn touches_only_scalars(&self, statements: Node<'a>) -> bool {
        let scopes = &self.scopes;
        !search::any(statements, &mut |part| match Expr::of(part) {
            Expr::Name(name) => scopes
                .find(name)
                .is_some_and(|v| matches!(v.shape, Shape::Owned { .. } | Shape::Reference { .. })),
            Expr::Call(..) | Expr::MethodCall { .. } | Expr::Macro(_) => true,
            _ => false,
        })
    }

    /// `block` with these statements; the comments that it held while empty go first.
    fn with_statements(&self, block: Node<'a>, statements: &[Node<'a>]) -> Node<'a> {
        let comments = self.builder.with_comments(Sym::Missing.at(block.span()), block.comments());
        let comments = comments.is_rich().then_some(comments);
        self.builder.with_args(block.bare(), &[comments.as_slice(), statements].concat())
    }

    fn before_each_continue(
        &mut self,
        node: Node<'a>,
        target: JumpTarget<'a>,
        after: &[Node<'a>],
    ) -> Node<'a> {
        if target.is_continued_by(node) {
            return self.form(Sym::Braces, &[after, &[node]].concat(), node.span());
        }
        let Some(callee) = node.target() else { return node };
        let start = self.items.len();
        for (index, &arg) in node.args().iter().enumerate() {
            let new =
                deep(|| self.before_each_continue(arg, target.within(node, index + 1), after));
            if node.head() == Sym::Braces && target.is_continued_by(arg) {
                self.items.extend(new.args())
            } else {
                self.items.push(new)
            }
        }
        let (callee, call) =
            (deep(|| self.before_each_continue(callee, target, after)), self.pop_args(node, start));
        self.builder.with_contents(call, self.builder.call(callee, call.args()))
    }

    /// A loop that runs `after` at the start of each round but the first. Pushes the flag for that.
    fn flagged_loop(&mut self, test: Option<Node<'a>>, parts: Parts<'a>) -> Node<'a> {
        let Parts { body, after, span, .. } = parts;
        let all = self.form(Sym::Braces, &[&[body, after], test.as_slice()].concat(), span);
        let flag = self.fresh_name("started", all);
        let truth = |value| self.builder.literal(Literal::Bool(value)).with_span(span);
        let declaration =
            self.let_statement(self.form(Sym::CoreMut, &[flag], span), truth(false), span);
        let mut statements = vec![
            self.form(Sym::CoreIf, &[flag, after], span),
            self.form(Sym::Assign, &[flag, truth(true)], span),
        ];
        match test {
            Some(test) if search::any(test, &mut |part| part.head() == Sym::CoreLet) => {
                let exit = self.exit_unless(flag, None, span).args()[1];
                statements.push(self.form(Sym::CoreIf, &[test, body, exit], span));
            }
            _ => {
                statements.extend(test.map(|test| self.exit_unless(test, None, test.span())));
                statements.extend(self.with_statements(body, body.args()).args());
            }
        }
        self.items.push(declaration);
        self.form(Sym::CoreLoop, &[self.form(Sym::Braces, &statements, span)], span)
    }

    /// Pushes a loop that came back as a block, without the braces if its variables can do no harm
    /// to the `later` statements.
    pub(super) fn push_loop(&mut self, block: Node<'a>, later: &[Node<'a>]) {
        let is_harmless = |&statement: &Node<'a>| {
            let Some(binding) = Binding::of(statement)
                .filter(|_| matches!(statement.head(), Sym::CoreVar | Sym::CoreLet))
            else {
                return true;
            };
            let name = search::bound_name(Pattern::of(binding.pattern));
            let may_drop = !self.shape_of_binding(binding).is_scalar() && !later.is_empty();
            !may_drop && name.is_some_and(|name| !later.iter().any(|&next| needs_outer(next, name)))
        };
        let can_open = self.setting == Setting::File
            && later.len() <= LOOKAHEAD
            && block.real_attrs().next().is_none();
        match block.args() {
            [first, between @ .., looped] if can_open && block.args().iter().all(is_harmless) => {
                let (above, below): (Vec<_>, Vec<_>) =
                    block.comments().iter().partition(|comment| comment.leads());
                let first = self
                    .builder
                    .with_comments(*first, &above)
                    .with_style(block.style().only(Style::PLACE));
                self.items.push(first);
                self.items.extend(between);
                self.items.push(self.builder.with_comments(*looped, &below));
            }
            _ => self.items.push(block),
        }
    }
}

/// Whether `statement` may mean a `name` from outside itself.
fn needs_outer<'a>(statement: Node<'a>, name: Name<'a>) -> bool {
    let own = match Expr::of(statement) {
        Expr::For { init: &[only], .. } if only.head() == Sym::CoreVar => Binding::of(only),
        _ => None,
    };
    match own.filter(|own| own.pattern.as_id() == Some(name)) {
        Some(own) => own.value.is_some_and(|value| search::mentions(value, name)),
        None => search::mentions(statement, name),
    }
}

fn is_true(test: Node<'_>) -> bool {
    test.as_literal() == Some(Literal::Bool(true))
}

fn continues(parts: Parts<'_>) -> bool {
    JumpTarget::of_loop(parts.label).is_met_in(parts.body, JumpTarget::is_continued_by)
}

/// Whether the loop can start a second round; if not, rustc would call its step unreachable.
fn comes_round(parts: Parts<'_>) -> bool {
    !diverges(parts.body) || continues(parts) || search::any(parts.body, &mut search::is_opaque)
}
