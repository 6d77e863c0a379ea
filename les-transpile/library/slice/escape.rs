use crate::ascii::{self, EscapeDefault};
use crate::fmt::{self, Display, Formatter};
use crate::iter::{Copied, FlatMap};
use crate::slice::Iter;

#[derive(Clone)]
pub struct EscapeAscii<'a>(FlatMap<Copied<Iter<'a, u8>>, EscapeDefault, fn(u8) -> EscapeDefault>);

impl<'a> EscapeAscii<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        EscapeAscii(
            bytes.iter().copied().flat_map(ascii::escape_default as fn(u8) -> EscapeDefault),
        )
    }
}
impl Iterator for EscapeAscii<'_> {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        self.0.next()
    }
}
impl Display for EscapeAscii<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for byte in self.clone() {
            f.write_char(byte as char)?;
        }
        Ok(())
    }
}
