//! The inner loop.
//!
//! Cargo builds a procedural macro unoptimised, and there every call costs more than an instruction
//! does. So this is one function, which indexes slices and uses macros where others would call.

use super::Run;
use super::compute::compute;
use super::errors::Fault;
use super::instruction::{Code, Entry, Instruction, Service};
use crate::check::flat::FunctionId;
use crate::lower::forms::BinaryOp;

/// What a jump back and a call cost, beyond the step that each instruction is.
const ROUND_STEPS: i64 = 3;
const CALL_STEPS: i64 = 4;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The index of the next instruction.
    pub(super) next: usize,
    /// The addresses of its first slot, of the slot behind its last, and of the end of its stack.
    pub(super) base: usize,
    pub(super) top: usize,
    pub(super) end: usize,
    /// Where its result goes.
    pub(super) result: usize,
}

/// The addresses of a service's result and of its arguments.
#[derive(Clone, Copy)]
pub(super) struct Operands {
    pub(super) to: usize,
    pub(super) args: usize,
}

pub(super) enum Exit {
    Done,
    Fault(Fault),
    Host(FunctionId),
    Service(Service, Operands),
    /// A call must be made again, once its function is compiled or there is room among the callers.
    Compile(FunctionId),
    Deeper,
    /// A call needs another stack: with the addresses of its arguments and of its result.
    Stack(Entry, usize, usize),
}

pub(super) fn execute(
    code: &Code<'_>,
    memory: &mut [u64],
    run: &mut Run,
    fuel_left: &mut i64,
) -> Exit {
    use Instruction::*;
    let (instructions, entries, callers) =
        (&code.instructions[..], &code.entries[..], &mut run.callers[..]);
    let (size, functions, room) = (memory.len() as u64, entries.len() as u64, callers.len());
    let Frame { mut next, mut base, mut top, mut end, mut result } = run.now;
    let (mut depth, mut fuel) = (run.depth, *fuel_left);

    let exit = 'run: loop {
        macro_rules! slot {
            ($slot:expr) => {
                memory[base + $slot as usize]
            };
        }
        macro_rules! fail {
            ($fault:expr) => {
                break 'run Exit::Fault($fault)
            };
        }
        macro_rules! address {
            ($pointer:expr, $offset:expr, $count:expr) => {{
                let pointer = slot!($pointer);
                if pointer >= size || pointer + $offset as u64 + $count as u64 > size {
                    fail!(Fault::Dangling);
                }
                pointer as usize + $offset as usize
            }};
        }
        macro_rules! copy {
            ($to:expr, $from:expr, $count:expr) => {{
                let (to, from, count) = ($to, $from, $count as usize);
                if count > 12 {
                    memory.copy_within(from..from + count, to);
                    fuel -= (count / 4) as i64;
                } else {
                    let mut at = 0;
                    while at < count {
                        memory[to + at] = memory[from + at];
                        at += 1;
                    }
                }
            }};
        }
        macro_rules! element {
            ($to:expr, $first:expr, $index:expr, $stride:expr, $length:expr) => {{
                let (index, length) = (slot!($index), $length);
                if index >= length {
                    fail!(Fault::Index { index, length });
                }
                slot!($to) = slot!($first).wrapping_add(index.wrapping_mul($stride as u64));
            }};
        }
        macro_rules! small {
            ($op:ident, $to:expr, $value:expr, $bias:expr, $mask:expr) => {{
                let value = $value;
                if value.wrapping_add($bias as u64) > $mask as u64 {
                    fail!(Fault::Overflow(BinaryOp::$op));
                }
                slot!($to) = value;
            }};
        }
        macro_rules! checked {
            ($op:ident, $to:expr, $outcome:expr) => {{
                let (value, overflows) = $outcome;
                if overflows {
                    fail!(Fault::Overflow(BinaryOp::$op));
                }
                slot!($to) = value as u64;
            }};
        }
        macro_rules! divisor {
            ($op:ident, $b:expr) => {
                match slot!($b) {
                    0 => fail!(Fault::ByZero(BinaryOp::$op)),
                    divisor => divisor,
                }
            };
        }
        macro_rules! signed_division {
            ($op:ident $sign:tt, $to:expr, $a:expr, $b:expr, $least:expr) => {{
                let (a, b) = (slot!($a) as i64, divisor!($op, $b) as i64);
                if a == $least && b == -1 {
                    fail!(Fault::Overflow(BinaryOp::$op));
                }
                slot!($to) = (a $sign b) as u64;
            }};
        }
        macro_rules! shift {
            ($op:ident, $b:expr, $bits:expr) => {
                match slot!($b) {
                    count if count < $bits as u64 => count,
                    _ => fail!(Fault::Overflow(BinaryOp::$op)),
                }
            };
        }
        macro_rules! jump_if {
            ($test:expr, $goal:expr) => {
                if $test {
                    next = $goal as usize;
                }
            };
        }
        macro_rules! call {
            ($function:expr, $to:expr, $args:expr) => {{
                let function: u64 = $function;
                if function >= functions || entries[function as usize].start == 0 {
                    break 'run Exit::Compile(FunctionId(
                        u32::try_from(function).unwrap_or(u32::MAX),
                    ));
                }
                let entry = &entries[function as usize];
                fuel -= CALL_STEPS;
                if fuel < 0 {
                    fail!(Fault::Steps);
                }
                if depth == room {
                    break 'run Exit::Deeper;
                }
                let (args, to) = (base + $args as usize, base + $to as usize);
                if top + entry.frame > end {
                    break 'run Exit::Stack(*entry, args, to);
                }
                copy!(top, args, entry.params);
                callers[depth] = Frame { next, base, top, end, result };
                depth += 1;
                (next, base, result) = (entry.start, top, to);
                top += entry.frame;
            }};
        }

        let instruction = &instructions[next];
        next += 1;
        fuel -= 1;
        match *instruction {
            Done => break Exit::Done,
            Set { to, value } => slot!(to) = value,
            Copy { to, from } => slot!(to) = slot!(from),
            CopyMany { to, from, count } => copy!(base + to as usize, base + from as usize, count),
            Address { to, of } => slot!(to) = (base + of as usize) as u64,
            Load { to, pointer, offset } => slot!(to) = memory[address!(pointer, offset, 1)],
            LoadMany { to, pointer, offset, count } => {
                copy!(base + to as usize, address!(pointer, offset, count), count)
            }
            Store { pointer, offset, from } => {
                let address = address!(pointer, offset, 1);
                memory[address] = slot!(from);
            }
            StoreMany { pointer, offset, from, count } => {
                copy!(address!(pointer, offset, count), base + from as usize, count)
            }
            Offset { to, from, by } => slot!(to) = slot!(from).wrapping_add(by),
            Element { to, base: first, index, stride } => {
                slot!(to) = slot!(first).wrapping_add(slot!(index).wrapping_mul(stride as u64));
            }
            OfSlice { to, base: first, index, stride, length } => {
                element!(to, first, index, stride, slot!(length))
            }
            OfArray { to, base: first, index, stride, length } => {
                element!(to, first, index, stride, length as u64)
            }

            AddSmall { to, a, b, bias, mask } => {
                small!(Add, to, slot!(a).wrapping_add(slot!(b)), bias, mask)
            }
            SubSmall { to, a, b, bias, mask } => {
                small!(Sub, to, slot!(a).wrapping_sub(slot!(b)), bias, mask)
            }
            MulSmall { to, a, b, bias, mask } => {
                small!(Mul, to, slot!(a).wrapping_mul(slot!(b)), bias, mask)
            }
            AddUnsigned { to, a, b } => checked!(Add, to, slot!(a).overflowing_add(slot!(b))),
            SubUnsigned { to, a, b } => checked!(Sub, to, slot!(a).overflowing_sub(slot!(b))),
            MulUnsigned { to, a, b } => checked!(Mul, to, slot!(a).overflowing_mul(slot!(b))),
            DivUnsigned { to, a, b } => slot!(to) = slot!(a) / divisor!(Div, b),
            RemUnsigned { to, a, b } => slot!(to) = slot!(a) % divisor!(Rem, b),
            AddSigned { to, a, b } => {
                checked!(Add, to, (slot!(a) as i64).overflowing_add(slot!(b) as i64))
            }
            SubSigned { to, a, b } => {
                checked!(Sub, to, (slot!(a) as i64).overflowing_sub(slot!(b) as i64))
            }
            MulSigned { to, a, b } => {
                checked!(Mul, to, (slot!(a) as i64).overflowing_mul(slot!(b) as i64))
            }
            DivSigned { to, a, b, least } => signed_division!(Div /, to, a, b, least),
            RemSigned { to, a, b, least } => signed_division!(Rem %, to, a, b, least),
            AddWrapping { to, a, b } => slot!(to) = slot!(a).wrapping_add(slot!(b)),
            SubWrapping { to, a, b } => slot!(to) = slot!(a).wrapping_sub(slot!(b)),
            MulWrapping { to, a, b } => slot!(to) = slot!(a).wrapping_mul(slot!(b)),
            And { to, a, b } => slot!(to) = slot!(a) & slot!(b),
            Or { to, a, b } => slot!(to) = slot!(a) | slot!(b),
            Xor { to, a, b } => slot!(to) = slot!(a) ^ slot!(b),
            Shl { to, a, b, bits } => slot!(to) = slot!(a) << shift!(Shl, b, bits),
            ShrUnsigned { to, a, b, bits } => slot!(to) = slot!(a) >> shift!(Shr, b, bits),
            ShrSigned { to, a, b, bits } => {
                slot!(to) = (slot!(a) as i64 >> shift!(Shr, b, bits)) as u64
            }
            Mask { to, from, mask } => slot!(to) = slot!(from) & mask,
            Flip { to, from, mask } => slot!(to) = slot!(from) ^ mask,
            ExtendSign { to, from, unused } => {
                slot!(to) = ((slot!(from) << unused) as i64 >> unused) as u64
            }
            Compute { to, args, what } => {
                fuel -= CALL_STEPS;
                if let Err(fault) = compute(what, memory, base + args as usize, base + to as usize)
                {
                    fail!(fault);
                }
            }

            Jump { goal } => next = goal as usize,
            Repeat { goal } => {
                fuel -= ROUND_STEPS;
                if fuel < 0 {
                    fail!(Fault::Steps);
                }
                next = goal as usize;
            }
            IfIs { a, value, goal } => jump_if!(slot!(a) == value, goal),
            IfIsNot { a, value, goal } => jump_if!(slot!(a) != value, goal),
            IfEqual { a, b, goal } => jump_if!(slot!(a) == slot!(b), goal),
            IfUnequal { a, b, goal } => jump_if!(slot!(a) != slot!(b), goal),
            IfBelow { a, b, goal } => jump_if!(slot!(a) < slot!(b), goal),
            IfNotBelow { a, b, goal } => jump_if!(slot!(a) >= slot!(b), goal),
            IfLess { a, b, goal } => jump_if!((slot!(a) as i64) < slot!(b) as i64, goal),
            IfNotLess { a, b, goal } => jump_if!(slot!(a) as i64 >= slot!(b) as i64, goal),
            Skip { by, most } => {
                next += if slot!(by) < most as u64 { slot!(by) as usize } else { most as usize }
            }
            Call { to, args, function } => call!(function.0 as u64, to, args),
            CallPointer { to, args, pointer } => {
                // Only a stale pointer leads to a function that takes more than it is given.
                let function = slot!(pointer);
                if function < functions
                    && base + args as usize + entries[function as usize].params > top
                {
                    fail!(Fault::Dangling);
                }
                call!(function, to, args);
            }
            Return { from, count } => {
                if result as u64 + count as u64 > size {
                    fail!(Fault::Dangling);
                }
                copy!(result, base + from as usize, count);
                depth -= 1;
                Frame { next, base, top, end, result } = callers[depth];
            }
            Host { function } => break Exit::Host(function),
            Service { to, args, service } => {
                break Exit::Service(
                    service,
                    Operands { to: base + to as usize, args: base + args as usize },
                );
            }
        }
    };
    (run.now, run.depth, *fuel_left) = (Frame { next, base, top, end, result }, depth, fuel);
    exit
}
