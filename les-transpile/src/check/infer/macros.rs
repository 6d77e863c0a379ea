//! The macros of std.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::operators::Form;
use super::patterns::Binder;
use super::{Checker, Want};
use crate::check::names::Segment;
use crate::check::typed::{Arm, ExprId, ExprKind, Literal, PatternKind, Piece, Statement};
use crate::check::types::Ty;
use crate::check::{Edition, Failed, Lang, errors};
use crate::lower::forms::{Access, BinaryOp, Expr, MacroCall, raw_text};
use crate::read::rust::string_value;

impl<'a> Checker<'_, 'a> {
    pub(super) fn macro_call(&mut self, call: MacroCall<'a>, want: Want, span: Span) -> ExprId {
        let name = call.name();
        match (name, call.args()) {
            ("print" | "println" | "eprint" | "eprintln", args) => {
                let text = self.format(args, if name.ends_with("ln") { "\n" } else { "" }, span);
                self.call_library(
                    if name.starts_with('e') { "rt::eprint" } else { "rt::print" },
                    vec![text],
                    span,
                )
            }
            ("format", args @ [_, ..]) => {
                let text = self.format(args, "", span);
                self.call_library("rt::format", vec![text], span)
            }
            ("format_args", args @ [_, ..]) => self.format(args, "", span),
            ("write" | "writeln", [target, args @ ..]) => {
                let (target, segment) = (
                    self.value(*target),
                    Segment { name: "write_fmt", node: call.path, args: None },
                );
                let method = self.method(target, segment);
                let text = self.format(args, if name == "writeln" { "\n" } else { "" }, span);
                match method {
                    Ok(method) => self.call_item(method, vec![target, text], &[], want, span),
                    Err(Failed) => self.wrong(span),
                }
            }
            ("panic", args) => {
                self.panic(if args.is_empty() { "explicit panic" } else { "" }, args, span)
            }
            ("unreachable", args) => {
                self.panic("internal error: entered unreachable code", args, span)
            }
            ("todo", args) => self.panic("not yet implemented", args, span),
            ("unimplemented", args) => self.panic("not implemented", args, span),
            ("assert" | "debug_assert", [test, message @ ..]) => {
                self.assertion(name, span, |this| this.assert(*test, message, span))
            }
            (
                "assert_eq" | "debug_assert_eq" | "assert_ne" | "debug_assert_ne",
                [left, right, message @ ..],
            ) => {
                let op = if name.ends_with("eq") { BinaryOp::Eq } else { BinaryOp::Ne };
                self.assertion(name, span, |this| {
                    this.assert_sides(op, [*left, *right], message, span)
                })
            }
            ("vec", _) => self.vector(call.body, want, span),
            ("matches", &[subject, pattern]) => self.matches(subject, pattern, span),
            ("dbg", &[value]) => {
                let text = value.as_id().map_or("dbg!", |name| name.as_str());
                let args = vec![self.text(text, span), self.expr(value, Want::hinting(want.ty()))];
                self.call_library("rt::dbg", args, span)
            }
            ("__dbg", &[text, value]) => {
                let args = vec![self.value(text), self.expr(value, Want::hinting(want.ty()))];
                self.call_library("rt::dbg", args, span)
            }
            ("compile_error", &[text]) => {
                let raw = || string_value(raw_text(text)?.trim().trim_end_matches(','));
                let message = text.as_str().map(String::from).or_else(raw);
                self.fail(Diagnostic::error(
                    span,
                    message.unwrap_or_else(|| "`compile_error!`".into()),
                ))
            }
            _ if call.is_standard() => {
                self.fail(Diagnostic::error(span, format!("`{name}!` cannot take these arguments")))
            }
            _ => self.fail(errors::lacking(call.path, &format!("`{name}!`"))),
        }
    }

    /// `start` comes before the user's message.
    fn panic(&mut self, start: &'a str, args: &[Node<'a>], span: Span) -> ExprId {
        let is_old = self.solver.program.edition(self.owner) < Edition::E2021;
        let text = match args {
            &[only] if is_old => self.shown_alone(only, span),
            _ => self.format(args, "", span),
        };
        if let ExprKind::Format(pieces, _) = &mut self.body[text].kind
            && !start.is_empty()
        {
            pieces.splice(
                ..0,
                [Piece::Text(start)].into_iter().chain(args.first().map(|_| Piece::Text(": "))),
            );
        }
        self.call_library("rt::panic", vec![text], span)
    }

    /// A `debug_` one is checked in any case, but may be left out.
    fn assertion(
        &mut self,
        name: &str,
        span: Span,
        check: impl FnOnce(&mut Self) -> ExprId,
    ) -> ExprId {
        let (id, _) = self.branch(check);
        if !name.starts_with("debug") || self.solver.program.options(self.owner).debug_assertions {
            return id;
        }
        let never = self.add(ExprKind::Literal(Literal::Bool(false)), Ty::BOOL, span);
        self.add(ExprKind::If(never, id, None), Ty::UNIT, span)
    }

    fn unless(&mut self, test: ExprId, failure: ExprId, span: Span) -> ExprId {
        let fails = self.add(ExprKind::Not(test), Ty::BOOL, span);
        self.add(ExprKind::If(fails, failure, None), Ty::UNIT, span)
    }

    fn assert(&mut self, test: Node<'a>, message: &[Node<'a>], span: Span) -> ExprId {
        let test = self.expect(test, Ty::BOOL);
        let failure =
            self.panic(if message.is_empty() { "assertion failed" } else { "" }, message, span);
        self.unless(test, failure, span)
    }

    /// As `match (&left, &right) { (left, right) => if !(*left == *right) { fail } }`.
    fn assert_sides(
        &mut self,
        op: BinaryOp,
        sides: [Node<'a>; 2],
        message: &[Node<'a>],
        span: Span,
    ) -> ExprId {
        let (mut fields, mut patterns, mut types) = (Vec::new(), Vec::new(), Vec::new());
        let (mut compared, mut args) = (Vec::new(), vec![self.text(op.text(), span)]);
        for (index, name) in ["left", "right"].into_iter().enumerate() {
            let value = self.value(sides[index]);
            let (ty, borrowed) = (self.ty(value), self.borrow(Access::Shared, value));
            let (pattern, variable) =
                self.own_variable(name, self.ty(borrowed), sides[index].span());
            let again = self.body[variable].clone();
            args.push(self.add(again.kind, again.ty, again.span));
            compared.push(self.add(ExprKind::Deref(variable), ty, again.span));
            fields.push((index, borrowed));
            patterns.push((index, pattern));
            types.push(again.ty);
        }
        let operands = [self.ty(compared[0]), self.ty(compared[1])];
        if operands.iter().all(|&it| self.is_scalar(it)) {
            self.coerce(compared[1], operands[0]);
        } else {
            self.require_operator(op, Form::Value, operands, span);
        }
        let test = self.add(ExprKind::Binary(op, compared[0], compared[1]), Ty::BOOL, span);
        let text = (!message.is_empty()).then(|| self.format(message, "", span));
        let (option, arguments) =
            (self.solver.program.lang(Lang::Option), self.lang_type(Lang::Arguments, &[]));
        let variant = self.variant_index(option, if text.is_some() { "Some" } else { "None" });
        let ty = self.types().adt(option, &[arguments]);
        args.push(self.add(
            ExprKind::Construct(variant, text.into_iter().enumerate().collect(), None),
            ty,
            span,
        ));
        let failure = if self.solver.program.options(self.owner).implied_derives.is_empty() {
            self.call_library("rt::assert_failed", args, span)
        } else {
            self.panic("assertion failed", message, span)
        };
        let (body, ty) = (self.unless(test, failure, span), self.types().tuple(&types));
        let subject = self.add(ExprKind::Construct(0, fields, None), ty, span);
        let pattern = self.add_pattern(PatternKind::Construct(0, patterns), ty, span);
        let whole = self.add(
            ExprKind::Match(subject, vec![Arm { pattern, guard: None, body, comments: &[] }]),
            Ty::UNIT,
            span,
        );
        self.add(ExprKind::Block(vec![Statement::Do(whole)], None), Ty::UNIT, span)
    }

    fn vector(&mut self, body: Node<'a>, want: Want, span: Span) -> ExprId {
        self.wanted(want);
        let item = want
            .ty()
            .and_then(|ty| self.solver.program.argument_of(self.solver.shallow(ty), Lang::Vec));
        if let Some(&[value, count]) = body.args_of(Sym::CoreRepeat) {
            let value = self.expr(value, Want::hinting(item));
            if let Some(item) = item {
                self.lean_towards(value, item);
            }
            let args = vec![value, self.expect(count, Ty::USIZE)];
            return self.call_library("rt::vec_repeat", args, span);
        }
        if body.args().is_empty() {
            return self.call_library("vec::Vec::new", Vec::new(), span);
        }
        let hint = item.map(|item| self.types().array(item, body.args().len()));
        let items = self.array(body.args(), Want::hinting(hint), span);
        self.call_library("rt::vec_of", vec![items], span)
    }

    fn matches(&mut self, subject: Node<'a>, written: Node<'a>, span: Span) -> ExprId {
        let (pattern, guard) = if let Expr::Pattern(pattern, guard) = Expr::of(written) {
            (pattern, guard)
        } else {
            (written, None)
        };
        let (subject, variables, mut binder) =
            (self.value(subject), self.declared.len(), Binder::default());
        let pattern = self.pattern(pattern, self.ty(subject), &mut binder);
        self.bring_into_scope(binder);
        let guard = guard.map(|guard| self.branch(|this| this.condition(guard)).0);
        self.end_variables(variables);
        let any = self.add_pattern(PatternKind::Any, self.ty(subject), span);
        let arms = [(pattern, guard, true), (any, None, false)].map(|(pattern, guard, value)| {
            let body = self.add(ExprKind::Literal(Literal::Bool(value)), Ty::BOOL, span);
            Arm { pattern, guard, body, comments: &[] }
        });
        self.add(ExprKind::Match(subject, arms.into()), Ty::BOOL, span)
    }
}
