//! Many patterns, sorted by the names and literals that they hold.
//!
//! The index is a tree of questions like "which leaf is the second argument?". A node is led down
//! every branch whose answer it gives, so it meets only the patterns that have a chance.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::compile::{List, Test};
use super::{Paths, Pattern};
use crate::tree::Sym;
use crate::{Kind, Literal, Node};

/// So few patterns are tried sooner than they are sorted.
const FEW: usize = 4;
/// These bound the recursion. Patterns that differ only beyond them are tried in turn.
const MOST_QUESTIONS: usize = 128;
const DEEPEST: usize = 32;

/// Tells which patterns may match a node. They are numbered from 0, in the order of their adding.
#[derive(Clone, Debug, Default)]
pub struct PatternIndex {
    /// The first is the root.
    branches: Vec<Branch>,
    /// For each pattern, its branch.
    homes: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
struct Branch {
    patterns: Vec<usize>,
    questions: Vec<Question>,
}

#[derive(Clone, Debug)]
struct Question {
    way: Vec<Turn>,
    /// From the hash of the leaf that the way leads to, to a branch.
    answers: HashMap<u32, usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Turn {
    into_attrs: bool,
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    FromStart(usize),
    /// Behind the last run, with this many items still to come.
    FromEnd(usize),
    /// Between two runs.
    Anywhere,
}

impl PatternIndex {
    /// Adds a pattern.
    pub fn push(&mut self, pattern: &Pattern<'_>) {
        if self.homes.len() < FEW {
            return self.push_unsorted();
        }
        let mut at = 0;
        for (way, hash) in leaves(pattern) {
            let new_branch = self.branches.len();
            let questions = &mut self.branches[at].questions;
            let known = questions.iter().position(|question| question.way == way);
            if known.is_none() {
                questions.push(Question { way, answers: HashMap::new() });
            }
            let question = known.unwrap_or(questions.len() - 1);
            at = *questions[question].answers.entry(hash).or_insert(new_branch);
            if at == new_branch {
                self.branches.push(Branch::default());
            }
        }
        self.settle(at);
    }

    /// Adds a pattern that is to be tried on every node.
    pub fn push_unsorted(&mut self) {
        if self.branches.is_empty() {
            self.branches.push(Branch::default());
        }
        self.settle(0);
    }

    fn settle(&mut self, branch: usize) {
        self.branches[branch].patterns.push(self.homes.len());
        self.homes.push(branch);
    }

    /// Takes the last pattern out.
    pub fn pop(&mut self) {
        if let Some(home) = self.homes.pop() {
            self.branches[home].patterns.pop();
        }
    }

    /// Shows `each` the patterns that may match `node`, in order.
    #[inline]
    pub fn find(&self, node: Node<'_>, paths: Paths, each: impl FnMut(usize)) {
        if self.homes.len() <= FEW {
            return (0..self.homes.len()).for_each(each);
        }
        let mut found = Vec::new();
        self.gather(0, node, paths, &mut found);
        found.sort_unstable();
        found.into_iter().for_each(each);
    }

    fn gather(&self, branch: usize, node: Node<'_>, paths: Paths, found: &mut Vec<usize>) {
        let branch = &self.branches[branch];
        found.extend(&branch.patterns);
        for Question { way, answers } in &branch.questions {
            let mut next = Vec::new();
            let is_sure = follow(way, node, paths, &mut |hash| next.extend(answers.get(&hash)));
            if !is_sure {
                next.extend(answers.values());
            }
            next.sort_unstable();
            next.dedup();
            for branch in next {
                self.gather(branch, node, paths, found);
            }
        }
    }
}

/// Shows `answer` the leaves at the end of `way`. False if the matcher would regroup a node on it.
fn follow(way: &[Turn], node: Node<'_>, paths: Paths, answer: &mut dyn FnMut(u32)) -> bool {
    let Some((turn, rest)) = way.split_first() else {
        leaf_hash(node).into_iter().for_each(answer);
        return true;
    };
    if matches!(node.head(), Sym::ColonColon | Sym::NullDot)
        && matches!(paths, Paths::Les | Paths::LesSeenAsRust)
    {
        return false;
    }
    let list = if turn.into_attrs { &node.real_attrs().collect::<Vec<_>>() } else { node.parts() };
    let items = match turn.place {
        Place::FromStart(index) => list.get(index..=index),
        Place::FromEnd(later) => {
            list.len().checked_sub(later + 1).map(|index| &list[index..=index])
        }
        Place::Anywhere => Some(list),
    };
    items.unwrap_or_default().iter().all(|&item| follow(rest, item, paths, answer))
}

/// The leaves that a node must have to match, each with the way to it.
fn leaves(pattern: &Pattern<'_>) -> Vec<(Vec<Turn>, u32)> {
    // `None` where the matcher regroups, or the way is too long.
    let mut ways: Vec<Option<Vec<Turn>>> = Vec::with_capacity(pattern.steps.len());
    let mut found = Vec::new();
    for step in &pattern.steps {
        let from = pattern.steps[step.input.step];
        let way = match (ways.get(step.input.step), step.input.list) {
            (None, _) => Some(Vec::new()),
            (Some(way), List::Rest) => way.clone().map(|mut way| {
                if let Some(Turn { place, .. }) = way.last_mut() {
                    *place = match (from.test, *place) {
                        (Test::Run(run), _) if run.is_last => {
                            Place::FromEnd(run.items_after.saturating_sub(1))
                        }
                        (Test::Run(_), _) | (_, Place::Anywhere) => Place::Anywhere,
                        (_, Place::FromStart(index)) => Place::FromStart(index + 1),
                        (_, Place::FromEnd(later)) => Place::FromEnd(later.saturating_sub(1)),
                    };
                }
                way
            }),
            (Some(Some(way)), list) if !from.is_open_path && way.len() < DEEPEST => {
                let turn =
                    Turn { into_attrs: matches!(list, List::Attrs), place: Place::FromStart(0) };
                Some([way, &[turn][..]].concat())
            }
            _ => None,
        };
        if let (Test::Leaf, Some(way), Some(hash)) = (step.test, &way, leaf_hash(step.tree)) {
            found.push((way.clone(), hash));
            if found.len() == MOST_QUESTIONS {
                break;
            }
        }
        ways.push(way);
    }
    found
}

/// Equal for leaves that match each other. `None` for a call.
fn leaf_hash(node: Node<'_>) -> Option<u32> {
    let mut hasher = DefaultHasher::new();
    match node.kind() {
        Kind::Call(_) => return None,
        Kind::Id(name) => name.unescaped().hash(&mut hasher),
        Kind::Literal(value) => match value {
            Literal::Str(text)
            | Literal::Symbol(text)
            | Literal::BigInt(text)
            | Literal::Tokens(text)
            | Literal::Custom { text, .. } => text.hash(&mut hasher),
            Literal::Bytes(bytes) => bytes.hash(&mut hasher),
            Literal::Char(c) => c.hash(&mut hasher),
            Literal::F32(value) if !value.is_nan() => value.to_bits().hash(&mut hasher),
            Literal::F64(value) if !value.is_nan() => value.to_bits().hash(&mut hasher),
            _ => value.as_integer().hash(&mut hasher),
        },
    }
    Some(hasher.finish() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Arena;

    #[test]
    fn only_the_patterns_with_the_right_leaves_are_found() {
        let arena = Arena::new();
        let b = arena.builder();
        for (pattern, subject) in [
            ("keyN", "r#keyN"),
            ("f($x, keyN)", "f(1, keyN)"),
            ("f($(..xs), g(N.5), $y)", "f(1, 2, g(N.5), 3)"),
            ("f($(..xs), \"N\", $(..ys))", "f(1, \"N\", \"N\", 2)"),
            ("$x.get(N).len", "a.get(N).len"),
            ("@[keyN] f($x)", "@[keyN] f(1)"),
        ] {
            let numbered =
                |text: &str, n: usize| b.parse(&text.replace('N', &n.to_string())).unwrap();
            let mut index = PatternIndex::default();
            (0..100).for_each(|n| index.push(&Pattern::new(&b, numbered(pattern, n))));
            index.pop();
            for (n, wanted) in [(50, &[0, 1, 2, 3, 50][..]), (99, &[0, 1, 2, 3])] {
                let mut found = Vec::new();
                index.find(numbered(subject, n), Paths::Canonical, |at| found.push(at));
                assert_eq!(found, wanted, "{pattern}");
            }
        }
    }
}
