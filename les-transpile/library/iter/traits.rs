use crate::iter::consume;
use crate::ops::Fallible;

pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;
    fn into_iter(self) -> Self::IntoIter;
}
impl<I: Iterator> IntoIterator for I {
    type Item = I::Item;
    type IntoIter = I;
    fn into_iter(self) -> I {
        self
    }
}

pub trait FromIterator<A>: Sized {
    fn from_iter<I: IntoIterator<Item = A>>(items: I) -> Self;
}
pub trait Extend<A> {
    fn extend<I: IntoIterator<Item = A>>(&mut self, items: I);
}
pub trait FusedIterator: Iterator {}
pub trait ExactSizeIterator: Iterator {
    fn len(&self) -> usize {
        Self::size_hint(self).0
    }
}

pub trait DoubleEndedIterator: Iterator {
    fn next_back(&mut self) -> Option<Self::Item>;
    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        for _ in 0..n {
            Self::next_back(self)?;
        }
        Self::next_back(self)
    }
    fn rfind<P: FnMut(&Self::Item) -> bool>(&mut self, mut wanted: P) -> Option<Self::Item> {
        loop {
            let item = Self::next_back(self)?;
            if wanted(&item) {
                return Some(item);
            }
        }
    }
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut total: B, mut f: F) -> B {
        while let Some(item) = self.next_back() {
            total = f(total, item);
        }
        total
    }
    fn try_rfold<B, F: FnMut(B, Self::Item) -> R, R: Fallible<Output = B>>(
        &mut self,
        total: B,
        f: F,
    ) -> R {
        consume::try_fold(&mut Iterator::rev(self), total, f)
    }
}
