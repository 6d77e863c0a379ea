//! Places: reading, borrowing and assigning to them.

use les_core::Span;
use les_core::internal::deep;

use super::blocks::{Sink, has_values};
use super::{Lowerer, Target};
use crate::check::flat::{Action, Changes, Constant, Effects, Op, Source, Value};
use crate::check::traits::Resolved;
use crate::check::typed::{ExprId, ExprKind, Yields};
use crate::check::types::{Instance, Kind, List, Ty};
use crate::lower::forms::{Access, BinaryOp};

impl<'a> Lowerer<'a, '_> {
    /// The place that `expr` names, to be borrowed so or else read. A value gets a temporary if it
    /// needs one.
    pub(super) fn place(&mut self, expr: ExprId, access: Option<Access>) -> Value<'a> {
        let (body, ty, span) = (self.body, self.ty_of(expr), self.span_of(expr));
        deep(|| match body[expr].kind {
            ExprKind::Local(variable) => match self.variables[variable.0 as usize] {
                Some(place) => Value { span, ..place },
                // Its `let` is behind a jump.
                None => Value::leaf(Op::Nothing, Ty::NEVER, span),
            },
            ExprKind::Captured(index) => match self.captures {
                Some(captures) => self.make(Op::Field(index), &[captures], ty, span),
                None => self.failed(),
            },
            ExprKind::Static(def) => self.constant(Instance { def, args: List::EMPTY }, ty, span),
            ExprKind::Field(base, index) => {
                let base = self.place(base, access);
                self.make(Op::Field(index), &[base], ty, span)
            }
            ExprKind::Deref(pointer) => {
                let pointer_ty = self.ty_of(pointer);
                let access = access.filter(|_| self.needs_drop(pointer_ty));
                let pointer = self.place(pointer, access);
                Value { span, ..self.deref(pointer) }
            }
            ExprKind::Index(base, index) => {
                let parts = self.indexed(base, index, access);
                self.make(Op::Index, &parts, ty, span)
            }
            _ => self.temporary_place(expr, access),
        })
    }

    fn temporary_place(&mut self, expr: ExprId, access: Option<Access>) -> Value<'a> {
        let value = self.value(expr);
        let is_known = !value.effects.has(Effects::VARIES) && !value.effects.are_visible();
        let is_inert = is_known && self.drops_nothing(value);
        let is_empty_array = value.op == Op::Array && value.args.is_empty();
        match access {
            _ if value.ty == Ty::NEVER => value,
            None if is_inert || !self.needs_drop(value.ty) => value,
            Some(Access::Shared) if is_inert => self.promoted(value),
            Some(Access::Mutable) if is_empty_array => self.promoted(value),
            Some(access) if self.is_constant && has_values(value.ty) => {
                let ty = self.program.types.reference(access, value.ty);
                self.deref(self.make(Op::Lasting, &[value], ty, value.span))
            }
            _ => {
                let mut place = self.materialised(expr, "temp", value);
                if let (Some(Access::Mutable), Op::Local(id)) = (access, place.op) {
                    self.locals[id].changes = Changes::ThroughReference;
                    place = self.local(id, place.span);
                }
                place
            }
        }
    }

    /// Whether dropping a value that is known in advance would do nothing. It can own no memory.
    fn drops_nothing(&mut self, value: Value<'a>) -> bool {
        let is_bare = matches!(value.op, Op::Construct(_) | Op::Array) && value.args.is_empty();
        !self.all.runs_user_drop(self.program, value.ty)
            || is_bare && self.program.drop_function(value.ty).is_none()
    }

    /// A constant that is borrowed lives as long as the program, as in Rust.
    pub(super) fn promoted(&mut self, value: Value<'a>) -> Value<'a> {
        if value.is_place() || value.ty == Ty::UNIT {
            return value;
        }
        let id = self.all.add_constant(Constant { ty: value.ty, source: Source::Promoted(value) });
        Value::leaf(Op::Constant(id), value.ty, value.span)
    }

    pub(super) fn constant(&mut self, item: Instance, ty: Ty, span: Span) -> Value<'a> {
        let Ok(Resolved::Item(item)) = self.program.resolve(item) else { return self.failed() };
        let id = self.all.constant_id(self.program, item, ty, self.blamed(span));
        let constant = Value::leaf(Op::Constant(id), ty, span);
        if self.program.is_library(item.def) { self.known(constant) } else { constant }
    }

    fn indexed(&mut self, base: ExprId, index: ExprId, access: Option<Access>) -> [Value<'a>; 2] {
        let mut base = self.place(base, access);
        let (statements, mut index) = self.apart(|this| this.value(index));
        let later = Effects::of_statements(&statements) | index.effects;
        if Effects::of_address(&base).clash(later) {
            base = self.pinned(base);
            self.check_before(base, later);
        }
        self.out.extend(statements);
        // C# would fetch the array first, which the call may then replace.
        let may_move = base.effects.clash(index.effects) && !matches!(base.op, Op::Local(_));
        if may_move && self.all.target == Target::CSharp {
            index = self.saved("index", index);
        }
        [base, index]
    }

    /// What a reference or a `Box` refers to.
    pub(super) fn deref(&mut self, mut pointer: Value<'a>) -> Value<'a> {
        if self.program.boxed(pointer.ty).is_some() {
            pointer = self.field(pointer, 0, 0);
        }
        match self.program.types.kind(pointer.ty) {
            Kind::Ref(_, ty) => self.make(Op::Deref, &[pointer], ty, pointer.span),
            _ => pointer,
        }
    }

    pub(super) fn field(&mut self, base: Value<'a>, variant: usize, index: usize) -> Value<'a> {
        if base.ty == Ty::NEVER {
            return base;
        }
        if let (Op::Construct(_), Some(&field)) = (base.op, base.args.get(index))
            && !base.effects.are_visible()
            && !base.effects.has(Effects::MOVES)
        {
            return field;
        }
        let fields = self.program.fields(base.ty, variant);
        let op = if self.variants(base.ty).is_some() {
            Op::Payload(variant, index)
        } else {
            Op::Field(index)
        };
        self.make(op, &[base], self.program.types.at(fields, index), base.span)
    }

    /// How many variants an enum has.
    pub(super) fn variants(&mut self, ty: Ty) -> Option<usize> {
        let Kind::Adt(instance) = self.program.types.kind(ty) else { return None };
        let adt = self.program.adt(instance.def);
        adt.is_enum.then(|| adt.variants.len())
    }

    pub(super) fn borrow(&mut self, access: Access, place: Value<'a>) -> Value<'a> {
        if place.ty == Ty::NEVER {
            return place;
        }
        let ty = self.program.types.reference(access, place.ty);
        let place = if place.ty == Ty::UNIT { self.read(place) } else { place };
        self.make(Op::Borrow(access), &[place], ty, place.span)
    }

    /// The value in a place, which is moved if it needs a drop.
    pub(super) fn read(&mut self, place: Value<'a>) -> Value<'a> {
        if !has_values(place.ty) {
            if let [base, ..] = *place.args {
                self.put(if place.op == Op::Index { place } else { base }, Sink::Nowhere);
            }
            return Value::leaf(Op::Nothing, place.ty, place.span);
        }
        if place.is_place() && self.needs_drop(place.ty) { self.moved(place) } else { place }
    }

    pub(super) fn moved(&self, place: Value<'a>) -> Value<'a> {
        self.make(Op::Move, &[place], place.ty, place.span)
    }

    /// Rust evaluates the value, then finds the place, and then drops what was there.
    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        target: ExprId,
        source: ExprId,
        span: Span,
    ) {
        let ty = self.ty_of(target);
        let drops = self.needs_drop(ty);
        if let (None, false, ExprKind::Local(_)) = (op, drops, &self.body[target].kind)
            && self.branches(source)
            && let Op::Local(id) = self.place(target, None).op
        {
            return self.send(source, Sink::Local(id));
        }
        let mut value = self.value(source);
        if self.may_jump(target) {
            value = self.guarded(value);
        }
        let (statements, mut place) = self.apart(|this| this.place(target, Some(Access::Mutable)));
        let finding = Effects::of_statements(&statements) | Effects::of_address(&place);
        if value.effects.clash(finding | if op.is_some() { place.effects } else { Effects::NONE })
            || drops && !place.is_cheap() && !value.is_settled()
        {
            value = self.saved("temp", value);
        }
        self.out.extend(statements);
        if !has_values(place.ty) || !has_values(value.ty) {
            self.read(place);
            return;
        }
        // A target may have to write the place twice.
        let is_spelled_out = matches!(op, Some(BinaryOp::Shl | BinaryOp::Div | BinaryOp::Rem));
        if drops && !place.is_cheap() || is_spelled_out && place.effects.has(Effects::OBSERVABLE) {
            place = self.pinned(place);
        }
        if drops {
            value = self.carried("temp", value);
            self.drop_place(place);
        }
        self.emit(Action::Assign(op, place, value), span);
    }

    pub(super) fn step(
        &mut self,
        op: BinaryOp,
        yields: Yields,
        place: ExprId,
        one: ExprId,
    ) -> Value<'a> {
        let (place, one) = (self.place(place, Some(Access::Mutable)), self.value(one));
        let place = self.pinned(place);
        let old = (yields == Yields::Old).then(|| self.saved("old", place));
        self.emit(Action::Assign(Some(op), place, one), one.span);
        old.unwrap_or(place)
    }
}
