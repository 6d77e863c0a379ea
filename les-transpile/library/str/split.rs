use crate::iter::{FusedIterator, Rev};
use crate::str::{MatchIndices, Pattern};

/// What lies from `start` to `end` is still to be given.
#[derive(Clone, Debug)]
pub struct Split<'a, P> {
    matches: MatchIndices<'a, P>,
    start: usize,
    end: usize,
    skips_empty_last: bool,
    done: bool,
}

pub type SplitTerminator<'a, P> = Split<'a, P>;
pub type RSplit<'a, P> = Rev<Split<'a, P>>;
pub type RSplitTerminator<'a, P> = Rev<Split<'a, P>>;

impl<'a, P: Pattern> Split<'a, P> {
    pub(crate) fn new(text: &'a str, pattern: P) -> Self {
        Split {
            matches: MatchIndices::new(text, pattern),
            start: 0,
            end: text.len(),
            skips_empty_last: false,
            done: false,
        }
    }
    pub(crate) fn terminated(text: &'a str, pattern: P) -> Self {
        let mut split = Split::new(text, pattern);
        split.skips_empty_last = true;
        split
    }

    fn finish(&mut self) -> Option<&'a str> {
        let skip = self.done || self.skips_empty_last && self.start == self.end;
        self.done = true;
        if skip { None } else { Some(self.matches.text.between(self.start, self.end)) }
    }

    fn front(&mut self, with_separator: bool) -> Option<&'a str> {
        if self.done {
            return None;
        }
        let Some((at, separator)) = self.matches.next() else { return self.finish() };
        let start = self.start;
        self.start = at + separator.len();
        Some(self.matches.text.between(start, if with_separator { self.start } else { at }))
    }

    fn back(&mut self, with_separator: bool) -> Option<&'a str> {
        if self.done {
            return None;
        }
        let Some((at, separator)) = self.matches.next_back() else { return self.finish() };
        let part = self.matches.text.between(at + separator.len(), self.end);
        self.end = if with_separator { at + separator.len() } else { at };
        let skip = self.skips_empty_last && part.is_empty();
        self.skips_empty_last = false;
        if skip { self.back(with_separator) } else { Some(part) }
    }
}

impl<'a, P: Pattern> Iterator for Split<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        self.front(false)
    }
}
impl<'a, P: Pattern> DoubleEndedIterator for Split<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.back(false)
    }
}
impl<P: Pattern> FusedIterator for Split<'_, P> {}

#[derive(Clone, Debug)]
pub struct SplitInclusive<'a, P>(pub(crate) Split<'a, P>);

impl<'a, P: Pattern> Iterator for SplitInclusive<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        self.0.front(true)
    }
}
impl<'a, P: Pattern> DoubleEndedIterator for SplitInclusive<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.0.back(true)
    }
}

#[derive(Clone, Debug)]
pub struct SplitN<'a, P> {
    pub(crate) split: Split<'a, P>,
    pub(crate) count: usize,
}

impl<'a, P: Pattern> Iterator for SplitN<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 { self.split.finish() } else { self.split.next() }
    }
}

#[derive(Clone, Debug)]
pub struct RSplitN<'a, P> {
    pub(crate) split: Split<'a, P>,
    pub(crate) count: usize,
}

impl<'a, P: Pattern> Iterator for RSplitN<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 { self.split.finish() } else { self.split.next_back() }
    }
}
