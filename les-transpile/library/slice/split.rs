use crate::iter::Rev;
use crate::slice::Mutable;

pub struct Split<'a, T, P> {
    pub(crate) rest: Option<&'a [T]>,
    pub(crate) is_separator: P,
}

pub type SplitMut<'a, T, P> = Mutable<Split<'a, T, P>>;
pub type RSplit<'a, T, P> = Rev<Split<'a, T, P>>;

impl<'a, T, P: FnMut(&T) -> bool> Iterator for Split<'a, T, P> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        let rest = self.rest?;
        let Some(index) = rest.iter().position(&mut self.is_separator) else {
            return self.rest.take();
        };
        self.rest = Some(&rest[index + 1..]);
        Some(&rest[..index])
    }
}
impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for Split<'a, T, P> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let rest = self.rest?;
        let Some(index) = rest.iter().rposition(&mut self.is_separator) else {
            return self.rest.take();
        };
        self.rest = Some(&rest[..index]);
        Some(&rest[index + 1..])
    }
}
impl<T, P: Clone> Clone for Split<'_, T, P> {
    fn clone(&self) -> Self {
        Split { rest: self.rest, is_separator: self.is_separator.clone() }
    }
}

pub struct SplitInclusive<'a, T, P> {
    pub(crate) rest: &'a [T],
    pub(crate) is_separator: P,
}

impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitInclusive<'a, T, P> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        let last = self.rest.len().checked_sub(1)?;
        let (part, rest) = self
            .rest
            .split_at(self.rest.iter().position(&mut self.is_separator).unwrap_or(last) + 1);
        self.rest = rest;
        Some(part)
    }
}

pub struct SplitN<'a, T, P> {
    pub(crate) split: Split<'a, T, P>,
    pub(crate) count: usize,
}

impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitN<'a, T, P> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 { self.split.rest } else { self.split.next() }
    }
}

pub struct RSplitN<'a, T, P> {
    pub(crate) split: Split<'a, T, P>,
    pub(crate) count: usize,
}

impl<'a, T, P: FnMut(&T) -> bool> Iterator for RSplitN<'a, T, P> {
    type Item = &'a [T];
    fn next(&mut self) -> Option<&'a [T]> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 { self.split.rest } else { self.split.next_back() }
    }
}
