//! Functions, variables, modules, traits and `impl`s.

use les_core::internal::{Notation, Sym, deep};
use les_core::{Node, Span};

use super::{Bodies, Prelude, absent, errors, slips};
use crate::expand::surface::{Binding, DoubleColon, Item, Signature, needs_no_type};
use crate::lower::forms::is_void;

impl<'a> Prelude<'a, '_> {
    /// `fn name(params) -> R {…}`
    pub(super) fn function(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let Signature { head, result, body } = match *node.args() {
            [header] => Signature::of(self, header, None),
            [header, body] if body.head() == Sym::Braces => Signature::of(self, header, Some(body)),
            [_, body, ..] => {
                return Some(self.surplus(node, if body.head() == Sym::Braces { 2 } else { 1 }));
            }
            [] => return None,
        };
        let Some(name) = head.target().filter(|&target| !slips::is_operator(target)) else {
            return Some(self.fail(slips::not_a_signature(head, self.sources)));
        };
        let params = self.bare_or_report(head).args();
        let name = self.generic_name(name);
        let params = self.list(Sym::Hash, params, Self::parameter, head);
        Some(self.finish_function(node, result, name, params, body))
    }

    pub(super) fn finish_function(
        &mut self,
        node: Node<'a>,
        result: Option<Node<'a>>,
        name: Node<'a>,
        params: Node<'a>,
        body: Option<Node<'a>>,
    ) -> Node<'a> {
        if let Some(ty) = result
            && is_void(ty)
        {
            self.hoist_comments(ty);
        }
        let result = self.opt_ty(result.filter(|&ty| !is_void(ty)));
        let body = match (body, self.bodies) {
            (None, _) => return self.reform(node, Sym::CoreFn, &[result, name, params]),
            // The comments on its braces still move to the function.
            (Some(body), Bodies::KeepItems) => {
                let has_code =
                    |&statement: &Node<'_>| Item::of(statement).is_some_and(Item::has_code);
                let items: Vec<_> = body.args().iter().copied().filter(has_code).collect();
                self.value(self.form(Sym::Braces, &items, body.span()))
            }
            (Some(body), Bodies::Lower) => self.without_labels(|this| this.body(body)),
        };
        self.reform(node, Sym::CoreFn, &[result, name, params, body])
    }

    pub(super) fn parameter(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| {
            if node.head() == Sym::CoreVar {
                return this.core_variable(node).unwrap_or_else(|| this.fail(errors::usage(node)));
            }
            let declared = Binding::of(this, node, DoubleColon::Type);
            if let Some(default) = declared.value {
                return this.fail(errors::default_value(default, "a parameter"));
            }
            if declared.ty.is_none() && !needs_no_type(node) {
                return this.fail(slips::untyped(node, "parameter", this.sources));
            }
            let (pattern, ty) = (this.pattern(declared.subject), this.opt_ty(declared.ty));
            this.binding(Sym::CoreVar, ty, pattern, None, node.span())
        })
    }

    /// `head(ty, pattern = value)`, from parts that are lowered already.
    #[inline]
    pub(super) fn binding(
        &self,
        head: Sym,
        ty: Node<'a>,
        pattern: Node<'a>,
        value: Option<Node<'a>>,
        span: Span,
    ) -> Node<'a> {
        let declared =
            value.map_or(pattern, |value| self.form(Sym::Assign, &[pattern, value], span));
        self.form(head, &[ty, declared], span)
    }

    /// `var x = e`, and `var(a = 1, b = 2)` for several.
    pub(super) fn var(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match node.args() {
            [first, ..] if first.as_literal().is_some() => None,
            several @ [_, second, ..]
                if node.style().notation() != Notation::Super && second.sym() != Sym::Else =>
            {
                let each = several.iter().map(|&one| self.form(Sym::Var, &[one], one.span()));
                Some(self.list(Sym::Splice, &each.collect::<Vec<_>>(), Self::value, node))
            }
            _ => self.binding_statement(node, Sym::CoreVar),
        }
    }

    /// `word pattern: T = value else {…}`
    pub(super) fn binding_statement(&mut self, node: Node<'a>, head: Sym) -> Option<Node<'a>> {
        let (declaration, otherwise) = match *node.args() {
            [] => return None,
            [declaration] => (declaration, None),
            [declaration, word, block]
                if word.sym() == Sym::Else && block.head() == Sym::Braces =>
            {
                self.hoist_comments(word);
                (declaration, Some(block))
            }
            [_, word, _, _, ..] if word.sym() == Sym::Else => return Some(self.surplus(node, 3)),
            _ => return Some(self.surplus(node, 1)),
        };
        let colons = if head == Sym::CoreLet { DoubleColon::Path } else { DoubleColon::Type };
        let declared = Binding::of(self, declaration, colons);
        if declared.ty.is_none() && matches!(head, Sym::CoreConst | Sym::CoreStatic) {
            return Some(self.fail(slips::untyped(declared.subject, "constant", self.sources)));
        }
        if let Some(slip) = slips::type_after_let(declared.subject)
            && head == Sym::CoreLet
        {
            return Some(self.fail(slip));
        }
        let (pattern, ty) = (self.pattern(declared.subject), self.opt_ty(declared.ty));
        let value = declared.value.map(|value| self.value(value));
        let lowered = self.binding(head, ty, pattern, value, node.span());
        let Some(otherwise) = otherwise else { return Some(lowered) };
        let otherwise = self.value(otherwise);
        Some(self.form(head, &[ty, lowered.args()[1], otherwise], node.span()))
    }

    /// `const N: T = e`, `static N: T = e` and `const {…}`
    pub(super) fn constant(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match (node.head(), node.args()) {
            (Sym::Const, [block]) if block.head() == Sym::Braces => {
                self.keyword_block(node, Sym::CoreConstBlock)
            }
            (Sym::Const, _) => self.binding_statement(node, Sym::CoreConst),
            _ => self.binding_statement(node, Sym::CoreStatic),
        }
    }

    /// `trait Name: Bounds {…}`
    pub(super) fn trait_item(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        self.with_block(node, 1, |this, args| {
            let declared = Binding::of(this, args[0], DoubleColon::Path);
            if let Some(value) = declared.value {
                return this.fail(errors::default_value(value, "a trait"));
            }
            let name = this.generic_type_name(declared.subject);
            let parts = [name, this.opt_ty(declared.ty), this.value(args[1])];
            this.reform(node, Sym::CoreTrait, &parts)
        })
    }

    /// `impl Type {…}` and `impl Trait for Type {…}`
    pub(super) fn impl_item(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let has_trait = node.args().get(1).is_some_and(|word| word.sym() == Sym::For);
        self.with_block(node, if has_trait { 3 } else { 1 }, |this, args| {
            let parts = match *args {
                [of_trait, word, ty, body] => {
                    this.hoist_comments(word);
                    [this.ty(of_trait), this.ty(ty), this.value(body)]
                }
                _ => [absent(), this.ty(args[0]), this.value(args[1])],
            };
            this.reform(node, Sym::CoreImpl, &parts)
        })
    }

    /// `type Name: Bounds = T`
    pub(super) fn alias(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let declaration = match *node.args() {
            [only] if only.as_literal().is_none() => only,
            [_, _, ..] if node.style().notation() == Notation::Super => {
                return Some(self.surplus(node, 1));
            }
            _ => return None,
        };
        let declared = Binding::of(self, declaration, DoubleColon::Path);
        let name = self.generic_type_name(declared.subject);
        let parts = [name, self.opt_ty(declared.ty), self.opt_ty(declared.value)];
        Some(self.reform(node, Sym::CoreAlias, &parts))
    }

    /// `mod name {…}` and `mod name`
    pub(super) fn module(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        self.diagnostics.extend(slips::hidden_by_a_type_word(*node.args().first()?, self.sources));
        if let &[name] = node.args() {
            let name = self.name(name);
            return Some(self.reform(node, Sym::CoreMod, &[name]));
        }
        self.with_block(node, 1, |this, args| {
            let parts = [this.name(args[0]), this.value(args[1])];
            this.reform(node, Sym::CoreMod, &parts)
        })
    }

    /// `use a::{b; c::@*}`
    pub(super) fn use_item(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match *node.args() {
            [tree] => {
                self.check_imported_names(tree);
                let tree = self.use_tree(tree);
                Some(self.reform(node, Sym::CoreUse, &[tree]))
            }
            [_, _, ..] if node.style().notation() == Notation::Super => Some(self.surplus(node, 1)),
            _ => None,
        }
    }

    fn check_imported_names(&mut self, tree: Node<'a>) {
        match (tree.head(), tree.args()) {
            (Sym::Braces, trees) => {
                trees.iter().for_each(|&it| deep(|| self.check_imported_names(it)))
            }
            (_, &[.., last]) => deep(|| self.check_imported_names(last)),
            _ => self.diagnostics.extend(slips::hidden_by_a_type_word(tree, self.sources)),
        }
    }

    fn use_tree(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| match (node.head(), node.args()) {
            (Sym::Braces, trees) => this.list(Sym::Braces, trees, Self::use_tree, node),
            (Sym::ColonColon, &[only]) => {
                let only = this.use_tree(only);
                this.reform(node, Sym::ColonColon, &[only])
            }
            (Sym::ColonColon, &[parent, child]) => {
                let parts = [this.use_tree(parent), this.use_tree(child)];
                this.reform(node, Sym::ColonColon, &parts)
            }
            (Sym::As | Sym::AsOperator, &[tree, name]) => {
                let parts = [this.use_tree(tree), this.name(name)];
                this.reform(node, Sym::CoreCast, &parts)
            }
            _ => match slips::words_in_a_row(node, this.sources) {
                Some(slip) => this.fail(slip),
                None => this.name(node),
            },
        })
    }

    /// `extern crate name` and `extern "C" {…}`
    pub(super) fn extern_item(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match *node.args() {
            [word, tree] if word.sym() == Sym::Crate => {
                self.hoist_comments(word);
                let tree = self.use_tree(tree);
                Some(self.reform(node, Sym::CoreExternCrate, &[tree]))
            }
            [word, _, _, ..] if word.sym() == Sym::Crate => Some(self.surplus(node, 2)),
            [body] if body.head() == Sym::Braces => {
                let body = self.value(body);
                Some(self.reform(node, Sym::CoreExtern, &[absent(), body]))
            }
            [abi, ..] if abi.as_str().is_some() => self.with_block(node, 1, |this, args| {
                let parts = [this.bare_or_report(abi), this.value(args[1])];
                this.reform(node, Sym::CoreExtern, &parts)
            }),
            _ => None,
        }
    }

    /// `import "stdlib.h"`. A call that only happens to be named so is left alone.
    pub(super) fn import(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let &[what] = node.args() else { return None };
        let what =
            (node.style().notation() != Notation::Call).then(|| self.bare_or_report(what))?;
        Some(self.reform(node, Sym::CoreImport, &[what]))
    }
}
