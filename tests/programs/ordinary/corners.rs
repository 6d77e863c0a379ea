//! Plain Rust that a careless translation would get wrong, or that a C or C# compiler would refuse.

const WIDTH: u32 = 8;
const TITLE: u32 = 10;
const BIG_ENDIAN: bool = true;

struct Node<'a> {
    weight: i32,
    children: &'a [Node<'a>],
}

struct IndexOutOfRangeException {
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    width: i32,
    height: i32,
}

impl Size {
    /// `Ord::max` takes its receiver as it stands, so it wins.
    fn max(&self, _: Size) -> Size {
        *self
    }
}

fn total(nodes: &[Node]) -> i32 {
    if nodes.len() == 0 { 0 } else { nodes[0].weight + total(nodes[0].children) + total(&nodes[1..]) }
}

fn towlower(c: u8) -> u8 {
    c | 32
}

fn slot() -> usize {
    print!("slot ");
    1
}

fn amount(from: &[i32]) -> &i32 {
    print!("amount ");
    &from[0]
}

#[test]
fn is_left_out() {
    missing();
}

fn main() {
    let leaves = [Node { weight: 1, children: &[] }, Node { weight: 2, children: &[] }];
    println!("{} {}", if WIDTH > TITLE { WIDTH - TITLE } else { 0 }, total(&[Node { weight: 4, children: &leaves }]));
    let tall = Size { width: 1, height: 9 };
    let same = Size { #[cfg(any())] width: 50, height: 3, ..tall };
    {
        #![cfg(any())]
        println!("tracing");
    }
    println!("{} {}", same.width, tall.max(Size { width: 2, height: 0 }).height);
    let mut totals = [1, 2, 3];
    totals[slot()] += amount(&[40]);
    let fault = IndexOutOfRangeException { index: 1 };
    println!("{} {} {PLACE}", totals[fault.index..][0], towlower(if BIG_ENDIAN { 65 } else { 66 }));
    let tiny = 7.038531e-26f32;
    for n in 0..2 {
        println!("{} {} {}", n == n, n < n, tiny as f64 == 7.038530691851209e-26);
    }
    let again: fn() = main;
    if totals[0] > 1 {
        again();
    }
}

const PLACE: &str = "café";
