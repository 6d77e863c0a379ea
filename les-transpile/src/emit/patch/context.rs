//! What surrounds a node: the operators beside it, and what its place takes.

use les_core::Node;
use les_core::internal::{Notation, Style, Sym};

use super::code::Code;
use super::standing::{Standing, Step, has_own_brackets, is_macro_call, macro_name};
use crate::emit::rust::parens::{self, Next, Precedence, Starts};
use crate::expand::surface::{Declares, Position};
use crate::lower::forms::BinaryOp;
use crate::read::rust::standard_macros::is_standard;

/// What a place asks of its node, besides precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Free,
    /// Whatever lies around its parent matters to it too.
    Operand,
    Callee,
    Statement,
    ArmBody,
    Block,
    /// A block or an `if`.
    Else,
    /// A loop or a block, behind its label.
    Labeled,
    /// Behind `move` or `async`.
    Closure,
    /// The `x` of `S { x }`.
    Shorthand,
    /// The brackets of a macro, which only look like an array or a block.
    Brackets,
    /// An argument of a macro that may tell `(x)` from `x`.
    ForeignArgument,
    GenericArgument,
    /// The `Item` of `Iterator<Item = T>`.
    AssociatedName,
    /// A type that no `+` may follow, as behind `&`.
    TightType,
    BeforeColons,
    BeforeGenerics,
    /// The name of a struct or a variant, before its fields.
    BeforeFields,
    /// A pattern with no `|`.
    SinglePattern,
    /// A pattern with no `|` and no range.
    TightPattern,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) slot: Slot,
    pub(super) operand: parens::Context,
    /// Whether a `let` may stand here as a condition.
    pub(super) takes_let: bool,
    /// Whether this ends the value of a `let … else`.
    pub(super) before_else: bool,
    /// Whether generic arguments need a `::` here.
    pub(super) in_value: bool,
    pub(super) step: Option<Step<'a>>,
    /// Whether the node here has left its parentheses behind.
    is_bare: bool,
}

impl<'a> Context<'a> {
    /// Between brackets.
    pub(super) fn free() -> Self {
        let operand = parens::Context::free(0);
        Context {
            slot: Slot::Free,
            operand,
            takes_let: false,
            before_else: false,
            in_value: true,
            step: None,
            is_bare: false,
        }
    }

    pub(super) fn statement() -> Self {
        Context { slot: Slot::Statement, operand: parens::Context::statement(), ..Self::free() }
    }

    /// This context, for a node that is written without its parentheses.
    pub(super) fn bare(self) -> Self {
        Context { is_bare: true, ..self }
    }

    /// This context, for a node that takes the place of another.
    pub(super) fn fresh(self) -> Self {
        Context { is_bare: false, ..self }
    }

    /// The context within any parentheses of `node`, which is in this one.
    pub(super) fn inside(self, code: &Code<'_>, node: Node<'_>) -> Self {
        if code.has_parens(node) && !self.is_bare { Self::free() } else { self }
    }

    /// The context at `standing`, whose parent is in this one.
    pub(super) fn child(self, code: &Code<'_>, standing: Standing<'a>) -> Self {
        let Some(step) = standing.step else {
            return if standing.position == Position::Statement {
                Self::statement()
            } else {
                Self::free()
            };
        };
        let outer = self.inside(code, step.parent);
        let in_value = match step.position {
            Position::Path => outer.in_value,
            position => position != Position::Type,
        };
        let inner = if code.is_rust() {
            outer.in_rust(code, step, standing.position)
        } else {
            Self::free()
        };
        let slot =
            if standing.position == Position::Statement { Slot::Statement } else { inner.slot };
        Context { slot, in_value, step: Some(step), is_bare: false, ..inner }
    }

    fn in_rust(self, code: &Code<'_>, step: Step<'a>, position: Position) -> Self {
        use Position::*;
        let Step { parent, index, .. } = step;
        let (head, count) = (parent.head(), parent.args().len());
        let with = |slot| Context { slot, ..Self::free() };
        match (step.position, position) {
            (_, Statement) => Self::statement(),
            (Arm, Body) => Context { slot: Slot::ArmBody, ..Self::statement() },
            (_, Path) => with(match head {
                Sym::ColonColon => Slot::BeforeColons,
                Sym::Of | Sym::CoreGeneric => Slot::BeforeGenerics,
                _ => Slot::BeforeFields,
            }),
            (GenericArgument, Type) if head == Sym::Assign => with(Slot::AssociatedName),
            (_, GenericArgument) => with(Slot::GenericArgument),
            (Type | Path, Type)
                if matches!(
                    head,
                    Sym::Tuple | Sym::Add | Sym::Dyn | Sym::Impl | Sym::CoreType | Sym::As
                ) =>
            {
                Self::free()
            }
            (Type | Path | Expression | Body | Statement, Type) if head != Sym::Impl => {
                with(Slot::TightType)
            }
            (FieldValue | FieldPattern, _)
                if index == 2 && code.bytes(parent.parts()[0]).is_empty() =>
            {
                with(Slot::Shorthand)
            }
            (Pattern, Pattern) if matches!(head, Sym::BitAnd | Sym::Mut) => {
                with(Slot::TightPattern)
            }
            (Pattern, Pattern) if head == Sym::CoreAt => with(Slot::SinglePattern),
            (Declaration(Declares::Let | Declares::Parameter), Pattern)
            | (_, Parameters | Declaration(Declares::Parameter)) => with(Slot::SinglePattern),
            (_, Declaration(Declares::Let)) => Context {
                before_else: count == 3 && head == Sym::Let || self.before_else,
                ..with(Slot::SinglePattern)
            },
            (Declaration(Declares::Let), Annotation(_)) => {
                Context { before_else: self.before_else, ..Self::free() }
            }
            (Declaration(Declares::Let) | Annotation(Declares::Let), Expression) => {
                Context { before_else: self.before_else, ..Self::free() }
            }
            (_, Declaration(Declares::Condition)) => {
                Context { slot: Slot::Operand, takes_let: false, ..self }
            }
            (Declaration(Declares::Condition), Tests) => {
                self.inherited(self.operand.right(Precedence::Compare), true)
            }
            (Annotation(Declares::Function), Body) => with(Slot::Block),
            (Method, Expression) => {
                self.inherited(self.operand.left(Precedence::Postfix, Next::Dot), false)
            }
            (Statement | Expression | Body | Tests, Expression | Body | Callee | Jump | Tests) => {
                self.in_expression(step)
            }
            _ => Self::free(),
        }
    }

    fn inherited(self, operand: parens::Context, is_last: bool) -> Self {
        Context {
            slot: Slot::Operand,
            operand,
            takes_let: false,
            before_else: self.before_else && is_last,
            ..self
        }
    }

    fn in_expression(self, Step { parent, index, .. }: Step<'a>) -> Self {
        use Precedence::*;
        let (head, args) = (parent.head(), parent.args());
        let left = |loosest, next| self.inherited(self.operand.left(loosest, next), false);
        let right = |loosest| self.inherited(self.operand.right(loosest), true);
        let starting = |context: Self, starts| Context {
            operand: context.operand.starting(starts),
            ..context
        };
        let with = |slot| Context { slot, ..Self::free() };
        let condition = |takes_let| Context {
            operand: parens::Context::condition(),
            takes_let,
            ..Self::free()
        };
        let follows = |word| index > 1 && args[index - 2].sym() == word;
        if let (Some(op), 2, 1..) = (BinaryOp::of(head), args.len(), index) {
            let side =
                if index == 1 { self.operand.left_of(op) } else { self.operand.right_of(op) };
            return Context {
                takes_let: self.takes_let && op == BinaryOp::AndAnd,
                ..self.inherited(side, index == 2)
            };
        }
        match (head, args.len(), index) {
            (.., 0)
                if parent.style().notation() != Notation::Call
                    || matches!(head, Sym::Move | Sym::Async | Sym::Mut) =>
            {
                Self::free()
            }
            (.., 0)
                if parent.parts()[0].head() == Sym::Dot
                    && !parent.parts()[0].style().has(Style::FIELD) =>
            {
                Context { slot: Slot::Operand, before_else: false, ..self }
            }
            (.., 0) => Context { slot: Slot::Callee, ..left(Postfix, Next::Other) },
            (_, 2, 1) if assigns(head) => left(Or, Next::Other),
            (_, 2, 2) if assigns(head) => right(Assign),
            (Sym::DotDot | Sym::DotDotDot, 2, 1) => left(Or, Next::Other),
            (Sym::DotDot | Sym::DotDotDot, ..) => starting(right(Or), Starts::RangeEnd),
            (Sym::As, 2, 1) => left(Cast, Next::Other),
            (
                Sym::Sub
                | Sym::Not
                | Sym::Mul
                | Sym::BitAnd
                | Sym::Mut
                | Sym::CoreRawMut
                | Sym::CoreRawConst,
                1,
                _,
            ) => right(Prefix),
            (Sym::Dot | Sym::PostBangs, _, 1) => left(Postfix, Next::Dot),
            (Sym::Index, _, 1) => left(Postfix, Next::Other),
            (Sym::Lambda | Sym::Return, ..) | (Sym::Break, 2, _) => right(Assign),
            (Sym::Break, ..) => starting(right(Assign), Starts::BreakValue),
            (Sym::Move | Sym::Async, 1, _) if parent.style().notation() == Notation::Call => {
                Context { slot: Slot::Closure, ..self }
            }
            (Sym::CoreValue | Sym::CoreMacro, ..) => self,
            (Sym::If | Sym::While, _, 1) => condition(true),
            (Sym::If, ..) if follows(Sym::If) => condition(true),
            (Sym::If, ..) if follows(Sym::Else) => with(Slot::Else),
            (Sym::Match, _, 1) | (Sym::For, _, 3) => condition(false),
            (Sym::Colon, ..) => with(Slot::Labeled),
            (Sym::Of, _, 2) if has_own_brackets(parent) && is_macro_call(parent) => {
                with(Slot::Brackets)
            }
            (Sym::Of, ..) if !macro_name(parent).is_some_and(is_standard) => {
                with(Slot::ForeignArgument)
            }
            (Sym::CoreTokens, ..) => with(Slot::ForeignArgument),
            _ if parent.style().notation() == Notation::Super => with(Slot::Block),
            _ => Self::free(),
        }
    }
}

pub(super) fn assigns(head: Sym) -> bool {
    head == Sym::Assign || BinaryOp::of_assignment(head).is_some()
}
