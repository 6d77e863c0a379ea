//! Calls of Rust's macros. What reads as Rust in their arguments becomes trees, and the rest stays text.
//!
//! A call that holds none of our forms is [`as_read`](les_core::Builder::as_read). For as long as no
//! rule changes it, it is written from its text.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::items::Declared;
use super::lists::{Elements, End};
use super::reader::{Read, Reader, Within};
use super::standard_macros::is_standard;
use super::tokens::Kind;

impl<'a> Reader<'a, '_> {
    /// `!` and a group, behind `path`, which starts at the token `first`.
    pub(super) fn macro_call(&mut self, first: usize, path: Node<'a>) -> Read<Node<'a>> {
        self.at += 1;
        if !self.kind().opens() {
            return self.expected("`(`, `[` or `{`");
        }
        let bytes = self.tokens[self.at].start..self.tokens[self.behind(self.at) - 1].end;
        let earlier = self.take_comments_outside(bytes);
        let forms = self.forms_read;
        let call = self.once(&mut |this| this.nested(|this| this.macro_body(first, path)))?;
        let has_forms = self.forms_read > forms
            || !self.tokens[first].kind.is_word() && path.head() != Sym::ColonColon;
        Ok(self.with_leading(if has_forms { call } else { self.builder.as_read(call) }, earlier))
    }

    fn macro_body(&mut self, first: usize, path: Node<'a>) -> Read<Node<'a>> {
        let (open, start) = (self.at, self.items.len());
        let last = path.args_of(Sym::ColonColon).and_then(<[_]>::last).map_or(path, |last| *last);
        let name = last.as_id().map_or("", |name| name.as_str());
        let foreign_macro = self.within.foreign_macro || !is_standard(name);
        self.items.push(path);
        self.at += 1;
        let failure = self.failure.take();
        let brackets = self
            .inside(Within { foreign_macro, ..self.within }, |this| this.macro_arguments(name))?;
        self.failure = failure;
        let inside = self.take_comments(self.tokens[open].start);
        self.at += 1;
        if let Some(kind) = brackets {
            let list = self.pop_brackets(open, kind, start + 1);
            self.items.push(if kind == Sym::Braces { list.add_style(Style::EXACT) } else { list });
        } else if let [only] = self.items[start + 1..]
            && matches!(only.head(), Sym::Array | Sym::Braces)
        {
            // This pair only tells the argument from the macro's own brackets.
            self.items[start + 1] = self.builder.parenthesized(only);
        }
        let style = if brackets.is_some() { Style::OPERATOR } else { Style::CALL };
        let of = Sym::Of.at(self.span_from(open)).add_style(Style::MACRO);
        let call = self.pop_call(first, of, start, style);
        Ok(self.with_inside(call, inside))
    }

    /// Pushes the arguments, and gives the brackets that hold them unless those are round.
    fn macro_arguments(&mut self, name: &str) -> Read<Option<Sym>> {
        let (opening, is_known) = (self.tokens[self.at - 1].kind, is_standard(name));
        let written = match opening {
            Kind::OpenParen => None,
            Kind::OpenBracket => Some(Sym::Array),
            _ => Some(Sym::Braces),
        };
        let mut whole = |read: fn(&mut Self) -> Read<()>| {
            self.attempt(|this| read(this).and_then(|()| this.check_end())).is_some()
        };
        // The standard macros do not care which brackets they get.
        if name == "matches" && whole(Self::match_test) {
            return Ok(None);
        }
        if (name == "vec" || opening == Kind::OpenBracket)
            && whole(|this| this.array_items().map(drop))
        {
            let is_repeat = self.items.last().is_some_and(|last| last.head() == Sym::Colon);
            return Ok(if is_repeat || written.is_some() { Some(Sym::Array) } else { None });
        }
        if opening != Kind::OpenBrace || is_known {
            if whole(Self::expression_arguments)
                || opening == Kind::OpenParen && whole(Self::foreign_binding)
            {
                return Ok(written.filter(|&kind| kind == Sym::Array));
            }
        } else if whole(Self::lone_value) {
            return Ok(written);
        }
        if is_known && self.failure.is_some_and(|failure| failure.rank().0) {
            return Err(super::reader::Stuck);
        }
        self.push_tokens(written != Some(Sym::Braces))?;
        Ok(written)
    }

    fn check_end(&mut self) -> Read<()> {
        if self.kind() == Kind::Close { Ok(()) } else { self.expected("the end of the arguments") }
    }

    fn expression_arguments(&mut self) -> Read<()> {
        self.elements(End::Bracket, Elements::of(Self::macro_argument)).map(drop)
    }

    /// An expression, which is written from its text while its neighbours change.
    pub(super) fn macro_argument(&mut self) -> Read<Node<'a>> {
        let forms = self.forms_read;
        let argument = self.expr()?;
        Ok(if self.forms_read == forms { self.builder.as_read(argument) } else { argument })
    }

    /// The one expression in `name! {…}`.
    fn lone_value(&mut self) -> Read<()> {
        let value = self.macro_argument()?;
        if self.has_comment() {
            return self.expected("no comment");
        }
        self.items.push(value);
        Ok(())
    }

    /// `subject, pattern if guard`
    fn match_test(&mut self) -> Read<()> {
        let subject = self.expr()?;
        self.expect(Kind::Comma, "`,`")?;
        let pattern = self.guarded_pattern()?;
        self.eat(Kind::Comma);
        self.items.extend([subject, pattern]);
        Ok(())
    }

    /// `"library" "abi" fn name(…) -> R`, as macros that bind foreign functions take it.
    fn foreign_binding(&mut self) -> Read<()> {
        let (first, start, head) = (self.at, self.items.len(), Sym::CoreSpaced.at(self.here()));
        while self.kind().is_literal() {
            let literal = self.literal()?;
            self.items.push(literal);
        }
        let (word_at, word) = (self.at, Sym::Fn.at(self.expect(Kind::Fn, "`fn`")?));
        let signature = self.signature()?;
        self.items.push(self.phrase(word_at, word, &[signature]));
        let spaced = self.pop_call(first, head, start, Style::CALL);
        self.items.push(spaced);
        Ok(())
    }

    /// `macro_rules! name {…}`, whose rules stay text.
    pub(super) fn macro_definition(&mut self) -> Read<Declared<'a>> {
        let (first, path) = (self.at, self.word());
        self.at += 1;
        let name = self.name()?;
        let (open, kind) = (self.at, self.kind());
        if !kind.opens() {
            return self.expected("`{`");
        }
        let earlier = self
            .take_comments_outside(self.tokens[open].start..self.tokens[self.behind(open) - 1].end);
        self.at += 1;
        let mut rules = self.macro_rules()?;
        self.at += 1;
        if kind != Kind::OpenBrace {
            self.items.push(rules);
            let brackets = if kind == Kind::OpenParen { Sym::Tuple } else { Sym::Array };
            rules = self.pop_brackets(open, brackets, self.items.len() - 1);
        }
        let node = self.operation(first, Sym::Of.at(self.span_from(open)), &[path, name, rules]);
        if kind != Kind::OpenBrace {
            self.semicolon()?;
        }
        if path.sym() != Sym::MacroRules {
            return Ok(Declared::Nightly);
        }
        Ok(Declared::plain(self.with_leading(node, earlier)))
    }
}
