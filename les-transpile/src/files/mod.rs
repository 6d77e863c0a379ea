//! Finding source files and writing generated ones, for the command line and for build scripts.

mod errors;
mod plan;
mod walk;
mod write;

pub(crate) use plan::{Guard, mirror};
pub(crate) use walk::{Found, SourceFile, find_sources, is_source};
pub(crate) use write::{banner, holds, write_if_changed};
