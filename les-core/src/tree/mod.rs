//! Loyc trees: small immutable nodes in an arena.

mod builder;
pub mod carry;
mod comment;
mod compare;
mod interner;
mod literal;
mod name;
mod node;
mod rewrite;
mod style;
mod sym;

pub use builder::{Arena, Builder};
pub use comment::{Comment, Placement};
pub use literal::{Literal, Spelling};
pub use name::Name;
pub use node::{Call, Kind, Node};
pub use rewrite::{Map, Output, Rewrite, any_node};
pub use style::{Notation, Style};
pub use sym::Sym;
