//! Patterns.

use super::tokens::Kind;
use super::{Mender, Phrase, Within};

impl Mender<'_> {
    /// `Some(n) if n > 0`
    pub(super) fn guarded_pattern(&mut self) -> Option<Phrase> {
        let pattern = self.pattern()?;
        let Some(word) = self.eat("if") else { return Some(pattern) };
        self.item = self.at;
        self.in_place(Within::Guard, Self::expression)?;
        self.slip(
            word..word + 1,
            "a pattern with a guard is written `when(pattern, guard)`",
            "use `when`",
        );
        self.set_gap(word, "");
        self.replace(word, if self.touches(word + 1) { ", " } else { "," });
        self.surround(pattern.first, "when(", ")");
        Some(Phrase::tight(pattern.first))
    }

    /// `A | B`
    pub(super) fn pattern(&mut self) -> Option<Phrase> {
        let first = self.at;
        if self.eat("|").is_some() {
            self.slip(
                first..first + 1,
                "in LES, no `|` stands before the first alternative",
                "remove it",
            );
            self.replace(first, "");
            self.set_gap(first + 1, "");
        }
        let mut pattern = self.single_pattern()?;
        let mut has_alternatives = false;
        while self.is("|") {
            self.as_operand(pattern);
            self.bump();
            pattern = self.single_pattern()?;
            has_alternatives = true;
        }
        if !has_alternatives && (!self.is("=") || self.is("=>")) {
            return Some(Phrase { first, ..pattern });
        }
        // LES takes `..=` for an assignment, which would take in what follows the range.
        for sign in self.outermost(first, self.at) {
            if self.is_at(sign, "..=") {
                let message =
                    "LES reads `..=` as an assignment, which takes in what follows the range";
                self.slip(sign..sign + 3, message, "an inclusive range is `...`");
                self.replace(sign + 2, ".");
            }
        }
        Some(if has_alternatives { Phrase::prefixed(first) } else { Phrase { first, ..pattern } })
    }

    pub(super) fn single_pattern(&mut self) -> Option<Phrase> {
        self.nested(|this| {
            let first = this.at;
            let start = if this.is("..") { None } else { Some(this.bound_pattern()?) };
            let Some(operator) = ["...", "..=", ".."].into_iter().find(|it| this.is(it)) else {
                return start;
            };
            let sign = this.eat(operator)?;
            if matches!(this.token().kind, Kind::Word | Kind::Literal)
                && !this.is_any(&["if", "in"])
                || this.is_any(&["-", "$"])
            {
                this.bound_pattern()?;
            } else if start.is_none() {
                return Some(this.rest(first));
            } else {
                this.slip(
                    sign..this.at,
                    "in LES, a range with no end is written `.._`",
                    "write `.._`",
                );
                this.put_after(this.at - 1, "_");
            }
            Some(Phrase::prefixed(first))
        })
    }

    /// A pattern with any `name @` before it.
    fn bound_pattern(&mut self) -> Option<Phrase> {
        let pattern = self.plain_pattern()?;
        if !self.is("@") {
            return Some(pattern);
        }
        let sign = self.bump();
        self.single_pattern()?;
        self.slip(
            sign..sign + 1,
            "a name for a whole pattern is written `#at(name, pattern)`",
            "use `#at`",
        );
        self.set_gap(sign, "");
        self.replace(sign, if self.touches(sign + 1) { ", " } else { "," });
        self.surround(pattern.first, "#at(", ")");
        Some(Phrase::tight(pattern.first))
    }

    fn plain_pattern(&mut self) -> Option<Phrase> {
        let token = self.token();
        match (token.kind, token.text) {
            (Kind::Literal, _) => self.literal(),
            (Kind::Open, "(") => self.parentheses(Self::typed_pattern),
            (Kind::Open, "[") => {
                let first = self.at;
                self.list(Self::pattern).map(|_| Phrase::particle(first))
            }
            (Kind::Punct, "&" | "-") => {
                let first = self.prefix_operators();
                if self.token().kind == Kind::Lifetime || self.token().text.starts_with("@'") {
                    self.behind_lifetime(Self::plain_pattern)?;
                } else {
                    self.nested(Self::plain_pattern)?;
                }
                Some(Phrase::prefixed(first))
            }
            (Kind::Word, "mut" | "ref") => self.word_call(Self::plain_pattern),
            (Kind::Word, "when") if self.ahead(1).text == "(" => {
                self.operand().and_then(|it| self.suffixes(it))
            }
            _ => {
                let path = self.value_path()?;
                if self.starts_macro_arguments() {
                    self.macro_arguments(path.first)
                } else if self.is("(") {
                    self.arguments(Self::typed_pattern).map(|()| Phrase::tight(path.first))
                } else if self.is("{") {
                    self.fields(path, Self::field_pattern)
                } else {
                    Some(path)
                }
            }
        }
    }

    /// An item of a list, which in LES may be `field: pattern` or `:field`.
    fn typed_pattern(&mut self) -> Option<Phrase> {
        self.eat_colon();
        let pattern = self.pattern()?;
        if self.eat_colon().is_some() {
            self.pattern()?;
        }
        Some(pattern)
    }

    fn field_pattern(&mut self) -> Option<Phrase> {
        let first = self.at;
        if !self.is_any(&["ref", "mut"]) {
            return self.typed_pattern();
        }
        self.item = usize::MAX;
        self.plain_pattern()?;
        let name = self.tokens[first..self.at].iter().rfind(|token| token.kind == Kind::Word)?.text;
        self.put_before(first, format!("{name}: "));
        Some(Phrase::tight(first))
    }
}
