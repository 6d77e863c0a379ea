//! The types of items: fields, signatures, constants and aliases.

use std::sync::Arc;

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use super::{Instance, Kind, List, Ty, Written};
use crate::check::names::{Def, DefKind, Visibility, name_of, written_visibility};
use crate::check::{Lang, Program, errors};
use crate::lower::forms::{self, Binding, Fields, Item, Pattern};

/// A struct, which has one variant, or an enum.
#[derive(Default)]
pub(crate) struct Adt<'a> {
    pub(crate) is_enum: bool,
    pub(crate) variants: Vec<Variant<'a>>,
}

pub(crate) struct Variant<'a> {
    pub(crate) def: Def,
    pub(crate) name: &'a str,
    pub(crate) shape: Shape,
    pub(crate) fields: Vec<Field<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Unit,
    Tuple,
    Named,
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    /// That of a tuple's field is its number.
    pub(crate) name: &'a str,
    pub(crate) ty: Ty,
    pub(crate) node: Node<'a>,
    pub(crate) visibility: Visibility,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Signature {
    pub(crate) params: List,
    pub(crate) result: Ty,
}

/// Whether a parameter is `self` in one of its forms.
fn is_receiver(param: Binding<'_>) -> bool {
    let name = match Pattern::of(param.pattern) {
        Pattern::Reference { to, .. } | Pattern::Mutable(to) => to,
        _ => param.pattern,
    };
    name.sym() == Sym::SelfValue
}

impl<'a> Program<'a> {
    pub(crate) fn adt(&mut self, def: Def) -> Arc<Adt<'a>> {
        self.memo(def, |it| &mut it.adt, Self::written_adt).unwrap_or_default()
    }

    fn written_adt(&mut self, def: Def) -> Arc<Adt<'a>> {
        let mut variants = Vec::new();
        match Item::of(self[def].node) {
            Some(Item::Struct(_, fields)) => variants.push(self.written_variant(def, def, fields)),
            Some(Item::Enum(..)) => {
                for member in self.members(def) {
                    let fields =
                        forms::Variant::of(self[member].node).map_or(Fields::Unit, |it| it.fields);
                    variants.push(self.written_variant(def, member, fields));
                }
            }
            _ => {
                self.fail_in(def, errors::lacking(self[def].name_span(), "a union"));
                variants.push(self.written_variant(def, def, Fields::Unit));
            }
        }
        Arc::new(Adt { is_enum: self[def].kind == DefKind::Enum, variants })
    }

    fn written_variant(&mut self, owner: Def, def: Def, written: Fields<'a>) -> Variant<'a> {
        let (shape, nodes) = match written {
            Fields::Unit => (Shape::Unit, &[][..]),
            Fields::Tuple(list) => (Shape::Tuple, list.args()),
            Fields::Named(list) => (Shape::Named, list.args()),
        };
        let mut fields = Vec::new();
        for &node in nodes.iter().filter(|it| it.sym() != Sym::Missing) {
            let (name, ty) = match Binding::of(node).filter(|_| shape == Shape::Named) {
                Some(binding) => (name_of(binding.pattern), binding.ty.unwrap_or(node)),
                None => (self.arena().builder().alloc_str(&fields.len().to_string()), node),
            };
            let visibility = if def == owner {
                written_visibility(self, owner, node)
            } else {
                Visibility::Public
            };
            fields.push(Field { name, ty: Written::in_item(self, owner).ty(ty), node, visibility });
        }
        Variant { def, name: self[def].name, shape, fields }
    }

    /// Reports a struct or an enum that holds itself with nothing in between, and so has no size.
    pub(crate) fn check_size(&mut self, def: Def) {
        let (mut waiting, mut seen) = (vec![self.type_of(def)], rustc_hash::FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            match self.types.kind(ty) {
                Kind::Adt(it) if it.def == def && !seen.is_empty() => {
                    let endless = Diagnostic::error(
                        self[def].name_span(),
                        format!("`{}` holds itself, and so has no size", self[def].name),
                    );
                    self.fail_in(def, endless.with_help("put it in a `Box` or behind a reference"));
                    return;
                }
                _ if !seen.insert(ty) || seen.len() > super::LARGEST as usize => {}
                Kind::Adt(it) => {
                    for field in self.adt(it.def).variants.iter().flat_map(|it| &it.fields) {
                        waiting.push(self.types.substitute(field.ty, it.args));
                    }
                }
                Kind::Tuple(_) | Kind::Array(..) => self.types.push_children(ty, &mut waiting),
                _ => {}
            }
        }
    }

    /// The index of a variant, or 0 for a struct.
    pub(crate) fn constructor(&mut self, def: Def) -> Option<usize> {
        match self[def].kind {
            DefKind::Struct => Some(0),
            // The variants of an enum are numbered in a row.
            DefKind::Variant => Some(def.index() - self.first_member(self[def].parent?)?.index()),
            _ => None,
        }
    }

    /// Of a constant, a static, an alias, a struct or an enum; the `Self` of an `impl`; or the
    /// default of a parameter.
    pub(crate) fn type_of(&mut self, def: Def) -> Ty {
        self.memo(def, |it| &mut it.ty, Self::written_type).unwrap_or(Ty::ERROR)
    }

    fn written_type(&mut self, def: Def) -> Ty {
        let (node, parent) = (self[def].node, self[def].parent.unwrap_or(def));
        let written = match (self[def].kind, Item::of(node)) {
            (DefKind::Struct | DefKind::Enum, _) => {
                let args = self.generics(def).identity;
                return self.types.intern(Kind::Adt(Instance { def, args }));
            }
            (DefKind::TypeParam | DefKind::ConstParam, _) => {
                let default = Binding::of(node).and_then(|it| it.value);
                return default
                    .map_or(Ty::ERROR, |it| Written::in_item(self, parent).argument(def, it));
            }
            (DefKind::Const, _) if self[def].name.is_empty() => {
                return self.facts(def).inferred.unwrap_or(Ty::ERROR);
            }
            (_, Some(Item::Const(binding) | Item::Static(binding))) => binding.ty,
            (_, Some(Item::Alias { ty, .. })) => ty,
            (_, Some(Item::Impl { ty, .. })) => Some(ty),
            _ => return self.type_of(parent),
        };
        match written {
            Some(ty) => Written::in_item(self, def).ty(ty),
            None => {
                let missing = format!("`{}` needs a type", self[def].name);
                self.fail_in(def, Diagnostic::error(self[def].name_span(), missing));
                Ty::ERROR
            }
        }
    }

    /// Of a function, or of the constructor of a tuple struct or variant.
    pub(crate) fn signature(&mut self, def: Def) -> Signature {
        let known = self.memo(def, |it| &mut it.signature, Self::written_signature);
        known.unwrap_or(Signature { params: List::EMPTY, result: Ty::ERROR })
    }

    fn written_signature(&mut self, def: Def) -> Signature {
        if let Some(index) = self.constructor(def) {
            let owner = self.parent_if(def, DefKind::Enum).unwrap_or(def);
            let adt = self.adt(owner);
            let fields = adt.variants.get(index).map_or(&[][..], |it| &it.fields);
            let params: Vec<_> = fields.iter().map(|it| it.ty).collect();
            return Signature { params: self.types.list(&params), result: self.type_of(owner) };
        }
        let Some(Item::Function(function)) = Item::of(self[def].node) else {
            return Signature { params: List::EMPTY, result: Ty::ERROR };
        };
        if let Some(word) = self[def].node.attrs().iter().find(|it| it.sym() == Sym::Async) {
            self.fail_in(def, errors::lacking(*word, "an `async` function"));
        }
        let mut params = Vec::new();
        for param in function.params.iter().filter_map(|&it| Binding::of(it)) {
            params.push(self.parameter_type(def, param));
        }
        let mut written = Written::in_item(self, def);
        written.impl_trait = Some(DefKind::Opaque);
        Signature { result: written.result(function.result), params: self.types.list(&params) }
    }

    fn parameter_type(&mut self, function: Def, param: Binding<'a>) -> Ty {
        if let Some(ty) = param.ty {
            let mut written = Written::in_item(self, function);
            written.impl_trait = Some(DefKind::TypeParam);
            return written.ty(ty);
        }
        let own = match (
            self.parent_if(function, DefKind::Impl),
            self.parent_if(function, DefKind::Trait),
        ) {
            (Some(owner), _) if is_receiver(param) => self.type_of(owner),
            (_, Some(owner)) if is_receiver(param) => {
                let identity = self.generics(owner).identity;
                self.types.at(identity, 0)
            }
            _ => {
                let untyped = Diagnostic::error(param.pattern, "this parameter needs a type")
                    .with_help("only the `self` of a method goes without");
                self.fail_in(function, untyped);
                return Ty::ERROR;
            }
        };
        match Pattern::of(param.pattern) {
            Pattern::Reference { access, .. } => self.types.reference(access, own),
            _ => own,
        }
    }

    /// Whether `def` is a function whose first parameter is `self`.
    pub(crate) fn is_method(&self, def: Def) -> bool {
        match Item::of(self[def].node) {
            Some(Item::Function(function)) => {
                function.params.first().and_then(|&it| Binding::of(it)).is_some_and(is_receiver)
            }
            _ => false,
        }
    }

    /// The tree of what a function does, or of a constant's value.
    pub(in crate::check) fn written_body(&self, def: Def) -> Option<Node<'a>> {
        match Item::of(self[def].node) {
            _ if self[def].kind == DefKind::Const && self[def].name.is_empty() => {
                Some(self[def].node)
            }
            Some(Item::Function(function)) => function.body,
            Some(Item::Const(binding) | Item::Static(binding)) => binding.value,
            _ => None,
        }
    }

    /// An intrinsic has none, nor has a call to the host, a foreign function or a trait's bare item.
    pub(crate) fn has_body(&self, def: Def) -> bool {
        self[def].kind == DefKind::Closure || self.written_body(def).is_some()
    }

    /// The first argument of `ty`, if it is that type of the library.
    pub(crate) fn argument_of(&self, ty: Ty, item: Lang) -> Option<Ty> {
        match self.types.kind(ty) {
            Kind::Adt(it) if self.is(it.def, item) => Some(self.types.at(it.args, 0)),
            _ => None,
        }
    }

    /// `T` of `Box<T>`.
    pub(crate) fn boxed(&self, ty: Ty) -> Option<Ty> {
        self.argument_of(ty, Lang::Box)
    }
}
