//! How Rust's types are held, as far as that depends on the whole program. Each choice is the
//! plainest that serves it.

use super::super::whole::Whole;
use crate::check::flat::{Action, Changes, Function, Intrinsic, Op, Value};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::Access;

#[derive(Clone, Copy, Default)]
pub(super) struct Model {
    /// Whether a `&str` is a `Str` of bytes, and not a `string`.
    pub(super) has_bytes: bool,
    /// Whether a `char` may lie beyond U+FFFF. Then it is a `uint`.
    pub(super) has_wide_chars: bool,
    /// Whether a slice may be a part of an array. Then it is a `Slice<T>`, and not an array.
    pub(super) cuts_slices: bool,
    /// Whether the user's own code cuts one. Then exports take a `Slice<T>` too.
    pub(super) shows_slices: bool,
    /// Whether a `&mut [T; N]` may be a part of a longer array. Then it is a `Slice<T>`.
    pub(super) has_array_views: bool,
    /// Whether the user's structs are classes, as they are in a library that stores or returns a
    /// `&mut`: its callers could not make a `Ref` to a struct of theirs.
    pub(super) has_classes: bool,
}

impl Model {
    pub(super) fn of(whole: &mut Whole<'_>) -> Model {
        let mut model = Model {
            has_bytes: whole.works_on_text,
            cuts_slices: whole.works_on_text,
            ..Model::default()
        };
        for id in whole.functions.clone() {
            let (function, item) = (whole.function(id), whole.item(id));
            let is_users = item.is_some_and(|it| !whole.program.is_library(it.def));
            let mut values = Vec::new();
            function.each_value(&mut |value| values.push(*value));
            // Each comes before its operands.
            let mut outer = [Op::Nothing; 2];
            for value in values {
                if let (Op::Intrinsic(Intrinsic::SliceAsArray, _), Kind::Ref(Access::Mutable, _)) =
                    (value.op, whole.program.types.kind(value.ty))
                {
                    model.has_array_views |=
                        outer[1] != Op::Deref || outer[0] == Op::Borrow(Access::Mutable);
                    model.cuts_slices |= model.has_array_views;
                }
                outer = [outer[1], value.op];
                model.note(value);
                model.shows_slices |= is_users && cuts(whole, value);
            }
            let is_plain = item.is_some_and(|it| whole.program.types.slice(it.args).is_empty());
            model.has_classes |=
                is_users && is_plain && whole.main.is_none() && keeps_a_reference(whole, function);
        }
        let mut values: Vec<_> = whole.constants.iter().map(|&id| whole.value(id)).collect();
        while let Some(value) = values.pop() {
            model.note(value);
            values.extend(value.args);
        }
        for &(entry, _) in &whole.entries.clone() {
            if let (super::super::whole::Entry::Type(ty), None) = (entry, whole.main) {
                let fields = whole.program.fields(ty, 0);
                model.has_classes |=
                    whole.program.types.slice(fields).iter().any(|&it| is_to_a_value(whole, it));
            }
        }
        model
    }

    fn note(&mut self, value: Value<'_>) {
        use Intrinsic::{Allocate, CharFromU32, CompareBytes, Copy, SubSlice, SubSliceMut};
        match value.op {
            Op::Char(c) => self.has_wide_chars |= c.len_utf16() > 1,
            Op::Intrinsic(CharFromU32, _) => self.has_wide_chars = true,
            Op::Intrinsic(Allocate | CompareBytes | Copy | SubSlice | SubSliceMut, _) => {
                self.cuts_slices = true
            }
            _ => {}
        }
    }
}

/// Whether it is `&items[a..b]`.
fn cuts(whole: &mut Whole<'_>, value: Value<'_>) -> bool {
    let Op::Call(id) = value.op else { return false };
    let (item, program) = (whole.item(id), &whole.program);
    let is_slice = matches!(program.types.kind(value.ty), Kind::Ref(_, to) if matches!(program.types.kind(to), Kind::Slice(_)));
    is_slice
        && item.is_some_and(|it| {
            program.is_library(it.def) && matches!(program[it.def].name, "index" | "index_mut")
        })
}

/// Whether it is a `&mut` to a number or to one of the user's types, or an array of those.
fn is_to_a_value(whole: &Whole<'_>, ty: Ty) -> bool {
    let program = &whole.program;
    match program.types.kind(ty) {
        Kind::Array(item, _) => is_to_a_value(whole, item),
        Kind::Ref(Access::Mutable, to) => match program.types.kind(to) {
            Kind::Adt(it) => !program.is_library(it.def),
            kind => matches!(kind, Kind::Int(_) | Kind::Float(_) | Kind::Bool | Kind::Char),
        },
        _ => false,
    }
}

fn keeps_a_reference(whole: &Whole<'_>, function: Function<'_>) -> bool {
    let mut keeps = is_to_a_value(whole, function.result);
    function.each_statement(&mut |statement| {
        if let Action::Let(id, value) = statement.action {
            let local = function.locals[id];
            let is_plain = local.changes == Changes::Never
                && value.is_some_and(|it| !matches!(it.op, Op::Select | Op::Array));
            keeps |= !is_plain && is_to_a_value(whole, local.ty);
        }
    });
    keeps
}
