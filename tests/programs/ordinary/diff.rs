//! The difference of two texts, by their longest common subsequence, wrapped to a width.

use std::cmp::{max, min};
use std::collections::VecDeque;
use std::ops::Range;

#[derive(Debug, PartialEq, Clone, Copy)]
enum Edit<T> {
    Keep(T),
    Add(T),
    Remove(T),
}

fn diff<'a, T, S>(old: &'a S, new: &'a S) -> VecDeque<Edit<&'a T>>
where
    T: PartialEq + 'a,
    S: AsRef<[T]> + ?Sized,
{
    let (mut old, mut new) = (old.as_ref(), new.as_ref());
    let mut longest = vec![vec![0usize; new.len() + 1]; old.len() + 1];
    for (i, a) in old.iter().enumerate() {
        let ([.., above], [row, ..]) = longest.split_at_mut(i + 1) else { unreachable!() };
        for (j, b) in new.iter().enumerate() {
            row[j + 1] = if a == b { above[j] + 1 } else { max(row[j], above[j + 1]) };
        }
    }
    let mut edits = VecDeque::new();
    loop {
        edits.push_front(match (old, new) {
            ([], []) => break edits,
            ([x @ .., a], [y @ .., b]) if a == b => {
                (old, new) = (x, y);
                Edit::Keep(a)
            }
            (_, [y @ .., b]) if old.is_empty() || longest[old.len()][y.len()] >= longest[old.len() - 1][new.len()] => {
                new = y;
                Edit::Add(b)
            }
            _ => {
                let last;
                (last, old) = old.split_last().unwrap();
                Edit::Remove(last)
            }
        });
    }
}

fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.chars().count()).collect();
    for (i, x) in a.chars().enumerate() {
        let mut corner = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.chars().enumerate() {
            let cost = min(corner + usize::from(x != y), 1 + min(row[j], row[j + 1]));
            corner = std::mem::replace(&mut row[j + 1], cost);
        }
    }
    *row.last().unwrap()
}

trait Wrap: Iterator + Sized
where
    Self::Item: AsRef<str>,
{
    fn wrapped(self, width: usize) -> Lines<Self> {
        Lines { words: self.peekable(), width }
    }
}

impl<I: Iterator<Item: AsRef<str>>> Wrap for I {}

struct Lines<I: Iterator> {
    words: std::iter::Peekable<I>,
    width: usize,
}

impl<I> Iterator for Lines<I>
where
    I: Iterator,
    I::Item: AsRef<str>,
{
    type Item = String;
    fn next(&mut self) -> Option<String> {
        let mut line = self.words.next()?.as_ref().to_owned();
        while let Some(word) = self.words.next_if(|word| line.chars().count() + word.as_ref().chars().count() < self.width) {
            line.extend([" ", word.as_ref()]);
        }
        line.into()
    }
}

fn main() {
    let words = |text: &'static str| text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>();
    let (old, new) = (words("The quick brown fox jumps over the lazy dog."), words("The slow brown fox, naïvely, jumps over the dog!"));
    let edits = diff(&old, &new);
    let marked = edits.iter().map(|edit| match edit {
        Edit::Keep(word) => word.to_string(),
        Edit::Add(word) => format!("{{+{word}+}}"),
        Edit::Remove(word) => ["[-", word, "-]"].concat(),
    });
    for (number, line) in marked.wrapped(28).enumerate() {
        println!("{:>2}|{line:^28}|", number + 1);
    }
    let mut changes: Vec<Range<usize>> = Vec::new();
    for at in (0..edits.len()).filter(|&at| !matches!(edits[at], Edit::Keep(_))) {
        match changes.last_mut() {
            Some(Range { end, .. }) if *end == at => *end += 1,
            _ => changes.push(at..at + 1),
        }
    }
    println!("{changes:?} {:?}", diff::<u8, str>("ab", "bc"));
    println!("{:?}", ["kitten", "", "sittiñg"].map(|word| distance(word, "sitting")));
}
