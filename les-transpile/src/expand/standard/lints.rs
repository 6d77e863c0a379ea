//! Definitions that are valid, but hardly what was meant.

use les_core::internal::{Sym, Variable, any_node};
use les_core::{Diagnostic, Node, Pattern};

/// What may follow `$name:` in `macro_rules!`.
const FRAGMENTS: &[&str] = &[
    "block", "expr", "ident", "item", "lifetime", "literal", "meta", "pat", "path", "stmt", "tt",
    "ty", "vis",
];

pub(super) fn of_definition<'a>(pattern: &Pattern<'a>, template: Node<'a>) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    any_node(pattern.tree(), &mut |node| {
        warnings.extend(fragment_kind(node).or_else(|| run_without_parentheses(node)));
        false
    });
    warnings.extend(names_without_dollars(pattern, template));
    warnings
}

/// `$x:expr`
fn fragment_kind(node: Node<'_>) -> Option<Diagnostic> {
    let &[variable, kind] = node.args_of(Sym::Colon)? else { return None };
    let (name, word) = (Variable::of(variable)?.name, kind.as_id()?);
    FRAGMENTS.contains(&word.as_str()).then(|| {
        Diagnostic::warning(kind, format!("this pattern matches only a `:` and the word `{word}`"))
            .with_help(format!("a capture has no kind: `${name}` takes any tree"))
            .with_edit(variable.span().at_end().to(kind.span()), "")
    })
}

/// `$..xs`
fn run_without_parentheses(node: Node<'_>) -> Option<Diagnostic> {
    let name =
        node.args().first().filter(|_| node.calls("'$..") || node.calls("'$..."))?.as_id()?;
    Some(
        Diagnostic::warning(node, "this captures nothing: a run needs parentheses")
            .with_help(format!("write `$(..{name})`"))
            .with_edit(node, format!("$(..{name})")),
    )
}

/// `define square($x) { x * x }`
fn names_without_dollars<'a>(pattern: &Pattern<'a>, template: Node<'a>) -> Vec<Diagnostic> {
    let mut unused: Vec<_> = pattern.variables().iter().map(|&name| (name, None)).collect();
    any_node(template, &mut |node| {
        if let Some(variable) = Variable::of(node) {
            unused.retain(|&(name, _)| name != variable.name);
        } else if let Some(word) = node.as_id()
            && let Some((_, first)) = unused.iter_mut().find(|(name, _)| *name == word)
        {
            first.get_or_insert(node.span());
        }
        unused.is_empty()
    });
    let warnings = unused.into_iter().filter_map(|(name, span)| {
        let warning =
            Diagnostic::warning(span?, format!("the template has `{name}`, but never `${name}`"));
        Some(warning.with_help("a capture is read with `$`").with_edit(span?.at_start(), "$"))
    });
    warnings.collect()
}
