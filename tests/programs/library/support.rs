// This stands before each of the other files.

/// Prints its line and each value.
macro_rules! show {
    ($($value:expr),+ $(,)?) => {{
        print!("{}:", line!());
        $(print!(" {:?};", $value);)+
        println!();
    }};
}

/// Seeded numbers.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }
    fn below(&mut self, end: usize) -> usize {
        (self.next() % end as u64) as usize
    }
    fn list(&mut self, len: usize, end: usize) -> Vec<i32> {
        (0..len).map(|_| self.below(end) as i32).collect()
    }
}

/// Tells when it is cloned and dropped.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Loud(i32);

impl Clone for Loud {
    fn clone(&self) -> Self {
        print!("<clone {}>", self.0);
        Loud(self.0 + 100)
    }
}

impl Drop for Loud {
    fn drop(&mut self) {
        print!("<drop {}>", self.0);
    }
}

fn louds(count: i32) -> Vec<Loud> {
    (0..count).map(Loud).collect()
}

fn all<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.into_iter().collect()
}

fn sorted<I: IntoIterator<Item: Ord>>(items: I) -> Vec<I::Item> {
    let mut items = all(items);
    items.sort();
    items
}

/// Takes from the two ends in turn.
fn ends<I: DoubleEndedIterator>(mut iter: I) -> Vec<I::Item> {
    let mut items = Vec::new();
    while let Some(item) = if items.len() % 2 == 0 { iter.next_back() } else { iter.next() } {
        items.push(item);
    }
    items
}

/// The length that an iterator claims, and its items from both ends.
fn exact<I: DoubleEndedIterator + ExactSizeIterator>(iter: I) -> (usize, Vec<I::Item>) {
    (iter.len(), ends(iter))
}

/// A hasher that keeps what it is given.
#[derive(Default)]
struct Tape(Vec<u8>);

impl std::hash::Hasher for Tape {
    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }
}

fn hashed<T: std::hash::Hash + ?Sized>(value: &T) -> Vec<u8> {
    let mut tape = Tape::default();
    value.hash(&mut tape);
    tape.0
}

fn compared<T: PartialOrd + ?Sized>(a: &T, b: &T) -> (Option<std::cmp::Ordering>, [bool; 6]) {
    (T::partial_cmp(a, b), [*a == *b, *a != *b, *a < *b, *a <= *b, *a > *b, *a >= *b])
}

fn ordered<T: Ord + ?Sized>(a: &T, b: &T) -> impl std::fmt::Debug + use<T> {
    (T::cmp(a, b), compared(a, b))
}
