//! Types, paths and generic parameters.

use les_core::Node;
use les_core::internal::{Style, Sym, deep};

use super::Printer;
use super::lists::{List, Write};
use super::names::names_a_module;
use super::places::{TypeSlot, are_lifetimes, is_lifetime};
use crate::emit::rust::errors;
use crate::lower::forms::{Access, Binding, Type, last_name};

/// How a path writes its generic arguments.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Generics {
    Plain,
    Turbofish,
}

/// Whether a type is written with a `+` at its top level.
fn has_several_bounds(mut ty: Node<'_>) -> bool {
    loop {
        ty = match Type::of(ty) {
            Type::Dyn(bounds) | Type::Impl(bounds) => bounds,
            other => return matches!(other, Type::Bounds(_)),
        }
    }
}

impl Printer<'_> {
    #[inline]
    pub(super) fn ty(&mut self, node: Node<'_>, tail: usize) {
        self.type_at(TypeSlot::Type, node, tail);
    }

    pub(super) fn type_at(&mut self, place: TypeSlot, node: Node<'_>, tail: usize) {
        // A macro's argument such as `Into<u8> + Send` was read as a type.
        if let (TypeSlot::Bound, Some(&[bounds])) = (place, node.args_of(Sym::CoreBareDyn)) {
            return self.type_at(place, bounds, tail);
        }
        if !place.takes(node) {
            return self.out.report(errors::inexpressible(node, place.noun()));
        }
        // In edition 2015, `dyn ::a::B` is a path.
        if place == TypeSlot::Bound
            && node.in_parens()
            && self.sources.is_rust(node.span())
            && node.head() != Sym::Add
        {
            self.out.token("(", node.span());
            self.type_at(place, node.bare(), tail + 1);
            return self.close(")", node);
        }
        match node.as_id() {
            Some(name) if !node.is_rich() => self.type_name(node, name),
            _ => self.flat_or_broken(tail, |this| this.type_form(place, node, tail)),
        }
    }

    /// A type where a `+` would not belong to it.
    pub(super) fn single_type(&mut self, node: Node<'_>, tail: usize) {
        let needs_parens = has_several_bounds(node);
        self.out.push(if needs_parens { "(" } else { "" });
        self.ty(node, tail);
        self.out.push(if needs_parens { ")" } else { "" });
    }

    fn type_form(&mut self, place: TypeSlot, node: Node<'_>, tail: usize) {
        self.inline_attributes(node);
        self.modifiers(node, &["pub", "unsafe", "extern"]);
        match Type::of(node) {
            Type::Name(name) => self.type_name(node, name),
            Type::Member(..) | Type::Generic(..) | Type::Qualified(..) => {
                self.path(node, Generics::Plain)
            }
            Type::Reference { access, to, lifetime } => {
                self.reference(node, access, lifetime);
                self.single_type(to, tail);
            }
            Type::Pointer(access, to) => {
                self.operator(if access == Access::Mutable { "*mut " } else { "*const " }, node);
                self.single_type(to, tail);
            }
            Type::Tuple(items) => self.list(node, items, List::TUPLE_OF_OTHERS, tail, Self::ty),
            Type::Slice(item) => {
                self.out.token("[", node.span());
                self.separated(&[item], "", |this, item| this.ty(item, tail + 1));
                self.close("]", node);
            }
            Type::Array(item, length) => self.repeat(node, length, |this| this.ty(item, 1)),
            Type::Function { head, params, result } => {
                let parameter: Write<'_> = if head.sym() == Sym::Fn {
                    self.out.token("fn", head.span());
                    |this, parameter, tail| this.type_at(TypeSlot::Parameter, parameter, tail)
                } else {
                    self.path(head, Generics::Plain);
                    Self::ty
                };
                if let Some(dots) = params.iter().rev().skip(1).find(|it| it.sym() == Sym::Variadic)
                {
                    self.out.report(errors::only_last(*dots));
                }
                self.list(node.args()[1], params, List::PARAMETERS, 0, parameter);
                if let Some(result) = result {
                    self.out.push(" -> ");
                    self.single_type(result, tail);
                }
            }
            Type::Dyn(inner) if node.head() == Sym::CoreBareDyn => {
                self.type_at(TypeSlot::Bound, inner, tail)
            }
            Type::Dyn(inner) => self.type_after("dyn ", node, TypeSlot::Bound, inner, tail),
            Type::Impl(inner) => self.type_after("impl ", node, TypeSlot::Bound, inner, tail),
            Type::Signed(sign, inner) => self.type_after(sign, node, TypeSlot::Any, inner, tail),
            Type::Bounds(bounds) => self.bounds(place, bounds),
            Type::ForAll(params, inner) => {
                self.operator("for", node);
                self.list(node, params, List::GENERICS, 1, Self::generic_param);
                self.type_after(" ", node, TypeSlot::Any, inner, tail);
            }
            Type::Equal(name, term) => {
                self.type_at(TypeSlot::Any, name, 0);
                self.type_after(" = ", node, TypeSlot::Term, term, tail);
            }
            Type::Constraint(left, right) => {
                self.type_at(TypeSlot::Bounded, left, 0);
                let right_place = match place {
                    TypeSlot::Parameter => TypeSlot::Parameter,
                    TypeSlot::Any => TypeSlot::Any,
                    _ => TypeSlot::Bound,
                };
                self.type_after(": ", node, right_place, right, tail);
            }
            Type::Constant => self.argument(node.bare(), tail),
            Type::Macro(call) => self.macro_call(node, call, tail),
            Type::Raw(text) => self.raw(node, text),
            Type::Invalid => self.out.report(errors::inexpressible(node, "a type")),
        }
    }

    fn type_after(
        &mut self,
        word: &str,
        node: Node<'_>,
        place: TypeSlot,
        ty: Node<'_>,
        tail: usize,
    ) {
        self.operator(word, node);
        self.type_at(place, ty, tail);
    }

    /// `&`, `&mut ` or `&'a mut `
    pub(super) fn reference(&mut self, node: Node<'_>, access: Access, lifetime: Option<Node<'_>>) {
        self.operator("&", node);
        if let Some(lifetime) = lifetime {
            self.type_at(TypeSlot::Bound, lifetime, 0);
            self.out.push_char(' ');
        }
        self.out.push(if access == Access::Mutable { "mut " } else { "" });
    }

    fn bounds(&mut self, place: TypeSlot, bounds: &[Node<'_>]) {
        let write = |this: &mut Self, bound: Node<'_>, tail| {
            let opens_type = place != TypeSlot::Bound && bound.is(bounds[0]);
            this.type_at(if opens_type { TypeSlot::Any } else { TypeSlot::Bound }, bound, tail);
        };
        if self.out.in_trial() {
            return self.separated(bounds, " + ", |this, bound| write(this, bound, 0));
        }
        self.out.indent();
        for (index, bound) in bounds.iter().enumerate() {
            if index > 0 {
                self.out.newline();
                self.out.push("+ ");
            }
            self.separated(&[*bound], "", |this, bound| write(this, bound, 1));
        }
        self.out.dedent();
    }

    pub(super) fn path(&mut self, node: Node<'_>, generics: Generics) {
        match Type::of(node) {
            Type::Name(name) if name.sym() != Sym::Underscore => self.identifier(node, name),
            Type::Member(_, name) if name.sym() == Sym::Underscore => {
                self.out.report(errors::inexpressible(node, "a path"))
            }
            Type::Member(parent, name) => {
                if let Some(parent) = parent {
                    deep(|| self.path(parent, generics));
                }
                self.operator("::", node);
                self.name(name);
            }
            Type::Generic(path, arguments) => {
                match path.sym() {
                    Sym::Use
                        if generics == Generics::Plain
                            && arguments
                                .iter()
                                .all(|it| it.as_id().is_some() && !names_a_module(it.sym())) =>
                    {
                        self.out.token("use", path.span())
                    }
                    _ if path.head() == Sym::Of
                        || last_name(path).is_some_and(|name| names_a_module(name.sym())) =>
                    {
                        self.out.report(errors::inexpressible(node, "a generic path"))
                    }
                    _ => deep(|| self.path(path, generics)),
                }
                let was_turbofish = node.parts()[0].style().has(Style::TURBOFISH);
                self.out.push(if generics == Generics::Turbofish || was_turbofish {
                    "::"
                } else {
                    ""
                });
                self.list(node, arguments, List::GENERICS, 1, |this, argument, tail| {
                    this.type_at(TypeSlot::Argument, argument, tail)
                });
            }
            Type::Qualified(ty, of_trait) => {
                self.out.token("<", node.span());
                self.ty(ty, 1);
                if let Some(of_trait) = of_trait {
                    self.out.push(" as ");
                    self.type_at(TypeSlot::Trait, of_trait, 1);
                }
                self.close(">", node);
            }
            Type::Raw(text) => self.raw(node, text),
            _ => self.out.report(errors::inexpressible(node, "a path")),
        }
    }

    pub(super) fn generic_param(&mut self, node: Node<'_>, tail: usize) {
        let Some(param) = Binding::of(node) else {
            return self.out.report(errors::inexpressible(node, "a generic parameter"));
        };
        self.inline_attributes(node);
        self.out.push(if node.head() == Sym::CoreConst { "const " } else { "" });
        let is_valid = match node.head() {
            Sym::CoreConst => param.ty.is_some() && !is_lifetime(param.pattern),
            _ => {
                !is_lifetime(param.pattern)
                    || param.value.is_none() && param.ty.is_none_or(are_lifetimes)
            }
        };
        if !is_valid {
            self.out.report(errors::inexpressible(node, "a generic parameter"));
        } else if is_lifetime(param.pattern) {
            self.label(param.pattern);
        } else {
            self.declared_name(param.pattern);
        }
        let places = if node.head() == Sym::CoreConst {
            [TypeSlot::Type, TypeSlot::Constant]
        } else {
            [TypeSlot::Bound, TypeSlot::Type]
        };
        if let Some(bounds) = param.ty {
            self.type_after(": ", node, places[0], bounds, tail);
        }
        if let Some(default) = param.value {
            self.type_after(" = ", node, places[1], default, tail);
        }
    }
}
