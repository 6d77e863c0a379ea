//! Operators, by Rust's precedence, with parentheses wherever LES's differs.

use super::tokens::Kind;
use super::{Mender, Phrase, Within};
use crate::operator::{Dialect, Precedence};

/// Rust's precedence, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Rank {
    Any,
    Assign,
    Choice,
    Range,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Add,
    Multiply,
    Cast,
}

/// Rust's infix operators, each before those that it starts with.
const INFIX: &[(&[&str], Rank)] = &[
    (&["<<=", ">>=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", ":=", "??="], Rank::Assign),
    (&["...", "..=", "..<", ".."], Rank::Range),
    (&["||"], Rank::Or),
    (&["&&"], Rank::And),
    (&["<<", ">>"], Rank::Shift),
    (&["==", "!=", "<=", ">=", "<", ">"], Rank::Compare),
    (&["="], Rank::Assign),
    (&["|", "??"], Rank::BitOr),
    (&["^"], Rank::BitXor),
    (&["&"], Rank::BitAnd),
    (&["+", "-"], Rank::Add),
    (&["*", "/", "%"], Rank::Multiply),
];

pub(super) fn level_of(operator: &str) -> Precedence {
    Precedence::of_infix(operator.as_bytes(), Dialect::V2)
}

impl Mender<'_> {
    pub(super) fn expression(&mut self) -> Option<Phrase> {
        self.tighter_than(Rank::Any)
    }

    /// An argument, which may be `name: value` or `:name`.
    pub(super) fn argument(&mut self) -> Option<Phrase> {
        self.eat_colon();
        let phrase = self.expression()?;
        self.with_colon(phrase)
    }

    /// Goes on with `: T = value` or `: value`, if that follows `phrase`.
    pub(super) fn with_colon(&mut self, phrase: Phrase) -> Option<Phrase> {
        if self.eat_colon().is_some() {
            self.attempt(|this| {
                this.ty().and_then(|_| this.eat("=").filter(|_| !this.is_any(&["=", ">"])))
            });
            let value = self.expression()?;
            self.as_operand(value);
            return Some(Phrase { left: 0, right: 0, ..Phrase::tight(phrase.first) });
        }
        Some(phrase)
    }

    pub(super) fn tighter_than(&mut self, floor: Rank) -> Option<Phrase> {
        self.nested(|this| {
            let first = if this.is("..") { this.range_from_start()? } else { this.prefixed()? };
            this.operations(first, floor)
        })
    }

    /// Applies to `left` the infix operators that Rust ranks above `floor`.
    pub(super) fn operations(&mut self, mut left: Phrase, floor: Rank) -> Option<Phrase> {
        let mut has_compared = false;
        loop {
            left = match self.infix() {
                _ if self.is("=>") && self.within != Within::Guard => self.arrow_closure(left)?,
                _ if self.is("=>") => return Some(left),
                _ if self.is("->") && floor <= Rank::And => self.arrow_cast(left)?,
                _ if self.is("->") => return Some(left),
                _ if self.is_any(&["as", "`as`"]) && floor < Rank::Cast => self.cast(left)?,
                _ if self.is("?") && !self.is("??") && floor <= Rank::Choice => {
                    self.choice(left)?
                }
                Some((_, Rank::Compare)) if has_compared => return None,
                Some((operator, rank)) if rank > floor => {
                    has_compared = rank == Rank::Compare;
                    self.binary(left, operator, rank)?
                }
                _ => return Some(left),
            };
        }
    }

    fn infix(&self) -> Option<(&'static str, Rank)> {
        if self.token().kind == Kind::Backquoted && !self.is("`as`") {
            return Some(("`", Rank::Shift));
        }
        // More likely a power than a product with `*b`.
        if self.is("**") {
            return None;
        }
        let mut all =
            INFIX.iter().flat_map(|&(texts, rank)| texts.iter().map(move |&text| (text, rank)));
        all.find(|(text, _)| self.is(text))
    }

    fn binary(&mut self, left: Phrase, operator: &'static str, rank: Rank) -> Option<Phrase> {
        let level = level_of(operator);
        let left = self.beside(left, operator, level, left.right < level.left);
        let sign = self.eat(operator).unwrap_or_else(|| self.bump());
        let right = if rank == Rank::Range && !self.starts_operand() {
            self.slip(sign..self.at, "in LES, a range with no end is written `.._`", "write `.._`");
            self.put_after(self.at - 1, "_");
            Phrase::particle(self.at)
        } else {
            let mut right =
                self.tighter_than(if rank == Rank::Assign { Rank::Any } else { rank })?;
            // A name in backquotes is LES's own operator, and looser than a range.
            if let ("`", Some((range, Rank::Range))) = (operator, self.infix()) {
                right = self.nested(|this| this.binary(right, range, Rank::Range))?;
            }
            self.beside(right, operator, level, right.left <= level.right)
        };
        self.last_semicolons.clear();
        Some(Phrase {
            left: left.left.min(level.left),
            right: right.right.min(level.right),
            level,
            ..Phrase::tight(left.first)
        })
    }

    /// `..`, `..b` and `..=b`
    fn range_from_start(&mut self) -> Option<Phrase> {
        let operator = ["...", "..=", ".."].into_iter().find(|operator| self.is(operator))?;
        let first = self.eat(operator)?;
        if !self.starts_operand() {
            return (operator == "..").then(|| self.rest(first));
        }
        let floor = if operator == "..=" { Precedence::PREFIX } else { Precedence::RANGE.right };
        let end = self.tighter_than(Rank::Range)?;
        let end = self.beside(end, operator, Precedence::NONE, end.left <= floor);
        Some(Phrase { right: end.right.min(floor), ..Phrase::tight(first) })
    }

    /// A `..` that has just been read, and stands alone.
    pub(super) fn rest(&mut self, first: usize) -> Phrase {
        self.slip(first..self.at, "in LES, `..` alone is written `@..`", "write `@..`");
        self.put_before(first, "@");
        Phrase::particle(first)
    }

    pub(super) fn starts_operand(&self) -> bool {
        match self.token().kind {
            Kind::Word => !self.is_any(&["as", "else", "in"]),
            Kind::Literal | Kind::Lifetime => true,
            Kind::Open => !self.is("{") || self.within != Within::Head,
            Kind::Punct => self.is_any(&["-", "!", "*", "&", "|", "$", "<", "::", "..", "~"]),
            _ => false,
        }
    }

    fn cast(&mut self, value: Phrase) -> Option<Phrase> {
        let level = Precedence::BACKQUOTED;
        let value = self.beside(value, "as", level, value.right < level.left);
        self.as_operator();
        let ty = self.single_type()?;
        let ty = self.beside(ty, "as", level, ty.left <= level.right);
        self.last_semicolons.clear();
        Some(Phrase {
            left: value.left.min(level.left),
            right: ty.right.min(level.right),
            level,
            ..Phrase::tight(value.first)
        })
    }

    /// Passes `as`, with or without its backquotes.
    pub(super) fn as_operator(&mut self) {
        let word = self.bump();
        if self.tokens[word].text == "as" {
            let help = "write `` `as` ``, or `as(value, Type)`";
            self.slip(word..word + 1, "a word between two operands needs backquotes", help);
            self.replace(word, "`as`");
        }
    }

    /// `x -> T`, and the start of `(x;) -> T => e`.
    fn arrow_cast(&mut self, value: Phrase) -> Option<Phrase> {
        self.eat("->")?;
        self.single_type()?;
        let level = level_of("->");
        Some(Phrase { left: level.left, right: level.right, ..Phrase::tight(value.first) })
    }

    /// `parameters => body`, from the arrow on.
    fn arrow_closure(&mut self, parameters: Phrase) -> Option<Phrase> {
        self.eat("=>")?;
        let body = self.expression()?;
        self.as_operand(body);
        self.last_semicolons.clear();
        Some(Phrase::closure(parameters.first))
    }

    /// `test ? a : b`, from the `?` on.
    fn choice(&mut self, test: Phrase) -> Option<Phrase> {
        self.bump();
        let then = self.tighter_than(Rank::Choice)?;
        self.as_operand(then);
        // `a ? b ? c : d : e` is not read as it looks.
        self.eat_colon().filter(|_| then.level != Precedence::IF_ELSE)?;
        let otherwise = self.expression()?;
        self.as_operand(otherwise);
        let level = Precedence::IF_ELSE;
        Some(Phrase { left: level.left, right: level.right, level, ..Phrase::tight(test.first) })
    }

    /// An operand with its prefix operators and its suffixes.
    pub(super) fn prefixed(&mut self) -> Option<Phrase> {
        if !self.is_any(&["-", "!", "*", "&", "~", "++"]) {
            let operand = self.operand()?;
            return self.suffixes(operand);
        }
        let first = self.prefix_operators();
        let is_borrow = self.tokens[self.at - 1].text == "&";
        if is_borrow && self.is("raw") && matches!(self.ahead(1).text, "const" | "mut") {
            let form = if self.ahead(1).text == "mut" { "#rawMut" } else { "#rawConst" };
            let sign = self.at - 1;
            self.at += 2;
            self.slip(
                sign..self.at,
                format!("a raw pointer to a place is written `{form}(…)`"),
                format!("use `{form}`"),
            );
            self.replace_all(sign..self.at, format!("{form}("));
            self.set_gap(self.at, "");
            self.nested(Self::prefixed)?;
            self.put_after(self.at - 1, ")");
        } else if is_borrow && self.is("mut") {
            self.word_call(
                |this| if this.is("..") { this.range_from_start() } else { this.prefixed() },
            )?;
        } else {
            let operand =
                self.nested(
                    |this| if this.is("..") { this.range_from_start() } else { this.prefixed() },
                )?;
            self.beside(
                operand,
                self.tokens[first].text,
                Precedence::NONE,
                operand.left <= Precedence::PREFIX,
            );
        }
        self.last_semicolons.clear();
        Some(Phrase::prefixed(first))
    }

    /// Passes `-`, `&*` or the like, which the prelude takes apart.
    pub(super) fn prefix_operators(&mut self) -> usize {
        let first = self.bump();
        while self.touches(self.at) && self.is_any(&["-", "!", "*", "&", "+"]) {
            self.bump_joined();
        }
        first
    }

    /// Calls, indices, members and `?` behind `base`.
    pub(super) fn suffixes(&mut self, mut base: Phrase) -> Option<Phrase> {
        loop {
            let is_step = self.is_any(&["++", "--"]) && self.touches(self.at) && {
                self.at += 2;
                let starts_operand = self.starts_operand();
                self.at -= 2;
                !starts_operand
            };
            let is_member = self.is(".") && !self.is("..");
            if !(is_step || is_member || self.is_any(&["(", "[", "!!"]) || self.is_try()) {
                return Some(base);
            }
            base = Phrase::tight(
                self.beside(
                    base,
                    self.token().text,
                    Precedence::NONE,
                    base.right < Precedence::PRIMARY.left,
                )
                .first,
            );
            if is_member {
                self.bump();
                self.member_name()?;
            } else if self.is("(") {
                // At the start of a line, more likely a `;` is missing.
                (!self.gap(self.at).contains(['\n', '\r'])).then_some(())?;
                self.arguments(Self::argument)?;
            } else if self.is("[") {
                self.list(Self::argument)?;
            } else if self.is("?") {
                self.question_mark()?;
            } else {
                let first = self.bump();
                self.bump_joined();
                if self.is_at(first, "!!.") && !self.is("..") {
                    self.slip(
                        first..first + 3,
                        "two operators ran together: LES reads `!!.` as one",
                        "`?.` does both",
                    );
                    self.replace_all(first..first + 2, "?");
                    self.log.join(self.at);
                }
            }
            self.last_semicolons.clear();
        }
    }

    /// Whether a `?` comes next that is Rust's, and starts neither `? a : b` nor `?? b`.
    pub(super) fn is_try(&mut self) -> bool {
        if !self.is("?") {
            return false;
        }
        let (mark, count) = (self.at, if self.is("??") { 2 } else { 1 });
        self.at += count;
        let starts_operand = self.starts_operand() || count == 2 && self.is("= ");
        self.at = mark;
        let rest = self.outermost(mark + 1, self.tokens.len());
        let mut rest =
            rest.take_while(|&at| !matches!(self.tokens[at].text, "," | ";" | ")" | "]" | "}"));
        match count {
            _ if !starts_operand => true,
            2 => self.touches(mark) && !self.touches(mark + 2),
            _ => !rest.any(|at| self.is_colon_at(at) && !self.is_at(at - 1, ":")),
        }
    }

    fn question_mark(&mut self) -> Option<()> {
        let mark = self.bump();
        if self.is(".") && !self.is("..") && self.touches(self.at) {
            self.log.join(self.at);
        } else {
            self.slip(
                mark..mark + 1,
                "in LES, passing an error on is written `!!`, not `?`",
                "write `!!`",
            );
            self.replace(mark, "!!");
        }
        Some(())
    }

    /// What follows the `.` of `a.b`, `a.0` and `a.b::<T>()`.
    fn member_name(&mut self) -> Option<()> {
        match self.token().kind {
            Kind::Literal => {
                // LES takes `.0` for a number, except right behind a name or a bracket.
                let (dot, before) = (self.at - 1, self.tokens[self.at - 2]);
                let follows_base = self.touches(dot) && before.text != "}" || before.text == "?";
                if !follows_base && self.touches(self.at) {
                    self.slip(
                        dot..dot + 2,
                        "here LES reads the `.` and the digits as a number",
                        "add a space",
                    );
                    self.put_before(self.at, " ");
                }
                self.bump();
            }
            Kind::Open => _ = self.parentheses(Self::argument)?,
            _ => {
                self.name()?;
                self.generic_arguments_of_value()?;
            }
        }
        Some(())
    }
}

impl Phrase {
    pub(super) fn prefixed(first: usize) -> Self {
        Phrase { right: Precedence::PREFIX, ..Phrase::tight(first) }
    }

    pub(super) fn closure(first: usize) -> Self {
        Phrase {
            left: Precedence::LAMBDA.left,
            right: Precedence::LAMBDA.right,
            ..Phrase::tight(first)
        }
    }
}
