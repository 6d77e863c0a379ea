use crate::error::Error;
use crate::fmt::{self, Display, Formatter};
use crate::intrinsics;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

impl Utf8Error {
    pub fn valid_up_to(&self) -> usize {
        self.valid_up_to
    }
    pub fn error_len(&self) -> Option<usize> {
        Some(self.error_len? as usize)
    }
}

pub fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
    let mut start = 0;
    while start < bytes.len() {
        // The second byte's range rules out long forms, surrogates and codes that are too great.
        let (len, mut low, mut high): (usize, u8, u8) = match bytes[start] {
            0x00..=0x7f => (1, 0, 0),
            0xc2..=0xdf => (2, 0x80, 0xbf),
            0xe0 => (3, 0xa0, 0xbf),
            0xed => (3, 0x80, 0x9f),
            0xe1..=0xef => (3, 0x80, 0xbf),
            0xf0 => (4, 0x90, 0xbf),
            0xf1..=0xf3 => (4, 0x80, 0xbf),
            0xf4 => (4, 0x80, 0x8f),
            _ => return Err(Utf8Error { valid_up_to: start, error_len: Some(1) }),
        };
        for offset in 1..len {
            if start + offset == bytes.len() {
                return Err(Utf8Error { valid_up_to: start, error_len: None });
            }
            if bytes[start + offset] < low || bytes[start + offset] > high {
                return Err(Utf8Error { valid_up_to: start, error_len: Some(offset as u8) });
            }
            low = 0x80;
            high = 0xbf;
        }
        start += len;
    }
    Ok(intrinsics::str_from_bytes(bytes))
}

pub fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
    from_utf8(bytes)?;
    Ok(intrinsics::str_from_bytes_mut(bytes))
}
pub unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
    intrinsics::str_from_bytes(bytes)
}
pub unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str {
    intrinsics::str_from_bytes_mut(bytes)
}

impl Display for Utf8Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(len) => {
                write!(f, "invalid utf-8 sequence of {len} bytes from index {}", self.valid_up_to)
            }
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}
impl Error for Utf8Error {}
