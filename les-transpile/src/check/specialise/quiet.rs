//! Which calls may be made in any order, so that C needs no temporary for `f(a) + g(b)`.

use rustc_hash::FxHashSet;

use super::{Lowerer, Target};
use crate::check::flat::{Effects, FunctionId, Op, Stream, Value};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::Access;

impl<'a> Lowerer<'a, '_> {
    /// A call of a function that is known, with no more effects than that can have.
    pub(super) fn direct_call(
        &mut self,
        id: FunctionId,
        args: &'a [Value<'a>],
        ty: Ty,
        span: les_core::Span,
    ) -> Value<'a> {
        let call = self.apply(Op::Call(id), args, ty, span);
        // To the machine a temporary costs nothing, and making a function before its call does.
        if self.all.target == Target::Machine
            || self.is_library
            || args.iter().any(|it| self.lends_or_owns(it.ty))
            || self.prints(id)
        {
            return call;
        }
        Value { effects: args.iter().fold(Effects::QUIET_CALL, |all, it| all | it.effects), ..call }
    }

    /// Whether a function that is given a value of this type can change what its caller sees.
    fn lends_or_owns(&mut self, ty: Ty) -> bool {
        let (mut waiting, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            match self.program.types.kind(ty) {
                Kind::Ref(Access::Mutable, _) => return true,
                Kind::Array(item, _) => waiting.push(item),
                Kind::Adt(_) | Kind::Tuple(_) | Kind::Closure(..) if seen.insert(ty) => {
                    if seen.len() > super::LARGEST_TYPE as usize {
                        return true;
                    }
                    for variant in 0..self.variants(ty).unwrap_or(1) {
                        let fields = self.program.fields(ty, variant);
                        waiting.extend(self.program.types.slice(fields));
                    }
                }
                _ => {}
            }
        }
        false
    }

    /// Whether a function, or one that it calls, may print or call what we cannot see.
    fn prints(&mut self, id: FunctionId) -> bool {
        let (mut waiting, mut seen) = (vec![id], FxHashSet::from_iter([id]));
        while let Some(next) = waiting.pop() {
            match self.all.functions[next.0 as usize].prints {
                Some(false) => continue,
                Some(true) => return true,
                None if self.all.is_busy(next)
                    && Some(next) == self.id
                    && self.facts.calls_only_itself =>
                {
                    continue;
                }
                None if self.all.is_busy(next) || self.has_failed => return true,
                None => {}
            }
            let Ok(function) = self.all.function(self.program, next) else {
                self.failed();
                return true;
            };
            let mut prints = function.body.is_none();
            function.each_value(&mut |value| match value.op {
                // What a panic does on its way is past telling apart.
                _ if value.ty == Ty::NEVER => {}
                Op::Call(callee) => waiting.extend(seen.insert(callee).then_some(callee)),
                Op::CallPointer
                | Op::CallVirtual(_)
                | Op::DropVirtual
                | Op::ForeignCall(_)
                | Op::Foreign(_) => prints = true,
                Op::Write(stream, _) => prints |= stream != Stream::Text,
                Op::Intrinsic(intrinsic, _) => prints |= intrinsic.prints(),
                _ => {}
            });
            if prints || function.has_raw_text() {
                for it in [id, next] {
                    self.all.functions[it.0 as usize].prints = Some(true);
                }
                return true;
            }
        }
        seen.into_iter().for_each(|it| self.all.functions[it.0 as usize].prints = Some(false));
        false
    }
}
