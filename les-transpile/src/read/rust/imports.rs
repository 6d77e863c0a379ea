//! `use` and `extern crate`.

use les_core::Node;
use les_core::internal::Sym;

use super::items::Declared;
use super::lists::Elements;
use super::reader::{Read, Reader};
use super::tokens::Kind;

impl<'a> Reader<'a, '_> {
    pub(super) fn import(&mut self) -> Read<Declared<'a>> {
        let (first, word, tree) = (self.at, self.keyword(Sym::Use), self.use_tree()?);
        let node = self.phrase(first, word, &[tree]);
        self.semicolon()?;
        Ok(Declared::plain(node))
    }

    /// `extern crate name as other;`
    pub(super) fn extern_crate(&mut self) -> Read<Declared<'a>> {
        let (first, word, of_crate) =
            (self.at, self.keyword(Sym::Extern), self.keyword(Sym::Crate));
        let name = self.segment()?;
        let tree = self.maybe_renamed(first + 2, name)?;
        let node = self.phrase(first, word, &[of_crate, tree]);
        self.semicolon()?;
        Ok(Declared::plain(node))
    }

    /// `a::b as c`, `a::*` and `a::{…}`, grouped from the left. A first `::` takes all the rest.
    pub(super) fn use_tree(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        if let Some(colons) = self.eat_keyword(Kind::ColonColon, Sym::ColonColon) {
            let tree = self.nested(Self::use_tree)?;
            return Ok(self.operation(first, colons, &[tree]));
        }
        let mut parent = None;
        loop {
            let kind = self.kind();
            let child = match kind {
                Kind::Star => self.keyword(Sym::Glob),
                Kind::OpenBrace => self.braced_list(Elements::of(Self::use_tree))?,
                Kind::Dollar if self.ahead(1) == Kind::Crate => self.path_crate(),
                _ => self.segment()?,
            };
            let tree = parent
                .map_or(child, |(left, colons)| self.operation(first, colons, &[left, child]));
            if matches!(kind, Kind::Star | Kind::OpenBrace) {
                return Ok(tree);
            }
            match self.eat_keyword(Kind::ColonColon, Sym::ColonColon) {
                Some(colons) => parent = Some((tree, colons)),
                None => return self.maybe_renamed(first, tree),
            }
        }
    }

    fn maybe_renamed(&mut self, first: usize, original: Node<'a>) -> Read<Node<'a>> {
        let Some(word) = self.eat_keyword(Kind::As, Sym::As) else { return Ok(original) };
        let name = self.name_or_underscore()?;
        Ok(self.operation(first, word, &[original, name]))
    }
}
