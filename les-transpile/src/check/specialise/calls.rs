//! Calls: of functions, of intrinsics, of values, and through a `dyn`.

use les_core::Span;

use super::blocks::{Sink, has_values};
use super::order::{Operand, Order, written};
use super::{Lowerer, errors};
use crate::check::Lang;
use crate::check::flat::{
    Action, FunctionId, Intrinsic, Op, Origin, Stream, Table, TableId, Value,
};
use crate::check::names::Def;
use crate::check::traits::Resolved;
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Float, Instance, Int, Kind, Ty};
use crate::lower::forms::Access;

/// What a function is to us.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Builtin {
    None,
    Constructor(usize),
    Intrinsic(Intrinsic),
    /// It takes a format, and writes it there.
    Print(Stream),
    AssertFailed,
    Read,
    Write,
    DropInPlace,
    Forget,
    NeedsDrop,
    SizeOf,
    Discriminant,
    Len,
}

impl<'a> Lowerer<'a, '_> {
    fn builtin(&mut self, def: Def) -> Builtin {
        if let Some(&known) = self.all.builtins.get(&def) {
            return known;
        }
        let module = self.program[def].parent.filter(|&it| self.program.is_library(it));
        let builtin = match (module.map(|it| self.program[it].name), self.program[def].name) {
            (Some("rt"), "print") => Builtin::Print(Stream::Out),
            (Some("rt"), "eprint") => Builtin::Print(Stream::Error),
            (Some("rt"), "panic") => Builtin::Print(Stream::Panic),
            (Some("rt"), "format") => Builtin::Print(Stream::Text),
            (Some("rt"), "assert_failed") => Builtin::AssertFailed,
            (Some("intrinsics"), "read") => Builtin::Read,
            (Some("intrinsics"), "write") => Builtin::Write,
            (Some("intrinsics"), "drop_in_place") => Builtin::DropInPlace,
            (Some("intrinsics"), "forget") => Builtin::Forget,
            (Some("intrinsics"), "needs_drop") => Builtin::NeedsDrop,
            (Some("intrinsics"), "size_of") => Builtin::SizeOf,
            (Some("intrinsics"), "discriminant") => Builtin::Discriminant,
            (Some("intrinsics"), "len") => Builtin::Len,
            (Some("intrinsics"), name) => {
                Intrinsic::named(name).map_or(Builtin::None, Builtin::Intrinsic)
            }
            _ => self.program.constructor(def).map_or(Builtin::None, Builtin::Constructor),
        };
        self.all.builtins.insert(def, builtin);
        builtin
    }

    pub(super) fn function_id(&mut self, origin: Origin, span: Span) -> FunctionId {
        self.all.function_id(origin, self.blamed(span))
    }

    /// A function that does what a call of `instance` does, whatever that is.
    pub(super) fn function_for(&mut self, instance: Instance, span: Span) -> FunctionId {
        let origin = match (self.builtin(instance.def), self.program.resolve(instance)) {
            (Builtin::None, Ok(Resolved::Item(item))) => Origin::Item(item),
            _ => Origin::Pointer(self.program.types.intern(Kind::FnItem(instance))),
        };
        self.function_id(origin, span)
    }

    pub(super) fn written_call(
        &mut self,
        function: Instance,
        args: &[ExprId],
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        if let (Builtin::Print(stream), &[only]) = (self.builtin(function.def), args)
            && let ExprKind::Format(pieces, args) = &self.body[only].kind
            && let Some(write) = self.plain_format(stream, pieces, args, ty, span)
        {
            return write;
        }
        let function =
            Instance { args: self.program.concrete_list(function.args, self.args), ..function };
        let args = self.operands(&written(args), Order::AsWritten);
        self.call(function, args, ty, span)
    }

    /// A call of a trait's method, with the trait's arguments.
    pub(super) fn call_method(
        &mut self,
        (of_trait, name): (Lang, &'static str),
        types: &[Ty],
        args: &[Value<'a>],
    ) -> Value<'a> {
        let def = self.program.lang_member(of_trait, name);
        self.call_generic(def, types, args)
    }

    pub(super) fn call_generic(&mut self, def: Def, types: &[Ty], args: &[Value<'a>]) -> Value<'a> {
        let function = self.program.types.instance(def, types);
        let result = self.program.signature(def).result;
        let result = self.program.concrete(result, function.args);
        self.call(function, self.all.pool.many(args), result, args[0].span)
    }

    pub(super) fn call(
        &mut self,
        function: Instance,
        args: &'a [Value<'a>],
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        let (first, nothing) =
            (self.program.types.at(function.args, 0), Value::leaf(Op::Nothing, Ty::UNIT, span));
        if self.has_failed || args.iter().any(|it| it.ty == Ty::NEVER) {
            return Value { ty: Ty::NEVER, ..nothing };
        }
        let builtin = self.builtin(function.def);
        if builtin == Builtin::AssertFailed
            && let Some(write) = self.plain_assertion(args, span)
        {
            return write;
        }
        match builtin {
            Builtin::None | Builtin::Print(_) | Builtin::AssertFailed => {
                match self.program.resolve(function) {
                    Ok(Resolved::Item(item)) => {
                        let id = self.function_id(Origin::Item(item), span);
                        self.inlined(id, item, args, span)
                            .unwrap_or_else(|| self.direct_call(id, args, ty, span))
                    }
                    Ok(Resolved::Virtual) => {
                        match self.program.dyn_methods(first).iter().position(|&it| it == function)
                        {
                            Some(slot) => self.call_virtual(slot, args, ty, span),
                            None => self.fail(errors::unsupported(
                                self.blamed(span),
                                "this method, on a `dyn`,",
                            )),
                        }
                    }
                    Ok(Resolved::Clone) if self.program.is_copy(first) => self.copied(args[0]),
                    Ok(Resolved::Clone) => {
                        let id = self.function_id(Origin::Clone(first), span);
                        self.apply(Op::Call(id), args, ty, span)
                    }
                    Err(_) => self.failed(),
                }
            }
            Builtin::Constructor(variant) => self.apply(Op::Construct(variant), args, ty, span),
            Builtin::Intrinsic(intrinsic) => {
                self.apply(Op::Intrinsic(intrinsic, first), args, ty, span)
            }
            Builtin::Len => self.make(Op::Len, args, ty, span),
            Builtin::Read => self.copied(args[0]),
            Builtin::Write => {
                let place = self.deref(args[0]);
                if has_values(first) {
                    self.emit(Action::Assign(None, place, args[1]), span);
                }
                nothing
            }
            Builtin::DropInPlace => {
                match self.drop_call(args[0]) {
                    Some(call) => self.put(call, Sink::Nowhere),
                    None => self.put(args[0], Sink::Nowhere),
                }
                nothing
            }
            Builtin::Forget => {
                self.put(args[0], Sink::Nowhere);
                nothing
            }
            Builtin::NeedsDrop => Value::leaf(Op::Bool(self.needs_drop(first)), ty, span),
            Builtin::SizeOf => match self.size_and_alignment(first) {
                Some((size, _)) => self.number(size, ty, span),
                None => {
                    let what = format!("the size of `{}`", self.program.show(first));
                    self.fail(errors::unsupported(self.blamed(span), &what))
                }
            },
            Builtin::Discriminant if self.variants(first).is_some() => {
                let place = self.deref(args[0]);
                self.cast(place, ty, span)
            }
            Builtin::Discriminant => self.number(0, ty, span),
        }
    }

    /// What a reference refers to, as a value that leaves the place as it was.
    fn copied(&mut self, reference: Value<'a>) -> Value<'a> {
        let place = self.deref(reference);
        if has_values(place.ty) { place } else { self.read(place) }
    }

    /// As rustc has them, for the types where it has no choice to make.
    fn size_and_alignment(&mut self, ty: Ty) -> Option<(u64, u64)> {
        let size = match self.program.types.kind(ty) {
            Kind::Bool => 1,
            Kind::Char | Kind::Float(Float::F32) => 4,
            Kind::Int(int) => u64::from(int.bits() / 8),
            Kind::Ref(_, to) if self.program.types.kind(to).is_unsized() => return Some((16, 8)),
            Kind::Float(Float::F64) | Kind::Ref(..) | Kind::FnPointer(..) => 8,
            Kind::Never | Kind::FnItem(_) => return Some((0, 1)),
            Kind::Array(item, _) => {
                let (size, alignment) = self.size_and_alignment(item)?;
                return Some((size.checked_mul(self.length(ty)?)?, alignment));
            }
            Kind::Tuple(items) => {
                let (mut size, mut alignment) = (0u64, 1);
                for &item in self.program.types.items(items).iter() {
                    let part = self.size_and_alignment(item)?;
                    (size, alignment) = (size.checked_add(part.0)?, alignment.max(part.1));
                }
                return Some((size.checked_next_multiple_of(alignment)?, alignment));
            }
            _ => return None,
        };
        Some((size, size.min(u64::from(Int::U128.bits() / 8))))
    }

    fn call_virtual(&mut self, slot: usize, args: &[Value<'a>], ty: Ty, span: Span) -> Value<'a> {
        let mut args = args.to_vec();
        if self.program.boxed(args[0].ty).is_some() {
            args[0] = self.field(args[0], 0, 0);
        }
        args[0] = self.repeatable("object", args[0]);
        self.make(Op::CallVirtual(slot), &args, ty, span)
    }

    pub(super) fn written_call_of_value(
        &mut self,
        callee: ExprId,
        access: Option<Access>,
        args: &[ExprId],
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        let callee_ty = self.ty_of(callee);
        if access.is_some() || !self.needs_drop(callee_ty) {
            let is_closure = matches!(self.program.types.kind(callee_ty), Kind::Closure(..));
            let callee =
                self.place(callee, is_closure.then_some(access.unwrap_or(Access::Mutable)));
            return self.call_value(callee, written(args), ty, span);
        }
        let callee = self.value(callee);
        self.call_once(callee, written(args), ty, span)
    }

    /// Calls a value, and drops what the call leaves of it.
    pub(super) fn call_once(
        &mut self,
        callee: Value<'a>,
        args: Vec<Operand<'a>>,
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        self.open_variables();
        let callee = self.owned_in(self.scopes.len() - 1, "callee", callee);
        let mut call = self.call_value(callee, args, ty, span);
        if !has_values(ty) {
            self.put(call, Sink::Nowhere);
            call = Value::leaf(Op::Nothing, ty, span);
        }
        self.close_around(call)
    }

    /// Calls what is in a place, or behind the references and boxes there.
    pub(super) fn call_value(
        &mut self,
        mut callee: Value<'a>,
        mut args: Vec<Operand<'a>>,
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        while matches!(self.program.types.kind(callee.ty), Kind::Ref(..))
            || self.program.boxed(callee.ty).is_some()
        {
            callee = self.deref(callee);
        }
        let (op, receiver) = match self.program.types.kind(callee.ty) {
            Kind::FnItem(function) => {
                self.put(callee, Sink::Nowhere);
                let args = self.operands(&args, Order::AsWritten);
                return self.call(function, args, ty, span);
            }
            Kind::FnPointer(..) => (Op::CallPointer, callee),
            Kind::Closure(closure, _) => {
                let Ok(body) = self.program.body(closure.def) else { return self.failed() };
                let Some(code) = body.functions.iter().find(|it| it.def == closure.def) else {
                    return self.failed();
                };
                let access = self.all.facts_of(self.program, &body, code).captures_access();
                let receiver =
                    if code.consumes { self.read(callee) } else { self.borrow(access, callee) };
                (Op::Call(self.function_id(Origin::Closure(callee.ty), span)), receiver)
            }
            Kind::Dyn(..) => {
                let access = self.call_access(callee.ty);
                let receiver = self.borrow(access.unwrap_or(Access::Mutable), callee);
                args.insert(0, Operand::Ready(receiver));
                let args = self.operands(&args, Order::AsWritten);
                let slot = self.program.dyn_methods(callee.ty).len();
                let call = self.call_virtual(slot, args, ty, span);
                if access.is_none() {
                    self.put(self.moved(callee), Sink::Nowhere);
                }
                return call;
            }
            _ => return callee,
        };
        args.insert(0, Operand::Ready(receiver));
        let args = self.operands(&args, Order::AsWritten);
        self.apply(op, args, ty, span)
    }

    /// How a `dyn Fn…` borrows what it calls; a `dyn FnOnce` does not.
    fn call_access(&self, object: Ty) -> Option<Access> {
        match self.program.types.kind(object) {
            Kind::Dyn(it, _) if self.program.is(it.def, Lang::FnOnce) => None,
            Kind::Dyn(it, _) if self.program.is(it.def, Lang::Fn) => Some(Access::Shared),
            _ => Some(Access::Mutable),
        }
    }

    /// A reference or a `Box`, as one to a slice or a `dyn`.
    pub(super) fn unsized_to(&mut self, pointer: Value<'a>, ty: Ty, span: Span) -> Value<'a> {
        if pointer.ty == ty || pointer.ty == Ty::NEVER {
            return pointer;
        }
        if self.program.boxed(ty).is_some() {
            let (inner, fields) = (self.field(pointer, 0, 0), self.program.fields(ty, 0));
            let inner = self.unsized_to(inner, self.program.types.at(fields, 0), span);
            return self.make(Op::Construct(0), &[inner], ty, span);
        }
        let kind = |ty| self.program.types.kind(ty);
        let (Kind::Ref(_, from), Kind::Ref(access, to)) = (kind(pointer.ty), kind(ty)) else {
            return self.failed();
        };
        match (kind(from), kind(to)) {
            _ if from == to => {
                let place = self.deref(pointer);
                self.borrow(access, place)
            }
            (Kind::Array(..), Kind::Slice(_)) => self.make(Op::Unsize, &[pointer], ty, span),
            (from_kind, Kind::Dyn(..)) if !from_kind.is_unsized() => {
                let table = self.table(from, to, span);
                self.make(Op::Object(table), &[pointer], ty, span)
            }
            _ => {
                let what = format!(
                    "turning `{}` into `{}`",
                    self.program.show(from),
                    self.program.show(to)
                );
                self.fail(errors::unsupported(self.blamed(span), &what))
            }
        }
    }

    fn table(&mut self, ty: Ty, object: Ty, span: Span) -> TableId {
        if let Some(&id) = self.all.table_ids.get(&(ty, object)) {
            return id;
        }
        let mut methods = Vec::new();
        for method in self.program.dyn_methods(object) {
            let mut args = self.program.types.slice(method.args).to_vec();
            args[0] = ty;
            let method = self.program.types.instance(method.def, &args);
            methods.push(self.function_for(method, span));
        }
        if self.program.call_signature(object).is_some() {
            let origin =
                self.call_access(object).map_or(Origin::CallOnce(ty), |it| Origin::Call(ty, it));
            methods.push(self.function_id(origin, span));
        }
        let drop = self.all.drop_function(self.program, ty, self.blamed(span));
        self.all.tables.push(Table { ty, object, drop, methods: self.all.pool.many(&methods) });
        let id = TableId(self.all.tables.len() as u32 - 1);
        self.all.table_ids.insert((ty, object), id);
        id
    }
}
