use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::collections::btree_map::pages::{Cursor, Pages};
use crate::collections::btree_map::{
    Entry, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, OccupiedEntry, Range, RangeMut,
    VacantEntry, Values, ValuesMut,
};
use crate::collections::halves;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::mem;
use crate::ops::{Bound, Index, RangeBounds};

#[derive(Clone)]
pub struct BTreeMap<K, V> {
    tree: Pages<K, V>,
}

impl<K, V> BTreeMap<K, V> {
    pub fn new() -> Self {
        BTreeMap { tree: Pages::new() }
    }
    pub fn len(&self) -> usize {
        self.tree.len
    }
    pub fn is_empty(&self) -> bool {
        self.tree.len == 0
    }
    pub fn clear(&mut self) {
        self.tree = Pages::new();
    }
    fn all(&self) -> RangeMut<'_, K, V> {
        RangeMut { tree: &self.tree, front: self.tree.start(), back: self.tree.end() }
    }
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { range: Range(self.all()), len: self.tree.len }
    }
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { range: self.all(), len: self.tree.len }
    }
    pub fn keys(&self) -> Keys<'_, K, V> {
        halves::Keys(self.iter())
    }
    pub fn values(&self) -> Values<'_, K, V> {
        halves::Values(self.iter())
    }
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        halves::Values(self.iter_mut())
    }
    pub fn into_keys(self) -> IntoKeys<K, V> {
        halves::Keys(self.into_iter())
    }
    pub fn into_values(self) -> IntoValues<K, V> {
        halves::Values(self.into_iter())
    }
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.iter().next_back()
    }
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        if self.is_empty() {
            None
        } else {
            Some(OccupiedEntry { at: self.tree.start(), tree: &mut self.tree })
        }
    }
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        if self.is_empty() {
            None
        } else {
            Some(OccupiedEntry { at: self.tree.before(self.tree.end()), tree: &mut self.tree })
        }
    }
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        Some(self.first_entry()?.remove_entry())
    }
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        Some(self.last_entry()?.remove_entry())
    }
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        self.tree.len = 0;
        for page in &mut self.tree.pages {
            page.retain_mut(|pair| keep(&pair.0, &mut pair.1));
            self.tree.len += page.len();
        }
        self.tree.pages.retain(|page| !page.is_empty());
    }
}

impl<K: Ord, V> BTreeMap<K, V> {
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.tree.search(key).is_ok()
    }
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.tree.at(self.tree.search(key).ok()?).1)
    }
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(&mut self.tree.at(self.tree.search(key).ok()?).1)
    }
    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let pair = self.tree.at(self.tree.search(key).ok()?);
        Some((&pair.0, &pair.1))
    }
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.remove_entry(key)?.1)
    }
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        let at = self.tree.search(key).ok()?;
        Some(self.tree.remove(at))
    }
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.tree.search::<K>(&key) {
            Ok(at) => Some(mem::replace(&mut self.tree.at(at).1, value)),
            Err(at) => {
                self.tree.insert(at, (key, value));
                None
            }
        }
    }
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        match self.tree.search::<K>(&key) {
            Ok(at) => Entry::Occupied(OccupiedEntry { tree: &mut self.tree, at }),
            Err(at) => Entry::Vacant(VacantEntry { tree: &mut self.tree, at, key }),
        }
    }
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let at = self.edge(key, false);
        BTreeMap { tree: self.tree.split_off(at) }
    }
    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<Q>,
    {
        Range(self.between(range.start_bound(), range.end_bound()))
    }
    pub fn range_mut<Q: Ord + ?Sized, R: RangeBounds<Q>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<Q>,
    {
        self.between(range.start_bound(), range.end_bound())
    }

    fn edge<Q: Ord + ?Sized>(&self, key: &Q, past: bool) -> Cursor
    where
        K: Borrow<Q>,
    {
        match self.tree.search(key) {
            Ok(at) if past => self.tree.after(at),
            Ok(at) | Err(at) => at,
        }
    }
    fn between<Q: Ord + ?Sized>(&self, start: Bound<&Q>, end: Bound<&Q>) -> RangeMut<'_, K, V>
    where
        K: Borrow<Q>,
    {
        if !self.is_empty()
            && let (
                Bound::Included(low) | Bound::Excluded(low),
                Bound::Included(high) | Bound::Excluded(high),
            ) = (start, end)
        {
            assert!(low <= high, "range start is greater than range end in BTreeMap");
            assert!(
                low < high || !matches!((start, end), (Bound::Excluded(_), Bound::Excluded(_))),
                "range start and end are equal and excluded in BTreeMap"
            );
        }
        let front = match start {
            Bound::Included(key) => self.edge(key, false),
            Bound::Excluded(key) => self.edge(key, true),
            Bound::Unbounded => self.tree.start(),
        };
        let back = match end {
            Bound::Included(key) => self.edge(key, true),
            Bound::Excluded(key) => self.edge(key, false),
            Bound::Unbounded => self.tree.end(),
        };
        RangeMut { tree: &self.tree, front, back }
    }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> Self {
        BTreeMap::new()
    }
}
impl<K: Debug, V: Debug> Debug for BTreeMap<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
impl<K: PartialEq, V: PartialEq> PartialEq for BTreeMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other.iter())
    }
}
impl<K: Eq, V: Eq> Eq for BTreeMap<K, V> {}
impl<K: PartialOrd, V: PartialOrd> PartialOrd for BTreeMap<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other.iter())
    }
}
impl<K: Ord, V: Ord> Ord for BTreeMap<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other.iter())
    }
}
impl<K: Hash, V: Hash> Hash for BTreeMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        for pair in self {
            pair.hash(state);
        }
    }
}
impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for BTreeMap<K, V> {
    type Output = V;
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}
impl<K, V> IntoIterator for BTreeMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;
    fn into_iter(self) -> IntoIter<K, V> {
        let mut pairs = Vec::with_capacity(self.tree.len);
        for mut page in self.tree.pages {
            pairs.append(&mut page);
        }
        IntoIter(pairs.into_iter())
    }
}
impl<'a, K, V> IntoIterator for &'a BTreeMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;
    fn into_iter(self) -> Iter<'a, K, V> {
        self.iter()
    }
}
impl<'a, K, V> IntoIterator for &'a mut BTreeMap<K, V> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;
    fn into_iter(self) -> IterMut<'a, K, V> {
        self.iter_mut()
    }
}
impl<K: Ord, V> Extend<(K, V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(key, value);
        }
    }
}
impl<'a, K: Ord + Copy, V: Copy> Extend<(&'a K, &'a V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(*key, *value);
        }
    }
}

/// Of equal keys the last is kept, unlike with `insert`.
impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut tree = Pages::<K, V>::new();
        for pair in pairs {
            match tree.search::<K>(&pair.0) {
                Ok(at) => *tree.at(at) = pair,
                Err(at) => {
                    tree.insert(at, pair);
                }
            }
        }
        BTreeMap { tree }
    }
}
impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}
