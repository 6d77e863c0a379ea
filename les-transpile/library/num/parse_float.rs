//! The float that is nearest to a text.

use crate::intrinsics;
use crate::num::ParseFloatError;
use crate::num::big::Big;
use crate::num::errors::FloatErrorKind;
use crate::primitive::number::Float;

/// Of any digits past these, it only matters whether they are all 0.
const MAX_DIGITS: i64 = 770;

/// `digits`, of which there are `count`, times 10 to the `exponent`.
struct Scanned {
    digits: Big<124>,
    count: i64,
    exponent: i64,
}

pub fn parse_float<T: Float>(text: &str) -> Result<T, ParseFloatError> {
    let (negative, rest) = split_sign(text.as_bytes());
    let size: T = if let Some(scanned) = scan(rest) {
        intrinsics::float_from_bits(nearest(scanned, T::FRACTION_BITS as i32, T::BIAS))
    } else if rest.eq_ignore_ascii_case(b"inf") || rest.eq_ignore_ascii_case(b"infinity") {
        T::INFINITY
    } else if rest.eq_ignore_ascii_case(b"nan") {
        T::NAN
    } else {
        return Err(ParseFloatError {
            kind: if text.is_empty() { FloatErrorKind::Empty } else { FloatErrorKind::Invalid },
        });
    };
    Ok(if negative { -size } else { size })
}

fn split_sign(bytes: &[u8]) -> (bool, &[u8]) {
    match bytes {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, bytes),
    }
}

fn scan(bytes: &[u8]) -> Option<Scanned> {
    let mut scanned = Scanned { digits: Big::new(0), count: 0, exponent: 0 };
    let mut seen_digit = false;
    let mut seen_point = false;
    let mut inexact = false;
    for index in 0..bytes.len() {
        match bytes[index] {
            b'0'..=b'9' => {
                let digit = (bytes[index] - b'0') as u32;
                seen_digit = true;
                scanned.exponent -= seen_point as i64;
                if scanned.count < MAX_DIGITS {
                    scanned.digits.multiply_add(10, digit);
                    scanned.count += !scanned.digits.is_zero() as i64;
                } else {
                    scanned.exponent += 1;
                    inexact |= digit != 0;
                }
            }
            b'.' if !seen_point => seen_point = true,
            b'e' | b'E' => {
                scanned.exponent += scan_exponent(&bytes[index + 1..])?;
                break;
            }
            _ => return None,
        }
    }
    if inexact {
        scanned.digits.multiply_add(10, 1);
        scanned.count += 1;
        scanned.exponent -= 1;
    }
    if seen_digit { Some(scanned) } else { None }
}

fn scan_exponent(bytes: &[u8]) -> Option<i64> {
    let (negative, digits) = split_sign(bytes);
    let mut exponent = 0i64;
    for &digit in digits {
        exponent = (exponent * 10 + (digit as char).to_digit(10)? as i64).min(1 << 40);
    }
    if digits.is_empty() { None } else { Some(if negative { -exponent } else { exponent }) }
}

/// The bits of the float, by long division in base 2.
fn nearest(scanned: Scanned, fraction_bits: i32, bias: i32) -> u64 {
    let infinity = (2 * bias as u64 + 1) << fraction_bits;
    if scanned.count == 0 || scanned.count + scanned.exponent < -330 {
        return 0;
    }
    if scanned.count + scanned.exponent > 310 {
        return infinity;
    }
    let mut rest = scanned.digits;
    let mut unit = Big::<124>::new(1);
    rest.scale_by_tens(scanned.exponent.max(0) as i32);
    unit.scale_by_tens((-scanned.exponent).max(0) as i32);

    // The value is `rest / unit` times 2 to the `exponent`. That quotient is below 2, and only a subnormal's is below 1.
    let mut exponent = (rest.bits() - unit.bits()).max(1 - bias);
    rest.scale_by_twos((-exponent).max(0));
    unit.scale_by_twos(exponent.max(0));
    if exponent > 1 - bias && rest.compare(&unit).is_lt() {
        rest.multiply_add(2, 0);
        exponent -= 1;
    }

    let mut mantissa = 0u64;
    for _ in 0..fraction_bits + 1 {
        mantissa = mantissa * 2 + rest.divide(&unit) as u64;
        rest.multiply_add(2, 0);
    }
    let half = rest.compare(&unit);
    if half.is_gt() || half.is_eq() && mantissa % 2 == 1 {
        mantissa += 1;
    }
    // The mantissa's hidden bit, and any carry from it, add to the exponent.
    ((((exponent + bias - 1) as u64) << fraction_bits) + mantissa).min(infinity)
}
