//! `println!` and its like as `printf`, with formats from the inferred types.

use les_core::Span;

use super::C;
use super::needs::{Header, Job};
use crate::check::Dialect;
use crate::check::subset::op::{Format, Piece, Stream};
use crate::check::subset::types::{Int, Ty};
use crate::emit::c_family::Backend;
use crate::emit::c_family::curly::{Code, Line, Make, quoted};
use crate::emit::c_family::flat::Value;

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
}

impl<'a> C<'a> {
    pub(super) fn print_calls(
        &mut self,
        format: Format<'a>,
        args: &[Value<'a>],
        span: Span,
        out: &mut Vec<Line<'a>>,
    ) {
        let stream = if format.stream == Stream::Out { "stdout" } else { "stderr" };
        let (mut call, mut args) = (Call::default(), args.iter());
        let end = (format.stream == Stream::Panic).then_some(Piece::Text("\n"));
        for piece in format.pieces.iter().copied().chain(end) {
            match (piece, piece_argument(piece, &mut args)) {
                (Piece::Text(text), _) => {
                    call.text.push_str(&text.replace('%', "%%").replace('\0', "%c"));
                    call.args.extend(text.matches('\0').map(|_| Code::word("0")));
                }
                (_, Some(value @ Value { ty: Ty::Char, .. })) => {
                    out.extend(self.printf(std::mem::take(&mut call), stream, span));
                    let code = self.value(value);
                    let call = self.call_helper(Job::PutChar, Ty::Unit, &[code, stream.into()]);
                    out.push(call.at(span).statement());
                }
                (Piece::Argument(_, digits), Some(value)) => {
                    self.argument(value, digits, &mut call)
                }
                (Piece::Argument(..), None) => {}
            }
        }
        out.extend(self.printf(call, stream, span));
        if format.stream == Stream::Panic {
            let exit = self.library(Header::Stdlib, "exit");
            out.push(self.call(exit, &[super::helpers::PANIC_STATUS.into()]).at(span).statement());
        }
    }

    fn argument(&mut self, value: Value<'a>, digits: Option<u8>, call: &mut Call<'a>) {
        let code = self.value(value);
        let (conversion, code) = match value.ty {
            Ty::Int(Int::Usize) => ("%zu", code),
            Ty::Int(Int::Isize) => ("%td", code),
            Ty::Int(int) if int.is_narrow() => ("%d", code),
            Ty::Int(int) if int.is_wide() => {
                let digits = self.call_helper(Job::Digits, value.ty, &[code]);
                ("%s", self.member(digits, "text"))
            }
            Ty::Int(int) => {
                self.needs.include(&[Header::Inttypes]);
                call.text.push('%');
                call.end_literal();
                call.format.push(format!(
                    "PRI{}{}",
                    if int.is_signed() { 'd' } else { 'u' },
                    int.bits()
                ));
                ("", code)
            }
            Ty::Float(float) => ("%s", self.float_text(code, float, digits)),
            Ty::Bool => ("%s", self.select([code, "\"true\"".into(), "\"false\"".into()])),
            _ => ("%s", code),
        };
        call.text.push_str(conversion);
        call.args.push(code);
    }

    fn printf(&mut self, mut call: Call<'a>, stream: &'a str, span: Span) -> Option<Line<'a>> {
        call.end_literal();
        call.format.first()?;
        call.args.insert(0, self.word(&call.format.join(" ")));
        let mut function = self.library(Header::Stdio, "printf");
        if stream != "stdout" {
            function = "fprintf";
            call.args.insert(0, stream.into());
        }
        Some(self.call(function, &call.args).at(span).statement())
    }
}

fn piece_argument<'a>(
    piece: Piece<'a>,
    args: &mut std::slice::Iter<'_, Value<'a>>,
) -> Option<Value<'a>> {
    matches!(piece, Piece::Argument(..)).then(|| args.next().copied())?
}
