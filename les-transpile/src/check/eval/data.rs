//! Values as the host sees them.

use les_core::Limit;
use les_core::internal::deep;

use super::errors::Fault;
use super::layout::{is_enum, length_of};
use super::{Machine, compute};
use crate::check::types::{Kind, Ty};
use crate::check::{Lang, Number, Program};

/// A value, whose type is known from elsewhere. A reference or a `Box` is what it refers to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Data {
    Bool(bool),
    Char(char),
    Int(Number),
    Float(f64),
    /// A `str` or a `String`.
    Text(String),
    /// An array, a slice or a `Vec`.
    Items(Vec<Data>),
    /// The index of a variant, or 0 for a struct or a tuple; and the fields.
    Record(usize, Vec<Data>),
    /// A function, a closure or a `dyn`.
    Opaque,
}

impl Data {
    pub(crate) const UNIT: Data = Data::Record(0, Vec::new());

    pub(crate) fn option(value: Option<Data>) -> Data {
        Data::Record(value.iter().len(), value.into_iter().collect())
    }
}

/// How a value is being read.
#[derive(Clone, Copy)]
struct Reading {
    /// Whether its memory is freed.
    is_owned: bool,
    depth: usize,
}

impl<'a> Machine<'a> {
    /// Reads a value that the code has given away, and frees it. No `Drop` runs.
    pub(super) fn take(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
    ) -> Result<Data, Fault> {
        let mut room = program.limits.get(Limit::Memory) / size_of::<Data>();
        let before = room;
        let data = self.read(program, address, ty, Reading { is_owned: true, depth: 0 }, &mut room);
        self.steps += (before - room) as i64 * 4;
        data
    }

    fn read(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
        how: Reading,
        room: &mut usize,
    ) -> Result<Data, Fault> {
        *room = room.checked_sub(1).ok_or(Fault::Memory)?;
        if how.depth > program.limits.get(Limit::Nesting) {
            return Err(Fault::Nesting);
        }
        let (size, inner) = (self.size(program, ty), Reading { depth: how.depth + 1, ..how });
        let slots = self.memory.get(address, size)?;
        let [first, second, third] =
            [0, 1, 2].map(|at| slots.get(at).copied().unwrap_or(0) as usize);
        let (contents, length) = match program.types.kind(ty) {
            Kind::Bool => return Ok(Data::Bool(first != 0)),
            Kind::Char => {
                return char::from_u32(first as u32).map(Data::Char).ok_or(Fault::Dangling);
            }
            Kind::Int(int) => return Ok(Data::Int(compute::integer(int, slots, 0))),
            Kind::Float(float) => return Ok(Data::Float(compute::float(float, slots[0]))),
            Kind::Array(item, length) => {
                return self.read_items(
                    program,
                    (address, length_of(program, length)),
                    item,
                    inner,
                    room,
                );
            }
            Kind::Ref(_, to) => {
                return self.read_behind(
                    program,
                    (first, second),
                    to,
                    Reading { is_owned: false, ..inner },
                    room,
                );
            }
            Kind::Adt(it) if program.is(it.def, Lang::Box) => {
                (program.types.at(it.args, 0), second)
            }
            Kind::Adt(it) if program.is(it.def, Lang::String) => (Ty::STR, third),
            Kind::Adt(it) if program.is(it.def, Lang::Vec) => {
                (program.types.intern(Kind::Slice(program.types.at(it.args, 0))), third)
            }
            Kind::Adt(_) | Kind::Tuple(_) => {
                let variant = self.variant_at(program, address, ty)?;
                let mut fields = Vec::new();
                for (address, field) in self.fields_at(program, address, ty, variant) {
                    fields.push(deep(|| self.read(program, address, field, inner, room))?);
                }
                return Ok(Data::Record(variant, fields));
            }
            _ => return Ok(Data::Opaque),
        };
        let data = self.read_behind(program, (first, length), contents, inner, room)?;
        if how.is_owned {
            // A value that was moved twice has no memory left to free.
            let _ = self.memory.free(first);
        }
        Ok(data)
    }

    /// From an address, and a length if the type needs one.
    fn read_behind(
        &mut self,
        program: &mut Program<'a>,
        at: (usize, usize),
        ty: Ty,
        how: Reading,
        room: &mut usize,
    ) -> Result<Data, Fault> {
        match program.types.kind(ty) {
            Kind::Str => {
                *room = room.checked_sub(at.1 / size_of::<Data>()).ok_or(Fault::Memory)?;
                self.memory.text(at.0 as u64, at.1 as u64).map(Data::Text)
            }
            Kind::Slice(item) => self.read_items(program, at, item, how, room),
            _ => deep(|| self.read(program, at.0, ty, how, room)),
        }
    }

    fn read_items(
        &mut self,
        program: &mut Program<'a>,
        (start, length): (usize, usize),
        item: Ty,
        how: Reading,
        room: &mut usize,
    ) -> Result<Data, Fault> {
        let (size, mut items) = (self.size(program, item), Vec::new());
        for index in 0..length {
            items.push(deep(|| {
                self.read(program, start.saturating_add(index * size), item, how, room)
            })?);
        }
        Ok(Data::Items(items))
    }

    /// 0, unless the value is an enum.
    pub(super) fn variant_at(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
    ) -> Result<usize, Fault> {
        let (Kind::Adt(it), true) = (program.types.kind(ty), is_enum(program, ty)) else {
            return Ok(0);
        };
        let variant = self.memory.get(address, 1)?[0] as usize;
        if variant < program.adt(it.def).variants.len() {
            Ok(variant)
        } else {
            Err(Fault::Dangling)
        }
    }

    /// The address and the type of each field.
    pub(super) fn fields_at(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
        variant: usize,
    ) -> Vec<(usize, Ty)> {
        let (fields, mut next) =
            (program.fields(ty, variant), address + usize::from(is_enum(program, ty)));
        let mut all = Vec::new();
        for &field in program.types.items(fields).iter() {
            all.push((next, field));
            next += self.size(program, field);
        }
        all
    }

    /// What a reference refers to is never freed.
    pub(super) fn write(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
        data: &Data,
    ) -> Result<(), Fault> {
        let size = self.size(program, ty);
        self.steps += 4;
        match (program.types.kind(ty), data) {
            (Kind::Bool, &Data::Bool(value)) => self.memory.set(address, &[value.into()]),
            (Kind::Char, &Data::Char(value)) => self.memory.set(address, &[value.into()]),
            (Kind::Float(float), &Data::Float(value)) => {
                self.memory.set(address, &[compute::float_bits(float, value)])
            }
            (Kind::Int(int), &Data::Int(value)) if int.holds(value) => {
                compute::set_integer(int, self.memory.get_mut(address, size)?, 0, value.bits());
                Ok(())
            }
            (Kind::Array(item, length), Data::Items(items))
                if items.len() == length_of(program, length) =>
            {
                self.write_items(program, address, item, items)
            }
            (Kind::Ref(_, to), _) => {
                let pointer = self.write_behind(program, to, data)?;
                self.memory.set(address, &pointer[..size])
            }
            (Kind::Adt(it), _) if program.is(it.def, Lang::Box) => {
                let pointer = self.write_behind(program, program.types.at(it.args, 0), data)?;
                self.memory.set(address, &pointer[..size])
            }
            (Kind::Adt(it), Data::Text(text)) if program.is(it.def, Lang::String) => {
                self.write_string(address, text)
            }
            (Kind::Adt(it), Data::Items(_)) if program.is(it.def, Lang::Vec) => {
                let slice = program.types.intern(Kind::Slice(program.types.at(it.args, 0)));
                let [start, length] = self.write_behind(program, slice, data)?;
                self.memory.set(address, &[start, length, length])
            }
            (Kind::Adt(_) | Kind::Tuple(_), Data::Record(variant, values)) => {
                if is_enum(program, ty) {
                    self.memory.set(address, &[*variant as u64])?;
                }
                let variant = self.variant_at(program, address, ty)?;
                let fields = self.fields_at(program, address, ty, variant);
                if fields.len() != values.len() {
                    return Err(Fault::Mismatch);
                }
                for ((address, field), value) in fields.into_iter().zip(values) {
                    deep(|| self.write(program, address, field, value))?;
                }
                Ok(())
            }
            _ => Err(Fault::Mismatch),
        }
    }

    /// Puts a value on the heap, and gives its address and its length.
    fn write_behind(
        &mut self,
        program: &mut Program<'a>,
        ty: Ty,
        data: &Data,
    ) -> Result<[u64; 2], Fault> {
        let (item, items) = match (program.types.kind(ty), data) {
            (Kind::Str, Data::Text(text)) => return self.write_text(text),
            (Kind::Slice(item), Data::Items(items)) => (item, &items[..]),
            _ => (ty, std::slice::from_ref(data)),
        };
        let size = self.size(program, item).saturating_mul(items.len());
        let start = self.memory.allocate(size)?;
        self.write_items(program, start, item, items)?;
        Ok([start as u64, items.len() as u64])
    }

    fn write_items(
        &mut self,
        program: &mut Program<'a>,
        start: usize,
        item: Ty,
        items: &[Data],
    ) -> Result<(), Fault> {
        let size = self.size(program, item);
        for (index, data) in items.iter().enumerate() {
            deep(|| self.write(program, start + index * size, item, data))?;
        }
        Ok(())
    }

    fn write_text(&mut self, text: &str) -> Result<[u64; 2], Fault> {
        let start = self.memory.allocate(text.len())?;
        self.memory.set_bytes(start, text.as_bytes())?;
        self.steps += text.len() as i64;
        Ok([start as u64, text.len() as u64])
    }

    /// The library's `String` is a `Vec`, which is its memory and then its length.
    pub(super) fn write_string(&mut self, address: usize, text: &str) -> Result<(), Fault> {
        let [start, length] = self.write_text(text)?;
        self.memory.set(address, &[start, length, length])
    }
}
