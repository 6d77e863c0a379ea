//! Patterns: trees with `$x` and `$(..xs)` in them, compiled once and matched many times.

mod captures;
mod compile;
mod index;
mod matcher;
mod variable;

pub use captures::{Capture, Captures};
pub use index::PatternIndex;
pub use matcher::{Matcher, Mismatch, Paths};
pub use variable::Variable;

use crate::tree::Sym;
use crate::{Builder, Name, Node};
use compile::Step;

/// A tree to look for. `$x` in it captures any one node, and `$(..xs)` any run of items in a list.
///
/// `$_` captures nothing, and a variable that is used twice must capture equal trees. Parentheses
/// and comments never count. Paths are seen as Rust groups them.
///
/// ```
/// use les_core::{Arena, Pattern};
///
/// let arena = Arena::new();
/// let b = arena.builder();
/// let x = b.call(b.id("'$"), &[b.id("x")]);
/// let pattern = Pattern::new(&b, b.call(b.id("twice"), &[x]));
/// let captures = pattern.matches(&b, b.call(b.id("twice"), &[b.int(7)])).unwrap();
/// assert_eq!(captures.node("x"), Some(b.int(7)));
/// ```
#[derive(Clone, Debug)]
pub struct Pattern<'a> {
    tree: Node<'a>,
    steps: Vec<Step<'a>>,
    names: Vec<Name<'a>>,
    /// Whether some variable is used twice, so that one list's match can depend on another's.
    repeats: bool,
}

impl<'a> Pattern<'a> {
    /// Compiles `tree`. A block of one statement stands for that statement.
    pub fn new(builder: &Builder<'a>, tree: Node<'a>) -> Self {
        match tree.args_of(Sym::Braces) {
            Some(&[only]) => Self::exactly(builder, only),
            _ => Self::exactly(builder, tree),
        }
    }

    /// What the variables capture in `node`, if it matches. The builder serves the few captures
    /// that are no subtree of `node`, such as `File::open(p)` in `File::open(p).unwrap()`.
    pub fn matches(&self, builder: &Builder<'a>, node: Node<'a>) -> Option<Captures<'a>> {
        let mut matcher = Matcher::default();
        matcher.matches(self, builder, node).then(|| matcher.captures().clone())
    }

    /// The names of the variables, without their `$`, in the order of their first use.
    pub fn variables(&self) -> &[Name<'a>] {
        &self.names
    }
}

/// For the other `les` crates only.
#[doc(hidden)]
impl<'a> Pattern<'a> {
    /// Compiles `tree` as it is, even a block of one statement.
    pub fn exactly(builder: &Builder<'a>, tree: Node<'a>) -> Self {
        compile::compile(builder, tree)
    }

    /// The pattern as it was written.
    pub fn tree(&self) -> Node<'a> {
        self.tree
    }

    /// Whether a match accounts for the node's attributes, which then do not pass on to a result.
    pub fn uses_attributes(&self) -> bool {
        self.tree.real_attrs().next().is_some()
    }

    /// Whether the pattern is a path such as `$x::$T`, whose right side may take suffixes too.
    pub fn is_open_path(&self) -> bool {
        self.steps[0].is_open_path
    }

    /// Whether this pattern matches everything that `other` does.
    pub fn covers(&self, builder: &Builder<'a>, other: &Pattern<'a>) -> bool {
        Matcher::of_patterns().matches(self, builder, other.tree)
    }
}
