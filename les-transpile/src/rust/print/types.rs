//! Types, paths and generic parameters.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::Printer;
use super::lists::List;
use crate::forms::{Access, Binding, Type};
use crate::rust::errors;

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

impl Printer {
    #[inline]
    pub(super) fn ty(&mut self, node: Node<'_>, tail: usize) {
        match node.as_id() {
            Some(name) if !node.is_rich() => self.type_name(node, name),
            _ => self.flat_or_broken(tail, |this| this.type_form(node, tail)),
        }
    }

    /// A type where a `+` would not belong to it.
    pub(super) fn single_type(&mut self, node: Node<'_>, tail: usize) {
        let needs_parens = has_several_bounds(node);
        self.out.push(if needs_parens { "(" } else { "" });
        self.ty(node, tail);
        self.out.push(if needs_parens { ")" } else { "" });
    }

    fn type_form(&mut self, node: Node<'_>, tail: usize) {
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
                match head.sym() {
                    Sym::Fn => self.out.token("fn", head.span()),
                    _ => self.path(head, Generics::Plain),
                }
                self.list(node.args()[1], params, List::PARAMETERS, 0, Self::ty);
                if let Some(result) = result {
                    self.out.push(" -> ");
                    self.single_type(result, tail);
                }
            }
            Type::Dyn(inner) => self.type_after("dyn ", node, inner, tail),
            Type::Impl(inner) => self.type_after("impl ", node, inner, tail),
            Type::Signed(sign, inner) => self.type_after(sign, node, inner, tail),
            Type::Bounds(bounds) => self.bounds(bounds),
            Type::ForAll(params, inner) => {
                self.operator("for", node);
                self.list(node, params, List::GENERICS, 1, Self::generic_param);
                self.type_after(" ", node, inner, tail);
            }
            Type::Equal(left, right) | Type::Constraint(left, right) => {
                self.ty(left, 0);
                self.type_after(
                    if node.head() == Sym::Colon { ": " } else { " = " },
                    node,
                    right,
                    tail,
                );
            }
            Type::Constant => self.argument(node.bare(), tail),
            Type::Macro(call) => self.macro_call(node, call, tail),
            Type::Raw(text) => self.raw(node, text),
            Type::Invalid => self.out.report(errors::inexpressible(node, "a type")),
        }
    }

    fn type_after(&mut self, word: &str, node: Node<'_>, ty: Node<'_>, tail: usize) {
        self.operator(word, node);
        self.ty(ty, tail);
    }

    /// `&`, `&mut ` or `&'a mut `
    pub(super) fn reference(&mut self, node: Node<'_>, access: Access, lifetime: Option<Node<'_>>) {
        self.operator("&", node);
        if let Some(lifetime) = lifetime {
            self.ty(lifetime, 0);
            self.out.push_char(' ');
        }
        self.out.push(if access == Access::Mutable { "mut " } else { "" });
    }

    fn bounds(&mut self, bounds: &[Node<'_>]) {
        if self.out.in_trial() {
            return self.separated(bounds, " + ", |this, bound| this.ty(bound, 0));
        }
        self.out.indent();
        for (index, bound) in bounds.iter().enumerate() {
            if index > 0 {
                self.out.newline();
                self.out.push("+ ");
            }
            self.separated(&[*bound], "", |this, bound| this.ty(bound, 1));
        }
        self.out.dedent();
    }

    pub(super) fn path(&mut self, node: Node<'_>, generics: Generics) {
        match Type::of(node) {
            Type::Name(name) => self.identifier(node, name),
            Type::Member(parent, name) => {
                parent.inspect(|&parent| deep(|| self.path(parent, generics)));
                self.operator("::", node);
                self.name(name);
            }
            Type::Generic(path, arguments) => {
                match path.sym() {
                    Sym::Use => self.out.token("use", path.span()),
                    _ => deep(|| self.path(path, generics)),
                }
                self.out.push(if generics == Generics::Turbofish { "::" } else { "" });
                self.list(node, arguments, List::GENERICS, 1, Self::ty);
            }
            Type::Qualified(ty, of_trait) => {
                self.out.token("<", node.span());
                self.ty(ty, 1);
                if let Some(of_trait) = of_trait {
                    self.out.push(" as ");
                    self.ty(of_trait, 1);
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
        self.ty(param.pattern, 0);
        param.ty.inspect(|&bounds| self.type_after(": ", node, bounds, tail));
        param.value.inspect(|&default| self.type_after(" = ", node, default, tail));
    }
}
