//! A balanced tree of boxes, and a list that is turned round in place.

use std::borrow::Borrow;
use std::cmp::Ordering::*;
use std::fmt::Debug;
use std::mem;

type Link<K, V> = Option<Box<Node<K, V>>>;

struct Node<K, V> {
    key: K,
    value: V,
    height: i8,
    sides: [Link<K, V>; 2],
}

fn height<K, V>(link: &Link<K, V>) -> i8 {
    link.as_ref().map_or(0, |node| node.height)
}

impl<K, V> Node<K, V> {
    fn lean(&mut self) -> i8 {
        let [left, right] = self.sides.each_ref().map(height);
        self.height = 1 + left.max(right);
        right - left
    }

    fn raise(self: &mut Box<Self>, side: usize) {
        let mut child = self.sides[side].take().expect("a child");
        self.sides[side] = child.sides[1 - side].take();
        self.lean();
        mem::swap(self, &mut child);
        self.sides[1 - side] = Some(child);
        self.lean();
    }

    fn balance(self: &mut Box<Self>) {
        if let lean @ (..=-2 | 2..) = self.lean() {
            let side = (lean > 0) as usize;
            if let Some(child) = &mut self.sides[side]
                && child.lean().signum() == -lean.signum()
            {
                child.raise(1 - side);
            }
            self.raise(side);
        }
    }
}

fn insert<K: Ord, V>(link: &mut Link<K, V>, key: K, value: V) -> Option<V> {
    let Some(node) = link else {
        *link = Some(Box::new(Node { key, value, height: 1, sides: Default::default() }));
        return None;
    };
    let old = match key.cmp(&node.key) {
        Equal => return Some(mem::replace(&mut node.value, value)),
        order => insert(&mut node.sides[order.is_gt() as usize], key, value),
    };
    node.balance();
    old
}

fn pop_least<K, V>(link: &mut Link<K, V>) -> Option<(K, V)> {
    let node = link.as_mut()?;
    if let least @ Some(_) = pop_least(&mut node.sides[0]) {
        node.balance();
        return least;
    }
    let Node { key, value, sides: [_, right], .. } = *link.take()?;
    *link = right;
    Some((key, value))
}

fn find<'a, K: Borrow<Q>, Q: Ord + ?Sized, V>(mut link: &'a mut Link<K, V>, key: &Q) -> Option<&'a mut V> {
    while let Some(node) = link {
        link = match key.cmp(node.key.borrow()) {
            Less => &mut node.sides[0],
            Greater => &mut node.sides[1],
            Equal => return Some(&mut node.value),
        };
    }
    None
}

fn walk<K, V>(link: &Link<K, V>, depth: usize, visit: &mut dyn FnMut(usize, &K, &V)) {
    if let Some(Node { key, value, sides: [left, right], .. }) = link.as_deref() {
        walk(left, depth + 1, visit);
        visit(depth, key, value);
        walk(right, depth + 1, visit);
    }
}

#[derive(Debug)]
struct List<T>(Option<Box<(T, List<T>)>>);

impl<T: Debug> List<T> {
    fn reversed(mut self) -> Self {
        let mut done = List(None);
        while let Some(mut cell) = self.0 {
            self = mem::replace(&mut cell.1, done);
            done = List(Some(cell));
        }
        done
    }
}

fn main() {
    let mut root = None;
    for (index, word) in "a stitch in time saves nine but a rolling stone gathers no moss in time".split(' ').enumerate() {
        if let Some(old) = insert(&mut root, word.to_string(), vec![index]) {
            find(&mut root, word).unwrap().splice(..0, old);
        }
    }
    let mut deepest = 0;
    walk(&root, 0, &mut |depth, key, value| {
        deepest = deepest.max(depth);
        println!("{}{key} {value:?}", "  ".repeat(depth));
    });
    let mut list = List(None);
    let mut end = &mut list;
    for (key, _) in std::iter::repeat_with(|| pop_least(&mut root)).map_while(|least| least).take(3) {
        end = &mut end.0.insert(Box::new((key, List(None)))).1;
    }
    println!("{deepest} {} {:?}", height(&root), list.reversed());
}
