use crate::char::escape::{self, Escape};
use crate::fmt::{self, Display, Formatter};
use crate::str::Chars;

/// A text as it is written in a literal.
#[derive(Clone)]
pub struct Escaped<'a> {
    begun: Option<Escape>,
    rest: Chars<'a>,
    escape: fn(char) -> Escape,
}

pub type EscapeDebug<'a> = Escaped<'a>;
pub type EscapeDefault<'a> = Escaped<'a>;
pub type EscapeUnicode<'a> = Escaped<'a>;

impl<'a> Escaped<'a> {
    pub(crate) fn with(text: &'a str, escape: fn(char) -> Escape) -> Self {
        Escaped { begun: None, rest: text.chars(), escape }
    }
    pub(crate) fn debug(text: &'a str) -> Self {
        let mut rest = text.chars();
        Escaped { begun: rest.next().map(escape::debug), rest, escape: escape::debug_after_another }
    }
}

impl Iterator for Escaped<'_> {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        if let Some(begun) = &mut self.begun
            && let Some(c) = begun.next()
        {
            return Some(c);
        }
        self.begun.insert((self.escape)(self.rest.next()?)).next()
    }
}
impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for c in self.clone() {
            f.write_char(c)?;
        }
        Ok(())
    }
}
