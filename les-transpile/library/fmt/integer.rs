use crate::fmt::{Formatter, Result};
use crate::intrinsics;
use crate::primitive::number::{Integer, Unsigned};

pub const LOWER: &str = "0123456789abcdef";
pub const UPPER: &str = "0123456789ABCDEF";

pub fn magnitude<T: Integer>(value: T) -> T::Wide {
    if is_negative(value) {
        intrinsics::wrapping_sub(0, value as T::Wide)
    } else {
        value as T::Wide
    }
}
pub fn is_negative<T: Integer>(value: T) -> bool {
    T::LEAST != 0 && value < 0
}
pub fn decimal<T: Integer>(value: T, f: &mut Formatter<'_>) -> Result {
    f.pad_integral(!is_negative(value), "", decimal_digits(magnitude(value), &mut [0; 39]))
}

/// They are written at the end of `buffer`.
pub fn decimal_digits<U: Unsigned>(mut value: U, buffer: &mut [u8]) -> &str {
    let mut start = buffer.len();
    loop {
        start -= 1;
        buffer[start] = b'0' + (value % 10) as u8;
        value /= 10;
        if value == 0 {
            return intrinsics::str_from_bytes(intrinsics::sub_slice(buffer, start, buffer.len()));
        }
    }
}

/// Each digit stands for `bits` bits.
pub fn radix<T: Integer>(
    value: T,
    bits: u32,
    prefix: &str,
    digits: &str,
    f: &mut Formatter<'_>,
) -> Result {
    unsigned_radix(value as T::Unsigned as T::Wide, bits, prefix, digits, f)
}

fn unsigned_radix<U: Unsigned>(
    mut value: U,
    bits: u32,
    prefix: &str,
    digits: &str,
    f: &mut Formatter<'_>,
) -> Result {
    let mut buffer = [0u8; 128];
    let mut start = 128;
    loop {
        start -= 1;
        buffer[start] = digits.as_bytes()[value as usize & ((1 << bits) - 1)];
        value >>= bits;
        if value == 0 {
            return f.pad_integral(
                true,
                prefix,
                intrinsics::str_from_bytes(intrinsics::sub_slice(&buffer, start, 128)),
            );
        }
    }
}

pub fn debug<T: Integer>(value: T, f: &mut Formatter<'_>) -> Result {
    if f.spec.lower_hex || f.spec.upper_hex {
        radix(value, 4, "0x", if f.spec.lower_hex { LOWER } else { UPPER }, f)
    } else {
        decimal(value, f)
    }
}
