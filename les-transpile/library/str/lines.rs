//! Lines and words.

use crate::iter::FusedIterator;
use crate::str::{Pattern, SplitInclusive, algorithms};

#[derive(Clone, Debug)]
pub struct Lines<'a>(pub(crate) SplitInclusive<'a, char>);

fn without_ending(line: &str) -> &str {
    match line.as_bytes() {
        [.., b'\r', b'\n'] => line.between(0, line.len() - 2),
        [.., b'\n'] => line.between(0, line.len() - 1),
        _ => line,
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        Some(without_ending(self.0.next()?))
    }
}
impl<'a> DoubleEndedIterator for Lines<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        Some(without_ending(self.0.next_back()?))
    }
}
impl FusedIterator for Lines<'_> {}

fn take_first_word<'a, P: Pattern>(rest: &mut &'a str, mut space: P) -> Option<&'a str> {
    let text = algorithms::trim_start(*rest, &mut space);
    let end = text.find(space).unwrap_or(text.len());
    *rest = text.between(end, text.len());
    if text.is_empty() { None } else { Some(text.between(0, end)) }
}

fn take_last_word<'a, P: Pattern>(rest: &mut &'a str, mut space: P) -> Option<&'a str> {
    let text = algorithms::trim_end(*rest, &mut space);
    let start = space.last_in(text).unwrap_or((0, 0)).1;
    *rest = text.between(0, start);
    if text.is_empty() { None } else { Some(text.between(start, text.len())) }
}

#[derive(Clone, Debug)]
pub struct SplitWhitespace<'a> {
    pub(crate) rest: &'a str,
}

impl<'a> Iterator for SplitWhitespace<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        take_first_word(&mut self.rest, char::is_whitespace)
    }
}
impl<'a> DoubleEndedIterator for SplitWhitespace<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        take_last_word(&mut self.rest, char::is_whitespace)
    }
}
impl FusedIterator for SplitWhitespace<'_> {}

#[derive(Clone, Debug)]
pub struct SplitAsciiWhitespace<'a> {
    pub(crate) rest: &'a str,
}

fn is_ascii_space(c: char) -> bool {
    c.is_ascii_whitespace()
}

impl<'a> Iterator for SplitAsciiWhitespace<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        take_first_word(&mut self.rest, is_ascii_space)
    }
}
impl<'a> DoubleEndedIterator for SplitAsciiWhitespace<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        take_last_word(&mut self.rest, is_ascii_space)
    }
}
