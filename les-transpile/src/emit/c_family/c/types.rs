//! Types, each defined before its first use. Arrays and slices are structs, which C copies by value.

use les_core::internal::deep;

use super::needs::{Header, Job};
use super::{C, Part};
use crate::check::subset::types::{Float, Int, Ty};
use crate::emit::c_family::curly::{Code, Line, Make, comments_above, comments_behind};
use crate::lower::forms::Access;

/// How much of a type C has been told.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    /// Enough to point to it.
    Declared,
    Defined,
}

/// `ty`, which cannot change.
pub(super) fn constant(ty: &str) -> String {
    if ty.ends_with('*') { format!("{ty}const") } else { format!("const {ty}") }
}

/// Whether `name` starts as those of the structs for arrays and slices do.
pub(super) fn is_like_a_wrapper(name: &str) -> bool {
    let Some((first, _)) = name.split_once('_') else { return false };
    let is_array = first.strip_prefix("Array").is_some_and(|length| length.parse::<u32>().is_ok());
    is_array || matches!(first, "Slice" | "MutSlice")
}

impl<'a> C<'a> {
    /// `ty name`
    pub(super) fn declarator(&self, ty: &str, name: &str) -> &'a str {
        self.pool.concat(&[ty, if ty.ends_with('*') { "" } else { " " }, name])
    }

    /// The C type, which the file will define with all that it mentions.
    pub(super) fn type_name(&mut self, ty: Ty<'a>) -> &'a str {
        match ty {
            Ty::Struct(_) | Ty::Enum(_) | Ty::Array(..) | Ty::Slice(..) | Ty::Ref(..) => {
                self.need(Job::Type, ty)
            }
            Ty::Int(int) if int.is_wide() => self.need(Job::Type, ty),
            _ => self.spelling(ty),
        }
    }

    pub(super) fn spelling(&mut self, ty: Ty<'a>) -> &'a str {
        match ty {
            Ty::Bool => self.library(Header::Stdbool, "bool"),
            Ty::Char => self.library(Header::Stdint, "uint32_t"),
            Ty::Str => "const char *",
            Ty::Int(Int::Usize) => self.library(Header::Stddef, "size_t"),
            Ty::Int(Int::Isize) => self.library(Header::Stddef, "ptrdiff_t"),
            Ty::Int(Int::I128) => "les_i128",
            Ty::Int(Int::U128) => "les_u128",
            Ty::Int(int) => {
                let unsigned = match int.bits() {
                    8 => "uint8_t",
                    16 => "uint16_t",
                    32 => "uint32_t",
                    _ => "uint64_t",
                };
                self.library(Header::Stdint, &unsigned[usize::from(int.is_signed())..])
            }
            Ty::Float(Float::F32) => "float",
            Ty::Float(Float::F64) => "double",
            Ty::Ref(access, &to) => {
                let to = self.spelling(to);
                self.declarator(
                    &if access == Access::Shared { constant(to) } else { to.into() },
                    "*",
                )
            }
            Ty::Struct(id) => self.names.structs[id].0,
            Ty::Enum(id) => self.names.enums[id].0,
            Ty::Array(..) | Ty::Slice(..) => {
                let tag = self.tag(ty);
                self.pool.concat(&[if self.names.globals.has(&tag) { "les_" } else { "" }, &tag])
            }
            Ty::Unit | Ty::Never | Ty::Unknown(_) | Ty::Error => "void",
        }
    }

    /// A type as a part of a name. No two types have the same.
    pub(super) fn tag(&self, ty: Ty<'a>) -> String {
        let declared = |name: &str| {
            let is_like_ours = Ty::named(name).is_some()
                || name == "str"
                || is_like_a_wrapper(name)
                || ["Ref_", "MutRef_", "Type_"].iter().any(|start| name.starts_with(start));
            [if is_like_ours { "Type_" } else { "" }, name].concat()
        };
        let each = ty.layers().map(|layer| match layer {
            Ty::Int(int) => int.name().into(),
            Ty::Float(float) => float.name().into(),
            Ty::Struct(id) => declared(self.names.structs[id].0),
            Ty::Enum(id) => declared(self.names.enums[id].0),
            Ty::Array(_, length) => format!("Array{length}"),
            Ty::Slice(access, _) => {
                if access == Access::Shared { "Slice" } else { "MutSlice" }.into()
            }
            Ty::Ref(access, _) => if access == Access::Shared { "Ref" } else { "MutRef" }.into(),
            Ty::Char => "char".into(),
            Ty::Str => "str".into(),
            _ => "bool".to_owned(),
        });
        each.collect::<Vec<_>>().join("_")
    }

    /// Lets a field point to `ty`, which may in turn hold that field's struct.
    fn declare(&mut self, ty: Ty<'a>) {
        match ty {
            Ty::Ref(_, &to) => self.declare(to),
            _ if self.progress.contains_key(&ty) => {}
            _ if ty.is_aggregate() => {
                let name = self.type_name(ty);
                self.progress.insert(ty, Progress::Declared);
                self.type_lines
                    .push(self.word(&format!("typedef struct {name} {name}")).statement());
            }
            _ => self.define(ty),
        }
    }

    pub(super) fn define(&mut self, ty: Ty<'a>) {
        if let Ty::Ref(..) = ty {
            return self.declare(ty);
        } else if let Ty::Int(int @ (Int::I128 | Int::U128)) = ty {
            if self.progress.insert(ty, Progress::Defined).is_none() {
                let (sign, name) =
                    (if int.is_signed() { "" } else { "unsigned " }, self.spelling(ty));
                let words = ["__extension__ typedef ", sign, "__int128 ", name];
                self.type_lines.push(Code::word(self.pool.concat(&words)).statement());
            }
            return;
        } else if !ty.is_aggregate() && !matches!(ty, Ty::Enum(_))
            || self.progress.get(&ty) == Some(&Progress::Defined)
        {
            return;
        }
        let members = deep(|| self.members(ty));
        let (name, progress) = (self.spelling(ty), self.progress.insert(ty, Progress::Defined));
        let (head, tail) = match (ty, progress) {
            (Ty::Enum(_), _) => ("typedef enum".into(), format!(" {name};")),
            (_, Some(Progress::Declared)) => (format!("struct {name}"), ";".into()),
            _ => (format!("typedef struct {name}"), format!(" {name};")),
        };
        let origin = self.origins.get(&ty).copied();
        let head = self.word(&head).at(origin.map(|node| node.span()).unwrap_or_default());
        let mut lines = vec![self.braced_before(head, &members, self.word(&tail))];
        match origin {
            Some(node) => {
                lines = comments_above(node).chain(lines).chain(comments_behind(node)).collect()
            }
            // Several headers may need the same array or slice.
            None if self.part == Part::Header => {
                let guard =
                    self.pool.text(&format!("#ifndef {name}_DEFINED\n#define {name}_DEFINED"));
                lines = vec![Line::Verbatim(guard), lines[0], Line::Verbatim("#endif")];
            }
            None => {}
        }
        self.type_lines.extend([Line::Blank].into_iter().chain(lines).chain([Line::Blank]));
    }

    fn members(&mut self, ty: Ty<'a>) -> Vec<Line<'a>> {
        let (program, mut lines) = (self.program, Vec::new());
        match ty {
            Ty::Enum(id) => {
                for (variant, name) in
                    program.enums[id].variants.iter().zip(&self.names.enums[id].1)
                {
                    let value = if variant.is_explicit {
                        format!(" = {}", variant.value)
                    } else {
                        "".into()
                    };
                    lines.extend(comments_above(variant.node));
                    lines.push(Line::Simple(self.word(&format!("{name}{value}")), ","));
                    lines.extend(comments_behind(variant.node));
                }
            }
            Ty::Struct(id) if program.structs[id].fields.is_empty() => {
                lines.push(Code::word("char unused").statement());
            }
            Ty::Struct(id) => {
                for (index, field) in program.structs[id].fields.iter().enumerate() {
                    lines.extend(comments_above(field.node));
                    lines.push(self.member_line(field.ty, self.names.structs[id].1[index]));
                    lines.extend(comments_behind(field.node));
                }
            }
            Ty::Array(&item, length) => {
                lines.push(self.member_line(item, &format!("at[{}]", length.max(1))))
            }
            Ty::Slice(access, item) => {
                lines.push(self.member_line(Ty::Ref(access, item), "at"));
                lines.push(self.member_line(Ty::Int(Int::Usize), "len"));
            }
            _ => {}
        }
        lines
    }

    fn member_line(&mut self, ty: Ty<'a>, name: &str) -> Line<'a> {
        self.define(ty);
        let ty = self.spelling(ty);
        Code::word(self.declarator(ty, name)).statement()
    }
}
