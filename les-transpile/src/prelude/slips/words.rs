//! Words side by side, which LES reads as one call with too many arguments.

use les_core::internal::{Notation, Style, Sym};
use les_core::{Diagnostic, Node};

use super::{between, first_byte, is_operator, last_byte};

/// The operand that is written last in `node`.
fn last_operand(mut node: Node<'_>) -> Node<'_> {
    while let (Some(target), Some(&last)) = (node.target(), node.args().last()) {
        let has_brackets =
            matches!(node.head(), Sym::Braces | Sym::Array | Sym::Tuple | Sym::Index | Sym::Of);
        if node.in_parens() || has_brackets || !is_operator(target) {
            break;
        }
        node = last;
    }
    node
}

/// The construct `node` should have ended after `used` arguments.
#[cold]
pub(in crate::prelude) fn surplus(node: Node<'_>, used: usize) -> Diagnostic {
    let (previous, rest) = (node.parts()[used], &node.args()[used..]);
    let Some(&next) = rest.first() else { return crate::prelude::errors::usage(node) };
    rust_habit(previous, rest).unwrap_or_else(|| {
        let word = node.parts()[0];
        let end = previous.span().at_end();
        let slip = match (previous.head(), node.args().is_empty() || used == 0) {
            (Sym::Braces, _) => {
                Diagnostic::error(next, format!("a `;` is missing after the `}}` of this `{word}`"))
            }
            (_, true) => Diagnostic::error(next, format!("a `;` is missing after `{word}`")),
            _ => Diagnostic::error(
                next,
                format!("this `{word}` goes on too long: a `;` may be missing"),
            ),
        };
        slip.with_label(last_byte(previous.span()), "the `;` belongs after this")
            .with_help("in LES every statement ends with `;`, also after a `}`")
            .with_edit(end, ";")
    })
}

/// What Rust would have made of `previous` and then `rest`, which is not empty.
fn rust_habit(previous: Node<'_>, rest: &[Node<'_>]) -> Option<Diagnostic> {
    let (word, next, last) = (last_operand(previous), rest[0], rest[rest.len() - 1]);
    let wrapped = |slip: Diagnostic| {
        slip.with_edit(between(word, next), "(").with_edit(next.span().at_end(), ")")
    };
    Some(match (word.sym(), next.sym()) {
        (Sym::Mut, _) if word.is(previous) => wrapped(
            Diagnostic::error(word, "`mut` takes parentheses in LES")
                .with_help("write `mut(x)`, or `var x` for `let mut x`"),
        ),
        (Sym::Mut | Sym::Dyn | Sym::Impl | Sym::Const | Sym::Ref, _) => wrapped(
            Diagnostic::error(word, format!("`{word}` takes parentheses in LES"))
                .with_help(format!("write `{word}(…)`")),
        ),
        (
            Sym::If
            | Sym::Unless
            | Sym::Match
            | Sym::Loop
            | Sym::While
            | Sym::For
            | Sym::Unsafe
            | Sym::Async
            | Sym::Move
            | Sym::Let,
            _,
        )
        | (Sym::Return | Sym::Break, _)
            if !word.is(previous) || rest.len() > 1 || next.head() == Sym::Braces =>
        {
            Diagnostic::error(
                word,
                format!("this `{word}` is part of a longer expression, so it needs parentheses"),
            )
            .with_help("add them")
            .with_wrap(word.span().to(last.span()), "(", ")")
        }
        (_, Sym::As) => {
            let slip = Diagnostic::error(next, "as an operator, `as` takes backquotes in LES");
            slip.with_help("write x `as` T, or as(x, T)").with_edit(next, "`as`")
        }
        (_, Sym::Where) => Diagnostic::error(next, "a `where` clause is an attribute in LES")
            .with_help("write `@[where(T: Clone)]` in front of the declaration"),
        _ if next.head() == Sym::Braces && names_a_type(word) => struct_literal(word, next),
        _ => return None,
    })
}

fn names_a_type(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| name.as_str().starts_with(char::is_uppercase))
}

/// `Point { x: 1, y }`
fn struct_literal(name: Node<'_>, fields: Node<'_>) -> Diagnostic {
    let slip = Diagnostic::error(fields, "LES writes a struct's fields in parentheses");
    let (Some(&first), Some(&last)) = (fields.args().first(), fields.args().last()) else {
        return slip.with_help(format!("a struct with no fields is `#construct({name})`"));
    };
    let slip = slip.with_help(format!("write `{name}(x: 1, y: y)`"));
    let all_short = fields.args().iter().all(|field| field.head() != Sym::Colon);
    let on_one_line = !first.style().has(Style::LINE_START);
    let open = if on_one_line {
        between(name, first)
    } else {
        name.span().at_end().to(first_byte(fields.span()))
    };
    let close =
        if on_one_line { last.span().at_end().to(fields.span()) } else { last_byte(fields.span()) };
    let slip = slip.with_edit(open, "(");
    let slip = if all_short { slip.with_edit(first.span().at_start(), ":") } else { slip };
    slip.with_edit(close, ")")
}

/// A superexpression that starts with no word of the prelude. `f x` is a call; the rest are slips.
#[inline]
pub(in crate::prelude) fn words_in_a_row(node: Node<'_>) -> Option<Diagnostic> {
    (node.style().notation() == Notation::Super).then(|| unknown_construct(node)).flatten()
}

#[cold]
fn unknown_construct(node: Node<'_>) -> Option<Diagnostic> {
    let (word, args) = (node.target()?, node.args());
    let first = *args.first()?;
    let name = word.as_id()?.as_str();
    let instead = match name {
        "pub" | "public" => {
            let slip = Diagnostic::error(word, "`pub` is an attribute in LES")
                .with_help("write `@[pub]` in front");
            return Some(slip.with_edit(word, "@[pub]"));
        }
        "else" => {
            return Some(
                Diagnostic::error(word, "this `else` follows no `if`")
                    .with_help("remove the `;` in front of it"),
            );
        }
        "def" | "function" | "func" | "fun" => "fn",
        "elif" | "elsif" | "elseif" => "else if",
        "switch" => "match",
        "foreach" => "for",
        "class" => "struct",
        "namespace" => "mod",
        _ => "",
    };
    if args.len() == 1 && first.head() == Sym::Tuple {
        let slip = Diagnostic::error(
            first,
            format!("after a space, this is one tuple, not the arguments of `{name}`"),
        );
        return Some(slip.with_help("remove the space").with_edit(between(word, first), ""));
    }
    if let Some(slip) = rust_habit(word, args) {
        return Some(slip);
    }
    if args.len() == 1
        && first.head() != Sym::Braces
        && instead.is_empty()
        && !first.style().has(Style::LINE_START)
    {
        return None;
    }
    let slip =
        Diagnostic::error(word, format!("`{name}` starts no construct, and no macro has taken it"));
    Some(match instead {
        "" => slip.with_help(format!(
            "check its spelling, or for a missing `;` after it; a call is `{name}(a, b)`"
        )),
        _ => slip.with_help(format!("the word is `{instead}`")).with_edit(word, instead),
    })
}
