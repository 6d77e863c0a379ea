//! What the prelude leaves to [`flow`](crate::lower::flow). No back end sees these.

use les_core::Node;
use les_core::internal::Sym;

use super::present;

#[derive(Clone, Copy, Debug)]
pub(crate) enum FlowForm<'a> {
    /// `#on_finally(_, {…})`, `#on_return(name|_, {…})` and `#on_error(name|_, {…})`
    Handler(Handler<'a>),
    /// `#saveAndRestore(place)` and `#saveAndRestore(place = value)`
    SaveAndRestore(Node<'a>),
    /// `#in(item, set)`
    In(Node<'a>, Node<'a>),
    /// `#orElse(option, other)`
    OrElse(Node<'a>, Node<'a>),
    /// `#orAssign(place, value)`
    OrAssign(Node<'a>, Node<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Handler<'a> {
    pub(crate) occasion: Occasion,
    /// Of the result or the error.
    pub(crate) name: Option<Node<'a>>,
    pub(crate) body: Node<'a>,
}

/// When a handler runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Occasion {
    Finally,
    Return,
    Error,
}

impl Occasion {
    /// Of the handler `word`, with or without its `#`.
    pub(crate) fn named(word: &str) -> Option<Self> {
        match word.strip_prefix('#').unwrap_or(word) {
            "on_finally" => Some(Occasion::Finally),
            "on_return" => Some(Occasion::Return),
            "on_error" | "on_throw" => Some(Occasion::Error),
            _ => None,
        }
    }
}

impl<'a> FlowForm<'a> {
    pub(crate) const ON_RETURN: &'static str = "#on_return";
    pub(crate) const SAVE_AND_RESTORE: &'static str = "#saveAndRestore";
    pub(crate) const IN: &'static str = "#in";
    pub(crate) const OR_ELSE: &'static str = "#orElse";
    pub(crate) const OR_ASSIGN: &'static str = "#orAssign";

    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        let word = node.target().filter(|_| node.head() == Sym::Other)?.as_id()?.as_str();
        Some(match (word, node.args()) {
            (Self::SAVE_AND_RESTORE, &[change]) => FlowForm::SaveAndRestore(change),
            (Self::IN, &[item, set]) => FlowForm::In(item, set),
            (Self::OR_ELSE, &[option, other]) => FlowForm::OrElse(option, other),
            (Self::OR_ASSIGN, &[place, value]) => FlowForm::OrAssign(place, value),
            (_, &[name, body]) if word.starts_with('#') => FlowForm::Handler(Handler {
                occasion: Occasion::named(word)?,
                name: present(name),
                body,
            }),
            _ => return None,
        })
    }
}

/// The attribute `#requires(condition, "as written", …)`, or `#ensures` likewise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contract<'a> {
    pub(crate) promise: Promise,
    parts: &'a [Node<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Promise {
    Requires,
    Ensures,
}

impl<'a> Contract<'a> {
    pub(crate) fn of(attribute: Node<'a>) -> Option<Self> {
        Some(Contract { promise: Promise::of(attribute)?, parts: attribute.args() })
    }

    /// Each condition with its text.
    pub(crate) fn conditions(self) -> impl Iterator<Item = (Node<'a>, &'a str)> {
        self.parts.chunks_exact(2).map(|pair| (pair[0], pair[1].as_str().unwrap_or_default()))
    }
}

impl Promise {
    /// What `attribute` is, lowered or not.
    pub(crate) fn of(attribute: Node<'_>) -> Option<Self> {
        match attribute.target()?.as_id()?.as_str() {
            "#requires" => Some(Promise::Requires),
            "#ensures" => Some(Promise::Ensures),
            _ => None,
        }
    }

    /// The message with which a program stops.
    pub(crate) fn failure(self, function: &str, condition: &str) -> String {
        let kind = if self == Promise::Requires { "precondition" } else { "postcondition" };
        format!("{kind} of `{function}` failed: {condition}")
    }
}
