//! Finding source files and writing generated ones, for the command line and for build scripts.

mod errors;
mod links;
mod plan;
#[cfg(feature = "cli")]
mod saved;
mod walk;
mod write;

pub(crate) use links::real_path;
pub(crate) use plan::{Guard, mirror};
pub(crate) use walk::{Found, SourceFile, find_sources};
pub(crate) use write::{with_banner, write_if_changed};
#[cfg(feature = "cli")]
pub(crate) use {
    links::follow,
    saved::Saved,
    walk::{is_hidden, is_source},
    write::{check_is_generated, holds, replace_unless_changed},
};
