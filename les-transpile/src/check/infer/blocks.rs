//! Blocks, variables, `if` and `match`.

use les_core::internal::{Style, Sym, deep};
use les_core::{Diagnostic, Node, Placement, Span};

use super::coerce::Join;
use super::patterns::Binder;
use super::{Checker, Want};
use crate::check::names::{DefKind, is_item};
use crate::check::typed::{Arm, ExprId, ExprKind, Statement};
use crate::check::types::Ty;
use crate::lower::forms::{self, BinaryOp, Binding, Expr, Item};

/// Whether it is a block from Rust, where a `;` says that a statement is not the value.
fn is_exact(node: Node<'_>) -> bool {
    node.head() == Sym::Braces && node.style().has(Style::EXACT)
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn block(&mut self, node: Node<'a>, mut want: Want) -> ExprId {
        let (nodes, outer, variables) = (node.args(), self.scope, self.declared.len());
        if nodes.iter().any(|&it| is_item(it)) {
            self.enter_items(node);
        }
        if !is_exact(node) && want.ty().is_some_and(|ty| self.solver.shallow(ty) == Ty::UNIT) {
            want = Want::Effect;
        }
        let last = nodes.iter().rposition(|it| it.sym() != Sym::Missing).filter(|&last| {
            let is_ended = if is_exact(node) {
                nodes[last].style().has(Style::TERMINATED)
            } else {
                want == Want::Effect
            };
            !is_ended && Item::of(nodes[last]).is_none() && nodes[last].head() != Sym::CoreDiscard
        });
        let inside = node.comments().iter().filter(|it| it.placement() == Placement::Inside);
        let mut statements: Vec<_> = inside.map(|&it| Statement::Comment(it)).collect();
        let (before, mut value) = (std::mem::take(&mut self.diverges), None);
        let around = std::mem::take(&mut self.comments);
        for (index, &statement) in nodes.iter().enumerate() {
            if is_item(statement) {
                continue;
            }
            if statement.style().has(Style::BLANK_BEFORE) {
                statements.push(Statement::Blank);
            }
            let comments = statement.comments();
            statements
                .extend(comments.iter().filter(|it| it.leads()).map(|&it| Statement::Comment(it)));
            let start = statements.len();
            self.statement = statement;
            // In LES, what follows a `return` is no value either.
            if Some(index) == last && (is_exact(node) || !self.diverges) {
                value = Some(match want {
                    Want::Type(ty) => self.expect(statement, ty),
                    _ => self.expr(statement, if want == Want::Effect { Want::Any } else { want }),
                });
            } else {
                statements.extend(
                    self.statement(
                        statement,
                        if is_exact(node) { Want::Any } else { Want::Effect },
                    ),
                );
            }
            if !self.comments.is_empty() {
                statements.splice(start..start, self.comments.drain(..).map(Statement::Comment));
            }
            let is_behind =
                |it: &&les_core::Comment<'_>| !it.leads() && it.placement() != Placement::Inside;
            statements.extend(comments.iter().filter(is_behind).map(|&it| Statement::Comment(it)));
        }
        let ty = match value {
            Some(value) => self.ty(value),
            None if self.diverges => Ty::NEVER,
            None => Ty::UNIT,
        };
        self.diverges |= before;
        self.comments = around;
        self.scope = outer;
        self.end_variables(variables);
        self.add(ExprKind::Block(statements, value), ty, node.span())
    }

    fn enter_items(&mut self, block: Node<'a>) {
        self.scope = self.solver.program.def_for(self.scope, DefKind::Block, block);
        for item in self.solver.program.members(self.scope) {
            let data = &self.solver.program[item];
            if matches!(data.kind, DefKind::Function | DefKind::Const | DefKind::Static) {
                self.declare(data.name, None);
            }
        }
    }

    pub(super) fn statement(&mut self, node: Node<'a>, want: Want) -> Option<Statement<'a>> {
        Some(match (Item::of(node), Expr::of(node)) {
            _ if node.sym() == Sym::Missing => return None,
            (Some(Item::Var(binding) | Item::Let(binding)), _) => self.variables(node, binding),
            (_, Expr::Raw(text)) => Statement::Raw(text, node.span()),
            _ => {
                let id = self.expr(node, want);
                self.give_foreign_a_type(id, Ty::UNIT);
                Statement::Do(id)
            }
        })
    }

    fn variables(&mut self, node: Node<'a>, binding: Binding<'a>) -> Statement<'a> {
        let written = binding.ty.map(|ty| self.written_type(ty));
        let value = binding.value.map(|value| match written {
            Some(ty) => self.expect(value, ty),
            None => self.value(value),
        });
        let ty = match (written, value) {
            (Some(ty), _) => ty,
            (None, Some(value)) => self.type_for_pattern(value),
            (None, None) => self.solver.fresh(),
        };
        let otherwise =
            binding.otherwise.map(|block| self.branch(|this| this.expect(block, Ty::NEVER)).0);
        let (mut binder, first) = (Binder::of_statement(node), self.origins.len());
        let pattern = self.pattern(binding.pattern, ty, &mut binder);
        self.bring_into_scope(binder);
        for origin in &mut self.origins[first..] {
            origin.has_value = value.is_some();
        }
        if otherwise.is_none() {
            self.irrefutable.push(pattern);
        }
        Statement::Let { pattern, value, otherwise, span: node.span() }
    }

    /// What never gives a value may be matched with anything.
    fn type_for_pattern(&mut self, value: ExprId) -> Ty {
        if self.ty(value) != Ty::NEVER || self.body[value].kind.is_place() {
            return self.ty(value);
        }
        let ty = self.solver.fresh();
        self.diverging.push(ty);
        ty
    }

    /// Checks code that may not run, and says whether it diverges.
    pub(super) fn branch<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = std::mem::take(&mut self.diverges);
        let checked = check(self);
        (checked, std::mem::replace(&mut self.diverges, before))
    }

    /// The body of a loop, of an `if` with no `else`, or of a function with no result.
    pub(super) fn unit_block(&mut self, node: Node<'a>) -> ExprId {
        if is_exact(node) {
            return self.expect(node, Ty::UNIT);
        }
        let id = self.expr(node, Want::Effect);
        self.discarded(id)
    }

    /// `id`, or a block that drops its value.
    pub(super) fn discarded(&mut self, id: ExprId) -> ExprId {
        self.give_foreign_a_type(id, Ty::UNIT);
        if matches!(self.ty(id), Ty::UNIT | Ty::NEVER) {
            return id;
        }
        self.add(ExprKind::Block(vec![Statement::Do(id)], None), Ty::UNIT, self.body[id].span)
    }

    /// Its variables stay in scope until the caller ends them.
    pub(super) fn condition(&mut self, node: Node<'a>) -> ExprId {
        let kind = match Expr::of(node) {
            Expr::Let(Binding { pattern, value: Some(value), .. }) => {
                let (value, mut binder) = (self.value(value), Binder::default());
                let ty = self.type_for_pattern(value);
                let pattern = self.pattern(pattern, ty, &mut binder);
                self.bring_into_scope(binder);
                ExprKind::Let(pattern, value)
            }
            Expr::Binary(BinaryOp::AndAnd, left, right) => {
                let left = deep(|| self.condition(left));
                ExprKind::Binary(
                    BinaryOp::AndAnd,
                    left,
                    self.branch(|this| deep(|| this.condition(right))).0,
                )
            }
            _ => return self.expect(node, Ty::BOOL),
        };
        self.add(kind, Ty::BOOL, node.span())
    }

    /// One of several branches, of which each gives the value.
    fn alternative(&mut self, node: Node<'a>, join: &mut Join) -> (ExprId, bool) {
        self.branch(|this| {
            let id = this.expr(node, join.want());
            let id = if join.want() == Want::Effect { this.discarded(id) } else { id };
            this.join(join, id);
            id
        })
    }

    pub(super) fn choice(
        &mut self,
        test: Node<'a>,
        then: Node<'a>,
        otherwise: Option<Node<'a>>,
        want: Want,
        span: Span,
    ) -> ExprId {
        let variables = self.declared.len();
        let test = self.condition(test);
        let Some(otherwise) = otherwise else {
            // If a value is wanted, the missing `else` is the fault to report.
            let wants_value = matches!(want, Want::Type(ty) if self.solver.shallow(ty) != Ty::UNIT && !self.solver.is_open(ty));
            let (then, _) = self
                .branch(|this| if wants_value { this.value(then) } else { this.unit_block(then) });
            self.end_variables(variables);
            return self.add(ExprKind::If(test, then, None), Ty::UNIT, span);
        };
        let mut join = self.begin_join(want);
        let (then, then_diverges) = self.alternative(then, &mut join);
        self.end_variables(variables);
        let (otherwise, other_diverges) = self.alternative(otherwise, &mut join);
        self.diverges |= then_diverges && other_diverges;
        self.add(ExprKind::If(test, then, Some(otherwise)), join.ty(), span)
    }

    pub(super) fn match_expr(
        &mut self,
        subject: Node<'a>,
        written: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let subject = self.value(subject);
        let ty = self.type_for_pattern(subject);
        // All patterns come first, since a later one may tell the type of an earlier one's variable.
        let mut heads = Vec::new();
        for &node in written.iter().filter(|it| it.sym() != Sym::Missing) {
            let Some(arm) = forms::Arm::of(node) else {
                return self.fail(Diagnostic::error(node, "expected an arm: `pattern => value`"));
            };
            let mut binder = Binder::default();
            heads.push((self.pattern(arm.pattern, ty, &mut binder), binder, arm, node.comments()));
        }
        let (mut join, mut arms, mut all_diverge) = (self.begin_join(want), Vec::new(), true);
        for (pattern, binder, arm, comments) in heads {
            let variables = self.declared.len();
            self.bring_into_scope(binder);
            let guard = arm.guard.map(|guard| self.branch(|this| this.condition(guard)).0);
            let (body, diverges) = self.alternative(arm.body, &mut join);
            self.end_variables(variables);
            all_diverge &= diverges;
            arms.push(Arm { pattern, guard, body, comments });
        }
        self.diverges |= all_diverge;
        self.add(ExprKind::Match(subject, arms), join.ty(), span)
    }
}
