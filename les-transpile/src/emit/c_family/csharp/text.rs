//! Strings, printing and panics.

use super::CSharp;
use crate::check::Dialect;
use crate::check::flat::{Intrinsic, Notation, Op, Piece, Stream, Value};
use crate::check::typed::{Count, Spec};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Make, quoted};
use crate::emit::c_family::statements::Statements;

impl<'a> CSharp<'a, '_> {
    /// It is a `string`, which becomes a `Str` where one is wanted.
    pub(super) fn string_literal(&mut self, text: &str) -> Code<'a> {
        self.prints_beyond_ascii |= !text.is_ascii();
        self.word(&quoted(text, '"', Dialect::CSharp))
    }

    /// A `&str` as a `string`.
    pub(super) fn as_string(&mut self, text: Value<'a>) -> Code<'a> {
        if let Op::Str(text) = text.op {
            return self.string_literal(text);
        }
        let code = self.value(text);
        if self.model.has_bytes { self.call(self.member(code, "ToString"), &[]) } else { code }
    }

    pub(super) fn length(&mut self, slice: Value<'a>) -> Code<'a> {
        if let (Op::Intrinsic(Intrinsic::StrAsBytes, _), &[text], false) =
            (slice.op, slice.args, self.model.has_bytes)
        {
            let text = self.value(text);
            return self
                .cast("ulong", self.call("System.Text.Encoding.UTF8.GetByteCount", &[text]));
        }
        let code = self.value(slice);
        let length = self.member(code, "Length");
        if self.model.cuts_slices { length } else { self.cast("ulong", length) }
    }

    pub(super) fn of_text(&mut self, intrinsic: Intrinsic, args: &[Value<'a>]) -> Code<'a> {
        let target = match intrinsic {
            Intrinsic::StrAsBytes => {
                let text = self.value(args[0]);
                return self.member(text, "Bytes");
            }
            Intrinsic::StrFromBytes | Intrinsic::StrFromBytesMut => {
                let (name, bytes) = (self.helper("Str"), self.value(args[0]));
                return self.call(self.pool.concat(&["new ", name]), &[bytes]);
            }
            Intrinsic::SameText if self.model.has_bytes => {
                return self.helper_call("SameText", args);
            }
            Intrinsic::SameText => {
                let (left, right) = (self.value(args[0]), self.value(args[1]));
                return self.infix(left, "==", right);
            }
            Intrinsic::WriteStdout => "System.Console.Write".into(),
            Intrinsic::WriteStderr => "System.Console.Error.Write".into(),
            Intrinsic::WritePanic => format!("{}.Write", self.helper("Panic")),
            Intrinsic::Abort if self.model.has_bytes => format!("{}.With", self.helper("Panic")),
            _ => "new System.Exception".into(),
        };
        self.prints_beyond_ascii |= self.model.has_bytes;
        let text = self.as_string(args[0]);
        self.call(self.system(&target), &[text])
    }

    /// The call that prints; or for a panic, the exception.
    pub(super) fn write(
        &mut self,
        stream: Stream,
        pieces: &[Piece<'a, Notation>],
        args: &[Value<'a>],
    ) -> Code<'a> {
        let (mut text, mut parts) = (String::new(), Vec::new());
        for piece in pieces {
            match *piece {
                Piece::Text(plain) if args.is_empty() => text.push_str(plain),
                Piece::Text(plain) => text.push_str(&plain.replace('{', "{{").replace('}', "}}")),
                Piece::Value(index, _, spec) => {
                    text.push_str(&format!("{{{}}}", parts.len()));
                    parts.push(self.shown(args[index], spec));
                }
            }
        }
        let ends_line = stream != Stream::Panic && text.ends_with('\n');
        let text = &text[..text.len() - usize::from(ends_line)];
        if !text.is_empty() || !ends_line {
            parts.insert(0, self.string_literal(text));
        }
        // Without a `Main` of ours, nothing has set the culture.
        let is_foreign = self.whole.main.is_none();
        if !args.is_empty() && (is_foreign || stream == Stream::Panic) {
            parts.splice(
                ..0,
                is_foreign.then_some("System.Globalization.CultureInfo.InvariantCulture".into()),
            );
            parts = vec![self.call("string.Format", &parts)];
        }
        let method = if ends_line { "WriteLine" } else { "Write" };
        let target = match stream {
            Stream::Out | Stream::Text => format!("System.Console.{method}"),
            Stream::Error => format!("System.Console.Error.{method}"),
            Stream::Panic => "new System.Exception".into(),
        };
        self.call(self.system(&target), &parts)
    }

    fn shown(&mut self, value: Value<'a>, spec: Spec) -> Code<'a> {
        let code = if value.op.is_literal() { self.given(value) } else { self.value(value) };
        let is_constant = value.ty == Ty::F32
            && spec.precision.is_some()
            && !value.effects.has(crate::check::flat::Effects::VARIES);
        let code = if is_constant { self.opaque(Ty::F32, code) } else { code };
        self.prints_signs |= self.int_of(value.ty).is_some_and(|it| it.is_signed());
        self.prints_beyond_ascii |= value.ty == Ty::CHAR || self.model.has_bytes;
        let (helper, args) = match (self.kind(value.ty), spec.precision) {
            (Kind::Bool, _) => return self.select([code, "\"true\"".into(), "\"false\"".into()]),
            (Kind::Char, _) if self.model.has_wide_chars => {
                return self.call("char.ConvertFromUtf32", &[self.cast("int", code)]);
            }
            (Kind::Float(_), Some(Count::Fixed(digits))) => {
                ("Fixed", vec![code, self.word(&digits.to_string())])
            }
            (Kind::Float(_), _) => ("Show", vec![code]),
            _ => return code,
        };
        let helper = self.helper(helper);
        self.call(helper, &args)
    }
}
