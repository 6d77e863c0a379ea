use crate::fmt::{self, Debug, Formatter};
use crate::iter::{FusedIterator, Step};
use crate::primitive::number::Integer;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeInclusive<Idx> {
    pub(crate) start: Idx,
    pub(crate) end: Idx,
    pub(crate) exhausted: bool,
}

impl<Idx> RangeInclusive<Idx> {
    pub fn new(start: Idx, end: Idx) -> Self {
        RangeInclusive { start, end, exhausted: false }
    }
    pub fn start(&self) -> &Idx {
        &self.start
    }
    pub fn end(&self) -> &Idx {
        &self.end
    }
    pub fn into_inner(self) -> (Idx, Idx) {
        (self.start, self.end)
    }
}

impl<Idx: PartialOrd> RangeInclusive<Idx> {
    pub fn contains<U: PartialOrd<Idx> + ?Sized>(&self, item: &U) -> bool {
        !self.exhausted && *item >= self.start && *item <= self.end
    }
    pub fn is_empty(&self) -> bool {
        self.exhausted || !(self.start <= self.end)
    }
}

impl<A: Step> Iterator for RangeInclusive<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        let value = self.start;
        if self.exhausted || value > self.end {
            return None;
        }
        if value < self.end {
            self.start = value.after();
        } else {
            self.exhausted = true;
        }
        Some(value)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        match if self.is_empty() { return (0, Some(0)) } else { self.start.steps_to(self.end) } {
            Some(steps) if steps < usize::MAX => (steps + 1, Some(steps + 1)),
            _ => (usize::MAX, None),
        }
    }
    fn nth(&mut self, n: usize) -> Option<A> {
        if self.is_empty() {
            return None;
        }
        if n < self.size_hint().0 {
            self.start = self.start.forward(n);
        } else {
            self.start = self.end;
            self.exhausted = true;
        }
        self.next()
    }
    fn count(self) -> usize {
        self.size_hint().0
    }
    fn last(mut self) -> Option<A> {
        self.next_back()
    }
}

impl<A: Step> DoubleEndedIterator for RangeInclusive<A> {
    fn next_back(&mut self) -> Option<A> {
        let value = self.end;
        if self.exhausted || self.start > value {
            return None;
        }
        if self.start < value {
            self.end = value.before();
        } else {
            self.exhausted = true;
        }
        Some(value)
    }
    fn nth_back(&mut self, n: usize) -> Option<A> {
        if self.is_empty() {
            return None;
        }
        if n < self.size_hint().0 {
            self.end = self.end.backward(n);
        } else {
            self.end = self.start;
            self.exhausted = true;
        }
        self.next_back()
    }
}

impl<A: Integer> ExactSizeIterator for RangeInclusive<A> {}
impl<A: Step> FusedIterator for RangeInclusive<A> {}

impl<Idx: Debug> Debug for RangeInclusive<Idx> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.start.fmt(f)?;
        f.write_str("..=")?;
        self.end.fmt(f)?;
        if self.exhausted { f.write_str(" (exhausted)") } else { Ok(()) }
    }
}
