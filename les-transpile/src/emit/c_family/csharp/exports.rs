//! What a library shows of its items. Callers have a `string`, a `char` and an array, whatever the
//! code within needs.

use les_core::internal::deep;

use super::CSharp;
use super::storage::Holder;
use super::types::Member;
use crate::check::flat::{ConstantId, FunctionId, Source};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::statements::is_nothing;
use crate::lower::forms::Access;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    In,
    Out,
}

impl<'a> CSharp<'a, '_> {
    pub(super) fn is_exported(&mut self, id: FunctionId) -> bool {
        self.whole.item(id).is_some_and(|it| self.whole.is_exported(it))
    }

    pub(super) fn is_exported_constant(&mut self, id: ConstantId) -> bool {
        let source = self.whole.specialiser()[id].source;
        matches!(source, Source::Item(it, _) if self.whole.is_exported(it))
    }

    pub(super) fn is_exported_type(&mut self, ty: Ty) -> bool {
        self.whole.main.is_none()
            && matches!(self.kind(ty), Kind::Adt(it) if self.whole.is_exported(it))
    }

    /// The type that callers have, if that is another than ours.
    pub(super) fn outer_type(&mut self, ty: Ty) -> Option<&'a str> {
        let item = match self.kind(ty) {
            _ if self.whole.main.is_some() => return None,
            Kind::Char => return self.model.has_wide_chars.then_some("char"),
            Kind::Ref(Access::Shared, Ty::STR) => return self.model.has_bytes.then_some("string"),
            Kind::Ref(access, to) if self.is_cut(to) && !self.model.shows_slices => {
                let item = self.inner(to);
                // A change must reach the caller's own array.
                let outer =
                    if access == Access::Shared { deep(|| self.outer_type(item)) } else { None };
                outer.unwrap_or_else(|| self.type_name(item))
            }
            Kind::Ref(Access::Shared, to) if !self.is_boxed_copy(ty) => {
                return deep(|| self.outer_type(to));
            }
            Kind::Array(item, _) => deep(|| self.outer_type(item))?,
            Kind::Slice(item) if !self.model.cuts_slices => deep(|| self.outer_type(item))?,
            _ => return None,
        };
        Some(self.pool.concat(&[item, "[]"]))
    }

    fn is_changeable_slice(&self, ty: Ty) -> bool {
        matches!(self.kind(ty), Kind::Ref(Access::Mutable, to) if self.is_cut(to))
    }

    pub(super) fn converted(&mut self, ty: Ty, way: Way, code: Code<'a>) -> Code<'a> {
        if self.outer_type(ty).is_none() {
            return code;
        }
        match (self.kind(ty), way) {
            (Kind::Char, Way::In) => self.cast("uint", code),
            (Kind::Char, Way::Out) => self.call("checked", &[self.cast("char", code)]),
            (Kind::Ref(_, Ty::STR), Way::In) => {
                let name = self.helper("Str");
                self.call(self.pool.concat(&["new ", name]), &[code])
            }
            (Kind::Ref(_, Ty::STR), Way::Out) => self.call(self.member(code, "ToString"), &[]),
            (Kind::Ref(..), _) if self.is_changeable_slice(ty) => code,
            (Kind::Ref(_, to), Way::In) if self.is_cut(to) => {
                let items = self.each_converted(self.inner(to), way, code);
                self.as_slice(ty, items)
            }
            (Kind::Ref(_, to), Way::Out) if self.is_cut(to) => self.each_converted(
                self.inner(to),
                way,
                self.call(self.member(code, "ToArray"), &[]),
            ),
            (Kind::Ref(_, to), _) => deep(|| self.converted(to, way, code)),
            _ => self.each_converted(self.inner(ty), way, code),
        }
    }

    fn each_converted(&mut self, item: Ty, way: Way, array: Code<'a>) -> Code<'a> {
        if self.outer_type(item).is_none() {
            return array;
        }
        let each = deep(|| self.lambda("item", |this, name| this.converted(item, way, name)));
        self.call("System.Array.ConvertAll", &[array, each])
    }

    /// A part of an array cannot be handed out as an array, if it is to be changed.
    fn outer_result(&mut self, ty: Ty) -> Option<&'a str> {
        if self.is_changeable_slice(ty) { None } else { self.outer_type(ty) }
    }

    pub(super) fn shows_another_type(&mut self, ty: Ty) -> bool {
        self.outer_result(ty).is_some()
    }

    pub(super) fn property(&mut self, field: Member<'a>) -> Option<Line<'a>> {
        let (name, ty) = (field.shown_as?, self.outer_type(field.ty)?);
        let (read, written) = (
            self.converted(field.ty, Way::Out, field.name.into()),
            self.converted(field.ty, Way::In, "value".into()),
        );
        let accessors = [
            self.infix("get".into(), "=>", read),
            self.infix("set".into(), "=>", self.infix(field.name.into(), "=", written)),
        ];
        Some(
            self.braced(self.word(&format!("public {ty} {name}")), &accessors.map(Code::statement)),
        )
    }

    /// Whether callers need a function of their own around it: for other types, or since it changes
    /// an array that it takes by value.
    pub(super) fn needs_wrapper(&mut self, id: FunctionId) -> bool {
        let function = self.whole.function(id);
        let needs = |this: &mut Self, param: &crate::check::flat::Local<'a>| {
            this.outer_type(param.ty).is_some()
                || this.holds_objects(param.ty)
                    && param.changes != crate::check::flat::Changes::Never
        };
        self.is_exported(id)
            && self.whole.main.is_none()
            && (self.shows_another_type(function.result)
                || function.locals[..function.params].iter().any(|it| needs(self, it)))
    }

    pub(super) fn wrapper(&mut self, id: FunctionId, name: &str) -> Line<'a> {
        let (function, mut params, mut args) = (self.whole.function(id), Vec::new(), Vec::new());
        self.names.open();
        for (index, param) in
            function.locals[..function.params].iter().enumerate().filter(|it| !is_nothing(it.1.ty))
        {
            let (name, own) =
                (self.names.local(param.name), self.type_for(param.ty, Holder::Local(id, index)));
            let outer = self.outer_type(param.ty);
            params.push(self.word(&format!("{} {name}", outer.unwrap_or(own))));
            args.push(match outer {
                Some(_) => self.converted(param.ty, Way::In, name.into()),
                None if own.starts_with("ref ") => self.word(&format!("ref {name}")),
                None => self.copy(param.ty, name.into()),
            });
        }
        let (inner, own) =
            (self.function_name(id), self.result_type(function.result, Some(Holder::Result(id))));
        let (call, outer) = (self.call(inner, &args), self.outer_result(function.result));
        let value = match outer {
            Some(_) => self.converted(function.result, Way::Out, call),
            None if own.starts_with("ref ") => self.row(&["ref ".into(), call]),
            None => call,
        };
        self.names.close();
        let head = self
            .call(self.word(&format!("public static {} {name}", outer.unwrap_or(own))), &params);
        self.infix(head, "=>", value).statement()
    }
}
