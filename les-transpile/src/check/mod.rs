//! The fourth stage, for C, C# and the code that runs during expansion: core trees become a [`typed`]
//! tree, whose types are inferred as Rust infers them, and that becomes the [`flat`] form.
#![cfg_attr(not(feature = "portable"), allow(dead_code))]

pub(crate) mod comptime;
pub(crate) mod errors;
pub(crate) mod eval;
pub(crate) mod flat;
mod infer;
pub(crate) mod input;
mod lang;
mod library;
pub(crate) mod names;
mod number;
mod program;
pub(crate) mod specialise;
pub(crate) mod traits;
pub(crate) mod typed;
pub(crate) mod types;
mod whole;

pub(crate) use lang::Lang;
pub(crate) use number::Number;
pub(crate) use program::{CrateOptions, Failed, Program};

pub(crate) use crate::read::edition::Edition;

/// The language that a program is checked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    C,
    CSharp,
}
