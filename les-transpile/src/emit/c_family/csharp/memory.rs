//! Copies and references.
//!
//! A shared reference is the value itself, since nothing can change that while it is borrowed. An
//! array is an object, which is cloned wherever Rust copies it, and is its own `&mut`.

use les_core::internal::deep;
use rustc_hash::FxHashSet;

use super::storage::Holder;
use super::{CSharp, Wanted};
use crate::check::flat::{Intrinsic, Op, Value};
use crate::check::types::{Kind, Shape, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::statements::{Statements, is_nothing};
use crate::lower::forms::Access;

/// A search among types that has met more than this many has met one that grows.
const MOST_TYPES: usize = 10_000;

impl<'a> CSharp<'a, '_> {
    pub(super) fn kind(&self, ty: Ty) -> Kind {
        self.whole.program.types.kind(ty)
    }

    /// What a reference refers to, or an array or a slice holds.
    pub(super) fn inner(&self, ty: Ty) -> Ty {
        self.whole.program.types.inner(ty)
    }

    /// Whether C# shares a value of this type, where Rust would copy it.
    pub(super) fn is_object(&mut self, ty: Ty) -> bool {
        match self.kind(ty) {
            Kind::Array(..) => true,
            Kind::Adt(it) if self.model.has_classes && !self.whole.program.is_library(it.def) => {
                let adt = self.whole.program.adt(it.def);
                !adt.is_enum && adt.variants[0].shape == Shape::Named
            }
            _ => false,
        }
    }

    /// Whether it is a `&mut` that what it refers to cannot stand for.
    pub(super) fn is_pointer(&mut self, ty: Ty) -> bool {
        let Kind::Ref(Access::Mutable, to) = self.kind(ty) else { return false };
        !self.kind(to).is_unsized() && !is_nothing(to) && !self.is_object(to)
    }

    /// Whether it is a `&mut` to an array, which is held as a slice.
    pub(super) fn is_view(&self, ty: Ty) -> bool {
        self.model.has_array_views
            && matches!(self.kind(ty), Kind::Ref(Access::Mutable, to) if matches!(self.kind(to), Kind::Array(..)))
    }

    /// The slice behind a place that is such an array.
    pub(super) fn view_of(&self, place: Value<'a>) -> Option<Value<'a>> {
        place.args.first().copied().filter(|it| place.op == Op::Deref && self.is_view(it.ty))
    }

    /// The types of the fields of all its variants.
    fn field_types(&mut self, ty: Ty) -> Vec<Ty> {
        let program = &mut self.whole.program;
        let count = if let Kind::Adt(it) = program.types.kind(ty) {
            program.adt(it.def).variants.len()
        } else {
            1
        };
        let mut all = Vec::new();
        for variant in 0..count {
            let fields = program.fields(ty, variant);
            all.extend(program.types.slice(fields));
        }
        all
    }

    pub(super) fn holds_objects(&mut self, ty: Ty) -> bool {
        if let Some(&known) = self.holding_objects.get(&ty) {
            return known;
        }
        let holds = self.is_object(ty)
            || self.field_types(ty).into_iter().any(|it| deep(|| self.holds_objects(it)));
        self.holding_objects.insert(ty, holds);
        holds
    }

    /// Whether a reference's own C# struct would have to be a part of what it refers to.
    pub(super) fn leads_back(&mut self, reference: Ty) -> bool {
        if let Some(&known) = self.leading_back.get(&reference) {
            return known;
        }
        let target = self.inner(reference);
        let (mut waiting, mut seen) = (vec![target], FxHashSet::default());
        let (is_slice, mut is_found) = (matches!(self.kind(target), Kind::Slice(_)), false);
        while let Some(ty) = waiting.pop().filter(|_| !is_found && seen.len() < MOST_TYPES) {
            match self.kind(ty) {
                _ if !seen.insert(ty) || self.is_object(ty) => {}
                Kind::Ref(access, to) if access == Access::Shared || !self.is_pointer(ty) => {
                    is_found = to == target;
                    waiting.push(to);
                }
                Kind::Slice(item) if is_slice => waiting.push(item),
                _ => waiting.extend(self.field_types(ty)),
            }
        }
        self.leading_back.insert(reference, is_found);
        is_found
    }

    /// Whether it is a shared reference that has a copy on the heap, as in a list that borrows its tail.
    pub(super) fn is_boxed_copy(&mut self, ty: Ty) -> bool {
        matches!(self.kind(ty), Kind::Ref(Access::Shared, to) if matches!(self.kind(to), Kind::Adt(_) | Kind::Tuple(_)))
            && self.leads_back(ty)
    }

    /// `name => body`, with a name that hides no other.
    pub(super) fn lambda(
        &mut self,
        name: &'a str,
        body: impl FnOnce(&mut Self, Code<'a>) -> Code<'a>,
    ) -> Code<'a> {
        self.names.open();
        let name = self.names.local(name).into();
        let body = body(self, name);
        self.names.close();
        self.infix(name, "=>", body)
    }

    /// What copies an element, unless C# does.
    pub(super) fn copier(&mut self, item: Ty) -> Option<Code<'a>> {
        self.holds_objects(item)
            .then(|| deep(|| self.lambda("item", |this, name| this.copy(item, name))))
    }

    /// A value that shares no object with `original`.
    pub(super) fn copy(&mut self, ty: Ty, original: Code<'a>) -> Code<'a> {
        match self.kind(ty) {
            _ if !self.holds_objects(ty) => original,
            Kind::Array(item, _) => {
                let args: Vec<_> = [original].into_iter().chain(self.copier(item)).collect();
                let copied = self.helper("Copied");
                self.call(copied, &args)
            }
            _ if self.is_object(ty) => self.suffix(original, "?.Clone()".into()),
            _ => self.call(self.member(original, "Clone"), &[]),
        }
    }

    /// A value that nothing else shares.
    pub(super) fn owned(&mut self, value: Value<'a>) -> Code<'a> {
        let code = self.value(value);
        if !self.holds_objects(value.ty) {
            return code;
        }
        let mut root = value;
        while let Op::Field(_) | Op::Payload(..) | Op::Index | Op::Element = root.op {
            root = root.args[0];
        }
        let is_shared = match root.op {
            Op::Local(_) => self.is_plain_data(value.ty),
            _ => value.is_place(),
        };
        if is_shared { self.copy(value.ty, code) } else { code }
    }

    /// Whether it is `Copy`, or owns nothing. A move of that is a copy too, since nothing checks that
    /// the original is left alone.
    fn is_plain_data(&mut self, ty: Ty) -> bool {
        match self.kind(ty) {
            _ if self.whole.program.is_copy(ty) => true,
            Kind::Ref(..) => true,
            Kind::Array(item, _) => deep(|| self.is_plain_data(item)),
            Kind::Adt(it) if !self.whole.program.is_library(it.def) => {
                let drop = self.whole.program.lang(crate::check::Lang::Drop);
                !self.whole.program.implements(ty, drop, &[])
                    && self.field_types(ty).into_iter().all(|it| deep(|| self.is_plain_data(it)))
            }
            _ => false,
        }
    }

    /// The outermost part of a place that is one C# variable, and the fields that lead into it.
    pub(super) fn owner_of(&mut self, mut place: Value<'a>) -> (Value<'a>, Vec<Value<'a>>) {
        let mut fields = Vec::new();
        while matches!(place.op, Op::Field(_) | Op::Payload(..))
            && (fields.is_empty() || !self.is_object(place.ty))
        {
            fields.push(place);
            place = place.args[0];
        }
        fields.reverse();
        (place, fields)
    }

    /// What a reference refers to.
    pub(super) fn followed(&mut self, reference: Value<'a>) -> Code<'a> {
        let is_pointer = self.is_pointer(reference.ty);
        match (reference.op, reference.args) {
            (Op::Move, &[inner]) => return self.followed(inner),
            (Op::Borrow(_), &[place]) if !is_pointer || self.is_variable(place) => {
                return self.value(place);
            }
            (Op::Local(id), _)
                if is_pointer && !self.is_stored(Holder::Local(self.function, id)) =>
            {
                return self.variables.locals[id].name.into();
            }
            (Op::Call(id), _) if is_pointer && !self.is_stored(Holder::Result(id)) => {
                return self.value(reference);
            }
            _ => {}
        }
        let code = self.value(reference);
        if self.is_view(reference.ty) {
            return self.call(self.member(code, "ToArray"), &[]);
        }
        if is_pointer || self.is_boxed_copy(reference.ty) {
            self.member(code, "Value")
        } else {
            code
        }
    }

    fn is_variable(&mut self, place: Value<'a>) -> bool {
        let owner = self.owner_of(place).0;
        matches!(owner.op, Op::Local(_) | Op::Deref | Op::Index | Op::Element)
            || self.is_object(owner.ty)
    }

    /// A value for `holder`, with `ref` if that takes one.
    pub(super) fn passed(&mut self, value: Value<'a>, holder: Holder) -> Code<'a> {
        if !self.is_pointer(value.ty) || self.is_stored(holder) {
            return self.given(value);
        }
        let place = self.followed(value);
        self.row(&["ref ".into(), place])
    }

    /// The type of a parameter, a variable or a result, which alone can be `ref`.
    pub(super) fn type_for(&mut self, ty: Ty, holder: Holder) -> &'a str {
        if !self.is_pointer(ty) || self.is_stored(holder) {
            return self.type_name(ty);
        }
        let to = self.type_name(self.inner(ty));
        self.pool.concat(&["ref ", to])
    }

    pub(super) fn boxed(&mut self, ty: Ty, value: Code<'a>) -> Code<'a> {
        let (boxed, ty) = (self.helper("Boxed"), self.type_name(ty));
        self.call(self.pool.concat(&["new ", boxed, "<", ty, ">"]), &[value])
    }

    /// A reference of the type `ty` that can be stored.
    pub(super) fn reference(&mut self, ty: Ty, place: Value<'a>) -> Code<'a> {
        if let (Op::Deref, &[inner]) = (place.op, place.args)
            && (inner.ty == ty || self.is_pointer(ty))
        {
            return self.value(inner);
        }
        if self.is_view(ty) {
            let array = self.value(place);
            return self.as_slice(ty, array);
        }
        if let (Op::Constant(id), true) = (place.op, self.is_boxed_copy(ty)) {
            return self.lasting_copy(id).into();
        }
        if !self.is_pointer(ty) {
            let code = self.value(place);
            return if self.is_boxed_copy(ty) { self.boxed(place.ty, code) } else { code };
        }
        let (owner, mut fields) = self.owner_of(place);
        let whole = match (owner.op, owner.args) {
            _ if self.is_object(owner.ty) => None,
            (Op::Local(id), _) => Some(self.variables.locals[id].name.into()),
            (Op::Deref, &[inner]) => Some(self.value(inner)),
            (Op::Index | Op::Element, &[base, index]) => Some(self.element_reference(base, index)),
            _ => None,
        };
        let whole = whole.unwrap_or_else(|| {
            let value = self.value(owner);
            self.boxed(owner.ty, value)
        });
        fields.retain(|it| self.whole.program.boxed(it.args[0].ty).is_none());
        if fields.is_empty() {
            return whole;
        }
        let path: Vec<_> = fields.into_iter().map(|field| self.field_name(field)).collect();
        let key = (owner.ty, self.pool.text(&path.join(".")));
        if !self.field_references.contains_key(&key) {
            let stem = self.whole.type_stem(owner.ty);
            let name = self.names.global(self.pool.concat(&[stem, "_", &path.join("_"), "_Ref"]));
            let (whole, part, _) =
                (self.type_name(owner.ty), self.type_name(place.ty), self.helper("Ref"));
            let class = format!(
                "sealed class {name} : Ref<{part}>\n{{\n    readonly Ref<{whole}> whole;\n\n    \
                 public {name}(Ref<{whole}> whole) => this.whole = whole;\n    \
                 public override ref {part} Value => ref whole.Value.{};\n}}",
                key.1
            );
            self.wanted.push_back(Wanted::Line(Line::Verbatim(self.pool.text(&class))));
            self.field_references.insert(key, name);
        }
        self.call(self.pool.concat(&["new ", self.field_references[&key]]), &[whole])
    }

    fn element_reference(&mut self, base: Value<'a>, index: Value<'a>) -> Code<'a> {
        let view = self.view_of(base);
        let (items, index) = (self.value(view.unwrap_or(base)), self.given(index));
        let items = if view.is_some() || self.is_cut(base.ty) {
            self.member(items, "Segment")
        } else {
            items
        };
        let (class, item) = (self.helper("Element"), self.type_name(self.inner(base.ty)));
        self.call(self.pool.concat(&["new ", class, "<", item, ">"]), &[items, index])
    }

    /// Whether a place of this type is a `Slice<T>`, and not an array.
    pub(super) fn is_cut(&self, ty: Ty) -> bool {
        self.model.cuts_slices && matches!(self.kind(ty), Kind::Slice(_))
    }

    pub(super) fn element(&mut self, base: Value<'a>, index: Value<'a>, op: Op<'a>) -> Code<'a> {
        if self.view_of(base).is_some() {
            let element = self.element_reference(base, index);
            return self.member(element, "Value");
        }
        if let (Op::Deref, &[slice], true) = (base.op, base.args, self.is_cut(base.ty))
            && !slice.is_place()
        {
            if let (
                Op::Intrinsic(Intrinsic::SubSlice | Intrinsic::SubSliceMut, _),
                &[memory, start, end],
            ) = (slice.op, slice.args)
                && start.as_int() == Some(0)
                && memory.is_cheap()
                && end.is_cheap()
            {
                let memory = self.followed(memory);
                let bounds = [self.given(index), self.given(end)];
                return self.suffix(memory, self.list("[", &bounds, "]"));
            }
            // Mono assigns to no element of a slice that is in no variable.
            if matches!(self.kind(slice.ty), Kind::Ref(Access::Mutable, _))
                && !matches!(slice.op, Op::Borrow(_) | Op::Move)
            {
                let element = self.element_reference(base, index);
                return self.member(element, "Value");
            }
        }
        let (items, mut position) = (self.value(base), self.given(index));
        if op == Op::Index
            && !self.is_cut(base.ty)
            && !matches!(index.as_int(), Some(..0x7FFF_FFFF))
        {
            let checked = self.helper("At");
            position = self.call(checked, &[position]);
        }
        // `new T[1][0]` would be a type.
        let is_named = base.is_place() && !matches!(base.op, Op::Deref if !base.args[0].is_place())
            || matches!(base.op, Op::Call(_));
        self.index(if is_named { items } else { self.list("(", &[items], ")") }, position)
    }

    /// An array of values that are not written yet. An object among them is there to be filled.
    pub(super) fn room_for(&mut self, item: Ty, length: Code<'a>) -> Code<'a> {
        let blank = match self.kind(item) {
            Kind::Array(inner, length) => {
                let length = self.word(&self.whole.program.show(length));
                deep(|| self.room_for(inner, length))
            }
            _ if self.is_object(item) => {
                let name = self.type_name(item);
                self.word(&format!("new {name}()"))
            }
            _ => {
                // The length of the outermost array comes first: `new int[3][]`.
                let name = self.type_name(item);
                let (element, brackets) = name.split_at(name.trim_end_matches("[]").len());
                return self.row(&[
                    self.word(&format!("new {element}[")),
                    length,
                    "]".into(),
                    brackets.into(),
                ]);
            }
        };
        self.filled(item, length, blank)
    }

    pub(super) fn filled(&mut self, item: Ty, length: Code<'a>, value: Code<'a>) -> Code<'a> {
        let args: Vec<_> = [length, value].into_iter().chain(self.copier(item)).collect();
        let (filled, item) = (self.helper("Filled"), self.type_name(item));
        self.call(self.pool.concat(&[filled, "<", item, ">"]), &args)
    }
}
