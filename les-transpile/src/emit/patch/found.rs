//! The matches in a file, and the ways down to them.

use std::ops::Range;

use les_core::{Captures, Diagnostic, Node, Span};

use super::compute::Computed;
use super::imports::Module;
use super::rule::Form;
use super::standing::Standing;

/// A match.
pub(super) struct Site<'r, 'a> {
    pub(super) rule: usize,
    pub(super) form: &'r Form<'a>,
    /// The node, or the statements.
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) bytes: Range<usize>,
    pub(super) captures: Captures<'a>,
    /// For each of the template's kept groups, its bytes here.
    pub(super) groups: Vec<Option<Range<usize>>>,
    /// For each of the template's holes that has code, what that has given.
    pub(super) computed: Vec<Option<Computed<'a>>>,
    /// Set if the site is one or more whole statements.
    pub(super) in_list: Option<InList<'a>>,
    pub(super) module: usize,
}

#[derive(Clone, Copy)]
pub(super) struct InList<'a> {
    /// The statements that come later.
    pub(super) later: &'a [Node<'a>],
    /// Whether the last of the list may do without a `;`.
    pub(super) has_value: bool,
}

/// A node that is a site or holds one. Its children come right before it in the list.
pub(super) struct Branch<'a> {
    pub(super) node: Node<'a>,
    pub(super) standing: Standing<'a>,
    /// The index of its first descendant.
    pub(super) first: usize,
    /// From its first site to its last.
    pub(super) hull: Range<usize>,
    pub(super) site: Option<usize>,
}

#[derive(Default)]
pub(super) struct Found<'r, 'a> {
    pub(super) sites: Vec<Site<'r, 'a>>,
    pub(super) branches: Vec<Branch<'a>>,
    /// The file is the first.
    pub(super) modules: Vec<Module<'a>>,
    pub(super) errors: Vec<Diagnostic>,
    /// The match for which a rule's code has failed.
    pub(super) failed_at: Option<Span>,
}

/// The outermost of the branches with these indices, from the last to the first.
pub(super) fn children(
    branches: &[Branch<'_>],
    within: Range<usize>,
) -> impl Iterator<Item = usize> {
    let before = move |end: usize| end.checked_sub(1).filter(|&last| last >= within.start);
    std::iter::successors(before(within.end), move |&child| before(branches[child].first))
}
