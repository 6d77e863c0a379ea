//! Questions about characters past ASCII. A table is a text of numbers, each four digits in base 36.

mod tables;

use self::tables::{
    alphabetic, case_ignorable, cased, grapheme_extend, lowercase, numeric, printable, to_lower,
    to_upper, uppercase, whitespace,
};
use crate::intrinsics;

pub fn is_alphabetic(c: char) -> bool {
    is_in(alphabetic::EDGES, c)
}
pub fn is_lowercase(c: char) -> bool {
    is_in(lowercase::EDGES, c)
}
pub fn is_uppercase(c: char) -> bool {
    is_in(uppercase::EDGES, c)
}
pub fn is_numeric(c: char) -> bool {
    is_in(numeric::EDGES, c)
}
pub fn is_whitespace(c: char) -> bool {
    is_in(whitespace::EDGES, c)
}
pub fn is_printable(c: char) -> bool {
    is_in(printable::EDGES, c)
}
pub fn is_grapheme_extend(c: char) -> bool {
    is_in(grapheme_extend::EDGES, c)
}
pub fn to_lowercase(c: char) -> [char; 3] {
    convert(to_lower::RUNS, to_lower::LONG, c)
}
pub fn to_uppercase(c: char) -> [char; 3] {
    convert(to_upper::RUNS, to_upper::LONG, c)
}

/// Whether a letter that has a case comes next, after any marks.
pub fn starts_cased<I: Iterator<Item = char>>(chars: I) -> bool {
    for c in chars {
        if !is_in(case_ignorable::EDGES, c) {
            return is_in(cased::EDGES, c);
        }
    }
    false
}

/// `edges` has the codes at which the answer changes.
fn is_in(edges: &str, c: char) -> bool {
    rows_up_to(edges, 1, c) % 2 == 1
}

/// A row of `runs` has a first code, a last, the step between them, and what the first becomes. One of `long` has a code and the three that it becomes.
fn convert(runs: &str, long: &str, c: char) -> [char; 3] {
    let code = c as u32;
    let end = 4 * rows_up_to(long, 4, c);
    if end > 0 && number(long, end - 4) == code {
        return [
            intrinsics::char_from_u32(number(long, end - 3)),
            intrinsics::char_from_u32(number(long, end - 2)),
            intrinsics::char_from_u32(number(long, end - 1)),
        ];
    }
    let end = 4 * rows_up_to(runs, 4, c);
    if end > 0 && code <= number(runs, end - 3) {
        let offset = code - number(runs, end - 4);
        if offset % number(runs, end - 2) == 0 {
            return [intrinsics::char_from_u32(number(runs, end - 1) + offset), '\0', '\0'];
        }
    }
    [c, '\0', '\0']
}

/// How many rows of `width` numbers start with one that is at most the code of `c`.
fn rows_up_to(table: &str, width: usize, c: char) -> usize {
    let mut low = 0;
    let mut high = table.len() / 4 / width;
    while low < high {
        let middle = (low + high) / 2;
        if number(table, middle * width) <= c as u32 {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

fn number(table: &str, index: usize) -> u32 {
    let mut value = 0u32;
    for at in 4 * index..4 * index + 4 {
        let digit = table.as_bytes()[at];
        value = value * 36 + (if digit <= b'9' { digit - b'0' } else { digit - b'a' + 10 }) as u32;
    }
    value
}
