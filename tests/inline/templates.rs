//! `les_rust!` and `#[les_unroll]`.

use les_macros::{les_rust, les_unroll};

les_rust! {
    use std::collections::BTreeMap;

    struct Window<'a, T: Copy, const N: usize>(&'a [T; N]) where T: Default;

    impl<T: Copy + Default, const N: usize> Window<'_, T, N> {
        fn last(&self) -> Option<T> { let [.., last] = self.0[..] else { return None }; Some(last) }
    }

    fn total(text: &str) -> Result<i64, std::num::ParseIntError> {
        let mut seen = BTreeMap::<char, Vec<i64>>::new();
        for word in text.split(' ') {
            if let Some(c @ 'a'..='f') = word.chars().next() && word.len() > 1 {
                seen.entry(c).or_default().push(word[1..].parse::<i64>()?);
            }
        }
        Ok(seen.values().flatten().map(|&n| n & 0o17).sum())
    }
}

#[test]
fn plain_rust_passes_through() {
    assert_eq!((Window(&[1, 2]).last(), total("a1 b18 z9")), (Some(2), Ok(3)));
    assert_eq!(les_rust!(r#"x"#.len() as u8) + 1, 2);
}

struct Pair(u8, u8);

impl Pair {
    les_rust! {
        unroll (name, I) in ((first, 0), (second, 1)) { fn name(&self) -> u8 { self.I } }
    }

    #[les_unroll((name, N) in ((twice, 2), (thrice, 3)))]
    fn name(&self) -> u8 {
        self.0 * N
    }
}

#[test]
fn it_stands_for_members_statements_and_values() {
    let (pair, held) = (Pair(1, 2), 10);
    les_rust! {
        define plus_one($x) { let held = 1; $x + held }
        let sum = plus_one(held) * 2;
        unroll N in (first, second) { let $<N _seen> = pair.N(); }
    }
    assert_eq!((sum, first_seen, second_seen, pair.twice() + pair.thrice()), (22, 1, 2, 5));
    assert_eq!(les_rust!([unroll N in 2..=3 { N * held }]), [20, 30]);
}

trait Named {
    const NAME: &str;
}

#[les_unroll(T in (u8, Vec<u16>, std::collections::HashMap<u8, u8>))]
impl Named for T {
    const NAME: &str = stringify!(T);
}

#[test]
fn a_row_may_be_any_type() {
    assert_eq!([u8::NAME, &<Vec<u16>>::NAME.replace(' ', "")], ["u8", "Vec<u16>"]);
}

macro_rules! forwarding {
    ($name:ident, $T:ty, $value:expr) => {
        les_rust! { unroll N in 1..=2 { fn #concatId($name, N)() -> $T { $value * N } } }
    };
}

forwarding!(times, u8, 1 + 2);

#[test]
fn fragments_of_macro_rules_keep_their_grouping() {
    assert_eq!((times1(), times2()), (3, 6));
}
