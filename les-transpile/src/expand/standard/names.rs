//! Names from pieces, and text from code.

use les_core::internal::Sym;
use les_core::{Diagnostic, Literal, Name, Node};

use super::{Expansion, Standard, errors, misshapen, pieces};
use crate::expand::engine::Context;
use crate::expand::surface::callee;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["concatId", "#concatId", "##"],
        run: concat_id,
        forms: &["concatId(piece, …)", "a `##` b"],
        about: "Expands the pieces and joins their text into a name. The last piece may be a call, \
            whose arguments are kept. After `.` or `::`, put it in parentheses: \
            `self.(concatId(get_, x))()`. If two rows of a table give one name, a warning shows both.",
        example: "unroll N in (1; 2) { concatId(reg, N, _lo) = 0; };\nconcatId(on_, key(event));",
        gives: "reg1_lo = 0;\nreg2_lo = 0;\non_key(event);",
    },
    Standard {
        names: &["concat", "#concat"],
        run: concat,
        forms: &["concat(piece, …)"],
        about: "Expands the pieces and joins their text into a string.",
        example: "concat(row, 12, \"-\", 'x');",
        gives: "\"row12-x\";",
    },
    Standard {
        names: &["stringify", "#stringify"],
        run: stringify,
        forms: &["stringify(code)"],
        about: "Gives the code, unexpanded, as a string in the syntax of the call.",
        example: "define show($e) { print(stringify($e), $e) };\nshow(f(x, 1));",
        gives: "print(\"f(x, 1)\", f(x, 1));",
    },
    Standard {
        names: &["nameof", "#nameof"],
        run: nameof,
        forms: &["nameof(code)"],
        about: "Gives the key name of unexpanded code as a string: the last of a path, without \
            arguments.",
        example: "nameof(io.read!T(n));",
        gives: "\"read\";",
    },
];

fn join<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    pieces: &[Node<'a>],
) -> Result<&'a str, Diagnostic> {
    let mut joined = String::new();
    for (index, &piece) in pieces.iter().enumerate() {
        let is_named_call =
            index + 1 == pieces.len() && !callee(piece).is_some_and(Name::is_operator);
        let word = piece.target().filter(|target| is_named_call && target.as_id().is_some());
        let not_text = || errors::expected(cx, call, "a name, a string or a number", piece);
        joined += &pieces::text(word.unwrap_or(piece)).ok_or_else(not_text)?;
    }
    Ok(cx.alloc_text(&joined))
}

fn concat<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    let pieces = pieces::of(cx, call);
    let joined = join(cx, call, pieces)?;
    for warning in pieces.iter().copied().filter_map(pieces::lost_zeros) {
        cx.report(warning);
    }
    Ok(pieces::at_row(cx, cx.builder().literal(Literal::Str(joined)), call, pieces).into())
}

fn concat_id<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    let pieces = pieces::of(cx, call);
    let joined = join(cx, call, pieces)?;
    // A name can hold no `.`, so `2.0` is there to give `2`.
    let integers = pieces.iter().copied().filter(|piece| piece.as_integer().is_some());
    for warning in integers.filter_map(pieces::lost_zeros) {
        cx.report(warning);
    }
    let name = pieces::at_row(cx, cx.builder().id(joined), call, pieces);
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
    let text = match code.as_id().filter(|name| name.is_raw()) {
        Some(name) => name.unescaped(),
        None => cx.alloc_text(&cx.in_syntax_of_call(cx.builder().with_comments(code, &[]))),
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
    Ok(cx.builder().str(name.unescaped()).with_span(code.span()).into())
}
