use crate::primitive::number::{Float, Integer};

pub trait Div<Rhs = Self> {
    type Output;
    fn div(self, other: Rhs) -> Self::Output;
}
pub trait DivAssign<Rhs = Self> {
    fn div_assign(&mut self, other: Rhs);
}
impl<T: Integer> Div<T> for T {
    type Output = T;
    fn div(self, other: T) -> T {
        self / other
    }
}
impl<T: Integer> Div<&T> for T {
    type Output = T;
    fn div(self, other: &T) -> T {
        self / *other
    }
}
impl<T: Integer> Div<T> for &T {
    type Output = T;
    fn div(self, other: T) -> T {
        *self / other
    }
}
impl<T: Integer> Div<&T> for &T {
    type Output = T;
    fn div(self, other: &T) -> T {
        *self / *other
    }
}
impl<T: Integer> DivAssign<T> for T {
    fn div_assign(&mut self, other: T) {
        *self /= other;
    }
}
impl<T: Integer> DivAssign<&T> for T {
    fn div_assign(&mut self, other: &T) {
        *self /= *other;
    }
}
impl<T: Float> Div<T> for T {
    type Output = T;
    fn div(self, other: T) -> T {
        self / other
    }
}
impl<T: Float> Div<&T> for T {
    type Output = T;
    fn div(self, other: &T) -> T {
        self / *other
    }
}
impl<T: Float> Div<T> for &T {
    type Output = T;
    fn div(self, other: T) -> T {
        *self / other
    }
}
impl<T: Float> Div<&T> for &T {
    type Output = T;
    fn div(self, other: &T) -> T {
        *self / *other
    }
}
impl<T: Float> DivAssign<T> for T {
    fn div_assign(&mut self, other: T) {
        *self /= other;
    }
}
impl<T: Float> DivAssign<&T> for T {
    fn div_assign(&mut self, other: &T) {
        *self /= *other;
    }
}
