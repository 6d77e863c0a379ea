use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::iter::FusedIterator;

/// The items from `front` to `back` are still to be given. Its drop closes the gap from `start` to `end`.
pub struct Drain<'a, T> {
    vec: &'a mut Vec<T>,
    start: usize,
    front: usize,
    back: usize,
    end: usize,
    len: usize,
}

impl<'a, T> Drain<'a, T> {
    pub(crate) fn new(vec: &'a mut Vec<T>, start: usize, end: usize) -> Self {
        let len = vec.len;
        // Nothing is then dropped twice, even if this is forgotten.
        vec.len = start;
        Drain { vec, start, front: start, back: end, end, len }
    }
    pub fn as_slice(&self) -> &[T] {
        intrinsics::sub_slice(self.vec.memory, self.front, self.back)
    }
    fn drop_rest(&mut self) {
        intrinsics::drop_in_place(intrinsics::sub_slice_mut(
            self.vec.memory,
            self.front,
            self.back,
        ));
        self.front = self.back;
        self.vec.len = self.len;
    }
}

impl<T> Iterator for Drain<'_, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        Some(intrinsics::read(&self.vec.memory[self.front - 1]))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.back - self.front, Some(self.back - self.front))
    }
}
impl<T> DoubleEndedIterator for Drain<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.back {
            return None;
        }
        self.back -= 1;
        Some(intrinsics::read(&self.vec.memory[self.back]))
    }
}
impl<T> ExactSizeIterator for Drain<'_, T> {}
impl<T> FusedIterator for Drain<'_, T> {}
impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        self.drop_rest();
        self.vec.move_tail(self.end, self.start);
    }
}
impl<T: Debug> Debug for Drain<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_slice()).finish()
    }
}

pub struct Splice<'a, I: Iterator> {
    pub(crate) drain: Drain<'a, I::Item>,
    pub(crate) with: I,
}

impl<I: Iterator> Iterator for Splice<'_, I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        self.drain.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.drain.size_hint()
    }
}

impl<I: Iterator> Drop for Splice<'_, I> {
    fn drop(&mut self) {
        let drain = &mut self.drain;
        drain.drop_rest();
        let mut new = Vec::from_iter(&mut self.with);
        drain.vec.move_over(drain.start, drain.end, new.as_slice());
        new.len = 0;
        // No gap is left for the drain to close.
        drain.len = drain.vec.len;
        drain.end = drain.start;
        drain.front = 0;
        drain.back = 0;
    }
}

pub struct ExtractIf<'a, T, F> {
    pub(crate) drain: Drain<'a, T>,
    pub(crate) wanted: F,
}

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        loop {
            let mut item = self.drain.next()?;
            if (self.wanted)(&mut item) {
                return Some(item);
            }
            self.drain.vec.push(item);
            self.drain.start += 1;
        }
    }
}

/// What was not looked at stays.
impl<T, F> Drop for ExtractIf<'_, T, F> {
    fn drop(&mut self) {
        self.drain.back = self.drain.front;
        self.drain.end = self.drain.front;
    }
}
