//! Tokens that `macro_rules!` brings together from different places.

use les_macros::les;

fn twice(n: i32) -> i32 {
    n * 2
}

#[test]
fn spacing_between_forwarded_tokens_has_its_likelier_reading() {
    macro_rules! call {
        ($f:ident, $x:tt) => { les!($f($x)) };
        ($f:tt with $args:tt) => { les!($f $args) };
    }
    macro_rules! mix {
        ($t:ident, $n:tt, $op:tt, $test:tt) => {
            les!({ var x = $t.0; x++; if $test { x $op -$n } else { x - $n } })
        };
    }
    macro_rules! whole {
        ($($token:tt)*) => { les! { $($token)* } };
    }
    let pair = (10, 0);
    assert_eq!((call!(twice, 4), call!(twice with (5))), (8, 10));
    assert_eq!((mix!(pair, 2, *, (pair.1 == 0)), mix!(pair, 2, *, false)), (-22, 9));
    let ab = 1;
    whole! { y := twice(concatId(a, b)); unroll N in (1; 2) { y += N; }; }
    assert_eq!(y, 5);
}

#[test]
fn an_expression_is_rust_and_keeps_its_grouping() {
    macro_rules! square {
        ($e:expr) => {
            les!($e * $e)
        };
    }
    macro_rules! twice_forwarded {
        ($e:expr) => {
            square!($e * 2)
        };
    }
    macro_rules! describe {
        ($e:expr) => { les!((stringify($e); $e.abs(); twice($e); -$e)) };
    }
    assert_eq!(
        (square!(1 + 2), twice_forwarded!(1 + 1), square!(2.5 as i32), square!(6 | 1 ^ 2)),
        (9, 16, 4, 49)
    );
    assert_eq!(describe!(1i32 - 4), ("1i32 - 4", 3, -6, 3));
    assert_eq!(describe!(-4i32).1, 4);
    let concat = |n: i32| n + 1;
    macro_rules! apply {
        ($f:expr) => {
            les!($f(1))
        };
    }
    assert_eq!((apply!(concat), apply!(i32::abs), square!(if true { 3 } else { 4 })), (2, 1, 9));
}

#[test]
fn every_kind_of_fragment_passes_through() {
    macro_rules! make {
        ($(#[$meta:meta])* $vis:vis $name:ident<$life:lifetime>($ty:ty) $pat:pat => $body:block, $item:item) => {
            les! {
                @[$($meta,)* $vis] struct $name!$life(&$life($ty));
                @[generic($life)] impl $name!$life {
                    fn fresh() -> $ty { $ty::default() };
                    fn first(&self) -> Option!u8 { match self.0[@..] { $pat => $body; _ => None } };
                };
                $item;
                fn body() -> u8 { $crate::forwarding::twice(1) -> u8 };
            }
        };
    }
    make!(#[derive(Debug)] #[doc = "x"] pub(crate) Bytes<'a>(Vec<u8>) [n, _] | [n] => { Some(n) }, fn extra() -> u8 { 7 });
    assert_eq!((Bytes(&vec![3]).first(), Bytes::fresh(), extra(), body()), (Some(3), vec![], 7, 2));
    assert_eq!(format!("{:?}", Bytes(&vec![])), "Bytes([])");
}

#[test]
fn a_forwarded_body_may_change_a_variable() {
    macro_rules! count {
        ($i:ident, $sum:ident, $body:block) => {
            les!({ var $sum = 0; for (var $i = 1; $i < 20; $i *= 2) $body; $sum })
        };
    }
    assert_eq!(
        count!(i, sum, {
            sum += i;
        }),
        31
    );
}

#[test]
fn a_forwarded_statement_or_expression_gets_its_semicolon() {
    macro_rules! once {
        ($label:lifetime, $first:stmt, $second:expr, $value:expr) => {
            les!({ $label: (for _ in (0..2) { $first; $second; if $value > 0 { break $label } }); $value })
        };
    }
    let mut seen = Vec::new();
    assert_eq!(once!('a, let n = 4, seen.push(n), seen.len()), 1);
}

#[test]
#[allow(clippy::byte_char_slices)]
fn a_literal_has_its_value_however_it_is_spelled() {
    macro_rules! span {
        ($from:literal, $to:expr) => { les!([(unroll N in ($from...$to) { N })]) };
    }
    assert_eq!(
        (span!(-1, 1), span!(0x0F, 0o20), span!(1_u8, 1 + 1)),
        ([-1, 0, 1], [15, 16], [1, 2])
    );
    assert_eq!((span!('a', '\x62'), &span!(b'\t', b'\n')), (['a', 'b'], b"\t\n"));
    assert_eq!(&les!([(unroll B in (b'a'...b'c') { B })]), b"abc");
}

#[test]
fn a_pattern_looks_into_a_type_or_an_expression() {
    macro_rules! describe {
        ($t:ty) => {
            les!({
                define kind(Option!(Vec!$_)) { "lists" };
                define kind($_) { "other" };
                let size = (#matchCode ($t) { Option!$T => size_of!$T(); $_ => 0 });
                (kind($t); size; codeEquals($t, u8); codeEquals($t, Option!u16))
            })
        };
    }
    assert_eq!(describe!(u8), ("other", 0, true, false));
    assert_eq!(describe!(Option<u16>), ("other", 2, false, true));
    assert_eq!(describe!(Option<Vec<u8>>).0, "lists");

    macro_rules! flipped {
        ($e:expr) => { les!((#matchCode ($e) { ($a - $b) => $b - $a })) };
    }
    let (x, y) = (1, 5);
    assert_eq!(flipped!(x - y), 4);
}
