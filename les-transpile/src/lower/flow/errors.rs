//! The messages about handlers and contracts.

use les_core::{Diagnostic, Node};

use crate::lower::forms::{Expr, Occasion};

pub(super) fn not_a_statement(form: Node<'_>) -> Diagnostic {
    Diagnostic::error(form, "this takes the rest of its block, so it must be a statement of one")
        .with_help("put it between braces, before the statements that it is for")
}

pub(super) fn jump_from_handler(
    jump: Node<'_>,
    handler: Node<'_>,
    occasion: Occasion,
) -> Diagnostic {
    let help = match occasion {
        Occasion::Finally => {
            "`on_finally` runs to its end; in `on_return`, a `return` replaces the result"
        }
        _ => "only a `return` can leave it, and then replaces the result",
    };
    Diagnostic::error(jump, "this would leave the handler, while another exit is under way")
        .with_label(handler.target().unwrap_or(handler), "the handler")
        .with_help(help)
}

pub(super) fn hidden_jump(code: Node<'_>) -> Diagnostic {
    let what = match Expr::of(code) {
        Expr::Macro(call) => format!("`{}!`", call.name()),
        _ => "this raw text".to_owned(),
    };
    Diagnostic::warning(
        code,
        format!(
            "if {what} holds a `return` or a `?`, that skips the handler or postcondition above"
        ),
    )
    .with_help("move it into a function of its own, or write it as a `define`")
}

pub(super) fn loop_out_of_sight(jump: Node<'_>) -> Diagnostic {
    Diagnostic::error(
        jump,
        "this leaves the rest of a handler, and no loop is in sight that it could be for",
    )
    .with_help(
        "if the loop is in the Rust around this code, give it a label, and write `break @'label`",
    )
}

pub(super) fn never_runs(handler: Node<'_>) -> Diagnostic {
    Diagnostic::warning(
        handler,
        "this handler never runs: the rest of its block does not leave the function",
    )
    .with_help("`on_finally` runs at the end of a block")
}

pub(super) fn cannot_fail(handler: Node<'_>) -> Diagnostic {
    Diagnostic::error(handler, "`on_error` needs a function that gives a `Result` or an `Option`")
        .with_help("`on_return` runs for any result; a panic runs no handler")
}

pub(super) fn no_error_to_name(name: Node<'_>) -> Diagnostic {
    Diagnostic::error(name, "a `None` holds no error that this could name")
        .with_help("leave the name out")
}

pub(super) fn not_a_place(place: Node<'_>) -> Diagnostic {
    Diagnostic::error(place, "`#saveAndRestore` needs a variable, a field or the like here")
        .with_help("write `#saveAndRestore(place = value)` or `#saveAndRestore(place)`")
}

pub(super) fn attribute_on_save(attribute: Node<'_>) -> Diagnostic {
    Diagnostic::error(attribute, "`#saveAndRestore` takes no attributes")
        .with_help("put it on a block around the statement")
}

pub(super) fn misplaced_contract(attribute: Node<'_>) -> Diagnostic {
    Diagnostic::error(attribute, "a contract cannot stand here")
        .with_help("`#requires` goes on a function or its parameter, and `#ensures` on a function")
}

pub(super) fn contract_without_body(attribute: Node<'_>) -> Diagnostic {
    Diagnostic::error(attribute, "this function has no body in which its contract could be checked")
        .with_help("put the contract on each function that implements it")
}

pub(super) fn nothing_to_name(underscore: Node<'_>) -> Diagnostic {
    Diagnostic::error(underscore, "this `_` stands for nothing")
        .with_help("it is the result in `#ensures`, and the parameter in the `#requires` of a parameter that has a name")
}
