//! The `les` binary, run as people and build systems run it.

mod builds;
mod commands;
mod encodings;
mod libraries;
mod limits;
mod lsp;
mod messages;
mod outputs;
mod rewrite;
mod run;
mod sandbox;
mod signals;
mod syntaxes;
