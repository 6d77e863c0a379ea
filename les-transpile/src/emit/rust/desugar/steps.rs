//! `x++` and `--x`.

use les_core::internal::Sym;
use les_core::{Literal, Node};

use super::shapes::Shape;
use super::{Desugar, Wanted, search};

impl<'a> Desugar<'a> {
    pub(super) fn step(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let (written, span) = (node.args()[0], node.span());
        let mut place = self.value(written);
        let one = match self.shape_of(written) {
            Shape::Float => self.builder.literal(Literal::F64(1.0)),
            _ => self.builder.int(1),
        };
        let assignment = if matches!(node.head(), Sym::PreInc | Sym::PostInc) {
            Sym::AddAssign
        } else {
            Sym::SubAssign
        };
        let operator = node.parts()[0].span();
        let change = |place| {
            self.builder
                .call(assignment.at(operator), &[place, one.with_span(operator)])
                .with_span(span)
        };
        if wanted == Wanted::Effect {
            return self.builder.in_place_of(node, change(place));
        }
        let mut statements = Vec::new();
        if !search::is_pure(place) {
            let name = self.fresh_name("place", place);
            statements.push(self.let_statement(
                name,
                self.form(Sym::CoreRefMut, &[place], span),
                span,
            ));
            place = self.form(Sym::Mul, &[name], span);
        }
        let mut result = place;
        if matches!(node.head(), Sym::PostInc | Sym::PostDec) {
            result = self.fresh_name("old", place);
            statements.push(self.let_statement(result, place, span));
        }
        statements.extend([change(place), self.form(Sym::CoreValue, &[result], span)]);
        self.builder.in_place_of(node, self.form(Sym::Braces, &statements, span))
    }
}
