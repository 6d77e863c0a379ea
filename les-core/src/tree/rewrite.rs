//! Plain passes over a tree, which run no macros.

use super::carry;
use crate::stack::deep;
use crate::{Builder, Node};

/// A pass that turns each node into one node.
pub trait Map<'a>: Sized {
    /// For the calls in which something changes.
    fn builder(&self) -> &Builder<'a>;

    /// `node` with what `each` makes of its parts. The target has the index 0.
    #[inline(always)]
    fn map_parts(
        &mut self,
        node: Node<'a>,
        each: impl FnMut(&mut Self, usize, Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        let Some(parts) = map_list(self, node.parts(), each) else { return node };
        self.builder().with_contents(node, self.builder().call(parts[0], &parts[1..]))
    }

    /// `node` with what `each` makes of its attributes.
    #[inline(always)]
    fn map_attrs(
        &mut self,
        node: Node<'a>,
        mut each: impl FnMut(&mut Self, Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        if !node.is_rich() {
            return node;
        }
        let attrs = map_list(self, node.attrs(), |this, _, attr| each(this, attr));
        attrs.map_or(node, |attrs| self.builder().with_attrs(node, &attrs))
    }
}

/// `None` if nothing has changed.
#[inline(always)]
fn map_list<'a, P>(
    pass: &mut P,
    list: &[Node<'a>],
    mut each: impl FnMut(&mut P, usize, Node<'a>) -> Node<'a>,
) -> Option<Vec<Node<'a>>> {
    let mut changed = None;
    for (index, &old) in list.iter().enumerate() {
        let new = each(pass, index, old);
        if !new.is(old) {
            changed.get_or_insert_with(|| list.to_vec())[index] = new;
        }
    }
    changed
}

/// Where a [`Rewrite`] puts its results.
#[derive(Debug)]
pub struct Output<'o, 'a> {
    /// For making nodes.
    pub builder: &'o Builder<'a>,
    /// The items of every list that is being rebuilt, the innermost last.
    pub items: &'o mut Vec<Node<'a>>,
}

impl<'a> Output<'_, 'a> {
    /// Takes the items from `start` on as one node: a `#splice`, unless there is exactly one.
    #[inline]
    pub fn pop_node(self, start: usize) -> Node<'a> {
        let node = carry::splice(self.builder, &self.items[start..]);
        self.items.truncate(start);
        node
    }

    /// Puts `nodes` in the place of a template's `hole`, whose attributes and comments they take.
    #[inline]
    pub fn fill(self, hole: Node<'a>, nodes: &[Node<'a>]) {
        match nodes {
            [only] => self.items.push(self.builder.in_place_of(hole, *only)),
            _ => self.items.extend(carry::spread(self.builder, hole, nodes)),
        }
    }
}

/// A pass that turns each node into any number of nodes.
pub trait Rewrite<'a>: Send + Sized {
    /// Where the results go.
    fn output(&mut self) -> Output<'_, 'a>;

    /// Pushes what `node` becomes onto [`Output::items`].
    fn push(&mut self, node: Node<'a>);

    /// What `node` becomes. None or several nodes come back as a `#splice`.
    #[inline]
    fn rewrite(&mut self, node: Node<'a>) -> Node<'a> {
        let start = self.output().items.len();
        self.push(node);
        self.output().pop_node(start)
    }

    /// What the items of a list become, as one node.
    fn rewrite_all(&mut self, list: &[Node<'a>]) -> Node<'a> {
        let start = self.output().items.len();
        list.iter().for_each(|&item| self.push(item));
        self.output().pop_node(start)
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
    let start = pass.output().items.len();
    for &attr in node.attrs() {
        if attr.is_trivia() { pass.output().items.push(attr) } else { pass.push(attr) }
    }
    let Output { builder, items } = pass.output();
    let attrs = &items[start..];
    let node = if are_same(attrs, node.attrs()) { node } else { builder.with_attrs(node, attrs) };
    items.truncate(start);
    node
}

fn rewrite_parts<'a>(pass: &mut impl Rewrite<'a>, call: Node<'a>) -> Node<'a> {
    let [old_target, old_args @ ..] = call.parts() else { return call };
    let target = pass.rewrite(*old_target);
    let start = pass.output().items.len();
    old_args.iter().for_each(|&arg| pass.push(arg));
    let Output { builder, items } = pass.output();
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
pub fn any_node<'a>(node: Node<'a>, test: &mut (impl FnMut(Node<'a>) -> bool + Send)) -> bool {
    test(node) || (node.is_call() || node.is_rich()) && deep(|| any_inside(node, test))
}

fn any_inside<'a>(node: Node<'a>, test: &mut (impl FnMut(Node<'a>) -> bool + Send)) -> bool {
    node.real_attrs().any(|attr| any_node(attr, test))
        || node.parts().iter().any(|&part| any_node(part, test))
}
