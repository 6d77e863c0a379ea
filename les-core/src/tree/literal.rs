use super::Name;
use crate::Syntax;

/// The value of a literal node.
///
/// Literals are equal by type and value. Floats compare by their bits, so `0.0` differs from
/// `-0.0`, except that all NaNs of one width are equal.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Literal<'a> {
    /// `7`
    I32(i32),
    /// `7u`
    U32(u32),
    /// `7L`
    I64(i64),
    /// `7uL`
    U64(u64),
    /// `7z`: decimal digits with no leading zeros, after a `-` if the number is negative.
    BigInt(&'a str),
    /// `2.5f`
    F32(f32),
    /// `2.5`
    F64(f64),
    /// `"text"`
    Str(&'a str),
    /// `'c'`
    Char(char),
    /// `@@name`
    Symbol(&'a str),
    /// Any bytes.
    Bytes(&'a [u8]),
    /// `@true` or `@false`
    Bool(bool),
    /// `@null`
    Null,
    /// `@void`
    Void,
    /// The text between `@{` and `}`.
    Tokens(&'a str),
    /// A text with a type marker: `re"a+"`, or `5u8`, whose marker is `_u8`.
    Custom {
        /// The text, with its escapes decoded.
        text: &'a str,
        /// The marker.
        marker: Name<'a>,
    },
}

impl Literal<'_> {
    /// The literal that `value` is when it is written without a suffix: the first of `i32`, `u32`,
    /// `i64` and `u64` that holds it.
    #[doc(hidden)]
    #[inline]
    pub fn smallest(value: i128) -> Option<Literal<'static>> {
        (i32::try_from(value).map(Literal::I32))
            .or_else(|_| u32::try_from(value).map(Literal::U32))
            .or_else(|_| i64::try_from(value).map(Literal::I64))
            .or_else(|_| u64::try_from(value).map(Literal::U64))
            .ok()
    }

    /// The value of an integer of any type, if it fits.
    pub fn as_integer(self) -> Option<i128> {
        match self {
            Literal::I32(value) => Some(value.into()),
            Literal::U32(value) => Some(value.into()),
            Literal::I64(value) => Some(value.into()),
            Literal::U64(value) => Some(value.into()),
            Literal::BigInt(digits) => digits.parse().ok(),
            _ => None,
        }
    }
}

impl PartialEq for Literal<'_> {
    fn eq(&self, other: &Self) -> bool {
        use Literal::*;
        match (*self, *other) {
            (I32(a), I32(b)) => a == b,
            (U32(a), U32(b)) => a == b,
            (I64(a), I64(b)) => a == b,
            (U64(a), U64(b)) => a == b,
            (F32(a), F32(b)) => a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan(),
            (F64(a), F64(b)) => a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan(),
            (BigInt(a), BigInt(b)) | (Str(a), Str(b)) => a == b,
            (Symbol(a), Symbol(b)) | (Tokens(a), Tokens(b)) => a == b,
            (Char(a), Char(b)) => a == b,
            (Bytes(a), Bytes(b)) => a == b,
            (Bool(a), Bool(b)) => a == b,
            (Null, Null) | (Void, Void) => true,
            (Custom { text: a, marker: m }, Custom { text: b, marker: n }) => a == b && m == n,
            _ => false,
        }
    }
}

impl Eq for Literal<'_> {}

/// A literal as it was written, kept where that differs from what a printer would choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling<'a> {
    /// The whole literal, with its sign, quotes and suffix.
    pub text: &'a str,
    /// The syntax in which `text` has the literal's value; `None` for Rust.
    pub syntax: Option<Syntax>,
}

impl<'a> Spelling<'a> {
    /// A literal as it was written in Rust.
    pub fn in_rust(text: &'a str) -> Self {
        Spelling { text, syntax: None }
    }
}
