//! The formatter: a reader and a printer, and a check that nothing was lost between them.

use crate::operator::Dialect;
use crate::print::print_les;
use crate::read::scan;
use crate::{
    Arena, Comment, Diagnostic, Limit, Limits, Node, Parsed, Source, Sources, Syntax, parse,
};

/// A comment that has moved to the end of a line may be laid out otherwise when it is read there.
const MOST_ROUNDS: usize = 8;

/// Lays a text in LESv2 or LESv3 out in the standard way.
///
/// The result has the same trees and comments, and formatting it again changes nothing.
///
/// ```
/// use les_core::{Limits, Sources, Syntax};
///
/// let source = Sources::new().add("a.les", "if x>0xFF {y=1;}; // why")?;
/// let text = les_core::format(source, Syntax::Les2, &Limits::default());
/// assert_eq!(text.unwrap(), "if x > 0xFF { y = 1; }; // why\n");
/// # Ok::<(), les_core::Diagnostic>(())
/// ```
///
/// # Errors
/// The faults of the text, or that `syntax` has no formatter.
pub fn format(
    source: Source<'_>,
    syntax: Syntax,
    limits: &Limits,
) -> Result<String, Vec<Diagnostic>> {
    let start = source.span(0..0);
    let dialect = match syntax {
        Syntax::Les2 => Dialect::V2,
        Syntax::Les3 => Dialect::V3,
        _ => {
            return Err(vec![Diagnostic::error(
                start,
                format!("there is no formatter for {syntax}"),
            )]);
        }
    };
    let arena = Arena::new();
    let original = parse(&arena, source, syntax, limits);
    if original.diagnostics().iter().any(Diagnostic::is_error) {
        return Err(original.into_parts().1);
    }
    let mut text = lay_out(source.text(), &original, dialect).map_err(|fault| vec![fault])?;
    if text == source.text() {
        return Ok(text);
    }
    let limits = limits.clone().with(Limit::FileSize, usize::MAX);
    for _ in 0..MOST_ROUNDS {
        let arena = Arena::new();
        let copy = parse(
            &arena,
            Sources::new().add("", &text).map_err(|fault| vec![fault])?,
            syntax,
            &limits,
        );
        if !copy.diagnostics().is_empty() || !says_the_same(&original, &copy) {
            break;
        }
        match lay_out(&text, &copy, dialect) {
            Ok(again) if again == text => return Ok(again),
            Ok(again) => text = again,
            Err(_) => break,
        }
    }
    let fault =
        Diagnostic::error(start, "the formatter found no layout that keeps all of this file");
    Err(vec![
        fault.with_help("the file is left as it is; moving comments out of expressions may help"),
    ])
}

/// `parsed`, with the `#!` line and the kind of line break of the `text` that it came from.
fn lay_out(text: &str, parsed: &Parsed<'_>, dialect: Dialect) -> Result<String, Diagnostic> {
    let newline = match text.as_bytes()[scan::line_end(text.as_bytes(), 0)..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    };
    let code = print_les(parsed.trees(), parsed.loose_comments(), dialect, newline)?;
    Ok(match &text[scan::text_start(text)..scan::code_start(text)] {
        "" => code,
        interpreter => [interpreter, newline, &code].concat(),
    })
}

fn says_the_same(a: &Parsed<'_>, b: &Parsed<'_>) -> bool {
    a.trees() == b.trees() && Trivia::of(a) == Trivia::of(b)
}

/// What `==` on trees leaves aside, and the formatter must keep.
#[derive(Default, PartialEq)]
struct Trivia<'a> {
    /// How many attributes each node has, parentheses included.
    attributes: Vec<usize>,
    /// The lines of all comments, sorted.
    comments: Vec<&'a str>,
}

impl<'a> Trivia<'a> {
    fn of(parsed: &Parsed<'a>) -> Self {
        let mut trivia = Trivia::default();
        trivia.add_comments(parsed.loose_comments());
        let mut waiting: Vec<Node<'a>> = parsed.trees().to_vec();
        while let Some(node) = waiting.pop() {
            trivia.attributes.push(node.attrs().len());
            trivia.add_comments(node.comments());
            waiting.extend(node.attrs().iter().chain(node.parts()));
        }
        trivia.comments.sort_unstable();
        trivia
    }

    fn add_comments(&mut self, comments: &[Comment<'a>]) {
        let lines = comments.iter().flat_map(|comment| comment.text().split(['\n', '\r']));
        self.comments.extend(lines.map(str::trim).filter(|line| !line.is_empty()));
    }
}
