//! Including other files.

use std::path::Path;

use les_core::{Literal, Node};

use super::{Expansion, Standard, misshapen};
use crate::expand::engine::{Context, Outcome};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["includeFile", "#includeFile", "#include"],
        run: |cx, call| {
            include(cx, call, |cx, call, path| cx.include_trees(call, path).map(|it| cx.splice(it)))
        },
        forms: &["includeFile(\"path\")"],
        about: "Gives the code of a file, read by its extension. What it defines stays in scope. \
            The path is relative to the file that holds the call. In the examples, `twice.les` \
            holds `define twice($x) { $x * 2 };`.",
        example: "includeFile(\"twice.les\");\ntwice(n);",
        gives: "n * 2;",
    },
    Standard {
        names: &["includeFileText", "#includeFileText"],
        run: |cx, call| {
            include(cx, call, |cx, call, path| {
                cx.include_text(call, path).map(|text| cx.builder().literal(Literal::Str(text)))
            })
        },
        forms: &["includeFileText(\"path\")"],
        about: "Gives the text of a file as a string.",
        example: "includeFileText(\"twice.les\");",
        gives: "\"define twice($x) { $x * 2 };\";",
    },
    Standard {
        names: &["includeFileBinary", "#includeFileBinary"],
        run: |cx, call| {
            include(cx, call, |cx, call, path| {
                cx.include_bytes(call, path)
                    .map(|bytes| cx.builder().literal(Literal::Bytes(bytes)))
            })
        },
        forms: &["includeFileBinary(\"path\")"],
        about: "Gives any file as a literal of bytes.",
        example: "codeEquals(includeFileBinary(\"twice.les\"), includeFileText(\"twice.les\"));",
        gives: "@false;",
    },
];

/// `read` reports its own errors.
fn include<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    read: fn(&mut Context<'a>, Node<'a>, &Path) -> Option<Node<'a>>,
) -> Expansion<'a> {
    let &[name] = call.args() else { return misshapen(cx, call) };
    let Some(name) = cx.expand(name).as_str() else { return misshapen(cx, call) };
    let path = cx.resolve_path(call, name);
    Ok(Outcome::finish(read(cx, call, &path).unwrap_or(cx.nothing())))
}
