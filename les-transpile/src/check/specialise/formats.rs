//! Format strings. One that needs no `Formatter` is written by the target itself.

use les_core::Span;

use super::facts::Facts;
use super::order::{Order, written};
use super::{Lowerer, Specialiser, Target};
use crate::check::flat::{Notation, Op, Piece, Stream, Table, TableId, Value};
use crate::check::typed::{self, Align, Body, Count, ExprId, ExprKind, Spec};
use crate::check::types::{Instance, Kind, Ty};
use crate::check::{Lang, Program};
use crate::lower::forms::Access;

/// The most digits that the targets' own code shows behind a point.
const MOST_PRECISION: usize = 150;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn format(
        &mut self,
        pieces: &[typed::Piece<'a>],
        args: &[ExprId],
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        let mut args = self.operands(&written(args), Order::Any).to_vec();
        for arg in &mut args {
            if arg.effects.are_visible() {
                *arg = self.saved("temp", *arg);
            }
        }
        let mut flat = Vec::new();
        for &piece in pieces {
            let (mut index, mut function, spec) = match piece {
                typed::Piece::Text(text) => {
                    self.add_text(&mut flat, text);
                    continue;
                }
                typed::Piece::Value(index, function, spec) => (index, function, spec),
            };
            function.args = self.program.concrete_list(function.args, self.args);
            // What has no size is shown through a reference to it.
            if self.program.types.kind(self.program.types.at(function.args, 0)).is_unsized() {
                let reference = self.owned("temp", args[index]);
                function = self.program.types.instance(function.def, &[reference.ty]);
                args.push(self.borrow(Access::Shared, reference));
                index = args.len() - 1;
            }
            flat.push(Piece::Value(index, self.function_for(function, span), spec));
        }
        self.make(Op::Format(self.all.pool.many(&flat)), &args, ty, span)
    }

    fn add_text<How>(&self, pieces: &mut Vec<Piece<'a, How>>, text: &'a str) {
        match pieces.last_mut() {
            Some(Piece::Text(last)) => *last = self.all.pool.concat(&[last, text]),
            _ => pieces.push(Piece::Text(text)),
        }
    }

    /// Nothing, and no statement, unless the target can write every piece.
    pub(super) fn plain_format(
        &mut self,
        stream: Stream,
        pieces: &[typed::Piece<'a>],
        args: &[ExprId],
        ty: Ty,
        span: Span,
    ) -> Option<Value<'a>> {
        if stream == Stream::Text && self.all.target != Target::Machine {
            return None;
        }
        let (mut flat, mut shown) = (Vec::new(), Vec::new());
        for &piece in pieces {
            match piece {
                typed::Piece::Text(text) => self.add_text(&mut flat, text),
                typed::Piece::Value(index, function, spec) => {
                    let ty = self.ty_of(args[index]);
                    // C puts a panic's message together without `printf`.
                    if (stream, self.all.target) == (Stream::Panic, Target::C)
                        && spec.width.is_some()
                    {
                        return None;
                    }
                    flat.push(Piece::Value(shown.len(), self.notation(function, spec, ty)?, spec));
                    shown.push(index);
                }
            }
        }
        let start = self.operands.len();
        for &arg in args {
            let value = self.shown(arg);
            self.push_operand(value);
        }
        let mut values = self.in_order(start, Order::Any).to_vec();
        // C writes a character or a text with a call of its own.
        let is_one_call = shown.iter().copied().eq(0..args.len())
            && values.iter().all(|it| it.ty != Ty::CHAR && it.ty != Ty::STR_REF);
        if !is_one_call && values.iter().any(|it| it.effects.are_visible()) {
            values = values.into_iter().map(|value| self.settled("temp", value)).collect();
        }
        let values: Vec<_> = shown.into_iter().map(|index| values[index]).collect();
        Some(self.make(Op::Write(stream, self.all.pool.many(&flat)), &values, ty, span))
    }

    /// The panic of an `assert_eq!` with no message, whose sides are integers or truths.
    pub(super) fn plain_assertion(&mut self, args: &[Value<'a>], span: Span) -> Option<Value<'a>> {
        let &[Value { op: Op::Str(op), .. }, left, right, Value { op: Op::Construct(0), .. }] =
            args
        else {
            return None;
        };
        let sides = [self.deref(left), self.deref(right)];
        if !sides
            .iter()
            .all(|it| matches!(self.program.types.kind(it.ty), Kind::Int(_) | Kind::Bool))
        {
            let text = self.all.pool.concat(&["assertion `left ", op, " right` failed"]);
            let write = Op::Write(Stream::Panic, self.all.pool.many(&[Piece::Text(text)]));
            return self.all.is_terse.then(|| self.make(write, &[], Ty::NEVER, span));
        }
        let opening = self.all.pool.concat(&["assertion `left ", op, " right` failed\n  left: "]);
        let side = |index| Piece::Value(index, Notation::Display, Spec::default());
        let pieces = self.all.pool.many(&[
            Piece::Text(opening),
            side(0),
            Piece::Text("\n right: "),
            side(1),
        ]);
        Some(self.make(Op::Write(Stream::Panic, pieces), &sides, Ty::NEVER, span))
    }

    fn notation(&mut self, function: Instance, spec: Spec, mut ty: Ty) -> Option<Notation> {
        while let Kind::Ref(_, to) = self.program.types.kind(ty) {
            ty = to;
        }
        let kind = match self.program.types.kind(ty) {
            Kind::Adt(it) if self.program.is(it.def, Lang::String) => Kind::Str,
            kind => kind,
        };
        let owner = self.program[function.def].parent?;
        let notation = match kind {
            Kind::Int(_) | Kind::Float(_) | Kind::Bool | Kind::Char | Kind::Str
                if self.program.is(owner, Lang::Display) =>
            {
                Notation::Display
            }
            Kind::Int(_) | Kind::Bool if self.program.is(owner, Lang::Debug) => Notation::Display,
            Kind::Int(_) if self.program.is(owner, Lang::LowerHex) => Notation::LowerHex,
            Kind::Int(_) if self.program.is(owner, Lang::UpperHex) => Notation::UpperHex,
            _ => return None,
        };
        let is_plain = match (kind, self.all.target) {
            (Kind::Float(_), _) => {
                let is_short =
                    |count| matches!(count, Count::Fixed(digits) if digits <= MOST_PRECISION);
                spec == Spec {
                    precision: spec.precision.filter(|&it| is_short(it)),
                    ..Spec::default()
                }
            }
            // What `printf` has: a width, and either zeros or a side.
            (Kind::Int(int), Target::C | Target::Machine) if !int.is_wide() => {
                let align = spec.align.filter(|&it| it != Align::Center && !spec.zero);
                let width = spec.width.filter(|it| matches!(it, Count::Fixed(_)));
                spec == Spec { align, width, zero: spec.zero, ..Spec::default() }
                    && (notation == Notation::Display || !int.is_signed())
            }
            _ => spec == Spec::default() && notation == Notation::Display,
        };
        is_plain.then_some(notation)
    }

    /// The number, or the `&str`, that a reference leads to.
    fn shown(&mut self, reference: ExprId) -> Value<'a> {
        let mut value = match self.body[reference].kind {
            ExprKind::Ref(_, place) => {
                let ty = self.ty_of(place);
                let is_string = matches!(self.program.types.kind(ty), Kind::Adt(_));
                self.place(place, is_string.then_some(Access::Shared))
            }
            _ => self.value(reference),
        };
        while let Kind::Ref(..) = self.program.types.kind(value.ty) {
            value = self.deref(value);
        }
        match self.program.types.kind(value.ty) {
            Kind::Str => self.borrow(Access::Shared, value),
            Kind::Adt(_) => {
                let reference = self.borrow(Access::Shared, value);
                let text = self.call_method((Lang::Deref, "deref"), &[value.ty], &[reference]);
                Value { effects: reference.effects | crate::check::flat::Effects::LOAD, ..text }
            }
            _ => value,
        }
    }

    /// A value of one of the library's types, from those of its fields.
    fn build(&mut self, ty: Ty, variant: usize, fields: &[Value<'a>]) -> Value<'a> {
        self.make(Op::Construct(variant), fields, ty, Span::NONE)
    }

    fn field_type(&mut self, ty: Ty, variant: usize, index: usize) -> Ty {
        let fields = self.program.fields(ty, variant);
        self.program.types.at(fields, index)
    }

    fn spec(&mut self, ty: Ty, spec: Spec, args: &[Value<'a>]) -> Value<'a> {
        let flag = |value| Value::leaf(Op::Bool(value), Ty::BOOL, Span::NONE);
        let (maybe_side, maybe_count) = (self.field_type(ty, 0, 1), self.field_type(ty, 0, 7));
        let side = self.field_type(maybe_side, 1, 0);
        let align = spec.align.map(|align| match align {
            Align::Left => self.build(side, 0, &[]),
            Align::Right => self.build(side, 1, &[]),
            Align::Center => self.build(side, 2, &[]),
        });
        let [width, precision] = [spec.width, spec.precision].map(|count| match count? {
            Count::Fixed(count) => Some(self.number(count as u64, Ty::USIZE, Span::NONE)),
            Count::Argument(index) => Some(self.deref(args[index])),
        });
        let mut option =
            |ty, value: Option<Value<'a>>| self.build(ty, value.iter().len(), value.as_slice());
        let fields = [
            Value::leaf(Op::Char(spec.fill.unwrap_or(' ')), Ty::CHAR, Span::NONE),
            option(maybe_side, align),
            flag(spec.plus),
            flag(spec.alternate),
            flag(spec.zero),
            flag(spec.debug_hex == Some('x')),
            flag(spec.debug_hex == Some('X')),
            option(maybe_count, width),
            option(maybe_count, precision),
        ];
        self.build(ty, 0, &fields)
    }

    fn spelled_out(&mut self, format: Value<'a>) -> Value<'a> {
        let Op::Format(pieces) = format.op else { return format };
        let slice = self.field_type(format.ty, 0, 0);
        let part = self.program.types.inner(self.program.types.inner(slice));
        let (object, spec_ty) = (self.field_type(part, 1, 0), self.field_type(part, 1, 1));
        let mut parts = Vec::new();
        for &piece in pieces {
            parts.push(match piece {
                Piece::Text(text) => {
                    self.build(part, 0, &[Value::leaf(Op::Str(text), Ty::STR_REF, Span::NONE)])
                }
                Piece::Value(index, function, spec) => {
                    let [ty, shown] =
                        [format.args[index].ty, object].map(|it| self.program.types.inner(it));
                    let known = self.all.format_tables.get(&function).copied();
                    let table = known.unwrap_or(TableId(self.all.tables.len() as u32));
                    if known.is_none() {
                        let methods = self.all.pool.many(&[function]);
                        self.all.tables.push(Table { ty, object: shown, drop: None, methods });
                        self.all.format_tables.insert(function, table);
                    }
                    let value =
                        self.make(Op::Object(table), &[format.args[index]], object, Span::NONE);
                    let spec = self.spec(spec_ty, spec, format.args);
                    self.build(part, 1, &[value, spec])
                }
            });
        }
        let array = self.program.types.array(part, parts.len());
        let mut array = self.make(Op::Array, &parts, array, Span::NONE);
        if format.args.is_empty() {
            array = self.promoted(array);
        }
        let reference = self.borrow(Access::Shared, array);
        let parts = self.make(Op::Unsize, &[reference], slice, Span::NONE);
        self.build(format.ty, 0, &[parts])
    }
}

impl<'a> Specialiser<'a> {
    /// An [`Op::Format`] as the `Arguments`, `Part`s and `Spec`s of the library.
    pub(crate) fn spelled_out(
        &mut self,
        program: &mut Program<'a>,
        format: Value<'a>,
    ) -> Value<'a> {
        let (body, facts) = (Body::default(), Facts::default());
        Lowerer::new(self, program, &body, &facts, format.span).spelled_out(format)
    }
}
