//! The second stage: macros rewrite the trees that were read.

pub(crate) mod engine;
pub(crate) mod hygiene;
pub(crate) mod standard;
pub(crate) mod surface;
