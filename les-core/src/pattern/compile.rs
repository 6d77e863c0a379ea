//! A pattern becomes a flat list of steps, one for each of its nodes, from the outside in.
//!
//! Each step takes items from the front of a list in a register, and writes only registers of its
//! own. So the matcher needs no recursion, and has nothing to undo when it goes back to a step.

use std::collections::HashMap;

use super::{Pattern, Variable};
use crate::path::{is_path, lift_suffix};
use crate::tree::Sym;
use crate::{Builder, Name, Node};

#[derive(Clone, Copy, Debug)]
pub(super) struct Step<'a> {
    /// The part of the pattern that this step stands for.
    pub(super) tree: Node<'a>,
    /// Where the list is that this step takes from. The first step takes the subject itself.
    pub(super) input: Register,
    pub(super) test: Test,
    pub(super) attrs: Attrs,
    /// Whether this is a path such as `$x::$T`, whose right side may take suffixes too.
    pub(super) is_open_path: bool,
}

/// A list that an earlier step has left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Register {
    pub(super) step: usize,
    pub(super) list: List,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum List {
    /// The items behind those that the step took.
    Rest,
    /// The target and the arguments of the node that it took.
    Parts,
    /// The attributes of that node.
    Attrs,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Test {
    /// An identifier or a literal.
    Leaf,
    Call(Length),
    One(Binding),
    Run(Run),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) binding: Binding,
    /// How many single items the list's pattern has behind this run.
    pub(super) items_after: usize,
    /// The last run of a list has no choice of length.
    pub(super) is_last: bool,
    /// The step that took the node whose list this is.
    pub(super) owner: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Binding {
    Ignored,
    First,
    /// Must equal the capture at this index.
    Repeat(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Attrs {
    Any,
    None,
    Listed(Length),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Length {
    Exactly(usize),
    AtLeast(usize),
}

impl Length {
    #[inline]
    pub(super) fn allows(self, length: usize) -> bool {
        match self {
            Length::Exactly(wanted) => length == wanted,
            Length::AtLeast(least) => length >= least,
        }
    }
}

/// What is left to compile of one list of the pattern.
struct OpenList<'a> {
    items: &'a [Node<'a>],
    input: Register,
    owner: usize,
    runs: usize,
}

struct Compiler<'a, 'b> {
    builder: &'b Builder<'a>,
    pattern: Pattern<'a>,
    indices: HashMap<Name<'a>, usize>,
    open: Vec<OpenList<'a>>,
}

pub(super) fn compile<'a>(builder: &Builder<'a>, tree: Node<'a>) -> Pattern<'a> {
    let pattern = Pattern { tree, steps: Vec::new(), names: Vec::new(), repeats: false };
    let mut compiler = Compiler { builder, pattern, indices: HashMap::new(), open: Vec::new() };
    compiler.single(tree, Register { step: 0, list: List::Rest });
    while let Some(list) = compiler.open.pop() {
        compiler.next_item(list);
    }
    compiler.pattern
}

fn is_open_path(tree: Node<'_>) -> bool {
    is_path(tree) && tree.args()[1].is_call()
}

impl<'a> Compiler<'a, '_> {
    fn next_item(&mut self, list: OpenList<'a>) {
        let OpenList { input, owner, .. } = list;
        let Some((&tree, items)) = list.items.split_first() else { return };
        let is_target = matches!(input.list, List::Parts);
        let run = Variable::of(tree).filter(|variable| variable.is_run && !is_target);
        let runs = list.runs - usize::from(run.is_some());
        let rest = Register { step: self.pattern.steps.len(), list: List::Rest };
        self.open.push(OpenList { items, input: rest, owner, runs });
        let Some(run) = run else { return self.single(tree, input) };
        let binding = self.bind(run.name);
        let run = Run { binding, items_after: items.len() - runs, is_last: runs == 0, owner };
        self.pattern.steps.push(Step {
            tree,
            input,
            test: Test::Run(run),
            attrs: Attrs::Any,
            is_open_path: false,
        });
    }

    fn single(&mut self, tree: Node<'a>, input: Register) {
        let tree = lift_suffix(self.builder, tree).unwrap_or(tree);
        let test = match Variable::of(tree) {
            Some(variable) => Test::One(self.bind(variable.name)),
            None if tree.is_call() => Test::Call(self.open(List::Parts, tree.parts(), tree.args())),
            None => Test::Leaf,
        };
        let written = self.builder.alloc_nodes(&tree.real_attrs().collect::<Vec<_>>());
        let attrs = match written {
            [] if self.pattern.steps.is_empty() || matches!(test, Test::One(_)) => Attrs::Any,
            [] => Attrs::None,
            _ => Attrs::Listed(self.open(List::Attrs, written, written)),
        };
        self.pattern.steps.push(Step {
            tree,
            input,
            test,
            attrs,
            is_open_path: is_open_path(tree),
        });
    }

    /// Queues a list of the step being made. Runs can stand only among `tail`.
    fn open(&mut self, list: List, items: &'a [Node<'a>], tail: &[Node<'a>]) -> Length {
        let owner = self.pattern.steps.len();
        let runs = tail.iter().filter(|&&item| Variable::is_run(item)).count();
        self.open.push(OpenList { items, input: Register { step: owner, list }, owner, runs });
        if runs == 0 { Length::Exactly(items.len()) } else { Length::AtLeast(items.len() - runs) }
    }

    fn bind(&mut self, name: Name<'a>) -> Binding {
        if name.sym() == Sym::Underscore {
            return Binding::Ignored;
        }
        if let Some(&index) = self.indices.get(&name) {
            self.pattern.repeats = true;
            return Binding::Repeat(index);
        }
        self.indices.insert(name, self.pattern.names.len());
        self.pattern.names.push(name);
        Binding::First
    }
}
