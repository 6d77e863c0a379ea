//! Names from pieces, and text from code.

use std::borrow::Cow;

use les_core::internal::Sym;
use les_core::{Diagnostic, Kind, Literal, Node};

use super::{Expansion, Standard, case, errors, evaluate, misshapen};
use crate::expand::engine::Context;
use crate::read::canonical;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["concatId", "##"],
        run: concat_id,
        forms: &["concatId(piece, …)", "a `##` b"],
        about: "Expands the pieces and joins their text into a name. The last piece may be a call, \
            whose arguments are kept. After `.` or `::`, put it in parentheses: \
            `self.(concatId(get_, x))()`. If two rows of a table give one name, a warning shows both.",
        example: "unroll N in (1; 2) { concatId(reg, N, _lo) = 0; };\nconcatId(on_, key(event));",
        gives: "reg1_lo = 0;\nreg2_lo = 0;\non_key(event);",
    },
    Standard {
        names: &["concat"],
        run: concat,
        forms: &["concat(piece, …)"],
        about: "Expands the pieces and joins their text into a string.",
        example: "concat(row, 12, \"-\", 'x');",
        gives: "\"row12-x\";",
    },
    Standard {
        names: &["stringify"],
        run: stringify,
        forms: &["stringify(code)"],
        about: "Gives the code, unexpanded, as a string of LES.",
        example: "define show($e) { print(stringify($e), $e) };\nshow(f(x, 1));",
        gives: "print(\"f(x, 1)\", f(x, 1));",
    },
    Standard {
        names: &["nameof"],
        run: nameof,
        forms: &["nameof(code)"],
        about: "Gives the key name of unexpanded code as a string: the last of a path, without \
            arguments.",
        example: "nameof(io.read!T(n));",
        gives: "\"read\";",
    },
];

/// The expanded arguments of `call`.
pub(super) fn pieces<'a>(cx: &mut Context<'a>, call: Node<'a>) -> &'a [Node<'a>] {
    let mut pieces = Vec::with_capacity(call.args().len());
    for &arg in call.args() {
        let piece = cx.expand(arg);
        match piece.args_of(Sym::Splice) {
            Some(several) => pieces.extend_from_slice(several),
            None => pieces.push(case::as_piece(cx.builder(), arg, piece)),
        }
    }
    cx.builder().alloc_nodes(&pieces)
}

/// The text of a name or a literal.
pub(super) fn text(piece: Node<'_>) -> Option<Cow<'_, str>> {
    if let Some(value) = evaluate::integer(piece) {
        return Some(value.to_string().into());
    }
    Some(match piece.kind() {
        Kind::Id(name) => unescaped(name.as_str()).into(),
        Kind::Literal(Literal::Str(text) | Literal::Symbol(text) | Literal::BigInt(text)) => {
            text.into()
        }
        Kind::Literal(Literal::Custom { text, .. } | Literal::Tokens(text)) => text.into(),
        Kind::Literal(Literal::Char(c)) => c.to_string().into(),
        Kind::Literal(Literal::Bool(value)) => value.to_string().into(),
        Kind::Literal(Literal::F32(value)) => value.to_string().into(),
        Kind::Literal(Literal::F64(value)) => value.to_string().into(),
        _ => return None,
    })
}

fn unescaped(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

fn join<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    pieces: &[Node<'a>],
) -> Result<&'a str, Diagnostic> {
    let mut joined = String::new();
    for (index, &piece) in pieces.iter().enumerate() {
        let is_named_call = index + 1 == pieces.len() && !super::called(piece).starts_with('\'');
        let word = piece.target().filter(|target| is_named_call && target.as_id().is_some());
        let not_text = || errors::expected(cx, call, "a name, a string or a number", piece);
        joined += &text(word.unwrap_or(piece)).ok_or_else(not_text)?;
    }
    Ok(cx.alloc_text(&joined))
}

/// `result` at the place of the piece that the caller or the table supplied. So a message about a
/// pasted name points at its row, and not at the template that all rows share.
pub(super) fn at_row<'a>(result: Node<'a>, call: Node<'a>, pieces: &[Node<'a>]) -> Node<'a> {
    let spans = pieces.iter().map(|piece| piece.span());
    let mut supplied = spans.filter(|&span| !span.is_none() && !call.span().contains(span));
    result.with_span(supplied.next_back().unwrap_or(call.span()))
}

fn concat<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    let pieces = pieces(cx, call);
    let joined = join(cx, call, pieces)?;
    Ok(at_row(cx.builder().literal(Literal::Str(joined)), call, pieces).into())
}

fn concat_id<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    let pieces = pieces(cx, call);
    let joined = join(cx, call, pieces)?;
    let name = at_row(cx.builder().id(joined), call, pieces);
    match pieces.last() {
        Some(&last) if last.is_call() => {
            Ok(cx.builder().call(name, last.args()).with_style(last.style()).into())
        }
        _ => {
            cx.note_paste(joined, pieces);
            Ok(name.into())
        }
    }
}

fn stringify<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[code] = call.args() else { return misshapen(cx, call) };
    cx.warn_if_unset(code);
    let text = match code.as_id().and_then(|name| name.as_str().strip_prefix("r#")) {
        Some(name) => name,
        None => cx.alloc_text(&canonical::text(cx.builder().with_comments(code, &[]))),
    };
    Ok(cx.builder().literal(Literal::Str(text)).with_span(code.span()).into())
}

fn nameof<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[mut code] = call.args() else { return misshapen(cx, call) };
    cx.warn_if_unset(code);
    while let Some(target) = code.target() {
        code = match (code.head(), code.args()) {
            (Sym::Dot | Sym::ColonColon, &[_, right]) => right,
            (Sym::Of, &[left, ..]) => left,
            _ => target,
        };
    }
    let name = code.as_id().ok_or_else(|| errors::expected(cx, call, "a name", code))?;
    Ok(cx.builder().str(unescaped(name.as_str())).with_span(code.span()).into())
}
