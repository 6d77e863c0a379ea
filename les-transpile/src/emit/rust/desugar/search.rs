//! Questions about all the nodes of a tree.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};

use crate::lower::forms::{Expr, Pattern};
pub(super) use crate::lower::forms::{captures, is_opaque, mentions, words};

pub(super) fn any<'a>(node: Node<'a>, test: &mut (impl FnMut(Node<'a>) -> bool + Send)) -> bool {
    test(node) || node.is_call() && deep(|| node.parts().iter().any(|&part| any(part, test)))
}

/// Whether evaluating `node` twice is the same as evaluating it once.
pub(super) fn is_pure(node: Node<'_>) -> bool {
    !any(node, &mut |part| {
        use Expr::*;
        !matches!(
            Expr::of(part),
            Name(_)
                | Literal(_)
                | Path
                | Unary(..)
                | Binary(..)
                | Cast(..)
                | Member(..)
                | Index(..)
        )
    })
}

/// Whether some pattern or item in `body` declares a name that `user` mentions.
pub(super) fn hides_a_name_of(body: Node<'_>, user: Node<'_>) -> bool {
    any(body, &mut |part| {
        let pattern = match (part.head(), part.args()) {
            (
                Sym::CoreVar | Sym::CoreLet | Sym::CoreConst | Sym::CoreStatic | Sym::CoreFn,
                &[_, declared, ..],
            ) => declared.args_of(Sym::Assign).map_or(declared, |sides| sides[0]),
            (Sym::CoreArm | Sym::CoreForIn, &[pattern, ..]) => pattern,
            (head, _) => return head == Sym::CoreUse,
        };
        let mut hides = false;
        Pattern::each_binding(pattern, &mut |binding| {
            hides |= bound_name(binding).is_some_and(|name| mentions(user, name));
        });
        hides
    })
}

pub(super) fn bound_name(binding: Pattern<'_>) -> Option<Name<'_>> {
    match binding {
        Pattern::Name(name) | Pattern::Mutable(name) | Pattern::ByReference(_, name) => {
            name.as_id()
        }
        _ => None,
    }
}
