//! A macro's own syntax, as `#tokens(text, tree, text, …)`: the Rust in it is trees, so that rules
//! see it, and all between is text.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::blocks::{Ending, Holds};
use super::reader::{Read, Reader};
use super::tokens::Kind;

/// Failed readings may pass over each token this often, which keeps the time linear.
const RETRIES: usize = 8;

/// The pieces that are being pushed.
struct Run {
    /// The index of the first.
    start: usize,
    /// Where the text starts that no piece holds yet.
    text_from: u32,
}

impl<'a> Reader<'a, '_> {
    /// Pushes the rest of the innermost group: as one argument, or one for each comma if it `is_list`.
    pub(super) fn push_tokens(&mut self, is_list: bool) -> Read<()> {
        let close = self.tokens[self.at - 1].partner as usize;
        // A line comment at the end of an argument would take in the comma.
        let has_comments = self.first_remark_from(self.tokens[close].start)
            > self.first_remark_from(self.tokens[self.at - 1].start);
        let is_list = is_list && !has_comments;
        let mut run = self.start_run(is_list);
        let (mut patience, mut depth) = (RETRIES * (close - self.at), 0);
        while self.at < close {
            if depth == 0 && is_list && self.kind() == Kind::Comma && self.at + 1 < close {
                self.finish_run(run, self.tokens[self.at - 1].end);
                self.at += 1;
                run = self.start_run(is_list);
                continue;
            }
            let (first, waiting) = (self.at, self.next_remark);
            // The comments before a piece are part of the text.
            self.next_remark = self.first_remark_from(self.tokens[first].start);
            match self.piece(&mut patience) {
                Some(piece) => self.push_piece(&mut run, first, piece),
                None => {
                    self.next_remark = waiting;
                    depth += i32::from(self.kind().opens()) - i32::from(self.kind() == Kind::Close);
                    self.at += usize::from(self.tokens[first].width);
                }
            }
        }
        let end = if is_list { self.tokens[close - 1].end } else { self.tokens[close].start };
        self.finish_run(run, end);
        self.pass_comments_inside(close);
        Ok(())
    }

    /// The rules of a `macro_rules!`, up to the end of the innermost group. In a template, the
    /// names and captures in them can be filled.
    pub(super) fn macro_rules(&mut self) -> Read<Node<'a>> {
        let close = self.tokens[self.at - 1].partner as usize;
        let mut run = self.start_run(false);
        while self.within.template && self.at < close {
            let first = self.at;
            let is_bound =
                |this: &Self, at| this.captures.iter().any(|&name| name == this.text_of(at));
            let is_ours = match (self.kind(), self.ahead(1)) {
                (Kind::Dollar, Kind::Lt | Kind::OpenBrace) => true,
                (Kind::Name, _) => self.may_be_replaced(),
                (Kind::Dollar, Kind::OpenParen) => {
                    self.ahead(2) == Kind::DotDot && is_bound(self, first + 4)
                }
                (Kind::Dollar, _) => is_bound(self, first + 1),
                _ => false,
            };
            match is_ours.then(|| self.attempt(Self::name)).flatten() {
                Some(piece) => self.push_piece(&mut run, first, piece),
                None => {
                    self.at +=
                        if self.kind() == Kind::Dollar && self.ahead(1).is_word() { 2 } else { 1 }
                }
            }
        }
        self.at = close;
        self.finish_run(run, self.tokens[close].start);
        self.pass_comments_inside(close);
        self.items.pop().ok_or(super::reader::Stuck)
    }

    /// What each rule of a `macro_rules!` writes: a block if that reads as statements, and else
    /// tokens. The rules follow the token `open`.
    #[cfg(feature = "rewrite")]
    pub(crate) fn transcribers(mut self, open: usize) -> Vec<Node<'a>> {
        self.within.transcriber = true;
        let (mut at, mut written) = (open + 1, Vec::new());
        while self.tokens[at].kind != Kind::Close {
            if self.tokens[at].kind.opens() && self.tokens[at - 2].kind == Kind::FatArrow {
                let start = self.items.len();
                (self.at, self.next_remark) =
                    (at + 1, self.first_remark_from(self.tokens[at].start));
                if self.attempt(|this| this.statements(Holds::Statements)).is_some() {
                    written.push(self.close_braces(at, start));
                } else if self.push_tokens(false).is_ok() {
                    written.extend(self.items.pop());
                }
            }
            at = self.behind(at);
        }
        written
    }

    /// The comments of a group that ends at the token `close` are in its text.
    fn pass_comments_inside(&mut self, close: usize) {
        let end = self.first_remark_from(self.tokens[close].start);
        let open = self.tokens[self.tokens[close].partner as usize].start;
        if end > self.next_remark && self.remarks[end - 1].start > open {
            self.next_remark = end;
        }
    }

    fn start_run(&self, is_trimmed: bool) -> Run {
        let text_from =
            if is_trimmed { self.tokens[self.at].start } else { self.tokens[self.at - 1].end };
        Run { start: self.items.len(), text_from }
    }

    /// Pushes the text before the token `first`, and then `piece`, which has been passed.
    fn push_piece(&mut self, run: &mut Run, first: usize, piece: Node<'a>) {
        let start = self.tokens[first].start;
        // Pieces with no text between them are those of a `$(..run)`.
        if start > run.text_from || self.items.len() > run.start {
            self.items.push(self.raw_text(run.text_from, start));
        }
        run.text_from = self.tokens[self.at - 1].end;
        let left_over = self.take_comments_within(run.text_from);
        self.items.push(self.with_trailing(piece, left_over));
    }

    /// Makes one node of the pieces of `run`, whose text ends at the offset `end`.
    fn finish_run(&mut self, run: Run, end: u32) {
        if end > run.text_from || self.items.len() == run.start {
            self.items.push(self.raw_text(run.text_from, end.max(run.text_from)));
        }
        if let [only] = self.items[run.start..]
            && !matches!(only.head(), Sym::Braces | Sym::Array)
            && only.style().notation() != les_core::internal::Notation::Super
        {
            return;
        }
        let pieces = &self.items[run.start..];
        let span = pieces[0].span().to(self.span(end, end));
        let tokens = self.builder.call(Sym::CoreTokens.at(span.at_start()), pieces);
        self.items.truncate(run.start);
        self.items.push(tokens.with_span(span).with_style(Style::CALL));
    }

    /// The Rust that starts at the next token, if that is a likely place for some.
    fn piece(&mut self, patience: &mut usize) -> Option<Node<'a>> {
        let (first, previous) = (self.at, self.tokens[self.at - 1]);
        let starts_anew = previous.kind.opens()
            || matches!(previous.kind, Kind::Comma | Kind::Semicolon)
            || self.follows_a_block()
            || self.within.transcriber && self.follows_repetition();
        let is_value = match previous.kind {
            Kind::Eq => self.tokens[first - 2].width == 1,
            Kind::Gt => self.tokens[first - 2].kind == Kind::FatArrow,
            _ => false,
        };
        if (starts_anew || is_value) && *patience > 0 && self.kind() != Kind::Close {
            self.failure = None;
            let forms = self.forms_read;
            let read = self.attempt(|this| this.whole_piece(starts_anew));
            if let Some(piece) = read {
                return Some(if self.forms_read == forms {
                    self.builder.as_read(piece)
                } else {
                    piece
                });
            }
            let reached = self.failure.map_or(first, |failure| failure.at);
            *patience = patience.saturating_sub(reached.saturating_sub(first));
        }
        if !self.within.template {
            return None;
        }
        match (self.kind(), self.ahead(1)) {
            (Kind::Name | Kind::Dollar, _) if self.starts_unroll() => {
                self.attempt(|this| this.unroll(&Self::token_body))
            }
            (Kind::Name, _) if previous.kind != Kind::Dollar && self.may_be_replaced() => {
                Some(self.word())
            }
            (Kind::Dollar, next) if next != Kind::Crate => self.attempt(Self::name),
            (Kind::Pound, Kind::Name) => self.attempt(Self::name),
            _ => None,
        }
    }

    /// Whether the last tokens end a `$(…)*`.
    fn follows_repetition(&self) -> bool {
        let (group, last) = (self.tokens[self.at.saturating_sub(2)], self.tokens[self.at - 1]);
        matches!(last.kind, Kind::Star | Kind::Plus | Kind::Question)
            && group.kind == Kind::Close
            && self.tokens[(group.partner as usize).saturating_sub(1)].kind == Kind::Dollar
    }

    /// Whether the name that is next may be a variable, or is one that an `unroll` binds.
    fn may_be_replaced(&self) -> bool {
        let before = &self.text[..self.tokens[self.at - 1].end as usize];
        let is_member = before.ends_with("::") || before.ends_with('.') && !before.ends_with("..");
        !is_member || self.binders.iter().any(|&name| name == self.text_of(self.at))
    }

    /// An item, a `let` or an expression, which reaches to a separator.
    fn whole_piece(&mut self, may_declare: bool) -> Read<Node<'a>> {
        let (piece, ending) = match self.kind() {
            Kind::Semicolon | Kind::Comma => return self.expected("a statement"),
            _ if self.starts_inner_attribute() || self.starts_unroll() => {
                return self.expected("a statement");
            }
            _ if may_declare => self.statement(Holds::Statements)?,
            _ => (self.expr()?, Ending::Open),
        };
        let is_whole = matches!(self.kind(), Kind::Comma | Kind::Semicolon | Kind::Close)
            || ending == Ending::Passed
            || ending == Ending::Free
                && piece.head() != Sym::Dollar
                && !self.kind().is_punctuation();
        if is_whole && piece.head() != Sym::RawText { Ok(piece) } else { self.expected("`,`") }
    }

    /// The body of an `unroll` among tokens.
    fn token_body(&mut self) -> Read<Node<'a>> {
        let (open, start) = (self.at, self.items.len());
        self.expect(Kind::OpenBrace, "`{`")?;
        self.push_tokens(false)?;
        Ok(self.close_braces(open, start))
    }
}
