//! The fourth stage, for C and C# only: core trees become a [`typed`] tree, whose types are inferred
//! as Rust infers them.

pub(crate) mod analysis;
pub(crate) mod constant;
pub(crate) mod errors;
pub(crate) mod infer;
mod number;
pub(crate) mod program;
pub(crate) mod subset;
pub(crate) mod typed;
pub(crate) mod types;

pub(crate) use number::Number;
