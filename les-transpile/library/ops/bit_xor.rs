use crate::primitive::number::Integer;

pub trait BitXor<Rhs = Self> {
    type Output;
    fn bitxor(self, other: Rhs) -> Self::Output;
}
pub trait BitXorAssign<Rhs = Self> {
    fn bitxor_assign(&mut self, other: Rhs);
}
impl<T: Integer> BitXor<T> for T {
    type Output = T;
    fn bitxor(self, other: T) -> T {
        self ^ other
    }
}
impl<T: Integer> BitXor<&T> for T {
    type Output = T;
    fn bitxor(self, other: &T) -> T {
        self ^ *other
    }
}
impl<T: Integer> BitXor<T> for &T {
    type Output = T;
    fn bitxor(self, other: T) -> T {
        *self ^ other
    }
}
impl<T: Integer> BitXor<&T> for &T {
    type Output = T;
    fn bitxor(self, other: &T) -> T {
        *self ^ *other
    }
}
impl<T: Integer> BitXorAssign<T> for T {
    fn bitxor_assign(&mut self, other: T) {
        *self ^= other;
    }
}
impl<T: Integer> BitXorAssign<&T> for T {
    fn bitxor_assign(&mut self, other: &T) {
        *self ^= *other;
    }
}
impl BitXor<bool> for bool {
    type Output = bool;
    fn bitxor(self, other: bool) -> bool {
        self ^ other
    }
}
impl BitXor<&bool> for bool {
    type Output = bool;
    fn bitxor(self, other: &bool) -> bool {
        self ^ *other
    }
}
impl BitXor<bool> for &bool {
    type Output = bool;
    fn bitxor(self, other: bool) -> bool {
        *self ^ other
    }
}
impl BitXor<&bool> for &bool {
    type Output = bool;
    fn bitxor(self, other: &bool) -> bool {
        *self ^ *other
    }
}
impl BitXorAssign<bool> for bool {
    fn bitxor_assign(&mut self, other: bool) {
        *self ^= other;
    }
}
impl BitXorAssign<&bool> for bool {
    fn bitxor_assign(&mut self, other: &bool) {
        *self ^= *other;
    }
}
