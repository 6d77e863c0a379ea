//! What Rust cannot express.

use les_core::{Diagnostic, Literal, Name, Node};

/// In a file with no `main` this is only a warning: the output may be meant for `include!`.
pub(super) fn outside_a_function(statement: Node<'_>, is_program: bool) -> Diagnostic {
    let message = "in Rust, this can stand only inside a function";
    if is_program {
        Diagnostic::error(statement, message)
    } else {
        Diagnostic::warning(statement, message)
    }
    .with_help("move it into `fn main() { … }`; a global is a `const` or a `static`")
}

pub(super) fn not_a_member(node: Node<'_>, of: &str) -> Diagnostic {
    Diagnostic::error(node, format!("this cannot stand directly inside {of}"))
        .with_help("statements belong inside a function, and fields inside the `struct`")
}

pub(super) fn inexpressible(node: Node<'_>, as_what: &str) -> Diagnostic {
    Diagnostic::error(node, format!("this is not {as_what} that Rust can express"))
        .with_help("`#rawText(\"…\")` passes any text through")
}

pub(super) fn declaration_as_value(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "a declaration has no value, and one is needed here")
        .with_help("make it a statement of its own; to test a pattern, write `if (let p = e)`")
}

pub(super) fn bad_name(node: Node<'_>, name: Name<'_>) -> Diagnostic {
    let text = name.as_str();
    if text.is_empty() {
        return Diagnostic::error(node, "something is missing here")
            .with_help("remove the extra separator, or fill the gap");
    }
    let help = match text.as_bytes()[0] {
        b'#' => "`les macros` lists the macros, and the manual's phrase book the `#` forms",
        b'\'' => "a lifetime can stand only in a type",
        _ => "use letters, digits and `_`, and no digit first; `#snakeCase` makes such names",
    };
    Diagnostic::error(node, format!("`{}` cannot be a name in Rust", text.escape_debug()))
        .with_help(help)
}

pub(super) fn reserved_name(node: Node<'_>, name: &str) -> Diagnostic {
    Diagnostic::error(node, format!("`{name}` cannot be declared in Rust, not even as `r#{name}`"))
        .with_help("choose another name")
}

pub(super) fn bad_literal(node: Node<'_>, value: Literal<'_>) -> Diagnostic {
    let (message, help) = match value {
        Literal::Null => ("Rust has no `null`".to_owned(), "write `None` or `std::ptr::null()`"),
        Literal::Symbol(_) => ("Rust has no symbols".to_owned(), "write a string or an `enum`"),
        Literal::BigInt(_) => (
            "this number is too large for any of Rust's integers".to_owned(),
            "the widest is `u128`",
        ),
        Literal::Custom { marker, .. } if marker == "r" || marker == "br" => (
            "LES has already read the escapes in this string".to_owned(),
            "a raw string is `'''…'''`",
        ),
        Literal::Custom { text: "0", marker } if marker.as_str().starts_with("_o") => (
            "LES has no octal numbers".to_owned(),
            "write it in hex or in binary, as in `0x1FF` or `0b111_111_111`",
        ),
        Literal::Custom { marker, .. } if marker.as_str().starts_with('_') => (
            format!("Rust has no such number with the suffix `{}`", &marker.as_str()[1..]),
            "the suffixes are Rust's own types, as in `5u8` and `2.5f32`, and `u`, `L`, `uL`, `f`, `d`",
        ),
        Literal::Custom { marker, .. } => (
            format!("Rust has no such literal of the kind `{marker}`"),
            "Rust's are `b\"bytes\"`, `byte\"x\"` and `cstr\"text\"`; a macro can rewrite others",
        ),
        _ => ("Rust has no such literal".to_owned(), "`#rawText(\"…\")` passes any text through"),
    };
    Diagnostic::error(node, message).with_help(help)
}

pub(super) fn import(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "`import` is for C and C#")
        .with_help("for Rust, write `use a::b`, or declare C's functions in `extern \"C\" { … }`")
}

pub(super) fn misplaced_modifier(modifier: Node<'_>) -> Diagnostic {
    Diagnostic::error(modifier, "this attribute is for another kind of declaration")
        .with_help("remove it")
}

pub(super) fn late_inner_attribute(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "an inner attribute must come first in its file or block")
        .with_help("move it up; an attribute for the next item is `@[…]`")
}

pub(super) fn misplaced_item(item: Node<'_>) -> Diagnostic {
    Diagnostic::error(item, "this kind of item cannot stand in the block around it")
        .with_help("move it out, in front of the `impl`, `trait` or `extern`")
}

pub(super) fn only_last(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "this can only come last in its list").with_help("move it to the end")
}

pub(super) fn late_receiver(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "`self` can only be the first parameter")
        .with_help("move it to the front")
}

pub(super) fn marked_character(literal: Node<'_>) -> Diagnostic {
    Diagnostic::warning(literal, "in LES, the marker `c` makes a character, not a C string")
        .with_help("a C string is marked `cstr`, and a character takes single quotes")
}
