use crate::iter::FusedIterator;

#[derive(Clone, Debug)]
pub struct Cloned<I> {
    pub(crate) iter: I,
}

impl<'a, T: Clone, I: Iterator<Item = &'a T>> Iterator for Cloned<I> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        Some(T::clone(self.iter.next()?))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }
}
impl<'a, T: Clone, I: DoubleEndedIterator<Item = &'a T>> DoubleEndedIterator for Cloned<I> {
    fn next_back(&mut self) -> Option<T> {
        Some(T::clone(self.iter.next_back()?))
    }
}
impl<'a, T: Clone, I: ExactSizeIterator<Item = &'a T>> ExactSizeIterator for Cloned<I> {}
impl<'a, T: Clone, I: FusedIterator<Item = &'a T>> FusedIterator for Cloned<I> {}
