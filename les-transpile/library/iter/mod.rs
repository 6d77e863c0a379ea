mod adapters;
mod consume;
mod iterator;
mod sources;
mod step;
mod sum;
mod traits;

pub use self::adapters::chain::Chain;
pub use self::adapters::cloned::Cloned;
pub use self::adapters::copied::Copied;
pub use self::adapters::cycle::Cycle;
pub use self::adapters::enumerate::Enumerate;
pub use self::adapters::filter::Filter;
pub use self::adapters::filter_map::FilterMap;
pub use self::adapters::flatten::{FlatMap, Flatten};
pub use self::adapters::fuse::Fuse;
pub use self::adapters::inspect::Inspect;
pub use self::adapters::map::Map;
pub use self::adapters::map_while::MapWhile;
pub use self::adapters::peekable::Peekable;
pub use self::adapters::rev::Rev;
pub use self::adapters::scan::Scan;
pub use self::adapters::skip::Skip;
pub use self::adapters::skip_while::SkipWhile;
pub use self::adapters::step_by::StepBy;
pub use self::adapters::take::Take;
pub use self::adapters::take_while::TakeWhile;
pub(crate) use self::adapters::until_failure::UntilFailure;
pub use self::adapters::zip::Zip;
pub use self::iterator::Iterator;
pub use self::sources::{
    Empty, FromFn, Once, OnceWith, Repeat, RepeatN, RepeatWith, Successors, chain, empty, from_fn,
    once, once_with, repeat, repeat_n, repeat_with, successors, zip,
};
pub(crate) use self::step::Step;
pub use self::sum::{Product, Sum};
pub use self::traits::{
    DoubleEndedIterator, ExactSizeIterator, Extend, FromIterator, FusedIterator, IntoIterator,
};
