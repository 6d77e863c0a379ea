use crate::primitive::number::Integer;

pub trait BitOr<Rhs = Self> {
    type Output;
    fn bitor(self, other: Rhs) -> Self::Output;
}
pub trait BitOrAssign<Rhs = Self> {
    fn bitor_assign(&mut self, other: Rhs);
}
impl<T: Integer> BitOr<T> for T {
    type Output = T;
    fn bitor(self, other: T) -> T {
        self | other
    }
}
impl<T: Integer> BitOr<&T> for T {
    type Output = T;
    fn bitor(self, other: &T) -> T {
        self | *other
    }
}
impl<T: Integer> BitOr<T> for &T {
    type Output = T;
    fn bitor(self, other: T) -> T {
        *self | other
    }
}
impl<T: Integer> BitOr<&T> for &T {
    type Output = T;
    fn bitor(self, other: &T) -> T {
        *self | *other
    }
}
impl<T: Integer> BitOrAssign<T> for T {
    fn bitor_assign(&mut self, other: T) {
        *self |= other;
    }
}
impl<T: Integer> BitOrAssign<&T> for T {
    fn bitor_assign(&mut self, other: &T) {
        *self |= *other;
    }
}
impl BitOr<bool> for bool {
    type Output = bool;
    fn bitor(self, other: bool) -> bool {
        self | other
    }
}
impl BitOr<&bool> for bool {
    type Output = bool;
    fn bitor(self, other: &bool) -> bool {
        self | *other
    }
}
impl BitOr<bool> for &bool {
    type Output = bool;
    fn bitor(self, other: bool) -> bool {
        *self | other
    }
}
impl BitOr<&bool> for &bool {
    type Output = bool;
    fn bitor(self, other: &bool) -> bool {
        *self | *other
    }
}
impl BitOrAssign<bool> for bool {
    fn bitor_assign(&mut self, other: bool) {
        *self |= other;
    }
}
impl BitOrAssign<&bool> for bool {
    fn bitor_assign(&mut self, other: &bool) {
        *self |= *other;
    }
}
