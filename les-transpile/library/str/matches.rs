use crate::iter::Rev;
use crate::str::Pattern;

/// What lies from `front` to `back` is still to be searched.
#[derive(Clone, Debug)]
pub struct MatchIndices<'a, P> {
    pub(crate) text: &'a str,
    pattern: P,
    front: usize,
    back: usize,
    done: bool,
}

#[derive(Clone, Debug)]
pub struct Matches<'a, P>(pub(crate) MatchIndices<'a, P>);

pub type RMatchIndices<'a, P> = Rev<MatchIndices<'a, P>>;
pub type RMatches<'a, P> = Rev<Matches<'a, P>>;

impl<'a, P> MatchIndices<'a, P> {
    pub(crate) fn new(text: &'a str, pattern: P) -> Self {
        MatchIndices { text, pattern, front: 0, back: text.len(), done: false }
    }
}

impl<'a, P: Pattern> Iterator for MatchIndices<'a, P> {
    type Item = (usize, &'a str);
    fn next(&mut self) -> Option<(usize, &'a str)> {
        if self.done {
            return None;
        }
        let offset = self.front;
        let rest = self.text.between(offset, self.back);
        let (start, end) = self.pattern.first_in(rest)?;
        // An empty match must not be found again.
        self.done = start == rest.len();
        self.front += if start == end { rest.ceil_char_boundary(end + 1) } else { end };
        Some((offset + start, rest.between(start, end)))
    }
}

impl<'a, P: Pattern> DoubleEndedIterator for MatchIndices<'a, P> {
    fn next_back(&mut self) -> Option<(usize, &'a str)> {
        if self.done {
            return None;
        }
        let rest = self.text.between(self.front, self.back);
        let (start, end) = self.pattern.last_in(rest)?;
        self.done = end == 0;
        self.back = self.front
            + if start == end { rest.floor_char_boundary(start.saturating_sub(1)) } else { start };
        Some((self.front + start, rest.between(start, end)))
    }
}

impl<'a, P: Pattern> Iterator for Matches<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        Some(self.0.next()?.1)
    }
}
impl<'a, P: Pattern> DoubleEndedIterator for Matches<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        Some(self.0.next_back()?.1)
    }
}
