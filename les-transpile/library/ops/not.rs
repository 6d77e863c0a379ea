use crate::primitive::number::Integer;

pub trait Not {
    type Output;
    fn not(self) -> Self::Output;
}

impl<T: Integer> Not for T {
    type Output = T;
    fn not(self) -> T {
        !self
    }
}
impl<T: Integer> Not for &T {
    type Output = T;
    fn not(self) -> T {
        !*self
    }
}
impl Not for bool {
    type Output = bool;
    fn not(self) -> bool {
        !self
    }
}
impl Not for &bool {
    type Output = bool;
    fn not(self) -> bool {
        !*self
    }
}
