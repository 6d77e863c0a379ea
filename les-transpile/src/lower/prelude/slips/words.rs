//! Words side by side, which LES reads as one call with too many arguments.

use les_core::internal::{Notation, Style, Sym};
use les_core::{Diagnostic, Node, Sources, Span};

use super::brackets::struct_literal;
use super::{between, is_operator, last_byte};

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
pub(in crate::lower::prelude) fn surplus(node: Node<'_>, used: usize) -> Diagnostic {
    let (previous, rest) = (node.parts()[used], &node.args()[used..]);
    // No `;` can part the arguments of a call, nor an `else` from what it follows.
    let is_words = node.style().notation() != Notation::Call;
    let Some(&next) = rest.first().filter(|next| is_words && next.sym() != Sym::Else) else {
        return crate::lower::prelude::errors::usage(node);
    };
    rust_habit(previous, rest).filter(|_| used > 0 || !node.in_parens()).unwrap_or_else(|| {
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

fn starts_a_construct(word: Node<'_>) -> bool {
    use Sym::*;
    matches!(
        word.sym(),
        If | Unless | Match | Loop | While | For | Unsafe | Async | Move | Let | Return | Break
    )
}

/// What Rust would have made of `previous` and then `rest`, which is not empty.
fn rust_habit(previous: Node<'_>, rest: &[Node<'_>]) -> Option<Diagnostic> {
    let (word, next, last) = (last_operand(previous), rest[0], rest[rest.len() - 1]);
    let wrapped = |slip: Diagnostic| {
        slip.with_edit(between(word, next), "(").with_edit(next.span().at_end(), ")")
    };
    if let Some(&[_, inner]) = word.args_of(Sym::Of)
        && matches!(inner.sym(), Sym::Dyn | Sym::Impl)
    {
        let slip =
            Diagnostic::error(inner, "a generic argument of several words needs parentheses");
        return Some(slip.with_help("add them").with_wrap(inner.span().to(next.span()), "(", ")"));
    }
    Some(match (word.sym(), next.sym()) {
        (Sym::Mut, _) if word.is(previous) => wrapped(
            Diagnostic::error(word, "`mut` takes parentheses in LES")
                .with_help("write `mut(x)`, or `var x` for `let mut x`"),
        ),
        (Sym::Mut | Sym::Dyn | Sym::Impl | Sym::Const | Sym::Ref, _) => wrapped(
            Diagnostic::error(word, format!("`{word}` takes parentheses in LES"))
                .with_help(format!("write `{word}(…)`")),
        ),
        _ if starts_a_construct(word)
            && (!word.is(previous) || rest.len() > 1 || next.head() == Sym::Braces) =>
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
        _ => return struct_literal(word, next),
    })
}

/// A superexpression that starts with no word of the prelude. `f x` is a call; the rest are slips.
#[inline]
pub(in crate::lower::prelude) fn words_in_a_row(
    node: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    (node.style().notation() == Notation::Super).then(|| unknown_construct(node, sources)).flatten()
}

#[cold]
fn unknown_construct(node: Node<'_>, sources: &Sources<'_>) -> Option<Diagnostic> {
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
            let slip = Diagnostic::error(word, "this `else` follows no `if`")
                .with_help("remove the `;` in front of it");
            let semicolon = semicolon_before(word, sources);
            return Some(semicolon.into_iter().fold(slip, |slip, at| slip.with_edit(at, "")));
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
    if let Some(slip) =
        rust_habit(word, args).filter(|_| !node.in_parens() || !starts_a_construct(word))
    {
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

fn semicolon_before(word: Node<'_>, sources: &Sources<'_>) -> Option<Span> {
    let place = sources.locate(word.span()).filter(|place| place.text() == "else")?;
    let before = &place.file_text()[..place.bytes().start];
    let distance = before.len() - before.trim_end().strip_suffix(';')?.len();
    let at = sources.spelling(word.span()).start() - distance as u32;
    Some(Span::new(at, at + 1))
}
