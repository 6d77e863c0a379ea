//! Traits and generics: which `impl` and which method Rust chooses.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Display};
use std::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut, Mul, Neg};

trait Shape: Debug {
    const CORNERS: usize = 0;
    type Unit: Display + Default;
    fn area(&self) -> f64;
    fn name(&self) -> String {
        format!("{self:?} with {} corners in {}", Self::CORNERS, Self::Unit::default())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
struct Vector<T> {
    x: T,
    y: T,
}

impl<T: Add<Output = T>> Add for Vector<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<T: AddAssign + Copy> AddAssign<T> for Vector<T> {
    fn add_assign(&mut self, by: T) {
        self.x += by;
        self.y += by;
    }
}

impl<T: Neg<Output = T>> Neg for Vector<T> {
    type Output = Vector<T>;
    fn neg(self) -> Self::Output {
        Vector { x: -self.x, y: -self.y }
    }
}

impl Mul<Vector<f64>> for f64 {
    type Output = Vector<f64>;
    fn mul(self, v: Vector<f64>) -> Vector<f64> {
        Vector { x: self * v.x, y: self * v.y }
    }
}

impl Shape for Vector<f64> {
    const CORNERS: usize = 4;
    type Unit = u8;
    fn area(&self) -> f64 {
        self.x * self.y
    }
}

struct Grid<const W: usize, const H: usize = 2>([[u8; W]; H]);

impl<const W: usize, const H: usize> Index<(usize, usize)> for Grid<W, H> {
    type Output = u8;
    fn index(&self, (x, y): (usize, usize)) -> &u8 {
        &self.0[y][x]
    }
}

impl<const W: usize, const H: usize> IndexMut<(usize, usize)> for Grid<W, H> {
    fn index_mut(&mut self, (x, y): (usize, usize)) -> &mut u8 {
        print!("[changed] ");
        &mut self.0[y][x]
    }
}

struct Counted<T>(T, u32);

impl<T> Deref for Counted<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Counted<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.1 += 1;
        &mut self.0
    }
}

trait Describe {
    fn describe(&self) -> &'static str {
        "anything sized"
    }
}
impl<T> Describe for T {}

trait Width {
    fn width(self) -> &'static str;
}
impl Width for u8 {
    fn width(self) -> &'static str {
        "u8"
    }
}
impl Width for i32 {
    fn width(self) -> &'static str {
        "i32"
    }
}
impl Width for &u8 {
    fn width(self) -> &'static str {
        "&u8"
    }
}
impl<T> Width for &[T] {
    fn width(self) -> &'static str {
        "slice"
    }
}

struct Own;
impl Own {
    fn describe(&self) -> &'static str {
        "its own"
    }
}

fn through_bound<T: Describe>(value: T) -> &'static str {
    value.describe()
}

trait Animal {
    fn sound(&self) -> String;
    fn train(&mut self, word: &str);
    fn retire(self: Box<Self>) -> String;
}

trait Pet: Animal + Display {
    fn twice(&self) -> String {
        self.sound().repeat(2)
    }
}

struct Parrot(String);

impl Animal for Parrot {
    fn sound(&self) -> String {
        self.0.clone()
    }
    fn train(&mut self, word: &str) {
        self.0 += word;
    }
    fn retire(self: Box<Self>) -> String {
        self.0
    }
}
impl Pet for Parrot {}
impl Display for Parrot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("parrot")
    }
}

struct Fibonacci(u64, u64);

impl Iterator for Fibonacci {
    type Item = u64;
    fn next(&mut self) -> Option<u64> {
        (self.0, self.1) = (self.1, self.0 + self.1);
        Some(self.0)
    }
}

fn evens<I>(items: I) -> impl Iterator<Item = String>
where
    I: IntoIterator,
    I::Item: Into<u64> + Copy,
{
    items.into_iter().filter(|&n| n.into() % 2 == 0).map(|n| n.into().to_string())
}

fn countdown(n: u32) -> Box<dyn Iterator<Item = u32>> {
    if n == 0 {
        Box::new(std::iter::empty())
    } else {
        Box::new(std::iter::once(n).chain(countdown(n - 1)))
    }
}

trait Rows {
    fn rows(&self) -> impl Iterator<Item = u32>;
}
impl Rows for u32 {
    fn rows(&self) -> impl Iterator<Item = u32> {
        0..*self
    }
}

#[derive(Debug)]
enum Fault {
    Number(std::num::ParseIntError),
    Empty,
}
impl From<std::num::ParseIntError> for Fault {
    fn from(error: std::num::ParseIntError) -> Self {
        Fault::Number(error)
    }
}
impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fault::Number(error) => write!(f, "number: {error}"),
            Fault::Empty => f.write_str("empty"),
        }
    }
}
impl std::error::Error for Fault {}

fn first(text: &str) -> Result<i64, Fault> {
    Ok(text.split(',').next().filter(|it| !it.is_empty()).ok_or(Fault::Empty)?.parse::<i64>()? * 2)
}

fn boxed(text: &str) -> Result<i64, Box<dyn std::error::Error>> {
    if text == "?" {
        return Err("a question".into());
    }
    Ok(first(text)?)
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
enum Key {
    #[default]
    Nothing,
    Pair(u8, Cow<'static, str>),
    Named {
        r#type: Vec<Key>,
    },
}

const fn area_of(side: usize) -> usize {
    side * side
}

fn main() {
    let mut v = -(2.0 * Vector { x: 1.5, y: 2.0 } + Vector::default());
    v += 0.5;
    println!("{} {} {}", v.name(), v.area(), v < Vector { x: 0.0, ..v });

    let mut grid: Grid<{ area_of(2) }> = Grid([[0; 4]; 2]);
    grid[(3, 1)] += 7;
    println!("{} {:?}", grid[(3, 1)], grid.0);

    let mut counted = Counted(vec![3, 1], 0);
    counted.push(2);
    counted[0] += counted.len();
    counted.sort();
    println!("{:?} {} {}", *counted, counted.1, counted.first().unwrap());

    println!("{} {} {}", Own.describe(), through_bound(Own), Describe::describe(&Own));
    println!(
        "{} {} {} {} {}",
        1.width(),
        1u8.width(),
        (&1u8).width(),
        (&&2).width(),
        [1, 2].width()
    );

    let mut pet: Box<dyn Pet> = Box::new(Parrot("hi".into()));
    pet.train("!");
    println!("{pet:*^10} {} {}", pet.twice(), <dyn Pet as Animal>::sound(&*pet));
    println!("{}", pet.retire());

    println!("{:?}", evens(Fibonacci(0, 1).take(12)).chain(evens([1u8, 4])).collect::<Vec<_>>());
    println!("{} {}", countdown(4).fold(0, |sum, n| sum * 10 + n), 5u32.rows().sum::<u32>());

    for text in ["21,x", "", "x", "?"] {
        println!("{}", boxed(text).map_or_else(|error| error.to_string(), |n| n.to_string()));
    }

    let keys = [
        Key::Named { r#type: vec![Key::default()] },
        Key::Pair(2, "a".into()),
        Key::Nothing,
        Key::Pair(1, "b".into()),
    ];
    let sorted: BTreeMap<Key, usize> = keys.iter().cloned().zip(0..).collect();
    println!("{sorted:?}\n{:#?}", keys[0]);
}
