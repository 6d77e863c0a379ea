//! Lists in brackets, and the way down to the statement with the fault.

use super::edits::Mend;
use super::tokens::Kind;
use super::{Mender, Phrase, Verdict, Within};

/// Reads one item of a list.
pub(super) type Member<'t> = fn(&mut Mender<'t>) -> Option<Phrase>;

/// Words that go on with a statement behind its block.
const CONTINUATORS: &[&str] = &["else", "catch", "finally", "until", "in"];

/// The separator that a list of braces has if nothing shows another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Semicolon,
    AsTyped,
}

impl<'t> Mender<'t> {
    /// The mends for the statement with the fault and those that it runs into, if it can be read.
    pub(super) fn file(mut self) -> Option<Vec<Mend>> {
        self.search(self.tokens.len() - 1, Self::statement, Separator::Semicolon);
        match self.verdict {
            Verdict::Read(mends) if self.fuel > 0 => Some(mends),
            _ => None,
        }
    }

    /// The tokens from `first` up to `end` that no inner bracket holds.
    pub(super) fn outermost(
        &self,
        first: usize,
        end: usize,
    ) -> impl Iterator<Item = usize> + use<'t> {
        let tokens = self.tokens;
        std::iter::successors(Some(first), move |&at| Some(tokens.get(at)?.last + 1))
            .take_while(move |&at| at < end)
    }

    /// Whether the fault lies between the bracket `open` and its partner.
    pub(super) fn holds_fault(&self, open: usize) -> bool {
        let open = self.tokens[open];
        (open.end()..self.tokens[open.last].start).contains(&self.fault)
    }

    /// Passes a pair of brackets without a look inside.
    pub(super) fn skip_brackets(&mut self) {
        let close = self.token().last;
        self.bump();
        self.at = close;
        self.bump();
    }

    /// `{…}`, whose members get messages of their own.
    pub(super) fn braces(&mut self, member: Member<'t>, separator: Separator) -> Option<Phrase> {
        let (open, close) = (self.at, self.token().last);
        if !self.is("{") || self.token().kind != Kind::Open {
            return None;
        }
        self.last_semicolons.clear();
        if self.reads_all_blocks
            && self.attempt(|this| this.all_members(member, separator)).is_some()
        {
            return Some(Phrase::particle(open));
        }
        if self.holds_fault(open) && matches!(self.verdict, Verdict::Pending) {
            self.at += 1;
            self.nested(|this| {
                this.in_place(Within::List, |this| {
                    this.search(close, member, separator);
                    Some(())
                })
            });
            self.at = open;
        }
        self.last_semicolons.clear();
        self.skip_brackets();
        Some(Phrase::particle(open))
    }

    pub(super) fn block(&mut self) -> Option<Phrase> {
        self.braces(Self::statement, Separator::Semicolon)
    }

    fn all_members(&mut self, member: Member<'t>, separator: Separator) -> Option<()> {
        let close = self.token().last;
        self.bump();
        let wanted = self.separator_of(close, separator);
        let mut last_semicolons = Vec::new();
        while self.at < close {
            let first = self.at;
            self.last_semicolons.clear();
            self.in_place(Within::List, |this| this.member(member, close, wanted))?;
            if separator == Separator::Semicolon {
                last_semicolons.clear();
            }
            match self.tokens[self.at - 1].text {
                ";" if separator == Separator::AsTyped => {
                    last_semicolons.append(&mut self.last_semicolons)
                }
                ";" => last_semicolons.extend(self.may_have_value(first).then_some(self.at - 1)),
                _ => last_semicolons.append(&mut self.last_semicolons),
            }
        }
        self.bump();
        self.last_semicolons = last_semicolons;
        Some(())
    }

    /// Whether the statement from `first` up to the current token could be a block's value in LES.
    fn may_have_value(&self, first: usize) -> bool {
        const WORDS: &[&str] = &["let", "var", "return", "break", "continue", "for", "while"];
        let assigns = |at: usize| {
            let before = self.tokens[at - 1].text;
            self.is_at(at, "= ") && !matches!(before, "=" | "!" | "<" | ">" | ".")
        };
        let word = self.tokens[first].text;
        let is_unit_macro =
            self.is_at(first + 1, "!") && (word.contains("print") || word.starts_with("assert"));
        let is_unit = self.is_at(first, "(") && self.at == first + 3;
        !WORDS.contains(&word)
            && !is_unit_macro
            && !is_unit
            && !self.outermost(first, self.at).any(assigns)
    }

    fn separator_of(&self, close: usize, separator: Separator) -> &'static str {
        let has = |text| self.outermost(self.at, close).any(|at| self.tokens[at].text == text);
        if separator == Separator::AsTyped && !has(";") && has(",") { "," } else { ";" }
    }

    /// One member with its attributes and its separator. False if that was missing.
    fn member(&mut self, member: Member<'t>, close: usize, wanted: &str) -> Option<bool> {
        let is_inner_attribute = self.is("#![");
        if is_inner_attribute {
            self.inner_attribute()?;
        } else if !self.is_any(&[";", ","]) {
            self.attributed(member)?;
        }
        if self.at == close || self.eat(";").or_else(|| self.eat(",")).is_some() {
            return Some(true);
        }
        let last = self.at - 1;
        if self.tokens[last].text != "}" && !is_inner_attribute || self.is_any(CONTINUATORS) {
            return None;
        }
        let what = if wanted == ";" { "statement" } else { "item" };
        let help = format!("add `{wanted}`; LES wants one also behind a `}}`");
        self.slip(last..self.at, format!("missing `{wanted}` after this {what}"), help);
        self.put_after(last, wanted);
        Some(false)
    }

    /// Reads the members around the fault, in a list that ends at `close`, and gives the verdict.
    fn search(&mut self, close: usize, member: Member<'t>, separator: Separator) {
        let wanted = self.separator_of(close, separator);
        let before_fault =
            self.outermost(self.at, close).take_while(|&at| self.tokens[at].end() <= self.fault);
        let start = before_fault.filter(|&at| self.tokens[at].text == ";" && at + 1 < close).last();
        self.at = start.map_or(self.at, |semicolon| semicolon + 1);
        let (mut mends, mut has_read_fault) = (Vec::new(), false);
        while self.at < close {
            let (first, mark) = (self.at, self.log.mark());
            let Some(is_separated) = self.attempt(|this| this.member(member, close, wanted)) else {
                if has_read_fault {
                    // What cannot start a statement goes on with the one before.
                    has_read_fault = mends.len() > 1 || self.token().kind != Kind::Punct;
                    break;
                }
                mends.clear();
                if self.skip_member(close) {
                    break;
                }
                continue;
            };
            mends.extend(self.take_mend(first, mark));
            has_read_fault |= self.tokens[self.at].start > self.fault || self.at == close;
            match (is_separated, has_read_fault) {
                (true, true) => break,
                (true, false) => mends.clear(),
                (false, _) => {}
            }
        }
        match &mut self.verdict {
            Verdict::Pending if !has_read_fault => self.verdict = Verdict::Unreadable,
            Verdict::Pending => self.verdict = Verdict::Read(mends),
            Verdict::Read(inner) if inner.is_empty() && has_read_fault => *inner = mends,
            _ => {}
        }
    }

    /// Passes a member that cannot be read, and tells whether the fault is in it. Any braces around
    /// the fault are then taken for a block.
    fn skip_member(&mut self, close: usize) -> bool {
        let first = self.at;
        let ends = |&at: &usize| {
            let next_starts_line = || self.gap(at + 1).contains('\n');
            matches!(self.tokens[at].text, ";")
                || matches!(self.tokens[at].text, "," | "{")
                    && self.tokens[self.tokens[at].last].end() <= self.fault
                    && (self.tokens[at].text == "{" || next_starts_line())
        };
        self.at =
            self.outermost(first, close).find(ends).map_or(close, |at| self.tokens[at].last + 1);
        if self.tokens[self.at].start <= self.fault && self.at < close {
            return false;
        }
        let around =
            (first..self.at).find(|&at| self.tokens[at].text == "{" && self.holds_fault(at));
        if let Some(open) = around {
            let mark = self.log.mark();
            self.at = open;
            self.block();
            self.log.rewind(mark);
        } else if let Some(open) = self
            .outermost(first + 1, self.at)
            .find(|&at| self.is_at(at, "(") && self.holds_fault(at))
        {
            // A part of the user's own construct, as in `unroll x in (&mut a; b) {…}`.
            let mark = self.log.mark();
            self.at = open;
            if !self.touches(open)
                && self.attempt(Self::operand).is_some()
                && let Some(mend) = self.take_mend(open, mark)
            {
                self.verdict = Verdict::Read(vec![mend]);
            }
            self.log.rewind(mark);
        }
        true
    }

    /// A member behind its attributes.
    pub(super) fn attributed(&mut self, member: Member<'t>) -> Option<Phrase> {
        let first = self.at;
        while self.is_any(&["#[", "@["]) {
            self.attribute()?;
        }
        self.item = self.at;
        let has_attributes = first < self.at;
        let phrase = self.nested(member)?;
        Some(if has_attributes { Phrase::words(first) } else { phrase })
    }

    /// The items between the current bracket and its partner. Gives the separators.
    pub(super) fn list(&mut self, member: Member<'t>) -> Option<Vec<usize>> {
        let close = Some(self.token()).filter(|open| open.kind == Kind::Open)?.last;
        self.bump();
        let mut separators = Vec::new();
        while self.at < close {
            if !self.is_any(&[",", ";"]) {
                self.in_place(Within::List, |this| this.attributed(member))?;
            }
            if self.at < close {
                separators.push(self.eat(",").or_else(|| self.eat(";"))?);
            }
        }
        self.bump();
        Some(separators)
    }

    /// The arguments of a call, whose `(` must touch what is called.
    pub(super) fn arguments(&mut self, member: Member<'t>) -> Option<()> {
        let open = self.at;
        match self.gap(open) {
            "" => {}
            gap if !gap.trim().is_empty() => return None,
            _ => {
                self.slip(
                    open..open + 1,
                    "a `(` with a space before it does not make a call",
                    "remove the space",
                );
                self.set_gap(open, "");
            }
        }
        self.list(member)?;
        self.last_semicolons.clear();
        Some(())
    }

    /// `(a)` and `(a, b)`
    pub(super) fn parentheses(&mut self, member: Member<'t>) -> Option<Phrase> {
        let first = self.at;
        for comma in self.list(member)? {
            self.last_semicolons.clear();
            if self.tokens[comma].text == "," {
                let message = "the items of a tuple are separated by `;`, not `,`";
                self.slip(comma..comma + 1, message, "write `;`");
                self.replace(comma, ";");
            }
        }
        Some(Phrase::particle(first))
    }

    /// `[a, b]`, and `[item; count]` with an item that `member` reads.
    pub(super) fn array(&mut self, member: Member<'t>) -> Option<Phrase> {
        let (first, close) = (self.at, self.token().last);
        let mut separators = self.outermost(first + 1, close).filter(|&at| {
            self.tokens[at].text == ";"
                || self.is_at(at, ": ") && self.is_colon_at(at) && !self.is_at(at - 1, ":")
        });
        let (Some(middle), None) =
            (separators.next().filter(|at| at + 1 < close), separators.next())
        else {
            self.list(member)?;
            self.last_semicolons.clear();
            return Some(Phrase::particle(first));
        };
        self.bump();
        self.in_place(Within::List, |this| {
            let item = this.nested(member)?;
            this.as_operand(item);
            (this.bump() == middle).then_some(())?;
            let count = this.expression()?;
            Some(this.as_operand(count))
        })?;
        if self.tokens[middle].text == ";" {
            let help = "an item and a length take `:`; two items take `,`";
            self.slip(first..close + 1, "in LES, this is a list of two items", help);
            self.replace(middle, if self.touches(middle + 1) { ": " } else { ":" });
        }
        self.last_semicolons.clear();
        (self.bump() == close).then_some(Phrase::particle(first))
    }

    /// What follows the first word of a statement, and must not look like an operator on that word.
    pub(super) fn subject(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Option<Phrase>,
    ) -> Option<Phrase> {
        let (word, first, mark) = (self.tokens[self.at - 1].text, self.at, self.log.mark());
        let is_negative_number = self.is("-")
            && self.ahead(1).kind == Kind::Literal
            && self.touches(first + 1)
            && !self.touches(first)
            && !self.is_at(first + 2, ".");
        let phrase = rule(self)?;
        let mut phrase = self.as_operand(phrase);
        let start = self.first_character(first, mark);
        if start == '['
            || start.is_ascii() && crate::chars::is_operator(start as u8) && !is_negative_number
        {
            let reading = if start == '[' { "an index" } else { "an operator" };
            let message = format!(
                "LES has no keywords, so it read `{word}` as a name, followed by {reading}"
            );
            phrase = self.parenthesize(phrase, message);
        }
        if self.touches(first) && self.is_at(first, "(") {
            let message = format!(
                "with no space before its `(`, this `{word}` is a call, which ends at the `)`"
            );
            self.slip(first - 1..first, message, "add a space");
        }
        if self.gap(first).is_empty() || self.gap(first).ends_with('\n') {
            self.put_before(first, " ");
        }
        Some(phrase)
    }

    /// A later part of a statement, which must be a name, a literal or something in brackets.
    pub(super) fn particle(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Option<Phrase>,
    ) -> Option<()> {
        let (word, first) = (self.tokens[self.at - 1].text, self.at);
        let phrase = rule(self)?;
        if !phrase.is_particle {
            self.parenthesize(
                phrase,
                format!("an expression behind this `{word}` needs parentheses"),
            );
        }
        if self.touches(first) {
            if self.is_at(first, "(") {
                self.slip(
                    first..first + 1,
                    format!("a `(` behind this `{word}` needs a space before it"),
                    "add one",
                );
            }
            self.put_before(first, " ");
        }
        Some(())
    }

    /// `mut x` or `dyn T`, from the word on, which LES writes as a call.
    pub(super) fn word_call(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Option<Phrase> + Send,
    ) -> Option<Phrase> {
        let word = self.bump();
        let (text, is_first) = (self.tokens[word].text, word == self.item);
        if self.is("(") && self.touches(self.at) {
            // In `&mut(a, b)`, the parentheses are those of Rust's tuple.
            let (open, close) = (self.at, self.token().last);
            self.item = open;
            self.nested(rule)?;
            if self.outermost(open + 1, close).any(|at| self.tokens[at].text == ",")
                || self.at > close + 1
            {
                self.slip(
                    word..self.at,
                    format!("`{text}(…)` must hold all of its operand"),
                    "add parentheses",
                );
                if self.at > close + 1 && close == open + 2 {
                    self.replace(close, "");
                    self.put_after(self.at - 1, ")");
                } else {
                    self.surround(open, "(", ")");
                }
            }
            return Some(Phrase::tight(word));
        }
        let is_plain = self.token().kind == Kind::Word && !self.is_any(&["mut", "dyn", "impl"]);
        self.nested(rule)?;
        if is_first
            && is_plain
            && self.is_at_end_of_item()
            && self.tokens[word - 1].kind == Kind::Open
        {
            return Some(Phrase::words(word));
        }
        let help = format!("write `{text}(…)`");
        self.slip(word..self.at, format!("`{text}` takes its operand in parentheses"), help);
        self.set_gap(word + 1, "");
        self.put_after(word, "(");
        self.put_after(self.at - 1, ")");
        Some(Phrase::tight(word))
    }
}
