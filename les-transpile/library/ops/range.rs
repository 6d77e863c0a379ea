use crate::fmt::{self, Debug, Formatter};
use crate::iter::{FusedIterator, Step};
use crate::primitive::number::Integer;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Range<Idx> {
    pub start: Idx,
    pub end: Idx,
}

impl<Idx: PartialOrd> Range<Idx> {
    pub fn contains<U: PartialOrd<Idx> + ?Sized>(&self, item: &U) -> bool {
        *item >= self.start && *item < self.end
    }
    pub fn is_empty(&self) -> bool {
        !(self.start < self.end)
    }
}

impl<A: Step> Iterator for Range<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        let value = self.start;
        if value >= self.end {
            return None;
        }
        self.start = value.after();
        Some(value)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = if self.start < self.end { self.start.steps_to(self.end) } else { Some(0) };
        (len.unwrap_or(usize::MAX), len)
    }
    fn nth(&mut self, n: usize) -> Option<A> {
        if n >= self.size_hint().0 {
            self.start = self.end;
            return None;
        }
        let value = self.start.forward(n);
        self.start = value.after();
        Some(value)
    }
    fn count(self) -> usize {
        self.size_hint().0
    }
    fn last(mut self) -> Option<A> {
        self.next_back()
    }
}

impl<A: Step> DoubleEndedIterator for Range<A> {
    fn next_back(&mut self) -> Option<A> {
        if self.start >= self.end {
            return None;
        }
        self.end = self.end.before();
        Some(self.end)
    }
    fn nth_back(&mut self, n: usize) -> Option<A> {
        if n >= self.size_hint().0 {
            self.end = self.start;
            return None;
        }
        self.end = self.end.backward(n).before();
        Some(self.end)
    }
}

impl<A: Integer> ExactSizeIterator for Range<A> {}
impl<A: Step> FusedIterator for Range<A> {}

impl<Idx: Debug> Debug for Range<Idx> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.start.fmt(f)?;
        f.write_str("..")?;
        self.end.fmt(f)
    }
}
