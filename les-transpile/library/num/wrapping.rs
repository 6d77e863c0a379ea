use crate::fmt::{Binary, Debug, Display, Formatter, LowerHex, Result, UpperHex};
use crate::iter::{Product, Sum};
use crate::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};
use crate::primitive::number::Integer;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);

impl<T: Integer> Add for Wrapping<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Wrapping(self.0.wrapping_add(other.0))
    }
}
impl<T: Integer> AddAssign for Wrapping<T> {
    fn add_assign(&mut self, other: Self) {
        *self = Add::add(*self, other);
    }
}
impl<T: Integer> AddAssign<T> for Wrapping<T> {
    fn add_assign(&mut self, other: T) {
        *self = Add::add(*self, Wrapping(other));
    }
}
impl<T: Integer> Sub for Wrapping<T> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Wrapping(self.0.wrapping_sub(other.0))
    }
}
impl<T: Integer> SubAssign for Wrapping<T> {
    fn sub_assign(&mut self, other: Self) {
        *self = Sub::sub(*self, other);
    }
}
impl<T: Integer> SubAssign<T> for Wrapping<T> {
    fn sub_assign(&mut self, other: T) {
        *self = Sub::sub(*self, Wrapping(other));
    }
}
impl<T: Integer> Mul for Wrapping<T> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Wrapping(self.0.wrapping_mul(other.0))
    }
}
impl<T: Integer> MulAssign for Wrapping<T> {
    fn mul_assign(&mut self, other: Self) {
        *self = Mul::mul(*self, other);
    }
}
impl<T: Integer> MulAssign<T> for Wrapping<T> {
    fn mul_assign(&mut self, other: T) {
        *self = Mul::mul(*self, Wrapping(other));
    }
}
impl<T: Integer> Div for Wrapping<T> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Wrapping(self.0.wrapping_div(other.0))
    }
}
impl<T: Integer> DivAssign for Wrapping<T> {
    fn div_assign(&mut self, other: Self) {
        *self = Div::div(*self, other);
    }
}
impl<T: Integer> DivAssign<T> for Wrapping<T> {
    fn div_assign(&mut self, other: T) {
        *self = Div::div(*self, Wrapping(other));
    }
}
impl<T: Integer> Rem for Wrapping<T> {
    type Output = Self;
    fn rem(self, other: Self) -> Self {
        Wrapping(self.0.wrapping_rem(other.0))
    }
}
impl<T: Integer> RemAssign for Wrapping<T> {
    fn rem_assign(&mut self, other: Self) {
        *self = Rem::rem(*self, other);
    }
}
impl<T: Integer> RemAssign<T> for Wrapping<T> {
    fn rem_assign(&mut self, other: T) {
        *self = Rem::rem(*self, Wrapping(other));
    }
}
impl<T: Integer> BitAnd for Wrapping<T> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Wrapping(self.0 & other.0)
    }
}
impl<T: Integer> BitAndAssign for Wrapping<T> {
    fn bitand_assign(&mut self, other: Self) {
        *self = BitAnd::bitand(*self, other);
    }
}
impl<T: Integer> BitAndAssign<T> for Wrapping<T> {
    fn bitand_assign(&mut self, other: T) {
        *self = BitAnd::bitand(*self, Wrapping(other));
    }
}
impl<T: Integer> BitOr for Wrapping<T> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Wrapping(self.0 | other.0)
    }
}
impl<T: Integer> BitOrAssign for Wrapping<T> {
    fn bitor_assign(&mut self, other: Self) {
        *self = BitOr::bitor(*self, other);
    }
}
impl<T: Integer> BitOrAssign<T> for Wrapping<T> {
    fn bitor_assign(&mut self, other: T) {
        *self = BitOr::bitor(*self, Wrapping(other));
    }
}
impl<T: Integer> BitXor for Wrapping<T> {
    type Output = Self;
    fn bitxor(self, other: Self) -> Self {
        Wrapping(self.0 ^ other.0)
    }
}
impl<T: Integer> BitXorAssign for Wrapping<T> {
    fn bitxor_assign(&mut self, other: Self) {
        *self = BitXor::bitxor(*self, other);
    }
}
impl<T: Integer> BitXorAssign<T> for Wrapping<T> {
    fn bitxor_assign(&mut self, other: T) {
        *self = BitXor::bitxor(*self, Wrapping(other));
    }
}
impl<T: Integer> Shl<usize> for Wrapping<T> {
    type Output = Self;
    fn shl(self, other: usize) -> Self {
        Wrapping(self.0.wrapping_shl(other as u32))
    }
}
impl<T: Integer> ShlAssign<usize> for Wrapping<T> {
    fn shl_assign(&mut self, other: usize) {
        *self = Shl::shl(*self, other);
    }
}
impl<T: Integer> Shr<usize> for Wrapping<T> {
    type Output = Self;
    fn shr(self, other: usize) -> Self {
        Wrapping(self.0.wrapping_shr(other as u32))
    }
}
impl<T: Integer> ShrAssign<usize> for Wrapping<T> {
    fn shr_assign(&mut self, other: usize) {
        *self = Shr::shr(*self, other);
    }
}
impl<T: Integer> Add<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        Add::add(self, *other)
    }
}
impl<T: Integer> AddAssign<&Wrapping<T>> for Wrapping<T> {
    fn add_assign(&mut self, other: &Self) {
        *self = Add::add(*self, other);
    }
}
impl<T: Integer> Sub<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        Sub::sub(self, *other)
    }
}
impl<T: Integer> SubAssign<&Wrapping<T>> for Wrapping<T> {
    fn sub_assign(&mut self, other: &Self) {
        *self = Sub::sub(*self, other);
    }
}
impl<T: Integer> Mul<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        Mul::mul(self, *other)
    }
}
impl<T: Integer> MulAssign<&Wrapping<T>> for Wrapping<T> {
    fn mul_assign(&mut self, other: &Self) {
        *self = Mul::mul(*self, other);
    }
}
impl<T: Integer> BitAnd<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn bitand(self, other: &Self) -> Self {
        BitAnd::bitand(self, *other)
    }
}
impl<T: Integer> BitAndAssign<&Wrapping<T>> for Wrapping<T> {
    fn bitand_assign(&mut self, other: &Self) {
        *self = BitAnd::bitand(*self, other);
    }
}
impl<T: Integer> BitOr<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn bitor(self, other: &Self) -> Self {
        BitOr::bitor(self, *other)
    }
}
impl<T: Integer> BitOrAssign<&Wrapping<T>> for Wrapping<T> {
    fn bitor_assign(&mut self, other: &Self) {
        *self = BitOr::bitor(*self, other);
    }
}
impl<T: Integer> BitXor<&Wrapping<T>> for Wrapping<T> {
    type Output = Self;
    fn bitxor(self, other: &Self) -> Self {
        BitXor::bitxor(self, *other)
    }
}
impl<T: Integer> BitXorAssign<&Wrapping<T>> for Wrapping<T> {
    fn bitxor_assign(&mut self, other: &Self) {
        *self = BitXor::bitxor(*self, other);
    }
}
impl<T: Integer> Neg for Wrapping<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Wrapping(self.0.wrapping_neg())
    }
}
impl<T: Integer> Not for Wrapping<T> {
    type Output = Self;
    fn not(self) -> Self {
        Wrapping(!self.0)
    }
}
impl<T: Integer> Sum for Wrapping<T> {
    fn sum<I: Iterator<Item = Self>>(iter: I) -> Self {
        iter.fold(Wrapping(0 as T), Add::add)
    }
}
impl<T: Integer> Product for Wrapping<T> {
    fn product<I: Iterator<Item = Self>>(iter: I) -> Self {
        iter.fold(Wrapping(1 as T), Mul::mul)
    }
}
impl<T: Debug> Debug for Wrapping<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Debug::fmt(&self.0, f)
    }
}
impl<T: Display> Display for Wrapping<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(&self.0, f)
    }
}
impl<T: Binary> Binary for Wrapping<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Binary::fmt(&self.0, f)
    }
}
impl<T: LowerHex> LowerHex for Wrapping<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        LowerHex::fmt(&self.0, f)
    }
}
impl<T: UpperHex> UpperHex for Wrapping<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        UpperHex::fmt(&self.0, f)
    }
}
