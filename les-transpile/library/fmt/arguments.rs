//! What a format string becomes.

use crate::fmt::{Debug, Display, Formatter, Result, Write};

#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    parts: &'a [Part<'a>],
}

pub enum Part<'a> {
    Text(&'a str),
    /// The format traits have one shape, so the object's `fmt` is that of whichever the string asks for.
    Value(&'a dyn Display, Spec),
}

/// What follows the `:`.
#[derive(Clone, Copy)]
pub struct Spec {
    pub fill: char,
    pub align: Option<Alignment>,
    pub plus: bool,
    pub alternate: bool,
    pub zero: bool,
    /// `x?`
    pub lower_hex: bool,
    /// `X?`
    pub upper_hex: bool,
    pub width: Option<usize>,
    pub precision: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

impl Spec {
    pub const PLAIN: Spec = Spec {
        fill: ' ',
        align: None,
        plus: false,
        alternate: false,
        zero: false,
        lower_hex: false,
        upper_hex: false,
        width: None,
        precision: None,
    };
}

impl<'a> Arguments<'a> {
    pub fn as_str(&self) -> Option<&'a str> {
        match self.parts {
            [] => Some(""),
            [Part::Text(text)] => Some(*text),
            _ => None,
        }
    }
}

pub fn write(out: &mut dyn Write, arguments: Arguments<'_>) -> Result {
    let mut index = 0;
    while index < arguments.parts.len() {
        match arguments.parts[index] {
            Part::Text(text) => out.write_str(text)?,
            Part::Value(value, spec) => Display::fmt(value, &mut Formatter { out, spec })?,
        }
        index += 1;
    }
    Ok(())
}

impl Display for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write(f.out, *self)
    }
}

impl Debug for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write(f.out, *self)
    }
}
