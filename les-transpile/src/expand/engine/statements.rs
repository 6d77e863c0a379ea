//! What a result needs so that it means in its place what it meant in a template in Rust's syntax,
//! and so that it loses no comment.

use les_core::internal::{Style, Sym, carry};
use les_core::{Capture, Comment, Name, Node, Placement, Sources};

use super::Context;
use crate::expand::surface::{Item, Position};
use crate::read::rust::ends_at_its_brace;

/// Whether the last of `nodes` is a statement from Rust with a `;` of its own, which goes with it.
pub(super) fn ends_with_semicolon(sources: &Sources<'_>, nodes: &[Node<'_>]) -> bool {
    nodes
        .last()
        .is_some_and(|last| last.style().has(Style::TERMINATED) && sources.is_rust(last.span()))
}

/// Whether `node` can only be a statement or an item.
pub(super) fn is_no_attribute(node: Node<'_>) -> bool {
    Item::of(node).is_some()
        || node.style().has(Style::TERMINATED)
        || ends_at_its_brace(node)
        || node.head() == Sym::Let
}

/// Whether `template` holds statements, rather than a value or the elements of a list.
fn has_statements(template: Node<'_>) -> bool {
    template.style().has(Style::EXACT)
        && match *template.args() {
            [] => false,
            [only] => only.style().has(Style::TERMINATED) || Item::of(only).is_some(),
            _ => true,
        }
}

impl<'a> Context<'a> {
    /// `result` as a block, if `template` has statements and one expression is wanted for `call`.
    pub(super) fn as_one_expression(
        &mut self,
        template: Node<'a>,
        call: Node<'a>,
        result: Node<'a>,
    ) -> Node<'a> {
        use Position::{Body, Expression};
        if !has_statements(template)
            || !matches!(self.ancestors.position().settled(call), Expression | Body)
        {
            return result;
        }
        let statements = result.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&result));
        self.builder()
            .form(Sym::Braces, statements, call.span())
            .with_style(template.style().without(Style::PLACE))
    }

    /// `result` with the comments of those parts of `call` that the last match has not captured.
    #[inline]
    pub(super) fn with_uncaptured_comments(&self, call: Node<'a>, result: Node<'a>) -> Node<'a> {
        /// What `$_` drops may be large, and its comments may go with it.
        const MOST_NODES: usize = 256;
        let (mut comments, mut left) = (Vec::new(), MOST_NODES);
        push_uncaptured(call, self.matcher.captures().as_slice(), &mut left, &mut comments);
        carry::adopt(self.builder(), result, &comments, Placement::After)
    }
}

fn push_uncaptured<'a>(
    call: Node<'a>,
    captures: &[(Name<'a>, Capture<'a>)],
    left: &mut usize,
    comments: &mut Vec<Comment<'a>>,
) {
    for part in call.parts().iter().filter(|part| part.is_call() || part.is_rich()) {
        let is_captured = captures.iter().any(|(_, capture)| match capture {
            Capture::Run(run) => run.as_ptr_range().contains(&std::ptr::from_ref(part)),
            Capture::One(one) => one.span() == part.span(),
        });
        if *left == 0 {
            return;
        }
        *left -= 1;
        if !is_captured {
            comments.extend(part.comments().iter().filter(|comment| comment.leads()));
            push_uncaptured(*part, captures, left, comments);
            comments.extend(part.comments().iter().filter(|comment| !comment.leads()));
        }
    }
}
