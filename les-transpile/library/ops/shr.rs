use crate::primitive::number::Integer;

pub trait Shr<Rhs = Self> {
    type Output;
    fn shr(self, other: Rhs) -> Self::Output;
}
pub trait ShrAssign<Rhs = Self> {
    fn shr_assign(&mut self, other: Rhs);
}
impl<T: Integer, U: Integer> Shr<U> for T {
    type Output = T;
    fn shr(self, other: U) -> T {
        self >> other
    }
}
impl<T: Integer, U: Integer> Shr<&U> for T {
    type Output = T;
    fn shr(self, other: &U) -> T {
        self >> *other
    }
}
impl<T: Integer, U: Integer> Shr<U> for &T {
    type Output = T;
    fn shr(self, other: U) -> T {
        *self >> other
    }
}
impl<T: Integer, U: Integer> Shr<&U> for &T {
    type Output = T;
    fn shr(self, other: &U) -> T {
        *self >> *other
    }
}
impl<T: Integer, U: Integer> ShrAssign<U> for T {
    fn shr_assign(&mut self, other: U) {
        *self >>= other;
    }
}
impl<T: Integer, U: Integer> ShrAssign<&U> for T {
    fn shr_assign(&mut self, other: &U) {
        *self >>= *other;
    }
}
