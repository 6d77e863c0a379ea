#![doc = include_str!("../README.md")]

mod chars;
#[cfg(feature = "serde")]
mod config;
mod decode;
mod format;
mod limits;
mod operator;
mod path;
mod pattern;
mod print;
mod quote;
mod read;
mod snippets;
mod source;
mod stack;
mod syntax;
mod tree;

#[cfg(feature = "serde")]
pub use config::{Code, ConfigError, from_str, to_string};
pub use decode::{DecodeError, decode};
pub use format::format;
pub use limits::{Limit, Limits};
pub use pattern::{Capture, Captures, Pattern};
pub use print::print;
pub use quote::ToNode;
pub use read::{Parsed, parse};
pub use source::{Diagnostic, Edit, Expansion, Label, Location, Severity, Source, Sources, Span};
pub use syntax::Syntax;
pub use tree::{Arena, Builder, Call, Comment, Kind, Literal, Name, Node, Placement};

/// What the other `les` crates need and users do not. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::format::settle_comments;
    pub use crate::pattern::{Matcher, Mismatch, Paths, PatternIndex, Variable};
    pub use crate::print::{print_with, wants_parens};
    pub use crate::read::{explain_habits, is_old_operator_name};
    pub use crate::source::{Mark, Names, Provenance};
    pub use crate::stack::{NO_STACK, deep, with_stack};
    pub use crate::tree::{Map, Notation, Output, Rewrite, Spelling, Style, Sym, any_node, carry};

    /// The two groupings of a path.
    pub mod path {
        pub use crate::path::{as_null_dot, is_path, pin, regroup, sink};
    }
}
