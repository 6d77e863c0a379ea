pub(crate) mod algorithms;
mod chunks;
mod escape;
pub(crate) mod index;
mod iter;
mod join;
pub(crate) mod sort;
mod split;

pub(crate) use self::chunks::Mutable;
pub use self::chunks::{
    ChunkBy, Chunks, ChunksExact, ChunksExactMut, ChunksMut, RChunks, RChunksExact, RChunksMut,
    Windows,
};
pub use self::escape::EscapeAscii;
pub use self::index::{GetDisjointMutError, SliceIndex};
pub use self::iter::{Iter, IterMut};
pub(crate) use self::join::{Concat, Join};
pub use self::split::{RSplit, RSplitN, Split, SplitInclusive, SplitMut, SplitN};
use crate::intrinsics;

pub fn from_ref<T>(value: &T) -> &[T] {
    intrinsics::slice_from_ref(value)
}
pub fn from_mut<T>(value: &mut T) -> &mut [T] {
    intrinsics::slice_from_mut(value)
}
