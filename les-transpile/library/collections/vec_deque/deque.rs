use crate::cmp::Ordering;
use crate::collections::vec_deque::{Drain, IntoIter, Iter, IterMut};
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Index, IndexMut, RangeBounds};
use crate::slice::index;
use crate::{intrinsics, mem};

/// The items start at `head`, and go on at the start of `memory`.
pub struct VecDeque<T> {
    memory: &'static mut [T],
    head: usize,
    len: usize,
}

impl<T> VecDeque<T> {
    pub fn new() -> Self {
        VecDeque::with_capacity(0)
    }
    pub fn with_capacity(capacity: usize) -> Self {
        VecDeque { memory: intrinsics::allocate(capacity), head: 0, len: 0 }
    }
    pub fn len(&self) -> usize {
        self.len
    }
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
    pub fn capacity(&self) -> usize {
        self.memory.len()
    }
    fn wrap(&self, index: usize) -> usize {
        if index < self.capacity() { index } else { index - self.capacity() }
    }
    pub(crate) fn at(&self, index: usize) -> &'static mut T {
        &mut intrinsics::slice_as_mut(self.memory)[self.wrap(self.head + index)]
    }

    pub fn as_slices(&self) -> (&[T], &[T]) {
        let first = self.len.min(self.capacity() - self.head);
        (
            intrinsics::sub_slice(self.memory, self.head, self.head + first),
            intrinsics::sub_slice(self.memory, 0, self.len - first),
        )
    }
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) {
        let (first, second) = self.as_slices();
        (intrinsics::slice_as_mut(first), intrinsics::slice_as_mut(second))
    }
    fn set_capacity(&mut self, capacity: usize) {
        let memory = intrinsics::allocate::<T>(capacity);
        let (first, second) = self.as_slices();
        intrinsics::copy(first, memory);
        intrinsics::copy(second, intrinsics::sub_slice_mut(memory, first.len(), self.len));
        intrinsics::free(self.memory);
        self.memory = memory;
        self.head = 0;
    }
    pub fn reserve(&mut self, more: usize) {
        if more > self.capacity() - self.len {
            self.set_capacity((self.len + more).max(2 * self.capacity()).max(4));
        }
    }
    pub fn reserve_exact(&mut self, more: usize) {
        self.reserve(more);
    }
    pub fn shrink_to_fit(&mut self) {
        self.set_capacity(self.len);
    }
    pub fn make_contiguous(&mut self) -> &mut [T] {
        if self.head + self.len > self.capacity() {
            self.set_capacity(self.capacity());
        }
        self.as_mut_slices().0
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        if index < self.len { Some(&*self.at(index)) } else { None }
    }
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        if index < self.len { Some(self.at(index)) } else { None }
    }
    pub fn front(&self) -> Option<&T> {
        self.get(0)
    }
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }
    pub fn back(&self) -> Option<&T> {
        self.get(self.len.checked_sub(1)?)
    }
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len.checked_sub(1)?)
    }
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(IterMut { deque: self, indices: 0..self.len })
    }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        self.iter().0
    }
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        let (start, end) = index::bounds(&range, self.len);
        Iter(IterMut { deque: self, indices: start..end })
    }
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        self.range(range).0
    }
    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|item| *item == *wanted)
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        let (first, second) = self.as_slices();
        first.partition_point(&mut is_before) + second.partition_point(is_before)
    }
    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|item| T::cmp(item, wanted))
    }
    pub fn binary_search_by<F: FnMut(&T) -> Ordering>(
        &self,
        mut compare: F,
    ) -> Result<usize, usize> {
        let end = self.partition_point(|item| compare(item).is_le());
        if end > 0 && compare(&self[end - 1]).is_eq() { Ok(end - 1) } else { Err(end) }
    }
    pub fn binary_search_by_key<B: Ord, F: FnMut(&T) -> B>(
        &self,
        wanted: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|item| B::cmp(&key(item), wanted))
    }

    pub fn push_back(&mut self, value: T) {
        self.reserve(1);
        intrinsics::write(self.at(self.len), value);
        self.len += 1;
    }
    pub fn push_front(&mut self, value: T) {
        self.reserve(1);
        self.head = self.wrap(self.head + self.capacity() - 1);
        intrinsics::write(self.at(0), value);
        self.len += 1;
    }
    pub fn pop_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(intrinsics::read(self.at(self.len)))
    }
    pub fn pop_front(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let value = intrinsics::read(self.at(0));
        self.head = self.wrap(self.head + 1);
        Some(value)
    }
    pub fn pop_back_if(&mut self, wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if wanted(self.back_mut()?) { self.pop_back() } else { None }
    }
    pub fn pop_front_if(&mut self, wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if wanted(self.front_mut()?) { self.pop_front() } else { None }
    }
    pub fn swap(&mut self, i: usize, j: usize) {
        assert!(i < self.len(), "assertion failed: i < self.len()");
        assert!(j < self.len(), "assertion failed: j < self.len()");
        mem::swap(self.at(i), self.at(j));
    }
    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len, "index out of bounds");
        self.rotate_left(index);
        self.push_front(value);
        self.rotate_right(index);
    }
    pub fn remove(&mut self, index: usize) -> Option<T> {
        if index >= self.len {
            return None;
        }
        self.rotate_left(index);
        let value = self.pop_front();
        self.rotate_right(index);
        value
    }
    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        if index >= self.len {
            return None;
        }
        self.swap(index, self.len - 1);
        self.pop_back()
    }
    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        if index >= self.len {
            return None;
        }
        self.swap(index, 0);
        self.pop_front()
    }
    pub fn rotate_left(&mut self, n: usize) {
        assert!(n <= self.len(), "assertion failed: n <= self.len()");
        if n <= self.len / 2 {
            for _ in 0..n {
                let value = self.pop_front().unwrap();
                self.push_back(value);
            }
        } else {
            for _ in n..self.len {
                let value = self.pop_back().unwrap();
                self.push_front(value);
            }
        }
    }
    pub fn rotate_right(&mut self, n: usize) {
        assert!(n <= self.len(), "assertion failed: n <= self.len()");
        self.rotate_left(self.len - n);
    }
    pub fn truncate(&mut self, len: usize) {
        for index in len..self.len {
            intrinsics::drop_in_place(self.at(index));
        }
        self.len = self.len.min(len);
    }
    pub fn clear(&mut self) {
        self.truncate(0);
        self.head = 0;
    }
    pub fn resize(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        self.truncate(len);
        self.extend(crate::iter::repeat_n(value, len - self.len));
    }
    pub fn resize_with(&mut self, len: usize, mut f: impl FnMut() -> T) {
        self.truncate(len);
        while self.len < len {
            self.push_back(f());
        }
    }
    pub fn append(&mut self, other: &mut Self) {
        while let Some(value) = other.pop_front() {
            self.push_back(value);
        }
    }
    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.len, "`at` out of bounds");
        self.drain(at..).0
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (start, end) = index::bounds(&range, self.len);
        let mut taken = VecDeque::with_capacity(end - start);
        self.rotate_left(start);
        for _ in start..end {
            taken.push_back(self.pop_front().unwrap());
        }
        self.rotate_right(start);
        IntoIter(taken)
    }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|item| keep(item));
    }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut kept = 0;
        for index in 0..self.len {
            if keep(self.at(index)) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }
}

impl<T> Drop for VecDeque<T> {
    fn drop(&mut self) {
        self.truncate(0);
        intrinsics::free(self.memory);
    }
}
impl<T> Default for VecDeque<T> {
    fn default() -> Self {
        VecDeque::new()
    }
}
impl<T: Clone> Clone for VecDeque<T> {
    fn clone(&self) -> Self {
        self.iter().cloned().collect()
    }
}
impl<T: Debug> Debug for VecDeque<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
impl<T: Hash> Hash for VecDeque<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len);
        for item in self {
            T::hash(item, state);
        }
    }
}
impl<T> Index<usize> for VecDeque<T> {
    type Output = T;
    fn index(&self, index: usize) -> &T {
        self.get(index).expect("Out of bounds access")
    }
}
impl<T> IndexMut<usize> for VecDeque<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        self.get_mut(index).expect("Out of bounds access")
    }
}
impl<T: PartialEq> PartialEq for VecDeque<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().eq(other.iter())
    }
}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for VecDeque<T> {
    fn eq(&self, other: &Vec<U>) -> bool {
        self.iter().eq(other.iter())
    }
}
impl<T: PartialEq<U>, U> PartialEq<&[U]> for VecDeque<T> {
    fn eq(&self, other: &&[U]) -> bool {
        self.iter().eq(other.iter())
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for VecDeque<T> {
    fn eq(&self, other: &[U; N]) -> bool {
        self.iter().eq(other.iter())
    }
}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for VecDeque<T> {
    fn eq(&self, other: &&[U; N]) -> bool {
        self.iter().eq(other.iter())
    }
}
impl<T: Eq> Eq for VecDeque<T> {}
impl<T: PartialOrd> PartialOrd for VecDeque<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other.iter())
    }
}
impl<T: Ord> Ord for VecDeque<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other.iter())
    }
}
impl<T> IntoIterator for VecDeque<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}
impl<'a, T> IntoIterator for &'a VecDeque<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
impl<'a, T> IntoIterator for &'a mut VecDeque<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}
impl<T> Extend<T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.push_back(item);
        }
    }
}
impl<'a, T: Copy> Extend<&'a T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.push_back(*item);
        }
    }
}
impl<T> FromIterator<T> for VecDeque<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::from(Vec::<T>::from_iter(items))
    }
}
impl<T> From<Vec<T>> for VecDeque<T> {
    fn from(items: Vec<T>) -> Self {
        let deque = VecDeque { memory: items.memory, head: 0, len: items.len };
        intrinsics::forget(items);
        deque
    }
}
impl<T, const N: usize> From<[T; N]> for VecDeque<T> {
    fn from(items: [T; N]) -> Self {
        Self::from(Vec::<T>::from(items))
    }
}
impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(deque: VecDeque<T>) -> Self {
        Vec::from_iter(deque)
    }
}
