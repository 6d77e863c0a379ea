//! Modules, imports, conditions and the program's own macros.

#![allow(dead_code)]

extern crate alloc;
extern crate core as base;

use self::shapes::{Kind::*, round as curved, *};
use base::fmt::Write as _;

#[macro_use]
mod macros {
    macro_rules! count {
        () => { 0usize };
        ($first:tt $($rest:tt)*) => { 1usize + count!($($rest)*) };
    }

    macro_rules! table {
        ($(#[$meta:meta])* $vis:vis enum $name:ident: $ty:ty { $($key:ident = $value:expr),+ $(,)? }) => {
            $(#[$meta])*
            $vis enum $name { $($key),+ }

            impl $name {
                const ALL: [(Self, &'static str, $ty); count!($($key)+)] =
                    [$((Self::$key, concat!(stringify!($name), "::", stringify!($key)), $value * 2)),+];
            }
        };
    }

    macro_rules! define_adder {
        ($name:ident, $amount:literal) => {
            macro_rules! $name {
                ($x:expr) => {
                    $x + $amount
                };
            }
        };
    }
}

macro_rules! swap_sum {
    ($a:ident, $b:expr) => {{
        let old = $a;
        $a = $b;
        old + $a
    }};
}

macro_rules! rows {
    ($($name:ident => [$($cell:expr),*]);*) => { [$((stringify!($name), 0 $(+ $cell)*)),*] };
}

macro_rules! pair {
    ($t:ty) => {
        ($t, $t)
    };
}

macro_rules! small {
    ($low:literal to $high:expr) => {
        Some($low..=$high)
    };
}

macro_rules! first_even {
    ($items:expr, $each:pat => $value:expr) => {
        'found: {
            for $each in $items {
                if $value % 2 == 0 {
                    break 'found Some($value);
                }
            }
            None
        }
    };
}

table! {
    #[derive(Debug, Clone, Copy)]
    pub(crate) enum Coin: u32 { Penny = 1, Nickel = 2 + 3, }
}

define_adder!(less_two, -2);

mod shapes {
    #[derive(Debug)]
    pub enum Kind {
        Round,
        Flat(u8),
    }

    pub struct Error(pub(super) &'static str);

    pub fn name() -> &'static str {
        "shapes"
    }

    pub mod round {
        pub struct Error {
            pub code: u8,
        }

        pub fn name() -> String {
            alloc::format!("{}/{}", super::name(), crate::name())
        }
    }
}

fn name() -> &'static str {
    "root"
}

#[cfg(all(not(test), any(feature = "absent", not(feature = "absent"))))]
const MODE: &str = "plain";
#[cfg(feature = "absent")]
const MODE: &str = missing::MODE;

#[cfg_attr(not(test), derive(Debug))]
struct Settings {
    #[cfg(test)]
    probe: std::rc::Rc<u8>,
    depth: u8,
}

fn main() {
    println!("{} {} {:?} {:?}", name(), curved::name(), Round, Flat(1));
    println!("{} {} {MODE} {}", Error("outer").0, curved::Error { code: 7 }.code, cfg!(test));
    println!(
        "{:?} {:?}",
        Coin::ALL,
        Settings {
            #[cfg(test)]
            probe: 0.into(),
            depth: 2
        }
    );

    let (mut old, mut text) = (1, String::new());
    let sum = swap_sum!(old, old + 10);
    let both: pair!(Vec<u8>) = (vec![1], Vec::new());
    write!(text, "{old} {sum} {:?} {both:?} {}", rows!(a => [1, 2]; b => []), less_two!(5) * 3)
        .unwrap();
    println!("{text} {} {}", matches!(Some(-1), small!(-3 to i32::MAX)), stringify!(a + [b, c]));
    println!("{:?}", first_even!([(1, 3), (2, 4)], (_, n) => n));

    fn name() -> &'static str {
        "block"
    }
    struct Local;
    impl Local {
        const ID: u8 = std::u8::MAX - u8::MIN;
    }
    println!("{} {}", name(), Local::ID);
}
