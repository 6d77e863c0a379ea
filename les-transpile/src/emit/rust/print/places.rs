//! Which forms Rust's grammar takes where. Trees allow any form anywhere, and what would not parse
//! is refused here, at its place in the source.

use les_core::Node;
use les_core::internal::Sym;

use super::names::names_a_module;
use crate::lower::forms::is_rust_keyword;
use crate::lower::forms::{Item, Pattern, Type};

/// A place for a type, or for something like one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TypeSlot {
    Type,
    /// Of a tuple struct, with its attributes.
    Field,
    /// Of a function pointer.
    Parameter,
    /// Between `<` and `>`.
    Argument,
    /// Behind the `=` of an associated item.
    Term,
    /// Behind the `=` of a `const` parameter.
    Constant,
    Bound,
    /// Of a `where` clause.
    Predicate,
    /// What a predicate is about.
    Bounded,
    /// Behind `impl` or `as`.
    Trait,
    /// Among a macro's arguments, or checked already.
    Any,
}

impl TypeSlot {
    pub(super) fn takes(self, node: Node<'_>) -> bool {
        let is_bare = || node.real_attrs().next().is_none();
        match (self, Type::of(node)) {
            (TypeSlot::Any, _) | (_, Type::Raw(_) | Type::Invalid) => true,
            (TypeSlot::Field, Type::Function { .. }) => is_type(node),
            (TypeSlot::Field, _) => is_type(node) && !node.real_attrs().any(is_qualifier),
            (TypeSlot::Parameter, Type::Constraint(name, _)) => name.as_id().is_some(),
            (TypeSlot::Parameter, _) => is_type(node) || node.sym() == Sym::Variadic,
            (_, Type::Function { head, .. }) if head.sym() == Sym::Fn => {
                !matches!(self, TypeSlot::Bound | TypeSlot::Predicate | TypeSlot::Trait)
                    && node.real_attrs().all(is_qualifier)
            }
            _ if !is_bare() => false,
            (TypeSlot::Type, _) => is_type(node),
            (TypeSlot::Argument, Type::Equal(name, _) | Type::Constraint(name, _)) => {
                is_associated_name(name)
            }
            (TypeSlot::Argument, _) if is_lifetime(node) => true,
            (TypeSlot::Constant, Type::Name(_)) => is_path(node),
            (TypeSlot::Argument | TypeSlot::Term | TypeSlot::Constant, Type::Constant) => node
                .args_of(Sym::Sub)
                .is_none_or(|operands| matches!(operands, [only] if only.as_literal().is_some())),
            (TypeSlot::Argument | TypeSlot::Term, _) => is_type(node),
            (TypeSlot::Bound, Type::Signed(sign, inner)) => sign == "?" && is_trait(inner),
            (TypeSlot::Bound, Type::ForAll(_, inner)) => is_trait(inner),
            (TypeSlot::Bound, Type::Bounds(_)) => true,
            (TypeSlot::Bound, _) => is_trait(node) || is_lifetime(node),
            (TypeSlot::Predicate, Type::Constraint(left, bounds)) => {
                !is_lifetime(left) || are_lifetimes(bounds)
            }
            (TypeSlot::Predicate | TypeSlot::Constant, _) => false,
            (TypeSlot::Bounded, Type::ForAll(_, inner)) => is_type(inner),
            (TypeSlot::Bounded, _) => is_type(node) || is_lifetime(node),
            (TypeSlot::Trait, Type::Signed(sign, inner)) => sign == "!" && is_path(inner),
            (TypeSlot::Trait, _) => is_path(node),
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            TypeSlot::Argument => "a generic argument",
            TypeSlot::Constant => "a literal, a name or a block",
            TypeSlot::Bound => "a bound",
            TypeSlot::Predicate => "a predicate, as `T: Clone` is,",
            TypeSlot::Trait => "a trait",
            _ => "a type",
        }
    }
}

fn is_qualifier(attribute: Node<'_>) -> bool {
    matches!(attribute.sym(), Sym::Unsafe | Sym::Extern) || attribute.head() == Sym::Extern
}

pub(super) fn is_lifetime(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| name.is_operator())
}

pub(super) fn are_lifetimes(bounds: Node<'_>) -> bool {
    bounds.args_of(Sym::Add).unwrap_or(&[bounds]).iter().all(|&bound| is_lifetime(bound))
}

fn is_type(node: Node<'_>) -> bool {
    match Type::of(node) {
        Type::Name(_) => !is_lifetime(node) && node.sym() != Sym::Variadic,
        Type::Function { head, .. } => head.sym() == Sym::Fn,
        Type::ForAll(_, inner) => {
            matches!(Type::of(inner), Type::Function { head, .. } if head.sym() == Sym::Fn)
        }
        Type::Dyn(bounds) | Type::Impl(bounds) => {
            bounds.args_of(Sym::Add).unwrap_or(&[bounds]).iter().any(|&bound| is_type_bound(bound))
        }
        // In LES, `dyn(A) + B` is a sum whose first term is `dyn(A)`.
        Type::Bounds([first, ..]) => matches!(Type::of(*first), Type::Dyn(_) | Type::Impl(_)),
        Type::Generic(path, _) => path.sym() != Sym::Use,
        Type::Bounds(_)
        | Type::Qualified(..)
        | Type::Signed(..)
        | Type::Equal(..)
        | Type::Constraint(..)
        | Type::Constant => false,
        _ => true,
    }
}

/// Whether `node` is a path that starts with a name or with `::`.
fn is_path(mut node: Node<'_>) -> bool {
    loop {
        node = match Type::of(node) {
            Type::Member(Some(left), _) | Type::Generic(left, _) => left,
            Type::Name(name) => {
                return !is_lifetime(node)
                    && !matches!(name.sym(), Sym::Underscore | Sym::Never | Sym::Variadic);
            }
            other => return matches!(other, Type::Member(None, _) | Type::Raw(_)),
        }
    }
}

fn is_trait(node: Node<'_>) -> bool {
    node.real_attrs().next().is_none()
        && match Type::of(node) {
            Type::Function { head, .. } => {
                head.sym() != Sym::Fn && head.head() != Sym::Of && is_path(head)
            }
            _ => is_path(node),
        }
}

/// Whether `bound` is more than a lifetime or a `use<…>`.
fn is_type_bound(bound: Node<'_>) -> bool {
    !is_lifetime(bound)
        && !matches!(Type::of(bound), Type::Generic(path, _) if path.sym() == Sym::Use)
}

/// `Item` or `Item!T`.
fn is_associated_name(node: Node<'_>) -> bool {
    let name = node.args_of(Sym::Of).and_then(<[_]>::first).map_or(node, |name| *name);
    name.as_id().is_some() && is_path(name) && node.real_attrs().next().is_none()
}

/// Whether `node` is a path with no generic arguments, as those of macros and attributes are.
pub(super) fn is_module_path(mut node: Node<'_>) -> bool {
    while let Type::Member(Some(parent), _) = Type::of(node) {
        node = parent;
    }
    node.head() != Sym::Of && node.sym() != Sym::SelfType && is_path(node)
}

/// Whether the outermost form of `node` is a pattern.
pub(super) fn is_pattern(node: Node<'_>) -> bool {
    let is_well_formed = match Pattern::of(node) {
        Pattern::At(name, _) if names_a_module(name.sym()) => false,
        Pattern::At(name, _) => matches!(
            Pattern::of(name),
            Pattern::Name(_) | Pattern::Mutable(_) | Pattern::ByReference(..)
        ),
        Pattern::Variant(path, _) | Pattern::Struct(path, _) => !names_a_module(path.sym()),
        Pattern::Reference { lifetime: Some(_), .. } => is_receiver(node),
        Pattern::Value if node.head() == Sym::Sub => {
            matches!(node.args(), [only] if only.as_literal().is_some())
        }
        _ => true,
    };
    is_well_formed && node.real_attrs().next().is_none()
}

/// Whether `node` can stand on one side of a range in a pattern.
pub(super) fn is_range_bound(node: Node<'_>) -> bool {
    matches!(Pattern::of(node), Pattern::Name(_) | Pattern::Value)
        && !names_a_module(node.sym())
        && node.head() != Sym::CoreMacro
}

/// Whether `pattern` is `self`, `mut self`, `&self` or `&mut self`.
pub(super) fn is_receiver(pattern: Node<'_>) -> bool {
    match Pattern::of(pattern) {
        Pattern::Name(name) | Pattern::Mutable(name) | Pattern::Reference { to: name, .. } => {
            name.sym() == Sym::SelfValue
        }
        _ => false,
    }
}

/// Whether `node` is `path`, `path(…)` or `path = …`.
pub(super) fn is_attribute(node: Node<'_>) -> bool {
    let path = match (node.head(), node.args()) {
        (Sym::RawText | Sym::Unsafe, _) => return true,
        (Sym::Assign, &[path, _]) => path,
        (Sym::ColonColon, _) => node,
        _ => node.target().unwrap_or(node),
    };
    let is_form = path.as_id().is_some_and(|name| name.is_special());
    is_module_path(path) && !is_form && !is_rust_keyword(path.sym())
}

/// Whether `tree` is a path of plain names, which more of a `use` tree can follow.
pub(super) fn is_import_prefix(mut tree: Node<'_>) -> bool {
    while let Some([parent @ .., name]) = tree.args_of(Sym::ColonColon) {
        match parent {
            _ if !is_path(*name) || name.sym() == Sym::Glob => return false,
            &[parent] => tree = parent,
            _ => return true,
        }
    }
    is_path(tree) && tree.sym() != Sym::Glob
}

/// Whether the `use` tree `tree` starts with `::`.
pub(super) fn starts_at_root(mut tree: Node<'_>) -> bool {
    while let (Sym::ColonColon | Sym::CoreCast, &[left, _]) = (tree.head(), tree.args()) {
        tree = left;
    }
    tree.head() == Sym::ColonColon
}

/// Whether `tree` is `name` or `name as other`.
pub(super) fn is_crate(tree: Node<'_>) -> bool {
    let name = tree.args_of(Sym::CoreCast).and_then(<[_]>::first).map_or(tree, |name| *name);
    name.head() == Sym::RawText
        || name.as_id().is_some() && !matches!(name.sym(), Sym::Glob | Sym::Super | Sym::Crate)
}

/// The kinds of block that hold items.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    Module,
    /// A trait or an `impl`.
    Associated,
    Foreign,
}

impl Holder {
    pub(super) fn takes(self, item: Item<'_>) -> bool {
        match item {
            Item::Function(_) | Item::Alias { .. } | Item::InnerAttributes(_) => true,
            Item::Const(_) => self != Holder::Foreign,
            Item::Static(_) => self != Holder::Associated,
            _ => self == Holder::Module,
        }
    }
}
