//! The keys or the values of an iterator of pairs.

use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;

#[derive(Clone)]
pub struct Keys<I>(pub(crate) I);

#[derive(Clone)]
pub struct Values<I>(pub(crate) I);

impl<K, V, I: Iterator<Item = (K, V)>> Iterator for Keys<I> {
    type Item = K;
    fn next(&mut self) -> Option<K> {
        Some(self.0.next()?.0)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<K, V, I: DoubleEndedIterator<Item = (K, V)>> DoubleEndedIterator for Keys<I> {
    fn next_back(&mut self) -> Option<K> {
        Some(self.0.next_back()?.0)
    }
}
impl<K, V, I: ExactSizeIterator<Item = (K, V)>> ExactSizeIterator for Keys<I> {}
impl<K: Debug, V, I: Iterator<Item = (K, V)> + Clone> Debug for Keys<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
impl<K, V, I: Iterator<Item = (K, V)>> Iterator for Values<I> {
    type Item = V;
    fn next(&mut self) -> Option<V> {
        Some(self.0.next()?.1)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<K, V, I: DoubleEndedIterator<Item = (K, V)>> DoubleEndedIterator for Values<I> {
    fn next_back(&mut self) -> Option<V> {
        Some(self.0.next_back()?.1)
    }
}
impl<K, V, I: ExactSizeIterator<Item = (K, V)>> ExactSizeIterator for Values<I> {}
impl<K, V: Debug, I: Iterator<Item = (K, V)> + Clone> Debug for Values<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
impl<K, V, I: FusedIterator<Item = (K, V)>> FusedIterator for Keys<I> {}
impl<K, V, I: FusedIterator<Item = (K, V)>> FusedIterator for Values<I> {}
