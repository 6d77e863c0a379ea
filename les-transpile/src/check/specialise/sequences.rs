//! A `for` over a range or a slice, through the usual adapters, as a loop with a counter.

use les_core::Span;

use super::Lowerer;
use super::blocks::Sink;
use super::facts::borrows;
use super::loops::{Frame, Round};
use super::order::Order;
use crate::check::flat::{Action, Changes, Header, Intrinsic, Op, Role, Stmt, Value};
use crate::check::typed::{ExprId, ExprKind, LocalId, PatternId, PatternKind};
use crate::check::types::{Int, Kind, Ty};
use crate::check::{Lang, Number};
use crate::lower::forms::{Access, BinaryOp, RangeEnd};

/// A longer chain of adapters is left to the library.
const MOST_ADAPTERS: usize = 6;

/// What is known to be counted. It is found with its parts as they are written, and then evaluated.
enum Sequence<T> {
    Range(Int, [T; 2], RangeEnd),
    /// From a reference to a slice, an array, a `Vec` or a `str`; or from an array itself.
    Items(T, Option<Access>),
    Copied(Box<Self>),
    Enumerated(Box<Self>),
    Reversed(Box<Self>),
    Stepped(Box<Self>, T),
    Zipped(Box<Self>, Box<Self>),
}

/// A counter that goes from `first` to `limit`.
struct Count<'a> {
    first: Value<'a>,
    limit: Value<'a>,
    end: RangeEnd,
    is_reversed: bool,
}

impl<'a> Lowerer<'a, '_> {
    /// Nothing, and no statement, if the sequence needs an iterator.
    pub(super) fn counted(
        &mut self,
        pattern: PatternId,
        sequence: ExprId,
        span: Span,
    ) -> Option<(Frame<'a>, Round<'a>)> {
        let sequence = self
            .recognise(sequence, MOST_ADAPTERS)
            .filter(|_| borrows(self.body, pattern).is_none())?;
        let (inner, is_reversed) = match &sequence {
            Sequence::Reversed(inner) => (&**inner, true),
            other => (other, false),
        };
        if let Sequence::Range(_, bounds, end) = *inner {
            let [first, limit] = self.range_bounds(bounds, usize::from(!is_reversed));
            return Some(self.count_range(
                pattern,
                Count { first, limit, end, is_reversed },
                None,
                span,
            ));
        }
        if let Sequence::Stepped(range, step) = &sequence
            && let Sequence::Range(Int::Usize | Int::U64, bounds, end) = **range
        {
            let [first, limit] = self.range_bounds(bounds, 1);
            let first =
                if self.body[*step].kind.is_place() { first } else { self.settled("start", first) };
            let step = self.step_size(*step);
            let step = self.folded(self.cast(step, first.ty, span));
            return Some(self.count_range(
                pattern,
                Count { first, limit, end, is_reversed },
                Some(step),
                span,
            ));
        }
        if !self.has_length(inner) {
            return None;
        }
        let inner = self.evaluate(inner);
        let counter =
            self.index_variable(&inner, pattern).filter(|&it| self.is_constant_variable(it));
        let id = self.counter(counter, "i", Ty::USIZE);
        let (zero, length) = (self.number(0, Ty::USIZE, span), self.count_of(&inner));
        let (first, limit) =
            if is_reversed { (length, zero) } else { (zero, self.fixed("count", length)) };
        let frame = self.count(
            id,
            Count { first, limit, end: RangeEnd::Excluded, is_reversed },
            None,
            span,
        );
        let item = self.item(&inner, self.local(id, span));
        Some(match (&self.body[pattern].kind, counter) {
            (PatternKind::Construct(_, fields), Some(_)) => {
                match fields.iter().find(|it| it.0 == 1) {
                    Some(&(_, second)) => (frame, Round::Item(second, item.args[1])),
                    None => (frame, Round::Nothing),
                }
            }
            _ => (frame, Round::Item(pattern, item)),
        })
    }

    fn recognise(&mut self, expr: ExprId, room: usize) -> Option<Sequence<ExprId>> {
        let (body, ty, room) = (self.body, self.ty_of(expr), room.checked_sub(1)?);
        let kind = self.program.types.kind(ty);
        let int = |this: &Self, args| match this.program.types.kind(this.program.types.at(args, 0))
        {
            Kind::Int(int) => Some(int),
            _ => None,
        };
        match (&body[expr].kind, kind) {
            (ExprKind::Construct(_, fields, None), Kind::Adt(it))
                if self.program.is(it.def, Lang::Range) =>
            {
                let [(0, start), (1, end)] = fields[..] else { return None };
                Some(Sequence::Range(int(self, it.args)?, [start, end], RangeEnd::Excluded))
            }
            (_, Kind::Ref(access, to)) => {
                let is_sequence = match self.program.types.kind(to) {
                    Kind::Adt(it) => self.program.is(it.def, Lang::Vec),
                    other => matches!(other, Kind::Slice(_) | Kind::Array(..)),
                };
                is_sequence.then_some(Sequence::Items(expr, Some(access)))
            }
            (_, Kind::Array(..)) => (!self.needs_drop(ty)).then_some(Sequence::Items(expr, None)),
            (ExprKind::Call(function, args), Kind::Adt(it))
                if self.program.is_library(function.def) =>
            {
                let owner = self.program[function.def].parent?;
                let name = self.program[function.def].name;
                if self.program.is(owner, Lang::Iterator) {
                    let inner = Box::new(self.recognise(args[0], room)?);
                    return match name {
                        "copied" => Some(Sequence::Copied(inner)),
                        "enumerate" => Some(Sequence::Enumerated(inner)),
                        "rev" => Some(Sequence::Reversed(inner)),
                        "step_by" => Some(Sequence::Stepped(inner, args[1])),
                        "zip" => {
                            Some(Sequence::Zipped(inner, Box::new(self.recognise(args[1], room)?)))
                        }
                        _ => None,
                    };
                }
                match (name, &args[..]) {
                    ("new", &[start, end]) if self.program.is(it.def, Lang::RangeInclusive) => {
                        Some(Sequence::Range(int(self, it.args)?, [start, end], RangeEnd::Included))
                    }
                    ("bytes", &[text]) if self.ty_of(text) == Ty::STR_REF => {
                        Some(Sequence::Items(text, None))
                    }
                    ("iter" | "iter_mut" | "into_iter", &[items]) => self.recognise(items, room),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Whether the number of items is sure to be a `usize`.
    fn has_length(&self, sequence: &Sequence<ExprId>) -> bool {
        match sequence {
            Sequence::Range(int, _, end) => {
                int.bits() < 64
                    || int.bits() == 64 && !int.is_signed() && *end == RangeEnd::Excluded
            }
            Sequence::Items(..) => true,
            Sequence::Copied(inner)
            | Sequence::Enumerated(inner)
            | Sequence::Reversed(inner)
            | Sequence::Stepped(inner, _) => self.has_length(inner),
            Sequence::Zipped(left, right) => self.has_length(left) && self.has_length(right),
        }
    }

    /// The bound to start from, and the one that every round tests, which is evaluated once.
    fn range_bounds(&mut self, bounds: [ExprId; 2], tested: usize) -> [Value<'a>; 2] {
        let start = self.operands.len();
        for (index, bound) in bounds.into_iter().enumerate() {
            let bound = self.value(bound);
            let bound = if index == tested { self.settled("limit", bound) } else { bound };
            self.push_operand(bound);
        }
        let bounds = self.in_order(start, Order::Any);
        [bounds[1 - tested], bounds[tested]]
    }

    fn step_size(&mut self, step: ExprId) -> Value<'a> {
        let step = self.value(step);
        let step = self.fixed("step", step);
        if self.known(step).as_int().is_none_or(|it| it == 0) {
            let why = Value::leaf(Op::Str("assertion failed: step != 0"), Ty::STR_REF, step.span);
            let abort =
                self.make(Op::Intrinsic(Intrinsic::Abort, Ty::UNIT), &[why], Ty::NEVER, step.span);
            let abort = self.block_of(|this| this.put(abort, Sink::Nowhere));
            let is_zero = self.test(step, BinaryOp::Eq, self.number(0, Ty::USIZE, step.span));
            self.emit(Action::If(is_zero, abort, &[]), step.span);
        }
        step
    }

    fn evaluate(&mut self, sequence: &Sequence<ExprId>) -> Sequence<Value<'a>> {
        let mut inner = |inner: &Sequence<ExprId>| Box::new(self.evaluate(inner));
        match sequence {
            Sequence::Copied(only) => Sequence::Copied(inner(only)),
            Sequence::Enumerated(only) => Sequence::Enumerated(inner(only)),
            Sequence::Reversed(only) => Sequence::Reversed(inner(only)),
            Sequence::Zipped(left, right) => Sequence::Zipped(inner(left), inner(right)),
            Sequence::Stepped(only, step) => Sequence::Stepped(inner(only), self.step_size(*step)),
            Sequence::Range(int, bounds, end) => {
                let bounds = bounds.map(|bound| {
                    let bound = self.value(bound);
                    self.fixed("bound", bound)
                });
                Sequence::Range(*int, bounds, *end)
            }
            Sequence::Items(items, access) => Sequence::Items(self.items(*items), *access),
        }
    }

    /// The array or the slice, as a place that stays the same.
    fn items(&mut self, expr: ExprId) -> Value<'a> {
        let mut value = self.value(expr);
        let Kind::Ref(access, to) = self.program.types.kind(value.ty) else {
            return if value.is_place() {
                self.fixed("items", value)
            } else {
                self.saved("items", value)
            };
        };
        match (self.program.types.kind(to), access) {
            (Kind::Adt(_), Access::Shared) => {
                value = self.call_method((Lang::Deref, "deref"), &[to], &[value])
            }
            (Kind::Adt(_), _) => {
                value = self.call_method((Lang::DerefMut, "deref_mut"), &[to], &[value])
            }
            (Kind::Str, _) => {
                let bytes = self.program.types.intern(Kind::Slice(Ty::U8));
                let bytes = self.program.types.reference(Access::Shared, bytes);
                value = self.make(
                    Op::Intrinsic(Intrinsic::StrAsBytes, Ty::UNIT),
                    &[value],
                    bytes,
                    value.span,
                );
            }
            _ => {}
        }
        if let (Op::Borrow(_), &[Value { op: Op::Deref, args: &[whole], .. }]) =
            (value.op, value.args)
        {
            value = whole;
        }
        let reference =
            self.fixed("items", if value.op == Op::Unsize { value.args[0] } else { value });
        self.deref(reference)
    }

    fn count_of(&mut self, sequence: &Sequence<Value<'a>>) -> Value<'a> {
        let number = |value| Value::leaf(Op::int(value), Ty::USIZE, Span::NONE);
        let select = |this: &Self, test: Value<'a>, then, otherwise| match this.folded(test).op {
            Op::Bool(true) => then,
            Op::Bool(false) => otherwise,
            _ => this.make(Op::Select, &[test, then, otherwise], Ty::USIZE, test.span),
        };
        match sequence {
            Sequence::Items(items, _) => self.length_of(*items),
            Sequence::Copied(inner) | Sequence::Enumerated(inner) | Sequence::Reversed(inner) => {
                self.count_of(inner)
            }
            &Sequence::Range(int, [start, limit], end) => {
                let wide = if int.is_signed() { Ty::int(Int::I64) } else { Ty::USIZE };
                let [from, to] = [start, limit].map(|it| self.folded(self.cast(it, wide, it.span)));
                let distance = self.folded(self.cast(
                    self.arithmetic(to, BinaryOp::Sub, from),
                    Ty::USIZE,
                    to.span,
                ));
                let (op, more) =
                    if end == RangeEnd::Included { (BinaryOp::Le, 1) } else { (BinaryOp::Lt, 0) };
                let count = self.arithmetic(distance, BinaryOp::Add, number(more));
                if start.as_number() == Some(int.min()) {
                    return count;
                }
                select(self, self.test(start, op, limit), count, number(0))
            }
            Sequence::Stepped(inner, step) => {
                let all = self.count_of(inner);
                let all = self.fixed("count", all);
                let later = self.arithmetic(
                    self.arithmetic(all, BinaryOp::Sub, number(1)),
                    BinaryOp::Div,
                    *step,
                );
                let count = self.arithmetic(later, BinaryOp::Add, number(1));
                select(self, self.test(all, BinaryOp::Gt, number(0)), count, number(0))
            }
            Sequence::Zipped(left, right) => {
                let [left, right] = [left, right].map(|side| {
                    let count = self.count_of(side);
                    self.fixed("count", count)
                });
                select(self, self.test(left, BinaryOp::Lt, right), left, right)
            }
        }
    }

    /// The item at an index, which is cheap.
    fn item(&mut self, sequence: &Sequence<Value<'a>>, index: Value<'a>) -> Value<'a> {
        let span = index.span;
        let pair = |this: &mut Self, left: Value<'a>, right: Value<'a>| {
            let ty = this.program.types.tuple(&[left.ty, right.ty]);
            this.make(Op::Construct(0), &[left, right], ty, span)
        };
        match sequence {
            &Sequence::Range(int, [start, _], _) => {
                let wide = if int.is_signed() { Ty::int(Int::I64) } else { Ty::USIZE };
                let [from, by] = [start, index].map(|it| self.folded(self.cast(it, wide, span)));
                self.cast(self.arithmetic(from, BinaryOp::Add, by), start.ty, span)
            }
            &Sequence::Items(items, access) => {
                let ty = self.program.types.inner(items.ty);
                let item = self.make(Op::Element, &[items, index], ty, span);
                access.map_or(item, |access| self.borrow(access, item))
            }
            Sequence::Copied(inner) => {
                let reference = self.item(inner, index);
                self.deref(reference)
            }
            Sequence::Enumerated(inner) => {
                let item = self.item(inner, index);
                pair(self, index, item)
            }
            Sequence::Zipped(left, right) => {
                let (left, right) = (self.item(left, index), self.item(right, index));
                pair(self, left, right)
            }
            Sequence::Stepped(inner, step) => {
                self.item(inner, self.arithmetic(index, BinaryOp::Mul, *step))
            }
            Sequence::Reversed(inner) => {
                let count = self.count_of(inner);
                let count = self.fixed("count", count);
                let before = self.arithmetic(count, BinaryOp::Sub, index);
                self.item(
                    inner,
                    self.arithmetic(before, BinaryOp::Sub, self.number(1, Ty::USIZE, span)),
                )
            }
        }
    }

    /// The `i` of `for (i, item) in items.enumerate()`.
    fn index_variable(
        &self,
        sequence: &Sequence<Value<'a>>,
        pattern: PatternId,
    ) -> Option<LocalId> {
        let (Sequence::Enumerated(_), PatternKind::Construct(_, fields)) =
            (sequence, &self.body[pattern].kind)
        else {
            return None;
        };
        self.plain_variable(fields.iter().find(|it| it.0 == 0)?.1)
    }

    fn is_constant_variable(&self, variable: LocalId) -> bool {
        self.facts.changes[variable.0 as usize] == Changes::Never
    }

    /// It does not change within a round.
    fn counter(&mut self, variable: Option<LocalId>, name: &'a str, ty: Ty) -> usize {
        match variable {
            Some(variable) => self.declare(variable),
            None => self.add_local(name, ty, Role::Temporary),
        }
    }

    fn count_range(
        &mut self,
        pattern: PatternId,
        count: Count<'a>,
        step: Option<Value<'a>>,
        span: Span,
    ) -> (Frame<'a>, Round<'a>) {
        let variable = self.plain_variable(pattern).filter(|&it| self.is_constant_variable(it));
        let id = self.counter(variable, "count", count.first.ty);
        let round = if variable.is_some() {
            Round::Nothing
        } else {
            Round::Item(pattern, self.local(id, span))
        };
        (self.count(id, count, step, span), round)
    }

    fn count(
        &mut self,
        id: usize,
        count: Count<'a>,
        stride: Option<Value<'a>>,
        span: Span,
    ) -> Frame<'a> {
        let Count { first, limit, end, is_reversed } = count;
        let (counter, at) = (self.local(id, span), |action| Stmt { action, span });
        let (mut head, mut tail) = (Vec::new(), Vec::new());
        let op = if is_reversed { BinaryOp::Sub } else { BinaryOp::Add };
        let by = stride.unwrap_or(self.number(1, counter.ty, span));
        let mut step = vec![at(Action::Assign(Some(op), counter, by))];
        let int =
            if let Kind::Int(int) = self.program.types.kind(counter.ty) { int } else { Int::Usize };
        let (comparison, extreme) = match (is_reversed, end) {
            (false, RangeEnd::Included) => (BinaryOp::Le, Some(int.max())),
            (true, RangeEnd::Included) => (BinaryOp::Ge, Some(int.min())),
            (false, _) => (BinaryOp::Lt, None),
            (true, _) => {
                head.append(&mut step);
                (BinaryOp::Gt, None)
            }
        };
        // A step beyond the last value would overflow if that is near the last of its type.
        let known = self.known(limit).as_number();
        if stride.is_some() {
            let beyond = known
                .zip(self.known(by).as_number())
                .and_then(|(limit, by)| Number::checked_add(limit, by));
            if !beyond.is_some_and(|it| int.holds(it)) {
                let op = if end == RangeEnd::Included { BinaryOp::Lt } else { BinaryOp::Le };
                tail.push(self.break_if(self.test(
                    self.arithmetic(limit, BinaryOp::Sub, counter),
                    op,
                    by,
                )));
            }
        } else if extreme.is_some() && (known.is_none() || known == extreme) {
            tail.push(self.break_if(self.test(counter, BinaryOp::Eq, limit)));
        }
        let is_sure = extreme.is_some() && limit.as_number() == extreme;
        let test = (!is_sure).then(|| self.test(counter, comparison, limit));
        let init = self.all.pool.many(&[at(Action::Let(id, Some(first)))]);
        Frame { header: Header::For { init, test, step: self.all.pool.many(&step) }, head, tail }
    }
}
