//! A tree of two levels: sorted pairs, in pages that are short enough to insert into.

use crate::borrow::Borrow;
use crate::intrinsics;

const MAX_PAGE: usize = 128;

#[derive(Clone)]
pub struct Pages<K, V> {
    /// None is empty.
    pub pages: Vec<Vec<(K, V)>>,
    pub len: usize,
}

/// The place of a pair. The end is the start of the page after the last.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Cursor {
    page: usize,
    index: usize,
}

impl<K, V> Pages<K, V> {
    pub fn new() -> Self {
        Pages { pages: Vec::new(), len: 0 }
    }
    pub fn start(&self) -> Cursor {
        Cursor { page: 0, index: 0 }
    }
    pub fn end(&self) -> Cursor {
        Cursor { page: self.pages.len(), index: 0 }
    }
    pub fn at(&self, at: Cursor) -> &'static mut (K, V) {
        &mut intrinsics::slice_as_mut(self.pages[at.page].as_slice())[at.index]
    }
    pub fn after(&self, at: Cursor) -> Cursor {
        if at.index + 1 < self.pages[at.page].len() {
            Cursor { page: at.page, index: at.index + 1 }
        } else {
            Cursor { page: at.page + 1, index: 0 }
        }
    }
    pub fn before(&self, at: Cursor) -> Cursor {
        if at.index > 0 {
            Cursor { page: at.page, index: at.index - 1 }
        } else {
            Cursor { page: at.page - 1, index: self.pages[at.page - 1].len() - 1 }
        }
    }

    /// Where the key is, or else the first that is greater.
    pub fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<Cursor, Cursor>
    where
        K: Borrow<Q>,
    {
        let order = |pair: &(K, V)| Q::cmp(<K as Borrow<Q>>::borrow(&pair.0), key);
        let page = self.pages.partition_point(|page| order(&page[page.len() - 1]).is_lt());
        if page == self.pages.len() {
            return Err(self.end());
        }
        let at =
            Cursor { page, index: self.pages[page].partition_point(|pair| order(pair).is_lt()) };
        if order(self.at(at)).is_eq() { Ok(at) } else { Err(at) }
    }

    /// Puts the pair before `at`, and says where it then is.
    pub fn insert(&mut self, mut at: Cursor, pair: (K, V)) -> Cursor {
        if self.pages.is_empty() {
            self.pages.push(Vec::new());
        } else if at.page == self.pages.len() {
            at = Cursor { page: at.page - 1, index: self.pages[at.page - 1].len() };
        }
        if self.pages[at.page].len() == MAX_PAGE {
            let upper = self.pages[at.page].split_off(MAX_PAGE / 2);
            self.pages.insert(at.page + 1, upper);
            if at.index > MAX_PAGE / 2 {
                at = Cursor { page: at.page + 1, index: at.index - MAX_PAGE / 2 };
            }
        }
        self.pages[at.page].insert(at.index, pair);
        self.len += 1;
        at
    }

    pub fn remove(&mut self, at: Cursor) -> (K, V) {
        let pair = self.pages[at.page].remove(at.index);
        if self.pages[at.page].is_empty() {
            self.pages.remove(at.page);
        }
        self.len -= 1;
        pair
    }

    pub fn split_off(&mut self, at: Cursor) -> Self {
        let mut pages = self.pages.split_off(at.page);
        if at.index > 0 {
            self.pages.push(pages[0].drain(..at.index).collect());
        }
        let mut len = 0;
        for page in &pages {
            len += page.len();
        }
        self.len -= len;
        Pages { pages, len }
    }
}
