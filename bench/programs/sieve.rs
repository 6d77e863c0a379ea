/// Counts the primes below `size`, which is at most 100,000.
const fn work(size: usize) -> u64 {
    let (mut is_composite, mut count, mut n) = ([false; 100_000], 0, 2);
    while n < size {
        if !is_composite[n] {
            count += 1;
            let mut multiple = n * n;
            while multiple < size {
                is_composite[multiple] = true;
                multiple += n;
            }
        }
        n += 1;
    }
    count
}
