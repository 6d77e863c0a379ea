use crate::collections::VecDeque;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;
use crate::ops::Range;

pub struct IterMut<'a, T> {
    pub(crate) deque: &'a VecDeque<T>,
    pub(crate) indices: Range<usize>,
}
pub struct Iter<'a, T>(pub(crate) IterMut<'a, T>);

#[derive(Clone, Debug)]
pub struct IntoIter<T>(pub(crate) VecDeque<T>);

pub type Drain<'a, T> = IntoIter<T>;

impl<'a, T> Iterator for IterMut<'a, T> {
    type Item = &'a mut T;
    fn next(&mut self) -> Option<&'a mut T> {
        Some(self.deque.at(self.indices.next()?))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}
impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {
    fn next_back(&mut self) -> Option<&'a mut T> {
        Some(self.deque.at(self.indices.next_back()?))
    }
}
impl<T> ExactSizeIterator for IterMut<'_, T> {}
impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;
    fn next(&mut self) -> Option<&'a T> {
        Some(&*self.0.next()?)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<'a, T> DoubleEndedIterator for Iter<'a, T> {
    fn next_back(&mut self) -> Option<&'a T> {
        Some(&*self.0.next_back()?)
    }
}
impl<T> ExactSizeIterator for Iter<'_, T> {}
impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter(IterMut { deque: self.0.deque, indices: self.0.indices.clone() })
    }
}
impl<T> Iterator for IntoIter<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        self.0.pop_front()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}
impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.0.pop_back()
    }
}
impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T: Debug> Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
impl<T> FusedIterator for Iter<'_, T> {}
impl<T> FusedIterator for IterMut<'_, T> {}
impl<T> FusedIterator for IntoIter<T> {}
