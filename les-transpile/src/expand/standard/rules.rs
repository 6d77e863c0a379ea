//! Rules of the form `pattern => template`, and the subjects that they are tried on.

use les_core::internal::{Sym, Variable};
use les_core::{Captures, Diagnostic, Node, Pattern};

use super::errors;
use crate::expand::engine::Context;

/// The two sides of `pattern => template`.
pub(super) fn sides<'a>(call: Node<'a>, rule: Node<'a>) -> Result<[Node<'a>; 2], Diagnostic> {
    match rule.args_of(Sym::Lambda) {
        Some(&[pattern, template]) => Ok([pattern, template]),
        _ => Err(errors::no_arrow(call, rule)),
    }
}

/// A pattern that is searched for everywhere, and so must not match everything.
pub(super) fn selective<'a>(
    cx: &Context<'a>,
    call: Node<'a>,
    tree: Node<'a>,
) -> Result<Pattern<'a>, Diagnostic> {
    let pattern = Pattern::new(cx.builder(), tree);
    match Variable::of(pattern.tree()) {
        Some(_) if !pattern.uses_attributes() => Err(errors::bare_variable(call, tree)),
        _ => Ok(pattern),
    }
}

/// What is matched for the argument `written`: a block's only statement, expanded.
pub(super) fn subject<'a>(cx: &mut Context<'a>, written: Node<'a>) -> Node<'a> {
    let subject = match written.args_of(Sym::Braces) {
        Some(&[only]) => cx.expand(only),
        _ => cx.expand(written),
    };
    // Both the whole and its parts may be used.
    cx.charge(subject);
    subject
}

/// A pattern for neighbours in a list: a block of n statements takes n of them.
pub(super) struct Window<'a> {
    pub(super) pattern: Pattern<'a>,
    pub(super) width: usize,
}

impl<'a> Window<'a> {
    pub(super) fn new(
        cx: &Context<'a>,
        call: Node<'a>,
        tree: Node<'a>,
    ) -> Result<Self, Diagnostic> {
        match tree.args_of(Sym::Braces).map_or(1, <[_]>::len) {
            0 => Err(errors::misuse(call, tree, "cannot take `{}` as a pattern: it takes no item")),
            width => Ok(Window { pattern: Pattern::new(cx.builder(), tree), width }),
        }
    }

    /// The captures, if the first of `items` match.
    pub(super) fn matches(&self, cx: &mut Context<'a>, items: &[Node<'a>]) -> Option<Captures<'a>> {
        let subject = match items.get(..self.width)? {
            [only] => *only,
            several => cx.builder().form(Sym::Braces, several, several[0].span()),
        };
        cx.matches(&self.pattern, subject)
    }
}
