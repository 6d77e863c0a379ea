use crate::borrow::Borrow;
use crate::mem;

#[derive(Clone)]
pub struct Item<K, V> {
    pub hash: usize,
    pub key: K,
    pub value: V,
}

#[derive(Clone)]
pub struct Table<K, V> {
    /// In the order of insertion, with a hole for each that was removed.
    pub items: Vec<Option<Item<K, V>>>,
    /// 0, or one more than an index of `items`. They are a power of two in number, and at most half are in use.
    slots: Vec<usize>,
    pub len: usize,
}

impl<K, V> Table<K, V> {
    pub fn new() -> Self {
        Table { items: Vec::new(), slots: Vec::new(), len: 0 }
    }
    pub fn capacity(&self) -> usize {
        self.slots.len() / 2
    }
    pub fn at(&self, index: usize) -> &Item<K, V> {
        self.items[index].as_ref().unwrap()
    }
    pub fn at_mut(&mut self, index: usize) -> &mut Item<K, V> {
        self.items[index].as_mut().unwrap()
    }
    pub fn remove(&mut self, index: usize) -> (K, V) {
        let item = self.items[index].take().unwrap();
        self.len -= 1;
        (item.key, item.value)
    }
    /// Takes all the items out, and keeps the slots.
    pub fn take_items(&mut self) -> Vec<Option<Item<K, V>>> {
        self.slots.fill(0);
        self.len = 0;
        mem::take(&mut self.items)
    }

    pub fn find<Q: Eq + ?Sized>(&self, hash: usize, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        if self.len == 0 {
            return None;
        }
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        while self.slots[slot] != 0 {
            let index = self.slots[slot] - 1;
            if let Some(item) = &self.items[index]
                && item.hash == hash
                && *key == *<K as Borrow<Q>>::borrow(&item.key)
            {
                return Some(index);
            }
            slot = (slot + 1) & mask;
        }
        None
    }

    /// The key is not there yet.
    pub fn add(&mut self, item: Item<K, V>) -> usize {
        if self.items.len() == self.capacity() {
            self.rebuild(self.len + self.len / 2 + 2);
        }
        self.link(item.hash, self.items.len());
        self.items.push(Some(item));
        self.len += 1;
        self.items.len() - 1
    }

    fn link(&mut self, hash: usize, index: usize) {
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        while self.slots[slot] != 0 && self.items[self.slots[slot] - 1].is_some() {
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = index + 1;
    }

    /// Closes the holes.
    pub fn rebuild(&mut self, capacity: usize) {
        self.items.retain(Option::is_some);
        self.slots = vec![0; 2 * capacity.next_power_of_two()];
        for index in 0..self.len {
            self.link(self.at(index).hash, index);
        }
    }
}
