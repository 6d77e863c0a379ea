//! Source text, and spans that point into it.

mod lines;
mod sources;
mod span;

pub use sources::{Expansion, Location, Source, Sources};
pub use span::Span;
