use crate::intrinsics;

/// Up to this length, sorting by insertion is fastest.
const SHORT: usize = 20;

pub fn stable<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) {
    if items.len() <= SHORT {
        return by_insertion(items, less);
    }
    let spare = intrinsics::allocate::<T>(items.len() / 2);
    by_merging(items, spare, less);
    intrinsics::free(spare);
}

/// It allocates nothing.
pub fn unstable<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) {
    by_partition(items, 2 * (items.len() | 1).ilog2(), less);
}

pub fn by_cached_key<T, K: Ord, F: FnMut(&T) -> K>(items: &mut [T], mut key: F) {
    if items.len() < 2 {
        return;
    }
    let mut keys = Vec::with_capacity(items.len());
    for index in 0..items.len() {
        keys.push((key(&items[index]), index));
    }
    keys.sort_unstable();
    let old = intrinsics::allocate::<T>(items.len());
    intrinsics::copy(items, old);
    for index in 0..items.len() {
        intrinsics::write(&mut items[index], intrinsics::read(&old[keys[index].1]));
    }
    intrinsics::free(old);
}

fn by_insertion<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) {
    for next in 1..items.len() {
        let item = intrinsics::read(&items[next]);
        let mut hole = next;
        while hole > 0 && less(&item, &items[hole - 1]) {
            intrinsics::write(&mut items[hole], intrinsics::read(&items[hole - 1]));
            hole -= 1;
        }
        intrinsics::write(&mut items[hole], item);
    }
}

fn by_merging<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], spare: &mut [T], less: &mut F) {
    let len = items.len();
    if len <= SHORT {
        return by_insertion(items, less);
    }
    let middle = len / 2;
    by_merging(intrinsics::sub_slice_mut(items, 0, middle), spare, less);
    by_merging(intrinsics::sub_slice_mut(items, middle, len), spare, less);
    if !less(&items[middle], &items[middle - 1]) {
        return;
    }
    intrinsics::copy(intrinsics::sub_slice(items, 0, middle), spare);
    let mut left = 0;
    let mut right = middle;
    let mut out = 0;
    while left < middle && right < len {
        if less(&items[right], &spare[left]) {
            intrinsics::write(&mut items[out], intrinsics::read(&items[right]));
            right += 1;
        } else {
            intrinsics::write(&mut items[out], intrinsics::read(&spare[left]));
            left += 1;
        }
        out += 1;
    }
    intrinsics::copy(
        intrinsics::sub_slice(spare, left, middle),
        intrinsics::sub_slice_mut(items, out, len),
    );
}

/// Quicksort, which leaves the rest to heapsort after `depth` levels.
fn by_partition<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], depth: u32, less: &mut F) {
    let len = items.len();
    if len <= SHORT {
        return by_insertion(items, less);
    }
    if depth == 0 {
        return by_heap(items, less);
    }
    // The median of three goes first.
    let (a, b, c) = (len / 4, len / 2, len - len / 4);
    if less(&items[b], &items[a]) {
        items.swap(a, b);
    }
    if less(&items[c], &items[b]) {
        items.swap(b, c);
    }
    if less(&items[b], &items[a]) {
        items.swap(a, b);
    }
    items.swap(0, b);
    let mut left = 1;
    let mut right = len - 1;
    loop {
        while left <= right && less(&items[left], &items[0]) {
            left += 1;
        }
        while left <= right && less(&items[0], &items[right]) {
            right -= 1;
        }
        if left >= right {
            break;
        }
        items.swap(left, right);
        left += 1;
        right -= 1;
    }
    items.swap(0, right);
    by_partition(intrinsics::sub_slice_mut(items, 0, right), depth - 1, less);
    by_partition(intrinsics::sub_slice_mut(items, right + 1, len), depth - 1, less);
}

fn by_heap<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) {
    for parent in (0..items.len() / 2).rev() {
        sink(items, parent, less);
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sink(intrinsics::sub_slice_mut(items, 0, end), 0, less);
    }
}

/// Moves an item of a heap down until no child is greater.
pub fn sink<T, F: FnMut(&T, &T) -> bool>(heap: &mut [T], mut parent: usize, less: &mut F) {
    loop {
        let mut child = 2 * parent + 1;
        if child + 1 < heap.len() && !less(&heap[child + 1], &heap[child]) {
            child += 1;
        }
        if child >= heap.len() || !less(&heap[parent], &heap[child]) {
            return;
        }
        heap.swap(parent, child);
        parent = child;
    }
}
