//! The operands that no suffix or operator makes.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::exprs::Structs;
use super::lists::{Elements, End};
use super::paths::PathIn;
use super::reader::{Read, Reader, Rule};
use super::tokens::{Kind, Token};

impl<'a, 't> Reader<'a, 't> {
    pub(super) fn primary(&mut self, structs: Structs) -> Read<Node<'a>> {
        use Kind::*;
        match (self.kind(), self.ahead(1)) {
            (Name, Pound) if self.word_is(0, "builtin") => self.builtin(),
            (Name, OpenBrace) if self.starts_quote() => self.quote(),
            (Name | SelfValue | SelfType | Crate | Super, _) => self.path_expr(structs),
            (Integer | Float | Quoted | True | False, _) => self.literal(),
            (OpenParen, _) => self.parens_or_tuple(Self::expr),
            (OpenBracket, _) => self.array(),
            (Or | OrOr | Move | Static, _) | (Async, Or | OrOr) => self.closure(structs),
            (Async, Move) if !matches!(self.ahead(2), OpenBrace | Dollar) => self.closure(structs),
            (Const, next) if next != OpenBrace && next != Dollar => self.closure(structs),
            (For, Lt) if self.starts_generics(1) => self.closure(structs),
            (Async, OpenBrace | Move | Dollar) => self.async_block(),
            (Try, OpenBrace) => self.nightly_keyword(|this| this.block().map(drop)),
            (Async | Await | Dyn | Try | ColonColon | Lt | Shl | Dollar | Pound, _) => {
                self.path_expr(structs)
            }
            (Underscore, _) => Ok(self.word()),
            (Let, _) => self.let_test(structs),
            (Return | Break | Continue, _) => self.jump(structs),
            (Become | Yield, _) => self.nightly_keyword(|this| {
                if this.starts_expr(Structs::Allowed) { this.expr().map(drop) } else { Ok(()) }
            }),
            (Dot, _) if self.within.attribute => {
                let (first, dot) = (self.at, self.keyword(Sym::Dot));
                let name = self.field_name()?;
                Ok(self.operation(first, dot, &[name]))
            }
            // As an operand, a label would read as a field's name.
            (Lifetime, Colon) => self.block_like().map(|labeled| self.set_apart(labeled)),
            _ => self.block_like(),
        }
    }

    /// A keyword of nightly Rust and what `rest` passes, as text.
    fn nightly_keyword(&mut self, rest: fn(&mut Self) -> Read<()>) -> Read<Node<'a>> {
        let start = self.checkpoint();
        self.at += 1;
        rest(self)?;
        Ok(self.raw_since(start))
    }

    /// `builtin # name(…)`
    pub(super) fn builtin(&mut self) -> Read<Node<'a>> {
        self.nightly_keyword(|this| {
            this.at += 1;
            this.name()?;
            this.pass_group(Kind::OpenParen, "`(`")
        })
    }

    /// Passes a bracket of this kind and all that it holds.
    pub(super) fn pass_group(&mut self, kind: Kind, wanted: &'static str) -> Read<()> {
        if self.kind() != kind {
            return self.expected(wanted);
        }
        self.at = self.behind(self.at);
        Ok(())
    }

    /// A path, and the macro call, struct or call that it may start.
    fn path_expr(&mut self, structs: Structs) -> Read<Node<'a>> {
        let first = self.at;
        let path = self.path(PathIn::Value)?;
        match self.kind() {
            Kind::OpenParen => self.call(first, path, Self::expr),
            Kind::Not if self.ahead(1).opens() => self.macro_call(first, path),
            Kind::OpenBrace if structs == Structs::Allowed => {
                self.construct(first, path, Self::field_value)
            }
            _ => Ok(self.uncalled(path)),
        }
    }

    /// A path as a value or a pattern, where `name!(T)` would be a macro.
    #[inline]
    pub(super) fn uncalled(&self, path: Node<'a>) -> Node<'a> {
        if path.head() != Sym::Of {
            return path;
        }
        let generic = self.builder.call(Sym::CoreGeneric.at(path.span().at_start()), path.args());
        generic.with_span(path.span()).with_style(Style::CALL)
    }

    /// `[a, b]` and `[item; length]`
    fn array(&mut self) -> Read<Node<'a>> {
        self.refuse_paste_brackets()?;
        let open = self.at;
        self.at += 1;
        let start = self.array_items()?;
        self.close()?;
        Ok(self.pop_brackets(open, Sym::Array, start))
    }

    /// Pushes `a, b`, or `item; length` as `item: length`.
    pub(super) fn array_items(&mut self) -> Read<usize> {
        let mut at = self.at;
        while !matches!(self.tokens[at].kind, Kind::Close | Kind::Semicolon) {
            at = self.behind(at);
        }
        let binds = |pair: &[Token]| pair[0].kind == Kind::Dollar && pair[1].kind == Kind::Let;
        if self.tokens[at].kind == Kind::Close || self.has_at_top(at, binds) {
            return self.elements(End::Bracket, Elements::of(Self::expr));
        }
        let (first, item) = (self.at, self.expr()?);
        let colon = Sym::Colon.at(self.expect(Kind::Semicolon, "`;`")?);
        let length = self.expr()?;
        self.items.push(self.operation(first, colon, &[item, length]));
        Ok(self.items.len() - 1)
    }

    /// Whether `test` holds for two neighbours that no bracket holds, before the token `end`.
    fn has_at_top(&self, end: usize, test: impl Fn(&[Token]) -> bool) -> bool {
        let starts = std::iter::successors(Some(self.at), |&at| Some(self.behind(at)));
        starts.take_while(|&at| at < end).any(|at| test(&self.tokens[at..at + 2]))
    }

    /// `Path(fields)`, or `#construct(Path, …)` where no field has a name to show what it is.
    pub(super) fn construct(
        &mut self,
        first: usize,
        path: Node<'a>,
        field: Rule<'a, 't>,
    ) -> Read<Node<'a>> {
        self.items.push(path);
        let start = self.bracketed(field)?;
        if self.items[start..].iter().any(|field| field.head() == Sym::Colon) {
            let call = self.pop_call(first, path, start, Style::CALL);
            self.items.pop();
            return Ok(call);
        }
        Ok(self.pop_call(
            first,
            Sym::CoreConstruct.at(path.span().at_start()),
            start - 1,
            Style::CALL,
        ))
    }

    /// `name: value`, `name`, `..base` or `..`
    fn field_value(&mut self) -> Read<Node<'a>> {
        let attributes = self.outer_attributes()?;
        let first = self.at;
        let field = if let Some(dots) = self.eat(Kind::DotDot) {
            if self.kind() == Kind::Close {
                Sym::Rest.at(dots)
            } else {
                let base = self.expr()?;
                self.operation(first, Sym::DotDot.at(dots), &[base])
            }
        } else {
            let name = self.field_name()?;
            match self.clause(b':', Self::expr)? {
                Some(value) => self.spelled_out_field(first, name, value),
                None => self.shorthand_field(name, name)?,
            }
        };
        Ok(self.pop_attributes(field, attributes))
    }

    /// `name: value`. The back end shortens `x: x`, but not `x: (x)`.
    pub(super) fn spelled_out_field(
        &self,
        first: usize,
        name: Node<'a>,
        value: super::nodes::Clause<'a>,
    ) -> Node<'a> {
        let mut bound = value.node;
        while let (Sym::Mut | Sym::Ref, &[inner]) = (bound.head(), bound.args()) {
            bound = inner;
        }
        let repeats_name = bound.as_id().is_some() && bound.as_id() == name.as_id();
        let node = if repeats_name { self.set_apart(value.node) } else { value.node };
        self.operation(first, Sym::Colon.at(value.mark), &[name, node])
    }

    /// `name: value` for a field that is written as `value` alone. A capture stands for a whole field.
    pub(super) fn shorthand_field(&mut self, name: Node<'a>, value: Node<'a>) -> Read<Node<'a>> {
        if name.as_literal().is_some() {
            return self.expected("`:`");
        }
        if value.head() == Sym::Dollar {
            return Ok(value);
        }
        let field = self.builder.call(Sym::Colon.at(name.span().at_end()), &[name, value]);
        Ok(field.with_span(value.span()).with_style(Style::OPERATOR))
    }
}
