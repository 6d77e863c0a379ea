//! The bytes of a file as text.

use std::borrow::Cow;
use std::fmt;

use crate::{Diagnostic, Source, Syntax};

/// The text of a file: UTF-8, or UTF-16 with a byte order mark, or for Gura the encoding that a
/// comment at its top names. The mark is left out.
///
/// ```
/// use les_core::{Syntax, decode};
///
/// assert_eq!(decode(b"\xff\xfex\0;\0", Syntax::Les2).unwrap(), "x;");
/// assert!(decode(b"caf\xe9;", Syntax::Les2).unwrap_err().to_string().contains("not UTF-8"));
/// ```
///
/// # Errors
/// If the bytes are not valid in their encoding, or that is not supported.
pub fn decode(bytes: &[u8], syntax: Syntax) -> Result<Cow<'_, str>, DecodeError> {
    let bytes = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(DecodeError::whole(Cause::Utf32));
        }
        [0xff, 0xfe, rest @ ..] => return utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => return utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [1..=0x7f, 0, 1..=0x7f, 0, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => {
            return Err(DecodeError::whole(Cause::UnmarkedUtf16));
        }
        [0xef, 0xbb, 0xbf, rest @ ..] => rest,
        _ => bytes,
    };
    match syntax {
        #[cfg(feature = "gura")]
        Syntax::Gura => named::decode(bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let at = error.valid_up_to();
        DecodeError {
            cause: Cause::NotUtf8(bytes[at]),
            text: String::from_utf8_lossy(bytes).into_owned(),
            at,
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let (mut text, mut fault) = (String::with_capacity(pairs.len()), None);
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        fault = fault.or(c.is_err().then_some(text.len()));
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    match fault.or(odd_byte.first().map(|_| text.len())) {
        Some(at) => Err(DecodeError { cause: Cause::Invalid("UTF-16"), text, at }),
        None => Ok(text),
    }
}

/// Why [`decode`] gave no text.
#[derive(Clone, Debug)]
pub struct DecodeError {
    cause: Cause,
    text: String,
    at: usize,
}

#[derive(Clone, Debug)]
enum Cause {
    NotUtf8(u8),
    Invalid(&'static str),
    UnmarkedUtf16,
    Utf32,
    #[cfg(feature = "gura")]
    Unknown(String),
}

impl DecodeError {
    fn whole(cause: Cause) -> Self {
        DecodeError { cause, text: String::new(), at: 0 }
    }

    /// As much of the text as could be made out, with U+FFFD for the rest.
    pub fn lossy_text(&self) -> &str {
        &self.text
    }

    /// This error at its place in `source`, which holds [`DecodeError::lossy_text`].
    pub fn diagnostic(&self, source: Source<'_>) -> Diagnostic {
        let length = self.text[self.at..].chars().next().map_or(0, char::len_utf8);
        let fault = Diagnostic::error(source.span(self.at..self.at + length), self.to_string());
        let fault = match self.cause {
            Cause::NotUtf8(_) => {
                fault.with_note("the file may be in a Windows code page, such as Windows-1252")
            }
            _ => fault,
        };
        fault.with_help("save the file as UTF-8")
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::NotUtf8(byte) => write!(f, "the byte 0x{byte:02X} here is not UTF-8"),
            Cause::Invalid(encoding) => write!(f, "the bytes here are not valid {encoding}"),
            Cause::UnmarkedUtf16 => {
                f.write_str("this file seems to be UTF-16 without a byte order mark")
            }
            Cause::Utf32 => f.write_str("this file is UTF-32, which cannot be read"),
            #[cfg(feature = "gura")]
            Cause::Unknown(name) => write!(f, "`{name}` is no encoding that can be read"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Gura's `# coding: shift_jis`.
#[cfg(feature = "gura")]
mod named {
    use std::borrow::Cow;

    use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

    use super::{Cause, DecodeError, utf8};

    pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
        let lossy = String::from_utf8_lossy(bytes);
        let Some((at, name)) = encoding_name(&lossy) else { return utf8(bytes) };
        match encoding(name) {
            None => Err(DecodeError {
                cause: Cause::Unknown(name.to_owned()),
                text: lossy.to_string(),
                at,
            }),
            Some(encoding) if encoding == UTF_8 => utf8(bytes),
            Some(encoding) => match encoding.decode_without_bom_handling(bytes) {
                (text, false) => Ok(text),
                (text, true) => {
                    let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
                    Err(DecodeError {
                        cause: Cause::Invalid(encoding.name()),
                        text: text.into_owned(),
                        at,
                    })
                }
            },
        }
    }

    fn encoding(name: &str) -> Option<&'static Encoding> {
        let label = match name.to_ascii_lowercase().as_str() {
            "cp932" => "shift_jis".to_owned(),
            "cp936" => "gbk".to_owned(),
            "cp949" => "euc-kr".to_owned(),
            "cp950" => "big5".to_owned(),
            other => other.replace('_', "-"),
        };
        let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
        known(name).or_else(|| known(&label)).filter(|found| ![UTF_16LE, UTF_16BE].contains(found))
    }

    /// The place and the text of the name in a line comment on line 1, or on line 2 below `#!`.
    fn encoding_name(text: &str) -> Option<(usize, &str)> {
        let mut line_end = 0;
        text.split_inclusive('\n').take(if text.starts_with("#!") { 2 } else { 1 }).find_map(
            |line| {
                line_end += line.len();
                let comment = crate::read::gura::line_comment(line)?;
                let mut tails =
                    comment.match_indices("coding").map(|(at, word)| &comment[at + word.len()..]);
                let rest = tails
                    .find_map(|tail| tail.strip_prefix([':', '=']))?
                    .trim_start_matches([' ', '\t']);
                let name = rest
                    .split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c))
                    .next()?;
                (!name.is_empty()).then_some((line_end - rest.len(), name))
            },
        )
    }
}
