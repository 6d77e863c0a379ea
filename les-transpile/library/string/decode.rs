use crate::borrow::Cow;
use crate::error::Error;
use crate::fmt::{self, Display, Formatter};
use crate::str::{Utf8Error, from_utf8};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    bytes: Vec<u8>,
    error: Utf8Error,
}

#[derive(Debug)]
pub struct FromUtf16Error(());

impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

pub(crate) fn utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
    match from_utf8(&bytes) {
        Ok(_) => Ok(String { bytes }),
        Err(error) => Err(FromUtf8Error { bytes, error }),
    }
}

pub(crate) fn utf8_lossy(mut bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::new();
    while let Err(error) = from_utf8(bytes) {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        text.bytes.move_in(valid);
        text.push(char::REPLACEMENT_CHARACTER);
        bytes = &rest[error.error_len().unwrap_or(rest.len())..];
    }
    text.bytes.move_in(bytes);
    Cow::Owned(text)
}

pub(crate) fn utf16(units: &[u16]) -> Result<String, FromUtf16Error> {
    char::decode_utf16(units.iter().copied()).map(|c| c.map_err(|_| FromUtf16Error(()))).collect()
}
pub(crate) fn utf16_lossy(units: &[u16]) -> String {
    char::decode_utf16(units.iter().copied())
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

impl Display for FromUtf8Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.error, f)
    }
}
impl Display for FromUtf16Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("invalid utf-16: lone surrogate found")
    }
}
impl Error for FromUtf8Error {}
impl Error for FromUtf16Error {}
