use crate::char::{
    CharTryFromError, DecodeUtf16, EscapeDebug, EscapeDefault, EscapeUnicode, ToLowercase,
    ToUppercase, TryFromCharError, escape,
};
use crate::cmp::Ordering;
use crate::{intrinsics, unicode};

impl char {
    pub const UNICODE_VERSION: (u8, u8, u8) = (17, 0, 0);
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10ffff}';
    pub const REPLACEMENT_CHARACTER: char = '\u{fffd}';

    pub fn from_u32(code: u32) -> Option<char> {
        if code < 0xd800 || code > 0xdfff && code <= 0x10ffff {
            Some(intrinsics::char_from_u32(code))
        } else {
            None
        }
    }
    pub unsafe fn from_u32_unchecked(code: u32) -> char {
        char::from_u32(code).unwrap()
    }
    pub fn from_digit(digit: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
        if digit >= radix {
            return None;
        }
        Some((if digit < 10 { b'0' + digit as u8 } else { b'a' + digit as u8 - 10 }) as char)
    }
    pub fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(
            radix >= 2 && radix <= 36,
            "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive"
        );
        let digit = match self {
            '0'..='9' => self as u32 - '0' as u32,
            'a'..='z' => self as u32 - 'a' as u32 + 10,
            'A'..='Z' => self as u32 - 'A' as u32 + 10,
            _ => return None,
        };
        if digit < radix { Some(digit) } else { None }
    }
    pub fn is_digit(self, radix: u32) -> bool {
        self.to_digit(radix).is_some()
    }

    pub fn len_utf8(self) -> usize {
        match self as u32 {
            0..0x80 => 1,
            0x80..0x800 => 2,
            0x800..0x10000 => 3,
            _ => 4,
        }
    }
    pub fn len_utf16(self) -> usize {
        if self > '\u{ffff}' { 2 } else { 1 }
    }
    pub fn encode_utf8(self, buffer: &mut [u8]) -> &mut str {
        let len = self.len_utf8();
        let mut code = self as u32;
        let mut index = len - 1;
        while index > 0 {
            buffer[index] = 0x80 | code as u8 & 0x3f;
            code >>= 6;
            index -= 1;
        }
        buffer[0] = (if len == 1 { code } else { 0xf00 >> len | code }) as u8;
        intrinsics::str_from_bytes_mut(intrinsics::sub_slice_mut(buffer, 0, len))
    }
    pub fn encode_utf16(self, buffer: &mut [u16]) -> &mut [u16] {
        if self > '\u{ffff}' {
            buffer[0] = 0xd800 | ((self as u32 - 0x10000) >> 10) as u16;
            buffer[1] = 0xdc00 | self as u16 & 0x3ff;
        } else {
            buffer[0] = self as u16;
        }
        intrinsics::sub_slice_mut(buffer, 0, self.len_utf16())
    }
    pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
        crate::char::decode_utf16(units)
    }

    pub fn is_alphabetic(self) -> bool {
        if self.is_ascii() { self.is_ascii_alphabetic() } else { unicode::is_alphabetic(self) }
    }
    pub fn is_lowercase(self) -> bool {
        if self.is_ascii() { self.is_ascii_lowercase() } else { unicode::is_lowercase(self) }
    }
    pub fn is_uppercase(self) -> bool {
        if self.is_ascii() { self.is_ascii_uppercase() } else { unicode::is_uppercase(self) }
    }
    pub fn is_numeric(self) -> bool {
        if self.is_ascii() { self.is_ascii_digit() } else { unicode::is_numeric(self) }
    }
    pub fn is_alphanumeric(self) -> bool {
        self.is_alphabetic() || self.is_numeric()
    }
    pub fn is_whitespace(self) -> bool {
        if self.is_ascii() {
            matches!(self, ' ' | '\t'..='\r')
        } else {
            unicode::is_whitespace(self)
        }
    }
    pub fn is_control(self) -> bool {
        self < ' ' || matches!(self, '\x7f'..='\u{9f}')
    }
    pub fn to_lowercase(self) -> ToLowercase {
        ToLowercase::of(if self.is_ascii() {
            [self.to_ascii_lowercase(), '\0', '\0']
        } else {
            unicode::to_lowercase(self)
        })
    }
    pub fn to_uppercase(self) -> ToUppercase {
        ToUppercase::of(if self.is_ascii() {
            [self.to_ascii_uppercase(), '\0', '\0']
        } else {
            unicode::to_uppercase(self)
        })
    }
    pub fn escape_debug(self) -> EscapeDebug {
        escape::debug(self)
    }
    pub fn escape_default(self) -> EscapeDefault {
        escape::default(self)
    }
    pub fn escape_unicode(self) -> EscapeUnicode {
        escape::unicode(self)
    }

    pub fn is_ascii(&self) -> bool {
        *self <= '\x7f'
    }
    pub fn is_ascii_alphabetic(&self) -> bool {
        matches!(*self, 'A'..='Z' | 'a'..='z')
    }
    pub fn is_ascii_uppercase(&self) -> bool {
        matches!(*self, 'A'..='Z')
    }
    pub fn is_ascii_lowercase(&self) -> bool {
        matches!(*self, 'a'..='z')
    }
    pub fn is_ascii_alphanumeric(&self) -> bool {
        matches!(*self, '0'..='9' | 'A'..='Z' | 'a'..='z')
    }
    pub fn is_ascii_digit(&self) -> bool {
        matches!(*self, '0'..='9')
    }
    pub fn is_ascii_hexdigit(&self) -> bool {
        matches!(*self, '0'..='9' | 'A'..='F' | 'a'..='f')
    }
    pub fn is_ascii_punctuation(&self) -> bool {
        self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
    }
    pub fn is_ascii_graphic(&self) -> bool {
        matches!(*self, '!'..='~')
    }
    pub fn is_ascii_whitespace(&self) -> bool {
        matches!(*self, ' ' | '\t' | '\n' | '\x0c' | '\r')
    }
    pub fn is_ascii_control(&self) -> bool {
        *self < ' ' || *self == '\x7f'
    }
    pub fn to_ascii_uppercase(&self) -> char {
        if self.is_ascii_lowercase() { (*self as u8 - 32) as char } else { *self }
    }
    pub fn to_ascii_lowercase(&self) -> char {
        if self.is_ascii_uppercase() { (*self as u8 + 32) as char } else { *self }
    }
    pub fn make_ascii_uppercase(&mut self) {
        *self = self.to_ascii_uppercase();
    }
    pub fn make_ascii_lowercase(&mut self) {
        *self = self.to_ascii_lowercase();
    }
    pub fn eq_ignore_ascii_case(&self, other: &char) -> bool {
        self.to_ascii_lowercase() == other.to_ascii_lowercase()
    }
}

impl Default for char {
    fn default() -> char {
        '\0'
    }
}
impl PartialEq for char {
    fn eq(&self, other: &char) -> bool {
        *self == *other
    }
}
impl Eq for char {}
impl PartialOrd for char {
    fn partial_cmp(&self, other: &char) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}
impl Ord for char {
    fn cmp(&self, other: &char) -> Ordering {
        (*self as u32).cmp(&(*other as u32))
    }
}
impl From<u8> for char {
    fn from(byte: u8) -> char {
        byte as char
    }
}
impl TryFrom<u32> for char {
    type Error = CharTryFromError;
    fn try_from(code: u32) -> Result<char, CharTryFromError> {
        char::from_u32(code).ok_or(CharTryFromError(()))
    }
}
impl TryFrom<char> for u8 {
    type Error = TryFromCharError;
    fn try_from(c: char) -> Result<u8, TryFromCharError> {
        if c <= '\u{ff}' { Ok(c as u8) } else { Err(TryFromCharError(())) }
    }
}
impl TryFrom<char> for u16 {
    type Error = TryFromCharError;
    fn try_from(c: char) -> Result<u16, TryFromCharError> {
        if c <= '\u{ffff}' { Ok(c as u16) } else { Err(TryFromCharError(())) }
    }
}
