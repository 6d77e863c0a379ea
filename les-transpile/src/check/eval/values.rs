//! Constants as flat values, for the targets that write them out.

use les_core::Span;
use les_core::internal::deep;

use super::errors::{self, Fault};
use super::layout::length_of;
use super::{Machine, compute};
use crate::check::flat::{Action, Constant, ConstantId, FunctionId, Op, Source, Value};
use crate::check::specialise::Specialiser;
use crate::check::types::{Kind, Ty};
use crate::check::{Failed, Program};
use crate::lower::forms::Access;

/// A constant is written out whole, with the others that it is made of, so a few can make very many.
pub(super) const MOST_PARTS: usize = 2_500_000;

impl<'a> Machine<'a> {
    pub(crate) fn specialiser(&mut self) -> &mut Specialiser<'a> {
        &mut self.specialiser
    }

    /// The value of a constant that `user` names. It is made of literals, `Construct`, `Array`,
    /// `Repeat`, `Function`, `Object`, `Unsize`, and the `Borrow`s of other constants.
    pub(crate) fn value_of(
        &mut self,
        program: &mut Program<'a>,
        id: ConstantId,
        user: FunctionId,
    ) -> Result<Value<'a>, Failed> {
        let Constant { ty, source } = self.specialiser[id];
        let (written, owner) = match source {
            Source::Promoted(value) => (Some(value), user),
            Source::Item(_, code) => {
                self.constant(program, id, user)?;
                let body = self.specialiser.function(program, code)?.body.unwrap_or_default();
                let mut actions =
                    body.iter().map(|it| it.action).filter(|it| !matches!(it, Action::Comment(_)));
                (if let Some(Action::Return(value)) = actions.next() { value } else { None }, code)
            }
        };
        match written {
            Some(value) => self.simplified(program, value, owner),
            None => self.computed(program, id, ty, owner, Span::NONE),
        }
    }

    fn part(&mut self, op: Op<'a>, args: &[Value<'a>], ty: Ty, span: Span) -> Value<'a> {
        self.parts += 1;
        Value { args: self.specialiser.pool.many(args), ..Value::leaf(op, ty, span) }
    }

    /// Keeps what is written as it must be, with its places and its radix.
    fn simplified(
        &mut self,
        program: &mut Program<'a>,
        value: Value<'a>,
        owner: FunctionId,
    ) -> Result<Value<'a>, Failed> {
        let Value { op, args, ty, span, .. } = value;
        if self.parts > MOST_PARTS {
            return Err(program.fail(errors::large_constants(self.specialiser.wanted_at(owner))));
        }
        deep(|| match (op, args) {
            (Op::Function(_) | Op::Bytes(_), _)
            | (Op::Borrow(_), [Value { op: Op::Constant(_) | Op::Nothing, .. }]) => Ok(value),
            _ if op.is_literal() => Ok(self.part(op, &[], ty, span)),
            (Op::Move, &[inner]) => self.simplified(program, inner, owner),
            (Op::Constant(id), _) => Ok(Value { span, ..self.value_of(program, id, owner)? }),
            (Op::Lasting, &[inner]) => {
                Ok(self.borrowed(Source::Promoted(inner), inner.ty, ty, span))
            }
            (Op::Construct(_) | Op::Array | Op::Repeat | Op::Unsize | Op::Object(_), _) => {
                let parts: Result<Vec<_>, _> =
                    args.iter().map(|&it| self.simplified(program, it, owner)).collect();
                Ok(self.part(op, &parts?, ty, span))
            }
            _ => {
                let id =
                    self.specialiser.add_constant(Constant { ty, source: Source::Promoted(value) });
                self.computed(program, id, ty, owner, span)
            }
        })
    }

    fn borrowed(&mut self, source: Source<'a>, ty: Ty, reference: Ty, span: Span) -> Value<'a> {
        let id = self.specialiser.add_constant(Constant { ty, source });
        self.part(
            Op::Borrow(Access::Shared),
            &[Value::leaf(Op::Constant(id), ty, span)],
            reference,
            span,
        )
    }

    fn computed(
        &mut self,
        program: &mut Program<'a>,
        id: ConstantId,
        ty: Ty,
        owner: FunctionId,
        span: Span,
    ) -> Result<Value<'a>, Failed> {
        let (address, at) = (self.constant(program, id, owner)?, self.specialiser.wanted_at(owner));
        match self.value_at(program, address, ty, 0) {
            Ok(value) => Ok(Value { span, ..value }),
            Err(Fault::Memory) => Err(program.fail(errors::large_constants(at))),
            Err(fault) => Err(program.fail(fault.diagnostic(&program.limits, at))),
        }
    }

    fn value_at(
        &mut self,
        program: &mut Program<'a>,
        address: usize,
        ty: Ty,
        depth: usize,
    ) -> Result<Value<'a>, Fault> {
        if self.parts > MOST_PARTS {
            return Err(Fault::Memory);
        } else if depth > program.limits.get(les_core::Limit::Nesting) {
            return Err(Fault::Nesting);
        }
        let size = self.size(program, ty);
        let slots = self.memory.get(address, size)?;
        let [first, second] = [0, 1].map(|at| slots.get(at).copied().unwrap_or(0));
        let (op, parts) = match program.types.kind(ty) {
            Kind::Bool => (Op::Bool(first != 0), Vec::new()),
            Kind::Char => {
                (Op::Char(char::from_u32(first as u32).ok_or(Fault::Dangling)?), Vec::new())
            }
            Kind::Int(int) => (Op::int(compute::integer(int, slots, 0)), Vec::new()),
            Kind::Float(float) => (Op::Float(compute::float(float, first)), Vec::new()),
            Kind::FnPointer(..) if (first as usize) < self.specialiser.function_count() => {
                (Op::Function(FunctionId(first as u32)), Vec::new())
            }
            Kind::Ref(..) => {
                return deep(|| self.reference_at(program, [first, second], ty, depth + 1));
            }
            Kind::Array(item, length) => {
                let (length, stride) = (length_of(program, length), self.size(program, item));
                let slots = self.memory.get(address, size)?;
                let repeats = length > 1 && slots[stride..] == slots[..size - stride];
                let items = (0..if repeats { 1 } else { length })
                    .map(|index| (address + index * stride, item));
                (if repeats { Op::Repeat } else { Op::Array }, items.collect())
            }
            Kind::Adt(_) | Kind::Tuple(_) | Kind::Closure(..) if ty != Ty::UNIT => {
                let variant = self.variant_at(program, address, ty)?;
                (Op::Construct(variant), self.fields_at(program, address, ty, variant))
            }
            _ => (Op::Nothing, Vec::new()),
        };
        let each = parts
            .into_iter()
            .map(|(address, ty)| deep(|| self.value_at(program, address, ty, depth + 1)));
        let parts = each.collect::<Result<Vec<_>, _>>()?;
        Ok(self.part(op, &parts, ty, Span::NONE))
    }

    fn reference_at(
        &mut self,
        program: &mut Program<'a>,
        [address, extra]: [u64; 2],
        ty: Ty,
        depth: usize,
    ) -> Result<Value<'a>, Fault> {
        let Kind::Ref(access, to) = program.types.kind(ty) else { return Err(Fault::Dangling) };
        let (wrapper, to) = match program.types.kind(to) {
            Kind::Str => {
                let text = self.specialiser.pool.text(&self.memory.text(address, extra)?);
                return Ok(self.part(Op::Str(text), &[], ty, Span::NONE));
            }
            Kind::Slice(item) => (Some(Op::Unsize), program.types.array(item, extra as usize)),
            Kind::Dyn(..) => {
                let (&table, _) =
                    self.tables.iter().find(|it| *it.1 as u64 == extra).ok_or(Fault::Dangling)?;
                (Some(Op::Object(table)), self.specialiser[table].ty)
            }
            _ => (None, to),
        };
        let (address, thin) = (address as usize, program.types.reference(access, to));
        let is_it = |id: ConstantId| {
            self.specialiser[id].ty == to && matches!(self.specialiser[id].source, Source::Item(..))
        };
        let reference = match self
            .constants
            .iter()
            .filter(|(id, it)| it.address == address && is_it(**id))
            .map(|it| *it.0)
            .min()
        {
            Some(id) => self.part(
                Op::Borrow(Access::Shared),
                &[Value::leaf(Op::Constant(id), to, Span::NONE)],
                thin,
                Span::NONE,
            ),
            None => {
                let value = self.value_at(program, address, to, depth)?;
                self.borrowed(Source::Promoted(value), to, thin, Span::NONE)
            }
        };
        Ok(wrapper.map_or(reference, |op| self.part(op, &[reference], ty, Span::NONE)))
    }
}
