//! The library's Unicode tables are what this Rust's `std` answers.

use std::fmt::Write;
use std::{env, fs};

fn characters() -> impl Iterator<Item = (u32, Option<char>)> {
    (0..=0x11_0000).map(|code| (code, char::from_u32(code)))
}

/// The codes at which the answer changes.
fn edges(holds: impl Fn(char) -> bool) -> Vec<u32> {
    let mut edges = Vec::new();
    for (code, c) in characters() {
        if c.is_some_and(&holds) != (edges.len() % 2 == 1) {
            edges.push(code);
        }
    }
    edges
}

/// The rows of runs, and those of characters that become several.
fn conversions<I: Iterator<Item = char>>(
    convert: impl Fn(char) -> I,
) -> [(&'static str, Vec<u32>); 2] {
    let (mut runs, mut long) = (Vec::<[u32; 4]>::new(), Vec::new());
    for (code, c) in characters() {
        let Some(mut codes) = c.map(|c| convert(c).map(u32::from)) else { continue };
        let [to, second, third] = [(); 3].map(|()| codes.next().unwrap_or(0));
        if second != 0 {
            long.extend([code, to, second, third]);
        } else if to != code {
            match runs.last_mut() {
                Some([first, last, step, base])
                    if to + *first == *base + code && (first == last || code - *last == *step) =>
                {
                    (*step, *last) = (code - *last, code);
                }
                _ => runs.push([code, code, 1, to]),
            }
        }
    }
    [("RUNS", runs.concat()), ("LONG", long)]
}

fn source(tables: &[(&str, Vec<u32>)]) -> String {
    let mut text = String::new();
    for (name, numbers) in tables {
        write!(text, "\npub const {name}: &str = \"").unwrap();
        for (index, number) in numbers.iter().enumerate() {
            text += if index % 28 == 0 { "\\\n    " } else { "" };
            text.extend(
                [3, 2, 1, 0]
                    .map(|place| char::from_digit(number / 36u32.pow(place) % 36, 36).unwrap()),
            );
        }
        text += "\";\n";
    }
    text
}

/// With `LES_BLESS=1`, this rewrites them instead.
#[test]
fn the_tables_are_current() {
    let ends_a_word = |before: &[char]| {
        String::from_iter(before.iter().chain(&['Σ'])).to_lowercase().ends_with('ς')
    };
    let is_printable = |c: char| String::from_iter(['a', c]).escape_debug().nth(1) == Some(c);
    let class = |holds: &dyn Fn(char) -> bool| source(&[("EDGES", edges(holds))]);
    let files = [
        ("alphabetic", class(&char::is_alphabetic)),
        ("case_ignorable", class(&|c| ends_a_word(&['A', c]) && !ends_a_word(&[c]))),
        ("cased", class(&|c| ends_a_word(&[c]))),
        (
            "grapheme_extend",
            class(&|c| !c.is_ascii() && c.escape_debug().len() > 1 && is_printable(c)),
        ),
        ("lowercase", class(&char::is_lowercase)),
        ("numeric", class(&char::is_numeric)),
        ("printable", class(&is_printable)),
        ("to_lower", source(&conversions(char::to_lowercase))),
        ("to_upper", source(&conversions(char::to_uppercase))),
        ("uppercase", class(&char::is_uppercase)),
        ("whitespace", class(&char::is_whitespace)),
    ];
    let (major, minor, _) = char::UNICODE_VERSION;
    let head = format!("// Unicode {major}.{minor}, written by tests/library/unicode.rs.\n");
    for (name, tables) in files {
        let path = crate::library().join(format!("unicode/tables/{name}.rs"));
        if env::var_os("LES_BLESS").is_some() {
            fs::write(&path, format!("{head}{tables}")).unwrap();
        }
        match fs::read_to_string(&path).unwrap().strip_prefix(&head) {
            Some(stored) => {
                assert!(stored == tables, "{name} is out of date: run this test with LES_BLESS=1")
            }
            None => {
                return eprintln!(
                    "skipped: this Rust has another version of Unicode than the library"
                );
            }
        }
    }
}
