use crate::iter::FusedIterator;

#[derive(Clone, Debug)]
pub struct Chain<A, B> {
    pub(crate) first: Option<A>,
    pub(crate) second: Option<B>,
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;
    fn next(&mut self) -> Option<A::Item> {
        if let Some(first) = &mut self.first {
            if let Some(item) = A::next(first) {
                return Some(item);
            }
            self.first = None;
        }
        B::next(self.second.as_mut()?)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (a_low, a_high) = match &self.first {
            Some(first) => A::size_hint(first),
            None => (0, Some(0)),
        };
        let (b_low, b_high) = match &self.second {
            Some(second) => B::size_hint(second),
            None => (0, Some(0)),
        };
        let high = match (a_high, b_high) {
            (Some(a), Some(b)) => a.checked_add(b),
            _ => None,
        };
        (a_low.saturating_add(b_low), high)
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator
    for Chain<A, B>
{
    fn next_back(&mut self) -> Option<A::Item> {
        if let Some(second) = &mut self.second {
            if let Some(item) = B::next_back(second) {
                return Some(item);
            }
            self.second = None;
        }
        A::next_back(self.first.as_mut()?)
    }
}
impl<A: FusedIterator, B: FusedIterator<Item = A::Item>> FusedIterator for Chain<A, B> {}
