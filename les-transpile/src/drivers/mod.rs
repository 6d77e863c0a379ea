//! The callers of the pipeline. They do the I/O.

#[cfg(feature = "build")]
mod build_script;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "build")]
mod files;
#[cfg(feature = "cli")]
mod lsp;
#[cfg(feature = "tokens")]
pub mod proc_macro;
#[cfg(feature = "cli")]
mod signals;
