//! The engine's messages.

use std::path::Path;

use les_core::internal::{Mismatch, Variable};
use les_core::{Diagnostic, Limit, Limits, Name, Node, Sources, Span};

use crate::read::canonical;

/// The start of `node` as LES, for a message.
pub(crate) fn brief(node: Node<'_>) -> String {
    const MOST: usize = 60;
    let operator = node.as_id().and_then(|name| name.as_str().strip_prefix('\''));
    let text = match operator.filter(|it| it.starts_with(|c: char| c.is_ascii_punctuation())) {
        Some(operator) => operator.to_owned(),
        None => canonical::text(node.bare()),
    };
    let words: Vec<_> = text.split_whitespace().take(MOST).collect();
    let line = words.join(" ");
    match line.char_indices().nth(MOST) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// Says where a match stopped, and why.
pub(crate) fn with_mismatch(diagnostic: Diagnostic, mismatch: Option<Mismatch<'_>>) -> Diagnostic {
    let Some(Mismatch { expected, found, .. }) = mismatch else { return diagnostic };
    let runs = expected.args().iter().filter(|&&arg| Variable::is_run(arg)).count();
    let (wanted, given) = (expected.args().len() - runs, found.args().len());
    let is_variable = Variable::of(expected).is_some();
    let miscounted =
        expected.is_call() && found.is_call() && (given < wanted || runs == 0 && given > wanted);
    let why = if is_variable && expected.real_attrs().next().is_none() {
        format!("`{}` has already captured something else", brief(expected))
    } else if miscounted && expected.target() == found.target() {
        let at_least = if runs > 0 { "at least " } else { "" };
        let noun = if wanted == 1 { "argument" } else { "arguments" };
        format!("`{}` has {at_least}{wanted} {noun}, but this has {given}", brief(expected))
    } else if found.real_attrs().count() != expected.real_attrs().count() && !miscounted {
        format!("this has other attributes than `{}`", brief(expected))
    } else {
        format!("expected `{}`", brief(expected))
    };
    diagnostic.with_label(found, format!("matching stopped here: {why}"))
}

pub(super) fn no_definition_matches(
    call: Node<'_>,
    name: Name<'_>,
    pattern: Node<'_>,
    mismatch: Mismatch<'_>,
    sources: &Sources<'_>,
) -> Diagnostic {
    let sign = if sources.is_rust(pattern.span()) { '#' } else { '@' };
    let message = format!("this call matches no definition of `{name}`, so it stays as it is");
    let warning = Diagnostic::warning(call, message)
        .with_label(pattern, format!("the nearest pattern is `{}`", brief(pattern)))
        .with_help(format!("if that is intended, put `{sign}[Passive]` on the definition"));
    let warning = match mismatch.expected.as_id() {
        Some(word) if pattern.args().contains(&mismatch.expected) => {
            warning.with_note(format!("`{word}` matches only itself; `${word}` captures"))
        }
        _ => warning,
    };
    with_mismatch(warning, Some(mismatch))
}

pub(super) fn ambiguous(call: Node<'_>, patterns: &[Span]) -> Diagnostic {
    let message = format!("several definitions match `{}`, with different results", brief(call));
    with_patterns(Diagnostic::error(call, message), patterns)
        .with_help("make one pattern more specific, or put `@[PriorityOverride]` on one definition")
}

pub(super) fn redundant(call: Node<'_>, patterns: &[Span]) -> Diagnostic {
    let message = format!("several definitions match `{}`, with the same result", brief(call));
    with_patterns(Diagnostic::warning(call, message), patterns)
}

fn with_patterns(diagnostic: Diagnostic, patterns: &[Span]) -> Diagnostic {
    patterns.iter().take(8).fold(diagnostic, |it, &at| it.with_label(at, "this pattern matches"))
}

pub(super) fn runaway(limits: &Limits, limit: Limit, node: Node<'_>) -> Diagnostic {
    let what = match limit {
        Limit::ExpansionDepth => "the macros here do not come to an end",
        _ => "the macros here make too much code",
    };
    limits.refusal(limit, node.span(), what).with_note(
        "a result is expanded in turn; `noMacro(…)` and `@[NoReprocessing]` keep macros from feeding each other",
    )
}

pub(super) fn unset(name: Name<'_>) -> String {
    format!("`${name}` has no value: no pattern captures it, and no variable has that name")
}

pub(super) fn variable_as_text(variable: Node<'_>, name: Name<'_>) -> Diagnostic {
    Diagnostic::warning(variable, format!("this takes `${name}` as it is written, not its value"))
        .with_help(format!("for the text of its value, write `concat(${name})`"))
}

pub(super) fn with_similar<'a>(
    diagnostic: Diagnostic,
    name: Name<'a>,
    known: impl Iterator<Item = Name<'a>>,
) -> Diagnostic {
    let (lower, most) = (name.as_str().to_lowercase(), name.as_str().len().div_ceil(3));
    let distance = |other: Name<'_>| strsim::osa_distance(&lower, &other.as_str().to_lowercase());
    let near = known
        .take(1000)
        .filter(|&other| other != name && other.as_str().len().max(lower.len()) < 64);
    match near.map(|other| (distance(other), other.as_str())).min().filter(|it| it.0 <= most) {
        Some((_, similar)) => diagnostic.with_help(format!("did you mean `${similar}`?")),
        None => diagnostic
            .with_help(format!("capture it in the pattern, or set it: `#set {name} = 1;`")),
    }
}

pub(super) fn same_paste(text: &str, first: Node<'_>, second: Node<'_>) -> Diagnostic {
    let message = format!("`{}` and `{}` both give `{text}`", brief(first), brief(second));
    Diagnostic::warning(second, message)
        .with_label(first, format!("`{text}` was first made from this"))
}

pub(super) fn includes_itself(call: Node<'_>, path: &Path) -> Diagnostic {
    Diagnostic::error(call, format!("{} includes itself", path.display()))
}

pub(super) fn in_include(fault: Diagnostic, call: Node<'_>) -> Diagnostic {
    match fault.span() {
        span if span.is_none() || span == call.span() => placed(fault, call),
        _ => fault.with_label(call, "included here"),
    }
}

/// `diagnostic`, at `call` if it has no place of its own.
pub(super) fn placed(diagnostic: Diagnostic, call: Node<'_>) -> Diagnostic {
    if diagnostic.span().is_none() { diagnostic.moved_to(call.span()) } else { diagnostic }
}

pub(super) fn declared_twice(text: &str, first: Span, second: Span) -> Diagnostic {
    let warning = Diagnostic::warning(second, format!("`{text}` is declared twice"));
    if first == second { warning } else { warning.with_label(first, "it was first made from this") }
}

pub(super) fn too_many_expansions(call: Span) -> Diagnostic {
    Diagnostic::error(
        call,
        "the templates that this input has filled come to more than 2 GiB, so hygiene cannot go on",
    )
    .with_help("split the input into several files")
}

pub(super) fn may_be_format(string: Node<'_>, name: Node<'_>) -> Diagnostic {
    Diagnostic::warning(string, format!("`{name}` is replaced in code, but stays in this string"))
        .with_help(format!(
            "if this is a format string, add the argument `{name} = …`, or write `{{}}`"
        ))
}
