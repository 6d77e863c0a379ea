//! The arithmetic that has no instruction of its own: floats, 128 bits, and the rarer intrinsics.

use super::errors::Fault;
use crate::check::Number;
use crate::check::flat::Intrinsic;
use crate::check::types::{Float, Int};
use crate::lower::forms::BinaryOp;

/// A `bool` and a `char` count as integers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scalar {
    Int(Int),
    Float(Float),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Computation {
    /// With the types of both sides, which differ in a shift.
    Integers(BinaryOp, Int, Int),
    Floats(BinaryOp, Float),
    Negate(Int),
    Cast(Scalar, Scalar),
    OfInteger(Intrinsic, Int),
    OfFloat(Intrinsic, Float),
}

pub(super) fn slots(int: Int) -> usize {
    if int.is_wide() { 2 } else { 1 }
}

pub(super) fn integer(int: Int, memory: &[u64], at: usize) -> Number {
    let high = if int.is_wide() { memory[at + 1] } else { 0 };
    int.wrap(u128::from(high) << 64 | u128::from(memory[at]))
}

/// Writes the low bits.
pub(super) fn set_integer(int: Int, memory: &mut [u64], at: usize, bits: u128) {
    let bits = int.wrap(bits).bits();
    memory[at] = bits as u64;
    if int.is_wide() {
        memory[at + 1] = (bits >> 64) as u64;
    }
}

pub(super) fn float(float: Float, bits: u64) -> f64 {
    if float == Float::F32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) }
}

pub(super) fn float_bits(float: Float, value: f64) -> u64 {
    if float == Float::F32 { (value as f32).to_bits().into() } else { value.to_bits() }
}

pub(super) fn compute(
    what: Computation,
    memory: &mut [u64],
    args: usize,
    to: usize,
) -> Result<(), Fault> {
    match what {
        // An `f64` has the digits to round each of these rightly for an `f32` too.
        Computation::Floats(op, ty) => {
            let (a, b) = (float(ty, memory[args]), float(ty, memory[args + 1]));
            memory[to] = match op {
                BinaryOp::Add => float_bits(ty, a + b),
                BinaryOp::Sub => float_bits(ty, a - b),
                BinaryOp::Mul => float_bits(ty, a * b),
                BinaryOp::Div => float_bits(ty, a / b),
                BinaryOp::Rem => float_bits(ty, a % b),
                _ => compare(op, a, b).into(),
            };
        }
        Computation::Integers(op, left, right) => {
            let (a, b) = (integer(left, memory, args), integer(right, memory, args + slots(left)));
            if op.compares() {
                memory[to] = compare(op, a, b).into();
            } else {
                set_integer(left, memory, to, arithmetic(op, left, a, b)?.bits());
            }
        }
        Computation::Negate(int) => {
            let value = Some(-integer(int, memory, args)).filter(|&it| int.holds(it));
            set_integer(int, memory, to, value.ok_or(Fault::Negation)?.bits());
        }
        Computation::Cast(from, into) => cast(from, into, memory, args, to),
        Computation::OfInteger(intrinsic, int) => of_integer(intrinsic, int, memory, args, to),
        Computation::OfFloat(intrinsic, ty) => {
            let arg = |index| memory.get(args + index).copied().unwrap_or(0);
            memory[to] = match ty {
                Float::F32 => of_f32(intrinsic, [0, 1, 2].map(|it| f32::from_bits(arg(it) as u32)))
                    .to_bits()
                    .into(),
                Float::F64 => {
                    of_f64(intrinsic, [0, 1, 2].map(|it| f64::from_bits(arg(it)))).to_bits()
                }
            };
        }
    }
    Ok(())
}

fn compare<T: PartialOrd>(op: BinaryOp, a: T, b: T) -> bool {
    match op {
        BinaryOp::Eq => a == b,
        BinaryOp::Ne => a != b,
        BinaryOp::Lt => a < b,
        BinaryOp::Le => a <= b,
        BinaryOp::Gt => a > b,
        _ => a >= b,
    }
}

fn arithmetic(op: BinaryOp, int: Int, a: Number, b: Number) -> Result<Number, Fault> {
    let count = Some(b.clamped()).filter(|it| (0..int.bits().into()).contains(it));
    let result = match op {
        BinaryOp::Add => a.checked_add(b),
        BinaryOp::Sub => a.checked_add(-b),
        BinaryOp::Mul => a.checked_mul(b),
        BinaryOp::Div | BinaryOp::Rem => {
            let (quotient, remainder) = a.checked_div(b).ok_or(Fault::ByZero(op))?;
            int.holds(quotient).then_some(if op == BinaryOp::Div { quotient } else { remainder })
        }
        BinaryOp::Shl => count.map(|count| int.wrap(a.bits() << count)),
        BinaryOp::Shr if int.is_signed() => count.map(|count| Number::from(a.clamped() >> count)),
        BinaryOp::Shr => count.map(|count| int.wrap(a.bits() >> count)),
        BinaryOp::BitAnd => Some(int.wrap(a.bits() & b.bits())),
        BinaryOp::BitOr => Some(int.wrap(a.bits() | b.bits())),
        _ => Some(int.wrap(a.bits() ^ b.bits())),
    };
    result.filter(|&it| int.holds(it)).ok_or(Fault::Overflow(op))
}

fn cast(from: Scalar, into: Scalar, memory: &mut [u64], args: usize, to: usize) {
    match (from, into) {
        (Scalar::Int(from), Scalar::Int(into)) => {
            set_integer(into, memory, to, integer(from, memory, args).bits())
        }
        (Scalar::Float(from), Scalar::Float(into)) => {
            memory[to] = float_bits(into, float(from, memory[args]))
        }
        (Scalar::Float(from), Scalar::Int(into)) => {
            let value = float(from, memory[args]);
            let whole = Number::new(value < 0.0, value.abs() as u128);
            set_integer(into, memory, to, whole.clamp(into.min(), into.max()).bits());
        }
        (Scalar::Int(from), Scalar::Float(into)) => {
            let value = integer(from, memory, args);
            let size = if into == Float::F32 {
                (value.magnitude() as f32).into()
            } else {
                value.magnitude() as f64
            };
            memory[to] = float_bits(into, if value.is_negative() { -size } else { size });
        }
    }
}

fn of_integer(intrinsic: Intrinsic, int: Int, memory: &mut [u64], args: usize, to: usize) {
    let (a, unused) = (integer(int, memory, args), 128 - int.bits());
    let second = |memory: &[u64]| integer(int, memory, args + slots(int));
    let overflows = |op, b| u64::from(arithmetic(op, int, a, b).is_err());
    let high = a.bits() << unused;
    match intrinsic {
        Intrinsic::WrappingAdd => {
            set_integer(int, memory, to, a.bits().wrapping_add(second(memory).bits()))
        }
        Intrinsic::WrappingSub => {
            set_integer(int, memory, to, a.bits().wrapping_sub(second(memory).bits()))
        }
        Intrinsic::WrappingMul => {
            set_integer(int, memory, to, a.bits().wrapping_mul(second(memory).bits()))
        }
        Intrinsic::AddOverflows => memory[to] = overflows(BinaryOp::Add, second(memory)),
        Intrinsic::SubOverflows => memory[to] = overflows(BinaryOp::Sub, second(memory)),
        Intrinsic::MulOverflows => memory[to] = overflows(BinaryOp::Mul, second(memory)),
        Intrinsic::CountOnes => memory[to] = high.count_ones().into(),
        Intrinsic::LeadingZeros => memory[to] = high.leading_zeros().min(int.bits()).into(),
        _ => memory[to] = (high.trailing_zeros() - unused).into(),
    }
}

macro_rules! of_float {
    ($name:ident $float:ty) => {
        fn $name(intrinsic: Intrinsic, [x, y, z]: [$float; 3]) -> $float {
            use Intrinsic::*;
            match intrinsic {
                Fabs => x.abs(),
                Floor => x.floor(),
                Ceil => x.ceil(),
                Trunc => x.trunc(),
                Round => x.round(),
                Sqrt => x.sqrt(),
                Cbrt => x.cbrt(),
                Exp => x.exp(),
                Exp2 => x.exp2(),
                Expm1 => x.exp_m1(),
                Log => x.ln(),
                Log2 => x.log2(),
                Log10 => x.log10(),
                Log1p => x.ln_1p(),
                Sin => x.sin(),
                Cos => x.cos(),
                Tan => x.tan(),
                Asin => x.asin(),
                Acos => x.acos(),
                Atan => x.atan(),
                Sinh => x.sinh(),
                Cosh => x.cosh(),
                Tanh => x.tanh(),
                Pow => x.powf(y),
                Atan2 => x.atan2(y),
                Hypot => x.hypot(y),
                _ => x.mul_add(y, z),
            }
        }
    };
}

of_float!(of_f32 f32);
of_float!(of_f64 f64);
