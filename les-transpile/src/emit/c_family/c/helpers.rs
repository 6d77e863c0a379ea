//! Small C functions for what Rust does and C does not. A file gets only those that it calls.

use super::needs::Header;
use super::{C, helper_texts as texts};
use crate::check::types::{Float, Int, Kind, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};

/// One that serves all types is that of `()`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    Panic,
    PanicWith,
    Explain,
    Abort,
    Unused,
    Index,
    Divisor,
    Divide,
    Remainder,
    Saturate,
    AddOverflows,
    SubOverflows,
    MulOverflows,
    CountOnes,
    LeadingZeros,
    TrailingZeros,
    ToBits,
    FromBits,
    Nothing,
    Malloc,
    Allocate,
    Free,
    Copy,
    Compare,
    SameText,
    Part,
    At,
    /// A slice or a text, from one of this type.
    Convert(Ty),
    Fill,
    Filled,
    Str,
    StrOf,
    Put,
    PutChar,
    Utf8,
    Digits,
    Fixed,
    Shortest,
    Format,
}

/// A helper's name, which its type follows if it ends in `_`; what it needs; and its text.
fn recipe(helper: Helper) -> (&'static str, &'static [Header], &'static [Helper], &'static str) {
    use Header::{Math, Stdarg, Stdbool, Stddef, Stdint, Stdio, Stdlib, String};
    use Helper::*;
    match helper {
        Panic => ("LES_PANIC", &[], &[], texts::PANIC),
        PanicWith => ("les_panicf", &[Stdarg, Stddef], &[Panic], texts::PANIC_WITH),
        Explain => ("les_explain", &[Stddef], &[], texts::EXPLAIN),
        Abort => ("les_abort", &[], &[Panic], texts::ABORT),
        Unused => ("LES_UNUSED", &[], &[], texts::UNUSED),
        Index => ("les_index", &[], &[PanicWith], texts::INDEX),
        Divisor => ("les_divisor_", &[], &[Panic], texts::DIVISOR),
        Divide => ("les_div_", &[], &[Panic], texts::DIVIDE),
        Remainder => ("les_rem_", &[], &[Panic], texts::DIVIDE),
        Saturate => ("les_to_", &[Math, Stdint], &[], texts::SATURATED),
        AddOverflows => ("les_add_overflows_", &[Stdbool], &[], texts::ADD_OVERFLOWS),
        SubOverflows => ("les_sub_overflows_", &[Stdbool], &[], texts::SUB_OVERFLOWS),
        MulOverflows => ("les_mul_overflows_", &[Stdbool], &[], texts::MUL_OVERFLOWS),
        CountOnes => ("les_count_ones_", &[Stdint], &[], texts::COUNT_ONES),
        LeadingZeros => ("les_leading_zeros_", &[Stdint], &[], texts::LEADING_ZEROS),
        TrailingZeros => ("les_trailing_zeros_", &[Stdint], &[], texts::TRAILING_ZEROS),
        ToBits => ("les_bits_of_", &[Stdint], &[], texts::TO_BITS),
        FromBits => ("les_bits_to_", &[Stdint], &[], texts::FROM_BITS),
        Nothing => ("les_nothing", &[Stddef], &[], texts::NOTHING),
        Malloc => ("les_malloc", &[Stdint, Stdlib], &[Panic, Nothing], texts::MALLOC),
        Allocate => ("les_allocate_", &[], &[Malloc], texts::ALLOCATE),
        Free => ("les_free", &[Stdlib], &[Nothing], texts::FREE),
        Copy => ("les_copy_", &[String], &[], texts::COPY),
        Compare => ("les_compare", &[Stdint, String], &[], texts::COMPARE),
        SameText => ("les_same_text", &[Stdbool, String], &[], texts::SAME_TEXT),
        Part => ("les_part_", &[], &[], texts::PART),
        At => ("les_at_", &[], &[Index], texts::AT),
        Convert(_) => ("les_as_", &[], &[], texts::CONVERT),
        Fill => ("les_fill_", &[Stddef], &[], texts::FILL),
        Filled => ("les_filled_", &[], &[], texts::FILLED),
        Str => ("LES_STR", &[], &[], texts::STR),
        StrOf => ("les_str", &[String], &[], texts::STR_OF),
        Put => ("les_put", &[Stdio], &[], texts::PUT),
        PutChar => ("les_put_char", &[Stdint, Stdio], &[], texts::PUT_CHAR),
        Utf8 => ("les_utf8", &[Stdint], &[], texts::UTF8),
        Digits => ("les_digits_", &[], &[], texts::DIGITS),
        Fixed => ("les_fixed", &[Math, Stdio], &[], texts::FIXED),
        Shortest => ("les_shortest", &[Stdbool, Stdlib], &[Fixed], texts::SHORTEST),
        Format => ("LES_FORMAT", &[], &[], texts::FORMAT),
    }
}

impl<'a> C<'a> {
    /// The name of a helper, which the file will define.
    pub(super) fn helper(&mut self, helper: Helper, ty: Ty) -> &'a str {
        let ty = self.canonical(ty);
        if let Some(name) = self.needs.helper_names.get(&(helper, ty)) {
            return name;
        }
        let (mut name, headers, others, text) = recipe(helper);
        self.needs.include(headers);
        others.iter().for_each(|&other| _ = self.helper(other, Ty::UNIT));
        if name.ends_with('_') {
            let is_number = matches!(self.kind(ty), Kind::Int(_) | Kind::Float(_));
            let tag = if is_number { self.whole.type_stem(ty) } else { self.type_name(ty) };
            name = self.pool.concat(&[name, tag]);
        }
        if let Helper::Convert(from) = helper {
            let from = self.type_name(from);
            name = self.pool.concat(&[name, "_from_", from]);
        }
        self.needs.helper_names.insert((helper, ty), name);
        let text = self.filled_in(helper, text, ty).replace("$NAME", name);
        self.needs.helpers.extend([
            Line::Blank,
            Line::Verbatim(self.pool.text(&text)),
            Line::Blank,
        ]);
        name
    }

    pub(super) fn call_helper(&mut self, helper: Helper, ty: Ty, args: &[Code<'a>]) -> Code<'a> {
        let name = self.helper(helper, ty);
        self.call(name, args)
    }

    fn filled_in(&mut self, helper: Helper, text: &str, ty: Ty) -> String {
        let mut text = text.to_owned();
        let mut fill = |hole: &str, with: &mut dyn FnMut() -> String| {
            if text.contains(hole) {
                text = text.replace(hole, &with());
            }
        };
        match (helper, self.kind(ty)) {
            (_, Kind::Int(int)) => {
                fill("$MAX", &mut || self.limit(int, int.max()).into());
                fill("$MIN", &mut || {
                    if int.is_signed() { self.limit(int, int.min()).into() } else { "0".into() }
                });
                fill("$U", &mut || self.type_name(Ty::int(int.unsigned())).into());
                fill("$BITS", &mut || int.bits().to_string());
                fill("$OP", &mut || if helper == Helper::Divide { "/" } else { "%" }.into());
            }
            (_, Kind::Float(float)) => {
                fill("$U", &mut || {
                    self.type_name(Ty::int(if float == Float::F32 { Int::U32 } else { Int::U64 }))
                        .into()
                });
            }
            (_, Kind::Array(item, _)) => {
                fill("$FILL", &mut || self.helper(Helper::Fill, ty).into());
                fill("$ITEM", &mut || self.declaration_of(item, "item").into());
            }
            (Helper::Abort, _) => _ = self.helper(Helper::Explain, ty),
            (Helper::Format, _) => {
                let slice = self.field_types(ty, 0)[0];
                let part = self.inner(self.inner(slice));
                let text = if self.whole.works_on_text {
                    "{literal, sizeof literal - 1}"
                } else {
                    "literal"
                };
                fill("$PART", &mut || self.type_name(part).into());
                fill("$TEXT_TAG", &mut || self.tag(part, 0).into());
                fill("$VALUE_TAG", &mut || self.tag(part, 1).into());
                fill("$TEXT", &mut || text.into());
            }
            (Helper::Convert(from), _) => fill("$FROM", &mut || self.type_name(from).into()),
            _ => {}
        }
        let item = self.inner(self.inner(ty));
        fill("$SIZE", &mut || {
            if item == Ty::UNIT {
                "0".into()
            } else {
                format!("sizeof({})", self.object_name(item))
            }
        });
        fill("$POINTER", &mut || self.item_pointer(ty).into());
        fill("$T", &mut || self.type_name(ty).into());
        text
    }

    /// A float as Rust prints it, which `%f` and `%g` do not.
    pub(super) fn float_text(
        &mut self,
        value: Code<'a>,
        float: Float,
        digits: Option<usize>,
    ) -> Code<'a> {
        let (helper, detail) = match digits {
            Some(digits) => (Helper::Fixed, digits.to_string()),
            None => (Helper::Shortest, (float == Float::F32).to_string()),
        };
        let text = self.call_helper(helper, Ty::UNIT, &[value, self.word(&detail)]);
        self.member(text, "text")
    }
}
