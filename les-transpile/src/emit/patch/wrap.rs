//! What a node needs around it to keep its meaning in a context.

use les_core::internal::{Notation, Style, Sym, deep, wants_parens};
use les_core::{Builder, Node};

use super::Kind;
use super::code::Code;
use super::context::{Context, Slot, assigns};
use super::standing::{Standing, Step, binds, is_macro_call, is_path, unwrapped};
use crate::emit::rust::parens::{Operand, Precedence};
use crate::expand::surface::{Position, takes_label};
use crate::lower::forms::BinaryOp;
use crate::read::rust::ends_at_its_brace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrap {
    Parens,
    Braces,
    /// `<[u8]>::len`
    Angles,
}

impl<'a> Context<'a> {
    /// What must go around `node`, which is a `kind` and is taken without parentheses of its own.
    /// The parts for which `is_placed` holds see to their own needs.
    pub(super) fn wrap(
        self,
        code: &Code<'a>,
        builder: &Builder<'a>,
        node: Node<'a>,
        kind: Kind,
        is_placed: &(impl Fn(Node<'a>) -> bool + Sync),
    ) -> Option<Wrap> {
        let node = unwrapped(node);
        if !code.is_rust() {
            return self
                .step
                .is_some_and(|step| groups_in_les(builder, step, node.bare()))
                .then_some(Wrap::Parens);
        }
        let is_simple = !node.is_call() || node.head() == Sym::Braces;
        let needs_parens = match (kind, self.slot) {
            (_, Slot::BeforeColons) if !is_path(node) => return Some(Wrap::Angles),
            (Kind::Expression, Slot::Block) => {
                return (!matches!(node.head(), Sym::Braces | Sym::Dollar)).then_some(Wrap::Braces);
            }
            (Kind::Expression, Slot::Else) => {
                return (!matches!(node.head(), Sym::Braces | Sym::If | Sym::Dollar))
                    .then_some(Wrap::Braces);
            }
            (Kind::Expression, Slot::Labeled) => {
                return (!takes_label(node) && node.head() != Sym::Dollar).then_some(Wrap::Braces);
            }
            (Kind::Expression, Slot::GenericArgument) => {
                return (!is_simple).then_some(Wrap::Braces);
            }
            (Kind::Expression, _) => {
                self.before_else && matches!(node.head(), Sym::AndAnd | Sym::OrOr)
                    || self.bare().misreads(
                        code,
                        Standing::root(Position::Expression),
                        node,
                        is_placed,
                    )
            }
            (Kind::Type, Slot::TightType) => has_bounds(node),
            (Kind::Pattern, Slot::SinglePattern) => node.head() == Sym::BitOr,
            (Kind::Pattern, Slot::TightPattern) => {
                matches!(node.head(), Sym::BitOr | Sym::DotDot | Sym::DotDotDot | Sym::CoreAt)
            }
            _ => false,
        };
        needs_parens.then_some(Wrap::Parens)
    }

    /// Whether the expression `node`, or one at its edge, would be read otherwise here.
    fn misreads(
        self,
        code: &Code<'a>,
        standing: Standing<'a>,
        node: Node<'a>,
        is_placed: &(impl Fn(Node<'a>) -> bool + Sync),
    ) -> bool {
        let text = &code.text[code.inner(node)];
        let is_odd = match self.slot {
            Slot::Callee => node.head() == Sym::Dot && node.style().has(Style::FIELD),
            // `1.` would run into a `.`.
            _ => node.as_literal().is_some() && text.ends_with('.') && self.operand.is_before_dot(),
        };
        let is_declaration = matches!(standing.position, Position::Declaration(_));
        let shape = operand(code, node, text).filter(|_| !is_declaration);
        let ends_with_brace = text.ends_with('}')
            && !matches!(
                shape,
                Some(Operand::Level(_) | Operand::Closure | Operand::Jump | Operand::OpenRange)
            );
        let is_loose = shape.is_some_and(|shape| self.operand.needs_parens_around(shape))
            && !(self.takes_let && binds(node));
        if is_odd || is_loose || self.before_else && ends_with_brace {
            return true;
        }
        standing.children(node).any(|(part, standing)| {
            let inner = self.child(code, standing);
            let is_exposed = matches!(inner.slot, Slot::Operand | Slot::Callee | Slot::Closure)
                && !code.has_parens(part);
            is_exposed
                && !is_placed(part)
                && deep(|| inner.misreads(code, standing, part, is_placed))
        })
    }
}

/// What matters of the Rust expression `node` to the tokens around it.
fn operand(code: &Code<'_>, node: Node<'_>, text: &str) -> Option<Operand> {
    use Sym::*;
    let is_operation = node.style().notation() == Notation::Operator;
    Some(match (node.head(), node.args()) {
        _ if node.as_literal().is_some() && text.starts_with('-') => {
            Operand::Level(Precedence::Prefix)
        }
        _ if matches!(node.sym(), Return | Break | Continue) => Operand::Jump,
        _ if node.sym() == Rest => Operand::OpenRange,
        (Return | Break, _) => Operand::Jump,
        (head, [_, _]) if is_operation && assigns(head) => Operand::Level(Precedence::Assign),
        (DotDot | DotDotDot, [_]) => Operand::OpenRange,
        (DotDot | DotDotDot, _) => Operand::Level(Precedence::Range),
        (As, &[_, ty]) if is_operation => {
            let last = code.text[code.bytes(ty)].chars().next_back();
            Operand::Cast {
                ends_with_name: last.is_some_and(|c| c.is_alphanumeric() || c == '_')
                    && ty.sym() != Underscore,
            }
        }
        (Sub | Not | Mul | BitAnd | CoreRawMut | CoreRawConst, [_]) => {
            Operand::Level(Precedence::Prefix)
        }
        (Lambda | Arrow, _) => Operand::Closure,
        (Move | Async, _) if node.style().notation() == Notation::Call => Operand::Closure,
        (Let, _) => Operand::Let,
        (Colon, _) => Operand::Labeled,
        (Braces, _) => Operand::Block,
        (head, [_, _]) if is_operation && BinaryOp::of(head).is_some() => {
            Operand::Level(Precedence::of(BinaryOp::of(head)?))
        }
        _ if !text.ends_with('}') => return None,
        _ if ends_at_its_brace(node.bare()) || is_macro_call(node) => Operand::Statement,
        _ if node.style().notation() == Notation::Call => Operand::Construct,
        _ => return None,
    })
}

/// Whether a type has a `+` at its top.
fn has_bounds(ty: Node<'_>) -> bool {
    match (ty.head(), ty.args()) {
        (Sym::Dyn | Sym::Impl, &[bounds]) => bounds.head() == Sym::Add && !bounds.in_parens(),
        (head, _) => head == Sym::Add,
    }
}

fn groups_in_les<'a>(
    builder: &Builder<'a>,
    Step { parent, index, .. }: Step<'a>,
    node: Node<'a>,
) -> bool {
    let is_suffix = matches!(
        node.head(),
        Sym::Dot | Sym::ColonColon | Sym::Index | Sym::Of | Sym::PostBangs | Sym::Dollar
    );
    let is_bracket = matches!(node.head(), Sym::Braces | Sym::Array | Sym::Tuple);
    let is_statement = node.style().notation() == Notation::Super;
    let is_open = is_statement
        || node.is_call()
            && node.style().notation() == Notation::Operator
            && !is_suffix
            && !is_bracket;
    match (parent.style().notation(), parent.head(), index) {
        (.., 0) | (_, Sym::Dot | Sym::ColonColon | Sym::Index | Sym::PostBangs, 1) => is_open,
        (Notation::Call, ..)
        | (_, Sym::Braces | Sym::Array | Sym::Tuple | Sym::Index | Sym::Splice, _) => false,
        (Notation::Super, _, 2..) => node.is_call() && !is_bracket,
        _ => {
            let mut args = parent.args().to_vec();
            args[index - 1] = node;
            is_statement || wants_parens(builder.with_args(parent.bare(), &args), index - 1)
        }
    }
}
