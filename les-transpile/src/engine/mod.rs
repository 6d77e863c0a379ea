//! The macro engine.

pub(crate) mod walk;
