//! Turns blocks, `if`, `match` and loops that are used as values into statements, and fixes the order
//! of evaluation wherever it could be observed.

mod branches;
mod loops;
mod mono;
mod order;
mod tidy;
mod values;

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::flat::{Action, Batch, Definition, Stmt, Value};
use crate::check::subset::Checked;
use crate::check::subset::analysis::Analysis;
use crate::check::subset::op::{Op, Piece};
use crate::check::subset::typed::{Expr, Kind, Statement};
use crate::check::subset::types::Ty;

/// A constant is written out whole, with the others that it is made of, so a few can make very many.
const MOST_CONSTANT_PARTS: u64 = 2_500_000;

/// The values of the program's constants, and how many more parts constants may have.
pub(super) fn constants<'a>(cx: &mut Analysis<'a>) -> (Vec<Option<Value<'a>>>, u64) {
    let evaluated: Vec<_> =
        cx.program.constants.iter().map(|constant| constant.evaluated).collect();
    let mut flattener = Flattener::new(cx, None, MOST_CONSTANT_PARTS);
    let mut values: Vec<_> =
        evaluated.into_iter().map(|value| Some(flattener.written_out(value?))).collect();
    values.extend(flattener.promoted.into_iter().map(Some));
    (values, flattener.constant_budget)
}

/// `has_effects` tells of each function whether a call may print, or change what its caller can see.
pub(super) fn functions<'a>(
    cx: &mut Analysis<'a>,
    Checked { mut bodies, mut locals, table, .. }: Checked<'a>,
    has_effects: &[bool],
    constant_budget: u64,
) -> Batch<'a> {
    cx.table = table;
    locals.iter_mut().for_each(|local| local.ty = cx.resolve(local.ty));
    cx.locals = locals;
    bodies.sort_by_key(|&(function, ..)| function);
    let (mut flattener, mut definitions) =
        (Flattener::new(cx, Some(has_effects), constant_budget), Vec::new());
    for (function, params, body) in bodies {
        let has_result = flattener.cx.program.functions[function].result.has_values();
        flattener.send(body, if has_result { Sink::Return } else { Sink::Nowhere });
        flattener.out.splice(..0, flattener.lasting.drain(..));
        let body = tidy::tidy(flattener.cx, &flattener.out);
        flattener.out.clear();
        flattener.aliases.clear();
        definitions.push(Definition { function, params, body });
    }
    Batch { definitions, locals: std::mem::take(&mut cx.locals) }
}

struct Flattener<'a, 'c> {
    cx: &'c mut Analysis<'a>,
    /// Whether each function has effects. None while the file's constants are flattened.
    has_effects: Option<&'c [bool]>,
    /// The operands that have been evaluated so far, the innermost last.
    operands: Vec<order::Operand<'a>>,
    /// The statements of the open blocks, the innermost last.
    out: Vec<Stmt<'a>>,
    /// Declarations for the top of the function: temporaries that must outlive their block.
    lasting: Vec<Stmt<'a>>,
    /// The values of the constants that flattening has added to the program.
    promoted: Vec<Value<'a>>,
    aliases: FxHashMap<usize, Value<'a>>,
    loops: Vec<loops::Enclosing>,
    /// Whether the block at hand passes a value to the code around it.
    in_value_branch: bool,
    /// How many more parts constants may have.
    constant_budget: u64,
}

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq)]
enum Sink {
    Nowhere,
    Return,
    Local(usize),
}

impl<'a, 'c> Flattener<'a, 'c> {
    fn new(
        cx: &'c mut Analysis<'a>,
        has_effects: Option<&'c [bool]>,
        constant_budget: u64,
    ) -> Self {
        let (operands, out, lasting, promoted, aliases, loops, in_value_branch) =
            Default::default();
        Flattener {
            cx,
            has_effects,
            operands,
            out,
            lasting,
            promoted,
            aliases,
            loops,
            in_value_branch,
            constant_budget,
        }
    }

    fn emit(&mut self, action: Action<'a>, span: Span) {
        self.out.push(Stmt { action, span });
    }

    /// Runs `lower`, and gives the statements that it makes instead of emitting them.
    fn apart<R>(&mut self, lower: impl FnOnce(&mut Self) -> R) -> (Vec<Stmt<'a>>, R) {
        let start = self.out.len();
        let result = lower(self);
        (self.out.split_off(start), result)
    }

    fn block_of(&mut self, lower: impl FnOnce(&mut Self)) -> &'a [Stmt<'a>] {
        let start = self.out.len();
        lower(self);
        let statements = self.cx.pool.many(&self.out[start..]);
        self.out.truncate(start);
        statements
    }

    /// Emits statements that evaluate `expr` and put its value into `sink`.
    fn send(&mut self, expr: Expr<'a>, sink: Sink) {
        let has_value = self.cx.table.shallow(expr.ty).has_values();
        let sink = if has_value { sink } else { Sink::Nowhere };
        let outer = self.in_value_branch;
        self.in_value_branch |= matches!(sink, Sink::Local(_));
        deep(|| self.send_form(expr, sink));
        self.in_value_branch = outer;
    }

    fn send_form(&mut self, expr: Expr<'a>, sink: Sink) {
        let span = expr.span;
        match expr.kind {
            Kind::Block(statements) => {
                if let Some(last) = self.statements(statements, sink != Sink::Nowhere) {
                    self.send(last, sink);
                }
                self.comments_at_end(statements, sink != Sink::Nowhere);
            }
            Kind::If(parts) if !branches::stays_a_value(expr, sink) => {
                self.choice(parts, sink, span)
            }
            Kind::Match(&subject, arms) => self.match_arms(subject, arms, sink, span),
            Kind::Loop(whole) => self.any_loop(whole, sink, span),
            Kind::Break(id, &value) => self.break_to(id, value, span),
            Kind::Continue(id) => self.continue_to(id, span),
            Kind::Return(&value) => {
                self.send(value, Sink::Return);
                self.emit(Action::Return(None), span);
            }
            Kind::Assign(op, &[place, value]) => self.assignment(op, place, value, span),
            Kind::Step(op, _, &[place, one]) if sink == Sink::Nowhere => {
                self.assignment(Some(op), place, one, span);
            }
            Kind::Print(format, args) => {
                let index = |piece: &Piece<'_>| match *piece {
                    Piece::Argument(index, _) => Some(index),
                    Piece::Text(_) => None,
                };
                let order: Vec<_> = format.pieces.iter().filter_map(index).collect();
                let mut values = self.operands(args).to_vec();
                // C prints a character with a call of its own.
                let is_one_call =
                    order.is_sorted_by(|a, b| a < b) && values.iter().all(|it| it.ty != Ty::Char);
                if !is_one_call && values.iter().any(|it| it.effects.are_visible()) {
                    values = values.into_iter().map(|value| self.settled(value)).collect();
                }
                let values: Vec<_> = order.into_iter().map(|index| values[index]).collect();
                self.emit(Action::Print(format, self.cx.pool.many(&values)), span);
            }
            _ => {
                let value = self.operation(expr);
                self.put(value, sink);
            }
        }
    }

    fn put(&mut self, value: Value<'a>, sink: Sink) {
        let action = match sink {
            Sink::Nowhere if value.effects.are_visible() => Action::Evaluate(value),
            Sink::Nowhere => return,
            Sink::Return => Action::Return(Some(value)),
            Sink::Local(id) if value.op == Op::Local(id) => return,
            Sink::Local(id) => Action::Assign(None, self.local(id, value.span), value),
        };
        self.emit(action, value.span);
    }

    /// Emits a block's statements, up to the one that gives its value if it `has_value`.
    fn statements(&mut self, statements: &[Statement<'a>], has_value: bool) -> Option<Expr<'a>> {
        let (before, last) = split_value(statements, has_value);
        before.iter().for_each(|&statement| self.statement(statement));
        last.map(|(value, _)| value)
    }

    fn comments_at_end(&mut self, statements: &[Statement<'a>], has_value: bool) {
        let behind = split_value(statements, has_value).1.map_or(&[][..], |(_, behind)| behind);
        behind.iter().for_each(|&statement| self.statement(statement));
    }

    fn statement(&mut self, statement: Statement<'a>) {
        match statement {
            Statement::Let(id, None, span) => self.emit(Action::Let(id, None), span),
            Statement::Let(id, Some(value), span) if branches::branches(value) => {
                self.emit(Action::Let(id, None), span);
                self.send(value, Sink::Local(id));
            }
            Statement::Let(id, Some(value), span) => {
                let value = self.value(value);
                self.emit(Action::Let(id, Some(value)), span);
            }
            Statement::Alias(id, value) => match self.value(value) {
                value if order::is_settled(value) && order::is_cheap(value) => {
                    self.aliases.insert(id, value);
                }
                value => self.emit(Action::Let(id, Some(value)), value.span),
            },
            Statement::Do(expr @ Expr { kind: Kind::Block(inner), .. })
                if inner.iter().any(|it| matches!(it, Statement::Let(..))) =>
            {
                let body = self.block_of(|this| this.send(expr, Sink::Nowhere));
                self.emit(Action::Block(body), expr.span);
            }
            Statement::Do(expr) => self.send(expr, Sink::Nowhere),
            Statement::Comment(comment) => self.emit(Action::Comment(comment), Span::NONE),
            Statement::Blank => self.emit(Action::Blank, Span::NONE),
            Statement::Raw(text, span) => self.emit(Action::Raw(text), span),
        }
    }

    /// Emits what must come first, and gives the rest of `expr`.
    #[inline]
    fn value(&mut self, expr: Expr<'a>) -> Value<'a> {
        match (expr.kind, self.cx.table.shallow(expr.ty)) {
            (Kind::Op(op @ (Op::Local(_) | Op::Int(..)), _), ty @ Ty::Int(_))
                if self.aliases.is_empty() =>
            {
                self.apply(op, &[], ty, expr.span)
            }
            (_, ty) => self.compound_value(expr, ty),
        }
    }

    fn compound_value(&mut self, expr: Expr<'a>, ty: Ty<'a>) -> Value<'a> {
        deep(|| match expr.kind {
            _ if !ty.has_values() => {
                self.send(expr, Sink::Nowhere);
                self.make(Op::Nothing, &[], Ty::Never, expr.span)
            }
            Kind::Block(statements) => {
                let last = self.statements(statements, true);
                self.comments_at_end(statements, true);
                self.value(last.unwrap_or(Expr::unit(expr.span)))
            }
            _ if branches::branches(expr) => {
                let id = self.temporary("result", self.cx.resolve(ty), None, expr.span);
                self.send(expr, Sink::Local(id));
                self.local(id, expr.span)
            }
            _ => self.operation(expr),
        })
    }
}

type Ending<'s, 'a> = Option<(Expr<'a>, &'s [Statement<'a>])>;

/// The statements before a block's value, and the value with the comments behind it.
fn split_value<'s, 'a>(
    all: &'s [Statement<'a>],
    has_value: bool,
) -> (&'s [Statement<'a>], Ending<'s, 'a>) {
    let last = all.iter().rposition(|it| matches!(it, Statement::Do(_))).filter(|_| has_value);
    match last.map(|at| (at, all[at])) {
        Some((at, Statement::Do(value))) => (&all[..at], Some((value, &all[at + 1..]))),
        _ => (all, None),
    }
}
