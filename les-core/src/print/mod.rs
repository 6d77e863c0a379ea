//! Trees to text.

mod json;

use std::fmt;

use crate::{Diagnostic, Node, Span, Syntax};

/// Writes trees as a file that reads back to equal trees.
///
/// # Errors
/// If there is no printer for `syntax`, or a tree holds a literal that `syntax` cannot express.
pub fn print(trees: &[Node<'_>], syntax: Syntax) -> Result<String, Diagnostic> {
    match syntax {
        Syntax::Json => Ok(json::print(trees)),
        _ => Err(Diagnostic::error(Span::NONE, format!("there is no printer for {syntax:?}"))),
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
