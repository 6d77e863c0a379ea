//! Plain passes over a tree, which run no macros.

use les_core::internal::deep;
use les_core::{Node, Span};

use super::walk::Workspace;

/// A pass that turns each node into any number of nodes.
pub(crate) trait Rewrite<'a>: Send + Sized {
    fn workspace(&mut self) -> &mut Workspace<'a>;

    /// Pushes what `node` becomes onto [`Workspace::items`].
    fn push(&mut self, node: Node<'a>);

    /// What `node` becomes. None or several nodes come back as a `#splice`.
    #[inline]
    fn rewrite(&mut self, node: Node<'a>) -> Node<'a> {
        let start = self.workspace().items.len();
        self.push(node);
        self.workspace().pop_node(start)
    }

    /// What the items of a list become, as one node.
    fn rewrite_all(&mut self, list: &[Node<'a>]) -> Node<'a> {
        let start = self.workspace().items.len();
        list.iter().for_each(|&item| self.push(item));
        self.workspace().pop_node(start)
    }

    /// `node` with its attributes, target and arguments rewritten.
    #[inline]
    fn rewrite_inside(&mut self, node: Node<'a>) -> Node<'a> {
        let node = self.rewrite_attrs(node);
        if node.is_call() { deep(|| rewrite_parts(self, node)) } else { node }
    }

    /// `node` with its attributes rewritten.
    #[inline]
    fn rewrite_attrs(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_rich() { deep(|| rewrite_attrs(self, node)) } else { node }
    }
}

fn rewrite_attrs<'a>(pass: &mut impl Rewrite<'a>, node: Node<'a>) -> Node<'a> {
    let start = pass.workspace().items.len();
    for &attr in node.attrs() {
        if attr.is_trivia() { pass.workspace().items.push(attr) } else { pass.push(attr) }
    }
    let Workspace { builder, items, .. } = pass.workspace();
    let attrs = &items[start..];
    let node = if are_same(attrs, node.attrs()) { node } else { builder.with_attrs(node, attrs) };
    items.truncate(start);
    node
}

fn rewrite_parts<'a>(pass: &mut impl Rewrite<'a>, call: Node<'a>) -> Node<'a> {
    let [old_target, old_args @ ..] = call.parts() else { return call };
    let target = pass.rewrite(*old_target);
    let start = pass.workspace().items.len();
    old_args.iter().for_each(|&arg| pass.push(arg));
    let Workspace { builder, items, .. } = pass.workspace();
    let args = &items[start..];
    let call = if target.is(*old_target) && are_same(args, old_args) {
        call
    } else {
        builder.with_contents(call, builder.call(target, args))
    };
    items.truncate(start);
    call
}

fn are_same(new: &[Node<'_>], old: &[Node<'_>]) -> bool {
    new.len() == old.len() && new.iter().zip(old).all(|(new, &old)| new.is(old))
}

/// Whether `test` holds for `node` or anything in it, attributes included. Stops at the first.
#[inline]
pub(crate) fn any_node<'a>(
    node: Node<'a>,
    test: &mut (impl FnMut(Node<'a>) -> bool + Send),
) -> bool {
    test(node) || (node.is_call() || node.is_rich()) && deep(|| any_inside(node, test))
}

fn any_inside<'a>(node: Node<'a>, test: &mut (impl FnMut(Node<'a>) -> bool + Send)) -> bool {
    node.real_attrs().any(|attr| any_node(attr, test))
        || node.parts().iter().any(|&part| any_node(part, test))
}

/// `tree` with the nodes that a program built at `span`, so that messages about them have a place.
pub(super) fn with_default_span<'a>(
    workspace: &mut Workspace<'a>,
    tree: Node<'a>,
    span: Span,
) -> Node<'a> {
    struct Placer<'a, 'w>(&'w mut Workspace<'a>, Span);
    impl<'a> Rewrite<'a> for Placer<'a, '_> {
        fn workspace(&mut self) -> &mut Workspace<'a> {
            self.0
        }

        fn push(&mut self, node: Node<'a>) {
            let placed = if node.span().is_none() {
                self.rewrite_inside(node).with_span(self.1)
            } else {
                node
            };
            self.0.items.push(placed);
        }
    }
    Placer(workspace, span).rewrite(tree)
}
