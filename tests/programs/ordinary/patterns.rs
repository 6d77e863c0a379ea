//! Every kind of pattern.

#[derive(Debug, Clone, Copy, PartialEq)]
enum Op {
    Push(i64),
    Add,
    Jump { to: usize, if_zero: bool },
    Halt,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Level {
    Low = -3,
    Middle,
    High = 200,
}

const STOP: Op = Op::Halt;
const LIMIT: u8 = b'z' - 1;

fn describe(op: &Op) -> String {
    match *op {
        Op::Push(n @ (i64::MIN..0 | 100..)) => format!("far {n}"),
        Op::Push(n) if n % 2 == 0 => format!("even {n}"),
        Op::Jump { to: 0, .. } | Op::Add => "plain".to_owned(),
        Op::Jump { to, if_zero: true } => format!("maybe {to}"),
        STOP => "stop".into(),
        other => format!("{other:?}"),
    }
}

fn shape(items: &[u8]) -> String {
    match items {
        [] => "empty".to_string(),
        b"hi" => "greeting".to_string(),
        [only] => format!("one {only}"),
        [first, .., last] if first == last => "same ends".to_string(),
        [b'a'..=LIMIT, middle @ .., b'!' | b'?'] => format!("{middle:?}"),
        [_, rest @ ..] => shape(rest),
    }
}

fn either(pair: (i32, i32)) -> i32 {
    match pair {
        (n, _) | (_, n) if n > 10 => n,
        (0, n) | (n, 0) => -n,
        _ => 0,
    }
}

fn word(text: &str, letter: char) -> u32 {
    match (text, letter) {
        ("", _) => 0,
        ("a" | "an", 'a'..='z') => 1,
        (_, '0'..='9' | '€') => 2,
        (text, _) if text.trim().to_uppercase() == "THE" => 3,
        _ => 4,
    }
}

fn main() {
    let jump = |to, if_zero| Op::Jump { to, if_zero };
    for op in &[Op::Push(-1), Op::Push(4), Op::Push(5), jump(0, true), jump(2, true), jump(2, false), Op::Halt] {
        println!("{}", describe(op));
    }
    for text in ["", "hi", "abca", "abc!", "zab?", "xy"] {
        println!("{}", shape(text.as_bytes()));
    }
    println!("{:?}", [(1, 20), (30, 20), (0, 4), (5, 0), (1, 1)].map(either));
    println!("{:?}", [("", 'x'), ("an", 'x'), ("an", '€'), (" the", '-'), ("z", 'z')].map(|(a, b)| word(a, b)));
    let mut grid = [[1, 2, 3], [4, 5, 6]];
    let [[corner, ..], [_, tail @ ..]] = &mut grid;
    std::mem::swap(corner, &mut tail[1]);
    let (mut a, mut b) = (1u128 << 70, 2);
    (a, b) = (b, a + b);
    let (Ok(n) | Err(n)) = "17".parse::<u8>().map_err(|_| 0);
    println!("{grid:?} {a} {b} {n}");
    for level in [Level::Low, Level::Middle, Level::High] {
        print!("{} {} ", level as i32, level as u8);
    }
    for x in [-0.0, 0.5, f64::NAN, 7.0] {
        print!("{} ", match x { 0.0 => "zero", 0.0..1.0 => "small", _ => "other" });
    }
    println!("{}", matches!(Some(&Some(3)), Some(Some(1..=3))));
}
