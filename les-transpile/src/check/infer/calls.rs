//! Calls of functions, methods, constructors and values.

use les_core::{Diagnostic, Node, Span};

use super::{Checker, Want};
use crate::check::names::{DefKind, Segment, Space, name_of};
use crate::check::traits::{Predicate, Verdict};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Holds, Instance, Kind, Shape, Signature, Ty};
use crate::check::{Failed, Lang, errors};
use crate::lower::forms::{Access, Expr};

impl<'a> Checker<'_, 'a> {
    pub(super) fn call(
        &mut self,
        callee: Node<'a>,
        args: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let names_an_item = match Expr::of(callee) {
            Expr::Name(_) => self.variable(name_of(callee)).is_none(),
            other => matches!(other, Expr::Path),
        };
        if !names_an_item {
            let callee = self.value(callee);
            return self.call_value(callee, args, want, span);
        }
        if self.is_foreign(callee) {
            let args = args.iter().map(|&arg| self.value(arg)).collect();
            return self.foreign(name_of(callee), Some(args), span);
        }
        let Ok(item) = self.item_path(callee, Space::Values) else { return self.wrong(span) };
        let shape = self.shape_of(item.def);
        if self.solver.program[item.def].kind != DefKind::Function
            && !matches!(shape, Some((_, Shape::Tuple)))
        {
            let callee = self.item_value(item, callee.span());
            return self.call_value(callee, args, want, span);
        }
        let Some((variant, _)) = shape else {
            return self.call_item(item, Vec::new(), args, want, span);
        };
        if self.solver.program[item.def].kind == DefKind::Struct {
            let adt = self.solver.program.adt(item.def);
            if let Some(hidden) = adt.variants[0]
                .fields
                .iter()
                .find(|it| !self.solver.program.can_see(self.scope, it.visibility))
            {
                self.report(errors::private(callee.span(), "field", hidden.name));
            }
        }
        let id = self.call_item(item, Vec::new(), args, want, span);
        if let ExprKind::Call(_, args) = &self.body[id].kind {
            self.body[id].kind =
                ExprKind::Construct(variant, args.iter().copied().enumerate().collect(), None);
        }
        id
    }

    pub(super) fn method_call(
        &mut self,
        receiver: Node<'a>,
        method: Node<'a>,
        args: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let receiver = self.value(receiver);
        match self.method(receiver, Segment::of(method)) {
            Ok(method) => self.call_item(method, vec![receiver], args, want, span),
            Err(Failed) => self.wrong(span),
        }
    }

    pub(super) fn method(
        &mut self,
        receiver: ExprId,
        segment: Segment<'a>,
    ) -> Result<Instance, Failed> {
        let method = self.find_method(receiver, segment)?;
        let method = self.with_own_args(method, segment);
        self.use_item(method, segment.node.span());
        Ok(method)
    }

    /// A call of one of the library's functions that the language relies on.
    pub(super) fn call_library(&mut self, path: &str, args: Vec<ExprId>, span: Span) -> ExprId {
        let def = self.solver.program.needed_item(path);
        let function = self.solver.fresh_args(def, &[]);
        self.use_item(function, span);
        self.call_item(function, args, &[], Want::Any, span)
    }

    /// The `checked` arguments come before the `written` ones.
    pub(super) fn call_item(
        &mut self,
        item: Instance,
        checked: Vec<ExprId>,
        written: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let mut signature = self.solver.signature(item);
        signature.result = self.result_of_call(item, signature.result);
        let count = self.types().slice(signature.params).len();
        if count != checked.len() + written.len() {
            let what = format!("`{}`", self.solver.program[item.def].name);
            return self.wrong_count(
                span,
                &what,
                count.saturating_sub(checked.len()),
                written.len(),
            );
        }
        let args = self.arguments(signature, checked, written, want);
        self.add(ExprKind::Call(item, args), signature.result, span)
    }

    fn arguments(
        &mut self,
        signature: Signature,
        mut args: Vec<ExprId>,
        written: &[Node<'a>],
        want: Want,
    ) -> Vec<ExprId> {
        let (params, first) = (self.types().items(signature.params), args.len());
        for (&arg, &param) in args.iter().zip(params.iter()) {
            self.coerce(arg, param);
        }
        let hints = if written.is_empty() { None } else { self.hints(signature, want) };
        args.resize(params.len(), ExprId(0));
        // Closures come last, since the other arguments may tell the types of their parameters.
        for takes_closures in [false, true] {
            for (index, &node) in (first..).zip(written) {
                if matches!(Expr::of(node), Expr::Closure(_)) != takes_closures {
                    continue;
                }
                let hint = hints
                    .as_ref()
                    .map(|it| it[index])
                    .filter(|&it| it != self.solver.resolve(params[index]));
                let arg = self.expr(node, hint.map_or(Want::Type(params[index]), Want::Hint));
                if let Some(hint) = hint {
                    self.lean_towards(arg, hint);
                }
                self.coerce(arg, params[index]);
                args[index] = arg;
            }
        }
        args
    }

    /// What the parameters would be if the result were what is wanted.
    fn hints(&mut self, signature: Signature, want: Want) -> Option<Vec<Ty>> {
        let wanted = want.ty()?;
        if !self.types().holds(signature.result, Holds::UNKNOWN) || self.solver.is_open(wanted) {
            return None;
        }
        // No result is unsized: it will be made so behind a pointer.
        if matches!(self.solver.kind(wanted), Kind::Dyn(..) | Kind::Slice(_) | Kind::Str) {
            return None;
        }
        let snapshot = self.solver.snapshot();
        let hints = self.solver.unify(signature.result, wanted).then(|| {
            self.types().items(signature.params).iter().map(|&it| self.solver.resolve(it)).collect()
        });
        self.solver.go_back(snapshot);
        hints
    }

    fn call_value(
        &mut self,
        callee: ExprId,
        written: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let mut taken = 0;
        let (signature, access) = loop {
            let ty = self.ty(callee);
            if !matches!(self.known(ty), Kind::Ref(..))
                && let Some(found) = self.callable(ty, span)
            {
                break found;
            }
            let Some(step) = self.deref_step(ty, taken) else {
                return self.unusable(callee, ty, |ty| {
                    Diagnostic::error(span, format!("expected a function, found `{ty}`"))
                });
            };
            self.apply_steps(callee, &[step]);
            taken += 1;
        };
        let count = self.types().slice(signature.params).len();
        if count != written.len() {
            return self.wrong_count(span, "this function", count, written.len());
        }
        let args = self.arguments(signature, Vec::new(), written, want);
        self.add(ExprKind::CallValue(callee, access, args), signature.result, span)
    }

    /// How a value, or what its `Box` holds, is called. That of a closure is settled at the end.
    fn callable(&mut self, mut ty: Ty, span: Span) -> Option<(Signature, Option<Access>)> {
        while let Some(inner) = self.solver.program.boxed(self.solver.shallow(ty)) {
            ty = inner;
        }
        if !matches!(
            self.known(ty),
            Kind::Param(..) | Kind::Projection(_) | Kind::Opaque(_) | Kind::Dyn(..)
        ) {
            return Some((self.solver.own_signature(ty)?, Some(Access::Shared)));
        }
        let args = [ty, self.solver.fresh()];
        for (item, access) in [
            (Lang::Fn, Some(Access::Shared)),
            (Lang::FnMut, Some(Access::Mutable)),
            (Lang::FnOnce, None),
        ] {
            let of_trait = self.lang_trait(item, &args);
            if self.solver.judge_trait(of_trait) != Verdict::No {
                self.solver.require(Predicate::Trait(of_trait));
                let Kind::Tuple(params) = self.known(args[1]) else { return None };
                return Some((
                    Signature {
                        params,
                        result: self.required_type(Lang::FnOnce, "Output", &args, span),
                    },
                    access,
                ));
            }
        }
        None
    }
}
