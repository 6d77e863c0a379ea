//! LES numbers: where one ends, and what it is worth.

use std::fmt::Write;

use super::scan::{byte, run};
use crate::operator::Dialect;
use crate::{Builder, Literal};

/// The digits of a number, without its sign and suffix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numeral<'t> {
    /// With the `0x` or `0b`, and the exponent.
    pub(crate) text: &'t str,
    radix: u32,
    is_float: bool,
}

/// The type that a suffix or a marker asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberType {
    /// The first integer type that fits, or `f64`.
    Any,
    I32,
    U32,
    I64,
    U64,
    /// `u32` if that fits, else `u64`.
    Unsigned,
    BigInt,
    F32,
    F64,
}

impl NumberType {
    /// The type that `suffix` names, if it is built in.
    pub(crate) fn of_suffix(suffix: &str) -> Option<NumberType> {
        Some(match suffix {
            "" => NumberType::Any,
            "i32" => NumberType::I32,
            "u32" => NumberType::U32,
            "L" | "l" | "i64" => NumberType::I64,
            "uL" | "UL" | "ul" | "Ul" | "u64" => NumberType::U64,
            "u" | "U" => NumberType::Unsigned,
            "z" | "Z" => NumberType::BigInt,
            "f" | "F" | "r32" | "f32" => NumberType::F32,
            "d" | "D" | "r64" | "f64" => NumberType::F64,
            _ => return None,
        })
    }

    pub(crate) fn is_signed(self) -> bool {
        !matches!(self, NumberType::U32 | NumberType::U64 | NumberType::Unsigned)
    }

    /// What messages call it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            NumberType::Any => "number",
            NumberType::I32 => "i32",
            NumberType::U32 => "u32",
            NumberType::I64 => "i64",
            NumberType::U64 | NumberType::Unsigned => "u64",
            NumberType::BigInt => "bigint",
            NumberType::F32 => "f32",
            NumberType::F64 => "f64",
        }
    }

    /// The value of a whole text such as `-0x1F` or `inf`, if it is a number of this type.
    pub(crate) fn read<'a>(self, build: &Builder<'a>, text: &str) -> Option<Literal<'a>> {
        let unsigned = text.strip_prefix(['-', '−']);
        let (negative, digits) = (unsigned.is_some(), unsigned.unwrap_or(text));
        let special = match digits {
            "inf" if negative => f64::NEG_INFINITY,
            "inf" => f64::INFINITY,
            "nan" | "NaN" => f64::NAN,
            _ => {
                let whole =
                    |dialect| Numeral::scan(digits, dialect).ok().filter(|n| n.text == digits);
                return whole(Dialect::V3)
                    .or_else(|| whole(Dialect::V2))?
                    .value(build, negative, self);
            }
        };
        match self {
            NumberType::F32 => Some(Literal::F32(special as f32)),
            NumberType::F64 | NumberType::Any => Some(Literal::F64(special)),
            _ => None,
        }
    }
}

impl<'t> Numeral<'t> {
    /// The numeral that `text` starts with, or the length of a malformed one.
    pub(crate) fn scan(text: &'t str, dialect: Dialect) -> Result<Self, usize> {
        let bytes = text.as_bytes();
        let (radix, first) = match bytes {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'b' | b'B', ..] => (2, 2),
            _ => (10, 0),
        };
        let digits_end = |at| digits_end(bytes, at, radix, dialect);
        let exponent_end = |at| exponent_end(bytes, at, radix, dialect);
        let whole_end = digits_end(first);
        let mut end = whole_end;
        if byte(bytes, end) == b'.' && digits_end(end + 1) > end + 1 {
            let fraction_end = digits_end(end + 1);
            // In LESv2, `0x7.Abs()` calls a method.
            let is_member = dialect == Dialect::V2 && !bytes[end + 1].is_ascii_digit();
            if !is_member || exponent_end(fraction_end).is_ok_and(|at| at > fraction_end) {
                end = fraction_end;
            }
        }
        if end == first {
            return Err(first);
        }
        if dialect == Dialect::V2 || radix != 16 || end > whole_end {
            end = exponent_end(end)?;
        }
        match run(bytes, end, |byte| byte.is_ascii_digit()) {
            wrong if wrong > end => Err(wrong),
            _ => Ok(Numeral { text: &text[..end], radix, is_float: end > whole_end }),
        }
    }

    /// The value as a number of type `wanted`, if that can hold it.
    pub(crate) fn value<'a>(
        self,
        build: &Builder<'a>,
        negative: bool,
        wanted: NumberType,
    ) -> Option<Literal<'a>> {
        let body = &self.text[if self.radix == 10 { 0 } else { 2 }..];
        let cleaned;
        let body = if body.contains(['_', '\'']) {
            cleaned = body.replace(['_', '\''], "");
            &cleaned
        } else {
            body
        };
        let sign = if negative { -1.0 } else { 1.0 };
        match (wanted, self.is_float, self.radix) {
            (NumberType::F32, _, 10) => {
                Some(Literal::F32(body.parse::<f32>().ok()?.copysign(sign)))
            }
            (NumberType::F32, _, radix) => {
                let value = binary_float(body, radix, |bits| f64::from(bits as f32));
                Some(Literal::F32((value as f32).copysign(sign)))
            }
            (NumberType::F64, _, radix) | (NumberType::Any, true, radix) => {
                let value = match radix {
                    10 => body.parse().ok()?,
                    _ => binary_float(body, radix, |bits| bits as f64),
                };
                Some(Literal::F64(value.copysign(sign.into())))
            }
            (_, true, _) => None,
            (_, false, radix) => integer(build, body, radix, negative, wanted),
        }
    }
}

fn digits_end(bytes: &[u8], start: usize, radix: u32, dialect: Dialect) -> usize {
    let is_digit = |byte: u8| char::from(byte).is_digit(radix);
    let is_separator = |byte: u8| byte == b'_' || byte == b'\'' && dialect == Dialect::V3;
    let mut end = run(bytes, start, is_digit);
    while end > start && is_separator(byte(bytes, end)) && is_digit(byte(bytes, end + 1)) {
        end = run(bytes, end + 1, is_digit);
    }
    end
}

/// Behind the exponent at `at`, which is `at` if there is none.
fn exponent_end(bytes: &[u8], at: usize, radix: u32, dialect: Dialect) -> Result<usize, usize> {
    if byte(bytes, at).to_ascii_lowercase() != if radix == 10 { b'e' } else { b'p' } {
        return Ok(at);
    }
    let signed = matches!(byte(bytes, at + 1), b'+' | b'-');
    let first = at + 1 + usize::from(signed);
    match digits_end(bytes, first, 10, dialect) {
        end if end > first => Ok(end),
        _ if signed && radix == 10 && dialect == Dialect::V2 => Err(first),
        _ => Ok(at),
    }
}

/// The integer that `digits`, all valid in `radix`, spell, if type `wanted` can hold it.
pub(crate) fn integer<'a>(
    build: &Builder<'a>,
    digits: &str,
    radix: u32,
    negative: bool,
    wanted: NumberType,
) -> Option<Literal<'a>> {
    let big = || {
        let magnitude = to_decimal(digits, radix);
        let sign = if negative && magnitude != "0" { "-" } else { "" };
        Literal::BigInt(build.alloc_str(&[sign, &magnitude].concat()))
    };
    let value = i128::from_str_radix(digits, radix).ok().map(|n| if negative { -n } else { n });
    match wanted {
        NumberType::Any => Some(value.and_then(Literal::smallest).unwrap_or_else(big)),
        NumberType::BigInt => Some(big()),
        NumberType::I32 => value?.try_into().ok().map(Literal::I32),
        NumberType::I64 => value?.try_into().ok().map(Literal::I64),
        NumberType::Unsigned if value? > u32::MAX.into() => {
            value?.try_into().ok().map(Literal::U64)
        }
        NumberType::U32 | NumberType::Unsigned => value?.try_into().ok().map(Literal::U32),
        NumberType::U64 => value?.try_into().ok().map(Literal::U64),
        NumberType::F32 | NumberType::F64 => None,
    }
}

/// `digits` in decimal, without leading zeros.
fn to_decimal(digits: &str, radix: u32) -> String {
    const LIMB: u64 = 1_000_000_000;
    if radix == 10 {
        let trimmed = digits.trim_start_matches('0');
        return if trimmed.is_empty() { "0" } else { trimmed }.to_owned();
    }
    let mut limbs = vec![0u64];
    for group in digits.as_bytes().chunks(7) {
        let digit = |&byte: &u8| u64::from(char::from(byte).to_digit(radix).unwrap_or(0));
        let mut carry = group.iter().fold(0, |value, byte| value * u64::from(radix) + digit(byte));
        let scale = u64::from(radix).pow(group.len() as u32);
        for limb in &mut limbs {
            let sum = *limb * scale + carry;
            (*limb, carry) = (sum % LIMB, sum / LIMB);
        }
        if carry > 0 {
            limbs.push(carry);
        }
    }
    let mut text = limbs.pop().unwrap_or(0).to_string();
    for limb in limbs.iter().rev() {
        _ = write!(text, "{limb:09}");
    }
    text
}

/// The value of hex or binary digits, with a point and a power of two. `round` fixes the precision.
fn binary_float(body: &str, radix: u32, round: fn(u128) -> f64) -> f64 {
    const FAR: i64 = 1 << 40;
    let (digits, power) = body.split_once(['p', 'P']).unwrap_or((body, "0"));
    let overflow = if power.starts_with('-') { -FAR } else { FAR };
    let mut exponent = power.parse().unwrap_or(overflow).clamp(-FAR, FAR);
    let width = radix.ilog2();
    let fraction = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    exponent -= fraction as i64 * i64::from(width);
    let mut bits = 0u128;
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if bits >> 100 == 0 {
            bits = bits << width | u128::from(digit);
        } else {
            // Digits this far down only decide which way a tie rounds.
            bits |= u128::from(digit != 0);
            exponent += i64::from(width);
        }
    }
    // In two steps, as the whole power of two may lie outside the range of `f64`.
    let exponent = exponent.clamp(-2000, 2000);
    let power_of_two = |n: i64| f64::from_bits(((n + 1023) as u64) << 52);
    round(bits) * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// The value of `digits.digits`, if Rust's `{:?}` writes that value in just this way.
#[inline]
pub(super) fn plain_float(text: &[u8]) -> Option<f64> {
    // Up to 15 digits survive the trip through `f64`, and one exact division finds their value.
    const POWERS: [f64; 15] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    if text.len() > 16 {
        return None;
    }
    let (whole, [b'.', fraction @ ..]) = text.split_at(run(text, 0, |byte| byte.is_ascii_digit()))
    else {
        return None;
    };
    let is_plain = !matches!(whole, [] | [b'0', _, ..])
        && !matches!(fraction, [] | [.., _, b'0'])
        && !text.starts_with(b"0.0000")
        && fraction.iter().all(u8::is_ascii_digit);
    is_plain
        .then(|| append_digits(append_digits(0, whole), fraction) as f64 / POWERS[fraction.len()])
}

/// `value` with decimal `digits` written behind it. The caller knows that this fits.
#[inline]
pub(super) fn append_digits(value: i64, digits: &[u8]) -> i64 {
    digits.iter().fold(value, |value, digit| value * 10 + i64::from(digit - b'0'))
}
