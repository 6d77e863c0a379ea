mod deque;
mod iter;

pub use self::deque::VecDeque;
pub use self::iter::{Drain, IntoIter, Iter, IterMut};
