//! What specialising refuses.

use les_core::{Diagnostic, Span};

pub(super) const MANY_INSTANCES: &str = "this needs too many instances of generic functions";

pub(super) fn growing_type(at: Span) -> Diagnostic {
    Diagnostic::error(
        at,
        "the types of this call grow without end, and pass the limit on a type's size",
    )
    .with_help("a generic function may not call itself with ever larger types; take a `&dyn Trait`")
}

pub(super) fn unassigned(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` may have no value here"))
        .with_help("give it one where it is declared, or on every path that leads here")
}

pub(super) fn unsupported(at: Span, what: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{what} is not supported"))
}

pub(super) fn untyped_call(at: Span) -> Diagnostic {
    Diagnostic::error(at, "this call must be made ahead of the others, and its type is not known")
        .with_help("put its result into a variable with a type")
}
