//! Fields, items and references, and what may be changed through them.

use les_core::{Node, Span};

use super::{Checker, Want, text};
use crate::check::subset::errors;
use crate::check::subset::op::Op;
use crate::check::subset::program::Changes;
use crate::check::subset::typed::{Expr, Kind, Statement};
use crate::check::subset::types::{Ty, USIZE};
use crate::lower::forms::{self, Access, BinaryOp, Field, RangeEnd, UnaryOp};

impl<'a> Checker<'a, '_> {
    pub(super) fn dereference(&mut self, reference: Expr<'a>) -> Expr<'a> {
        match (self.type_of(reference), reference.kind) {
            (Ty::Ref(..), Kind::Op(Op::Borrow(Access::Mutable), &[place])) => place,
            (Ty::Ref(_, &to), _) => self.op(Op::Deref, &[reference], to, reference.span),
            (Ty::Error, _) => reference,
            (ty, _) => {
                self.cx.fail(errors::no_operator(reference.span, "*", &self.cx.describe(ty)))
            }
        }
    }

    /// What `expr` leads to, through any number of references.
    #[inline]
    pub(super) fn referent(&mut self, mut expr: Expr<'a>) -> Expr<'a> {
        while let Ty::Ref(..) = self.type_of(expr) {
            expr = self.dereference(expr);
        }
        expr
    }

    pub(super) fn borrow(&mut self, access: Access, place: Expr<'a>, span: Span) -> Expr<'a> {
        if access == Access::Mutable {
            self.note_change(place, Changes::ThroughReference);
        }
        match place.kind {
            Kind::Op(Op::Deref, &[reference]) if matches!(self.type_of(reference), Ty::Ref(have, _) if have == access) => {
                reference
            }
            _ => self.op(
                Op::Borrow(access),
                &[place],
                Ty::Ref(access, self.cx.pool.one(place.ty)),
                span,
            ),
        }
    }

    /// `&e` and `&mut(e)`
    pub(super) fn reference(
        &mut self,
        access: Access,
        node: Node<'a>,
        want: Want<'a>,
        span: Span,
    ) -> Expr<'a> {
        let wanted = if let Want::Type(ty) = want { self.cx.table.shallow(ty) } else { Ty::Unit };
        let place = match (forms::Expr::of(node), wanted) {
            (forms::Expr::Index(base, index), _) if is_range(index) => {
                return self.index(base, index, access, span);
            }
            (forms::Expr::Unary(UnaryOp::Deref, inner), _) => {
                let inner = self.value(inner);
                match self.type_of(inner) {
                    Ty::Slice(..) | Ty::Str => {
                        return self.as_slice(inner, access).unwrap_or(inner);
                    }
                    _ => self.dereference(inner),
                }
            }
            (forms::Expr::Array(_) | forms::Expr::Repeat(..), Ty::Slice(..)) => {
                self.expr(node, want)
            }
            _ => self.value(node),
        };
        self.borrow(access, place, span)
    }

    pub(super) fn assigned_place(&mut self, node: Node<'a>) -> Expr<'a> {
        let place = self.value(node);
        let mut root = place;
        while let Kind::Op(Op::Field(_) | Op::Index, &[base, ..]) = root.kind
            && !matches!(self.type_of(base), Ty::Slice(..))
        {
            root = base;
        }
        if root.ty != Ty::Error && !matches!(root.op(), Some(Op::Local(_) | Op::Deref | Op::Index))
        {
            return self.cx.fail(errors::not_a_place(node.span()));
        }
        self.note_change(place, Changes::ByAssignment);
        place
    }

    fn note_change(&mut self, place: Expr<'a>, changes: Changes) {
        let (mut part, mut is_indirect) = (place, false);
        while let Kind::Op(Op::Field(_) | Op::Index | Op::Deref, &[base, ..]) = part.kind {
            match self.type_of(base) {
                Ty::Ref(Access::Shared, _) | Ty::Slice(Access::Shared, _) => {
                    self.cx.fail(errors::behind_shared(place.span));
                    return;
                }
                Ty::Ref(..) | Ty::Slice(..) => is_indirect = true,
                _ => {}
            }
            part = base;
        }
        if is_indirect {
            self.frame.has_effects = true;
        } else if let Some(Op::Local(id)) = part.op() {
            let local = &mut self.cx.locals[id];
            local.changes = local.changes.max(changes);
            if self.frame.rigid.contains(&id) {
                let error = errors::immutable(place.span, local.name);
                self.cx.fail(error);
            }
        }
    }

    pub(super) fn member(&mut self, base: Node<'a>, name: Node<'a>, span: Span) -> Expr<'a> {
        let base = self.operand(base);
        match self.field(base.ty, name) {
            Some((index, ty)) => self.op(Op::Field(index), &[base], ty, span),
            None => Expr::error(span),
        }
    }

    /// The index and the type of a field. `None` after an error.
    pub(super) fn field(&mut self, owner: Ty<'a>, name: Node<'a>) -> Option<(usize, Ty<'a>)> {
        match self.cx.table.shallow(owner) {
            Ty::Error => return None,
            Ty::Struct(id) => {
                self.define_fields(id);
                let owner = &self.cx.program.structs[id];
                if let Some(&index) = owner.field_indices.get(text(name)) {
                    return Some((index, owner.fields[index].ty));
                }
            }
            _ => {}
        }
        let shown = name.as_integer().map_or(text(name).to_owned(), |number| number.to_string());
        self.cx.fail(errors::no_member(name.span(), &self.cx.describe(owner), "field", &shown));
        None
    }

    pub(super) fn construct(
        &mut self,
        path: Node<'a>,
        fields: &[Node<'a>],
        span: Span,
    ) -> Expr<'a> {
        let ty = self.ty(path);
        let Ty::Struct(id) = ty else {
            return if ty == Ty::Error { Expr::error(span) } else { self.cx.refuse(path, "this") };
        };
        self.define_fields(id);
        let declared = self.cx.program.structs[id].fields.clone();
        let (mut given, mut values) = (Vec::new(), Vec::new());
        let mut is_given = vec![false; declared.len()];
        for &node in fields {
            self.frame.comments.extend(node.comments());
            match Field::of(node) {
                Some(Field::Named(name, value)) => {
                    let Some((index, ty)) = self.field(ty, name) else { return Expr::error(span) };
                    if std::mem::replace(&mut is_given[index], true) {
                        return self.cx.fail(errors::twice(name.span(), text(name)));
                    }
                    given.push(index);
                    values.push(self.expect(value, ty));
                }
                Some(Field::Rest(Some(base))) if !base.is_call() => {
                    let base = self.expect(base, ty);
                    for (index, field) in declared.iter().enumerate() {
                        if !std::mem::replace(&mut is_given[index], true) {
                            given.push(index);
                            values.push(self.op(Op::Field(index), &[base], field.ty, base.span));
                        }
                    }
                }
                _ => return self.cx.refuse(node, "`..` before anything but a name"),
            }
        }
        match is_given.iter().position(|&is_given| !is_given) {
            Some(index) => self.cx.fail(errors::missing_field(span, declared[index].name)),
            None => self.op(Op::Construct(self.cx.pool.many(&given)), &values, ty, span),
        }
    }

    /// `base[index]`. With a range, that is a slice with `access`.
    pub(super) fn index(
        &mut self,
        base: Node<'a>,
        index: Node<'a>,
        access: Access,
        span: Span,
    ) -> Expr<'a> {
        let base = self.operand(base);
        let item = match self.type_of(base) {
            Ty::Array(&item, _) | Ty::Slice(_, &item) => item,
            Ty::Error => return base,
            ty => return self.cx.fail(errors::no_operator(span, "[]", &self.cx.describe(ty))),
        };
        let forms::Expr::Range(from, end, to) = forms::Expr::of(index) else {
            let index = self.expect(index, USIZE);
            return self.op(Op::Index, &[base, index], item, span);
        };
        let whole = self.as_slice(base, access).unwrap_or(base);
        let number = |value: u8| Expr::leaf(Op::int(value), USIZE, span);
        let start = from.map_or(number(0), |from| self.expect(from, USIZE));
        match (from, to.map(|to| self.expect(to, USIZE))) {
            (None, None) => whole,
            (_, Some(mut stop)) => {
                if end == RangeEnd::Included {
                    stop = self.op(Op::Binary(BinaryOp::Add), &[stop, number(1)], USIZE, span);
                }
                self.op(Op::Subslice, &[whole, start, stop], whole.ty, span)
            }
            (_, None) => {
                let (alias, whole) = self.alias("items", whole);
                let length = self.op(Op::Len, &[whole], USIZE, span);
                let part = self.op(Op::Subslice, &[whole, start, length], whole.ty, span);
                Expr { kind: Kind::Block(self.cx.pool.many(&[alias, Statement::Do(part)])), ..part }
            }
        }
    }

    /// A statement that evaluates `value` once, and an expression that gives the result.
    pub(super) fn alias(&mut self, name: &'a str, value: Expr<'a>) -> (Statement<'a>, Expr<'a>) {
        let id = self.cx.add_local(name, value.ty);
        (Statement::Alias(id, value), self.local(id, value.span))
    }
}

fn is_range(node: Node<'_>) -> bool {
    matches!(forms::Expr::of(node), forms::Expr::Range(..))
}
