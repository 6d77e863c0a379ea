//! Short ways to make [`Code`] and [`Line`]s.

use les_core::Span;

use super::{Clause, Code, Line, Precedence, Shape};
use crate::pool::Pool;

fn code(shape: Shape<'_>) -> Code<'_> {
    Code { shape, span: Span::NONE }
}

pub(crate) trait Make<'a> {
    fn pool(&self) -> &Pool<'a>;

    fn word(&self, text: &str) -> Code<'a> {
        Code::word(self.pool().text(text))
    }

    /// Text of the user's, as one operand.
    fn verbatim(&self, text: &'a str) -> Code<'a> {
        let is_one_word = text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '.');
        let precedence = if is_one_word { Precedence::Primary } else { Precedence::Assignment };
        self.loose_row(precedence, &[Code::raw(text)])
    }

    fn prefix(&self, operator: &'a str, operand: Code<'a>) -> Code<'a> {
        code(Shape::Prefix(operator, self.pool().one(operand)))
    }

    fn cast(&self, ty: &str, operand: Code<'a>) -> Code<'a> {
        self.prefix(self.pool().concat(&["(", ty, ")"]), operand)
    }

    fn suffix(&self, operand: Code<'a>, suffix: Code<'a>) -> Code<'a> {
        code(Shape::Suffix(self.pool().one(operand), self.pool().one(suffix)))
    }

    fn member(&self, base: Code<'a>, name: &str) -> Code<'a> {
        self.suffix(base, self.pool().concat(&[".", name]).into())
    }

    #[inline]
    fn infix(&self, left: Code<'a>, operator: &'a str, right: Code<'a>) -> Code<'a> {
        let precedence = Precedence::of_infix(operator).unwrap_or(Precedence::Assignment);
        code(Shape::Infix(operator, precedence, self.pool().one([left, right])))
    }

    fn select(&self, parts: [Code<'a>; 3]) -> Code<'a> {
        code(Shape::Select(self.pool().one(parts)))
    }

    fn list(&self, open: &'a str, items: &[Code<'a>], close: &'a str) -> Code<'a> {
        code(Shape::List(open, self.pool().many(items), close))
    }

    fn call(&self, target: impl Into<Code<'a>>, args: &[Code<'a>]) -> Code<'a> {
        self.suffix(target.into(), self.list("(", args, ")"))
    }

    fn index(&self, base: Code<'a>, index: Code<'a>) -> Code<'a> {
        self.suffix(base, self.row(&["[".into(), index, "]".into()]))
    }

    /// Parts that need no parentheses around them.
    fn row(&self, parts: &[Code<'a>]) -> Code<'a> {
        self.loose_row(Precedence::Primary, parts)
    }

    fn loose_row(&self, precedence: Precedence, parts: &[Code<'a>]) -> Code<'a> {
        code(Shape::Row(precedence, self.pool().many(parts)))
    }

    /// `keyword (inside)`
    fn head(&self, keyword: &'a str, inside: Code<'a>) -> Code<'a> {
        self.row(&[keyword.into(), " (".into(), inside, ")".into()])
    }

    /// `for (init; test; step)`
    fn for_head(&self, init: &[Code<'a>], test: Option<Code<'a>>, step: &[Code<'a>]) -> Code<'a> {
        let mut parts = Vec::with_capacity(2 * (init.len() + step.len()) + 3);
        for (index, clause) in [init, test.as_slice(), step].into_iter().enumerate() {
            parts.extend(
                (index > 0).then(|| Code::word(if clause.is_empty() { ";" } else { "; " })),
            );
            for (index, &item) in clause.iter().enumerate() {
                if index > 0 {
                    parts.push(Code::word(", "));
                }
                parts.push(item);
            }
        }
        self.head("for", self.row(&parts))
    }

    fn clause(&self, head: Code<'a>, body: &[Line<'a>]) -> Clause<'a> {
        Clause { head: Some(head), body: self.pool().many(body) }
    }

    fn chain(&self, clauses: &[Clause<'a>]) -> Line<'a> {
        Line::Compound(self.pool().many(clauses), None)
    }

    fn braced(&self, head: Code<'a>, body: &[Line<'a>]) -> Line<'a> {
        self.chain(&[self.clause(head, body)])
    }

    /// `head {…} tail`
    fn braced_before(&self, head: Code<'a>, body: &[Line<'a>], tail: Code<'a>) -> Line<'a> {
        Line::Compound(self.pool().many(&[self.clause(head, body)]), Some(tail))
    }

    fn block(&self, body: &[Line<'a>]) -> Line<'a> {
        self.chain(&[Clause { head: None, body: self.pool().many(body) }])
    }
}
