//! The count of work that keeps an expansion from running away.

use les_core::internal::any_node;
use les_core::{Kind, Literal, Node};

/// How many nodes macros may still make and visit.
#[derive(Debug)]
pub(super) struct Budget {
    left: usize,
}

/// Each byte of input buys this much, so that the size of a file alone never reaches the limit.
const NODES_PER_BYTE: usize = 4;
/// A node takes about as much memory as this much text.
const BYTES_PER_NODE: usize = 16;

impl Budget {
    pub(super) fn new(nodes: usize) -> Self {
        Budget { left: nodes.saturating_add(1) }
    }

    pub(super) fn allow_for_input(&mut self, bytes: usize) {
        if !self.is_spent() {
            self.left = self.left.saturating_add(bytes.saturating_mul(NODES_PER_BYTE));
        }
    }

    /// The limit was `old`, and is `new` from now on.
    pub(super) fn change(&mut self, old: usize, new: usize) {
        self.left = self.left.saturating_add(new).saturating_sub(old);
    }

    #[inline]
    pub(super) fn left(&self) -> usize {
        self.left
    }

    #[inline]
    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
    }

    #[inline]
    pub(super) fn spend(&mut self, nodes: usize) {
        self.left = self.left.saturating_sub(nodes);
    }

    #[inline]
    pub(super) fn spend_text(&mut self, bytes: usize) {
        self.spend(bytes / BYTES_PER_NODE);
    }

    /// Pays for `node` and its text, but not for its children.
    #[inline]
    pub(super) fn spend_node(&mut self, node: Node<'_>) {
        let comments: usize = node.comments().iter().map(|comment| comment.text().len()).sum();
        self.spend_text(BYTES_PER_NODE + comments + text_length(node));
    }

    /// Pays for a tree as if it were copied, since later stages visit each use of a shared one.
    pub(super) fn spend_tree(&mut self, tree: Node<'_>) {
        any_node(tree, &mut |node| {
            self.spend_node(node);
            self.is_spent()
        });
    }
}

#[inline]
fn text_length(node: Node<'_>) -> usize {
    match node.kind() {
        Kind::Id(name) => name.as_str().len(),
        Kind::Literal(
            Literal::Str(text)
            | Literal::BigInt(text)
            | Literal::Symbol(text)
            | Literal::Tokens(text)
            | Literal::Custom { text, .. },
        ) => text.len(),
        Kind::Literal(Literal::Bytes(bytes)) => bytes.len(),
        _ => 0,
    }
}
