use std::io;

use les_core::{Diagnostic, Limit, Limits, Node, Span};

use crate::message::io_error;

pub(super) fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    io_error("read", name, error)
}

pub(super) fn too_large(name: &str, limits: &Limits) -> Diagnostic {
    limits.refusal(Limit::FileSize, Span::NONE, &format!("{name} has too many bytes"))
}

pub(super) fn ambiguous_json(name: &str) -> Diagnostic {
    Diagnostic::error(Span::NONE, format!("{name} can be read in two ways")).with_help(
        "pass `--from les2` for plain JSON, or `--from json` for trees in their JSON form",
    )
}

pub(super) fn cannot_format_rust(name: &str) -> Diagnostic {
    Diagnostic::error(Span::NONE, format!("cannot format {name}, which is Rust"))
        .with_help("use `rustfmt`")
}

pub(super) fn too_many_messages(limits: &Limits) -> Diagnostic {
    let refusal = limits.refusal(Limit::Messages, Span::NONE, "further messages are not shown");
    Diagnostic::warning(Span::NONE, refusal.message()).with_help(refusal.help().unwrap_or_default())
}

pub(super) fn code_in_macro_file(code: Node<'_>) -> Diagnostic {
    Diagnostic::warning(code, "this file is read only for its macros, so this code is left out")
        .with_help("to take in the code too, write `includeFile(\"…\");` in the input")
        .with_note("an item that only `$` code uses is written behind `comptime`")
}

pub(super) fn needs_portable() -> Diagnostic {
    Diagnostic::error(Span::NONE, "cannot write C or C#")
        .with_help("turn on the `portable` feature of `les-transpile`")
}

#[cfg(all(feature = "tokens", feature = "comptime"))]
pub(super) fn not_embedded(path: &std::path::Path) -> Diagnostic {
    Diagnostic::error(
        Span::NONE,
        format!("{} is not embedded in the macro's crate", path.display()),
    )
    .with_help("include it outside any `define`, where `les_export!` sees that")
}
