//! Calls of functions and of methods.

use les_core::internal::Sym;
use les_core::{Node, Span};

use super::{Checker, Meaning, text};
use crate::check::subset::errors;
use crate::check::subset::op::{Method, Op};
use crate::check::subset::typed::Expr;
use crate::check::subset::types::{Ty, USIZE};
use crate::lower::forms::last_name;

impl<'a> Checker<'a, '_> {
    pub(super) fn call(&mut self, target: Node<'a>, args: &[Node<'a>], span: Span) -> Expr<'a> {
        if self.is_foreign(target) {
            let args: Vec<_> = args.iter().map(|&arg| self.value(arg)).collect();
            return self.foreign(Op::ForeignCall(text(target)), &args, span);
        }
        // `f64::sqrt(x)`
        if let (Some(&[owner, name]), [receiver, rest @ ..]) =
            (target.args_of(Sym::ColonColon), args)
            && let Some(ty) = Ty::named(text(owner))
        {
            let receiver = self.expect(*receiver, ty);
            return self.method(receiver, name, rest, span);
        }
        match self.meaning(target, "function") {
            Some((Meaning::Function(id), _)) => self.apply(id, target, Vec::new(), args, span),
            Some(_) => self.cx.refuse(target, "a call of anything but a function"),
            None => Expr::error(span),
        }
    }

    /// Calls a function on `values`, which are checked already, and `args`.
    fn apply(
        &mut self,
        id: usize,
        name: Node<'a>,
        mut values: Vec<Expr<'a>>,
        args: &[Node<'a>],
        span: Span,
    ) -> Expr<'a> {
        if self.frame.function.is_none() {
            return self.cx.fail(errors::not_constant(span));
        }
        let params = &self.cx.program.functions[id].params[values.len()..];
        if params.len() != args.len() {
            let name = last_name(name).map_or("this function", |name| name.as_str());
            return self.cx.fail(errors::arity(span, name, params.len(), args.len()));
        }
        for (param, &arg) in params.iter().zip(args) {
            values.push(self.expect(arg, param.ty));
        }
        self.frame.callees.push(id);
        self.op(Op::Call(id), &values, self.cx.program.functions[id].result, span)
    }

    pub(super) fn method(
        &mut self,
        receiver: Expr<'a>,
        name: Node<'a>,
        args: &[Node<'a>],
        span: Span,
    ) -> Expr<'a> {
        let ty = self.type_of(receiver);
        if let Ty::Struct(_) | Ty::Enum(_) = ty
            && let Some(Meaning::Function(id)) = self.file.member(ty, text(name))
            && let Some(&first) = self.cx.program.functions[id].params.first()
            && first.name == "self"
        {
            let receiver = match first.ty {
                Ty::Ref(access, _) => self.borrow(access, receiver, receiver.span),
                _ => receiver,
            };
            return self.apply(id, name, vec![receiver], args, span);
        }
        let (method, arity) = match (text(name), ty) {
            (_, Ty::Error) => return receiver,
            ("clone", _) if args.is_empty() => return self.op(Op::Cast, &[receiver], ty, span),
            ("len", Ty::Array(..) | Ty::Slice(..) | Ty::Str) if args.is_empty() => {
                return self.op(Op::Len, &[receiver], USIZE, span);
            }
            ("sqrt", _) => (Method::Sqrt, 0),
            ("floor", _) => (Method::Floor, 0),
            ("ceil", _) => (Method::Ceil, 0),
            ("abs", _) => (Method::Abs, 0),
            ("min", _) => (Method::Min, 1),
            ("max", _) => (Method::Max, 1),
            ("wrapping_add", _) => (Method::WrappingAdd, 1),
            ("wrapping_sub", _) => (Method::WrappingSub, 1),
            ("wrapping_mul", _) => (Method::WrappingMul, 1),
            _ => {
                let shown = last_name(name).map_or("this function", |name| name.as_str());
                return self.cx.fail(errors::no_method(name.span(), &self.cx.describe(ty), shown));
            }
        };
        if args.len() != arity {
            return self.cx.fail(errors::arity(span, text(name), arity, args.len()));
        }
        let mut values = vec![receiver];
        values.extend(args.iter().map(|&arg| self.expect(arg, ty)));
        self.op(Op::Method(method), &values, ty, span)
    }
}
