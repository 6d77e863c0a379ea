use crate::fmt::{Formatter, Result, integer};
use crate::primitive::number::Integer;

pub trait Binary {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Integer> Binary for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::radix(*self, 1, "0b", integer::LOWER, f)
    }
}
impl<T: Binary + ?Sized> Binary for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Binary::fmt(*self, f)
    }
}
impl<T: Binary + ?Sized> Binary for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Binary::fmt(&**self, f)
    }
}

pub trait Octal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Integer> Octal for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::radix(*self, 3, "0o", integer::LOWER, f)
    }
}
impl<T: Octal + ?Sized> Octal for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Octal::fmt(*self, f)
    }
}
impl<T: Octal + ?Sized> Octal for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Octal::fmt(&**self, f)
    }
}

pub trait LowerHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Integer> LowerHex for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::radix(*self, 4, "0x", integer::LOWER, f)
    }
}
impl<T: LowerHex + ?Sized> LowerHex for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        LowerHex::fmt(*self, f)
    }
}
impl<T: LowerHex + ?Sized> LowerHex for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        LowerHex::fmt(&**self, f)
    }
}

pub trait UpperHex {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

impl<T: Integer> UpperHex for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        integer::radix(*self, 4, "0x", integer::UPPER, f)
    }
}
impl<T: UpperHex + ?Sized> UpperHex for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        UpperHex::fmt(*self, f)
    }
}
impl<T: UpperHex + ?Sized> UpperHex for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        UpperHex::fmt(&**self, f)
    }
}
