use crate::primitive::number::{Float, Integer};

pub trait Mul<Rhs = Self> {
    type Output;
    fn mul(self, other: Rhs) -> Self::Output;
}
pub trait MulAssign<Rhs = Self> {
    fn mul_assign(&mut self, other: Rhs);
}
impl<T: Integer> Mul<T> for T {
    type Output = T;
    fn mul(self, other: T) -> T {
        self * other
    }
}
impl<T: Integer> Mul<&T> for T {
    type Output = T;
    fn mul(self, other: &T) -> T {
        self * *other
    }
}
impl<T: Integer> Mul<T> for &T {
    type Output = T;
    fn mul(self, other: T) -> T {
        *self * other
    }
}
impl<T: Integer> Mul<&T> for &T {
    type Output = T;
    fn mul(self, other: &T) -> T {
        *self * *other
    }
}
impl<T: Integer> MulAssign<T> for T {
    fn mul_assign(&mut self, other: T) {
        *self *= other;
    }
}
impl<T: Integer> MulAssign<&T> for T {
    fn mul_assign(&mut self, other: &T) {
        *self *= *other;
    }
}
impl<T: Float> Mul<T> for T {
    type Output = T;
    fn mul(self, other: T) -> T {
        self * other
    }
}
impl<T: Float> Mul<&T> for T {
    type Output = T;
    fn mul(self, other: &T) -> T {
        self * *other
    }
}
impl<T: Float> Mul<T> for &T {
    type Output = T;
    fn mul(self, other: T) -> T {
        *self * other
    }
}
impl<T: Float> Mul<&T> for &T {
    type Output = T;
    fn mul(self, other: &T) -> T {
        *self * *other
    }
}
impl<T: Float> MulAssign<T> for T {
    fn mul_assign(&mut self, other: T) {
        *self *= other;
    }
}
impl<T: Float> MulAssign<&T> for T {
    fn mul_assign(&mut self, other: &T) {
        *self *= *other;
    }
}
