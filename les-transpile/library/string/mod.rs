mod decode;
mod drain;
mod string;

pub use self::decode::{FromUtf8Error, FromUtf16Error};
pub use self::drain::Drain;
pub use self::string::String;
use crate::fmt::Display;

pub type ParseError = crate::convert::Infallible;

pub trait ToString {
    fn to_string(&self) -> String;
}

impl<T: Display + ?Sized> ToString for T {
    fn to_string(&self) -> String {
        format!("{self}")
    }
}
