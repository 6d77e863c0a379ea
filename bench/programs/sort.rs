const fn sift(items: &mut [u32], mut parent: usize, end: usize) {
    while 2 * parent + 1 < end {
        let mut child = 2 * parent + 1;
        if child + 1 < end && items[child] < items[child + 1] {
            child += 1;
        }
        if items[parent] >= items[child] {
            return;
        }
        (items[parent], items[child]) = (items[child], items[parent]);
        parent = child;
    }
}

/// Heapsorts a tenth of `size` seeded numbers, which is at most 10,000.
const fn work(size: usize) -> u64 {
    let (mut items, count) = ([0u32; 10_000], size / 10);
    let (mut seed, mut at) = (1u32, 0);
    while at < count {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        items[at] = seed;
        at += 1;
    }
    while at > 0 {
        at -= 1;
        sift(&mut items, at, count);
    }
    let mut end = count;
    while end > 1 {
        end -= 1;
        (items[0], items[end]) = (items[end], items[0]);
        sift(&mut items, 0, end);
    }
    items[count / 2] as u64
}
