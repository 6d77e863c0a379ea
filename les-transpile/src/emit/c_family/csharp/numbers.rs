//! Literals, operators and casts.

use super::CSharp;
use super::runtime::short_name;
use super::types::Form;
use crate::check::flat::{Effects, Op, Value};
use crate::check::typed::Radix;
use crate::check::types::{Float, Int, Kind, Ty};
use crate::check::{Dialect, Number};
use crate::emit::c_family::curly::{Code, Make, quoted, resembles_a_tuple};
use crate::emit::c_family::statements::Statements;
use crate::lower::forms::BinaryOp;

impl<'a> CSharp<'a, '_> {
    pub(super) fn int_of(&self, ty: Ty) -> Option<Int> {
        if let Kind::Int(int) = self.kind(ty) { Some(int) } else { None }
    }

    pub(super) fn integer(&mut self, number: Number, radix: Radix, int: Int) -> Code<'a> {
        let (name, digits) = (self.integer_type(int), self.digits(number, radix));
        match (int, number.halves()) {
            _ if int.is_narrow() => self.cast(name, digits.into()),
            _ if number == int.max() && radix == Radix::Decimal => {
                self.word(&format!("{name}.MaxValue"))
            }
            _ if number == int.min() && number.is_negative() => {
                self.word(&format!("{name}.MinValue"))
            }
            (Int::I128 | Int::U128, Some((high, low))) => {
                self.word(&format!("new {name}(0x{high:X}, 0x{low:X})"))
            }
            (Int::I128 | Int::U128, None) => self.cast(name, digits.into()),
            (Int::I32, _) => digits.into(),
            (Int::U32, _) => self.pool.concat(&[digits, "u"]).into(),
            (Int::I64 | Int::Isize, _) => self.pool.concat(&[digits, "L"]).into(),
            _ => self.pool.concat(&[digits, "UL"]).into(),
        }
    }

    pub(super) fn character(&mut self, c: char) -> Code<'a> {
        self.prints_beyond_ascii |= !c.is_ascii();
        if c.len_utf16() > 1 {
            return self.word(&format!("0x{:X}u", u32::from(c)));
        }
        self.word(&quoted(&c.to_string(), '\'', Dialect::CSharp))
    }

    pub(super) fn unchecked(&self, code: Code<'a>) -> Code<'a> {
        self.call("unchecked", &[code])
    }

    /// `code`, which computes `value` as an `int` if its type is narrower, in that type. Where it
    /// `may_drop_bits`, or is a constant, C# must be told that this is meant.
    fn in_own_type(
        &mut self,
        value: Value<'a>,
        mut code: Code<'a>,
        mut may_drop_bits: bool,
    ) -> Code<'a> {
        let Some(int) = self.int_of(value.ty) else { return code };
        may_drop_bits &= int.is_narrow();
        if int.is_narrow() {
            let name = self.integer_type(int);
            code = self.cast(name, code);
        }
        let may_overflow = !value.effects.has(Effects::VARIES)
            && matches!(
                value.op,
                Op::Neg | Op::Binary(BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul)
            );
        if may_drop_bits || may_overflow && !self.is_constant_sum(value) {
            self.unchecked(code)
        } else {
            code
        }
    }

    /// Whether it is plainly within its type.
    fn is_constant_sum(&self, value: Value<'a>) -> bool {
        let number = |operand: &Value<'a>| match operand.op {
            Op::Constant(id) => self.whole.value(id).as_number(),
            _ => operand.as_number(),
        };
        let exact = match (
            value.op,
            value.args.first().and_then(number),
            value.args.get(1).and_then(number),
        ) {
            (Op::Neg, Some(a), _) => Some(-a),
            (Op::Binary(BinaryOp::Add), Some(a), Some(b)) => a.checked_add(b),
            (Op::Binary(BinaryOp::Sub), Some(a), Some(b)) => a.checked_add(-b),
            (Op::Binary(BinaryOp::Mul), Some(a), Some(b)) => a.checked_mul(b),
            _ => None,
        };
        exact.zip(self.int_of(value.ty)).is_some_and(|(exact, int)| int.holds(exact))
    }

    pub(super) fn unary(&mut self, value: Value<'a>, operand: Value<'a>) -> Code<'a> {
        if let (Op::Is(variant), &[subject]) = (operand.op, operand.args) {
            return self.variant_test(subject, variant, BinaryOp::Ne);
        }
        let sign = if value.op == Op::Neg {
            "-"
        } else if value.ty == Ty::BOOL {
            "!"
        } else {
            "~"
        };
        let operand = self.value(operand);
        self.in_own_type(value, self.prefix(sign, operand), value.op == Op::Not)
    }

    pub(super) fn variant_test(
        &mut self,
        subject: Value<'a>,
        variant: usize,
        op: BinaryOp,
    ) -> Code<'a> {
        let tag = self.tag(subject);
        if self.record(subject.ty).form == Form::Optional {
            return if (variant == 1) == (op == BinaryOp::Eq) {
                tag
            } else {
                self.prefix("!", tag)
            };
        }
        let wanted = self.tag_of(subject.ty, variant);
        self.infix(tag, op.text(), wanted)
    }

    pub(super) fn binary(
        &mut self,
        value: Value<'a>,
        op: BinaryOp,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Code<'a> {
        if let Some(helper) = self.checked_division(op, right) {
            let args = [self.given(left), self.given(right)];
            return self.call(helper, &args);
        }
        let (mut a, mut b) = self.sides(op, left, right);
        self.note_warnings(op, left, right);
        if self.misleads_mono(op, left, right) {
            a = self.opaque(left.ty, a);
        }
        if self.misleads_mono(op, right, left) {
            b = self.opaque(right.ty, b);
        }
        if left.ty == Ty::BOOL && op.compares() && !matches!(op, BinaryOp::Eq | BinaryOp::Ne) {
            (a, b) = (self.call(self.member(a, "CompareTo"), &[b]), "0".into());
        }
        // Mono takes `a < (…, …` for the start of a generic type.
        let b = if op == BinaryOp::Lt && resembles_a_tuple(&b) {
            self.unchecked(b)
        } else {
            self.right_side(op, right, b)
        };
        self.in_own_type(value, self.infix(a, op.text(), b), op == BinaryOp::Shl)
    }

    /// Whether Mono's compiler goes wrong if it knows the value of `side`.
    pub(super) fn misleads_mono(&self, op: BinaryOp, side: Value<'a>, other: Value<'a>) -> bool {
        let known = if let Op::Constant(id) = side.op { self.whole.value(id) } else { side };
        match (op, known.op) {
            _ if side.effects.has(Effects::VARIES) => false,
            // It computes constants of the type `float` as `double`s.
            _ if side.ty == Ty::F32 && !other.effects.has(Effects::VARIES) => true,
            // It drops the addition of a zero, though `-0.0 + 0.0` is not `-0.0`.
            (BinaryOp::Add | BinaryOp::Sub, Op::Float(number)) => number == 0.0,
            (BinaryOp::Add | BinaryOp::Sub, _) => {
                matches!(self.kind(side.ty), Kind::Float(_)) && other.effects.has(Effects::VARIES)
            }
            // Where one side settles the result, as in `f() && false`, it may drop the other.
            (
                BinaryOp::Mul
                | BinaryOp::BitAnd
                | BinaryOp::BitOr
                | BinaryOp::AndAnd
                | BinaryOp::OrOr,
                _,
            ) => {
                other.effects.has(Effects::OBSERVABLE | Effects::MAY_STOP)
                    && known.as_int().is_none_or(|it| it == 0)
                    && !matches!(self.kind(side.ty), Kind::Float(_))
            }
            _ => false,
        }
    }

    /// `code`, as a value that the compiler does not know.
    pub(super) fn opaque(&mut self, ty: Ty, code: Code<'a>) -> Code<'a> {
        let (opaque, ty) = (self.helper("Opaque"), self.type_name(ty));
        self.call(self.pool.concat(&[opaque, "<", ty, ">"]), &[code])
    }

    /// C# would work out `MIN / -1` of a narrow type as an `int`, where Rust stops.
    pub(super) fn checked_division(&mut self, op: BinaryOp, divisor: Value<'a>) -> Option<&'a str> {
        let int = self.int_of(divisor.ty).filter(|it| it.is_narrow() && it.is_signed())?;
        if !matches!(op, BinaryOp::Div | BinaryOp::Rem)
            || divisor.as_int().is_some_and(|it| it != -1 && it != 0)
        {
            return None;
        }
        let (ty, usual) = (self.integer_type(int), format!("{op:?}{}", short_name(int)));
        let result = if op == BinaryOp::Div {
            format!("checked(({ty})(a / b))")
        } else {
            format!("({ty})(a - checked(({ty})(a / b)) * b)")
        };
        Some(self.made_helper(&usual, |name| {
            format!("static {ty} {name}({ty} a, {ty} b) => {result};\nstatic void {name}(ref {ty} a, {ty} b) => a = {name}(a, b);")
        }))
    }

    /// C# shifts only by an `int`, and divides by no constant zero.
    pub(super) fn right_side(
        &mut self,
        op: BinaryOp,
        right: Value<'a>,
        code: Code<'a>,
    ) -> Code<'a> {
        let Some(int) = self.int_of(right.ty) else { return code };
        let constant = if let Op::Constant(id) = right.op { self.whole.value(id) } else { right };
        match op {
            BinaryOp::Shl | BinaryOp::Shr
                if right.as_int().is_none() && !int.is_narrow() && int != Int::I32 =>
            {
                self.cast("int", if int.is_wide() { self.member(code, "Low") } else { code })
            }
            BinaryOp::Div | BinaryOp::Rem
                if !right.effects.has(Effects::VARIES)
                    && constant.as_int().is_none_or(|it| it == 0) =>
            {
                self.opaque(right.ty, code)
            }
            _ => code,
        }
    }

    pub(super) fn conversion(&mut self, operand: Value<'a>, to: Ty) -> Code<'a> {
        let name = self.type_name(to);
        let (mut code, from) = match self.kind(operand.ty) {
            Kind::Adt(_) if self.record(operand.ty).form == Form::Optional => {
                (self.tag(operand), Kind::Bool)
            }
            Kind::Adt(_) => (self.tag(operand), Kind::Int(Int::I64)),
            Kind::Char => (self.value(operand), Kind::Int(Int::U32)),
            kind => (self.value(operand), kind),
        };
        if operand.ty == Ty::F32 && !operand.effects.has(Effects::VARIES) {
            code = self.opaque(Ty::F32, code);
        }
        let is_enum = matches!(self.kind(operand.ty), Kind::Adt(_));
        let helper = match (from, self.kind(to)) {
            (Kind::Bool, _) => return self.cast(name, self.select([code, "1".into(), "0".into()])),
            (Kind::Float(_), Kind::Int(int)) if int.is_wide() => {
                return self.call(self.member(name.into(), "From"), &[code]);
            }
            (Kind::Float(_), Kind::Int(int)) => self.saturating(int),
            (Kind::Int(Int::U64 | Int::Usize), Kind::Int(int)) if int.is_wide() => {
                return self.call(self.pool.concat(&["new ", name]), &["0".into(), code]);
            }
            (Kind::Int(own), Kind::Int(int)) if own.is_wide() && int.is_wide() && own != int => {
                let own = self.integer_type(own);
                self.made_helper(&format!("To{name}"), |it| {
                    format!("static {name} {it}({own} value) => new {name}(value.High, value.Low);")
                })
            }
            (Kind::Int(own), Kind::Float(float)) if own.is_wide() => {
                return self.call(
                    self.member(code, if float == Float::F32 { "ToSingle" } else { "ToDouble" }),
                    &[],
                );
            }
            (Kind::Int(Int::U64 | Int::Usize), Kind::Float(Float::F32)) => self.helper("ToF32"),
            (Kind::Int(own), Kind::Int(int)) => {
                if own.is_wide() && !int.is_wide() {
                    code = self.member(code, "Low");
                } else if is_enum && int.is_wide() {
                    code = self.cast("long", code);
                }
                let keeps_all = int.is_wide() || int.holds(own.min()) && int.holds(own.max());
                return if keeps_all {
                    self.cast(name, code)
                } else {
                    self.unchecked(self.cast(name, code))
                };
            }
            _ => return self.cast(name, code),
        };
        self.call(helper, &[code])
    }
}
