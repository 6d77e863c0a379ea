use crate::cmp::Ordering;
use crate::intrinsics;
use crate::num::{
    Holds, MayNotHold, ParseIntError, TryFromIntError, arithmetic, bits, parse_integer,
};
use crate::primitive::number::{Integer, Signed, Unsigned};

// Nearly every program reads this file, so the longer bodies are in `num`.
impl<T: Integer> T {
    pub const MIN: T = T::LEAST;
    pub const MAX: T = T::GREATEST;
    pub const BITS: u32 = T::WIDTH;

    pub fn min_value() -> T {
        T::LEAST
    }
    pub fn max_value() -> T {
        T::GREATEST
    }
    pub fn from_str_radix(text: &str, radix: u32) -> Result<T, ParseIntError> {
        parse_integer(text, radix)
    }

    pub fn count_ones(self) -> u32 {
        intrinsics::count_ones(self)
    }
    pub fn count_zeros(self) -> u32 {
        intrinsics::count_ones(!self)
    }
    pub fn leading_zeros(self) -> u32 {
        intrinsics::leading_zeros(self)
    }
    pub fn trailing_zeros(self) -> u32 {
        intrinsics::trailing_zeros(self)
    }
    pub fn leading_ones(self) -> u32 {
        intrinsics::leading_zeros(!self)
    }
    pub fn trailing_ones(self) -> u32 {
        intrinsics::trailing_zeros(!self)
    }
    pub fn rotate_left(self, n: u32) -> T {
        let bits = self as T::Unsigned;
        (bits << (n % T::WIDTH) | bits >> ((T::WIDTH - n % T::WIDTH) % T::WIDTH)) as T
    }
    pub fn rotate_right(self, n: u32) -> T {
        let bits = self as T::Unsigned;
        (bits >> (n % T::WIDTH) | bits << ((T::WIDTH - n % T::WIDTH) % T::WIDTH)) as T
    }
    pub fn reverse_bits(self) -> T {
        bits::reverse(self, 1)
    }
    pub fn swap_bytes(self) -> T {
        bits::reverse(self, 8)
    }

    // Every target counts as little-endian.
    pub fn to_be(self) -> T {
        self.swap_bytes()
    }
    pub fn to_le(self) -> T {
        self
    }
    pub fn from_be(value: T) -> T {
        value.swap_bytes()
    }
    pub fn from_le(value: T) -> T {
        value
    }
    pub fn to_be_bytes(self) -> T::Bytes {
        bits::to_be_bytes(self)
    }
    pub fn to_le_bytes(self) -> T::Bytes {
        bits::to_le_bytes(self)
    }
    pub fn to_ne_bytes(self) -> T::Bytes {
        bits::to_le_bytes(self)
    }
    pub fn from_be_bytes(bytes: T::Bytes) -> T {
        bits::from_be_bytes(bytes.as_ref())
    }
    pub fn from_le_bytes(bytes: T::Bytes) -> T {
        bits::from_le_bytes(bytes.as_ref())
    }
    pub fn from_ne_bytes(bytes: T::Bytes) -> T {
        bits::from_le_bytes(bytes.as_ref())
    }

    pub fn wrapping_add(self, other: T) -> T {
        intrinsics::wrapping_add(self, other)
    }
    pub fn wrapping_sub(self, other: T) -> T {
        intrinsics::wrapping_sub(self, other)
    }
    pub fn wrapping_mul(self, other: T) -> T {
        intrinsics::wrapping_mul(self, other)
    }
    pub fn wrapping_div(self, other: T) -> T {
        if arithmetic::div_overflows(self, other) { self } else { self / other }
    }
    pub fn wrapping_rem(self, other: T) -> T {
        if arithmetic::div_overflows(self, other) { 0 } else { self % other }
    }
    pub fn wrapping_div_euclid(self, other: T) -> T {
        if arithmetic::div_overflows(self, other) { self } else { self.div_euclid(other) }
    }
    pub fn wrapping_rem_euclid(self, other: T) -> T {
        if arithmetic::div_overflows(self, other) { 0 } else { self.rem_euclid(other) }
    }
    pub fn wrapping_neg(self) -> T {
        intrinsics::wrapping_sub(0, self)
    }
    pub fn wrapping_shl(self, n: u32) -> T {
        self << (n % T::WIDTH)
    }
    pub fn wrapping_shr(self, n: u32) -> T {
        self >> (n % T::WIDTH)
    }
    pub fn wrapping_pow(self, exponent: u32) -> T {
        arithmetic::overflowing_pow(self, exponent).0
    }

    pub fn overflowing_add(self, other: T) -> (T, bool) {
        (self.wrapping_add(other), intrinsics::add_overflows(self, other))
    }
    pub fn overflowing_sub(self, other: T) -> (T, bool) {
        (self.wrapping_sub(other), intrinsics::sub_overflows(self, other))
    }
    pub fn overflowing_mul(self, other: T) -> (T, bool) {
        (self.wrapping_mul(other), intrinsics::mul_overflows(self, other))
    }
    pub fn overflowing_div(self, other: T) -> (T, bool) {
        (self.wrapping_div(other), arithmetic::div_overflows(self, other))
    }
    pub fn overflowing_rem(self, other: T) -> (T, bool) {
        (self.wrapping_rem(other), arithmetic::div_overflows(self, other))
    }
    pub fn overflowing_div_euclid(self, other: T) -> (T, bool) {
        (self.wrapping_div_euclid(other), arithmetic::div_overflows(self, other))
    }
    pub fn overflowing_rem_euclid(self, other: T) -> (T, bool) {
        (self.wrapping_rem_euclid(other), arithmetic::div_overflows(self, other))
    }
    pub fn overflowing_neg(self) -> (T, bool) {
        (self.wrapping_neg(), intrinsics::sub_overflows(0, self))
    }
    pub fn overflowing_shl(self, n: u32) -> (T, bool) {
        (self.wrapping_shl(n), n >= T::WIDTH)
    }
    pub fn overflowing_shr(self, n: u32) -> (T, bool) {
        (self.wrapping_shr(n), n >= T::WIDTH)
    }
    pub fn overflowing_pow(self, exponent: u32) -> (T, bool) {
        arithmetic::overflowing_pow(self, exponent)
    }

    pub fn checked_add(self, other: T) -> Option<T> {
        if intrinsics::add_overflows(self, other) { None } else { Some(self + other) }
    }
    pub fn checked_sub(self, other: T) -> Option<T> {
        if intrinsics::sub_overflows(self, other) { None } else { Some(self - other) }
    }
    pub fn checked_mul(self, other: T) -> Option<T> {
        if intrinsics::mul_overflows(self, other) { None } else { Some(self * other) }
    }
    pub fn checked_div(self, other: T) -> Option<T> {
        if arithmetic::divides(self, other) { Some(self / other) } else { None }
    }
    pub fn checked_rem(self, other: T) -> Option<T> {
        if arithmetic::divides(self, other) { Some(self % other) } else { None }
    }
    pub fn checked_div_euclid(self, other: T) -> Option<T> {
        arithmetic::divides(self, other).then(|| self.div_euclid(other))
    }
    pub fn checked_rem_euclid(self, other: T) -> Option<T> {
        arithmetic::divides(self, other).then(|| self.rem_euclid(other))
    }
    pub fn checked_neg(self) -> Option<T> {
        T::checked_sub(0, self)
    }
    pub fn checked_shl(self, n: u32) -> Option<T> {
        if n < T::WIDTH { Some(self << n) } else { None }
    }
    pub fn checked_shr(self, n: u32) -> Option<T> {
        if n < T::WIDTH { Some(self >> n) } else { None }
    }
    pub fn checked_pow(self, exponent: u32) -> Option<T> {
        arithmetic::checked(self.overflowing_pow(exponent))
    }
    pub fn checked_ilog(self, base: T) -> Option<u32> {
        (self > 0 && base > 1).then(|| self.ilog(base))
    }
    pub fn checked_ilog2(self) -> Option<u32> {
        (self > 0).then(|| self.ilog2())
    }
    pub fn checked_ilog10(self) -> Option<u32> {
        self.checked_ilog(10)
    }
    pub fn unbounded_shl(self, n: u32) -> T {
        self.checked_shl(n).unwrap_or(0)
    }
    pub fn unbounded_shr(self, n: u32) -> T {
        if n < T::WIDTH { self >> n } else { self >> (T::WIDTH - 1) >> 1 }
    }

    pub fn saturating_add(self, other: T) -> T {
        if intrinsics::add_overflows(self, other) {
            arithmetic::limit(other > 0)
        } else {
            self + other
        }
    }
    pub fn saturating_sub(self, other: T) -> T {
        if intrinsics::sub_overflows(self, other) {
            arithmetic::limit(self > other)
        } else {
            self - other
        }
    }
    pub fn saturating_mul(self, other: T) -> T {
        self.checked_mul(other).unwrap_or(arithmetic::limit((self > 0) == (other > 0)))
    }
    pub fn saturating_div(self, other: T) -> T {
        if arithmetic::div_overflows(self, other) { T::GREATEST } else { self / other }
    }
    pub fn saturating_pow(self, exponent: u32) -> T {
        self.checked_pow(exponent).unwrap_or(arithmetic::limit(self > 0 || exponent % 2 == 0))
    }
    pub fn strict_add(self, other: T) -> T {
        self.checked_add(other).expect("attempt to add with overflow")
    }
    pub fn strict_sub(self, other: T) -> T {
        self.checked_sub(other).expect("attempt to subtract with overflow")
    }
    pub fn strict_mul(self, other: T) -> T {
        self.checked_mul(other).expect("attempt to multiply with overflow")
    }
    pub fn strict_neg(self) -> T {
        self.checked_neg().expect("attempt to negate with overflow")
    }
    pub fn strict_shl(self, n: u32) -> T {
        self.checked_shl(n).expect("attempt to shift left with overflow")
    }
    pub fn strict_shr(self, n: u32) -> T {
        self.checked_shr(n).expect("attempt to shift right with overflow")
    }
    pub fn strict_pow(self, exponent: u32) -> T {
        self.checked_pow(exponent).expect("attempt to multiply with overflow")
    }

    pub fn pow(self, exponent: u32) -> T {
        arithmetic::pow(self, exponent)
    }
    pub fn isqrt(self) -> T {
        arithmetic::isqrt(self)
    }
    pub fn ilog(self, base: T) -> u32 {
        arithmetic::ilog(self, base)
    }
    pub fn ilog2(self) -> u32 {
        arithmetic::ilog2(self)
    }
    pub fn ilog10(self) -> u32 {
        arithmetic::ilog(self, 10)
    }
    pub fn div_euclid(self, other: T) -> T {
        arithmetic::div_euclid(self, other)
    }
    pub fn rem_euclid(self, other: T) -> T {
        arithmetic::rem_euclid(self, other)
    }
    pub fn midpoint(self, other: T) -> T {
        arithmetic::midpoint(self, other)
    }
    pub fn abs_diff(self, other: T) -> T::Unsigned {
        (if self < other { other.wrapping_sub(self) } else { self.wrapping_sub(other) })
            as T::Unsigned
    }
}

impl<T: Signed> T {
    pub fn abs(self) -> T {
        if self < 0 { -self } else { self }
    }
    pub fn unsigned_abs(self) -> T::Unsigned {
        self.wrapping_abs() as T::Unsigned
    }
    pub fn wrapping_abs(self) -> T {
        if self < 0 { self.wrapping_neg() } else { self }
    }
    pub fn overflowing_abs(self) -> (T, bool) {
        (self.wrapping_abs(), self == T::LEAST)
    }
    pub fn checked_abs(self) -> Option<T> {
        arithmetic::checked(self.overflowing_abs())
    }
    pub fn saturating_abs(self) -> T {
        self.checked_abs().unwrap_or(T::GREATEST)
    }
    pub fn saturating_neg(self) -> T {
        T::saturating_sub(0, self)
    }
    pub fn signum(self) -> T {
        (self > 0) as T - (self < 0) as T
    }
    pub fn is_positive(self) -> bool {
        self > 0
    }
    pub fn is_negative(self) -> bool {
        self < 0
    }
    pub fn cast_unsigned(self) -> T::Unsigned {
        self as T::Unsigned
    }
    pub fn checked_isqrt(self) -> Option<T> {
        (self >= 0).then(|| self.isqrt())
    }
    pub fn overflowing_add_unsigned(self, other: T::Unsigned) -> (T, bool) {
        (self.wrapping_add(other as T), self.checked_add_unsigned(other).is_none())
    }
    pub fn overflowing_sub_unsigned(self, other: T::Unsigned) -> (T, bool) {
        (self.wrapping_sub(other as T), self.checked_sub_unsigned(other).is_none())
    }
    pub fn wrapping_add_unsigned(self, other: T::Unsigned) -> T {
        self.wrapping_add(other as T)
    }
    pub fn wrapping_sub_unsigned(self, other: T::Unsigned) -> T {
        self.wrapping_sub(other as T)
    }
    pub fn checked_add_unsigned(self, other: T::Unsigned) -> Option<T> {
        Some(self.wrapping_add(other as T)).filter(|sum| *sum >= self)
    }
    pub fn checked_sub_unsigned(self, other: T::Unsigned) -> Option<T> {
        Some(self.wrapping_sub(other as T)).filter(|rest| *rest <= self)
    }
    pub fn saturating_add_unsigned(self, other: T::Unsigned) -> T {
        self.checked_add_unsigned(other).unwrap_or(T::GREATEST)
    }
    pub fn saturating_sub_unsigned(self, other: T::Unsigned) -> T {
        self.checked_sub_unsigned(other).unwrap_or(T::LEAST)
    }
}

impl<T: Unsigned> T {
    pub fn div_ceil(self, other: T) -> T {
        self / other + (self % other != 0) as T
    }
    pub fn is_multiple_of(self, other: T) -> bool {
        if other == 0 { self == 0 } else { self % other == 0 }
    }
    pub fn next_multiple_of(self, other: T) -> T {
        self + (other - self % other) % other
    }
    pub fn checked_next_multiple_of(self, other: T) -> Option<T> {
        self.checked_add((other - self.checked_rem(other)?) % other)
    }
    pub fn is_power_of_two(self) -> bool {
        self != 0 && self & (self - 1) == 0
    }
    pub fn next_power_of_two(self) -> T {
        arithmetic::ones_below(self) + 1
    }
    pub fn checked_next_power_of_two(self) -> Option<T> {
        arithmetic::ones_below(self).checked_add(1)
    }
    pub fn cast_signed(self) -> T::Signed {
        self as T::Signed
    }
    pub fn wrapping_add_signed(self, other: T::Signed) -> T {
        self.wrapping_add(other as T)
    }
    pub fn overflowing_add_signed(self, other: T::Signed) -> (T, bool) {
        (self.wrapping_add(other as T), intrinsics::add_overflows(self, other as T) != (other < 0))
    }
    pub fn checked_add_signed(self, other: T::Signed) -> Option<T> {
        arithmetic::checked(self.overflowing_add_signed(other))
    }
    pub fn saturating_add_signed(self, other: T::Signed) -> T {
        self.checked_add_signed(other).unwrap_or(arithmetic::limit(other > 0))
    }
    pub fn wrapping_sub_signed(self, other: T::Signed) -> T {
        self.wrapping_sub(other as T)
    }
    pub fn overflowing_sub_signed(self, other: T::Signed) -> (T, bool) {
        (self.wrapping_sub(other as T), intrinsics::sub_overflows(self, other as T) != (other < 0))
    }
    pub fn checked_sub_signed(self, other: T::Signed) -> Option<T> {
        arithmetic::checked(self.overflowing_sub_signed(other))
    }
    pub fn saturating_sub_signed(self, other: T::Signed) -> T {
        self.checked_sub_signed(other).unwrap_or(arithmetic::limit(other < 0))
    }
    pub fn checked_signed_diff(self, other: T) -> Option<T::Signed> {
        Some(self.wrapping_sub(other) as T::Signed).filter(|rest| (*rest < 0) == (self < other))
    }
    pub fn carrying_add(self, other: T, carry: bool) -> (T, bool) {
        let (sum, first) = self.overflowing_add(other);
        (sum.wrapping_add(carry as T), first || carry && sum == T::GREATEST)
    }
    pub fn borrowing_sub(self, other: T, borrow: bool) -> (T, bool) {
        let (rest, first) = self.overflowing_sub(other);
        (rest.wrapping_sub(borrow as T), first || borrow && rest == 0)
    }
    pub fn carrying_mul(self, other: T, carry: T) -> (T, T) {
        arithmetic::carrying_mul(self, other, carry)
    }
}

impl u8 {
    pub fn is_ascii(&self) -> bool {
        *self < 0x80
    }
    pub fn is_ascii_alphabetic(&self) -> bool {
        matches!(*self, b'A'..=b'Z' | b'a'..=b'z')
    }
    pub fn is_ascii_uppercase(&self) -> bool {
        matches!(*self, b'A'..=b'Z')
    }
    pub fn is_ascii_lowercase(&self) -> bool {
        matches!(*self, b'a'..=b'z')
    }
    pub fn is_ascii_alphanumeric(&self) -> bool {
        matches!(*self, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z')
    }
    pub fn is_ascii_digit(&self) -> bool {
        matches!(*self, b'0'..=b'9')
    }
    pub fn is_ascii_hexdigit(&self) -> bool {
        matches!(*self, b'0'..=b'9' | b'A'..=b'F' | b'a'..=b'f')
    }
    pub fn is_ascii_punctuation(&self) -> bool {
        self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
    }
    pub fn is_ascii_graphic(&self) -> bool {
        matches!(*self, b'!'..=b'~')
    }
    pub fn is_ascii_whitespace(&self) -> bool {
        matches!(*self, b' ' | b'\t' | b'\n' | 0x0c | b'\r')
    }
    pub fn is_ascii_control(&self) -> bool {
        *self < b' ' || *self == 0x7f
    }
    pub fn to_ascii_uppercase(&self) -> u8 {
        if self.is_ascii_lowercase() { *self - 32 } else { *self }
    }
    pub fn to_ascii_lowercase(&self) -> u8 {
        if self.is_ascii_uppercase() { *self + 32 } else { *self }
    }
    pub fn make_ascii_uppercase(&mut self) {
        *self = self.to_ascii_uppercase();
    }
    pub fn make_ascii_lowercase(&mut self) {
        *self = self.to_ascii_lowercase();
    }
    pub fn eq_ignore_ascii_case(&self, other: &u8) -> bool {
        self.to_ascii_lowercase() == other.to_ascii_lowercase()
    }
    pub fn escape_ascii(self) -> crate::ascii::EscapeDefault {
        crate::ascii::escape_default(self)
    }
}

impl<T: Integer> Default for T {
    fn default() -> T {
        0
    }
}
impl<T: Integer> PartialEq for T {
    fn eq(&self, other: &T) -> bool {
        *self == *other
    }
}
impl<T: Integer> Eq for T {}
impl<T: Integer> PartialOrd for T {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
    fn lt(&self, other: &T) -> bool {
        *self < *other
    }
    fn le(&self, other: &T) -> bool {
        *self <= *other
    }
    fn gt(&self, other: &T) -> bool {
        *self > *other
    }
    fn ge(&self, other: &T) -> bool {
        *self >= *other
    }
}
impl<T: Integer> Ord for T {
    fn cmp(&self, other: &T) -> Ordering {
        if *self < *other {
            Ordering::Less
        } else if *self == *other {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }
    fn max(self, other: T) -> T {
        if other < self { self } else { other }
    }
    fn min(self, other: T) -> T {
        if other < self { other } else { self }
    }
    fn clamp(self, min: T, max: T) -> T {
        arithmetic::clamp(self, min, max)
    }
}

impl<S: Integer, T: Integer + Holds<S>> From<S> for T {
    fn from(value: S) -> T {
        value as T
    }
}
impl<T: Integer> From<bool> for T {
    fn from(value: bool) -> T {
        value as T
    }
}
impl From<char> for u32 {
    fn from(c: char) -> u32 {
        c as u32
    }
}
impl From<char> for u64 {
    fn from(c: char) -> u64 {
        c as u64
    }
}
impl From<char> for u128 {
    fn from(c: char) -> u128 {
        c as u128
    }
}
impl<S: Integer, T: Integer + MayNotHold<S>> TryFrom<S> for T {
    type Error = TryFromIntError;
    fn try_from(value: S) -> Result<T, TryFromIntError> {
        let result = value as T;
        if result as S == value && (result > 0) == (value > 0) {
            Ok(result)
        } else {
            Err(TryFromIntError(()))
        }
    }
}
