//! Running the steps of a pattern.

use super::compile::{Attrs, Binding, List, Run, Step, Test};
use super::{Capture, Captures, Pattern, Variable};
use crate::path::{lift_suffix, sink_all};
use crate::tree::Sym;
use crate::{Builder, Node};

/// The working memory of matching, kept so that most matches allocate nothing.
#[derive(Debug)]
pub struct Matcher<'a> {
    /// For each step, one list for each [`List`].
    registers: Vec<[&'a [Node<'a>]; 3]>,
    choices: Vec<Choice>,
    captures: Captures<'a>,
    mismatch: Option<Mismatch<'a>>,
    /// How many more steps may be taken. At zero nothing matches.
    pub fuel: usize,
    /// How the subjects group their paths, and how patterns see them.
    pub paths: Paths,
    /// Whether the subjects are patterns too, whose variables stand for anything.
    of_patterns: bool,
}

/// How a match treats `::` and `?.`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// Subjects are grouped as in Rust, but `$x::$T` takes all of `Vec!u8` from `x::Vec!u8`.
    Canonical,
    /// Subjects are grouped as in Rust, and a capture takes just the node in its place.
    Exact,
    /// Subjects are grouped as LES reads them, and patterns see them as Rust does.
    LesSeenAsRust,
    /// Subjects are grouped as LES reads them, and are seen so.
    Les,
}

/// A run that could take more items than it did.
#[derive(Clone, Copy, Debug)]
struct Choice {
    step: usize,
    next_length: usize,
    captures: usize,
}

/// The furthest place that a failed match reached.
#[derive(Clone, Copy, Debug)]
pub struct Mismatch<'a> {
    /// How many nodes of the pattern matched before it.
    pub progress: usize,
    /// The part of the pattern that did not match.
    pub expected: Node<'a>,
    /// What stood in its place.
    pub found: Node<'a>,
}

impl Default for Matcher<'_> {
    fn default() -> Self {
        let (registers, choices, captures, mismatch) = Default::default();
        let (fuel, paths, of_patterns) = (usize::MAX, Paths::LesSeenAsRust, false);
        Matcher { registers, choices, captures, mismatch, fuel, paths, of_patterns }
    }
}

impl<'a> Matcher<'a> {
    pub(super) fn of_patterns() -> Self {
        Matcher { of_patterns: true, paths: Paths::Canonical, fuel: 1 << 20, ..Matcher::default() }
    }

    /// The captures of the last match, if it succeeded.
    #[inline]
    pub fn captures(&self) -> &Captures<'a> {
        &self.captures
    }

    /// Where the last match stopped, if it failed.
    pub fn mismatch(&self) -> Option<Mismatch<'a>> {
        self.mismatch
    }

    /// Whether `subject` matches.
    pub fn matches(&mut self, pattern: &Pattern<'a>, b: &Builder<'a>, subject: Node<'a>) -> bool {
        self.matches_through(pattern, b, subject, |_, node| Some(node))
    }

    /// Whether `subject` matches as `view` shows it. That gets each part of the pattern with the
    /// node in its place, and gives the node to compare, or `None` if the two cannot match.
    #[inline]
    pub fn matches_through(
        &mut self,
        pattern: &Pattern<'a>,
        b: &Builder<'a>,
        subject: Node<'a>,
        mut view: impl FnMut(Node<'a>, Node<'a>) -> Option<Node<'a>>,
    ) -> bool {
        if self.registers.len() < pattern.steps.len() {
            self.registers.resize(pattern.steps.len(), [&[]; 3]);
        }
        self.choices.clear();
        self.captures.0.clear();
        self.mismatch = None;
        let (mut at, mut length) = (0, 0);
        while let Some(step) = pattern.steps.get(at) {
            if self.fuel == 0 {
                return false;
            }
            self.fuel -= 1;
            let items = self.registers[step.input.step][step.input.list as usize];
            let matched = match (step.test, items) {
                _ if at == 0 => {
                    view(step.tree, subject).is_some_and(|it| self.take_one(pattern, b, at, it))
                }
                (Test::Run(run), _) => self.take_run(pattern, at, run, items, length),
                (_, [item, rest @ ..]) => {
                    self.registers[at][List::Rest as usize] = rest;
                    view(step.tree, *item).is_some_and(|it| self.take_one(pattern, b, at, it))
                }
                (_, []) => false,
            };
            if matched {
                (at, length) = (at + 1, 0);
                continue;
            }
            if self.mismatch.is_none_or(|furthest| furthest.progress < at) {
                let found = items.first().copied().filter(|_| at > 0).unwrap_or(subject);
                self.mismatch = Some(Mismatch { progress: at, expected: step.tree, found });
            }
            let Some(choice) = self.choices.pop() else { return false };
            self.captures.0.truncate(choice.captures);
            (at, length) = (choice.step, choice.next_length);
        }
        true
    }

    #[inline(always)]
    fn take_one(&mut self, of: &Pattern<'a>, b: &Builder<'a>, at: usize, node: Node<'a>) -> bool {
        let step = &of.steps[at];
        let matched = match step.test {
            Test::One(_) if self.of_patterns && Variable::is_run(node) => false,
            Test::One(binding) => self.bind(of, binding, Capture::One(node)),
            Test::Call(length) => {
                let parts = self.parts(b, step, node);
                self.registers[at][List::Parts as usize] = parts;
                length.allows(parts.len())
            }
            Test::Leaf | Test::Run(_) => same_leaf(step.tree, node),
        };
        matched
            && match step.attrs {
                Attrs::Any => true,
                Attrs::None => !node.is_rich() || node.real_attrs().next().is_none(),
                Attrs::Listed(length) => {
                    let attrs = b.alloc_nodes(&node.real_attrs().collect::<Vec<_>>());
                    self.registers[at][List::Attrs as usize] = attrs;
                    length.allows(attrs.len())
                }
            }
    }

    /// The parts of `node`, in the grouping that the step wants.
    #[inline(always)]
    fn parts(&mut self, b: &Builder<'a>, step: &Step<'a>, node: Node<'a>) -> &'a [Node<'a>] {
        match (node.head(), self.paths) {
            (Sym::Dollar, _) if self.of_patterns => &[],
            (_, Paths::Canonical) if step.is_open_path => {
                let (path, steps) = sink_all(b, node);
                self.fuel = self.fuel.saturating_sub(steps * 8);
                path.parts()
            }
            (head @ (Sym::ColonColon | Sym::NullDot), Paths::LesSeenAsRust | Paths::Les)
                if head != step.tree.head() =>
            {
                // Patterns are compiled in Rust's grouping, so one that holds a path needs it always.
                let lifts = self.paths == Paths::LesSeenAsRust
                    || step.tree.parts().iter().any(|part| part.head() == head);
                lift_suffix(b, node).filter(|_| lifts).unwrap_or(node).parts()
            }
            _ => node.parts(),
        }
    }

    fn take_run(
        &mut self,
        pattern: &Pattern<'a>,
        at: usize,
        run: Run,
        items: &'a [Node<'a>],
        length: usize,
    ) -> bool {
        // Without repeated variables, a longer earlier run cannot help once the next one is reached.
        while !pattern.repeats && self.choices.last().is_some_and(|last| last.step > run.owner) {
            self.choices.pop();
        }
        let Some(most) = items.len().checked_sub(run.items_after) else { return false };
        let length = if run.is_last { most } else { length };
        if length < most {
            let captures = self.captures.0.len();
            self.choices.push(Choice { step: at, next_length: length + 1, captures });
        }
        let (taken, rest) = items.split_at(length);
        self.registers[at][List::Rest as usize] = rest;
        self.bind(pattern, run.binding, Capture::Run(taken))
    }

    #[inline(always)]
    fn bind(&mut self, pattern: &Pattern<'a>, binding: Binding, capture: Capture<'a>) -> bool {
        match binding {
            Binding::Ignored => true,
            Binding::First => {
                self.captures.0.push((pattern.names[self.captures.0.len()], capture));
                true
            }
            Binding::Repeat(index) => self.is_repeat(index, capture),
        }
    }

    fn is_repeat(&mut self, index: usize, capture: Capture<'a>) -> bool {
        let (first, again) = (self.captures.0[index].1, capture.nodes());
        if first.nodes().len() != again.len() {
            return false;
        }
        self.fuel = self.fuel.saturating_sub(again.len());
        let is_wildcard = |&node| Variable::of(node).is_some_and(|v| v.name == "_");
        first.nodes() == again && !(self.of_patterns && again.iter().any(is_wildcard))
    }
}

/// Whether `node` is the identifier or literal `leaf`. `r#name` and `try'` are spellings of `name` and `try`.
#[inline(always)]
fn same_leaf(leaf: Node<'_>, node: Node<'_>) -> bool {
    match (leaf.as_id(), node.as_id()) {
        (Some(wanted), Some(name)) => {
            wanted == name
                || (!name.is_plain() || name.is_raw()) && name.unescaped() == wanted.as_str()
        }
        (None, None) => leaf.as_literal() == node.as_literal(),
        _ => false,
    }
}
