//! Types, copies and references.

use les_core::internal::deep;

use super::CSharp;
use crate::check::subset::op::Op;
use crate::check::subset::types::{Float, Int, Ty};
use crate::emit::c_family::Backend;
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::c_family::flat::Value;
use crate::lower::forms::{Access, BinaryOp};

pub(super) fn integer_name(int: Int) -> &'static str {
    match int {
        Int::I8 => "sbyte",
        Int::I16 => "short",
        Int::I32 => "int",
        Int::I64 | Int::Isize => "long",
        Int::U8 => "byte",
        Int::U16 => "ushort",
        Int::U32 => "uint",
        Int::U64 | Int::Usize => "ulong",
        Int::I128 => "I128",
        Int::U128 => "U128",
    }
}

impl<'a> CSharp<'a> {
    /// Whether C# shares a value of this type rather than copying it.
    pub(super) fn is_object(&self, ty: Ty<'a>) -> bool {
        matches!(ty, Ty::Array(..)) || matches!(ty, Ty::Struct(_)) && self.model.stores_references
    }

    /// Whether `ty` is a reference that the thing it points to cannot stand for.
    pub(super) fn is_pointer(&self, ty: Ty<'a>) -> bool {
        matches!(ty, Ty::Ref(Access::Mutable, &to) if !self.is_object(to))
    }

    /// Whether a value of this type is passed with `ref`.
    pub(super) fn is_by_ref(&self, ty: Ty<'a>) -> bool {
        self.is_pointer(ty) && !self.model.stores_references
    }

    /// Notes that a value of this type is put where `ref` is not allowed.
    pub(super) fn note_stored(&mut self, ty: Ty<'a>) {
        self.needs.model.stores_references |= self.is_pointer(ty);
    }

    pub(super) fn holds_objects(&mut self, ty: Ty<'a>) -> bool {
        let (Ty::Struct(id), false) = (ty, self.is_object(ty)) else { return self.is_object(ty) };
        if let Some(&known) = self.holds_objects.get(&id) {
            return known;
        }
        let fields = &self.program.structs[id].fields;
        let holds = deep(|| fields.iter().any(|field| self.holds_objects(field.ty)));
        self.holds_objects.insert(id, holds);
        holds
    }

    /// The type of a parameter or a local variable, which alone can be `ref`.
    pub(super) fn variable_type(&mut self, ty: Ty<'a>) -> String {
        match ty {
            Ty::Ref(_, &to) if self.is_by_ref(ty) => format!("ref {}", self.type_name(to)),
            _ => self.type_name(ty),
        }
    }

    pub(super) fn type_name(&mut self, ty: Ty<'a>) -> String {
        self.note_stored(ty);
        match ty {
            Ty::Bool => "bool".into(),
            Ty::Char => "char".into(),
            Ty::Str => "string".into(),
            Ty::Int(int) => self.integer_type(int).into(),
            Ty::Float(Float::F32) => "float".into(),
            Ty::Float(Float::F64) => "double".into(),
            Ty::Struct(id) => self.names.structs[id].0.into(),
            Ty::Enum(id) => self.names.enums[id].0.into(),
            Ty::Slice(_, &item) if self.model.cuts_slices => {
                format!("{}<{}>", self.helper("Slice"), self.type_name(item))
            }
            Ty::Array(&item, _) | Ty::Slice(_, &item) => self.type_name(item) + "[]",
            Ty::Ref(_, &to) if self.is_pointer(ty) => {
                format!("{}<{}>", self.helper("Ref"), self.type_name(to))
            }
            Ty::Ref(_, &to) => self.type_name(to),
            Ty::Unit | Ty::Never | Ty::Unknown(_) | Ty::Error => "void".into(),
        }
    }

    /// `(names…) => body`, with names that hide no others.
    fn lambda<const N: usize>(
        &mut self,
        names: [&'a str; N],
        body: impl FnOnce(&mut Self, [Code<'a>; N]) -> Code<'a>,
    ) -> Code<'a> {
        self.body.names.open();
        let names = names.map(|name| self.body.names.local(name).into());
        let body = body(self, names);
        self.body.names.close();
        self.infix(if N == 1 { names[0] } else { self.list("(", &names, ")") }, "=>", body)
    }

    /// A value that shares nothing with `original`, which is of the type `ty`.
    pub(super) fn copy(&mut self, ty: Ty<'a>, original: Code<'a>) -> Code<'a> {
        let cloned = self.call(self.member(original, "Clone"), &[]);
        match ty {
            _ if !self.holds_objects(ty) => original,
            Ty::Array(&item, _) if self.holds_objects(item) => {
                let each = self.lambda(["item"], |this, [name]| this.copy(item, name));
                self.call(self.system("System.Array.ConvertAll"), &[original, each])
            }
            Ty::Array(..) => {
                let name = self.type_name(ty);
                self.cast(&name, cloned)
            }
            _ => cloned,
        }
    }

    /// An index into an array or a slice of the type `ty`.
    pub(super) fn position(&mut self, ty: Ty<'a>, index: Code<'a>) -> Code<'a> {
        if self.model.cuts_slices && matches!(ty, Ty::Slice(..)) {
            return index;
        }
        let checked = self.helper("At");
        self.call(checked, &[index])
    }

    /// `[item: length]`
    pub(super) fn repeated(&mut self, item: Value<'a>, item_type: Ty<'a>, length: u32) -> Code<'a> {
        let name = self.type_name(item_type);
        if item.is_zero() && !self.holds_objects(item_type) {
            return self.word(&format!("new {name}[{length}]"));
        }
        let mut args = vec![self.word(&length.to_string()), self.value(item)];
        if self.holds_objects(item_type) {
            args.push(self.lambda(["item"], |this, [name]| this.copy(item_type, name)));
        }
        let filled = self.helper("Filled");
        self.call(filled, &args)
    }

    /// `a == b` or `a != b`, by value.
    pub(super) fn compared(
        &mut self,
        ty: Ty<'a>,
        a: Code<'a>,
        op: BinaryOp,
        b: Code<'a>,
    ) -> Code<'a> {
        let equal = match ty {
            Ty::Ref(_, &to) => {
                return self.compared(to, self.followed(ty, a), op, self.followed(ty, b));
            }
            Ty::Struct(_) => {
                self.needs.compares_structs = true;
                self.call(self.member(a, "Equals"), &[b])
            }
            Ty::Array(&item, _) | Ty::Slice(_, &item) => {
                let is_cut = self.model.cuts_slices && matches!(ty, Ty::Slice(..));
                let [a, b] = [a, b]
                    .map(|it| if is_cut { self.call(self.member(it, "ToArray"), &[]) } else { it });
                let each =
                    self.lambda(["a", "b"], |this, [a, b]| this.compared(item, a, BinaryOp::Eq, b));
                let equal = self.helper("Equal");
                self.call(equal, &[a, b, each])
            }
            _ => return self.infix(a, op.text(), b),
        };
        if op == BinaryOp::Eq { equal } else { self.prefix("!", equal) }
    }

    /// What `reference`, of the type `ty`, points to.
    pub(super) fn followed(&self, ty: Ty<'a>, reference: Code<'a>) -> Code<'a> {
        if self.is_pointer(ty) && self.model.stores_references {
            self.member(reference, "Value")
        } else {
            reference
        }
    }

    /// A reference of the type `ty` to `place`.
    pub(super) fn reference(&mut self, ty: Ty<'a>, place: Value<'a>) -> Code<'a> {
        if !self.is_pointer(ty) || !self.model.stores_references {
            return self.value(place);
        }
        let name = self.type_name(ty);
        match (place.op, place.args) {
            (Op::Deref, &[reference]) => self.value(reference),
            (Op::Index, &[base, index]) => {
                let owner = self.value(base);
                let index = self.given(index);
                // The index is passed along, so that it is evaluated once.
                let item = |this: &mut Self, owner, at| {
                    let at = this.position(base.ty, at);
                    this.index(owner, at)
                };
                let get = self.lambda(["owner", "at"], |this, [owner, at]| item(this, owner, at));
                let set = self.lambda(["owner", "at", "item"], |this, [owner, at, new]| {
                    let old = item(this, owner, at);
                    this.infix(old, "=", new)
                });
                self.call(self.word(&format!("{name}.At")), &[owner, index, get, set])
            }
            (Op::Field(index), &[base @ Value { ty: Ty::Struct(id), .. }]) => {
                let (owner, field) = (self.value(base), self.names.structs[id].1[index]);
                let get = self.lambda(["owner"], |this, [owner]| this.member(owner, field));
                let set = self.lambda(["owner", "item"], |this, [owner, item]| {
                    this.infix(this.member(owner, field), "=", item)
                });
                self.call(self.word(&format!("{name}.To")), &[owner, get, set])
            }
            _ => {
                let variable = self.value(place);
                let get = self.lambda([], |_, []| variable);
                let set = self.lambda(["item"], |this, [item]| this.infix(variable, "=", item));
                self.call(self.word(&format!("new {name}")), &[get, set])
            }
        }
    }
}
