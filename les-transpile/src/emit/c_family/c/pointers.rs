//! References, slices and their elements.
//!
//! A slice that is made where it is used is never built: `v[i]` reads the `Vec`'s own fields.

use super::C;
use super::helpers::Helper;
use super::needs::Header;
use crate::check::flat::{Intrinsic, Op, Value};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::c_family::statements::{Statements, is_nothing};
use crate::lower::forms::BinaryOp;

/// A value of more parts is not written twice.
const MOST_PARTS: usize = 24;

/// Whether a value is short, and does the same however often it is evaluated.
pub(super) fn is_repeatable(value: &Value<'_>) -> bool {
    fn fits(value: &Value<'_>, room: &mut usize) -> bool {
        let is_pure = match value.op {
            Op::Intrinsic(intrinsic, _) => !intrinsic.effects().are_visible(),
            Op::Call(_)
            | Op::CallPointer
            | Op::CallVirtual(_)
            | Op::ForeignCall(_)
            | Op::Foreign(_) => false,
            Op::Borrow(_) => value.args[0].is_place(),
            _ => true,
        };
        *room = room.saturating_sub(1);
        is_pure && *room > 0 && value.args.iter().all(|arg| fits(arg, room))
    }
    fits(value, &mut { MOST_PARTS })
}

/// The slice or text that `value` is, but for its type.
fn same_items(value: Value<'_>) -> Option<Value<'_>> {
    use Intrinsic::{SliceAsMut, StrAsBytes, StrFromBytes, StrFromBytesMut};
    match (value.op, value.args) {
        (Op::Intrinsic(SliceAsMut | StrAsBytes | StrFromBytes | StrFromBytesMut, _), &[inner])
        | (Op::Borrow(_), &[Value { op: Op::Deref, args: &[inner], .. }]) => Some(inner),
        _ => None,
    }
}

impl<'a> C<'a> {
    pub(super) fn array_length(&self, array: Ty) -> Option<u128> {
        let Kind::Array(_, length) = self.kind(array) else { return None };
        self.whole.program.types.value(length).map(|it| it.bits())
    }

    pub(super) fn borrow(&mut self, value: Value<'a>, place: Value<'a>) -> Code<'a> {
        match (self.kind(place.ty), place.args) {
            (Kind::Slice(_), _) => self.slice(value),
            (Kind::Str | Kind::Dyn(..), &[reference]) => self.value(reference),
            _ if is_nothing(place.ty) || self.array_length(place.ty) == Some(0) => {
                let nothing = self.nothing();
                self.converted(value.ty, nothing)
            }
            _ => self.address(place),
        }
    }

    fn nothing(&mut self) -> Code<'a> {
        let name = self.helper(Helper::Nothing, Ty::UNIT);
        self.prefix("&", name.into())
    }

    pub(super) fn address(&mut self, place: Value<'a>) -> Code<'a> {
        match (place.op, place.args) {
            (Op::Deref, &[reference]) => self.value(reference),
            _ if place.is_place() => self.prefixed("&", place),
            _ => {
                let (ty, value) = (self.object_name(place.ty), self.initializer(place));
                self.row(&["(".into(), ty.into(), "[])".into(), self.list("{", &[value], "}")])
            }
        }
    }

    /// A reference to a slice or a `str` that an operation makes.
    pub(super) fn slice(&mut self, value: Value<'a>) -> Code<'a> {
        if let Some(braces) = self.slice_braces(value) {
            return self.literal_of(value.ty, braces);
        }
        let Some(inner) = same_items(value) else {
            let whole = Value { ty: value.ty, ..value.args[0] };
            let args = [
                self.as_slice(value.args[0], whole.ty),
                self.given(value.args[1]),
                self.given(value.args[2]),
            ];
            return self.call_helper(Helper::Part, value.ty, &args);
        };
        self.as_slice(inner, value.ty)
    }

    fn as_slice(&mut self, mut slice: Value<'a>, ty: Ty) -> Code<'a> {
        while let Some(inner) = same_items(slice) {
            slice = inner;
        }
        let (code, from) = (self.value(slice), self.canonical(slice.ty));
        if from == self.canonical(ty) {
            code
        } else {
            self.call_helper(Helper::Convert(from), ty, &[code])
        }
    }

    /// `{at, len}`, unless that would evaluate something twice that must not be.
    pub(super) fn slice_braces(&mut self, value: Value<'a>) -> Option<Code<'a>> {
        let is_once = matches!(
            value.op,
            Op::Unsize | Op::Intrinsic(Intrinsic::SliceFromRef | Intrinsic::SliceFromMut, _)
        );
        let is_made = same_items(value).is_some()
            || matches!(value.op, Op::Intrinsic(Intrinsic::SubSlice | Intrinsic::SubSliceMut, _));
        let is_object = matches!(self.kind(self.inner(value.ty)), Kind::Dyn(..));
        if is_object || !(is_once || is_made && is_repeatable(&value)) {
            return None;
        }
        let parts = [self.first_item(value), self.count(value)];
        Some(self.list("{", &parts, "}"))
    }

    /// The `at` of a slice, with no part of it evaluated twice. Its length may not be evaluated.
    pub(super) fn first_item(&mut self, slice: Value<'a>) -> Code<'a> {
        let (own, (code, given)) = (self.item_pointer(slice.ty), self.typed_first_item(slice));
        if own == given || own.strip_prefix("const ") == Some(given) && !given.ends_with("**") {
            code
        } else {
            self.cast(own, code)
        }
    }

    /// The same with its C type, which may not be the slice's.
    fn typed_first_item(&mut self, slice: Value<'a>) -> (Code<'a>, &'a str) {
        let own = self.item_pointer(slice.ty);
        match (slice.op, slice.args, same_items(slice)) {
            (.., Some(inner)) => self.typed_first_item(inner),
            (Op::Str(text), ..) => (self.string(text), own),
            (Op::Unsize, &[Value { op: Op::Bytes(bytes), .. }], _) => {
                (self.bytes(bytes), "const char *")
            }
            (Op::Unsize, &[reference], _) => {
                let array = self.inner(reference.ty);
                if self.array_length(array) == Some(0)
                    && !reference.effects.are_visible()
                    && !matches!(reference.op, Op::Field(_))
                {
                    return (self.nothing(), "max_align_t *");
                }
                let whole = match (reference.op, reference.args) {
                    (Op::Borrow(_), &[place]) if place.is_place() || place.op == Op::Array => place,
                    _ => Value {
                        op: Op::Deref,
                        args: self.pool.many(&[reference]),
                        ty: array,
                        ..reference
                    },
                };
                (self.member_of(whole, "at"), own)
            }
            (
                Op::Intrinsic(Intrinsic::SliceFromRef | Intrinsic::SliceFromMut, _),
                &[reference],
                _,
            ) => (self.value(reference), own),
            (
                Op::Intrinsic(Intrinsic::SubSlice | Intrinsic::SubSliceMut, _),
                &[whole, start, end],
                _,
            ) if is_repeatable(&end) => {
                let (first, ty) = self.typed_first_item(whole);
                if start.as_int() == Some(0) {
                    return (first, ty);
                }
                let start = self.given(start);
                (self.infix(first, "+", start), ty)
            }
            _ => (self.member_of(slice, "at"), own),
        }
    }

    /// The `len` of a slice. The rest of it may not be evaluated.
    fn count(&mut self, slice: Value<'a>) -> Code<'a> {
        match (slice.op, slice.args, same_items(slice)) {
            (.., Some(inner)) => self.count(inner),
            (Op::Str(text), ..) => self.pool.decimal(text.len() as i64).into(),
            (Op::Unsize, &[reference], _) => {
                self.word(&self.array_length(self.inner(reference.ty)).unwrap_or(0).to_string())
            }
            (Op::Intrinsic(Intrinsic::SliceFromRef | Intrinsic::SliceFromMut, _), ..) => "1".into(),
            (
                Op::Intrinsic(Intrinsic::SubSlice | Intrinsic::SubSliceMut, _),
                &[_, start, end],
                _,
            ) => {
                if start.as_int() == Some(0) {
                    self.given(end)
                } else {
                    self.binary(BinaryOp::Sub, end, start)
                }
            }
            _ if slice.ty == Ty::STR_REF && !self.whole.works_on_text => {
                let (function, text) = (self.library(Header::String, "strlen"), self.value(slice));
                self.call(function, &[text])
            }
            _ => self.member_of(slice, "len"),
        }
    }

    pub(super) fn length(&mut self, mut slice: Value<'a>) -> Code<'a> {
        while let Some(inner) = same_items(slice) {
            slice = inner;
        }
        let is_made = matches!(slice.op, Op::Unsize | Op::Intrinsic(..));
        if is_made && slice.effects.are_visible() {
            return self.member_of(slice, "len");
        }
        match self.count(slice) {
            code if is_made
                && slice.args.last().is_some_and(|it| it.args.is_empty() && it.op.is_literal())
                || matches!(slice.op, Op::Str(_) | Op::Unsize) =>
            {
                self.converted(Ty::USIZE, code)
            }
            code => code,
        }
    }

    pub(super) fn item(&mut self, whole: Value<'a>, base: Value<'a>, index: Value<'a>) -> Code<'a> {
        self.object_name(whole.ty);
        let (items, length) = match (self.array_length(base.ty), base.args) {
            (Some(length), _) => (self.member_of(base, "at"), self.word(&length.to_string())),
            (None, &[slice]) if whole.op == Op::Element => (self.first_item(slice), Code::word("")),
            (None, &[slice]) if is_repeatable(&slice) => {
                (self.first_item(slice), self.count(slice))
            }
            (None, slice) => {
                let args = [self.value(slice[0]), self.given(index)];
                let pointer = self.call_helper(Helper::At, slice[0].ty, &args);
                return self.prefix("*", pointer);
            }
        };
        let mut position = self.given(index);
        if whole.op == Op::Index {
            position = self.call_helper(Helper::Index, Ty::UNIT, &[position, length]);
        }
        self.index(items, position)
    }
}
