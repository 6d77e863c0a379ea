//! Rust's habits in a LESv2 file, and the edits that mend them.
//!
//! Where a stage has found a fault, the statement there is read once more, by a grammar that takes
//! both Rust's spelling of each construct and the prelude's. That reading knows where every operand
//! ends, so its edits keep the meaning that Rust gives the text. A statement that it cannot read to
//! the end gets no hint from here.

mod edits;
mod expressions;
mod items;
mod lists;
mod literals;
mod macros;
mod operands;
mod patterns;
mod tokens;
mod types;

use std::ops::Range;

use crate::operator::Precedence;
use crate::{Diagnostic, Source, Span};
use edits::Log;
use tokens::{Kind, Token};

/// Deeper code gets no hints.
const DEEPEST: usize = 200;
const SPARE_FUEL: usize = 10_000;
/// So many faults of a file are looked at, since each may take a pass over it.
const MOST_FAULTS: usize = 100;

/// `faults`, in which each that one of Rust's habits has caused in `source` says so, and mends its
/// whole statement. `spelling` tells where a span was typed.
pub fn explain_habits(
    source: Source<'_>,
    faults: Vec<Diagnostic>,
    spelling: impl Fn(Span) -> Span,
) -> Vec<Diagnostic> {
    let file = source.span(0..source.text().len());
    let (mut tokens, mut budget) = (None, MOST_FAULTS);
    let (mut explained, mut mended) = (Vec::new(), Vec::<Range<usize>>::new());
    // What follows a literal that LES ends elsewhere than Rust is noise.
    let (mut is_misread, mut baseless) = (false, Vec::new());
    for fault in faults {
        let at = spelling(fault.span());
        if budget == 0 || at.is_none() || !file.contains(at) {
            explained.push(fault);
            continue;
        }
        let offset = (at.start() - file.start()) as usize;
        if fault.is_error() && mended.iter().any(|bytes| bytes.contains(&offset)) {
            continue;
        }
        budget -= 1;
        let tokens = tokens.get_or_insert_with(|| tokens::lex(source.text()));
        match Mender::new(source, tokens, offset).file() {
            Some(mends) if mends.is_empty() => {
                baseless.push(fault.span());
                explained.push(fault);
            }
            Some(mends) if !fault.is_error() => {
                let own = mends.iter().find(|mend| mend.bytes.contains(&offset));
                explained.push(own.map_or(fault.clone(), |own| own.lent_to(fault)));
            }
            Some(mends) => {
                for mend in mends.into_iter().take(MOST_FAULTS) {
                    if mended.contains(&mend.bytes) {
                        continue;
                    }
                    is_misread |= mend.has_foreign_quotes;
                    mended.push(mend.bytes);
                    // What the stage itself has said is as true, and knows more of the construct.
                    let is_as_good =
                        mended_text(source, &fault) == mended_text(source, &mend.diagnostic);
                    explained.push(if is_as_good { fault.clone() } else { mend.diagnostic });
                }
            }
            None => explained.push(fault),
        }
    }
    explained.retain(|fault| !is_misread || !baseless.contains(&fault.span()));
    explained
}

/// The text of `source` after the edits of `diagnostic`, if they are all in order there.
fn mended_text(source: Source<'_>, diagnostic: &Diagnostic) -> Option<String> {
    let (text, base) = (source.text(), source.span(0..0).start());
    let (mut mended, mut done) = (String::new(), 0);
    for edit in diagnostic.edits() {
        let start = edit.span().start().checked_sub(base)? as usize;
        mended.extend([text.get(done..start)?, edit.text()]);
        done = (edit.span().end() - base) as usize;
    }
    Some(mended + text.get(done..)?)
}

/// Reads the statements that lead to one fault. Each rule gives `None` if the text is not of its kind.
struct Mender<'t> {
    source: Source<'t>,
    tokens: &'t [Token<'t>],
    /// The byte at which the fault starts.
    fault: usize,
    /// The current token.
    at: usize,
    /// The token that starts the innermost item of a list, where words may stand side by side.
    item: usize,
    within: Within,
    depth: usize,
    /// How many more phrases may be read. Readings that are tried in turn can nest.
    fuel: usize,
    log: Log,
    verdict: Verdict,
    /// The `;`s that end the blocks whose value is that of the latest operand.
    last_semicolons: Vec<usize>,
    /// Whether blocks are read although the fault is not in them.
    reads_all_blocks: bool,
}

/// What ends an expression, besides a separator.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    List,
    /// A `{` does, as behind `if`.
    Head,
    /// A `=>` does.
    Guard,
}

/// What the innermost list around the fault has found.
enum Verdict {
    Pending,
    Unreadable,
    Read(Vec<edits::Mend>),
}

/// Some tokens, as LES will see them once they are mended.
#[derive(Clone, Copy)]
struct Phrase {
    first: usize,
    /// How tightly its loosest operators hold on, at its left and its right edge.
    left: i8,
    right: i8,
    /// Its outermost infix operator.
    level: Precedence,
    /// A name, a literal or one pair of brackets, which may stand anywhere among words.
    is_particle: bool,
}

impl Phrase {
    fn particle(first: usize) -> Self {
        Phrase { is_particle: true, ..Phrase::tight(first) }
    }

    /// A call, a path or the like.
    fn tight(first: usize) -> Self {
        Phrase { first, left: i8::MAX, right: i8::MAX, level: Precedence::NONE, is_particle: false }
    }

    /// Words side by side, which are an operand only in parentheses.
    fn words(first: usize) -> Self {
        Phrase { left: i8::MIN, right: i8::MIN, ..Phrase::tight(first) }
    }

    fn is_words(self) -> bool {
        self.left == i8::MIN
    }
}

impl<'t> Mender<'t> {
    fn new(source: Source<'t>, tokens: &'t [Token<'t>], fault: usize) -> Self {
        Mender {
            source,
            tokens,
            fault,
            at: 0,
            item: 0,
            within: Within::List,
            depth: 0,
            fuel: SPARE_FUEL + 4 * tokens.len(),
            log: Log::default(),
            verdict: Verdict::Pending,
            last_semicolons: Vec::new(),
            reads_all_blocks: false,
        }
    }

    fn token(&self) -> Token<'t> {
        self.ahead(0)
    }

    fn ahead(&self, count: usize) -> Token<'t> {
        self.tokens[(self.at + count).min(self.tokens.len() - 1)]
    }

    /// Whether `text` comes next: one token, or the characters of an operator.
    fn is(&self, text: &str) -> bool {
        self.is_at(self.at, text)
    }

    fn is_at(&self, index: usize, text: &str) -> bool {
        self.tokens.get(index).is_some_and(|token| match token.kind {
            Kind::Punct => self.source.text()[token.start..].starts_with(text),
            _ => token.text == text,
        })
    }

    fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    /// A `:` that is no part of `::` or `:=`.
    fn is_colon_at(&self, index: usize) -> bool {
        self.is_at(index, ":") && !self.is_at(index, "::") && !self.is_at(index, ":=")
    }

    /// Whether nothing stands between the token `index` and the one before.
    fn touches(&self, index: usize) -> bool {
        index > 0 && self.tokens[index - 1].end() == self.tokens[index].start
    }

    fn is_at_end_of_item(&self) -> bool {
        matches!(self.token().kind, Kind::Close | Kind::End) || self.is_any(&[",", ";"])
    }

    /// Passes one token, and gives its index.
    fn bump(&mut self) -> usize {
        let index = self.at;
        self.log.pass(index);
        self.at = (index + 1).min(self.tokens.len() - 1);
        index
    }

    /// Passes `text`, if that comes next, and gives the index of its first token.
    fn eat(&mut self, text: &str) -> Option<usize> {
        if !self.is(text) {
            return None;
        }
        let count = if self.token().kind == Kind::Punct { text.len() } else { 1 };
        let first = self.bump();
        (1..count).for_each(|_| self.bump_joined());
        Some(first)
    }

    /// Passes a token that LES is meant to read as one with the token before.
    fn bump_joined(&mut self) {
        let index = self.bump();
        self.log.join(index);
    }

    fn eat_colon(&mut self) -> Option<usize> {
        self.is_colon_at(self.at).then(|| self.bump())
    }

    /// Runs `rule`, and takes back all that it did if it fails.
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (at, item, mark) = (self.at, self.item, self.log.mark());
        let result = rule(self);
        if result.is_none() {
            (self.at, self.item) = (at, item);
            self.log.rewind(mark);
        }
        result
    }

    /// Runs a rule that may lead back to itself.
    fn nested<T: Send>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T> + Send) -> Option<T> {
        self.depth += 1;
        self.fuel = self.fuel.saturating_sub(1);
        let result = if self.depth < DEEPEST && self.fuel > 0 {
            crate::stack::deep(|| rule(self))
        } else {
            None
        };
        self.depth -= 1;
        result
    }

    fn in_place<T>(
        &mut self,
        within: Within,
        rule: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = std::mem::replace(&mut self.within, within);
        let result = rule(self);
        self.within = outer;
        result
    }
}
