//! The C and C# back ends, and what they do alike.
//!
//! [`whole`] gathers the flat functions that a program needs. [`statements`] writes their control
//! flow, and asks a back end for what differs.

pub(crate) mod c;
pub(crate) mod csharp;
pub(crate) mod curly;
mod names;
mod statements;
mod whole;

use names::Reach;
