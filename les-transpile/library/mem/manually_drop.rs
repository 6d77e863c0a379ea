use crate::intrinsics;
use crate::ops::{Deref, DerefMut};

/// Built in: its field is never dropped.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ManuallyDrop<T> {
    pub(crate) value: T,
}

impl<T> ManuallyDrop<T> {
    pub fn new(value: T) -> Self {
        ManuallyDrop { value }
    }
    pub fn into_inner(slot: Self) -> T {
        intrinsics::read(&slot.value)
    }
    pub unsafe fn take(slot: &mut Self) -> T {
        intrinsics::read(&slot.value)
    }
    pub unsafe fn drop(slot: &mut Self) {
        intrinsics::drop_in_place(&mut slot.value);
    }
}

impl<T> Deref for ManuallyDrop<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}
impl<T> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
