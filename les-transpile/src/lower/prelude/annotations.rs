//! Finding the name, the type and the value in `x::T = e`, `x: T = e` and `f(x) -> R`.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::Prelude;

/// What is declared, before any of it is lowered.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub(super) subject: Node<'a>,
    pub(super) ty: Option<Node<'a>>,
    pub(super) value: Option<Node<'a>>,
}

/// What `::` means where a name is declared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum DoubleColon {
    Type,
    Path,
}

impl<'a> Prelude<'a, '_> {
    /// Takes apart `subject`, with any `: T`, `::T` and `= value`.
    pub(super) fn declared(&mut self, node: Node<'a>, colons: DoubleColon) -> Declared<'a> {
        match (node.head(), node.args()) {
            (Sym::Assign, &[left, value]) => {
                self.args_hoisting_comments(node);
                Declared { value: Some(value), ..self.typed(left, colons) }
            }
            // `=` binds more tightly than `:`, so this is `subject: (T = value)`.
            (Sym::Colon, &[subject, right])
                if right.head() == Sym::Assign && right.args().len() == 2 =>
            {
                self.args_hoisting_comments(node);
                let sides = self.args_hoisting_comments(right);
                Declared { subject, ty: Some(sides[0]), value: Some(sides[1]) }
            }
            _ => self.typed(node, colons),
        }
    }

    fn typed(&mut self, node: Node<'a>, colons: DoubleColon) -> Declared<'a> {
        let split = match (node.head(), node.args()) {
            (Sym::Colon, &[subject, ty]) => {
                self.args_hoisting_comments(node);
                Some((subject, ty))
            }
            // The superexpression `mut x: T` holds the type too.
            (Sym::Mut, &[inner]) if matches!(inner.head(), Sym::Colon | Sym::ColonColon) => {
                let Declared { subject, ty, .. } = deep(|| self.typed(inner, colons));
                ty.map(|ty| (self.builder().with_args(node, &[subject]), ty))
            }
            _ if colons == DoubleColon::Type => self.split_at_double_colon(node),
            _ => None,
        };
        match split {
            Some((subject, ty)) => Declared { subject, ty: Some(ty), value: None },
            None => Declared { subject: node, ty: None, value: None },
        }
    }

    /// Splits at the first `::` written, however the type behind it has grouped around it:
    /// `x::a::B` is `(x::a)::B`, and `x::fn(A) -> B` is `(x::fn(A)) -> B`.
    pub(super) fn split_at_double_colon(&mut self, node: Node<'a>) -> Option<(Node<'a>, Node<'a>)> {
        let first = match (node.head(), node.args().len()) {
            (Sym::ColonColon | Sym::Arrow | Sym::Add, 2) | (Sym::Of | Sym::Index, 1..) => 1,
            _ if node.target()?.is_call() => 0,
            _ => return None,
        };
        let left = node.parts()[first];
        let inner = if left.is_call() && !left.in_parens() {
            deep(|| self.split_at_double_colon(left))
        } else {
            None
        };
        match inner {
            Some((subject, start_of_type)) => {
                let mut parts = node.parts().to_vec();
                parts[first] = start_of_type;
                self.hoist_comments(node);
                let span = start_of_type.span().to(node.span());
                Some((subject, self.builder().call(parts[0], &parts[1..]).with_span(span)))
            }
            None if node.head() == Sym::ColonColon => {
                Some((left, self.args_hoisting_comments(node)[1]))
            }
            None => None,
        }
    }

    /// Takes apart a function's `head`, with any `-> R`, `::R` or `: R`.
    pub(super) fn signature(&mut self, node: Node<'a>) -> (Node<'a>, Option<Node<'a>>) {
        if let Some((head, result)) = self.split_at_double_colon(node) {
            return (head, Some(result));
        }
        match (node.head(), node.args()) {
            (Sym::Arrow | Sym::Colon, &[head, result]) => {
                self.args_hoisting_comments(node);
                (head, Some(result))
            }
            _ => (node, None),
        }
    }
}
