//! A Huffman code: a heap of trees, and a stream of bits.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};
use std::hash::Hash;

enum Tree<S> {
    Leaf(S),
    Fork(Box<[Tree<S>; 2]>),
}

struct Weighted<S> {
    weight: usize,
    age: usize,
    tree: Tree<S>,
}

impl<S> Ord for Weighted<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.weight.cmp(&self.weight).then_with(|| self.age.cmp(&other.age).reverse())
    }
}

impl<S> PartialOrd for Weighted<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S> PartialEq for Weighted<S> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S> Eq for Weighted<S> {}

#[derive(Default, Clone)]
struct Bits {
    bytes: Vec<u8>,
    len: usize,
}

impl Extend<bool> for Bits {
    fn extend<I: IntoIterator<Item = bool>>(&mut self, bits: I) {
        for bit in bits {
            if self.len % 8 == 0 {
                self.bytes.push(0);
            }
            *self.bytes.last_mut().unwrap() |= u8::from(bit) << (7 - self.len % 8);
            self.len += 1;
        }
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(iter: I) -> Self {
        let mut bits = Bits::default();
        bits.extend(iter);
        bits
    }
}

impl<'a> IntoIterator for &'a Bits {
    type Item = bool;
    type IntoIter = Box<dyn Iterator<Item = bool> + 'a>;
    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 != 0)).take(self.len))
    }
}

impl<S: Copy + Ord + Hash> Tree<S> {
    fn of(symbols: impl IntoIterator<Item = S>) -> Option<Self> {
        let mut symbols: Vec<_> = symbols.into_iter().collect();
        symbols.sort_unstable();
        let runs = symbols.chunk_by(PartialEq::eq).enumerate();
        let mut heap: BinaryHeap<_> = runs.map(|(age, run)| Weighted { weight: run.len(), age, tree: Tree::Leaf(run[0]) }).collect();
        for age in heap.len().. {
            let a = heap.pop()?;
            let Some(b) = heap.pop() else { return Some(a.tree) };
            heap.push(Weighted { weight: a.weight + b.weight, age, tree: Tree::Fork(Box::new([a.tree, b.tree])) });
        }
        unreachable!()
    }

    fn codes(&self) -> HashMap<S, Bits> {
        let (mut codes, mut stack) = (HashMap::new(), vec![(self, Bits::default())]);
        while let Some((tree, path)) = stack.pop() {
            match tree {
                &Tree::Leaf(symbol) => _ = codes.insert(symbol, path),
                Tree::Fork(sides) => stack.extend(sides.iter().zip([false, true]).map(|(side, bit)| (side, path.into_iter().chain([bit]).collect()))),
            }
        }
        codes
    }

    fn decode<'a>(&'a self, bits: &'a Bits) -> impl Iterator<Item = S> + 'a {
        let steps = bits.into_iter().scan(self, move |here, bit| {
            let Tree::Fork(sides) = here else { return None };
            Some(match &sides[usize::from(bit)] {
                Tree::Leaf(symbol) => {
                    *here = self;
                    Some(*symbol)
                }
                fork => {
                    *here = fork;
                    None
                }
            })
        });
        steps.flatten()
    }
}

fn main() {
    let text = "she sells sea shells by the sea shore, señor";
    let tree = Tree::of(text.chars()).unwrap();
    let codes = tree.codes();
    let mut table: Vec<_> = codes.iter().map(|(symbol, code)| (code.into_iter().map(|bit| if bit { '1' } else { '0' }).collect::<String>(), *symbol)).collect();
    table.sort_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then(a.cmp(b)));
    for row in table.chunks(5) {
        println!("{}", row.iter().map(|(code, symbol)| format!("{symbol:?} {code:<6}")).collect::<Vec<_>>().join(" ").trim_end());
    }
    let packed: Bits = text.chars().flat_map(|c| &codes[&c]).collect();
    println!("{} bits, {:.1}%: {:02X?}", packed.len, 100.0 * packed.bytes.len() as f64 / text.len() as f64, &packed.bytes[..6]);
    println!("{} {}", tree.decode(&packed).eq(text.chars()), Tree::<u8>::of([]).is_none());
}
