//! Values and statements.

use les_core::Span;

use super::storage::Holder;
use super::{CSharp, Wanted, float_literal};
use crate::check::flat::{
    Action, ConstantId, Effects, FunctionId, Intrinsic, Local, Op, Source, Stmt, Value,
};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::names::Names;
use crate::emit::c_family::statements::{Statements, Variables, is_nothing};
use crate::lower::forms::BinaryOp;

/// How many constants may stand within one another. A `static` may hold itself.
const DEEPEST_CONSTANT: usize = 64;

impl<'a> Statements<'a> for CSharp<'a, '_> {
    const FOREVER: Option<&'static str> = Some("true");

    fn variables(&mut self) -> &mut Variables<'a> {
        &mut self.variables
    }

    fn names(&mut self) -> &mut Names<'a> {
        &mut self.names
    }

    fn spell(&mut self, value: Value<'a>) -> Code<'a> {
        let ty = value.ty;
        match (value.op, value.args) {
            (Op::Int(number, radix), _) => match self.int_of(ty) {
                Some(int) => self.integer(number, radix, int),
                None => self.digits(number, radix).into(),
            },
            (Op::Float(number), _) => self.word(&float_literal(number, ty == Ty::F32)),
            (Op::Bool(truth), _) => if truth { "true" } else { "false" }.into(),
            (Op::Char(c), _) => self.character(c),
            (Op::Str(text), _) => {
                let (name, literal) = (self.type_name(ty), self.string_literal(text));
                if self.model.has_bytes { self.cast(name, literal) } else { literal }
            }
            (Op::Bytes(bytes), _) => self.bytes(bytes, ty),
            (Op::Local(id), _) => {
                let name = self.variables.locals[id].name.into();
                if self.is_stored(Holder::Target(self.function, id)) {
                    self.member(name, "Value")
                } else {
                    name
                }
            }
            (Op::Constant(id), _) => self.constant(id, value.span),
            (Op::Field(_) | Op::Payload(..), &[base]) => {
                let code = self.value(base);
                if self.whole.program.boxed(base.ty).is_some() {
                    return code;
                }
                let name = self.field_name(value);
                self.member(code, name)
            }
            (Op::Deref, &[reference]) => self.followed(reference),
            (Op::Index | Op::Element, &[base, index]) => self.element(base, index, value.op),
            (Op::Move, &[place]) => self.value(place),
            (Op::Borrow(_) | Op::Lasting, &[place]) => self.reference(ty, place),
            (Op::Neg | Op::Not, &[operand]) => self.unary(value, operand),
            (Op::Binary(op), &[left, right]) => self.binary(value, op, left, right),
            (Op::Cast, &[operand]) => self.conversion(operand, ty),
            (Op::Select, &[test, then, otherwise]) => {
                let (test, mut then, otherwise) =
                    (self.value(test), self.owned(then), self.owned(otherwise));
                // Two classes have no type in common until one is cast.
                let held = self
                    .whole
                    .program
                    .boxed(ty)
                    .or_else(|| matches!(self.kind(ty), Kind::Ref(..)).then(|| self.inner(ty)));
                if self.is_pointer(ty)
                    || held.is_some_and(|it| matches!(self.kind(it), Kind::Dyn(..)))
                    || matches!(self.kind(ty), Kind::FnPointer(..))
                {
                    let name = self.type_name(ty);
                    then = self.cast(name, then);
                }
                self.select([test, then, otherwise])
            }
            (Op::Is(variant), &[subject]) => self.variant_test(subject, variant, BinaryOp::Eq),
            (Op::Len, &[slice]) => self.length(slice),
            (Op::Unsize, &[view]) if self.is_view(view.ty) => self.value(view),
            (Op::Unsize, &[array]) => {
                let array = self.value(array);
                self.as_slice(ty, array)
            }
            (Op::Object(table), &[reference]) => self.object(table, reference),
            (Op::Function(id), _) => {
                let (name, function) = (self.type_name(ty), self.function_name(id));
                self.call(self.pool.concat(&["new ", name]), &[function.into()])
            }
            (Op::Call(id), &[held]) if self.is_new_box(id) => {
                let code = self.given(held);
                if self.is_object(held.ty) || is_nothing(held.ty) {
                    code
                } else {
                    self.boxed(held.ty, code)
                }
            }
            (Op::Call(id), _) => {
                let (name, args) = (self.function_name(id), self.arguments(value, 0));
                self.call(name, &args)
            }
            (Op::CallPointer, &[pointer, ..]) => {
                let (pointer, args) = (self.value(pointer), self.arguments(value, 1));
                self.call(pointer, &args)
            }
            (Op::CallVirtual(slot), &[object, ..]) => {
                let (name, object) =
                    (self.method_name(self.inner(object.ty), slot), self.value(object));
                let args = self.arguments(value, 1);
                self.call(self.member(object, name), &args)
            }
            (Op::DropVirtual, &[object]) => {
                let object = self.value(object);
                self.call(self.member(object, "Drop"), &[])
            }
            (Op::Intrinsic(intrinsic, first), _) => self.intrinsic(intrinsic, first, value),
            (Op::Construct(variant), args) => self.constructed(ty, variant, args),
            (Op::Array, args) => {
                let (name, items): (_, Vec<_>) = (
                    self.type_name(ty),
                    args.iter().map(|&it| self.given(it).at(it.span)).collect(),
                );
                self.created(name, &items)
            }
            (Op::Repeat, &[item]) => self.repeated(ty, item),
            (Op::Format(_), _) => self.value(self.whole.spelled_out(value)),
            (Op::Write(stream, pieces), args) => self.write(stream, pieces, args),
            (Op::Foreign(text), _) => self.verbatim(text),
            (Op::ForeignCall(name), _) => {
                self.refuse(value.span, &format!("`{name}`, from a C header,"))
            }
            _ => self.default_of(ty),
        }
    }

    fn given(&mut self, value: Value<'a>) -> Code<'a> {
        match value.op {
            Op::Int(number, radix) if number.magnitude() < 0x7FFF_FFFF => {
                self.digits(number, radix).into()
            }
            Op::Str(text) => self.string_literal(text),
            // An array becomes a `Slice<T>` by itself.
            Op::Unsize => self.value(value.args[0]),
            _ => self.owned(value),
        }
    }

    fn returned(&mut self, value: Value<'a>) -> Code<'a> {
        // A variable that is returned is needed no more, unless it is the caller's.
        if let Op::Local(id) = value.op
            && id >= self.whole.function(self.function).params
            && self.holds_objects(value.ty)
        {
            return self.value(value);
        }
        self.passed(value, Holder::Result(self.function))
    }

    fn declare(&mut self, id: usize) -> Local<'a> {
        self.declared = id;
        self.variables.locals[id].name = self.names.local(self.variables.locals[id].name);
        self.variables.locals[id]
    }

    fn declaration(&mut self, local: Local<'a>, value: Option<Value<'a>>) -> Code<'a> {
        let (id, holder) = (self.declared, Holder::Local(self.function, self.declared));
        if !local.is_read {
            self.silence(219);
        }
        let mut ty = self.type_for(local.ty, holder);
        let mut value = match value {
            Some(value) => self.passed(value, holder),
            None => self.default_of(local.ty),
        };
        if self.is_stored(Holder::Target(self.function, id)) {
            (ty, value) = ("var", self.boxed(local.ty, value));
        }
        self.infix(self.pool.concat(&[ty, " ", local.name]).into(), "=", value)
    }

    fn assignment(&mut self, op: Option<BinaryOp>, place: Value<'a>, value: Value<'a>) -> Code<'a> {
        if let Some(view) = self.view_of(place) {
            let (array, target) = (self.given(value), self.value(view));
            let source = self.as_slice(view.ty, array);
            return self.call(self.member(source, "CopyTo"), &[target]);
        }
        let (target, given) = (self.value(place), self.given(value));
        let Some(op) = op else {
            self.note_warnings(BinaryOp::Eq, place, value);
            // The object is all that the reference has, so it must be filled and not replaced.
            return match self.kind(place.ty) {
                _ if place.op != Op::Deref || !self.is_object(place.ty) => {
                    self.assign(target, None, given)
                }
                Kind::Array(..) => self.call(self.member(given, "CopyTo"), &[target, "0".into()]),
                _ => self.call(self.member(target, "Set"), &[given]),
            };
        };
        if let Some(helper) = self.checked_division(op, value) {
            return self.call(helper, &[self.row(&["ref ".into(), target]), given]);
        }
        self.note_warnings(op, place, value);
        let given =
            if self.misleads_mono(op, value, place) { self.opaque(value.ty, given) } else { given };
        let given = self.right_side(op, value, given);
        match self
            .int_of(place.ty)
            .filter(|it| op == BinaryOp::Shl && it.is_narrow() && place.is_cheap())
        {
            Some(int) => {
                let name = self.integer_type(int);
                self.assign(
                    target,
                    None,
                    self.unchecked(self.cast(name, self.infix(target, "<<", given))),
                )
            }
            None => self.assign(target, Some(op), given),
        }
    }

    fn discard(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.value(value);
        match value.op {
            Op::Foreign(_) => code,
            _ if value.ty == Ty::NEVER => self.row(&["throw ".into(), code]),
            Op::Call(id) if self.is_new_box(id) => {
                self.call(self.system("System.GC.KeepAlive"), &[code])
            }
            // Mono takes no call that returns by `ref` for a statement.
            Op::Call(id) if self.is_pointer(value.ty) && !self.is_stored(Holder::Result(id)) => {
                self.infix("_".into(), "=", code)
            }
            Op::Call(_) | Op::CallPointer | Op::CallVirtual(_) => code,
            _ if value.ty == Ty::UNIT && !matches!(value.op, Op::Index | Op::Element) => code,
            _ => self.call(self.system("System.GC.KeepAlive"), &[code]),
        }
    }

    fn mention(&self, _: &'a str) -> Option<Code<'a>> {
        None
    }

    /// Memory is the collector's, so what only frees it takes no line.
    fn write_lines(&mut self, statement: Stmt<'a>, _: &mut Vec<Line<'a>>) -> bool {
        match statement.action {
            Action::Evaluate(value) => {
                matches!(
                    value.op,
                    Op::Nothing | Op::Intrinsic(Intrinsic::Free | Intrinsic::FreeBox, _)
                ) && value.ty != Ty::NEVER
            }
            Action::Let(id, None) => is_nothing(self.variables.locals[id].ty),
            _ => false,
        }
    }

    fn subject(&mut self, value: Value<'a>) -> Code<'a> {
        if let Kind::Adt(_) = self.kind(value.ty) { self.tag(value) } else { self.value(value) }
    }

    fn label(&mut self, value: Value<'a>) -> Code<'a> {
        if let Op::Construct(variant) = value.op {
            self.tag_of(value.ty, variant)
        } else {
            self.given(value)
        }
    }

    fn empty_result(&self) -> Option<Code<'a>> {
        None
    }
}

impl<'a> CSharp<'a, '_> {
    pub(super) fn default_of(&mut self, ty: Ty) -> Code<'a> {
        let name = self.type_name(ty);
        self.pool.concat(&["default(", name, ")"]).into()
    }

    fn arguments(&mut self, call: Value<'a>, first: usize) -> Vec<Code<'a>> {
        let mut args = Vec::new();
        for (index, &arg) in
            call.args.iter().enumerate().skip(first).filter(|it| !is_nothing(it.1.ty))
        {
            args.extend(self.receiver(call, index).map(|holder| self.passed(arg, holder)));
        }
        args
    }

    fn is_new_box(&mut self, id: FunctionId) -> bool {
        let (item, result) = (self.whole.item(id), self.whole.function(id).result);
        let program = &self.whole.program;
        program.boxed(result).is_some()
            && item.is_some_and(|it| program.is_library(it.def) && program[it.def].name == "new")
    }

    fn repeated(&mut self, ty: Ty, item: Value<'a>) -> Code<'a> {
        let Kind::Array(item_ty, length) = self.kind(ty) else { return self.default_of(ty) };
        let length = self.word(&self.whole.program.show(length));
        let is_zero = match item.op {
            Op::Float(number) => number.to_bits() == 0,
            _ => item.as_int() == Some(0) || matches!(item.op, Op::Bool(false) | Op::Char('\0')),
        };
        if is_zero {
            return self.room_for(item_ty, length);
        }
        let item = if item.op.is_literal() { self.given(item) } else { self.value(item) };
        self.filled(item_ty, length, item)
    }

    /// A byte string is made once, in a field.
    fn bytes(&mut self, bytes: &'a [u8], ty: Ty) -> Code<'a> {
        let digits = |this: &Self| {
            bytes.iter().map(|it| this.pool.decimal((*it).into()).into()).collect::<Vec<_>>()
        };
        let array = if self.within_constants > 0 {
            self.created("byte[]", &digits(self))
        } else if let Some(&name) = self.byte_strings.get(bytes) {
            name.into()
        } else {
            let start: String = bytes
                .iter()
                .take(16)
                .filter(|it| it.is_ascii_alphanumeric())
                .map(|&it| char::from(it))
                .collect();
            let name =
                self.names.global(self.pool.concat(&["BYTES_", &start]).trim_end_matches('_'));
            let field = self.infix(
                self.word(&format!("static readonly byte[] {name}")),
                "=",
                self.created("byte[]", &digits(self)),
            );
            self.wanted.push_back(Wanted::Line(field.statement()));
            self.byte_strings.insert(bytes, name);
            name.into()
        };
        if let Kind::Slice(_) = self.kind(self.inner(ty)) {
            self.as_slice(ty, array)
        } else {
            array
        }
    }

    /// Within another constant it is written out, since C# sets fields in the order of the text.
    fn constant(&mut self, id: ConstantId, span: Span) -> Code<'a> {
        let (value, source) = (self.whole.value(id), self.whole.specialiser()[id].source);
        let is_users =
            matches!(source, Source::Item(it, _) if !self.whole.program.is_library(it.def));
        let is_converted = self.is_exported_constant(id) && self.outer_type(value.ty).is_some();
        if self.within_constants == DEEPEST_CONSTANT {
            return self.refuse(span, "a `static` that holds itself");
        }
        if self.within_constants > 0 || value.op.is_literal() && (!is_users || is_converted) {
            self.within_constants += 1;
            let code = self.value(value);
            self.within_constants -= 1;
            return code;
        }
        self.constant_name(id).into()
    }

    /// A constant on the heap, where it may lead back to itself. It is made when first asked for.
    pub(super) fn lasting_copy(&mut self, id: ConstantId) -> &'a str {
        if let Some(name) = self.lasting_copies.get(&id) {
            return name;
        }
        let (stem, value) = (self.whole.constant_stem(id), self.whole.value(id));
        let [name, field] =
            ["_Ref", "_Made"].map(|end| self.names.global(self.pool.concat(&[stem, end])));
        self.lasting_copies.insert(id, name);
        // Its own field may now be read by nothing.
        self.silence(414);
        let outer = std::mem::replace(&mut self.within_constants, 1);
        let (blank, code) = (self.default_of(value.ty), self.given(value));
        self.within_constants = outer;
        let (blank, boxed, ty) =
            (self.boxed(value.ty, blank), self.helper("Boxed"), self.type_name(value.ty));
        let made = [
            self.infix(field.into(), "=", blank),
            self.infix(self.member(field.into(), "Value"), "=", code),
        ];
        let getter = [
            self.braced(self.word(&format!("if ({field} == null)")), &made.map(Code::statement)),
            self.word(&format!("return {field}")).statement(),
        ];
        let property = self.braced(
            self.word(&format!("static {boxed}<{ty}> {name}")),
            &[self.braced("get".into(), &getter)],
        );
        self.wanted.extend(
            [self.word(&format!("static {boxed}<{ty}> {field}")).statement(), property]
                .map(Wanted::Line),
        );
        name
    }

    /// Notes what C# would warn of, in code that is as the user wrote it.
    pub(super) fn note_warnings(&mut self, op: BinaryOp, left: Value<'a>, right: Value<'a>) {
        let is_constant = |it: Value<'a>| !it.effects.has(Effects::VARIES);
        if op.compares() && is_same_place(left, right) {
            self.silence(1717);
            self.silence(1718);
        }
        let is_widened = |it: Value<'a>| {
            it.op == Op::Cast && self.int_of(it.args[0].ty).is_some_and(|it| it.is_signed())
        };
        if op == BinaryOp::BitOr
            && (is_widened(left)
                || is_widened(right)
                || self.int_of(left.ty).is_some_and(|it| it.is_narrow() && it.is_signed()))
        {
            self.silence(675);
        }
        if op.compares()
            && (is_constant(left) && right.op == Op::Cast
                || is_constant(right) && left.op == Op::Cast)
        {
            self.silence(652);
        }
    }
}

fn is_same_place<'a>(mut left: Value<'a>, mut right: Value<'a>) -> bool {
    loop {
        (left, right) = match (left.args, right.args) {
            (&[inner], _) if left.op == Op::Deref => (inner, right),
            (_, &[inner]) if right.op == Op::Deref => (left, inner),
            (&[a], &[b]) if left.op == right.op && left.is_place() => (a, b),
            _ => return left.op == right.op && matches!(left.op, Op::Local(_) | Op::Constant(_)),
        }
    }
}
