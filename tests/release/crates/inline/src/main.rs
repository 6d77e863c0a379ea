//! `les!` as items, members, statements and an expression; `include_les!`; and `les_str!`.

use les_macros::{include_les, les, les_str};

include_les!("les/units.les");

les! {
    /// A colour with eight bits in each channel.
    @[derive(Debug, Default)]
    struct Colour { unroll C in (red; green; blue) { C: u8 } };
}

impl Colour {
    les! {
        unroll C in (red; green; blue) {
            fn concatId(with_, C)(mut(self), value: u8) -> Self { self.C = value; self };
        };
    }

    fn brightness(&self) -> u32 {
        les!([(unroll C in (red; green; blue) { u32::from(self.C) })].iter().sum!u32() / 3)
    }
}

/// What `macro_rules!` forwards is Rust, and keeps its grouping.
macro_rules! sum_of_multiples {
    ($step:expr, $count:literal) => {
        les!([(unroll N in (1...$count) { N * $step })].iter().sum!i32())
    };
}

fn main() {
    let colour = Colour::default().with_red(200).with_green(50).with_blue(50);
    println!("{colour:?} {}", colour.brightness());

    let limit = 4;
    les! {
        var total = 0;
        for (var i = 1; i <= limit; i++) { total += i * i; };
    }
    println!("{total} {}", sum_of_multiples!(1 + 1, 3));

    println!("{:.1}", Metres::from(Miles(2.0)).0 + Metres::from(Feet(10.0)).0);
    println!("{}", les_str!(r#"(total `as` f64) / 4.0"#));
}
