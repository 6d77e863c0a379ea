use crate::cmp::Ordering;
use crate::intrinsics;
use crate::num::{FpCategory, Holds, bits};
use crate::primitive::number::{Float, Integer};

impl f32 {
    pub const MIN: f32 = -3.4028235e38;
    pub const MAX: f32 = 3.4028235e38;
    pub const MIN_POSITIVE: f32 = 1.1754944e-38;
    pub const EPSILON: f32 = 1.1920929e-7;
    pub const DIGITS: u32 = 6;
    pub const MIN_10_EXP: i32 = -37;
    pub const MAX_10_EXP: i32 = 38;

    pub fn to_degrees(self) -> f32 {
        self * 57.29578
    }
    pub fn to_radians(self) -> f32 {
        self * (3.1415927 / 180.0)
    }
}

impl f64 {
    pub const MIN: f64 = -1.7976931348623157e308;
    pub const MAX: f64 = 1.7976931348623157e308;
    pub const MIN_POSITIVE: f64 = 2.2250738585072014e-308;
    pub const EPSILON: f64 = 2.220446049250313e-16;
    pub const DIGITS: u32 = 15;
    pub const MIN_10_EXP: i32 = -307;
    pub const MAX_10_EXP: i32 = 308;

    pub fn to_degrees(self) -> f64 {
        self * (180.0 / 3.141592653589793)
    }
    pub fn to_radians(self) -> f64 {
        self * (3.141592653589793 / 180.0)
    }
}

impl<T: Float> T {
    pub const INFINITY: T = 1.0 / 0.0;
    pub const NEG_INFINITY: T = -1.0 / 0.0;
    pub const NAN: T =
        intrinsics::float_from_bits((4 * T::BIAS as u64 + 3) << (T::FRACTION_BITS - 1));
    pub const RADIX: u32 = 2;
    pub const MANTISSA_DIGITS: u32 = T::FRACTION_BITS + 1;
    pub const MIN_EXP: i32 = 2 - T::BIAS;
    pub const MAX_EXP: i32 = T::BIAS + 1;

    pub fn to_bits(self) -> T::Bits {
        intrinsics::float_to_bits(self) as T::Bits
    }
    pub fn from_bits(bits: T::Bits) -> T {
        intrinsics::float_from_bits(bits as u64)
    }
    pub fn to_be_bytes(self) -> <T::Bits as Integer>::Bytes {
        bits::to_be_bytes(self.to_bits())
    }
    pub fn to_le_bytes(self) -> <T::Bits as Integer>::Bytes {
        bits::to_le_bytes(self.to_bits())
    }
    pub fn to_ne_bytes(self) -> <T::Bits as Integer>::Bytes {
        self.to_le_bytes()
    }
    pub fn from_be_bytes(bytes: <T::Bits as Integer>::Bytes) -> T {
        T::from_bits(bits::from_be_bytes(bytes.as_ref()))
    }
    pub fn from_le_bytes(bytes: <T::Bits as Integer>::Bytes) -> T {
        T::from_bits(bits::from_le_bytes(bytes.as_ref()))
    }
    pub fn from_ne_bytes(bytes: <T::Bits as Integer>::Bytes) -> T {
        T::from_le_bytes(bytes)
    }

    pub fn is_nan(self) -> bool {
        self != self
    }
    pub fn is_infinite(self) -> bool {
        self.abs() == T::INFINITY
    }
    pub fn is_finite(self) -> bool {
        self.abs() < T::INFINITY
    }
    pub fn is_normal(self) -> bool {
        matches!(self.classify(), FpCategory::Normal)
    }
    pub fn is_subnormal(self) -> bool {
        matches!(self.classify(), FpCategory::Subnormal)
    }
    pub fn is_sign_negative(self) -> bool {
        intrinsics::float_to_bits(self) >> (T::WIDTH - 1) != 0
    }
    pub fn is_sign_positive(self) -> bool {
        !self.is_sign_negative()
    }
    pub fn classify(self) -> FpCategory {
        if self.is_nan() {
            FpCategory::Nan
        } else if self.is_infinite() {
            FpCategory::Infinite
        } else if self == 0.0 {
            FpCategory::Zero
        } else if intrinsics::float_to_bits(self.abs()) >> T::FRACTION_BITS == 0 {
            FpCategory::Subnormal
        } else {
            FpCategory::Normal
        }
    }

    pub fn abs(self) -> T {
        intrinsics::fabs(self)
    }
    pub fn copysign(self, sign: T) -> T {
        if sign.is_sign_negative() { -self.abs() } else { self.abs() }
    }
    pub fn signum(self) -> T {
        if self.is_nan() { T::NAN } else { T::copysign(1.0, self) }
    }
    pub fn floor(self) -> T {
        intrinsics::floor(self)
    }
    pub fn ceil(self) -> T {
        intrinsics::ceil(self)
    }
    pub fn trunc(self) -> T {
        intrinsics::trunc(self)
    }
    pub fn round(self) -> T {
        intrinsics::round(self)
    }
    pub fn round_ties_even(self) -> T {
        if self.fract().abs() == 0.5 { (self / 2.0).round() * 2.0 } else { self.round() }
    }
    pub fn fract(self) -> T {
        self - self.trunc()
    }
    pub fn recip(self) -> T {
        1.0 / self
    }
    pub fn max(self, other: T) -> T {
        if self < other || self.is_nan() { other } else { self }
    }
    pub fn min(self, other: T) -> T {
        if other < self || self.is_nan() { other } else { self }
    }
    pub fn clamp(self, min: T, max: T) -> T {
        // Naming the two would bring the printing of floats into every program that clamps.
        assert!(min <= max, "min > max, or either was NaN");
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
    pub fn midpoint(self, other: T) -> T {
        let sum = self + other;
        if sum.is_finite() { sum / 2.0 } else { self / 2.0 + other / 2.0 }
    }
    pub fn mul_add(self, factor: T, addend: T) -> T {
        intrinsics::fma(self, factor, addend)
    }
    pub fn div_euclid(self, other: T) -> T {
        let quotient = (self / other).trunc();
        if !(self % other < 0.0) {
            quotient
        } else if other > 0.0 {
            quotient - 1.0
        } else {
            quotient + 1.0
        }
    }
    pub fn rem_euclid(self, other: T) -> T {
        let rest = self % other;
        if rest < 0.0 { rest + other.abs() } else { rest }
    }
    pub fn next_up(self) -> T {
        let bits = intrinsics::float_to_bits(self);
        if self.is_nan() || self == T::INFINITY {
            return self;
        }
        intrinsics::float_from_bits(if self == 0.0 {
            1
        } else if self > 0.0 {
            bits + 1
        } else {
            bits - 1
        })
    }
    pub fn next_down(self) -> T {
        -(-self).next_up()
    }
    pub fn total_cmp(&self, other: &T) -> Ordering {
        rank(*self).cmp(&rank(*other))
    }

    pub fn powi(self, exponent: i32) -> T {
        let mut base = self;
        let mut left = exponent.unsigned_abs();
        let mut power: T = 1.0;
        while left > 0 {
            if left % 2 == 1 {
                power *= base;
            }
            base *= base;
            left /= 2;
        }
        if exponent < 0 { 1.0 / power } else { power }
    }
    pub fn powf(self, exponent: T) -> T {
        intrinsics::pow(self, exponent)
    }
    pub fn sqrt(self) -> T {
        intrinsics::sqrt(self)
    }
    pub fn cbrt(self) -> T {
        intrinsics::cbrt(self)
    }
    pub fn hypot(self, other: T) -> T {
        intrinsics::hypot(self, other)
    }
    pub fn exp(self) -> T {
        intrinsics::exp(self)
    }
    pub fn exp2(self) -> T {
        intrinsics::exp2(self)
    }
    pub fn exp_m1(self) -> T {
        intrinsics::expm1(self)
    }
    pub fn ln(self) -> T {
        intrinsics::log(self)
    }
    pub fn ln_1p(self) -> T {
        intrinsics::log1p(self)
    }
    pub fn log(self, base: T) -> T {
        self.ln() / base.ln()
    }
    pub fn log2(self) -> T {
        intrinsics::log2(self)
    }
    pub fn log10(self) -> T {
        intrinsics::log10(self)
    }
    pub fn sin(self) -> T {
        intrinsics::sin(self)
    }
    pub fn cos(self) -> T {
        intrinsics::cos(self)
    }
    pub fn tan(self) -> T {
        intrinsics::tan(self)
    }
    pub fn sin_cos(self) -> (T, T) {
        (self.sin(), self.cos())
    }
    pub fn asin(self) -> T {
        intrinsics::asin(self)
    }
    pub fn acos(self) -> T {
        intrinsics::acos(self)
    }
    pub fn atan(self) -> T {
        intrinsics::atan(self)
    }
    pub fn atan2(self, other: T) -> T {
        intrinsics::atan2(self, other)
    }
    pub fn sinh(self) -> T {
        intrinsics::sinh(self)
    }
    pub fn cosh(self) -> T {
        intrinsics::cosh(self)
    }
    pub fn tanh(self) -> T {
        intrinsics::tanh(self)
    }
    pub fn asinh(self) -> T {
        let x = self.abs();
        (x + x * (x / (x.hypot(1.0) + 1.0))).ln_1p().copysign(self)
    }
    pub fn acosh(self) -> T {
        if self < 1.0 { T::NAN } else { (self + (self - 1.0).sqrt() * (self + 1.0).sqrt()).ln() }
    }
    pub fn atanh(self) -> T {
        (self.ln_1p() - (-self).ln_1p()) / 2.0
    }
}

fn rank<T: Float>(value: T) -> i64 {
    let size = intrinsics::float_to_bits(value.abs()) as i64;
    if value.is_sign_negative() { !size } else { size }
}

impl<T: Float> Default for T {
    fn default() -> T {
        0.0
    }
}
impl<T: Float> PartialEq for T {
    fn eq(&self, other: &T) -> bool {
        *self == *other
    }
}
impl<T: Float> PartialOrd for T {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        if *self < *other {
            Some(Ordering::Less)
        } else if *self > *other {
            Some(Ordering::Greater)
        } else if *self == *other {
            Some(Ordering::Equal)
        } else {
            None
        }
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

impl<S: Integer, T: Float + Holds<S>> From<S> for T {
    fn from(value: S) -> T {
        value as T
    }
}
impl<T: Float> From<bool> for T {
    fn from(value: bool) -> T {
        value as u8 as T
    }
}
impl From<f32> for f64 {
    fn from(value: f32) -> f64 {
        value as f64
    }
}
