//! Numbers and their operators, clear of C's promotions and of what it leaves undefined.

use super::C;
use super::helpers::Helper;
use super::needs::{Header, Warning};
use crate::check::Number;
use crate::check::flat::{Op, Value};
use crate::check::typed::Radix;
use crate::check::types::{Int, Kind, Ty};
use crate::emit::c_family::curly::{Code, Make, float_digits};
use crate::emit::c_family::statements::Statements;
use crate::lower::forms::BinaryOp;

impl<'a> C<'a> {
    /// The type's least or greatest value.
    pub(super) fn limit(&mut self, int: Int, number: Number) -> &'a str {
        let name = self.type_name(Ty::int(int));
        if let Some(halves) = self.halves(number, int) {
            return self.pool.concat(&["(", name, ")", halves]);
        }
        let which = if number.is_negative() { "_MIN" } else { "_MAX" };
        let name = self.pool.concat(&[&name.trim_end_matches("_t").to_uppercase(), which]);
        self.library(Header::Stdint, name)
    }

    /// The bits of a number for which C has no literal.
    fn halves(&mut self, number: Number, int: Int) -> Option<&'a str> {
        let (high, low) = number.halves().filter(|_| int.is_wide())?;
        let ty = self.type_name(Ty::int(Int::U128));
        Some(self.pool.format(format_args!("(({ty})0x{high:X}u << 64 | 0x{low:X}u)")))
    }

    pub(super) fn integer(&mut self, number: Number, radix: Radix, ty: Ty) -> Code<'a> {
        let int = if let Kind::Int(int) = self.kind(ty) { int } else { Int::I32 };
        let (name, is_negative) = (self.type_name(ty), number.is_negative());
        let is_extreme =
            number == int.max() && radix == Radix::Decimal || number == int.min() && is_negative;
        if let Some(halves) = self.halves(number, int) {
            return self.cast(name, halves.into());
        } else if is_extreme && !int.is_narrow() {
            return self.limit(int, number).into();
        }
        let digits = self.digits(number, radix);
        let between = |before, after| {
            Code::word(self.pool.concat(&[before, digits.trim_start_matches('-'), after]))
        };
        match int {
            Int::U32 => between("", "u"),
            Int::I64 => between(if is_negative { "-INT64_C(" } else { "INT64_C(" }, ")"),
            Int::U64 => between("UINT64_C(", ")"),
            Int::Usize if number > i32::MAX.into() => self.cast(name, between("", "u")),
            Int::Usize | Int::Isize | Int::I128 | Int::U128 => self.cast(name, digits.into()),
            _ => digits.into(),
        }
    }

    pub(super) fn float(&mut self, number: f64, ty: Ty) -> Code<'a> {
        let is_single = ty == Ty::F32;
        if number.is_finite() {
            return self
                .word(&(float_digits(number, is_single) + if is_single { "f" } else { "" }));
        }
        let name = match (number.is_nan(), number.is_sign_negative()) {
            (true, _) => "NAN",
            (false, true) => "-INFINITY",
            (false, false) => "INFINITY",
        };
        let single = self.library(Header::Math, name).into();
        if is_single { single } else { self.cast("double", single) }
    }

    /// Drops the bits that C's promotion to `int` has added.
    fn narrowed(&mut self, int: Int, code: Code<'a>) -> Code<'a> {
        if int.is_narrow() { self.converted(Ty::int(int), code) } else { code }
    }

    /// A call of a function of `<math.h>`, for the type of the first argument.
    pub(super) fn math(&mut self, name: &str, args: &[Value<'a>]) -> Code<'a> {
        let name = self.pool.concat(&[name, if args[0].ty == Ty::F32 { "f" } else { "" }]);
        let (name, args) = (self.library(Header::Math, name), self.arguments(args));
        self.call(name, &args)
    }

    pub(super) fn negation(&mut self, operand: Value<'a>) -> Code<'a> {
        match self.kind(operand.ty) {
            // The library's `abs` of the least number must not be undefined.
            Kind::Int(int) if operand.span.is_none() => self.wrapping(
                BinaryOp::Sub,
                int,
                Value::leaf(Op::int(0), operand.ty, operand.span),
                operand,
            ),
            _ => self.prefixed("-", operand),
        }
    }

    pub(super) fn complement(&mut self, operand: Value<'a>) -> Code<'a> {
        match (operand.op, self.kind(operand.ty)) {
            (Op::Is(variant), _) => self.is(operand.args[0], "!=", variant),
            (_, Kind::Int(int)) => {
                let inverted = self.prefixed("~", operand);
                self.narrowed(int, inverted)
            }
            _ => self.prefixed("!", operand),
        }
    }

    pub(super) fn number_cast(&mut self, operand: Value<'a>, ty: Ty) -> Code<'a> {
        let code = self.subject(operand);
        match (self.kind(operand.ty), self.kind(ty)) {
            (Kind::Float(_), Kind::Int(_)) => self.call_helper(Helper::Saturate, ty, &[code]),
            _ => self.converted(ty, code),
        }
    }

    fn known_number(&self, value: Value<'a>) -> Option<i128> {
        if let Op::Constant(id) = value.op { self.whole.value(id).as_int() } else { value.as_int() }
    }

    /// Whether C has no assignment with this operator that would do.
    pub(super) fn is_spelled_out(&self, op: BinaryOp, right: Value<'a>, ty: Ty) -> bool {
        match (op, self.kind(ty)) {
            (BinaryOp::Shl, Kind::Int(int)) => int.is_signed(),
            (BinaryOp::Div | BinaryOp::Rem, Kind::Int(int)) => {
                int.is_signed() && self.known_number(right).is_none_or(|it| it == -1)
            }
            (op, kind) => op == BinaryOp::Rem && matches!(kind, Kind::Float(_)),
        }
    }

    /// The right side of an operator; a divisor is checked, since C would not stop on zero.
    pub(super) fn right_side(
        &mut self,
        op: BinaryOp,
        right: Value<'a>,
        code: Code<'a>,
    ) -> Code<'a> {
        match (op, self.kind(right.ty), self.known_number(right)) {
            (BinaryOp::Div | BinaryOp::Rem, Kind::Int(_), None | Some(0)) => {
                self.call_helper(Helper::Divisor, right.ty, &[code])
            }
            _ => code,
        }
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Value<'a>, right: Value<'a>) -> Code<'a> {
        let (kind, is_spelled_out) = (self.kind(left.ty), self.is_spelled_out(op, right, left.ty));
        if let (true, Kind::Float(_)) = (is_spelled_out, kind) {
            return self.math("fmod", &[left, right]);
        }
        if op.compares() && !matches!(kind, Kind::Float(_)) && is_same(&left, &right) {
            self.needs.allow(Warning::SelfComparison);
        }
        let (a, b) = self.sides(op, left, right);
        match (op, kind) {
            (BinaryOp::BitXor, Kind::Bool) => self.infix(a, "!=", b),
            // Compilers take these for slips.
            (BinaryOp::BitAnd | BinaryOp::BitOr, Kind::Bool) if right.effects.are_visible() => {
                self.infix(self.cast("int", a), op.text(), self.cast("int", b))
            }
            (BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge, Kind::Bool) => {
                self.infix(self.cast("int", a), op.text(), self.cast("int", b))
            }
            // C leaves it undefined to shift into or out of a sign bit.
            (BinaryOp::Shl, Kind::Int(int)) if int.is_signed() => {
                let bits = self.converted(Ty::int(arithmetic_type(int)), a);
                self.converted(left.ty, self.infix(bits, "<<", b))
            }
            (BinaryOp::Shl, Kind::Int(int)) => self.narrowed(int, self.infix(a, "<<", b)),
            (BinaryOp::Div, _) if is_spelled_out => {
                self.call_helper(Helper::Divide, left.ty, &[a, b])
            }
            (BinaryOp::Rem, _) if is_spelled_out => {
                self.call_helper(Helper::Remainder, left.ty, &[a, b])
            }
            _ => {
                let b = self.right_side(op, right, b);
                self.infix(a, op.text(), b)
            }
        }
    }

    pub(super) fn wrapping(
        &mut self,
        op: BinaryOp,
        int: Int,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Code<'a> {
        let ((a, b), wide) = (self.sides(op, left, right), arithmetic_type(int));
        if wide == int {
            return self.infix(a, op.text(), b);
        }
        let [a, b] = [a, b].map(|side| self.converted(Ty::int(wide), side));
        self.converted(Ty::int(int), self.infix(a, op.text(), b))
    }
}

/// Only unsigned arithmetic wraps, and only from the width of `int` upward.
fn arithmetic_type(int: Int) -> Int {
    if int.is_narrow() { Int::U32 } else { int.unsigned() }
}

/// Whether two short values that are no literals are written alike.
fn is_same(left: &Value<'_>, right: &Value<'_>) -> bool {
    let (mut pairs, mut room) = (vec![(left, right)], 32);
    while let Some((left, right)) = pairs.pop() {
        room -= 1;
        if room == 0 || left.op != right.op || left.args.len() != right.args.len() {
            return false;
        }
        pairs.extend(left.args.iter().zip(right.args));
    }
    !left.op.is_literal()
}
