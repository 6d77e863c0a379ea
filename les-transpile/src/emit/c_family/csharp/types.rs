//! The names of types, and their definitions.

use std::sync::Arc;

use les_core::Node;
use les_core::internal::deep;

use super::storage::Holder;
use super::{CSharp, Wanted};
use crate::check::flat::{Op, Value};
use crate::check::types::{Float, Int, Kind, Shape, Ty};
use crate::check::{Lang, Number};
use crate::emit::c_family::curly::{Code, Line, Make, comments_behind};
use crate::emit::c_family::statements::{Statements, is_nothing};

/// A struct, a tuple, a closure or an enum, under the names that C# has for its parts.
pub(super) struct Record<'a> {
    pub(super) form: Form,
    pub(super) variants: Vec<Case<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// It is made by an object initialiser.
    Named,
    /// It is made by a constructor.
    Ordered,
    /// C#'s own `enum`.
    Plain,
    /// A tag, and the fields of all variants side by side.
    Tagged,
    /// The generic `Option<T>`.
    Optional,
}

pub(super) struct Case<'a> {
    pub(super) name: &'a str,
    pub(super) node: Option<Node<'a>>,
    pub(super) fields: Vec<Member<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub(super) name: &'a str,
    /// That of the property which has it as a `string`, a `char` or an array.
    pub(super) shown_as: Option<&'a str>,
    pub(super) ty: Ty,
    pub(super) node: Option<Node<'a>>,
}

impl<'a> Case<'a> {
    /// Those that hold something.
    pub(super) fn members(&self) -> impl Iterator<Item = Member<'a>> {
        self.fields.iter().copied().filter(|it| !is_nothing(it.ty))
    }
}

impl<'a> CSharp<'a, '_> {
    pub(super) fn type_name(&mut self, ty: Ty) -> &'a str {
        if let Some(name) = self.type_names.get(&ty) {
            return name;
        }
        let name = deep(|| self.new_type_name(ty));
        self.type_names.insert(ty, name);
        name
    }

    fn new_type_name(&mut self, ty: Ty) -> &'a str {
        match self.kind(ty) {
            _ if is_nothing(ty) => self.helper("Unit"),
            Kind::Bool => "bool",
            Kind::Char if self.model.has_wide_chars => "uint",
            Kind::Char => "char",
            Kind::Str if self.model.has_bytes => self.helper("Str"),
            Kind::Str => "string",
            Kind::Int(int) => self.integer_type(int),
            Kind::Float(Float::F32) => "float",
            Kind::Float(Float::F64) => "double",
            Kind::Slice(item) if self.model.cuts_slices => {
                let reference =
                    self.whole.program.types.reference(crate::lower::forms::Access::Shared, ty);
                if !self.leads_back(reference) && !self.plainly_named.contains(&ty) {
                    return self.generic("Slice", item);
                }
                let (stem, item) = (self.whole.type_stem(reference), self.type_name(item));
                self.own_slice(stem, item)
            }
            Kind::Array(item, _) | Kind::Slice(item) => {
                let item = self.type_name(item);
                self.pool.concat(&[item, "[]"])
            }
            Kind::Ref(_, to) if self.is_view(ty) => {
                let slice = Kind::Slice(self.inner(to));
                let slice = self.whole.program.types.intern(slice);
                self.type_name(slice)
            }
            Kind::Ref(_, to) if self.plainly_named.contains(&ty) => {
                let (stem, to) = (self.whole.type_stem(ty), self.type_name(to));
                self.own_reference(stem, to)
            }
            Kind::Ref(_, to) if self.is_pointer(ty) => self.generic("Ref", to),
            Kind::Ref(_, to) if self.is_boxed_copy(ty) => self.generic("Boxed", to),
            Kind::Ref(_, to) => self.type_name(to),
            // A `Box` is the `&mut` in it.
            Kind::Adt(_) if self.whole.program.boxed(ty).is_some() => {
                let fields = self.whole.program.fields(ty, 0);
                self.type_name(self.whole.program.types.at(fields, 0))
            }
            Kind::Adt(it) if self.is_optional(ty) => {
                self.generic("Option", self.whole.program.types.at(it.args, 0))
            }
            _ => {
                self.wanted.push_back(Wanted::Type(ty));
                let stem = self.whole.type_stem(ty);
                self.names.global(stem)
            }
        }
    }

    /// Keeps `<` out of the name of a type that is returned by `ref`, which Mono could not read.
    pub(super) fn name_plainly(&mut self, mut ty: Ty) {
        loop {
            ty = match self.kind(ty) {
                Kind::Adt(_) if self.whole.program.boxed(ty).is_some() => {
                    let fields = self.whole.program.fields(ty, 0);
                    self.whole.program.types.at(fields, 0)
                }
                Kind::Ref(_, to) if self.is_view(ty) => {
                    let slice = Kind::Slice(self.inner(to));
                    self.whole.program.types.intern(slice)
                }
                Kind::Ref(_, to) if !self.is_pointer(ty) && !self.is_boxed_copy(ty) => to,
                _ if !self.plainly_named.insert(ty) => return,
                Kind::Ref(_, inner) | Kind::Slice(inner) | Kind::Array(inner, _) => inner,
                _ => return,
            };
        }
    }

    fn generic(&mut self, helper: &'static str, argument: Ty) -> &'a str {
        let (name, argument) = (self.helper(helper), self.type_name(argument));
        self.pool.concat(&[name, "<", argument, ">"])
    }

    fn is_optional(&mut self, ty: Ty) -> bool {
        self.whole
            .program
            .argument_of(ty, Lang::Option)
            .is_some_and(|it| !is_nothing(it) && !self.holds_objects(it))
            && !self.plainly_named.contains(&ty)
    }

    /// A call of a function that gives `!` is thrown, so that C# knows it too.
    pub(super) fn result_type(&mut self, ty: Ty, holder: Option<Holder>) -> &'a str {
        match (ty, holder) {
            (Ty::UNIT, _) => "void",
            (Ty::NEVER, _) => self.system("System.Exception"),
            (_, Some(holder)) => self.type_for(ty, holder),
            (_, None) => self.type_name(ty),
        }
    }

    pub(super) fn record(&mut self, ty: Ty) -> Arc<Record<'a>> {
        if let Some(known) = self.records.get(&ty) {
            return known.clone();
        }
        let mut record = self.as_in_rust(ty);
        if record.form != Form::Optional {
            self.name_members(ty, &mut record);
        }
        let record = Arc::new(record);
        self.records.insert(ty, record.clone());
        record
    }

    /// With the names that its parts would like to have.
    fn as_in_rust(&mut self, ty: Ty) -> Record<'a> {
        let is_optional = self.is_optional(ty);
        let program = &mut self.whole.program;
        let Kind::Adt(it) = program.types.kind(ty) else {
            let mut names = Vec::new();
            if let Kind::Closure(it, _) = program.types.kind(ty)
                && let Ok(body) = program.body(it.def)
            {
                let captures = body
                    .functions
                    .iter()
                    .filter(|own| own.def == it.def)
                    .flat_map(|own| &own.captures);
                names.extend(captures.map(|capture| body[capture.of].name));
            }
            let types = program.fields(ty, 0);
            let fields = program.types.slice(types).iter().enumerate().map(|(index, &ty)| {
                let name = names
                    .get(index)
                    .copied()
                    .unwrap_or_else(|| self.pool.format(format_args!("_{index}")));
                Member { name, shown_as: None, ty, node: None }
            });
            return Record {
                form: Form::Ordered,
                variants: vec![Case { name: "", node: None, fields: fields.collect() }],
            };
        };
        let (adt, is_users, mut variants) =
            (program.adt(it.def), !program.is_library(it.def), Vec::new());
        for (index, variant) in adt.variants.iter().enumerate() {
            let (types, owner) =
                (program.fields(ty, index), if adt.is_enum { variant.name } else { "" });
            let fields =
                variant.fields.iter().zip(program.types.slice(types)).map(|(field, &ty)| {
                    let name = match variant.shape {
                        _ if is_optional => "Value",
                        Shape::Named if !adt.is_enum => field.name,
                        _ => self.pool.concat(&[owner, "_", field.name]),
                    };
                    Member { name, shown_as: None, ty, node: Some(field.node).filter(|_| is_users) }
                });
            let node = Some(program[variant.def].node).filter(|_| is_users && adt.is_enum);
            variants.push(Case { name: owner, node, fields: fields.collect() });
        }
        let form = match (adt.is_enum, &adt.variants[..]) {
            _ if is_optional => Form::Optional,
            (true, all) if all.iter().all(|it| it.fields.is_empty()) => Form::Plain,
            (true, _) => Form::Tagged,
            (false, [only]) if only.shape == Shape::Named => Form::Named,
            (false, _) => Form::Ordered,
        };
        Record { form, variants }
    }

    fn name_members(&mut self, ty: Ty, record: &mut Record<'a>) {
        let is_shown = record.form == Form::Named && self.is_exported_type(ty);
        let mut wanted = if record.form == Form::Tagged { vec!["Tag", "tag"] } else { Vec::new() };
        let own = wanted.len();
        let is_enum = matches!(record.form, Form::Plain | Form::Tagged);
        wanted.extend(record.variants.iter().filter(|_| is_enum).map(|it| it.name));
        let mut converted = Vec::new();
        for field in record.variants.iter().flat_map(|it| &it.fields) {
            wanted.push(field.name);
            converted.push(is_shown && self.shows_another_type(field.ty));
        }
        let hidden: Vec<_> = wanted
            .iter()
            .rev()
            .zip(converted.iter().rev())
            .filter(|it| *it.1)
            .map(|it| *it.0)
            .collect();
        wanted.extend(hidden.iter().rev().map(|name| self.pool.concat(&[name, "_"])));
        let name = self.type_name(ty);
        let mut names = self.globals.members(wanted.into_iter(), name).into_iter().skip(own);
        for variant in record.variants.iter_mut().filter(|_| is_enum) {
            variant.name = names.next().unwrap_or_default();
        }
        for field in record.variants.iter_mut().flat_map(|it| &mut it.fields) {
            field.name = names.next().unwrap_or_default();
        }
        for (field, _) in record
            .variants
            .iter_mut()
            .flat_map(|it| &mut it.fields)
            .zip(converted)
            .filter(|it| it.1)
        {
            field.shown_as =
                Some(std::mem::replace(&mut field.name, names.next().unwrap_or_default()));
        }
    }

    /// For a `Field` or a `Payload`.
    pub(super) fn field_name(&mut self, field: Value<'a>) -> &'a str {
        let (variant, index) = match field.op {
            Op::Payload(variant, index) => (variant, index),
            Op::Field(index) => (0, index),
            _ => return "",
        };
        self.record(field.args[0].ty).variants[variant].fields[index].name
    }

    pub(super) fn constructed(&mut self, ty: Ty, variant: usize, args: &[Value<'a>]) -> Code<'a> {
        if self.whole.program.boxed(ty).is_some() {
            return self.given(args[0]);
        }
        let (name, record, mut parts) = (self.type_name(ty), self.record(ty), Vec::new());
        let case = &record.variants[variant];
        for (field, &arg) in case.fields.iter().zip(args).filter(|it| !is_nothing(it.0.ty)) {
            let code = self.given(arg).at(arg.span);
            parts.push(if record.form == Form::Named {
                self.infix(field.name.into(), "=", code).at(arg.span)
            } else {
                code
            });
        }
        match record.form {
            Form::Named => self.created(name, &parts),
            Form::Ordered => self.call(self.pool.concat(&["new ", name]), &parts),
            _ if parts.is_empty() => self.member(name.into(), case.name),
            _ => self.call(self.member(name.into(), case.name), &parts),
        }
    }

    /// `new ty { parts }`
    pub(super) fn created(&self, ty: &str, parts: &[Code<'a>]) -> Code<'a> {
        let close = if parts.is_empty() { "}" } else { " }" };
        self.row(&[self.word(&format!("new {ty} ")), self.list("{ ", parts, close)])
    }

    /// What tells the variant of an enum's value.
    pub(super) fn tag(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.value(value);
        match self.record(value.ty).form {
            Form::Tagged => self.member(code, "tag"),
            Form::Optional => self.member(code, "IsSome"),
            _ => code,
        }
    }

    pub(super) fn tag_of(&mut self, ty: Ty, variant: usize) -> Code<'a> {
        let (name, record) = (self.type_name(ty), self.record(ty));
        match record.form {
            Form::Optional => if variant == 0 { "false" } else { "true" }.into(),
            Form::Tagged => self.word(&format!("{name}.Tag.{}", record.variants[variant].name)),
            _ => self.member(name.into(), record.variants[variant].name),
        }
    }

    pub(super) fn type_definition(&mut self, ty: Ty) -> Line<'a> {
        let name = self.type_name(ty);
        let record = match self.kind(ty) {
            Kind::Dyn(..) => return self.interface(ty),
            Kind::FnPointer(params, result) => {
                let params = self.whole.program.types.items(params);
                let (params, result) =
                    (self.slot_params(&params, (ty, 0), 0), self.result_type(result, None));
                return self
                    .call(self.word(&format!("public delegate {result} {name}")), &params)
                    .statement();
            }
            _ => self.record(ty),
        };
        if record.form == Form::Plain {
            return self.enumeration(ty, name, &record);
        }
        let mut lines = Vec::new();
        if record.form == Form::Tagged {
            lines.extend([
                self.enumeration(ty, "Tag", &record),
                Line::Blank,
                Code::word("public Tag tag").statement(),
            ]);
        }
        for field in record.variants.iter().flat_map(Case::members) {
            lines.extend(field.node.map(|it| self.documented(it)).unwrap_or_default());
            lines.extend(self.property(field));
            let ty = self.type_name(field.ty);
            lines.push(self.word(&format!("public {ty} {}", field.name)).statement());
            lines.extend(field.node.into_iter().flat_map(comments_behind));
        }
        lines.push(Line::Blank);
        self.names.open();
        lines.extend(
            record
                .variants
                .iter()
                .filter_map(|case| self.maker(name, record.form, case))
                .collect::<Vec<_>>(),
        );
        lines.extend(self.copying_methods(ty, name, &record));
        self.names.close();
        let kind = if self.is_object(ty) { "sealed class" } else { "struct" };
        self.braced(self.word(&format!("public {kind} {name}")), &lines)
    }

    fn enumeration(&mut self, ty: Ty, name: &str, record: &Record<'a>) -> Line<'a> {
        let values = if let Kind::Adt(it) = self.kind(ty) {
            self.whole.program.discriminants(it.def).ok()
        } else {
            None
        };
        let (values, mut lines, mut next) =
            (values.map(|it| it.1).unwrap_or_default(), Vec::new(), Some(Number::ZERO));
        for (case, &value) in record.variants.iter().zip(values.iter()) {
            let is_written = case
                .node
                .and_then(crate::lower::forms::Variant::of)
                .is_some_and(|it| it.discriminant.is_some());
            let text = if is_written || next != Some(value) {
                format!("{} = {value}", case.name)
            } else {
                case.name.into()
            };
            lines.extend(case.node.map(|it| self.documented(it)).unwrap_or_default());
            lines.push(Line::Simple(self.word(&text), ","));
            lines.extend(case.node.into_iter().flat_map(comments_behind));
            next = value.checked_add(Number::ONE);
        }
        let holds_all = |int: Int| values.iter().all(|&it| int.holds(it));
        let base = if holds_all(Int::I32) {
            ""
        } else if holds_all(Int::I64) {
            " : long"
        } else {
            " : ulong"
        };
        self.braced(self.word(&format!("public enum {name}{base}")), &lines)
    }

    /// The constructor of a tuple, or the function that makes a variant.
    fn maker(&mut self, name: &'a str, form: Form, case: &Case<'a>) -> Option<Line<'a>> {
        let (mut params, mut assignments) = (Vec::new(), Vec::new());
        for field in case.members() {
            let (ty, own) =
                (self.type_name(field.ty), if form == Form::Ordered { "this." } else { "" });
            params.push(self.word(&format!("{ty} {}", field.name)));
            assignments.push(self.word(&format!("{own}{0} = {0}", field.name)));
        }
        match form {
            Form::Ordered if !params.is_empty() => {
                let body: Vec<_> = assignments.into_iter().map(Code::statement).collect();
                Some(Line::Function(
                    self.clause(self.call(self.word(&format!("public {name}")), &params), &body),
                ))
            }
            Form::Tagged => {
                let head = self.word(&format!("public static {name} {}", case.name));
                assignments.insert(0, self.word(&format!("tag = Tag.{}", case.name)));
                let head = if params.is_empty() { head } else { self.call(head, &params) };
                Some(self.infix(head, "=>", self.created(name, &assignments)).statement())
            }
            _ => None,
        }
    }

    /// `Clone` for what holds an object, and `Set` for what is one.
    fn copying_methods(&mut self, ty: Ty, name: &'a str, record: &Record<'a>) -> Vec<Line<'a>> {
        let (mut lines, mut copies, mut assignments) = (Vec::new(), Vec::new(), Vec::new());
        if record.form == Form::Tagged {
            copies.push("tag = this.tag".into());
        }
        if self.holds_objects(ty) {
            for field in record.variants.iter().flat_map(Case::members) {
                let copy = self.copy(field.ty, self.member("this".into(), field.name));
                copies.push(self.infix(field.name.into(), "=", copy));
                assignments
                    .push(self.word(&format!("this.{0} = other.{0}", field.name)).statement());
            }
            let body = self.row(&["return ".into(), self.created(name, &copies)]).statement();
            lines.extend([
                Line::Blank,
                Line::Function(self.clause(self.word(&format!("public {name} Clone()")), &[body])),
            ]);
        }
        if self.is_object(ty) {
            lines.extend([
                Line::Blank,
                Line::Function(
                    self.clause(self.word(&format!("public void Set({name} other)")), &assignments),
                ),
            ]);
        }
        lines
    }
}
