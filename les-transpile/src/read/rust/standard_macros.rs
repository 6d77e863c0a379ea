//! The macros of Rust's standard library that treat their arguments as ordinary expressions.

/// How many arguments stand before the format string, for those that take one.
pub(crate) fn format_position(name: &str) -> Option<usize> {
    match name {
        "print" | "println" | "eprint" | "eprintln" | "format" | "format_args" | "panic"
        | "unreachable" | "todo" | "unimplemented" => Some(0),
        "write" | "writeln" | "assert" | "debug_assert" => Some(1),
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => Some(2),
        _ => None,
    }
}

pub(crate) fn is_standard(name: &str) -> bool {
    format_position(name).is_some() || matches!(name, "vec" | "dbg" | "__dbg" | "matches")
}
