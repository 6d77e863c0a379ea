//! Puts the library's smallest functions in place of their calls: `xs.len()` is then a field, and
//! `a.wrapping_add(b)` an operator.

use les_core::{Node, Span};

use super::{Lowerer, Target};
use crate::check::flat::{Action, Effects, FunctionId, Intrinsic, Op, Value};
use crate::check::types::Instance;
use crate::lower::forms::BinaryOp;

/// A body of more nodes is not even checked before it is called.
const MOST_NODES: usize = 32;

/// What a function's one value does with its parameters.
struct Survey {
    uses: Vec<usize>,
    operations: usize,
    /// Those of the operations below the outermost.
    inner_effects: Effects,
    is_conditional: bool,
    /// Whether it builds one of the library's types, or calls on into the library.
    shows_insides: bool,
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn inlined(
        &mut self,
        id: FunctionId,
        item: Instance,
        args: &[Value<'a>],
        span: Span,
    ) -> Option<Value<'a>> {
        let written = self.program[item.def].node.args().last().copied()?;
        let is_small = written.args().len() == 1 && fits(written, &mut { MOST_NODES });
        if !is_small || !self.program.is_library(item.def) || self.all.is_busy(id) {
            return None;
        }
        let Ok(function) = self.all.function(self.program, id) else { return Some(self.failed()) };
        let mut actions = function
            .body?
            .iter()
            .map(|it| it.action)
            .filter(|it| !matches!(it, Action::Comment(_)));
        let (Some(Action::Return(Some(value)) | Action::Evaluate(value)), None) =
            (actions.next(), actions.next())
        else {
            return None;
        };
        let uses = vec![0; args.len()];
        let (operations, inner_effects, is_conditional, shows_insides) = Default::default();
        let mut survey = Survey { uses, operations, inner_effects, is_conditional, shows_insides };
        survey.visit(value)?;
        // A reader of C is better served by a name than by the insides of a `Vec`.
        let reads_well = self.all.target == Target::Machine
            || survey.operations <= 2 && (self.is_library || !survey.shows_insides);
        let is_safe = |(arg, &uses): (&Value<'a>, &usize)| {
            let is_needed = arg.effects.are_visible() || arg.effects.has(Effects::MOVES);
            (arg.is_cheap() || uses == 1 && !(is_needed && survey.is_conditional))
                && (args.len() == 1 && uses == 1 || !arg.effects.clash(survey.inner_effects))
        };
        let may =
            value.ty == function.result && reads_well && args.iter().zip(&survey.uses).all(is_safe);
        may.then(|| self.substituted(value, args, span))
    }

    fn substituted(&mut self, value: Value<'a>, args: &[Value<'a>], span: Span) -> Value<'a> {
        match (value.op, value.args) {
            (Op::Local(param), _) | (Op::Move, &[Value { op: Op::Local(param), .. }]) => {
                args[param]
            }
            _ => {
                let parts: Vec<_> =
                    value.args.iter().map(|&it| self.substituted(it, args, span)).collect();
                self.folded(self.make(value.op, &parts, value.ty, span))
            }
        }
    }
}

fn fits(node: Node<'_>, room: &mut usize) -> bool {
    if *room == 0 {
        return false;
    }
    *room -= 1;
    node.args().iter().all(|&arg| fits(arg, room))
}

impl Survey {
    /// Nothing, if the value cannot stand outside its function.
    fn visit(&mut self, value: Value<'_>) -> Option<()> {
        match (value.op, value.args) {
            (Op::Local(param), _) | (Op::Move, &[Value { op: Op::Local(param), .. }]) => {
                *self.uses.get_mut(param)? += 1;
                return Some(());
            }
            (
                Op::Move | Op::CallVirtual(_) | Op::DropVirtual | Op::Format(_) | Op::Write(..),
                _,
            ) => return None,
            (Op::Borrow(_), [place]) if matches!(place.root().op, Op::Local(_)) => return None,
            (
                Op::Call(_)
                | Op::Construct(_)
                | Op::Intrinsic(Intrinsic::StrFromBytes | Intrinsic::StrFromBytesMut, _),
                _,
            ) => self.shows_insides = true,
            (Op::Select | Op::Binary(BinaryOp::AndAnd | BinaryOp::OrOr), _) => {
                self.is_conditional = true
            }
            _ => {}
        }
        let is_free = value.args.is_empty() && !matches!(value.op, Op::Call(_))
            || matches!(value.op, Op::Deref | Op::Borrow(_) | Op::Field(_));
        self.operations += usize::from(!is_free);
        for &arg in value.args {
            self.inner_effects = self.inner_effects | arg.effects;
            self.visit(arg)?;
        }
        Some(())
    }
}
