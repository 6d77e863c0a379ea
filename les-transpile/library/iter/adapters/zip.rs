use crate::iter::FusedIterator;

#[derive(Clone, Debug)]
pub struct Zip<A, B> {
    pub(crate) left: A,
    pub(crate) right: B,
}

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);
    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        let left = self.left.next()?;
        let right = self.right.next()?;
        Some((left, right))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (a_low, a_high) = self.left.size_hint();
        let (b_low, b_high) = self.right.size_hint();
        let high = match (a_high, b_high) {
            (Some(a), Some(b)) => Some(a.min(b)),
            _ => a_high.or(b_high),
        };
        (a_low.min(b_low), high)
    }
}

impl<A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator>
    DoubleEndedIterator for Zip<A, B>
{
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        for _ in self.right.len()..self.left.len() {
            self.left.next_back();
        }
        for _ in self.left.len()..self.right.len() {
            self.right.next_back();
        }
        Some((self.left.next_back()?, self.right.next_back()?))
    }
}
impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zip<A, B> {}
impl<A: FusedIterator, B: FusedIterator> FusedIterator for Zip<A, B> {}
