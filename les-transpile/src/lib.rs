#![doc = include_str!("../README.md")]

#[cfg(feature = "comptime")]
mod check;
mod drivers;
mod emit;
mod expand;
mod lower;
mod message;
#[cfg(test)]
mod order;
mod parallel;
mod pipeline;
#[cfg(feature = "comptime")]
#[cfg_attr(not(feature = "portable"), allow(dead_code))]
mod pool;
mod read;
mod transpiler;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use drivers::cli;
#[cfg(feature = "tokens")]
#[doc(hidden)]
pub use drivers::proc_macro as tokens;
#[cfg(feature = "rewrite")]
#[doc(hidden)]
pub use emit::patch;
pub use expand::engine::{Context, Macro, Outcome};
pub use les_core::{
    Builder, Call, Capture, Captures, Comment, Diagnostic, Edit, Kind, Label, Limit, Literal, Name,
    Node, Pattern, Placement, Severity, Span, Syntax,
};
pub use message::{Message, Place};
pub use pipeline::{Error, Input, Language, Output, Target};
pub use transpiler::Transpiler;

/// What the benchmarks and the fuzzers need and users do not. It may change in any release.
#[doc(hidden)]
pub mod internal {
    use les_core::{Arena, Diagnostic, Limits, Node, Source};

    #[cfg(feature = "comptime")]
    pub use crate::pipeline::evaluate::{Evaluation, evaluate};
    use crate::read::rust::{Holds, read};

    /// The items of a Rust file, and its errors.
    pub fn read_rust<'a>(arena: &'a Arena, source: Source<'a>) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
        read(arena, source, Holds::Items, &Limits::default())
    }
}
