//! Blocks, variables and `if`.

use les_core::internal::{Style, Sym};
use les_core::{Comment, Node, Placement, Span};

use super::items::is_item;
use super::{Checker, Want};
use crate::check::subset::errors;
use crate::check::subset::typed::{Expr, Kind, Statement};
use crate::check::subset::types::Ty;
use crate::lower::forms::{self, Binding, Item, Pattern};

impl<'a> Checker<'a, '_> {
    pub(super) fn block(&mut self, node: Node<'a>, want: Want<'a>) -> Expr<'a> {
        // The comments of an empty block were taken for those of the statement around it.
        let is_inside = |comment: &Comment<'_>| comment.placement() == Placement::Inside;
        self.frame.comments.retain(|comment| !is_inside(comment));
        let inside = node.comments().iter().copied().filter(is_inside);
        let mut statements = Vec::with_capacity(node.args().len());
        statements.extend(inside.map(Statement::Comment));
        let (ty, diverges) = self.scoped(|this| {
            let items: Vec<_> = node.args().iter().copied().filter(|&it| is_item(it)).collect();
            if !items.is_empty() {
                this.items(&items);
            }
            this.branch(|this| this.statements(node.args(), want, &mut statements))
        });
        let ty = if diverges && ty == Ty::Unit { Ty::Never } else { ty };
        self.frame.diverges |= diverges;
        Expr { kind: Kind::Block(self.cx.pool.many(&statements)), ty, span: node.span() }
    }

    /// Gives the type of the last statement, if that is the value.
    pub(super) fn statements(
        &mut self,
        nodes: &[Node<'a>],
        want: Want<'a>,
        out: &mut Vec<Statement<'a>>,
    ) -> Ty<'a> {
        let last = nodes.iter().rposition(|node| node.sym() != Sym::Missing);
        let (mut ty, outer) = (Ty::Unit, std::mem::take(&mut self.frame.comments));
        for (index, &node) in nodes.iter().enumerate().filter(|(_, node)| !is_item(**node)) {
            self.reject_conditions(node);
            if node.style().has(Style::BLANK_BEFORE) {
                out.push(Statement::Blank);
            }
            let comments = |leads| node.comments().iter().filter(move |it| it.leads() == leads);
            comments(true).for_each(|&it| out.push(Statement::Comment(it)));
            let start = out.len();
            match (Item::of(node), forms::Expr::of(node), want) {
                _ if node.sym() == Sym::Missing => {}
                (Some(Item::Var(binding) | Item::Let(binding)), ..) => {
                    self.variable(node, binding, out)
                }
                (_, _, Want::Any | Want::Type(_))
                    if Some(index) == last && !self.frame.diverges =>
                {
                    let mut value = self.expr(node.bare(), want);
                    if let Want::Type(wanted) = want {
                        value = self.coerce(value, wanted);
                    }
                    ty = self.type_of(value);
                    out.push(Statement::Do(value));
                }
                (_, forms::Expr::Raw(text), _) => {
                    self.frame.has_effects = true;
                    out.push(Statement::Raw(text, node.span()));
                }
                _ => out.push(Statement::Do(self.expr(node.bare(), Want::Effect))),
            }
            if !self.frame.comments.is_empty() {
                let lift = |it: Comment<'a>| it.with_placement(Placement::Above).with_gap(false);
                let inner = self.frame.comments.drain(..).map(lift);
                out.splice(start..start, inner.map(Statement::Comment));
            }
            comments(false).for_each(|&it| out.push(Statement::Comment(it)));
        }
        self.frame.comments = outer;
        ty
    }

    fn variable(&mut self, node: Node<'a>, binding: Binding<'a>, out: &mut Vec<Statement<'a>>) {
        if let Some(otherwise) = binding.otherwise {
            self.cx.refuse(otherwise, "`let` with `else`");
        }
        let written = binding.ty.map(|ty| self.ty(ty));
        let ty = written.unwrap_or_else(|| self.fresh());
        let Some(value) = binding.value else {
            let (Pattern::Name(name) | Pattern::Mutable(name)) = Pattern::of(binding.pattern)
            else {
                self.cx.refuse(binding.pattern, "a pattern without a value");
                return;
            };
            return out.push(Statement::Let(self.declare_local(name, ty), None, node.span()));
        };
        let value = self.expect(value, ty);
        let first = self.cx.locals.len();
        self.bind(binding.pattern, value, ty, node.span(), out);
        if node.head() == Sym::CoreLet && matches!(Pattern::of(binding.pattern), Pattern::Name(_)) {
            self.frame.rigid.insert(first);
        }
    }

    /// The type that the branches of something must agree on, if its value is wanted.
    pub(super) fn result_type(&mut self, want: Want<'a>) -> Option<Ty<'a>> {
        match want {
            Want::Effect => None,
            Want::Any => Some(self.fresh()),
            Want::Type(ty) => Some(ty),
        }
    }

    pub(super) fn arm_body(&mut self, node: Node<'a>, result: Option<Ty<'a>>) -> (Expr<'a>, bool) {
        self.branch(|this| match result {
            Some(ty) => this.expect(node, ty),
            None => this.expr(node, Want::Effect),
        })
    }

    pub(super) fn choice(
        &mut self,
        test: Node<'a>,
        then: Node<'a>,
        otherwise: Option<Node<'a>>,
        want: Want<'a>,
        span: Span,
    ) -> Expr<'a> {
        let test = self.expect(test, Ty::Bool);
        let result = otherwise.and_then(|_| self.result_type(want));
        let (then, then_diverges) = self.arm_body(then, result);
        let (otherwise, other_diverges) =
            otherwise.map_or((Expr::unit(span), false), |node| self.arm_body(node, result));
        let ty =
            if then_diverges && other_diverges { Ty::Never } else { result.unwrap_or(Ty::Unit) };
        Expr { kind: Kind::If(self.cx.pool.one([test, then, otherwise])), ty, span }
    }

    pub(super) fn return_expr(&mut self, value: Option<Node<'a>>, span: Span) -> Expr<'a> {
        let Some(function) = self.frame.function else {
            return self.cx.fail(errors::not_constant(span));
        };
        let result = self.cx.program.functions[function].result;
        let value = match value {
            Some(value) => self.expect(value, result),
            None => self.coerce(Expr::unit(span), result),
        };
        Expr { kind: Kind::Return(self.cx.pool.one(value)), ty: Ty::Never, span }
    }
}
