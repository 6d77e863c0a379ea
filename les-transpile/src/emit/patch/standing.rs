//! Where a node stands, and what it is there.

use les_core::Node;
use les_core::internal::{Notation, Style, Sym};

use super::Kind;
use super::code::Code;
use crate::expand::surface::{Declares, Item, Position, callee, last_name};

/// From a call down to one of its parts.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) parent: Node<'a>,
    /// The parent's, settled.
    pub(super) position: Position,
    /// The target has the index 0.
    pub(super) index: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Standing<'a> {
    /// Not yet settled.
    pub(super) position: Position,
    /// `None` for a root, and for an attribute.
    pub(super) step: Option<Step<'a>>,
}

impl<'a> Standing<'a> {
    pub(super) fn root(position: Position) -> Self {
        Standing { position, step: None }
    }

    /// The attributes and the parts of `node`, which stands here.
    #[inline]
    pub(super) fn children(self, node: Node<'a>) -> impl Iterator<Item = (Node<'a>, Standing<'a>)> {
        let (position, parts) =
            (self.position.settled(node), node.is_call().then(|| self.position.parts(node)));
        let attrs = node.real_attrs().map(|attr| (attr, Standing::root(Position::Attribute)));
        attrs.chain(node.parts().iter().enumerate().map(move |(index, &part)| {
            let step = Some(Step { parent: node, position, index });
            (
                part,
                Standing {
                    position: parts.map_or(Position::Unknown, |parts| parts.at(index)),
                    step,
                },
            )
        }))
    }

    /// Whether this is directly between the brackets of a Rust macro.
    pub(super) fn is_macro_argument(self, grandparent: Option<Step<'a>>) -> bool {
        let is_inside = |step: Step<'_>| is_macro_call(step.parent) && step.index > 1;
        self.step.is_some_and(|step| is_inside(step) || step.parent.head() == Sym::CoreTokens)
            || grandparent.is_some_and(|step| is_inside(step) && has_own_brackets(step.parent))
    }

    /// What `node` is here. `None` for a mere part of something, like the `mut x` of `&mut x`.
    pub(super) fn kind_of(self, code: &Code<'_>, node: Node<'_>) -> Option<Kind> {
        let parent = self.step.map_or(Sym::Other, |step| step.parent.head());
        let is_keyword = self.step.is_some_and(|step| {
            step.index == 0 && step.parent.style().notation() == Notation::Super
        });
        if is_keyword || code.bytes(node).is_empty() {
            return None;
        }
        match self.position.settled(node) {
            Position::Statement if is_declaration(node) => Some(Kind::Statements),
            Position::Statement | Position::Expression | Position::Body | Position::Tests => {
                is_expression(code, node).then_some(Kind::Expression)
            }
            Position::Path if self.position == Position::Callee => Some(Kind::Expression),
            Position::Type | Position::Path => is_type(node).then_some(Kind::Type),
            Position::Pattern => {
                let is_part =
                    node.sym() == Sym::Rest || node.head() == Sym::Mut && parent == Sym::BitAnd;
                (!is_part).then_some(Kind::Pattern)
            }
            Position::Arm | Position::FieldValue | Position::Declaration(Declares::Parameter) => {
                Some(Kind::Element)
            }
            Position::Declaration(Declares::Member)
                if !matches!(parent, Sym::Const | Sym::Static) =>
            {
                Some(Kind::Element)
            }
            _ => None,
        }
    }

    /// Whether a capture that stands here takes `node`. It takes only what is whole.
    pub(super) fn captures(self, code: &Code<'_>, node: Node<'_>) -> bool {
        use Position::*;
        let is_in_list =
            self.step.is_some_and(|step| step.parent.style().notation() != Notation::Super);
        match (self.position, self.position.settled(node)) {
            _ if code.bytes(node).is_empty() => false,
            (FieldValue | FieldPattern, _) => node.sym() != Sym::Rest,
            (Statement | Parameters, _) => true,
            (_, Expression | Body) if is_foreign(node) => {
                self.is_macro_argument(None) || self.position == Pair
            }
            (_, Expression | Body | Type | Path | Pattern) => self.kind_of(code, node).is_some(),
            (_, Declaration(_) | Typed(_)) => is_in_list,
            (_, Method | Pair | Element | Guarded | Annotation(_) | Head) => false,
            (Jump, Label) => self.step.is_some_and(|step| step.parent.args().len() > 1),
            (_, Member) => node.sym() != Sym::Await,
            _ => true,
        }
    }
}

/// An item, a `let`, or something else that can only be a statement.
pub(super) fn is_declaration(node: Node<'_>) -> bool {
    let defines = node
        .args_of(Sym::Of)
        .is_some_and(|args| matches!(args[0].sym(), Sym::MacroRules | Sym::Hash));
    defines || matches!(node.head(), Sym::Let | Sym::Var) || Item::of(node).is_some()
}

/// A macro's own syntax.
pub(super) fn is_foreign(node: Node<'_>) -> bool {
    matches!(node.head(), Sym::CoreTokens | Sym::CoreSpaced | Sym::RawText)
}

fn is_expression(code: &Code<'_>, node: Node<'_>) -> bool {
    use Sym::*;
    let has_tick = code.byte(code.inner(node).start) == b'\'';
    match (node.as_id(), node.head()) {
        (Some(name), _) => {
            !has_tick
                && !matches!(name.sym(), Else | If | In | Move | Async | Mut | Missing | Variadic)
        }
        (_, Colon) => has_tick || !code.is_rust(),
        (_, Let) => true,
        (_, head) => !matches!(head, Mut | When) && !is_foreign(node) && !is_declaration(node),
    }
}

fn is_type(node: Node<'_>) -> bool {
    let has_lifetime = callee(node).is_some_and(|name| {
        name.is_lifetime() && node.style().notation() == Notation::Call && node.head() != Sym::Of
    });
    let is_word = matches!(
        node.sym(),
        Sym::Dyn | Sym::Impl | Sym::Fn | Sym::For | Sym::Use | Sym::Mut | Sym::Const
    );
    !has_lifetime
        && !is_word
        && !matches!(node.head(), Sym::Mut | Sym::Const | Sym::Colon | Sym::Assign)
}

/// Whether `node` is a condition that binds: `let p = v`, alone or among `&&`.
pub(super) fn binds(mut node: Node<'_>) -> bool {
    while let (Some(&[left, right]), false) = (node.args_of(Sym::AndAnd), node.in_parens()) {
        if right.head() == Sym::Let {
            return true;
        }
        node = left;
    }
    node.head() == Sym::Let
}

/// A call of a Rust macro, as the Rust reader gives it.
pub(super) fn is_macro_call(node: Node<'_>) -> bool {
    node.head() == Sym::Of && node.parts()[0].style().has(Style::MACRO)
}

/// Whether the macro's brackets are a node, which they are unless they are round.
pub(super) fn has_own_brackets(call: Node<'_>) -> bool {
    call.style().notation() == Notation::Operator && call.args().len() == 2
}

pub(super) fn macro_name(node: Node<'_>) -> Option<&str> {
    Some(last_name(*node.args_of(Sym::Of)?.first()?)?.as_str())
}

/// What a node that only marks a reading holds: it has no text of its own.
pub(super) fn unwrapped(node: Node<'_>) -> Node<'_> {
    match (node.head(), node.args()) {
        (Sym::CoreMacro | Sym::CoreValue | Sym::CoreBareDyn, &[inner]) if !node.in_parens() => {
            inner
        }
        _ => node,
    }
}

/// A name, with any `::` and generic arguments.
pub(super) fn is_path(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| name.sym() != Sym::Underscore && name.sym() != Sym::Never)
        || matches!(
            node.head(),
            Sym::ColonColon | Sym::CoreGeneric | Sym::Dollar | Sym::CorePaste | Sym::CoreType
        )
        || node.head() == Sym::Of && !is_macro_call(node)
        || node.head() == Sym::As && node.style().notation() == Notation::Call
}

/// In a pattern, Rust's convention tells a new variable from a constant.
pub(super) fn is_variable(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| {
        name.unescaped().starts_with(|c: char| c == '_' || c.is_lowercase())
            && !matches!(name.sym(), Sym::Underscore | Sym::True | Sym::False)
    })
}
