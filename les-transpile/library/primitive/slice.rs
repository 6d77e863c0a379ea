use crate::cmp::Ordering;
use crate::ops::{Index, IndexMut, RangeBounds};
use crate::slice::{
    ChunkBy, Chunks, ChunksExact, ChunksExactMut, ChunksMut, Concat, EscapeAscii,
    GetDisjointMutError, Iter, IterMut, Join, Mutable, RChunks, RChunksExact, RChunksMut, RSplit,
    RSplitN, SliceIndex, Split, SplitInclusive, SplitMut, SplitN, Windows, algorithms, index, sort,
};
use crate::{intrinsics, mem};

impl<T> [T] {
    pub fn len(&self) -> usize {
        intrinsics::len(self)
    }
    pub fn is_empty(&self) -> bool {
        intrinsics::len(self) == 0
    }
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { rest: self }
    }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut { rest: self }
    }
    pub fn get<I: SliceIndex<[T]>>(&self, index: I) -> Option<&I::Output> {
        if index.fits(self) { Some(index.of(self)) } else { None }
    }
    pub fn get_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> Option<&mut I::Output> {
        if index.fits(self) { Some(index.of_mut(self)) } else { None }
    }
    pub unsafe fn get_unchecked<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output {
        index.of(self)
    }
    pub unsafe fn get_unchecked_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self)
    }
    pub fn first(&self) -> Option<&T> {
        if self.is_empty() { None } else { Some(&self[0]) }
    }
    pub fn first_mut(&mut self) -> Option<&mut T> {
        if self.is_empty() { None } else { Some(&mut self[0]) }
    }
    pub fn last(&self) -> Option<&T> {
        if self.is_empty() { None } else { Some(&self[self.len() - 1]) }
    }
    pub fn last_mut(&mut self) -> Option<&mut T> {
        if self.is_empty() { None } else { Some(&mut self[self.len() - 1]) }
    }
    pub fn split_first(&self) -> Option<(&T, &[T])> {
        Some((self.first()?, &self[1..]))
    }
    pub fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        Some((self.first_mut()?, &mut self[1..]))
    }
    pub fn split_last(&self) -> Option<(&T, &[T])> {
        Some((self.last()?, &self[..self.len() - 1]))
    }
    pub fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        Some((self.last_mut()?, &mut self[..self.len() - 1]))
    }
    pub fn split_at(&self, mid: usize) -> (&[T], &[T]) {
        assert!(mid <= self.len(), "mid > len");
        (intrinsics::sub_slice(self, 0, mid), intrinsics::sub_slice(self, mid, self.len()))
    }
    pub fn split_at_mut(&mut self, mid: usize) -> (&mut [T], &mut [T]) {
        let (left, right) = self.split_at(mid);
        (intrinsics::slice_as_mut(left), intrinsics::slice_as_mut(right))
    }
    pub fn split_at_checked(&self, mid: usize) -> Option<(&[T], &[T])> {
        if mid <= self.len() { Some(self.split_at(mid)) } else { None }
    }
    pub fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut [T], &mut [T])> {
        if mid <= self.len() { Some(self.split_at_mut(mid)) } else { None }
    }
    pub unsafe fn split_at_unchecked(&self, mid: usize) -> (&[T], &[T]) {
        self.split_at(mid)
    }
    pub fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let (first, rest) = self.split_first()?;
        *self = rest;
        Some(first)
    }
    pub fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let (last, rest) = self.split_last()?;
        *self = rest;
        Some(last)
    }
    pub fn get_disjoint_mut<const N: usize>(
        &mut self,
        indices: [usize; N],
    ) -> Result<[&mut T; N], GetDisjointMutError> {
        index::disjoint(&indices, self.len())?;
        Ok(indices.map(|index| &mut self[index]))
    }

    pub fn as_array<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() == N { Some(&*intrinsics::slice_as_array(self)) } else { None }
    }
    pub fn as_mut_array<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        if self.len() == N { Some(intrinsics::slice_as_array(self)) } else { None }
    }
    pub fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        self.get(..N)?.as_array()
    }
    pub fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        self.get_mut(..N)?.as_mut_array()
    }
    pub fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        self[self.len().checked_sub(N)?..].as_array()
    }
    pub fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> {
        Some((self.first_chunk()?, &self[N..]))
    }
    pub fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])> {
        Some((&self[..self.len().checked_sub(N)?], self.last_chunk()?))
    }
    pub fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        self[self.len().checked_sub(N)?..].as_mut_array()
    }
    pub fn split_first_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T; N], &mut [T])> {
        Some((self.first_chunk_mut()?, &mut self[N..]))
    }
    pub fn split_last_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T], &mut [T; N])> {
        Some((&mut self[..self.len().checked_sub(N)?], self.last_chunk_mut()?))
    }

    pub fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest: self, size }
    }
    pub fn array_windows<const N: usize>(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[T; N]> + ExactSizeIterator + Clone {
        self.windows(N).map(|window| &*intrinsics::slice_as_array::<T, N>(window))
    }
    pub fn chunks(&self, size: usize) -> Chunks<'_, T> {
        Chunks::new(self, size)
    }
    pub fn chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
        Mutable(self.chunks(size))
    }
    pub fn chunks_exact(&self, size: usize) -> ChunksExact<'_, T> {
        ChunksExact::new(self, size)
    }
    pub fn chunks_exact_mut(&mut self, size: usize) -> ChunksExactMut<'_, T> {
        Mutable(self.chunks_exact(size))
    }
    pub fn rchunks(&self, size: usize) -> RChunks<'_, T> {
        RChunks(self.chunks(size))
    }
    pub fn rchunks_mut(&mut self, size: usize) -> RChunksMut<'_, T> {
        Mutable(self.rchunks(size))
    }
    pub fn rchunks_exact(&self, size: usize) -> RChunksExact<'_, T> {
        RChunksExact::new(self, size)
    }
    pub fn rchunks_exact_mut(&mut self, size: usize) -> Mutable<RChunksExact<'_, T>> {
        Mutable(self.rchunks_exact(size))
    }
    pub fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, together: F) -> ChunkBy<'_, T, F> {
        ChunkBy { rest: self, together }
    }
    pub fn chunk_by_mut<F: FnMut(&T, &T) -> bool>(
        &mut self,
        together: F,
    ) -> Mutable<ChunkBy<'_, T, F>> {
        Mutable(self.chunk_by(together))
    }
    pub fn split<F: FnMut(&T) -> bool>(&self, is_separator: F) -> Split<'_, T, F> {
        Split { rest: Some(self), is_separator }
    }
    pub fn split_mut<F: FnMut(&T) -> bool>(&mut self, is_separator: F) -> SplitMut<'_, T, F> {
        Mutable(self.split(is_separator))
    }
    pub fn split_inclusive<F: FnMut(&T) -> bool>(
        &self,
        is_separator: F,
    ) -> SplitInclusive<'_, T, F> {
        SplitInclusive { rest: self, is_separator }
    }
    pub fn rsplit<F: FnMut(&T) -> bool>(&self, is_separator: F) -> RSplit<'_, T, F> {
        self.split(is_separator).rev()
    }
    pub fn splitn<F: FnMut(&T) -> bool>(&self, count: usize, is_separator: F) -> SplitN<'_, T, F> {
        SplitN { split: self.split(is_separator), count }
    }
    pub fn rsplitn<F: FnMut(&T) -> bool>(
        &self,
        count: usize,
        is_separator: F,
    ) -> RSplitN<'_, T, F> {
        RSplitN { split: self.split(is_separator), count }
    }
    pub fn split_inclusive_mut<F: FnMut(&T) -> bool>(
        &mut self,
        is_separator: F,
    ) -> Mutable<SplitInclusive<'_, T, F>> {
        Mutable(self.split_inclusive(is_separator))
    }
    pub fn rsplit_mut<F: FnMut(&T) -> bool>(
        &mut self,
        is_separator: F,
    ) -> Mutable<RSplit<'_, T, F>> {
        Mutable(self.rsplit(is_separator))
    }
    pub fn splitn_mut<F: FnMut(&T) -> bool>(
        &mut self,
        count: usize,
        is_separator: F,
    ) -> Mutable<SplitN<'_, T, F>> {
        Mutable(self.splitn(count, is_separator))
    }
    pub fn rsplitn_mut<F: FnMut(&T) -> bool>(
        &mut self,
        count: usize,
        is_separator: F,
    ) -> Mutable<RSplitN<'_, T, F>> {
        Mutable(self.rsplitn(count, is_separator))
    }

    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        for item in self {
            if *item == *wanted {
                return true;
            }
        }
        false
    }
    pub fn starts_with(&self, prefix: &[T]) -> bool
    where
        T: PartialEq,
    {
        prefix.len() <= self.len() && *prefix == self[..prefix.len()]
    }
    pub fn ends_with(&self, suffix: &[T]) -> bool
    where
        T: PartialEq,
    {
        suffix.len() <= self.len() && *suffix == self[self.len() - suffix.len()..]
    }
    pub fn strip_prefix<P: AsRef<[T]> + ?Sized>(&self, prefix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let prefix = P::as_ref(prefix);
        if self.starts_with(prefix) { Some(&self[prefix.len()..]) } else { None }
    }
    pub fn strip_suffix<P: AsRef<[T]> + ?Sized>(&self, suffix: &P) -> Option<&[T]>
    where
        T: PartialEq,
    {
        let suffix = P::as_ref(suffix);
        if self.ends_with(suffix) { Some(&self[..self.len() - suffix.len()]) } else { None }
    }
    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|item| T::cmp(item, wanted))
    }
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(
        &'a self,
        compare: F,
    ) -> Result<usize, usize> {
        algorithms::binary_search(self, compare)
    }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        wanted: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|item| B::cmp(&key(item), wanted))
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, is_before: P) -> usize {
        algorithms::partition_point(self, is_before)
    }

    pub fn sort(&mut self)
    where
        T: Ord,
    {
        sort::stable(self, &mut T::lt);
    }
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::stable(self, &mut |a: &T, b: &T| compare(a, b).is_lt());
    }
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::stable(self, &mut |a: &T, b: &T| key(a) < key(b));
    }
    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        sort::by_cached_key(self, key);
    }
    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        sort::unstable(self, &mut T::lt);
    }
    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::unstable(self, &mut |a: &T, b: &T| compare(a, b).is_lt());
    }
    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::unstable(self, &mut |a: &T, b: &T| key(a) < key(b));
    }
    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        self.select_nth_unstable_by(index, T::cmp)
    }
    pub fn select_nth_unstable_by<F: FnMut(&T, &T) -> Ordering>(
        &mut self,
        index: usize,
        compare: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        self.sort_unstable_by(compare);
        (&mut self[..index], &mut self[index], &mut self[index + 1..])
    }
    pub fn select_nth_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(
        &mut self,
        index: usize,
        mut key: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        self.select_nth_unstable_by(index, |a, b| K::cmp(&key(a), &key(b)))
    }
    pub fn is_sorted(&self) -> bool
    where
        T: PartialOrd,
    {
        self.iter().is_sorted()
    }
    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut in_order: F) -> bool {
        self.iter().is_sorted_by(|a, b| in_order(*a, *b))
    }
    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, key: F) -> bool {
        self.iter().is_sorted_by_key(key)
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        mem::swap(&mut self[a], &mut self[b]);
    }
    pub fn reverse(&mut self) {
        for index in 0..self.len() / 2 {
            self.swap(index, self.len() - 1 - index);
        }
    }
    pub fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len(), "assertion failed: mid <= self.len()");
        self[..mid].reverse();
        self[mid..].reverse();
        self.reverse();
    }
    pub fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len(), "assertion failed: k <= self.len()");
        self.rotate_left(self.len() - k);
    }
    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        algorithms::fill(self, value);
    }
    pub fn fill_with<F: FnMut() -> T>(&mut self, mut f: F) {
        for item in self {
            *item = f();
        }
    }
    pub fn copy_from_slice(&mut self, source: &[T])
    where
        T: Copy,
    {
        if self.len() != source.len() {
            index::lengths_differ(self.len(), source.len());
        }
        intrinsics::copy(source, self);
    }
    pub fn clone_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        assert!(self.len() == source.len(), "destination and source slices have different lengths");
        for index in 0..self.len() {
            T::clone_from(&mut self[index], &source[index]);
        }
    }
    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        for index in 0..self.len() {
            mem::swap(&mut self[index], &mut other[index]);
        }
    }
    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, to: usize)
    where
        T: Copy,
    {
        let (start, end) = index::bounds(&source, self.len());
        assert!(to <= self.len() - (end - start), "dest is out of bounds");
        intrinsics::copy(intrinsics::sub_slice(self, start, end), &mut self[to..]);
    }

    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let mut items = Vec::with_capacity(self.len());
        items.extend_from_slice(self);
        items
    }
    pub fn into_vec(self: Box<Self>) -> Vec<T> {
        let memory = Box::leak(self);
        Vec::from_memory(memory, memory.len())
    }
    pub fn repeat(&self, count: usize) -> Vec<T>
    where
        T: Copy,
    {
        algorithms::repeat(self, count)
    }
    pub fn concat<Item: ?Sized>(&self) -> <[T] as Concat<Item>>::Output
    where
        [T]: Concat<Item>,
    {
        Concat::concat(self)
    }
    pub fn join<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        Join::join(self, separator)
    }
    pub fn connect<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        Join::join(self, separator)
    }
}

impl [u8] {
    pub fn is_ascii(&self) -> bool {
        self.iter().all(u8::is_ascii)
    }
    pub fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.len() == other.len()
            && (0..self.len()).all(|index| self[index].eq_ignore_ascii_case(&other[index]))
    }
    pub fn make_ascii_uppercase(&mut self) {
        for byte in self {
            byte.make_ascii_uppercase();
        }
    }
    pub fn make_ascii_lowercase(&mut self) {
        for byte in self {
            byte.make_ascii_lowercase();
        }
    }
    pub fn to_ascii_uppercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_uppercase).collect()
    }
    pub fn to_ascii_lowercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_lowercase).collect()
    }
    pub fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }
    pub fn trim_ascii_start(&self) -> &[u8] {
        &self[self.iter().take_while(|byte| byte.is_ascii_whitespace()).count()..]
    }
    pub fn trim_ascii_end(&self) -> &[u8] {
        &self
            [..self.len() - self.iter().rev().take_while(|byte| byte.is_ascii_whitespace()).count()]
    }
    pub fn escape_ascii(&self) -> EscapeAscii<'_> {
        EscapeAscii::new(self)
    }
}

impl<T, I: SliceIndex<[T]>> Index<I> for [T] {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output {
        index.of(self)
    }
}
impl<T, I: SliceIndex<[T]>> IndexMut<I> for [T] {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self)
    }
}
impl<'a, T> IntoIterator for &'a [T] {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        Iter { rest: self }
    }
}
impl<'a, T> IntoIterator for &'a mut [T] {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        IterMut { rest: self }
    }
}
impl<T> AsRef<[T]> for [T] {
    fn as_ref(&self) -> &[T] {
        self
    }
}
impl<T> AsMut<[T]> for [T] {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}
impl<T> Default for &[T] {
    fn default() -> Self {
        intrinsics::allocate::<T>(0)
    }
}
impl<T> Default for &mut [T] {
    fn default() -> Self {
        intrinsics::allocate::<T>(0)
    }
}
impl<T: Clone> ToOwned for [T] {
    type Owned = Vec<T>;
    fn to_owned(&self) -> Vec<T> {
        self.to_vec()
    }
}

impl<T: PartialEq<U>, U> PartialEq<[U]> for [T] {
    fn eq(&self, other: &[U]) -> bool {
        if self.len() != other.len() {
            return false;
        }
        for index in 0..self.len() {
            if self[index] != other[index] {
                return false;
            }
        }
        true
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for [T] {
    fn eq(&self, other: &[U; N]) -> bool {
        *self == *other.as_slice()
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for &[T] {
    fn eq(&self, other: &[U; N]) -> bool {
        **self == *other.as_slice()
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for &mut [T] {
    fn eq(&self, other: &[U; N]) -> bool {
        **self == *other.as_slice()
    }
}
impl<T: Eq> Eq for [T] {}
impl<T: PartialOrd> PartialOrd for [T] {
    fn partial_cmp(&self, other: &[T]) -> Option<Ordering> {
        algorithms::partial_cmp(self, other)
    }
}
impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        algorithms::cmp(self, other)
    }
}
