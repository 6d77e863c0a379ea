//! The longer bodies of `Iterator`'s methods.

use crate::cmp::Ordering;
use crate::ops::Fallible;

pub fn partition<I: Iterator, B: Default + Extend<I::Item>, F: FnMut(&I::Item) -> bool>(
    iter: I,
    mut f: F,
) -> (B, B) {
    let mut yes = B::default();
    let mut no = B::default();
    for item in iter {
        if f(&item) {
            yes.extend(Some(item));
        } else {
            no.extend(Some(item));
        }
    }
    (yes, no)
}

pub fn try_fold<I: Iterator + ?Sized, B, F: FnMut(B, I::Item) -> R, R: Fallible<Output = B>>(
    iter: &mut I,
    mut total: B,
    mut f: F,
) -> R {
    while let Some(item) = I::next(iter) {
        match f(total, item).split() {
            Ok(next) => total = next,
            Err(failure) => return failure,
        }
    }
    R::success(total)
}

pub fn max_by<I: Iterator, F: FnMut(&I::Item, &I::Item) -> Ordering>(
    mut iter: I,
    mut compare: F,
) -> Option<I::Item> {
    let mut best = iter.next()?;
    for item in iter {
        if compare(&best, &item).is_le() {
            best = item;
        }
    }
    Some(best)
}

pub fn min_by<I: Iterator, F: FnMut(&I::Item, &I::Item) -> Ordering>(
    mut iter: I,
    mut compare: F,
) -> Option<I::Item> {
    let mut best = iter.next()?;
    for item in iter {
        if compare(&best, &item).is_gt() {
            best = item;
        }
    }
    Some(best)
}

pub fn max_by_key<I: Iterator, K: Ord, F: FnMut(&I::Item) -> K>(
    mut iter: I,
    mut key_of: F,
) -> Option<I::Item> {
    let mut best = iter.next()?;
    let mut best_key = key_of(&best);
    for item in iter {
        let key = key_of(&item);
        if K::cmp(&best_key, &key).is_le() {
            best_key = key;
            best = item;
        }
    }
    Some(best)
}

pub fn min_by_key<I: Iterator, K: Ord, F: FnMut(&I::Item) -> K>(
    mut iter: I,
    mut key_of: F,
) -> Option<I::Item> {
    let mut best = iter.next()?;
    let mut best_key = key_of(&best);
    for item in iter {
        let key = key_of(&item);
        if K::cmp(&best_key, &key).is_gt() {
            best_key = key;
            best = item;
        }
    }
    Some(best)
}

pub fn cmp<T: Ord, A: Iterator<Item = T>, B: Iterator<Item = T>>(
    left: A,
    mut right: B,
) -> Ordering {
    for a in left {
        let Some(b) = right.next() else { return Ordering::Greater };
        let order = T::cmp(&a, &b);
        if order.is_ne() {
            return order;
        }
    }
    if right.next().is_some() { Ordering::Less } else { Ordering::Equal }
}

pub fn partial_cmp<A: Iterator, B: Iterator>(left: A, mut right: B) -> Option<Ordering>
where
    A::Item: PartialOrd<B::Item>,
{
    for a in left {
        let Some(b) = right.next() else { return Some(Ordering::Greater) };
        let order = PartialOrd::partial_cmp(&a, &b)?;
        if order.is_ne() {
            return Some(order);
        }
    }
    Some(if right.next().is_some() { Ordering::Less } else { Ordering::Equal })
}

pub fn eq<A: Iterator, B: Iterator>(left: A, mut right: B) -> bool
where
    A::Item: PartialEq<B::Item>,
{
    for a in left {
        let Some(b) = right.next() else { return false };
        if a != b {
            return false;
        }
    }
    right.next().is_none()
}

pub fn is_sorted_by<I: Iterator, F: FnMut(&I::Item, &I::Item) -> bool>(
    mut iter: I,
    mut in_order: F,
) -> bool {
    let Some(mut last) = iter.next() else { return true };
    for item in iter {
        if !in_order(&last, &item) {
            return false;
        }
        last = item;
    }
    true
}
