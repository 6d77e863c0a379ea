//! Strings and collections: the words of a text, counted and sorted.

use std::collections::HashMap;

fn main() {
    let (mut seed, mut text) = (7u64, String::new());
    for _ in 0..400_000 {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        for letter in 0..2 + (seed >> 62) {
            text.push(char::from(b'a' + (seed >> (20 + 6 * letter) & 7) as u8));
        }
        text.push(' ');
    }
    let mut total = 0;
    for round in 0..30 {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for word in text.split_whitespace() {
            *counts.entry(word).or_default() += 1;
        }
        let mut ranked: Vec<(&str, usize)> = counts.into_iter().collect();
        ranked.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(b.0)));
        total += ranked[round].0.len() + ranked[round * 1000].1;
    }
    println!("{total}");
}
