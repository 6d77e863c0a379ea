//! `les!` in each place where a macro may stand.

use les_macros::{les, les_str};

les! {
    /// Documented.
    @[derive(Debug, Clone, Copy, PartialEq)]
    enum Op { Add; Neg(i32) };
    const PAIRS: ((u8; u8); u8) = ((1; 2); 3);
    fn longest!(@'a)(a: &@'a(str), b: &@'a(str)) -> &@'a(str) { a.len() > b.len() ? a : b }
}
les![unroll N in (ONE; TWO) { thread_local!(#rawText(#format("static {}: u8 = const {{ 1 }};", N))); }];
les!();

struct Counter {
    hit_count: u32,
}

trait Shape {
    les! { const SIDES: u8; fn sides(&self) -> u8 { Self::SIDES } }
}

impl Shape for Counter {
    les!(const SIDES: u8 = 3);
}

impl Counter {
    les! { fn hit(&mut(self)) -> u32 { self.(concatId(hit, _count))++ } }

    fn doubled(&self) -> u32 {
        les!(self.(#snakeCase(HitCount)) * 2)
    }
}

#[test]
fn items_and_members() {
    let mut counter = Counter { hit_count: 4 };
    assert_eq!((counter.hit(), counter.doubled(), counter.sides()), (4, 10, 3));
    assert_eq!(
        (longest("ab", "c"), les!(PAIRS.0.1), ONE.with(|n| *n), TWO.with(|n| *n)),
        ("ab", 2, 1, 1)
    );
    assert_ne!(Op::Add, les!(Op::Neg(-1)));
}

#[test]
fn statements_share_their_variables_with_the_rust_around_them() {
    let first_name = "a";
    les! {
        var text = format!("{first_name}{}", concatId(first, _name));
        var n = 0;
        outer: (for (var i = 1; ; i *= 2) { for _ in (0..2) { if i > 8 { break outer }; n++; if n > 0 { continue outer } } });
    }
    text.push('!');
    assert_eq!((text.as_str(), n), ("aa!", 4));
}

#[test]
fn the_last_item_is_a_value_unless_a_semicolon_follows() {
    fn value() -> i32 {
        les! { let a = 2; a * -3 }
    }
    let mut x = 1;
    match 10 * les!(x + 1) {
        20 => les!(x = 5),
        _ => les!(println!("no")),
    }
    assert_eq!((value(), x, les!({ var y = x; y += 1; y }), les![vec![1, 2]].len()), (-6, 5, 6, 2));
    assert_eq!(les!(if x > 1 { "big" } else { "small" }), "big");
}

#[test]
fn literals_keep_their_values() {
    assert_eq!(
        les!((7L; 0xFFu; 2.5f; 1e3; 5u8; '\''; @true; 1f64.max(2.0))),
        (7, 255, 2.5, 1e3, 5, '\'', true, 2.0)
    );
}

#[test]
fn a_string_holds_what_the_lexer_refuses() {
    let (ab, n) = (3, 2);
    assert_eq!(les_str!("(a `##` b) + n"), 5);
    assert_eq!(les_str!(r#"'''a "\ b'''"#), r#"a "\ b"#);
}

#[test]
fn an_included_file_starts_at_the_crates_root_in_any_position() {
    struct Host;
    impl Host {
        les! { fn text() -> &@'static(str) { includeFileText("programs/portable/factorial.out") } }
        les! { const TEXT: &str = includeFileText("programs/portable/factorial.out"); }
    }
    assert_eq!(Host::text(), include_str!("../programs/portable/factorial.out"));
    assert_eq!(les!(includeFileText("programs/portable/factorial.out")), Host::text());
    assert_eq!(Host::TEXT, Host::text());
}
