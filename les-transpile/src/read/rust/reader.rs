//! The reader's state, and its steps through the tokens.
//!
//! Each function of the grammar starts at its first token and stops behind its last. One that
//! cannot go on notes what it expected and gives [`Stuck`]; a message is built only if no other
//! reading serves.

use les_core::internal::deep;
use les_core::{Arena, Builder, Diagnostic, Limit, Limits, Name, Node, Source, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::errors::{Failure, Why};
use super::tokens::{Kind, Remark, Token, Tokens};

/// The reading has failed, and [`Reader::failure`] says why.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stuck;

pub(crate) type Read<T> = Result<T, Stuck>;

/// A function of the grammar.
pub(super) type Rule<'a, 't> = fn(&mut Reader<'a, 't>) -> Read<Node<'a>>;

/// What the tokens stand inside of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Within {
    /// The body or the pattern of one of our macros, where our forms reach into any macro's tokens.
    pub(super) template: bool,
    /// The arguments of a macro that is not the standard library's.
    pub(super) foreign_macro: bool,
    pub(super) attribute: bool,
    /// What a `macro_rules!` writes, where its `$name` is read as our capture is.
    pub(super) transcriber: bool,
    /// Code that runs during expansion, where `quote` is a keyword.
    pub(super) now: bool,
}

pub(crate) struct Reader<'a, 't> {
    pub(super) builder: Builder<'a>,
    pub(super) text: &'a str,
    /// The offset of the text among all sources.
    base: u32,
    pub(super) tokens: &'t [Token],
    pub(super) remarks: &'t [Remark],
    pub(super) limits: &'t Limits,
    /// The index of the next token.
    pub(super) at: usize,
    /// The index of the first comment that no node carries yet.
    pub(super) next_remark: usize,
    /// The items of every list that is being read, the innermost last.
    pub(super) items: Vec<Node<'a>>,
    /// The labels around the next token.
    pub(super) labels: Vec<Name<'a>>,
    /// The captures that the templates around the next token have bound.
    pub(super) captures: Vec<Name<'a>>,
    /// The `(` of each call whose arguments have failed to read as Rust.
    pub(super) not_rust: FxHashSet<usize>,
    /// The plain names that the `unroll`s around bind.
    pub(super) binders: Vec<Name<'a>>,
    pub(super) within: Within,
    /// How many of our own forms have been read. Code with none can be written from its text.
    pub(super) forms_read: usize,
    /// How many more levels the nesting limit allows.
    levels_left: usize,
    /// Whether a failure leads to another reading, rather than to a message.
    pub(super) is_trying: bool,
    /// Whether the braces of a trait or an `impl` are taken to be empty.
    pub(super) skips_members: bool,
    pub(super) failure: Option<Failure>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// What was made of the tokens that several readings pass over, by the first of them.
    remembered: FxHashMap<(usize, Within), Remembered<'a>>,
}

/// A state to which the reader can return.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub(super) at: usize,
    pub(super) next_remark: usize,
    items: usize,
    labels: usize,
    captures: usize,
    forms_read: usize,
    within: Within,
}

#[derive(Clone, Copy)]
struct Remembered<'a> {
    node: Read<Node<'a>>,
    at: usize,
    next_remark: usize,
    forms: usize,
    failure: Option<Failure>,
}

impl<'a, 't> Reader<'a, 't> {
    /// `table` holds the tokens of `source`.
    pub(crate) fn new(
        arena: &'a Arena,
        source: Source<'a>,
        table: &'t Tokens,
        limits: &'t Limits,
    ) -> Self {
        Reader {
            builder: arena.builder(),
            text: source.text(),
            base: source.span(0..0).start(),
            tokens: &table.tokens,
            remarks: &table.remarks,
            limits,
            at: 0,
            next_remark: 0,
            items: Vec::new(),
            labels: Vec::new(),
            captures: Vec::new(),
            binders: Vec::new(),
            not_rust: FxHashSet::default(),
            within: Within::default(),
            forms_read: 0,
            levels_left: limits.get(Limit::Nesting),
            is_trying: false,
            skips_members: false,
            failure: None,
            diagnostics: Vec::new(),
            remembered: FxHashMap::default(),
        }
    }

    #[inline(always)]
    pub(super) fn kind(&self) -> Kind {
        self.tokens[self.at].kind
    }

    /// The kind of the token `distance` behind the next one.
    #[inline(always)]
    pub(super) fn ahead(&self, distance: usize) -> Kind {
        self.tokens[self.at + distance].kind
    }

    #[inline(always)]
    pub(super) fn text_of(&self, token: usize) -> &'a str {
        &self.text[self.tokens[token].bytes()]
    }

    /// Whether the token `distance` behind the next is `word`, which is no keyword.
    #[inline]
    pub(super) fn word_is(&self, distance: usize, word: &str) -> bool {
        self.ahead(distance) == Kind::Name && self.text_of(self.at + distance) == word
    }

    /// Whether the next token starts with `mark`, as `>>` does with `>`.
    #[inline(always)]
    pub(super) fn starts_with(&self, mark: u8) -> bool {
        let token = self.tokens[self.at];
        token.kind > Kind::Close && self.text.as_bytes()[token.start as usize] == mark
    }

    /// The index behind `token`, or behind all that it opens.
    #[inline]
    pub(super) fn behind(&self, token: usize) -> usize {
        let Token { kind, partner, .. } = self.tokens[token];
        1 + if kind.opens() { partner as usize } else { token }
    }

    /// Passes a token, or a whole operator.
    #[inline(always)]
    pub(super) fn bump(&mut self) -> Span {
        let first = self.at;
        self.at += self.tokens[first].width as usize;
        self.span_from(first)
    }

    /// Passes only the first character of an operator.
    #[inline(always)]
    pub(super) fn bump_one(&mut self) -> Span {
        self.at += 1;
        self.span_from(self.at - 1)
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, kind: Kind) -> Option<Span> {
        if self.kind() == kind { Some(self.bump()) } else { None }
    }

    #[inline(always)]
    pub(super) fn eat_one(&mut self, mark: u8) -> Option<Span> {
        if self.starts_with(mark) { Some(self.bump_one()) } else { None }
    }

    #[inline(always)]
    pub(super) fn expect(&mut self, kind: Kind, wanted: &'static str) -> Read<Span> {
        if self.kind() == kind { Ok(self.bump()) } else { self.expected(wanted) }
    }

    #[inline(always)]
    pub(super) fn expect_one(&mut self, mark: u8, wanted: &'static str) -> Read<Span> {
        if self.starts_with(mark) { Ok(self.bump_one()) } else { self.expected(wanted) }
    }

    /// Passes the bracket that ends the innermost group.
    #[inline]
    pub(super) fn close(&mut self) -> Read<Span> {
        if self.kind() == Kind::Close { Ok(self.bump_one()) } else { self.fail(Why::Unfinished) }
    }

    #[inline]
    pub(super) fn expected<T>(&mut self, wanted: &'static str) -> Read<T> {
        self.fail(Why::Expected(wanted))
    }

    #[inline]
    pub(super) fn fail<T>(&mut self, why: Why) -> Read<T> {
        self.note_failure(Some(Failure { at: self.at, why }));
        Err(Stuck)
    }

    /// Of several readings that fail, the one that came farthest supplies the message.
    #[cold]
    fn note_failure(&mut self, new: Option<Failure>) {
        if new.map(Failure::rank) > self.failure.map(Failure::rank) {
            self.failure = new;
        }
    }

    #[inline(always)]
    pub(super) fn span(&self, start: u32, end: u32) -> Span {
        Span::new(self.base + start, self.base + end)
    }

    /// From the token `first` to the last one that was passed.
    #[inline(always)]
    pub(super) fn span_from(&self, first: usize) -> Span {
        self.span(self.tokens[first].start, self.tokens[self.at - 1].end)
    }

    /// The empty span before the next token, for a node that nobody wrote.
    #[inline]
    pub(super) fn here(&self) -> Span {
        self.span(self.tokens[self.at].start, self.tokens[self.at].start)
    }

    /// Reads one level further down.
    #[inline(always)]
    pub(super) fn nested<T: Send>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<T> + Send,
    ) -> Read<T> {
        if self.levels_left == 0 {
            return self.fail(Why::Passes(Limit::Nesting));
        }
        self.levels_left -= 1;
        let result = deep(|| read(self));
        self.levels_left += 1;
        result
    }

    #[inline]
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            at: self.at,
            next_remark: self.next_remark,
            items: self.items.len(),
            labels: self.labels.len(),
            captures: self.captures.len(),
            forms_read: self.forms_read,
            within: self.within,
        }
    }

    pub(super) fn rewind(&mut self, to: Checkpoint) {
        (self.at, self.next_remark) = (to.at, to.next_remark);
        (self.forms_read, self.within) = (to.forms_read, to.within);
        self.items.truncate(to.items);
        self.labels.truncate(to.labels);
        self.captures.truncate(to.captures);
    }

    /// Tries a reading. If it fails, the reader stands where it stood.
    #[inline]
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Option<T> {
        let (start, was_trying) = (self.checkpoint(), self.is_trying);
        self.is_trying = true;
        let result = read(self);
        self.is_trying = was_trying;
        if result.is_err() {
            self.rewind(start);
        }
        result.ok()
    }

    /// Runs `read`, which tries several readings, once for this place however often the reader
    /// comes back to it. Otherwise nested choices would take exponential time.
    pub(super) fn once(
        &mut self,
        read: &mut dyn FnMut(&mut Self) -> Read<Node<'a>>,
    ) -> Read<Node<'a>> {
        let key = (self.at, self.within);
        if let Some(&known) = self.remembered.get(&key) {
            (self.at, self.next_remark) = (known.at, known.next_remark);
            self.forms_read += known.forms;
            self.note_failure(known.failure);
            return known.node;
        }
        let forms_before = self.forms_read;
        let node = read(self);
        if self.is_trying {
            let (at, next_remark, forms) =
                (self.at, self.next_remark, self.forms_read - forms_before);
            let failure = self.failure.filter(|_| node.is_err());
            self.remembered.insert(key, Remembered { node, at, next_remark, forms, failure });
        }
        node
    }

    /// Reads with other surroundings.
    #[inline]
    pub(super) fn inside<T>(&mut self, within: Within, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.within, within);
        let result = read(self);
        self.within = outer;
        result
    }

    /// Whether `$` and `#` start forms of ours here.
    #[inline]
    pub(super) fn takes_forms(&self) -> bool {
        self.within.template || self.within.transcriber || !self.within.foreign_macro
    }
}
