//! Structs, unions and enums.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::items::Declared;
use super::lists::Elements;
use super::reader::{Read, Reader};
use super::tokens::Kind;

impl<'a> Reader<'a, '_> {
    /// `struct P {…}`, `struct M(f64);`, `struct Unit;` and `union U {…}`
    pub(super) fn structure(&mut self, word: Sym) -> Read<Declared<'a>> {
        let (first, word) = (self.at, self.keyword(word));
        let mut name = self.generic_name(Style::TYPE_NAME)?;
        let is_tuple = self.kind() == Kind::OpenParen;
        if is_tuple {
            let start = self.bracketed(Self::tuple_field)?;
            name = self.pop_call(first + 1, name, start, Style::CALL);
        }
        let clause = self.where_clause()?;
        if self.kind() == Kind::OpenBrace && !is_tuple {
            let fields = self.braced_list(Elements::of(Self::named_field))?;
            return Ok(Declared::with_clause(self.phrase(first, word, &[name, fields]), clause));
        }
        let node = self.phrase(first, word, &[name]);
        if is_tuple {
            self.semicolon()?
        } else {
            self.expect(Kind::Semicolon, "`{`, `(` or `;`").map(drop)?
        }
        Ok(Declared::with_clause(node, clause))
    }

    pub(super) fn enumeration(&mut self) -> Read<Declared<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Enum));
        let (name, clause) = (self.generic_name(Style::TYPE_NAME)?, self.where_clause()?);
        let variants = self.braced_list(Elements::of(Self::variant))?;
        Ok(Declared::with_clause(self.phrase(first, word, &[name, variants]), clause))
    }

    /// Pushes attributes and any visibility, and gives the index of the first.
    fn attributes_and_visibility(&mut self) -> Read<usize> {
        let attributes = self.outer_attributes()?;
        let visibility = self.visibility()?;
        self.items.extend(visibility);
        Ok(attributes)
    }

    /// `pub name: T`
    pub(super) fn named_field(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let attributes = self.attributes_and_visibility()?;
        let mut is_stable = self.eat(Kind::Unsafe).is_none();
        let name = self.name_or_underscore()?;
        if self.kind() == Kind::Colon
            && (self.ahead(1) == Kind::Struct || self.word_is(1, "union"))
            && self.ahead(2) == Kind::OpenBrace
        {
            self.at = self.behind(self.at + 2);
            return Ok(self.raw_since(start));
        }
        let ty = self.clause(b':', Self::ty)?;
        if ty.is_none() && name.head() != Sym::Dollar {
            return self.expected("`:` and a type");
        }
        is_stable &= self.clause(b'=', Self::expr)?.is_none();
        if !is_stable {
            return Ok(self.raw_since(start));
        }
        Ok(self.pop_attributes(self.declaration(name, ty, None), attributes))
    }

    /// `pub T`
    pub(super) fn tuple_field(&mut self) -> Read<Node<'a>> {
        let attributes = self.attributes_and_visibility()?;
        let next = self.behind_value(self.at).map(|end| self.tokens[end].kind);
        if next.is_some_and(|next| next.is_word() || next == Kind::Dollar) {
            let visibility = self.name()?;
            self.items.push(visibility);
        }
        let ty = self.ty()?;
        Ok(self.pop_attributes(ty, attributes))
    }

    /// `Name`, `Name(types)` or `Name(field: type)`, with any `= discriminant`.
    pub(super) fn variant(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let attributes = self.outer_attributes()?;
        let is_stable = self.visibility()?.is_none();
        let (first, name) = (self.at, self.name()?);
        let variant = match (self.kind(), self.ahead(1)) {
            (Kind::OpenParen, _) => {
                let fields = self.bracketed(Self::tuple_field)?;
                self.pop_call(first, name, fields, Style::CALL)
            }
            (Kind::OpenBrace, _) => {
                let block = self.braced_list(Elements::of(Self::named_field))?;
                if block.args().iter().any(|field| field.head() == Sym::Colon) {
                    self.form(first, name, block.args())
                } else {
                    self.phrase(first, name, &[block])
                }
            }
            _ => name,
        };
        let discriminant = self.clause(b'=', Self::expr)?;
        if !is_stable {
            return Ok(self.raw_since(start));
        }
        Ok(self.pop_attributes(self.declaration(variant, None, discriminant), attributes))
    }
}
