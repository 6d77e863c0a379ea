//! The messages of the LESv2 reader, where no particular slip explains a fault.

use std::ops::Range;

use crate::read::errors::{excerpt, found, missing_separator, stray_character};
use crate::read::reader::Reader;
use crate::read::scan;
use crate::{Diagnostic, Node, Source, Span};

pub(super) fn lone_at(at: Span) -> Diagnostic {
    Diagnostic::error(at, "`@` must touch a name, or stand before `[` or `{`")
        .with_help("`@[…]` holds attributes, and `@name` is a name with unusual characters")
}

pub(super) fn attributes_of_nothing(at: Span) -> Diagnostic {
    Diagnostic::error(at, "these attributes are attached to nothing")
        .with_help("write the code that they belong to right after the `]`")
}

pub(super) fn comma_in_tuple(at: Span) -> Diagnostic {
    Diagnostic::error(at, "the items of a tuple are separated by `;`, not `,`")
        .with_help("write `;`")
        .with_edit(at, ";")
}

pub(super) fn not_a_particle(
    reader: &Reader<'_>,
    head: Node<'_>,
    token: Range<usize>,
) -> Diagnostic {
    let word = excerpt(&reader.text()[reader.range(head.span())]);
    let message =
        format!("{} cannot stand here in this `{word}`", found(reader.source(), token.clone()));
    Diagnostic::error(reader.span(token), message)
        .with_label(head, format!("one expression follows `{word}`; then only names, literals and brackets"))
        .with_help("put this part in parentheses with a space before them, or end the statement before it with `;`")
}

/// `token` follows a whole item that ends at `item_end`.
pub(super) fn no_separator(
    source: Source<'_>,
    token: Range<usize>,
    item_end: usize,
    separator: char,
) -> Diagnostic {
    let text = source.text();
    if text[token.clone()].starts_with(scan::MINUS_SIGN) {
        return stray_character(source, token.start..token.start + scan::MINUS_SIGN.len());
    }
    if &text[token.clone()] == "else" {
        return Diagnostic::error(source.span(token), "this `else` follows no `if`")
            .with_help("write `if condition {…} else {…}`");
    }
    let last = text[..item_end].char_indices().next_back().map_or(0, |(at, _)| at);
    if text[item_end..token.start].bytes().any(scan::is_line_break) {
        return missing_separator(source.span(last..item_end), separator);
    }
    let found = found(source, token.clone());
    Diagnostic::error(
        source.span(token),
        format!("expected an operator or `{separator}` before {found}"),
    )
    .with_help(format!("if a new item starts here, add `{separator}`"))
    .with_edit(source.span(item_end..item_end), separator)
}
