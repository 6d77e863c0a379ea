mod entry;
mod iter;
mod map;
mod pages;

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{
    IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values, ValuesMut,
};
pub use self::map::BTreeMap;
