//! Handlers, contracts, `in` and `??` become blocks, jumps and tests that every target has.
//!
//! They depend on the function and the loops around them, which the prelude does not track. So it
//! lowers only their parts, and this pass then walks the few items that hold one.

mod build;
mod contracts;
mod errors;
mod exits;
mod failure;
mod handlers;
mod membership;
mod places;

pub(crate) use membership::with_in_operator_claimed;

use les_core::internal::{Map, Sym, deep};
use les_core::{Arena, Builder, Diagnostic, Node, Sources, Span};

use crate::lower::forms::{Expr, FlowForm, Function, Item, is_opaque, may_hide_a_jump};
use build::Names;

/// `trees`, which are lowered, without any [`FlowForm`].
pub(super) fn expand<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> &'a [Node<'a>] {
    let builder = arena.builder();
    let tree =
        builder.form(Sym::Braces, trees, trees.first().map_or(Span::NONE, |first| first.span()));
    let names = Names::of(tree);
    let frame = Frame { gives_value: true, ..Frame::default() };
    let mut pass = Flow { builder, sources, diagnostics, names, frame, endless_functions: None };
    let tree = pass.node(tree, Position::VALUE);
    pass.with_split_trait(tree).args()
}

struct Flow<'a, 's> {
    builder: Builder<'a>,
    sources: &'s Sources<'s>,
    diagnostics: &'s mut Vec<Diagnostic>,
    names: Names<'a>,
    frame: Frame<'a>,
    /// The functions of the file that never return, once they have been looked for.
    endless_functions: Option<Vec<&'s str>>,
}

/// The function, closure or `async` block around the code at hand.
#[derive(Default)]
struct Frame<'a> {
    /// Its declared result type.
    result: Option<Node<'a>>,
    gives_value: bool,
    /// In the rest of how many handlers the code lies.
    handlers: usize,
    /// The labels of the loops around the code. A loop gets one when a jump first needs it.
    loops: Vec<Option<Node<'a>>>,
    /// The name of the trait that takes an `Option` or a `Result` apart, if it is needed.
    split_trait: Option<Node<'a>>,
}

/// What the surroundings want from an expression.
#[derive(Clone, Copy)]
struct Position {
    has_value: bool,
    /// Whether the function ends with it.
    is_last: bool,
}

impl Position {
    const VALUE: Position = Position { has_value: true, is_last: false };
    const EFFECT: Position = Position { has_value: false, is_last: false };
}

impl<'a> Map<'a> for Flow<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> Flow<'a, '_> {
    fn node(&mut self, node: Node<'a>, position: Position) -> Node<'a> {
        if let Some(Item::Function(function)) = Item::of(node) {
            return deep(|| self.function(node, function));
        }
        self.diagnostics.extend(contracts::among(node).next().map(errors::misplaced_contract));
        if node.is_call() { deep(|| self.call(node, position)) } else { node }
    }

    fn value(&mut self, node: Node<'a>) -> Node<'a> {
        self.node(node, Position::VALUE)
    }

    fn call(&mut self, node: Node<'a>, position: Position) -> Node<'a> {
        if self.frame.handlers > 0 && is_opaque(node) && may_hide_a_jump(node) {
            self.diagnostics.push(errors::hidden_jump(node));
        }
        let expanded = match (FlowForm::of(node), Expr::of(node)) {
            (Some(FlowForm::In(item, set)), _) => self.membership(node, item, set),
            (Some(FlowForm::OrElse(option, other)), _) => {
                self.or_else(node, option, other, position)
            }
            (Some(FlowForm::OrAssign(place, value)), _) => self.or_assign(node, place, value),
            (Some(_), _) => {
                self.diagnostics.push(errors::not_a_statement(node));
                return node;
            }
            (_, Expr::Try(operand)) if self.frame.handlers > 0 => {
                self.open_try(node, operand, position)
            }
            (_, Expr::Block(statements)) => {
                let statements = self.statements(statements, position);
                return self.builder.with_args(node, &statements);
            }
            (_, Expr::Closure(closure)) => {
                let frame = Frame { result: closure.result, gives_value: true, ..Frame::default() };
                return self.with_body(node, 3, frame);
            }
            (_, Expr::KeywordBlock("async" | "async move", _)) => {
                return self.with_body(node, 1, Frame { gives_value: true, ..Frame::default() });
            }
            (_, Expr::Labeled(label, body)) if body.head() != Sym::Braces => {
                let body = self.any_loop(body, Some(label)).0;
                return self.builder.with_args(node, &[label, body]);
            }
            _ if is_loop(node) => match self.any_loop(node, None) {
                (looped, Some(label)) => self.form(Sym::CoreLabeled, &[label, looped.bare()], node),
                (looped, None) => return looped,
            },
            _ => {
                return self
                    .map_parts(node, |this, index, part| this.part(node, index, part, position));
            }
        };
        self.builder.in_place_of(node, expanded)
    }

    /// Part number `index` of `node`, which stands in `position`.
    fn part(
        &mut self,
        node: Node<'a>,
        index: usize,
        part: Node<'a>,
        position: Position,
    ) -> Node<'a> {
        let position = match (node.head(), index) {
            (Sym::CoreMatch, 2) => {
                return self.map_parts(part, |this, _, arm| this.node(arm, position));
            }
            (Sym::CoreIf, 2 | 3) if !has_last_else(node) => {
                Position { has_value: false, ..position }
            }
            (Sym::CoreIf, 2 | 3) | (Sym::CoreArm, 3) | (Sym::CoreLabeled, 2) => position,
            (Sym::CoreUnsafe | Sym::CoreValue | Sym::Hash, 1..) => position,
            (Sym::CoreReturn, 1) => Position { has_value: true, is_last: true },
            (Sym::CoreLet | Sym::CoreVar, 3) => Position::EFFECT,
            _ => Position::VALUE,
        };
        self.node(part, position)
    }

    /// Gives the loop, and the label that it has or now needs.
    fn any_loop(
        &mut self,
        node: Node<'a>,
        mut label: Option<Node<'a>>,
    ) -> (Node<'a>, Option<Node<'a>>) {
        let looped = self.map_parts(node, |this, index, part| {
            let is_statement = matches!(part.head(), Sym::Braces | Sym::Hash);
            if !repeats_part(node, index) {
                return this.node(
                    part,
                    if part.head() == Sym::Hash { Position::EFFECT } else { Position::VALUE },
                );
            }
            let is_test = matches!(
                (node.head(), index),
                (Sym::CoreWhile, 1) | (Sym::CoreDoWhile | Sym::CoreFor, 2)
            );
            this.frame.loops.push(label);
            let part = this.node(
                part,
                if is_statement && !is_test { Position::EFFECT } else { Position::VALUE },
            );
            label = this.frame.loops.pop().flatten();
            part
        });
        (looped, label)
    }

    fn function(&mut self, node: Node<'a>, function: Function<'a>) -> Node<'a> {
        let numbering = self.names.start_function();
        let node = self.with_contracts_checked(node, function);
        let frame = Frame {
            result: function.result,
            gives_value: function.wants_value(),
            ..Frame::default()
        };
        let node = self.with_body(node, 4, frame);
        self.names.end_function(numbering);
        node
    }

    /// `node`, whose part number `index` is the body of `frame`.
    fn with_body(&mut self, node: Node<'a>, index: usize, frame: Frame<'a>) -> Node<'a> {
        let position = Position { has_value: frame.gives_value, is_last: true };
        let outer = std::mem::replace(&mut self.frame, frame);
        let node = self.map_parts(node, |this, at, part| {
            if at != index {
                return this.value(part);
            }
            let body = this.node(part, position);
            this.with_split_trait(body)
        });
        self.frame = outer;
        node
    }

    /// The statements of a block that stands in `position`.
    fn statements(&mut self, statements: &[Node<'a>], position: Position) -> Vec<Node<'a>> {
        let is_code = |statement: &Node<'_>| statement.sym() != Sym::Missing;
        let last = statements.iter().rposition(is_code);
        // A last `()` only drops the value of the statement before it.
        let last = match last {
            Some(unit)
                if !position.has_value
                    && matches!(statements[unit].args_of(Sym::Tuple), Some([])) =>
            {
                statements[..unit].iter().rposition(is_code)
            }
            _ => last,
        };
        let mut expanded = Vec::with_capacity(statements.len());
        for (index, &statement) in statements.iter().enumerate() {
            let rest = &statements[index + 1..];
            if let Some(guarded) = deep(|| self.with_rest(statement, rest, position)) {
                expanded.extend(guarded);
                break;
            }
            let new =
                self.node(statement, if Some(index) == last { position } else { Position::EFFECT });
            expanded.push(match (statement.head(), new.args_of(Sym::Braces)) {
                (Sym::CoreTry, Some(&[only])) => self.builder.with_contents(new, only),
                _ => new,
            });
        }
        expanded
    }
}

fn is_loop(node: Node<'_>) -> bool {
    use Sym::*;
    matches!(node.head(), CoreLoop | CoreWhile | CoreDoWhile | CoreFor | CoreForIn)
}

/// Whether a jump with no label in part number `index` of `node` is one of `node` itself.
fn repeats_part(node: Node<'_>, index: usize) -> bool {
    is_loop(node) && !matches!((node.head(), index), (Sym::CoreForIn, 2) | (Sym::CoreFor, 1))
}

fn has_last_else(mut chain: Node<'_>) -> bool {
    while let Expr::If { otherwise, .. } = Expr::of(chain) {
        let Some(otherwise) = otherwise else { return false };
        chain = otherwise;
    }
    true
}
