//! What a closure captures, and how.

use std::mem;

use super::uses::{Use, Uses};
use crate::check::traits::Verdict;
use crate::check::typed::{Capture, ExprId, ExprKind, LocalId};
use crate::check::{Edition, Lang};
use crate::lower::forms::Access;

/// One use, in a closure, of a variable from outside it.
pub(super) struct Captured {
    pub(super) local: LocalId,
    /// The variable, and then each field of it on the way to the place.
    pub(super) chain: Vec<ExprId>,
    pub(super) how: Use,
}

impl Uses<'_, '_, '_> {
    pub(super) fn closure(&mut self, index: usize) {
        let outer = (mem::replace(&mut self.function, index), mem::take(&mut self.captured));
        self.value(self.checker.body.functions[index].value);
        self.function = outer.0;
        let mut uses = mem::replace(&mut self.captured, outer.1);
        let (says_move, most) =
            (self.checker.moving.contains(&index), uses.iter().map(|it| it.how).max());
        for one in &mut uses {
            if says_move || one.how == Use::Move {
                self.widen_for_moving(one);
            }
        }
        let mut captures = Vec::new();
        for (place, group) in self.group(&uses) {
            // What has only been read is copied, which no program can tell from a borrow.
            let need = |it: &Captured| {
                if it.chain.len() > place.len() { it.how.max(Use::Borrow) } else { it.how }
            };
            let access = match group.iter().map(|it| need(it)).max() {
                Some(Use::Borrow) if !says_move => Some(Access::Shared),
                Some(Use::Change) if !says_move => Some(Access::Mutable),
                _ => None,
            };
            let value = self.copy_of(place, access);
            for one in &group {
                self.redirect(one.chain[place.len() - 1], captures.len(), value, access);
            }
            captures.push(Capture { of: group[0].local, value });
        }
        self.calls[index] = match most {
            Some(Use::Move) => None,
            Some(Use::Change) => Some(Access::Mutable),
            _ => Some(Access::Shared),
        };
        for capture in &captures {
            self.captured_value(capture.value);
        }
        let checker = &mut *self.checker;
        let types: Vec<_> = captures.iter().map(|it| checker.ty(it.value)).collect();
        let (types, function) =
            (checker.solver.program.types.list(&types), &mut checker.body.functions[index]);
        (function.captures, function.consumes) = (captures, most == Some(Use::Move));
        checker.solver.program.facts(function.def).captures = Some(types);
        // Whether the closure is `Copy` was only assumed till now.
        checker.solver.forget_proofs();
    }

    /// A capture is a use in the code around the closure, whose faults are reported already.
    fn captured_value(&mut self, value: ExprId) {
        match self.checker.body[value].kind {
            ExprKind::Ref(access, place) => self.place(place, access.into()),
            _ => self.value(value),
        }
    }

    /// A field is moved alone only since the edition 2021, and never out of a type with `Drop`.
    fn widen_for_moving(&mut self, one: &mut Captured) {
        let checker = &mut *self.checker;
        if checker.solver.program.edition(checker.owner) < Edition::E2021 {
            return one.chain.truncate(1);
        }
        let last = checker.ty(one.chain[one.chain.len() - 1]);
        if one.chain.len() == 1 || self.is_copy(last) {
            return;
        }
        let checker = &mut *self.checker;
        let has_drop = one.chain.iter().position(|&id| {
            let drop = checker.lang_trait(Lang::Drop, &[checker.ty(id)]);
            checker.solver.judge_trait(drop) == Verdict::Yes
        });
        one.chain.truncate(has_drop.map_or(usize::MAX, |at| at + 1));
    }

    /// The places to capture, of which none holds another, each with the uses within it.
    fn group<'u>(&self, uses: &'u [Captured]) -> Vec<(&'u [ExprId], Vec<&'u Captured>)> {
        let field = |id: &ExprId| {
            if let ExprKind::Field(_, index) = self.checker.body[*id].kind { index } else { 0 }
        };
        let holds = |outer: &Captured, inner: &Captured| {
            outer.local == inner.local
                && outer.chain.len() <= inner.chain.len()
                && outer.chain.iter().zip(&inner.chain).all(|(a, b)| field(a) == field(b))
        };
        let mut groups: Vec<(&Captured, Vec<&Captured>)> = Vec::new();
        for one in uses {
            if let Some(group) = groups.iter_mut().find(|it| holds(it.0, one)) {
                group.1.push(one);
                continue;
            }
            let at = groups.iter().position(|it| holds(one, it.0)).unwrap_or(groups.len());
            let mut within: Vec<_> =
                groups.extract_if(.., |it| holds(one, it.0)).flat_map(|it| it.1).collect();
            within.push(one);
            groups.insert(at, (one, within));
        }
        // They are dropped in this order: variables as they are first used, and then their fields.
        groups.sort_by_cached_key(|(widest, _)| {
            let first_use = uses.iter().position(|it| it.local == widest.local);
            (first_use, Vec::from_iter(widest.chain.iter().map(field)))
        });
        groups.into_iter().map(|(widest, all)| (&widest.chain[..], all)).collect()
    }

    /// The place, or a reference to it, for the code around the closure.
    fn copy_of(&mut self, place: &[ExprId], access: Option<Access>) -> ExprId {
        let mut copy = place[0];
        for &id in place {
            let mut expr = self.checker.body[id].clone();
            if let ExprKind::Field(base, _) = &mut expr.kind {
                *base = copy;
            }
            copy = self.checker.add(expr.kind, expr.ty, expr.span);
        }
        access.map_or(copy, |access| self.checker.borrow(access, copy))
    }

    /// Makes a place within the closure read its capture.
    fn redirect(&mut self, place: ExprId, index: usize, value: ExprId, access: Option<Access>) {
        let checker = &mut *self.checker;
        checker.body[place].kind = match access {
            Some(_) => ExprKind::Deref(checker.add(
                ExprKind::Captured(index),
                checker.ty(value),
                checker.body[place].span,
            )),
            None => ExprKind::Captured(index),
        };
    }
}
