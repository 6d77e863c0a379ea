//! Literals, and the constants that the number types have.

use les_core::internal::Style;
use les_core::{Literal, Node, Span};

use super::Checker;
use crate::check::subset::infer::Class;
use crate::check::subset::op::{Op, Radix};
use crate::check::subset::typed::Expr;
use crate::check::subset::types::{Float, Int, Ty};
use crate::check::{Dialect, Number};

impl<'a> Checker<'a, '_> {
    /// A literal, after a minus sign if `is_negated`.
    pub(super) fn literal(&mut self, node: Node<'a>, is_negated: bool, span: Span) -> Expr<'a> {
        let written = node.spelling().map_or("", |spelling| spelling.text);
        let suffixed = |ty| node.style().has(Style::SUFFIXED).then_some(ty);
        let int = |value: Number, int| (Op::Int(value, radix(written)), suffixed(Ty::Int(int)));
        let (op, ty) = match node.as_literal().unwrap_or(Literal::Null) {
            Literal::I32(value) => int(value.into(), Int::I32),
            Literal::U32(value) => int(value.into(), Int::U32),
            Literal::I64(value) => int(value.into(), Int::I64),
            Literal::U64(value) => int(value.into(), Int::U64),
            Literal::F32(value) => (Op::Float(value.into(), value), Some(Ty::Float(Float::F32))),
            Literal::F64(value) => {
                let digits = if written.is_empty() { format!("{value:?}") } else { written.into() };
                let single = digits.replace('_', "").parse().unwrap_or(value as f32);
                (Op::Float(value, single), suffixed(Ty::Float(Float::F64)))
            }
            Literal::Bool(value) => (Op::Bool(value), Some(Ty::Bool)),
            Literal::Str(text) => (Op::Str(text), Some(Ty::Str)),
            Literal::Char(c) if c.len_utf16() > 1 && self.cx.dialect == Dialect::CSharp => {
                return self.cx.refuse(span, "a character beyond U+FFFF");
            }
            Literal::Char(c) => (Op::Char(c), Some(Ty::Char)),
            Literal::Void => return Expr::unit(span),
            Literal::Custom { text, marker } => match marked(text, marker.as_str()) {
                Some((op, ty)) => (op, Some(ty)),
                None => return self.cx.refuse(span, "this literal"),
            },
            Literal::BigInt(digits) => match integer(digits) {
                Some(value) => {
                    int(value, if Int::I128.holds(value) { Int::I128 } else { Int::U128 })
                }
                None => return self.cx.refuse(span, "an integer of more than 128 bits"),
            },
            _ => return self.cx.refuse(span, "this literal"),
        };
        let (op, class) = match op {
            Op::Int(value, radix) if is_negated => (Op::Int(-value, radix), Class::Integer),
            Op::Float(wide, single) if is_negated => (Op::Float(-wide, -single), Class::Float),
            _ if is_negated => return self.cx.refuse(span, "a minus sign before this"),
            Op::Int(..) => (op, Class::Integer),
            _ => (op, Class::Float),
        };
        let ty = ty.unwrap_or_else(|| self.cx.table.fresh(class));
        self.op(op, &[], ty, span)
    }
}

fn radix(written: &str) -> Radix {
    if written.starts_with("0x") || written.starts_with("0b") { Radix::Hex } else { Radix::Decimal }
}

fn integer(text: &str) -> Option<Number> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, digits),
    };
    Some(Number::new(text.starts_with('-'), u128::from_str_radix(digits, radix).ok()?))
}

/// `5u8`, `1.5f32` and `byte"a"`
fn marked(text: &str, marker: &str) -> Option<(Op<'static>, Ty<'static>)> {
    if marker == "byte" {
        let byte = u8::try_from(text.parse::<char>().ok()?).ok()?;
        return Some((Op::int(byte), Ty::Int(Int::U8)));
    }
    let (ty, digits) = (Ty::named(marker.strip_prefix('_')?)?, text.replace('_', ""));
    let op = match ty {
        Ty::Float(_) => Op::Float(digits.parse().ok()?, digits.parse().ok()?),
        Ty::Int(_) => Op::Int(integer(&digits)?, radix(text)),
        _ => return None,
    };
    Some((op, ty))
}

/// `i32::MAX` and its like.
pub(super) fn of_number_type(ty: Ty<'_>, name: &str) -> Option<(Op<'static>, Ty<'static>)> {
    let number = |value, int| Some((Op::Int(value, Radix::Decimal), Ty::Int(int)));
    match (ty, name) {
        (Ty::Int(int), "MIN") => number(int.min(), int),
        (Ty::Int(int), "MAX") => number(int.max(), int),
        (Ty::Int(int), "BITS") => number(int.bits().into(), Int::U32),
        (Ty::Float(float), _) => {
            let (wide, single) = match name {
                "MIN" => (f64::MIN, f32::MIN),
                "MAX" => (f64::MAX, f32::MAX),
                "EPSILON" => (f64::EPSILON, f32::EPSILON),
                "MIN_POSITIVE" => (f64::MIN_POSITIVE, f32::MIN_POSITIVE),
                "INFINITY" => (f64::INFINITY, f32::INFINITY),
                "NEG_INFINITY" => (f64::NEG_INFINITY, f32::NEG_INFINITY),
                "NAN" => (f64::NAN, f32::NAN),
                _ => return None,
            };
            Some((Op::Float(wide, single), Ty::Float(float)))
        }
        _ => None,
    }
}
