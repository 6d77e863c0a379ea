use les_macros::{les, les_str};

les! {
    define bit($n) { static_if ($n < 8) { 1 << $n } else { #error("a byte has 8 bits", $n) } };
    define half($x) { precompute($x / 0) };
    const MASK: u8 = bit(3) | bit(12);
    const HALF: u8 = half(4);
}

fn parse_error() -> i32 {
    les!(max(1 2, 3))
}

fn slip(done: bool) {
    les! { while !done { step(); }; }
}

fn two_errors_in_an_expression() -> i32 {
    les!(precompute(1 / 0) + precompute(LIMIT))
}

fn in_a_string() {
    les_str!(r#"
        f(a,
          (b, c));
    "#);
}

les_macros::include_les!(missing);

fn mends_that_rust_cannot_lex(n: u8) {
    les!(f(n as u32));
    les!(f("\u{e9}"));
    les!(f(r#"a"#));
}

fn main() {}
