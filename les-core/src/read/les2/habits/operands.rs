//! What operators apply to: names, closures, structs, and the constructs that start with a word.

use super::expressions::Rank;
use super::lists::{Member, Separator};
use super::tokens::Kind;
use super::{Mender, Phrase, Within};

/// Words of Rust that name no value.
const KEYWORDS: &[&str] =
    &["as", "else", "fn", "impl", "in", "mut", "pub", "ref", "struct", "where", "dyn"];

impl<'t> Mender<'t> {
    pub(super) fn operand(&mut self) -> Option<Phrase> {
        let token = self.token();
        match (token.kind, token.text) {
            (Kind::Literal, _) => self.literal(),
            (Kind::Open, "(") => self.parentheses(Self::statement_or_argument),
            (Kind::Open, "[") => self.array(Self::expression),
            (Kind::Open, _) => self.block(),
            (Kind::Punct, "|") => self.closure(),
            (Kind::Lifetime, _) => self.labeled(),
            (Kind::Word, "return" | "break" | "continue" | "throw" | "yield") => self.jump(),
            (Kind::Word, "move" | "async")
                if self.ahead(1).text == "|"
                    || self.ahead(2).text == "|" && self.ahead(1).text == "move" =>
            {
                self.word_call(Self::operand)
            }
            (Kind::Word, "let") => self.let_condition(),
            _ if self.starts_construct() => self.construct(),
            _ if self.is_any(KEYWORDS)
                && !(self.ahead(1).text == "(" && self.touches(self.at + 1)) =>
            {
                None
            }
            _ => self.named_operand(),
        }
    }

    /// A path, with any fields or macro's arguments behind it.
    fn named_operand(&mut self) -> Option<Phrase> {
        let path = self.value_path()?;
        if self.starts_macro_arguments() {
            let is_like_generics = self.ahead(1).text != "{";
            let call = self.macro_arguments(path.first)?;
            let is_called = is_like_generics && self.is("(") && self.touches(self.at);
            return Some(if is_called { self.marked_as_macro(path.first) } else { call });
        }
        if self.is("{") && self.within != Within::Head {
            // `name {…}` at the start of a statement may be the user's own construct.
            let is_type = self.tokens[path.first].text.starts_with(char::is_uppercase);
            let has_field = self.is_colon_at(self.at + 2);
            (is_type || has_field || !path.is_particle || path.first != self.item).then_some(())?;
            return self.fields(path, Self::field_value);
        }
        let is_call_of_number = self.is("-")
            && self.ahead(1).kind == Kind::Literal
            && self.touches(self.at + 1)
            && !self.touches(self.at);
        if is_call_of_number && path.is_particle && path.first == self.item {
            self.slip(
                self.at..self.at + 2,
                "a name and a negative number make a call",
                "to subtract, add a space",
            );
            self.put_after(self.at, " ");
        }
        Some(path)
    }

    /// `{ x: 1, y, ..base }` behind `path`, as a value or a pattern.
    pub(super) fn fields(&mut self, path: Phrase, field: Member<'t>) -> Option<Phrase> {
        let (open, close) = (self.at, self.token().last);
        let separators = self.list(field)?;
        let mut starts: Vec<_> = separators.iter().map(|separator| separator + 1).collect();
        starts.insert(0, open + 1);
        let past_attributes = |mut at: usize| {
            while self.is_at(at, "#[") || self.is_at(at, "@[") {
                at = self.tokens[at + 1].last + 1;
            }
            at
        };
        let mut named = starts
            .into_iter()
            .map(past_attributes)
            .filter(|&at| at < close && !self.is_at(at, "..") && !self.is_at(at, "@.."));
        let first = named.clone().next();
        let has_colon = named.any(|at| {
            self.is_colon_at(at + 1)
                || self.is_colon_at(at)
                || self.is_at(at, "ref")
                || self.is_at(at, "mut")
        });
        let help = match first {
            Some(_) => "write `Name(field: value, …)`; `:x` is short for `x: x`",
            None => "where no field is named, write `#construct(Name, …)`",
        };
        self.slip(open..close + 1, "LES writes a struct's fields in parentheses", help);
        self.set_gap(open, "");
        self.replace(close, ")");
        match first {
            Some(first) if !has_colon => self.put_before(first, ":"),
            Some(_) => {}
            None => self.put_before(path.first, "#construct("),
        }
        let opener = if first.is_some() {
            "("
        } else if close > open + 1 {
            ", "
        } else {
            ""
        };
        self.replace(open, opener);
        for token in [open + 1, close] {
            if !self.gap(token).contains('\n') {
                self.set_gap(token, "");
            }
        }
        self.last_semicolons.clear();
        Some(Phrase::tight(path.first))
    }

    fn field_value(&mut self) -> Option<Phrase> {
        if self.is("..") {
            return self.expression();
        }
        let first = if self.token().kind == Kind::Literal { self.bump() } else { self.name()? };
        if self.eat_colon().is_some() {
            let value = self.expression()?;
            self.as_operand(value);
        }
        Some(Phrase::tight(first))
    }

    /// `|a, b: T| -> R {…}`
    fn closure(&mut self) -> Option<Phrase> {
        let (open, mut commas, mut is_plain) = (self.bump(), Vec::new(), true);
        while !self.is("|") {
            let start = self.at;
            let parameter = self.single_pattern()?;
            self.as_operand(parameter);
            is_plain &= self.tokens[self.at - 1].kind == Kind::Word && self.at <= start + 2;
            if self.eat_colon().is_some() {
                self.ty()?;
                is_plain = false;
            }
            if !self.is("|") {
                commas.push(self.eat(",")?);
            }
        }
        let is_one_tuple = self.is_at(open + 1, "(") && self.tokens[open + 1].last + 1 == self.at;
        let close = self.bump();
        let has_result = self.eat("->").is_some();
        let (opener, closer) = match (close - open, commas.len()) {
            (1, _) => ("(", ")"),
            (_, 0) if is_one_tuple => ("(", ";)"),
            (_, 0) if is_plain && !has_result => ("", ""),
            _ => ("(", ")"),
        };
        let help = "write `x => e`, `(a; b) => e` or `() => e`";
        self.slip(
            open..close + 1,
            "a closure takes its parameters before `=>`, not between bars",
            help,
        );
        for comma in commas {
            self.replace(comma, ";");
        }
        self.replace(open, opener);
        self.replace(close, closer);
        if has_result {
            self.single_type()?;
        }
        let arrow = self.at - 1;
        let outer = std::mem::replace(&mut self.reads_all_blocks, true);
        let body = self.expression();
        self.reads_all_blocks = outer;
        self.as_operand(body?);
        self.put_after(arrow, if self.touches(arrow + 1) { " => " } else { " =>" });
        for semicolon in std::mem::take(&mut self.last_semicolons) {
            let message =
                "a block's last statement is its value even with a `;`, unless `()` follows";
            self.slip(semicolon..semicolon + 1, message, "add `()`");
            self.put_after(semicolon, " ()");
        }
        Some(Phrase::closure(open))
    }

    /// `'outer: loop {…}`
    fn labeled(&mut self) -> Option<Phrase> {
        let label = self.label();
        self.eat_colon()?;
        let body = self.nested(Self::operand)?;
        // Without its apostrophe, the label would hide a variable of its name from `break`.
        let name = &self.tokens[label].text[1..];
        if self.tokens[label..self.at]
            .windows(2)
            .any(|pair| pair[0].text == "break" && pair[1].text == name)
        {
            return None;
        }
        self.as_operand(body);
        Some(Phrase { left: 0, right: 0, ..Phrase::tight(label) })
    }

    fn label(&mut self) -> usize {
        let label = self.bump();
        let name = &self.tokens[label].text[1..];
        self.slip(
            label..label + 1,
            "a label takes no apostrophe",
            "write `name: (loop {…})` and `break name`",
        );
        self.replace(label, name);
        label
    }

    /// `return x`, `break 'outer x` and the like.
    fn jump(&mut self) -> Option<Phrase> {
        let (is_item, word) = (self.at == self.item, self.bump());
        if self.is("(") && self.touches(self.at) {
            let after = self.tokens[self.token().last + 1];
            let is_whole =
                matches!(after.kind, Kind::Close | Kind::End) || matches!(after.text, "," | ";");
            if is_whole
                && !self.outermost(self.at + 1, self.token().last).any(|at| self.is_at(at, ","))
            {
                self.list(Self::argument)?;
                return Some(Phrase::tight(word));
            }
        }
        let is_les_label = self.is_at(word, "break")
            && self.token().kind == Kind::Word
            && matches!(self.ahead(1).kind, Kind::Word | Kind::Literal)
            && self.ahead(1).text != "as"
            && !self.starts_construct();
        if self.token().kind == Kind::Lifetime && !self.is_colon_at(self.at + 1) || is_les_label {
            _ = if is_les_label { self.bump() } else { self.label() };
            if self.starts_operand() {
                self.particle(Self::expression)?;
            }
        } else if !self.starts_operand() {
            return Some(Phrase::particle(word));
        } else if is_item && self.is("-") && self.ahead(1).kind == Kind::Word {
            // The prelude puts `return -x + 1` together as it is meant, though not every operator.
            let (at, mark) = (self.at, self.log.mark());
            self.expression()?;
            if self.log.has_slips_since(mark)
                || self.outermost(at, self.at).any(|at| self.is_at(at, ".."))
            {
                self.at = at;
                self.log.rewind(mark);
                self.subject(Self::expression)?;
            }
        } else {
            let is_bare = !self.is("(");
            let value = self.subject(Self::expression)?;
            if !is_item
                && is_bare
                && value.is_particle
                && self.at > word + 2
                && self.tokens[word + 1].kind == Kind::Punct
                && !self.touches(word + 1)
            {
                self.set_gap(word + 1, "");
                return Some(Phrase::tight(word));
            }
        }
        self.last_semicolons.clear();
        Some(Phrase::words(word))
    }

    /// `let pattern = value`, as one test of a condition.
    fn let_condition(&mut self) -> Option<Phrase> {
        let floor = if self.at == self.item { Rank::Any } else { Rank::And };
        let word = self.bump();
        self.subject(Self::pattern)?;
        self.eat("=")?;
        let value = self.tighter_than(floor)?;
        self.as_operand(value);
        Some(Phrase::words(word))
    }

    /// Whether a word comes next that starts something which ends with a block.
    pub(super) fn starts_construct(&self) -> bool {
        let next = self.ahead(1);
        match self.token().text {
            "if" | "while" | "match" | "for" => true,
            "loop" | "unsafe" | "const" | "do" => next.text == "{",
            "async" => next.text == "{" || next.text == "move" && self.ahead(2).text == "{",
            "unless" => !matches!(next.text, "." | "=" | "," | ";" | ")"),
            _ => false,
        }
    }

    pub(super) fn construct(&mut self) -> Option<Phrase> {
        let word = self.bump();
        let head = |this: &mut Self| this.in_place(Within::Head, Self::expression);
        match self.tokens[word].text {
            "if" | "unless" => {
                self.subject(head)?;
                self.branches()?;
                return Some(Phrase::words(word));
            }
            "match" => {
                self.subject(head)?;
                self.braces(Self::arm, Separator::AsTyped)?;
                return Some(Phrase::words(word));
            }
            "unsafe" | "const" => return self.block().map(|_| Phrase::words(word)),
            "do" => {
                self.block()?;
                self.eat("while")?;
                self.particle(Self::expression)?;
                return Some(Phrase::words(word));
            }
            "for" if self.is("(") && self.tokens[self.token().last + 1].text != "in" => {
                self.subject(|this| {
                    this.list(Self::statement).map(|_| Phrase::particle(word + 1))
                })?;
            }
            "for" => {
                self.subject(Self::pattern)?;
                self.eat("in")?;
                self.particle(head)?;
            }
            "while" => _ = self.subject(head)?,
            _ => _ = self.eat("move"),
        }
        self.block()?;
        self.last_semicolons.clear();
        Some(Phrase::words(word))
    }

    /// The blocks of an `if`, with the `else`s between them.
    fn branches(&mut self) -> Option<()> {
        let mut last_semicolons = Vec::new();
        loop {
            self.block()?;
            last_semicolons.append(&mut self.last_semicolons);
            if self.eat("else").is_none() {
                return Some(());
            }
            if self.eat("if").or_else(|| self.eat("unless")).is_none() {
                self.block()?;
                self.last_semicolons.append(&mut last_semicolons);
                return Some(());
            }
            self.particle(|this| this.in_place(Within::Head, Self::expression))?;
        }
    }

    fn arm(&mut self) -> Option<Phrase> {
        let pattern = self.guarded_pattern()?;
        self.as_operand(pattern);
        self.eat("=>")?;
        self.last_semicolons.clear();
        let body = self.statement_expression()?;
        self.as_operand(body);
        Some(Phrase::tight(pattern.first))
    }

    /// An expression which, as in Rust, ends with its block if it starts with a construct or a block.
    pub(super) fn statement_expression(&mut self) -> Option<Phrase> {
        let is_label = self.token().kind == Kind::Lifetime;
        let mut path = self.outermost(self.at, self.tokens.len()).skip_while(|&at| {
            self.tokens[at].kind == Kind::Word && (at == self.at || self.is_at(at - 1, ":"))
                || self.is_at(at, ":")
        });
        let is_macro = path
            .next()
            .is_some_and(|at| at > self.at && self.is_at(at, "!") && self.is_at(at + 1, "{"));
        if !(self.starts_construct() || self.is("{") || is_label || is_macro) {
            return self.expression();
        }
        let first = self.nested(Self::operand)?;
        if !(self.is(".") && !self.is("..") || self.is("?")) {
            return Some(first);
        }
        let operand = self.suffixes(first)?;
        self.operations(operand, Rank::Any)
    }

    /// What parentheses may hold in LES: also a declaration.
    fn statement_or_argument(&mut self) -> Option<Phrase> {
        let declares =
            self.is("var") && self.ahead(1).kind == Kind::Word && self.ahead(1).text != "as";
        if declares {
            return self.statement();
        }
        let first = self.expression()?;
        // The parameter of `(x: T) => e`.
        let is_typed = self.attempt(|this| {
            this.eat_colon().and_then(|_| this.ty()).filter(|_| this.is_at_end_of_item())
        });
        if is_typed.is_some() { Some(first) } else { self.with_colon(first) }
    }
}
