//! The longer bodies of the slices' methods.

use crate::cmp::Ordering;

pub fn partition_point<T, P: FnMut(&T) -> bool>(items: &[T], mut is_before: P) -> usize {
    let mut low = 0;
    let mut high = items.len();
    while low < high {
        let middle = low + (high - low) / 2;
        if is_before(&items[middle]) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// Of equal items it finds the last.
pub fn binary_search<T, F: FnMut(&T) -> Ordering>(
    items: &[T],
    mut compare: F,
) -> Result<usize, usize> {
    let end = partition_point(items, |item| compare(item).is_le());
    if end > 0 && compare(&items[end - 1]).is_eq() { Ok(end - 1) } else { Err(end) }
}

pub fn fill<T: Clone>(items: &mut [T], value: T) {
    if items.is_empty() {
        return;
    }
    let last = items.len() - 1;
    for index in 0..last {
        items[index] = value.clone();
    }
    items[last] = value;
}

pub fn repeat<T: Copy>(items: &[T], count: usize) -> Vec<T> {
    let len = items.len().checked_mul(count).expect("capacity overflow");
    let mut all = Vec::with_capacity(len);
    while all.len() < len {
        all.move_in(items);
    }
    all
}

pub fn partial_cmp<T: PartialOrd>(left: &[T], right: &[T]) -> Option<Ordering> {
    for index in 0..left.len().min(right.len()) {
        let order = T::partial_cmp(&left[index], &right[index])?;
        if order.is_ne() {
            return Some(order);
        }
    }
    Some(left.len().cmp(&right.len()))
}

pub fn cmp<T: Ord>(left: &[T], right: &[T]) -> Ordering {
    for index in 0..left.len().min(right.len()) {
        let order = T::cmp(&left[index], &right[index]);
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len())
}
