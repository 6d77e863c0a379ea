//! Where each value is dropped: scopes, temporaries, moves on some paths, and early exits.

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0);
    }
}

impl Loud {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn get(&self) -> Option<usize> {
        if self.0.len() > 1 { Some(self.0.len()) } else { None }
    }
}

struct Pair {
    left: Loud,
    right: Loud,
}

enum Shape {
    None,
    One(Loud),
    Two(Loud, Loud),
}

fn pair(left: &'static str, right: &'static str) -> Pair {
    Pair { right: Loud(right), left: Loud(left) }
}

fn eat(value: Loud) {
    print!("eat:{} ", value.len());
}

fn two(_first: Loud, _: Loud, n: usize) -> usize {
    n
}

fn on_some_paths(n: u32) {
    let a = Loud("a");
    let b;
    if n > 0 {
        eat(a);
    }
    if n > 1 {
        b = Loud("b");
        print!("{} ", b.len());
    }
    let mut c = Loud("c1");
    for round in 0..n {
        if round == 1 {
            eat(c);
            c = Loud("c2");
            continue;
        }
        let _inner = Loud("inner");
        if round == 2 {
            drop(c);
            break;
        }
    }
    print!("end ");
}

fn parts(n: u32) {
    let both = pair("left", "right");
    if n == 0 {
        eat(both.left);
    } else if n == 1 {
        let Pair { right, .. } = both;
        print!("{} ", right.len());
    }
    let boxed = Box::new(pair("box-left", "box-right"));
    if n == 1 {
        eat(boxed.right);
    } else if n == 2 {
        let whole = *boxed;
        print!("{} ", whole.left.len());
    }
    let [first, _, rest @ ..] = [Loud("x0"), Loud("x1"), Loud("x2"), Loud("x3")];
    print!("{} ", first.len() + rest.len());
    let other = Pair { left: Loud("new"), ..pair("old-left", "old-right") };
    print!("{} ", other.right.len());
}

fn variants(shape: Shape) {
    match shape {
        Shape::One(only) if only.len() > 3 => eat(only),
        Shape::Two(_, second) => eat(second),
        Shape::One(ref kept) => print!("kept:{} ", kept.len()),
        Shape::None => {}
    }
    print!("matched ");
}

fn early(n: Option<usize>) -> Option<usize> {
    let _outer = Loud("outer");
    let sum = two(Loud("first"), Loud("second"), n?);
    let Some(length) = Loud(if sum > 1 { "long" } else { "s" }).get() else {
        print!("else ");
        return None;
    };
    Some(Loud("tail").len() + length)
}

fn temporaries() {
    let kept = &Loud("kept");
    let nested = (&pair("n-left", "n-right").left, 1);
    let _ = Loud("at-once");
    let _ = &Loud("borrowed");
    Loud("statement");
    if Loud("test").len() > 1 && Loud("and").len() > 9 || Loud("or").len() > 1 {
        print!("then ");
    }
    if let Some(n) = Loud("q").get() {
        print!("{n} ");
    } else {
        print!("else ");
    }
    match Loud("subject").len() {
        7 => print!("arm "),
        _ => {}
    }
    let chosen = if kept.len() > 1 { &Loud("chosen") } else { &Loud("other") };
    let mut left = 2;
    while let Some(n) = Loud(if left > 0 { "round" } else { "-" }).get() {
        print!("{n} ");
        left -= 1;
    }
    let value = 'found: {
        let _inside = Loud("inside");
        if nested.1 == 1 {
            break 'found Loud("found");
        }
        Loud("missed")
    };
    if let Some(a) = Loud("chain").get()
        && a > 2
        && let Some(b) = Loud("z").get()
    {
        print!("{b} ");
    } else {
        print!("broken ");
    }
    print!("{} ", chosen.len() + nested.0.len() + value.len());
}

fn assignments() {
    let mut one = Loud("one");
    print!("{} ", one.len());
    one = Loud("two");
    let mut both = pair("p", "q");
    both.left = one;
    let through = &mut both;
    through.right = Loud("r");
    *through = pair("s", "t");
    let mut items = vec![Loud("v0"), Loud("v1")];
    items[0] = Loud("v2");
    let mut slot = Some(Loud("slot"));
    if let Some(taken) = slot {
        slot = None;
        eat(taken);
    }
    print!("{} ", slot.is_none());
    std::mem::forget(Loud("never"));
}

fn closures() {
    let (a, b) = (Loud("ca"), pair("cl", "cr"));
    let consume = move || {
        print!("{} ", a.len());
        eat(b.right);
    };
    let unused = {
        let held = Loud("held");
        move || held.len()
    };
    print!("made ");
    consume();
    let once: Box<dyn FnOnce(usize) -> usize> = {
        let (gone, stays) = (Loud("gone"), Loud("stays"));
        Box::new(move |n| {
            eat(gone);
            n + stays.len()
        })
    };
    print!("{} ", once(unused()));
    fn call(function: impl FnOnce() -> usize) -> usize {
        let n = function();
        print!("called ");
        n
    }
    let lent = Loud("lent");
    call(move || lent.len());
    for item in [Loud("i0"), Loud("i1"), Loud("i2")] {
        if item.0 == "i1" {
            break;
        }
    }
}

fn main() {
    for n in 0..4 {
        on_some_paths(n);
        println!();
        parts(n);
        println!();
    }
    for shape in [Shape::None, Shape::One(Loud("s")), Shape::One(Loud("long")), Shape::Two(Loud("t1"), Loud("t2"))] {
        variants(shape);
    }
    println!();
    for n in [None, Some(1), Some(2)] {
        println!("{:?}", early(n));
    }
    for part in [temporaries, assignments, closures] {
        part();
        println!();
    }
}
