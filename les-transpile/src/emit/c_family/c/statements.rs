//! What C adds to the statements that it shares with C#.

use super::C;
use super::helpers::Helper;
use crate::check::flat::{Action, Intrinsic, Local, Op, Role, Stmt, Value};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::names::Names;
use crate::emit::c_family::statements::{Statements, Variables};
use crate::lower::forms::BinaryOp;

impl<'a> Statements<'a> for C<'a> {
    const FOREVER: Option<&'static str> = None;

    fn variables(&mut self) -> &mut Variables<'a> {
        &mut self.variables
    }

    fn names(&mut self) -> &mut Names<'a> {
        &mut self.names
    }

    fn spell(&mut self, value: Value<'a>) -> Code<'a> {
        self.operation(value)
    }

    fn declaration(&mut self, local: Local<'a>, value: Option<Value<'a>>) -> Code<'a> {
        let declared = Code::word(self.declaration_of(local.ty, local.name));
        // Compilers cannot always see that its drop is behind a flag.
        if value.is_none() && local.role == Role::Variable && self.whole.needs_drop(local.ty) {
            return self.infix(declared, "=", "{0}".into());
        }
        let value = value.filter(|it| !matches!(it.op, Op::Intrinsic(Intrinsic::Uninit, _)));
        let value = value.map(|value| self.initializer(value));
        value.map_or(declared, |value| self.infix(declared, "=", value))
    }

    fn assignment(&mut self, op: Option<BinaryOp>, place: Value<'a>, value: Value<'a>) -> Code<'a> {
        if let (Op::Repeat, &[item], false) = (value.op, value.args, self.is_zero(value)) {
            let (array, item) = (self.address(place), self.given(item));
            return self.call_helper(Helper::Fill, value.ty, &[array, item]);
        }
        let target = self.value(place);
        let Some(op) = op else {
            let given = self.given(value);
            return self.assign(target, None, given);
        };
        if self.is_spelled_out(op, value, place.ty) {
            let whole = self.binary(op, place, value);
            return self.assign(target, None, whole);
        }
        let given = self.given(value);
        let given = self.right_side(op, value, given);
        self.assign(target, Some(op), given)
    }

    fn discard(&mut self, value: Value<'a>) -> Code<'a> {
        if matches!(
            value.op,
            Op::Call(_) | Op::ForeignCall(_) | Op::CallPointer | Op::CallVirtual(_)
        ) {
            return self.value(Value { ty: Ty::UNIT, ..value });
        }
        let code = self.value(value);
        if matches!(value.op, Op::Intrinsic(..)) && self.type_name(value.ty) == "void" {
            code
        } else {
            self.cast("void", code)
        }
    }

    fn mention(&self, name: &'a str) -> Option<Code<'a>> {
        Some(self.cast("void", name.into()))
    }

    fn write_lines(&mut self, Stmt { action, span }: Stmt<'a>, out: &mut Vec<Line<'a>>) -> bool {
        match action {
            Action::Evaluate(Value { op: Op::Write(stream, pieces), args, .. }) => {
                self.print(stream, pieces, args, span, out)
            }
            Action::Evaluate(Value { op: Op::DropVirtual, args: &[object], .. })
            | Action::Drop(Value { op: Op::DropVirtual, args: &[object], .. }) => {
                let object = self.value(object);
                let function = self.member(object, "table->drop");
                let call = self.call(function, &[self.member(object, "self")]);
                out.push(self.braced(self.head("if", function), &[call.statement()]));
            }
            Action::Evaluate(
                write @ Value { op: Op::Intrinsic(Intrinsic::WriteStderr, _), .. },
            ) => {
                out.extend([self.flush().statement(), self.discard(write).at(span).statement()]);
            }
            // The compiler cannot know that such a call never returns.
            Action::Evaluate(call) if call.ty == Ty::NEVER && !self.is_known_to_stop(call) => {
                out.push(self.discard(call).at(span).statement());
                out.push(
                    self.call_helper(Helper::Panic, Ty::UNIT, &["\"unreachable\"".into()])
                        .statement(),
                );
            }
            // An array is filled where it stands, which needs no room for a second one.
            Action::Let(id, Some(value @ Value { op: Op::Repeat, .. })) if !self.is_zero(value) => {
                let local = self.declare(id);
                out.push(self.declaration(local, None).at(span).statement());
                out.push(
                    self.assignment(None, Value::leaf(Op::Local(id), local.ty, span), value)
                        .at(span)
                        .statement(),
                );
            }
            _ => return false,
        }
        true
    }

    fn subject(&mut self, value: Value<'a>) -> Code<'a> {
        if matches!(self.kind(value.ty), Kind::Adt(_)) {
            self.tag_of(value)
        } else {
            self.value(value)
        }
    }

    fn label(&mut self, value: Value<'a>) -> Code<'a> {
        if let Op::Construct(variant) = value.op {
            self.tag(value.ty, variant).into()
        } else {
            self.given(value)
        }
    }

    fn empty_result(&self) -> Option<Code<'a>> {
        self.is_in_main().then_some("0".into())
    }
}

impl<'a> C<'a> {
    fn is_known_to_stop(&self, call: Value<'a>) -> bool {
        match call.op {
            Op::Call(id) => self.whole.function(id).body.is_some() && self.whole.main != Some(id),
            op => matches!(op, Op::Intrinsic(..)),
        }
    }
}
