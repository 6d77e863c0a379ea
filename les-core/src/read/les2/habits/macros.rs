//! The arguments of Rust's macros and attributes, which need not be expressions.

use super::literals::string_of;
use super::tokens::Kind;
use super::{Mender, Phrase};

/// Macros whose arguments are sure to be expressions, so that anything else is a fault.
const STANDARD: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "matches",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

impl Mender<'_> {
    pub(super) fn starts_macro_arguments(&self) -> bool {
        self.is("!") && self.ahead(1).kind == Kind::Open
    }

    /// From the `!` on, for the macro whose path starts at `first`.
    pub(super) fn macro_arguments(&mut self, first: usize) -> Option<Phrase> {
        let name = self.tokens[self.at - 1].text;
        // As a value, a path may have been read further than it was as a type.
        if self.ahead(1).kind != Kind::Open {
            return None;
        }
        self.bump();
        let open = self.at;
        if !self.touches(open) && self.is("(") {
            self.slip(
                open..open + 1,
                "a `(` with a space before it does not make a call",
                "remove the space",
            );
            self.set_gap(open, "");
        }
        let is_standard = STANDARD.contains(&name);
        if is_standard && self.is("{") {
            self.slip(
                open..open + 1,
                format!("in LES, `{name}!` takes no braces"),
                "write parentheses",
            );
            self.set_gap(open, "");
            self.replace(open, "(");
            self.replace(self.token().last, ")");
        }
        match name {
            "matches" if self.attempt(Self::matches_arguments).is_some() => {}
            "vec" if self.attempt(Self::repeated_item).is_some() => {}
            _ if is_standard => _ = self.list(Self::expression)?,
            _ => self.own_arguments(first)?,
        }
        self.last_semicolons.clear();
        Some(Phrase::tight(first))
    }

    fn matches_arguments(&mut self) -> Option<()> {
        self.bump();
        self.in_place(super::Within::List, |this| {
            this.attributed(Self::expression)?;
            this.eat(",")?;
            this.attributed(Self::guarded_pattern)
        })?;
        self.eat(",");
        (self.token().kind == Kind::Close).then(|| _ = self.bump())
    }

    /// `[item; count]`, in any brackets.
    fn repeated_item(&mut self) -> Option<()> {
        let (open, close) = (self.at, self.token().last);
        let has_count =
            self.outermost(open + 1, close).any(|at| self.is_at(at, ";") || self.is_at(at, ": "));
        has_count.then(|| self.array(Self::expression))??;
        if !self.is_at(open, "[") {
            self.replace(open, "[");
            self.replace(close, "]");
        }
        Some(())
    }

    /// The arguments of a macro that may have a syntax of its own. Unless they are plain expressions,
    /// only the very same tokens are sure to mean the same.
    fn own_arguments(&mut self, first: usize) -> Option<()> {
        let (open, close, mark) = (self.at, self.token().last, self.log.mark());
        if (open + 1..close).any(|at| self.is_only_les(at)) {
            return if self.is("{") {
                self.block().map(drop)
            } else {
                self.list(Self::argument).map(drop)
            };
        }
        let is_at_fault =
            (self.tokens[first].start..self.tokens[close].end()).contains(&self.fault);
        let has_own_syntax = self.outermost(open + 1, close).any(|at| self.is_at(at, ";"))
            || (open..close).any(|at| {
                let is_colon = self.is_colon_at(at) && !self.is_at(at - 1, ":");
                is_colon
                    || self.is_at(at, "=>")
                    || self.is_at(at, "->")
                    || self.tokens[at].text.starts_with(['#', '{', '@', '|'])
            });
        // Statements in braces are LES's own spelling, so only a fault tells against them.
        if open + 1 == close || self.is("{") && !is_at_fault {
            self.skip_brackets();
            return Some(());
        }
        let is_read = !(has_own_syntax && is_at_fault)
            && self.attempt(|this| this.list(Self::argument)).is_some();
        let is_mended = if self.log.has_slips_since(mark) { !has_own_syntax } else { !is_at_fault };
        if !(is_read && is_mended) {
            self.at = open;
            self.log.rewind(mark);
            self.raw_text("the arguments of this macro");
        }
        Some(())
    }

    /// Whether the token `at` shows that LES is being written, which raw text would spoil.
    fn is_only_les(&self, at: usize) -> bool {
        let (token, next) = (self.tokens[at], self.tokens[at + 1]);
        let is_special_name = token.text.strip_prefix('@').is_some_and(|name| {
            name.starts_with(['\'', '.', '*', '!', '`'])
                || matches!(name, "true" | "false" | "void")
        });
        match token.text {
            "$" | "#rawText" | "#type" | "#spaced" | "#construct" | "#at" | "#generic"
            | "#macro" => true,
            "var" => next.kind == Kind::Word,
            "mut" | "dyn" | "move" => next.text == "(" && self.touches(at + 1),
            "!" if self.touches(at)
                && matches!(self.tokens[at - 1].kind, Kind::Word | Kind::Close) =>
            {
                self.touches(at + 1) && (next.text == "!" || next.kind == Kind::Word)
            }
            _ => is_special_name || token.kind == Kind::Backquoted || self.is_at(at, "@["),
        }
    }

    /// Whether the `!` that comes next in a type, or before a call, is that of a macro rather than of
    /// generic arguments.
    pub(super) fn starts_type_macro(&self) -> bool {
        if !self.starts_macro_arguments() {
            return false;
        }
        let (name, open) = (self.tokens[self.at - 1], self.at + 1);
        let close = self.tokens[open].last;
        let is_no_slice = || {
            let has_comma = self.outermost(open + 1, close).any(|at| self.is_at(at, ","));
            name.text == "Token"
                || has_comma
                || self.tokens[open..close].iter().all(|token| token.kind != Kind::Word)
        };
        self.is_at(open, "[") && is_no_slice()
    }

    /// Passes a pair of brackets, and makes raw text of what they hold.
    fn raw_text(&mut self, what: &str) {
        let (open, close) = (self.at, self.token().last);
        self.skip_brackets();
        let raw = self.raw_text_of(open);
        self.slip(
            open..close + 1,
            format!("LES does not read {what} as Rust does"),
            "pass them on as `#rawText`",
        );
        self.remove(open + 1..close + 1);
        self.put_after(open, raw);
        self.replace(close, self.tokens[close].text);
    }

    fn raw_text_of(&self, open: usize) -> String {
        let close = self.tokens[open].last;
        let text = &self.source.text()[self.tokens[open].end()..self.tokens[close].start];
        // Triple quotes would take the indentation out of a string of several lines.
        let has_long_literal =
            self.tokens[open..close].iter().any(|token| token.text.contains('\n'));
        let text = if text.contains('\n') { text } else { text.trim() };
        format!("#rawText({})", string_of(text, !has_long_literal))
    }

    /// `macro_rules! name {…}`
    pub(super) fn macro_rules(&mut self) -> Option<()> {
        let (word, name) = (self.at, self.ahead(2).text);
        self.at += 3;
        let open = Some(self.at).filter(|_| self.token().kind == Kind::Open)?;
        self.at = self.token().last + 1;
        let help = format!(
            "write `define {name}($x) {{ … }}`, or pass them on as `macro_rules!({name}, #rawText('''…'''))`"
        );
        self.slip(word..open, "the rules of `macro_rules!` are not LES", help);
        self.replace_all(
            word..self.at,
            format!("macro_rules!({name}, {})", self.raw_text_of(open)),
        );
        Some(())
    }

    /// `#[…]` or `@[…]`
    pub(super) fn attribute(&mut self) -> Option<()> {
        let sign = self.bump();
        if self.tokens[sign].text == "#" {
            self.slip(sign..sign + 1, "attributes start with `@[`, not `#[`", "write `@`");
            self.replace(sign, "@");
        } else if !self.holds_fault(self.at) {
            self.skip_brackets();
            return Some(());
        } else {
            return self.list(Self::les_attribute).map(drop);
        }
        self.list(Self::meta).map(drop)
    }

    /// What `@[…]` holds, where the arguments of a name may be types or expressions.
    fn les_attribute(&mut self) -> Option<Phrase> {
        if self.is_any(&["where", "generic"]) {
            let first = self.bump();
            return self.list(Self::generic_argument).map(|_| Phrase::tight(first));
        }
        let mark = self.log.mark();
        let is_plain =
            |this: &mut Self| this.expression().filter(|_| !this.log.has_slips_since(mark));
        self.attempt(is_plain).or_else(|| self.meta())
    }

    /// `#![…]`
    pub(super) fn inner_attribute(&mut self) -> Option<()> {
        self.at += 2;
        self.list(Self::meta).map(drop)
    }

    fn meta_list(&mut self) -> Option<()> {
        let has_semicolon =
            self.outermost(self.at + 1, self.token().last).any(|at| self.is_at(at, ";"));
        if has_semicolon { None } else { self.arguments(Self::meta) }
    }

    /// `name`, `name = value` or `name(…)`, inside an attribute.
    fn meta(&mut self) -> Option<Phrase> {
        let first = self.at;
        if self.token().kind == Kind::Literal {
            return self.literal();
        }
        self.eat("::");
        self.name()?;
        while self.eat("::").is_some() {
            self.name()?;
        }
        if self.tokens[first].text.starts_with('#') && self.is("(") {
            self.arguments(Self::argument)?;
        } else if self.eat("=").is_some() {
            let value = self.expression()?;
            self.as_operand(value);
        } else if self.is("(") && self.attempt(Self::meta_list).is_none() {
            self.set_gap(self.at, "");
            self.raw_text("the arguments of this attribute");
        }
        Some(Phrase::tight(first))
    }
}
