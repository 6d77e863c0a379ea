//! The prelude, the Rust back end and the Rust reader.

mod canonical;
mod round_trip;
