use crate::fmt::{self, Display, Formatter};

/// Old crates import it, or give it to their own types. The built-in types have these methods themselves.
pub trait AsciiExt {
    type Owned;
    fn is_ascii(&self) -> bool;
    fn to_ascii_uppercase(&self) -> Self::Owned;
    fn to_ascii_lowercase(&self) -> Self::Owned;
    fn eq_ignore_ascii_case(&self, other: &Self) -> bool;
    fn make_ascii_uppercase(&mut self);
    fn make_ascii_lowercase(&mut self);
}

#[derive(Clone, Debug)]
pub struct EscapeDefault {
    bytes: [u8; 4],
    front: usize,
    back: usize,
}

pub fn escape_default(byte: u8) -> EscapeDefault {
    let hex = b"0123456789abcdef";
    let (bytes, back) = match byte {
        b'\t' => (*b"\\t  ", 2),
        b'\n' => (*b"\\n  ", 2),
        b'\r' => (*b"\\r  ", 2),
        b'\\' | b'\'' | b'"' => ([b'\\', byte, 0, 0], 2),
        b' '..=b'~' => ([byte; 4], 1),
        _ => ([b'\\', b'x', hex[byte as usize / 16], hex[byte as usize % 16]], 4),
    };
    EscapeDefault { bytes, front: 0, back }
}

impl Iterator for EscapeDefault {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        Some(self.bytes[self.front - 1])
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.back - self.front, Some(self.back - self.front))
    }
}
impl ExactSizeIterator for EscapeDefault {}
impl Display for EscapeDefault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for index in self.front..self.back {
            f.write_char(self.bytes[index] as char)?;
        }
        Ok(())
    }
}
