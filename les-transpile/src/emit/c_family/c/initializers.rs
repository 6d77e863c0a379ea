//! Values in braces.

use les_core::internal::deep;

use super::C;
use crate::check::Number;
use crate::check::flat::{Op, Value};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::c_family::statements::{Statements, is_nothing};

/// A constant array of more equal items is filled by the compiler, with an extension of gcc's.
const MOST_REPEATS: u128 = 4096;

impl<'a> C<'a> {
    /// A value as it stands after the `=` of a declaration, where braces need no type.
    pub(super) fn initializer(&mut self, value: Value<'a>) -> Code<'a> {
        match (value.op, value.args) {
            (Op::Construct(_), &[pointer]) if self.whole.program.boxed(value.ty).is_some() => {
                self.initializer(pointer)
            }
            _ if !self.is_aggregate(value.ty) => self.given(value),
            (Op::Repeat, _) if !self.is_static && !self.is_zero(value) => self.given(value),
            (Op::Str(_), _) if !self.is_static => self.given(value),
            (
                Op::Array
                | Op::Repeat
                | Op::Construct(_)
                | Op::Object(_)
                | Op::Str(_)
                | Op::Nothing,
                _,
            ) => deep(|| self.braces(value)),
            _ => self.slice_braces(value).unwrap_or_else(|| self.given(value)),
        }
    }

    pub(super) fn braces(&mut self, value: Value<'a>) -> Code<'a> {
        self.object_name(value.ty);
        let parts = match (value.op, value.args) {
            (Op::Str(text), _) => {
                vec![self.string(text), self.pool.decimal(text.len() as i64).into()]
            }
            (Op::Object(table), &[reference]) => {
                let (own, table) = (self.value(reference), self.table_name(table));
                vec![self.cast("void *", own), self.prefix("&", table.into())]
            }
            (Op::Repeat, &[item]) if !self.is_zero(value) => return self.repeats(item, value.ty),
            (Op::Array, items @ [first, ..]) if !is_nothing(first.ty) => {
                let items: Vec<_> =
                    items.iter().map(|&item| self.initializer(item).at(item.span)).collect();
                return self.list("{{", &items, "}}");
            }
            (Op::Construct(variant), fields) if self.as_enum(value.ty).is_some() => {
                let tag = self.tag(value.ty, variant);
                let mut parts = vec![self.infix(".tag".into(), "=", tag.into())];
                let payload = match self.fields(value.ty, variant, fields)[..] {
                    [] => return self.list("{", &parts, "}"),
                    [only] if self.is_bare(value.ty, variant) => only,
                    ref all => self.list("{", all, "}"),
                };
                let name = self.member_names(value.ty, None)[variant];
                parts.push(self.designated(name, payload));
                parts
            }
            (Op::Construct(_), fields) => self.fields(value.ty, 0, fields),
            _ => Vec::new(),
        };
        if parts.is_empty() { self.zero(value.ty) } else { self.list("{", &parts, "}") }
    }

    fn designated(&self, name: &str, value: Code<'a>) -> Code<'a> {
        self.infix(self.pool.concat(&[".", name]).into(), "=", value)
    }

    /// Those of a large struct of the library's are left out where they are zero.
    fn fields(&mut self, ty: Ty, variant: usize, values: &[Value<'a>]) -> Vec<Code<'a>> {
        let (names, is_named) =
            (self.member_names(ty, Some(variant)), self.has_named_fields(ty, variant));
        let is_terse = values.len() > 4
            && matches!(self.kind(ty), Kind::Adt(it) if self.whole.program.is_library(it.def));
        let mut parts = Vec::new();
        for (&value, name) in values.iter().zip(names).filter(|it| !is_nothing(it.0.ty)) {
            if is_named && is_terse && !parts.is_empty() && self.is_zero(value) {
                continue;
            }
            let code = self.initializer(value);
            parts.push(if is_named { self.designated(name, code) } else { code }.at(value.span));
        }
        parts
    }

    fn repeats(&mut self, item: Value<'a>, array: Ty) -> Code<'a> {
        let (item, length) = (self.initializer(item), self.array_length(array).unwrap_or(1));
        if length <= MOST_REPEATS / self.depth_of(array).pow(3) as u128 {
            return self.list("{{", &vec![item; length as usize], "}}");
        }
        self.constants.uses_extension = true;
        self.list(
            "{{",
            &[self.infix(self.word(&format!("[0 ... {}]", length - 1)), "=", item)],
            "}}",
        )
    }

    /// How many arrays lie inside one another.
    fn depth_of(&self, mut ty: Ty) -> usize {
        let mut depth = 0;
        while let Kind::Array(item, _) = self.kind(ty) {
            (ty, depth) = (item, depth + 1);
        }
        depth
    }

    /// Whether every bit of the value is zero.
    pub(super) fn is_zero(&mut self, value: Value<'a>) -> bool {
        match value.op {
            Op::Int(Number::ZERO, _) | Op::Bool(false) | Op::Char('\0') | Op::Nothing => true,
            Op::Float(number) => number.to_bits() == 0,
            Op::Repeat | Op::Construct(0) => {
                let tags =
                    self.as_enum(value.ty).map(|(def, _)| self.whole.program.discriminants(def));
                tags.is_none_or(|tags| tags.is_ok_and(|(_, numbers)| numbers[0] == Number::ZERO))
                    && value.args.iter().all(|&arg| deep(|| self.is_zero(arg)))
            }
            _ => false,
        }
    }

    /// With as many braces as `-Wall` asks for.
    fn zero(&mut self, mut ty: Ty) -> Code<'a> {
        let mut depth = 0;
        while self.is_aggregate(ty) && depth < 10_000 {
            (depth, ty) = match self.kind(ty) {
                Kind::Array(item, _) => (depth + 2, item),
                _ if self.as_enum(ty).is_some() || self.whole.program.boxed(ty).is_some() => {
                    (depth + 1, Ty::BOOL)
                }
                _ => (
                    depth + 1,
                    self.field_types(ty, 0)
                        .into_iter()
                        .find(|&it| !is_nothing(it))
                        .unwrap_or(Ty::BOOL),
                ),
            };
        }
        self.word(&format!("{}0{}", "{".repeat(depth.max(1)), "}".repeat(depth.max(1))))
    }
}
