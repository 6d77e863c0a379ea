use les_macros::{les_rust, les_unroll};

les_rust! {
    define constant($name, $value) { const $name: u8 = $value; }
    constant(GOOD, 1);
    constant(BAD, "one");
}

les_rust! {
    define twice($x:expr) { $x * 2 }
}

#[les_unroll((A, B) in ((u8, 1), (u16, 2, 3)))]
const _: A = B;

#[les_unroll(u8, u16)]
fn nothing() {}

fn main() {}
