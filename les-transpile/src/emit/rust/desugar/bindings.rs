//! Declarations, and the `mut` that their variables turn out to need.

use les_core::internal::{Style, Sym, deep};
use les_core::{Name, Node};

use super::scopes::Changes;
use super::shapes::Shape;
use super::{Desugar, Wanted, search};
use crate::emit::Setting;
use crate::lower::forms::{Binding, Closure, Function, Item, Pattern, present};

/// Where the `#[allow(unused_mut)]` goes for a variable that only may change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubts {
    OnTheStatement,
    OnTheFunction,
    /// Such a variable gets no `mut`.
    Ignored,
}

impl<'a> Desugar<'a> {
    /// Pushes a `var` or `let` statement, and brings its variables into scope.
    pub(super) fn push_variable(&mut self, node: Node<'a>, binding: Binding<'a>) {
        let outer_change = std::mem::replace(&mut self.scopes.outermost_change, usize::MAX);
        let lowered = self.binding(node, binding);
        let shape = match binding.value {
            Some(value) if value.head() == Sym::CoreClosure => self.shape_of_closure(value),
            _ => self.shape_of_binding(binding),
        };
        self.scopes.outermost_change = self.scopes.outermost_change.min(outer_change);
        let slot = (node.head() == Sym::CoreVar).then_some(self.items.len());
        self.declare(binding.pattern, shape, slot, binding.value.is_some());
        self.items.push(lowered);
    }

    /// The shape of a closure whose body has just been walked.
    fn shape_of_closure(&self, closure: Node<'a>) -> Shape<'a> {
        let scopes = &self.scopes;
        // Any other variable may be a `&mut` that the body lends out.
        let mut may_lend = |part: Node<'a>| {
            part.as_id()
                .and_then(|name| scopes.find(name))
                .is_some_and(|v| !v.shape.is_scalar() || v.changes != Changes::No)
        };
        if scopes.outermost_change < scopes.len() {
            Shape::FnMut
        } else if self.setting != Setting::File || search::any(closure, &mut may_lend) {
            Shape::Unknown
        } else {
            Shape::Inert
        }
    }

    /// Desugars the type, the value and the `else` of a binding.
    fn binding(&mut self, node: Node<'a>, binding: Binding<'a>) -> Node<'a> {
        let &[ty, mut declared, ..] = node.args() else { return node };
        if let Some(value) = binding.value {
            self.match_against(value, binding.pattern);
            let value = self.value(value);
            declared = self.rebuilt(declared, &[binding.pattern, value]);
        }
        let ty = self.value(ty);
        match binding.otherwise.map(|block| self.expr(block, Wanted::Effect)) {
            Some(otherwise) => self.rebuilt(node, &[ty, declared, otherwise]),
            None => self.rebuilt(node, &[ty, declared]),
        }
    }

    /// `let pattern = value` in a condition.
    pub(super) fn let_test(&mut self, node: Node<'a>, binding: Binding<'a>) -> Node<'a> {
        let lowered = self.binding(node, binding);
        self.declare_fixed(binding.pattern);
        lowered
    }

    /// Declares the variables of a pattern that gets no `mut` but what it says itself.
    pub(super) fn declare_fixed(&mut self, pattern: Node<'a>) {
        self.declare(pattern, Shape::Unknown, None, true);
    }

    #[inline]
    fn declare(
        &mut self,
        pattern: Node<'a>,
        shape: Shape<'a>,
        slot: Option<usize>,
        has_value: bool,
    ) {
        match Pattern::of(pattern) {
            binding @ (Pattern::Name(_) | Pattern::Mutable(_)) => {
                let slot = slot.filter(|_| takes_inferred_mut(pattern));
                if let Some(name) = search::bound_name(binding) {
                    self.scopes.declare(name, shape, slot, has_value);
                }
            }
            _ => Pattern::each_binding(pattern, &mut |binding| {
                let slot = slot
                    .filter(|_| matches!(binding, Pattern::Name(name) if takes_inferred_mut(name)));
                if let Some(name) = search::bound_name(binding) {
                    self.scopes.declare(name, Shape::Unknown, slot, has_value);
                }
            }),
        }
    }

    /// Ends the scope of all but `len` variables, and writes `mut` into the declarations that need
    /// it. Tells whether any was in doubt.
    #[inline]
    pub(super) fn close_scope(&mut self, len: usize, doubts: Doubts) -> bool {
        let mut any_in_doubt = false;
        while let Some(variable) = self.scopes.pop_above(len) {
            let in_doubt = variable.changes == Changes::Maybe;
            let needs_mut =
                variable.changes == Changes::Yes || in_doubt && doubts != Doubts::Ignored;
            let Some(slot) = variable.slot.filter(|_| needs_mut) else { continue };
            let mut declaration = self.with_mutable(self.items[slot], variable.name);
            if in_doubt && doubts == Doubts::OnTheStatement {
                declaration = self.allowing_unused_mut(declaration);
            }
            self.items[slot] = declaration;
            any_in_doubt |= in_doubt;
        }
        any_in_doubt
    }

    fn with_mutable(&mut self, declaration: Node<'a>, name: Name<'a>) -> Node<'a> {
        let &[ty, declared, ref otherwise @ ..] = declaration.args() else { return declaration };
        let declared = match declared.args_of(Sym::Assign) {
            Some(&[pattern, value]) => {
                let pattern = self.mutable_in(pattern, name);
                self.builder.with_args(declared, &[pattern, value])
            }
            _ => self.mutable_in(declared, name),
        };
        match *otherwise {
            [block] => self.builder.with_args(declaration, &[ty, declared, block]),
            _ => self.builder.with_args(declaration, &[ty, declared]),
        }
    }

    fn mutable_in(&mut self, pattern: Node<'a>, name: Name<'a>) -> Node<'a> {
        match (pattern.head(), pattern.args()) {
            _ if pattern.as_id() == Some(name) => self
                .builder
                .in_place_of(pattern, self.form(Sym::CoreMut, &[pattern.bare()], pattern.span())),
            (Sym::CoreMut | Sym::Ref | Sym::ColonColon, _) | (_, []) => pattern,
            (Sym::Colon, &[field, inner]) => {
                let inner = deep(|| self.mutable_in(inner, name));
                self.rebuilt(pattern, &[field, inner])
            }
            _ => self.map_args(pattern, |this, part| deep(|| this.mutable_in(part, name))),
        }
    }

    fn allowing_unused_mut(&self, node: Node<'a>) -> Node<'a> {
        let id = |name| self.builder.id(name).with_span(node.span());
        let allow = self.builder.call(id("allow"), &[id("unused_mut")]).with_span(node.span());
        if node.attrs().contains(&allow) {
            node
        } else {
            self.builder.with_attrs(node, &[node.attrs(), &[allow]].concat())
        }
    }

    pub(super) fn item(&mut self, node: Node<'a>, item: Item<'a>) -> Node<'a> {
        match item {
            Item::Function(function) => self.function(node, function),
            Item::Var(binding)
            | Item::Let(binding)
            | Item::Const(binding)
            | Item::Static(binding) => self.binding(node, binding),
            Item::Use(_) | Item::ExternCrate(_) | Item::Import(_) => node,
            Item::InnerAttributes(_) | Item::Alias { .. } => self.map_args(node, Self::value),
            _ => self.map_args(node, Self::members),
        }
    }

    /// A part of an item, in which a block lists members and has no value.
    fn members(&mut self, part: Node<'a>) -> Node<'a> {
        match part.head() {
            Sym::Braces | Sym::CoreVariant => {
                self.map_args(part, |this, member| deep(|| this.members(member)))
            }
            _ => self.value(part),
        }
    }

    fn function(&mut self, node: Node<'a>, function: Function<'a>) -> Node<'a> {
        let &[result, name, params, ..] = node.args() else { return node };
        let (result, name) = (self.value(result), self.value(name));
        let (start, scope) = (self.items.len(), self.scopes.len());
        self.push_parameters(function.params, |ty| bound_shape(node, function, ty));
        let is_unsafe = node.attrs().iter().any(|attr| attr.sym() == Sym::Unsafe);
        let outer = std::mem::replace(&mut self.in_unsafe, is_unsafe);
        let wanted = if function.wants_value() { Wanted::Value } else { Wanted::Effect };
        let body = function.body.map(|body| self.expr(body, wanted));
        self.in_unsafe = outer;
        let in_doubt = self.close_scope(scope, Doubts::OnTheFunction);
        let params = self.pop_args(params, start);
        let lowered = match body {
            Some(body) => self.rebuilt(node, &[result, name, params, body]),
            None => self.rebuilt(node, &[result, name, params]),
        };
        if in_doubt { self.allowing_unused_mut(lowered) } else { lowered }
    }

    fn push_parameters(
        &mut self,
        params: &[Node<'a>],
        shape_by_bounds: impl Fn(Node<'a>) -> Option<Shape<'a>>,
    ) {
        for &param in params {
            let mut lowered = param;
            if let Some(binding) = Binding::of(param) {
                lowered = self.binding(param, binding);
                let (mut pattern, mut slot) = (binding.pattern, Some(self.items.len()));
                let shape = match (binding.ty, Pattern::of(pattern)) {
                    (Some(ty), _) => shape_by_bounds(ty).unwrap_or_else(|| Shape::of_type(ty)),
                    (None, Pattern::Reference { access, to, .. }) if to.sym() == Sym::SelfValue => {
                        (pattern, slot) = (to, None);
                        Shape::Reference { access, to_collection: false }
                    }
                    (None, _) if pattern.sym() == Sym::SelfValue => {
                        Shape::Owned { name: Some(Sym::SelfType.name()), may_hold_references: true }
                    }
                    (None, _) => Shape::Unknown,
                };
                self.declare(pattern, shape, slot, true);
            }
            self.items.push(lowered);
        }
    }

    pub(super) fn closure(&mut self, node: Node<'a>, closure: Closure<'a>) -> Node<'a> {
        let (start, scope) = (self.items.len(), self.scopes.len());
        self.push_parameters(closure.params, |_| None);
        self.scopes.repeats += 1;
        let body = match closure.result {
            Some(_) => self.branch(closure.body, Wanted::Value),
            None => self.value(closure.body),
        };
        self.scopes.repeats -= 1;
        // A closure's parameters seldom show their types, and are nearly always references.
        self.close_scope(scope, Doubts::Ignored);
        let params = self.pop_args(node.args()[0], start);
        let result = self.value(node.args()[1]);
        self.rebuilt(node, &[&[params, result, body], closure.modifiers].concat())
    }
}

#[inline]
fn takes_inferred_mut(binding: Node<'_>) -> bool {
    !binding.is_call() && !binding.style().has(Style::AS_DECLARED)
}

/// The shape of `ty`, if it is a generic parameter that the function declares as callable.
fn bound_shape<'a>(node: Node<'a>, function: Function<'a>, ty: Node<'a>) -> Option<Shape<'a>> {
    let declared = function.name.generics.iter().filter_map(|&param| Binding::of(param));
    let required = node.attrs().iter().filter_map(|attr| attr.args_of(Sym::CoreWhere)).flatten();
    let required = required.filter_map(|predicate| match predicate.args_of(Sym::Colon)? {
        &[subject, bounds] => Some((subject, present(bounds))),
        _ => None,
    });
    (declared.map(|param| (param.pattern, param.ty)).chain(required))
        .filter(|&(subject, _)| subject == ty)
        .find_map(|(_, bounds)| Shape::of_bounds(bounds?))
}
