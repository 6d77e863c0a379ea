//! The generic parameters of an item, and where their bounds are written.

use std::sync::Arc;

use les_core::Node;
use les_core::internal::{Sym, any_node};

use super::{Class, Kind, List, Ty};
use crate::check::Program;
use crate::check::names::{Def, DefKind, Space, name_of};
use crate::lower::forms::{Binding, Item, Type};

#[derive(Default)]
pub(crate) struct Generics {
    /// Those of its `impl`, trait or enum come first, and those for `impl Trait` last.
    pub(crate) params: Vec<Def>,
    /// How many are not its own. A trait's `Self` counts as one of these.
    pub(crate) inherited: usize,
    /// The parameters, as types.
    pub(crate) identity: List,
    /// Whether each says `?Sized`.
    pub(crate) may_be_unsized: Vec<bool>,
}

/// Its lifetimes are among them.
fn written_params<'a>(node: Node<'a>) -> &'a [Node<'a>] {
    match Item::of(node) {
        Some(Item::Function(function)) => function.name.generics,
        Some(Item::Struct(it, _) | Item::Enum(it, _) | Item::Union(it, _)) => it.generics,
        Some(Item::Trait { name, .. } | Item::Alias { name, .. }) => name.generics,
        _ => attribute_args(node, Sym::CoreGenerics),
    }
}

fn attribute_args<'a>(node: Node<'a>, head: Sym) -> &'a [Node<'a>] {
    for attribute in node.attrs() {
        if attribute.head() == head {
            return attribute.args();
        }
    }
    &[]
}

pub(super) fn is_lifetime(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| name.is_lifetime())
}

/// The subject and the bounds of each predicate in the `where` of an item.
pub(super) fn where_clause<'a>(node: Node<'a>) -> Vec<(Node<'a>, Node<'a>)> {
    let mut found = Vec::new();
    for &predicate in attribute_args(node, Sym::CoreWhere) {
        if let Type::Constraint(subject, bounds) = Type::of(without_binder(predicate))
            && !is_lifetime(subject)
        {
            found.push((without_binder(subject), bounds));
        }
    }
    found
}

/// `T` of `for<'a> T`.
pub(super) fn without_binder(node: Node<'_>) -> Node<'_> {
    if let Type::ForAll(_, inner) = Type::of(node) { inner } else { node }
}

/// Each bound of `A + B`, but for lifetimes.
pub(super) fn each_bound(bounds: Node<'_>) -> Vec<Node<'_>> {
    let (mut rest, mut found) = (vec![bounds], Vec::new());
    while let Some(node) = rest.pop() {
        match Type::of(node) {
            Type::Bounds(parts) => rest.extend(parts.iter().rev()),
            Type::ForAll(_, inner) => rest.push(inner),
            _ if is_lifetime(node) || node.sym() == Sym::Missing => {}
            _ => found.push(node),
        }
    }
    found
}

impl Class {
    /// What one of the library's bounds for numbers tells of a type.
    pub(crate) fn of_bound(name: &str) -> Class {
        match name {
            "Integer" | "Signed" | "Unsigned" => Class::Integer,
            "Float" => Class::Float,
            _ => Class::Any,
        }
    }
}

/// Such a bound is written first.
fn class_of_bounds(bounds: &[Node<'_>]) -> Class {
    bounds.first().map_or(Class::Any, |&bound| Class::of_bound(name_of(bound)))
}

impl<'a> Program<'a> {
    pub(crate) fn generics(&mut self, def: Def) -> Arc<Generics> {
        if let Some(known) = &self.facts(def).generics {
            return known.clone();
        }
        let outer = self.generic_parent(def).map(|parent| self.generics(parent));
        let own = self.declare_params(def);
        let generics = match outer {
            Some(outer) if own.is_empty() && outer.inherited == outer.params.len() => outer,
            outer => Arc::new(self.extended(&outer.unwrap_or_default(), def, &own)),
        };
        self.facts(def).generics = Some(generics.clone());
        generics
    }

    /// The item whose parameters and bounds `def` has too.
    pub(super) fn generic_parent(&self, def: Def) -> Option<Def> {
        let mut parent = self[def].parent?;
        if matches!(self[parent].kind, DefKind::Module | DefKind::Block) {
            if !self[def].name.is_empty() || self[def].kind == DefKind::Impl {
                return None;
            }
            parent = self.ancestors(parent).find(|&it| self[it].kind != DefKind::Block)?;
        }
        (self[parent].kind != DefKind::Module).then_some(parent)
    }

    /// Whether the parameters and bounds in the tree of `def` are its own.
    pub(super) fn has_own_generics(&self, def: Def) -> bool {
        use DefKind::{Alias, Enum, Function, Impl, Struct, Trait};
        match self[def].kind {
            Impl => self[def].lang.is_none(),
            kind => matches!(kind, Struct | Enum | Trait | Function | Alias),
        }
    }

    fn declare_params(&mut self, def: Def) -> Vec<Def> {
        let (node, mut params) = (self[def].node, Vec::new());
        if !self.has_own_generics(def) {
            return params;
        }
        if self[def].kind == DefKind::Trait {
            params.push(self.add_def(def, DefKind::TypeParam, "Self", node));
        }
        for &param in written_params(node) {
            if let Some(binding) = Binding::of(param).filter(|it| !is_lifetime(it.pattern)) {
                let is_const = param.head() == Sym::CoreConst;
                let kind = if is_const { DefKind::ConstParam } else { DefKind::TypeParam };
                params.push(self.add_def(def, kind, name_of(binding.pattern), param));
            }
        }
        if let Some(Item::Function(function)) = Item::of(node) {
            let mut unnamed = Vec::new();
            for ty in function.params.iter().filter_map(|&it| Binding::of(it)?.ty) {
                any_node(ty, &mut |part| {
                    unnamed.extend((part.head() == Sym::CoreImplTrait).then_some(part));
                    false
                });
            }
            params.extend(unnamed.into_iter().map(|it| self.def_for(def, DefKind::TypeParam, it)));
        }
        params
    }

    fn extended(&mut self, outer: &Generics, def: Def, own: &[Def]) -> Generics {
        let mut types = self.types.slice(outer.identity).to_vec();
        let mut may_be_unsized = outer.may_be_unsized.clone();
        for &param in own {
            let bounds = self.written_bounds(def, param);
            let class = match self[param].name {
                _ if !self.is_library(def) => Class::Any,
                "Self" => Item::of(self[def].node).map_or(Class::Any, |item| match item {
                    Item::Trait { name, .. } => class_of_bounds(&[name.name]),
                    _ => Class::Any,
                }),
                _ => class_of_bounds(&bounds),
            };
            let ty = self.types.intern(Kind::Param(param, types.len() as u32, class));
            self.facts(param).inferred = Some(ty);
            types.push(ty);
            let says_so = bounds.iter().any(|&it| matches!(Type::of(it), Type::Signed("?", _)));
            may_be_unsized.push(says_so || self[param].name == "Self");
        }
        Generics {
            params: [&outer.params, own].concat(),
            inherited: outer.params.len() + usize::from(self[def].kind == DefKind::Trait),
            identity: self.types.list(&types),
            may_be_unsized,
        }
    }

    /// The bounds that `item` puts on a type parameter: where it declares it, and in its `where`.
    pub(super) fn written_bounds(&self, item: Def, param: Def) -> Vec<Node<'a>> {
        let mut found =
            if self[param].parent == Some(item) { self.own_bounds(param) } else { Vec::new() };
        for (subject, bounds) in where_clause(self[item].node) {
            if !subject.is_call() && name_of(subject) == self[param].name {
                found.extend(each_bound(bounds));
            }
        }
        found
    }

    /// Those in the declaration of a type parameter, an associated type or an `impl Trait`.
    pub(super) fn own_bounds(&self, def: Def) -> Vec<Node<'a>> {
        let node = self[def].node;
        let bounds = match (Item::of(node), Type::of(node)) {
            (Some(Item::Trait { bounds, .. } | Item::Alias { bounds, .. }), _) => bounds,
            (Some(Item::Var(binding)), _) => binding.ty,
            (_, Type::Impl(bounds)) => Some(bounds),
            _ => None,
        };
        bounds.map(each_bound).unwrap_or_default()
    }

    /// The parameter of this name that `item` itself declares.
    pub(in crate::check) fn own_param(
        &mut self,
        item: Def,
        name: &str,
        space: Space,
    ) -> Option<Def> {
        let is_trait = self[item].kind == DefKind::Trait;
        if !is_trait && (!self.has_own_generics(item) || written_params(self[item].node).is_empty())
        {
            return None;
        }
        let kind = if space == Space::Types { DefKind::TypeParam } else { DefKind::ConstParam };
        let generics = self.generics(item);
        let own = &generics.params[generics.inherited - usize::from(is_trait)..];
        own.iter().copied().find(|&it| self[it].name == name && self[it].kind == kind)
    }

    /// A parameter, as a type.
    pub(in crate::check) fn param_type(&mut self, param: Def) -> Ty {
        self.facts(param).inferred.unwrap_or(Ty::ERROR)
    }

    /// Whether `ty` is a number, or a type of the library that is bound to be one.
    pub(in crate::check) fn class_of(&self, ty: Ty) -> Class {
        match self.types.kind(ty) {
            Kind::Int(_) => Class::Integer,
            Kind::Float(_) => Class::Float,
            Kind::Param(_, _, class) => class,
            Kind::Projection(it) if self.is_library(it.def) => {
                class_of_bounds(&self.own_bounds(it.def))
            }
            _ => Class::Any,
        }
    }
}
