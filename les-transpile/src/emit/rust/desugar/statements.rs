//! Blocks and branches: where a value is wanted, and where it is dropped.

use les_core::internal::{Style, Sym, carry, deep};
use les_core::{Comment, Node, Placement};

use super::bindings::Doubts;
use super::{Desugar, Wanted};
use crate::emit::Setting;
use crate::lower::forms::{Arm, Binding, Expr, Item, breaks_with_a_value, is_plainly_unit};

/// Whether `last` keeps its `;` even where its block's value is wanted, since it has none to give.
fn ends_with_semicolon(last: Node<'_>) -> bool {
    matches!(
        Expr::of(last),
        Expr::Assign(..) | Expr::Break { .. } | Expr::Continue(_) | Expr::Return(_)
    )
}

/// Whether the printer may write `statement` with no `;`.
fn ends_itself(statement: Node<'_>) -> bool {
    use Sym::*;
    match Expr::of(statement) {
        Expr::Macro(call) => call.body.head() == Braces && call.path.sym() != MacroRules,
        Expr::Raw(text) => !text.ends_with(';'),
        _ => {
            matches!(statement.head(), Braces | CoreIf | CoreMatch | CoreUnsafe | CoreConstBlock)
                || matches!(statement.head(), CoreWhile | CoreForIn | CoreLoop | CoreLabeled)
        }
    }
}

fn is_unit_construct(statement: Node<'_>) -> bool {
    matches!(statement.head(), Sym::CoreWhile | Sym::CoreForIn)
        || matches!(Expr::of(statement), Expr::If { otherwise: None, .. })
}

/// Whether a block's last statement can be its value.
fn gives_a_value(mut last: Node<'_>) -> bool {
    loop {
        last = match Expr::of(last) {
            Expr::If { otherwise: Some(otherwise), .. } if otherwise.head() == Sym::CoreIf => {
                otherwise
            }
            Expr::If { otherwise, .. } => return otherwise.is_some(),
            Expr::Labeled(_, body) => body,
            Expr::While { .. } | Expr::DoWhile { .. } | Expr::For { .. } | Expr::ForIn { .. } => {
                return false;
            }
            Expr::Discard(_) | Expr::Value(_) => return false,
            _ => {
                return last.sym() != Sym::Missing
                    && Item::of(last).is_none()
                    && !ends_with_semicolon(last);
            }
        }
    }
}

impl<'a> Desugar<'a> {
    pub(super) fn top_level(&mut self, trees: &[Node<'a>]) {
        let wanted = if self.setting == Setting::Value { Wanted::Value } else { Wanted::Effect };
        if self.setting == Setting::Rust {
            self.push_exact_statements(trees, wanted);
        } else {
            self.push_statements(trees, wanted);
        }
        if self.setting != Setting::File {
            self.scopes.expose_all();
        }
        self.close_scope(0, Doubts::OnTheStatement);
    }

    pub(super) fn block(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let (start, scope) = (self.items.len(), self.scopes.len());
        if node.style().has(Style::EXACT) {
            self.push_exact_statements(node.args(), wanted);
        } else {
            self.push_statements(node.args(), wanted);
        }
        self.close_scope(scope, Doubts::OnTheStatement);
        self.pop_args(node, start)
    }

    fn push_statements(&mut self, statements: &[Node<'a>], wanted: Wanted) {
        // Comments that were left over from a macro may follow the last statement.
        let last = statements.iter().rposition(|statement| statement.sym() != Sym::Missing);
        for (index, &statement) in statements.iter().enumerate() {
            if Some(index) != last {
                self.push_statement(statement, &statements[index + 1..]);
            } else if matches!(statement.args_of(Sym::Tuple), Some([])) {
                let comments = self
                    .builder
                    .with_comments(Sym::Missing.at(statement.span()), statement.comments());
                self.items.extend(comments.is_rich().then_some(comments));
            } else if wanted == Wanted::Value && gives_a_value(statement) {
                let value = self.value(statement);
                self.items.push(self.wrapped(Sym::CoreValue, value));
            } else {
                self.push_statement(statement, &[]);
            }
        }
    }

    /// The statements of a block from Rust, where each `;` means what it says. What a macro in LES
    /// has put there follows LES's rule, but for a `;` that the call had.
    fn push_exact_statements(&mut self, statements: &[Node<'a>], wanted: Wanted) {
        let last = statements.iter().rposition(|statement| statement.sym() != Sym::Missing);
        for (index, &statement) in statements.iter().enumerate() {
            let (is_last, has_semicolon) =
                (Some(index) == last, statement.style().has(Style::TERMINATED));
            let ends_itself = ends_itself(statement);
            // Such a `;` is that of a macro's call, and this has no value to drop.
            let has_semicolon = has_semicolon
                && !(is_unit_construct(statement)
                    && self.sources.expansions(statement.span()).next().is_some());
            let is_plain = if has_semicolon { !ends_itself } else { !ends_itself && !is_last };
            if is_plain || statement.sym() == Sym::Missing || Item::of(statement).is_some() {
                self.push_statement(statement, &statements[index + 1..]);
            } else if !self.sources.is_rust(statement.span()) {
                let wanted = if is_last && !has_semicolon { wanted } else { Wanted::Effect };
                self.push_statements(&statements[index..=index], wanted);
            } else {
                // Without a `#value` around it, an `if` takes its own lines.
                let is_effect = !has_semicolon && (!is_last || wanted == Wanted::Effect);
                let lowered = self.expr(
                    statement,
                    if is_effect && ends_itself { Wanted::Effect } else { Wanted::Value },
                );
                self.items.push(match statement.head() {
                    _ if has_semicolon => self.wrapped(Sym::CoreDiscard, lowered),
                    Sym::CoreIf | Sym::CoreWhile | Sym::CoreForIn if is_effect => lowered,
                    _ => self.wrapped(Sym::CoreValue, lowered),
                });
            }
        }
    }

    pub(super) fn push_statement(&mut self, statement: Node<'a>, later: &[Node<'a>]) {
        let lowered = match (statement.head(), statement.args()) {
            (Sym::CoreVar | Sym::CoreLet, _) => match Binding::of(statement) {
                Some(binding) => return self.push_variable(statement, binding),
                None => statement,
            },
            _ if breaks_with_a_value(statement) => {
                let value = self.value(statement);
                self.wrapped(Sym::CoreDiscard, value)
            }
            _ => self.expr(statement, Wanted::Effect),
        };
        match (statement.head(), lowered.head()) {
            (Sym::CoreFor | Sym::CoreDoWhile | Sym::CoreLabeled, Sym::Braces) => {
                self.push_loop(lowered, later)
            }
            _ => self.items.push(lowered),
        }
    }

    /// `head(node)`, which takes over the node's comments and its place in the list.
    fn wrapped(&self, head: Sym, node: Node<'a>) -> Node<'a> {
        let is_inside = |comment: Comment<'_>| comment.placement() == Placement::Inside;
        let inner = carry::keep_comments(&self.builder, node, is_inside);
        let outer =
            self.form(head, &[inner], node.span()).with_style(node.style().only(Style::PLACE));
        let outer = self.builder.decorate(outer, &[], node.comments());
        carry::keep_comments(&self.builder, outer, |comment| {
            comment.placement() != Placement::Inside
        })
    }

    /// Desugars what must be a block in Rust, whatever it is now.
    pub(super) fn branch(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let is_block = node.head() == Sym::Braces && node.real_attrs().next().is_none();
        let block = if is_block { node } else { self.form(Sym::Braces, &[node], node.span()) };
        deep(|| self.block(block, wanted))
    }

    pub(super) fn if_chain(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let wanted =
            if wanted == Wanted::Value && gives_a_value(node) { wanted } else { Wanted::Effect };
        self.branches(node, wanted)
    }

    fn branches(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let Expr::If { test, then, otherwise } = Expr::of(node) else { return node };
        let scope = self.scopes.len();
        let test = self.value(test);
        let before = self.scopes.assigned.len();
        let then = self.branch(then, wanted);
        self.scopes.truncate(scope);
        let Some(otherwise) = otherwise else { return self.rebuilt(node, &[test, then]) };
        let assigned = self.scopes.assigned.split_off(before);
        let otherwise = if otherwise.head() == Sym::CoreIf && !otherwise.is_rich() {
            deep(|| self.branches(otherwise, wanted))
        } else {
            self.branch(otherwise, wanted)
        };
        self.scopes.assigned.extend(assigned);
        self.rebuilt(node, &[test, then, otherwise])
    }

    pub(super) fn match_expr(
        &mut self,
        node: Node<'a>,
        subject: Node<'a>,
        wanted: Wanted,
    ) -> Node<'a> {
        let (marks, attrs): (Vec<_>, Vec<_>) =
            node.attrs().iter().partition(|attr| attr.sym() == Sym::CoreUnit);
        let arms_are_unit = !marks.is_empty() || node.args()[1].style().has(Style::EXACT);
        let node = if !marks.is_empty() { self.builder.with_attrs(node, &attrs) } else { node };
        let new_subject = self.value(subject);
        let (before, mut assigned) = (self.scopes.assigned.len(), Vec::new());
        let arms = self.map_args(node.args()[1], |this, node| {
            let Some(arm) = Arm::of(node) else { return node };
            let scope = this.scopes.len();
            this.match_against(subject, arm.pattern);
            this.declare_fixed(arm.pattern);
            let guard = this.value(node.args()[1]);
            let body = if wanted == Wanted::Value || arms_are_unit || this.is_unit(arm.body) {
                this.expr(arm.body, wanted)
            } else {
                this.branch(arm.body, wanted)
            };
            this.scopes.truncate(scope);
            assigned.extend(this.scopes.assigned.drain(before..));
            this.rebuilt(node, &[arm.pattern, guard, body])
        });
        self.scopes.assigned.extend(assigned);
        self.rebuilt(node, &[new_subject, arms])
    }

    /// Whether `node` needs no `;` to have the type `()` where no value is wanted.
    fn is_unit(&self, node: Node<'a>) -> bool {
        match Expr::of(node) {
            Expr::Block(_)
            | Expr::If { .. }
            | Expr::Match(..)
            | Expr::KeywordBlock("unsafe", _) => true,
            Expr::While { .. } | Expr::DoWhile { .. } | Expr::For { .. } | Expr::ForIn { .. } => {
                true
            }
            Expr::Loop(_) | Expr::Labeled(..) => !breaks_with_a_value(node),
            Expr::Call(callee, _) => callee.as_id().is_some_and(|name| {
                self.scopes.find(name).is_none()
                    && (self.file)().function(None, name).is_some_and(|f| !f.wants_value())
            }),
            _ => is_plainly_unit(node),
        }
    }
}
