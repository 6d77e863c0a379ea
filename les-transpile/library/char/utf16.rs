use crate::error::Error;
use crate::fmt::{self, Display, Formatter};
use crate::iter::Peekable;

pub struct DecodeUtf16<I: Iterator<Item = u16>>(Peekable<I>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeUtf16Error {
    code: u16,
}

pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
    DecodeUtf16(units.into_iter().peekable())
}

impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> {
    type Item = Result<char, DecodeUtf16Error>;
    fn next(&mut self) -> Option<Result<char, DecodeUtf16Error>> {
        let first = self.0.next()?;
        let mut code = first as u32;
        if first & 0xfc00 == 0xd800
            && let Some(second) = self.0.next_if(|unit| *unit & 0xfc00 == 0xdc00)
        {
            code = 0x10000 + ((code & 0x3ff) << 10 | second as u32 & 0x3ff);
        }
        Some(char::from_u32(code).ok_or(DecodeUtf16Error { code: first }))
    }
}

impl DecodeUtf16Error {
    pub fn unpaired_surrogate(&self) -> u16 {
        self.code
    }
}
impl Display for DecodeUtf16Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "unpaired surrogate found: {:x}", self.code)
    }
}
impl Error for DecodeUtf16Error {}
