use crate::primitive::number::{Float, Integer};

pub trait Add<Rhs = Self> {
    type Output;
    fn add(self, other: Rhs) -> Self::Output;
}
pub trait AddAssign<Rhs = Self> {
    fn add_assign(&mut self, other: Rhs);
}
impl<T: Integer> Add<T> for T {
    type Output = T;
    fn add(self, other: T) -> T {
        self + other
    }
}
impl<T: Integer> Add<&T> for T {
    type Output = T;
    fn add(self, other: &T) -> T {
        self + *other
    }
}
impl<T: Integer> Add<T> for &T {
    type Output = T;
    fn add(self, other: T) -> T {
        *self + other
    }
}
impl<T: Integer> Add<&T> for &T {
    type Output = T;
    fn add(self, other: &T) -> T {
        *self + *other
    }
}
impl<T: Integer> AddAssign<T> for T {
    fn add_assign(&mut self, other: T) {
        *self += other;
    }
}
impl<T: Integer> AddAssign<&T> for T {
    fn add_assign(&mut self, other: &T) {
        *self += *other;
    }
}
impl<T: Float> Add<T> for T {
    type Output = T;
    fn add(self, other: T) -> T {
        self + other
    }
}
impl<T: Float> Add<&T> for T {
    type Output = T;
    fn add(self, other: &T) -> T {
        self + *other
    }
}
impl<T: Float> Add<T> for &T {
    type Output = T;
    fn add(self, other: T) -> T {
        *self + other
    }
}
impl<T: Float> Add<&T> for &T {
    type Output = T;
    fn add(self, other: &T) -> T {
        *self + *other
    }
}
impl<T: Float> AddAssign<T> for T {
    fn add_assign(&mut self, other: T) {
        *self += other;
    }
}
impl<T: Float> AddAssign<&T> for T {
    fn add_assign(&mut self, other: &T) {
        *self += *other;
    }
}
