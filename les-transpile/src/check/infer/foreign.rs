//! What only the target's compiler knows: raw text, and the names of an imported C header. Each
//! gets its type from its use.

use les_core::internal::Sym;
use les_core::{Node, Span};

use super::Checker;
use crate::check::names::{Space, name_of};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::Ty;

impl<'a> Checker<'_, 'a> {
    /// Whether `node` is a name that nothing declares, in a file that imports a header.
    pub(super) fn is_foreign(&mut self, node: Node<'a>) -> bool {
        let (program, name) = (&mut *self.solver.program, name_of(node));
        program.options(self.owner).is_translated
            && node.as_id().is_some()
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && matches!(program.lookup_at(self.scope, name, Space::Values), Ok(None))
            && program[program.crate_root(self.owner)]
                .node
                .args()
                .iter()
                .any(|it| it.head() == Sym::CoreImport)
    }

    pub(super) fn foreign(
        &mut self,
        text: &'a str,
        args: Option<Vec<ExprId>>,
        span: Span,
    ) -> ExprId {
        // What only goes from C to C needs no type of ours. `&()` stands for that.
        let untyped = self.types().reference(crate::lower::forms::Access::Shared, Ty::UNIT);
        args.iter().flatten().for_each(|&arg| self.give_foreign_a_type(arg, untyped));
        let ty = self.solver.fresh();
        self.add(ExprKind::Foreign(text, args), ty, span)
    }

    pub(super) fn is_untyped_foreign(&self, id: ExprId) -> bool {
        matches!(self.body[id].kind, ExprKind::Foreign(..)) && self.solver.is_open(self.ty(id))
    }

    pub(super) fn give_foreign_a_type(&mut self, id: ExprId, ty: Ty) {
        if self.is_untyped_foreign(id) {
            self.solver.unify(self.ty(id), ty);
        }
    }
}
