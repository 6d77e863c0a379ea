//! `println!` and its like as `printf`, with formats from the inferred types; and the formats that
//! need the library's `Formatter`.

use les_core::Span;

use super::C;
use super::helpers::Helper;
use super::needs::Header;
use super::pointers::is_repeatable;
use super::values::LONGEST_STRING;
use crate::check::Dialect;
use crate::check::flat::{Local, Notation, Op, Piece, Role, Stream, Value};
use crate::check::typed::{Align, Count, Spec};
use crate::check::types::{Int, Kind, Ty};
use crate::emit::c_family::curly::{Code, Line, Make, quoted};
use crate::emit::c_family::statements::Statements;

/// A `printf` call that is being put together.
#[derive(Default)]
struct Call<'a> {
    /// String literals and the macros between them.
    format: Vec<String>,
    /// The text of the next literal.
    text: String,
    args: Vec<Code<'a>>,
}

impl Call<'_> {
    fn end_literal(&mut self) {
        if !self.text.is_empty() {
            self.format.push(quoted(&std::mem::take(&mut self.text), '"', Dialect::C));
        }
    }

    fn add_text(&mut self, text: &str) {
        self.text.push_str(&text.replace('%', "%%").replace('\0', "%c"));
        self.args.extend(text.matches('\0').map(|_| Code::word("0")));
    }
}

impl<'a> C<'a> {
    pub(super) fn print(
        &mut self,
        stream: Stream,
        pieces: &[Piece<'a, Notation>],
        args: &[Value<'a>],
        span: Span,
        out: &mut Vec<Line<'a>>,
    ) {
        if stream == Stream::Panic {
            let call = self.panic(pieces, args, out);
            return out.push(call.at(span).statement());
        }
        let (name, mut call) =
            (if stream == Stream::Out { "stdout" } else { "stderr" }, Call::default());
        if stream == Stream::Error {
            out.push(self.flush().statement());
        }
        for piece in pieces {
            let (text, value, notation, spec) = match *piece {
                Piece::Text(text) => (text, None, Notation::Display, Spec::default()),
                Piece::Value(index, notation, spec) => match args[index].op {
                    Op::Str(text) => (text, None, notation, spec),
                    _ => ("", Some(args[index]), notation, spec),
                },
            };
            for line in text.split_inclusive('\n') {
                if call.text.len() + line.len() > LONGEST_STRING / 2 {
                    out.extend(self.printf(std::mem::take(&mut call), name, span));
                }
                call.add_text(line);
            }
            let Some(value) = value else { continue };
            let (helper, ty) = match value.ty {
                Ty::CHAR => (Helper::PutChar, Ty::UNIT),
                Ty::STR_REF if self.whole.works_on_text => (Helper::Put, Ty::STR_REF),
                _ => {
                    self.argument(value, notation, spec, &mut call);
                    continue;
                }
            };
            out.extend(self.printf(std::mem::take(&mut call), name, span));
            let code = self.value(value);
            out.push(self.call_helper(helper, ty, &[code, name.into()]).at(span).statement());
        }
        out.extend(self.printf(call, name, span));
        self.needs.include(&[Header::Stdio]);
    }

    /// Rust writes each line as it ends, so this comes before all that goes to `stderr`.
    pub(super) fn flush(&self) -> Code<'a> {
        self.call("fflush", &["stdout".into()])
    }

    fn argument(&mut self, value: Value<'a>, notation: Notation, spec: Spec, call: &mut Call<'a>) {
        let (Kind::Int(int), false) =
            (self.kind(value.ty), matches!(self.kind(value.ty), Kind::Int(int) if int.is_wide()))
        else {
            call.text.push_str("%s");
            return call.args.push(self.as_text(value, spec));
        };
        call.args.push(self.value(value));
        call.text.push('%');
        if let Some(Count::Fixed(width @ 1..)) = spec.width {
            let flag = if spec.zero {
                "0"
            } else if spec.align == Some(Align::Left) {
                "-"
            } else {
                ""
            };
            call.text.push_str(&format!("{flag}{width}"));
        }
        let letter = match notation {
            Notation::LowerHex => 'x',
            Notation::UpperHex => 'X',
            Notation::Display if int.is_signed() || int.is_narrow() => 'd',
            Notation::Display => 'u',
        };
        match int {
            Int::Usize => call.text.extend(['z', letter]),
            Int::Isize => call.text.extend(['t', letter]),
            _ if int.is_narrow() => call.text.push(letter),
            _ => {
                self.needs.include(&[Header::Inttypes]);
                call.end_literal();
                call.format.push(format!("PRI{letter}{}", int.bits()));
            }
        }
    }

    /// A `const char *` for what `printf` cannot show itself.
    fn as_text(&mut self, value: Value<'a>, spec: Spec) -> Code<'a> {
        let code = self.value(value);
        let (helper, ty) = match self.kind(value.ty) {
            Kind::Int(_) => (Helper::Digits, value.ty),
            Kind::Char => (Helper::Utf8, Ty::UNIT),
            Kind::Float(float) => {
                let digits = if let Some(Count::Fixed(digits)) = spec.precision {
                    Some(digits)
                } else {
                    None
                };
                return self.float_text(code, float, digits);
            }
            Kind::Bool => return self.select([code, "\"true\"".into(), "\"false\"".into()]),
            _ => return code,
        };
        let letters = self.call_helper(helper, ty, &[code]);
        self.member(letters, "text")
    }

    fn printf(&mut self, mut call: Call<'a>, stream: &'a str, span: Span) -> Option<Line<'a>> {
        if call.text.len() > LONGEST_STRING / 2 {
            self.needs.allow(super::needs::Warning::LongString);
        }
        call.end_literal();
        call.format.first()?;
        call.args.insert(0, self.word(&call.format.join(" ")));
        let mut function = "printf";
        if stream != "stdout" {
            function = "fprintf";
            call.args.insert(0, stream.into());
        }
        Some(self.call(function, &call.args).at(span).statement())
    }

    fn panic(
        &mut self,
        pieces: &[Piece<'a, Notation>],
        args: &[Value<'a>],
        out: &mut Vec<Line<'a>>,
    ) -> Code<'a> {
        let (mut format, mut values) = (String::new(), Vec::new());
        for piece in pieces {
            let (value, spec) = match *piece {
                Piece::Text(text) => {
                    (Value::leaf(Op::Str(text), Ty::STR_REF, Span::NONE), Spec::default())
                }
                Piece::Value(index, _, spec) => (args[index], spec),
            };
            match (value.op, self.kind(value.ty)) {
                (Op::Str(text), _) => {
                    format.push_str(&text.replace('%', "%%").replace('\0', "\\0"))
                }
                (_, Kind::Int(int)) if !int.is_wide() => {
                    let (conversion, ty) = if int.is_signed() {
                        ("%lld", "long long")
                    } else {
                        ("%llu", "unsigned long long")
                    };
                    let code = self.given(value);
                    format.push_str(conversion);
                    values.push(self.cast(ty, code));
                }
                (_, Kind::Ref(..)) if self.whole.works_on_text => {
                    let text = if is_repeatable(&value) { value } else { self.spilled(value, out) };
                    let length = self.length(text);
                    format.push_str("%.*s");
                    values.extend([self.cast("int", length), self.first_item(text)]);
                }
                _ => {
                    format.push_str("%s");
                    values.push(self.as_text(value, spec));
                }
            }
        }
        if values.is_empty() {
            let message = self.string(&format.replace("%%", "%"));
            return self.call_helper(Helper::Panic, Ty::UNIT, &[message]);
        }
        values.insert(0, self.string(&format));
        self.call_helper(Helper::PanicWith, Ty::UNIT, &values)
    }

    /// Evaluates a text into a new variable.
    fn spilled(&mut self, value: Value<'a>, out: &mut Vec<Line<'a>>) -> Value<'a> {
        let (changes, id) = (crate::check::flat::Changes::Never, self.variables.locals.len());
        self.variables.locals.push(Local {
            name: "text",
            ty: value.ty,
            changes,
            role: Role::Temporary,
            is_read: true,
            is_borrowed: false,
        });
        let local = self.declare(id);
        out.push(self.declaration(local, Some(value)).statement());
        Value::leaf(Op::Local(id), value.ty, value.span)
    }

    /// An `Arguments`, as `LES_FORMAT(LES_TEXT("x = "), LES_SHOW(table, &x))`.
    pub(super) fn format(&mut self, value: Value<'a>) -> Code<'a> {
        let spelled_out = self.whole.spelled_out(value);
        let (Op::Format(pieces), array) = (value.op, spelled_out.args[0].args[0].args[0]) else {
            return "0".into();
        };
        // One with no values is a constant, and may outlive its block.
        if array.op != Op::Array {
            return self.value(spelled_out);
        }
        let mut parts = Vec::new();
        for (piece, part) in pieces.iter().zip(array.args) {
            parts.push(match (*piece, part.args) {
                (
                    Piece::Value(_, _, written),
                    &[Value { op: Op::Object(table), args: &[reference], .. }, spec],
                ) => {
                    let (table, pointer) =
                        (Code::word(self.table_name(table)), self.value(reference));
                    if written == Spec::default() {
                        self.call("LES_SHOW", &[table, pointer])
                    } else {
                        let spec = self.initializer(spec);
                        self.call("LES_SHOW_AS", &[table, self.list("(", &[pointer], ")"), spec])
                    }
                }
                (Piece::Text(text), _) => {
                    let literal = self.string(text);
                    self.call("LES_TEXT", &[literal])
                }
                _ => self.initializer(*part),
            });
        }
        self.call_helper(Helper::Format, value.ty, &parts)
    }
}
