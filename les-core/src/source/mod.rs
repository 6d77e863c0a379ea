//! Source text, spans that point into it, and messages about those.

mod diagnostic;
mod lines;
mod marks;
mod provenance;
mod sources;
mod span;

pub use diagnostic::{Diagnostic, Edit, Label, Severity};
pub use marks::{Mark, Names};
pub use provenance::Provenance;
pub use sources::{Expansion, Location, Source, Sources};
pub use span::Span;
