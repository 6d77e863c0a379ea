//! What is left of a macro's call that did not do what was meant.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use crate::expand::standard::reference;
use crate::lower::forms::BinaryOp;

/// `slip`, with the standard macro that `call` may have been meant for.
pub(in crate::lower::prelude) fn with_similar_macro(
    slip: Diagnostic,
    call: Node<'_>,
) -> Diagnostic {
    let Some((target, name)) = call.target().and_then(|it| Some((it, it.as_id()?))) else {
        return slip;
    };
    match reference::most_similar(name.as_str()) {
        Some(similar) if name != similar && !similar.starts_with('\'') => {
            slip.with_help(format!("did you mean `{similar}`?")).with_edit(target, similar)
        }
        _ => slip,
    }
}

/// `self.concatId(get_, x)`, where `target` is what `call` calls.
#[inline]
pub(in crate::lower::prelude) fn paste_as_member(
    call: Node<'_>,
    target: Node<'_>,
) -> Option<Diagnostic> {
    let word = match (target.head(), target.args()) {
        (Sym::Dot | Sym::ColonColon, &[_, word]) => word,
        _ => return None,
    };
    (word.as_id()? == "concatId").then(|| {
        Diagnostic::warning(word, "behind `.` or `::`, `concatId` is a plain name, not the macro")
            .with_help("put its call in parentheses")
            .with_wrap(word.span().to(call.span()), "(", ")")
    })
}

/// `a + (unroll …)`, where the `unroll` has given several operands.
pub(super) fn operand_count(node: Node<'_>, text: &str) -> Option<Diagnostic> {
    let (head, count) = (node.head(), node.args().len());
    let is_infix = BinaryOp::of(head).or(BinaryOp::of_assignment(head)).is_some()
        || matches!(head, Sym::Assign | Sym::Colon | Sym::Lambda);
    (is_infix && count > 2).then(|| {
        Diagnostic::error(node.parts()[0], format!("this `{text}` has {count} operands")).with_help(
            "a macro has given several results where one fits: put them in `[…]` or `{…}`, or join them with a `define`",
        )
    })
}
