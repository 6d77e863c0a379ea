//! Paths, with their generic arguments.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::reader::{Read, Reader};
use super::tokens::Kind;
use super::types::Plus;

/// Where a path stands, which decides how its generic arguments are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PathIn {
    /// `a::<T>`
    Value,
    /// `a<T>` and `Fn(T) -> R`
    Type,
    /// It has none.
    Module,
}

impl<'a> Reader<'a, '_> {
    #[inline]
    pub(super) fn path(&mut self, within: PathIn) -> Read<Node<'a>> {
        let first = self.at;
        if !self.kind().is_segment() {
            let start = self.path_start(within)?;
            return self.rest_of_path(first, start, within);
        }
        let mut name = self.word();
        if within == PathIn::Type || self.kind() == Kind::ColonColon {
            name = name.add_style(Style::TYPE_NAME);
        } else {
            return Ok(name);
        }
        self.rest_of_path(first, name, within)
    }

    /// `::name`, `<T as Trait>`, `$crate`, or a form of ours.
    fn path_start(&mut self, within: PathIn) -> Read<Node<'a>> {
        let first = self.at;
        match (self.kind(), self.ahead(1)) {
            (Kind::ColonColon, _) => {
                let (colons, name) = (self.keyword(Sym::ColonColon), self.segment()?);
                Ok(self.operation(first, colons, &[name]))
            }
            (Kind::Lt | Kind::Shl, _) if within != PathIn::Module => {
                let open = self.bump_one();
                let ty = self.ty()?;
                let word = self.eat_keyword(Kind::As, Sym::As);
                let of_trait =
                    word.map(|_| self.nested(|this| this.path(PathIn::Type))).transpose()?;
                self.expect_one(b'>', "`>`")?;
                if self.kind() != Kind::ColonColon {
                    return self.expected("`::`");
                }
                Ok(match word.zip(of_trait) {
                    Some((word, of_trait)) => self.form(first, word, &[ty, of_trait]),
                    None => self.form(first, Sym::CoreType.at(open), &[ty]),
                })
            }
            (Kind::Dollar, Kind::Crate) => Ok(self.path_crate()),
            _ if within == PathIn::Type => self.made_name("a type"),
            _ => self.made_name("an expression"),
        }
    }

    /// `$crate`, which a `macro_rules!` macro has left.
    pub(super) fn path_crate(&mut self) -> Node<'a> {
        self.at += 2;
        let name = self.builder.unreserved(self.builder.name("$crate"));
        Node::from_name(name).with_span(self.span_from(self.at - 2))
    }

    #[inline]
    pub(super) fn segment(&mut self) -> Read<Node<'a>> {
        if self.kind().is_segment() { Ok(self.word()) } else { self.made_name("a name") }
    }

    fn rest_of_path(&mut self, first: usize, mut path: Node<'a>, within: PathIn) -> Read<Node<'a>> {
        let is_type = within == PathIn::Type;
        loop {
            let is_bare = !matches!(path.head(), Sym::Of | Sym::CoreGeneric);
            path = match (self.kind(), self.ahead(2)) {
                (Kind::Lt | Kind::Shl, _) if is_type && is_bare => {
                    self.generic_arguments(first, path)?
                }
                (Kind::OpenParen, _) if is_type => return self.function_sugar(first, path),
                (Kind::ColonColon, Kind::OpenParen) if is_type => {
                    self.at += 2;
                    return self.function_sugar(first, path);
                }
                (Kind::ColonColon, Kind::Lt | Kind::Shl) if within != PathIn::Module => {
                    self.at += 2;
                    let generic = self.generic_arguments(first, path)?;
                    if is_type { self.uncalled(generic) } else { generic }
                }
                (Kind::ColonColon, _) => {
                    let (colons, name) = (self.keyword(Sym::ColonColon), self.segment()?);
                    self.operation(first, colons, &[path, name])
                }
                _ => return Ok(path),
            };
        }
    }

    /// `Fn(A) -> B`, or a call of one of our macros where a type stands.
    fn function_sugar(&mut self, first: usize, path: Node<'a>) -> Read<Node<'a>> {
        let call = self.call(first, path, Self::named_type)?;
        self.with_result(first, call, Plus::Ends)
    }

    /// `function -> result`, if an arrow is next.
    pub(super) fn with_result(
        &mut self,
        first: usize,
        function: Node<'a>,
        plus: Plus,
    ) -> Read<Node<'a>> {
        let Some(arrow) = self.eat_keyword(Kind::Arrow, Sym::Arrow) else { return Ok(function) };
        let result = self.ty_with(plus)?;
        Ok(self.operation(first, arrow, &[function, result]))
    }

    /// `<arguments>` behind `path`, which starts at the token `first`.
    pub(super) fn generic_arguments(&mut self, first: usize, path: Node<'a>) -> Read<Node<'a>> {
        self.generic_list(first, path, Self::generic_argument)
    }

    /// A type, a lifetime, a constant, `Name = T` or `Name: bounds`.
    fn generic_argument(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let left = match self.kind() {
            Kind::Lifetime if self.ahead(1) != Kind::Plus => return Ok(self.lifetime()),
            _ => self.type_or_constant()?,
        };
        if self.kind() == Kind::Colon {
            let colon = self.keyword(Sym::Colon);
            return Ok(match self.bounds(Plus::Continues)? {
                Some(bounds) => self.operation(start.at, colon, &[left, bounds]),
                None => self.raw_since(start),
            });
        }
        let value = self.clause(b'=', Self::type_or_constant)?;
        Ok(self.declaration(left, None, value))
    }

    /// A type, a literal or a block.
    pub(super) fn type_or_constant(&mut self) -> Read<Node<'a>> {
        match self.kind() {
            Kind::OpenBrace => self.block(),
            Kind::Minus => self.negative_literal(),
            kind if kind.is_literal() => self.literal(),
            _ => self.ty(),
        }
    }
}
