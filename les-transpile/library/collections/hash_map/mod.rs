mod entry;
mod iter;
mod map;
mod table;

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{
    Drain, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Values, ValuesMut,
};
pub use self::map::HashMap;
pub use crate::hash::{DefaultHasher, RandomState};
