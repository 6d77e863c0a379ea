//! The names of types, and of their members.
//!
//! A `Box` is the pointer in it. A reference to a slice, a `str` or a `dyn` is a small struct. An
//! enum with data is a tag and a union.

use heck::ToSnakeCase;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::C;
use super::definitions::Written;
use super::needs::Header;
use crate::check::names::Def;
use crate::check::types::{Float, Int, Kind, Shape, Ty};
use crate::emit::c_family::statements::is_nothing;
use crate::lower::forms::Access;

/// A type that takes more names than this to write out is taken to grow without end.
pub(super) const LARGEST: u32 = 4_000;

#[derive(Default)]
pub(super) struct Types<'a> {
    names: FxHashMap<Ty, &'a str>,
    /// The type of an enum's tag, and the name of each variant.
    tags: FxHashMap<Def, (&'a str, Vec<&'a str>)>,
    /// The fields of each variant; under no index, the members of the union.
    members: FxHashMap<(Ty, Option<usize>), &'a [&'a str]>,
    pub(super) written: Written<'a>,
}

/// `ty`, which cannot change.
pub(super) fn constant(ty: &str) -> String {
    if ty.ends_with('*') { format!("{ty}const") } else { format!("const {ty}") }
}

impl<'a> C<'a> {
    /// `ty name`
    pub(super) fn declarator(&self, ty: &str, name: &str) -> &'a str {
        self.pool.concat(&[ty, if ty.ends_with('*') { "" } else { " " }, name])
    }

    pub(super) fn declaration_of(&mut self, ty: Ty, name: &str) -> &'a str {
        let ty = self.object_name(ty);
        self.declarator(ty, name)
    }

    /// The one type that stands for all that C does not tell from `ty`.
    pub(super) fn canonical(&mut self, ty: Ty) -> Ty {
        let (access, to) = match (self.kind(ty), self.whole.program.boxed(ty)) {
            (Kind::Never, _) => return Ty::UNIT,
            (Kind::Ref(access, to), _) => (access, to),
            (_, Some(to)) => (Access::Mutable, to),
            _ => return ty,
        };
        let is_one = matches!(self.kind(to), Kind::Str | Kind::Dyn(..));
        self.whole.program.types.reference(if is_one { Access::Shared } else { access }, to)
    }

    /// The C type, which the file will define with all that it mentions.
    pub(super) fn type_name(&mut self, ty: Ty) -> &'a str {
        if is_nothing(ty) { "void" } else { self.object_name(ty) }
    }

    pub(super) fn spelling(&mut self, ty: Ty) -> &'a str {
        let ty = self.canonical(ty);
        match self.kind(ty) {
            Kind::Bool => self.library(Header::Stdbool, "bool"),
            Kind::Char => self.library(Header::Stdint, "uint32_t"),
            Kind::Int(Int::Usize) => self.library(Header::Stddef, "size_t"),
            Kind::Int(Int::Isize) => self.library(Header::Stddef, "ptrdiff_t"),
            Kind::Int(Int::I128) => "les_i128",
            Kind::Int(Int::U128) => "les_u128",
            Kind::Int(int) => {
                let unsigned = ["uint8_t", "uint16_t", "uint32_t", "uint64_t"]
                    [int.bits().ilog2() as usize - 3];
                self.library(Header::Stdint, &unsigned[usize::from(int.is_signed())..])
            }
            Kind::Float(Float::F32) => "float",
            Kind::Float(Float::F64) => "double",
            Kind::Ref(_, Ty::STR) if !self.whole.works_on_text => "const char *",
            Kind::Ref(access, to) if !self.kind(to).is_unsized() => self.pointer(access, to),
            _ => self.own_name(ty),
        }
    }

    fn pointer(&mut self, access: Access, to: Ty) -> &'a str {
        let to = deep(|| self.spelling(to));
        self.declarator(&if access == Access::Shared { constant(to) } else { to.into() }, "*")
    }

    /// The type of the `at` of a reference to a slice or a `str`.
    pub(super) fn item_pointer(&mut self, reference: Ty) -> &'a str {
        let reference = self.canonical(reference);
        match self.kind(reference) {
            Kind::Ref(access, to) if to != Ty::STR => self.pointer(access, self.inner(to)),
            _ => "const char *",
        }
    }

    /// That of a `dyn` itself is the name of its table.
    pub(super) fn own_name(&mut self, ty: Ty) -> &'a str {
        if let Some(name) = self.types.names.get(&ty) {
            return name;
        }
        let stem = match self.kind(ty) {
            Kind::Ref(_, Ty::STR) => "Str",
            _ if self.whole.program.types.size(ty) > LARGEST => "Endless",
            Kind::Dyn(..) => {
                let stem = self.whole.type_stem(ty);
                self.pool.concat(&[stem, "_Table"])
            }
            _ => self.whole.type_stem(ty),
        };
        let name = self.public_name(stem);
        self.types.names.insert(ty, name);
        name
    }

    pub(super) fn field_types(&mut self, ty: Ty, variant: usize) -> Vec<Ty> {
        let fields = self.whole.program.fields(ty, variant);
        self.whole.program.types.slice(fields).to_vec()
    }

    /// The enum that `ty` is, and whether it is a struct around a tag.
    pub(super) fn as_enum(&mut self, ty: Ty) -> Option<(Def, bool)> {
        let Kind::Adt(it) = self.kind(ty) else { return None };
        let adt = self.whole.program.adt(it.def);
        let has_data = adt.variants.iter().any(|variant| !variant.fields.is_empty());
        (adt.is_enum && !adt.variants.is_empty()).then_some((it.def, has_data))
    }

    /// The constant for a variant.
    pub(super) fn tag(&mut self, ty: Ty, variant: usize) -> &'a str {
        self.object_name(ty);
        self.tag_names(ty).1[variant]
    }

    pub(super) fn tag_names(&mut self, ty: Ty) -> &(&'a str, Vec<&'a str>) {
        let (def, has_data) = self.as_enum(ty).expect("only an enum has a tag");
        if !self.types.tags.contains_key(&def) {
            let stem = self.whole.item_stem(def);
            let name =
                if has_data { self.public_name(&format!("{stem}_Tag")) } else { self.own_name(ty) };
            let adt = self.whole.program.adt(def);
            let each =
                adt.variants.iter().map(|it| self.public_name(&format!("{stem}_{}", it.name)));
            let variants = each.collect();
            self.types.tags.insert(def, (name, variants));
        }
        &self.types.tags[&def]
    }

    /// Of the fields of a variant; or, with none, of the variants in their union.
    pub(super) fn member_names(&mut self, ty: Ty, variant: Option<usize>) -> &'a [&'a str] {
        if let Some(names) = self.types.members.get(&(ty, variant)) {
            return names;
        }
        let wanted: Vec<String> = match (self.kind(ty), variant) {
            (Kind::Adt(it), None) => self
                .whole
                .program
                .adt(it.def)
                .variants
                .iter()
                .map(|it| it.name.to_snake_case())
                .collect(),
            (Kind::Adt(it), Some(variant)) if self.has_named_fields(ty, variant) => {
                self.whole.program.adt(it.def).variants[variant]
                    .fields
                    .iter()
                    .map(|it| it.name.into())
                    .collect()
            }
            (Kind::Closure(it, _), _) => {
                self.whole.capture_names(it.def).into_iter().map(String::from).collect()
            }
            _ => (0..self.field_types(ty, variant.unwrap_or(0)).len())
                .map(|index| format!("_{index}"))
                .collect(),
        };
        let wanted = wanted.iter().map(|name| self.pool.text(name));
        let names = self
            .pool
            .many(&self.globals.members(wanted, if variant.is_none() { "tag" } else { "" }));
        self.types.members.insert((ty, variant), names);
        names
    }

    pub(super) fn has_named_fields(&mut self, ty: Ty, variant: usize) -> bool {
        let Kind::Adt(it) = self.kind(ty) else { return false };
        self.whole
            .program
            .adt(it.def)
            .variants
            .get(variant)
            .is_some_and(|it| it.shape == Shape::Named)
    }

    /// Whether a variant's one field stands in the union itself.
    pub(super) fn is_bare(&mut self, ty: Ty, variant: usize) -> bool {
        !self.has_named_fields(ty, variant) && self.field_types(ty, variant).len() == 1
    }

    /// Whether C has it as a struct.
    pub(super) fn is_aggregate(&mut self, ty: Ty) -> bool {
        let ty = self.canonical(ty);
        match self.kind(ty) {
            Kind::Ref(_, Ty::STR) => self.whole.works_on_text,
            Kind::Ref(_, to) => self.kind(to).is_unsized(),
            Kind::Adt(_) => self.as_enum(ty).is_none_or(|(_, has_data)| has_data),
            kind => !matches!(
                kind,
                Kind::Bool | Kind::Char | Kind::Int(_) | Kind::Float(_) | Kind::FnPointer(..)
            ),
        }
    }
}
