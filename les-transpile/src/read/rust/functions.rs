//! Functions and their parameters.

use les_core::Node;
use les_core::internal::{Style, Sym};
use syn::{Attribute, Block, FnArg, ReceiverKind, ReturnType, Signature, Type};

use super::Reader;
use super::blocks::Wanted;
use super::items::Declared;

impl<'a> Reader<'a, '_> {
    pub(super) fn signature(&mut self, signature: &Signature) -> Node<'a> {
        let declared = self.function(signature, &syn::FnModifiers::default(), None, &[]);
        self.finish(declared, &[], None)
    }

    pub(super) fn function(
        &mut self,
        signature: &Signature,
        modifiers: &syn::FnModifiers,
        body: Option<&Block>,
        attributes: &[Attribute],
    ) -> Declared<'a> {
        let name = self.generic_name(self.ident(&signature.ident), &signature.generics);
        let mut params: Vec<_> =
            signature.inputs.iter().map(|param| self.parameter(param)).collect();
        if let Some(variadic) = &signature.variadic {
            let (name, dots) = (
                variadic.pat.as_ref().map(|(name, _)| self.pattern(name)),
                self.word(Sym::Variadic, &variadic.dots),
            );
            params.push(self.with_attributes(
                name.map_or(dots, |name| self.joined(Sym::Colon, &[name, dots])),
                &variadic.attrs,
            ));
        }
        let place = self.around(signature.paren_token.span);
        if !params.is_empty() {
            self.attach_comments(&mut params, place);
        }
        let head = self.call(name, &params, place);
        let wanted = match &signature.output {
            ReturnType::Type(_, ty) if !matches!(&**ty, Type::Tuple(tuple) if tuple.elems.is_empty()) => {
                Wanted::Value
            }
            _ => Wanted::Effect,
        };
        let mut parts = vec![self.with_result(head, &signature.output)];
        parts.extend(
            body.map(|body| self.without_labels(|this| this.block_with(body, attributes, wanted))),
        );
        let modifiers = vec![
            self.modifier("#default", modifiers.defaultness.as_ref()),
            self.modifier("const", signature.constness.as_ref()),
            self.modifier("async", signature.asyncness.as_ref()),
            self.safety(&signature.safety),
            self.abi(signature.abi.as_ref()),
            self.where_clause(&signature.generics),
        ];
        (self.phrase(self.word(Sym::Fn, &signature.fn_token), &parts), modifiers)
    }

    fn parameter(&mut self, param: &FnArg) -> Node<'a> {
        let (pattern, ty, attributes) = match param {
            FnArg::Typed(typed) => (self.pattern(&typed.pat), Some(&typed.ty), &typed.attrs),
            FnArg::Receiver(receiver) => {
                let this =
                    self.word(Sym::SelfValue, &receiver.self_token).add_style(Style::AS_DECLARED);
                let this = receiver
                    .mutability
                    .map_or(this, |token| self.form(self.word(Sym::Mut, &token), &[this]));
                match &receiver.kind {
                    ReceiverKind::Typed(_, ty) => (this, Some(ty), &receiver.attrs),
                    ReceiverKind::Reference(and, lifetime, access) => {
                        match self.reference(and, lifetime.as_ref(), access.as_ref(), this) {
                            Some(reference) => (reference, None, &receiver.attrs),
                            None => return self.raw(param),
                        }
                    }
                    _ => (this, None, &receiver.attrs),
                }
            }
        };
        let ty = ty.map(|ty| self.ty(ty));
        self.with_attributes(self.declaration(pattern, ty, None), attributes)
    }
}
