//! `for (var i = a; i < b; i++)` as `for i in a..b`, where the two plainly mean the same.

use les_core::internal::{Sym, deep};
use les_core::{Literal, Name, Node};

use super::Desugar;
use super::scopes::Changes;
use super::shapes::Shape;
use crate::emit::Setting;
use crate::lower::forms::{Access, BinaryOp, Binding, Expr, UnaryOp};

/// A loop header that counts upward by one.
#[derive(Clone, Copy)]
pub(super) struct Counting<'a> {
    pub(super) counter: Node<'a>,
    name: Name<'a>,
    ty: Option<Node<'a>>,
    start: Node<'a>,
    end: Node<'a>,
    range: Sym,
}

impl<'a> Desugar<'a> {
    /// Recognizes the header, whose `init` and `test` are desugared already.
    pub(super) fn counting(
        &self,
        init: &[Node<'a>],
        test: Node<'a>,
        step: &[Node<'a>],
    ) -> Option<Counting<'a>> {
        // Inside Rust code nobody reads the result, and clippy would blame the user for an index loop.
        let (&[init], &[step], Setting::File) = (init, step, self.setting) else { return None };
        let binding =
            Binding::of(init).filter(|_| init.head() == Sym::CoreVar && !init.is_rich())?;
        let (counter, name) = (binding.pattern, binding.pattern.as_id()?);
        let (range, end) = match Expr::of(test) {
            Expr::Binary(BinaryOp::Lt, left, end) if left == counter => (Sym::DotDot, end),
            Expr::Binary(BinaryOp::Le, left, end) if left == counter => (Sym::DotDotEq, end),
            _ => return None,
        };
        let stepped = match Expr::of(step) {
            Expr::PreStep(BinaryOp::Add, place) | Expr::PostStep(BinaryOp::Add, place) => place,
            Expr::Assign(Some(BinaryOp::Add), place, by)
                if by.as_literal() == Some(Literal::I32(1)) =>
            {
                place
            }
            _ => return None,
        };
        (stepped == counter).then_some(Counting {
            counter,
            name,
            ty: binding.ty,
            start: binding.value?,
            end,
            range,
        })
    }

    /// The range that the loop runs over, now that its body has been walked.
    pub(super) fn range(
        &self,
        counting: Counting<'a>,
        start_shape: Shape<'a>,
        body: Node<'a>,
    ) -> Option<Node<'a>> {
        let Counting { name, ty, mut start, end, range, .. } = counting;
        if self.scopes.find(name)?.changes != Changes::No || !self.is_invariant(end, name, body, 4)
        {
            return None;
        }
        let known = [start_shape, self.shape_of(end)];
        match ty.map(Shape::of_type) {
            Some(declared @ Shape::Integer(_)) if known.contains(&declared) => {}
            Some(Shape::Integer(ty)) if known[0] == Shape::Integer(Sym::Other) => {
                let text = self.builder.alloc_str(&start.as_integer()?.to_string());
                let marker = self.builder.name(&format!("_{}", ty.as_str()));
                start =
                    self.builder.literal(Literal::Custom { text, marker }).with_span(start.span());
            }
            None if known.iter().any(|shape| matches!(shape, Shape::Integer(_))) => {}
            _ => return None,
        }
        Some(self.form(range, &[start, end], end.span()))
    }

    /// Whether `bound` has the same value before every round of the loop.
    fn is_invariant(
        &self,
        bound: Node<'a>,
        counter: Name<'a>,
        body: Node<'a>,
        levels: u32,
    ) -> bool {
        let is_invariant = |part| levels > 0 && self.is_invariant(part, counter, body, levels - 1);
        match Expr::of(bound) {
            Expr::Literal(value) => value.as_integer().is_some(),
            Expr::Name(name) => match self.scopes.find(name) {
                Some(variable) => name != counter && variable.changes == Changes::No,
                // Only unsafe code can read a static that changes.
                None => !self.in_unsafe,
            },
            Expr::Path => !self.in_unsafe,
            Expr::Cast(operand, _) | Expr::Unary(UnaryOp::Neg, operand) => is_invariant(operand),
            Expr::Binary(_, left, right) => is_invariant(left) && is_invariant(right),
            Expr::Member(base, _) => {
                is_invariant(base)
                    && matches!(
                        self.shape_of(base),
                        Shape::Reference { access: Access::Shared, .. }
                    )
            }
            Expr::MethodCall { receiver, method, args: [] }
                if is_len(method) && self.measures_a_collection(receiver) =>
            {
                let is_frozen = matches!(
                    self.shape_of(receiver),
                    Shape::Reference { access: Access::Shared, .. }
                );
                is_frozen && is_invariant(receiver) || keeps_its_length(body, receiver)
            }
            _ => false,
        }
    }
}

fn is_len(method: Node<'_>) -> bool {
    method.as_id().is_some_and(|name| name == "len")
}

/// Whether `node` does nothing to `collection` but index and measure it.
fn keeps_its_length(node: Node<'_>, collection: Node<'_>) -> bool {
    let keeps = |&part: &Node<'_>| deep(|| keeps_its_length(part, collection));
    match Expr::of(node) {
        Expr::Name(_) => node.bare() != collection.bare(),
        Expr::Index(base, index) if !base.is_call() => keeps(&index),
        Expr::Member(base, method) if !base.is_call() && is_len(method) => true,
        _ => !super::search::is_opaque(node) && node.parts().iter().all(keeps),
    }
}
