//! Expressions, written so that they mean in C what they mean in Rust.

use les_core::{Diagnostic, Span};

use super::C;
use super::helpers::Helper;
use super::needs::{Header, Warning};
use crate::check::Dialect;
use crate::check::flat::{FunctionId, Op, Value};
use crate::check::typed::Radix;
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Make, quoted};
use crate::emit::c_family::statements::{Statements, is_nothing};
use crate::emit::c_family::whole::Slot;

/// C promises no longer string literal.
pub(super) const LONGEST_STRING: usize = 4095;

impl<'a> C<'a> {
    pub(super) fn operation(&mut self, value: Value<'a>) -> Code<'a> {
        let ty = value.ty;
        match (value.op, value.args) {
            (Op::Int(number, radix), _) => self.integer(number, radix, ty),
            (Op::Float(number), _) => self.float(number, ty),
            (Op::Bool(truth), _) => {
                self.library(Header::Stdbool, if truth { "true" } else { "false" }).into()
            }
            (Op::Char(c), _) if c.is_ascii() => {
                self.word(&quoted(&c.to_string(), '\'', Dialect::C))
            }
            (Op::Char(c), _) => self.digits(u32::from(c).into(), Radix::Hex).into(),
            (Op::Str(text), _) if self.whole.works_on_text => {
                let literal = self.string(text);
                self.call_helper(Helper::Str, ty, &[literal])
            }
            (Op::Str(text), _) => self.string(text),
            (Op::Bytes(bytes), _) => {
                let literal = self.bytes(bytes);
                self.converted(ty, literal)
            }
            (Op::Local(id), _) => self.variables.locals[id].name.into(),
            (Op::Constant(id), _) => self.constant_name(id).into(),
            (Op::Move, &[place]) => self.value(place),
            (Op::Field(_), &[base]) if self.whole.program.boxed(base.ty).is_some() => {
                self.value(base)
            }
            (Op::Field(index), &[base]) => {
                let name = self.member_names(base.ty, Some(0))[index];
                self.member_of(base, name)
            }
            (Op::Payload(variant, index), &[base]) => {
                let name = self.member_names(base.ty, None)[variant];
                let payload = self.member_of(base, name);
                let field = self.member_names(base.ty, Some(variant))[index];
                if self.is_bare(base.ty, variant) { payload } else { self.member(payload, field) }
            }
            // A place with no size is only named to find it.
            (Op::Deref, &[reference]) if self.kind(ty).is_unsized() => self.value(reference),
            (Op::Deref, &[reference]) => {
                self.object_name(ty);
                self.prefixed("*", reference)
            }
            (Op::Index | Op::Element, &[base, index]) => self.item(value, base, index),
            (Op::Borrow(_), &[place]) => self.borrow(value, place),
            (Op::Len, &[slice]) => self.length(slice),
            (Op::Neg, &[operand]) => self.negation(operand),
            (Op::Not, &[operand]) => self.complement(operand),
            (Op::Binary(op), &[left, right]) => self.binary(op, left, right),
            (Op::Cast, &[operand]) => self.number_cast(operand, ty),
            (Op::Select, &[test, then, otherwise]) => {
                let parts = [test, then, otherwise].map(|part| self.value(part));
                self.select(parts)
            }
            (Op::Is(variant), &[subject]) => self.is(subject, "==", variant),
            (Op::Function(id), _) => self.function_name(id).into(),
            (Op::Call(id), args) => self.direct_call(id, args, ty),
            (Op::CallPointer, &[pointer, ref args @ ..]) => {
                let (pointer, args) = (self.value(pointer), self.arguments(args));
                self.call(pointer, &args)
            }
            (Op::CallVirtual(slot), &[object, ref args @ ..]) => {
                let methods = self.methods(self.inner(object.ty));
                let name = methods
                    .iter()
                    .find(|it| it.slot == Slot::Method(slot))
                    .map_or("", |it| it.name);
                let (table, own) =
                    (self.member_of(object, "table"), self.member_of(object, "self"));
                let args = [vec![own], self.arguments(args)].concat();
                self.call(self.suffix(table, self.pool.concat(&["->", name]).into()), &args)
            }
            (Op::Foreign(text), _) => self.foreign(self.verbatim(text), ty),
            (Op::ForeignCall(name), args) => {
                let args: Vec<_> = args.iter().map(|&arg| self.foreign_argument(arg)).collect();
                self.foreign(self.call(name, &args), ty)
            }
            (Op::Intrinsic(intrinsic, of), args) => self.intrinsic(value, intrinsic, of, args),
            (Op::Format(_), _) => self.format(value),
            (Op::Unsize, _) => self.slice(value),
            (Op::Construct(_), &[pointer]) if self.whole.program.boxed(ty).is_some() => {
                self.value(pointer)
            }
            (Op::Construct(variant), _) if !self.is_aggregate(ty) => self.tag(ty, variant).into(),
            (Op::Repeat, &[item]) if !self.is_zero(value) => {
                let item = self.given(item);
                self.call_helper(Helper::Filled, ty, &[item])
            }
            _ => self.compound(value),
        }
    }

    /// `(T){…}`
    pub(super) fn compound(&mut self, value: Value<'a>) -> Code<'a> {
        let braces = self.braces(value);
        self.literal_of(value.ty, braces)
    }

    pub(super) fn literal_of(&mut self, ty: Ty, braces: Code<'a>) -> Code<'a> {
        let name = self.object_name(ty);
        self.row(&["(".into(), name.into(), ")".into(), braces])
    }

    pub(super) fn prefixed(&mut self, operator: &'a str, operand: Value<'a>) -> Code<'a> {
        let operand = self.value(operand);
        self.prefix(operator, operand)
    }

    pub(super) fn converted(&mut self, ty: Ty, code: Code<'a>) -> Code<'a> {
        let name = self.type_name(ty);
        self.cast(name, code)
    }

    pub(super) fn string(&mut self, text: &str) -> Code<'a> {
        if text.len() > LONGEST_STRING {
            self.needs.allow(Warning::LongString);
        }
        self.word(&quoted(text, '"', Dialect::C))
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) -> Code<'a> {
        if bytes.len() > LONGEST_STRING {
            self.needs.allow(Warning::LongString);
        }
        let mut literal = String::new();
        for chunk in bytes.utf8_chunks() {
            let valid = quoted(chunk.valid(), '"', Dialect::C);
            literal.push_str(&valid[1..valid.len() - 1]);
            literal.extend(chunk.invalid().iter().map(|byte| format!("\\{byte:03o}")));
        }
        self.word(&format!("\"{literal}\""))
    }

    pub(super) fn member_of(&mut self, mut base: Value<'a>, name: &str) -> Code<'a> {
        self.object_name(base.ty);
        if let (Op::Move, &[place]) = (base.op, base.args) {
            base = place;
        }
        let (owner, operator) =
            if let (Op::Deref, &[to]) = (base.op, base.args) { (to, "->") } else { (base, ".") };
        let owner = self.value(owner);
        self.suffix(owner, self.pool.concat(&[operator, name]).into())
    }

    pub(super) fn tag_of(&mut self, subject: Value<'a>) -> Code<'a> {
        match self.as_enum(subject.ty) {
            Some((_, true)) => self.member_of(subject, "tag"),
            Some(_) => self.value(subject),
            None => self.member_of(subject, "unused"),
        }
    }

    pub(super) fn is(&mut self, subject: Value<'a>, operator: &'a str, variant: usize) -> Code<'a> {
        let (tag, wanted) = (self.tag_of(subject), self.tag(subject.ty, variant));
        self.infix(tag, operator, wanted.into())
    }

    pub(super) fn arguments(&mut self, args: &[Value<'a>]) -> Vec<Code<'a>> {
        args.iter().filter(|arg| !is_nothing(arg.ty)).map(|&arg| self.given(arg)).collect()
    }

    fn direct_call(&mut self, id: FunctionId, args: &[Value<'a>], ty: Ty) -> Code<'a> {
        let name = self.function_name(id);
        if self.whole.function(id).body.is_some() {
            self.type_name(ty);
            let args = self.arguments(args);
            return self.call(name, &args);
        }
        let each = args.iter().map(|&arg| {
            if arg.ty == Ty::STR_REF { self.foreign_argument(arg) } else { self.given(arg) }
        });
        let args: Vec<_> = each.collect();
        self.foreign(self.call(name, &args), ty)
    }

    /// What C gives us may be of another type than we take it for.
    fn foreign(&mut self, code: Code<'a>, ty: Ty) -> Code<'a> {
        match self.kind(ty) {
            Kind::Int(_) | Kind::Float(_) | Kind::Bool => self.converted(ty, code),
            Kind::Ref(_, Ty::STR) if self.whole.works_on_text => {
                self.call_helper(Helper::StrOf, ty, &[code])
            }
            _ => code,
        }
    }

    fn foreign_argument(&mut self, arg: Value<'a>) -> Code<'a> {
        let known = if let Op::Constant(id) = arg.op { self.whole.value(id) } else { arg };
        match known.op {
            _ if arg.ty != Ty::STR_REF || !self.whole.works_on_text => self.value(arg),
            Op::Str(text) if !text.contains('\0') => self.string(text),
            _ => self.refuse_text(arg.span),
        }
    }

    fn refuse_text(&mut self, at: Span) -> Code<'a> {
        let error = Diagnostic::error(
            at,
            "C takes a text that ends at its first NUL, and this one may not",
        );
        self.fail(error.with_help("in a program that cuts or builds texts, pass a literal, or a reference to the first of some bytes"));
        "0".into()
    }
}
