use crate::fmt::{self, Display, Formatter};
use crate::iter::FusedIterator;

/// What a character is in another case.
#[derive(Clone, Debug)]
pub struct CaseChars {
    chars: [char; 3],
    front: usize,
    back: usize,
}

pub type ToLowercase = CaseChars;
pub type ToUppercase = CaseChars;

impl CaseChars {
    /// NUL fills the places after the last.
    pub(crate) fn of(chars: [char; 3]) -> CaseChars {
        CaseChars {
            chars,
            front: 0,
            back: 1 + (chars[1] != '\0') as usize + (chars[2] != '\0') as usize,
        }
    }
}

impl Iterator for CaseChars {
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
impl DoubleEndedIterator for CaseChars {
    fn next_back(&mut self) -> Option<char> {
        if self.front == self.back {
            return None;
        }
        self.back -= 1;
        Some(self.chars[self.back])
    }
}
impl ExactSizeIterator for CaseChars {}
impl FusedIterator for CaseChars {}
impl Display for CaseChars {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for index in self.front..self.back {
            f.write_char(self.chars[index])?;
        }
        Ok(())
    }
}
