//! Runs checked code: what follows a `$`, and constants.
//!
//! Each [`flat`](super::flat) function is compiled to instructions when it is first called. They
//! work on one memory of 64-bit slots, which holds frames, the heap and constants alike. Nothing
//! checks borrows, so an address may be stale; but it is only ever an index, and calls are recorded
//! outside that memory. So wrong code gives a wrong value or an error, and never a crash.

mod compile;
mod compute;
mod constants;
mod data;
mod errors;
mod execute;
mod instruction;
mod layout;
mod memory;
mod services;
mod values;

use les_core::{Arena, Diagnostic, Limit, Span};
use rustc_hash::FxHashMap;

pub(crate) use constants::integer;
pub(crate) use data::Data;

use super::flat::{ConstantId, FunctionId, Origin, TableId};
use super::specialise::{Specialiser, Target};
use super::traits::Resolved;
use super::types::{Instance, Ty};
use super::{Failed, Program};
use errors::Fault;
use execute::{Exit, Frame};
use instruction::{Code, Entry};
use memory::Memory;

/// What a call to the host costs.
const HOST_STEPS: i64 = 200;
/// The slots of a run's first stack.
const FIRST_STACK: usize = 512;

/// Compiled code is kept from run to run, so a machine must always get the same program.
pub(crate) struct Machine<'a> {
    specialiser: Specialiser<'a>,
    code: Code<'a>,
    memory: Memory,
    layouts: layout::Layouts,
    constants: FxHashMap<ConstantId, constants::Stored>,
    tables: FxHashMap<TableId, usize>,
    texts: FxHashMap<&'a [u8], usize>,
    /// Since the last [`Machine::refuel`].
    steps: i64,
    /// How many parts the constants have that were written out.
    parts: usize,
}

/// A call that is under way. It borrows nothing, and others may run while it waits.
pub(crate) struct Run {
    now: Frame,
    /// The frames that wait, in the first `depth` places.
    callers: Vec<Frame>,
    depth: usize,
    /// The start and the end of each stretch of stack.
    stacks: Vec<(usize, usize)>,
    root: FunctionId,
    /// Where the result goes, and its type.
    result: (usize, Ty),
    /// The type that the host owes.
    awaited: Option<Ty>,
    panic_message: String,
}

pub(crate) enum Stop {
    Done(Data),
    Print(Run, Stream, String),
    /// Of a function with no body.
    Call(Run, HostCall),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Out,
    Error,
}

pub(crate) struct HostCall {
    pub(crate) function: Instance,
    pub(crate) args: Vec<Data>,
    /// The innermost place in the user's code.
    pub(crate) span: Span,
}

/// Why a run is not going on.
enum Pause {
    Done,
    Print(Stream, String),
    Call(FunctionId),
}

impl<'a> Machine<'a> {
    pub(crate) fn new(arena: &'a Arena) -> Self {
        Machine::with(Specialiser::new(arena, Target::Machine))
    }

    /// One that shares its functions with a back end, to compute that one's constants.
    pub(crate) fn with(specialiser: Specialiser<'a>) -> Self {
        Machine {
            specialiser,
            code: Code::new(),
            memory: Memory::new(),
            layouts: layout::Layouts::default(),
            constants: FxHashMap::default(),
            tables: FxHashMap::default(),
            texts: FxHashMap::default(),
            steps: 0,
            parts: 0,
        }
    }

    /// Starts counting steps and instances anew.
    pub(crate) fn refuel(&mut self) {
        self.steps = 0;
        self.specialiser.forgive();
    }

    /// Gives back the memory that earlier runs took, if that is much. None may be under way.
    pub(crate) fn trim(&mut self) {
        if self.memory.is_large() {
            (self.code, self.memory) = (Code::new(), Memory::new());
            (self.constants, self.tables, self.texts) = Default::default();
        }
    }

    pub(crate) fn start(
        &mut self,
        program: &mut Program<'a>,
        function: Instance,
        args: &[Data],
    ) -> Result<Stop, Failed> {
        let Resolved::Item(item) = program.resolve(function)? else { return Err(Failed) };
        let at =
            if program.is_library(item.def) { Span::NONE } else { program[item.def].node.span() };
        let id = self.specialiser.function_id(Origin::Item(item), at);
        let function = self.specialiser.function(program, id)?;
        let entry = self.entry(program, id)?;
        let run = self.enter(program, id, entry, function.result)?;
        let mut address = run.now.base;
        for (param, arg) in function.locals[..function.params].iter().zip(args) {
            if let Err(fault) = self.write(program, address, param.ty, arg) {
                return Err(self.fail(program, run, fault));
            }
            address += self.size(program, param.ty);
        }
        self.go_on(program, run)
    }

    /// Goes on after a stop, with the result of the host's function.
    pub(crate) fn resume(
        &mut self,
        program: &mut Program<'a>,
        mut run: Run,
        result: &Data,
    ) -> Result<Stop, Failed> {
        if let Some(ty) = run.awaited.take()
            && let Err(fault) = self.write(program, run.now.base, ty, result)
        {
            return Err(self.fail(program, run, fault));
        }
        self.go_on(program, run)
    }

    /// Ends a run for a fault that the host found, which gets the chain of calls.
    pub(crate) fn abandon(&mut self, run: Run, diagnostic: Diagnostic) -> Diagnostic {
        let diagnostic = errors::with_calls(diagnostic, &self.places(&run));
        self.release(run);
        diagnostic
    }

    /// A run that is about to execute a function, whose arguments are still to be written.
    fn enter(
        &mut self,
        program: &mut Program<'a>,
        root: FunctionId,
        entry: Entry,
        result: Ty,
    ) -> Result<Run, Failed> {
        self.memory.set_limit(program.limits.get(Limit::Memory));
        let result_size = self.size(program, result);
        let size = result_size.saturating_add(entry.frame).max(FIRST_STACK);
        let Ok(start) = self.memory.allocate(size) else {
            let at = self.specialiser.wanted_at(root);
            return Err(program.fail(Fault::Memory.diagnostic(&program.limits, at)));
        };
        let (base, end) = (start + result_size, start + size);
        let now = Frame { next: entry.start, base, top: base + entry.frame, end, result: start };
        let (callers, stacks) = (vec![Frame { next: 0, ..now }], vec![(start, end)]);
        let (result, panic_message) = ((start, result), String::new());
        Ok(Run { now, callers, depth: 1, stacks, root, result, awaited: None, panic_message })
    }

    fn go_on(&mut self, program: &mut Program<'a>, mut run: Run) -> Result<Stop, Failed> {
        let fault = match self.advance(program, &mut run) {
            Ok(Pause::Print(stream, text)) => return Ok(Stop::Print(run, stream, text)),
            Ok(Pause::Done) => match self.take(program, run.result.0, run.result.1) {
                Ok(result) => {
                    self.release(run);
                    return Ok(Stop::Done(result));
                }
                Err(fault) => fault,
            },
            Ok(Pause::Call(id)) => match self.host_call(program, &mut run, id) {
                Ok(call) => return Ok(Stop::Call(run, call)),
                Err(fault) => fault,
            },
            Err(fault) => fault,
        };
        Err(self.fail(program, run, fault))
    }

    fn host_call(
        &mut self,
        program: &mut Program<'a>,
        run: &mut Run,
        id: FunctionId,
    ) -> Result<HostCall, Fault> {
        let (Origin::Item(function), Ok(declared)) =
            (self.specialiser.origin(id), self.specialiser.function(program, id))
        else {
            return Err(Fault::Reported);
        };
        let (mut args, mut address) = (Vec::new(), run.now.base);
        for param in declared.locals {
            args.push(self.take(program, address, param.ty)?);
            address += self.size(program, param.ty);
        }
        self.steps += HOST_STEPS;
        run.awaited = Some(declared.result);
        let span = self.frames(run).map(|at| self.code.spans[at]).find(|it| !it.is_none());
        Ok(HostCall { function, args, span: span.unwrap_or(self.specialiser.wanted_at(run.root)) })
    }

    /// Executes, and sees to all that the inner loop leaves to others.
    fn advance(&mut self, program: &mut Program<'a>, run: &mut Run) -> Result<Pause, Fault> {
        let most_steps = i64::try_from(program.limits.get(Limit::Steps)).unwrap_or(i64::MAX);
        loop {
            let mut fuel = most_steps - self.steps;
            let exit = execute::execute(&self.code, self.memory.slots(), run, &mut fuel);
            self.steps = most_steps - fuel;
            match exit {
                Exit::Done => return Ok(Pause::Done),
                Exit::Host(id) => return Ok(Pause::Call(id)),
                Exit::Fault(fault) => return Err(fault),
                Exit::Service(service, at) => {
                    if let Some(pause) = self.serve(service, at, run)? {
                        return Ok(pause);
                    }
                }
                Exit::Compile(id) if id.0 as usize >= self.specialiser.function_count() => {
                    return Err(Fault::Dangling);
                }
                Exit::Compile(id) => {
                    self.entry(program, id).map_err(|Failed| Fault::Reported)?;
                    run.now.next -= 1;
                }
                Exit::Deeper if run.depth > program.limits.get(Limit::CallDepth) => {
                    return Err(Fault::Depth);
                }
                Exit::Deeper => {
                    let most = program.limits.get(Limit::CallDepth).saturating_add(1);
                    run.callers.resize((run.depth * 2).max(16).min(most), run.now);
                    run.now.next -= 1;
                }
                Exit::Stack(entry, args, result) => {
                    self.call_on_next_stack(run, entry, args, result)?
                }
            }
        }
    }

    fn call_on_next_stack(
        &mut self,
        run: &mut Run,
        entry: Entry,
        args: usize,
        result: usize,
    ) -> Result<(), Fault> {
        let next =
            run.stacks.iter().position(|&(_, end)| end == run.now.end).map_or(0, |at| at + 1);
        if run.stacks.get(next).is_none_or(|&(start, end)| end - start < entry.frame) {
            let size = entry.frame.max(FIRST_STACK << next.min(12));
            let start = self.memory.allocate(size)?;
            run.stacks.insert(next, (start, start + size));
        }
        let (base, end) = run.stacks[next];
        self.memory.copy(args, base, entry.params)?;
        run.callers[run.depth] = run.now;
        run.depth += 1;
        run.now = Frame { next: entry.start, base, top: base + entry.frame, end, result };
        Ok(())
    }

    fn release(&mut self, run: Run) {
        for (start, _) in run.stacks {
            // Wrong code may have freed it already.
            let _ = self.memory.free(start);
        }
    }

    /// The instruction that each frame is at, from the innermost.
    fn frames<'r>(&self, run: &'r Run) -> impl Iterator<Item = usize> + use<'r> {
        let callers = run.callers[..run.depth].iter().rev();
        std::iter::once(&run.now).chain(callers).map(|frame| frame.next.saturating_sub(1))
    }

    /// The places in the user's code that a run is at, from the innermost.
    fn places(&self, run: &Run) -> Vec<Span> {
        self.frames(run).map(|at| self.code.spans[at]).filter(|it| !it.is_none()).collect()
    }

    fn fail(&mut self, program: &mut Program<'a>, run: Run, fault: Fault) -> Failed {
        let places = self.places(&run);
        let at = places.first().copied().unwrap_or(self.specialiser.wanted_at(run.root));
        let diagnostic = match fault {
            Fault::Reported => None,
            Fault::Steps => {
                let loops: Vec<Span> = self
                    .frames(&run)
                    .take(errors::MOST_CALLS * 8)
                    .flat_map(|at| self.code.loops_around(at))
                    .collect();
                Some(errors::endless(&program.limits, at, &loops))
            }
            fault => Some(fault.diagnostic(&program.limits, at)),
        };
        self.release(run);
        diagnostic.map_or(Failed, |it| program.fail(errors::with_calls(it, &places)))
    }
}
