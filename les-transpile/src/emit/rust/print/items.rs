//! Functions, types, traits, modules and imports.

use les_core::Node;
use les_core::internal::Sym;

use super::Printer;
use super::comments::Docs;
use super::lists::List;
use super::parens::Context;
use super::patterns::Alternatives;
use super::places::{Holder, TypeSlot, is_crate, is_import_prefix, is_receiver, starts_at_root};
use crate::emit::rust::errors;
use crate::lower::forms::{Binding, Expr, Fields, Function, Item, Named, Variant};

/// The modifiers that Rust accepts in front of an item.
fn allowed_modifiers(item: Item<'_>) -> &'static [&'static str] {
    match item {
        Item::Function(_) => &["pub", "default", "const", "async", "safe", "unsafe", "extern"],
        Item::Static(_) => &["pub", "safe", "unsafe"],
        Item::Const(_) | Item::Alias { .. } => &["pub", "default"],
        Item::Trait { .. } => &["pub", "unsafe", "auto"],
        Item::Impl { .. } => &["default", "unsafe"],
        Item::Module(..) => &["pub", "unsafe"],
        Item::Foreign(..) => &["unsafe"],
        Item::InnerAttributes(_) => &[],
        _ => &["pub"],
    }
}

/// The arguments of all of `node`'s attributes that call `head`.
fn attribute_args<'a>(node: Node<'a>, head: Sym) -> Vec<Node<'a>> {
    node.attrs().iter().filter_map(|attr| attr.args_of(head)).flatten().copied().collect()
}

impl Printer<'_> {
    pub(super) fn item(&mut self, node: Node<'_>, item: Item<'_>) {
        self.outer_attributes(node, Docs::Outer);
        self.modifiers(node, allowed_modifiers(item));
        match item {
            Item::Function(function) => self.function(node, function),
            Item::Const(binding) => self.constant("const ", node, binding),
            Item::Static(binding) => self.constant("static ", node, binding),
            Item::Struct(name, fields) => self.structure("struct ", node, name, fields),
            Item::Union(name, fields) => self.structure("union ", node, name, fields),
            Item::Enum(name, variants) => {
                self.named("enum ", node, name);
                self.gap_before_body(node);
                self.braces(variants, Docs::Outer, |this, variant| {
                    this.variant(variant);
                    this.out.push_char(',');
                });
            }
            Item::Trait { name, bounds, body } => {
                self.named("trait ", node, name);
                self.bounds_clause(bounds);
                self.gap_before_body(node);
                self.members(Holder::Associated, body);
            }
            Item::Impl { of_trait, ty, body } => {
                self.operator("impl", node);
                self.generic_params(node, &[]);
                self.out.push_char(' ');
                if let Some(of_trait) = of_trait {
                    self.type_at(TypeSlot::Trait, of_trait, 0);
                    self.out.push(" for ");
                }
                self.ty(ty, 2);
                self.gap_before_body(node);
                self.members(Holder::Associated, body);
            }
            Item::Alias { name, bounds, ty } => {
                self.named("type ", node, name);
                self.bounds_clause(bounds);
                let is_first = node.attrs().iter().any(|attr| attr.sym() == Sym::CoreWhereFirst);
                let has_clause = is_first && self.where_clause(node, ",");
                if let Some(ty) = ty {
                    if has_clause {
                        self.out.newline()
                    } else {
                        self.out.push_char(' ')
                    }
                    self.out.push("= ");
                    self.ty(ty, 1);
                }
                if is_first { self.out.push_char(';') } else { self.end_without_body(node) }
            }
            Item::Module(name, body) => {
                self.operator("mod ", node);
                self.declared_name(name);
                self.out.push(if body.is_some() { " " } else { ";" });
                if let Some(body) = body {
                    self.members(Holder::Module, body);
                }
            }
            Item::ExternCrate(tree) if !is_crate(tree) => {
                self.out.report(errors::inexpressible(tree, "a crate's name"))
            }
            Item::Use(tree) | Item::ExternCrate(tree) => {
                self.operator(
                    if node.head() == Sym::CoreUse { "use " } else { "extern crate " },
                    node,
                );
                self.use_tree(tree, 1);
                self.out.push_char(';');
            }
            Item::Foreign(abi, body) => {
                self.operator("extern ", node);
                if let Some(abi) = abi {
                    self.argument(abi.bare(), 0);
                    self.out.push_char(' ');
                }
                self.members(Holder::Foreign, body);
            }
            Item::InnerAttributes(attributes) => {
                if let Some(outer) = node.real_attrs().next() {
                    self.out.report(errors::misplaced_modifier(outer));
                }
                for (index, &attribute) in attributes.iter().enumerate() {
                    if index > 0 {
                        self.out.newline();
                    }
                    self.inner_attribute(attribute);
                }
            }
            Item::Import(_) => self.out.report(errors::import(node)),
            Item::Var(_) | Item::Let(_) => self.out.report(errors::declaration_as_value(node)),
        }
    }

    /// `word name<generics>`
    fn named(&mut self, word: &str, node: Node<'_>, named: Named<'_>) {
        self.operator(word, node);
        self.declared_name(named.name);
        self.generic_params(node, named.generics);
    }

    fn generic_params(&mut self, node: Node<'_>, own: &[Node<'_>]) {
        let all = [&attribute_args(node, Sym::CoreGenerics), own].concat();
        if !all.is_empty() {
            self.list(node, &all, List::GENERICS, 1, Self::generic_param);
        }
    }

    fn bounds_clause(&mut self, bounds: Option<Node<'_>>) {
        if let Some(bounds) = bounds {
            self.out.push(": ");
            self.type_at(TypeSlot::Bound, bounds, 2);
        }
    }

    /// Writes the `where` clause with `end` behind its last predicate, and tells whether there is one.
    fn where_clause(&mut self, node: Node<'_>, end: &str) -> bool {
        let predicates = attribute_args(node, Sym::CoreWhere);
        if predicates.is_empty() {
            return false;
        }
        self.out.newline();
        self.out.push("where");
        self.out.indent();
        for (index, &predicate) in predicates.iter().enumerate() {
            self.out.newline();
            self.leading_comments(predicate, Docs::Demote);
            self.type_at(TypeSlot::Predicate, predicate, 1);
            self.out.push(if index + 1 < predicates.len() { "," } else { end });
            self.trailing_comments(predicate);
        }
        self.out.dedent();
        true
    }

    fn gap_before_body(&mut self, node: Node<'_>) {
        if self.where_clause(node, ",") {
            self.out.newline();
        } else {
            self.out.push_char(' ');
        }
    }

    fn end_without_body(&mut self, node: Node<'_>) {
        if !self.where_clause(node, ";") {
            self.out.push_char(';');
        }
    }

    fn function(&mut self, node: Node<'_>, function: Function<'_>) {
        self.signature(node, function, List::PARAMETERS);
        match function.body {
            Some(body) => {
                self.gap_before_body(node);
                self.block(body);
            }
            None => self.end_without_body(node),
        }
    }

    /// A function's declaration among a macro's arguments, with no `;`.
    pub(super) fn bare_signature(&mut self, node: Node<'_>, function: Function<'_>) {
        self.inline_attributes(node);
        self.modifiers(node, allowed_modifiers(Item::Function(function)));
        self.signature(node, function, List::PARAMETERS.in_a_macro(None));
        self.where_clause(node, "");
    }

    #[inline]
    fn signature(&mut self, node: Node<'_>, function: Function<'_>, style: List) {
        self.named("fn ", node, function.name);
        let params = node.args()[2];
        for (index, param) in function.params.iter().enumerate() {
            let Some(Binding { pattern, ty, .. }) = Binding::of(*param) else { continue };
            if index > 0 && is_receiver(pattern) {
                self.out.report(errors::late_receiver(*param));
            } else if index + 1 < function.params.len()
                && ty.unwrap_or(pattern).sym() == Sym::Variadic
            {
                self.out.report(errors::only_last(*param));
            }
        }
        let whole = |this: &mut Self, tail| {
            this.list(params, function.params, style, tail, Self::parameter);
            if let Some(result) = function.result {
                this.out.push(" -> ");
                this.ty(result, 2);
            }
        };
        if !self.fits(2, |this| whole(this, 0)) && self.can_break() {
            whole(self, crate::emit::MAX_WIDTH);
        }
    }

    fn parameter(&mut self, node: Node<'_>, tail: usize) {
        let Some(binding) = Binding::of(node) else {
            return self.out.report(errors::inexpressible(node, "a parameter"));
        };
        self.inline_attributes(node);
        match (binding.pattern.sym(), binding.ty) {
            (Sym::Variadic, None) => self.out.token("...", node.span()),
            (_, None)
                if !is_receiver(binding.pattern) && binding.pattern.head() != Sym::RawText =>
            {
                self.out.report(errors::inexpressible(node, "a parameter"))
            }
            (_, Some(ty)) if ty.sym() == Sym::Variadic => {
                self.pattern(binding.pattern, Alternatives::NeedParens, tail);
                self.out.token(": ...", ty.span());
            }
            _ => self.typed_pattern(binding.pattern, binding.ty, tail),
        }
    }

    fn constant(&mut self, word: &str, node: Node<'_>, binding: Binding<'_>) {
        self.out.token(word, node.span());
        match (binding.pattern.args_of(Sym::CoreMut), node.head()) {
            (Some(&[name]), Sym::CoreStatic) => {
                self.out.push("mut ");
                self.declared_name(name);
            }
            (_, Sym::CoreConst) if binding.pattern.sym() == Sym::Underscore => {
                self.out.token("_", binding.pattern.span())
            }
            _ => self.declared_name(binding.pattern),
        }
        self.out.push(": ");
        self.ty(binding.ty.unwrap_or(Sym::Missing.at(node.span())), 2);
        if let Some(value) = binding.value {
            self.out.push(" =");
            self.right_side(value, Context::free(1));
        }
        if let Some(block) = binding.otherwise {
            self.out.report(errors::inexpressible(block, "a part of a constant"));
        }
        self.out.push_char(';');
    }

    fn structure(&mut self, word: &str, node: Node<'_>, name: Named<'_>, fields: Fields<'_>) {
        self.named(word, node, name);
        match fields {
            Fields::Named(block) => {
                self.gap_before_body(node);
                return self.field_lines(block);
            }
            Fields::Tuple(types) => self.tuple_fields(types),
            Fields::Unit => {}
        }
        self.end_without_body(node);
    }

    fn field_lines(&mut self, block: Node<'_>) {
        self.braces(block, Docs::Outer, |this, field| {
            this.field(field, 1);
            this.out.push_char(',');
        });
    }

    fn field(&mut self, node: Node<'_>, tail: usize) {
        let Some(binding) = Binding::of(node) else {
            return self.raw_or_refused(node, "a field");
        };
        self.outer_attributes(node, Docs::Outer);
        self.modifiers(node, &["pub"]);
        self.declared_name(binding.pattern);
        self.out.push(": ");
        if let Some(ty) = binding.ty {
            self.ty(ty, tail);
        }
    }

    /// A member of a list in which only raw text can take the place of `what`.
    pub(super) fn raw_or_refused(&mut self, node: Node<'_>, what: &str) {
        match Expr::of(node) {
            Expr::Raw(text) => self.raw(node, text),
            _ => self.out.report(errors::inexpressible(node, what)),
        }
    }

    fn tuple_fields(&mut self, types: Node<'_>) {
        self.list(types, types.args(), List::TUPLE_FIELDS, 1, |this, ty, tail| {
            this.type_at(TypeSlot::Field, ty, tail)
        });
    }

    fn variant(&mut self, node: Node<'_>) {
        let Some(variant) = Variant::of(node) else {
            return self.raw_or_refused(node, "a variant");
        };
        self.outer_attributes(node, Docs::Outer);
        self.modifiers(node, &[]);
        self.declared_name(variant.name);
        match variant.fields {
            Fields::Named(block) => {
                self.out.push_char(' ');
                let is_flat = !block.is_rich()
                    && self.fits(1, |this| {
                        this.list(block, block.args(), List::VARIANT_FIELDS, 1, Self::field)
                    });
                if !is_flat {
                    self.field_lines(block);
                }
            }
            Fields::Tuple(types) => self.tuple_fields(types),
            Fields::Unit => {}
        }
        if let Some(value) = variant.discriminant {
            self.out.push(" =");
            self.right_side(value, Context::free(1));
        }
    }

    fn use_tree(&mut self, tree: Node<'_>, tail: usize) {
        self.flat_or_broken(tail, |this| match (tree.head(), tree.args()) {
            (Sym::Braces, trees) => {
                let is_nested = trees
                    .iter()
                    .any(|tree| tree.args().last().is_some_and(|last| last.head() == Sym::Braces));
                if is_nested && !this.can_break() {
                    return;
                }
                this.list(
                    tree,
                    trees,
                    List::IMPORTS,
                    if is_nested { crate::emit::MAX_WIDTH } else { tail },
                    Self::use_tree,
                );
            }
            (Sym::ColonColon | Sym::CoreCast, &[prefix, _]) if !is_import_prefix(prefix) => {
                this.out.report(errors::inexpressible(prefix, "the start of an import"))
            }
            (Sym::ColonColon, [parent @ .., child]) => {
                let mut group =
                    child.args_of(Sym::Braces).unwrap_or(std::slice::from_ref(child)).iter();
                if let Some(&rooted) = group.find(|&&tree| starts_at_root(tree)) {
                    this.out.report(errors::inexpressible(rooted, "the rest of an import"));
                }
                parent.iter().for_each(|&parent| this.use_tree(parent, 0));
                this.operator("::", tree);
                this.use_tree(*child, tail);
            }
            (Sym::CoreCast, &[original, name]) => {
                this.use_tree(original, 0);
                this.out.push(" as ");
                if name.sym() == Sym::Underscore {
                    this.name(name)
                } else {
                    this.declared_name(name)
                }
            }
            _ if tree.sym() == Sym::Glob => this.out.token("*", tree.span()),
            _ if matches!(tree.sym(), Sym::SelfType | Sym::Underscore) => this.declared_name(tree),
            _ => this.name(tree),
        });
    }
}
