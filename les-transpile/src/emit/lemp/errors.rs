//! The messages of LeMP's prelude.

use les_core::{Diagnostic, Node};

use super::{head, word};

pub(super) fn usage(node: Node<'_>, form: &str) -> Diagnostic {
    let ends_early = |pair: &&[Node<'_>]| {
        head(pair[0]) == "'{}" && !matches!(word(pair[1]), "" | "else" | "catch" | "finally")
    };
    match node.args().windows(2).rfind(ends_early).map(|pair| pair[0].span().at_end()) {
        Some(end) => Diagnostic::error(end, "a `;` is missing after this `}`")
            .with_help("end the statement with `;`")
            .with_edit(end, ";"),
        None => Diagnostic::error(
            node.target().unwrap_or(node),
            format!("this `{}` has the wrong shape", head(node)),
        )
        .with_help(format!("write it as `{form}`")),
    }
}

pub(super) fn inexpressible(node: Node<'_>, what: &str) -> Diagnostic {
    Diagnostic::error(node, format!("{what} cannot be written in C#"))
        .with_help("for C# that LES has no form for, use `#rawText(\"…\")`")
}

pub(super) fn statement_as_value(node: Node<'_>) -> Diagnostic {
    let word = head(node).trim_start_matches('#');
    Diagnostic::error(node, format!("`{word}` is a statement in C#, but here it is an operand"))
        .with_help(format!("if what follows `{word}` belongs to it, put that into parentheses"))
}

pub(super) fn rust_macro(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(
        node,
        "under LeMP's prelude, `!` gives generic arguments, and this is no type",
    )
    .with_help("use C#'s own library, such as `Console.WriteLine(…)` for `println!(…)`")
}

pub(super) fn handler_usage(node: Node<'_>) -> Diagnostic {
    let word = head(node);
    let help = if word == "#saveAndRestore" {
        format!("write `{word}(place = value)`")
    } else {
        format!("write `{word} {{…}}`")
    };
    Diagnostic::error(
        node,
        format!("this `{word}` has the wrong shape, or is no statement of a block"),
    )
    .with_help(help)
}

pub(super) fn misplaced_contract(attribute: Node<'_>) -> Diagnostic {
    Diagnostic::error(attribute, "a contract cannot stand here").with_help(
        "it goes on a method or a constructor that has a body; `#requires` also on a parameter",
    )
}
