use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};
use crate::slice::sort;
use crate::{mem, slice, vec};

#[derive(Clone)]
pub struct BinaryHeap<T> {
    items: Vec<T>,
}

pub type Iter<'a, T> = slice::Iter<'a, T>;
pub type IntoIter<T> = vec::IntoIter<T>;
pub type Drain<'a, T> = vec::Drain<'a, T>;

impl<T> BinaryHeap<T> {
    pub fn new() -> Self {
        BinaryHeap { items: Vec::new() }
    }
    pub fn with_capacity(capacity: usize) -> Self {
        BinaryHeap { items: Vec::with_capacity(capacity) }
    }
    pub fn len(&self) -> usize {
        self.items.len()
    }
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
    pub fn capacity(&self) -> usize {
        self.items.capacity()
    }
    pub fn reserve(&mut self, more: usize) {
        self.items.reserve(more);
    }
    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
    }
    pub fn clear(&mut self) {
        self.items.clear();
    }
    pub fn peek(&self) -> Option<&T> {
        self.items.first()
    }
    pub fn iter(&self) -> Iter<'_, T> {
        self.items.iter()
    }
    pub fn drain(&mut self) -> Drain<'_, T> {
        self.items.drain(..)
    }
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }
    pub fn into_vec(self) -> Vec<T> {
        self.items
    }
}

impl<T: Ord> BinaryHeap<T> {
    pub fn push(&mut self, item: T) {
        self.items.push(item);
        self.rise(self.len() - 1);
    }

    pub fn pop(&mut self) -> Option<T> {
        if self.is_empty() {
            return None;
        }
        let top = self.items.swap_remove(0);
        // What took its place came from the bottom, so going all the way down first saves comparisons.
        let items = self.items.as_mut_slice();
        let mut parent = 0;
        while 2 * parent + 1 < items.len() {
            let mut child = 2 * parent + 1;
            if child + 1 < items.len() && items[child] <= items[child + 1] {
                child += 1;
            }
            items.swap(parent, child);
            parent = child;
        }
        self.rise(parent);
        Some(top)
    }

    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>> {
        if self.is_empty() { None } else { Some(PeekMut(self)) }
    }
    pub fn append(&mut self, other: &mut Self) {
        if self.len() < other.len() {
            mem::swap(self, other);
        }
        let start = self.len();
        self.items.append(&mut other.items);
        self.mend_from(start);
    }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        self.items.retain(keep);
        self.mend_from(0);
    }
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.len()).rev() {
            self.items.swap(0, end);
            sort::sink(&mut self.items[..end], 0, &mut T::lt);
        }
        self.items
    }

    fn rise(&mut self, mut child: usize) {
        let items = self.items.as_mut_slice();
        while child > 0 && items[child] > items[(child - 1) / 2] {
            items.swap(child, (child - 1) / 2);
            child = (child - 1) / 2;
        }
    }

    /// The items before `start` are a heap already. It takes the way with fewer comparisons.
    fn mend_from(&mut self, start: usize) {
        let new = self.len() - start;
        if start < new || 2 * self.len() < new * (start | 1).ilog2().min(11) as usize {
            for parent in (0..self.len() / 2).rev() {
                sort::sink(&mut self.items, parent, &mut T::lt);
            }
        } else {
            for child in start..self.len() {
                self.rise(child);
            }
        }
    }
}

pub struct PeekMut<'a, T: Ord>(&'a mut BinaryHeap<T>);

impl<'a, T: Ord> PeekMut<'a, T> {
    pub fn pop(this: PeekMut<'a, T>) -> T {
        this.0.pop().unwrap()
    }
}
impl<T: Ord> Deref for PeekMut<'_, T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0.items[0]
    }
}
impl<T: Ord> DerefMut for PeekMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.items[0]
    }
}
impl<T: Ord> Drop for PeekMut<'_, T> {
    fn drop(&mut self) {
        sort::sink(&mut self.0.items, 0, &mut T::lt);
    }
}

impl<T> Default for BinaryHeap<T> {
    fn default() -> Self {
        BinaryHeap::new()
    }
}
impl<T: Debug> Debug for BinaryHeap<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.items, f)
    }
}
impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        self.items.into_iter()
    }
}
impl<'a, T> IntoIterator for &'a BinaryHeap<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
impl<T: Ord> Extend<T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let start = self.len();
        self.items.extend(items);
        self.mend_from(start);
    }
}
impl<'a, T: Ord + Copy> Extend<&'a T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        let start = self.len();
        self.items.extend(items);
        self.mend_from(start);
    }
}
impl<T: Ord> FromIterator<T> for BinaryHeap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::from(Vec::<T>::from_iter(items))
    }
}
impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(items: Vec<T>) -> Self {
        let mut heap = BinaryHeap { items };
        heap.mend_from(0);
        heap
    }
}
impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> {
    fn from(items: [T; N]) -> Self {
        Self::from(Vec::<T>::from(items))
    }
}
impl<T> From<BinaryHeap<T>> for Vec<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        heap.items
    }
}
