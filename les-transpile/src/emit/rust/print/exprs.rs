//! Expressions: operators, calls, macros and closures.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::Printer;
use super::comments::Docs;
use super::lists::List;
use super::names::{is_reserved, names_a_module};
use super::parens::{Context, Next, Precedence, Starts};
use super::patterns::Alternatives;
use super::places::TypeSlot;
use super::types::Generics;
use crate::emit::Setting;
use crate::emit::rust::errors;
use crate::lower::forms::{
    Access, BinaryOp, Binding, Closure, Expr, Field, Item, RangeEnd, UnaryOp,
};

impl Printer<'_> {
    #[inline]
    pub(super) fn expr(&mut self, node: Node<'_>, at: Context) {
        match node.as_id() {
            Some(name) if !node.is_rich() && !self.in_foreign_macro && name.sym() == Sym::Other => {
                self.identifier(node, name)
            }
            _ => self.flat_or_broken(at.tail(), |this| this.expr_here(node, at)),
        }
    }

    /// An item of a list.
    pub(super) fn argument(&mut self, node: Node<'_>, tail: usize) {
        self.expr(node, Context::free(tail));
    }

    /// Writes `node` with the attributes and parentheses that it needs, and starts no trial.
    #[inline]
    pub(super) fn expr_here(&mut self, node: Node<'_>, mut at: Context) {
        let expr = Expr::of(node);
        if node.is_rich() && node.real_attrs().next().is_some() {
            // An attribute takes only the first operand of what follows it.
            self.inline_attributes(node);
            if matches!(expr, Expr::Range(..)) {
                return self.parenthesized(node, at.tail());
            }
            at = at.right(Precedence::Prefix);
        }
        if at.needs_parens(expr) || self.keeps_parens(node, expr, at) {
            self.parenthesized(node, at.tail());
        } else {
            self.expr_form(node, expr, at);
        }
    }

    #[inline]
    fn keeps_parens(&self, node: Node<'_>, expr: Expr<'_>, at: Context) -> bool {
        match expr {
            // LES itself needs the parentheses around these.
            Expr::Let(_) | Expr::Labeled(..) => false,
            _ if self.in_foreign_macro => node.in_parens(),
            Expr::Raw(_) => node.in_parens(),
            Expr::Binary(..) => {
                self.setting != Setting::File
                    && at.is_among_bits()
                    && node.in_parens()
                    && mixes_with_bits(node)
            }
            _ => false,
        }
    }

    pub(super) fn parenthesized(&mut self, node: Node<'_>, tail: usize) {
        self.out.token("(", node.span());
        self.expr(node.bare(), Context::free(tail + 1));
        self.close(")", node);
    }

    #[inline]
    fn expr_form(&mut self, node: Node<'_>, expr: Expr<'_>, at: Context) {
        match expr {
            Expr::Binary(op, left, right) if self.out.in_trial() => {
                self.expr(left, at.left_of(op));
                self.inline_comments(left, false);
                self.out.push_char(' ');
                self.operator(op.text(), node);
                self.out.push_char(' ');
                self.comments_before_operand(right);
                self.expr(right, at.right_of(op));
            }
            Expr::Literal(value) => self.literal(node, value),
            _ => self.other_expr(node, expr, at),
        }
    }

    fn other_expr(&mut self, node: Node<'_>, expr: Expr<'_>, at: Context) {
        match expr {
            Expr::Type(_) | Expr::Spaced(_) | Expr::Name(_) if self.only_a_macro_takes(expr) => {
                self.out.report(errors::inexpressible(node, "a value"))
            }
            Expr::Name(name) => self.identifier(node, name),
            Expr::Path => self.path(node, Generics::Turbofish),
            Expr::Binary(op, ..) => self.broken_operators(node, op, at),
            Expr::Unary(UnaryOp::Neg, operand) => self.prefixed("-", node, operand, at),
            Expr::Unary(UnaryOp::Not, operand) => self.prefixed("!", node, operand, at),
            Expr::Unary(UnaryOp::Deref, operand) => self.prefixed("*", node, operand, at),
            Expr::Reference(Access::Shared, operand) => self.prefixed("&", node, operand, at),
            Expr::Reference(Access::Mutable, operand) => self.prefixed("&mut ", node, operand, at),
            Expr::RawAddress(Access::Shared, operand) => {
                self.prefixed("&raw const ", node, operand, at)
            }
            Expr::RawAddress(Access::Mutable, operand) => {
                self.prefixed("&raw mut ", node, operand, at)
            }
            Expr::Assign(op, place, value) => {
                self.expr(place, at.left(Precedence::Or, Next::Other));
                self.out.push_char(' ');
                self.operator(op.map_or("", BinaryOp::text), node);
                self.out.push_char('=');
                self.right_side(value, at.right(Precedence::Assign));
            }
            Expr::Cast(value, ty) => {
                self.expr(value, at.left(Precedence::Cast, Next::Other));
                self.operator(" as ", node);
                self.single_type(ty, at.tail());
            }
            Expr::Range(start, kind, end) => {
                if let Some(start) = start {
                    self.expr(start, at.left(Precedence::Or, Next::Other));
                }
                self.operator(if kind == RangeEnd::Included { "..=" } else { ".." }, node);
                if let Some(end) = end {
                    self.range_end(end, at);
                }
            }
            Expr::Member(..) | Expr::MethodCall { .. } | Expr::Try(_) | Expr::Await(_) => {
                self.chain(node, at)
            }
            Expr::Index(base, index) => {
                self.expr(base, at.left(Precedence::Postfix, Next::Other));
                self.out.token("[", node.span());
                self.expr(index, Context::free(at.tail() + 1));
                self.close("]", node);
            }
            Expr::Call(callee, args) => {
                match callee.head() {
                    Sym::Dot => self.parenthesized(callee, 1),
                    _ => self.expr(callee, at.left(Precedence::Postfix, Next::Other)),
                }
                self.list(node, args, List::ARGUMENTS, at.tail(), Self::argument);
            }
            Expr::Tuple(items) => self.list(node, items, List::TUPLE, at.tail(), Self::argument),
            Expr::Array(items) => self.list(node, items, List::ARRAY, at.tail(), Self::argument),
            Expr::Repeat(item, length) => self.repeat(node, length, |this| this.argument(item, 1)),
            Expr::Construct(path, _) if names_a_module(path.sym()) => {
                self.out.report(errors::inexpressible(path, "a struct's name"))
            }
            Expr::Construct(path, fields) => {
                self.path(path, Generics::Turbofish);
                self.out.push_char(' ');
                self.check_fields(fields);
                self.list(node, fields, List::FIELDS, at.tail(), Self::field_value);
            }
            Expr::Macro(call) => self.macro_call(node, call, at.tail()),
            Expr::Closure(closure) => self.closure(node, closure, at),
            Expr::Type(ty) => self.type_at(TypeSlot::Any, ty, at.tail()),
            Expr::Pattern(pattern, guard) => self.guarded(pattern, guard, at.tail()),
            Expr::Spaced(parts) => self.separated(parts, " ", |this, part| match Item::of(part) {
                Some(Item::Function(function)) if function.body.is_none() => {
                    this.bare_signature(part, function)
                }
                _ => this.argument(part, at.tail()),
            }),
            Expr::Tokens(pieces) => self.tokens(pieces),
            Expr::Raw(text) => self.raw(node, text),
            Expr::Discard(inner) | Expr::Value(inner) => self.expr(inner, at),
            Expr::Invalid if Item::of(node).is_some() => {
                self.out.report(errors::declaration_as_value(node))
            }
            _ => self.control(node, expr, at),
        }
    }

    /// Whether `expr` is no value, and stands outside the arguments of a macro.
    fn only_a_macro_takes(&self, expr: Expr<'_>) -> bool {
        let is_value =
            matches!(expr, Expr::Name(name) if !matches!(name.sym(), Sym::Crate | Sym::Super));
        !is_value && !self.in_foreign_macro && self.setting == Setting::File
    }

    fn prefixed(&mut self, operator: &str, node: Node<'_>, operand: Node<'_>, at: Context) {
        self.operator(operator, node);
        self.expr(operand, at.right(Precedence::Prefix));
    }

    fn range_end(&mut self, end: Node<'_>, at: Context) {
        if let Expr::Range(None, ..) = Expr::of(end) {
            self.out.push_char(' ');
        }
        self.expr(end, at.right(Precedence::Or).starting(Starts::RangeEnd));
    }

    /// `[item; length]`
    pub(super) fn repeat(
        &mut self,
        node: Node<'_>,
        length: Node<'_>,
        item: impl FnOnce(&mut Self),
    ) {
        self.out.token("[", node.span());
        item(self);
        self.out.push("; ");
        self.argument(length, 1);
        self.close("]", node);
    }

    pub(super) fn raw(&mut self, node: Node<'_>, text: &str) {
        self.out.mark(node.span());
        self.out.push_lines(text);
    }

    /// What follows `=`: on this line if it fits, else whole on the next, else broken from here.
    pub(super) fn right_side(&mut self, value: Node<'_>, at: Context) {
        let on_this_line = |this: &mut Self| {
            this.out.push_char(' ');
            this.expr(value, at);
        };
        if self.out.in_trial() {
            return on_this_line(self);
        }
        if self.fits(at.tail(), on_this_line) {
            return;
        }
        let start = self.out.checkpoint();
        self.out.indent();
        self.out.newline();
        self.out.dedent();
        if !self.fits(at.tail(), |this| this.expr(value, at)) {
            self.out.rewind(start);
            self.out.push_char(' ');
            deep(|| self.expr_here(value, at));
        }
    }

    /// A run of one operator, with each operand on a line of its own.
    fn broken_operators(&mut self, node: Node<'_>, op: BinaryOp, at: Context) {
        let (mut run, mut first) = (vec![node], node.args()[0]);
        while first.head() == node.head() && first.args().len() == 2 && !op.compares() {
            if first.real_attrs().next().is_some() || self.in_foreign_macro && first.in_parens() {
                break;
            }
            run.push(first);
            first = first.args()[0];
        }
        self.expr(first, at.left_of(op));
        self.out.indent();
        for &operation in run.iter().rev() {
            self.trailing_comments(operation.args()[0]);
            self.out.newline();
            self.leading_comments(operation.args()[1], Docs::Demote);
            self.operator(op.text(), operation);
            self.out.push_char(' ');
            let whole = if operation.is(node) { at } else { at.left_of(op) };
            self.expr(operation.args()[1], whole.right_of(op));
        }
        self.out.dedent();
    }

    /// Reports the fields of a struct literal or pattern that cannot stand as or where they do.
    pub(super) fn check_fields(&mut self, fields: &[Node<'_>]) {
        for (index, &field) in fields.iter().enumerate() {
            self.out.report(match Field::of(field) {
                Some(Field::Rest(_)) if index + 1 < fields.len() => errors::only_last(field),
                Some(Field::Rest(Some(_))) if field.real_attrs().next().is_some() => {
                    errors::inexpressible(field, "a field")
                }
                Some(Field::Named(name, _)) if is_reserved(name.sym().as_str()) => {
                    errors::reserved_name(name, name.sym().as_str())
                }
                _ => continue,
            });
        }
    }

    fn field_value(&mut self, node: Node<'_>, tail: usize) {
        self.inline_attributes(node);
        match Field::of(node) {
            Some(Field::Named(name, value)) => {
                if name.as_id().is_none() || name != value || value.in_parens() {
                    self.member_name(name);
                    self.out.push(": ");
                }
                self.argument(if name == value { value.bare() } else { value }, tail);
            }
            Some(Field::Rest(_)) => self.argument(node.bare(), tail),
            None => self.out.report(errors::inexpressible(node, "a field")),
        }
    }

    fn closure(&mut self, node: Node<'_>, closure: Closure<'_>, at: Context) {
        for &word in closure.modifiers {
            self.out.token(word.sym().as_str(), word.span());
            self.out.push_char(' ');
        }
        self.out.token("|", node.span());
        self.separated(closure.params, ", ", |this, param| {
            let Some(Binding { pattern, ty, .. }) = Binding::of(param) else { return };
            this.inline_attributes(param);
            this.typed_pattern(pattern, ty, 1);
        });
        self.out.push("| ");
        if let Some(result) = closure.result {
            self.out.push("-> ");
            self.ty(result, 2);
            self.out.push_char(' ');
        }
        self.expr(closure.body, at.right(Precedence::Assign).starting(Starts::Nothing));
    }

    /// `pattern` or `pattern: T`
    pub(super) fn typed_pattern(&mut self, pattern: Node<'_>, ty: Option<Node<'_>>, tail: usize) {
        self.pattern(pattern, Alternatives::NeedParens, tail);
        if let Some(ty) = ty {
            self.out.push(": ");
            self.ty(ty, tail);
        }
    }
}

fn mixes_with_bits(operation: Node<'_>) -> bool {
    BinaryOp::of(operation.head()).is_some_and(|op| Precedence::of(op) > Precedence::BitOr)
}
