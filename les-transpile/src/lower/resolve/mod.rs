//! What a name in a core tree refers to.

mod declarations;
#[cfg(feature = "portable")]
mod scopes;

pub(crate) use declarations::{Declarations, takes_mutable_self};
#[cfg(feature = "portable")]
pub(crate) use scopes::Scopes;
