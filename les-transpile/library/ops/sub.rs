use crate::primitive::number::{Float, Integer};

pub trait Sub<Rhs = Self> {
    type Output;
    fn sub(self, other: Rhs) -> Self::Output;
}
pub trait SubAssign<Rhs = Self> {
    fn sub_assign(&mut self, other: Rhs);
}
impl<T: Integer> Sub<T> for T {
    type Output = T;
    fn sub(self, other: T) -> T {
        self - other
    }
}
impl<T: Integer> Sub<&T> for T {
    type Output = T;
    fn sub(self, other: &T) -> T {
        self - *other
    }
}
impl<T: Integer> Sub<T> for &T {
    type Output = T;
    fn sub(self, other: T) -> T {
        *self - other
    }
}
impl<T: Integer> Sub<&T> for &T {
    type Output = T;
    fn sub(self, other: &T) -> T {
        *self - *other
    }
}
impl<T: Integer> SubAssign<T> for T {
    fn sub_assign(&mut self, other: T) {
        *self -= other;
    }
}
impl<T: Integer> SubAssign<&T> for T {
    fn sub_assign(&mut self, other: &T) {
        *self -= *other;
    }
}
impl<T: Float> Sub<T> for T {
    type Output = T;
    fn sub(self, other: T) -> T {
        self - other
    }
}
impl<T: Float> Sub<&T> for T {
    type Output = T;
    fn sub(self, other: &T) -> T {
        self - *other
    }
}
impl<T: Float> Sub<T> for &T {
    type Output = T;
    fn sub(self, other: T) -> T {
        *self - other
    }
}
impl<T: Float> Sub<&T> for &T {
    type Output = T;
    fn sub(self, other: &T) -> T {
        *self - *other
    }
}
impl<T: Float> SubAssign<T> for T {
    fn sub_assign(&mut self, other: T) {
        *self -= other;
    }
}
impl<T: Float> SubAssign<&T> for T {
    fn sub_assign(&mut self, other: &T) {
        *self -= *other;
    }
}
