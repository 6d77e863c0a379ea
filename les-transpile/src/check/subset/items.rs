//! Declarations. All of a list's names are declared first, so their order does not matter.

use les_core::internal::{Sym, deep};
use les_core::{Node, Span};
use rustc_hash::FxHashSet;

use super::written_types::is_lifetime;
use super::{Checker, Meaning, TypeMeaning, text};
use crate::check::subset::errors;
use crate::check::subset::program::{
    Constant, Entry, Enum, Field, Function, Param, Struct, Variant,
};
use crate::check::subset::typed::Expr;
use crate::check::subset::types::{I32, Ty};
use crate::check::{Dialect, Number};
use crate::lower::forms::{self, Binding, Fields, Item, Named, Pattern};

/// An item whose name is declared, with the type whose `impl` holds it.
type Declared<'a> = (Entry<'a>, Node<'a>, Option<Ty<'a>>);

/// Whether `node` declares something that all of its block can see.
pub(super) fn is_item(node: Node<'_>) -> bool {
    !matches!(Item::of(node), None | Some(Item::Var(_) | Item::Let(_)))
}

fn is_public(node: Node<'_>) -> bool {
    node.attrs().iter().any(|attr| attr.sym() == Sym::Pub || attr.head() == Sym::Pub)
}

impl<'a> Checker<'a, '_> {
    pub(super) fn items(&mut self, nodes: &[Node<'a>]) {
        if self.file.outer.is_some() {
            self.is_entangled = true;
            return;
        }
        let marks = (self.file.values.mark(), self.file.types.mark());
        let entries: Vec<_> = nodes.iter().map(|&node| self.declare_type(node, marks.1)).collect();
        let mut declared = Vec::new();
        for (&node, entry) in nodes.iter().zip(entries) {
            match entry {
                Some(entry) => declared.push((entry, node, None)),
                None => self.declare_value(node, None, marks.0, &mut declared),
            }
        }
        let program = self.cx.program.to_mut();
        program.entries.extend(declared.iter().map(|&(entry, node, _)| (entry, node)));
        program.has_imports |= declared.iter().any(|item| matches!(item.0, Entry::Import(_)));
        // Discriminants come first, because other constants may cast a variant.
        let (enums, others): (Vec<_>, Vec<_>) =
            declared.iter().partition(|item| matches!(item.0, Entry::Enum(_)));
        enums.into_iter().chain(others).for_each(|&item| self.define(item));
        for (entry, node, self_type) in declared {
            if let (Entry::Function(id), Some(Item::Function(function))) = (entry, Item::of(node)) {
                self.function(id, self_type, function);
            }
        }
    }

    fn declare_type(&mut self, node: Node<'a>, mark: usize) -> Option<Entry<'a>> {
        let (program, is_public) = (self.cx.program.to_mut(), is_public(node));
        let (named, meaning, entry) = match Item::of(node)? {
            Item::Struct(named, fields) => {
                let id = program.structs.len();
                self.file.waiting_fields.insert(id, fields);
                let (fields, field_indices) = Default::default();
                program.structs.push(Struct {
                    name: text(named.name),
                    is_public,
                    fields,
                    field_indices,
                });
                (named, TypeMeaning::Declared(Ty::Struct(id)), Entry::Struct(id))
            }
            Item::Enum(named, body) => {
                let id = program.enums.len();
                program.enums.push(Enum { name: text(named.name), is_public, variants: vec![] });
                self.declare_variants(id, body);
                (named, TypeMeaning::Declared(Ty::Enum(id)), Entry::Enum(id))
            }
            Item::Alias { name, ty: Some(ty), .. } => {
                (name, TypeMeaning::Alias(ty), Entry::Comments)
            }
            _ => return None,
        };
        self.admit(node, named);
        if self.file.types.has_since(mark, text(named.name)) {
            self.cx.fail(errors::twice(named.name.span(), text(named.name)));
        }
        self.file.types.declare(text(named.name), meaning);
        Some(entry)
    }

    fn declare_variants(&mut self, id: usize, body: Node<'a>) {
        for &node in body.args() {
            let Some(variant) = forms::Variant::of(node) else { continue };
            self.reject_conditions(node);
            if !matches!(variant.fields, Fields::Unit) {
                self.cx.refuse(node, "a variant with data");
            }
            let variants = &mut self.cx.program.to_mut().enums[id].variants;
            let (index, is_explicit) = (variants.len(), variant.discriminant.is_some());
            variants.push(Variant { name: text(variant.name), value: 0, is_explicit, node });
            self.declare_member(Ty::Enum(id), variant.name, Meaning::Variant(index));
        }
        if self.cx.program.enums[id].variants.is_empty() {
            self.cx.refuse(body, "an enum without variants");
        }
    }

    fn declare_member(&mut self, owner: Ty<'a>, name: Node<'a>, meaning: Meaning) {
        if self.file.members.insert((owner, text(name)), meaning).is_some() {
            self.cx.fail(errors::twice(name.span(), text(name)));
        }
    }

    /// Refuses what would make an item mean something else in Rust.
    fn admit(&mut self, node: Node<'a>, named: Named<'a>) {
        self.reject_conditions(node);
        let is_type = |param| Binding::of(param).is_none_or(|it| !is_lifetime(it.pattern));
        if let Some(&param) = named.generics.iter().find(|&&param| is_type(param)) {
            self.cx.refuse(param, "a generic parameter");
        }
    }

    pub(super) fn reject_conditions(&mut self, node: Node<'a>) {
        if let Some(attr) = node.real_attrs().find(|it| it.calls("cfg") || it.sym() == Sym::Async) {
            self.cx.refuse(attr, "this attribute");
        }
    }

    fn declare_value(
        &mut self,
        node: Node<'a>,
        owner: Option<Ty<'a>>,
        mark: usize,
        declared: &mut Vec<Declared<'a>>,
    ) {
        let full_name = |this: &Self, name| match owner {
            Some(Ty::Struct(id)) => this.joined(this.cx.program.structs[id].name, name),
            Some(Ty::Enum(id)) => this.joined(this.cx.program.enums[id].name, name),
            _ => text(name),
        };
        let (is_public, ty) = (is_public(node), Ty::Error);
        let (name, meaning, entry) = match Item::of(node) {
            Some(Item::Function(function)) => {
                self.admit(node, function.name);
                let (id, name) = (self.cx.program.functions.len(), function.name.name);
                let (full, is_foreign) = (full_name(self, name), function.body.is_none());
                let function =
                    Function { name: full, is_public, params: &[], result: ty, is_foreign };
                self.cx.program.to_mut().functions.push(function);
                (name, Meaning::Function(id), Entry::Function(id))
            }
            Some(Item::Const(binding) | Item::Static(binding)) => {
                self.reject_conditions(node);
                let name = match Pattern::of(binding.pattern) {
                    Pattern::Mutable(name) => {
                        self.cx.refuse(binding.pattern, "a `static` that changes");
                        name
                    }
                    _ => binding.pattern,
                };
                let id = self.cx.program.constants.len();
                let constant =
                    Constant { name: full_name(self, name), is_public, ty, evaluated: None };
                self.cx.program.to_mut().constants.push(constant);
                self.file.waiting.insert(id, (node, owner));
                (name, Meaning::Constant(id), Entry::Constant(id))
            }
            _ => return self.declare_other(node, mark, declared),
        };
        declared.push((entry, node, owner));
        match owner {
            Some(owner) => self.declare_member(owner, name, meaning),
            None if self.file.values.has_since(mark, text(name)) => {
                self.cx.fail(errors::twice(name.span(), text(name)));
            }
            None => self.file.values.declare(text(name), meaning),
        }
    }

    fn joined(&self, owner: &str, name: Node<'a>) -> &'a str {
        self.cx.pool.text(&format!("{owner}_{}", text(name)))
    }

    fn declare_other(&mut self, node: Node<'a>, mark: usize, declared: &mut Vec<Declared<'a>>) {
        let is_c = self.cx.dialect == Dialect::C;
        let mut leave = |entry| declared.push((entry, node, None));
        let what = match (Item::of(node), forms::Expr::of(node)) {
            (Some(Item::InnerAttributes(_)), _) => return leave(Entry::Comments),
            (None, _) if node.sym() == Sym::Missing => return leave(Entry::Comments),
            (None, forms::Expr::Raw(text)) => return leave(Entry::Raw(text)),
            (Some(Item::Import(header)), _) if is_c => {
                let is_fit = |c: char| c.is_alphanumeric() || "_-+./ ".contains(c);
                let is_path = |name: &&str| name.chars().all(is_fit) && !name.contains("//");
                return match header.as_str().filter(|name| !name.is_empty()).filter(is_path) {
                    Some(name) => leave(Entry::Import(name)),
                    None => _ = self.cx.fail(errors::bad_import(header.span())),
                };
            }
            (Some(Item::Foreign(_, body)), _) if is_c => {
                leave(Entry::Comments);
                return self.declare_members(body, None, mark, declared);
            }
            (Some(Item::Impl { of_trait: None, ty, body }), _) => {
                leave(Entry::Comments);
                self.reject_conditions(node);
                match self.ty(ty) {
                    Ty::Error => return,
                    owner @ (Ty::Struct(_) | Ty::Enum(_)) => {
                        return self.declare_members(body, Some(owner), mark, declared);
                    }
                    _ => "an `impl` for this type",
                }
            }
            (Some(Item::Impl { .. } | Item::Trait { .. }), _) => "a trait",
            (Some(Item::Module(..)), _) => "a module",
            (Some(Item::Use(_) | Item::ExternCrate(_)), _) => "`use`",
            (Some(Item::Import(_)), _) => "`import`",
            (None | Some(Item::Var(_) | Item::Let(_)), _) => {
                self.cx.fail(errors::outside_a_function(node.span()));
                return;
            }
            _ => "this declaration",
        };
        self.cx.refuse(node.target().unwrap_or(node), what);
    }

    fn declare_members(
        &mut self,
        body: Node<'a>,
        owner: Option<Ty<'a>>,
        mark: usize,
        declared: &mut Vec<Declared<'a>>,
    ) {
        for &member in body.args() {
            deep(|| self.declare_value(member, owner, mark, declared));
        }
    }

    fn define(&mut self, (entry, node, owner): Declared<'a>) {
        let outer = std::mem::replace(&mut self.frame.self_type, owner);
        match (entry, Item::of(node)) {
            (Entry::Constant(id), _) => self.define_constant(id),
            (Entry::Enum(id), _) => self.define_discriminants(id),
            (Entry::Struct(id), _) => self.define_fields(id),
            (Entry::Function(id), Some(Item::Function(function))) => self.signature(id, function),
            _ => {}
        }
        self.frame.self_type = outer;
    }

    /// Checks a constant, unless that has begun. Its first use may come before its turn.
    pub(super) fn define_constant(&mut self, id: usize) {
        let Some((node, owner)) = self.file.waiting.remove(&id) else { return };
        let Some(Binding { ty: Some(ty), value: Some(value), .. }) = Binding::of(node) else {
            self.cx.fail(errors::not_constant(node.span()));
            return;
        };
        let outer = std::mem::replace(&mut self.frame.self_type, owner);
        let ty = self.declared_type(ty);
        self.cx.program.to_mut().constants[id].ty = ty;
        let found = self.constant_value(value, ty);
        self.cx.program.to_mut().constants[id].evaluated =
            found.or(Some(Expr::error(value.span())));
        self.frame.self_type = outer;
    }

    fn define_discriminants(&mut self, id: usize) {
        let (mut next, mut seen) = (0i128, FxHashSet::default());
        for index in 0..self.cx.program.enums[id].variants.len() {
            let node = self.cx.program.enums[id].variants[index].node;
            if let Some(written) = forms::Variant::of(node).and_then(|it| it.discriminant) {
                let ty = self.cx.table.fresh(crate::check::subset::infer::Class::Integer);
                let value = self.constant_value(written, ty);
                next = value.and_then(|value| self.cx.ordinal(value)).map_or(next, Number::clamped);
            }
            if i32::try_from(next).is_err() {
                self.cx.refuse(node, "a discriminant beyond `i32`");
            } else if !seen.insert(next) {
                self.cx.fail(errors::twice(node.span(), &next.to_string()));
            }
            self.cx.program.to_mut().enums[id].variants[index].value = next;
            next = next.saturating_add(1);
        }
    }

    /// Resolves the types of a struct's fields, unless that has begun. A constant may need them early.
    pub(super) fn define_fields(&mut self, id: usize) {
        let body = match self.file.waiting_fields.remove(&id).unwrap_or(Fields::Unit) {
            Fields::Named(body) => body,
            Fields::Unit => return,
            Fields::Tuple(types) => {
                self.cx.refuse(types, "a struct without field names");
                return;
            }
        };
        let outer = self.frame.self_type.replace(Ty::Struct(id));
        for &node in body.args() {
            let Some(Binding { pattern, ty: Some(ty), .. }) = Binding::of(node) else { continue };
            self.reject_conditions(node);
            let field = Field { name: text(pattern), ty: self.declared_type(ty), node };
            let Struct { fields, field_indices, .. } = &mut self.cx.program.to_mut().structs[id];
            let is_new = field_indices.insert(field.name, fields.len()).is_none();
            fields.push(field);
            if !is_new {
                self.cx.fail(errors::twice(pattern.span(), field.name));
            }
        }
        self.frame.self_type = outer;
    }

    /// Reports structs that hold themselves, by taking away those that hold no other.
    pub(super) fn reject_endless_structs(&mut self) {
        let structs = &self.cx.program.structs;
        let (mut holders, mut held) = (vec![Vec::new(); structs.len()], vec![0; structs.len()]);
        for (id, field) in structs
            .iter()
            .enumerate()
            .flat_map(|(id, it)| it.fields.iter().map(move |field| (id, field)))
        {
            if let Some(Ty::Struct(part)) =
                field.ty.layers().find(|it| !matches!(it, Ty::Array(..)))
            {
                holders[part].push(id);
                held[id] += 1;
            }
        }
        let mut sized: Vec<_> = (0..structs.len()).filter(|&id| held[id] == 0).collect();
        while let Some(id) = sized.pop() {
            for &holder in &holders[id] {
                held[holder] -= 1;
                if held[holder] == 0 {
                    sized.push(holder);
                }
            }
        }
        if let Some((endless, _)) = structs.iter().zip(held).find(|(_, held)| *held > 0) {
            let at = endless.fields.first().map_or(Span::NONE, |field| field.node.span());
            self.cx.fail(errors::circular(at, endless.name));
        }
    }

    fn signature(&mut self, id: usize, function: forms::Function<'a>) {
        let mut params = Vec::new();
        for param in function.params.iter().filter_map(|&param| Binding::of(param)) {
            let (name, ty) = match (Pattern::of(param.pattern), param.ty, self.frame.self_type) {
                (Pattern::Name(name) | Pattern::Mutable(name), Some(ty), _) => {
                    (text(name), self.declared_type(ty))
                }
                (_, Some(ty), _) => ("unused", self.declared_type(ty)),
                (Pattern::Reference { access, .. }, _, Some(owner)) => {
                    ("self", Ty::Ref(access, self.cx.pool.one(owner)))
                }
                (_, _, Some(owner)) => ("self", owner),
                _ => ("", self.cx.refuse(param.pattern, "a parameter without a type").ty),
            };
            params.push(Param { name, ty });
        }
        let written = function.result.filter(|_| function.wants_value());
        let result = written.map_or(Ty::Unit, |ty| self.declared_type(ty));
        let declared = &mut self.cx.program.to_mut().functions[id];
        (declared.params, declared.result) = (self.cx.pool.many(&params), result);
        let name = function.name.name;
        if function.body.is_none() && self.cx.dialect != Dialect::C {
            self.cx.refuse(name, "a function without a body");
        } else if self.cx.program.functions[id].name == "main" && self.frame.function.is_none() {
            self.cx.program.to_mut().main = Some(id);
            if !function.params.is_empty() || ![Ty::Unit, I32].contains(&result) {
                self.cx.fail(errors::bad_main(name.span()));
            }
        }
    }
}
