//! Macros that are written in Rust.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::Context;
use super::walk::{Next, Rest};

/// A macro in Rust. Register it with [`Transpiler::with_macro_impl`](crate::Transpiler::with_macro_impl).
pub trait Macro: Send + Sync {
    /// Says what becomes of `call`, whose arguments are not yet expanded.
    ///
    /// The engine carries the call's attributes and comments over to the result.
    fn expand<'a>(&self, cx: &mut Context<'a>, call: Node<'a>) -> Result<Outcome<'a>, Diagnostic>;
}

impl<F> Macro for F
where
    F: for<'a> Fn(&mut Context<'a>, Node<'a>) -> Result<Outcome<'a>, Diagnostic> + Send + Sync,
{
    fn expand<'a>(&self, cx: &mut Context<'a>, call: Node<'a>) -> Result<Outcome<'a>, Diagnostic> {
        self(cx, call)
    }
}

/// What a macro makes of a call. A [`Node`] converts into [`Outcome::expand`].
#[derive(Clone, Copy, Debug)]
pub struct Outcome<'a> {
    pub(super) result: Option<(Node<'a>, Next)>,
    pub(super) passes_attributes: bool,
}

impl<'a> Outcome<'a> {
    /// The call is not for this macro. It stays, unless another macro wants it.
    pub fn decline() -> Self {
        Outcome { result: None, passes_attributes: true }
    }

    /// `result` replaces the call, and is expanded in turn.
    pub fn expand(result: Node<'a>) -> Self {
        Outcome { result: Some((result, Next::Expand)), passes_attributes: true }
    }

    /// `result` replaces the call, and no macro runs on it.
    pub fn finish(result: Node<'a>) -> Self {
        Outcome { result: Some((result, Next::Nothing)), passes_attributes: true }
    }

    /// The macro has dealt with the call's attributes, so they do not pass on to the result.
    #[must_use]
    pub fn using_attributes(self) -> Self {
        Outcome { passes_attributes: false, ..self }
    }
}

impl<'a> From<Node<'a>> for Outcome<'a> {
    fn from(result: Node<'a>) -> Self {
        Outcome::expand(result)
    }
}

/// A [`Macro`] under one of its names.
#[derive(Clone, Copy)]
pub(crate) struct Native<'a> {
    pub(crate) name: &'a str,
    pub(crate) run: &'a dyn Macro,
    pub(crate) provider: Provider,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provider {
    /// A standard macro, which yields to a function of its name.
    Standard,
    /// Registered by the user, who chose the name.
    User,
}

/// The call that a macro in Rust is working on.
#[derive(Clone, Copy)]
pub(super) struct Current<'a> {
    pub(super) call: Node<'a>,
    /// What follows it in its list.
    pub(super) rest: Rest<'a>,
    pub(super) provider: Provider,
}

impl Default for Current<'_> {
    fn default() -> Self {
        let call = Sym::Missing.at(Span::NONE);
        Current { call, rest: Rest::default(), provider: Provider::Standard }
    }
}
