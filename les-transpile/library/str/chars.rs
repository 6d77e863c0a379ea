use crate::fmt::{self, Debug, Formatter};
use crate::iter::{Copied, FusedIterator};
use crate::{intrinsics, slice};

pub type Bytes<'a> = Copied<slice::Iter<'a, u8>>;

#[derive(Clone)]
pub struct Chars<'a> {
    pub(crate) rest: &'a [u8],
}

impl<'a> Chars<'a> {
    pub fn as_str(&self) -> &'a str {
        intrinsics::str_from_bytes(self.rest)
    }
}

/// The character of `len` bytes, two or more, that starts at `start`.
fn decode(bytes: &[u8], start: usize, len: usize) -> char {
    let mut code = bytes[start] as u32 & 0x7f >> len;
    for index in start + 1..start + len {
        code = code << 6 | bytes[index] as u32 & 0x3f;
    }
    intrinsics::char_from_u32(code)
}

impl Iterator for Chars<'_> {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        let bytes = self.rest;
        if bytes.is_empty() {
            return None;
        }
        let first = bytes[0];
        let len = if first < 0x80 {
            1
        } else if first < 0xe0 {
            2
        } else if first < 0xf0 {
            3
        } else {
            4
        };
        self.rest = intrinsics::sub_slice(bytes, len, bytes.len());
        Some(if len == 1 { first as char } else { decode(bytes, 0, len) })
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len().div_ceil(4), Some(self.rest.len()))
    }
    fn count(self) -> usize {
        let mut count = 0;
        for &byte in self.rest {
            count += (byte & 0xc0 != 0x80) as usize;
        }
        count
    }
    fn last(mut self) -> Option<char> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Chars<'_> {
    fn next_back(&mut self) -> Option<char> {
        let bytes = self.rest;
        if bytes.is_empty() {
            return None;
        }
        let mut start = bytes.len() - 1;
        while bytes[start] & 0xc0 == 0x80 {
            start -= 1;
        }
        self.rest = intrinsics::sub_slice(bytes, 0, start);
        Some(if bytes[start] < 0x80 {
            bytes[start] as char
        } else {
            decode(bytes, start, bytes.len() - start)
        })
    }
}
impl FusedIterator for Chars<'_> {}
impl Debug for Chars<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(self.clone()).finish()?;
        f.write_str(")")
    }
}

#[derive(Clone, Debug)]
pub struct CharIndices<'a> {
    pub(crate) offset: usize,
    pub(crate) chars: Chars<'a>,
}

impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str {
        self.chars.as_str()
    }
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl Iterator for CharIndices<'_> {
    type Item = (usize, char);
    fn next(&mut self) -> Option<(usize, char)> {
        let start = self.offset;
        let len = self.chars.rest.len();
        let c = self.chars.next()?;
        self.offset += len - self.chars.rest.len();
        Some((start, c))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.chars.size_hint()
    }
}
impl DoubleEndedIterator for CharIndices<'_> {
    fn next_back(&mut self) -> Option<(usize, char)> {
        let c = self.chars.next_back()?;
        Some((self.offset + self.chars.rest.len(), c))
    }
}
impl FusedIterator for CharIndices<'_> {}

#[derive(Clone, Debug)]
pub struct EncodeUtf16<'a> {
    pub(crate) chars: Chars<'a>,
    pub(crate) second: u16,
}

impl Iterator for EncodeUtf16<'_> {
    type Item = u16;
    fn next(&mut self) -> Option<u16> {
        let mut units = [self.second, 0];
        if self.second == 0 {
            self.chars.next()?.encode_utf16(&mut units);
        }
        self.second = units[1];
        Some(units[0])
    }
}
