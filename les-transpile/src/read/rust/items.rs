//! Declarations.

use les_core::internal::Sym;
use les_core::{Node, Span};
use syn::{Attribute, Field, Fields, ForeignItem, Generics, ImplItem, Item, StaticMutability};
use syn::{Token, TraitItem, Type, UseTree, Variant};

use super::Reader;

/// A declaration without its attributes, and those that stand for keywords and clauses.
pub(super) type Declared<'a> = (Node<'a>, Vec<Option<Node<'a>>>);

impl<'a> Reader<'a, '_> {
    /// The items of a file, a module, a trait or an `impl`, as a block at `place`.
    pub(super) fn item_list<T>(
        &mut self,
        attributes: &[Attribute],
        items: &[T],
        read: fn(&mut Self, &T) -> Node<'a>,
        place: Span,
    ) -> Node<'a> {
        let items = items.iter().map(|item| read(self, item)).collect();
        let items = self.after_inner_attributes(attributes, items);
        self.block_of(items, place)
    }

    pub(super) fn finish(
        &mut self,
        (node, modifiers): Declared<'a>,
        attributes: &[Attribute],
        visibility: Option<&syn::Visibility>,
    ) -> Node<'a> {
        let visibility = visibility.and_then(|visibility| self.visibility(visibility));
        self.documented(
            node,
            attributes,
            &visibility.into_iter().chain(modifiers.into_iter().flatten()).collect::<Vec<_>>(),
        )
    }

    pub(super) fn item(&mut self, item: &Item) -> Node<'a> {
        let (declared, attributes, visibility) = match item {
            Item::Fn(i) => {
                (self.function(&i.sig, &i.modifiers, Some(&i.block), &i.attrs), &i.attrs, &i.vis)
            }
            Item::Const(i) if is_plain(&i.generics) => (
                self.constant(&i.const_token, &i.modifiers, &i.ident, &i.ty, Some(&i.expr)),
                &i.attrs,
                &i.vis,
            ),
            Item::Static(i) => (
                (
                    self.global(&i.static_token, &i.mutability, &i.ident, &i.ty, Some(&i.expr)),
                    vec![],
                ),
                &i.attrs,
                &i.vis,
            ),
            Item::Struct(i) => {
                let name = self.generic_name(self.type_name(&i.ident), &i.generics);
                let parts = match &i.fields {
                    Fields::Named(fields) => vec![name, self.named_fields(fields)],
                    fields => vec![self.with_fields(name, fields)],
                };
                (
                    (
                        self.phrase(self.word(Sym::Struct, &i.struct_token), &parts),
                        vec![self.where_clause(&i.generics)],
                    ),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Union(i) => {
                let parts = [
                    self.generic_name(self.type_name(&i.ident), &i.generics),
                    self.named_fields(&i.fields),
                ];
                (
                    (
                        self.phrase(self.word(Sym::Union, &i.union_token), &parts),
                        vec![self.where_clause(&i.generics)],
                    ),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Enum(i) => {
                let name = self.generic_name(self.type_name(&i.ident), &i.generics);
                let variants = i.variants.iter().map(|variant| self.variant(variant)).collect();
                let parts = [name, self.block_of(variants, self.around(i.brace_token.span))];
                (
                    (
                        self.phrase(self.word(Sym::Enum, &i.enum_token), &parts),
                        vec![self.where_clause(&i.generics)],
                    ),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Trait(i) => {
                let (name, bounds) = (
                    self.generic_name(self.type_name(&i.ident), &i.generics),
                    self.bounds(&i.supertraits),
                );
                let body = self.item_list(
                    &i.attrs,
                    &i.items,
                    Self::trait_item,
                    self.around(i.brace_token.span),
                );
                let node = self.phrase(
                    self.word(Sym::Trait, &i.trait_token),
                    &[self.declaration(name, bounds, None), body],
                );
                let (safety, auto) = (
                    self.modifier("unsafe", i.unsafety.as_ref()),
                    self.modifier("#auto", i.modifiers.auto_token.as_ref()),
                );
                ((node, vec![safety, auto, self.where_clause(&i.generics)]), &i.attrs, &i.vis)
            }
            Item::Type(i)
                if i.generics.where_clause.is_none()
                    || matches!(i.where_clause_placement, syn::WhereClausePlacement::Late) =>
            {
                (
                    self.alias(
                        &i.type_token,
                        &i.modifiers,
                        &i.ident,
                        &i.generics,
                        None,
                        Some(&i.ty),
                    ),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Mod(i) => {
                let mut parts = vec![self.ident(&i.ident)];
                parts.extend(i.content.as_ref().map(|(braces, items)| {
                    self.item_list(&i.attrs, items, Self::item, self.around(braces.span))
                }));
                (
                    (
                        self.phrase(self.word(Sym::Mod, &i.mod_token), &parts),
                        vec![self.modifier("unsafe", i.unsafety.as_ref())],
                    ),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Use(i) => {
                let tree = self.use_tree(None, &i.tree);
                let tree = i.leading_colon.map_or(tree, |colons| {
                    self.operator(self.word(Sym::ColonColon, &colons), &[tree])
                });
                (
                    (self.phrase(self.word(Sym::Use, &i.use_token), &[tree]), vec![]),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::ExternCrate(i) => {
                let name = self.ident(&i.ident);
                let tree = i
                    .rename
                    .as_ref()
                    .map_or(name, |(word, other)| self.particle(self.renamed(name, word, other)));
                let parts = [self.word(Sym::Crate, &i.crate_token), tree];
                (
                    (self.phrase(self.word(Sym::Extern, &i.extern_token), &parts), vec![]),
                    &i.attrs,
                    &i.vis,
                )
            }
            Item::Impl(i) => return self.implementation(i),
            Item::ForeignMod(i) => {
                let mut parts: Vec<_> = i.abi.name.iter().map(|name| self.string(name)).collect();
                parts.push(self.item_list(
                    &i.attrs,
                    &i.items,
                    Self::foreign_item,
                    self.around(i.brace_token.span),
                ));
                let node = self.phrase(self.word(Sym::Extern, &i.abi.extern_token), &parts);
                return self.finish(
                    (node, vec![self.modifier("unsafe", i.unsafety.as_ref())]),
                    &i.attrs,
                    None,
                );
            }
            Item::Macro(i) => return self.macro_item(i),
            _ => return self.raw(item),
        };
        self.finish(declared, attributes, Some(visibility))
    }

    fn implementation(&mut self, item: &syn::ItemImpl) -> Node<'a> {
        let ty = self.ty(&item.self_ty);
        let mut parts = match &item.trait_ {
            None => vec![ty],
            Some((path, word)) => {
                let path = self.type_path(None, path);
                let path = item
                    .modifiers
                    .polarity
                    .map_or(path, |not| self.operator(self.word(Sym::Not, &not), &[path]));
                vec![path, self.word(Sym::For, word), self.particle(ty)]
            }
        };
        parts.push(self.item_list(
            &item.attrs,
            &item.items,
            Self::impl_item,
            self.around(item.brace_token.span),
        ));
        let params = self.generic_params(&item.generics.params);
        let modifiers = vec![
            self.modifier("#default", item.modifiers.defaultness.as_ref()),
            self.modifier("unsafe", item.unsafety.as_ref()),
            (!params.is_empty())
                .then(|| self.form(self.word(Sym::Generic, &item.impl_token), &params)),
            self.where_clause(&item.generics),
        ];
        self.finish(
            (self.phrase(self.word(Sym::Impl, &item.impl_token), &parts), modifiers),
            &item.attrs,
            None,
        )
    }

    fn trait_item(&mut self, item: &TraitItem) -> Node<'a> {
        let (declared, attributes) = match item {
            TraitItem::Fn(i) => {
                (self.function(&i.sig, &i.modifiers, i.default.as_ref(), &i.attrs), &i.attrs)
            }
            TraitItem::Const(i) if is_plain(&i.generics) => (
                self.constant(
                    &i.const_token,
                    &i.modifiers,
                    &i.ident,
                    &i.ty,
                    i.default.as_ref().map(|(_, value)| value),
                ),
                &i.attrs,
            ),
            TraitItem::Type(i) => {
                let bounds = self.bounds(&i.bounds);
                (
                    self.alias(
                        &i.type_token,
                        &i.modifiers,
                        &i.ident,
                        &i.generics,
                        bounds,
                        i.default.as_ref().map(|(_, ty)| ty),
                    ),
                    &i.attrs,
                )
            }
            TraitItem::Macro(i) => return self.macro_statement(&i.mac, &i.attrs),
            _ => return self.raw(item),
        };
        self.finish(declared, attributes, None)
    }

    fn impl_item(&mut self, item: &ImplItem) -> Node<'a> {
        let (declared, attributes, visibility) = match item {
            ImplItem::Fn(i) => {
                (self.function(&i.sig, &i.modifiers, Some(&i.block), &i.attrs), &i.attrs, &i.vis)
            }
            ImplItem::Const(i) if is_plain(&i.generics) => (
                self.constant(&i.const_token, &i.modifiers, &i.ident, &i.ty, Some(&i.expr)),
                &i.attrs,
                &i.vis,
            ),
            ImplItem::Type(i) => (
                self.alias(&i.type_token, &i.modifiers, &i.ident, &i.generics, None, Some(&i.ty)),
                &i.attrs,
                &i.vis,
            ),
            ImplItem::Macro(i) => return self.macro_statement(&i.mac, &i.attrs),
            _ => return self.raw(item),
        };
        self.finish(declared, attributes, Some(visibility))
    }

    fn foreign_item(&mut self, item: &ForeignItem) -> Node<'a> {
        let (declared, attributes, visibility) = match item {
            ForeignItem::Fn(i) => {
                (self.function(&i.sig, &i.modifiers, None, &i.attrs), &i.attrs, &i.vis)
            }
            ForeignItem::Static(i) => (
                (
                    self.global(&i.static_token, &i.mutability, &i.ident, &i.ty, None),
                    vec![self.safety(&i.safety)],
                ),
                &i.attrs,
                &i.vis,
            ),
            ForeignItem::Type(i) => (
                self.alias(&i.type_token, &i.modifiers, &i.ident, &i.generics, None, None),
                &i.attrs,
                &i.vis,
            ),
            ForeignItem::Macro(i) => return self.macro_statement(&i.mac, &i.attrs),
            _ => return self.raw(item),
        };
        self.finish(declared, attributes, Some(visibility))
    }

    fn typed_value(
        &mut self,
        word: Node<'a>,
        name: Node<'a>,
        ty: &Type,
        value: Option<&syn::Expr>,
    ) -> Node<'a> {
        let (ty, value) = (self.ty(ty), value.map(|value| self.value(value)));
        self.phrase(word, &[self.declaration(name, Some(ty), value)])
    }

    fn constant(
        &mut self,
        word: &Token![const],
        modifiers: &syn::ConstModifiers,
        name: &syn::Ident,
        ty: &Type,
        value: Option<&syn::Expr>,
    ) -> Declared<'a> {
        let node = self.typed_value(self.word(Sym::Const, word), self.ident(name), ty, value);
        (node, vec![self.modifier("#default", modifiers.defaultness.as_ref())])
    }

    fn global(
        &mut self,
        word: &Token![static],
        access: &StaticMutability,
        name: &syn::Ident,
        ty: &Type,
        value: Option<&syn::Expr>,
    ) -> Node<'a> {
        let name = match access {
            StaticMutability::Mut(token) => {
                self.form(self.word(Sym::Mut, token), &[self.ident(name)])
            }
            _ => self.ident(name),
        };
        self.typed_value(self.word(Sym::Static, word), name, ty, value)
    }

    fn alias(
        &mut self,
        word: &Token![type],
        modifiers: &syn::TypeModifiers,
        name: &syn::Ident,
        generics: &Generics,
        bounds: Option<Node<'a>>,
        ty: Option<&Type>,
    ) -> Declared<'a> {
        let (name, ty) =
            (self.generic_name(self.type_name(name), generics), ty.map(|ty| self.ty(ty)));
        let node = self.phrase(self.word(Sym::Type, word), &[self.declaration(name, bounds, ty)]);
        (
            node,
            vec![
                self.modifier("#default", modifiers.defaultness.as_ref()),
                self.where_clause(generics),
            ],
        )
    }

    fn named_fields(&mut self, fields: &syn::FieldsNamed) -> Node<'a> {
        let items = fields.named.iter().map(|field| self.field_declaration(field)).collect();
        self.block_of(items, self.around(fields.brace_token.span))
    }

    /// `name`, `name(types)` or `name(field: type)`
    fn with_fields(&mut self, name: Node<'a>, fields: &Fields) -> Node<'a> {
        let place = match fields {
            Fields::Unit => return name,
            Fields::Named(named) if named.named.is_empty() => {
                let block = self.named_fields(named);
                return self.phrase(name, &[block]);
            }
            Fields::Named(named) => self.around(named.brace_token.span),
            Fields::Unnamed(unnamed) => self.around(unnamed.paren_token.span),
        };
        let mut items: Vec<_> = fields.iter().map(|field| self.field_declaration(field)).collect();
        if !items.is_empty() {
            self.attach_comments(&mut items, place);
        }
        self.call(name, &items, place)
    }

    fn field_declaration(&mut self, field: &Field) -> Node<'a> {
        let (ty, default) =
            (self.ty(&field.ty), field.default.as_ref().map(|(_, value)| self.value(value)));
        let node = field
            .ident
            .as_ref()
            .map_or(ty, |name| self.declaration(self.ident(name), Some(ty), default));
        self.finish((node, vec![]), &field.attrs, Some(&field.vis))
    }

    fn variant(&mut self, variant: &Variant) -> Node<'a> {
        let node = self.with_fields(self.ident(&variant.ident), &variant.fields);
        let value = variant.discriminant.as_ref().map(|(_, value)| self.value(value));
        self.documented(self.declaration(node, None, value), &variant.attrs, &[])
    }

    /// `parent::tree`, grouped from the left as LES reads it.
    fn use_tree(&mut self, parent: Option<Node<'a>>, tree: &UseTree) -> Node<'a> {
        let below = |this: &Self, child| {
            parent.map_or(child, |parent| this.joined(Sym::ColonColon, &[parent, child]))
        };
        match tree {
            UseTree::Name(name) => below(self, self.ident(&name.ident)),
            UseTree::Glob(glob) => below(self, self.word(Sym::Glob, &glob.star_token)),
            UseTree::Rename(rename) => self.renamed(
                below(self, self.ident(&rename.ident)),
                &rename.as_token,
                &rename.rename,
            ),
            UseTree::Path(path) => {
                self.use_tree(Some(below(self, self.ident(&path.ident))), &path.tree)
            }
            UseTree::Group(group) => {
                let trees: Vec<_> =
                    group.items.iter().map(|tree| self.use_tree(None, tree)).collect();
                below(self, self.brackets(Sym::Braces, &trees, self.around(group.brace_token.span)))
            }
        }
    }

    fn renamed(&self, original: Node<'a>, word: &Token![as], name: &syn::Ident) -> Node<'a> {
        self.operator(self.word(Sym::As, word), &[original, self.ident(name)])
    }
}

/// Only nightly Rust has generic constants.
fn is_plain(generics: &Generics) -> bool {
    generics.params.is_empty() && generics.where_clause.is_none()
}
