mod case;
mod errors;
pub(crate) mod escape;
mod utf16;

pub use self::case::{ToLowercase, ToUppercase};
pub(crate) use self::errors::CharErrorKind;
pub use self::errors::{CharTryFromError, ParseCharError, TryFromCharError};
pub use self::escape::{EscapeDebug, EscapeDefault, EscapeUnicode};
pub use self::utf16::{DecodeUtf16, DecodeUtf16Error, decode_utf16};

pub const MAX: char = char::MAX;
pub const REPLACEMENT_CHARACTER: char = char::REPLACEMENT_CHARACTER;

pub fn from_u32(code: u32) -> Option<char> {
    char::from_u32(code)
}
pub unsafe fn from_u32_unchecked(code: u32) -> char {
    char::from_u32(code).unwrap()
}
pub fn from_digit(digit: u32, radix: u32) -> Option<char> {
    char::from_digit(digit, radix)
}
