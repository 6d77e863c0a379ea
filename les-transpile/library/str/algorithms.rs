//! The longer bodies of `str`'s methods.

use crate::str::Pattern;
use crate::unicode;

pub fn trim_start<'a, P: Pattern>(mut text: &'a str, pattern: &mut P) -> &'a str {
    while let Some(len) = P::at_start(pattern, text)
        && len > 0
    {
        text = text.between(len, text.len());
    }
    text
}

pub fn trim_end<'a, P: Pattern>(mut text: &'a str, pattern: &mut P) -> &'a str {
    while let Some(len) = P::at_end(pattern, text)
        && len > 0
    {
        text = text.between(0, text.len() - len);
    }
    text
}

pub fn replace<P: Pattern>(text: &str, pattern: P, with: &str, count: usize) -> String {
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for (start, found) in text.match_indices(pattern).take(count) {
        result.push_str(text.between(done, start));
        result.push_str(with);
        done = start + found.len();
    }
    result.push_str(text.between(done, text.len()));
    result
}

pub fn to_uppercase(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for c in text.chars() {
        for upper in c.to_uppercase() {
            result.push(upper);
        }
    }
    result
}

pub fn to_lowercase(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for (index, c) in text.char_indices() {
        // A sigma has another form at the end of a word.
        if c == '\u{3a3}'
            && unicode::starts_cased(text.between(0, index).chars().rev())
            && !unicode::starts_cased(text.between(index + 2, text.len()).chars())
        {
            result.push('\u{3c2}');
        } else {
            for lower in c.to_lowercase() {
                result.push(lower);
            }
        }
    }
    result
}

/// Rust also shows the character that is cut, which would bring Unicode's tables into every program that slices a text.
pub fn bad_range(text: &str, start: usize, end: usize) -> ! {
    assert!(start <= text.len(), "start byte index {start} is out of bounds of `{text}`");
    assert!(end <= text.len(), "end byte index {end} is out of bounds of `{text}`");
    assert!(start <= end, "begin > end ({start} > {end}) when slicing `{text}`");
    assert!(text.is_char_boundary(start), "start byte index {start} is not a char boundary");
    panic!("end byte index {end} is not a char boundary")
}
