//! Generators that are Rust with `$` where it varies.

use les_macros::{les_rust, les_unroll};

trait Encode {
    fn encode(&self, out: &mut Vec<u8>);
}

#[les_unroll(T in (u8, u16, u32))]
impl Encode for T {
    fn encode(&self, out: &mut Vec<u8>) {
        out.extend(self.to_be_bytes());
    }
}

les_rust! {
    unroll LEN in 1..=4 {
        impl<unroll I in 0..LEN { $<T I>: Encode }> Encode for (unroll I in 0..LEN { $<T I> }) {
            fn encode(&self, out: &mut Vec<u8>) {
                unroll I in 0..LEN { self.I.encode(out); }
            }
        }
    }

    define modes($Name, $(..names)) {
        #[derive(Debug, Clone, Copy, PartialEq)]
        enum $Name { $(..names) }

        impl $Name {
            const ALL: [Self; #count($(..names))] = [unroll N in ($(..names)) { Self::N }];

            unroll N in ($(..names)) {
                fn $<is_ #snakeCase(N)>(self) -> bool { self == Self::N }
            }
        }
    }

    modes(Mode, ReadOnly, Hidden);
}

fn main() {
    let mut bytes = Vec::new();
    (1u8, (2u16,), 3u32).encode(&mut bytes);
    println!("{bytes:?}");
    for mode in Mode::ALL {
        println!("{mode:?}: {} {}", mode.is_read_only(), mode.is_hidden());
    }
}
