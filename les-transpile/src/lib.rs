//! A pattern-matching macro processor that turns LES into Rust, C or C#.

mod emit;
mod engine;
mod forms;
