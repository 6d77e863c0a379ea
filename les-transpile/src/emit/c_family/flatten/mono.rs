//! Keeps the C# clear of the faults of Mono's compiler. A variable hides a value from it.

use super::Flattener;
use crate::check::Dialect;
use crate::check::subset::op::Op;
use crate::check::subset::typed::Expr;
use crate::check::subset::types::{Float, Ty};
use crate::emit::c_family::flat::{Effects, Value};
use crate::lower::forms::BinaryOp;

impl<'a> Flattener<'a, '_> {
    /// The two sides of an operator, which were `written` so.
    pub(super) fn safe_for_mono(
        &mut self,
        op: BinaryOp,
        written: [Expr<'a>; 2],
        sides: [Value<'a>; 2],
    ) -> [Value<'a>; 2] {
        let [left, right] = sides;
        let is_constant = !(left.effects | right.effects).has(Effects::VARIES);
        match (op, left.ty) {
            _ if self.cx.dialect != Dialect::CSharp => sides,
            (BinaryOp::Mul | BinaryOp::BitAnd | BinaryOp::BitOr, Ty::Int(_) | Ty::Bool) => {
                [self.kept(left, right), self.kept(right, left)]
            }
            // It computes constants of the type `float` as `double`s.
            (_, Ty::Float(Float::F32)) if is_constant && !op.compares() => {
                [self.saved("temp", left), self.addend(op, written[1], right)]
            }
            _ => [self.addend(op, written[0], left), self.addend(op, written[1], right)],
        }
    }

    /// Where the `other` side alone settles the result, as in `f() && false`, it may drop this one.
    pub(super) fn kept(&mut self, side: Value<'a>, other: Value<'a>) -> Value<'a> {
        let may_settle =
            !other.effects.has(Effects::VARIES) && other.as_int().is_none_or(|it| it == 0);
        if self.cx.dialect == Dialect::CSharp && may_settle && side.effects.has(Effects::OBSERVABLE)
        {
            self.saved("temp", side)
        } else {
            side
        }
    }

    /// It drops the addition of a constant zero, though `-0.0 + 0.0` is not `-0.0`.
    pub(super) fn addend(
        &mut self,
        op: BinaryOp,
        written: Expr<'a>,
        value: Value<'a>,
    ) -> Value<'a> {
        let is_at_risk = self.cx.dialect == Dialect::CSharp
            && matches!((op, value.ty), (BinaryOp::Add | BinaryOp::Sub, Ty::Float(_)))
            && !value.effects.has(Effects::VARIES);
        // A long sum of constants is not evaluated anew for each of its terms, but cut short.
        let is_long =
            std::iter::successors(Some(value), |it| it.args.first().copied()).nth(8).is_some();
        let is_zero = |known: Expr<'a>| matches!(known.op(), Some(Op::Float(0.0, _)));
        if is_at_risk && (is_long || self.cx.evaluate(written).is_ok_and(is_zero)) {
            self.saved("temp", value)
        } else {
            value
        }
    }
}
