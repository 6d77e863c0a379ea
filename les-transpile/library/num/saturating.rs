use crate::fmt::{Debug, Display, Formatter, Result};
use crate::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};
use crate::primitive::number::Integer;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Saturating<T>(pub T);

impl<T: Integer> Add for Saturating<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Saturating(self.0.saturating_add(other.0))
    }
}
impl<T: Integer> AddAssign for Saturating<T> {
    fn add_assign(&mut self, other: Self) {
        *self = Add::add(*self, other);
    }
}
impl<T: Integer> AddAssign<T> for Saturating<T> {
    fn add_assign(&mut self, other: T) {
        *self = Add::add(*self, Saturating(other));
    }
}
impl<T: Integer> Sub for Saturating<T> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Saturating(self.0.saturating_sub(other.0))
    }
}
impl<T: Integer> SubAssign for Saturating<T> {
    fn sub_assign(&mut self, other: Self) {
        *self = Sub::sub(*self, other);
    }
}
impl<T: Integer> SubAssign<T> for Saturating<T> {
    fn sub_assign(&mut self, other: T) {
        *self = Sub::sub(*self, Saturating(other));
    }
}
impl<T: Integer> Mul for Saturating<T> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Saturating(self.0.saturating_mul(other.0))
    }
}
impl<T: Integer> MulAssign for Saturating<T> {
    fn mul_assign(&mut self, other: Self) {
        *self = Mul::mul(*self, other);
    }
}
impl<T: Integer> MulAssign<T> for Saturating<T> {
    fn mul_assign(&mut self, other: T) {
        *self = Mul::mul(*self, Saturating(other));
    }
}
impl<T: Debug> Debug for Saturating<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(&self.0, f)
    }
}
impl<T: Display> Display for Saturating<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(&self.0, f)
    }
}
