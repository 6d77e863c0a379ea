//! Loops and labelled blocks, and the ways out of them and of a function.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::coerce::Join;
use super::patterns::Binder;
use super::{Checker, Want};
use crate::check::Lang;
use crate::check::names::{DefKind, name_of};
use crate::check::typed::{Arm, ExprId, ExprKind, Label, PatternKind, Repeat};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::Expr;

pub(super) struct Enclosing<'a> {
    label: Label,
    name: Option<&'a str>,
    is_loop: bool,
    /// The values of its `break`s. Only `loop` and blocks take any.
    values: Option<Join>,
    is_left: bool,
}

fn label_name(label: Node<'_>) -> &str {
    name_of(label).trim_start_matches('\'')
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn any_loop(
        &mut self,
        node: Node<'a>,
        name: Option<Node<'a>>,
        want: Want,
    ) -> ExprId {
        let (label, name, variables) =
            (Label(self.labels), name.map(label_name), self.declared.len());
        self.labels += 1;
        let is_loop = node.head() != Sym::Braces;
        let takes_values = matches!(node.head(), Sym::CoreLoop | Sym::Braces);
        let values = takes_values.then(|| {
            self.begin_join(if want == Want::Effect && is_loop { Want::Any } else { want })
        });
        let enclosing = Enclosing { label, name, is_loop, values, is_left: false };
        let ((repeat, body), _) = self.branch(|this| this.loop_parts(node, enclosing));
        self.end_variables(variables);
        let ty = match (self.loops.pop(), &repeat) {
            (Some(Enclosing { values: Some(join), .. }), _) => join.ty(),
            (Some(Enclosing { is_left: false, .. }), Repeat::While { test: None, .. }) => Ty::NEVER,
            _ => Ty::UNIT,
        };
        self.add(ExprKind::Loop(label, name, repeat, body), ty, node.span())
    }

    /// Pushes `enclosing` once what stands before the loop is checked.
    fn loop_parts(&mut self, node: Node<'a>, enclosing: Enclosing<'a>) -> (Repeat<'a>, ExprId) {
        let (init, test, step, body) = match Expr::of(node) {
            Expr::Loop(body) => (&[][..], None, &[][..], body),
            Expr::While { test, body } => (&[][..], Some(test), &[][..], body),
            Expr::For { init, test, step, body } => (init, test, step, body),
            Expr::DoWhile { body, test } => {
                self.loops.push(enclosing);
                let body = self.unit_block(body);
                return (Repeat::DoWhile(self.expect(test, Ty::BOOL)), body);
            }
            Expr::ForIn { pattern, sequence, body } => {
                let repeat = self.for_in(pattern, sequence);
                self.loops.push(enclosing);
                return (repeat, self.unit_block(body));
            }
            _ => {
                let want = enclosing.values.as_ref().map_or(Want::Any, Join::want);
                self.loops.push(enclosing);
                let body = self.expr(node, want);
                self.join_to_loop(self.loops.len() - 1, body);
                return (Repeat::Once, body);
            }
        };
        let init = init.iter().filter_map(|&it| self.statement(it, Want::Effect)).collect();
        self.loops.push(enclosing);
        let test = test.map(|test| self.condition(test));
        let body = self.unit_block(body);
        let step = step.iter().map(|&it| self.expr(it, Want::Effect)).collect();
        (Repeat::While { init, test, step }, body)
    }

    fn for_in(&mut self, pattern: Node<'a>, sequence: Node<'a>) -> Repeat<'a> {
        let (span, sequence) = (sequence.span(), self.value(sequence));
        let ty = [self.ty(sequence)];
        let iterator = self.required_type(Lang::IntoIterator, "IntoIter", &ty, span);
        let item = self.required_type(Lang::IntoIterator, "Item", &ty, span);
        let mut binder = Binder::default();
        let pattern = self.pattern(pattern, item, &mut binder);
        self.bring_into_scope(binder);
        self.irrefutable.push(pattern);
        Repeat::For { pattern, sequence, iterator }
    }

    fn join_to_loop(&mut self, index: usize, value: ExprId) {
        if let Some(mut join) = self.loops[index].values.take() {
            self.join(&mut join, value);
            self.loops[index].values = Some(join);
        }
    }

    /// The index of the loop or the block that a jump is for.
    fn target(&mut self, label: Option<Node<'a>>, word: &str, span: Span) -> Result<usize, ExprId> {
        let name = label.map(label_name);
        let found = self
            .loops
            .iter()
            .rposition(|it| if name.is_some() { it.name == name } else { it.is_loop });
        match (found, name) {
            (Some(index), _) if word == "break" || self.loops[index].is_loop => Ok(index),
            (_, Some(name)) => Err(self.fail(Diagnostic::error(
                span,
                format!("no loop around this `{word}` has the label `'{name}`"),
            ))),
            (_, None) => {
                Err(self.fail(Diagnostic::error(span, format!("this `{word}` is in no loop"))))
            }
        }
    }

    pub(super) fn break_expr(
        &mut self,
        label: Option<Node<'a>>,
        value: Option<Node<'a>>,
        span: Span,
    ) -> ExprId {
        let index = match self.target(label, "break", span) {
            Ok(index) => index,
            Err(wrong) => return wrong,
        };
        self.loops[index].is_left = true;
        let value = match (value, self.loops[index].values.as_ref().map(Join::want)) {
            (Some(_), None) => {
                let valued = Diagnostic::error(
                    span,
                    "only `loop` and a labelled block take a value from `break`",
                );
                return self.fail(valued);
            }
            (Some(value), Some(want)) => {
                let value = self.expr(value, want);
                Some(if want == Want::Effect { self.discarded(value) } else { value })
            }
            (None, _) => None,
        };
        let given = value.unwrap_or_else(|| self.unit(span));
        self.join_to_loop(index, given);
        self.add(ExprKind::Break(self.loops[index].label, value), Ty::NEVER, span)
    }

    pub(super) fn continue_expr(&mut self, label: Option<Node<'a>>, span: Span) -> ExprId {
        match self.target(label, "continue", span) {
            Ok(index) => self.add(ExprKind::Continue(self.loops[index].label), Ty::NEVER, span),
            Err(wrong) => wrong,
        }
    }

    /// The result type of the function or the closure, unless this is the code of a constant.
    fn result_for(&mut self, word: &str, span: Span) -> Ty {
        if self.function == 0 && self.solver.program[self.owner].kind != DefKind::Function {
            self.report(Diagnostic::error(span, format!("this `{word}` is in no function")));
            return Ty::ERROR;
        }
        self.body.functions[self.function].result
    }

    pub(super) fn return_expr(&mut self, value: Option<Node<'a>>, span: Span) -> ExprId {
        let result = self.result_for("return", span);
        let value = value.map(|value| self.expect(value, result));
        if value.is_none() && !self.solver.try_unify(result, Ty::UNIT) {
            self.mismatch_at(span, result, Ty::UNIT);
        }
        self.add(ExprKind::Return(value), Ty::NEVER, span)
    }

    /// `operand?`, as the `match` that it stands for.
    pub(super) fn try_operator(&mut self, operand: Node<'a>, span: Span) -> ExprId {
        let subject = self.value(operand);
        let (ty, result) = (self.ty(subject), self.result_for("?", span));
        let family = match self.known(ty) {
            Kind::Adt(it)
                if matches!(
                    self.solver.program[it.def].lang,
                    Some(Lang::Option | Lang::Result)
                ) =>
            {
                it
            }
            Kind::Error => return self.wrong(span),
            Kind::Unknown(_) => {
                let unknown = self.needs_annotation(operand.span(), ty);
                return self.fail(unknown);
            }
            _ => {
                let message =
                    format!("`?` needs an `Option` or a `Result`, found `{}`", self.show(ty));
                return self.fail(Diagnostic::error(span, message));
            }
        };
        let returned = self.solver.fresh_args(family.def, &[]);
        let returned_ty = self.types().intern(Kind::Adt(returned));
        if !self.solver.try_unify(result, returned_ty) {
            let (name, result) = (self.solver.program[family.def].name, self.show(result));
            let message =
                format!("this `?` returns a `{name}`, but the code around it gives `{result}`");
            return self.fail(
                Diagnostic::error(span, message)
                    .with_help("use `.unwrap()` or `match`, or change the result's type"),
            );
        }
        let is_result = self.solver.program.is(family.def, Lang::Result);
        let [success, failure] = if is_result { ["Ok", "Err"] } else { ["Some", "None"] }
            .map(|name| self.variant_index(family.def, name));
        let inner = self.types().at(family.args, 0);
        let (binding, value) = self.own_variable("value", inner, span);
        let pattern =
            self.add_pattern(PatternKind::Construct(success, vec![(0, binding)]), ty, span);
        let mut arms = vec![Arm { pattern, guard: None, body: value, comments: &[] }];
        let (mut bindings, mut fields) = (Vec::new(), Vec::new());
        if is_result {
            let (from, to) = (self.types().at(family.args, 1), self.types().at(returned.args, 1));
            let (binding, error) = self.own_variable("error", from, span);
            self.require(Lang::From, &[to, from], span);
            let convert = self.lang_member(Lang::From, "from", &[to, from]);
            bindings.push((0, binding));
            fields.push((0, self.add(ExprKind::Call(convert, vec![error]), to, span)));
        }
        let pattern = self.add_pattern(PatternKind::Construct(failure, bindings), ty, span);
        let failure = self.add(ExprKind::Construct(failure, fields, None), returned_ty, span);
        let body = self.add(ExprKind::Return(Some(failure)), Ty::NEVER, span);
        arms.push(Arm { pattern, guard: None, body, comments: &[] });
        self.add(ExprKind::Match(subject, arms), inner, span)
    }
}
