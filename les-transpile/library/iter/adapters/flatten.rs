use crate::iter::{Fuse, FusedIterator, Map};

/// The items of the iterators that `outer` gives, of which one may be begun at each end.
#[derive(Clone)]
struct Nested<I, U> {
    outer: Fuse<I>,
    front: Option<U>,
    back: Option<U>,
}

impl<T: IntoIterator<IntoIter = U>, I: Iterator<Item = T>, U: Iterator> Nested<I, U> {
    fn next(&mut self) -> Option<U::Item> {
        loop {
            if let Some(front) = &mut self.front
                && let Some(item) = U::next(front)
            {
                return Some(item);
            }
            self.front = None;
            match self.outer.next() {
                Some(inner) => self.front = Some(inner.into_iter()),
                None => return U::next(self.back.as_mut()?),
            }
        }
    }
    fn next_back(&mut self) -> Option<U::Item>
    where
        I: DoubleEndedIterator,
        U: DoubleEndedIterator,
    {
        loop {
            if let Some(back) = &mut self.back
                && let Some(item) = U::next_back(back)
            {
                return Some(item);
            }
            self.back = None;
            match self.outer.next_back() {
                Some(inner) => self.back = Some(inner.into_iter()),
                None => return U::next_back(self.front.as_mut()?),
            }
        }
    }
}

pub struct Flatten<I: Iterator>(Nested<I, <I::Item as IntoIterator>::IntoIter>)
where
    I::Item: IntoIterator;

impl<T: IntoIterator, I: Iterator<Item = T>> Flatten<I> {
    pub(crate) fn new(outer: I) -> Self {
        Flatten(Nested { outer: outer.fuse(), front: None, back: None })
    }
}
impl<T: IntoIterator, I: Iterator<Item = T>> Iterator for Flatten<I> {
    type Item = T::Item;
    fn next(&mut self) -> Option<T::Item> {
        self.0.next()
    }
}
impl<T: IntoIterator, I: DoubleEndedIterator<Item = T>> DoubleEndedIterator for Flatten<I>
where
    T::IntoIter: DoubleEndedIterator,
{
    fn next_back(&mut self) -> Option<T::Item> {
        self.0.next_back()
    }
}
impl<T: IntoIterator, I: Iterator<Item = T>> FusedIterator for Flatten<I> {}
impl<T: IntoIterator, I: Iterator<Item = T> + Clone> Clone for Flatten<I>
where
    T::IntoIter: Clone,
{
    fn clone(&self) -> Self {
        Flatten(self.0.clone())
    }
}

pub struct FlatMap<I, U: IntoIterator, F>(Nested<Map<I, F>, U::IntoIter>);

impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> FlatMap<I, U, F> {
    pub(crate) fn new(iter: I, f: F) -> Self {
        FlatMap(Nested { outer: Map { iter, f }.fuse(), front: None, back: None })
    }
}
impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> Iterator for FlatMap<I, U, F> {
    type Item = U::Item;
    fn next(&mut self) -> Option<U::Item> {
        self.0.next()
    }
}
impl<I: DoubleEndedIterator, U: IntoIterator, F: FnMut(I::Item) -> U> DoubleEndedIterator
    for FlatMap<I, U, F>
where
    U::IntoIter: DoubleEndedIterator,
{
    fn next_back(&mut self) -> Option<U::Item> {
        self.0.next_back()
    }
}
impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> FusedIterator for FlatMap<I, U, F> {}
impl<I: Clone, U: IntoIterator, F: Clone> Clone for FlatMap<I, U, F>
where
    U::IntoIter: Clone,
{
    fn clone(&self) -> Self {
        FlatMap(self.0.clone())
    }
}
