//! The parts of a function's locals that are moved on their own, and what may be in each at a point.

use std::ops::Range;

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::check::flat::{Action, Effects, Header, Op, Stmt, Value};
use crate::check::types::{Kind, Ty};

/// An array of more elements is not taken apart.
const MOST_ELEMENTS: u64 = 256;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Field(usize),
    Payload(usize, usize),
    Element(u64),
    Contents,
    /// The memory of a box, which is left when its contents are gone.
    Memory,
}

pub(super) struct Path<'a> {
    pub(super) place: Value<'a>,
    /// In the order in which they are dropped. Only parts that need a drop are here.
    pub(super) parts: Vec<(Step, usize)>,
    /// The leaves under it. One that has no parts is a leaf itself.
    pub(super) leaves: Range<usize>,
    /// Whether it, or a part of it, is moved anywhere in the function.
    is_moved_from: bool,
}

#[derive(Default)]
pub(super) struct Paths<'a> {
    pub(super) all: Vec<Path<'a>>,
    pub(super) of_local: FxHashMap<usize, usize>,
    pub(super) leaves: usize,
}

/// For each leaf, whether it may hold a value and whether it may lack one. It does neither if it is
/// a field of a variant that its enum is known not to be.
#[derive(Clone, PartialEq)]
pub(super) struct State(Vec<u64>);

pub(super) const NEITHER: u64 = 0;
pub(super) const FULL: u64 = 1;
pub(super) const EMPTY: u64 = 2;

impl State {
    pub(super) fn new(leaves: usize) -> Self {
        State(vec![u64::MAX / 3 * EMPTY; leaves.div_ceil(32)])
    }

    pub(super) fn get(&self, leaves: Range<usize>) -> u64 {
        leaves.fold(0, |all, leaf| all | self.0[leaf / 32] >> (leaf % 32 * 2) & 3)
    }

    pub(super) fn set(&mut self, leaves: Range<usize>, to: u64) {
        for leaf in leaves {
            let (word, shift) = (&mut self.0[leaf / 32], leaf % 32 * 2);
            *word = *word & !(3 << shift) | to << shift;
        }
    }

    pub(super) fn merge(&mut self, other: &State) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }
}

/// The place that the call of an [`Action::Drop`] drops.
pub(super) fn dropped(call: Value<'_>) -> Option<Value<'_>> {
    if let [Value { op: Op::Borrow(_), args: &[place], .. }] = *call.args {
        Some(place)
    } else {
        None
    }
}

/// Calls `found` with each place that `value` moves.
pub(super) fn each_move<'a>(value: &Value<'a>, found: &mut (dyn FnMut(Value<'a>) + Send)) {
    if !value.effects.has(Effects::MOVES) {
        return;
    }
    if value.op == Op::Move {
        found(value.args[0]);
    }
    deep(|| value.args.iter().for_each(|arg| each_move(arg, found)));
}

/// The local that a place is a part of, and the way from there; not through a reference.
fn way_to(mut place: Value<'_>, cx: &mut Lowerer<'_, '_>) -> Option<(usize, Vec<Step>)> {
    let mut steps = Vec::new();
    loop {
        let (step, base) = match (place.op, place.args) {
            (Op::Local(id), _) => return Some((id, steps.into_iter().rev().collect())),
            (Op::Field(index), &[base]) => (Step::Field(index), base),
            (Op::Payload(variant, index), &[base]) => (Step::Payload(variant, index), base),
            (Op::Element, &[base, index]) => (Step::Element(index.as_int()? as u64), base),
            (Op::Deref, &[Value { op: Op::Field(0), args: &[base], .. }]) => {
                cx.program.boxed(base.ty)?;
                (Step::Contents, base)
            }
            _ => return None,
        };
        steps.push(step);
        place = base;
    }
}

impl<'a> Paths<'a> {
    pub(super) fn of(cx: &mut Lowerer<'a, '_>, body: &[Stmt<'a>]) -> Self {
        let (mut paths, mut moved) = (Paths::default(), Vec::new());
        let mut waiting = vec![body];
        while let Some(statements) = waiting.pop() {
            for statement in statements {
                let value = match statement.action {
                    Action::Drop(call) => {
                        // A local that nothing drops whole is not this function's to track.
                        if let Some(place @ Value { op: Op::Local(id), .. }) = dropped(call) {
                            paths.of_local.entry(id).or_insert_with(|| add(&mut paths.all, place));
                        }
                        continue;
                    }
                    Action::Let(_, Some(value))
                    | Action::Evaluate(value)
                    | Action::Return(Some(value)) => value,
                    Action::Assign(_, place, value) => {
                        each_move(&place, &mut |place| moved.push(place));
                        value
                    }
                    Action::If(test, then, otherwise) => {
                        waiting.extend([then, otherwise]);
                        test
                    }
                    Action::Switch(subject, cases) => {
                        waiting.extend(cases.iter().map(|case| case.body));
                        subject
                    }
                    Action::Loop(&Header::For { init, .. }, inner) => {
                        waiting.extend([init, inner]);
                        continue;
                    }
                    Action::Block(inner) | Action::Loop(_, inner) => {
                        waiting.push(inner);
                        continue;
                    }
                    _ => continue,
                };
                each_move(&value, &mut |place| moved.push(place));
            }
        }
        moved.into_iter().for_each(|place| _ = paths.split_to(cx, place));
        let mut roots: Vec<usize> = paths.of_local.values().copied().collect();
        roots.sort_unstable();
        roots.into_iter().for_each(|root| paths.number(root));
        paths
    }

    fn split_to(&mut self, cx: &mut Lowerer<'a, '_>, place: Value<'a>) -> Option<()> {
        let (local, steps) = way_to(place, cx)?;
        let mut path = *self.of_local.get(&local)?;
        for step in steps {
            if self.all[path].parts.is_empty() {
                let parts = parts_of(cx, self.all[path].place).into_iter();
                self.all[path].parts =
                    parts.map(|(step, part)| (step, add(&mut self.all, part))).collect();
            }
            path = self.part(path, step)?;
            self.all[path].is_moved_from = true;
        }
        Some(())
    }

    /// The parts of a path that may have lost some, as rustc orders their drops. In an array that
    /// is from the end, but forwards within each run of elements that nothing ever moves from.
    pub(super) fn drop_order(&self, path: usize) -> Vec<(Step, usize)> {
        let parts = &self.all[path].parts;
        if !matches!(parts[..], [(Step::Element(_), _), ..]) {
            return parts.clone();
        }
        let stays = |part: &(Step, usize)| !self.all[part.1].is_moved_from;
        parts.chunk_by(|a, b| stays(a) && stays(b)).rev().flatten().copied().collect()
    }

    fn part(&self, path: usize, step: Step) -> Option<usize> {
        self.all[path].parts.iter().find(|it| it.0 == step).map(|it| it.1)
    }

    fn number(&mut self, path: usize) {
        let start = self.leaves;
        self.leaves += usize::from(self.all[path].parts.is_empty());
        for at in 0..self.all[path].parts.len() {
            deep(|| self.number(self.all[path].parts[at].1));
        }
        self.all[path].leaves = start..self.leaves;
    }

    /// The path that is exactly this place.
    pub(super) fn find(&self, cx: &mut Lowerer<'a, '_>, place: Value<'a>) -> Option<usize> {
        if self.all.is_empty() {
            return None;
        }
        let (local, steps) = way_to(place, cx)?;
        steps.into_iter().try_fold(*self.of_local.get(&local)?, |path, step| self.part(path, step))
    }
}

fn add<'a>(all: &mut Vec<Path<'a>>, place: Value<'a>) -> usize {
    all.push(Path { place, parts: Vec::new(), leaves: 0..0, is_moved_from: false });
    all.len() - 1
}

fn parts_of<'a>(cx: &mut Lowerer<'a, '_>, place: Value<'a>) -> Vec<(Step, Value<'a>)> {
    let mut parts = Vec::new();
    match (cx.program.types.kind(place.ty), cx.variants(place.ty)) {
        _ if cx.program.boxed(place.ty).is_some() => {
            return vec![(Step::Contents, cx.deref(place)), (Step::Memory, place)];
        }
        _ if cx.program.drop_function(place.ty).is_some() => {}
        (Kind::Array(item, _), _) => {
            let length = cx.length(place.ty).unwrap_or(0);
            if length > MOST_ELEMENTS {
                cx.fail(super::errors::unsupported(
                    cx.wanted_at,
                    "moving an element out of so long an array",
                ));
                return parts;
            }
            let at = |index| {
                cx.make(
                    Op::Element,
                    &[place, cx.number(index, Ty::USIZE, Span::NONE)],
                    item,
                    Span::NONE,
                )
            };
            parts.extend((0..length).map(|index| (Step::Element(index), at(index))));
        }
        (_, Some(count)) => {
            for variant in 0..count {
                let fields = cx.fields_of(place, variant).into_iter().enumerate();
                parts.extend(fields.map(|(index, field)| (Step::Payload(variant, index), field)));
            }
        }
        _ => parts.extend(
            cx.fields_of(place, 0)
                .into_iter()
                .enumerate()
                .map(|(index, it)| (Step::Field(index), it)),
        ),
    }
    parts.retain(|(_, part)| cx.needs_drop(part.ty));
    parts
}
