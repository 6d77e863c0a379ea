//! `=`, `+=` and `++`.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::Checker;
use super::operators::Form;
use super::patterns::Binder;
use crate::check::Number;
use crate::check::typed::{ExprId, ExprKind, Literal, Radix, Statement, Yields};
use crate::check::types::{Class, Ty};
use crate::lower::forms::{BinaryOp, Expr};

impl<'a> Checker<'_, 'a> {
    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        place: Node<'a>,
        value: Node<'a>,
        span: Span,
    ) -> ExprId {
        let takes_apart = matches!(
            Expr::of(place),
            Expr::Tuple(_) | Expr::Array(_) | Expr::Construct(..) | Expr::Call(..)
        );
        if op.is_none() && (takes_apart || place.sym() == Sym::Underscore) {
            return self.destructure(place, value, span);
        }
        let place = self.assignee(place);
        let value = match op {
            Some(op) => self.right_operand(op, Form::Assignment, place, value, span).0,
            None => self.expect(value, self.ty(place)),
        };
        self.add(ExprKind::Assign(op, place, value), Ty::UNIT, span)
    }

    pub(super) fn assignee(&mut self, node: Node<'a>) -> ExprId {
        let id = self.value(node);
        if self.body[id].kind.is_place() || self.ty(id) == Ty::ERROR {
            return id;
        }
        let help = "only a variable, a field, an element or a `*reference` can be";
        self.fail(Diagnostic::error(node, "this cannot be assigned to").with_help(help))
    }

    /// `(a, b) = value`, as a `let` and an assignment for each part.
    fn destructure(&mut self, places: Node<'a>, value: Node<'a>, span: Span) -> ExprId {
        let (value, mut binder) = (self.value(value), Binder::of_assignment());
        let pattern = self.pattern(places, self.ty(value), &mut binder);
        self.irrefutable.push(pattern);
        let mut statements =
            vec![Statement::Let { pattern, value: Some(value), otherwise: None, span }];
        for (place, part) in binder.assignments.unwrap_or_default() {
            self.coerce(part, self.ty(place));
            statements.push(Statement::Do(self.add(
                ExprKind::Assign(None, place, part),
                Ty::UNIT,
                span,
            )));
        }
        self.add(ExprKind::Block(statements, None), Ty::UNIT, span)
    }

    pub(super) fn step(
        &mut self,
        op: BinaryOp,
        yields: Yields,
        place: Node<'a>,
        span: Span,
    ) -> ExprId {
        let place = self.assignee(place);
        let ty = self.ty(place);
        self.known(ty);
        let one = match self.solver.class_of(ty) {
            Class::Integer => Literal::Int(Number::ONE, Radix::Decimal),
            Class::Float => Literal::Float(1.0, 1.0),
            Class::Any => {
                return self.unusable(place, ty, |ty| {
                    Diagnostic::error(span, format!("only a number can be stepped, found `{ty}`"))
                });
            }
        };
        let one = self.add(ExprKind::Literal(one), ty, span);
        self.add(ExprKind::Step(op, yields, place, one), ty, span)
    }
}
