//! Branches, loops, jumps and closures.

use les_core::Node;
use les_core::internal::Sym;
use syn::{Arm, Expr, ExprClosure, ExprIf, ExprMatch, Label, Lifetime, Pat, ReturnType};

use super::Reader;
use super::blocks::{Wanted, ends_at_its_brace, has_no_value, is_unit};
use crate::lower::forms::MacroCall;

impl<'a> Reader<'a, '_> {
    pub(super) fn if_chain(&mut self, first: &ExprIf, wanted: Wanted) -> Node<'a> {
        let links = || {
            std::iter::successors(Some(first), |link| {
                match link.else_branch.as_ref().map(|(_, next)| &**next) {
                    Some(Expr::If(next)) => Some(next),
                    _ => None,
                }
            })
        };
        let wanted =
            if links().all(|link| link.else_branch.is_some()) { wanted } else { Wanted::Effect };
        let mut words = Vec::new();
        for link in links() {
            let test = self.value(&link.cond);
            let test = if words.is_empty() { test } else { self.particle(test) };
            words.extend([
                self.word(Sym::If, &link.if_token),
                test,
                self.block(&link.then_branch, wanted),
            ]);
            if let Some((word, next)) = &link.else_branch {
                words.push(self.word(Sym::Else, word));
                words.extend((!matches!(**next, Expr::If(_))).then(|| self.expr(next, wanted)));
            }
        }
        self.phrase(words[0], &words[1..])
    }

    pub(super) fn match_expr(&mut self, expr: &ExprMatch, wanted: Wanted) -> Node<'a> {
        let subject = self.value(&expr.expr);
        let arms = expr.arms.iter().map(|arm| self.arm(arm, wanted)).collect();
        let arms = self.block_of(arms, self.around(expr.brace_token.span));
        let node = self.phrase(self.word(Sym::Match, &expr.match_token), &[subject, arms]);
        // The back end would put an arm whose type it cannot see into a block, to drop its value.
        if wanted == Wanted::Effect && !expr.arms.iter().all(|arm| self.is_plainly_unit(&arm.body))
        {
            self.builder.with_attrs(node, &[self.word(Sym::CoreUnit, &expr.match_token)])
        } else {
            node
        }
    }

    fn is_plainly_unit(&mut self, body: &Expr) -> bool {
        match body {
            Expr::Macro(call) => {
                let path = self.path(None, &call.mac.path);
                MacroCall { path, body: path }.is_unit()
            }
            _ => {
                has_no_value(body)
                    || is_unit(body)
                    || ends_at_its_brace(body) && !matches!(body, Expr::Paren(_))
            }
        }
    }

    fn arm(&mut self, arm: &Arm, wanted: Wanted) -> Node<'a> {
        let (pattern, body) = (self.pattern(&arm.pat), self.expr(&arm.body, wanted));
        let arrow = self.word(Sym::Lambda, &arm.fat_arrow_token);
        // `=>` takes only the last alternative as its left side.
        let node = match pattern.args_of(Sym::BitOr) {
            Some(&[others, last]) => {
                self.operator(pattern.parts()[0], &[others, self.operator(arrow, &[last, body])])
            }
            _ => self.operator(arrow, &[pattern, body]),
        };
        self.with_attributes(node, &arm.attrs)
    }

    pub(super) fn guarded(&mut self, pattern: Node<'a>, guard: Option<&Expr>) -> Node<'a> {
        let Some(guard) = guard.map(|guard| self.value(guard)) else { return pattern };
        self.form(Sym::When.at(pattern.span()), &[pattern, guard])
    }

    /// `label: (…)`, or only what `read` gives.
    pub(super) fn labeled(
        &mut self,
        label: Option<&Label>,
        read: impl FnOnce(&mut Self) -> Node<'a>,
    ) -> Node<'a> {
        let Some(label) = label else { return read(self) };
        self.labels.push(label.name.ident.to_string());
        let body = read(self);
        self.labels.pop();
        self.operator(
            self.word(Sym::Colon, &label.colon_token),
            &[self.ident(&label.name.ident), self.particle(body)],
        )
    }

    pub(super) fn jump(
        &mut self,
        word: Node<'a>,
        label: Option<&Lifetime>,
        value: Option<&Expr>,
    ) -> Node<'a> {
        let label = label.map(|label| {
            if self.labels.contains(&label.ident.to_string()) {
                self.ident(&label.ident)
            } else {
                self.lifetime(label)
            }
        });
        let value = value.map(|value| self.value(value));
        self.valued_breaks += usize::from(word.sym() == Sym::Break && value.is_some());
        let looks_like_a_label = |value: Node<'_>| {
            value.as_id().is_some_and(|name| self.labels.iter().any(|label| name == label.as_str()))
        };
        match (label, value) {
            (None, None) => word,
            (Some(label), Some(value)) => self.phrase(word, &[label, self.particle(value)]),
            (None, Some(value)) if looks_like_a_label(value) => {
                self.phrase(word, &[self.in_parens(value)])
            }
            (Some(only), None) | (None, Some(only)) => self.phrase(word, &[only]),
        }
    }

    /// Reads the body of a function or a closure, from which no label outside can be reached.
    pub(super) fn without_labels(&mut self, read: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let outer = std::mem::take(&mut self.labels);
        let node = read(self);
        self.labels = outer;
        node
    }

    pub(super) fn closure(&mut self, closure: &ExprClosure) -> Node<'a> {
        let params: Vec<_> = closure.inputs.iter().map(|param| self.pattern(param)).collect();
        let bars = super::nodes::cover([
            self.at(closure.inputs_begin.span),
            self.at(closure.inputs_end.span),
        ]);
        let params = match (&params[..], closure.inputs.first(), &closure.output) {
            (
                &[only],
                Some(Pat::Ident(_) | Pat::Wild(_) | Pat::Reference(_)),
                ReturnType::Default,
            ) if !only.is_rich() => only,
            _ => self.brackets(Sym::Tuple, &params, bars),
        };
        let body = self.without_labels(|this| this.value(&closure.body));
        let arrow = self.word(Sym::Lambda, &closure.inputs_end);
        let mut node = match &closure.output {
            ReturnType::Default => self.operator(arrow, &[params, body]),
            ReturnType::Type(token, result) => {
                let result = self.ty(result);
                self.operator(
                    self.word(Sym::Arrow, token),
                    &[params, self.operator(arrow, &[result, body])],
                )
            }
        };
        for word in [
            self.modifier("move", closure.capture.as_ref()),
            self.modifier("async", closure.asyncness.as_ref()),
        ] {
            node = word.map_or(node, |word| self.form(word, &[node]));
        }
        node
    }
}
