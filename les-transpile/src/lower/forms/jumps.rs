//! Which loop a `break` or a `continue` is for.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::{Expr, present};

/// A loop or a labelled block, seen from some place inside it.
#[derive(Clone, Copy)]
pub(crate) struct JumpTarget<'a> {
    label: Option<Node<'a>>,
    is_innermost: bool,
}

impl<'a> JumpTarget<'a> {
    pub(crate) fn of_loop(label: Option<Node<'a>>) -> Self {
        JumpTarget { label, is_innermost: true }
    }

    fn is_named_by(self, label: Option<Node<'a>>) -> bool {
        if label.is_some() { self.label == label } else { self.is_innermost }
    }

    pub(crate) fn is_continued_by(self, node: Node<'a>) -> bool {
        node.args_of(Sym::CoreContinue).is_some_and(|args| self.is_named_by(args.first().copied()))
    }

    /// Raw text may hold any jump.
    pub(super) fn may_be_left_by(self, node: Node<'a>) -> bool {
        match node.head() {
            Sym::CoreBreak => self.is_named_by(node.args().first().copied().and_then(present)),
            head => head == Sym::RawText,
        }
    }

    fn is_given_a_value_by(self, node: Node<'a>) -> bool {
        node.head() == Sym::CoreBreak
            && matches!(Expr::of(node), Expr::Break { label, value: Some(_) } if self.is_named_by(label))
    }

    /// The same loop, seen from `node.parts()[index]`.
    pub(crate) fn within(self, node: Node<'a>, index: usize) -> Self {
        match node.head() {
            Sym::CoreWhile | Sym::CoreLoop | Sym::CoreFor | Sym::CoreDoWhile => {
                JumpTarget { is_innermost: false, ..self }
            }
            Sym::CoreForIn if index == 3 => JumpTarget { is_innermost: false, ..self },
            Sym::CoreLabeled if self.label == node.args().first().copied() => {
                JumpTarget { label: None, ..self }
            }
            Sym::CoreFn | Sym::CoreClosure => JumpTarget { label: None, is_innermost: false },
            _ => self,
        }
    }

    /// Whether `node` holds a jump of the kind that `is_jump` accepts.
    pub(crate) fn is_met_in(self, node: Node<'a>, is_jump: fn(Self, Node<'a>) -> bool) -> bool {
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
pub(crate) fn breaks_with_a_value(statement: Node<'_>) -> bool {
    let (label, body) = match statement.args_of(Sym::CoreLabeled) {
        Some(&[label, body]) => (Some(label), body),
        _ => (None, statement),
    };
    let (target, block) = match (body.head(), body.args()) {
        (Sym::CoreLoop, &[block]) => (JumpTarget::of_loop(label), block),
        (Sym::Braces, _) => (JumpTarget { label, is_innermost: false }, body),
        _ => return false,
    };
    target.is_met_in(block, JumpTarget::is_given_a_value_by)
}
