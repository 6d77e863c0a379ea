use crate::borrow::Borrow;
use crate::collections::halves::Keys;
use crate::collections::{HashMap, hash_map};
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{BuildHasher, Hash, RandomState};
use crate::iter::{Chain, FusedIterator};
use crate::ops::{BitAnd, BitOr, BitXor, Sub};

/// It iterates in the order of insertion.
#[derive(Clone)]
pub struct HashSet<T, S = RandomState> {
    map: HashMap<T, (), S>,
}

pub type Iter<'a, T> = hash_map::Keys<'a, T, ()>;
pub type IntoIter<T> = hash_map::IntoKeys<T, ()>;
pub type Drain<'a, T> = IntoIter<T>;
pub type Intersection<'a, T, S> = Sieve<'a, T, S>;
pub type Difference<'a, T, S> = Sieve<'a, T, S>;
pub type Union<'a, T, S> = Chain<Iter<'a, T>, Sieve<'a, T, S>>;
pub type SymmetricDifference<'a, T, S> = Chain<Sieve<'a, T, S>, Sieve<'a, T, S>>;

impl<T> HashSet<T, RandomState> {
    pub fn new() -> Self {
        HashSet { map: HashMap::new() }
    }
    pub fn with_capacity(capacity: usize) -> Self {
        HashSet { map: HashMap::with_capacity(capacity) }
    }
}

impl<T, S> HashSet<T, S> {
    pub fn with_hasher(hasher: S) -> Self {
        HashSet { map: HashMap::with_hasher(hasher) }
    }
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        HashSet { map: HashMap::with_capacity_and_hasher(capacity, hasher) }
    }
    pub fn len(&self) -> usize {
        self.map.len()
    }
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }
    pub fn reserve(&mut self, more: usize) {
        self.map.reserve(more);
    }
    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit();
    }
    pub fn clear(&mut self) {
        self.map.clear();
    }
    pub fn iter(&self) -> Iter<'_, T> {
        self.map.keys()
    }
    pub fn drain(&mut self) -> Drain<'_, T> {
        Keys(self.map.drain())
    }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|item, _| keep(item));
    }
    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, mut wanted: F) -> impl Iterator<Item = T> {
        Keys(self.map.extract_if(move |item, _| wanted(item)))
    }
    pub fn hasher(&self) -> &S {
        self.map.hasher()
    }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    pub fn insert(&mut self, item: T) -> bool {
        self.map.insert(item, ()).is_none()
    }
    pub fn replace(&mut self, item: T) -> Option<T> {
        let old = self.take::<T>(&item);
        self.insert(item);
        old
    }
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.contains_key(item)
    }
    pub fn get<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.get_key_value(item)?.0)
    }
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.remove(item).is_some()
    }
    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, item: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.remove_entry(item)?.0)
    }
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T, S> {
        Sieve { items: self.iter(), other, shared: true }
    }
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T, S> {
        Sieve { items: self.iter(), other, shared: false }
    }
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, S> {
        self.iter().chain(other.difference(self))
    }
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, S> {
        self.difference(other).chain(other.difference(self))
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

/// The items that `other` has too, or those that it lacks.
pub struct Sieve<'a, T, S> {
    items: Iter<'a, T>,
    other: &'a HashSet<T, S>,
    shared: bool,
}

impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for Sieve<'a, T, S> {
    type Item = &'a T;
    fn next(&mut self) -> Option<&'a T> {
        loop {
            let item = self.items.next()?;
            if self.other.contains::<T>(item) == self.shared {
                return Some(item);
            }
        }
    }
}
impl<T, S> Clone for Sieve<'_, T, S> {
    fn clone(&self) -> Self {
        Sieve { items: self.items.clone(), other: self.other, shared: self.shared }
    }
}

impl<T, S: Default> Default for HashSet<T, S> {
    fn default() -> Self {
        HashSet::with_hasher(S::default())
    }
}
impl<T: Debug, S> Debug for HashSet<T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
impl<T: Eq + Hash, S: BuildHasher> PartialEq for HashSet<T, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.is_subset(other)
    }
}
impl<T: Eq + Hash, S: BuildHasher> Eq for HashSet<T, S> {}
impl<T, S> IntoIterator for HashSet<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        self.map.into_keys()
    }
}
impl<'a, T, S> IntoIterator for &'a HashSet<T, S> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}
impl<'a, T: Eq + Hash + Copy, S: BuildHasher> Extend<&'a T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.insert(*item);
        }
    }
}
impl<T: Eq + Hash, S: BuildHasher + Default> FromIterator<T> for HashSet<T, S> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}
impl<T: Eq + Hash, const N: usize> From<[T; N]> for HashSet<T, RandomState> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}
impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitAnd for &HashSet<T, S> {
    type Output = HashSet<T, S>;
    fn bitand(self, other: Self) -> HashSet<T, S> {
        self.intersection(other).cloned().collect()
    }
}
impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitOr for &HashSet<T, S> {
    type Output = HashSet<T, S>;
    fn bitor(self, other: Self) -> HashSet<T, S> {
        self.union(other).cloned().collect()
    }
}
impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitXor for &HashSet<T, S> {
    type Output = HashSet<T, S>;
    fn bitxor(self, other: Self) -> HashSet<T, S> {
        self.symmetric_difference(other).cloned().collect()
    }
}
impl<T: Eq + Hash + Clone, S: BuildHasher + Default> Sub for &HashSet<T, S> {
    type Output = HashSet<T, S>;
    fn sub(self, other: Self) -> HashSet<T, S> {
        self.difference(other).cloned().collect()
    }
}
impl<T: Debug + Eq + Hash, S: BuildHasher> Debug for Sieve<'_, T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
impl<T: Eq + Hash, S: BuildHasher> FusedIterator for Sieve<'_, T, S> {}
