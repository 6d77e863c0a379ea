//! The portable subset: what the C and C# back ends do alike.
//!
//! Core trees are checked into a [`typed`] tree, whose types are inferred as Rust infers them. That
//! is flattened into [`flat`] statements, in which no expression holds control flow and the order of
//! evaluation is fixed. [`Backend`] writes those out, and asks its implementer for what differs.

mod analysis;
mod backend;
mod check;
mod constant;
mod errors;
pub(crate) mod flat;
mod flatten;
mod infer;
mod names;
mod number;
pub(crate) mod program;
mod schedule;
mod typed;
pub(crate) mod types;

pub(crate) use backend::{Backend, Body};
pub(crate) use names::{Globals, ItemNames, Reach};
pub(crate) use number::Number;
pub(crate) use schedule::{BatchWriter, translate};
