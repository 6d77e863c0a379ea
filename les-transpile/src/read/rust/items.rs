//! Items: what starts one, its keywords, and those that hold other items.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::blocks::Holds;
use super::errors::Why;
use super::reader::{Checkpoint, Read, Reader};
use super::tokens::Kind;
use super::types::Plus;

/// An item without its attributes and modifiers.
pub(super) enum Declared<'a> {
    /// With the `generic(…)` and `where(…)` that are attributes of it.
    Tree(Node<'a>, [Option<Node<'a>>; 2]),
    /// Only nightly Rust has it, and it stays text.
    Nightly,
}

impl<'a> Declared<'a> {
    pub(super) fn plain(node: Node<'a>) -> Self {
        Declared::Tree(node, [None, None])
    }

    pub(super) fn with_clause(node: Node<'a>, clause: Option<Node<'a>>) -> Self {
        Declared::Tree(node, [None, clause])
    }
}

impl<'a> Reader<'a, '_> {
    /// Whether an item that is no macro call starts here, behind its attributes.
    #[inline]
    pub(super) fn starts_item(&self, holds: Holds) -> bool {
        use Kind::*;
        let is_closure = |next| matches!(next, Or | OrOr | Move);
        match (self.kind(), self.ahead(1)) {
            (
                Pub | Fn | Struct | Enum | Trait | Type | Mod | Use | Impl | Extern | Macro | Final,
                _,
            ) => true,
            (Const | Static, Async) if is_closure(self.ahead(2)) => false,
            (Const, next) => !is_closure(next) && next != OpenBrace && next != Static,
            (Static, next) => !is_closure(next),
            (Unsafe, Dollar) => holds == Holds::Items,
            (Unsafe, next) => next != OpenBrace,
            (Async, next) => matches!(next, Fn | Unsafe | Extern) || self.word_is(1, "safe"),
            (Name, Not) => !self.ahead(2).opens(),
            (Name, next) if next.is_word() || next == Dollar => {
                self.starts_union() || self.contextual_modifier().is_some()
            }
            (Dollar, _) => self.is_at_captured_visibility(),
            _ => false,
        }
    }

    fn starts_union(&self) -> bool {
        self.word_is(0, "union") && (self.ahead(1).is_name() || self.ahead(1) == Kind::Dollar)
    }

    /// The tree's name for the next word, if that is a keyword only before an item.
    fn contextual_modifier(&self) -> Option<&'static str> {
        use Kind::*;
        match (self.text_of(self.at), self.ahead(1)) {
            ("default", Fn | Const | Async | Unsafe | Extern | Type | Impl) => Some("#default"),
            ("default", _) if self.word_is(1, "safe") => Some("#default"),
            ("safe", Fn | Static | Extern) => Some("#safe"),
            ("auto", Trait) => Some("#auto"),
            _ => None,
        }
    }

    /// An item with its `;`. It started at `start`, and its attributes are pushed from `attributes` on.
    pub(super) fn item(&mut self, start: Checkpoint, attributes: usize) -> Read<Node<'a>> {
        let modifiers = self.items.len();
        let visibility = self.visibility()?;
        self.items.extend(visibility);
        let is_stable = self.push_modifiers()?;
        match self.declaration_with_keyword()? {
            Declared::Tree(node, clauses) if is_stable => {
                self.items.splice(modifiers..modifiers, clauses.into_iter().flatten());
                Ok(self.pop_attributes(node, attributes))
            }
            _ => Ok(self.raw_since(start)),
        }
    }

    /// Pushes `const`, `unsafe` and their like, and tells whether stable Rust has them all.
    pub(super) fn push_modifiers(&mut self) -> Read<bool> {
        use Kind::*;
        let (start, mut is_stable) = (self.items.len(), true);
        loop {
            match (self.kind(), self.ahead(1)) {
                (Const, Fn | Unsafe | Extern) => self.push_modifier(Const),
                (Const, Async) if self.ahead(2) != Colon => self.push_modifier(Const),
                (Const, _) if self.word_is(1, "safe") && self.ahead(2) != Colon => {
                    self.push_modifier(Const)
                }
                (Const, Trait | Impl) | (Final, _) => (self.at, is_stable) = (self.at + 1, false),
                (Const, _) if self.word_is(1, "auto") && self.ahead(2) == Trait => {
                    (self.at, is_stable) = (self.at + 1, false)
                }
                (Impl, OpenParen) if self.restricts_a_trait() => {
                    (self.at, is_stable) = (self.behind(self.at + 1), false)
                }
                (kind @ (Async | Unsafe), _) => self.push_modifier(kind),
                (Extern, Fn) => self.push_abi()?,
                (Extern, Quoted) if self.ahead(2) == Fn => self.push_abi()?,
                (Extern, Dollar) if self.ahead(3) == Fn => self.push_abi()?,
                (Name, _) => match self.contextual_modifier() {
                    Some(word) => {
                        let word = self.builder.id(word).with_span(self.bump_one());
                        self.items.push(word);
                    }
                    None => break,
                },
                _ => break,
            }
        }
        let has_constant = self.items[start..].iter().any(|word| word.sym() == Sym::Const);
        Ok(is_stable && (!has_constant || self.kind() == Fn))
    }

    /// `impl(crate) trait`
    fn restricts_a_trait(&self) -> bool {
        let next = self.behind(self.at + 1);
        matches!(self.tokens[next].kind, Kind::Const | Kind::Unsafe | Kind::Trait)
            || self.text_of(next) == "auto"
    }

    fn declaration_with_keyword(&mut self) -> Read<Declared<'a>> {
        match self.kind() {
            Kind::Fn => self.function(),
            Kind::Struct => self.structure(Sym::Struct),
            Kind::Enum => self.enumeration(),
            Kind::Impl => self.implementation(),
            Kind::Trait => self.trait_item(),
            Kind::Use => self.import(),
            Kind::Const | Kind::Static => self.constant(),
            Kind::Type => self.alias(),
            Kind::Mod => self.module(),
            Kind::Extern if self.ahead(1) == Kind::Crate => self.extern_crate(),
            Kind::Extern => self.foreign_block(),
            Kind::Macro => self.nightly_macro(),
            Kind::Name if self.starts_union() => self.structure(Sym::Union),
            Kind::Name if self.ahead(1) == Kind::Not => self.macro_definition(),
            _ => self.expected("an item"),
        }
    }

    /// Passes the `;` that ends an item.
    pub(super) fn semicolon(&mut self) -> Read<()> {
        if self.eat(Kind::Semicolon).is_some() { Ok(()) } else { self.fail(Why::NoSemicolon) }
    }

    /// `const NAME: T = value;` and `static mut NAME: T = value;`
    fn constant(&mut self) -> Read<Declared<'a>> {
        let (first, word) = (self.at, self.word());
        let name = self.maybe_mut(Self::name_or_underscore)?;
        let has_generics = self.starts_with(b'<');
        if has_generics {
            self.generic_list(first, name, Self::generic_parameter)?;
        }
        let (ty, value) = (self.clause(b':', Self::ty)?, self.clause(b'=', Self::expr)?);
        if ty.is_none() && (word.sym() == Sym::Const || value.is_none()) {
            self.at = first + 2;
            return self.expected("`:` and a type");
        }
        let node = self.phrase(first, word, &[self.declaration(name, ty, value)]);
        let has_clause = self.kind() == Kind::Where;
        self.where_clause()?;
        self.semicolon()?;
        let is_stable = ty.is_some() && !has_generics && !has_clause;
        Ok(if is_stable { Declared::plain(node) } else { Declared::Nightly })
    }

    /// `type Name<T>: bounds = T where …;`
    fn alias(&mut self) -> Read<Declared<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Type));
        let (name, bounds) = (self.generic_name(Style::TYPE_NAME)?, self.bounds_clause()?);
        let early = self.where_clause()?;
        let ty = self.clause(b'=', Self::ty)?;
        let late = self.where_clause()?;
        let node = self.phrase(first, word, &[self.declaration(name, bounds, ty)]);
        self.semicolon()?;
        Ok(match (early, late) {
            (Some(_), Some(_)) => Declared::Nightly,
            (Some(early), None) if ty.is_some() => {
                let marker = Sym::CoreWhereFirst.at(early.span().at_start());
                Declared::Tree(node, [Some(marker), Some(early)])
            }
            _ => Declared::with_clause(node, early.or(late)),
        })
    }

    fn module(&mut self) -> Read<Declared<'a>> {
        let (first, word, name) = (self.at, self.keyword(Sym::Mod), self.name()?);
        if self.kind() == Kind::OpenBrace {
            let body = self.braces(Holds::Items)?;
            return Ok(Declared::plain(self.phrase(first, word, &[name, body])));
        }
        let node = self.phrase(first, word, &[name]);
        self.expect(Kind::Semicolon, "`;` or `{`")?;
        Ok(Declared::plain(node))
    }

    /// `extern "C" {…}`
    fn foreign_block(&mut self) -> Read<Declared<'a>> {
        let (first, start, word) = (self.at, self.items.len(), self.keyword(Sym::Extern));
        let abi = self.abi_name()?;
        self.items.extend(abi);
        let body = self.braces(Holds::Items)?;
        self.items.push(body);
        Ok(Declared::plain(self.pop_call(first, word, start, Style::SUPER)))
    }

    /// `trait Name<T>: bounds where … {…}`
    fn trait_item(&mut self) -> Read<Declared<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Trait));
        let (name, bounds) = (self.generic_name(Style::TYPE_NAME)?, self.bounds_clause()?);
        if self.eat_one(b'=').is_some() {
            self.bounds(Plus::Continues)?;
            self.where_clause()?;
            return self.semicolon().map(|()| Declared::Nightly);
        }
        let (clause, body) = (self.where_clause()?, self.braces(Holds::Items)?);
        let node = self.phrase(first, word, &[self.declaration(name, bounds, None), body]);
        Ok(Declared::with_clause(node, clause))
    }

    /// `impl<T> Trait for Type where … {…}`
    fn implementation(&mut self) -> Read<Declared<'a>> {
        let (first, start, word) = (self.at, self.items.len(), self.keyword(Sym::Impl));
        let mut generics = None;
        if self.starts_generics(0) {
            let (open, head) = (self.at, Sym::Generic.at(self.here()));
            if self.angled(Self::generic_parameter)? < self.items.len() {
                // This macro gives the attribute itself, and that of the `where` clause.
                generics = if matches!(self.items[start..], [only] if only.calls("#genericsOf")) {
                    self.items.pop()
                } else {
                    Some(self.pop_call(open, head, start, Style::CALL.and(Style::ENDS_LINE)))
                };
            }
        }
        let before_qualifier = self.at;
        self.eat(Kind::Question);
        self.eat(Kind::Const);
        let mut is_stable = self.at == before_qualifier;
        let is_negative =
            self.kind() == Kind::Not && !matches!(self.ahead(1), Kind::OpenBrace | Kind::Where);
        let (sign_at, sign) = (self.at, is_negative.then(|| self.keyword(Sym::Not)));
        let mut subject = self.ty()?;
        if let Some(for_word) = self.eat_keyword(Kind::For, Sym::For) {
            is_stable &= can_be_a_trait(subject);
            if let Some(sign) = sign {
                subject = self.builder.call(sign, &[subject]).with_style(Style::OPERATOR);
                subject = subject
                    .with_span(self.span(self.tokens[sign_at].start, self.tokens[self.at - 2].end));
            }
            self.items.extend([subject, for_word]);
            is_stable &= self.kind() != Kind::DotDot;
            subject =
                if self.kind() == Kind::DotDot { self.keyword(Sym::Rest) } else { self.ty()? };
        } else {
            is_stable &= sign.is_none();
        }
        self.items.push(subject);
        let (clause, body) = (self.where_clause()?, self.braces(Holds::Items)?);
        self.items.push(body);
        let node = self.pop_call(first, word, start, Style::SUPER);
        Ok(if is_stable { Declared::Tree(node, [generics, clause]) } else { Declared::Nightly })
    }

    /// `macro name(…) {…}`
    fn nightly_macro(&mut self) -> Read<Declared<'a>> {
        self.at += 1;
        self.name()?;
        if self.kind() == Kind::OpenParen {
            self.at = self.behind(self.at);
        }
        self.pass_group(Kind::OpenBrace, "`{`").map(|()| Declared::Nightly)
    }
}

fn can_be_a_trait(ty: Node<'_>) -> bool {
    use Sym::*;
    !matches!(ty.head(), BitAnd | Mul | Array | Tuple | Dyn | Impl | CoreBareDyn | CoreMacro)
}
