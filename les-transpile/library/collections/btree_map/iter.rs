use crate::collections::btree_map::pages::{Cursor, Pages};
use crate::collections::halves;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;
use crate::vec;

pub struct RangeMut<'a, K, V> {
    pub(crate) tree: &'a Pages<K, V>,
    pub(crate) front: Cursor,
    pub(crate) back: Cursor,
}
pub struct Range<'a, K, V>(pub(crate) RangeMut<'a, K, V>);
pub struct Iter<'a, K, V> {
    pub(crate) range: Range<'a, K, V>,
    pub(crate) len: usize,
}
pub struct IterMut<'a, K, V> {
    pub(crate) range: RangeMut<'a, K, V>,
    pub(crate) len: usize,
}
pub struct IntoIter<K, V>(pub(crate) vec::IntoIter<(K, V)>);

pub type Keys<'a, K, V> = halves::Keys<Iter<'a, K, V>>;
pub type Values<'a, K, V> = halves::Values<Iter<'a, K, V>>;
pub type ValuesMut<'a, K, V> = halves::Values<IterMut<'a, K, V>>;
pub type IntoKeys<K, V> = halves::Keys<IntoIter<K, V>>;
pub type IntoValues<K, V> = halves::Values<IntoIter<K, V>>;

impl<'a, K, V> Iterator for RangeMut<'a, K, V> {
    type Item = (&'a K, &'a mut V);
    fn next(&mut self) -> Option<(&'a K, &'a mut V)> {
        if self.front == self.back {
            return None;
        }
        let pair = self.tree.at(self.front);
        self.front = self.tree.after(self.front);
        Some((&pair.0, &mut pair.1))
    }
}
impl<'a, K, V> DoubleEndedIterator for RangeMut<'a, K, V> {
    fn next_back(&mut self) -> Option<(&'a K, &'a mut V)> {
        if self.front == self.back {
            return None;
        }
        self.back = self.tree.before(self.back);
        let pair = self.tree.at(self.back);
        Some((&pair.0, &mut pair.1))
    }
}

impl<'a, K, V> Iterator for Range<'a, K, V> {
    type Item = (&'a K, &'a V);
    fn next(&mut self) -> Option<(&'a K, &'a V)> {
        let (key, value) = self.0.next()?;
        Some((key, &*value))
    }
    fn last(mut self) -> Option<(&'a K, &'a V)> {
        self.next_back()
    }
}
impl<'a, K, V> DoubleEndedIterator for Range<'a, K, V> {
    fn next_back(&mut self) -> Option<(&'a K, &'a V)> {
        let (key, value) = self.0.next_back()?;
        Some((key, &*value))
    }
}
impl<K, V> Clone for Range<'_, K, V> {
    fn clone(&self) -> Self {
        Range(RangeMut { tree: self.0.tree, front: self.0.front, back: self.0.back })
    }
}
impl<K: Debug, V: Debug> Debug for Range<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);
    fn next(&mut self) -> Option<(&'a K, &'a V)> {
        self.len = self.len.checked_sub(1)?;
        self.range.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
    fn last(mut self) -> Option<(&'a K, &'a V)> {
        self.next_back()
    }
}
impl<'a, K, V> DoubleEndedIterator for Iter<'a, K, V> {
    fn next_back(&mut self) -> Option<(&'a K, &'a V)> {
        self.len = self.len.checked_sub(1)?;
        self.range.next_back()
    }
}
impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Iter { range: self.range.clone(), len: self.len }
    }
}
impl<K: Debug, V: Debug> Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.range, f)
    }
}

impl<'a, K, V> Iterator for IterMut<'a, K, V> {
    type Item = (&'a K, &'a mut V);
    fn next(&mut self) -> Option<(&'a K, &'a mut V)> {
        self.len = self.len.checked_sub(1)?;
        self.range.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}
impl<'a, K, V> DoubleEndedIterator for IterMut<'a, K, V> {
    fn next_back(&mut self) -> Option<(&'a K, &'a mut V)> {
        self.len = self.len.checked_sub(1)?;
        self.range.next_back()
    }
}
impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);
    fn next(&mut self) -> Option<(K, V)> {
        self.0.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
impl<K, V> DoubleEndedIterator for IntoIter<K, V> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.0.next_back()
    }
}
impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for IterMut<'_, K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for Range<'_, K, V> {}
