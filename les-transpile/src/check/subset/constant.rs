//! Evaluating constants. A result is an expression of literals alone, with resolved types.

use std::cmp::Ordering;

use les_core::Diagnostic;
use les_core::internal::deep;

use super::analysis::Analysis;
use super::errors;
use super::op::{Method, Op};
use super::typed::{Expr, Kind, Statement};
use super::types::{Float, Int, Ty};
use crate::check::Number;
use crate::lower::forms::{Access, BinaryOp};

impl<'a> Analysis<'a> {
    pub(crate) fn evaluate(&mut self, expr: Expr<'a>) -> Result<Expr<'a>, Diagnostic> {
        let (ty, span) = (self.resolve(expr.ty), expr.span);
        let (op, args) = match expr.kind {
            Kind::Op(Op::Constant(id), _) => {
                return (self.program.constants[id].evaluated)
                    .map(|value| Expr { span, ..value })
                    .ok_or_else(|| errors::circular(span, self.program.constants[id].name));
            }
            Kind::Op(op, args) => (op, args),
            Kind::Block(&[Statement::Do(only)]) => return deep(|| self.evaluate(only)),
            Kind::If(&[test, then, otherwise]) => {
                let holds = deep(|| self.evaluate(test))?.op() == Some(Op::Bool(true));
                return deep(|| self.evaluate(if holds { then } else { otherwise }));
            }
            _ => return Err(errors::not_constant(span)),
        };
        let mut values = Vec::with_capacity(args.len());
        for &arg in args {
            let value = deep(|| self.evaluate(arg))?;
            if let (Op::Binary(BinaryOp::AndAnd), Some(Op::Bool(false)))
            | (Op::Binary(BinaryOp::OrOr), Some(Op::Bool(true))) = (op, value.op())
            {
                return Ok(value);
            }
            values.push(value);
        }
        let result = match (op, &values[..]) {
            (Op::Float(wide, single), _) => Some(float(ty, wide, single)),
            _ if op.is_literal() => Some(op),
            (Op::Array | Op::Repeat | Op::Construct(_) | Op::Unsize, _)
            | (Op::Borrow(Access::Shared), _) => {
                return Ok(Expr { kind: Kind::Op(op, self.pool.many(&values)), ty, span });
            }
            (Op::Deref | Op::Field(_) | Op::Index, _) => {
                return part(op, &values).ok_or_else(|| errors::overflow(span));
            }
            (Op::Len, &[of]) => match (of.op(), referent(of).ty) {
                (Some(Op::Str(text)), _) => Some(Op::int(text.len() as u64)),
                (_, Ty::Array(_, length)) => Some(Op::int(length)),
                _ => None,
            },
            (Op::Cast, &[from]) => self.cast(from, ty),
            (Op::Neg | Op::Not | Op::Binary(_) | Op::Method(_), [first, ..])
                if !first.ty.is_aggregate() =>
            {
                self.compute(op, &values, ty)
            }
            _ => return Err(errors::not_constant(span)),
        };
        result.map(|op| Expr::leaf(op, ty, span)).ok_or_else(|| errors::overflow(span))
    }

    /// An integer, a boolean, a character or a variant as a number.
    pub(crate) fn ordinal(&self, value: Expr<'a>) -> Option<Number> {
        match (value.op()?, self.table.shallow(value.ty)) {
            (Op::Int(value, _), _) => Some(value),
            (Op::Bool(value), _) => Some(value.into()),
            (Op::Char(c), _) => Some(u32::from(c).into()),
            (Op::Variant(index), Ty::Enum(id)) => {
                Some(self.program.enums[id].variants[index].value.into())
            }
            _ => None,
        }
    }

    fn cast(&self, from: Expr<'a>, to: Ty<'a>) -> Option<Op<'a>> {
        Some(match (from.op()?, to) {
            (op, _) if from.ty == to => op,
            (Op::Float(value, _), Ty::Int(int)) => {
                Op::int(Number::new(value < 0.0, value.abs() as u128).clamp(int.min(), int.max()))
            }
            (Op::Float(value, _), _) => float(to, value, value as f32),
            (Op::Int(value, _), Ty::Float(_)) => {
                let (wide, single) = (value.magnitude() as f64, value.magnitude() as f32);
                if value.is_negative() {
                    float(to, -wide, -single)
                } else {
                    float(to, wide, single)
                }
            }
            (Op::Int(value, _), Ty::Char) => Op::Char(char::from(value.bits() as u8)),
            (_, Ty::Int(int)) => Op::int(int.wrap(self.ordinal(from)?.bits())),
            _ => return None,
        })
    }

    fn compute(&self, op: Op<'a>, values: &[Expr<'a>], ty: Ty<'a>) -> Option<Op<'a>> {
        let (first, last) = (values[0], values[values.len() - 1]);
        if let Op::Binary(op) = op
            && op.compares()
        {
            let order = match (first.op()?, last.op()?) {
                (Op::Float(a, _), Op::Float(b, _)) => a.partial_cmp(&b),
                (Op::Str(a), Op::Str(b)) => Some(a.cmp(b)),
                _ => Some(self.ordinal(first)?.cmp(&self.ordinal(last)?)),
            };
            return Some(Op::Bool(compare(op, order)));
        }
        match (first.op()?, last.op()?, ty) {
            (Op::Float(a, _), Op::Float(b, _), _) => {
                float_result(op, a, b).map(|value| float(ty, value, value as f32))
            }
            (Op::Int(a, radix), Op::Int(b, _), Ty::Int(int)) => {
                let value = integer_result(op, a, b, int).filter(|&value| int.holds(value))?;
                Some(Op::Int(value, radix))
            }
            (Op::Bool(a), Op::Bool(b), _) => Some(Op::Bool(match op {
                Op::Binary(BinaryOp::AndAnd | BinaryOp::BitAnd) => a & b,
                Op::Binary(BinaryOp::OrOr | BinaryOp::BitOr) => a | b,
                Op::Binary(_) => a ^ b,
                _ => !a,
            })),
            _ => None,
        }
    }
}

/// A float of type `ty`, whose first number is its exact value.
pub(crate) fn float<'a>(ty: Ty<'_>, wide: f64, single: f32) -> Op<'a> {
    Op::Float(if ty == Ty::Float(Float::F32) { single.into() } else { wide }, single)
}

fn referent(mut value: Expr<'_>) -> Expr<'_> {
    while let Kind::Op(Op::Unsize | Op::Borrow(_), &[inner]) = value.kind {
        value = inner;
    }
    value
}

fn part<'a>(op: Op<'a>, values: &[Expr<'a>]) -> Option<Expr<'a>> {
    let whole = referent(values[0]);
    match (op, whole.op()?, values.get(1).and_then(|index| index.op()), whole.ty) {
        (Op::Deref, ..) => values[0].args().first().copied(),
        (Op::Field(field), Op::Construct(fields), ..) => {
            // Fields are mostly given in the order of their declaration.
            let mut places = (field..fields.len()).chain((0..field.min(fields.len())).rev());
            Some(whole.args()[places.find(|&place| fields[place] == field)?])
        }
        (_, Op::Array, Some(Op::Int(index, _)), _) => {
            whole.args().get(usize::try_from(index.clamped()).ok()?).copied()
        }
        (_, Op::Repeat, Some(Op::Int(index, _)), Ty::Array(_, length)) if index < length.into() => {
            Some(whole.args()[0])
        }
        _ => None,
    }
}

fn compare(op: BinaryOp, order: Option<Ordering>) -> bool {
    let Some(order) = order else { return op == BinaryOp::Ne };
    match op {
        BinaryOp::Eq => order.is_eq(),
        BinaryOp::Ne => order.is_ne(),
        BinaryOp::Lt => order.is_lt(),
        BinaryOp::Le => order.is_le(),
        BinaryOp::Gt => order.is_gt(),
        _ => order.is_ge(),
    }
}

fn integer_result(op: Op<'_>, a: Number, b: Number, int: Int) -> Option<Number> {
    let shift = u32::try_from(b.clamped()).ok().filter(|&by| by < int.bits());
    let (x, y) = (a.bits(), b.bits());
    Some(match op {
        Op::Neg => -a,
        Op::Not => int.wrap(!x),
        Op::Binary(BinaryOp::Add) => a.checked_add(b)?,
        Op::Binary(BinaryOp::Sub) => a.checked_add(-b)?,
        Op::Binary(BinaryOp::Mul) => a.checked_mul(b)?,
        Op::Binary(BinaryOp::Div) => a.checked_div(b)?.0,
        Op::Binary(BinaryOp::Rem) => a.checked_div(b)?.1,
        Op::Binary(BinaryOp::Shl) => int.wrap(x << shift?),
        Op::Binary(BinaryOp::Shr) if a.is_negative() => int.wrap(!(!x >> shift?)),
        Op::Binary(BinaryOp::Shr) => int.wrap(x >> shift?),
        Op::Binary(BinaryOp::BitAnd) => int.wrap(x & y),
        Op::Binary(BinaryOp::BitOr) => int.wrap(x | y),
        Op::Binary(BinaryOp::BitXor) => int.wrap(x ^ y),
        Op::Method(Method::Abs) => a.max(-a),
        Op::Method(Method::Min) => a.min(b),
        Op::Method(Method::Max) => a.max(b),
        Op::Method(Method::WrappingAdd) => int.wrap(x.wrapping_add(y)),
        Op::Method(Method::WrappingSub) => int.wrap(x.wrapping_sub(y)),
        Op::Method(Method::WrappingMul) => int.wrap(x.wrapping_mul(y)),
        _ => return None,
    })
}

/// For `f32` too: with these operations, rounding to `f64` first changes nothing.
fn float_result(op: Op<'_>, a: f64, b: f64) -> Option<f64> {
    Some(match op {
        Op::Neg => -a,
        Op::Binary(BinaryOp::Add) => a + b,
        Op::Binary(BinaryOp::Sub) => a - b,
        Op::Binary(BinaryOp::Mul) => a * b,
        Op::Binary(BinaryOp::Div) => a / b,
        Op::Binary(BinaryOp::Rem) => a % b,
        Op::Method(Method::Sqrt) => a.sqrt(),
        Op::Method(Method::Floor) => a.floor(),
        Op::Method(Method::Ceil) => a.ceil(),
        Op::Method(Method::Abs) => a.abs(),
        Op::Method(Method::Min) => a.min(b),
        Op::Method(Method::Max) => a.max(b),
        _ => return None,
    })
}
