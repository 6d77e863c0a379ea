//! Trees to text.

mod doc;
mod json;
mod layout;
mod les;
#[cfg(feature = "sexpr")]
mod sexpr;

pub use les::wants_parens;

use std::fmt;

use crate::operator::Dialect;
use crate::{Comment, Diagnostic, Node, Span, Syntax};
#[cfg(feature = "serde")]
pub(crate) use les::atoms::is_word;
pub(crate) use les::print as print_les;

/// Writes trees as a file that reads back to equal trees.
///
/// # Errors
/// If there is no printer for `syntax`, or a tree holds a literal that `syntax` cannot express.
pub fn print(trees: &[Node<'_>], syntax: Syntax) -> Result<String, Diagnostic> {
    print_with(trees, &[], syntax)
}

/// [`print()`], with the `loose` comments of a file that has no tree to carry them.
pub fn print_with<'a>(
    trees: &[Node<'a>],
    loose: &[Comment<'a>],
    syntax: Syntax,
) -> Result<String, Diagnostic> {
    match syntax {
        Syntax::Les2 => les::print(trees, loose, Dialect::V2, "\n"),
        Syntax::Les3 => les::print(trees, loose, Dialect::V3, "\n"),
        Syntax::Json => Ok(json::print(trees)),
        #[cfg(feature = "sexpr")]
        Syntax::Sexpr => Ok(sexpr::print(trees, loose)),
        _ => Err(Diagnostic::error(Span::NONE, format!("this build has no printer for {syntax}"))),
    }
}

/// LESv2 on one line, without comments and without a closing `;`.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&les::inline(*self))
    }
}
