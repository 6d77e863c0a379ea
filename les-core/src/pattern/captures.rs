use std::slice;

use crate::{Name, Node};

/// What one variable of a pattern stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capture<'a> {
    /// The node that `$x` matched.
    One(Node<'a>),
    /// The items that `$(..xs)` matched.
    Run(&'a [Node<'a>]),
}

impl<'a> Capture<'a> {
    /// The captured nodes, however many.
    #[inline]
    pub fn nodes(&self) -> &[Node<'a>] {
        match self {
            Capture::One(node) => slice::from_ref(node),
            Capture::Run(nodes) => nodes,
        }
    }
}

/// The variables of a match, by name. A name is given without its `$`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Captures<'a>(pub(super) Vec<(Name<'a>, Capture<'a>)>);

impl<'a> Captures<'a> {
    /// What the variable `name` captured.
    pub fn get(&self, name: &str) -> Option<Capture<'a>> {
        self.iter().find(|(own, _)| *own == name).map(|(_, capture)| capture)
    }

    /// The node that `$name` captured.
    pub fn node(&self, name: &str) -> Option<Node<'a>> {
        match self.get(name)? {
            Capture::One(node) => Some(node),
            Capture::Run(_) => None,
        }
    }

    /// The items that `$(..name)` captured.
    pub fn run(&self, name: &str) -> Option<&'a [Node<'a>]> {
        match self.get(name)? {
            Capture::One(_) => None,
            Capture::Run(nodes) => Some(nodes),
        }
    }

    /// Sets a variable, for filling a template.
    pub fn insert(&mut self, name: Name<'a>, capture: Capture<'a>) {
        match self.0.iter_mut().find(|(own, _)| *own == name) {
            Some((_, old)) => *old = capture,
            None => self.0.push((name, capture)),
        }
    }

    /// Every variable with its capture, in the order of the pattern.
    pub fn iter(&self) -> impl Iterator<Item = (Name<'a>, Capture<'a>)> + '_ {
        self.0.iter().copied()
    }

    #[doc(hidden)]
    #[inline]
    pub fn as_slice(&self) -> &[(Name<'a>, Capture<'a>)] {
        &self.0
    }
}
