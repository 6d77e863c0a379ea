use crate::fmt::{Formatter, Result, float, integer};
use crate::num::decimal::Decimal;
use crate::primitive::number::{Float, Integer};

pub trait LowerExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}
pub trait UpperExp {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Float> LowerExp for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        float::scientific(*self, 'e', f)
    }
}
impl<T: Float> UpperExp for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        float::scientific(*self, 'E', f)
    }
}
impl<T: Integer> LowerExp for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        scientific(*self, 'e', f)
    }
}
impl<T: Integer> UpperExp for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        scientific(*self, 'E', f)
    }
}
impl<T: LowerExp + ?Sized> LowerExp for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        LowerExp::fmt(*self, f)
    }
}
impl<T: UpperExp + ?Sized> UpperExp for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        UpperExp::fmt(*self, f)
    }
}

fn scientific<T: Integer>(value: T, mark: char, f: &mut Formatter<'_>) -> Result {
    let count = match f.spec.precision {
        Some(places) => places as i32 + 1,
        None => i32::MAX,
    };
    let decimal =
        Decimal::of_digits(integer::decimal_digits(integer::magnitude(value), &mut [0; 39]), count);
    float::with_exponent(&decimal, integer::is_negative(value), mark, f)
}
