use crate::collections::halves;
use crate::collections::hash_map::table::Item;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;
use crate::{slice, vec};

pub struct Iter<'a, K, V> {
    pub(crate) items: slice::Iter<'a, Option<Item<K, V>>>,
    pub(crate) len: usize,
}
pub struct IterMut<'a, K, V> {
    pub(crate) items: slice::IterMut<'a, Option<Item<K, V>>>,
    pub(crate) len: usize,
}
pub struct IntoIter<K, V> {
    pub(crate) items: vec::IntoIter<Option<Item<K, V>>>,
    pub(crate) len: usize,
}

pub type Drain<'a, K, V> = IntoIter<K, V>;
pub type Keys<'a, K, V> = halves::Keys<Iter<'a, K, V>>;
pub type Values<'a, K, V> = halves::Values<Iter<'a, K, V>>;
pub type ValuesMut<'a, K, V> = halves::Values<IterMut<'a, K, V>>;
pub type IntoKeys<K, V> = halves::Keys<IntoIter<K, V>>;
pub type IntoValues<K, V> = halves::Values<IntoIter<K, V>>;

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);
    fn next(&mut self) -> Option<(&'a K, &'a V)> {
        loop {
            if let Some(item) = self.items.next()? {
                self.len -= 1;
                return Some((&item.key, &item.value));
            }
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}
impl<'a, K, V> Iterator for IterMut<'a, K, V> {
    type Item = (&'a K, &'a mut V);
    fn next(&mut self) -> Option<(&'a K, &'a mut V)> {
        loop {
            if let Some(item) = self.items.next()? {
                self.len -= 1;
                return Some((&item.key, &mut item.value));
            }
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}
impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);
    fn next(&mut self) -> Option<(K, V)> {
        loop {
            if let Some(item) = self.items.next()? {
                self.len -= 1;
                return Some((item.key, item.value));
            }
        }
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}
impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}
impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Iter { items: self.items.clone(), len: self.len }
    }
}
impl<K: Debug, V: Debug> Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
impl<K, V> FusedIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for IterMut<'_, K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}
