//! Questions about all the nodes of a tree.

use les_core::internal::{Sym, deep};
use les_core::{Kind, Literal, Name, Node};

use crate::expand::surface::format;
use crate::lower::forms::{Expr, Pattern};

pub(super) fn any<'a>(node: Node<'a>, test: &mut (impl FnMut(Node<'a>) -> bool + Send)) -> bool {
    test(node) || node.is_call() && deep(|| node.parts().iter().any(|&part| any(part, test)))
}

/// The words of a text, as a macro or raw text might use them for names.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !format::is_in_name(c)).filter(|word| !word.is_empty())
}

/// The names that a format string captures: `{name}` and `{:name$}`.
pub(super) fn captures(format: &str) -> impl Iterator<Item = &str> {
    format::names(format).map(|(_, name)| name)
}

/// Whether `name` may be meant anywhere in `node`, in raw text and format strings too.
pub(super) fn mentions(node: Node<'_>, name: Name<'_>) -> bool {
    any(node, &mut |part| match part.kind() {
        Kind::Id(id) => id == name,
        Kind::Literal(Literal::Str(text)) => captures(text).any(|word| name == word),
        _ => raw_text(part).is_some_and(|text| words(text).any(|word| name == word)),
    })
}

pub(super) fn raw_text(node: Node<'_>) -> Option<&str> {
    match (node.args_of(Sym::RawText), node.as_literal()) {
        (Some(&[text]), _) => text.as_str(),
        (_, Some(Literal::Tokens(text))) => Some(text),
        _ => None,
    }
}

/// Whether `node` is code that we cannot see into, and that may jump or declare.
pub(super) fn is_opaque(node: Node<'_>) -> bool {
    raw_text(node).is_some() || matches!(Expr::of(node), Expr::Macro(call) if !call.is_standard())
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
