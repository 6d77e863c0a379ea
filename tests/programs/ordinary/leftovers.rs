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
    let (pair, other) = ((Loud(14), Loud(15)), Loud(16));
    drop(|| (pair.1, other, pair.0));
    let (source, mut target) = (Loud(9), Loud(10));
    let _never_called = move || {
        target = source;
        drop(target);
    };
}

struct Pair {
    a: Loud,
    b: (Option<Loud>, Loud),
}

fn parts() {
    let pair = |n| Pair { a: Loud(n), b: (Some(Loud(n + 1)), Loud(n + 2)) };
    let (one, two, three, four) = (pair(20), pair(30), pair(40), pair(50));
    let takes_parts = move || {
        let Pair { b: (_, _last), a: _first } = one;
        let _ = two;
        match three.a {
            _ => {}
        }
        let _new = Pair { a: Loud(13), ..three };
        match four {
            Pair { b: (Some(ref inner), _), .. } => print!("<{}> ", inner.0),
            _ => {}
        }
    };
    takes_parts();
    println!("| {:?} {:?} {:?} {:?}", one.b.0, two.a, three.a, four.b.1);
}

fn guards() {
    let nested: Result<Result<u8, u8>, Result<u8, u8>> = Err(Err(12));
    match nested {
        Ok(Ok(n) | Err(n)) | Err(Ok(n) | Err(n)) if Loud(n).0 == 0 => unreachable!(),
        _ => println!(),
    }
}

fn main() {
    for flag in [false, true] {
        arrays(flag);
        boxes(flag);
        println!();
    }
    captures();
    parts();
    guards();
    let shown = Box::new(Clone::clone(&Loud(11))) as Box<dyn std::fmt::Debug>;
    println!("{shown:?} {} {}", -9_223_372_036_854_775_808i64, matches!(i32::MIN, -0x8000_0000i32));
}
