//! Expressions, written so that they mean in C what they mean in Rust.

use les_core::internal::deep;
use les_core::{Diagnostic, Span};

use super::C;
use super::needs::{Header, Job};
use super::types::constant;
use crate::check::subset::op::{Format, Method, Op, Radix};
use crate::check::subset::program::Local;
use crate::check::subset::types::{Float, Int, Ty};
use crate::check::{Dialect, Number};
use crate::emit::c_family::curly::{Code, Line, Make, float_digits, quoted};
use crate::emit::c_family::flat::Value;
use crate::emit::c_family::{Backend, Body};
use crate::lower::forms::BinaryOp;

impl<'a> Backend<'a> for C<'a> {
    const FOREVER: Option<&'static str> = None;

    fn body(&mut self) -> &mut Body<'a> {
        &mut self.body
    }

    fn spell(&mut self, value: Value<'a>) -> Code<'a> {
        self.operation(value)
    }

    fn declaration(&mut self, local: Local<'a>, value: Option<Value<'a>>) -> Code<'a> {
        let mut ty = self.type_name(local.ty);
        if local.is_static {
            ty = self.pool.concat(&["static ", &constant(ty)]);
        }
        let declared = Code::word(self.declarator(ty, local.name));
        self.is_static = local.is_static;
        let value = value.map(|value| self.initializer(value));
        self.is_static = false;
        value.map_or(declared, |value| self.infix(declared, "=", value))
    }

    fn assignment(&mut self, op: Option<BinaryOp>, place: Value<'a>, value: Value<'a>) -> Code<'a> {
        let (place, given) = (self.value(place), self.given(value));
        let given = op.map_or(given, |op| self.right_side(op, value, given));
        self.assign(place, op, given)
    }

    fn discard(&mut self, value: Value<'a>) -> Code<'a> {
        match value.op {
            Op::Call(_) | Op::ForeignCall(_) => self.value(Value { ty: Ty::Unit, ..value }),
            _ => {
                let code = self.value(value);
                self.cast("void", code)
            }
        }
    }

    fn mention(&self, name: &'a str) -> Option<Code<'a>> {
        Some(self.cast("void", name.into()))
    }

    fn print(
        &mut self,
        format: Format<'a>,
        args: &[Value<'a>],
        span: Span,
        out: &mut Vec<Line<'a>>,
    ) {
        self.print_calls(format, args, span, out);
    }

    fn empty_result(&self) -> Option<Code<'a>> {
        (self.current == self.program.main).then_some("0".into())
    }
}

impl<'a> C<'a> {
    fn operation(&mut self, value: Value<'a>) -> Code<'a> {
        let ty = value.ty;
        match (value.op, value.args, ty) {
            (Op::Int(number, radix), _, Ty::Int(int)) => self.integer(number, radix, int),
            (Op::Float(number, _), ..) => self.float(number, ty == Ty::Float(Float::F32)),
            (Op::Bool(truth), ..) => {
                self.library(Header::Stdbool, if truth { "true" } else { "false" }).into()
            }
            (Op::Char(c), ..) if c.is_ascii() => {
                self.word(&quoted(&c.to_string(), '\'', Dialect::C))
            }
            (Op::Char(c), ..) => self.digits(u32::from(c).into(), Radix::Hex).into(),
            (Op::Str(text), ..) => self.string(text, value.span),
            (Op::Variant(index), _, Ty::Enum(id)) => self.names.enums[id].1[index].into(),
            (Op::Local(id), ..) => self.body.locals[id].name.into(),
            (Op::Constant(id), ..) => {
                self.needs.constants.push(id);
                self.names.constants[id].into()
            }
            (Op::Foreign(text), ..) => self.foreign(self.verbatim(text), ty),
            (Op::ForeignCall(name), args, _) => {
                let args: Vec<_> = args.iter().map(|&arg| self.value(arg)).collect();
                self.foreign(self.call(name, &args), ty)
            }
            (Op::Call(id), args, _) => {
                self.needs.calls.extend(self.current.map(|caller| (caller, id)));
                let args: Vec<_> = args.iter().map(|&arg| self.given(arg)).collect();
                let call = self.call(self.names.functions[id], &args);
                if self.program.functions[id].is_foreign { self.foreign(call, ty) } else { call }
            }
            (Op::Neg, &[operand], _) => self.prefixed("-", operand),
            (Op::Not, &[operand], Ty::Int(int)) => {
                let inverted = self.prefixed("~", operand);
                self.narrowed(int, inverted)
            }
            (Op::Not, &[operand], _) => self.prefixed("!", operand),
            (Op::Deref, &[reference], _) => {
                self.type_name(ty);
                self.prefixed("*", reference)
            }
            (Op::Borrow(_), &[place], _) => self.prefixed("&", place),
            (Op::Binary(op), &[left, right], _) => self.binary(op, left, right),
            (Op::Cast, &[operand], _) => {
                let code = self.value(operand);
                match (operand.ty, ty) {
                    (Ty::Float(_), Ty::Int(_)) => self.call_helper(Job::Saturate, ty, &[code]),
                    _ => self.converted(ty, code),
                }
            }
            (Op::Select, &[test, then, otherwise], _) => {
                let parts = [test, then, otherwise].map(|part| self.value(part));
                self.select(parts)
            }
            (Op::Field(index), &[base @ Value { ty: Ty::Struct(id), .. }], _) => {
                self.member_of(base, self.names.structs[id].1[index])
            }
            (Op::Index, &[base, index], _) => self.item(base, index, ty),
            (Op::Len, &[text @ Value { ty: Ty::Str, .. }], _) => {
                self.library_call(Header::String, "strlen", &[text])
            }
            (Op::Len, &[slice], _) => self.member_of(slice, "len"),
            (Op::Subslice, args, _) => {
                let args: Vec<_> = args.iter().map(|&arg| self.given(arg)).collect();
                self.call_helper(Job::Part, ty, &args)
            }
            (Op::Method(method), args, _) => self.method(method, args, ty),
            (Op::Repeat, &[item], _) if !item.is_zero() => {
                let item = self.given(item);
                self.call_helper(Job::Filled, ty, &[item])
            }
            (Op::Array | Op::Repeat | Op::Construct(_) | Op::Unsize, ..) => {
                let (name, braces) = (self.type_name(ty), self.initializer(value));
                self.row(&["(".into(), name.into(), ")".into(), braces])
            }
            _ => "0".into(),
        }
    }

    fn prefixed(&mut self, operator: &'a str, operand: Value<'a>) -> Code<'a> {
        let operand = self.value(operand);
        self.prefix(operator, operand)
    }

    fn converted(&mut self, ty: Ty<'a>, code: Code<'a>) -> Code<'a> {
        let name = self.type_name(ty);
        self.cast(name, code)
    }

    /// Drops the bits that C's promotion to `int` has added.
    fn narrowed(&mut self, int: Int, code: Code<'a>) -> Code<'a> {
        if int.is_narrow() { self.converted(Ty::Int(int), code) } else { code }
    }

    /// What C gives us may be of another type than we take it for.
    fn foreign(&mut self, code: Code<'a>, ty: Ty<'a>) -> Code<'a> {
        if matches!(ty, Ty::Int(_) | Ty::Float(_) | Ty::Bool) {
            self.converted(ty, code)
        } else {
            code
        }
    }

    fn library_call(&mut self, header: Header, name: &'a str, args: &[Value<'a>]) -> Code<'a> {
        let args: Vec<_> = args.iter().map(|&arg| self.value(arg)).collect();
        let name = self.library(header, name);
        self.call(name, &args)
    }

    fn math(&mut self, name: &str, args: &[Value<'a>]) -> Code<'a> {
        let suffix = if args[0].ty == Ty::Float(Float::F32) { "f" } else { "" };
        self.library_call(Header::Math, self.pool.text(&format!("{name}{suffix}")), args)
    }

    /// The type's least or greatest value.
    pub(super) fn limit(&mut self, int: Int, number: Number) -> &'a str {
        let name = self.type_name(Ty::Int(int));
        if let Some(halves) = self.halves(number, int) {
            return self.pool.concat(&["(", name, ")", halves]);
        }
        let which = if number.is_negative() { "_MIN" } else { "_MAX" };
        let name = self.pool.concat(&[&name.trim_end_matches("_t").to_uppercase(), which]);
        self.library(Header::Stdint, name)
    }

    /// The bits of a number for which C has no literal.
    fn halves(&mut self, number: Number, int: Int) -> Option<&'a str> {
        let (high, low) = number.halves().filter(|_| int.is_wide())?;
        let ty = self.type_name(Ty::Int(Int::U128));
        Some(self.pool.format(format_args!("(({ty})0x{high:X}u << 64 | 0x{low:X}u)")))
    }

    fn integer(&mut self, number: Number, radix: Radix, int: Int) -> Code<'a> {
        let (name, is_negative) = (self.type_name(Ty::Int(int)), number.is_negative());
        let is_extreme =
            number == int.max() && radix == Radix::Decimal || number == int.min() && is_negative;
        if let Some(halves) = self.halves(number, int) {
            return self.cast(name, halves.into());
        } else if is_extreme && !int.is_narrow() {
            return self.limit(int, number).into();
        }
        let digits = self.digits(number, radix);
        let between = |before, after| {
            Code::word(self.pool.concat(&[before, digits.trim_start_matches('-'), after]))
        };
        match int {
            Int::U32 => between("", "u"),
            Int::I64 => between(if is_negative { "-INT64_C(" } else { "INT64_C(" }, ")"),
            Int::U64 => between("UINT64_C(", ")"),
            Int::Usize if number > i32::MAX.into() => self.cast(name, between("", "u")),
            Int::Usize | Int::Isize | Int::I128 | Int::U128 => self.cast(name, digits.into()),
            _ => digits.into(),
        }
    }

    fn float(&mut self, number: f64, is_single: bool) -> Code<'a> {
        if number.is_finite() {
            return self
                .word(&(float_digits(number, is_single) + if is_single { "f" } else { "" }));
        }
        let name = if number.is_nan() {
            "NAN"
        } else if number < 0.0 {
            "-INFINITY"
        } else {
            "INFINITY"
        };
        let single = self.library(Header::Math, name).into();
        if is_single { single } else { self.cast("double", single) }
    }

    fn string(&mut self, text: &str, span: Span) -> Code<'a> {
        if text.contains('\0') {
            let error = Diagnostic::error(span, "a string with a NUL in it cannot be a value in C");
            self.needs
                .diagnostics
                .push(error.with_help("use an array of `u8`, or put it into the format"));
        }
        self.word(&quoted(text, '"', Dialect::C))
    }

    fn member_of(&mut self, base: Value<'a>, name: &str) -> Code<'a> {
        self.type_name(base.ty);
        let (owner, operator) =
            if let (Op::Deref, &[to]) = (base.op, base.args) { (to, "->") } else { (base, ".") };
        let owner = self.value(owner);
        self.suffix(owner, self.pool.concat(&[operator, name]).into())
    }

    fn item(&mut self, base: Value<'a>, index: Value<'a>, ty: Ty<'a>) -> Code<'a> {
        self.type_name(ty);
        let (items, position) = (self.member_of(base, "at"), self.given(index));
        let length = match (base.ty, index.as_int()) {
            (Ty::Array(_, length), Some(index)) if index < length.into() => {
                return self.index(items, position);
            }
            (Ty::Array(_, length), _) => self.word(&length.to_string()),
            _ => self.member_of(base, "len"),
        };
        let checked = self.call_helper(Job::Index, Ty::Unit, &[position, length]);
        self.index(items, checked)
    }

    /// The right side of an operator; a divisor is checked, since C would not stop on zero.
    fn right_side(&mut self, op: BinaryOp, right: Value<'a>, code: Code<'a>) -> Code<'a> {
        let known = match right.op {
            Op::Constant(id) => self.program.constants[id].as_number().map(Number::clamped),
            _ => right.as_int(),
        };
        match (op, right.ty, known) {
            (BinaryOp::Div | BinaryOp::Rem, Ty::Int(_), None | Some(0)) => {
                self.call_helper(Job::Divisor, right.ty, &[code])
            }
            _ => code,
        }
    }

    fn binary(&mut self, op: BinaryOp, left: Value<'a>, right: Value<'a>) -> Code<'a> {
        if let (BinaryOp::Rem, Ty::Float(_)) = (op, left.ty) {
            return self.math("fmod", &[left, right]);
        }
        let (a, b) = self.sides(op, left, right);
        match (op, left.ty) {
            (BinaryOp::Eq | BinaryOp::Ne, ty) => self.compared(ty, a, op, b),
            (BinaryOp::BitXor, Ty::Bool) => self.infix(a, "!=", b),
            // C leaves it undefined to shift into or out of a sign bit.
            (BinaryOp::Shl, Ty::Int(int)) if int.is_signed() => {
                let wide = if int.is_narrow() { Int::U32 } else { int.unsigned() };
                let bits = self.converted(Ty::Int(wide), a);
                self.converted(left.ty, self.infix(bits, "<<", b))
            }
            (BinaryOp::Shl, Ty::Int(int)) => self.narrowed(int, self.infix(a, "<<", b)),
            _ => {
                let b = self.right_side(op, right, b);
                self.infix(a, op.text(), b)
            }
        }
    }

    /// `a == b` or `a != b`, by value.
    pub(super) fn compared(
        &mut self,
        ty: Ty<'a>,
        a: Code<'a>,
        op: BinaryOp,
        b: Code<'a>,
    ) -> Code<'a> {
        match ty {
            Ty::Str => {
                let compare = self.library(Header::String, "strcmp");
                self.infix(self.call(compare, &[a, b]), op.text(), "0".into())
            }
            _ if ty.is_aggregate() => {
                let equal = self.call_helper(Job::Equal, ty, &[a, b]);
                if op == BinaryOp::Eq { equal } else { self.prefix("!", equal) }
            }
            Ty::Ref(_, &to) => self.compared(to, self.prefix("*", a), op, self.prefix("*", b)),
            _ => self.infix(a, op.text(), b),
        }
    }

    fn method(&mut self, method: Method, args: &[Value<'a>], ty: Ty<'a>) -> Code<'a> {
        let Ty::Int(int) = ty else {
            let name = match method {
                Method::Sqrt => "sqrt",
                Method::Floor => "floor",
                Method::Ceil => "ceil",
                Method::Min => "fmin",
                Method::Max => "fmax",
                _ => "fabs",
            };
            return self.math(name, args);
        };
        let (Some(op), &[left, right]) = (method.wrapped(), args) else {
            let args: Vec<_> = args.iter().map(|&arg| self.given(arg)).collect();
            let job = match method {
                Method::Min => Job::Min,
                Method::Max => Job::Max,
                _ => Job::Abs,
            };
            return self.call_helper(job, ty, &args);
        };
        // Only unsigned arithmetic wraps, and only from the width of `int` upward.
        let (a, b) = self.sides(op, left, right);
        let wide = if int.is_narrow() { Int::U32 } else { int.unsigned() };
        if wide == int {
            return self.infix(a, op.text(), b);
        }
        let [a, b] = [a, b].map(|side| self.converted(Ty::Int(wide), side));
        self.converted(ty, self.infix(a, op.text(), b))
    }

    /// A value as it stands after the `=` of a declaration, where braces need no type.
    pub(super) fn initializer(&mut self, value: Value<'a>) -> Code<'a> {
        let braces = |this: &Self, items: &[Code<'a>]| this.list("{", items, "}");
        deep(|| match (value.op, value.args, value.ty) {
            (Op::Array | Op::Construct(_), [], ty) => self.zero(ty),
            (Op::Repeat, _, ty) if value.is_zero() => self.zero(ty),
            (Op::Repeat, &[item], Ty::Array(_, length)) if self.is_static => {
                let item = self.initializer(item);
                self.list("{{", &vec![item; length.max(1) as usize], "}}")
            }
            (Op::Array, items, _) => {
                let items: Vec<_> =
                    items.iter().map(|&item| self.initializer(item).at(item.span)).collect();
                self.list("{{", &items, "}}")
            }
            (Op::Construct(fields), values, Ty::Struct(id)) => {
                let each = fields.iter().zip(values).map(|(&field, &value)| {
                    let name = self.word(&format!(".{}", self.names.structs[id].1[field]));
                    let code = self.initializer(value);
                    self.infix(name, "=", code).at(value.span)
                });
                let each: Vec<_> = each.collect();
                braces(self, &each)
            }
            (Op::Unsize, &[reference @ Value { ty: Ty::Ref(_, &array), .. }], _) => {
                let whole = match (reference.op, reference.args) {
                    (Op::Borrow(_), &[place]) => place,
                    _ => Value {
                        op: Op::Deref,
                        args: self.pool.many(&[reference]),
                        ty: array,
                        ..reference
                    },
                };
                let length = if let Ty::Array(_, length) = array { length } else { 0 };
                let parts = [self.member_of(whole, "at"), self.word(&length.to_string())];
                braces(self, &parts)
            }
            (Op::Unsize, &[slice], _) => {
                let parts = [self.member_of(slice, "at"), self.member_of(slice, "len")];
                braces(self, &parts)
            }
            _ => self.given(value),
        })
    }

    /// With as many braces as `-Wall` asks for.
    fn zero(&self, mut ty: Ty<'a>) -> Code<'a> {
        let mut depth = 0;
        while ty.is_aggregate() {
            (depth, ty) = match ty {
                Ty::Array(&item, _) => (depth + 2, item),
                Ty::Struct(id) => (
                    depth + 1,
                    self.program.structs[id].fields.first().map_or(Ty::Bool, |it| it.ty),
                ),
                _ => (depth + 1, Ty::Bool),
            };
        }
        self.word(&format!("{}0{}", "{".repeat(depth), "}".repeat(depth)))
    }
}
