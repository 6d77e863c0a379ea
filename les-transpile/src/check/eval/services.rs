//! Allocating, copying and printing.

use std::fmt::Write;

use super::errors::Fault;
use super::execute::Operands;
use super::instruction::{Format, Service};
use super::{Machine, Pause, Run, Stream, compute};
use crate::check::flat::{self, Notation, Piece};
use crate::check::typed::{Align, Count, Spec};
use crate::check::types::{Float, Kind};

/// What leaving the inner loop costs, and what printing does.
const SERVICE_STEPS: i64 = 8;
const PRINT_STEPS: i64 = 1_000;
/// A longer message of a panic is cut short.
const LONGEST_MESSAGE: usize = 1 << 16;

impl Machine<'_> {
    pub(super) fn serve(
        &mut self,
        service: Service,
        Operands { to, args }: Operands,
        run: &mut Run,
    ) -> Result<Option<Pause>, Fault> {
        self.steps += SERVICE_STEPS;
        let slots = self.memory.slots();
        let arg = |index: usize| if args + index < slots.len() { slots[args + index] } else { 0 };
        let (first, second, third) = (arg(0), arg(1), arg(2) as usize);
        let (address, length) = (first as usize, second as usize);
        match service {
            Service::Allocate(size) => {
                let start = self.memory.allocate(address.saturating_mul(size as usize))?;
                self.memory.set(to, &[start as u64, first])?;
            }
            Service::Free(size) if size == 0 || length == 0 => {}
            Service::Free(_) | Service::FreeBox => self.memory.free(address)?,
            Service::Copy(size) => {
                self.copy(address, third, length.saturating_mul(size as usize))?
            }
            Service::Fill { size, count } => {
                let (mut done, all) = (size as usize, size as usize * count as usize);
                while done < all {
                    self.copy(to, to + done, done.min(all - done))?;
                    done = done.saturating_mul(2);
                }
            }
            Service::Lasting(size) => {
                let start = self.memory.reserve(size as usize)?;
                self.copy(args, start, size as usize)?;
                self.memory.set(to, &[start as u64])?;
            }
            Service::CompareBytes => {
                let (left, right, mut at) =
                    (self.memory.get(address, length)?, self.memory.get(third, length)?, 0);
                while at < length && left[at] == right[at] {
                    at += 1;
                }
                let order = if at < length { left[at].cmp(&right[at]) as i64 } else { 0 };
                self.steps += at as i64;
                self.memory.set(to, &[order as u64])?;
            }
            Service::SameText => {
                let is_same = second == self.memory.get(args + 3, 1)?[0]
                    && self.memory.get(address, length)? == self.memory.get(third, length)?;
                self.steps += length.min(u32::MAX as usize) as i64 / 8;
                self.memory.set(to, &[is_same.into()])?;
            }
            Service::Explain => {
                let text = self.memory.text(first, second)?;
                self.explain(run, &text);
            }
            Service::Print(stream) => {
                let text = self.memory.text(first, second)?;
                return self.deliver(stream, text, to, run);
            }
            Service::Write(index) => {
                let format = &self.code.formats[index as usize];
                let (stream, text) = (format.stream, self.render(format, args)?);
                return self.deliver(stream, text, to, run);
            }
        }
        Ok(None)
    }

    fn copy(&mut self, from: usize, to: usize, count: usize) -> Result<(), Fault> {
        self.memory.copy(from, to, count)?;
        self.steps += count as i64 / 4;
        Ok(())
    }

    fn explain(&mut self, run: &mut Run, text: &str) {
        self.steps += text.len() as i64;
        let room = LONGEST_MESSAGE.saturating_sub(run.panic_message.len());
        run.panic_message.extend(text.chars().take(room));
    }

    fn deliver(
        &mut self,
        stream: flat::Stream,
        text: String,
        to: usize,
        run: &mut Run,
    ) -> Result<Option<Pause>, Fault> {
        self.steps += 4 * text.len() as i64;
        let stream = match stream {
            flat::Stream::Out => Stream::Out,
            flat::Stream::Error => Stream::Error,
            flat::Stream::Text => return self.write_string(to, &text).map(|()| None),
            flat::Stream::Panic => {
                self.explain(run, &text);
                return Err(Fault::Panic(std::mem::take(&mut run.panic_message)));
            }
        };
        self.steps += PRINT_STEPS;
        Ok(Some(Pause::Print(stream, text)))
    }

    fn render(&self, format: &Format<'_>, mut address: usize) -> Result<String, Fault> {
        let mut text = String::new();
        for piece in format.pieces {
            let (kind, notation, spec) = match *piece {
                Piece::Value(index, notation, spec) => (format.args[index], notation, spec),
                Piece::Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
            };
            let is_double =
                matches!(kind, Kind::Ref(..)) || matches!(kind, Kind::Int(int) if int.is_wide());
            let slots = self.memory.get(address, 1 + usize::from(is_double))?;
            address += slots.len();
            let _ = match (kind, spec.precision) {
                (Kind::Int(int), _) => {
                    pad(&mut text, compute::integer(int, slots, 0), notation, spec)
                }
                (Kind::Bool, _) => write!(text, "{}", slots[0] != 0),
                (Kind::Char, _) => {
                    text.write_char(char::from_u32(slots[0] as u32).ok_or(Fault::Dangling)?)
                }
                (Kind::Float(ty), Some(Count::Fixed(digits))) => {
                    write!(text, "{:.digits$}", compute::float(ty, slots[0]))
                }
                (Kind::Float(Float::F32), _) => write!(text, "{}", f32::from_bits(slots[0] as u32)),
                (Kind::Float(Float::F64), _) => write!(text, "{}", f64::from_bits(slots[0])),
                _ => text.write_str(&self.memory.text(slots[0], slots[1])?),
            };
        }
        Ok(text)
    }
}

fn pad(
    text: &mut String,
    number: crate::check::Number,
    notation: Notation,
    spec: Spec,
) -> std::fmt::Result {
    let Some(Count::Fixed(width)) = spec.width else {
        return match notation {
            Notation::Display => write!(text, "{number}"),
            Notation::LowerHex => write!(text, "{:x}", number.bits()),
            Notation::UpperHex => write!(text, "{:X}", number.bits()),
        };
    };
    let start = text.len();
    pad(text, number, notation, Spec::default())?;
    let missing = width.min(u16::MAX.into()).saturating_sub(text.len() - start);
    match spec.align {
        _ if spec.zero => {
            text.insert_str(start + usize::from(number.is_negative()), &"0".repeat(missing))
        }
        Some(Align::Left) => text.push_str(&" ".repeat(missing)),
        _ => text.insert_str(start, &" ".repeat(missing)),
    }
    Ok(())
}
