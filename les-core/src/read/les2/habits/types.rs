//! Paths, types, bounds and generics.

use super::expressions::level_of;
use super::lists::Member;
use super::tokens::Kind;
use super::{Mender, Phrase, Within};

/// Whether `<` after a name opens generic arguments.
#[derive(Clone, Copy, PartialEq)]
enum PathOf {
    Type,
    Value,
}

impl<'t> Mender<'t> {
    /// `name`, `$name` or `$(…)`
    pub(super) fn name(&mut self) -> Option<usize> {
        let first = self.at;
        if self.eat("$").is_some() && self.is("(") {
            self.skip_brackets();
        } else {
            (self.token().kind == Kind::Word).then(|| self.bump())?;
        }
        Some(first)
    }

    /// A path as a value or a pattern.
    pub(super) fn value_path(&mut self) -> Option<Phrase> {
        self.path(PathOf::Value)
    }

    fn path(&mut self, of: PathOf) -> Option<Phrase> {
        let first = self.at;
        if self.is("<") {
            self.qualified_start()?;
        } else {
            self.eat("::");
            self.segment(first, of)?;
        }
        while self.is("::") && (self.ahead(2).kind == Kind::Word || self.ahead(2).text == "$") {
            self.eat("::");
            self.segment(first, of)?;
        }
        Some(if self.at == first + 1 { Phrase::particle(first) } else { Phrase::tight(first) })
    }

    /// A name with its generic arguments, in the path that starts at `first`.
    fn segment(&mut self, first: usize, of: PathOf) -> Option<()> {
        let name = self.name()?;
        let text = self.tokens[name].text;
        if text == "#macro" && self.is("(") {
            return self.list(Self::expression).map(drop);
        }
        if matches!(text, "as" | "#type" | "#generic") && self.is("(") {
            return self
                .attempt(|this| this.list(Self::ty))
                .or_else(|| self.list(Self::argument))
                .map(drop);
        }
        if of == PathOf::Type {
            return self.generic_arguments();
        }
        if self.is("::<") {
            let (open, mark) = (self.at, self.log.mark());
            self.angle_brackets(Self::generic_argument)?;
            let has_fields = self.is("{") && self.within != Within::Head;
            if !self.is_any(&["::", "("]) && !has_fields {
                self.at = open;
                self.log.rewind(mark);
                self.eat("::");
                self.angle_list(Self::generic_argument)?;
                self.slip(
                    open..self.at,
                    "generic arguments with no call are written `#generic(name, T)`",
                    "use `#generic`",
                );
                self.replace_all(open..open + 3, ", ");
                self.replace(self.at - 1, ")");
                self.put_before(first, "#generic(");
            }
            return Some(());
        }
        // `Vec<T>::new()`, as in C#.
        if self.is("<") && self.touches(self.at) && self.touches(self.at + 1) {
            let is_generic = |this: &mut Self| {
                this.angle_brackets(Self::generic_argument)
                    .filter(|()| this.is("::") || this.is("(") && this.touches(this.at))
            };
            self.attempt(is_generic);
            return Some(());
        }
        self.generic_arguments_of_value()
    }

    /// `::<T>` or `!T` behind the name of a function, if that is there.
    pub(super) fn generic_arguments_of_value(&mut self) -> Option<()> {
        if self.is("::<") {
            return self.angle_brackets(Self::generic_argument);
        }
        if self.is("::!") {
            self.slip(
                self.at..self.at + 3,
                "two operators ran together: LES reads `::!` as one",
                "generics need no `::`",
            );
            self.remove(self.at..self.at + 2);
            self.at += 2;
        }
        let after = self.tokens[(self.ahead(1).last + 1).min(self.tokens.len() - 1)];
        let is_called = after.text == "(" && self.touches(self.ahead(1).last + 1)
            || self.is_at(self.ahead(1).last + 1, "::");
        if self.starts_macro_arguments()
            && (!is_called || self.ahead(1).text == "{" || self.starts_type_macro())
        {
            return Some(());
        }
        self.bang_arguments(Self::generic_argument)
    }

    /// `<T>` or `!T` behind the name of a type, if that is there.
    fn generic_arguments(&mut self) -> Option<()> {
        if self.is("::<") || self.is("<") && !self.is_any(&["<=", "<<="]) {
            return self.angle_brackets(Self::generic_argument);
        }
        let name = self.tokens[self.at - 1];
        let is_suspect = name.text.starts_with(char::is_lowercase)
            && (name.start..name.end()).contains(&self.fault);
        if !(self.starts_type_macro() || is_suspect && self.starts_macro_arguments()) {
            self.attempt(|this| this.bang_arguments(Self::generic_argument));
        }
        Some(())
    }

    /// `!T` or `!(K, V)`, if that comes next.
    pub(super) fn bang_arguments(&mut self, argument: Member<'t>) -> Option<()> {
        if !self.is("!") || self.is_any(&["!=", "!!"]) {
            return Some(());
        }
        self.bump();
        if self.is("(") {
            return self.list(argument).map(drop);
        }
        let first = self.at;
        if self.is_any(&["dyn", "impl"]) && !self.touches(first + 1) {
            self.bump();
            self.bounds()?;
            self.parenthesize(
                Phrase::tight(first),
                "a generic argument of several words needs parentheses".into(),
            );
        } else if self.token().kind == Kind::Word || self.is("$") {
            self.name()?;
            self.nested(|this| this.bang_arguments(argument))?;
        } else {
            self.single_type()?;
        }
        Some(())
    }

    /// `<A, B>` or `::<A, B>`
    pub(super) fn angle_brackets(&mut self, argument: Member<'t>) -> Option<()> {
        let first = self.at;
        self.eat("::");
        let open = self.at;
        self.angle_list(argument)?;
        let close = self.at - 1;
        let is_one_word =
            close == open + 2 && matches!(self.tokens[open + 1].kind, Kind::Word | Kind::Lifetime);
        let is_bare =
            is_one_word && !(self.tokens[open + 1].kind == Kind::Lifetime && self.is("::"));
        let help = "write `Vec!T` or `HashMap!(K, V)`";
        self.slip(first..self.at, "`<` and `>` compare here; generic arguments follow a `!`", help);
        self.set_gap(first, "");
        self.replace_all(first..open + 1, if is_bare { "!" } else { "!(" });
        self.replace(close, if is_bare { "" } else { ")" });
        Some(())
    }

    /// From a `<` to behind its `>`.
    pub(super) fn angle_list(&mut self, argument: Member<'t>) -> Option<()> {
        self.eat("<")?;
        self.until_angle(argument)?;
        self.eat(">").map(drop)
    }

    pub(super) fn until_angle(&mut self, argument: Member<'t>) -> Option<()> {
        while !self.is(">") {
            self.attributed(argument)?;
            if !self.is(">") {
                self.eat(",")?;
            }
        }
        Some(())
    }

    /// `<T as Trait>` and `<T>`, before a `::`.
    fn qualified_start(&mut self) -> Option<()> {
        let open = self.bump();
        self.ty()?;
        let word = self.eat("as");
        if let Some(word) = word {
            self.ty()?;
            self.set_gap(word, "");
            self.replace(word, ",");
        }
        let close = self.eat(">").filter(|_| self.is("::"))?;
        let (opener, help) = match word {
            Some(_) => ("as(", "write `as(T, Trait)::name`"),
            None => ("#type(", "write `#type(T)::name`"),
        };
        self.slip(open..close + 1, "in LES, no path starts with `<`", help);
        self.replace(open, opener);
        self.replace(close, ")");
        Some(())
    }

    /// A type, `Item = T`, `T: Bound` or a constant.
    pub(super) fn generic_argument(&mut self) -> Option<Phrase> {
        if self.is("const") {
            return self.word_call(|this| {
                if this.is("(") {
                    this.parentheses(Self::generic_argument)
                } else {
                    this.generic_argument()
                }
            });
        }
        let argument = self.ty()?;
        if let Some(colon) = self.eat_colon() {
            if self.is_at_end_of_item() || self.is_any(&[">", "{"]) {
                self.slip(colon..colon + 1, "no bound follows this `:`", "remove it");
                self.replace(colon, "");
            } else {
                self.bounds()?;
            }
        }
        if self.eat("=").is_some() {
            self.ty()?;
        }
        Some(argument)
    }

    pub(super) fn ty(&mut self) -> Option<Phrase> {
        self.bounds()
    }

    /// `A + B`
    pub(super) fn bounds(&mut self) -> Option<Phrase> {
        let mut ty = self.single_type()?;
        while self.is("+") && !self.is("+=") {
            let plus = self.bump();
            if self.is_at_end_of_item() || self.is_any(&[">", "{", "where"]) {
                self.slip(plus..plus + 1, "no bound follows this `+`", "remove it");
                self.remove(plus..plus + 1);
            } else {
                self.single_type()?;
                ty = Phrase { left: ty.left.min(level_of("+").left), ..Phrase::tight(ty.first) };
            }
        }
        Some(ty)
    }

    /// A type with no `+` outside its brackets, unless it starts with `dyn` or `impl`.
    pub(super) fn single_type(&mut self) -> Option<Phrase> {
        self.nested(|this| {
            let (token, first) = (this.token(), this.at);
            match (token.kind, token.text) {
                (Kind::Literal, _) => this.literal(),
                (Kind::Lifetime, _) => Some(Phrase::particle(this.lifetime())),
                (Kind::Open, "(") => this.parentheses(Self::generic_argument),
                (Kind::Open, "[") => this.array(Self::ty),
                (Kind::Open, _) => this.block(),
                (Kind::Punct, "!")
                    if !matches!(this.ahead(1).kind, Kind::Word)
                        || matches!(this.ahead(1).text, "where" | "as") =>
                {
                    this.bump();
                    this.slip(first..this.at, "in LES, the type `!` is written `@!`", "write `@!`");
                    this.put_before(first, "@");
                    Some(Phrase::particle(first))
                }
                (Kind::Punct, "&" | "*" | "?" | "!" | "-") => this.prefixed_type(),
                (Kind::Word, "dyn" | "impl") => this.word_call(Self::bounds),
                (Kind::Word, "mut" | "const") => this.word_call(Self::single_type),
                (Kind::Word, "for") => this.for_all(),
                (Kind::Word, "unsafe" | "extern") => {
                    this.modifiers()?;
                    this.single_type()?;
                    this.surround(first, "(", ")");
                    Some(Phrase::particle(first))
                }
                _ => this.named_type(),
            }
        })
    }

    fn prefixed_type(&mut self) -> Option<Phrase> {
        let first = self.bump();
        while self.is_any(&["&", "*"]) && self.touches(self.at) {
            self.bump_joined();
        }
        let has_lifetime =
            self.token().kind == Kind::Lifetime || self.token().text.starts_with("@'");
        let to = if has_lifetime {
            self.behind_lifetime(Self::single_type)?
        } else {
            self.single_type()?
        };
        Some(Phrase { left: to.left, ..Phrase::prefixed(first) })
    }

    /// `'a T`, behind a `&`.
    pub(super) fn behind_lifetime(&mut self, referent: Member<'t>) -> Option<Phrase> {
        if self.token().kind == Kind::Word {
            let first = self.bump();
            return self.is("(").then(|| self.list(referent))?.map(|_| Phrase::tight(first));
        }
        let lifetime = self.lifetime();
        self.nested(referent)?;
        self.set_gap(lifetime + 1, "");
        self.put_after(lifetime, "(");
        self.put_after(self.at - 1, ")");
        Some(Phrase::tight(lifetime))
    }

    fn lifetime(&mut self) -> usize {
        let lifetime = self.bump();
        let help = format!("write `@{}`", self.tokens[lifetime].text);
        self.slip(lifetime..lifetime + 1, "a lifetime is written with `@` before it", help);
        self.put_before(lifetime, "@");
        lifetime
    }

    /// `for<'a> Fn(&'a T)`
    fn for_all(&mut self) -> Option<Phrase> {
        let word = self.bump();
        if self.is("<") {
            self.angle_brackets(Self::generic_argument)?;
            let close = self.at - 1;
            self.single_type()?;
            self.set_gap(close + 1, "");
            self.put_after(close, "(");
            self.put_after(self.at - 1, ")");
        } else {
            self.bang_arguments(Self::generic_argument)?;
            self.list(Self::ty)?;
        }
        Some(Phrase::tight(word))
    }

    /// A path, `Fn(A) -> B`, or a macro.
    fn named_type(&mut self) -> Option<Phrase> {
        let (first, mark) = (self.at, self.log.mark());
        let path = self.path(PathOf::Type)?;
        if self.starts_macro_arguments() {
            self.at = first;
            self.log.rewind(mark);
            self.value_path()?;
            // A fault at its name is the missing `#macro`, and tells nothing of its arguments.
            let fault = self.fault;
            if fault < self.token().start {
                self.fault = usize::MAX;
            }
            let call = self.macro_arguments(first);
            self.fault = fault;
            call?;
            return Some(self.marked_as_macro(first));
        }
        let takes_parameters =
            self.touches(self.at) || self.tokens[self.at - 1].text.starts_with(['F', 'f']);
        if !self.is("(") || !takes_parameters {
            return Some(path);
        }
        self.arguments(
            |this| if this.is("...") { this.variadic() } else { this.generic_argument() },
        )?;
        if self.eat("->").is_none() {
            return Some(Phrase::tight(first));
        }
        self.single_type()?;
        let level = level_of("->");
        Some(Phrase { left: level.left, right: level.right, ..Phrase::tight(first) })
    }

    /// The call of a macro that has just been read, where LES would see generic arguments.
    pub(super) fn marked_as_macro(&mut self, first: usize) -> Phrase {
        self.slip(first..self.at, "here a macro is written `#macro(name!(…))`", "use `#macro`");
        self.surround(first, "#macro(", ")");
        Phrase::tight(first)
    }

    /// C's `...`
    pub(super) fn variadic(&mut self) -> Option<Phrase> {
        let first = self.eat("...")?;
        self.slip(first..self.at, "in LES, `...` alone is written `@...`", "write `@...`");
        self.put_before(first, "@");
        Some(Phrase::particle(first))
    }
}
