use crate::fmt::{self, Arguments, Display, Formatter, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Error;

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("an error occurred when formatting an argument")
    }
}
impl crate::error::Error for Error {}

pub trait Write {
    fn write_str(&mut self, text: &str) -> Result;
    fn write_char(&mut self, c: char) -> Result {
        Self::write_str(self, c.encode_utf8(&mut [0; 4]))
    }
    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        let mut out = self;
        fmt::write(&mut out, arguments)
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, text: &str) -> Result {
        W::write_str(&mut **self, text)
    }
    fn write_char(&mut self, c: char) -> Result {
        W::write_char(&mut **self, c)
    }
    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Result {
        W::write_fmt(&mut **self, arguments)
    }
}
