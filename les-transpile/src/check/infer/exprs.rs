//! Expressions by their kind, and literals.

use les_core::internal::{Style, deep};
use les_core::{Diagnostic, Node, Span};

use super::{Checker, Want};
use crate::check::errors::lacking;
use crate::check::typed::{ExprId, ExprKind, Literal, Radix, Yields};
use crate::check::types::{Class, Kind, Ty, integer_literal};
use crate::lower::forms::{Access, Expr, UnaryOp};

/// The solver's steps that each expression earns.
const STEPS: u64 = 2_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn expr(&mut self, node: Node<'a>, want: Want) -> ExprId {
        self.solver.allow_steps(STEPS);
        if node.is_rich() && !node.is(self.statement) {
            self.keep_comments(node);
        }
        let id = deep(|| self.expr_by_kind(node, want));
        self.diverges |= self.ty(id) == Ty::NEVER;
        id
    }

    pub(super) fn value(&mut self, node: Node<'a>) -> ExprId {
        self.expr(node, Want::Any)
    }

    pub(super) fn expect(&mut self, node: Node<'a>, ty: Ty) -> ExprId {
        let id = self.expr(node, Want::Type(ty));
        self.coerce(id, ty);
        id
    }

    fn expr_by_kind(&mut self, node: Node<'a>, want: Want) -> ExprId {
        let span = node.span();
        self.solver.span = span;
        match Expr::of(node) {
            Expr::Name(_) | Expr::Path => self.path_expr(node),
            Expr::Literal(_) => self.literal(node, Sign::Plus, want, span),
            Expr::Unary(UnaryOp::Deref, operand) => self.dereference(operand, span),
            Expr::Unary(op, operand) => self.unary(op, operand, want, span),
            Expr::Binary(op, left, right) => self.binary(op, left, right, span),
            Expr::Assign(op, place, value) => self.assignment(op, place, value, span),
            Expr::PreStep(op, place) => self.step(op, Yields::New, place, span),
            Expr::PostStep(op, place) => self.step(op, Yields::Old, place, span),
            Expr::Reference(access, operand) => self.reference(access, operand, want, span),
            Expr::Cast(value, ty) => self.cast(value, ty, span),
            Expr::Range(start, end, last) => self.range(start, end, last, span),
            Expr::Member(base, name) => self.field(base, name, span),
            Expr::Index(base, index) => self.index(base, index, span),
            Expr::Call(callee, args) => self.call(callee, args, want, span),
            Expr::MethodCall { receiver, method, args } => {
                self.method_call(receiver, method, args, want, span)
            }
            Expr::Try(operand) => self.try_operator(operand, span),
            Expr::Tuple(items) => self.tuple(items, want, span),
            Expr::Array(items) => self.array(items, want, span),
            Expr::Repeat(item, length) => self.repeat(item, length, want, span),
            Expr::Construct(path, fields) => self.struct_literal(path, fields, want, span),
            Expr::Macro(call) => self.macro_call(call, want, span),
            Expr::Closure(closure) => self.closure(closure, node, want),
            Expr::Block(_) => self.block(node, want),
            Expr::KeywordBlock("unsafe" | "const", inner) | Expr::Value(inner) => {
                self.expr(inner, want)
            }
            Expr::Discard(inner) => {
                let inner = self.value(inner);
                self.discarded(inner)
            }
            Expr::If { test, then, otherwise } => self.choice(test, then, otherwise, want, span),
            Expr::Match(subject, arms) => self.match_expr(subject, arms, want, span),
            Expr::While { .. }
            | Expr::DoWhile { .. }
            | Expr::Loop(_)
            | Expr::For { .. }
            | Expr::ForIn { .. } => self.any_loop(node, None, want),
            Expr::Labeled(label, inner) => self.any_loop(inner, Some(label), want),
            Expr::Break { label, value } => self.break_expr(label, value, span),
            Expr::Continue(label) => self.continue_expr(label, span),
            Expr::Return(value) => self.return_expr(value, span),
            Expr::Let(_) => self.fail(
                Diagnostic::error(span, "this `let` is no part of a condition")
                    .with_help("it may stand behind `if` or `while`, and be joined with `&&`"),
            ),
            Expr::RawAddress(..) => self.fail(lacking(span, "a raw pointer")),
            Expr::Await(_) | Expr::KeywordBlock(..) => self.fail(lacking(span, "`async` code")),
            Expr::Raw(text) if self.solver.program.options(self.owner).is_translated => {
                self.foreign(text, None, span)
            }
            Expr::Raw(_) | Expr::Tokens(_) | Expr::Spaced(_) => {
                self.fail(lacking(span, "raw text as a value"))
            }
            Expr::Type(_) | Expr::Pattern(..) | Expr::Invalid => {
                self.fail(Diagnostic::error(span, "expected an expression"))
            }
        }
    }

    pub(super) fn literal(&mut self, node: Node<'a>, sign: Sign, want: Want, span: Span) -> ExprId {
        use les_core::Literal as Written;
        let spelt = node.spelling().map_or("", |spelling| spelling.text);
        if let Some((value, int)) = integer_literal(node) {
            let is_hex =
                ["0x", "0b"].iter().any(|it| spelt.trim_start_matches('-').starts_with(it));
            let radix = if is_hex { Radix::Hex } else { Radix::Decimal };
            let ty = int.map_or_else(|| self.number_type(Class::Integer, want), Ty::int);
            let value = if sign == Sign::Minus { -value } else { value };
            return self.add(ExprKind::Literal(Literal::Int(value, radix)), ty, span);
        }
        let (mut literal, ty) = match node.as_literal().unwrap_or(Written::Null) {
            Written::F32(value) => (Literal::Float(value.into(), value), Ty::F32),
            Written::F64(value) => {
                // Rounding twice could give another `f32` than rustc's.
                let digits =
                    if spelt.is_empty() { format!("{value:?}") } else { spelt.replace('_', "") };
                let is_suffixed = node.style().has(Style::SUFFIXED);
                let ty = if is_suffixed { Ty::F64 } else { self.number_type(Class::Float, want) };
                (Literal::Float(value, digits.parse().unwrap_or(value as f32)), ty)
            }
            Written::Custom { text, marker } if marker == "_f32" || marker == "_f64" => {
                let digits = text.replace('_', "");
                let value = Literal::Float(
                    digits.parse().unwrap_or(f64::NAN),
                    digits.parse().unwrap_or(f32::NAN),
                );
                (value, if marker == "_f32" { Ty::F32 } else { Ty::F64 })
            }
            _ if sign == Sign::Minus => {
                return self.fail(Diagnostic::error(span, "only a number can be negated"));
            }
            Written::Bool(value) => (Literal::Bool(value), Ty::BOOL),
            Written::Char(value) => (Literal::Char(value), Ty::CHAR),
            Written::Str(text) => (Literal::Str(text), Ty::STR_REF),
            Written::Bytes(bytes) => self.byte_string(bytes),
            Written::Custom { text, marker } if marker == "b" => self.byte_string(text.as_bytes()),
            Written::Void => return self.unit(span),
            Written::BigInt(_) => {
                return self.fail(Diagnostic::error(span, "this integer has more than 128 bits"));
            }
            _ => return self.fail(lacking(span, "this kind of literal")),
        };
        if let (Literal::Float(wide, single), Sign::Minus) = (literal, sign) {
            literal = Literal::Float(-wide, -single);
        }
        self.add(ExprKind::Literal(literal), ty, span)
    }

    fn byte_string(&mut self, bytes: &'a [u8]) -> (Literal<'a>, Ty) {
        let array = self.types().array(Ty::U8, bytes.len());
        (Literal::Bytes(bytes), self.types().reference(Access::Shared, array))
    }

    fn number_type(&mut self, class: Class, want: Want) -> Ty {
        match want.ty() {
            Some(ty) if self.solver.class_of(ty) == class => ty,
            _ => self.solver.fresh_of(class),
        }
    }

    pub(super) fn text(&mut self, text: &'a str, span: Span) -> ExprId {
        self.add(ExprKind::Literal(Literal::Str(text)), Ty::STR_REF, span)
    }

    fn reference(&mut self, access: Access, operand: Node<'a>, want: Want, span: Span) -> ExprId {
        let hint = if let Kind::Ref(_, to) = self.wanted(want) { Some(to) } else { None };
        let operand = self.expr(operand, Want::hinting(hint));
        let id = self.borrow(access, operand);
        self.body[id].span = span;
        id
    }

    fn cast(&mut self, value: Node<'a>, ty: Node<'a>, span: Span) -> ExprId {
        let target = self.written_type(ty);
        let mut inner = value;
        while let Expr::Unary(UnaryOp::Neg | UnaryOp::Not, operand) | Expr::Block(&[operand]) =
            Expr::of(inner)
        {
            inner = operand;
        }
        // A literal takes the type that it is cast to, if it can.
        let is_scalar = self.is_scalar(target);
        let want = match inner.as_literal() {
            Some(_) if target == Ty::CHAR => Want::Hint(Ty::U8),
            None if is_scalar => Want::Any,
            _ => Want::Hint(target),
        };
        let id = self.expr(value, want);
        self.give_foreign_a_type(id, target);
        if is_scalar || self.solver.is_open(target) {
            return self.add(ExprKind::Cast(id), target, span);
        }
        if !self.try_coerce(id, target) {
            return self.bad_cast(self.ty(id), target, span);
        }
        id
    }

    pub(super) fn bad_cast(&mut self, from: Ty, to: Ty, span: Span) -> ExprId {
        if self.is_wrong(from) || self.is_wrong(to) {
            return self.wrong(span);
        }
        let help = match (self.solver.kind(from), to) {
            (Kind::Ref(..), _) => "take the value out of the reference with `*` first",
            (_, Ty::CHAR) => "only a `u8` can: use `char::from_u32`",
            (_, Ty::BOOL) => "compare it with zero",
            _ => "`as` is for numbers, `bool`, `char` and enums without data",
        };
        let message = format!("`{}` cannot be cast to `{}`", self.show(from), self.show(to));
        self.fail(Diagnostic::error(span, message).with_help(help))
    }
}

pub(super) fn is_literal(node: Node<'_>) -> bool {
    node.as_literal().is_some() || integer_literal(node).is_some()
}
