//! Text to trees. Each syntax is a module; beside them lies what they share.

mod comments;
mod errors;
#[cfg(feature = "gura")]
pub(crate) mod gura;
mod json;
mod les2;
#[cfg(feature = "les3")]
mod les3;
#[cfg(any(feature = "gura", feature = "les3"))]
mod lines;
pub(crate) mod marker;
pub(crate) mod number;
mod reader;
pub(crate) mod scan;
#[cfg(feature = "sexpr")]
pub(crate) mod sexpr;
mod snippet;
mod text;

use crate::{Arena, Comment, Diagnostic, Limit, Limits, Node, Source, Syntax};
pub(crate) use les2::named_literal;
pub use les2::{explain_habits, is_old_operator_name};
use reader::Reader;

/// Reads a text. This always gives trees, as many as could be made out, and the faults found.
///
/// ```
/// use les_core::{Arena, Limits, Sources, Syntax};
///
/// let arena = Arena::new();
/// let mut sources = Sources::new();
/// let source = sources.add("sum.les", "total = a + 1;")?;
/// let parsed = les_core::parse(&arena, source, Syntax::Les2, &Limits::default());
/// assert!(parsed.diagnostics().is_empty());
/// assert!(parsed.trees()[0].calls("'="));
/// # Ok::<(), les_core::Diagnostic>(())
/// ```
pub fn parse<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    syntax: Syntax,
    limits: &Limits,
) -> Parsed<'a> {
    read(Reader::new(arena, source, limits), syntax)
}

fn read(mut reader: Reader<'_>, syntax: Syntax) -> Parsed<'_> {
    if reader.text().len() > reader.limit(Limit::FileSize) {
        reader.refuse(Limit::FileSize, 0..0, "this file is too large");
        return reader.finish();
    }
    match syntax {
        Syntax::Les2 => les2::read(reader),
        Syntax::Json => json::read(reader),
        #[cfg(feature = "les3")]
        Syntax::Les3 => les3::read(reader),
        #[cfg(feature = "sexpr")]
        Syntax::Sexpr => sexpr::read(reader),
        #[cfg(feature = "gura")]
        Syntax::Gura => gura::read(reader),
        #[allow(unreachable_patterns, reason = "it depends on the features")]
        _ => {
            reader.report(errors::reader_left_out(reader.span(0..0), syntax));
            reader.finish()
        }
    }
}

/// What [`parse`] made of a text.
#[derive(Clone, Debug)]
pub struct Parsed<'a> {
    trees: Vec<Node<'a>>,
    diagnostics: Vec<Diagnostic>,
    loose_comments: Vec<Comment<'a>>,
    has_inner_comments: bool,
}

impl<'a> Parsed<'a> {
    /// The statements of the text. Where there are errors, some may be incomplete.
    pub fn trees(&self) -> &[Node<'a>] {
        &self.trees
    }

    /// The faults, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The comments of a text that has no tree to carry them.
    #[doc(hidden)]
    pub fn loose_comments(&self) -> &[Comment<'a>] {
        &self.loose_comments
    }

    /// Whether a statement or an argument carries a comment that was written inside it.
    #[doc(hidden)]
    pub fn has_inner_comments(&self) -> bool {
        self.has_inner_comments
    }

    /// The trees and the diagnostics.
    pub fn into_parts(self) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
        (self.trees, self.diagnostics)
    }
}
