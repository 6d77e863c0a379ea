use les_core::internal::{Notation, Style, Sym, Variable};
use les_core::{Diagnostic, Name, Node, Source, Span};

use super::Kind;
use super::code::Code;
use super::rule::{Rule, kinds_of};
use crate::expand::surface::callee;
use crate::read::canonical;
use crate::read::rust::tokens::{Kind as Token, Tokens};

fn in_words(kinds: &[Kind]) -> String {
    let word = |kind: &Kind| match kind {
        Kind::Expression => "an expression",
        Kind::Type => "a type",
        Kind::Pattern => "a pattern",
        Kind::Statements => "a statement or an item",
        Kind::Element => "an arm, a field or a parameter",
    };
    kinds.iter().map(word).collect::<Vec<_>>().join(", or ")
}

/// The reader's own error, with a hint if a shell seems to have taken the captures out.
pub(super) fn unreadable(fault: Option<Diagnostic>, source: Source<'_>) -> Diagnostic {
    let fault = fault.unwrap_or_else(|| Diagnostic::error(source.span(0..0), "this is no code"));
    if source.name().starts_with('<') && !source.text().contains('$') && fault.help().is_none() {
        return fault.with_help(
            "if this had a `$` in it, put it in single quotes, so that the shell leaves that alone",
        );
    }
    fault
}

/// ast-grep's `$$$ARGS`.
pub(super) fn refuse_other_tools(source: Source<'_>, table: &Tokens) -> Result<(), Diagnostic> {
    let tokens = table.tokens();
    for (at, dollar) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Token::Dollar) {
        let start = dollar.start as usize;
        if source.text()[start..].starts_with("$$$") {
            let name = tokens
                .get(at + 3)
                .filter(|name| name.kind.is_word() && name.start == dollar.start + 3);
            let span = source.span(start..name.map_or(start + 3, |name| name.end as usize));
            let name = name.map_or("_", |name| &source.text()[name.bytes()]);
            return Err(Diagnostic::error(span, "a run of items is written `$(..name)`")
                .with_edit(span, format!("$(..{name})")));
        }
    }
    Ok(())
}

/// The reader lets a call of a plain name take any code, since that might be a macro of ours.
pub(super) fn refuse_fragments(tree: Node<'_>) -> Result<Node<'_>, Diagnostic> {
    let mut waiting = vec![tree];
    while let Some(node) = waiting.pop() {
        if node.is_call()
            && node.style().notation() == Notation::Call
            && node.style().has(Style::OF_FRAGMENTS)
        {
            return Err(Diagnostic::error(
                node.span().at_end(),
                "an argument of this call is no expression",
            )
            .with_label(node, "in this call"));
        }
        waiting.extend(node.parts());
    }
    Ok(tree)
}

/// `unroll`, `define` and the standard macros, which only the engine runs.
pub(super) fn refuse_own_macros(code: &Code<'_>, node: Node<'_>) -> Result<(), Diagnostic> {
    let Some(name) = callee(node).filter(|name| name.is_special() && code.is_rust()) else {
        return Ok(());
    };
    let is_written = code.text[code.bytes(node.parts()[0])].starts_with(['#', '$'])
        || node.head() == Sym::CoreUnroll
        || name == "#define";
    if !is_written {
        return Ok(());
    }
    Err(Diagnostic::error(node, "a rule cannot run this macro here")
        .with_help("a template may paste a name with `$<…>` and change its case; `les transpile --macros` runs all the others"))
}

pub(super) fn empty_pattern(pattern: Span) -> Diagnostic {
    Diagnostic::error(pattern, "the pattern is empty")
        .with_help("write the code to look for, such as `$x.unwrap()`")
}

pub(super) fn matches_everything(pattern: Span) -> Diagnostic {
    Diagnostic::error(pattern, "this pattern would match everything")
        .with_help("write some code around the capture, or name the kind of node with `--as`")
}

pub(super) fn not_of_kind(pattern: Span, only: Option<Kind>) -> Diagnostic {
    let kind = only.map_or("anything that can be searched for".into(), |kind| in_words(&[kind]));
    Diagnostic::error(pattern, format!("this pattern cannot be read as {kind}"))
}

pub(super) fn kinds_differ(template: Span, wanted: &[Kind]) -> Diagnostic {
    Diagnostic::error(template, "this template cannot stand where its pattern does")
        .with_note(format!("the pattern is {}", in_words(wanted)))
}

pub(super) fn unknown_capture<'a>(
    hole: Node<'_>,
    name: Name<'_>,
    known: impl Iterator<Item = Name<'a>>,
) -> Diagnostic {
    let known: Vec<_> =
        known.filter(|name| *name != "_").map(|name| format!("`${name}`")).collect();
    let help = match &known[..] {
        _ if name == "_" => "`$_` captures nothing; give it a name in the pattern".to_owned(),
        [] => "the pattern captures nothing".to_owned(),
        _ => format!("the pattern captures {}", known.join(", ")),
    };
    Diagnostic::error(hole, format!("the pattern has no capture `${name}`")).with_help(help)
}

pub(super) fn run_and_single(node: Node<'_>, first: Node<'_>) -> Diagnostic {
    let Some(Variable { name, is_run }) = Variable::of(first) else {
        return Diagnostic::error(node, "this is no capture");
    };
    let (what, spelling) = if is_run {
        ("a run of items", format!("$(..{name})"))
    } else {
        ("one node", format!("${name}"))
    };
    Diagnostic::error(node, format!("`{name}` captures {what}"))
        .with_label(first, "as it says here")
        .with_edit(node, spelling)
}

pub(super) fn run_of_attributes(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "a rule cannot capture a run of attributes").with_help(
        "leave it out: attributes that a pattern does not mention are tolerated, and kept",
    )
}

pub(super) fn matches_nothing(rule: &Rule<'_>) -> Diagnostic {
    let form = &rule.forms[0];
    let trees: Vec<_> = form.roots.iter().map(|&root| canonical::text(root)).collect();
    let warning = Diagnostic::warning(rule.span, "this pattern matches nothing")
        .with_note(format!("it was read as {}", in_words(&kinds_of(&rule.forms))))
        .with_note(format!("its tree, as LES, is `{}`", trees.join("; ")));
    if form.template.is_some() {
        warning.with_note("a match counts only where the template can stand too")
    } else {
        warning
    }
}

pub(super) fn too_many_ways(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "a pattern has too many ways to match this code")
        .with_help("use fewer runs in one list, or repeat no capture")
}

pub(super) fn name_is_taken(
    other: Option<Node<'_>>,
    name: &str,
    line: &str,
    site: Span,
) -> Diagnostic {
    let message =
        format!("this module is left as it is, since `{name}` means something else in it");
    let warning = Diagnostic::warning(site, message).with_note(format!("the rule needs `{line}`"));
    match other {
        Some(other) => warning.with_label(other, "as here"),
        None => warning.with_note("an earlier rule imports that name too"),
    }
    .with_help("write the whole path in the template")
}

pub(super) fn spoils_file(site: Span, rule: &str, why: &str) -> Diagnostic {
    Diagnostic::error(site, format!("the rule {rule} gives code that cannot be read here, so the file is left as it is"))
        .with_note(why)
        .with_help("make the pattern narrower, or exempt this place from a named rule with `// les: allow NAME`")
}

pub(super) fn computed_pattern(form: Node<'_>) -> Diagnostic {
    Diagnostic::error(form, "no code runs in a pattern")
        .with_help("capture this part with `$name`, and test it in the rule's `if` or with `--if`")
}
