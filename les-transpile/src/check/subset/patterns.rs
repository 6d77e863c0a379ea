//! Patterns that declare variables, and `match`.

use les_core::internal::{Sym, deep};
use les_core::{Comment, Node, Placement, Span};

use super::{Checker, Meaning, Want, text};
use crate::check::subset::op::Op;
use crate::check::subset::typed::{Alternative, Arm, Expr, Kind, Statement};
use crate::check::subset::types::{Ty, USIZE};
use crate::lower::forms::{self, Access, Binding, Field, Pattern};

impl<'a> Checker<'a, '_> {
    pub(super) fn declare_local(&mut self, name: Node<'a>, ty: Ty<'a>) -> usize {
        let id = self.cx.add_local(text(name), ty);
        self.file.values.declare(text(name), Meaning::Local(id));
        self.op(Op::Local(id), &[], ty, name.span());
        id
    }

    pub(super) fn bind_parameter(
        &mut self,
        id: usize,
        param: Binding<'a>,
        out: &mut Vec<Statement<'a>>,
    ) {
        let (local, span) = (self.cx.locals[id], param.pattern.span());
        match (Pattern::of(param.pattern), param.ty) {
            (Pattern::Name(_) | Pattern::Mutable(_), _) | (_, None) => {
                self.file.values.declare(local.name, Meaning::Local(id));
            }
            _ => self.bind(param.pattern, self.local(id, span), local.ty, span, out),
        }
    }

    /// Declares the variables of a pattern that every `value` of the type `ty` matches.
    pub(super) fn bind(
        &mut self,
        pattern: Node<'a>,
        value: Expr<'a>,
        ty: Ty<'a>,
        span: Span,
        out: &mut Vec<Statement<'a>>,
    ) {
        let mut parts = Vec::new();
        match (Pattern::of(pattern), self.cx.table.shallow(ty)) {
            (Pattern::Wildcard, _) => out.push(Statement::Do(value)),
            (Pattern::Name(name) | Pattern::Mutable(name), _) => {
                out.push(Statement::Let(self.declare_local(name, ty), Some(value), span));
            }
            (Pattern::Reference { to, .. }, _) => {
                let referent = match value.kind {
                    Kind::Op(Op::Borrow(_), &[place]) => place,
                    _ => self.dereference(value),
                };
                parts.push((to, referent));
            }
            (Pattern::Struct(path, fields), Ty::Struct(_)) => {
                let written = self.ty(path);
                let value = self.coerce(value, written);
                let (alias, whole) = self.alias("whole", value);
                out.push(alias);
                for &node in fields {
                    if let Some(Field::Named(name, part)) = Field::of(node)
                        && let Some((index, ty)) = self.field(ty, name)
                    {
                        parts.push((part, self.op(Op::Field(index), &[whole], ty, span)));
                    }
                }
            }
            (Pattern::Slice(items), Ty::Array(&item, length)) if items.len() == length as usize => {
                let (alias, whole) = self.alias("whole", value);
                out.push(alias);
                for (index, &part) in items.iter().enumerate() {
                    let index = Expr::leaf(Op::int(index as u64), USIZE, span);
                    parts.push((part, self.op(Op::Index, &[whole, index], item, span)));
                }
            }
            (_, Ty::Error) => self.bind_to_errors(pattern),
            _ => self.refuse_pattern(pattern),
        }
        for (pattern, part) in parts {
            deep(|| self.bind(pattern, part, part.ty, span, out));
        }
    }

    fn refuse_pattern(&mut self, pattern: Node<'a>) {
        self.cx
            .refuse(pattern, if pattern.head() == Sym::Tuple { "a tuple" } else { "this pattern" });
        self.bind_to_errors(pattern);
    }

    /// Declares the names in a pattern that is beyond us, so that their uses cause no more errors.
    fn bind_to_errors(&mut self, pattern: Node<'a>) {
        Pattern::each_binding(pattern, &mut |binding| {
            if let Pattern::Name(name) | Pattern::Mutable(name) | Pattern::ByReference(_, name) =
                binding
            {
                self.declare_local(name, Ty::Error);
            }
        });
    }

    pub(super) fn match_expr(
        &mut self,
        subject: Node<'a>,
        nodes: &[Node<'a>],
        want: Want<'a>,
        span: Span,
    ) -> Expr<'a> {
        let written = self.value(subject);
        let (subject, result) = (self.referent(written), self.result_type(want));
        let (mut arms, mut all_diverge) = (Vec::new(), true);
        for &node in nodes {
            self.reject_conditions(node);
            let Some(arm) = forms::Arm::of(node) else {
                self.frame.comments.extend(node.comments());
                continue;
            };
            let (mut arm, diverges) =
                self.scoped(|this| this.arm(arm, written.ty, subject.ty, result));
            if !node.comments().is_empty() {
                let above = |it: &Comment<'a>| it.with_placement(Placement::Above).with_gap(false);
                let mut all: Vec<_> =
                    node.comments().iter().map(above).map(Statement::Comment).collect();
                match arm.body.kind {
                    Kind::Block(statements) => all.extend(statements),
                    _ => all.push(Statement::Do(arm.body)),
                }
                arm.body.kind = Kind::Block(self.cx.pool.many(&all));
            }
            arms.push(arm);
            all_diverge &= diverges;
        }
        let ty = if all_diverge { Ty::Never } else { result.unwrap_or(Ty::Unit) };
        self.verified_later(
            Kind::Match(self.cx.pool.one(subject), self.cx.pool.many(&arms)),
            ty,
            span,
        )
    }

    /// The subject was `written` with a type that leads to `ty` through any references.
    fn arm(
        &mut self,
        arm: forms::Arm<'a>,
        mut written: Ty<'a>,
        ty: Ty<'a>,
        result: Option<Ty<'a>>,
    ) -> (Arm<'a>, bool) {
        let mut pattern = arm.pattern;
        while let Pattern::Reference { to, .. } = Pattern::of(pattern)
            && let Ty::Ref(_, &inner) = self.cx.table.shallow(written)
        {
            (pattern, written) = (to, inner);
        }
        let (name, tested) = match Pattern::of(pattern) {
            Pattern::Name(name) if !self.is_constant(name) => (Some(name), None),
            Pattern::Mutable(name) => (Some(name), None),
            Pattern::At(name, tested) if !name.is_call() => (Some(name), Some(tested)),
            _ => (None, Some(pattern)),
        };
        let mut alternatives = Vec::new();
        if tested.is_some_and(|tested| !self.alternatives(tested, ty, &mut alternatives)) {
            alternatives.clear();
        }
        let binding = name.map(|name| {
            if matches!(self.cx.table.shallow(written), Ty::Ref(Access::Mutable, _)) {
                self.cx.refuse(name, "binding a name to a `&mut` subject");
            }
            self.declare_local(name, written)
        });
        let guard = arm.guard.map(|guard| self.branch(|this| this.expect(guard, Ty::Bool)).0);
        let (body, diverges) = self.arm_body(arm.body, result);
        (Arm { alternatives: self.cx.pool.many(&alternatives), binding, guard, body }, diverges)
    }

    fn is_constant(&self, name: Node<'a>) -> bool {
        matches!(self.file.values.find(text(name)), Some(Meaning::Constant(_)))
    }

    /// Gives `false` if the pattern takes every value.
    fn alternatives(
        &mut self,
        pattern: Node<'a>,
        ty: Ty<'a>,
        out: &mut Vec<Alternative<'a>>,
    ) -> bool {
        match Pattern::of(pattern) {
            Pattern::Wildcard => return false,
            Pattern::Or(each) => {
                return each.iter().all(|&it| deep(|| self.alternatives(it, ty, out)));
            }
            Pattern::Range(from, end, to) if from.or(to).is_some() => {
                let [from, to] = [from, to].map(|bound| Some(self.pattern_value(bound?, ty)));
                out.push(Alternative::Between(from, end, to));
            }
            Pattern::Value => out.push(Alternative::Equal(self.pattern_value(pattern, ty))),
            Pattern::Name(name) if self.is_constant(name) => {
                out.push(Alternative::Equal(self.pattern_value(pattern, ty)));
            }
            _ if self.cx.table.shallow(ty) == Ty::Error => self.bind_to_errors(pattern),
            _ => self.refuse_pattern(pattern),
        }
        true
    }

    fn pattern_value(&mut self, node: Node<'a>, ty: Ty<'a>) -> Expr<'a> {
        let value = self.expect(node, ty);
        if value.ty == Ty::Error || value.op().is_some_and(Op::is_literal) {
            return value;
        }
        match self.cx.evaluate(value) {
            Ok(value) if value.op().is_some_and(Op::is_literal) => value,
            Ok(_) => self.cx.refuse(node, "this pattern"),
            Err(error) => self.cx.fail(error),
        }
    }
}
