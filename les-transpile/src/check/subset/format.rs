//! `println!`, `assert!` and their like.

use les_core::internal::Sym;
use les_core::{Node, Span};

use super::{Checker, Meaning, text};
use crate::check::subset::errors;
use crate::check::subset::op::{Format, Op, Piece, Stream};
use crate::check::subset::typed::{Expr, Kind};
use crate::check::subset::types::Ty;
use crate::expand::surface::format::{self, Hole};
use crate::lower::forms::{BinaryOp, MacroCall};

/// The most digits that `{:.N}` may ask for; the C back end's buffer depends on it.
const MOST_DIGITS: u8 = 150;

/// A format string that is being read.
struct Reading<'a> {
    pieces: Vec<Piece<'a>>,
    /// The text since the last argument.
    text: String,
    /// The arguments, with their names and whether they have been used.
    args: Vec<(Option<&'a str>, Expr<'a>, bool)>,
    next: usize,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn macro_call(&mut self, call: MacroCall<'a>, span: Span) -> Expr<'a> {
        let args = call.args();
        let (test, message) = match (call.name(), args) {
            ("print", _) => return self.print(Stream::Out, "", args, "", span),
            ("println", _) => return self.print(Stream::Out, "", args, "\n", span),
            ("eprint", _) => return self.print(Stream::Error, "", args, "", span),
            ("eprintln", _) => return self.print(Stream::Error, "", args, "\n", span),
            ("panic", _) => return self.print(Stream::Panic, "explicit panic", args, "", span),
            ("unreachable", _) => {
                return self.print(Stream::Panic, "unreachable code", args, "", span);
            }
            ("assert", [test, message @ ..]) => (self.expect(*test, Ty::Bool), message),
            (name @ ("assert_eq" | "assert_ne"), [left, right, message @ ..]) => {
                let op = if name == "assert_eq" { BinaryOp::Eq } else { BinaryOp::Ne };
                let left = self.operand(*left);
                let sides = [left, self.right_operand(op, left, *right)];
                (self.op(Op::Binary(op), &sides, Ty::Bool, span), message)
            }
            (name, _) => return self.cx.refuse(call.path, &format!("`{name}!`")),
        };
        let failed = self.op(Op::Not, &[test], Ty::Bool, span);
        let stop = self.print_in_branch(message, span);
        Expr {
            kind: Kind::If(self.cx.pool.one([failed, stop, Expr::unit(span)])),
            ty: Ty::Unit,
            span,
        }
    }

    fn print_in_branch(&mut self, message: &[Node<'a>], span: Span) -> Expr<'a> {
        self.branch(|this| this.print(Stream::Panic, "assertion failed", message, "", span)).0
    }

    /// `default` is the text if there are no `args`.
    fn print(
        &mut self,
        stream: Stream,
        default: &str,
        args: &[Node<'a>],
        end: &str,
        span: Span,
    ) -> Expr<'a> {
        let mut reading =
            Reading { pieces: Vec::new(), text: String::new(), args: Vec::new(), next: 0 };
        match args.split_first() {
            None => reading.text.push_str(default),
            Some((&format, args)) => {
                self.frame.comments.extend(format.comments());
                for &arg in args {
                    let (name, value) = match arg.args_of(Sym::Assign) {
                        Some(&[name, value]) if !name.is_call() => (Some(text(name)), value),
                        _ => (None, arg),
                    };
                    reading.args.push((name, self.operand(value), false));
                }
                if let Err(why) = self.read_format(format, &mut reading) {
                    return self.cx.fail(errors::bad_format(format.span(), &why));
                }
            }
        }
        reading.text.push_str(end);
        self.end_text(&mut reading);
        let format = Format { stream, pieces: self.cx.pool.many(&reading.pieces) };
        let args: Vec<_> = reading.args.iter().map(|arg| arg.1).collect();
        if stream != Stream::Panic {
            self.frame.has_effects = true;
        }
        let ty = if stream == Stream::Panic { Ty::Never } else { Ty::Unit };
        self.verified_later(Kind::Print(format, self.cx.pool.many(&args)), ty, span)
    }

    fn end_text(&self, reading: &mut Reading<'a>) {
        if !reading.text.is_empty() {
            reading.pieces.push(Piece::Text(self.cx.pool.text(&std::mem::take(&mut reading.text))));
        }
    }

    fn read_format(&mut self, format: Node<'a>, reading: &mut Reading<'a>) -> Result<(), String> {
        for piece in format::pieces(format.as_str().ok_or("the format must be a string literal")?) {
            match piece {
                format::Piece::Text(text) => reading.text.push_str(text),
                format::Piece::Hole(hole) => self.placeholder(hole, format.span(), reading)?,
                format::Piece::Stray(_) => {
                    return Err("a brace in this format has no partner".into());
                }
            }
        }
        match reading.args.iter().position(|arg| !arg.2) {
            Some(index) => Err(format!("this format has no place for argument {}", index + 1)),
            None => Ok(()),
        }
    }

    /// The index of the argument with this name or number. A variable becomes an argument.
    fn argument(
        &mut self,
        name: &'a str,
        span: Span,
        reading: &mut Reading<'a>,
    ) -> Result<usize, String> {
        if let Some(index) =
            name.parse().ok().or(reading.args.iter().position(|arg| arg.0 == Some(name)))
        {
            return Ok(index);
        }
        let value = match self.file.values.find(name) {
            Some(Meaning::Local(id)) if self.owns(id) => self.local(id, span),
            Some(Meaning::Constant(id)) => {
                Expr::leaf(Op::Constant(id), self.cx.program.constants[id].ty, span)
            }
            _ => return Err(format!("there is no value `{name}` here")),
        };
        reading.args.push((Some(name), self.referent(value), true));
        Ok(reading.args.len() - 1)
    }

    fn placeholder(
        &mut self,
        hole: Hole<'a>,
        span: Span,
        reading: &mut Reading<'a>,
    ) -> Result<(), String> {
        let Hole { inside, argument, spec: style, .. } = hole;
        let digits = style.strip_prefix('.').and_then(|digits| digits.parse().ok());
        if !style.is_empty() && digits.is_none_or(|digits| digits > MOST_DIGITS) {
            return Err(format!(
                "`{{{inside}}}` cannot be translated to {}",
                self.cx.dialect.name()
            ));
        }
        let index = match argument {
            Some(name) => self.argument(name, span, reading)?,
            None => {
                reading.next += 1;
                reading.next - 1
            }
        };
        let arg =
            reading.args.get_mut(index).ok_or("this format has more places than arguments")?;
        arg.2 = true;
        match (arg.1.op(), digits) {
            (Some(Op::Str(text)), None) => reading.text.push_str(text),
            _ => {
                self.end_text(reading);
                reading.pieces.push(Piece::Argument(index, digits));
            }
        }
        Ok(())
    }
}
