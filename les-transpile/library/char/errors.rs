use crate::error::Error;
use crate::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharTryFromError(pub(crate) ());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromCharError(pub(crate) ());

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError {
    pub(crate) kind: CharErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CharErrorKind {
    EmptyString,
    TooManyChars,
}

impl Display for CharTryFromError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("converted integer out of range for `char`")
    }
}
impl Display for TryFromCharError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("unicode code point out of range")
    }
}
impl Display for ParseCharError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            CharErrorKind::EmptyString => "cannot parse char from empty string",
            CharErrorKind::TooManyChars => "too many characters in string",
        })
    }
}
impl Error for CharTryFromError {}
impl Error for TryFromCharError {}
impl Error for ParseCharError {}
