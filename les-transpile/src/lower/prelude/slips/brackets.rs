//! Rust's brackets and bars where LES has others.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use super::{between, last_byte};

/// `[0; n]`
pub(in crate::lower::prelude) fn repeat(
    node: Node<'_>,
    item: Node<'_>,
    count: Node<'_>,
) -> Diagnostic {
    Diagnostic::error(node, "in LES, this is a list of two items")
        .with_help("an item and a length take `:`; two items take `,`")
        .with_edit(between(item, count), ": ")
}

/// `1..=9 | 20`
pub(in crate::lower::prelude) fn inclusive_range(operator: Node<'_>) -> Diagnostic {
    Diagnostic::error(
        operator,
        "LES reads `..=` as an assignment, which takes in the `|` behind it",
    )
    .with_help("an inclusive range is `...`")
    .with_edit(operator, "...")
}

/// `&mut(v)[0]`, where `operand` is all that follows the `&`.
pub(in crate::lower::prelude) fn mut_with_suffix(operand: Node<'_>) -> Option<Diagnostic> {
    let mut first = operand;
    while !first.in_parens() && first.head() != Sym::Mut {
        first = match first.head() {
            Sym::Dot | Sym::Index | Sym::PostBangs => *first.args().first()?,
            _ => first.target()?,
        };
    }
    (first.head() == Sym::Mut && !first.is(operand)).then(|| {
        Diagnostic::error(first, "`mut(…)` must hold all that is borrowed")
            .with_help(
                "move the parenthesis to the end; to use the reference itself, write `(&mut(x))`",
            )
            .with_edit(last_byte(first.span()), "")
            .with_edit(operand.span().at_end(), ")")
    })
}

/// `Vec<T>` and `collect::<Vec<_>>()`, where `operator` holds the first `<`.
pub(super) fn angle_brackets(operator: Node<'_>) -> Diagnostic {
    Diagnostic::error(operator, "LES writes generics with `!`, and reads `<` as a comparison")
        .with_help("write `Vec!T` or `HashMap!(K, V)`")
}

/// `|a, b| e`, where `operator` holds the first bar.
pub(super) fn closure_bars(operator: Node<'_>) -> Diagnostic {
    Diagnostic::error(operator, "LES writes a closure with `=>`, not with bars")
        .with_help("write `x => e`, `(a; b) => e` or `() => e`")
}

/// `Point { x: 1, y }`, if that is what `name` and `fields` are.
pub(super) fn struct_literal(name: Node<'_>, fields: Node<'_>) -> Option<Diagnostic> {
    if fields.head() != Sym::Braces || !name.as_id()?.as_str().starts_with(char::is_uppercase) {
        return None;
    }
    let slip = Diagnostic::error(fields, "LES writes a struct's fields in parentheses");
    Some(slip.with_help(format!("write `{name}(x: 1, y: y)`")))
}
