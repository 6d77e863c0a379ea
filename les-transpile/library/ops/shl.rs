use crate::primitive::number::Integer;

pub trait Shl<Rhs = Self> {
    type Output;
    fn shl(self, other: Rhs) -> Self::Output;
}
pub trait ShlAssign<Rhs = Self> {
    fn shl_assign(&mut self, other: Rhs);
}
impl<T: Integer, U: Integer> Shl<U> for T {
    type Output = T;
    fn shl(self, other: U) -> T {
        self << other
    }
}
impl<T: Integer, U: Integer> Shl<&U> for T {
    type Output = T;
    fn shl(self, other: &U) -> T {
        self << *other
    }
}
impl<T: Integer, U: Integer> Shl<U> for &T {
    type Output = T;
    fn shl(self, other: U) -> T {
        *self << other
    }
}
impl<T: Integer, U: Integer> Shl<&U> for &T {
    type Output = T;
    fn shl(self, other: &U) -> T {
        *self << *other
    }
}
impl<T: Integer, U: Integer> ShlAssign<U> for T {
    fn shl_assign(&mut self, other: U) {
        *self <<= other;
    }
}
impl<T: Integer, U: Integer> ShlAssign<&U> for T {
    fn shl_assign(&mut self, other: &U) {
        *self <<= *other;
    }
}
