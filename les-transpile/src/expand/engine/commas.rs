//! Dropping the empty item that a trailing `,` leaves.

use les_core::internal::{Style, Sym};
use les_core::{Node, Placement};

use super::carry;
use super::rewrite::{Rewrite, any_node};
use super::walk::Workspace;

/// `trees` without the empty items of trailing commas.
pub(super) fn drop_trailing_commas<'a>(
    workspace: &mut Workspace<'a>,
    trees: &'a [Node<'a>],
) -> &'a [Node<'a>] {
    let start = workspace.items.len();
    for &tree in trees {
        if any_node(tree, &mut has_empty_tail) {
            Commas(workspace).push(tree)
        } else {
            workspace.items.push(tree)
        }
    }
    workspace.pop_list(start)
}

/// Looking at the commas of the text is ten times cheaper than a pass over its trees.
pub(super) fn may_have_trailing_comma(text: &str) -> bool {
    memchr::memchr_iter(b',', text.as_bytes()).any(|comma| {
        let next =
            text[comma + 1..].bytes().find(|byte| !byte.is_ascii_whitespace() && *byte != b'.');
        matches!(next, Some(b')' | b']' | b'}' | b'/' | b'>'))
    })
}

fn has_empty_tail(node: Node<'_>) -> bool {
    ends_empty(node.args()) && !node.style().has(Style::SEMICOLONS) || ends_empty(node.attrs())
}

fn ends_empty(list: &[Node<'_>]) -> bool {
    let [_, .., last] = list else { return false };
    let is_unwritten = !last.span().is_none() && last.span() == last.span().at_start();
    last.sym() == Sym::Missing && last.attrs().is_empty() && is_unwritten
}

struct Commas<'a, 'w>(&'w mut Workspace<'a>);

impl<'a> Commas<'a, '_> {
    fn shortened(&self, list: &[Node<'a>]) -> Vec<Node<'a>> {
        let [first @ .., last, empty] = list else { return list.to_vec() };
        let last = carry::adopt(&self.0.builder, *last, empty.comments(), Placement::Below);
        [first, &[last]].concat()
    }
}

impl<'a> Rewrite<'a> for Commas<'a, '_> {
    fn workspace(&mut self) -> &mut Workspace<'a> {
        self.0
    }

    fn push(&mut self, node: Node<'a>) {
        let mut node = self.rewrite_inside(node);
        if ends_empty(node.attrs()) {
            node = self.0.builder.with_attrs(node, &self.shortened(node.attrs()));
        }
        if ends_empty(node.args()) && !node.style().has(Style::SEMICOLONS) {
            node = self.0.builder.with_args(node, &self.shortened(node.args()));
        }
        self.0.items.push(node);
    }
}
