//! A second look at a statement with a fault: its tokens around the fault, and where it ends.

use super::lexer::{Kind, Lexer, Token};
use super::lists::{List, ListKind};
use crate::read::scan;
use crate::{Source, Span};

/// A token, or a pair of brackets with all that is in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece<'a> {
    pub(super) kind: Kind,
    /// The token, or the opening bracket.
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) starts_line: bool,
}

/// A bracket that nothing closes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unclosed {
    pub(super) open: usize,
    /// The first `;` inside it that ends a line.
    pub(super) likely_end: Option<usize>,
}

pub(super) struct Survey<'a> {
    pub(super) source: Source<'a>,
    /// The pieces beside the fault, from one `;` or bracket to the next.
    pub(super) pieces: Vec<Piece<'a>>,
    /// The piece at which the fault was noticed. It may lie just behind the last one.
    pub(super) fault: usize,
    /// The bracket around the pieces, if it is within the statement, and what precedes it.
    pub(super) bracket: Option<(Piece<'a>, Option<Piece<'a>>)>,
    pub(super) unclosed: Option<Unclosed>,
    /// The separator that the statement's list takes.
    pub(super) separator: char,
    /// Where the next statement starts, or the list closes. `None` if the file ends first.
    pub(super) end: Option<usize>,
}

/// The inside of a bracket that is open.
#[derive(Default)]
struct Level<'a> {
    pieces: Vec<Piece<'a>>,
    likely_end: Option<usize>,
    has_fault: bool,
}

impl<'a> Survey<'a> {
    /// Looks at the statement of `list` that starts at `start`, and has a fault at `fault`.
    pub(super) fn new(source: Source<'a>, list: &List, start: usize, fault: usize) -> Self {
        let separator = list.wanted_separator();
        let mut survey = Survey {
            source,
            pieces: Vec::new(),
            fault: 0,
            bracket: None,
            unclosed: None,
            separator,
            end: None,
        };
        let mut lexer = Lexer::at(source.text(), start);
        let mut levels = vec![Level::default()];
        let mut is_past = false;
        survey.end = loop {
            let (token, last_end) = (lexer.token, lexer.last_end);
            lexer.comments.forget_from(0);
            lexer.advance();
            if !is_past && (token.start >= fault || token.kind == Kind::End) {
                is_past = true;
                survey.note_fault(&mut levels);
            }
            let ends_line = survey.has_line_break(token.end..lexer.token.start);
            let is_cut_short = token.kind == Kind::Invalid && survey.swallows_line(token);
            if is_cut_short || matches!(token.kind, Kind::CloseBrace | Kind::End) {
                while levels.len() > 1
                    && (token.kind == Kind::End || opener(&levels).kind != Kind::Brace)
                {
                    let (open, level) = (opener(&levels), survey.close(&mut levels, last_end));
                    if open.kind != Kind::Brace && open.start <= fault && !is_cut_short {
                        survey
                            .unclosed
                            .get_or_insert(Unclosed { open: open.start, likely_end: level });
                    }
                }
            }
            let (is_outermost, text) = (levels.len() == 1, &source.text()[token.bytes()]);
            let ends_statement = token.kind == Kind::Semicolon
                || token.kind == Kind::Comma && separator == ',' && ends_line
                || is_cut_short && !text.trim_end().ends_with('{');
            match token.kind {
                Kind::End => {
                    break (list.kind == ListKind::File && survey.unclosed.is_none())
                        .then_some(token.start);
                }
                Kind::CloseBrace if is_outermost && list.kind != ListKind::File => {
                    break Some(token.start);
                }
                _ if ends_statement && is_outermost && is_past => break Some(token.end),
                kind if kind.closes() && !is_outermost => {
                    if kind == Kind::CloseBrace || opener(&levels).kind != Kind::Brace {
                        survey.close(&mut levels, token.end);
                    }
                }
                kind => {
                    let Some(level) = levels.last_mut() else { break None };
                    if kind == Kind::Semicolon {
                        level.likely_end = level.likely_end.or(ends_line.then_some(token.start));
                        survey.take_pieces(level);
                        continue;
                    }
                    let kind = if is_cut_short && !ends_statement { Kind::Brace } else { kind };
                    let starts_line = survey.has_line_break(last_end..token.start);
                    level.pieces.push(Piece {
                        kind,
                        text,
                        start: token.start,
                        end: token.end,
                        starts_line,
                    });
                    if kind.opens() {
                        levels.push(Level::default());
                    }
                }
            }
        };
        levels.iter_mut().for_each(|level| survey.take_pieces(level));
        survey
    }

    fn note_fault(&mut self, levels: &mut [Level<'a>]) {
        if let [.., outer, _] = levels
            && let Some((&bracket, before)) = outer.pieces.split_last()
        {
            self.bracket = Some((bracket, before.last().copied()));
        }
        if let Some(level) = levels.last_mut() {
            (level.has_fault, self.fault) = (true, level.pieces.len());
        }
    }

    /// Ends the innermost level at `end`. Gives its [`Unclosed::likely_end`].
    fn close(&mut self, levels: &mut Vec<Level<'a>>, end: usize) -> Option<usize> {
        let mut level = levels.pop()?;
        self.take_pieces(&mut level);
        levels.last_mut()?.pieces.last_mut()?.end = end;
        level.likely_end
    }

    fn take_pieces(&mut self, level: &mut Level<'a>) {
        if std::mem::take(&mut level.has_fault) {
            self.pieces = std::mem::take(&mut level.pieces);
        }
        level.pieces.clear();
    }

    fn has_line_break(&self, bytes: std::ops::Range<usize>) -> bool {
        self.source.text()[bytes].bytes().any(scan::is_line_break)
    }

    /// Whether `token` is a quote that is not closed, and has taken the rest of its line.
    fn swallows_line(&self, token: Token) -> bool {
        let bytes = self.source.text().as_bytes();
        matches!(bytes[token.start], b'"' | b'`' | b'@')
            && scan::is_line_break(scan::byte(bytes, token.end))
    }

    pub(super) fn span(&self, first: Piece<'_>, last: Piece<'_>) -> Span {
        self.source.span(first.start..last.end)
    }

    pub(super) fn text(&self, first: Piece<'_>, last: Piece<'_>) -> &'a str {
        &self.source.text()[first.start..last.end]
    }
}

/// The bracket of the innermost level, of which there are two or more.
fn opener<'a>(levels: &[Level<'a>]) -> Piece<'a> {
    let outer = &levels[levels.len() - 2].pieces;
    outer[outer.len() - 1]
}
