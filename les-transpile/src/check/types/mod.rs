//! Types, and the types of what a program declares.

mod numbers;
mod ty;

pub(crate) use numbers::{Float, Int};
pub(crate) use ty::{Instance, Ty};
