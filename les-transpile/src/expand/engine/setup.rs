//! What the engine is told besides the trees.

use std::path::{Path, PathBuf};

use les_core::{Arena, Diagnostic, Limits, Name, Node, Sources, Span};

#[derive(Clone, Copy)]
pub(crate) struct Setup<'a> {
    pub(crate) limits: &'a Limits,
    pub(crate) files: &'a dyn Files,
    pub(crate) prelude: Prelude,
    /// The names that stand for forwarded Rust, each with its tree.
    pub(crate) forwarded: &'a [(Name<'a>, Node<'a>)],
    pub(crate) traces: bool,
    /// How a trace shows the steps of a call that was written in Rust.
    pub(crate) show_rust: Show,
    /// The place whose calls an editor asks about.
    pub(crate) focus: Option<Span>,
}

pub(crate) type Show = fn(&Sources<'_>, &[Node<'_>]) -> String;

/// What will give the expanded trees their meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prelude {
    Ours,
    /// The expansion stops where the input imports LeMP's prelude.
    OursUnlessAsked,
    /// LeMP's, for C#. `::` gives a type there, so paths are grouped as LES reads them.
    Lemp,
}

/// The engine's way to the file system.
pub(crate) trait Files: Sync {
    fn bytes(&self, path: &Path) -> Result<Vec<u8>, Diagnostic>;

    /// Decodes a file, and adds it to `sources`.
    fn text<'a>(
        &'a self,
        path: &Path,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
    ) -> Result<&'a str, Vec<Diagnostic>>;

    /// Reads a file in the language of its extension, and adds it to `sources`.
    fn trees<'a>(
        &'a self,
        path: &Path,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
    ) -> Result<Vec<Node<'a>>, Vec<Diagnostic>>;

    /// A path that is the same for every name of one file.
    fn identity(&self, path: &Path) -> PathBuf;
}
