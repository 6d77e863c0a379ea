mod drain;
mod into_iter;
mod vec;

pub use self::drain::{Drain, ExtractIf, Splice};
pub use self::into_iter::IntoIter;
pub use self::vec::Vec;
