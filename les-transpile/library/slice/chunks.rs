use crate::intrinsics;
use crate::iter::FusedIterator;

/// The slices of another iterator, which do not overlap, to be changed.
pub struct Mutable<I>(pub(crate) I);

pub type ChunksMut<'a, T> = Mutable<Chunks<'a, T>>;
pub type ChunksExactMut<'a, T> = Mutable<ChunksExact<'a, T>>;
pub type RChunksMut<'a, T> = Mutable<RChunks<'a, T>>;

impl<'a, T> Mutable<ChunksExact<'a, T>> {
    pub fn into_remainder(self) -> &'a mut [T] {
        intrinsics::slice_as_mut(self.0.remainder)
    }
}
impl<'a, T, I: Iterator<Item = &'a [T]>> Iterator for Mutable<I> {
    type Item = &'a mut [T];
    fn next(&mut self) -> Option<&'a mut [T]> {
        Some(intrinsics::slice_as_mut(self.0.next()?))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<'a, T, I: DoubleEndedIterator<Item = &'a [T]>> DoubleEndedIterator for Mutable<I> {
    fn next_back(&mut self) -> Option<&'a mut [T]> {
        Some(intrinsics::slice_as_mut(self.0.next_back()?))
    }
}
impl<'a, T, I: ExactSizeIterator<Item = &'a [T]>> ExactSizeIterator for Mutable<I> {}

#[derive(Debug)]
pub struct Chunks<'a, T> {
    rest: &'a [T],
    size: usize,
}

impl<'a, T> Chunks<'a, T> {
    pub(crate) fn new(rest: &'a [T], size: usize) -> Self {
        assert!(size != 0, "chunk size must be non-zero");
        Chunks { rest, size }
    }
    /// The length of the one chunk that may be short.
    fn odd_len(&self) -> usize {
        if self.rest.is_empty() { 0 } else { (self.rest.len() - 1) % self.size + 1 }
    }
    fn take_front(&mut self, len: usize) -> Option<&'a [T]> {
        if len == 0 {
            return None;
        }
        let chunk = intrinsics::sub_slice(self.rest, 0, len);
        self.rest = intrinsics::sub_slice(self.rest, len, self.rest.len());
        Some(chunk)
    }
    fn take_back(&mut self, len: usize) -> Option<&'a [T]> {
        if len == 0 {
            return None;
        }
        let chunk = intrinsics::sub_slice(self.rest, self.rest.len() - len, self.rest.len());
        self.rest = intrinsics::sub_slice(self.rest, 0, self.rest.len() - len);
        Some(chunk)
    }
}

impl<'a, T> Iterator for Chunks<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.take_front(self.size.min(self.rest.len()))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.rest.len().div_ceil(self.size);
        (len, Some(len))
    }
}
impl<'a, T> DoubleEndedIterator for Chunks<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        self.take_back(self.odd_len())
    }
}
impl<T> ExactSizeIterator for Chunks<'_, T> {}
impl<T> Clone for Chunks<'_, T> {
    fn clone(&self) -> Self {
        Chunks { rest: self.rest, size: self.size }
    }
}

#[derive(Debug)]
pub struct RChunks<'a, T>(pub(crate) Chunks<'a, T>);

impl<'a, T> Iterator for RChunks<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.0.take_back(self.0.size.min(self.0.rest.len()))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<'a, T> DoubleEndedIterator for RChunks<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        self.0.take_front(self.0.odd_len())
    }
}
impl<T> ExactSizeIterator for RChunks<'_, T> {}
impl<T> Clone for RChunks<'_, T> {
    fn clone(&self) -> Self {
        RChunks(self.0.clone())
    }
}

#[derive(Debug)]
pub struct ChunksExact<'a, T> {
    whole: Chunks<'a, T>,
    remainder: &'a [T],
}

impl<'a, T> ChunksExact<'a, T> {
    pub(crate) fn new(items: &'a [T], size: usize) -> Self {
        let mut whole = Chunks::new(items, size);
        let remainder = whole.take_back(items.len() % size).unwrap_or_default();
        ChunksExact { whole, remainder }
    }
    pub fn remainder(&self) -> &'a [T] {
        self.remainder
    }
}
impl<'a, T> Iterator for ChunksExact<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        if self.whole.rest.is_empty() { None } else { self.whole.take_front(self.whole.size) }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.whole.size_hint()
    }
}
impl<'a, T> DoubleEndedIterator for ChunksExact<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        self.whole.next_back()
    }
}
impl<T> ExactSizeIterator for ChunksExact<'_, T> {}
impl<T> Clone for ChunksExact<'_, T> {
    fn clone(&self) -> Self {
        ChunksExact { whole: self.whole.clone(), remainder: self.remainder }
    }
}

#[derive(Debug)]
pub struct RChunksExact<'a, T> {
    whole: Chunks<'a, T>,
    remainder: &'a [T],
}

impl<'a, T> RChunksExact<'a, T> {
    pub(crate) fn new(items: &'a [T], size: usize) -> Self {
        let mut whole = Chunks::new(items, size);
        let remainder = whole.take_front(items.len() % size).unwrap_or_default();
        RChunksExact { whole, remainder }
    }
    pub fn remainder(&self) -> &'a [T] {
        self.remainder
    }
}
impl<'a, T> Iterator for RChunksExact<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.whole.next_back()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.whole.size_hint()
    }
}
impl<'a, T> DoubleEndedIterator for RChunksExact<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        self.whole.next()
    }
}
impl<T> ExactSizeIterator for RChunksExact<'_, T> {}

#[derive(Debug)]
pub struct Windows<'a, T> {
    pub(crate) rest: &'a [T],
    pub(crate) size: usize,
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        if self.rest.len() < self.size {
            return None;
        }
        let window = intrinsics::sub_slice(self.rest, 0, self.size);
        self.rest = intrinsics::sub_slice(self.rest, 1, self.rest.len());
        Some(window)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.rest.len().saturating_sub(self.size - 1);
        (len, Some(len))
    }
}
impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let window = intrinsics::sub_slice(
            self.rest,
            self.rest.len().checked_sub(self.size)?,
            self.rest.len(),
        );
        self.rest = intrinsics::sub_slice(self.rest, 0, self.rest.len() - 1);
        Some(window)
    }
}
impl<T> ExactSizeIterator for Windows<'_, T> {}
impl<T> Clone for Windows<'_, T> {
    fn clone(&self) -> Self {
        Windows { rest: self.rest, size: self.size }
    }
}

pub struct ChunkBy<'a, T, P> {
    pub(crate) rest: &'a [T],
    pub(crate) together: P,
}

impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for ChunkBy<'a, T, P> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        if self.rest.is_empty() {
            return None;
        }
        let mut len = 1;
        while len < self.rest.len() && (self.together)(&self.rest[len - 1], &self.rest[len]) {
            len += 1;
        }
        let (chunk, rest) = self.rest.split_at(len);
        self.rest = rest;
        Some(chunk)
    }
}
impl<T> FusedIterator for Chunks<'_, T> {}
impl<T> FusedIterator for ChunksExact<'_, T> {}
impl<T> FusedIterator for RChunks<'_, T> {}
impl<T> FusedIterator for Windows<'_, T> {}
