//! The functions that nobody wrote: those that drop and clone, and those that stand in a pointer or
//! a table for what is no plain function.

use les_core::Span;

use super::blocks::{Sink, has_values};
use super::order::{Operand, Order};
use super::{Lowerer, Target};
use crate::check::flat::{
    Action, Case, Changes, Function, Header, Intrinsic, Op, Origin, Role, Stmt, Value,
};
use crate::check::types::{Instance, Kind, Ty};
use crate::check::{Failed, Lang};
use crate::lower::forms::{Access, BinaryOp};

const NONE: Span = Span::NONE;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn glue(mut self, origin: Origin) -> Result<Function<'a>, Failed> {
        self.open_temporaries();
        let (ty, access) = match origin {
            Origin::Item(item) => return Ok(self.declaration(item)),
            Origin::Closure(_) => return Err(Failed),
            Origin::Pointer(ty) => (ty, None),
            Origin::Clone(ty) => (ty, Some(Access::Shared)),
            Origin::Call(ty, access) => (ty, Some(access)),
            Origin::Drop(ty) | Origin::CallOnce(ty) => (ty, Some(Access::Mutable)),
        };
        let own = match access {
            Some(access) => {
                let reference = self.program.types.reference(access, ty);
                let id = self.add_local("self", reference, Role::Variable);
                self.deref(self.local(id, NONE))
            }
            None if matches!(self.program.types.kind(ty), Kind::FnItem(_)) => {
                Value::leaf(Op::Nothing, ty, NONE)
            }
            None => self.promoted(Value::leaf(Op::Construct(0), ty, NONE)),
        };
        let (params, result, value) = match origin {
            Origin::Drop(_) => {
                self.drop_whole(own);
                return self.finish(1, Ty::UNIT);
            }
            Origin::Clone(_) => (1, ty, self.clone_fields(own)),
            _ => {
                let signature = self.program.call_signature(ty).ok_or(Failed)?;
                let mut args = Vec::new();
                for &param in self.program.types.items(signature.params).iter() {
                    let id = self.add_local("arg", param, Role::Variable);
                    args.push(Operand::Ready(self.local(id, NONE)));
                }
                let (params, result) = (self.locals.len(), signature.result);
                let call = if let Origin::CallOnce(_) = origin {
                    Self::call_once
                } else {
                    Self::call_value
                };
                (params, result, call(&mut self, own, args, result, NONE))
            }
        };
        self.put(value, if has_values(result) { Sink::Return } else { Sink::Nowhere });
        self.finish(params, result)
    }

    /// A function with no body.
    fn declaration(mut self, item: Instance) -> Function<'a> {
        self.args = item.args;
        let signature = self.program.signature(item.def);
        for &param in self.program.types.items(signature.params).iter() {
            let ty = self.concrete(param);
            self.add_local("arg", ty, Role::Variable);
        }
        let (locals, result) = (self.all.pool.many(&self.locals), self.concrete(signature.result));
        Function { locals, params: locals.len(), result, body: None }
    }

    pub(super) fn fields_of(&mut self, place: Value<'a>, variant: usize) -> Vec<Value<'a>> {
        let fields = self.program.fields(place.ty, variant);
        (0..self.program.types.slice(fields).len())
            .map(|index| self.field(place, variant, index))
            .collect()
    }

    fn clone_fields(&mut self, own: Value<'a>) -> Value<'a> {
        let start = self.operands.len();
        for field in self.fields_of(own, 0) {
            let reference = self.borrow(Access::Shared, field);
            let clone = self.call_method((Lang::Clone, "clone"), &[field.ty], &[reference]);
            self.push_operand(clone);
        }
        let fields = self.in_order(start, Order::AsWritten);
        self.apply(Op::Construct(0), fields, own.ty, NONE)
    }

    fn drop_whole(&mut self, own: Value<'a>) {
        if let Some(function) = self.program.drop_function(own.ty) {
            let (id, reference) =
                (self.function_id(Origin::Item(function), NONE), self.borrow(Access::Mutable, own));
            self.put(self.make(Op::Call(id), &[reference], Ty::UNIT, NONE), Sink::Nowhere);
        }
        match self.program.types.kind(own.ty) {
            _ if self.program.boxed(own.ty).is_some() => {
                let contents = self.deref(own);
                self.drop_place(contents);
                self.free_box(own);
            }
            Kind::Array(item, _) | Kind::Slice(item) => self.drop_items(own, item),
            _ => match self.variants(own.ty) {
                Some(count) => self.drop_variants(own, count),
                None => self.drop_fields(own, 0),
            },
        }
    }

    pub(super) fn free_box(&mut self, place: Value<'a>) {
        if let Some(contents) = self.program.boxed(place.ty)
            && self.all.target != Target::CSharp
        {
            let pointer = self.field(place, 0, 0);
            let free =
                self.make(Op::Intrinsic(Intrinsic::FreeBox, contents), &[pointer], Ty::UNIT, NONE);
            self.emit(Action::Drop(free), NONE);
        }
    }

    fn drop_fields(&mut self, own: Value<'a>, variant: usize) {
        for field in self.fields_of(own, variant) {
            self.drop_place(field);
        }
    }

    fn drop_variants(&mut self, own: Value<'a>, count: usize) {
        let mut cases = Vec::new();
        for variant in 0..count {
            let body = self.block_of(|this| this.drop_fields(own, variant));
            if !body.is_empty() {
                let labels =
                    self.all.pool.many(&[Value::leaf(Op::Construct(variant), own.ty, NONE)]);
                cases.push(Case { labels, body });
            }
        }
        if let [Case { labels: [Value { op: Op::Construct(variant), .. }], body }] = cases[..] {
            return self.emit(
                Action::If(self.make(Op::Is(*variant), &[own], Ty::BOOL, NONE), body, &[]),
                NONE,
            );
        }
        if cases.len() < count {
            cases.push(Case { labels: &[], body: &[] });
        }
        self.emit(Action::Switch(own, self.all.pool.many(&cases)), NONE);
    }

    fn drop_items(&mut self, own: Value<'a>, item: Ty) {
        let id = self.add_local("i", Ty::USIZE, Role::Variable);
        self.locals[id].changes = Changes::ByAssignment;
        let (index, length) = (self.local(id, NONE), self.length_of(own));
        let body = self
            .block_of(|this| this.drop_place(this.make(Op::Element, &[own, index], item, NONE)));
        let once = |action| self.all.pool.many(&[Stmt { action, span: NONE }]);
        let header = Header::For {
            init: once(Action::Let(id, Some(self.number(0, Ty::USIZE, NONE)))),
            test: Some(self.test(index, BinaryOp::Lt, length)),
            step: once(Action::Assign(Some(BinaryOp::Add), index, self.number(1, Ty::USIZE, NONE))),
        };
        self.emit(Action::Loop(self.all.pool.one(header), body), NONE);
    }

    /// Of a place that is an array or a slice.
    pub(super) fn length_of(&mut self, place: Value<'a>) -> Value<'a> {
        match self.length(place.ty) {
            Some(length) => self.number(length, Ty::USIZE, place.span),
            None => self.make(Op::Len, place.args, Ty::USIZE, place.span),
        }
    }
}
