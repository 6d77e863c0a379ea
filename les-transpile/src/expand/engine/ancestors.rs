//! The calls around the node that is being expanded, from which its [`Position`] follows.
//!
//! Few nodes are ever asked for theirs, so the walk only notes its way, and the rest is done on demand.

use les_core::Node;
use les_core::internal::{Sym, carry};

use crate::expand::surface::{Parts, Position};

#[derive(Default)]
pub(super) struct Ancestors<'a> {
    frames: Vec<Frame<'a>>,
    /// How many items follow the current node in its list, as that was written.
    pub(super) following: usize,
}

struct Frame<'a> {
    node: Node<'a>,
    following: usize,
    within: Within,
    parts: Option<Parts>,
}

/// Which children of a node are being expanded.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Within {
    Attributes,
    Target,
    Arguments,
    /// Whatever a macro in Rust makes of its arguments.
    Macro,
    /// A result, to see whether it can stand at this position.
    Trial(Position),
}

impl<'a> Ancestors<'a> {
    #[inline(always)]
    pub(super) fn enter(&mut self, node: Node<'a>, within: Within) {
        self.frames.push(Frame { node, following: self.following, within, parts: None });
    }

    #[inline(always)]
    pub(super) fn turn_to(&mut self, within: Within) {
        if let Some(frame) = self.frames.last_mut() {
            frame.within = within;
        }
    }

    #[inline(always)]
    pub(super) fn leave(&mut self) {
        if let Some(frame) = self.frames.pop() {
            self.following = frame.following;
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    /// Whether the current node is an operand of an operator that only expressions have.
    #[inline]
    pub(super) fn is_operand(&self) -> bool {
        use Sym::{AddAssign, Div, Eq, Gt, Lt, Mul, Ne, Rem, Sub, SubAssign};
        self.frames.last().is_some_and(|Frame { node, within, .. }| {
            *within == Within::Arguments
                && node.args().len() == 2
                && matches!(
                    node.head(),
                    Sub | Mul | Div | Rem | Eq | Ne | Lt | Gt | AddAssign | SubAssign
                )
        })
    }

    pub(super) fn is_on_trial(&self) -> bool {
        self.frames.last().is_some_and(|frame| matches!(frame.within, Within::Trial(_)))
    }

    fn parent(&self) -> Option<usize> {
        self.frames.iter().rposition(|frame| !matches!(frame.within, Within::Trial(_)))
    }

    /// The call whose argument the current node is.
    pub(super) fn call(&self) -> Option<Node<'a>> {
        let frame = &self.frames[self.parent()?];
        (frame.within == Within::Arguments).then_some(frame.node)
    }

    /// The node of which the innermost one is a part.
    #[inline]
    pub(super) fn holder(&self) -> Option<Node<'a>> {
        self.frames.iter().nth_back(1).map(|frame| frame.node)
    }

    /// Where the current node stands.
    pub(super) fn position(&mut self) -> Position {
        self.position_below(self.frames.len(), self.following)
    }

    /// Where the current node's parent stands. For a macro in Rust, that is its call.
    pub(super) fn position_of_call(&mut self) -> Position {
        let Some(index) = self.parent() else { return Position::Statement };
        self.position_below(index, self.frames[index].following)
    }

    /// The position of a child of the first `depth` frames.
    fn position_below(&mut self, depth: usize, following: usize) -> Position {
        let needs_parts = |frame: &&Frame<'_>| {
            frame.parts.is_none() && matches!(frame.within, Within::Target | Within::Arguments)
        };
        let unknown = self.frames[..depth].iter().rev().take_while(needs_parts).count();
        for index in depth - unknown..depth {
            let Frame { node, following, .. } = self.frames[index];
            self.frames[index].parts = Some(child(&self.frames[..index], following).parts(node));
        }
        child(&self.frames[..depth], following)
    }

    /// Whether the call that a macro in Rust is working on is all that could tell two items of the
    /// innermost block apart: no `cfg` is on the way there, and no list of fields or parameters.
    pub(super) fn call_names_its_item(&self) -> bool {
        let in_item = self.frames.iter().rev().take_while(|frame| frame.node.head() != Sym::Braces);
        in_item.into_iter().all(|frame| {
            let is_in_list = frame.within == Within::Arguments
                && matches!(frame.node.head(), Sym::Other | Sym::Of)
                && frame.parts.is_some_and(|parts| {
                    parts.at(0) == Position::Name || parts.at(1) == Position::Name
                });
            !is_in_list
                && frame.within != Within::Attributes
                && !frame.node.attrs().iter().any(|&attr| carry::is_cfg(attr))
        })
    }
}

/// The position of a child of the last of `frames`, whose parts are known if they matter.
fn child(frames: &[Frame<'_>], following: usize) -> Position {
    let Some(frame) = frames.last() else { return Position::Statement };
    let parts = frame.parts.unwrap_or(Parts::UNKNOWN);
    match frame.within {
        Within::Attributes => Position::Attribute,
        Within::Target => parts.at(0),
        Within::Arguments => parts.at(frame.node.args().len().saturating_sub(following)),
        Within::Macro => Position::Statement,
        Within::Trial(position) => position,
    }
}
