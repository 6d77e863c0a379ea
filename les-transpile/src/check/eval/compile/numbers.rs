//! Arithmetic, casts and tests.

use les_core::internal::deep;

use super::Compiler;
use crate::check::eval::compute::{Computation, Scalar, slots};
use crate::check::eval::instruction::{Goal, Instruction, Slot};
use crate::check::flat::{Op, Value};
use crate::check::types::{Float, Int, Kind, Ty};
use crate::lower::forms::BinaryOp;

impl<'a> Compiler<'a, '_> {
    fn scalar(&self, ty: Ty) -> Scalar {
        match self.program.types.kind(ty) {
            Kind::Int(int) => Scalar::Int(int),
            Kind::Float(float) => Scalar::Float(float),
            Kind::Bool => Scalar::Int(Int::U8),
            _ => Scalar::Int(Int::U32),
        }
    }

    /// Cuts a number down to the bits of its type.
    pub(super) fn narrow(&mut self, int: Int, from: Slot, to: Slot) {
        match 64 - int.bits() {
            0 => self.copy(to, from, 1),
            unused if int.is_signed() => self.emit(Instruction::ExtendSign { to, from, unused }),
            unused => self.emit(Instruction::Mask { to, from, mask: u64::MAX >> unused }),
        }
    }

    pub(super) fn negate(&mut self, inner: &Value<'a>, to: Slot) {
        match self.scalar(inner.ty) {
            Scalar::Int(int) => self.computation(Computation::Negate(int), &[*inner], to),
            Scalar::Float(float) => {
                let from = self.operand(inner);
                self.emit(Instruction::Flip {
                    to,
                    from,
                    mask: if float == Float::F32 { 1 << 31 } else { 1 << 63 },
                });
            }
        }
    }

    pub(super) fn complement(&mut self, inner: &Value<'a>, to: Slot) {
        let mask = match self.program.types.kind(inner.ty) {
            Kind::Int(int) if int.is_signed() => u64::MAX,
            Kind::Int(int) => int.max().bits() as u64,
            _ => 1,
        };
        let from = self.operand(inner);
        for half in 0..self.size(inner.ty) {
            self.emit(Instruction::Flip {
                to: to.wrapping_add(half),
                from: from.wrapping_add(half),
                mask,
            });
        }
    }

    pub(super) fn operator(&mut self, op: BinaryOp, left: &Value<'a>, right: &Value<'a>, to: Slot) {
        let a = self.operand(left);
        match (op, self.immediate(right)) {
            (BinaryOp::BitAnd, Some(mask)) => self.emit(Instruction::Mask { to, from: a, mask }),
            (BinaryOp::BitXor, Some(mask)) => self.emit(Instruction::Flip { to, from: a, mask }),
            _ => {
                let b = self.operand(right);
                self.binary(op, [left.ty, right.ty], [a, b], to);
            }
        }
    }

    /// A comparison only of what is no plain integer.
    pub(super) fn binary(&mut self, op: BinaryOp, types: [Ty; 2], [a, b]: [Slot; 2], to: Slot) {
        use Instruction::*;
        let what = match types.map(|ty| self.scalar(ty)) {
            [Scalar::Int(int), Scalar::Int(other)] if !int.is_wide() && !other.is_wide() => {
                let (bits, least) = (int.bits(), int.min().bits() as i64);
                let (bias, mask) = (least.unsigned_abs() as u32, u32::MAX >> (32 - bits.min(32)));
                self.emit(match (op, int.is_signed()) {
                    (BinaryOp::Add, _) if bits < 64 => AddSmall { to, a, b, bias, mask },
                    (BinaryOp::Sub, _) if bits < 64 => SubSmall { to, a, b, bias, mask },
                    (BinaryOp::Mul, _) if bits < 64 => MulSmall { to, a, b, bias, mask },
                    (BinaryOp::Add, false) => AddUnsigned { to, a, b },
                    (BinaryOp::Sub, false) => SubUnsigned { to, a, b },
                    (BinaryOp::Mul, false) => MulUnsigned { to, a, b },
                    (BinaryOp::Div, false) => DivUnsigned { to, a, b },
                    (BinaryOp::Rem, false) => RemUnsigned { to, a, b },
                    (BinaryOp::Shr, false) => ShrUnsigned { to, a, b, bits },
                    (BinaryOp::Add, true) => AddSigned { to, a, b },
                    (BinaryOp::Sub, true) => SubSigned { to, a, b },
                    (BinaryOp::Mul, true) => MulSigned { to, a, b },
                    (BinaryOp::Div, true) => DivSigned { to, a, b, least },
                    (BinaryOp::Rem, true) => RemSigned { to, a, b, least },
                    (BinaryOp::Shr, true) => ShrSigned { to, a, b, bits },
                    (BinaryOp::Shl, _) => Shl { to, a, b, bits },
                    (BinaryOp::BitAnd, _) => And { to, a, b },
                    (BinaryOp::BitOr, _) => Or { to, a, b },
                    _ => Xor { to, a, b },
                });
                if op == BinaryOp::Shl {
                    self.narrow(int, to, to);
                }
                return;
            }
            [Scalar::Int(int), Scalar::Int(other)] => Computation::Integers(op, int, other),
            [Scalar::Float(float), _] | [_, Scalar::Float(float)] => Computation::Floats(op, float),
        };
        let [left, right] = types.map(|ty| self.size(ty));
        let args = self.reserve(left + right);
        self.copy(args, a, left);
        self.copy(args.wrapping_add(left), b, right);
        self.emit(Compute { to, args, what });
    }

    pub(super) fn cast(&mut self, inner: &Value<'a>, ty: Ty, to: Slot) {
        let (slot, from) = match self.program.types.kind(inner.ty) {
            Kind::Adt(it) => {
                let Ok((int, numbers)) = self.program.discriminants(it.def) else {
                    return self.has_failed = true;
                };
                let place = self.place(inner);
                let index = self.fetch(place, 1);
                if numbers.iter().zip(0u64..).all(|(&number, index)| number == index.into()) {
                    (index, Scalar::Int(Int::U64))
                } else {
                    let halves =
                        numbers.iter().flat_map(|it| [it.bits() as u64, (it.bits() >> 64) as u64]);
                    let table = self.stored(&halves.collect::<Vec<_>>());
                    let (base, slot) = (self.number(table as u64), self.reserve(2));
                    self.emit(Instruction::Element { to: base, base, index, stride: 2 });
                    self.emit(Instruction::LoadMany {
                        to: slot,
                        pointer: base,
                        offset: 0,
                        count: slots(int) as u32,
                    });
                    (slot, Scalar::Int(int))
                }
            }
            _ => (self.operand(inner), self.scalar(inner.ty)),
        };
        match (from, self.scalar(ty)) {
            (Scalar::Int(from), Scalar::Int(into)) if !into.is_wide() => {
                let fits = into.holds(from.min()) && into.holds(from.max());
                self.narrow(if fits { Int::U64 } else { into }, slot, to);
            }
            (from, into) => self.emit(Instruction::Compute {
                to,
                args: slot,
                what: Computation::Cast(from, into),
            }),
        }
    }

    /// Jumps if the test comes out as `wanted`.
    pub(super) fn jump_if(&mut self, test: &Value<'a>, wanted: bool, goal: Goal) {
        let (top, outer) = (self.top, std::mem::replace(&mut self.span, test.span));
        deep(|| match (test.op, test.args) {
            (Op::Not, [inner]) => self.jump_if(inner, !wanted, goal),
            (Op::Binary(op @ (BinaryOp::AndAnd | BinaryOp::OrOr)), [left, right]) => {
                let (settles, end) = (op == BinaryOp::OrOr, self.label());
                self.jump_if(left, settles, if settles == wanted { goal } else { end });
                self.jump_if(right, wanted, goal);
                self.mark(end);
            }
            (Op::Binary(op), [left, right]) if op.compares() => {
                self.compare(op, [left, right], wanted, goal)
            }
            (Op::Is(variant), [subject]) => {
                let place = self.place(subject);
                let tag = self.fetch(place, 1);
                self.jump_if_is(tag, variant as u64, wanted, goal);
            }
            _ => {
                let truth = self.operand(test);
                self.jump_if_is(truth, 0, !wanted, goal);
            }
        });
        self.span = outer;
        self.give_back(top);
    }

    fn jump_if_is(&mut self, a: Slot, value: u64, wanted: bool, goal: Goal) {
        self.emit(if wanted {
            Instruction::IfIs { a, value, goal }
        } else {
            Instruction::IfIsNot { a, value, goal }
        });
    }

    fn compare(&mut self, op: BinaryOp, [left, right]: [&Value<'a>; 2], wanted: bool, goal: Goal) {
        let a = self.operand(left);
        let int = match self.scalar(left.ty) {
            Scalar::Int(int) if !int.is_wide() => int,
            _ => {
                let (b, truth) = (self.operand(right), self.reserve(1));
                self.binary(op, [left.ty, right.ty], [a, b], truth);
                return self.jump_if_is(truth, 0, !wanted, goal);
            }
        };
        if let (BinaryOp::Eq | BinaryOp::Ne, Some(value)) = (op, self.immediate(right)) {
            return self.jump_if_is(a, value, wanted == (op == BinaryOp::Eq), goal);
        }
        let b = self.operand(right);
        let (a, b) = if matches!(op, BinaryOp::Gt | BinaryOp::Le) { (b, a) } else { (a, b) };
        let wanted = wanted == matches!(op, BinaryOp::Eq | BinaryOp::Lt | BinaryOp::Gt);
        self.emit(match (op, int.is_signed(), wanted) {
            (BinaryOp::Eq | BinaryOp::Ne, _, true) => Instruction::IfEqual { a, b, goal },
            (BinaryOp::Eq | BinaryOp::Ne, _, false) => Instruction::IfUnequal { a, b, goal },
            (_, false, true) => Instruction::IfBelow { a, b, goal },
            (_, false, false) => Instruction::IfNotBelow { a, b, goal },
            (_, true, true) => Instruction::IfLess { a, b, goal },
            (_, true, false) => Instruction::IfNotLess { a, b, goal },
        });
    }
}
