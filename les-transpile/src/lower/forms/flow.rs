//! What the shape of a statement tells about its value and about what follows it.

use les_core::internal::{Sym, deep};
use les_core::{Builder, Node};

use super::{Arm, Expr, JumpTarget};

/// Whether control plainly never passes beyond `node`.
pub(crate) fn diverges(node: Node<'_>) -> bool {
    deep(|| match Expr::of(node) {
        Expr::Break { .. } | Expr::Continue(_) | Expr::Return(_) => true,
        Expr::Macro(call) => {
            matches!(call.name(), "panic" | "unreachable" | "todo" | "unimplemented")
        }
        Expr::Block(statements) => statements.iter().rev().any(|&statement| diverges(statement)),
        Expr::If { then, otherwise: Some(otherwise), .. } => diverges(then) && diverges(otherwise),
        Expr::Match(_, arms) => {
            arms.iter().all(|&arm| Arm::of(arm).is_some_and(|a| diverges(a.body)))
        }
        Expr::Loop(body) => never_ends(None, body),
        Expr::Labeled(label, looped) => {
            matches!(Expr::of(looped), Expr::Loop(body) if never_ends(Some(label), body))
        }
        _ => false,
    })
}

fn never_ends<'a>(label: Option<Node<'a>>, body: Node<'a>) -> bool {
    !JumpTarget::of_loop(label).is_met_in(body, JumpTarget::may_be_left_by)
}

/// Whether an expression that is no block has the type `()`, or none, whatever its names mean.
pub(crate) fn is_plainly_unit(node: Node<'_>) -> bool {
    match Expr::of(node) {
        Expr::Assign(..) | Expr::PreStep(..) | Expr::PostStep(..) | Expr::Tuple([]) => true,
        Expr::Literal(value) => value == les_core::Literal::Void,
        Expr::Break { .. } | Expr::Continue(_) | Expr::Return(_) => true,
        Expr::Macro(call) => call.is_unit(),
        _ => false,
    }
}

/// The opposite of a condition, as a person would write it.
pub(crate) fn negated<'a>(builder: &Builder<'a>, test: Node<'a>) -> Node<'a> {
    let opposite = match (test.head(), test.args()) {
        _ if test.is_rich() => None,
        (Sym::Not, &[inner]) => return inner,
        (Sym::Eq, _) => Some(Sym::Ne),
        (Sym::Ne, _) => Some(Sym::Eq),
        // Only integers are sure to be in order: with a NaN, `a < b` and `a >= b` are both false.
        (_, sides) if sides.iter().all(|side| side.as_integer().is_none()) => None,
        (Sym::Lt, _) => Some(Sym::Ge),
        (Sym::Le, _) => Some(Sym::Gt),
        (Sym::Gt, _) => Some(Sym::Le),
        (Sym::Ge, _) => Some(Sym::Lt),
        _ => None,
    };
    match opposite {
        Some(head) => builder.form(head, test.args(), test.span()),
        None => builder.form(Sym::Not, &[test], test.span()),
    }
}
