//! The outside-in walk that every set of macros runs on: first the user's, then the prelude.
//!
//! The walk splices results into their lists, carries attributes and comments across each
//! rewrite, and copies only the calls in which something changed.

use les_core::internal::{Sym, deep};
use les_core::{Builder, Node};

/// What a set of macros makes of a node.
pub(crate) enum Step<'a> {
    /// No macro wants it: it stays, and its children are expanded.
    Decline,
    /// This result replaces it, and is expanded in turn.
    Again(Node<'a>),
    /// This result replaces it, and is final.
    Done(Node<'a>),
}

/// What the walk needs from its owner.
pub(crate) struct Workspace<'a> {
    pub(crate) builder: Builder<'a>,
    /// The items of every list that is being rebuilt, the innermost last.
    pub(crate) items: Vec<Node<'a>>,
}

impl<'a> Workspace<'a> {
    pub(crate) fn new(builder: Builder<'a>) -> Self {
        Workspace { builder, items: Vec::new() }
    }
}

pub(crate) trait MacroSet<'a>: Send + Sized {
    fn workspace(&mut self) -> &mut Workspace<'a>;

    /// Tries the macros on `node`. The result need not carry the node's attributes or comments.
    fn apply(&mut self, node: Node<'a>) -> Step<'a>;

    /// Expands `node` whole. None or several results come back as a `#splice`.
    #[inline]
    fn expand(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_call() { deep(|| expand_node(self, node)) } else { expand_node(self, node) }
    }

    /// Expands the target and the arguments of a call, but does not try macros on the call itself.
    fn expand_children(&mut self, node: Node<'a>) -> Node<'a> {
        let Some((&target, args)) = node.parts().split_first() else { return node };
        let new_target = self.expand(target);
        let start = self.workspace().items.len();
        let mut changed = !new_target.is(target);
        for &arg in args {
            let new = self.expand(arg);
            let items = &mut self.workspace().items;
            match new.args_of(Sym::Splice) {
                Some(spliced) => items.extend_from_slice(spliced),
                None => items.push(new),
            }
            changed |= !new.is(arg) || new.head() == Sym::Splice;
        }
        let Workspace { builder, items } = self.workspace();
        let result = match changed {
            true => builder.with_contents(node, builder.call(new_target, &items[start..])),
            false => node,
        };
        items.truncate(start);
        result
    }
}

fn expand_node<'a>(macros: &mut impl MacroSet<'a>, node: Node<'a>) -> Node<'a> {
    match macros.apply(node) {
        Step::Decline => macros.expand_children(node),
        Step::Again(result) => {
            let result = macros.workspace().builder.in_place_of(node, result);
            deep(|| expand_node(macros, result))
        }
        Step::Done(result) => macros.workspace().builder.in_place_of(node, result),
    }
}
