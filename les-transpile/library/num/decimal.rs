//! The decimal digits of a float, by exact long division.

use crate::intrinsics;
use crate::num::big::Big;
use crate::primitive::number::Float;

/// The size of a finite float: `mantissa` times 2 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Binary {
    mantissa: u64,
    exponent: i32,
    /// The float below is half as far away as the one above.
    lopsided: bool,
}

impl Binary {
    pub fn of<T: Float>(value: T) -> Binary {
        let bits = intrinsics::float_to_bits(intrinsics::fabs(value));
        let hidden = 1u64 << T::FRACTION_BITS;
        let fraction = bits & (hidden - 1);
        let biased = (bits >> T::FRACTION_BITS) as i32;
        let exponent = biased.max(1) - T::BIAS - T::FRACTION_BITS as i32;
        Binary {
            mantissa: if biased == 0 { fraction } else { fraction | hidden },
            exponent,
            lopsided: fraction == 0,
        }
    }
}

/// `0.digits` times 10 to the `point`. No float has more than 767 digits before its endless zeros.
pub struct Decimal {
    digits: [u8; 770],
    pub len: i32,
    pub point: i32,
}

/// Where the digits end.
#[derive(Clone, Copy)]
pub enum Rounding {
    /// As soon as they tell this float from its neighbours.
    Shortest,
    Places(i32),
    Digits(i32),
}

/// What is left of a float is `rest / unit` of the last digit. `gap` is half the way to the float below.
struct Division {
    rest: Big<40>,
    unit: Big<40>,
    gap: Big<40>,
}

impl Decimal {
    pub fn of(value: Binary, rounding: Rounding) -> Decimal {
        let mut decimal = Decimal { digits: [0; 770], len: 0, point: 1 };
        if value.mantissa == 0 {
            return decimal;
        }
        let mut division = decimal.begin(value);
        match rounding {
            Rounding::Shortest => decimal.shortest(&mut division, value),
            Rounding::Places(places) => decimal.exact(&mut division, decimal.point + places),
            Rounding::Digits(count) => decimal.exact(&mut division, count),
        }
        decimal
    }

    /// A whole number, rounded to at most `count` digits.
    pub fn of_digits(text: &str, count: i32) -> Decimal {
        let mut decimal =
            Decimal { digits: [0; 770], len: text.len() as i32, point: text.len() as i32 };
        for index in 0..text.len() {
            decimal.digits[index] = text.as_bytes()[index] - b'0';
        }
        while decimal.len > 0 && decimal.digit(decimal.len - 1) == 0 {
            decimal.len -= 1;
        }
        if decimal.len > count {
            let next = decimal.digit(count);
            let up = next > 5
                || next == 5 && (decimal.len > count + 1 || decimal.digit(count - 1) % 2 == 1);
            decimal.len = count;
            if up {
                decimal.round_up();
            }
        }
        decimal
    }

    /// Any index will do: the digits have zeros on both sides.
    pub fn digit(&self, index: i32) -> u8 {
        if index >= 0 && index < self.len { self.digits[index as usize] } else { 0 }
    }

    fn begin(&mut self, value: Binary) -> Division {
        let mut division = Division {
            rest: Big::new(value.mantissa * 4),
            unit: Big::new(4),
            gap: Big::new(if value.lopsided { 1 } else { 2 }),
        };
        // 1233 / 4096 is nearly the logarithm of 2, so this guess is at most three too low.
        self.point = ((value.mantissa.ilog2() as i32 + value.exponent) * 1233) >> 12;
        division.rest.scale_by_twos(value.exponent.max(0));
        division.gap.scale_by_twos(value.exponent.max(0));
        division.unit.scale_by_twos((-value.exponent).max(0));
        division.rest.scale_by_tens((-self.point).max(0));
        division.gap.scale_by_tens((-self.point).max(0));
        division.unit.scale_by_tens(self.point.max(0));
        while division.rest.compare(&division.unit).is_ge() {
            division.unit.multiply_add(10, 0);
            self.point += 1;
        }
        division
    }

    fn push_digit(&mut self, division: &mut Division) {
        division.rest.multiply_add(10, 0);
        self.digits[self.len as usize] = division.rest.divide(&division.unit);
        self.len += 1;
    }

    fn shortest(&mut self, division: &mut Division, value: Binary) {
        // A text half way between two floats is read as the even one.
        let even = value.mantissa % 2 == 0;
        loop {
            self.push_digit(division);
            division.gap.multiply_add(10, 0);
            let mut high = division.rest;
            high.add(&division.gap);
            if value.lopsided {
                high.add(&division.gap);
            }
            let below = division.rest.compare(&division.gap);
            let above = high.compare(&division.unit);
            let down = below.is_lt() || even && below.is_eq();
            let up = above.is_gt() || even && above.is_eq();
            if down || up {
                division.rest.multiply_add(2, 0);
                if up && (!down || division.rest.compare(&division.unit).is_ge()) {
                    self.round_up();
                }
                return;
            }
        }
    }

    fn exact(&mut self, division: &mut Division, count: i32) {
        while self.len < count && !division.rest.is_zero() {
            self.push_digit(division);
        }
        division.rest.multiply_add(2, 0);
        let half = division.rest.compare(&division.unit);
        if count >= 0 && (half.is_gt() || half.is_eq() && self.digit(count - 1) % 2 == 1) {
            self.round_up();
        }
    }

    fn round_up(&mut self) {
        while self.digit(self.len - 1) == 9 {
            self.len -= 1;
        }
        if self.len > 0 {
            self.digits[self.len as usize - 1] += 1;
        } else {
            self.digits[0] = 1;
            self.len = 1;
            self.point += 1;
        }
    }
}
