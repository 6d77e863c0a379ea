//! From a flat function to instructions. Locals and temporaries take the slots of a frame in the
//! manner of a stack.

mod numbers;
mod places;
mod values;

use les_core::internal::deep;
use les_core::{Limit, Span};
use rustc_hash::FxHashMap;

use super::Machine;
use super::instruction::{Entry, Goal, Instruction, Slot};
use super::layout::HUGE;
use crate::check::flat::{Action, Case, Function, FunctionId, Header, Op, Stmt, Value};
use crate::check::types::Ty;
use crate::check::{Failed, Program};
use crate::lower::forms::BinaryOp;
use places::Place;

/// A `switch` on no larger values jumps by a table.
const LARGEST_TABLE: u64 = 255;

struct Compiler<'a, 'c> {
    machine: &'c mut Machine<'a>,
    program: &'c mut Program<'a>,
    id: FunctionId,
    function: Function<'a>,
    instructions: Vec<Instruction>,
    spans: Vec<Span>,
    /// Of what is being compiled.
    span: Span,
    /// The first slot of each local.
    locals: Vec<Slot>,
    /// The first free slot; the first that the statement at hand may give back; and the most so far.
    top: usize,
    floor: usize,
    frame: usize,
    /// The instruction that each label stands before.
    labels: Vec<Goal>,
    gotos: FxHashMap<usize, Goal>,
    /// Where `break` and `continue` go.
    on_break: Goal,
    on_continue: Goal,
    loops: Vec<(std::ops::Range<usize>, Span)>,
    has_failed: bool,
}

impl<'a> Machine<'a> {
    /// Of a function, which is compiled when it is first asked for.
    pub(super) fn entry(
        &mut self,
        program: &mut Program<'a>,
        id: FunctionId,
    ) -> Result<Entry, Failed> {
        let index = id.0 as usize;
        if let Some(&entry) = self.code.entries.get(index).filter(|it| it.start != 0) {
            return Ok(entry);
        }
        let function = self.specialiser.function(program, id)?;
        let entry = self.compile(program, id, function)?;
        self.code.entries.resize(self.specialiser.function_count(), Entry::default());
        self.code.entries[index] = entry;
        Ok(entry)
    }

    pub(super) fn compile(
        &mut self,
        program: &mut Program<'a>,
        id: FunctionId,
        function: Function<'a>,
    ) -> Result<Entry, Failed> {
        let compiler = Compiler {
            machine: self,
            program,
            id,
            function,
            instructions: Vec::new(),
            spans: Vec::new(),
            span: Span::NONE,
            locals: vec![0; function.locals.len()],
            top: 0,
            floor: 0,
            frame: 0,
            labels: Vec::new(),
            gotos: FxHashMap::default(),
            on_break: 0,
            on_continue: 0,
            loops: Vec::new(),
            has_failed: false,
        };
        compiler.function()
    }
}

impl<'a> Compiler<'a, '_> {
    fn function(mut self) -> Result<Entry, Failed> {
        (0..self.function.params).for_each(|param| _ = self.declare(param));
        let (params, count) = (self.top, self.size(self.function.result));
        self.frame = self.frame.max(count as usize);
        match self.function.body {
            Some(body) => self.block(body),
            None => self.emit(Instruction::Host { function: self.id }),
        }
        self.emit(Instruction::Return { from: 0, count });
        if self.has_failed {
            return Err(Failed);
        }
        if self.frame >= HUGE.min(self.program.limits.get(Limit::Memory) / 8) {
            return Err(self.machine.too_large(self.program, self.blamed()));
        }
        let code = &mut self.machine.code;
        let start = code.instructions.len();
        for goal in self.instructions.iter_mut().filter_map(Instruction::goal) {
            *goal = self.labels[*goal as usize] + start as Goal;
        }
        code.instructions.append(&mut self.instructions);
        code.spans.append(&mut self.spans);
        code.loops.extend(
            self.loops.iter().map(|(range, span)| (start + range.start..start + range.end, *span)),
        );
        // A slot more lets a value of no size have an address.
        Ok(Entry { start, params, frame: self.frame + 1 })
    }

    fn blamed(&self) -> Span {
        if self.span.is_none() { self.machine.specialiser.wanted_at(self.id) } else { self.span }
    }

    fn refuse_foreign_text(&mut self) {
        self.program.fail(super::errors::raw_text(self.blamed()));
        self.has_failed = true;
    }

    fn emit(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
        self.spans.push(self.span);
    }

    fn size(&mut self, ty: Ty) -> u32 {
        self.machine.size(self.program, ty) as u32
    }

    /// A frame that outgrows the numbers of slots is refused in the end.
    fn reserve(&mut self, size: u32) -> Slot {
        let slot = self.top as Slot;
        self.top = self.top.saturating_add(size as usize).min(HUGE);
        self.frame = self.frame.max(self.top);
        slot
    }

    fn reserve_for(&mut self, ty: Ty) -> Slot {
        let size = self.size(ty);
        self.reserve(size)
    }

    /// Keeps the slots that are in use to the end of the block.
    fn keep(&mut self) {
        self.floor = self.top;
    }

    fn give_back(&mut self, top: usize) {
        self.top = top.max(self.floor);
    }

    fn declare(&mut self, local: usize) -> Slot {
        self.locals[local] = self.reserve_for(self.function.locals[local].ty);
        self.keep();
        self.locals[local]
    }

    fn label(&mut self) -> Goal {
        self.labels.push(0);
        self.labels.len() as Goal - 1
    }

    fn mark(&mut self, label: Goal) {
        self.labels[label as usize] = self.instructions.len() as Goal;
    }

    fn goto_label(&mut self, label: usize) -> Goal {
        let fresh = self.label();
        *self.gotos.entry(label).or_insert(fresh)
    }

    fn block(&mut self, statements: &[Stmt<'a>]) {
        let outer = (self.top, self.floor);
        deep(|| statements.iter().for_each(|statement| self.statement(statement)));
        (self.top, self.floor) = outer;
    }

    fn statement(&mut self, statement: &Stmt<'a>) {
        let top = self.top;
        self.span = statement.span;
        match &statement.action {
            Action::Let(local, value) => {
                let slot = self.declare(*local);
                value.iter().for_each(|value| self.put(value, slot));
            }
            Action::Assign(op, place, value) => self.assign(*op, place, value),
            Action::Evaluate(value) | Action::Drop(value) => _ = self.operand(value),
            Action::Block(body) => self.block(body),
            Action::If(test, then, otherwise) => self.choice(test, then, otherwise),
            Action::Switch(subject, cases) => self.switch(subject, cases),
            Action::Loop(header, body) => self.any_loop(header, body, statement.span),
            Action::Break => self.emit(Instruction::Jump { goal: self.on_break }),
            Action::Continue => self.emit(Instruction::Jump { goal: self.on_continue }),
            Action::Goto(label) => {
                let goal = self.goto_label(*label);
                self.emit(Instruction::Jump { goal });
            }
            Action::Label(label, _) => {
                let label = self.goto_label(*label);
                self.mark(label);
            }
            Action::Return(value) => {
                let (from, count) =
                    value.as_ref().map_or((0, 0), |it| (self.operand(it), self.size(it.ty)));
                self.emit(Instruction::Return { from, count });
            }
            Action::Raw(_) => self.refuse_foreign_text(),
            Action::Comment(_) | Action::Blank => {}
        }
        self.give_back(top);
    }

    fn assign(&mut self, op: Option<BinaryOp>, target: &Value<'a>, value: &Value<'a>) {
        let (size, span) = (self.size(target.ty), self.span);
        let is_written_last = size == 1 || matches!(value.op, Op::Call(_));
        if let (None, Op::Local(local), true) = (op, target.op, is_written_last) {
            return self.put(value, self.locals[local]);
        }
        let mut from = self.operand(value);
        let place = self.place(target);
        self.span = span;
        if let Some(op) = op {
            let old = self.fetch(place, size);
            self.binary(op, [target.ty, value.ty], [old, from], old);
            from = old;
        }
        match place {
            Place::Frame(to) => self.copy(to, from, size),
            Place::Behind { pointer, offset } if size == 1 => {
                self.emit(Instruction::Store { pointer, offset, from })
            }
            Place::Behind { pointer, offset } => {
                self.emit(Instruction::StoreMany { pointer, offset, from, count: size })
            }
        }
    }

    fn choice(&mut self, test: &Value<'a>, then: &[Stmt<'a>], otherwise: &[Stmt<'a>]) {
        if let ([Stmt { action: Action::Break, .. }], []) = (then, otherwise) {
            return self.jump_if(test, true, self.on_break);
        }
        let (second, end) = (self.label(), self.label());
        self.jump_if(test, false, second);
        self.block(then);
        if !otherwise.is_empty() {
            self.emit(Instruction::Jump { goal: end });
        }
        self.mark(second);
        self.block(otherwise);
        self.mark(end);
    }

    fn switch(&mut self, subject: &Value<'a>, cases: &[Case<'a>]) {
        let (place, end) = (self.place(subject), self.label());
        let a = self.fetch(place, 1);
        let goals: Vec<Goal> = cases.iter().map(|_| self.label()).collect();
        let default = goals.last().copied().unwrap_or(end);
        let mut jumps = Vec::new();
        for (case, &goal) in cases.iter().zip(&goals).filter(|&(_, &goal)| goal != default) {
            jumps.extend(
                case.labels.iter().filter_map(|label| Some((self.immediate(label)?, goal))),
            );
        }
        let largest = jumps.iter().map(|&(value, _)| value).max().unwrap_or(0);
        if jumps.len() > 3 && largest <= LARGEST_TABLE {
            let mut table = vec![default; largest as usize + 1];
            jumps.iter().for_each(|&(value, goal)| table[value as usize] = goal);
            self.emit(Instruction::Skip { by: a, most: table.len() as u32 });
            table.into_iter().for_each(|goal| self.emit(Instruction::Jump { goal }));
        } else {
            jumps
                .into_iter()
                .for_each(|(value, goal)| self.emit(Instruction::IfIs { a, value, goal }));
        }
        self.emit(Instruction::Jump { goal: default });
        let outer = std::mem::replace(&mut self.on_break, end);
        for (case, goal) in cases.iter().zip(goals) {
            self.mark(goal);
            self.block(case.body);
        }
        self.on_break = outer;
        self.mark(end);
    }

    fn any_loop(&mut self, header: &Header<'a>, body: &[Stmt<'a>], span: Span) {
        let outer = (self.top, self.floor, self.on_break, self.on_continue);
        let (again, next, end) = (self.label(), self.label(), self.label());
        (self.on_break, self.on_continue) = (end, next);
        if let Header::For { init, .. } = header {
            init.iter().for_each(|statement| self.statement(statement));
        }
        let start = self.instructions.len();
        self.mark(again);
        if let Header::For { test: Some(test), .. } = header {
            self.jump_if(test, false, end);
        }
        self.block(body);
        self.mark(next);
        match header {
            Header::For { step, .. } => self.block(step),
            Header::DoWhile(test) => self.jump_if(test, false, end),
        }
        self.span = span;
        self.emit(Instruction::Repeat { goal: again });
        self.mark(end);
        if !span.is_none() {
            self.loops.push((start..self.instructions.len(), span));
        }
        (self.top, self.floor, self.on_break, self.on_continue) = outer;
    }
}
