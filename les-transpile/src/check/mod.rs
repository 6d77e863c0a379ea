//! The fourth stage, for C and C# only: core trees become a [`typed`] tree, whose types are inferred
//! as Rust infers them.
#![allow(dead_code)]

pub(crate) mod flat;
pub(crate) mod names;
mod number;
#[cfg(feature = "portable")]
pub(crate) mod subset;
pub(crate) mod typed;
pub(crate) mod types;

pub(crate) use number::Number;

/// The language that a program is checked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    C,
    CSharp,
}

impl Dialect {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::C => "C",
            Dialect::CSharp => "C#",
        }
    }
}
