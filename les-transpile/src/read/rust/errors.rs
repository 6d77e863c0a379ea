//! Why a reading failed, and the message for it.

use les_core::{Diagnostic, Limit, Source, Span};

use super::lexer::Fault;
use super::reader::Reader;
use super::tokens::Kind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Why {
    Expected(&'static str),
    /// A group goes on behind all that it should hold.
    Unfinished,
    NoComma,
    NoSemicolon,
    ChainedComparison,
    BadLiteral(&'static str),
    Passes(Limit),
    /// `$x:expr`, with the index of the `$`.
    FragmentSpecifier(usize),
    /// `$($x),*`
    Repetition,
    /// `[<a b>]`
    PasteBrackets,
    /// `$let` as an operand.
    LetOutsideList,
}

/// The token at which a reading stopped.
#[derive(Clone, Copy, Debug)]
pub(super) struct Failure {
    pub(super) at: usize,
    pub(super) why: Why,
}

impl Failure {
    /// A known slip explains more than any reading that happens to pass over it.
    pub(super) fn rank(self) -> (bool, usize) {
        let is_slip = !matches!(
            self.why,
            Why::Expected(_)
                | Why::Unfinished
                | Why::NoComma
                | Why::NoSemicolon
                | Why::ChainedComparison
        );
        (is_slip, self.at)
    }
}

#[cold]
pub(crate) fn not_tokens(fault: Fault, source: Source<'_>) -> Diagnostic {
    let char_at = |at: usize| source.text()[at..].chars().next().unwrap_or_default();
    let span_at = |at: usize| source.span(at..at + 1);
    match fault {
        Fault::UnclosedComment(bytes) => {
            Diagnostic::error(source.span(bytes), "this comment is not closed")
                .with_help("each `/*` needs a `*/`, also inside a comment")
        }
        Fault::UnclosedQuote(bytes) => Diagnostic::error(
            source.span(bytes),
            "this quote is not closed",
        )
        .with_help(
            "a string ends with `\"` and as many `#` as it starts with; `'` holds one character",
        ),
        Fault::Stray(bytes) => {
            let shown = char_at(bytes.start).escape_debug();
            Diagnostic::error(source.span(bytes), format!("Rust has no token `{shown}`"))
                .with_help("this text is read as Rust; for another syntax, pass `--from`")
        }
        Fault::UnclosedBracket(open, other) => {
            let message = format!("this `{}` is not closed", char_at(open));
            let error = Diagnostic::error(span_at(open), message)
                .with_help(format!("add the `{}` that ends it", closer(char_at(open))));
            match other {
                Some(other) => error.with_label(span_at(other), "this bracket came first"),
                None => error,
            }
        }
        Fault::UnopenedBracket(at) => {
            Diagnostic::error(span_at(at), format!("this `{}` closes nothing", char_at(at)))
                .with_help("remove it, or add the bracket that opens it")
        }
    }
}

fn closer(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

impl Reader<'_, '_> {
    /// The message for the failure that was noted, which is then forgotten.
    #[cold]
    pub(super) fn take_message(&mut self) -> Diagnostic {
        let unknown = Failure { at: self.at, why: Why::Unfinished };
        let Failure { at, why } = self.failure.take().unwrap_or(unknown);
        let last = at + usize::from(self.tokens[at].width) - 1;
        let span = self.tokens_span(at, last);
        let behind_previous = self.tokens_span(at.saturating_sub(1), at.saturating_sub(1)).at_end();
        let found = self.describe(at, last);
        let expected =
            |span, wanted| Diagnostic::error(span, format!("expected {wanted}, found {found}"));
        match why {
            Why::Expected("a name")
                if self.tokens[at].kind.is_word() && found.starts_with("keyword") =>
            {
                let error = expected(span, "a name");
                if self.tokens[at].kind.is_segment() {
                    return error.with_help("choose another name");
                }
                error.with_help("escape the keyword").with_edit(span.at_start(), "r#")
            }
            Why::Expected(wanted) => expected(span, wanted),
            Why::Unfinished => expected(span, &self.closer_from(at)),
            Why::NoComma => expected(span, &format!("`,` or {}", self.closer_from(at))),
            Why::NoSemicolon
                if self.tokens[at].breaks > 0 || self.tokens[at].kind == Kind::Close =>
            {
                expected(behind_previous, "`;`")
                    .with_help("add a `;`")
                    .with_edit(behind_previous, ";")
            }
            Why::NoSemicolon => expected(span, "`;` or an operator"),
            Why::ChainedComparison => Diagnostic::error(span, "comparisons cannot be chained")
                .with_help(
                    "join two comparisons with `&&`; generic arguments of a value follow `::<`",
                ),
            Why::BadLiteral(cause) => Diagnostic::error(span, format!("this literal {cause}")),
            Why::Passes(Limit::Digits) => {
                self.limits.refusal(Limit::Digits, span, "this number is too long")
            }
            Why::Passes(limit) => self.limits.refusal(limit, span, "this nests too deeply"),
            Why::FragmentSpecifier(dollar) => Diagnostic::error(
                self.tokens_span(dollar, at + 1),
                "a capture has no kind to declare",
            )
            .with_help("it takes whatever stands in its place")
            .with_edit(self.tokens_span(at, at + 1), ""),
            Why::Repetition => self.repetition(at),
            Why::PasteBrackets => {
                let close = self.tokens[at].partner as usize;
                Diagnostic::error(self.tokens_span(at, close), "a pasted name is written `$<…>`")
                    .with_help("a change of case is a macro, as in `$<get_ #snakeCase(Name)>`")
                    .with_edit(self.tokens_span(at, at), "$")
                    .with_edit(self.tokens_span(close, close), "")
            }
            Why::LetOutsideList => {
                Diagnostic::error(self.tokens_span(at, at + 1), "a `$let` gives no code")
                    .with_help("put it among statements, items or the elements of a list")
            }
        }
    }

    /// `$($x),*` at the token `dollar`.
    fn repetition(&self, dollar: usize) -> Diagnostic {
        let close = self.tokens[dollar + 1].partner as usize;
        let is_count = |at: &usize| matches!(self.text_of(*at), "*" | "+" | "?");
        let last = (close + 1..close + 4).find(is_count).unwrap_or(close);
        let error =
            Diagnostic::error(self.tokens_span(dollar, last), "a run is written `$(..name)`");
        let inside: Vec<_> =
            self.tokens[dollar + 2..close].iter().map(|token| token.kind).collect();
        match inside[..] {
            [Kind::Dollar, Kind::Name]
            | [Kind::Dollar, Kind::Name, Kind::Comma | Kind::Semicolon]
            | [Kind::Dollar, Kind::Name, Kind::Colon, Kind::Name]
            | [Kind::Dollar, Kind::Name, Kind::Colon, Kind::Name, Kind::Comma | Kind::Semicolon] => {
                let run = format!("$(..{})", self.text_of(dollar + 3));
                error
                    .with_help("its separators are supplied")
                    .with_edit(self.tokens_span(dollar, last), run)
            }
            _ => error
                .with_help("to repeat code for each item, write `unroll X in ($(..name)) { … }`"),
        }
    }

    fn tokens_span(&self, first: usize, last: usize) -> Span {
        self.span(self.tokens[first].start, self.tokens[last].end)
    }

    fn describe(&self, first: usize, last: usize) -> String {
        let text = &self.text[self.tokens[first].start as usize..self.tokens[last].end as usize];
        match self.tokens[first].kind {
            _ if text.is_empty() => "the end of the text".to_owned(),
            Kind::Quoted if text.len() > 24 => "a string".to_owned(),
            Kind::Underscore => "`_`".to_owned(),
            kind if kind.is_word() && !kind.is_name() => format!("keyword `{text}`"),
            _ => format!(
                "`{}`",
                text.escape_debug().to_string().replace("\\\"", "\"").replace("\\'", "'")
            ),
        }
    }

    /// The bracket that ends the group in which the token `at` lies.
    fn closer_from(&self, mut at: usize) -> String {
        while self.tokens[at].kind != Kind::Close {
            at = self.behind(at);
        }
        self.describe(at, at)
    }
}
