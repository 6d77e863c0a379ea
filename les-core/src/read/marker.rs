//! Literals with a type marker, such as `s"name"` and `re"a+"`.

use super::number::NumberType;
use crate::{Builder, Literal};

/// What a marker makes of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Number(NumberType),
    Str,
    Symbol,
    Char,
    Bool,
    Void,
    Null,
    Bytes,
}

impl Marker {
    /// The built-in marker of this name. Any other name marks a custom literal.
    pub(crate) fn named(name: &str) -> Option<Marker> {
        Some(match name {
            "" => Marker::Str,
            "s" => Marker::Symbol,
            "c" => Marker::Char,
            "bool" => Marker::Bool,
            "void" => Marker::Void,
            "null" => Marker::Null,
            "bais" => Marker::Bytes,
            _ => Marker::Number(NumberType::of_suffix(name.strip_prefix('_')?)?),
        })
    }

    /// The value of `text`, if it has one under this marker.
    pub(crate) fn read<'a>(self, build: &Builder<'a>, text: &'a str) -> Option<Literal<'a>> {
        match self {
            Marker::Number(wanted) => wanted.read(build, text),
            Marker::Str => Some(Literal::Str(text)),
            Marker::Symbol => Some(Literal::Symbol(text)),
            Marker::Char => text.parse().ok().map(Literal::Char),
            Marker::Bool => text.parse().ok().map(Literal::Bool),
            Marker::Void => text.is_empty().then_some(Literal::Void),
            Marker::Null => text.is_empty().then_some(Literal::Null),
            Marker::Bytes => Some(Literal::Bytes(build.alloc_bytes(&decode_bytes(text)?))),
        }
    }

    /// What the text must be, for messages.
    pub(super) fn expectation(self) -> String {
        match self {
            Marker::Number(NumberType::Any) => "a number".to_owned(),
            Marker::Number(wanted) => format!("a number that fits in {}", wanted.name()),
            Marker::Str | Marker::Symbol => "text".to_owned(),
            Marker::Char => "one character".to_owned(),
            Marker::Bool => "`true` or `false`".to_owned(),
            Marker::Void | Marker::Null => "an empty string".to_owned(),
            Marker::Bytes => "ASCII text, with base 64 between `\\b` and `!`".to_owned(),
        }
    }
}

/// Opens a run of base 64 in the text of a `bais` literal.
pub(crate) const BASE_64_START: u8 = 0x08;

fn decode_bytes(text: &str) -> Option<Vec<u8>> {
    let mut rest = text.strip_prefix('!').unwrap_or(text).chars();
    let mut bytes = Vec::new();
    while let Some(c) = rest.next() {
        let byte = u8::try_from(c).ok()?;
        if byte != BASE_64_START {
            bytes.push(byte);
            continue;
        }
        let (mut bits, mut count) = (0u32, 0);
        for digit in rest.by_ref().take_while(|&c| c != '!') {
            bits = bits << 6 | ('?'..='~').contains(&digit).then_some(u32::from(digit) % 64)?;
            count += 6;
            if count >= 8 {
                count -= 8;
                bytes.push((bits >> count) as u8);
                bits &= (1 << count) - 1;
            }
        }
        if bits != 0 {
            return None;
        }
    }
    Some(bytes)
}
