use crate::primitive::number::Integer;

pub trait BitAnd<Rhs = Self> {
    type Output;
    fn bitand(self, other: Rhs) -> Self::Output;
}
pub trait BitAndAssign<Rhs = Self> {
    fn bitand_assign(&mut self, other: Rhs);
}
impl<T: Integer> BitAnd<T> for T {
    type Output = T;
    fn bitand(self, other: T) -> T {
        self & other
    }
}
impl<T: Integer> BitAnd<&T> for T {
    type Output = T;
    fn bitand(self, other: &T) -> T {
        self & *other
    }
}
impl<T: Integer> BitAnd<T> for &T {
    type Output = T;
    fn bitand(self, other: T) -> T {
        *self & other
    }
}
impl<T: Integer> BitAnd<&T> for &T {
    type Output = T;
    fn bitand(self, other: &T) -> T {
        *self & *other
    }
}
impl<T: Integer> BitAndAssign<T> for T {
    fn bitand_assign(&mut self, other: T) {
        *self &= other;
    }
}
impl<T: Integer> BitAndAssign<&T> for T {
    fn bitand_assign(&mut self, other: &T) {
        *self &= *other;
    }
}
impl BitAnd<bool> for bool {
    type Output = bool;
    fn bitand(self, other: bool) -> bool {
        self & other
    }
}
impl BitAnd<&bool> for bool {
    type Output = bool;
    fn bitand(self, other: &bool) -> bool {
        self & *other
    }
}
impl BitAnd<bool> for &bool {
    type Output = bool;
    fn bitand(self, other: bool) -> bool {
        *self & other
    }
}
impl BitAnd<&bool> for &bool {
    type Output = bool;
    fn bitand(self, other: &bool) -> bool {
        *self & *other
    }
}
impl BitAndAssign<bool> for bool {
    fn bitand_assign(&mut self, other: bool) {
        *self &= other;
    }
}
impl BitAndAssign<&bool> for bool {
    fn bitand_assign(&mut self, other: &bool) {
        *self &= *other;
    }
}
