//! Constants, each of which is computed once, when code that names it is compiled.

use les_core::Span;
use les_core::internal::deep;

use super::errors::{self, Fault};
use super::{Data, Machine, Pause};
use crate::check::flat::{Action, ConstantId, Function, FunctionId, Source, Stmt};
use crate::check::names::DefKind;
use crate::check::traits::Resolved;
use crate::check::types::Instance;
use crate::check::{Failed, Number, Program};

#[derive(Clone, Copy)]
pub(super) struct Stored {
    pub(super) address: usize,
    is_done: bool,
}

/// The value of a constant that is an integer, a `bool` or a `char`.
pub(crate) fn integer(program: &mut Program<'_>, constant: Instance) -> Result<Number, Failed> {
    let Resolved::Item(item) = program.resolve(constant)? else { return Err(Failed) };
    let at = if program.is_library(item.def) { Span::NONE } else { program[item.def].node.span() };
    let (mut machine, ty) = (Machine::new(program.arena()), program.type_of(item.def));
    let id = machine.specialiser.constant_id(program, item, ty, at);
    let function = machine.code_of(program, id)?;
    let address = machine.constant(program, id, FunctionId(0))?;
    match machine.take(program, address, function.result) {
        Ok(Data::Int(value)) => Ok(value),
        Ok(Data::Bool(value)) => Ok(Number::from(value)),
        Ok(Data::Char(value)) => Ok(Number::from(u32::from(value))),
        _ => Err(program.fail(Fault::Mismatch.diagnostic(&program.limits, at))),
    }
}

impl<'a> Machine<'a> {
    fn code_of(
        &mut self,
        program: &mut Program<'a>,
        id: ConstantId,
    ) -> Result<Function<'a>, Failed> {
        match self.specialiser[id].source {
            Source::Item(_, code) => self.specialiser.function(program, code),
            Source::Promoted(value) => {
                let body = self
                    .specialiser
                    .pool
                    .many(&[Stmt { action: Action::Return(Some(value)), span: value.span }]);
                Ok(Function { locals: &[], params: 0, result: value.ty, body: Some(body) })
            }
        }
    }

    /// The address of a constant that the function `user` names.
    pub(super) fn constant(
        &mut self,
        program: &mut Program<'a>,
        id: ConstantId,
        user: FunctionId,
    ) -> Result<usize, Failed> {
        let source = self.specialiser[id].source;
        let owner = if let Source::Item(_, code) = source { code } else { user };
        let at = self.specialiser.wanted_at(owner);
        match (self.constants.get(&id), source) {
            // Statics may refer to each other.
            (Some(Stored { is_done: false, .. }), Source::Item(item, _))
                if program[item.def].kind != DefKind::Static =>
            {
                return Err(program.fail(errors::circular_constant(at, program[item.def].name)));
            }
            (Some(stored), _) => return Ok(stored.address),
            (None, _) => {}
        }
        let function = self.code_of(program, id)?;
        let size = self.size(program, function.result);
        let address = self.reserve(program, size, at)?;
        self.constants.insert(id, Stored { address, is_done: false });
        let outcome = deep(|| self.compute_constant(program, owner, function, address));
        match outcome {
            Ok(()) => self.constants.insert(id, Stored { address, is_done: true }),
            Err(Failed) => self.constants.remove(&id),
        };
        outcome.map(|()| address)
    }

    fn compute_constant(
        &mut self,
        program: &mut Program<'a>,
        owner: FunctionId,
        function: Function<'a>,
        address: usize,
    ) -> Result<(), Failed> {
        let (entry, blocks) =
            (self.compile(program, owner, function)?, self.memory.blocks_in_use());
        let mut run = self.enter(program, owner, entry, function.result)?;
        let size = self.size(program, function.result);
        let outcome = match self.advance(program, &mut run) {
            Ok(Pause::Done) if self.memory.blocks_in_use() > blocks + run.stacks.len() => {
                Err(Fault::InConstant(
                    "keep memory from the heap, as a `String` or a `Vec` with items does",
                ))
            }
            Ok(Pause::Done) => self.memory.copy(run.result.0, address, size),
            Ok(Pause::Print(..)) => Err(Fault::InConstant("print")),
            Ok(Pause::Call(_)) => Err(Fault::InConstant("call a function that has no body")),
            Err(fault) => Err(fault),
        };
        match outcome {
            Ok(()) => self.release(run),
            Err(fault) => return Err(self.fail(program, run, fault)),
        }
        Ok(())
    }

    /// Slots that last as long as the compiled code.
    pub(super) fn reserve(
        &mut self,
        program: &mut Program<'a>,
        size: usize,
        at: Span,
    ) -> Result<usize, Failed> {
        self.memory.set_limit(program.limits.get(les_core::Limit::Memory));
        self.memory.reserve(size).map_err(|_| self.too_large(program, at))
    }

    pub(super) fn too_large(&mut self, program: &mut Program<'a>, at: Span) -> Failed {
        let diagnostic = match self.layouts.endless {
            Some(ty) => errors::endless_type(at, &program.show(ty)),
            None => Fault::Memory.diagnostic(&program.limits, at),
        };
        program.fail(diagnostic)
    }
}
