use crate::error::Error;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::intrinsics;
use crate::iter::FusedIterator;
use crate::mem::ManuallyDrop;

pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut f: F) -> [T; N] {
    let mut items: [T; N] = intrinsics::uninit();
    for index in 0..N {
        intrinsics::write(&mut items[index], f(index));
    }
    items
}

pub fn repeat<T: Clone, const N: usize>(value: T) -> [T; N] {
    let mut values = crate::iter::repeat_n(value, N);
    from_fn(|_| values.next().unwrap())
}

pub struct IntoIter<T, const N: usize> {
    pub(crate) items: ManuallyDrop<[T; N]>,
    pub(crate) front: usize,
    pub(crate) back: usize,
}

impl<T, const N: usize> IntoIter<T, N> {
    pub fn as_slice(&self) -> &[T] {
        intrinsics::sub_slice(&self.items.value, self.front, self.back)
    }
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        Some(intrinsics::read(&self.items.value[self.front - 1]))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.back - self.front, Some(self.back - self.front))
    }
}
impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.back -= 1;
        Some(intrinsics::read(&self.items.value[self.back]))
    }
}
impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}
impl<T, const N: usize> FusedIterator for IntoIter<T, N> {}
impl<T, const N: usize> Drop for IntoIter<T, N> {
    fn drop(&mut self) {
        intrinsics::drop_in_place(intrinsics::slice_as_mut(self.as_slice()));
    }
}

impl<T: Clone, const N: usize> Clone for IntoIter<T, N> {
    fn clone(&self) -> Self {
        let mut items: [T; N] = intrinsics::uninit();
        for index in self.front..self.back {
            intrinsics::write(&mut items[index], T::clone(&self.items.value[index]));
        }
        IntoIter { items: ManuallyDrop::new(items), front: self.front, back: self.back }
    }
}
impl<T: Debug, const N: usize> Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TryFromSliceError(pub(crate) ());

impl Display for TryFromSliceError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("could not convert slice to array")
    }
}
impl Error for TryFromSliceError {}
