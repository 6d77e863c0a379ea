use crate::primitive::number::{Float, Integer};

pub trait Rem<Rhs = Self> {
    type Output;
    fn rem(self, other: Rhs) -> Self::Output;
}
pub trait RemAssign<Rhs = Self> {
    fn rem_assign(&mut self, other: Rhs);
}
impl<T: Integer> Rem<T> for T {
    type Output = T;
    fn rem(self, other: T) -> T {
        self % other
    }
}
impl<T: Integer> Rem<&T> for T {
    type Output = T;
    fn rem(self, other: &T) -> T {
        self % *other
    }
}
impl<T: Integer> Rem<T> for &T {
    type Output = T;
    fn rem(self, other: T) -> T {
        *self % other
    }
}
impl<T: Integer> Rem<&T> for &T {
    type Output = T;
    fn rem(self, other: &T) -> T {
        *self % *other
    }
}
impl<T: Integer> RemAssign<T> for T {
    fn rem_assign(&mut self, other: T) {
        *self %= other;
    }
}
impl<T: Integer> RemAssign<&T> for T {
    fn rem_assign(&mut self, other: &T) {
        *self %= *other;
    }
}
impl<T: Float> Rem<T> for T {
    type Output = T;
    fn rem(self, other: T) -> T {
        self % other
    }
}
impl<T: Float> Rem<&T> for T {
    type Output = T;
    fn rem(self, other: &T) -> T {
        self % *other
    }
}
impl<T: Float> Rem<T> for &T {
    type Output = T;
    fn rem(self, other: T) -> T {
        *self % other
    }
}
impl<T: Float> Rem<&T> for &T {
    type Output = T;
    fn rem(self, other: &T) -> T {
        *self % *other
    }
}
impl<T: Float> RemAssign<T> for T {
    fn rem_assign(&mut self, other: T) {
        *self %= other;
    }
}
impl<T: Float> RemAssign<&T> for T {
    fn rem_assign(&mut self, other: &T) {
        *self %= *other;
    }
}
