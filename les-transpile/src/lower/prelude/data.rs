//! Structs, unions and enums.

use les_core::Node;
use les_core::internal::{Notation, Sym};

use super::{Prelude, absent, errors, slips};
use crate::expand::surface::fields::are_named;
use crate::expand::surface::{Binding, DoubleColon};

impl<'a> Prelude<'a, '_> {
    /// `struct P {…}`, `struct M(f64)`, `struct Unit` and `union U {…}`
    pub(super) fn structure(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let head = if node.head() == Sym::Struct { Sym::CoreStruct } else { Sym::CoreUnion };
        let parts = match *node.args() {
            [only] if head == Sym::CoreStruct => match only.target() {
                Some(name) if !slips::is_operator(name) => {
                    let name = self.generic_type_name(name);
                    [name, self.parenthesized_fields(only)]
                }
                _ => [self.generic_type_name(only), absent()],
            },
            _ => {
                return self.with_block(node, 1, |this, args| {
                    let parts =
                        [this.generic_type_name(args[0]), this.members(args[1], Self::named_field)];
                    this.reform(node, head, &parts)
                });
            }
        };
        Some(self.reform(node, head, &parts))
    }

    /// `enum E { A; B(f64); C(w: f64); D = 4 }`
    pub(super) fn enumeration(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        self.with_block(node, 1, |this, args| {
            let parts = [this.generic_type_name(args[0]), this.members(args[1], Self::variant)];
            this.reform(node, Sym::CoreEnum, &parts)
        })
    }

    /// The arguments of `call`, as named fields or as the types of a tuple.
    fn parenthesized_fields(&mut self, call: Node<'a>) -> Node<'a> {
        match self.bare_or_report(call).args() {
            fields if are_named(fields) => {
                self.list(Sym::Braces, fields, Self::variant_field, call)
            }
            types => self.list(Sym::Tuple, types, Self::ty, call),
        }
    }

    fn named_field(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| this.field_declaration(node, DoubleColon::Type))
    }

    fn variant_field(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| this.field_declaration(node, DoubleColon::Path))
    }

    fn field_declaration(&mut self, node: Node<'a>, colons: DoubleColon) -> Node<'a> {
        if node.sym() == Sym::Missing || node.head() == Sym::RawText {
            return node;
        }
        let node = match node.args_of(Sym::CoreVar) {
            Some([_]) => self.args_hoisting_comments(node)[0],
            _ => node,
        };
        let declared = Binding::of(self, node, colons);
        match (declared.ty, declared.value) {
            (_, Some(default)) => self.fail(errors::default_value(default, "a field")),
            (None, _) => self.fail(slips::untyped(node, "field", self.sources)),
            (Some(ty), _) => {
                let (name, ty) = (self.name(declared.subject), self.ty(ty));
                self.binding(Sym::CoreVar, ty, name, None, node.span())
            }
        }
    }

    fn variant(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| {
            let (variant, discriminant) = match (node.sym(), node.args_of(Sym::Assign)) {
                (Sym::Missing, _) => return node,
                _ if node.head() == Sym::RawText => return node,
                (_, Some(&[variant, value])) => (variant, this.value(value)),
                _ => (node, absent()),
            };
            let (name, fields) = match (variant.target(), variant.args()) {
                (Some(name), &[block]) if block.head() == Sym::Braces => {
                    this.hoist_comments(variant);
                    (name.bare(), this.members(block, Self::named_field))
                }
                (Some(_), [_, ..]) if variant.style().notation() == Notation::Super => {
                    return this.surplus(variant, 0);
                }
                (Some(name), _) if !slips::is_operator(name) => {
                    (name.bare(), this.parenthesized_fields(variant))
                }
                _ => (variant, absent()),
            };
            let name = this.name(name);
            this.form(Sym::CoreVariant, &[name, fields, discriminant], node.span())
        })
    }
}
