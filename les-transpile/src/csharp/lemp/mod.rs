//! LeMP's prelude: C# itself, written in LES. Nothing here knows of types; they pass through.

mod declarations;
mod errors;
mod expressions;
mod macros;
mod statements;

use bumpalo_herd::Herd;
use les_core::internal::Sym;
use les_core::{Arena, Comment, Diagnostic, Node, Span};

use crate::curly::{self, Code, Dialect, Make, Options};
use crate::emit::{Emitted, Pool};
use crate::parallel::{self, Threads};

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let lower = |share: &&[Node<'a>]| macros::lower(arena, share);
    let (trees, diagnostics): (Vec<_>, Vec<_>) =
        parallel::map(&parallel::shares(trees), Threads::AllCores, lower).into_iter().unzip();
    let (trees, diagnostics) = (trees.concat(), diagnostics.concat());
    if !diagnostics.is_empty() {
        return Emitted { diagnostics, ..Emitted::default() };
    }
    let memory = Herd::new();
    let mut writer = Writer::new(&memory);
    let lines = writer.file(&trees);
    Emitted { diagnostics: writer.diagnostics, ..curly::print(&lines, Dialect::CSharp, options) }
}

/// Turns LeMP's canonical trees into C#.
struct Writer<'a> {
    memory: &'a Herd,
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
    fn new(memory: &'a Herd) -> Self {
        Writer { memory, pool: Pool::new(memory), comments: Vec::new(), diagnostics: Vec::new() }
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
