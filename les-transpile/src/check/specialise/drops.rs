//! Which types need a drop, and the call that drops a place.

use les_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{LARGEST_TYPE, Lowerer, Specialiser, Target};
use crate::check::flat::{Action, FunctionId, Op, Origin, Value};
use crate::check::types::{Kind, Ty};
use crate::check::{Number, Program};
use crate::lower::forms::Access;

/// The library's types whose `Drop` only drops what they hold, and frees it.
const OWNERS: [&str; 6] = ["Vec", "VecDeque", "IntoIter", "HashMap", "BTreeMap", "Table"];

#[derive(Default)]
pub(super) struct Drops {
    /// By the index of the type.
    needs: Vec<Option<bool>>,
    does_more_than_free: FxHashMap<Ty, bool>,
    functions: FxHashMap<Ty, FunctionId>,
}

/// Whether giving memory back counts as something to do.
#[derive(Clone, Copy, PartialEq)]
enum Freeing {
    Counts,
    IsIgnored,
}

impl<'a> Specialiser<'a> {
    pub(crate) fn needs_drop(&mut self, program: &mut Program<'a>, ty: Ty) -> bool {
        if let Some(&Some(known)) = self.drops.needs.get(ty.index()) {
            return known;
        }
        let freeing =
            if self.target == Target::CSharp { Freeing::IsIgnored } else { Freeing::Counts };
        let needs = has_work(program, ty, freeing);
        if self.drops.needs.len() <= ty.index() {
            self.drops.needs.resize(ty.index() + 1, None);
        }
        self.drops.needs[ty.index()] = Some(needs);
        needs
    }

    pub(super) fn runs_user_drop(&mut self, program: &mut Program<'a>, ty: Ty) -> bool {
        self.needs_drop(program, ty)
            && *self
                .drops
                .does_more_than_free
                .entry(ty)
                .or_insert_with(|| has_work(program, ty, Freeing::IsIgnored))
    }

    /// The function that drops what a `&mut` to this type refers to, if that does anything.
    pub(crate) fn drop_function(
        &mut self,
        program: &mut Program<'a>,
        ty: Ty,
        at: Span,
    ) -> Option<FunctionId> {
        if !self.needs_drop(program, ty) {
            return None;
        }
        if let Some(&id) = self.drops.functions.get(&ty) {
            return Some(id);
        }
        let origin = match program.drop_function(ty) {
            Some(own) if !parts(program, ty).into_iter().any(|it| self.needs_drop(program, it)) => {
                Origin::Item(own)
            }
            _ => Origin::Drop(ty),
        };
        let id = self.function_id(origin, at);
        self.drops.functions.insert(ty, id);
        Some(id)
    }
}

fn has_work(program: &mut Program<'_>, ty: Ty, freeing: Freeing) -> bool {
    let (mut waiting, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = waiting.pop() {
        let kind = program.types.kind(ty);
        if !matches!(
            kind,
            Kind::Adt(_)
                | Kind::Tuple(_)
                | Kind::Closure(..)
                | Kind::Array(..)
                | Kind::Slice(_)
                | Kind::Dyn(..)
        ) || !seen.insert(ty)
        {
            continue;
        }
        if matches!(kind, Kind::Dyn(..)) || program.types.size(ty) > LARGEST_TYPE {
            return true;
        }
        if let Kind::Adt(it) = kind {
            let is_box = program.boxed(ty).is_some();
            if is_box || program.drop_function(ty).is_some() {
                let only_owns =
                    is_box || program.is_library(it.def) && OWNERS.contains(&program[it.def].name);
                if freeing == Freeing::Counts || !only_owns {
                    return true;
                }
                waiting.extend(program.types.slice(it.args));
            }
        }
        waiting.extend(parts(program, ty));
    }
    false
}

/// The types that are dropped with one, after its own `Drop`.
fn parts(program: &mut Program<'_>, ty: Ty) -> Vec<Ty> {
    let variants = match program.types.kind(ty) {
        Kind::Array(_, length) if program.types.value(length) == Some(Number::ZERO) => 0,
        Kind::Array(item, _) | Kind::Slice(item) => return vec![item],
        Kind::Adt(it) if program[it.def].name == "ManuallyDrop" && program.is_library(it.def) => 0,
        Kind::Adt(it) => program.adt(it.def).variants.len(),
        _ => 1,
    };
    let mut all = Vec::new();
    for variant in 0..variants {
        let fields = program.fields(ty, variant);
        all.extend(program.types.slice(fields));
    }
    all
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn needs_drop(&mut self, ty: Ty) -> bool {
        self.all.needs_drop(self.program, ty)
    }

    /// The call that drops what a reference refers to, if that does anything.
    pub(super) fn drop_call(&mut self, reference: Value<'a>) -> Option<Value<'a>> {
        let Kind::Ref(_, ty) = self.program.types.kind(reference.ty) else { return None };
        if let Kind::Dyn(..) = self.program.types.kind(ty) {
            let reference = self.repeatable("object", reference);
            return Some(self.make(Op::DropVirtual, &[reference], Ty::UNIT, reference.span));
        }
        let function = self.all.drop_function(self.program, ty, self.blamed(reference.span))?;
        Some(self.make(Op::Call(function), &[reference], Ty::UNIT, reference.span))
    }

    pub(super) fn drop_place(&mut self, place: Value<'a>) {
        let reference = self.borrow(Access::Mutable, place);
        if let Some(call) = self.drop_call(reference) {
            self.emit(Action::Drop(call), place.span);
        }
    }
}
