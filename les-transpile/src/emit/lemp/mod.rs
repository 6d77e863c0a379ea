//! LeMP's prelude: C# itself, written in LES. Nothing here knows of types; they pass through.

mod control;
mod declarations;
mod errors;
mod expressions;
mod file;
mod flow;
mod les3;
mod macros;
mod properties;
mod statements;

use les_core::internal::Sym;
use les_core::{Arena, Comment, Diagnostic, Node, Span};

use crate::emit::c_family::csharp;
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::{Emitted, FileOptions};
use crate::pool::Pool;

pub(crate) use les3::under_les3_prelude;

/// Writes C#: under LeMP's prelude if the file has asked for that, and else from checked Rust.
pub(crate) fn translate_csharp<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &FileOptions<'_>,
) -> Emitted {
    let translate = if options.imports_lemp_prelude { file::translate } else { csharp::translate };
    translate(arena, trees, options)
}

/// Turns LeMP's canonical trees into C#.
struct Writer<'a> {
    pool: Pool<'a>,
    /// Comments from inside the statement at hand, which go above it.
    comments: Vec<Comment<'a>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Make<'a> for Writer<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

impl<'a> Writer<'a> {
    fn new(arena: &'a Arena) -> Self {
        Writer { pool: Pool::new(arena), comments: Vec::new(), diagnostics: Vec::new() }
    }

    fn fail(&mut self, error: Diagnostic) -> Code<'a> {
        self.diagnostics.push(error);
        "".into()
    }
}

const ABSENT: Node<'static> = Sym::Missing.at(Span::NONE);

/// The name of an identifier; empty for other nodes.
fn word(node: Node<'_>) -> &str {
    node.as_id().map_or("", |name| name.as_str())
}

/// The name that a node calls; empty if there is none.
fn head(node: Node<'_>) -> &str {
    node.target().map_or("", word)
}

/// C#'s words for its built-in types, and their canonical names.
const TYPES: [(&str, &str); 16] = [
    ("sbyte", "#int8"),
    ("byte", "#uint8"),
    ("short", "#int16"),
    ("ushort", "#uint16"),
    ("int", "#int32"),
    ("uint", "#uint32"),
    ("long", "#int64"),
    ("ulong", "#uint64"),
    ("float", "#single"),
    ("double", "#double"),
    ("decimal", "#decimal"),
    ("char", "#char"),
    ("bool", "#bool"),
    ("string", "#string"),
    ("object", "#object"),
    ("void", "#void"),
];

/// The modifiers that are words of the prelude.
const MODIFIERS: [&str; 14] = [
    "public",
    "private",
    "protected",
    "internal",
    "virtual",
    "override",
    "static",
    "readonly",
    "const",
    "extern",
    "unsafe",
    "partial",
    "ref",
    "out",
];
