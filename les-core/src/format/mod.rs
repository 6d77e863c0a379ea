//! The formatter: a reader and a printer, and a check that nothing was lost between them.

mod comments;

pub use comments::settle as settle_comments;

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
    let limits = limits.clone().with(Limit::FileSize, usize::MAX);
    let formatter = |inner| Formatter { syntax, dialect, limits: &limits, inner };
    for inner in [InnerComments::Stay, InnerComments::MoveOut] {
        if let Some(text) =
            formatter(inner).settled(&arena, source, &original).map_err(|fault| vec![fault])?
        {
            return Ok(text);
        }
    }
    let fault =
        Diagnostic::error(start, "the formatter found no layout that keeps all of this file");
    Err(vec![
        fault.with_help("the file is left as it is; moving comments out of expressions may help"),
    ])
}

/// What becomes of the comments in an expression.
#[derive(Clone, Copy)]
enum InnerComments {
    Stay,
    /// To the edge of the statement or argument, which is always safe.
    MoveOut,
}

struct Formatter<'l> {
    syntax: Syntax,
    dialect: Dialect,
    limits: &'l Limits,
    inner: InnerComments,
}

impl Formatter<'_> {
    /// A layout that says the same as `original` and is its own layout, if one is found.
    fn settled<'a>(
        &self,
        arena: &'a Arena,
        source: Source<'a>,
        original: &Parsed<'a>,
    ) -> Result<Option<String>, Diagnostic> {
        let mut text = self.lay_out(arena, source, original)?;
        if text == source.text() {
            return Ok(Some(text));
        }
        for _ in 0..MOST_ROUNDS {
            let (arena, source) = (Arena::new(), Sources::new().add("", &text)?);
            let copy = parse(&arena, source, self.syntax, self.limits);
            if copy.diagnostics().iter().any(Diagnostic::is_error)
                || copy.diagnostics().len() > original.diagnostics().len()
                || !says_the_same(original, &copy)
            {
                break;
            }
            match self.lay_out(&arena, source, &copy) {
                Ok(again) if again == text => return Ok(Some(again)),
                Ok(again) => text = again,
                Err(_) => break,
            }
        }
        Ok(None)
    }

    /// `parsed`, with the `#!` line and the kind of line break of the `source` that it came from.
    fn lay_out<'a>(
        &self,
        arena: &'a Arena,
        source: Source<'a>,
        parsed: &Parsed<'a>,
    ) -> Result<String, Diagnostic> {
        let text = source.text();
        let newline = match text.as_bytes()[scan::line_end(text.as_bytes(), 0)..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        };
        let trees = match self.inner {
            InnerComments::Stay => &comments::settle(arena.builder(), source, parsed.trees()),
            InnerComments::MoveOut => parsed.trees(),
        };
        let code = print_les(trees, parsed.loose_comments(), self.dialect, newline)?;
        Ok(match &text[scan::text_start(text)..scan::code_start(text)] {
            "" => code,
            interpreter => [interpreter, newline, &code].concat(),
        })
    }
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
