//! Rust that `macro_rules!` has forwarded into `les!`, such as an `$n:literal` or a `$t:ty`.
//!
//! Each piece is one opaque name in the trees, so that it comes out untouched. Only where a macro asks
//! about it, by a pattern or for its value, does the tree that it stands for take its place.

use les_core::internal::{Map, deep};
use les_core::{Builder, Name, Node};

use super::Context;

impl<'a> Context<'a> {
    /// `node` with the tree of each forwarded piece in it. `None` if it holds none.
    #[inline]
    pub(crate) fn revealed(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        if self.setup.forwarded.is_empty() {
            return None;
        }
        self.budget.spend_tree(node);
        let revealed = Revealer(&mut self.workspace.builder, self.setup.forwarded).node(node);
        (!revealed.is(node)).then_some(revealed)
    }
}

struct Revealer<'a, 'r>(&'r mut Builder<'a>, &'a [(Name<'a>, Node<'a>)]);

impl<'a> Map<'a> for Revealer<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        self.0
    }
}

impl<'a> Revealer<'a, '_> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        match self.1.iter().find(|&&(name, _)| node.as_id() == Some(name)) {
            Some(&(_, tree)) => self.0.in_place_of(node, tree),
            None => deep(|| self.map_parts(node, |this, _, part| this.node(part))),
        }
    }
}
