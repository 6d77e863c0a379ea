//! Statements and declarations.

use super::lists::{Member, Separator};
use super::tokens::Kind;
use super::{Mender, Phrase};

const DECLARATIONS: &[&str] = &[
    "fn", "struct", "enum", "union", "trait", "impl", "mod", "use", "type", "static", "const",
    "extern",
];

impl<'t> Mender<'t> {
    pub(super) fn statement(&mut self) -> Option<Phrase> {
        let first = self.at;
        self.modifiers()?;
        let (word, next) = (self.token().text, self.ahead(1));
        let is_named = next.kind == Kind::Word && next.text != "as" || next.text == "$";
        match word {
            "let" => self.variable()?,
            "var" if is_named || next.text == "(" && !self.touches(self.at + 1) => {
                self.variable()?
            }
            "const" | "static" if is_named => self.variable()?,
            "fn" if is_named => self.function()?,
            "struct" | "union" | "enum" if is_named => self.data_type()?,
            "type" | "trait" if is_named => self.trait_or_alias()?,
            "impl" => self.implementation()?,
            "mod" if is_named => {
                self.bump();
                self.name()?;
                self.block();
            }
            "use" => {
                self.bump();
                self.subject(Self::use_tree)?;
            }
            "extern" => {
                self.bump();
                if self.eat("crate").is_some() {
                    self.particle(Self::use_tree)?;
                } else {
                    self.attempt(Self::literal);
                    self.block()?;
                }
            }
            "macro_rules" if self.ahead(2).kind == Kind::Word => self.macro_rules()?,
            _ if self.at > first => return None,
            _ => return self.statement_expression().and_then(|it| self.with_colon(it)),
        }
        self.last_semicolons.clear();
        Some(Phrase::words(first))
    }

    /// `pub(crate) unsafe extern "C"`, before a declaration or a field.
    pub(super) fn modifiers(&mut self) -> Option<()> {
        let (first, mut attributes) = (self.at, Vec::new());
        loop {
            let (word, next) = (self.token().text, self.ahead(1));
            let goes_on =
                DECLARATIONS.contains(&next.text) || matches!(next.text, "async" | "unsafe");
            let (count, attribute) = match word {
                "pub"
                    if next.text == "("
                        && matches!(self.ahead(2).text, "crate" | "super" | "self" | "in")
                        && (next.last == self.at + 3 || self.ahead(2).text == "in") =>
                {
                    let inner = &self.source.text()[next.end()..self.tokens[next.last].start];
                    let inner = inner
                        .trim()
                        .strip_prefix("in ")
                        .map_or(inner.into(), |path| format!("in({path})"));
                    (next.last + 1 - self.at, format!("pub({inner})"))
                }
                "pub" if !self.is_at(self.at + 1, ":") && !self.is_at(self.at + 1, "=") => {
                    (1, word.to_owned())
                }
                "const" | "async" | "unsafe" if goes_on => (1, word.to_owned()),
                "safe" if goes_on => (1, "#safe".to_owned()),
                "extern" if next.text == "fn" => (1, word.to_owned()),
                "extern" if self.ahead(2).text == "fn" && next.kind == Kind::Literal => {
                    (2, format!("extern({})", next.text))
                }
                _ => break,
            };
            self.at += count;
            attributes.push(attribute);
        }
        if !attributes.is_empty() {
            let mended = format!("@[{}]", attributes.join(", "));
            let message = format!("`{}` is written as an attribute", self.tokens[first].text);
            self.slip(first..self.at, message, format!("write `{mended}`"));
            self.replace_all(first..self.at, mended);
            self.item = self.at;
        }
        Some(())
    }

    /// `let`, `var`, `const` or `static`, with all that follows it.
    fn variable(&mut self) -> Option<()> {
        let word = self.bump();
        let is_local = matches!(self.tokens[word].text, "let" | "var");
        if is_local
            && self.is("mut")
            && self.ahead(1).kind == Kind::Word
            && !self.is_at(self.at + 2, "@")
        {
            self.at += 1;
            self.slip(
                word..self.at,
                "a variable that changes is declared with `var`",
                "write `var`",
            );
            self.replace_all(word..self.at, "var");
        }
        self.subject(Self::pattern)?;
        self.annotation()?;
        if self.eat("=").is_some() {
            let value = self.expression()?;
            self.as_operand(value);
        }
        if self.eat("else").is_some() {
            self.block()?;
        }
        Some(())
    }

    /// `: T` or `::T`, if that comes next.
    fn annotation(&mut self) -> Option<()> {
        if self.eat("::").or_else(|| self.eat_colon()).is_some() {
            self.ty()?;
        }
        Some(())
    }

    /// The word of a declaration, its name and its generic parameters. Gives the word.
    fn declared_name(&mut self) -> Option<usize> {
        let word = self.bump();
        self.name()?;
        if self.is("<") {
            self.angle_brackets(Self::generic_argument)?
        } else {
            self.bang_arguments(Self::generic_argument)?
        }
        Some(word)
    }

    fn function(&mut self) -> Option<()> {
        let word = self.declared_name()?;
        self.is("(").then(|| self.arguments(Self::parameter))??;
        if self.eat("->").is_some() {
            self.ty()?;
        } else {
            self.annotation()?;
        }
        self.where_clause(word)?;
        if self.eat("=>").is_some() {
            let body = self.expression()?;
            self.as_operand(body);
        } else {
            self.block();
        }
        Some(())
    }

    fn parameter(&mut self) -> Option<Phrase> {
        if self.is("...") {
            return self.variadic();
        }
        let pattern = self.single_pattern()?;
        self.annotation().map(|()| pattern)
    }

    /// `where T: Clone`, if that comes next, in the declaration that starts at `word`.
    fn where_clause(&mut self, word: usize) -> Option<()> {
        if !self.is("where") {
            return Some(());
        }
        let first = self.at;
        self.at += 1;
        let mark = self.log.mark();
        while !self.is_at_end_of_item() && !self.is_any(&["{", "="]) {
            self.predicate()?;
            self.eat(",");
        }
        let predicates = self.take_text(first + 1, mark);
        let attribute = format!("@[where({})]", predicates.trim_end_matches(','));
        let help = format!("write `{attribute}` in front of the declaration");
        self.slip(first..first + 1, "a `where` clause is an attribute in LES", help);
        self.remove(first..self.at);
        self.put_before(word, attribute + " ");
        Some(())
    }

    fn predicate(&mut self) -> Option<()> {
        self.single_type()?;
        self.eat_colon()?;
        self.bounds().map(drop)
    }

    fn data_type(&mut self) -> Option<()> {
        let word = self.declared_name()?;
        if self.is("(") {
            self.arguments(Self::field)?;
        }
        self.where_clause(word)?;
        let member: Member<'t> =
            if self.tokens[word].text == "enum" { Self::variant } else { Self::field };
        self.braces(member, Separator::AsTyped);
        Some(())
    }

    /// `name: T`, or the `T` of a tuple struct.
    fn field(&mut self) -> Option<Phrase> {
        self.modifiers()?;
        let first = self.ty()?;
        self.annotation().map(|()| first)
    }

    fn variant(&mut self) -> Option<Phrase> {
        let first = self.name()?;
        if self.is("(") {
            self.arguments(Self::field)?;
        }
        self.braces(Self::field, Separator::AsTyped);
        if self.eat("=").is_some() {
            let value = self.expression()?;
            self.as_operand(value);
        }
        // No separator may be missing behind a variant's fields.
        self.is_at_end_of_item().then_some(Phrase::tight(first))
    }

    fn trait_or_alias(&mut self) -> Option<()> {
        let word = self.declared_name()?;
        if let Some(colon) = self.eat_colon()
            && self
                .attempt(|this| (!this.is_any(&["{", "where"])).then(|| this.bounds())?)
                .is_none()
        {
            self.slip(colon..colon + 1, "no bound follows this `:`", "remove it");
            self.replace(colon, "");
        }
        self.where_clause(word)?;
        if self.eat("=").is_some() {
            self.ty()?;
            return self.where_clause(word);
        }
        self.block();
        Some(())
    }

    fn implementation(&mut self) -> Option<()> {
        let word = self.bump();
        let has_bang = self.is("!") && self.touches(self.at);
        if self.is("<") && !self.is_qualified_path() || has_bang {
            self.generics_of_impl(word)?;
        }
        let first = self.at;
        self.subject(Self::ty)?;
        if first > word + 1 && self.gap(first).contains('\n') {
            self.set_gap(first, " ");
        }
        if self.eat("for").is_some() {
            self.particle(Self::ty)?;
        }
        self.where_clause(word)?;
        self.block().map(drop)
    }

    fn is_qualified_path(&self) -> bool {
        self.ahead(2).text == "as"
    }

    /// The `<T>`, `!T` or `!(T: Clone)` behind the `impl` at `word`.
    fn generics_of_impl(&mut self, word: usize) -> Option<()> {
        let first = self.at;
        let is_in_brackets = self.is_any(&["<", "!("]);
        self.at += if self.is("!(") { 2 } else { 1 };
        let (inner, mark) = (self.at, self.log.mark());
        if self.is_at(first, "<") {
            self.until_angle(Self::generic_argument)?;
        } else if is_in_brackets {
            self.at = self.tokens[first + 1].last;
        } else {
            self.name()?;
        }
        let attribute =
            format!("@[generic({})]", self.take_text(inner, mark).trim_end_matches(','));
        self.at += usize::from(is_in_brackets);
        let help = format!("write `{attribute}` in front");
        self.slip(first..self.at, "the generics of an `impl` go into an attribute", help);
        self.remove(first..self.at);
        self.put_before(word, attribute + " ");
        Some(())
    }

    fn use_tree(&mut self) -> Option<Phrase> {
        let first = self.at;
        self.eat("::");
        loop {
            if self.is("{") {
                self.list(Self::use_tree)?;
                break;
            }
            if self.is("*") {
                self.slip(self.at..self.at + 1, "in LES, a glob is written `@*`", "write `@*`");
                self.put_before(self.at, "@");
                self.bump();
                break;
            }
            self.name()?;
            if self.eat("::").is_none() {
                break;
            }
        }
        if self.is_any(&["as", "`as`"]) {
            self.as_operator();
            self.name()?;
        }
        Some(if self.at == first + 1 { Phrase::particle(first) } else { Phrase::tight(first) })
    }
}
