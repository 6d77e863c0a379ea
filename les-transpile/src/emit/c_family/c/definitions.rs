//! The definitions of types, in an order that C accepts.

use les_core::internal::deep;
use les_core::{Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::types::LARGEST;
use super::{C, reserved};
use crate::check::Number;
use crate::check::names::Def;
use crate::check::types::{Int, Kind, Ty};
use crate::emit::Part;
use crate::emit::c_family::curly::{Code, Line, Make, comments_above, comments_behind};
use crate::emit::c_family::statements::is_nothing;
use crate::emit::c_family::whole::Slot;
use crate::lower::forms::Variant;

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

impl<'a> C<'a> {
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
