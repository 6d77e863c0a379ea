//! Which loop a `break` or a `continue` is for.

use les_core::Node;
use les_core::internal::{Sym, deep};

use crate::forms::Expr;

/// A loop or a labelled block, seen from some place inside it.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    label: Option<Node<'a>>,
    is_innermost: bool,
}

impl<'a> Target<'a> {
    pub(super) fn of_loop(label: Option<Node<'a>>) -> Self {
        Target { label, is_innermost: true }
    }

    fn is_named_by(self, label: Option<Node<'a>>) -> bool {
        if label.is_some() { self.label == label } else { self.is_innermost }
    }

    pub(super) fn is_continued_by(self, node: Node<'a>) -> bool {
        node.args_of(Sym::CoreContinue).is_some_and(|args| self.is_named_by(args.first().copied()))
    }

    fn is_given_a_value_by(self, node: Node<'a>) -> bool {
        node.head() == Sym::CoreBreak
            && matches!(Expr::of(node), Expr::Break { label, value: Some(_) } if self.is_named_by(label))
    }

    /// The same loop, seen from `node.parts()[index]`.
    pub(super) fn within(self, node: Node<'a>, index: usize) -> Self {
        match node.head() {
            Sym::CoreWhile | Sym::CoreLoop | Sym::CoreFor | Sym::CoreDoWhile => {
                Target { is_innermost: false, ..self }
            }
            Sym::CoreForIn if index == 3 => Target { is_innermost: false, ..self },
            Sym::CoreLabeled if self.label == node.args().first().copied() => {
                Target { label: None, ..self }
            }
            Sym::CoreFn | Sym::CoreClosure => Target { label: None, is_innermost: false },
            _ => self,
        }
    }

    /// Whether `node` holds a jump of the kind that `is_jump` accepts.
    pub(super) fn is_met_in(self, node: Node<'a>, is_jump: fn(Self, Node<'a>) -> bool) -> bool {
        if !node.is_call() || self.label.is_none() && !self.is_innermost {
            return false;
        }
        let mut parts = node.parts().iter().enumerate();
        is_jump(self, node)
            || deep(|| parts.any(|(at, &part)| self.within(node, at).is_met_in(part, is_jump)))
    }
}

/// Whether a loop or a labelled block has a value even as a statement.
#[inline]
pub(super) fn breaks_with_a_value(statement: Node<'_>) -> bool {
    let (label, body) = match statement.args_of(Sym::CoreLabeled) {
        Some(&[label, body]) => (Some(label), body),
        _ => (None, statement),
    };
    let (target, block) = match (body.head(), body.args()) {
        (Sym::CoreLoop, &[block]) => (Target::of_loop(label), block),
        (Sym::Braces, _) => (Target { label, is_innermost: false }, body),
        _ => return false,
    };
    target.is_met_in(block, Target::is_given_a_value_by)
}
