//! Types, paths, bounds and generics.

use les_core::Node;
use les_core::internal::Sym;
use syn::punctuated::Punctuated;
use syn::{
    AngleBracketedGenericArguments, BoundLifetimes, Expr, GenericArgument, GenericParam, Generics,
};
use syn::{
    Lifetime, NamedArg, Path, PathArguments, PointerMutability, QSelf, ReturnType, Token, Type,
};
use syn::{TypeParamBound, WherePredicate};

use super::Reader;
use crate::lower::forms::is_type_word;

impl<'a> Reader<'a, '_> {
    /// The name of a type, which must not be taken for one of the prelude's, like `int`.
    pub(super) fn type_name(&self, ident: &syn::Ident) -> Node<'a> {
        let name = self.ident(ident);
        if is_type_word(name) { self.escaped(name) } else { name }
    }

    pub(super) fn path(&mut self, qualified: Option<&QSelf>, path: &Path) -> Node<'a> {
        self.path_from(qualified, path, path.segments.len() > 1)
    }

    /// A path as a value, where `name!(T)` would be a macro.
    pub(super) fn uncalled_path(&mut self, qualified: Option<&QSelf>, path: &Path) -> Node<'a> {
        let node = self.path(qualified, path);
        let generic = les_core::internal::path::regroup(&self.builder, node);
        generic
            .args_of(Sym::Of)
            .map_or(node, |parts| self.form(Sym::CoreGeneric.at(node.span()), parts))
    }

    fn path_from(
        &mut self,
        qualified: Option<&QSelf>,
        path: &Path,
        starts_with_a_type: bool,
    ) -> Node<'a> {
        let mut node = None;
        for (index, segment) in path.segments.iter().enumerate() {
            if let Some(qualified) = qualified.filter(|qualified| qualified.position == index) {
                let ty = self.ty(&qualified.ty);
                node = Some(match node {
                    Some(of_trait) => {
                        self.form(self.word(Sym::As, &qualified.lt_token), &[ty, of_trait])
                    }
                    None => self.form(self.word(Sym::CoreType, &qualified.lt_token), &[ty]),
                });
            }
            let name = self.ident(&segment.ident);
            let so_far = match (node, &path.leading_colon) {
                (Some(parent), _) => self.joined(Sym::ColonColon, &[parent, name]),
                (None, Some(colons)) => self.operator(self.word(Sym::ColonColon, colons), &[name]),
                (None, None) if starts_with_a_type => self.type_name(&segment.ident),
                (None, None) => name,
            };
            node = Some(match &segment.arguments {
                PathArguments::None => so_far,
                PathArguments::AngleBracketed(arguments) => {
                    self.with_generic_arguments(so_far, Some(arguments))
                }
                PathArguments::Parenthesized(function) => {
                    let params = self.named_types(&function.inputs);
                    self.with_result(
                        self.call(so_far, &params, self.around(function.paren_token.span)),
                        &function.output,
                    )
                }
            });
        }
        node.unwrap_or_else(|| self.raw(path))
    }

    pub(super) fn type_path(&mut self, qualified: Option<&QSelf>, path: &Path) -> Node<'a> {
        let is_turbofish = |segment: &syn::PathSegment| matches!(&segment.arguments, PathArguments::AngleBracketed(a) if a.colon2_token.is_some());
        if qualified.is_none() && path.segments.iter().any(is_turbofish) {
            self.raw(path)
        } else {
            self.path_from(qualified, path, true)
        }
    }

    pub(super) fn with_generic_arguments(
        &mut self,
        path: Node<'a>,
        arguments: Option<&AngleBracketedGenericArguments>,
    ) -> Node<'a> {
        let Some(arguments) = arguments else { return path };
        let parts: Vec<_> = [path]
            .into_iter()
            .chain(arguments.args.iter().map(|argument| self.generic_argument(argument)))
            .collect();
        self.brackets(Sym::Of, &parts, self.at(arguments.gt_token.span))
    }

    fn generic_argument(&mut self, argument: &GenericArgument) -> Node<'a> {
        let (name, generics, op, right) = match argument {
            GenericArgument::Lifetime(lifetime) => return self.lifetime(lifetime),
            GenericArgument::Type(ty) => return self.ty(ty),
            GenericArgument::Const(value) => return self.constant_argument(value),
            GenericArgument::AssocType(a) => {
                (&a.ident, &a.generics, Sym::Assign, Some(self.ty(&a.ty)))
            }
            GenericArgument::Constraint(c) if !c.bounds.is_empty() => {
                (&c.ident, &c.generics, Sym::Colon, self.bounds(&c.bounds))
            }
            _ => return self.raw(argument),
        };
        let left = self.with_generic_arguments(self.type_name(name), generics.as_ref());
        right.map_or(left, |right| self.joined(op, &[left, right]))
    }

    fn constant_argument(&mut self, value: &Expr) -> Node<'a> {
        match value {
            Expr::Path(path) => self.type_path(path.qself.as_ref(), &path.path),
            _ => self.value(value),
        }
    }

    /// `function -> result`
    pub(super) fn with_result(&mut self, function: Node<'a>, result: &ReturnType) -> Node<'a> {
        let ReturnType::Type(arrow, result) = result else { return function };
        let result = self.ty(result);
        self.operator(self.word(Sym::Arrow, arrow), &[function, result])
    }

    fn named_types(&mut self, params: &Punctuated<NamedArg, Token![,]>) -> Vec<Node<'a>> {
        let mut read = |param: &NamedArg| {
            let ty = self.ty(&param.ty);
            let node = param
                .name
                .as_ref()
                .map_or(ty, |(name, _)| self.joined(Sym::Colon, &[self.type_name(name), ty]));
            self.with_attributes(node, &param.attrs)
        };
        params.iter().map(&mut read).collect()
    }

    pub(super) fn ty(&mut self, ty: &Type) -> Node<'a> {
        self.known_type(ty).unwrap_or_else(|| self.raw(ty))
    }

    fn known_type(&mut self, ty: &Type) -> Option<Node<'a>> {
        Some(match ty {
            Type::Path(t) => self.type_path(t.qself.as_ref(), &t.path),
            Type::Group(t) => self.ty(&t.elem),
            Type::Paren(t) => self.ty(&t.elem),
            Type::Infer(t) => self.word(Sym::Underscore, &t.underscore_token),
            Type::Never(t) => self.word(Sym::Never, &t.bang_token),
            Type::Reference(t) => {
                let to = self.ty(&t.elem);
                self.reference(&t.and_token, t.lifetime.as_ref(), t.mutability.as_ref(), to)?
            }
            Type::Ptr(t) => {
                let kind = if matches!(t.mutability, PointerMutability::Mut(_)) {
                    Sym::Mut
                } else {
                    Sym::Const
                };
                let to = self.ty(&t.elem);
                self.operator(self.word(Sym::Mul, &t.star_token), &[self.wrapped(kind, to)])
            }
            Type::Tuple(t) => {
                let items: Vec<_> = t.elems.iter().map(|item| self.ty(item)).collect();
                self.brackets(Sym::Tuple, &items, self.around(t.paren_token.span))
            }
            Type::Slice(t) => {
                let item = self.ty(&t.elem);
                self.brackets(Sym::Array, &[item], self.around(t.bracket_token.span))
            }
            Type::Array(t) => {
                let sides = [self.ty(&t.elem), self.value(&t.len)];
                self.brackets(
                    Sym::Array,
                    &[self.joined(Sym::Colon, &sides)],
                    self.around(t.bracket_token.span),
                )
            }
            Type::ImplTrait(t) => {
                let bounds = self.bounds(&t.bounds)?;
                self.form(self.word(Sym::Impl, &t.impl_token), &[bounds])
            }
            Type::TraitObject(t) => {
                let (word, bounds) =
                    (self.word(Sym::Dyn, t.dyn_token.as_ref()?), self.bounds(&t.bounds)?);
                self.form(word, &[bounds])
            }
            Type::FnPtr(t) if t.variadic.as_ref().is_none_or(|dots| dots.name.is_none()) => {
                let mut params = self.named_types(&t.inputs);
                params.extend(
                    t.variadic.as_ref().map(|variadic| self.word(Sym::Variadic, &variadic.dots)),
                );
                let function = self
                    .with_result(self.form(self.word(Sym::Fn, &t.fn_token), &params), &t.output);
                let modifiers: Vec<_> =
                    [self.modifier("unsafe", t.unsafety.as_ref()), self.abi(t.abi.as_ref())]
                        .into_iter()
                        .flatten()
                        .collect();
                self.for_all(t.lifetimes.as_ref(), self.builder.with_attrs(function, &modifiers))
            }
            Type::Macro(t) => {
                let call = self.macro_call(&t.mac);
                self.wrapped(Sym::CoreMacro, call)
            }
            _ => return None,
        })
    }

    /// `&@'a(mut(to))`. `None` for the few lifetimes that are named like LES's own syntax.
    pub(super) fn reference(
        &self,
        and: &Token![&],
        lifetime: Option<&Lifetime>,
        access: Option<&Token![mut]>,
        to: Node<'a>,
    ) -> Option<Node<'a>> {
        let to = access.map_or(to, |token| self.form(self.word(Sym::Mut, token), &[to]));
        let to = match lifetime.map(|lifetime| self.lifetime(lifetime)) {
            Some(lifetime)
                if lifetime.sym() != Sym::Other
                    || lifetime.as_id()?.as_str().starts_with("'suf") =>
            {
                return None;
            }
            Some(lifetime) => self.form(lifetime, &[to]),
            None => to,
        };
        Some(self.operator(self.word(Sym::BitAnd, and), &[to]))
    }

    /// `for!@'a(inner)`
    fn for_all(&mut self, binder: Option<&BoundLifetimes>, inner: Node<'a>) -> Node<'a> {
        let Some(binder) = binder else { return inner };
        let parts =
            [vec![self.word(Sym::For, &binder.for_token)], self.generic_params(&binder.lifetimes)]
                .concat();
        self.form(self.brackets(Sym::Of, &parts, self.at(binder.gt_token.span)), &[inner])
    }

    fn sum(&self, terms: Vec<Node<'a>>) -> Option<Node<'a>> {
        terms.into_iter().reduce(|left, right| self.joined(Sym::Add, &[left, right]))
    }

    pub(super) fn bounds(
        &mut self,
        bounds: &Punctuated<TypeParamBound, Token![+]>,
    ) -> Option<Node<'a>> {
        let terms = bounds.iter().map(|bound| self.bound(bound)).collect();
        self.sum(terms)
    }

    fn lifetime_bounds(&self, bounds: &Punctuated<Lifetime, Token![+]>) -> Option<Node<'a>> {
        self.sum(bounds.iter().map(|bound| self.lifetime(bound)).collect())
    }

    fn bound(&mut self, bound: &TypeParamBound) -> Node<'a> {
        match bound {
            TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
            TypeParamBound::Trait(bound) => {
                let path = self.type_path(None, &bound.path);
                let path = bound
                    .maybe
                    .map_or(path, |token| self.operator(self.word(Sym::Question, &token), &[path]));
                self.for_all(bound.lifetimes.as_ref(), path)
            }
            TypeParamBound::PreciseCapture(capture) => {
                let mut parts = vec![self.word(Sym::Use, &capture.use_token)];
                for param in &capture.params {
                    parts.push(match param {
                        syn::CapturedParam::Lifetime(lifetime) => self.lifetime(lifetime),
                        syn::CapturedParam::Ident(name) => self.type_name(name),
                        other => self.raw(other),
                    });
                }
                self.brackets(Sym::Of, &parts, self.at(capture.gt_token.span))
            }
            _ => self.raw(bound),
        }
    }

    pub(super) fn generic_params(
        &mut self,
        params: &Punctuated<GenericParam, Token![,]>,
    ) -> Vec<Node<'a>> {
        params.iter().map(|param| self.generic_param(param)).collect()
    }

    fn generic_param(&mut self, param: &GenericParam) -> Node<'a> {
        let (node, attributes) = match param {
            GenericParam::Lifetime(p) => (
                self.declaration(self.lifetime(&p.lifetime), self.lifetime_bounds(&p.bounds), None),
                &p.attrs,
            ),
            GenericParam::Type(p) => {
                let (bounds, default) =
                    (self.bounds(&p.bounds), p.default.as_ref().map(|(_, ty)| self.ty(ty)));
                (self.declaration(self.type_name(&p.ident), bounds, default), &p.attrs)
            }
            GenericParam::Const(p) => {
                let (ty, default) = (
                    self.ty(&p.ty),
                    p.default.as_ref().map(|(_, value)| self.constant_argument(value)),
                );
                let declaration = self.declaration(self.type_name(&p.ident), Some(ty), default);
                (self.form(self.word(Sym::Const, &p.const_token), &[declaration]), &p.attrs)
            }
        };
        self.with_attributes(node, attributes)
    }

    /// `name`, or `name!(parameters)`
    pub(super) fn generic_name(&mut self, name: Node<'a>, generics: &Generics) -> Node<'a> {
        let Some(end) = generics.gt_token.filter(|_| !generics.params.is_empty()) else {
            return name;
        };
        let parts = [vec![name], self.generic_params(&generics.params)].concat();
        self.brackets(Sym::Of, &parts, self.at(end.span))
    }

    /// The attribute `where(…)`.
    pub(super) fn where_clause(&mut self, generics: &Generics) -> Option<Node<'a>> {
        let clause =
            generics.where_clause.as_ref().filter(|clause| !clause.predicates.is_empty())?;
        let mut predicates = Vec::new();
        for predicate in &clause.predicates {
            let sides = match predicate {
                WherePredicate::Lifetime(p) if p.attrs.is_empty() => self
                    .lifetime_bounds(&p.bounds)
                    .map(|bounds| [self.lifetime(&p.lifetime), bounds]),
                WherePredicate::Type(p) if p.attrs.is_empty() => {
                    let subject = self.ty(&p.bounded_ty);
                    self.bounds(&p.bounds)
                        .map(|bounds| [self.for_all(p.lifetimes.as_ref(), subject), bounds])
                }
                _ => None,
            };
            predicates.push(match sides {
                Some(sides) => self.joined(Sym::Colon, &sides),
                None => self.raw(predicate),
            });
        }
        Some(self.form(self.word(Sym::Where, &clause.where_token), &predicates))
    }
}
