//! The prelude's messages about faults that are no known slip of a Rust programmer.

use les_core::internal::Sym;
use les_core::{Diagnostic, Name, Node};

/// A word of the prelude whose arguments fit none of its forms.
pub(super) fn usage(node: Node<'_>) -> Diagnostic {
    let word = node.target().unwrap_or(node);
    let forms = match node.head() {
        Sym::Fn => "`fn name(x: T) -> R { … }`",
        Sym::Var | Sym::CoreVar => "`var x = value` or `var x: T = value`",
        Sym::Let => "`let pattern = value`",
        Sym::Const => "`const NAME: T = value`",
        Sym::Static => "`static NAME: T = value`",
        Sym::Struct => "`struct Name { field: T }`, `struct Name(T)` or `struct Name`",
        Sym::Union => "`union Name { field: T }`",
        Sym::Enum => "`enum Name { A; B(T) }`",
        Sym::Trait => "`trait Name { … }`",
        Sym::Impl => "`impl Type { … }` or `impl Trait for Type { … }`",
        Sym::Type => "`type Name = T`",
        Sym::Mod => "`mod name { … }` or `mod name`",
        Sym::Use => "`use path::{a; b}`",
        Sym::Extern => "`extern crate name` or `extern \"C\" { … }`",
        Sym::Import => "`import \"header.h\"`",
        Sym::If => "`if condition { … } else if (condition) { … } else { … }`",
        Sym::Unless => "`unless condition { … }`",
        Sym::While => "`while condition { … }`",
        Sym::Do => "`do { … } while (condition)`",
        Sym::Loop => "`loop { … }`, with a `;` behind it",
        Sym::Unsafe => "`unsafe { … }`; as part of a longer expression, `(unsafe { … })`",
        Sym::For => "`for x in (items) { … }` or `for (init; test; step) { … }`",
        Sym::Match => "`match value { pattern => result; … }`",
        Sym::Async => {
            "`async { … }` or `async(x => e)`; as part of a longer expression, `(async { … })`"
        }
        Sym::Move => "`move(x => e)`",
        Sym::Try => "`try(e)` or `e!!`, for Rust's `e?`",
        _ => "`as(value, Type)`",
    };
    Diagnostic::error(node, format!("this `{word}` is incomplete, or has parts that do not belong"))
        .with_help(format!("write {forms}"))
}

pub(super) fn unknown_form(node: Node<'_>) -> Diagnostic {
    let word = node.target().unwrap_or(node);
    let message = match word.sym() {
        Sym::RawText => "`#rawText` takes one string".to_owned(),
        Sym::Other => format!("there is no macro or form named `{word}`"),
        _ => format!("`{word}` cannot stand here with these arguments"),
    };
    Diagnostic::error(node, message)
        .with_help("`les macros` lists the macros, and the manual's phrase book the `#` forms")
}

pub(super) fn expected(what: &str, found: Node<'_>) -> Diagnostic {
    Diagnostic::error(found, format!("expected {what} here"))
}

pub(super) fn unfilled_variable(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, format!("`{node}` was never given a value"))
        .with_help("check its spelling against the macro's pattern, or set it with `#set`")
}

pub(super) fn stray_attribute(attribute: Node<'_>) -> Diagnostic {
    Diagnostic::error(attribute, "an attribute cannot stand on this part of a declaration")
        .with_help("put it in front of the whole declaration")
}

pub(super) fn pointer_kind(node: Node<'_>, to: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "a raw pointer is either `const` or `mut`")
        .with_help("write `*const(T)` or `*mut(T)`")
        .with_wrap(to, "const(", ")")
}

pub(super) fn arrow_in_type(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node.parts()[0], "in a type, `->` must follow a list of parameters")
        .with_help("write `fn(A) -> B` or `impl(Fn(A) -> B)`")
}

pub(super) fn reserved_type_name(name: Node<'_>) -> Diagnostic {
    Diagnostic::error(name, format!("as a type, `{name}` is one of the prelude's own names"))
        .with_help(format!("choose another name, or write `r#{name}` here and wherever it is used"))
        .with_edit(name.span().at_start(), "r#")
}

pub(super) fn inner_guard(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "`when` guards a whole arm, not a part of its pattern")
        .with_help("write `when(A | B, guard) => result`")
}

pub(super) fn default_value(value: Node<'_>, what: &str) -> Diagnostic {
    Diagnostic::error(value, format!("{what} cannot have a default value in Rust"))
        .with_help("remove it")
}

pub(super) fn for_header(header: Node<'_>) -> Diagnostic {
    Diagnostic::error(header, "a `for` needs `in`, or three parts with `;` between them")
        .with_help("write `for x in (items) { … }` or `for (init; test; step) { … }`")
}

pub(super) fn unknown_label(name: Node<'_>, labels: &[Name<'_>]) -> Diagnostic {
    let help = match labels.last() {
        Some(label) => format!("the nearest label is `{label}`"),
        None => format!(
            "label a loop as `{name}: (for … {{ … }})`; or did you forget a `;` after `continue`?"
        ),
    };
    Diagnostic::error(name, format!("no loop around this `continue` is labelled `{name}`"))
        .with_help(help)
}

pub(super) fn index_count(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "an index takes exactly one value in Rust")
        .with_help("write `a[i][j]` or `a[(i; j)]`; an array type is `[T]` or `[T: length]`")
}

pub(super) fn leading_dot(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "this `.` has nothing on its left")
        .with_help("if it continues the line above, remove the `;` there")
}

pub(super) fn endless_inclusive_range(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node, "a range that includes its end needs one")
        .with_help("a range with no end is `start.._`")
        .with_edit(node.parts()[0], "..")
}

pub(super) fn named_argument(args: &[Node<'_>]) -> Diagnostic {
    let named = args.iter().find(|arg| arg.head() == Sym::Colon).unwrap_or(&args[0]);
    Diagnostic::error(named, "Rust has no named arguments")
        .with_help("pass the value alone; `Name(field: value)` makes a struct")
}

#[cold]
pub(super) fn fragments_of_no_macro(call: Node<'_>) -> Diagnostic {
    let name = call.parts()[0];
    Diagnostic::error(name, format!("`{name}` is no macro, and a function takes only expressions"))
        .with_help("a macro must be defined before it is called, and its pattern must match")
}

pub(super) fn handler_usage(node: Node<'_>, word: &str, takes_name: bool) -> Diagnostic {
    let named = if takes_name { format!(" or `{word} name {{ … }}`") } else { String::new() };
    Diagnostic::error(node, format!("this `{word}` is incomplete, or has parts that do not belong"))
        .with_help(format!("write `{word} {{ … }}`{named}"))
}

pub(super) fn nothing_to_catch(node: Node<'_>) -> Diagnostic {
    Diagnostic::error(node.parts()[0], "only under LeMP's prelude are there exceptions to catch")
        .with_help("in `on_error`, a `return` replaces the error")
}
