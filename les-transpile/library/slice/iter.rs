use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::iter::FusedIterator;

pub struct Iter<'a, T> {
    pub(crate) rest: &'a [T],
}
pub struct IterMut<'a, T> {
    pub(crate) rest: &'a mut [T],
}

impl<'a, T> Iter<'a, T> {
    pub fn as_slice(&self) -> &'a [T] {
        self.rest
    }
}
impl<'a, T> IterMut<'a, T> {
    pub fn into_slice(self) -> &'a mut [T] {
        self.rest
    }
    pub fn as_slice(&self) -> &[T] {
        self.rest
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;
    fn next(&mut self) -> Option<&'a T> {
        let len = intrinsics::len(self.rest);
        if len == 0 {
            return None;
        }
        let item = &self.rest[0];
        self.rest = intrinsics::sub_slice(self.rest, 1, len);
        Some(item)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len(), Some(self.rest.len()))
    }
    fn nth(&mut self, n: usize) -> Option<&'a T> {
        self.rest = intrinsics::sub_slice(self.rest, n.min(self.rest.len()), self.rest.len());
        self.next()
    }
    fn count(self) -> usize {
        self.rest.len()
    }
    fn last(self) -> Option<&'a T> {
        self.rest.last()
    }
}

impl<'a, T> DoubleEndedIterator for Iter<'a, T> {
    fn next_back(&mut self) -> Option<&'a T> {
        let len = intrinsics::len(self.rest);
        if len == 0 {
            return None;
        }
        let item = &self.rest[len - 1];
        self.rest = intrinsics::sub_slice(self.rest, 0, len - 1);
        Some(item)
    }
}

impl<'a, T> Iterator for IterMut<'a, T> {
    type Item = &'a mut T;
    fn next(&mut self) -> Option<&'a mut T> {
        let len = intrinsics::len(self.rest);
        if len == 0 {
            return None;
        }
        let item = &mut self.rest[0];
        self.rest = intrinsics::sub_slice_mut(self.rest, 1, len);
        Some(item)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len(), Some(self.rest.len()))
    }
    fn nth(&mut self, n: usize) -> Option<&'a mut T> {
        self.rest = intrinsics::sub_slice_mut(self.rest, n.min(self.rest.len()), self.rest.len());
        self.next()
    }
}

impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {
    fn next_back(&mut self) -> Option<&'a mut T> {
        let len = intrinsics::len(self.rest);
        if len == 0 {
            return None;
        }
        let item = &mut self.rest[len - 1];
        self.rest = intrinsics::sub_slice_mut(self.rest, 0, len - 1);
        Some(item)
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}
impl<T> ExactSizeIterator for IterMut<'_, T> {}
impl<T> FusedIterator for Iter<'_, T> {}
impl<T> FusedIterator for IterMut<'_, T> {}
impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { rest: self.rest }
    }
}
impl<T: Debug> Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Iter").field(&self.rest).finish()
    }
}
impl<T: Debug> Debug for IterMut<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IterMut").field(&self.rest).finish()
    }
}
impl<T> Default for Iter<'_, T> {
    fn default() -> Self {
        Iter { rest: Default::default() }
    }
}
impl<T> AsRef<[T]> for Iter<'_, T> {
    fn as_ref(&self) -> &[T] {
        self.rest
    }
}
