pub mod binary_heap;
pub mod btree_map;
pub mod btree_set;
mod halves;
pub mod hash_map;
pub mod hash_set;
mod try_reserve_error;
pub mod vec_deque;

pub use self::binary_heap::BinaryHeap;
pub use self::btree_map::BTreeMap;
pub use self::btree_set::BTreeSet;
pub use self::hash_map::HashMap;
pub use self::hash_set::HashSet;
pub use self::try_reserve_error::TryReserveError;
pub use self::vec_deque::VecDeque;
pub use crate::ops::Bound;
