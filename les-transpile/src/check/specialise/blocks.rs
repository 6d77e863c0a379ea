//! Functions, blocks and statements, and where the value of an expression goes.

use les_core::internal::deep;
use les_core::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::{Specialiser, flow, loops, order, scopes};
use crate::check::flat::{
    Action, Effects, Function, FunctionId, Local, Op, Origin, Role, Stmt, Value,
};
use crate::check::names::DefKind;
use crate::check::typed::{self, Body, ExprId, ExprKind, PatternId, Statement};
use crate::check::types::{Holds, Instance, Kind, List, Ty};
use crate::check::{Edition, Failed, Program};

/// Makes one function.
pub(super) struct Lowerer<'a, 'c> {
    pub(super) all: &'c mut Specialiser<'a>,
    pub(super) program: &'c mut Program<'a>,
    pub(super) body: &'c Body<'a>,
    pub(super) facts: &'c Facts,
    pub(super) id: Option<FunctionId>,
    pub(super) args: List,
    pub(super) edition: Edition,
    pub(super) is_library: bool,
    /// Whether this is the code of a constant, where what is borrowed lasts for ever.
    pub(super) is_constant: bool,
    /// What stands in for a place in the library.
    pub(super) wanted_at: Span,
    pub(super) has_failed: bool,

    pub(super) locals: Vec<Local<'a>>,
    /// What each variable of the body is: mostly a local, and else the place that it was bound to.
    pub(super) variables: Vec<Option<Value<'a>>>,
    pub(super) captures: Option<Value<'a>>,
    /// The statements of the open blocks, the innermost last.
    pub(super) out: Vec<Stmt<'a>>,
    /// How many blocks are open.
    pub(super) depth: usize,
    /// Declarations for the top of the function: temporaries that outlive their block.
    pub(super) hoisted: Vec<Stmt<'a>>,
    pub(super) scopes: Vec<scopes::Scope>,
    /// The temporaries that a `let` keeps alive, with the index of its scope.
    pub(super) extended: FxHashMap<ExprId, usize>,
    /// The operands that have been evaluated so far, the innermost last.
    pub(super) operands: Vec<order::Evaluated<'a>>,
    pub(super) loops: Vec<loops::Enclosing>,
    pub(super) labels: usize,
    /// The one alternative that some or-patterns are narrowed to.
    pub(super) choices: FxHashMap<PatternId, PatternId>,
}

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sink {
    /// Only for a value that needs no drop.
    Nowhere,
    Return,
    Local(usize),
}

impl<'a, 'c> Lowerer<'a, 'c> {
    pub(super) fn new(
        all: &'c mut Specialiser<'a>,
        program: &'c mut Program<'a>,
        body: &'c Body<'a>,
        facts: &'c Facts,
        wanted_at: Span,
    ) -> Self {
        Lowerer {
            all,
            program,
            body,
            facts,
            id: None,
            args: List::EMPTY,
            edition: Edition::default(),
            is_library: true,
            is_constant: false,
            wanted_at,
            has_failed: false,
            locals: Vec::new(),
            variables: vec![None; body.locals.len()],
            captures: None,
            out: Vec::new(),
            depth: 0,
            hoisted: Vec::new(),
            scopes: Vec::new(),
            extended: FxHashMap::default(),
            operands: Vec::new(),
            loops: Vec::new(),
            labels: 0,
            choices: FxHashMap::default(),
        }
    }

    pub(super) fn function(
        all: &mut Specialiser<'a>,
        program: &mut Program<'a>,
        id: FunctionId,
    ) -> Result<Function<'a>, Failed> {
        let (origin, at) = (all.origin(id), all.wanted_at(id));
        let (instance, closure) = match origin {
            Origin::Item(instance) if program.has_body(instance.def) => (instance, None),
            Origin::Closure(ty) => match program.types.kind(ty) {
                Kind::Closure(instance, _) => (instance, Some(ty)),
                _ => return Err(Failed),
            },
            _ => {
                return Lowerer::new(all, program, &Body::default(), &Facts::default(), at)
                    .glue(origin);
            }
        };
        let body = program.body(instance.def)?;
        let code = body.functions.iter().find(|it| it.def == instance.def).ok_or(Failed)?;
        let facts = all.facts_of(program, &body, code);
        Lowerer { id: Some(id), ..Lowerer::new(all, program, &body, &facts, at) }
            .written(instance, closure, code)
    }

    /// A function that has code of its own.
    fn written(
        mut self,
        instance: Instance,
        closure: Option<Ty>,
        code: &typed::Function,
    ) -> Result<Function<'a>, Failed> {
        self.args = instance.args;
        self.edition = self.program.edition(instance.def);
        self.is_library = self.program.is_library(instance.def);
        self.is_constant =
            matches!(self.program[instance.def].kind, DefKind::Const | DefKind::Static);

        self.open_variables();
        if let Some(ty) = closure {
            self.receive_captures(ty, code);
        }
        let params: Vec<usize> = code.params.iter().map(|&it| self.parameter(it)).collect();
        let count = self.locals.len();
        for (&pattern, id) in code.params.iter().zip(params) {
            self.schedule(id);
            if self.plain_variable(pattern).is_none() {
                self.bind(pattern, self.local(id, Span::NONE));
            }
        }
        let result = self.concrete(code.result);
        self.open_temporaries();
        self.send(code.value, if has_values(result) { Sink::Return } else { Sink::Nowhere });
        self.close();
        self.close();
        self.finish(count, result)
    }

    fn receive_captures(&mut self, closure: Ty, code: &typed::Function) {
        if code.consumes {
            let id = self.add_local("captures", closure, Role::Temporary);
            self.locals[id].changes = crate::check::flat::Changes::ThroughReference;
            self.schedule(id);
            self.captures = Some(self.local(id, Span::NONE));
        } else {
            let ty = self.program.types.reference(self.facts.captures_access(), closure);
            let id = self.add_local("captures", ty, Role::Temporary);
            self.captures = Some(self.deref(self.local(id, Span::NONE)));
        }
    }

    fn parameter(&mut self, pattern: PatternId) -> usize {
        if let Some(variable) = self.plain_variable(pattern) {
            return self.declare(variable);
        }
        let ty = self.concrete(self.body[pattern].ty);
        let name = if matches!(self.body[pattern].kind, typed::PatternKind::Any) {
            "unused"
        } else {
            "param"
        };
        self.add_local(name, ty, Role::Temporary)
    }

    pub(super) fn finish(mut self, params: usize, result: Ty) -> Result<Function<'a>, Failed> {
        let mut statements = std::mem::take(&mut self.hoisted);
        statements.append(&mut self.out);
        if self.has_failed {
            return Err(Failed);
        }
        let body = Some(flow::follow(&mut self, &statements, params));
        let function = Function { locals: self.all.pool.many(&self.locals), params, result, body };
        if self.has_failed { Err(Failed) } else { Ok(function) }
    }

    pub(super) fn fail(&mut self, diagnostic: Diagnostic) -> Value<'a> {
        self.program.fail(diagnostic);
        self.failed()
    }

    /// What stands for a value whose fault has been reported.
    pub(super) fn failed(&mut self) -> Value<'a> {
        self.has_failed = true;
        Value::leaf(Op::Nothing, Ty::NEVER, Span::NONE)
    }

    pub(super) fn concrete(&mut self, ty: Ty) -> Ty {
        let ty = self.program.concrete(ty, self.args);
        self.has_failed |= self.program.types.holds(ty, Holds::ERROR);
        ty
    }

    pub(super) fn ty_of(&mut self, expr: ExprId) -> Ty {
        self.concrete(self.body[expr].ty)
    }

    pub(super) fn span_of(&self, expr: ExprId) -> Span {
        self.ours(self.body[expr].span)
    }

    /// The library's spans belong to other sources.
    pub(super) fn ours(&self, span: Span) -> Span {
        if self.is_library { Span::NONE } else { span }
    }

    /// A place in the user's code to blame for what stands at `span`.
    pub(super) fn blamed(&self, span: Span) -> Span {
        if span.is_none() { self.wanted_at } else { span }
    }

    pub(super) fn emit(&mut self, action: Action<'a>, span: Span) {
        self.out.push(Stmt { action, span });
    }

    /// Runs `lower`, and gives the statements that it makes instead of emitting them.
    pub(super) fn apart<R>(&mut self, lower: impl FnOnce(&mut Self) -> R) -> (Vec<Stmt<'a>>, R) {
        let start = self.out.len();
        let result = lower(self);
        (self.out.split_off(start), result)
    }

    /// The same, for statements that may go into a block of their own.
    pub(super) fn nested<R>(&mut self, lower: impl FnOnce(&mut Self) -> R) -> (Vec<Stmt<'a>>, R) {
        self.depth += 1;
        let made = self.apart(lower);
        self.depth -= 1;
        made
    }

    pub(super) fn block_of(&mut self, lower: impl FnOnce(&mut Self)) -> &'a [Stmt<'a>] {
        let (statements, ()) = self.nested(lower);
        self.all.pool.many(&statements)
    }

    /// Emits statements that evaluate `expr` and put its value into `sink`.
    pub(super) fn send(&mut self, expr: ExprId, sink: Sink) {
        let sink = if has_values(self.ty_of(expr)) { sink } else { Sink::Nowhere };
        deep(|| self.send_form(expr, sink));
    }

    /// The same, for an expression whose temporaries end with it.
    pub(super) fn send_whole(&mut self, expr: ExprId, sink: Sink) {
        self.open_temporaries();
        self.send(expr, sink);
        self.close();
    }

    fn send_form(&mut self, expr: ExprId, sink: Sink) {
        let (body, span) = (self.body, self.span_of(expr));
        match &body[expr].kind {
            ExprKind::Block(statements, value) => {
                self.open_variables();
                statements.iter().for_each(|statement| self.statement(statement));
                match *value {
                    Some(value) if self.edition >= Edition::E2024 => self.send_whole(value, sink),
                    Some(value) => self.send(value, sink),
                    None => {}
                }
                self.close();
            }
            &ExprKind::If(test, then, otherwise) if !self.stays_a_value(expr, sink) => {
                self.choice(test, then, otherwise, sink, span);
            }
            ExprKind::Match(subject, arms) if self.early_exit(arms).is_none() => {
                self.match_arms(*subject, arms, sink, span);
            }
            ExprKind::Loop(label, name, repeat, inner) => {
                self.any_loop(
                    loops::Loop { label: *label, name: *name, body: *inner, span },
                    repeat,
                    sink,
                );
            }
            &ExprKind::Break(label, value) => self.break_to(label, value, span),
            &ExprKind::Continue(label) => self.continue_to(label, span),
            &ExprKind::Return(value) => {
                if let Some(value) = value {
                    self.send(value, Sink::Return);
                }
                self.unwind(0);
                self.emit(Action::Return(None), span);
            }
            &ExprKind::Assign(op, place, value) => self.assignment(op, place, value, span),
            &ExprKind::Step(op, _, place, one) if sink == Sink::Nowhere => {
                self.assignment(Some(op), place, one, span);
            }
            _ => {
                let value = self.operation(expr);
                self.put(value, sink);
            }
        }
    }

    pub(super) fn put(&mut self, value: Value<'a>, sink: Sink) {
        let action = match sink {
            _ if value.ty == Ty::NEVER && value.op == Op::Nothing => return,
            Sink::Nowhere if value.effects.are_visible() || value.effects.has(Effects::MOVES) => {
                Action::Evaluate(value)
            }
            Sink::Nowhere => return,
            Sink::Return if self.has_drops_from(0) => {
                let value = self.carried("result", value);
                self.unwind(0);
                Action::Return(Some(value))
            }
            Sink::Return => Action::Return(Some(value)),
            Sink::Local(id) if value.op == Op::Local(id) => return,
            Sink::Local(id) => Action::Assign(None, self.local(id, value.span), value),
        };
        self.emit(action, value.span);
    }

    pub(super) fn statement(&mut self, statement: &Statement<'a>) {
        match *statement {
            Statement::Let { pattern, value, otherwise, span } => {
                self.let_statement(pattern, value, otherwise, self.ours(span));
            }
            Statement::Do(expr) => match &self.body[expr].kind {
                ExprKind::Block(inner, _) if inner.iter().any(declares) => {
                    let block = self.block_of(|this| this.discard(expr));
                    self.emit(Action::Block(block), self.span_of(expr));
                }
                _ => self.discard(expr),
            },
            Statement::Comment(comment) => self.emit(Action::Comment(comment), Span::NONE),
            Statement::Blank => self.emit(Action::Blank, Span::NONE),
            Statement::Raw(text, span) => self.emit(Action::Raw(text), span),
        }
    }

    /// Evaluates `expr` as a statement.
    pub(super) fn discard(&mut self, expr: ExprId) {
        self.open_temporaries();
        let ty = self.ty_of(expr);
        if self.needs_drop(ty) {
            let value = self.value(expr);
            self.owned("unused", value);
        } else {
            self.send(expr, Sink::Nowhere);
        }
        self.close();
    }

    /// Emits what must come first, and gives the rest of `expr`.
    pub(super) fn value(&mut self, expr: ExprId) -> Value<'a> {
        let (ty, span) = (self.ty_of(expr), self.span_of(expr));
        let body = self.body;
        deep(|| match &body[expr].kind {
            _ if !has_values(ty) => {
                self.send_form(expr, Sink::Nowhere);
                Value::leaf(Op::Nothing, ty, span)
            }
            ExprKind::Block(statements, value) => {
                self.open_variables();
                statements.iter().for_each(|statement| self.statement(statement));
                let value = match *value {
                    Some(value) if self.edition >= Edition::E2024 => self.whole_value(value),
                    Some(value) => self.value(value),
                    None => Value::leaf(Op::Nothing, Ty::NEVER, span),
                };
                self.close_around(value)
            }
            ExprKind::Break(..) | ExprKind::Continue(_) | ExprKind::Return(_) => {
                self.send_form(expr, Sink::Nowhere);
                Value::leaf(Op::Nothing, Ty::NEVER, span)
            }
            _ if self.branches(expr) => {
                let id = self.temporary("result", ty, None, span);
                self.send_form(expr, Sink::Local(id));
                self.local(id, span)
            }
            _ => self.operation(expr),
        })
    }

    /// The same, for an expression whose temporaries end with it.
    pub(super) fn whole_value(&mut self, expr: ExprId) -> Value<'a> {
        self.open_temporaries();
        let value = self.value(expr);
        self.close_around(value)
    }
}

/// Whether a value of this type must be passed on.
pub(super) fn has_values(ty: Ty) -> bool {
    ty != Ty::UNIT && ty != Ty::NEVER
}

fn declares(statement: &Statement<'_>) -> bool {
    matches!(statement, Statement::Let { .. })
}
