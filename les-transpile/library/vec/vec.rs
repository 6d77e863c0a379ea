use crate::borrow::{Borrow, BorrowMut};
use crate::cmp::Ordering;
use crate::collections::TryReserveError;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Deref, DerefMut, Index, IndexMut, RangeBounds};
use crate::slice::{Iter, IterMut, SliceIndex, index};
use crate::vec::{Drain, ExtractIf, IntoIter, Splice};
use crate::{intrinsics, rt};

pub struct Vec<T> {
    pub(crate) memory: &'static mut [T],
    pub(crate) len: usize,
}

impl<T> Vec<T> {
    pub fn new() -> Vec<T> {
        Vec { memory: intrinsics::allocate(0), len: 0 }
    }
    pub fn with_capacity(capacity: usize) -> Vec<T> {
        Vec { memory: intrinsics::allocate(capacity), len: 0 }
    }
    pub(crate) fn from_memory(memory: &'static mut [T], len: usize) -> Vec<T> {
        Vec { memory, len }
    }
    pub fn len(&self) -> usize {
        self.len
    }
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
    pub fn capacity(&self) -> usize {
        intrinsics::len(self.memory)
    }
    pub fn as_slice(&self) -> &[T] {
        intrinsics::sub_slice(self.memory, 0, self.len)
    }
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        intrinsics::sub_slice_mut(self.memory, 0, self.len)
    }

    fn set_capacity(&mut self, capacity: usize) {
        let memory = intrinsics::allocate::<T>(capacity);
        intrinsics::copy(self.as_slice(), memory);
        intrinsics::free(self.memory);
        self.memory = memory;
    }
    fn grow(&mut self, more: usize) {
        assert!(more <= isize::MAX as usize - self.len, "capacity overflow");
        self.set_capacity((self.len + more).max(2 * self.capacity()).max(4));
    }
    pub fn reserve(&mut self, more: usize) {
        if more > self.capacity() - self.len {
            self.grow(more);
        }
    }
    pub fn reserve_exact(&mut self, more: usize) {
        if more > self.capacity() - self.len {
            self.set_capacity(self.len.checked_add(more).expect("capacity overflow"));
        }
    }
    pub fn try_reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        TryReserveError::check(self.len, more)?;
        Ok(self.reserve(more))
    }
    pub fn try_reserve_exact(&mut self, more: usize) -> Result<(), TryReserveError> {
        TryReserveError::check(self.len, more)?;
        Ok(self.reserve_exact(more))
    }
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }
    pub fn shrink_to(&mut self, least: usize) {
        if self.capacity() > least.max(self.len) {
            self.set_capacity(least.max(self.len));
        }
    }
    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        self.shrink_to_fit();
        Box(self.leak())
    }
    pub fn leak<'a>(self) -> &'a mut [T] {
        let items = intrinsics::slice_as_mut(self.as_slice());
        intrinsics::forget(self);
        items
    }

    pub fn push(&mut self, value: T) {
        if self.len == intrinsics::len(self.memory) {
            self.grow(1);
        }
        intrinsics::write(&mut self.memory[self.len], value);
        self.len += 1;
    }
    pub fn pop(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        Some(intrinsics::read(&self.memory[self.len]))
    }
    pub fn pop_if(&mut self, wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if wanted(self.last_mut()?) { self.pop() } else { None }
    }

    /// Moves the items from `from` on, so that they start at `to`. It drops none.
    pub(crate) fn move_tail(&mut self, from: usize, to: usize) {
        let len = self.len - from + to;
        intrinsics::copy(
            intrinsics::sub_slice(self.memory, from, self.len),
            intrinsics::sub_slice_mut(self.memory, to, len),
        );
        self.len = len;
    }
    /// Puts these very values at the end, with no clone.
    pub(crate) fn move_in(&mut self, items: &[T]) {
        self.reserve(items.len());
        intrinsics::copy(
            items,
            intrinsics::sub_slice_mut(self.memory, self.len, self.len + items.len()),
        );
        self.len += items.len();
    }
    /// As `move_in`, in place of the items from `start` to `end`, which are not dropped.
    pub(crate) fn move_over(&mut self, start: usize, end: usize, items: &[T]) {
        self.reserve(items.len().saturating_sub(end - start));
        self.move_tail(end, start + items.len());
        intrinsics::copy(items, intrinsics::sub_slice_mut(self.memory, start, self.len));
    }

    pub fn insert(&mut self, index: usize, value: T) {
        assert!(
            index <= self.len,
            "insertion index (is {index}) should be <= len (is {})",
            self.len
        );
        self.reserve(1);
        self.move_tail(index, index + 1);
        intrinsics::write(&mut self.memory[index], value);
    }
    pub fn remove(&mut self, index: usize) -> T {
        assert!(index < self.len, "removal index (is {index}) should be < len (is {})", self.len);
        let value = intrinsics::read(&self.memory[index]);
        self.move_tail(index + 1, index);
        value
    }
    pub fn swap_remove(&mut self, index: usize) -> T {
        assert!(
            index < self.len,
            "swap_remove index (is {index}) should be < len (is {})",
            self.len
        );
        self.len -= 1;
        self.memory.swap(index, self.len);
        intrinsics::read(&self.memory[self.len])
    }
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            intrinsics::drop_in_place(intrinsics::sub_slice_mut(self.memory, len, self.len));
            self.len = len;
        }
    }
    pub fn clear(&mut self) {
        self.truncate(0);
    }
    pub fn append(&mut self, other: &mut Vec<T>) {
        self.move_in(other.as_slice());
        other.len = 0;
    }
    pub fn split_off(&mut self, at: usize) -> Vec<T> {
        assert!(at <= self.len, "`at` split index (is {at}) should be <= len (is {})", self.len);
        let mut tail = Vec::with_capacity(self.len - at);
        tail.move_in(intrinsics::sub_slice(self.memory, at, self.len));
        self.len = at;
        tail
    }
    pub fn resize_with<F: FnMut() -> T>(&mut self, len: usize, mut f: F) {
        self.truncate(len);
        self.reserve(len - self.len);
        while self.len < len {
            self.push(f());
        }
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|item| keep(item));
    }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let len = self.len;
        self.len = 0;
        for index in 0..len {
            let mut item = intrinsics::read(&self.memory[index]);
            if keep(&mut item) {
                self.push(item);
            }
        }
    }
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|a, b| *a == *b);
    }
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|a, b| key(a) == key(b));
    }
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same: F) {
        let len = self.len;
        self.len = len.min(1);
        for index in 1..len {
            let mut item = intrinsics::read(&self.memory[index]);
            if !same(&mut item, &mut self.memory[self.len - 1]) {
                self.push(item);
            }
        }
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (start, end) = index::bounds(&range, self.len);
        Drain::new(self, start, end)
    }
    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(
        &mut self,
        range: R,
        with: I,
    ) -> Splice<'_, I::IntoIter> {
        Splice { drain: self.drain(range), with: with.into_iter() }
    }
    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(
        &mut self,
        range: R,
        wanted: F,
    ) -> ExtractIf<'_, T, F> {
        ExtractIf { drain: self.drain(range), wanted }
    }
}

impl<T: Clone> Vec<T> {
    pub fn resize(&mut self, len: usize, value: T) {
        if len <= self.len {
            return self.truncate(len);
        }
        self.reserve(len - self.len);
        for index in self.len..len - 1 {
            intrinsics::write(&mut self.memory[index], value.clone());
        }
        intrinsics::write(&mut self.memory[len - 1], value);
        self.len = len;
    }
    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.reserve(items.len());
        let room = intrinsics::sub_slice_mut(self.memory, self.len, self.len + items.len());
        for index in 0..items.len() {
            intrinsics::write(&mut room[index], T::clone(&items[index]));
        }
        self.len += items.len();
    }
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        let (start, end) = index::bounds(&range, self.len);
        self.reserve(end - start);
        self.extend_from_slice(intrinsics::sub_slice(self.memory, start, end));
    }
}

impl<T> Drop for Vec<T> {
    fn drop(&mut self) {
        intrinsics::drop_in_place(self.as_mut_slice());
        intrinsics::free(self.memory);
    }
}
impl<T> Deref for Vec<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        intrinsics::sub_slice(self.memory, 0, self.len)
    }
}
impl<T> DerefMut for Vec<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        intrinsics::sub_slice_mut(self.memory, 0, self.len)
    }
}
impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output {
        index.of(self.as_slice())
    }
}
impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self.as_mut_slice())
    }
}
impl<T> AsRef<[T]> for Vec<T> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}
impl<T> AsRef<Vec<T>> for Vec<T> {
    fn as_ref(&self) -> &Vec<T> {
        self
    }
}
impl<T> AsMut<[T]> for Vec<T> {
    fn as_mut(&mut self) -> &mut [T] {
        self.as_mut_slice()
    }
}
impl<T> AsMut<Vec<T>> for Vec<T> {
    fn as_mut(&mut self) -> &mut Vec<T> {
        self
    }
}
impl<T> Borrow<[T]> for Vec<T> {
    fn borrow(&self) -> &[T] {
        self.as_slice()
    }
}
impl<T> BorrowMut<[T]> for Vec<T> {
    fn borrow_mut(&mut self) -> &mut [T] {
        self.as_mut_slice()
    }
}
impl<T> Default for Vec<T> {
    fn default() -> Self {
        Vec::new()
    }
}
impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self {
        self.to_vec()
    }
}
impl<T: Debug> Debug for Vec<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.as_slice(), f)
    }
}
impl<T: Hash> Hash for Vec<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Hash::hash(self.as_slice(), state);
    }
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        IntoIter::new(self)
    }
}
impl<'a, T> IntoIterator for &'a Vec<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
impl<'a, T> IntoIterator for &'a mut Vec<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}
impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut all = Vec::new();
        for item in items {
            all.push(item);
        }
        all
    }
}
impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.push(item);
        }
    }
}
impl<'a, T: Copy> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.push(*item);
        }
    }
}

impl<T: Clone> From<&[T]> for Vec<T> {
    fn from(items: &[T]) -> Self {
        items.to_vec()
    }
}
impl<T: Clone> From<&mut [T]> for Vec<T> {
    fn from(items: &mut [T]) -> Self {
        items.to_vec()
    }
}
impl<T: Clone, const N: usize> From<&[T; N]> for Vec<T> {
    fn from(items: &[T; N]) -> Self {
        items.to_vec()
    }
}
impl<T, const N: usize> From<[T; N]> for Vec<T> {
    fn from(items: [T; N]) -> Self {
        rt::vec_of(items)
    }
}
impl<T> From<Box<[T]>> for Vec<T> {
    fn from(items: Box<[T]>) -> Self {
        items.into_vec()
    }
}
impl From<&str> for Vec<u8> {
    fn from(text: &str) -> Self {
        String::from(text).into_bytes()
    }
}
impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;
    fn try_from(mut items: Vec<T>) -> Result<[T; N], Vec<T>> {
        if items.len != N {
            return Err(items);
        }
        let mut array: [T; N] = intrinsics::uninit();
        intrinsics::copy(items.as_slice(), &mut array);
        items.len = 0;
        Ok(array)
    }
}

impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for Vec<T> {
    fn eq(&self, other: &Vec<U>) -> bool {
        **self == **other
    }
}
impl<T: PartialEq<U>, U> PartialEq<[U]> for Vec<T> {
    fn eq(&self, other: &[U]) -> bool {
        **self == *other
    }
}
impl<T: PartialEq<U>, U> PartialEq<&[U]> for Vec<T> {
    fn eq(&self, other: &&[U]) -> bool {
        **self == **other
    }
}
impl<T: PartialEq<U>, U> PartialEq<&mut [U]> for Vec<T> {
    fn eq(&self, other: &&mut [U]) -> bool {
        **self == **other
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for Vec<T> {
    fn eq(&self, other: &[U; N]) -> bool {
        **self == *other.as_slice()
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for Vec<T> {
    fn eq(&self, other: &&[U; N]) -> bool {
        **self == *other.as_slice()
    }
}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for [T] {
    fn eq(&self, other: &Vec<U>) -> bool {
        *self == **other
    }
}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for &[T] {
    fn eq(&self, other: &Vec<U>) -> bool {
        **self == **other
    }
}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for &mut [T] {
    fn eq(&self, other: &Vec<U>) -> bool {
        **self == **other
    }
}
impl<T: Eq> Eq for Vec<T> {}
impl<T: PartialOrd> PartialOrd for Vec<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        PartialOrd::partial_cmp(self.as_slice(), other.as_slice())
    }
}
impl<T: Ord> Ord for Vec<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(self.as_slice(), other.as_slice())
    }
}
impl<T, const N: usize> Vec<[T; N]> {
    pub fn into_flattened(self) -> Vec<T> {
        self.into_iter().flatten().collect()
    }
}
