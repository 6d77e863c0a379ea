//! Loops, labelled blocks, `break` and `continue`.

use les_core::internal::Sym;
use les_core::{Node, Span};

use super::{Checker, Want, text};
use crate::check::subset::errors;
use crate::check::subset::infer::Class;
use crate::check::subset::op::Op;
use crate::check::subset::typed::{Expr, Kind, Loop, Range, Repeat, Statement};
use crate::check::subset::types::{Ty, USIZE};
use crate::lower::forms::{self, Access, Pattern, RangeEnd};

/// A loop or a labelled block around the code at hand.
pub(super) struct Enclosing<'a> {
    id: usize,
    label: Option<&'a str>,
    is_loop: bool,
    result: Ty<'a>,
    is_broken: bool,
}

/// A loop, apart from its body.
struct Header<'a> {
    repeat: Repeat<'a>,
    /// What comes before the loop, and before each round.
    before: Vec<Statement<'a>>,
    each: Vec<Statement<'a>>,
}

impl<'a> Header<'a> {
    fn of(repeat: Repeat<'a>) -> Self {
        Header { repeat, before: Vec::new(), each: Vec::new() }
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn any_loop(
        &mut self,
        node: Node<'a>,
        label: Option<&'a str>,
        want: Want<'a>,
    ) -> Expr<'a> {
        let gives_value = matches!(node.head(), Sym::CoreLoop | Sym::Braces);
        let result = if gives_value {
            self.result_type(want).unwrap_or_else(|| self.fresh())
        } else {
            Ty::Unit
        };
        let (id, is_loop, span) = (self.file.loops, node.head() != Sym::Braces, node.span());
        self.file.loops += 1;
        let enclosing = Enclosing { id, label, is_loop, result, is_broken: false };
        let ((mut header, mut body), diverges) =
            self.branch(|this| this.scoped(|this| this.loop_parts(node, enclosing, want)));
        let is_broken = self.frame.loops.pop().is_some_and(|it| it.is_broken);
        let ty = match header.repeat {
            Repeat::While { test: None, .. } if !is_broken => Ty::Never,
            Repeat::Once if diverges && !is_broken => Ty::Never,
            _ if matches!(want, Want::Effect) => Ty::Unit,
            _ => result,
        };
        if let Kind::Block(statements) = body.kind {
            header.each.extend(statements);
            body.kind = Kind::Block(self.cx.pool.many(&header.each));
        }
        let whole = self.cx.pool.one(Loop { id, label, repeat: header.repeat, body });
        let whole = Expr { kind: Kind::Loop(whole), ty, span };
        if header.before.is_empty() {
            return whole;
        }
        header.before.push(Statement::Do(whole));
        Expr { kind: Kind::Block(self.cx.pool.many(&header.before)), ty, span }
    }

    /// Pushes `enclosing` once what stands before the loop is checked.
    fn loop_parts(
        &mut self,
        node: Node<'a>,
        enclosing: Enclosing<'a>,
        want: Want<'a>,
    ) -> (Header<'a>, Expr<'a>) {
        let (init, test, step, body) = match forms::Expr::of(node) {
            forms::Expr::Loop(body) => (&[][..], None, &[][..], body),
            forms::Expr::While { test, body } => (&[][..], Some(test), &[][..], body),
            forms::Expr::For { init, test, step, body } => (init, test, step, body),
            forms::Expr::DoWhile { body, test } => {
                self.frame.loops.push(enclosing);
                let body = self.expr(body, Want::Effect);
                return (Header::of(Repeat::DoWhile(self.expect(test, Ty::Bool))), body);
            }
            forms::Expr::ForIn { pattern, sequence, body } => {
                let header = self.for_in(pattern, sequence);
                self.frame.loops.push(enclosing);
                return (header, self.expr(body, Want::Effect));
            }
            _ => {
                let result = enclosing.result;
                self.frame.loops.push(enclosing);
                let body = match want {
                    Want::Effect => self.expr(node, want),
                    _ => self.expect(node, result),
                };
                return (Header::of(Repeat::Once), body);
            }
        };
        let init = self.clause(init);
        self.frame.loops.push(enclosing);
        let test = test.map(|test| self.expect(test, Ty::Bool));
        let (body, _) = self.branch(|this| this.expr(body, Want::Effect));
        let (step, _) = self.branch(|this| this.clause(step));
        (Header::of(Repeat::While { init, test, step }), body)
    }

    fn clause(&mut self, nodes: &[Node<'a>]) -> &'a [Statement<'a>] {
        let mut statements = Vec::new();
        self.statements(nodes, Want::Effect, &mut statements);
        self.cx.pool.many(&statements)
    }

    /// `for pattern in sequence`, over a range, an array or a slice.
    fn for_in(&mut self, mut pattern: Node<'a>, mut sequence: Node<'a>) -> Header<'a> {
        let span = sequence.span();
        let mut strip = |name: &str| match forms::Expr::of(sequence) {
            forms::Expr::MethodCall { receiver, method, args: [] } if text(method) == name => {
                sequence = receiver;
                true
            }
            _ => false,
        };
        let (is_reversed, is_numbered) = (strip("rev"), strip("enumerate"));
        let by_method = [("iter", Access::Shared), ("iter_mut", Access::Mutable)]
            .into_iter()
            .find_map(|(name, access)| strip(name).then_some(access));
        let mut header = Header::of(Repeat::Once);
        if let forms::Expr::Range(Some(from), end, Some(to)) = forms::Expr::of(sequence)
            && !is_numbered
            && by_method.is_none()
        {
            let ty = self.cx.table.fresh(Class::Integer);
            let bounds = [self.expect(from, ty), self.expect(to, ty)];
            let counter = self.counter(pattern, ty, &mut header);
            header.repeat = Repeat::Range(Range { counter, bounds, end, is_reversed });
            return header;
        }

        let whole = self.value(sequence);
        let (access, inner) = match (by_method, self.type_of(whole)) {
            (None, Ty::Ref(access, _) | Ty::Slice(access, _)) => {
                (Some(access), self.referent(whole))
            }
            _ => (by_method, self.referent(whole)),
        };
        let (item, source) = match (self.type_of(inner), access) {
            (Ty::Array(&item, _), Some(access)) => (item, self.borrow(access, inner, span)),
            (Ty::Array(&item, _) | Ty::Slice(_, &item), _) => (item, inner),
            (Ty::Error, _) => (Ty::Error, inner),
            _ => (
                Ty::Error,
                self.cx.refuse(span, "a loop over anything but a range, an array or a slice"),
            ),
        };
        let (alias, items) = self.alias("items", source);
        header.before.push(alias);
        let mut index_pattern = Sym::Underscore.at(span);
        match Pattern::of(pattern) {
            Pattern::Tuple(&[index, item]) if is_numbered => {
                (index_pattern, pattern) = (index, item)
            }
            _ if is_numbered => _ = self.cx.refuse(pattern, "a tuple"),
            _ => {}
        }
        let counter = self.counter(index_pattern, USIZE, &mut header);
        let items = self.referent(items);
        let mut value = self.op(Op::Index, &[items, self.local(counter, span)], item, span);
        if let Some(access) = access {
            value = self.borrow(access, value, span);
        }
        self.bind(pattern, value, value.ty, pattern.span(), &mut header.each);
        let zero = Expr::leaf(Op::int(0), USIZE, span);
        let bounds = [zero, self.op(Op::Len, &[items], USIZE, span)];
        header.repeat =
            Repeat::Range(Range { counter, bounds, end: RangeEnd::Excluded, is_reversed });
        header
    }

    fn counter(&mut self, pattern: Node<'a>, ty: Ty<'a>, header: &mut Header<'a>) -> usize {
        if let Pattern::Name(name) = Pattern::of(pattern) {
            return self.declare_local(name, ty);
        }
        let counter = self.cx.add_local("i", ty);
        let span = pattern.span();
        self.bind(pattern, self.local(counter, span), ty, span, &mut header.each);
        counter
    }

    fn enclosing(&mut self, label: Option<Node<'a>>) -> Option<&mut Enclosing<'a>> {
        self.frame.loops.iter_mut().rev().find(|it| match label {
            Some(label) => it.label == Some(text(label)),
            None => it.is_loop,
        })
    }

    pub(super) fn break_expr(
        &mut self,
        label: Option<Node<'a>>,
        value: Option<Node<'a>>,
        span: Span,
    ) -> Expr<'a> {
        let Some(target) = self.enclosing(label) else {
            return self.cx.fail(errors::stray_jump(span));
        };
        target.is_broken = true;
        let (id, result) = (target.id, target.result);
        let value = match value {
            Some(value) => self.expect(value, result),
            None => self.coerce(Expr::unit(span), result),
        };
        Expr { kind: Kind::Break(id, self.cx.pool.one(value)), ty: Ty::Never, span }
    }

    pub(super) fn continue_expr(&mut self, label: Option<Node<'a>>, span: Span) -> Expr<'a> {
        match self.enclosing(label).filter(|target| target.is_loop) {
            Some(target) => Expr { kind: Kind::Continue(target.id), ty: Ty::Never, span },
            None => self.cx.fail(errors::stray_jump(span)),
        }
    }
}
