mod discriminant;
mod manually_drop;

pub use self::discriminant::{Discriminant, discriminant};
pub use self::manually_drop::ManuallyDrop;
use crate::intrinsics;

pub fn drop<T>(_value: T) {}
pub fn forget<T>(value: T) {
    intrinsics::forget(value);
}
pub fn needs_drop<T: ?Sized>() -> bool {
    intrinsics::needs_drop::<T>()
}
pub fn size_of<T>() -> usize {
    intrinsics::size_of::<T>()
}
pub fn size_of_val<T: Measured + ?Sized>(value: &T) -> usize {
    T::size(value)
}

pub fn replace<T>(place: &mut T, value: T) -> T {
    let old = intrinsics::read(place);
    intrinsics::write(place, value);
    old
}

pub fn swap<T>(a: &mut T, b: &mut T) {
    let first = intrinsics::read(a);
    intrinsics::write(a, intrinsics::read(b));
    intrinsics::write(b, first);
}

pub fn take<T: Default>(place: &mut T) -> T {
    replace(place, T::default())
}
pub(crate) trait Measured {
    fn size(value: &Self) -> usize;
}

impl<T> Measured for T {
    fn size(_value: &T) -> usize {
        size_of::<T>()
    }
}
impl<T> Measured for [T] {
    fn size(items: &[T]) -> usize {
        items.len() * size_of::<T>()
    }
}
impl Measured for str {
    fn size(text: &str) -> usize {
        text.len()
    }
}
