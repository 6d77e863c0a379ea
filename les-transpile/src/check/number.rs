//! A value of any of the integer types, from `i128::MIN` to `u128::MAX`.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

/// The magnitude is kept as bytes, since the alignment of a `u128` would widen every expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Number {
    /// Never set for zero.
    is_negative: bool,
    magnitude: [u8; 16],
}

impl Number {
    pub(crate) const ZERO: Number = Number::new(false, 0);
    pub(crate) const ONE: Number = Number::new(false, 1);

    pub(crate) const fn new(is_negative: bool, magnitude: u128) -> Self {
        Number { is_negative: is_negative && magnitude > 0, magnitude: magnitude.to_ne_bytes() }
    }

    pub(crate) fn is_negative(self) -> bool {
        self.is_negative
    }

    pub(crate) fn magnitude(self) -> u128 {
        u128::from_ne_bytes(self.magnitude)
    }

    /// The lowest 128 bits of its two's complement.
    pub(crate) fn bits(self) -> u128 {
        if self.is_negative { self.magnitude().wrapping_neg() } else { self.magnitude() }
    }

    /// The high and the low half of its bits, if it is too large for a literal of 64 bits with a sign.
    pub(crate) fn halves(self) -> Option<(u64, u64)> {
        (self.magnitude() > i64::MAX as u128)
            .then(|| ((self.bits() >> 64) as u64, self.bits() as u64))
    }

    /// The nearest `i128`, which will do for telling small numbers apart.
    pub(crate) fn clamped(self) -> i128 {
        if self.is_negative {
            0i128.saturating_sub_unsigned(self.magnitude())
        } else {
            0i128.saturating_add_unsigned(self.magnitude())
        }
    }

    pub(crate) fn checked_add(self, other: Number) -> Option<Number> {
        let (a, b) = (self.magnitude(), other.magnitude());
        Some(if self.is_negative == other.is_negative {
            Number::new(self.is_negative, a.checked_add(b)?)
        } else {
            Number::new(if a > b { self } else { other }.is_negative, a.abs_diff(b))
        })
    }

    pub(crate) fn checked_mul(self, other: Number) -> Option<Number> {
        let magnitude = self.magnitude().checked_mul(other.magnitude())?;
        Some(Number::new(self.is_negative != other.is_negative, magnitude))
    }

    /// The quotient, rounded toward zero, and the remainder.
    pub(crate) fn checked_div(self, other: Number) -> Option<(Number, Number)> {
        let (a, b) = (self.magnitude(), other.magnitude());
        let quotient = Number::new(self.is_negative != other.is_negative, a.checked_div(b)?);
        Some((quotient, Number::new(self.is_negative, a % b)))
    }
}

impl<T: Into<i128>> From<T> for Number {
    fn from(value: T) -> Self {
        let value: i128 = value.into();
        Number::new(value < 0, value.unsigned_abs())
    }
}

impl Neg for Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number::new(!self.is_negative, self.magnitude())
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Number) -> Ordering {
        let by_magnitude = self.magnitude().cmp(&other.magnitude());
        let by_sign = other.is_negative.cmp(&self.is_negative);
        by_sign.then(if self.is_negative { by_magnitude.reverse() } else { by_magnitude })
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_negative { "-" } else { "" }, self.magnitude())
    }
}
