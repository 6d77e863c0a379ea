#![doc = include_str!("../README.md")]

#[cfg(feature = "build")]
mod build_script;
#[cfg(feature = "portable")]
mod c;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "portable")]
mod csharp;
#[cfg(feature = "portable")]
mod curly;
mod emit;
mod engine;
#[cfg(feature = "build")]
mod files;
mod forms;
mod message;
mod parallel;
mod pipeline;
#[cfg(feature = "portable")]
mod portable;
mod prelude;
mod rust;
#[cfg(feature = "rust-reader")]
mod rust_reader;
mod standard;
#[cfg(feature = "tokens")]
#[doc(hidden)]
pub mod tokens;
mod transpiler;

pub use engine::{Context, Macro, Outcome};
pub use les_core::{
    Builder, Call, Capture, Captures, Comment, Diagnostic, Edit, Kind, Label, Limit, Literal, Name,
    Node, Pattern, Placement, Severity, Span, Syntax,
};
pub use message::{Message, Place};
pub use pipeline::{Error, Input, Language, Output, Target};
pub use transpiler::Transpiler;
