use crate::primitive::number::{Float, Signed};

pub trait Neg {
    type Output;
    fn neg(self) -> Self::Output;
}

impl<T: Signed> Neg for T {
    type Output = T;
    fn neg(self) -> T {
        -self
    }
}
impl<T: Signed> Neg for &T {
    type Output = T;
    fn neg(self) -> T {
        -*self
    }
}
impl<T: Float> Neg for T {
    type Output = T;
    fn neg(self) -> T {
        -self
    }
}
impl<T: Float> Neg for &T {
    type Output = T;
    fn neg(self) -> T {
        -*self
    }
}
