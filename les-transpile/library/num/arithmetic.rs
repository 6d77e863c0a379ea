//! The longer bodies of the integers' methods.

use crate::intrinsics;
use crate::primitive::number::{Integer, Unsigned};

pub fn checked<T>((value, overflowed): (T, bool)) -> Option<T> {
    if overflowed { None } else { Some(value) }
}
pub fn limit<T: Integer>(upper: bool) -> T {
    if upper { T::GREATEST } else { T::LEAST }
}
pub fn is_negative<T: Integer>(value: T) -> bool {
    T::LEAST != 0 && value < 0
}
pub fn div_overflows<T: Integer>(left: T, right: T) -> bool {
    T::LEAST != 0 && left == T::LEAST && !right == 0
}
pub fn divides<T: Integer>(left: T, right: T) -> bool {
    right != 0 && !div_overflows(left, right)
}

pub fn div_euclid<T: Integer>(left: T, right: T) -> T {
    let quotient = left / right;
    if !is_negative(left % right) {
        quotient
    } else if right > 0 {
        quotient - 1
    } else {
        quotient + 1
    }
}

pub fn rem_euclid<T: Integer>(left: T, right: T) -> T {
    let rest = left % right;
    if !is_negative(rest) {
        rest
    } else if right > 0 {
        rest + right
    } else {
        rest - right
    }
}

pub fn midpoint<T: Integer>(left: T, right: T) -> T {
    let floor = (left & right) + ((left ^ right) >> 1);
    if is_negative(floor) { floor + ((left ^ right) & 1) } else { floor }
}

pub fn clamp<T: Integer>(value: T, min: T, max: T) -> T {
    assert!(min <= max, "min > max. min = {min:?}, max = {max:?}");
    if value < min {
        min
    } else if value > max {
        max
    } else {
        value
    }
}

pub fn pow<T: Integer>(mut base: T, mut exponent: u32) -> T {
    let mut power: T = 1;
    loop {
        if exponent % 2 == 1 {
            power *= base;
        }
        exponent /= 2;
        if exponent == 0 {
            return power;
        }
        base *= base;
    }
}

pub fn overflowing_pow<T: Integer>(mut base: T, mut exponent: u32) -> (T, bool) {
    let mut power: T = 1;
    let mut overflowed = false;
    loop {
        if exponent % 2 == 1 {
            overflowed |= intrinsics::mul_overflows(power, base);
            power = intrinsics::wrapping_mul(power, base);
        }
        exponent /= 2;
        if exponent == 0 {
            return (power, overflowed);
        }
        overflowed |= intrinsics::mul_overflows(base, base);
        base = intrinsics::wrapping_mul(base, base);
    }
}

pub fn isqrt<T: Integer>(value: T) -> T {
    assert!(!is_negative(value), "argument of integer square root cannot be negative");
    if value < 2 {
        return value;
    }
    // Newton's steps fall towards the root from any start above it.
    let mut root = (1 as T) << (ilog2(value) / 2 + 1);
    loop {
        let next = (root + value / root) / 2;
        if next >= root {
            return root;
        }
        root = next;
    }
}

pub fn ilog2<T: Integer>(value: T) -> u32 {
    assert!(value > 0, "argument of integer logarithm must be positive");
    T::WIDTH - 1 - intrinsics::leading_zeros(value)
}

pub fn ilog<T: Integer>(mut value: T, base: T) -> u32 {
    assert!(base > 1, "base of integer logarithm must be at least 2");
    assert!(value > 0, "argument of integer logarithm must be positive");
    let mut log = 0;
    while value >= base {
        value /= base;
        log += 1;
    }
    log
}

/// One less than the least power of two that is no less than `value`.
pub fn ones_below<T: Unsigned>(value: T) -> T {
    if value <= 1 { 0 } else { T::GREATEST >> intrinsics::leading_zeros(value - 1) }
}
/// The low half and the high half, by halves of `T`.
pub fn carrying_mul<T: Unsigned>(left: T, right: T, carry: T) -> (T, T) {
    let half = T::WIDTH / 2;
    let mask = T::GREATEST >> half;
    let low = (left & mask) * (right & mask) + (carry & mask);
    let first = (left >> half) * (right & mask) + (low >> half) + (carry >> half);
    let second = (left & mask) * (right >> half) + (first & mask);
    (
        second << half | low & mask,
        (left >> half) * (right >> half) + (first >> half) + (second >> half),
    )
}
