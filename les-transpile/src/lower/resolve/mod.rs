//! What a name in a core tree refers to.

mod declarations;

pub(crate) use declarations::{Declarations, takes_mutable_self};
