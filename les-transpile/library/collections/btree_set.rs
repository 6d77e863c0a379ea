use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::collections::halves::Keys;
use crate::collections::{BTreeMap, btree_map};
use crate::fmt::{self, Debug, Formatter};
use crate::iter::Peekable;
use crate::ops::{BitAnd, BitOr, BitXor, RangeBounds, Sub};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BTreeSet<T> {
    map: BTreeMap<T, ()>,
}

pub type Iter<'a, T> = btree_map::Keys<'a, T, ()>;
pub type IntoIter<T> = btree_map::IntoKeys<T, ()>;
pub type Range<'a, T> = Keys<btree_map::Range<'a, T, ()>>;
pub type Intersection<'a, T> = Merge<'a, T>;
pub type Difference<'a, T> = Merge<'a, T>;
pub type Union<'a, T> = Merge<'a, T>;
pub type SymmetricDifference<'a, T> = Merge<'a, T>;

impl<T> BTreeSet<T> {
    pub fn new() -> Self {
        BTreeSet { map: BTreeMap::new() }
    }
    pub fn len(&self) -> usize {
        self.map.len()
    }
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }
    pub fn clear(&mut self) {
        self.map.clear();
    }
    pub fn iter(&self) -> Iter<'_, T> {
        self.map.keys()
    }
    pub fn first(&self) -> Option<&T> {
        self.iter().next()
    }
    pub fn last(&self) -> Option<&T> {
        self.iter().next_back()
    }
    pub fn pop_first(&mut self) -> Option<T> {
        Some(self.map.pop_first()?.0)
    }
    pub fn pop_last(&mut self) -> Option<T> {
        Some(self.map.pop_last()?.0)
    }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|item, _| keep(item));
    }
}

impl<T: Ord> BTreeSet<T> {
    pub fn insert(&mut self, item: T) -> bool {
        self.map.insert(item, ()).is_none()
    }
    pub fn replace(&mut self, item: T) -> Option<T> {
        let old = self.take::<T>(&item);
        self.insert(item);
        old
    }
    pub fn contains<Q: Ord + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.contains_key(item)
    }
    pub fn get<Q: Ord + ?Sized>(&self, item: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.get_key_value(item)?.0)
    }
    pub fn remove<Q: Ord + ?Sized>(&mut self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.remove(item).is_some()
    }
    pub fn take<Q: Ord + ?Sized>(&mut self, item: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.remove_entry(item)?.0)
    }
    pub fn append(&mut self, other: &mut Self) {
        self.map.append(&mut other.map);
    }
    pub fn split_off<Q: Ord + ?Sized>(&mut self, item: &Q) -> Self
    where
        T: Borrow<Q>,
    {
        BTreeSet { map: self.map.split_off(item) }
    }
    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, T>
    where
        T: Borrow<Q>,
    {
        Keys(self.map.range::<Q, R>(range))
    }
    fn merge<'a>(&'a self, other: &'a Self, keep: fn(Ordering) -> bool) -> Merge<'a, T> {
        Merge { left: self.iter().peekable(), right: other.iter().peekable(), keep }
    }
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T> {
        self.merge(other, Ordering::is_eq)
    }
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T> {
        self.merge(other, Ordering::is_lt)
    }
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T> {
        self.merge(other, |_| true)
    }
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T> {
        self.merge(other, Ordering::is_ne)
    }
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }
    pub fn is_subset(&self, other: &Self) -> bool {
        self.difference(other).next().is_none()
    }
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

/// The items of two sets, in order. `keep` is given `Less` for one of the left alone, `Greater` for the right, and `Equal` for both.
pub struct Merge<'a, T> {
    left: Peekable<Iter<'a, T>>,
    right: Peekable<Iter<'a, T>>,
    keep: fn(Ordering) -> bool,
}

impl<'a, T: Ord> Iterator for Merge<'a, T> {
    type Item = &'a T;
    fn next(&mut self) -> Option<&'a T> {
        loop {
            let order = match (self.left.peek(), self.right.peek()) {
                (Some(left), Some(right)) => T::cmp(*left, *right),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            if order.is_eq() {
                self.right.next();
            }
            let item = if order.is_le() { self.left.next()? } else { self.right.next()? };
            if (self.keep)(order) {
                return Some(item);
            }
        }
    }
}
impl<T> Clone for Merge<'_, T> {
    fn clone(&self) -> Self {
        Merge { left: self.left.clone(), right: self.right.clone(), keep: self.keep }
    }
}

impl<T> Default for BTreeSet<T> {
    fn default() -> Self {
        BTreeSet::new()
    }
}
impl<T: Debug> Debug for BTreeSet<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
impl<T> IntoIterator for BTreeSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        self.map.into_keys()
    }
}
impl<'a, T> IntoIterator for &'a BTreeSet<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
impl<T: Ord> Extend<T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}
impl<'a, T: Ord + Copy> Extend<&'a T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.insert(*item);
        }
    }
}
impl<T: Ord> FromIterator<T> for BTreeSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        BTreeSet { map: items.into_iter().map(|item| (item, ())).collect() }
    }
}
impl<T: Ord, const N: usize> From<[T; N]> for BTreeSet<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}
impl<T: Ord + Clone> BitAnd for &BTreeSet<T> {
    type Output = BTreeSet<T>;
    fn bitand(self, other: Self) -> BTreeSet<T> {
        self.intersection(other).cloned().collect()
    }
}
impl<T: Ord + Clone> BitOr for &BTreeSet<T> {
    type Output = BTreeSet<T>;
    fn bitor(self, other: Self) -> BTreeSet<T> {
        self.union(other).cloned().collect()
    }
}
impl<T: Ord + Clone> BitXor for &BTreeSet<T> {
    type Output = BTreeSet<T>;
    fn bitxor(self, other: Self) -> BTreeSet<T> {
        self.symmetric_difference(other).cloned().collect()
    }
}
impl<T: Ord + Clone> Sub for &BTreeSet<T> {
    type Output = BTreeSet<T>;
    fn sub(self, other: Self) -> BTreeSet<T> {
        self.difference(other).cloned().collect()
    }
}
impl<T: Debug + Ord> Debug for Merge<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
