//! The third stage: what the user wrote becomes core trees, such as `#fn` and `#var`.

pub(crate) mod flow;
pub(crate) mod forms;
pub(crate) mod prelude;
pub(crate) mod resolve;
