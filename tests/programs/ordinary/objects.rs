//! Trait objects, function pointers, and constants that hold references.

use std::fmt::Debug;

trait Named {
    fn name(&self) -> String {
        "nameless".to_string()
    }
}

trait Shape: Named + Debug {
    fn area(&self) -> f64;
    fn grow(&mut self, by: f64);
    fn into_text(self: Box<Self>) -> String {
        format!("{self:?}")
    }
}

#[derive(Debug)]
struct Square(f64);

#[derive(Debug)]
struct Label {
    text: String,
}

#[derive(Debug)]
struct Dot;

impl Named for Square {}
impl Named for Dot {}

impl Named for Label {
    fn name(&self) -> String {
        self.text.clone()
    }
}

impl Shape for Square {
    fn area(&self) -> f64 {
        self.0 * self.0
    }
    fn grow(&mut self, by: f64) {
        self.0 += by;
    }
}

impl Shape for Dot {
    fn area(&self) -> f64 {
        0.0
    }
    fn grow(&mut self, _: f64) {}
}

impl Shape for Label {
    fn area(&self) -> f64 {
        self.text.len() as f64
    }
    fn grow(&mut self, _: f64) {
        self.text.push('+');
    }
    fn into_text(self: Box<Self>) -> String {
        self.text
    }
}

struct Ring {
    value: u8,
    next: &'static Ring,
}

static FIRST: Ring = Ring { value: 1, next: &SECOND };
static SECOND: Ring = Ring { value: 2, next: &FIRST };

const fn square(n: u32) -> u32 {
    n * n
}

const SQUARES: &[u32] = &[square(2), square(3)];
const STEPS: [(&str, fn(u32) -> u32); 3] = [("square", square), ("next", |n| n + 1), ("ones", u32::count_ones)];
const ORIGIN: &dyn Shape = &Square(0.5);
const NOTHING: Option<String> = None;

fn counter(mut count: u32) -> impl FnMut() -> u32 {
    move || {
        count += 1;
        count
    }
}

fn compose<'a>(first: &'a dyn Fn(i32) -> i32, second: Box<dyn Fn(i32) -> i32>) -> Box<dyn Fn(i32) -> i32 + 'a> {
    Box::new(move |n| second(first(n)))
}

fn primes() -> &'static [u8] {
    &[2, 3, 5]
}

fn main() {
    let mut shapes: Vec<Box<dyn Shape>> = vec![Box::new(Square(1.5)), Box::new(Label { text: "hi".into() }), Box::new(Dot)];
    for shape in &mut shapes {
        shape.grow(1.0);
        println!("{} {} {shape:?}", shape.name(), shape.area());
    }
    println!("{:?}", shapes.into_iter().map(Shape::into_text).collect::<Vec<_>>());
    println!("{} {SQUARES:?} {} {:?}", FIRST.next.next.next.value, ORIGIN.area(), primes());
    for (name, step) in STEPS {
        print!("{name}={} ", step(7));
    }
    let wrap: fn(u8) -> Option<u8> = Some;
    let mut next = counter(5);
    let mut twice: Box<dyn FnMut() -> u32> = Box::new(|| next() + next());
    println!("{:?} {} {}", wrap(1), twice(), compose(&|n| n * 2, Box::new(i32::abs))(-4));
    let mut numbers: Box<dyn Iterator<Item = u32>> = Box::new((1..20).filter(|n| n % 3 == 0));
    println!("{:?} {}", numbers.nth(1), numbers.map(square).sum::<u32>());
    let (slots, units) = ([NOTHING; 2], vec![(); 3]);
    let sized: Box<[(String, u8)]> = Box::new([("a".to_string(), 1)]);
    println!("{slots:?} {units:?} {:?}", (sized[0].clone(), sized.len()));
}
