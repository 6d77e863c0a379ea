//! Rust's brackets and bars where LES has others.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Sources, Span};

use super::{between, last_byte};

/// `[0; n]`
pub(in crate::prelude) fn repeat(node: Node<'_>, item: Node<'_>, count: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "in LES, this is a list of two items")
        .with_help("an item and a length take `:`; two items take `,`")
        .with_edit(between(item, count), ": ")
}

/// `1..=9 | 20`
pub(in crate::prelude) fn inclusive_range(operator: Node<'_>) -> Diagnostic {
    Diagnostic::error(
        operator,
        "LES reads `..=` as an assignment, which takes in the `|` behind it",
    )
    .with_help("an inclusive range is `...`")
    .with_edit(operator, "...")
}

/// `&mut(v)[0]`, where `operand` is all that follows the `&`.
pub(in crate::prelude) fn mut_with_suffix(operand: Node<'_>) -> Option<Diagnostic> {
    let mut first = operand;
    while !first.in_parens() && first.head() != Sym::Mut {
        first = match first.head() {
            Sym::Dot | Sym::Index | Sym::NullDot | Sym::PostBangs => *first.args().first()?,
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

/// The source from `start` to the end of its line, and a way to point into it.
fn rest_of_line<'s>(
    start: Span,
    sources: &'s Sources<'_>,
) -> Option<(&'s str, impl Fn(usize, usize) -> Span)> {
    let place = sources.locate(start)?;
    let line = place.file_text()[place.bytes().start..].lines().next()?;
    let origin = sources.spelling(start).start();
    Some((line, move |from: usize, to: usize| Span::new(origin + from as u32, origin + to as u32)))
}

/// `Vec<T>` and `collect::<Vec<_>>()`, where `operator` holds the first `<`.
pub(super) fn angle_brackets(operator: Node<'_>, sources: &Sources<'_>) -> Diagnostic {
    let slip =
        Diagnostic::error(operator, "LES writes generics with `!`, and reads `<` as a comparison")
            .with_help("write `Vec!T` or `HashMap!(K, V)`");
    let Some((line, span)) = rest_of_line(operator.span(), sources) else { return slip };
    let (mut edits, mut open) = (Vec::new(), Vec::new());
    for (at, c) in line.char_indices() {
        match c {
            '<' => open.push(if line[..at].ends_with("::") { at - 2..at + 1 } else { at..at + 1 }),
            '>' if !line[..at].ends_with(['-', '=']) => {
                let Some(start) = open.pop() else { break };
                let is_one_name =
                    line[start.end..at].chars().all(|c| c.is_alphanumeric() || c == '_');
                edits.push((span(start.start, start.end), if is_one_name { "!" } else { "!(" }));
                edits.push((span(at, at + 1), if is_one_name { "" } else { ")" }));
                if open.is_empty() {
                    edits.sort();
                    return edits
                        .into_iter()
                        .fold(slip, |slip, (at, text)| slip.with_edit(at, text));
                }
            }
            _ => {}
        }
    }
    slip
}

/// `|a, b| e`, where `operator` holds the first bar. `moved` is a `move` in front, and all that it starts.
pub(super) fn closure_bars(
    operator: Node<'_>,
    moved: Option<(Node<'_>, Node<'_>)>,
    sources: &Sources<'_>,
) -> Diagnostic {
    let slip = Diagnostic::error(operator, "LES writes a closure with `=>`, not with bars")
        .with_help("write `x => e`, `(a; b) => e` or `() => e`");
    let Some((line, span)) = rest_of_line(operator.span(), sources) else { return slip };
    let Some((params, _)) = line.get(1..).and_then(|rest| rest.split_once('|')) else {
        return slip;
    };
    let is_one_name =
        !params.is_empty() && params.chars().all(|c| c.is_alphanumeric() || "_& ".contains(c));
    let mut depth = 0;
    let mut outer_commas = 0;
    for c in params.chars() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        outer_commas += usize::from(c == ',' && depth == 0);
    }
    let list = params.trim().replace(',', ";");
    let text = match (is_one_name, list.starts_with('(') && outer_commas == 0) {
        (true, _) => format!("{list} =>"),
        (_, true) => format!("({list};) =>"),
        _ => format!("({list}) =>"),
    };
    let bars = span(0, params.len() + 2);
    match moved {
        Some((word, whole)) => slip
            .with_edit(word.span().at_end().to(bars), format!("({text}"))
            .with_edit(whole.span().at_end(), ")"),
        None => slip.with_edit(bars, text),
    }
}
