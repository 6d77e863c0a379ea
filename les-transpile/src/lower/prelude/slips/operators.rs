//! Operators that LES reads otherwise than Rust does.

use les_core::internal::{Notation, Sym};
use les_core::{Diagnostic, Node, Sources, Span};

use super::brackets::{angle_brackets, closure_bars, struct_literal};
use super::macros::{operand_count, with_similar_macro};
use super::{is_operator, is_syntax, typed_as_one, words_in_a_row};
use crate::lower::forms::{BinaryOp, is_type_word};
use crate::lower::prelude::errors;
use crate::lower::prelude::types::is_lifetime;

/// Rust's infix operators and the prelude's, the longest first.
const INFIX: &[&str] = &[
    "<<=", ">>=", "...", "..=", "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>",
    "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", ":=", "..", "++", "--", "!!", "=", "+", "-",
    "*", "/", "%", "&", "|", "^", "<", ">", ":", "?", "!",
];

fn operator_text<'a>(node: Node<'a>) -> &'a str {
    let name = node.target().and_then(Node::as_id).map_or("", |name| name.as_str());
    name.strip_prefix("'suf").or(name.strip_prefix('\'')).unwrap_or(name)
}

/// Whether the first argument of `node` is written before its operator.
fn has_left_side(node: Node<'_>) -> bool {
    let Some(target) = node.target() else { return false };
    match node.args().len() {
        0 => false,
        1 => is_syntax(target) && node.head() != Sym::Tuple,
        _ => is_operator(target) && !matches!(node.head(), Sym::Tuple | Sym::Array | Sym::Braces),
    }
}

/// The operator that is written first in `node`, which is one itself.
#[inline]
pub(in crate::lower::prelude) fn first_operator(mut node: Node<'_>) -> Node<'_> {
    while let Some(mut left) = node.args().first().copied()
        && has_left_side(node)
    {
        while let Some(target) =
            left.target().filter(|target| target.is_call() && !left.in_parens())
        {
            left = target;
        }
        if left.in_parens() || !has_left_side(left) {
            break;
        }
        node = left;
    }
    node
}

/// `return *p`, where `first` is the operator behind the keyword and `whole` all that it starts.
pub(in crate::lower::prelude) fn keyword_as_operand(
    first: Node<'_>,
    whole: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let (operator, keyword) = (first.parts()[0], first.parts()[1]);
    let text = operator_text(first);
    let could_start_a_value =
        matches!(first.head(), Sym::Of | Sym::Index) || text.starts_with(['*', '&', '-', '!', '|']);
    let is_variable =
        matches!(keyword.sym(), Sym::Var | Sym::Move | Sym::Match | Sym::Impl | Sym::Unless);
    if !has_left_side(first) || first.style().notation() == Notation::Call {
        return None;
    }
    match keyword.sym() {
        Sym::Move if text.starts_with('|') => {
            return Some(closure_bars(operator));
        }
        Sym::Impl if first.head() == Sym::Of || text == "<" => {
            let slip =
                Diagnostic::error(operator, "the generics of an `impl` go into an attribute");
            return Some(slip.with_help("write `@[generic(T)]` in front"));
        }
        _ if is_variable || !could_start_a_value => return None,
        _ => {}
    }
    let read_as = match first.head() {
        Sym::Of => "generics".to_owned(),
        Sym::Index => "an index".to_owned(),
        _ => format!("the operator `{text}`"),
    };
    // What `let` declares ends at the `=`.
    let end = match (keyword.sym(), whole.head(), whole.args()) {
        (Sym::Let, Sym::Assign | Sym::Colon, &[pattern, _]) => pattern.span(),
        _ => whole.span(),
    };
    let is_an_operand = (sources.locate(keyword.span()))
        .is_some_and(|at| at.file_text()[..at.bytes().start].trim_end().ends_with("=>"));
    let closing_parens = u32::from(whole.in_parens() && end == whole.span());
    let gap = Span::new(keyword.span().end(), keyword.span().end());
    let spaced =
        sources.locate(Span::new(gap.start(), gap.start() + 1)).is_some_and(|at| at.text() == " ");
    let start = if spaced { Span::new(gap.start(), gap.start() + 1) } else { gap };
    let end = Span::new(end.end() - closing_parens, end.end() - closing_parens);
    Some(
        Diagnostic::error(
            keyword,
            format!("LES has no keywords, so it read `{keyword}` as a name, followed by {read_as}"),
        )
        .with_help(format!("put what follows `{keyword}` in parentheses"))
        .with_edit(start, if is_an_operand { "(" } else { " (" })
        .with_edit(end, ")"),
    )
}

/// `xs[1..n-1]`, `a | b ^ c` and `Vec<T>(x)`: two operators that LES and Rust group differently.
#[inline]
pub(in crate::lower::prelude) fn grouping(
    node: Node<'_>,
    left: Node<'_>,
    right: Node<'_>,
) -> Option<Diagnostic> {
    let differs = |operand: Node<'_>| match operand.head() {
        Sym::DotDot | Sym::DotDotDot | Sym::DotDotLt => true,
        Sym::DotDotEq => operand.args().len() == 1,
        Sym::BitOr => node.head() == Sym::BitXor,
        head => {
            BinaryOp::of(head).is_some_and(|op| op.compares())
                && BinaryOp::of(node.head()).is_some_and(|op| op.compares())
        }
    };
    let operand =
        [left, right].into_iter().find(|&operand| differs(operand) && !operand.in_parens())?;
    regrouping(node, operand, operand.is(left))
}

#[cold]
fn regrouping(node: Node<'_>, operand: Node<'_>, on_left: bool) -> Option<Diagnostic> {
    let as_typed = [node, operand].iter().all(|call| call.style().notation() == Notation::Operator);
    if !as_typed || !typed_as_one(node, &[operand]) {
        return None;
    }
    let (outer, inner) = (operator_text(node), operator_text(operand));
    if operand.head() == Sym::BitOr && operand.args().len() == 1 {
        return None;
    }
    if BinaryOp::of(operand.head()).is_some_and(|op| op.compares()) {
        return Some(match (inner, outer) {
            ("<", ">") => angle_brackets(operand.parts()[0]),
            _ => Diagnostic::error(node.parts()[0], "comparisons cannot be chained")
                .with_help("join two comparisons with `&&`, or put the first in parentheses"),
        });
    }
    let (left, right) = (node.args()[0], node.args()[1]);
    let meant = if on_left {
        operand.args().last()?.span().to(right.span())
    } else if operand.args().len() == 1 {
        operand.span()
    } else {
        left.span().to(operand.args().first()?.span())
    };
    let message = match operand.head() {
        Sym::BitOr => {
            "in LES `|` and `^` bind equally, while in Rust `^` binds more tightly".to_owned()
        }
        _ => format!("in LES `{inner}` binds more tightly than `{outer}`, unlike in Rust"),
    };
    let slip = Diagnostic::error(node.parts()[0], message)
        .with_help("add parentheses to say which is meant");
    Some(slip.with_wrap(meant, "(", ")"))
}

/// ``0..n `as` usize`` and `x -> f64 * y`, in which the cast takes in more than it seems to.
pub(in crate::lower::prelude) fn cast_grouping(
    node: Node<'_>,
    value: Node<'_>,
    ty: Node<'_>,
) -> Option<Diagnostic> {
    let loose = |operand: Node<'_>| !operand.in_parens() && typed_as_one(node, &[operand]);
    let meant = match (value.head(), ty.args()) {
        (Sym::DotDot | Sym::DotDotDot, _) if loose(value) => {
            value.args().last()?.span().to(ty.span())
        }
        (_, &[_, _]) if BinaryOp::of(ty.head()).is_some() && loose(ty) => {
            value.span().to(first_operator(ty).args().first()?.span())
        }
        _ => return None,
    };
    let slip = Diagnostic::error(node.parts()[0], "this cast binds more loosely than Rust's `as`");
    Some(slip.with_help("put the cast in parentheses").with_wrap(meant, "(", ")"))
}

/// An operator that has no meaning in `place`, which is "Rust", "a type" or "a pattern".
#[cold]
pub(in crate::lower::prelude) fn operator_in(node: Node<'_>, place: &str) -> Diagnostic {
    if let Some(slip) = operand_count(node, operator_text(node)).or_else(|| within(node)) {
        return slip;
    }
    let (operator, text) = (node.parts()[0], operator_text(node));
    let slip = match node.head() {
        Sym::Array | Sym::Index | Sym::Braces => {
            Diagnostic::error(node, format!("these brackets have no meaning in {place}"))
        }
        _ if is_lifetime(operator)
            && node.args().len() == 1
            && node.style().notation() != Notation::Operator =>
        {
            Diagnostic::error(node, "a lifetime takes a type only behind `&`")
        }
        _ => {
            Diagnostic::error(operator, format!("the operator `{text}` has no meaning in {place}"))
        }
    };
    match (text, node.args().len()) {
        (".", 2) => slip.with_help("a path takes `::`").with_edit(operator, "::"),
        ("[]", _) => slip.with_help("a slice is `[T]`, and an array `[T: length]`"),
        ("+", 1) => slip.with_help("leave it out").with_edit(operator, ""),
        ("??", 2) => slip.with_help("write `a.unwrap_or(b)`"),
        ("===" | "!==", 2) => {
            slip.with_help("compare with `==` or `!=`").with_edit(operator, &text[..2])
        }
        _ if place == "Rust" => {
            slip.with_help(format!("give it one with `define ($a {text} $b) {{ … }}`"))
        }
        _ => slip,
    }
}

/// A slip that explains why `node`, an operator, is not what its position needs.
fn within(node: Node<'_>) -> Option<Diagnostic> {
    // The first `<` of `Vec<Box<T>>` is the deepest operator on the left, unless `::` is deeper.
    let spine = std::iter::successors(Some(node), |&outer| {
        outer.args().first().copied().filter(|&left| has_left_side(outer) && !left.in_parens())
    });
    let operators: Vec<_> = spine.filter(|call| call.target().is_some_and(is_operator)).collect();
    operators.iter().rev().find_map(|&call| {
        let (operator, text) = (call.parts()[0], operator_text(call));
        match (text, call.args().len()) {
            ("$", 1) => Some(errors::unfilled_variable(call.bare())),
            (_, 1) if text.starts_with('|') => Some(closure_bars(operator)),
            ("<" | "::<", 2) => Some(angle_brackets(operator)),
            _ if text.starts_with("<&") || text.starts_with("::<") => {
                Some(angle_brackets(operator))
            }
            (_, 2) => run_together(operator, text),
            _ => None,
        }
    })
}

/// `x=-1` and `s::&str`
fn run_together(operator: Node<'_>, text: &str) -> Option<Diagnostic> {
    let slip = Diagnostic::error(
        operator,
        format!("two operators ran together: LES reads `{text}` as one"),
    );
    match text {
        "!!." => return Some(slip.with_help("`?.` does both").with_edit(operator, "?.")),
        "::!" => return Some(slip.with_help("generics need no `::`").with_edit(operator, "!")),
        "**" => {
            return Some(
                slip.with_help("for a power write `a.pow(b)`; to multiply by `*b`, add a space"),
            );
        }
        "<-" => return Some(slip.with_help("add a space").with_edit(operator, "< -")),
        _ if INFIX.contains(&text) => return None,
        _ => {}
    }
    let starts_an_operand = |rest: &str| {
        rest.chars().all(|c| "-!*&".contains(c)) || rest.starts_with(['|', '?']) || rest == ".."
    };
    let (first, rest) = INFIX.iter().find_map(|first| {
        let rest = text.strip_prefix(first)?;
        let follows_a_suffix = matches!(*first, "++" | "--" | "!!") && INFIX.contains(&rest);
        (follows_a_suffix || starts_an_operand(rest)).then_some((first, rest))
    })?;
    Some(slip.with_help("add a space").with_edit(operator, format!("{first} {rest}")))
}

/// `impl Stack<T> {…}`, where the `>` has taken the block of `construct`.
pub(in crate::lower::prelude) fn block_as_operand(construct: Node<'_>) -> Option<Diagnostic> {
    within(*construct.args().last()?)
}

/// A slip in `node` itself, whatever it is.
fn any(node: Node<'_>, sources: &Sources<'_>) -> Option<Diagnostic> {
    words_in_a_row(node, sources).or_else(|| within(node))
}

#[cold]
pub(in crate::lower::prelude) fn not_a_name(node: Node<'_>, sources: &Sources<'_>) -> Diagnostic {
    let slip = any(node, sources).unwrap_or_else(|| errors::expected("a name", node));
    match (slip.help(), node.head()) {
        (None, Sym::Of) => {
            slip.with_help("generic arguments need a call behind them, as in `xs.sum!f64()`")
        }
        (None, Sym::Dot) => slip.with_help("a path takes `::`").with_edit(node.parts()[0], "::"),
        (None, _) if node.as_str().is_some() => {
            slip.with_help("this is a string; `concatId` makes a name")
        }
        (None, _) => with_similar_macro(slip, node),
        _ => slip,
    }
}

#[cold]
pub(in crate::lower::prelude) fn not_a_signature(
    head: Node<'_>,
    sources: &Sources<'_>,
) -> Diagnostic {
    any(head, sources).unwrap_or_else(|| {
        let slip = Diagnostic::error(head, "a function needs a name and a list of parameters");
        let slip = slip.with_help("write `fn name(x: T) -> R { … }`");
        if head.as_id().is_some() { slip.with_edit(head.span().at_end(), "()") } else { slip }
    })
}

/// A parameter, a field or a constant with no type, perhaps because of another slip.
#[cold]
pub(in crate::lower::prelude) fn untyped(
    node: Node<'_>,
    what: &str,
    sources: &Sources<'_>,
) -> Diagnostic {
    any(node, sources).unwrap_or_else(|| {
        Diagnostic::error(node, format!("this {what} needs a type")).with_help("write `name: Type`")
    })
}

/// `let x::int = 1` and `(x::int) => e`, where `::` makes a path.
pub(in crate::lower::prelude) fn type_after_let(pattern: Node<'_>) -> Option<Diagnostic> {
    let (path, is_generic) = match pattern.args_of(Sym::Of) {
        Some(&[path, ..]) => (path, true),
        _ => (pattern, false),
    };
    let &[name, ty] = path.args_of(Sym::ColonColon)? else { return None };
    let is_primitive = (Sym::I8 as u16..=Sym::Str as u16).contains(&(ty.sym() as u16));
    let is_variable = name.as_id()?.as_str().starts_with(char::is_lowercase);
    let is_type = is_type_word(ty)
        || is_primitive
        || is_generic
        || matches!(ty.head(), Sym::Array | Sym::BitAnd | Sym::Tuple);
    (is_variable && is_type).then(|| {
        Diagnostic::error(path.parts()[0], "in a pattern, `::` makes a path")
            .with_help("give the type with `:`")
            .with_edit(path.parts()[0], ": ")
    })
}

#[cold]
pub(in crate::lower::prelude) fn not_an_arm(node: Node<'_>) -> Diagnostic {
    // `P { x } => e` is `P ({ x } => e)`.
    if let &[name, rest] = node.parts()
        && let Some(&[fields, _]) = rest.args_of(Sym::Lambda)
        && let Some(slip) = struct_literal(name, fields)
    {
        return slip;
    }
    if let Some(slip) = run_together(node.target().unwrap_or(node), operator_text(node)) {
        return slip;
    }
    Diagnostic::error(node, "an arm of a `match` needs `=>`")
        .with_help("write `pattern => result`, or `when(pattern, guard) => result`")
}

/// `f()? + 1`, which is `f() ? (+1)`; or `a ? b ? c : d : e`.
#[cold]
pub(in crate::lower::prelude) fn lone_question(node: Node<'_>, rest: Node<'_>) -> Diagnostic {
    let operator = node.parts()[0];
    if let (Sym::Question, Some(&[_, last])) =
        (rest.head(), rest.args().get(1).and_then(|x| x.args_of(Sym::Colon)))
        && let Some(&[inner_last, _]) = last.args_of(Sym::Colon)
    {
        return Diagnostic::error(rest.parts()[0], "a `? :` between `?` and `:` needs parentheses")
            .with_help("add them")
            .with_wrap(rest.span().to(inner_last.span()), "(", ")");
    }
    Diagnostic::error(operator, "in LES, `?` starts `condition ? a : b`, and this one has no `:`")
        .with_help("to pass an error on, write `!!`")
        .with_edit(operator, "!!")
}

/// A `:` in a value that labels no loop.
#[cold]
pub(in crate::lower::prelude) fn stray_colon(node: Node<'_>, right: Node<'_>) -> Diagnostic {
    let slip = Diagnostic::error(
        node.parts()[0],
        "this `:` neither labels a loop nor belongs to a declaration",
    );
    match (right.head(), right.args()) {
        (Sym::Assign, _) => slip
            .with_help("declare the variable with `var`")
            .with_edit(node.span().at_start(), "var "),
        (Sym::Lambda, &[ty, _]) => slip.with_help("a typed parameter takes parentheses").with_wrap(
            node.span().to(ty.span()),
            "(",
            ")",
        ),
        _ => slip.with_help(
            "a struct is written `Name(field: value)`, and a label `name: (for … { … })`",
        ),
    }
}
