//! The macros that go with code that runs during expansion.

use les_core::internal::Sym;
use les_core::{Diagnostic, Limit, Node};

use super::{Expansion, Standard, errors, evaluate, misshapen};
use crate::expand::engine::{Context, Outcome, is_declaration};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#comptime"],
        run: comptime,
        forms: &["#comptime { items }"],
        about: "Holds items that exist only for [code that runs during expansion](comptime.md). \
            That code sees them in the whole of their block or file.",
        example: "#comptime { fn half(n: u8) -> u8 { n / 2 } };\nf();",
        gives: "f();",
    },
    Standard {
        names: &["#limit"],
        run: limit,
        forms: &["#limit(name = value, …)"],
        about: "Changes a [limit](limits.md) for the rest of the run. The name has `_` for each `-`. \
            `--limit` wins over it.",
        example: "#limit(range_length = 2_000_000);\nf();",
        gives: "f();",
    },
];

fn comptime<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let Some(items) = call.args().first().and_then(|block| block.args_of(Sym::Braces)) else {
        return misshapen(cx, call);
    };
    if let Some(&other) = items.iter().find(|&&it| !is_declaration(it) && it.sym() != Sym::Missing)
    {
        return Err(errors::expected(cx, call, "an item", other));
    }
    cx.add_comptime_item(call);
    Ok(Outcome::finish(cx.nothing()).using_attributes())
}

fn limit<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    // The others have done their work before any macro runs.
    let is_open = |limit: &&Limit| {
        !matches!(limit, Limit::FileSize | Limit::Nesting | Limit::Digits | Limit::Messages)
    };
    let limits = || Limit::ALL.iter().filter(is_open).map(|it| (*it, it.name().replace('-', "_")));
    for &setting in call.args() {
        let Some(&[name, value]) = setting.args_of(Sym::Assign) else {
            return Err(errors::misuse(call, setting, "needs a name, `=` and a number"));
        };
        let is_named = |(_, own): &(Limit, String)| name.as_id().is_some_and(|it| it == &**own);
        let Some((limit, _)) = limits().find(is_named) else {
            let names: Vec<_> = limits().map(|(_, name)| format!("`{name}`")).collect();
            let error = Diagnostic::error(name, format!("`#limit` cannot change `{name}`"));
            return Err(error.with_help(format!("it takes {}", names.join(", "))));
        };
        let expanded = cx.expand(value);
        let number = evaluate::integer(evaluate::literal(cx, expanded)?);
        let number = number.and_then(|number| usize::try_from(number).ok());
        cx.set_limit(limit, number.ok_or_else(|| errors::expected(cx, call, "a count", value))?);
    }
    Ok(cx.nothing().into())
}
