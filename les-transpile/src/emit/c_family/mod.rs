//! The C and C# back ends, and what they do alike.
//!
//! The typed tree is flattened into [`flat`] statements, in which no expression holds control flow
//! and the order of evaluation is fixed. [`Backend`] writes those out, and asks its implementer for
//! what differs.

mod backend;
pub(crate) mod c;
pub(crate) mod csharp;
pub(crate) mod curly;
pub(crate) mod flat;
mod flatten;
mod names;
mod schedule;
#[allow(dead_code)]
mod statements;
#[allow(dead_code)]
mod whole;

pub(crate) use backend::{Backend, Body};
pub(crate) use names::{Globals, ItemNames, Reach};
pub(crate) use schedule::{BatchWriter, translate};
