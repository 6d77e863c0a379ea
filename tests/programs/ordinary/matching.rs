//! Every kind of pattern, and the control flow that uses them.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
enum Level {
    Low = 1,
    Middle,
    High = 1 << 7,
}

#[derive(Debug)]
enum Event {
    Key(char),
    Move { x: i32, y: i32 },
    Paste(String),
    Nested(Box<Event>, Option<Level>),
}

#[derive(PartialEq, Eq)]
struct Point(i8, i8);

const ORIGIN: Point = Point(0, 0);
const LIMIT: u8 = 100;
const GREETING: &str = "héllo";
static NAMES: [(&str, &[u8]); 2] = [("one", b"\x01"), ("two", &[2, 2])];

fn describe(event: &Event) -> String {
    match event {
        Event::Key(c @ ('a'..='z' | 'A'..='Z')) => format!("letter {c}"),
        Event::Key('🦀') => "crab".into(),
        Event::Key(c) if c.is_numeric() => format!("digit {c:?}"),
        Event::Move { x: 0, y: n } | Event::Move { x: n, y: 0 } if *n > 0 => {
            format!("straight {n}")
        }
        &Event::Move { x, .. } => format!("from {x:+}"),
        Event::Paste(text) if text.parse::<f32>().is_ok() => {
            format!("number {:?}", text.parse::<f32>())
        }
        Event::Nested(inner, Some(Level::High) | None) => format!("({})", describe(inner)),
        other => format!("{other:?}"),
    }
}

fn ends(items: &[u8]) -> String {
    match items {
        [] => "none".into(),
        b"hi" => "greeting".into(),
        [only] => format!("just {only}"),
        [first @ 0..LIMIT, middle @ .., last] => format!("{first} {middle:?} {last}"),
        [LIMIT..=255, ..] => "large".into(),
    }
}

fn sum_digits(text: &str) -> Option<u32> {
    let mut chars = text.chars();
    let Some('#') = chars.next() else { return None };
    let mut sum = 0;
    while let Some(c) = chars.next()
        && c != ';'
    {
        sum += c.to_digit(16)?;
    }
    Some(sum)
}

fn main() {
    let nested = Event::Nested(Box::new(Event::Key('🦀')), None);
    let events = [
        Event::Key('q'),
        Event::Key('٣'),
        Event::Move { x: 4, y: 0 },
        Event::Move { x: 0, y: -1 },
        Event::Paste("1e3".into()),
        Event::Paste("\"x\"".into()),
        nested,
    ];
    for event in &events {
        println!("{}", describe(event));
    }
    for items in [&b""[..], b"hi", &[7], &[1, 2, 3, 4], &[200, 1]] {
        print!("{}; ", ends(items));
    }
    println!("{:?} {:?} {:?}", sum_digits("#1f;z"), sum_digits("#z"), sum_digits("1"));

    for point in [Point(0, 0), Point(-128, 1), Point(5, 5)] {
        let place = match point {
            ORIGIN => "origin",
            Point(i8::MIN..0, _) => "left",
            Point(0.., ..) => "right",
        };
        print!("{place} ");
    }
    println!(
        "{} {} {:#x}",
        matches!("héllo", GREETING | ""),
        Level::Middle as i32,
        Level::High as u8
    );

    let mut pair = (1, (String::from("a"), [2.5, 3.5]));
    let (count, (text, [.., last])) = &mut pair;
    *count += 1;
    text.push('b');
    *last *= 2.0;
    let (ref count, (ref mut text, _)) = pair;
    text.insert(0, char::from(b'0' + *count as u8));
    let (a, b, c);
    (a, [b, _], Point(c, _)) = (pair.0, pair.1.1, ORIGIN);
    println!("{pair:?} {a} {b} {c}");

    let found = 'search: {
        for (name, bytes) in NAMES {
            'bytes: for &byte in bytes {
                match byte {
                    1 => continue 'bytes,
                    2 => break 'search name,
                    _ => break,
                }
            }
        }
        "nothing"
    };
    let mut n = 27u64;
    let steps = (1..).find(|_| {
        n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
        n == 1
    });
    let power = loop {
        n *= 3;
        if n > 100 {
            break n;
        }
    };
    let width = 7;
    println!("{found:>width$} {steps:?} {power:#010b} {0:<1$.2$}|{3:e}", 1.23456, 8, 2, 9.87654);
}
