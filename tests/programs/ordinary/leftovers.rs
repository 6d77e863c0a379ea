//! The order in which what is left of a value is dropped, and literals at the edge of their types.

#[derive(Clone, Debug)]
struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0);
    }
}

fn arrays(take: bool) {
    let row = [1, 2, 3, 4, 5, 6].map(Loud);
    if take {
        let [_, _, _third, ..] = row;
    }
}

fn boxes(fill: bool) {
    let pair: Box<(Loud, Loud)>;
    if fill {
        pair = Box::new((Loud(7), Loud(8)));
        drop(pair.1);
    }
}

fn captures() {
    let (source, mut target) = (Loud(9), Loud(10));
    let _never_called = move || {
        target = source;
        drop(target);
    };
}

fn main() {
    for flag in [false, true] {
        arrays(flag);
        boxes(flag);
        println!();
    }
    captures();
    let shown = Box::new(Clone::clone(&Loud(11))) as Box<dyn std::fmt::Debug>;
    println!("{shown:?} {} {}", -9_223_372_036_854_775_808i64, matches!(i32::MIN, -0x8000_0000i32));
}
