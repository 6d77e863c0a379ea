//! One input's way through the stages: what goes in, the order of the stages, and what comes out.

#[cfg(feature = "portable")]
mod crates;
mod errors;
#[cfg(feature = "comptime")]
pub(crate) mod evaluate;
mod expand;
mod input;
mod job;
mod language;
#[cfg(all(feature = "tokens", feature = "comptime"))]
mod library;
mod output;
mod settings;
mod showing;

#[cfg(feature = "cli")]
pub(crate) use crates::TEST_INDEX;
pub(crate) use expand::Purpose;
pub use input::Input;
pub(crate) use job::Job;
#[cfg(feature = "tokens")]
pub(crate) use job::{Loaded, Staged};
pub use language::{Language, Target};
#[cfg(all(feature = "tokens", feature = "comptime"))]
pub(crate) use library::{Checking, Library, Store};
pub use output::{Error, Output};
pub(crate) use settings::Settings;
