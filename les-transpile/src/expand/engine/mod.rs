//! The macro engine: it finds the macros that want a node, and puts their results in its place.
//!
//! [`walk`] is the traversal, which the prelude shares. [`Context`] runs the user's macros on it.

mod ancestors;
mod border;
mod budget;
mod context;
mod declared;
mod definition;
mod dependencies;
mod dispatch;
mod errors;
mod files;
mod forks;
mod forwarded;
mod fresh;
#[cfg(all(feature = "tokens", feature = "comptime"))]
mod frozen;
mod macros;
mod natives;
pub(crate) mod now;
mod pastes;
mod placing;
mod rest;
mod scope;
mod session;
mod setup;
mod statements;
pub(crate) mod template;
mod trace;
pub(crate) mod walk;

pub use context::Context;
pub(crate) use definition::{Definition, Mode, Priority, Traits};
pub(crate) use errors::{brief, with_mismatch};
#[cfg(feature = "comptime")]
pub(crate) use fresh::FreshNumbers;
#[cfg(all(feature = "tokens", feature = "comptime"))]
pub(crate) use frozen::Frozen;
pub use macros::{Macro, Outcome};
pub(crate) use macros::{Native, Provider};
pub(crate) use now::{has_forms, is_declaration};
#[cfg(feature = "comptime")]
pub(crate) use placing::only_looks_alike;
pub(crate) use session::Expanded;
pub(crate) use setup::{Files, Prelude, Setup};
pub(crate) use trace::Sighting;
