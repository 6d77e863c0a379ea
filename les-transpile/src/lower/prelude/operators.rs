//! Operators and brackets in values.

use les_core::internal::{Notation, Style, Sym};
use les_core::{Literal, Node};

use super::{Prelude, absent, errors, slips};
use crate::lower::forms::BinaryOp;

impl<'a> Prelude<'a, '_> {
    /// A call whose head is well known, but no word of the prelude.
    #[inline]
    pub(super) fn operator(&mut self, node: Node<'a>) -> Node<'a> {
        let head = node.head();
        match *node.args() {
            [left, right] if BinaryOp::of(head).is_some() => self.binary(node, left, right),
            [place, value] if head == Sym::Assign || BinaryOp::of_assignment(head).is_some() => {
                self.infix(node, place, value)
            }
            _ => self.other_operator(node),
        }
    }

    fn other_operator(&mut self, node: Node<'a>) -> Node<'a> {
        if let Some(slip) = self.after_keyword(node) {
            return slip;
        }
        match (node.head(), node.args()) {
            (Sym::ColonColon, _) => self.path(node),
            (Sym::Dot | Sym::NullDot, _) => self.member(node, Called::No),
            (Sym::Of, _) => self.macro_call(node),
            (Sym::Sub | Sym::Not | Sym::Mul | Sym::PreInc | Sym::PreDec, &[operand])
            | (Sym::PostInc | Sym::PostDec, &[operand]) => self.unary(node, node.head(), operand),
            (Sym::Tilde, &[operand]) => self.unary(node, Sym::Not, operand),
            (Sym::PostBangs, &[operand]) => self.unary(node, Sym::CoreTry, operand),
            (Sym::BitAnd, &[operand]) => match operand.args_of(Sym::Mut) {
                Some(&[_]) => {
                    let place = self.args_hoisting_comments(operand)[0];
                    self.unary(node, Sym::CoreRefMut, place)
                }
                _ => self.mutable_reference_to_suffix(node, operand),
            },
            (Sym::Index, &[base, index]) => self.infix(node, base, index),
            (Sym::Index, [_, ..]) => self.fail(errors::index_count(node)),
            (Sym::Tuple, items) => self.list(Sym::Tuple, items, Self::value, node),
            (Sym::Array, _) => self.array(node),
            (Sym::DotDot | Sym::DotDotDot | Sym::DotDotEq | Sym::DotDotLt, [_] | [_, _]) => {
                self.range(node, Self::value)
            }
            (Sym::Question, &[test, rest]) => self.conditional(node, test, rest),
            (Sym::Colon, &[label, body]) => {
                self.bare_declaration(node).unwrap_or_else(|| self.labeled(node, label, body))
            }
            (Sym::Lambda, &[params, body]) => self.closure(node, params, None, body),
            (Sym::Arrow, &[left, right]) => match right.args_of(Sym::Lambda) {
                Some(&[result, body]) => {
                    self.args_hoisting_comments(right);
                    self.closure(node, left, Some(result), body)
                }
                _ => self.cast(node).unwrap_or(node),
            },
            (Sym::Declare, &[_, _]) => {
                let assignment = self.reform(node, Sym::Assign, node.args());
                self.value(self.form(Sym::Var, &[assignment], node.span()))
            }
            _ => self.call(node),
        }
    }

    #[inline]
    fn binary(&mut self, node: Node<'a>, left: Node<'a>, right: Node<'a>) -> Node<'a> {
        if (left.is_call() || right.is_call())
            && let Some(slip) = slips::grouping(node, left, right)
            && !self.sources.is_rust(node.span())
        {
            return self.fail(slip);
        }
        self.infix(node, left, right)
    }

    /// A call of two values, which is copied only if one of them changes.
    #[inline]
    fn infix(&mut self, node: Node<'a>, left: Node<'a>, right: Node<'a>) -> Node<'a> {
        if let Some(lowered) = self.after_keyword(node) {
            return lowered;
        }
        if matches!(left.head(), Sym::Braces | Sym::Of) {
            self.check_left_side(left);
        }
        let sides = if BinaryOp::of(node.head()).is_some() {
            [self.keeping_comments(left, Self::value), self.keeping_comments(right, Self::value)]
        } else {
            [self.value(left), self.value(right)]
        };
        if sides[0].is(left) && sides[1].is(right) {
            return node.bare();
        }
        self.reform(node, node.head(), &sides)
    }

    /// Warns if `left`, an operand, starts its item with a block, where Rust would end the statement.
    pub(super) fn check_left_side(&mut self, left: Node<'a>) {
        if left.span().start() == self.item.span().start() && !left.in_parens() {
            self.diagnostics.extend(slips::block_as_left_side(left, self.sources));
        }
    }

    /// Deals with an operator whose left side is a keyword: LES has read `return *p` as a product.
    #[inline]
    fn after_keyword(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        // Only the operator that starts an item looks down its left side, so chains stay linear.
        let first = if self.is_whole_item(node) { slips::first_operator(node) } else { node };
        let keyword = *first.args().first()?;
        if !slips::is_keyword(keyword) {
            return None;
        }
        self.keyword_as_operand(node, first)
    }

    #[cold]
    fn keyword_as_operand(&mut self, node: Node<'a>, first: Node<'a>) -> Option<Node<'a>> {
        if self.sources.is_rust(first.span()) {
            return None;
        }
        let slip = slips::keyword_as_operand(first, node, self.sources)?;
        // Inside another expression, what follows `return -x` could belong to either.
        let stands_alone = self.is_whole_item(node) || node.in_parens();
        if stands_alone && let Some(jump) = self.negated_jump(node) {
            return Some(self.value(jump));
        }
        Some(self.fail(slip))
    }

    fn unary(&mut self, node: Node<'a>, head: Sym, operand: Node<'a>) -> Node<'a> {
        let operand = self.value(operand);
        self.reform(node, head, &[operand])
    }

    /// `&operand`. In `&mut(x).f` and `&mut(x)[i]`, the `mut` is not where Rust would see it.
    fn mutable_reference_to_suffix(&mut self, node: Node<'a>, operand: Node<'a>) -> Node<'a> {
        match slips::mut_with_suffix(operand) {
            Some(slip) => self.fail(slip),
            None => self.unary(node, Sym::BitAnd, operand),
        }
    }

    /// `**p` and `&*p`: one operator to LES, and several to Rust.
    pub(super) fn split_prefix_run(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (&[operand], target) = (node.args(), node.target()?) else { return None };
        let run = target.as_id()?.as_str().strip_prefix('\'').filter(|run| run.len() > 1)?;
        if !run.bytes().all(|byte| b"*&-!~+".contains(&byte)) {
            return None;
        }
        let first = if run.starts_with("++") || run.starts_with("--") { 2 } else { 1 };
        let operator = |text: &str| self.builder().id(&format!("'{text}")).with_span(target.span());
        let rest = run.get(first..).filter(|rest| !rest.is_empty())?;
        let inner = self.builder().call(operator(rest), &[operand]).with_span(node.span());
        Some(self.builder().call(operator(&run[..first]), &[inner]).with_span(node.span()))
    }

    /// `a.b`
    pub(super) fn member(&mut self, node: Node<'a>, called: Called) -> Node<'a> {
        let &[base, member] = node.args() else { return self.fail(errors::leading_dot(node)) };
        let base = self.keeping_comments(base, Self::value);
        let lower = match (member.as_literal(), called) {
            (Some(Literal::I32(0..)), _) => Self::bare_or_report,
            (_, Called::No) if member.sym() == Sym::Await => {
                let word = self.keeping_comments(member, |this, word| {
                    Sym::CoreAwait.at(this.bare_or_report(word).span())
                });
                return self.builder().call(word, &[base]).with_span(node.span());
            }
            (_, Called::Yes) if member.head() == Sym::Of => Self::path,
            _ => Self::name,
        };
        let member = self.keeping_comments(member, lower);
        self.reform(node, Sym::Dot, &[base, member])
    }

    /// `[a, b]` and `[item: count]`
    pub(super) fn array(&mut self, node: Node<'a>) -> Node<'a> {
        match *node.args() {
            [only] if only.head() == Sym::Colon && only.args().len() == 2 && !only.in_parens() => {
                let sides = self.args_hoisting_comments(only);
                let parts = [self.value(sides[0]), self.value(sides[1])];
                self.form(Sym::CoreRepeat, &parts, node.span())
            }
            [item, count]
                if node.style().has(Style::SEMICOLONS)
                    && item.style().has(Style::TERMINATED)
                    && !count.style().has(Style::TERMINATED)
                    && slips::typed_as_one(node, &[item, count]) =>
            {
                self.fail(slips::repeat(node, item, count))
            }
            _ => self.list(Sym::Array, node.args(), Self::value, node),
        }
    }

    /// `a..b`, `a...b`, `..b` and `a.._`
    pub(super) fn range(
        &mut self,
        node: Node<'a>,
        lower: impl Fn(&mut Self, Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        let excludes_end = matches!(node.head(), Sym::DotDot | Sym::DotDotLt);
        let (start, end) = match *node.args() {
            [start, end] => (start, end),
            _ => (absent(), node.args()[0]),
        };
        let [start, end] = [start, end].map(|bound| match bound.sym() {
            Sym::Underscore | Sym::Missing => {
                self.hoist_comments(bound);
                absent()
            }
            _ => lower(self, bound),
        });
        match (excludes_end, end.sym()) {
            (true, _) => self.reform(node, Sym::DotDot, &[start, end]),
            (false, Sym::Missing) => self.fail(errors::endless_inclusive_range(node)),
            (false, _) => self.reform(node, Sym::DotDotEq, &[start, end]),
        }
    }

    /// ``x `as` T``, `as(x, T)` and `x -> T`
    pub(super) fn cast(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let &[value, ty] = node.args() else { return None };
        if node.style().notation() == Notation::Operator
            && let Some(slip) = slips::cast_grouping(node, value, ty)
        {
            return Some(self.fail(slip));
        }
        let parts = [self.value(value), self.ty(ty)];
        Some(self.reform(node, Sym::CoreCast, &parts))
    }

    /// `try(e)`
    pub(super) fn try_expr(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let &[operand] = node.args() else { return None };
        Some(self.unary(node, Sym::CoreTry, operand))
    }
}

/// Whether a member is the target of a call.
#[derive(Clone, Copy)]
pub(super) enum Called {
    Yes,
    No,
}
