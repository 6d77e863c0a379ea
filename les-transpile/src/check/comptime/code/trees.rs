//! Comparing trees, replacing their parts, and finding the names that they bind.

use les_core::internal::{Sym, carry, deep, path};
use les_core::{Builder, Kind, Literal, Name, Node};

use crate::expand::surface::{Position, can_be_variable};

/// Whether the trees are equal but for any `r#`.
pub(crate) fn same(left: Node<'_>, right: Node<'_>) -> bool {
    let truth = |node: Node<'_>| match (node.sym(), node.as_literal()) {
        (Sym::True, _) | (_, Some(Literal::Bool(true))) => Some(true),
        (Sym::False, _) | (_, Some(Literal::Bool(false))) => Some(false),
        _ => None,
    };
    let is_alike = match (left.kind(), right.kind()) {
        _ if truth(left).is_some() => truth(left) == truth(right),
        (Kind::Id(left), Kind::Id(right)) => left == right || left.unescaped() == right.unescaped(),
        (Kind::Literal(left), Kind::Literal(right)) => left == right,
        (Kind::Call(_), Kind::Call(_)) => {
            let (left, right) = (left.parts(), right.parts());
            left.len() == right.len() && deep(|| left.iter().zip(right).all(|(&a, &b)| same(a, b)))
        }
        _ => false,
    };
    is_alike
        && (!left.is_rich() && !right.is_rich()
            || left.real_attrs().count() == right.real_attrs().count()
                && deep(|| left.real_attrs().zip(right.real_attrs()).all(|(a, b)| same(a, b))))
}

/// Calls `found` with each variable that `node` binds and whether it is `mut`, and with each `quote` pattern.
pub(crate) fn each_binder<'a>(
    position: Position,
    node: Node<'a>,
    found: &mut (impl FnMut(Node<'a>, bool) + Send),
) {
    let is_pattern = || position.settled(node) == Position::Pattern;
    match (node.head(), node.args()) {
        (Sym::Mut, &[name]) if name.as_id().is_some() && is_pattern() => found(name, true),
        (Sym::CoreQuote, _) if is_pattern() => found(node, false),
        (Sym::CoreQuote | Sym::Dollar, _) => {}
        // A `$for T in …` names its variable as the type that it stands for.
        _ if node.as_id().is_some_and(may_be_variable) && is_pattern() => found(node, false),
        _ if node.is_call() => {
            let parts = position.parts(node);
            for (index, &part) in node.parts().iter().enumerate() {
                deep(|| each_binder(parts.at(index), part, found));
            }
        }
        _ => {}
    }
}

fn may_be_variable(name: Name<'_>) -> bool {
    can_be_variable(name) || name.is_plain() && name != "None"
}

/// The variables that a pattern, a `let` or a condition brings into scope, each once.
pub(crate) fn variables(position: Position, node: Node<'_>) -> Vec<(Node<'_>, bool)> {
    let mut all = Vec::<(Node<'_>, bool)>::new();
    let mut waiting = vec![(position, node)];
    while let Some((position, node)) = waiting.pop() {
        match (position, node.head(), node.args()) {
            (Position::Pattern, ..) => each_binder(position, node, &mut |binder, is_mutable| {
                let names = match binder.head() {
                    Sym::CoreQuote => crate::check::comptime::plan::captures_of(binder)
                        .iter()
                        .map(|it| Node::from_name(it.name))
                        .collect(),
                    _ => vec![binder],
                };
                for name in names {
                    if all.iter().all(|known| known.0.as_id() != name.as_id()) {
                        all.push((name, is_mutable));
                    }
                }
            }),
            (_, Sym::AndAnd, &[left, right]) => {
                waiting.extend([(position, right), (position, left)])
            }
            (_, Sym::Let | Sym::Var, &[declaration, ..]) => {
                waiting.push((Position::Pattern, subject(declaration)))
            }
            _ => {}
        }
    }
    all
}

/// What stands before the `:` and the `=` of a declaration.
fn subject(mut declaration: Node<'_>) -> Node<'_> {
    while let (Sym::Assign | Sym::Colon, &[left, _]) = (declaration.head(), declaration.args()) {
        declaration = left;
    }
    declaration
}

/// `node` with `new` wherever `old` stood.
pub(super) fn replaced<'a>(
    arena: &'a les_core::Arena,
    node: Node<'a>,
    old: Node<'a>,
    new: &[Node<'a>],
) -> Node<'a> {
    let mut replacer = Replacer { builder: arena.builder(), old, new };
    let nodes = replacer.all(&[node]);
    carry::splice(&replacer.builder, &nodes)
}

struct Replacer<'a, 'r> {
    builder: Builder<'a>,
    old: Node<'a>,
    new: &'r [Node<'a>],
}

impl<'a> Replacer<'a, '_> {
    fn all(&mut self, nodes: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut out = Vec::with_capacity(nodes.len());
        for &node in nodes {
            if same(node.bare(), self.old) {
                out.extend(carry::spread(&self.builder, node, self.new));
            } else if node.is_call() || node.is_rich() {
                out.push(deep(|| self.inside(node)));
            } else {
                out.push(node);
            }
        }
        out
    }

    fn inside(&mut self, node: Node<'a>) -> Node<'a> {
        let attrs = self.all(node.attrs());
        let node = self.builder.with_attrs(node, &attrs);
        let Some((target, args)) = node.parts().split_first() else { return node };
        let (target, args) = (self.all(&[*target]), self.all(args));
        let target = carry::splice(&self.builder, &target);
        let is_same = |(new, old): (&Node<'a>, &Node<'a>)| new.is(*old);
        if args.len() == node.args().len()
            && [target].iter().chain(&args).zip(node.parts()).all(is_same)
        {
            return node;
        }
        path::regroup(
            &self.builder,
            self.builder.with_contents(node, self.builder.call(target, &args)),
        )
    }
}
