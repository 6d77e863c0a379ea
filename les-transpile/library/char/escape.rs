use crate::fmt::{self, Display, Formatter};
use crate::iter::FusedIterator;
use crate::unicode;

/// A character as it is written in a literal.
#[derive(Clone, Debug)]
pub struct Escape {
    chars: [char; 10],
    front: usize,
    back: usize,
}

pub type EscapeDebug = Escape;
pub type EscapeDefault = Escape;
pub type EscapeUnicode = Escape;

impl Escape {
    fn push(&mut self, c: char) {
        self.chars[self.back] = c;
        self.back += 1;
    }
}

pub(crate) fn plain(c: char) -> Escape {
    Escape { chars: [c; 10], front: 0, back: 1 }
}

fn backslash(c: char) -> Escape {
    let mut escape = plain('\\');
    escape.push(c);
    escape
}

pub(crate) fn unicode(c: char) -> Escape {
    let mut escape = backslash('u');
    escape.push('{');
    let mut shift = (c as u32 | 1).ilog2() / 4 * 4 + 4;
    while shift > 0 {
        shift -= 4;
        escape.push(b"0123456789abcdef"[c as usize >> shift & 15] as char);
    }
    escape.push('}');
    escape
}

pub(crate) fn default(c: char) -> Escape {
    match c {
        '\t' => backslash('t'),
        '\n' => backslash('n'),
        '\r' => backslash('r'),
        '\\' | '\'' | '"' => backslash(c),
        ' '..='~' => plain(c),
        _ => unicode(c),
    }
}

pub(crate) fn debug(c: char) -> Escape {
    if !c.is_ascii() && unicode::is_grapheme_extend(c) {
        unicode(c)
    } else {
        debug_after_another(c)
    }
}

/// A combining mark stays as it is, since it has a character to go on.
pub(crate) fn debug_after_another(c: char) -> Escape {
    if c == '\0' {
        backslash('0')
    } else if !c.is_ascii() && unicode::is_printable(c) {
        plain(c)
    } else {
        default(c)
    }
}

impl Iterator for Escape {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        Some(self.chars[self.front - 1])
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.back - self.front, Some(self.back - self.front))
    }
}
impl ExactSizeIterator for Escape {}
impl FusedIterator for Escape {}
impl Display for Escape {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for index in self.front..self.back {
            f.write_char(self.chars[index])?;
        }
        Ok(())
    }
}
