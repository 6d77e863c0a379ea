//! The end of checking: what is still open is decided or reported, and every type is written in.

use std::mem;

use les_core::{Diagnostic, Span};

use super::Checker;
use crate::check::typed::{Body, ExprId, ExprKind, Literal, Piece, Repeat};
use crate::check::types::{Class, Holds, Instance, Kind, LARGEST, Ty};
use crate::check::{Failed, Lang};

impl<'a> Checker<'_, 'a> {
    pub(super) fn finish(mut self) -> Result<Body<'a>, Failed> {
        // Each step counts on those before it having found nothing.
        let steps: [fn(&mut Self); 5] = [
            Self::decide,
            Self::write_types,
            Self::settle_exprs,
            Self::follow_uses,
            Self::check_coverage,
        ];
        for step in steps {
            step(&mut self);
            self.solver.solve();
            if self.solver.is_exhausted() {
                return Err(self.too_complex());
            }
            for unmet in mem::take(&mut self.solver.unmet) {
                self.report_unmet(&unmet);
            }
            if self.has_failed() {
                return Err(Failed);
            }
        }
        Ok(self.body)
    }

    fn too_complex(&mut self) -> Failed {
        let span = self.solver.program[self.owner].name_span();
        let limits = format!("a type may have {LARGEST} parts, and the proof of a bound must end");
        self.failed(
            Diagnostic::error(span, "the types or the patterns in this are too large to check")
                .with_note(limits)
                .with_help("look for a type or an `impl` that holds itself, ever larger"),
        )
    }

    fn decide(&mut self) {
        self.solver.solve();
        for index in 0..self.body.exprs.len() {
            // `as _`, where nothing else tells.
            if let ExprKind::Cast(value) = self.body.exprs[index].kind
                && self.solver.is_open(self.body.exprs[index].ty)
            {
                self.solver.unify(self.body.exprs[index].ty, self.ty(value));
            }
        }
        self.solver.solve();
        // An error that is known by now reads better with `{integer}` in it.
        if !self.solver.unmet.is_empty() {
            return;
        }
        self.solver.table.default_numbers();
        self.solver.solve();
        for ty in mem::take(&mut self.diverging) {
            if self.solver.is_open(ty) {
                self.solver.unify(ty, Ty::UNIT);
            }
        }
        self.solver.solve();
        self.solver.table.default_numbers();
    }

    fn write_types(&mut self) {
        let mut body = mem::take(&mut self.body);
        // The first place whose type is open or wrong. A variable makes the best message.
        let mut faulty = None;
        let mut write = |ty: &mut Ty, span| {
            *ty = self.solver.resolve(*ty);
            let types = &self.solver.program.types;
            if faulty.is_none()
                && (types.holds(*ty, Holds::UNKNOWN) || types.holds(*ty, Holds::ERROR))
            {
                faulty = Some((*ty, span));
            }
        };
        for local in &mut body.locals {
            write(&mut local.ty, local.span);
        }
        for expr in &mut body.exprs {
            write(&mut expr.ty, expr.span);
            if let ExprKind::Loop(_, _, Repeat::For { iterator, .. }, _) = &mut expr.kind {
                write(iterator, expr.span);
            }
        }
        for pattern in &mut body.patterns {
            write(&mut pattern.ty, pattern.span);
        }
        for function in &mut body.functions {
            write(&mut function.result, body.exprs[function.value.0 as usize].span);
        }
        for expr in &mut body.exprs {
            let mut write = |item: &mut Instance| {
                *item = self.solver.resolve_instance(*item);
                let types = &self.solver.program.types;
                let open =
                    types.slice(item.args).iter().find(|&&it| types.holds(it, Holds::UNKNOWN));
                faulty = faulty.or(open.map(|&ty| (ty, expr.span)));
            };
            match &mut expr.kind {
                ExprKind::Call(item, _) | ExprKind::Const(item) => write(item),
                ExprKind::Format(pieces, _) => {
                    for piece in pieces {
                        if let Piece::Value(_, item, _) = piece {
                            write(item);
                        }
                    }
                }
                _ => {}
            }
        }
        self.body = body;
        for (opaque, hidden) in mem::take(&mut self.opaques) {
            self.solver.program.facts(opaque.def).inferred = Some(self.solver.resolve(hidden));
        }
        let waiting = self.solver.pending.first().map(|it| (it.predicate.instance().args, it.span));
        match faulty.or(waiting.map(|(args, span)| (self.types().at(args, 0), span))) {
            Some((ty, _)) if self.is_wrong(ty) => _ = self.too_complex(),
            Some((ty, span)) => {
                let unknown = self.needs_annotation(span, ty);
                self.report(unknown);
            }
            None => {}
        }
    }

    fn settle_exprs(&mut self) {
        let is_thorough = self.solver.program.is_thorough(self.owner);
        for id in (0..self.body.exprs.len() as u32).map(ExprId) {
            self.settle_operator(id);
            let (ty, span) = (self.ty(id), self.body[id].span);
            match self.body[id].kind {
                // `?` and `into` mostly convert a type to itself.
                ExprKind::Call(item, ref args) if self.is_identity(item) => {
                    self.body[id].kind = ExprKind::Block(Vec::new(), args.first().copied());
                }
                _ if !is_thorough => {}
                ExprKind::Call(item, _) if !self.solver.has_sizes(item) => {
                    let message = format!(
                        "`{}` needs a type whose size is known",
                        self.solver.program[item.def].name
                    );
                    self.report(
                        Diagnostic::error(span, message)
                            .with_help("pass a reference, or add the bound `?Sized`"),
                    );
                }
                ExprKind::Cast(value) => self.check_cast(value, ty, span),
                ExprKind::Literal(Literal::Int(value, _)) => {
                    if let Kind::Int(int) = self.solver.kind(ty)
                        && !int.holds(value)
                    {
                        let range = format!("its values go from {} to {}", int.min(), int.max());
                        self.report(
                            Diagnostic::error(
                                span,
                                format!("{value} is out of range for `{}`", int.name()),
                            )
                            .with_help(range),
                        );
                    }
                }
                _ => {}
            }
        }
        if let Some(local) =
            self.body.locals.iter().find(|it| self.solver.kind(it.ty).is_unsized()).copied()
        {
            let message = format!(
                "the size of a `{}` is not known, so no variable can hold one",
                self.show(local.ty)
            );
            self.report(Diagnostic::error(local.span, message).with_help("borrow it with `&`"));
        }
    }

    fn is_identity(&self, item: Instance) -> bool {
        let program = &*self.solver.program;
        let converts = program[item.def]
            .parent
            .is_some_and(|it| matches!(program[it].lang, Some(Lang::From | Lang::Into)));
        converts && matches!(program.types.slice(item.args), [to, from] if to == from)
    }

    fn check_cast(&mut self, value: ExprId, to: Ty, span: Span) {
        if !self.can_cast(self.ty(value), to) {
            self.bad_cast(self.ty(value), to, span);
        }
    }

    fn can_cast(&mut self, from: Ty, to: Ty) -> bool {
        let (from_class, to_class) = (self.solver.class_of(from), self.solver.class_of(to));
        match self.solver.kind(from) {
            _ if from == to || from == Ty::NEVER => true,
            _ if to == Ty::CHAR => from == Ty::U8,
            Kind::Bool | Kind::Char => to_class == Class::Integer,
            Kind::Adt(it) if to_class == Class::Integer => {
                let adt = self.solver.program.adt(it.def);
                adt.is_enum && adt.variants.iter().all(|it| it.fields.is_empty())
            }
            _ => from_class != Class::Any && to_class != Class::Any,
        }
    }
}
