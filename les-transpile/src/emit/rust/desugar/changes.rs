//! Which uses of a variable need it to be `mut`. A doubt gives `Maybe`, never `No`.

use les_core::internal::{Sym, deep};
use les_core::{Literal, Name, Node};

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
    only_indexes: bool,
    dereferences: bool,
}

impl<'a> VariablePart<'a> {
    #[inline]
    fn of(mut node: Node<'a>) -> Option<Self> {
        let (mut steps, mut only_indexes, mut dereferences) = (0, true, false);
        loop {
            (node, only_indexes, dereferences) = match Expr::of(node) {
                Expr::Name(variable) => {
                    return Some(VariablePart { variable, steps, only_indexes, dereferences });
                }
                Expr::Index(base, _) => (base, only_indexes, dereferences),
                Expr::Member(base, _) => (base, false, dereferences),
                Expr::Unary(UnaryOp::Deref, base) => (base, false, true),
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
        let (shape, file, text) =
            (self.resolved_shape(place.variable), (self.file)(), method.as_str());
        let declared = match shape {
            Shape::Owned { name: Some(ty), .. } if place.steps == 0 => {
                file.function(Some(ty), method)
            }
            _ => None,
        };
        let changes = match shape {
            _ if declared.is_some_and(takes_mutable_self) => Changes::Yes,
            _ if declared.is_some() => Changes::No,
            Shape::Reference { .. } if place.steps > 0 => Changes::No,
            Shape::Reference { access: Access::Mutable, .. } if !needs_sized_self(text) => {
                Changes::No
            }
            _ if file.has_changing_method(method) => Changes::Maybe,
            _ if moves_a_cursor(text) && !(text == "write_fmt" && shape.is_collection()) => {
                Changes::Maybe
            }
            Shape::Reference { access: Access::Shared, .. } => Changes::No,
            _ if shape.is_scalar() && !text.ends_with("_assign") && !text.starts_with("make_") => {
                Changes::No
            }
            _ if reads_anything(text) => Changes::No,
            _ if shape.is_collection() && place.only_indexes && changes_a_collection(text) => {
                match shape {
                    Shape::Owned { may_hold_references: false, .. } if place.steps == 0 => {
                        Changes::Yes
                    }
                    _ => Changes::Maybe,
                }
            }
            _ if shape.is_collection() && place.steps == 0 && reads_a_collection(text) => {
                Changes::No
            }
            _ => Changes::Maybe,
        };
        self.scopes.change(place.variable, changes);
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
        for arg in call.args().iter().filter(|_| self.scopes.awaits_a_read()).collect::<Vec<_>>() {
            if let Some(Literal::Str(format)) = arg.as_literal() {
                search::captures(format).for_each(|word| self.scopes.read(self.builder.name(word)));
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

/// Methods that can change a shared reference itself, as `Read` does with a `&[u8]`.
fn moves_a_cursor(method: &str) -> bool {
    ["read", "write", "seek", "put_", "get_u", "get_i", "get_f", "split_off_"]
        .iter()
        .any(|start| method.starts_with(start))
        && !method.starts_with("get_unchecked")
        || matches!(method, "flush" | "fill_buf" | "consume" | "advance" | "rewind" | "clone_from")
}

/// Methods that a `&mut dyn Iterator` can lend only to the reference itself.
fn needs_sized_self(method: &str) -> bool {
    matches!(
        method,
        "any" | "all" | "find" | "find_map" | "position" | "by_ref" | "try_fold" | "try_for_each"
    )
}

/// Methods that by convention take `self` or `&self`, whatever the type.
fn reads_anything(method: &str) -> bool {
    let has_such_a_start =
        ["is_", "to_", "into_", "unwrap", "wrapping_", "checked_", "saturating_"];
    has_such_a_start.iter().any(|start| method.starts_with(start)) && !method.ends_with("_mut")
        || matches!(
            method,
            "clone" | "into" | "expect" | "as_ref" | "as_str" | "as_bytes" | "as_slice"
        )
        || matches!(
            method,
            "len" | "iter" | "chars" | "collect" | "cmp" | "partial_cmp" | "eq" | "ne"
        )
        || matches!(method, "abs" | "sqrt" | "pow" | "powi" | "powf" | "starts_with" | "ends_with")
}

fn reads_a_collection(method: &str) -> bool {
    method.starts_with("trim")
        || matches!(
            method,
            "get" | "first" | "last" | "contains" | "contains_key" | "keys" | "values"
        )
        || matches!(method, "join" | "concat" | "windows" | "chunks" | "binary_search" | "capacity")
        || matches!(
            method,
            "split" | "split_whitespace" | "lines" | "bytes" | "find" | "parse" | "repeat"
        )
        || matches!(
            method,
            "map" | "and_then" | "ok_or" | "front" | "back" | "peek" | "char_indices"
        )
}

fn changes_a_collection(method: &str) -> bool {
    ["push", "pop", "sort", "extend", "retain", "dedup", "swap"]
        .iter()
        .any(|start| method.starts_with(start))
        || method.ends_with("_mut")
        || matches!(
            method,
            "insert" | "remove" | "clear" | "entry" | "reverse" | "truncate" | "drain"
        )
        || matches!(
            method,
            "write_fmt" | "append" | "resize" | "fill" | "reserve" | "take" | "copy_from_slice"
        )
}
