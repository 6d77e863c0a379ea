//! The first stage: text becomes trees. `les-core` has the readers of LES and its relatives.

pub(crate) mod canonical;
pub(crate) mod edition;
pub(crate) mod parts;
pub(crate) mod rust;
