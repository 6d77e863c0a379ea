//! Types and bounds.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::lists::{Elements, is_several};
use super::paths::PathIn;
use super::reader::{Read, Reader};
use super::tokens::Kind;

/// What a `+` behind a type does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Plus {
    Continues,
    Ends,
}

impl<'a> Reader<'a, '_> {
    #[inline]
    pub(super) fn ty(&mut self) -> Read<Node<'a>> {
        self.ty_with(Plus::Continues)
    }

    #[inline]
    pub(super) fn ty_with(&mut self, plus: Plus) -> Read<Node<'a>> {
        let is_alone =
            matches!(self.ahead(1), Kind::Comma | Kind::Close | Kind::Gt | Kind::Semicolon);
        if self.kind() == Kind::Name && is_alone {
            return Ok(self.word().add_style(Style::TYPE_NAME));
        }
        self.nested(|this| this.compound_type(plus))
    }

    /// A type that ends before any `+`.
    fn single_type(&mut self) -> Read<Node<'a>> {
        self.ty_with(Plus::Ends)
    }

    fn compound_type(&mut self, plus: Plus) -> Read<Node<'a>> {
        use Kind::*;
        let first = self.at;
        let ty = match (self.kind(), self.ahead(1)) {
            (Dyn, Star) => return self.nightly_dyn(plus),
            (Dyn, next) if starts_bound(next) && next != ColonColon => {
                return self.bounded(Sym::Dyn, plus);
            }
            // In edition 2015 this is a path, but nobody names a module `dyn`.
            (Dyn, ColonColon) | (Impl, _) => {
                return self.bounded(if self.kind() == Dyn { Sym::Dyn } else { Sym::Impl }, plus);
            }
            (Name, Pound) if self.word_is(0, "builtin") => return self.builtin(),
            (And | AndAnd, _) => return self.reference(Self::single_type),
            (Star, _) => return self.pointer(),
            (OpenBracket, _) => return self.array_type(),
            (Not | Ne, _) => return Ok(Sym::Never.at(self.bump_one())),
            (Underscore, _) => return Ok(self.word()),
            (Unsafe, Lt) => return self.unsafe_binder(),
            (Fn | Unsafe | Extern, _) => return self.function_pointer(),
            (For, _) if self.binds_a_function() => return self.for_all(Self::function_pointer),
            (For | Question | Lifetime, _) | (OpenParen, Question) => self.bound()?,
            (OpenParen, _) => self.parens_or_tuple(Self::ty)?,
            _ => {
                let path = self.path(PathIn::Type)?;
                if self.kind() == Not && self.ahead(1).opens() {
                    let call = self.macro_call(first, path)?;
                    return Ok(self.wrapped(Sym::CoreMacro, call));
                }
                path
            }
        };
        self.maybe_trait_object(first, ty, plus)
    }

    /// Before edition 2021, a trait object needs no `dyn`.
    fn maybe_trait_object(&mut self, first: usize, mut ty: Node<'a>, plus: Plus) -> Read<Node<'a>> {
        let has_bounds = plus == Plus::Continues && self.kind() == Kind::Plus;
        if !has_bounds && !is_only_a_bound(ty) {
            return Ok(ty);
        }
        if let Some(&[bound]) = ty.args_of(Sym::CoreBareDyn) {
            ty = bound;
        }
        let bounds = self.further_bounds(first, ty, plus)?;
        Ok(self.form(first, Sym::CoreBareDyn.at(bounds.span().at_start()), &[bounds]))
    }

    /// `dyn bounds` and `impl bounds`
    fn bounded(&mut self, word: Sym, plus: Plus) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(word));
        match self.bounds(plus)? {
            Some(bounds) => Ok(self.form(first, word, &[bounds])),
            None => self.expected("a trait"),
        }
    }

    fn nightly_dyn(&mut self, plus: Plus) -> Read<Node<'a>> {
        let start = self.checkpoint();
        self.at += 2;
        self.bounds(plus)?;
        Ok(self.raw_since(start))
    }

    fn unsafe_binder(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        self.at += 1;
        self.angled(Self::generic_parameter)?;
        self.ty()?;
        Ok(self.raw_since(start))
    }

    /// `&'a mut T`, as `&@'a(mut(T))`, where `read` gives `T`.
    pub(super) fn reference(&mut self, read: fn(&mut Self) -> Read<Node<'a>>) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let and = Sym::BitAnd.at(self.bump_one());
        let lifetime = match self.kind() {
            Kind::Lifetime => Some(self.lifetime()),
            Kind::Dollar if self.is_at_captured_lifetime() => Some(self.name()?),
            _ => None,
        };
        let mut to = self.maybe_mut(read)?;
        if let Some(lifetime) = lifetime {
            // LES's own syntax makes names such as `'of`.
            if lifetime.sym() != Sym::Other
                || lifetime.as_id().is_some_and(|it| it.as_str().starts_with("'suf"))
            {
                return Ok(self.raw_since(start));
            }
            to = self.form(start.at + 1, lifetime, &[to]);
        }
        Ok(self.operation(start.at, and, &[to]))
    }

    /// Whether the `$name` that is next stands before a type, and so for a lifetime.
    fn is_at_captured_lifetime(&self) -> bool {
        use Kind::*;
        let Some(end) = self.behind_value(self.at) else { return false };
        let next = self.tokens[end].kind;
        let is_form = next == Dollar && matches!(self.tokens[end + 1].kind, Let | For | If);
        next.is_segment()
            || !is_form && matches!(next, Mut | Dollar | OpenBracket | OpenParen | And | Impl | Fn)
    }

    /// `*const T` and `*mut T`
    fn pointer(&mut self) -> Read<Node<'a>> {
        let (first, star) = (self.at, self.keyword(Sym::Mul));
        if !matches!(self.kind(), Kind::Const | Kind::Mut) {
            return self.expected("`const` or `mut`");
        }
        let (word, to) = (self.word(), self.ty_with(Plus::Ends)?);
        Ok(self.operation(first, star, &[self.form(first + 1, word, &[to])]))
    }

    /// `[T]` and `[T; N]`
    fn array_type(&mut self) -> Read<Node<'a>> {
        self.refuse_paste_brackets()?;
        let open = self.at;
        self.at += 1;
        let mut item = self.ty()?;
        if let Some(colon) = self.eat_keyword(Kind::Semicolon, Sym::Colon) {
            let length = self.expr()?;
            item = self.operation(open + 1, colon, &[item, length]);
        }
        self.close()?;
        self.items.push(item);
        Ok(self.pop_brackets(open, Sym::Array, self.items.len() - 1))
    }

    /// Whether the `for<…>` that is next belongs to a function pointer.
    fn binds_a_function(&self) -> bool {
        let mut at = self.at;
        while !matches!(self.tokens[at].kind, Kind::Gt | Kind::Close) {
            at = self.behind(at);
        }
        matches!(self.tokens[at + 1].kind, Kind::Fn | Kind::Unsafe | Kind::Extern)
    }

    /// `unsafe extern "C" fn(A) -> B`, whose qualifiers are attributes.
    fn function_pointer(&mut self) -> Read<Node<'a>> {
        let (first, qualifiers) = (self.at, self.items.len());
        self.push_modifier(Kind::Unsafe);
        self.push_abi()?;
        let (word_at, word) = (self.at, Sym::Fn.at(self.expect(Kind::Fn, "`fn`")?));
        if self.kind() != Kind::OpenParen {
            return self.expected("`(`");
        }
        let start = self.bracketed(Self::named_type)?;
        let call = self.pop_call(word_at, word, start, Style::CALL);
        let function = self.with_result(word_at, call, Plus::Ends)?;
        Ok(self.pop_attributes(function, qualifiers).with_span(self.span_from(first)))
    }

    /// `T`, `name: T` or `...`, as a function pointer's parameter.
    pub(super) fn named_type(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let attributes = self.outer_attributes()?;
        if self.kind() == Kind::Mut && self.ahead(1) == Kind::SelfValue {
            self.at += 2;
            self.clause(b':', Self::ty)?;
            return Ok(self.raw_since(start));
        }
        let is_word = self.kind().is_segment() || self.kind() == Kind::Underscore;
        let node = if is_word && self.ahead(1) == Kind::Colon {
            let (name, ty) = (self.word(), self.clause(b':', Self::type_or_dots)?);
            self.declaration(name.add_style(Style::TYPE_NAME), ty, None)
        } else {
            self.type_or_dots()?
        };
        Ok(self.pop_attributes(node, attributes))
    }

    /// A type, or the `...` of C.
    pub(super) fn type_or_dots(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::DotDotDot { Ok(self.keyword(Sym::Variadic)) } else { self.ty() }
    }

    /// `for<'a> inner`, as `for!@'a(inner)`.
    pub(super) fn for_all(&mut self, read: fn(&mut Self) -> Read<Node<'a>>) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::For));
        let binder = self.generic_list(first, word, Self::generic_parameter)?;
        let inner = self.nested(read)?;
        Ok(self.form(first, binder, &[inner]))
    }

    /// `A + 'b + ?C`, which may be empty.
    pub(super) fn bounds(&mut self, plus: Plus) -> Read<Option<Node<'a>>> {
        if !starts_bound(self.kind()) {
            return Ok(None);
        }
        let (first, bound) = (self.at, self.bound()?);
        let bounds = self.further_bounds(first, bound, plus)?;
        // What stands for several bounds needs a list to stand in.
        let sum = Sym::Add.at(bounds.span().at_start());
        Ok(Some(if is_several(bounds) { self.form(first, sum, &[bounds]) } else { bounds }))
    }

    fn further_bounds(&mut self, first: usize, mut left: Node<'a>, plus: Plus) -> Read<Node<'a>> {
        while plus == Plus::Continues && self.starts_with(b'+') {
            let op = Sym::Add.at(self.bump_one());
            if !starts_bound(self.kind()) {
                break;
            }
            let above = self.take_comments(self.tokens[self.at - 2].end);
            let right = self.bound()?;
            left = self.operation(first, op, &[left, self.with_leading(right, above)]);
        }
        Ok(left)
    }

    fn bound(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        match (self.kind(), self.ahead(1)) {
            (Kind::Name | Kind::Dollar, _) if self.starts_unroll() => self.unroll(&|this| {
                this.braced_list(Elements { element: Self::some_bound, ends_itself: |_| false })
            }),
            (Kind::Lifetime, _) => Ok(self.lifetime()),
            (Kind::For, _) => self.for_all(Self::bound),
            (Kind::OpenParen, _) => {
                self.at += 1;
                let inner = self.nested(Self::bound)?;
                self.close()?;
                Ok(self.parenthesized(start.at, inner))
            }
            (Kind::Question, _) => {
                let (sign, inner) = (self.keyword(Sym::Question), self.nested(Self::bound)?);
                Ok(self.operation(start.at, sign, &[inner]))
            }
            (Kind::Use, _) => {
                let word = self.keyword(Sym::Use);
                self.generic_arguments(start.at, word)
            }
            (Kind::Const | Kind::Tilde | Kind::OpenBracket | Kind::Not, _)
            | (Kind::Async, Kind::Name) => {
                self.at = self.behind(self.at);
                self.nested(Self::bound)?;
                Ok(self.raw_since(start))
            }
            _ => self.nested(|this| this.path(PathIn::Type)),
        }
    }

    /// The bounds that the body of an `unroll` gives, with or without a `+` behind them.
    fn some_bound(&mut self) -> Read<Node<'a>> {
        match self.bounds(Plus::Continues)? {
            Some(bounds) => Ok(bounds),
            None => self.expected("a bound"),
        }
    }
}

fn starts_bound(kind: Kind) -> bool {
    use Kind::*;
    kind.is_segment()
        || matches!(kind, Lifetime | Question | For | OpenParen | ColonColon | Use | Dollar)
        || matches!(kind, Const | Tilde | OpenBracket)
}

/// Whether `ty` can be a trait object, and no other type.
fn is_only_a_bound(ty: Node<'_>) -> bool {
    let call = match (ty.head(), ty.args()) {
        (Sym::Arrow, &[call, _]) if call.head() != Sym::Fn => return true,
        (Sym::Question, _) => return true,
        (Sym::Other, _) => ty,
        _ => return false,
    };
    let Some(mut target) = call.target() else { return false };
    if let Some(&[binder, ..]) = target.args_of(Sym::Of) {
        return binder.sym() == Sym::For
            && call.args().first().is_some_and(|inner| !is_function(*inner));
    }
    if let Some(&[.., last]) = target.args_of(Sym::ColonColon) {
        target = last;
    }
    target.as_id().is_some_and(|name| matches!(name.as_str(), "Fn" | "FnMut" | "FnOnce"))
}

fn is_function(ty: Node<'_>) -> bool {
    ty.args_of(Sym::Arrow).map_or(ty, |sides| sides[0]).head() == Sym::Fn
}
