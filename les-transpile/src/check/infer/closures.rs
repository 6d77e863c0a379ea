//! Closures, and what their places tell of their signatures.

use les_core::Node;
use les_core::internal::Sym;

use super::{Checker, Want};
use crate::check::names::DefKind;
use crate::check::traits::Predicate;
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Instance, Kind, List, Ty};
use crate::check::{Lang, errors};
use crate::lower::forms::{Binding, Closure};

impl<'a> Checker<'_, 'a> {
    pub(super) fn closure(&mut self, closure: Closure<'a>, node: Node<'a>, want: Want) -> ExprId {
        if closure.modifiers.iter().any(|it| it.sym() == Sym::Async) {
            return self.fail(errors::lacking(node, "an `async` closure"));
        }
        let (wanted_params, wanted_result) = self.wanted_signature(want);
        let wanted_params =
            wanted_params.filter(|&it| self.types().slice(it).len() == closure.params.len());
        let mut params = Vec::new();
        for (index, &param) in closure.params.iter().enumerate() {
            let wanted = wanted_params.map(|it| self.types().at(it, index));
            params.push(self.written_or_wanted(Binding::of(param).and_then(|it| it.ty), wanted));
        }
        let (params, result) =
            (self.types().list(&params), self.written_or_wanted(closure.result, wanted_result));

        let def = self.solver.program.add_def(self.owner, DefKind::Closure, "", node);
        let (outer, loops, variables) =
            (self.function, std::mem::take(&mut self.loops), self.declared.len());
        self.begin_function(def, result);
        let index = self.function;
        if closure.modifiers.iter().any(|it| it.sym() == Sym::Move) {
            self.moving.push(index);
        }
        self.body.functions[index].params = self.parameters(closure.params, params);
        self.body.functions[index].value =
            self.branch(|this| this.function_value(closure.body, result)).0;
        self.end_variables(variables);
        (self.function, self.loops) = (outer, loops);

        let args = self.solver.program.generics(self.owner).identity;
        let signature = self.types().intern(Kind::FnPointer(params, result));
        let ty = self.types().intern(Kind::Closure(Instance { def, args }, signature));
        self.add(ExprKind::Closure(index), ty, node.span())
    }

    fn written_or_wanted(&mut self, written: Option<Node<'a>>, wanted: Option<Ty>) -> Ty {
        match (written.map(|it| self.written_type(it)), wanted) {
            (Some(written), Some(wanted)) => {
                self.solver.try_unify(written, wanted);
                written
            }
            (written, wanted) => written.or(wanted).unwrap_or_else(|| self.solver.fresh()),
        }
    }

    /// The parameters and the result, as far as they are told.
    fn wanted_signature(&mut self, want: Want) -> (Option<List>, Option<Ty>) {
        let Some(wanted) = want.ty() else { return (None, None) };
        self.solver.solve();
        let wanted = self.solver.shallow(wanted);
        let bounds = match self.solver.kind(wanted) {
            Kind::FnPointer(params, result) => return (Some(params), Some(result)),
            Kind::Dyn(..) => self.solver.promised_by(wanted),
            Kind::Unknown(_) => self.solver.pending.iter().map(|it| it.predicate).collect(),
            _ => return (None, None),
        };
        let (mut params, mut result) = (None, None);
        for bound in bounds {
            let (program, goal) = (&*self.solver.program, bound.instance());
            let of_trait = program.parent_if(goal.def, DefKind::Trait).unwrap_or(goal.def);
            if !program[of_trait].lang.is_some_and(Lang::is_call)
                || self.solver.shallow(program.types.at(goal.args, 0)) != wanted
            {
                continue;
            }
            if let Kind::Tuple(list) = self.solver.kind(program.types.at(goal.args, 1)) {
                params = Some(list);
            }
            if let Predicate::Equal(_, ty) = bound {
                result = Some(ty);
            }
        }
        (params, result)
    }
}
