//! Types: their names, and their definitions in an order that C accepts.
//!
//! A `Box` is the pointer in it. A reference to a slice, a `str` or a `dyn` is a small struct. An
//! enum with data is a tag and a union.

use heck::ToSnakeCase;
use les_core::internal::deep;
use les_core::{Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::needs::Header;
use super::{C, reserved};
use crate::check::Number;
use crate::check::names::Def;
use crate::check::types::{Float, Int, Kind, Shape, Ty};
use crate::emit::Part;
use crate::emit::c_family::curly::{Code, Line, Make, comments_above, comments_behind};
use crate::emit::c_family::statements::is_nothing;
use crate::emit::c_family::whole::Slot;
use crate::lower::forms::{Access, Variant};

/// A type that takes more names than this to write out is taken to grow without end.
const LARGEST: u32 = 4_000;

#[derive(Default)]
pub(super) struct Types<'a> {
    names: FxHashMap<Ty, &'a str>,
    /// The type of an enum's tag, and the name of each variant.
    tags: FxHashMap<Def, (&'a str, Vec<&'a str>)>,
    /// The fields of each variant; under no index, the members of the union.
    members: FxHashMap<(Ty, Option<usize>), &'a [&'a str]>,
    pub(super) written: Written<'a>,
}

/// What one file has told of its types.
#[derive(Default)]
pub(super) struct Written<'a> {
    spellings: FxHashMap<Ty, &'a str>,
    progress: FxHashMap<Ty, Progress>,
    /// Those that are only declared so far.
    waiting: Vec<Ty>,
    /// The last of the user's types that was begun.
    latest: Option<Def>,
    tags: FxHashSet<Def>,
    commented: FxHashSet<Def>,
    pub(super) lines: Vec<Line<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    /// Enough to point to it.
    Declared,
    Defined,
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

    /// The same, where `()` too must be a type of values.
    pub(super) fn object_name(&mut self, ty: Ty) -> &'a str {
        if let Some(spelling) = self.types.written.spellings.get(&ty) {
            return spelling;
        }
        self.define(ty, 0);
        while let Some(declared) = self.types.written.waiting.pop() {
            self.define(declared, 0);
        }
        let spelling = self.spelling(ty);
        self.types.written.spellings.insert(ty, spelling);
        spelling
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

    /// Lets a field point to `ty`, which may in turn hold that field's struct.
    fn declare_type(&mut self, ty: Ty, depth: u32) {
        let ty = self.canonical(ty);
        if !self.is_aggregate(ty) {
            self.define(ty, depth);
        } else if !self.types.written.progress.contains_key(&ty) {
            let name = self.own_name(ty);
            let written = &mut self.types.written;
            written.progress.insert(ty, Progress::Declared);
            written.waiting.push(ty);
            written.lines.push(
                Code::word(self.pool.concat(&["typedef struct ", name, " ", name])).statement(),
            );
        }
    }

    fn define(&mut self, ty: Ty, depth: u32) {
        let ty = self.canonical(ty);
        if self.types.written.progress.get(&ty) == Some(&Progress::Defined) {
            return;
        }
        self.types.written.latest = self.own_item(ty).or(self.types.written.latest);
        if depth > LARGEST || self.whole.program.types.size(ty) > LARGEST {
            return self.refuse_endless(ty);
        }
        let lines = match self.kind(ty) {
            _ if self.is_aggregate(ty) => deep(|| self.structure(ty, depth + 1)),
            Kind::Ref(_, to) if to != Ty::STR => return deep(|| self.declare_type(to, depth + 1)),
            Kind::Int(int) if int.is_wide() => {
                let (sign, name) =
                    (if int.is_signed() { "" } else { "unsigned " }, self.spelling(ty));
                self.types.written.progress.insert(ty, Progress::Defined);
                let words = self.pool.concat(&["__extension__ typedef ", sign, "__int128 ", name]);
                return self.types.written.lines.push(Code::word(words).statement());
            }
            Kind::FnPointer(params, result) => {
                let (name, params) = (self.own_name(ty), self.whole.program.types.items(params));
                let pointer =
                    deep(|| self.function_pointer(name, None, &params, result, depth + 1));
                vec![self.word(&format!("typedef {pointer}")).statement()]
            }
            Kind::Adt(_) => self.enumeration(ty),
            _ => return,
        };
        // Through a pointer, it may have been defined meanwhile.
        if self.types.written.progress.insert(ty, Progress::Defined) != Some(Progress::Defined) {
            let name = self.own_name(ty);
            self.add_definition(self.own_item(ty), name, lines);
        }
    }

    fn refuse_endless(&mut self, ty: Ty) {
        self.types.written.waiting.clear();
        if !self.whole.warnings.iter().any(Diagnostic::is_error) {
            let at = self.types.written.latest.map(|def| self.whole.program[def].name_span());
            let endless = Diagnostic::error(
                at.unwrap_or_default(),
                "this type holds itself, or grows without end",
            );
            self.fail(
                endless.with_help("put the inner one into a `Box`, and give it the same arguments"),
            );
        }
        self.types.written.progress.insert(ty, Progress::Defined);
    }

    /// The user's item that `ty` is an instance of.
    fn own_item(&self, ty: Ty) -> Option<Def> {
        let Kind::Adt(it) = self.kind(ty) else { return None };
        Some(it.def).filter(|&def| !self.whole.program.is_library(def))
    }

    fn add_definition(&mut self, item: Option<Def>, name: &str, mut lines: Vec<Line<'a>>) {
        match item.filter(|&def| self.types.written.commented.insert(def)) {
            Some(def) => lines = commented(self.whole.program[def].node, lines).collect(),
            // Several headers may need the same array, slice or `Option`.
            None if self.part == Part::Header => {
                let guard =
                    self.pool.text(&format!("#ifndef {name}_DEFINED\n#define {name}_DEFINED"));
                lines =
                    [&[Line::Verbatim(guard)], &lines[..], &[Line::Verbatim("#endif")]].concat();
            }
            None => {}
        }
        self.types
            .written
            .lines
            .extend([Line::Blank].into_iter().chain(lines).chain([Line::Blank]));
    }

    /// `result (*name)(first, params)`
    fn function_pointer(
        &mut self,
        name: &str,
        first: Option<&'a str>,
        params: &[Ty],
        result: Ty,
        depth: u32,
    ) -> &'a str {
        let mut spelled = |ty| {
            self.declare_type(ty, depth);
            self.spelling(ty)
        };
        let mut all: Vec<_> = first
            .into_iter()
            .chain(params.iter().filter(|&&it| !is_nothing(it)).map(|&it| spelled(it)))
            .collect();
        let result = if is_nothing(result) { "void" } else { spelled(result) };
        if all.is_empty() {
            all.push("void");
        }
        self.declarator(result, &format!("(*{name})({})", all.join(", ")))
    }

    /// The type of an enum's tag, which is all of one without data.
    fn enumeration(&mut self, ty: Ty) -> Vec<Line<'a>> {
        let Some((def, _)) = self.as_enum(ty) else { return Vec::new() };
        let ((name, variants), adt) = (self.tag_names(ty).clone(), self.whole.program.adt(def));
        let Ok((int, numbers)) = self.whole.program.discriminants(def) else {
            self.whole.warnings.append(&mut self.whole.program.diagnostics);
            return Vec::new();
        };
        let fits = numbers.iter().all(|&number| Int::I32.holds(number));
        let mut lines = Vec::new();
        for (index, (variant, constant)) in adt.variants.iter().zip(variants).enumerate() {
            let number: Number = numbers[index];
            let line = match Variant::of(self.whole.program[variant.def].node)
                .and_then(|it| it.discriminant)
            {
                _ if !fits => Line::Simple(
                    self.word(&format!(
                        "#define {constant} (({name})0x{:X}u)",
                        number.bits() as u64
                    )),
                    "",
                ),
                Some(_) => Line::Simple(self.word(&format!("{constant} = {number}")), ","),
                None => Line::Simple(constant.into(), ","),
            };
            lines.extend(self.commented_if_own(
                def,
                self.whole.program[variant.def].node,
                vec![line],
            ));
        }
        let at =
            self.own_item(ty).map(|def| self.whole.program[def].node.span()).unwrap_or_default();
        if fits && int == Int::Isize {
            return vec![self.braced_before(
                Code::word("typedef enum").at(at),
                &lines,
                self.word(&format!(" {name};")),
            )];
        }
        if fits {
            lines = vec![self.braced_before("enum".into(), &lines, ";".into())];
        }
        let declared = self.declaration_of(Ty::int(int), name);
        lines.insert(0, self.word(&format!("typedef {declared}")).at(at).statement());
        lines
    }

    fn commented_if_own(&self, owner: Def, node: Node<'a>, lines: Vec<Line<'a>>) -> Vec<Line<'a>> {
        if self.whole.program.is_library(owner) { lines } else { commented(node, lines).collect() }
    }

    fn structure(&mut self, ty: Ty, depth: u32) -> Vec<Line<'a>> {
        let mut members = match (self.kind(ty), self.as_enum(ty)) {
            (_, Some((def, _))) => self.tag_and_union(ty, def, depth),
            (Kind::Array(item, length), _) => {
                let length =
                    self.whole.program.types.value(length).map_or(1, |it| it.bits().max(1));
                self.member_lines(item, &format!("at[{length}]"), depth)
            }
            (Kind::Ref(_, to), _) if matches!(self.kind(to), Kind::Dyn(..)) => {
                self.declare_type(to, depth);
                let table = self.own_name(to);
                vec![
                    Code::word("void *self").statement(),
                    self.word(&format!("const {table} *table")).statement(),
                ]
            }
            (Kind::Ref(_, to), _) => {
                if to != Ty::STR {
                    self.declare_type(self.inner(to), depth);
                }
                let pointer = self.item_pointer(ty);
                [
                    vec![Code::word(self.declarator(pointer, "at")).statement()],
                    self.member_lines(Ty::USIZE, "len", depth),
                ]
                .concat()
            }
            (Kind::Dyn(..), _) => {
                let methods = self.methods(ty);
                let each = methods.into_iter().map(|it| {
                    self.function_pointer(it.name, Some("void *"), &it.params, it.result, depth)
                });
                each.map(|pointer| Code::word(pointer).statement()).collect()
            }
            _ => self.field_lines(ty, 0, depth),
        };
        if members.is_empty() {
            members.push(Code::word("char unused").statement());
        }
        let name = self.own_name(ty);
        let (head, tail) = match self.types.written.progress.get(&ty) {
            Some(_) => (format!("struct {name}"), ";".into()),
            None => (format!("typedef struct {name}"), format!(" {name};")),
        };
        let at =
            self.own_item(ty).map(|def| self.whole.program[def].node.span()).unwrap_or_default();
        vec![self.braced_before(self.word(&head).at(at), &members, self.word(&tail))]
    }

    fn tag_and_union(&mut self, ty: Ty, def: Def, depth: u32) -> Vec<Line<'a>> {
        let tag = self.tag_names(ty).0;
        let mut cases = Vec::new();
        for (variant, name) in self.member_names(ty, None).iter().enumerate() {
            match self.field_types(ty, variant)[..] {
                ref fields if fields.iter().all(|&it| is_nothing(it)) => {}
                [only] if self.is_bare(ty, variant) => {
                    cases.extend(self.member_lines(only, name, depth))
                }
                _ => {
                    let fields = self.field_lines(ty, variant, depth);
                    cases.push(self.braced_before(
                        "struct".into(),
                        &fields,
                        self.word(&format!(" {name};")),
                    ));
                }
            }
        }
        if self.types.written.tags.insert(def) {
            let lines = self.enumeration(ty);
            self.add_definition(self.own_item(ty), tag, lines);
        }
        let union =
            (!cases.is_empty()).then(|| self.braced_before("union".into(), &cases, ";".into()));
        [Code::word(self.declarator(tag, "tag")).statement()].into_iter().chain(union).collect()
    }

    fn field_lines(&mut self, ty: Ty, variant: usize, depth: u32) -> Vec<Line<'a>> {
        let (names, mut lines) = (self.member_names(ty, Some(variant)), Vec::new());
        for (index, field) in
            self.field_types(ty, variant).into_iter().enumerate().filter(|it| !is_nothing(it.1))
        {
            let member = self.member_lines(field, names[index], depth);
            lines.extend(match self.own_item(ty) {
                Some(def) => commented(
                    self.whole.program.adt(def).variants[variant].fields[index].node,
                    member,
                )
                .collect(),
                None => member,
            });
        }
        lines
    }

    fn member_lines(&mut self, ty: Ty, name: &str, depth: u32) -> Vec<Line<'a>> {
        self.define(ty, depth);
        let ty = self.spelling(ty);
        let member = |name: &str| Code::word(self.declarator(ty, name)).statement();
        if self.part == Part::Source || !reserved::is_of_cpp(name) {
            return vec![member(name)];
        }
        let [test, other, end] = ["#ifdef __cplusplus", "#else", "#endif"].map(Line::Verbatim);
        vec![test, member(&format!("{name}_")), other, member(name), end]
    }

    /// The entries of a `dyn`'s table that something calls.
    pub(super) fn methods(&mut self, object: Ty) -> Vec<Method<'a>> {
        let program = &mut self.whole.program;
        let mut all =
            vec![Method { slot: Slot::Drop, name: "drop", params: Vec::new(), result: Ty::UNIT }];
        for (index, method) in program.dyn_methods(object).into_iter().enumerate() {
            if self.whole.slots.contains(&(object, Slot::Method(index))) {
                let signature = program.signature(method.def);
                let (params, result) = (
                    program.concrete_list(signature.params, method.args),
                    program.concrete(signature.result, method.args),
                );
                let (name, params) =
                    (program[method.def].name, program.types.slice(params)[1..].to_vec());
                all.push(Method { slot: Slot::Method(index), name, params, result });
            }
        }
        if let Some(signature) = program.call_signature(object) {
            let (slot, params) = (
                Slot::Method(program.dyn_methods(object).len()),
                program.types.slice(signature.params).to_vec(),
            );
            all.push(Method { slot, name: "call", params, result: signature.result });
        }
        all.retain(|method| self.whole.slots.contains(&(object, method.slot)));
        let names = self.globals.members(all.iter().map(|it| it.name), "");
        all.into_iter().zip(names).map(|(method, name)| Method { name, ..method }).collect()
    }
}

pub(super) struct Method<'a> {
    pub(super) slot: Slot,
    pub(super) name: &'a str,
    /// Those behind `self`.
    pub(super) params: Vec<Ty>,
    pub(super) result: Ty,
}

pub(super) fn commented<'a>(
    node: Node<'a>,
    lines: impl IntoIterator<Item = Line<'a>>,
) -> impl Iterator<Item = Line<'a>> {
    comments_above(node).chain(lines).chain(comments_behind(node))
}
