//! What closures capture, and when that is dropped.

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("<{}> ", self.0);
    }
}

struct Pair {
    left: Loud,
    right: Loud,
    count: u32,
}

impl Pair {
    fn counter(&self) -> impl Fn() -> u32 {
        let count = self.count;
        move || count + 1
    }

    fn bumper(&mut self) -> impl FnMut(u32) {
        |by| self.count += by
    }
}

fn twice(mut f: impl FnMut() -> u32) -> u32 {
    f() * 10 + f()
}

fn once<T>(f: impl FnOnce() -> T) -> T {
    f()
}

fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |a| g(f(a))
}

fn double(n: i32) -> i32 {
    n * 2
}

fn swap_ends<'a>(items: &'a mut [u8], spare: &mut u8) -> &'a mut u8 {
    std::mem::swap(&mut items[0], spare);
    &mut items[1]
}

struct Cursor<'a> {
    at: &'a mut usize,
    log: &'a mut Vec<String>,
}

struct Node {
    value: u32,
    next: Option<Box<Node>>,
}

struct Frame<'a> {
    depth: u32,
    outer: Option<&'a Frame<'a>>,
}

fn descend(frame: &Frame) -> u32 {
    if frame.depth == 3 {
        return std::iter::successors(Some(frame), |it| it.outer).map(|it| it.depth).sum();
    }
    descend(&Frame { depth: frame.depth + 1, outer: Some(frame) })
}

fn main() {
    let mut pair = Pair { left: Loud("left"), right: Loud("right"), count: 1 };
    pair.bumper()(2);
    println!("{}", pair.counter()());
    {
        let take = || drop(pair.left);
        print!("made ");
        take();
        let keep = move || pair.right.0.len();
        print!("{} ", keep());
    }
    println!("{}", pair.count);

    let mut n = 0;
    println!(
        "{} {n}",
        twice(|| {
            n += 1;
            n
        })
    );
    println!(
        "{} {n}",
        twice(move || {
            n += 1;
            n
        })
    );
    let mut outer = |by| {
        let mut inner = || n += by;
        inner();
        inner();
    };
    outer(5);
    println!("{n}");

    let unused = Loud("unused");
    let never = move || drop(unused);
    let kept = Loud("kept");
    println!("{}", once(|| kept).0);
    drop(never);

    let mut steps: Vec<Box<dyn FnMut(i32) -> i32>> =
        vec![Box::new(double), Box::new(compose(double, |x| x + 1))];
    let mut total = 0;
    steps.push(Box::new(move |x| {
        total += x;
        total
    }));
    println!(
        "{:?}",
        (1..3).map(|x| steps.iter_mut().fold(x, |x, step| step(x))).collect::<Vec<_>>()
    );

    let table: [(&str, fn(i32) -> i32); 3] =
        [("double", double), ("negate", |x| -x), ("abs", i32::abs)];
    for (name, function) in table {
        print!("{name}={} ", function(-4));
    }
    let chosen = if n > 0 { double } else { i32::signum };
    let last: Box<dyn FnOnce() -> Loud> = {
        let loud = Loud("boxed");
        Box::new(|| loud)
    };
    println!("{} {:?} {}", chosen(4), [1, 2].map(Some), last().0);

    let (mut items, mut spare) = ([1, 2, 3], 9);
    *swap_ends(&mut items, &mut spare) += 40;
    let (mut at, mut log) = (0, Vec::new());
    let cursor = Cursor { at: &mut at, log: &mut log };
    *cursor.at += 2;
    cursor.log.push(format!("{items:?} {spare}"));
    println!("{at} {log:?}");

    let mut list = None;
    let mut end = &mut list;
    for value in 1..4 {
        end = &mut end.insert(Box::new(Node { value, next: None })).next;
    }
    let mut place = &mut list;
    while let Some(node) = place {
        node.value *= 2;
        print!("{} ", node.value);
        place = &mut node.next;
    }
    let mut rows = vec![[1, 2], [3, 4]];
    rows.insert(0, rows[1]);
    rows[0][0] = 9;
    rows.swap(1, 2);
    let [first, .., last] = &mut rows[..] else { return };
    std::mem::swap(first, last);
    println!("{rows:?} {}", descend(&Frame { depth: 1, outer: None }));
}
