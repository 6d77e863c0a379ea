//! Macros that pick code by a condition or by its shape.

use les_core::internal::{Sym, deep};
use les_core::{Capture, Diagnostic, Literal, Node, Pattern};

use super::{Expansion, Standard, called, errors, evaluate, expanded_args, misshapen, rules};
use crate::expand::engine::{Context, Outcome, brief, with_mismatch};
use crate::expand::surface::statements;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["static_if", "#static_if"],
        run: static_if,
        forms: &[
            "static_if (condition) { code } else static_if (other) { code } else { code }",
            "static_if(condition, then, otherwise)",
        ],
        about: "Gives the chosen branch without its braces; the others are never expanded. The \
            condition is expanded, then worked out as by `precompute`. Each `else` part is optional.",
        example: "#set lanes = 4;\nstatic_if ($lanes < 2) { scalar(); } else { simd($lanes); };",
        gives: "simd(4);",
    },
    Standard {
        names: &["codeEquals", "#codeEquals", "code=="],
        run: code_equals,
        forms: &["codeEquals(a, b, …)", "a `code==` b"],
        about: "Expands its arguments, and says whether they are the same code. Parentheses, \
            comments and an `r#` do not count.",
        example: "unroll T in (u8; f32) { static_if (codeEquals(T, f32)) { inexact(T); }; };",
        gives: "inexact(f32);",
    },
    Standard {
        names: &["staticMatches", "#staticMatches"],
        run: static_matches,
        forms: &["staticMatches(subject, pattern)", "subject `staticMatches` pattern"],
        about: "Says whether the expanded subject matches. If so, the captures become variables.",
        example: "static_if (staticMatches(Option!u8, Option!$T)) { optional($T); };",
        gives: "optional(u8);",
    },
    Standard {
        names: &["#matchCode", "matchCode", "static"],
        run: match_code,
        forms: &[
            "#matchCode (subject) { pattern => template; (p; q) => template; $_ => template }",
        ],
        about: "Gives the filled template of the first case that matches the expanded subject. A \
            tuple lists alternatives, `{($a; $b)}` matches a tuple, and `$#` is the whole subject. \
            With no match it warns and vanishes. Without its `#` it is written `static matchCode` \
            or `@[#static] matchCode`.",
        example: "#matchCode (a * b) { ($x + $y) => sum($x, $y); ($x * $y) => product($x, $y); };",
        gives: "product(a, b);",
    },
    Standard {
        names: &["##switch"],
        run: |cx, call| match *call.args() {
            [subject, cases] => {
                choose_case(cx, call, subject, cases, |_, subject| subject).map(Outcome::expand)
            }
            _ => misshapen(cx, call),
        },
        forms: &["##switch (subject) { pattern => template; … }"],
        about: "Like `#matchCode`, but with no match it warns and gives the subject.",
        example: "##switch rgb(1, 2, 3) { grey($v) => $v; rgb($r, $(.._)) => $r; };",
        gives: "1;",
    },
    Standard {
        names: &["#error"],
        run: error,
        forms: &["#error(\"message\")", "#error(\"message\", node)"],
        about: "Reports an error, at the node if there is one. Both arguments are expanded first.",
        example: "define bit($n) { static_if ($n < 8) { 1 << $n } else { #error(\"a byte has 8 bits\", $n) } };\nbit(3);",
        gives: "1 << 3;",
    },
];

fn static_if<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let mut args = call.args();
    let chosen = loop {
        let (condition, then, rest) = match args {
            [condition, then, rest @ ..] if rest.len() < 2 || rest[0].sym() == Sym::Else => {
                (condition, then, rest)
            }
            _ if args.iter().any(|arg| arg.head() == Sym::Braces) => {
                let error = errors::misuse(call, call, "has too many or too few parts");
                return Err(error.with_note("a `;` must follow its last block"));
            }
            _ => return misshapen(cx, call),
        };
        let condition = cx.expand(*condition);
        match rest {
            _ if evaluate::condition(cx, condition)? => break *then,
            [] => break cx.nothing(),
            [otherwise] | [_, otherwise] => break *otherwise,
            [_, word, chain @ ..] if word.as_id().is_some_and(|it| it == "static_if") => {
                args = chain
            }
            [_, word, chain @ ..] => break cx.builder().call(*word, chain).with_span(word.span()),
        }
    };
    Ok(cx.splice(statements(&chosen)).into())
}

fn boolean<'a>(cx: &Context<'a>, value: bool) -> Expansion<'a> {
    Ok(cx.builder().literal(Literal::Bool(value)).into())
}

fn code_equals<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let [first, others @ ..] = call.args() else { return misshapen(cx, call) };
    if others.is_empty() {
        return misshapen(cx, call);
    }
    let first = cx.expand(*first);
    let mut are_equal = true;
    for &other in others {
        let other = cx.expand(other);
        let [a, b] = [first, other].map(|code| cx.revealed(code).unwrap_or(code));
        are_equal &= first == other || is_same_code(a, b);
    }
    boolean(cx, are_equal)
}

/// Like `==`, but `r#name` is `name`. A name that `macro_rules!` has forwarded is always raw.
fn is_same_code<'a>(a: Node<'a>, b: Node<'a>) -> bool {
    let are_same = |a: &[Node<'a>], b: &[Node<'a>]| {
        a.len() == b.len() && deep(|| a.iter().zip(b).all(|(&a, &b)| is_same_code(a, b)))
    };
    let [own, others] = [a.real_attrs().collect::<Vec<_>>(), b.real_attrs().collect()];
    are_same(&own, &others)
        && match (a.as_id(), b.as_id()) {
            (Some(a), Some(b)) => a.unescaped() == b.unescaped(),
            _ if a.is_call() => are_same(a.parts(), b.parts()),
            _ => a.bare() == b.bare(),
        }
}

fn static_matches<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[subject, pattern] = call.args() else { return misshapen(cx, call) };
    let subject = rules::subject(cx, subject);
    let captures = cx.matches(&Pattern::new(cx.builder(), pattern), subject);
    for (name, capture) in captures.iter().flat_map(|captures| captures.iter()) {
        cx.set_variable(name.as_str(), capture);
    }
    boolean(cx, captures.is_some())
}

fn match_code<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let is_static = |attr: &Node<'_>| attr.sym() == Sym::CoreStatic;
    let is_word = |node: Node<'_>| node.as_id().is_some_and(|name| name == "matchCode");
    let (subject, cases) = match (called(call), call.args()) {
        ("#matchCode", &[subject, cases]) => (subject, cases),
        ("#matchCode", _) => return misshapen(cx, call),
        ("matchCode", &[subject, cases]) if call.attrs().iter().any(is_static) => (subject, cases),
        ("static", &[word, subject, cases]) if is_word(word) => (subject, cases),
        ("static", &[head, cases]) if head.calls("matchCode") && head.args().len() == 1 => {
            (head.args()[0], cases)
        }
        _ => return Ok(Outcome::decline()),
    };
    let result = choose_case(cx, call, subject, cases, |cx, _| cx.nothing())?;
    if called(call) != "matchCode" {
        return Ok(result.into());
    }
    let others = call.real_attrs().filter(|attr| !is_static(attr));
    let attrs: Vec<_> = others.chain(result.attrs().iter().copied()).collect();
    Ok(Outcome::expand(cx.builder().with_attrs(result, &attrs)).using_attributes())
}

fn choose_case<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    written: Node<'a>,
    cases: Node<'a>,
    otherwise: fn(&Context<'a>, Node<'a>) -> Node<'a>,
) -> Result<Node<'a>, Diagnostic> {
    let cases = cases
        .args_of(Sym::Braces)
        .ok_or_else(|| errors::expected(cx, call, "a block of cases", cases))?;
    let cases =
        cases.iter().map(|&case| rules::sides(call, case)).collect::<Result<Vec<_>, _>>()?;
    let subject = rules::subject(cx, written);
    let mut nearest = None;
    for [patterns, template] in cases {
        for &tree in patterns.args_of(Sym::Tuple).unwrap_or(&[patterns]) {
            cx.charge(tree);
            if let Some(mut captures) = cx.matches(&Pattern::new(cx.builder(), tree), subject) {
                captures.insert(Sym::Hash.name(), Capture::One(subject));
                return Ok(cx.fill(template, &captures));
            }
            nearest = cx.mismatch().into_iter().chain(nearest).max_by_key(|it| it.progress);
        }
    }
    let warning = Diagnostic::warning(subject, format!("no case matches `{}`", brief(subject)))
        .with_help("a last case `$_ => …` takes whatever is left");
    cx.report(with_mismatch(warning, nearest));
    Ok(otherwise(cx, subject))
}

fn error<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let [message, culprits @ ..] = expanded_args(cx, call) else {
        return Err(errors::misuse(call, call, "needs a message"));
    };
    let text = message.as_str().ok_or_else(|| errors::expected(cx, call, "a string", *message))?;
    let place = culprits.iter().copied().find(|it| !it.span().is_none()).unwrap_or(call);
    Err(Diagnostic::error(place, text))
}
