//! Expressions, written so that they mean in C# what they mean in Rust.

use les_core::Span;

use super::CSharp;
use super::memory::integer_name;
use crate::check::subset::op::{Format, Method, Op, Piece, Radix, Stream};
use crate::check::subset::program::Local;
use crate::check::subset::types::{Float, Int, Ty};
use crate::check::{Dialect, Number};
use crate::emit::c_family::csharp::float_literal;
use crate::emit::c_family::curly::{Code, Line, Make, quoted, resembles_a_tuple};
use crate::emit::c_family::flat::{Effects, Value};
use crate::emit::c_family::{Backend, Body};
use crate::lower::forms::BinaryOp;

impl<'a> Backend<'a> for CSharp<'a> {
    const FOREVER: Option<&'static str> = Some("true");

    fn body(&mut self) -> &mut Body<'a> {
        &mut self.body
    }

    fn spell(&mut self, value: Value<'a>) -> Code<'a> {
        self.operation(value)
    }

    fn handed_over(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.owned(value);
        if self.is_by_ref(value.ty) { self.row(&["ref ".into(), code]) } else { code }
    }

    /// A variable that is returned is not used again, so it needs no copy.
    fn returned(&mut self, value: Value<'a>) -> Code<'a> {
        if let Op::Local(_) = value.op { self.value(value) } else { self.given(value) }
    }

    fn declaration(
        &mut self,
        Local { name, ty, .. }: Local<'a>,
        value: Option<Value<'a>>,
    ) -> Code<'a> {
        let Some(value) = value else {
            let ty = self.type_name(ty);
            return self.pool.concat(&[&ty, " ", name]).into();
        };
        let (ty, value) = (self.variable_type(ty), self.given(value));
        self.infix(self.pool.concat(&[&ty, " ", name]).into(), "=", value)
    }

    fn assignment(&mut self, op: Option<BinaryOp>, place: Value<'a>, value: Value<'a>) -> Code<'a> {
        self.note_stored(place.ty);
        let (target, given) = (self.value(place), self.given(value));
        match (place.op, place.ty) {
            // The object is all that the reference has, so it must be filled rather than replaced.
            (Op::Deref, Ty::Array(..)) => {
                self.call(self.member(given, "CopyTo"), &[target, "0".into()])
            }
            (Op::Deref, ty) if self.is_object(ty) => {
                self.call(self.member(target, "Set"), &[given])
            }
            _ => self.assign(target, op, op.map_or(given, |op| self.right_side(op, value, given))),
        }
    }

    fn discard(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.value(value);
        if let Op::Call(_) = value.op {
            code
        } else {
            self.call(self.system("System.GC.KeepAlive"), &[code])
        }
    }

    fn mention(&self, _: &'a str) -> Option<Code<'a>> {
        None
    }

    fn print(
        &mut self,
        format: Format<'a>,
        args: &[Value<'a>],
        span: Span,
        out: &mut Vec<Line<'a>>,
    ) {
        let (mut text, mut parts) = (String::new(), Vec::new());
        for piece in format.pieces {
            match *piece {
                Piece::Text(plain) if args.is_empty() => text.push_str(plain),
                Piece::Text(plain) => text.push_str(&plain.replace('{', "{{").replace('}', "}}")),
                Piece::Argument(_, digits) => {
                    text.push_str(&format!("{{{}}}", parts.len()));
                    parts.push(self.shown(args[parts.len()], digits));
                }
            }
        }
        self.needs.prints_beyond_ascii |= !text.is_ascii();
        let ends_line = format.stream != Stream::Panic && text.ends_with('\n');
        let text = &text[..text.len() - usize::from(ends_line)];
        if !text.is_empty() || !ends_line {
            parts.insert(0, self.word(&quoted(text, '"', Dialect::CSharp)));
        }
        // Without a `Main` of ours, nothing has set the culture.
        let is_foreign = self.program.main.is_none();
        if !args.is_empty() && (is_foreign || format.stream == Stream::Panic) {
            parts.splice(
                ..0,
                is_foreign.then_some("System.Globalization.CultureInfo.InvariantCulture".into()),
            );
            parts = vec![self.call("string.Format", &parts)];
        }
        let method = if ends_line { "WriteLine" } else { "Write" };
        let target = match format.stream {
            Stream::Out => format!("System.Console.{method}"),
            Stream::Error => format!("System.Console.Error.{method}"),
            Stream::Panic => "throw new System.Exception".into(),
        };
        out.push(self.call(self.system(&target), &parts).at(span).statement());
    }

    fn empty_result(&self) -> Option<Code<'a>> {
        None
    }
}

impl<'a> CSharp<'a> {
    /// A value of exactly its type that nothing else shares.
    fn owned(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.value(value);
        if value.is_place() { self.copy(value.ty, code) } else { code }
    }

    fn shown(&mut self, value: Value<'a>, digits: Option<u8>) -> Code<'a> {
        let code = if value.as_int().is_some() { self.given(value) } else { self.value(value) };
        self.needs.prints_signs |= matches!(value.ty, Ty::Int(int) if int.is_signed());
        self.needs.prints_beyond_ascii |= value.ty == Ty::Char;
        let (helper, args) = match (value.ty, digits) {
            (Ty::Bool, _) => return self.select([code, "\"true\"".into(), "\"false\"".into()]),
            (Ty::Float(_), Some(digits)) => ("Fixed", vec![code, self.word(&digits.to_string())]),
            (Ty::Float(_), None) => ("Show", vec![code]),
            _ => return code,
        };
        self.helper("Digits");
        let helper = self.helper(helper);
        self.call(helper, &args)
    }

    /// `new ty { parts }`
    pub(super) fn created(&self, ty: &str, parts: &[Code<'a>]) -> Code<'a> {
        let (open, close) = if parts.is_empty() { ("{ ", "}") } else { ("{ ", " }") };
        self.row(&[self.word(&format!("new {ty} ")), self.list(open, parts, close)])
    }

    fn operation(&mut self, value: Value<'a>) -> Code<'a> {
        let ty = value.ty;
        match (value.op, value.args, ty) {
            (Op::Int(number, radix), _, Ty::Int(int)) => self.integer(number, radix, int),
            (Op::Float(number, _), ..) => {
                self.word(&float_literal(number, ty == Ty::Float(Float::F32)))
            }
            (Op::Bool(truth), ..) => if truth { "true" } else { "false" }.into(),
            (Op::Char(c), ..) => self.word(&quoted(&c.to_string(), '\'', Dialect::CSharp)),
            (Op::Str(text), ..) => {
                self.needs.prints_beyond_ascii |= !text.is_ascii();
                self.word(&quoted(text, '"', Dialect::CSharp))
            }
            (Op::Variant(index), _, Ty::Enum(id)) => {
                self.member(self.names.enums[id].0.into(), self.names.enums[id].1[index])
            }
            (Op::Local(id), ..) => self.body.locals[id].name.into(),
            (Op::Constant(id), ..) => self.names.constants[id].into(),
            (Op::Foreign(text), ..) => self.verbatim(text),
            (Op::Call(id), args, _) => {
                let args: Vec<_> = args.iter().map(|&arg| self.given(arg)).collect();
                self.call(self.names.functions[id], &args)
            }
            (op @ (Op::Neg | Op::Not), &[operand], _) => {
                let sign = if op == Op::Neg {
                    "-"
                } else if ty == Ty::Bool {
                    "!"
                } else {
                    "~"
                };
                let operand = self.value(operand);
                self.narrowed(value, self.prefix(sign, operand))
            }
            (Op::Deref, &[reference], _) => {
                let code = self.value(reference);
                self.followed(reference.ty, code)
            }
            (Op::Borrow(_), &[place], _) => self.reference(ty, place),
            (Op::Binary(op), &[left, right], _) => {
                let (a, b) = self.sides(op, left, right);
                match op {
                    BinaryOp::Eq | BinaryOp::Ne => self.compared(left.ty, a, op, b),
                    // Mono takes `a < (…, …` for the start of a generic type.
                    BinaryOp::Lt if resembles_a_tuple(&b) => {
                        self.infix(a, "<", self.call("unchecked", &[b]))
                    }
                    _ => self
                        .narrowed(value, self.infix(a, op.text(), self.right_side(op, right, b))),
                }
            }
            (Op::Cast, &[operand], _) => self.conversion(operand, value),
            (Op::Select, &[test, then, otherwise], _) => {
                self.note_stored(ty);
                let parts = [test, then, otherwise].map(|part| self.owned(part));
                self.select(parts)
            }
            (Op::Field(index), &[base @ Value { ty: Ty::Struct(id), .. }], _) => {
                let base = self.value(base);
                self.member(base, self.names.structs[id].1[index])
            }
            (Op::Index, &[base, index], _) => {
                let (items, mut position) = (self.value(base), self.given(index));
                if !matches!(index.as_int(), Some(..0x7FFF_FFFF)) {
                    position = self.position(base.ty, position);
                }
                // `new T[1][0]` would be a type.
                let is_new = matches!(base.op, Op::Array | Op::Repeat | Op::Unsize);
                self.index(if is_new { self.list("(", &[items], ")") } else { items }, position)
            }
            (Op::Len, &[of], _) => {
                let code = self.value(of);
                match of.ty {
                    Ty::Str => self.cast(
                        "ulong",
                        self.call("System.Text.Encoding.UTF8.GetByteCount", &[code]),
                    ),
                    _ if self.model.cuts_slices => self.member(code, "Length"),
                    _ => self.cast("ulong", self.member(code, "Length")),
                }
            }
            (Op::Unsize, &[whole], _) => {
                let (code, name) = (self.value(whole), self.type_name(ty));
                let is_wrapped = self.model.cuts_slices && matches!(whole.ty, Ty::Ref(..));
                if is_wrapped {
                    self.call(self.word(&format!("new {name}")), &[code])
                } else {
                    code
                }
            }
            (Op::Subslice, &[slice, start, end], _) => {
                self.needs.model.cuts_slices = true;
                let (slice, bounds) = (self.value(slice), [self.given(start), self.given(end)]);
                self.call(self.member(slice, "Part"), &bounds)
            }
            (Op::Method(method), args, _) => self.method(method, args, ty),
            (Op::Repeat, &[item], Ty::Array(&item_type, length)) => {
                self.repeated(item, item_type, length)
            }
            (Op::Array | Op::Construct(_), args, _) => {
                let mut parts: Vec<_> =
                    args.iter().map(|&arg| self.given(arg).at(arg.span)).collect();
                if let (Op::Construct(fields), Ty::Struct(id)) = (value.op, ty) {
                    for (part, &field) in parts.iter_mut().zip(fields) {
                        *part = self
                            .infix(self.names.structs[id].1[field].into(), "=", *part)
                            .at(part.span);
                    }
                }
                let name = self.type_name(ty);
                self.created(&name, &parts)
            }
            _ => "default".into(),
        }
    }

    /// `code`, which computes `value` as an `int` if its type is narrower, in that type.
    fn narrowed(&self, value: Value<'a>, code: Code<'a>) -> Code<'a> {
        match value.ty {
            Ty::Int(int) if int.is_narrow() => self.truncated(value, integer_name(int), code),
            _ => code,
        }
    }

    /// A cast that drops bits, which C# refuses to do to a constant unless it is told to.
    fn truncated(&self, value: Value<'a>, ty: &str, code: Code<'a>) -> Code<'a> {
        let cast = self.cast(ty, code);
        if value.effects.has(Effects::VARIES) { cast } else { self.call("unchecked", &[cast]) }
    }

    /// The right side of an operator; C# shifts only by an `int`.
    fn right_side(&self, op: BinaryOp, right: Value<'a>, code: Code<'a>) -> Code<'a> {
        let is_int = right.as_int().is_some()
            || matches!(right.ty, Ty::Int(int) if int.is_narrow() || int == Int::I32);
        if matches!(op, BinaryOp::Shl | BinaryOp::Shr) && !is_int {
            self.cast("int", if right.ty.is_wide() { self.member(code, "Low") } else { code })
        } else {
            code
        }
    }

    fn conversion(&mut self, operand: Value<'a>, whole: Value<'a>) -> Code<'a> {
        let (code, name) = (self.value(operand), self.type_name(whole.ty));
        let helper = match (operand.ty, whole.ty) {
            (Ty::Bool, _) => return self.cast(&name, self.select([code, "1".into(), "0".into()])),
            (from, Ty::Int(int)) if int.is_wide() => return self.widened(from, int, code),
            (Ty::Int(int), Ty::Float(float)) if int.is_wide() => {
                return self.wide_as_float(float, code);
            }
            (Ty::Int(int), _) if int.is_wide() => {
                return self.truncated(whole, &name, self.member(code, "Low"));
            }
            (Ty::Float(_), Ty::Int(int)) => self.saturating(int),
            (Ty::Int(Int::U64 | Int::Usize), Ty::Float(Float::F32)) => self.helper("ToF32"),
            (_, Ty::Int(_)) => return self.truncated(whole, &name, code),
            _ => return self.cast(&name, code),
        };
        self.call(helper, &[code])
    }

    fn method(&mut self, method: Method, args: &[Value<'a>], ty: Ty<'a>) -> Code<'a> {
        if let (Some(op), &[left, right], Ty::Int(int)) = (method.wrapped(), args, ty) {
            let (a, b) = self.sides(op, left, right);
            let result = self.infix(a, op.text(), b);
            return self.call(
                "unchecked",
                &[if int.is_narrow() { self.cast(integer_name(int), result) } else { result }],
            );
        }
        let args: Vec<_> = args.iter().map(|&arg| self.value(arg)).collect();
        let name = match (method, ty) {
            (_, Ty::Int(int)) if int.is_wide() => {
                let name = match method {
                    Method::Min => ".Min",
                    Method::Max => ".Max",
                    _ => ".Abs",
                };
                self.pool.concat(&[integer_name(int), name])
            }
            // Unlike Rust's, `Math`'s give NaN if either number is NaN.
            (Method::Min, Ty::Float(_)) => self.helper("Min"),
            (Method::Max, Ty::Float(_)) => self.helper("Max"),
            (Method::Min, _) => "System.Math.Min",
            (Method::Max, _) => "System.Math.Max",
            (Method::Sqrt, _) => "System.Math.Sqrt",
            (Method::Floor, _) => "System.Math.Floor",
            (Method::Ceil, _) => "System.Math.Ceiling",
            _ => "System.Math.Abs",
        };
        let call = self.call(self.system(name), &args);
        if ty == Ty::Float(Float::F32) && method != Method::Abs {
            self.cast("float", call)
        } else {
            call
        }
    }

    fn integer(&mut self, number: Number, radix: Radix, int: Int) -> Code<'a> {
        let (name, digits) = (self.integer_type(int), self.digits(number, radix));
        match int {
            _ if int.is_narrow() => self.cast(name, digits.into()),
            _ if number == int.max() && radix == Radix::Decimal => {
                self.word(&format!("{name}.MaxValue"))
            }
            _ if number == int.min() && number.is_negative() => {
                self.word(&format!("{name}.MinValue"))
            }
            Int::I128 | Int::U128 => self.wide_literal(number, digits, int),
            Int::I32 => digits.into(),
            Int::U32 => self.pool.concat(&[digits, "u"]).into(),
            Int::I64 | Int::Isize => self.pool.concat(&[digits, "L"]).into(),
            _ => self.pool.concat(&[digits, "UL"]).into(),
        }
    }
}
