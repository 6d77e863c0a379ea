//! Which uses of a variable need it to be `mut`. A doubt gives `Maybe`. Only a name such as
//! `is_empty`, which by convention changes nothing, gives `No` for a type that we do not know.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};

use super::methods::{self, Effect};
use super::scopes::Changes;
use super::shapes::Shape;
use super::{Desugar, search};
use crate::lower::forms::{Access, Expr, Field, MacroCall, Pattern, UnaryOp, last_name};
use crate::lower::resolve::takes_mutable_self;

/// A variable, or a part of one.
#[derive(Clone, Copy)]
struct VariablePart<'a> {
    variable: Name<'a>,
    /// How many fields, indexes and dereferences lead to the part.
    steps: usize,
    dereferences: bool,
}

impl<'a> VariablePart<'a> {
    #[inline]
    fn of(mut node: Node<'a>) -> Option<Self> {
        let (mut steps, mut dereferences) = (0, false);
        loop {
            (node, dereferences) = match Expr::of(node) {
                Expr::Name(variable) => {
                    return Some(VariablePart { variable, steps, dereferences });
                }
                Expr::Index(base, _) | Expr::Member(base, _) => (base, dereferences),
                Expr::Unary(UnaryOp::Deref, base) => (base, true),
                _ => return None,
            };
            steps += 1;
        }
    }
}

impl<'a> Desugar<'a> {
    /// Records what `expr` itself, apart from its operands, does to variables.
    #[inline]
    pub(super) fn note_changes(&mut self, expr: Expr<'a>) {
        match expr {
            Expr::Assign(None, target, _) => self.assign_to(target),
            Expr::Assign(_, place, _) | Expr::PreStep(_, place) | Expr::PostStep(_, place) => {
                self.write_to(place)
            }
            Expr::Reference(Access::Mutable, place) | Expr::RawAddress(Access::Mutable, place) => {
                self.write_to(place)
            }
            Expr::MethodCall { receiver, method, .. } => {
                if let Some(method) = last_name(method) {
                    self.call_method(receiver, method);
                }
            }
            Expr::Call(callee, _) => self.call_variable(callee),
            Expr::Raw(text) => {
                search::words(text).for_each(|word| self.expose(self.builder.name(word)))
            }
            _ => {}
        }
    }

    fn assign_to(&mut self, target: Node<'a>) {
        match (Expr::of(target), Field::of(target)) {
            (Expr::Name(name), _) => self.scopes.assign(name),
            (_, Some(Field::Named(_, part))) => deep(|| self.assign_to(part)),
            (
                Expr::Tuple(parts)
                | Expr::Array(parts)
                | Expr::Call(_, parts)
                | Expr::Construct(_, parts),
                _,
            ) => {
                parts.iter().for_each(|&part| deep(|| self.assign_to(part)));
            }
            _ => self.write_to(target),
        }
    }

    #[inline]
    fn write_to(&mut self, place: Node<'a>) {
        let Some(place) = VariablePart::of(place) else { return };
        let changes = match place.steps {
            0 => Changes::Yes,
            _ => match self.resolved_shape(place.variable) {
                Shape::Reference { .. } => Changes::No,
                Shape::Owned { .. } if place.steps == 1 && !place.dereferences => Changes::Yes,
                Shape::Owned { may_hold_references: false, .. } if !place.dereferences => {
                    Changes::Yes
                }
                _ => Changes::Maybe,
            },
        };
        self.scopes.change(place.variable, changes);
    }

    fn call_method(&mut self, receiver: Node<'a>, method: Name<'a>) {
        let Some(place) = VariablePart::of(receiver) else { return };
        if self.scopes.find(place.variable).is_none_or(|variable| variable.changes == Changes::Yes)
        {
            return;
        }
        let changes = self.changes_by_method(place, method);
        self.scopes.change(place.variable, changes);
    }

    /// What the file declares counts first, then the kind of the variable, then the method's name.
    fn changes_by_method(&mut self, place: VariablePart<'a>, method: Name<'a>) -> Changes {
        let (shape, file) = (self.resolved_shape(place.variable), (self.file)());
        let is_whole = place.steps == 0;
        if let Shape::Owned { name: Some(ty), .. } = shape
            && is_whole
            && let Some(declared) = file.function(Some(ty), method)
        {
            return if takes_mutable_self(declared) { Changes::Yes } else { Changes::No };
        }
        if let Shape::Reference { access, .. } = shape
            && (!is_whole
                || access == Access::Mutable && !methods::needs_sized_self(method.as_str()))
        {
            return Changes::No;
        }
        if file.has_changing_method(method) {
            return Changes::Maybe;
        }
        let is_plain_data = matches!(shape, Shape::Owned { may_hold_references: false, .. });
        match (Effect::of(method.as_str()), shape.is_collection()) {
            (Effect::MovesACursor, _) | (Effect::Writes, false) => Changes::Maybe,
            _ if matches!(shape, Shape::Reference { access: Access::Shared, .. }) => Changes::No,
            (Effect::ChangesAScalar, _) => Changes::Maybe,
            _ if shape.is_scalar() => Changes::No,
            (Effect::Reads, _) => Changes::No,
            (Effect::ReadsACollection, true) if is_whole => Changes::No,
            (Effect::ChangesACollection | Effect::Writes, true) if is_whole && is_plain_data => {
                Changes::Yes
            }
            _ => Changes::Maybe,
        }
    }

    fn call_variable(&mut self, callee: Node<'a>) {
        let Some(place) = VariablePart::of(callee) else { return };
        let changes = match self.resolved_shape(place.variable) {
            Shape::Inert | Shape::Reference { .. } => Changes::No,
            Shape::FnMut => Changes::Yes,
            _ => Changes::Maybe,
        };
        self.scopes.change(place.variable, changes);
    }

    /// Records that `subject` is matched against `pattern`, whose `ref mut` would borrow it.
    pub(super) fn match_against(&mut self, subject: Node<'a>, pattern: Node<'a>) {
        let mut borrows = false;
        if pattern.is_call() {
            Pattern::each_binding(pattern, &mut |binding| {
                borrows |= matches!(binding, Pattern::ByReference(Access::Mutable, _))
            });
        }
        if let Some(place) = VariablePart::of(subject).filter(|_| borrows) {
            self.scopes.change(place.variable, Changes::Maybe);
        }
    }

    /// Code that we cannot see into may do anything to `name`.
    fn expose(&mut self, name: Name<'a>) {
        self.scopes.read(name);
        self.scopes.change(name, Changes::Maybe);
    }

    pub(super) fn macro_call(&mut self, node: Node<'a>, call: MacroCall<'a>) -> Node<'a> {
        if !call.is_standard() {
            search::any(call.body, &mut |part| {
                if let Some(name) = part.as_id() {
                    self.expose(name);
                }
                false
            });
        } else if let ("write" | "writeln", [sink, ..]) = (call.name(), call.args()) {
            self.call_method(*sink, self.builder.name("write_fmt"));
        }
        if self.scopes.awaits_a_read() {
            for word in call.args().iter().filter_map(|arg| arg.as_str()).flat_map(search::captures)
            {
                self.scopes.read(self.builder.name(word));
            }
        }
        let body = match call.format_position() {
            // `name = value` names an argument here.
            Some(_) => self.map_args(call.body, |this, arg| match arg.args_of(Sym::Assign) {
                Some(&[name, value]) => {
                    let value = this.value(value);
                    this.rebuilt(arg, &[name, value])
                }
                _ => this.value(arg),
            }),
            None => self.value(call.body),
        };
        if node.is_as_read() { node } else { self.rebuilt(node, &[call.path, body]) }
    }
}
