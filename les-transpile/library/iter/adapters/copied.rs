use crate::iter::FusedIterator;

#[derive(Clone, Debug)]
pub struct Copied<I> {
    pub(crate) iter: I,
}

impl<'a, T: Copy, I: Iterator<Item = &'a T>> Iterator for Copied<I> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        Some(*self.iter.next()?)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }
    fn nth(&mut self, n: usize) -> Option<T> {
        Some(*self.iter.nth(n)?)
    }
}
impl<'a, T: Copy, I: DoubleEndedIterator<Item = &'a T>> DoubleEndedIterator for Copied<I> {
    fn next_back(&mut self) -> Option<T> {
        Some(*self.iter.next_back()?)
    }
}
impl<'a, T: Copy, I: ExactSizeIterator<Item = &'a T>> ExactSizeIterator for Copied<I> {}
impl<'a, T: Copy, I: FusedIterator<Item = &'a T>> FusedIterator for Copied<I> {}
