//! The changes that mend a statement. Each is tied to a token, so that they nest as the phrases do.

use std::collections::BTreeMap;
use std::ops::Range;

use super::tokens::Kind;
use super::{Mender, Phrase};
use crate::operator::Precedence;
use crate::read::errors::excerpt;
use crate::{Diagnostic, chars};

/// How many further slips of a statement its message names.
const MOST_NOTES: usize = 4;

/// The slips of one statement.
pub(super) struct Mend {
    pub(super) bytes: Range<usize>,
    pub(super) diagnostic: Diagnostic,
    pub(super) has_foreign_quotes: bool,
}

impl Mend {
    /// `warning` with these edits, unless it has its own.
    pub(super) fn lent_to(&self, warning: Diagnostic) -> Diagnostic {
        if !warning.edits().is_empty() {
            return warning;
        }
        let edits = self.diagnostic.edits().iter();
        edits.fold(warning, |warning, edit| warning.with_edit(edit.span(), edit.text()))
    }
}

enum Entry {
    /// The token has been read.
    Passed,
    Joined,
    /// In place of the space before the token.
    Gap(&'static str),
    /// Goes before all that has been put before the token.
    Before(String),
    Text(String),
    /// Goes behind all that has been put behind the token.
    After(String),
    /// Why the tokens from this one up to `end` are changed.
    Slip {
        end: usize,
        message: String,
        help: String,
    },
}

/// What has been read and changed, each entry with its token.
#[derive(Default)]
pub(super) struct Log(Vec<(usize, Entry)>);

#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

/// What becomes of one token.
#[derive(Default)]
struct Outcome<'l> {
    is_joined: bool,
    gap: Option<&'static str>,
    before: String,
    text: Option<&'l str>,
    after: String,
}

impl Log {
    pub(super) fn mark(&self) -> Mark {
        Mark(self.0.len())
    }

    pub(super) fn rewind(&mut self, mark: Mark) {
        self.0.truncate(mark.0);
    }

    pub(super) fn pass(&mut self, token: usize) {
        self.0.push((token, Entry::Passed));
    }

    pub(super) fn join(&mut self, token: usize) {
        self.0.push((token, Entry::Joined));
    }

    pub(super) fn has_slips_since(&self, mark: Mark) -> bool {
        self.0[mark.0..].iter().any(|(_, entry)| matches!(entry, Entry::Slip { .. }))
    }

    fn outcomes(&self, mark: Mark) -> BTreeMap<usize, Outcome<'_>> {
        let mut outcomes = BTreeMap::<_, Outcome<'_>>::new();
        for (token, entry) in &self.0[mark.0..] {
            let outcome = outcomes.entry(*token).or_default();
            match entry {
                Entry::Passed | Entry::Slip { .. } => {}
                Entry::Joined => outcome.is_joined = true,
                Entry::Gap(gap) => outcome.gap = Some(gap),
                Entry::Before(text) => outcome.before.insert_str(0, text),
                Entry::Text(text) => outcome.text = Some(text),
                Entry::After(text) => outcome.after.push_str(text),
            }
        }
        outcomes
    }
}

impl<'t> Mender<'t> {
    /// Says what is wrong with `tokens`.
    pub(super) fn slip(
        &mut self,
        tokens: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        let (end, message, help) = (tokens.end, message.into(), help.into());
        self.log.0.push((tokens.start, Entry::Slip { end, message, help }));
    }

    pub(super) fn put_before(&mut self, token: usize, text: impl Into<String>) {
        self.log.0.push((token, Entry::Before(text.into())));
    }

    pub(super) fn put_after(&mut self, token: usize, text: impl Into<String>) {
        self.log.0.push((token, Entry::After(text.into())));
    }

    pub(super) fn replace(&mut self, token: usize, text: impl Into<String>) {
        self.log.0.push((token, Entry::Text(text.into())));
    }

    /// Puts `text` in the place of `tokens` and of the space between them.
    pub(super) fn replace_all(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.replace(tokens.start, text);
        self.remove(tokens.start + 1..tokens.end);
    }

    /// Removes `tokens`, and the space before each.
    pub(super) fn remove(&mut self, tokens: Range<usize>) {
        for token in tokens {
            self.log.0.extend([(token, Entry::Gap("")), (token, Entry::Text(String::new()))]);
        }
    }

    /// Sets the space before `token`, unless a comment stands there.
    pub(super) fn set_gap(&mut self, token: usize, gap: &'static str) {
        if self.gap(token).trim().is_empty() {
            self.log.0.push((token, Entry::Gap(gap)));
        }
    }

    /// Puts text around the tokens from `first` up to the current one.
    pub(super) fn surround(&mut self, first: usize, before: impl Into<String>, after: &str) {
        self.put_before(first, before);
        self.put_after(self.at - 1, after);
    }

    /// Puts `phrase`, which has just been read, in parentheses.
    pub(super) fn parenthesize(&mut self, phrase: Phrase, message: String) -> Phrase {
        self.slip(phrase.first..self.at, message, "add parentheses");
        self.surround(phrase.first, "(", ")");
        Phrase::particle(phrase.first)
    }

    /// `phrase`, which has just been read, fit to be the operand of an operator.
    pub(super) fn as_operand(&mut self, phrase: Phrase) -> Phrase {
        if !phrase.is_words() {
            return phrase;
        }
        let word = excerpt(self.tokens[phrase.first].text);
        self.parenthesize(
            phrase,
            format!("as part of an expression, this `{word}` needs parentheses"),
        )
    }

    /// `phrase`, which has just been read, fit to stand beside an operator of `level`.
    /// `is_cut` tells whether LES would give that operator only a part of it.
    pub(super) fn beside(
        &mut self,
        phrase: Phrase,
        operator: &str,
        level: Precedence,
        is_cut: bool,
    ) -> Phrase {
        let message = match (phrase.is_words(), level.clashes_with(phrase.level)) {
            (true, _) => return self.as_operand(phrase),
            (_, true) => format!("this cannot be mixed with `{operator}` without parentheses"),
            _ if is_cut => format!("unlike Rust, LES would give `{operator}` only a part of this"),
            _ => return phrase,
        };
        self.parenthesize(phrase, message)
    }

    pub(super) fn gap(&self, token: usize) -> &'t str {
        let start = token.checked_sub(1).map_or(0, |previous| self.tokens[previous].end());
        &self.source.text()[start..self.tokens[token].start]
    }

    pub(super) fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].start..self.tokens[tokens.end.max(tokens.start + 1) - 1].end()
    }

    /// What the mended text from `token` on starts with. Its changes were made since `mark`.
    pub(super) fn first_character(&self, token: usize, mark: Mark) -> char {
        let mut text = self.tokens[token].text;
        for (_, entry) in self.log.0[mark.0..].iter().rev().filter(|(it, _)| *it == token) {
            match entry {
                Entry::Before(before) => return before.chars().next().unwrap_or(' '),
                Entry::Text(new) => text = new,
                _ => {}
            }
        }
        text.chars().next().unwrap_or(' ')
    }

    /// The changes since `mark`, in the order of the text, and where operators had run together.
    fn edits(&self, mark: Mark) -> (Vec<(Range<usize>, String)>, Option<usize>) {
        let (mut edits, mut run_together) = (Vec::<(Range<usize>, String)>::new(), None);
        let mut push = |bytes: Range<usize>, text: &str| match edits.last_mut() {
            Some((last, all)) if last.end == bytes.start => {
                last.end = bytes.end;
                all.push_str(text);
            }
            _ if bytes.is_empty() && text.is_empty() => {}
            _ => edits.push((bytes, text.to_owned())),
        };
        let mut takes_operator = false;
        for (index, outcome) in self.log.outcomes(mark) {
            let (token, gap) = (self.tokens[index], self.gap(index));
            let text =
                [&outcome.before, outcome.text.unwrap_or(token.text), &outcome.after].concat();
            takes_operator &= outcome.gap.unwrap_or(gap).is_empty();
            if let Some(new) = outcome.gap.filter(|&new| new != gap) {
                push(token.start - gap.len()..token.start, new);
            }
            if takes_operator
                && !outcome.is_joined
                && text.bytes().next().is_some_and(chars::is_operator)
            {
                run_together = run_together.or(Some(index));
                push(token.start..token.start, " ");
            }
            push(token.start..token.start, &outcome.before);
            if let Some(new) = outcome.text {
                push(token.start..token.end(), new);
            }
            push(token.end()..token.end(), &outcome.after);
            if let Some(last) = text.bytes().last() {
                let is_special_name =
                    token.kind == Kind::Lifetime && text.contains("@'") && outcome.after.is_empty();
                takes_operator =
                    chars::is_operator(last) || is_special_name && !self.is_colon_at(index + 1);
            }
        }
        (edits, run_together)
    }

    /// The mended text from the token `first` up to the current one, which were read since `mark`.
    /// Its changes and slips are taken back, so that it can be moved.
    pub(super) fn take_text(&mut self, first: usize, mark: Mark) -> String {
        if first == self.at {
            return String::new();
        }
        let bytes = self.bytes(first..self.at);
        let (mut text, mut done) = (String::new(), bytes.start);
        for (edit, new) in self.edits(mark).0 {
            text.extend([&self.source.text()[done..edit.start.max(done)], &new]);
            done = edit.end.max(done);
        }
        text.push_str(&self.source.text()[done..bytes.end]);
        self.log.rewind(mark);
        if text.contains("//") {
            text
        } else {
            text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
        }
    }

    /// The message for the statement from `first` up to the current token, if it has a slip.
    pub(super) fn take_mend(&mut self, first: usize, mark: Mark) -> Option<Mend> {
        let (edits, run_together) = self.edits(mark);
        if let Some(token) = run_together
            && !self.log.has_slips_since(mark)
        {
            self.slip(
                token - 1..token + 1,
                "two operators ran together: LES reads them as one",
                "add a space",
            );
        }
        let mut slips = Vec::new();
        for (token, entry) in self.log.0.drain(mark.0..) {
            if let Entry::Slip { end, message, help } = entry {
                slips.push((token..end, message, help));
            }
        }
        // The slip that the fault lies in leads; a missing separator comes last.
        slips.sort_by_key(|(tokens, ..)| {
            (!self.bytes(tokens.clone()).contains(&self.fault), tokens.start)
        });
        let ((tokens, message, help), others) = slips.split_first()?;
        let at = self.source.span(self.bytes(tokens.clone()));
        let mut diagnostic = Diagnostic::error(at, message).with_help(help);
        for (_, other, _) in others {
            let (note, notes) = (format!("also, {other}"), diagnostic.notes());
            if other != message && notes.len() < MOST_NOTES && !notes.contains(&note) {
                diagnostic = diagnostic.with_note(note);
            }
        }
        for (bytes, text) in edits {
            diagnostic = diagnostic.with_edit(self.source.span(bytes), text);
        }
        let has_foreign_quotes = (slips.iter()).any(|(tokens, ..)| {
            self.source.text()[self.bytes(tokens.clone())].contains(['"', '\''])
        });
        Some(Mend { bytes: self.bytes(first..self.at), diagnostic, has_foreign_quotes })
    }
}
