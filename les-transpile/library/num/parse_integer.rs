use crate::intrinsics;
use crate::num::{IntErrorKind, ParseIntError};
use crate::primitive::number::Integer;

pub fn parse_integer<T: Integer>(text: &str, radix: u32) -> Result<T, ParseIntError> {
    assert!(
        radix >= 2 && radix <= 36,
        "from_ascii_radix: radix must lie in the range `[2, 36]` - found {radix}"
    );
    let bytes = text.as_bytes();
    if bytes.is_empty() {
        return Err(ParseIntError { kind: IntErrorKind::Empty });
    }
    let negative = bytes[0] == b'-' && T::LEAST != 0;
    let start = (bytes.len() > 1 && (negative || bytes[0] == b'+')) as usize;
    let overflow = ParseIntError {
        kind: if negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow },
    };
    let mut value: T = 0;
    for index in start..bytes.len() {
        let Some(digit) = (bytes[index] as char).to_digit(radix) else {
            return Err(ParseIntError { kind: IntErrorKind::InvalidDigit });
        };
        if intrinsics::mul_overflows(value, radix as T) {
            return Err(overflow);
        }
        value *= radix as T;
        match if negative { value.checked_sub(digit as T) } else { value.checked_add(digit as T) } {
            Some(next) => value = next,
            None => return Err(overflow),
        }
    }
    Ok(value)
}
