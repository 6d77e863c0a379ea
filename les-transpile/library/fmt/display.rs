use crate::fmt::{Formatter, Result, float, integer};
use crate::primitive::number::{Float, Integer};

pub trait Display {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Display + ?Sized> Display for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        T::fmt(*self, f)
    }
}
impl<T: Display + ?Sized> Display for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        T::fmt(&**self, f)
    }
}
impl<T: Integer> Display for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::decimal(*self, f)
    }
}
impl<T: Float> Display for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        float::display(*self, f)
    }
}
impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(self)
    }
}
impl Display for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(self.encode_utf8(&mut [0; 4]))
    }
}
impl Display for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(if *self { "true" } else { "false" })
    }
}
