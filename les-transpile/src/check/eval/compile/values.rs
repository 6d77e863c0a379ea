//! Values, calls and intrinsics.

use les_core::internal::deep;

use super::Compiler;
use super::places::{NO_DROP, Place};
use crate::check::eval::compute::{Computation, float_bits};
use crate::check::eval::instruction::{Format, Instruction, Service, Slot};
use crate::check::eval::layout::{is_enum, length_of};
use crate::check::flat::{Intrinsic, Op, Stream, Value};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::BinaryOp;

impl<'a> Compiler<'a, '_> {
    /// Computes a value into the slots from `to` on. A value of one slot, and the result of a call,
    /// is written only after its operands are read.
    pub(super) fn put(&mut self, value: &Value<'a>, to: Slot) {
        let (top, outer) = (self.top, self.span);
        self.span = value.span;
        match self.immediate(value) {
            Some(value) => self.emit(Instruction::Set { to, value }),
            None => deep(|| self.compute(value, to)),
        }
        self.span = outer;
        self.give_back(top);
    }

    /// The one slot of a value that is known now. For an enum, it is only the first.
    pub(super) fn immediate(&mut self, value: &Value<'a>) -> Option<u64> {
        match (value.op, self.program.types.kind(value.ty)) {
            (Op::Int(number, _), Kind::Int(int)) if !int.is_wide() => Some(number.bits() as u64),
            (Op::Float(number), Kind::Float(float)) => Some(float_bits(float, number)),
            (Op::Bool(value), _) => Some(value.into()),
            (Op::Char(value), _) => Some(value.into()),
            (Op::Function(id), _) => Some(id.0.into()),
            (Op::Bytes(bytes), _) => Some(self.text(bytes) as u64),
            (Op::Construct(variant), _)
                if value.args.is_empty() && is_enum(self.program, value.ty) =>
            {
                Some(variant as u64)
            }
            (Op::Constant(id), Kind::Int(_) | Kind::Char | Kind::Bool)
                if self.size(value.ty) == 1 =>
            {
                let address = self.constant(id);
                Some(self.machine.memory.get(address, 1).ok()?[0])
            }
            _ => None,
        }
    }

    /// Puts values behind one another, from `to` on.
    fn put_all(&mut self, values: &[Value<'a>], mut to: Slot) {
        for value in values {
            self.put(value, to);
            to = to.wrapping_add(self.size(value.ty));
        }
    }

    pub(super) fn arguments(&mut self, values: &[Value<'a>]) -> Slot {
        if let [only] = values {
            return self.operand(only);
        }
        let start = self.top as Slot;
        values.iter().for_each(|value| _ = self.reserve_for(value.ty));
        self.put_all(values, start);
        start
    }

    fn set_pair(&mut self, to: Slot, first: u64, second: u64) {
        self.emit(Instruction::Set { to, value: first });
        self.emit(Instruction::Set { to: to.wrapping_add(1), value: second });
    }

    fn compute(&mut self, value: &Value<'a>, to: Slot) {
        let second = to.wrapping_add(1);
        match (value.op, value.args) {
            (Op::Int(number, _), _) => {
                self.set_pair(to, number.bits() as u64, (number.bits() >> 64) as u64)
            }
            (Op::Str(text), _) => {
                let address = self.text(text.as_bytes());
                self.set_pair(to, address as u64, text.len() as u64);
            }
            (Op::Local(_) | Op::Constant(_) | Op::Field(_) | Op::Payload(..) | Op::Deref, _)
            | (Op::Index | Op::Element | Op::Move | Op::Len, _) => {
                let (place, size) = (self.place(value), self.size(value.ty));
                self.load(place, size, to);
            }
            (Op::Borrow(_), [borrowed]) => {
                let place = self.place(borrowed);
                if !borrowed.is_place() {
                    self.keep();
                }
                match place {
                    Place::Behind { pointer, .. } if self.size(value.ty) == 2 => {
                        self.copy(to, pointer, 2)
                    }
                    _ => self.address(place, to),
                }
            }
            (Op::Lasting, [inner]) => {
                let size = self.size(inner.ty);
                self.service(Service::Lasting(size), value.args, to);
            }
            (Op::Neg, [inner]) => self.negate(inner, to),
            (Op::Not, [inner]) => self.complement(inner, to),
            (Op::Binary(op), [left, right])
                if !op.compares() && !matches!(op, BinaryOp::AndAnd | BinaryOp::OrOr) =>
            {
                self.operator(op, left, right, to);
            }
            (Op::Binary(_) | Op::Is(_), _) => {
                let truth = |it| Value::leaf(Op::Bool(it), Ty::BOOL, value.span);
                self.select(value, &truth(true), &truth(false), to);
            }
            (Op::Select, [test, then, otherwise]) => self.select(test, then, otherwise, to),
            (Op::Cast, [inner]) => self.cast(inner, value.ty, to),
            (Op::Unsize, [array]) => {
                self.put(array, to);
                let length = match self.program.types.kind(self.program.types.inner(array.ty)) {
                    Kind::Array(_, length) => length_of(self.program, length),
                    _ => 0,
                };
                self.emit(Instruction::Set { to: second, value: length as u64 });
            }
            (Op::Object(table), [reference]) => {
                self.put(reference, to);
                let value = self.table(table) as u64;
                self.emit(Instruction::Set { to: second, value });
            }
            (Op::Call(function), args) => {
                let args = self.arguments(args);
                self.emit(Instruction::Call { to, args, function });
            }
            (Op::CallPointer, [pointer, args @ ..]) => {
                let (pointer, args) = (self.operand(pointer), self.arguments(args));
                self.emit(Instruction::CallPointer { to, args, pointer });
            }
            (Op::CallVirtual(slot), [object, args @ ..]) => {
                self.call_virtual(slot + 1, object, args, to)
            }
            (Op::DropVirtual, [object]) => self.call_virtual(0, object, &[], to),
            (Op::Intrinsic(intrinsic, ty), args) => self.intrinsic(intrinsic, ty, args, to),
            (Op::Construct(variant), fields) if is_enum(self.program, value.ty) => {
                self.put_all(fields, second);
                self.emit(Instruction::Set { to, value: variant as u64 });
            }
            (Op::Construct(_) | Op::Array, parts) => self.put_all(parts, to),
            (Op::Repeat, [item]) => {
                let (size, all) = (self.size(item.ty), self.size(value.ty));
                self.put(item, to);
                self.service(
                    Service::Fill { size, count: all.checked_div(size).unwrap_or(0) },
                    &[],
                    to,
                );
            }
            (Op::Foreign(_) | Op::ForeignCall(_), _) => self.refuse_foreign_text(),
            (Op::Format(_), _) => {
                let spelled_out = self.machine.specialiser.spelled_out(self.program, *value);
                self.put(&spelled_out, to);
            }
            (Op::Write(stream, pieces), values) => {
                let args = values.iter().map(|it| self.program.types.kind(it.ty)).collect();
                self.machine.code.formats.push(Format { stream, pieces, args });
                self.service(
                    Service::Write(self.machine.code.formats.len() as u32 - 1),
                    values,
                    to,
                );
            }
            _ => {}
        }
    }

    fn select(&mut self, test: &Value<'a>, then: &Value<'a>, otherwise: &Value<'a>, to: Slot) {
        let (second, end) = (self.label(), self.label());
        self.jump_if(test, false, second);
        self.put(then, to);
        self.emit(Instruction::Jump { goal: end });
        self.mark(second);
        self.put(otherwise, to);
        self.mark(end);
    }

    fn call_virtual(&mut self, index: usize, object: &Value<'a>, others: &[Value<'a>], to: Slot) {
        let (object, pointer, end) = (self.operand(object), self.reserve(1), self.label());
        let args = self.reserve(1);
        others.iter().for_each(|value| _ = self.reserve_for(value.ty));
        self.copy(args, object, 1);
        self.put_all(others, args.wrapping_add(1));
        self.emit(Instruction::Load {
            to: pointer,
            pointer: object.wrapping_add(1),
            offset: index as u32,
        });
        if index == 0 {
            self.emit(Instruction::IfIs { a: pointer, value: NO_DROP, goal: end });
        }
        self.emit(Instruction::CallPointer { to, args, pointer });
        self.mark(end);
    }

    fn service(&mut self, service: Service, args: &[Value<'a>], to: Slot) {
        let args = self.arguments(args);
        self.emit(Instruction::Service { to, args, service });
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, ty: Ty, args: &[Value<'a>], to: Slot) {
        use Intrinsic::*;
        let (size, second) = (self.size(ty), to.wrapping_add(1));
        match (intrinsic, self.program.types.kind(ty)) {
            (Allocate, _) => self.service(Service::Allocate(size), args, to),
            (Free, _) => self.service(Service::Free(size), args, to),
            (FreeBox, _) => self.service(Service::FreeBox, args, to),
            (Copy, _) => self.service(Service::Copy(size), args, to),
            (CompareBytes, _) => self.service(Service::CompareBytes, args, to),
            (SameText, _) => self.service(Service::SameText, args, to),
            (WriteStdout, _) => self.service(Service::Print(Stream::Out), args, to),
            (WriteStderr, _) => self.service(Service::Print(Stream::Error), args, to),
            (WritePanic, _) => self.service(Service::Explain, args, to),
            (Abort, _) => self.service(Service::Print(Stream::Panic), args, to),
            (Uninit, _) => {}
            (SubSlice | SubSliceMut, _) => {
                let slice = self.place(&args[0]);
                if args[1].as_int() == Some(0) {
                    self.load(slice, 1, to);
                    return self.put(&args[2], second);
                }
                let (base, index, end) =
                    (self.fetch(slice, 1), self.operand(&args[1]), self.operand(&args[2]));
                self.emit(Instruction::Element { to, base, index, stride: size });
                self.emit(Instruction::SubWrapping { to: second, a: end, b: index });
            }
            (SliceAsArray, _) => {
                let slice = self.place(&args[0]);
                self.load(slice, 1, to);
            }
            (SliceFromRef | SliceFromMut, _) => {
                self.put(&args[0], to);
                self.emit(Instruction::Set { to: second, value: 1 });
            }
            (FloatFromBits, Kind::Float(crate::check::types::Float::F32)) => {
                let from = self.operand(&args[0]);
                self.emit(Instruction::Mask { to, from, mask: u32::MAX.into() });
            }
            (
                SliceAsMut | StrAsBytes | StrFromBytes | StrFromBytesMut | CharFromU32
                | FloatToBits | FloatFromBits,
                _,
            ) => {
                self.put(&args[0], to);
            }
            (WrappingAdd | WrappingSub | WrappingMul, Kind::Int(int)) if !int.is_wide() => {
                let (a, b) = (self.operand(&args[0]), self.operand(&args[1]));
                self.emit(match intrinsic {
                    WrappingAdd => Instruction::AddWrapping { to, a, b },
                    WrappingSub => Instruction::SubWrapping { to, a, b },
                    _ => Instruction::MulWrapping { to, a, b },
                });
                self.narrow(int, to, to);
            }
            (_, Kind::Int(int)) => {
                self.computation(Computation::OfInteger(intrinsic, int), args, to)
            }
            (_, Kind::Float(float)) => {
                self.computation(Computation::OfFloat(intrinsic, float), args, to)
            }
            _ => {}
        }
    }

    pub(super) fn computation(&mut self, what: Computation, args: &[Value<'a>], to: Slot) {
        let args = self.arguments(args);
        self.emit(Instruction::Compute { to, args, what });
    }
}
