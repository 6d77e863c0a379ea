//! Finding, reading and borrowing places.

use les_core::internal::deep;

use super::Compiler;
use crate::check::eval::instruction::{Instruction, Slot};
use crate::check::eval::layout::length_of;
use crate::check::flat::{ConstantId, Op, TableId, Value};
use crate::check::types::Kind;

#[derive(Clone, Copy)]
pub(super) enum Place {
    Frame(Slot),
    /// For what has no size, the slot behind `pointer` holds its length or its table.
    Behind {
        pointer: Slot,
        offset: u32,
    },
}

impl Place {
    fn plus(self, more: u32) -> Place {
        match self {
            Place::Frame(slot) => Place::Frame(slot.wrapping_add(more)),
            Place::Behind { pointer, offset } => {
                Place::Behind { pointer, offset: offset.saturating_add(more) }
            }
        }
    }
}

impl<'a> Compiler<'a, '_> {
    /// What is no place is put into a temporary.
    pub(super) fn place(&mut self, value: &Value<'a>) -> Place {
        match (value.op, value.args) {
            (Op::Local(local), _) => Place::Frame(self.locals[local]),
            (Op::Constant(id), _) => {
                let address = self.constant(id);
                Place::Behind { pointer: self.number(address as u64), offset: 0 }
            }
            (Op::Move, [place]) => self.place(place),
            (Op::Deref, [reference]) => {
                Place::Behind { pointer: deep(|| self.operand(reference)), offset: 0 }
            }
            (Op::Field(field), [base]) => self.field(base, 0, field),
            (Op::Payload(variant, field), [base]) => self.field(base, variant, field),
            (Op::Len, [reference]) => deep(|| self.place(reference)).plus(1),
            (Op::Index | Op::Element, [base, index]) => deep(|| self.element(value, base, index)),
            _ => {
                let slot = self.reserve_for(value.ty);
                self.put(value, slot);
                Place::Frame(slot)
            }
        }
    }

    fn field(&mut self, base: &Value<'a>, variant: usize, field: usize) -> Place {
        let offset = self.machine.offset(self.program, base.ty, variant, field);
        deep(|| self.place(base)).plus(offset as u32)
    }

    fn element(&mut self, whole: &Value<'a>, items: &Value<'a>, index: &Value<'a>) -> Place {
        let (place, stride) = (self.place(items), self.size(whole.ty));
        let length = match self.program.types.kind(items.ty) {
            Kind::Array(_, length) => Some(length_of(self.program, length)),
            _ => None,
        };
        if let (Op::Element, Some(index), Some(_)) = (whole.op, index.as_int(), length) {
            return place.plus((index as u32).saturating_mul(stride));
        }
        let (base, index, to) = (self.pointer_to(place), self.operand(index), self.reserve(1));
        self.span = whole.span;
        let instruction = match (whole.op, length.map(|it| u32::try_from(it).map_err(|_| it))) {
            (Op::Element, _) => Instruction::Element { to, base, index, stride },
            (_, Some(Ok(length))) => Instruction::OfArray { to, base, index, stride, length },
            (_, Some(Err(length))) => {
                Instruction::OfSlice { to, base, index, stride, length: self.number(length as u64) }
            }
            (_, None) => {
                Instruction::OfSlice { to, base, index, stride, length: base.wrapping_add(1) }
            }
        };
        self.emit(instruction);
        Place::Behind { pointer: to, offset: 0 }
    }

    /// A slot that holds the address of a place.
    pub(super) fn pointer_to(&mut self, place: Place) -> Slot {
        if let Place::Behind { pointer, offset: 0 } = place {
            return pointer;
        }
        let to = self.reserve(1);
        self.address(place, to);
        to
    }

    pub(super) fn address(&mut self, place: Place, to: Slot) {
        self.emit(match place {
            Place::Frame(of) => Instruction::Address { to, of },
            Place::Behind { pointer, offset } => {
                Instruction::Offset { to, from: pointer, by: offset.into() }
            }
        });
    }

    /// Slots that hold a value, which are its own if it is in the frame.
    pub(super) fn operand(&mut self, value: &Value<'a>) -> Slot {
        if let Op::Local(local) = value.op {
            return self.locals[local];
        }
        let (place, size) = (self.place(value), self.size(value.ty));
        self.fetch(place, size)
    }

    pub(super) fn fetch(&mut self, place: Place, size: u32) -> Slot {
        if let Place::Frame(slot) = place {
            return slot;
        }
        let to = self.reserve(size);
        self.load(place, size, to);
        to
    }

    pub(super) fn load(&mut self, place: Place, count: u32, to: Slot) {
        match (place, count) {
            (_, 0) => {}
            (Place::Frame(from), _) => self.copy(to, from, count),
            (Place::Behind { pointer, offset }, 1) => {
                self.emit(Instruction::Load { to, pointer, offset })
            }
            (Place::Behind { pointer, offset }, _) => {
                self.emit(Instruction::LoadMany { to, pointer, offset, count })
            }
        }
    }

    pub(super) fn copy(&mut self, to: Slot, from: Slot, count: u32) {
        match count {
            _ if count == 0 || to == from => {}
            1 => self.emit(Instruction::Copy { to, from }),
            _ => self.emit(Instruction::CopyMany { to, from, count }),
        }
    }

    pub(super) fn number(&mut self, value: u64) -> Slot {
        let to = self.reserve(1);
        self.emit(Instruction::Set { to, value });
        to
    }

    pub(super) fn constant(&mut self, id: ConstantId) -> usize {
        let address = if self.has_failed {
            None
        } else {
            self.machine.constant(self.program, id, self.id).ok()
        };
        self.has_failed = address.is_none();
        address.unwrap_or(0)
    }

    /// The address of slots that hold `values` for good.
    pub(super) fn stored(&mut self, values: &[u64]) -> usize {
        let address = self.machine.reserve(self.program, values.len(), self.blamed());
        self.has_failed |= !address.is_ok_and(|at| self.machine.memory.set(at, values).is_ok());
        address.unwrap_or(0)
    }

    pub(super) fn text(&mut self, bytes: &'a [u8]) -> usize {
        if let Some(&address) = self.machine.texts.get(bytes) {
            return address;
        }
        let address = self.machine.reserve(self.program, bytes.len(), self.blamed());
        match address.ok().filter(|&at| self.machine.memory.set_bytes(at, bytes).is_ok()) {
            Some(address) => *self.machine.texts.entry(bytes).or_insert(address),
            None => {
                self.has_failed = true;
                0
            }
        }
    }

    /// A table is the function that drops, or [`NO_DROP`], and then the methods.
    pub(super) fn table(&mut self, id: TableId) -> usize {
        if let Some(&address) = self.machine.tables.get(&id) {
            return address;
        }
        let table = self.machine.specialiser[id];
        let mut slots = vec![table.drop.map_or(NO_DROP, |it| it.0.into())];
        slots.extend(table.methods.iter().map(|it| u64::from(it.0)));
        let address = self.stored(&slots);
        if !self.has_failed {
            self.machine.tables.insert(id, address);
        }
        address
    }
}

pub(super) const NO_DROP: u64 = u64::MAX;
