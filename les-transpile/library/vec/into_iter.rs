use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::iter::FusedIterator;

pub struct IntoIter<T> {
    memory: &'static mut [T],
    front: usize,
    back: usize,
}

impl<T> IntoIter<T> {
    pub(crate) fn new(items: Vec<T>) -> Self {
        let iter = IntoIter { memory: items.memory, front: 0, back: items.len };
        intrinsics::forget(items);
        iter
    }
    pub fn as_slice(&self) -> &[T] {
        intrinsics::sub_slice(self.memory, self.front, self.back)
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        Some(intrinsics::read(&self.memory[self.front - 1]))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.back - self.front, Some(self.back - self.front))
    }
}
impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.back -= 1;
        Some(intrinsics::read(&self.memory[self.back]))
    }
}
impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T> FusedIterator for IntoIter<T> {}
impl<T> Drop for IntoIter<T> {
    fn drop(&mut self) {
        intrinsics::drop_in_place(intrinsics::sub_slice_mut(self.memory, self.front, self.back));
        intrinsics::free(self.memory);
    }
}
impl<T: Clone> Clone for IntoIter<T> {
    fn clone(&self) -> Self {
        IntoIter::new(self.as_slice().to_vec())
    }
}
impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        IntoIter::new(Vec::new())
    }
}
impl<T: Debug> Debug for IntoIter<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}
