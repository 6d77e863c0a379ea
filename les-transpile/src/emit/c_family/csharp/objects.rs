//! A `dyn` is an interface, and each table a class that implements it for one type.

use super::storage::Holder;
use super::{CSharp, Wanted};
use crate::check::flat::{FunctionId, Table, TableId, Value};
use crate::check::types::{Kind, Signature, Ty};
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::statements::{Statements, is_nothing};
use crate::emit::c_family::whole::Slot;
use crate::lower::forms::Access;

impl<'a> CSharp<'a, '_> {
    /// Those that something calls, each with its index.
    pub(super) fn used_methods(&self, table: Table<'a>) -> Vec<(usize, FunctionId)> {
        let methods = table.methods.iter().copied().enumerate();
        methods
            .filter(|&(slot, _)| self.whole.slots.contains(&(table.object, Slot::Method(slot))))
            .collect()
    }

    /// The name of each method of a `dyn`, and then that of a call.
    fn method_names(&mut self, object: Ty) -> Vec<&'a str> {
        let methods = self.whole.program.dyn_methods(object);
        let wanted: Vec<_> =
            methods.iter().map(|it| self.whole.program[it.def].name).chain(["Invoke"]).collect();
        self.globals.members(wanted.into_iter(), "Drop")
    }

    pub(super) fn method_name(&mut self, object: Ty, slot: usize) -> &'a str {
        self.method_names(object)[slot]
    }

    /// The parameters behind the receiver, and the result.
    fn method_signature(&mut self, object: Ty, slot: usize) -> (Vec<Ty>, Ty) {
        let program = &mut self.whole.program;
        let (Signature { params, result }, first) = match program.dyn_methods(object).get(slot) {
            Some(method) => {
                let generic = program.signature(method.def);
                let params = program.concrete_list(generic.params, method.args);
                (Signature { params, result: program.concrete(generic.result, method.args) }, 1)
            }
            None => (
                program
                    .call_signature(object)
                    .unwrap_or(Signature { params: Default::default(), result: Ty::UNIT }),
                0,
            ),
        };
        (program.types.slice(params)[first..].to_vec(), result)
    }

    /// `Type arg1` for each, where `first` is the index of the first among all operands.
    pub(super) fn slot_params(
        &mut self,
        types: &[Ty],
        (owner, slot): (Ty, usize),
        first: usize,
    ) -> Vec<Code<'a>> {
        let mut params = Vec::new();
        for (index, &ty) in (first..).zip(types).filter(|it| !is_nothing(*it.1)) {
            let ty = self.type_for(ty, Holder::Param(owner, slot, index));
            params.push(self.word(&format!("{ty} arg{index}")));
        }
        params
    }

    fn method_head(&mut self, access: &str, object: Ty, slot: usize) -> Code<'a> {
        let ((types, result), name) =
            (self.method_signature(object, slot), self.method_name(object, slot));
        let (params, result) =
            (self.slot_params(&types, (object, slot), 1), self.result_type(result, None));
        self.call(self.word(&format!("{access}{result} {name}")), &params)
    }

    pub(super) fn interface(&mut self, object: Ty) -> Line<'a> {
        let mut lines = Vec::new();
        for slot in 0..self.method_names(object).len() {
            if self.whole.slots.contains(&(object, Slot::Method(slot))) {
                lines.push(self.method_head("", object, slot).statement());
            }
        }
        if self.whole.slots.contains(&(object, Slot::Drop)) {
            lines.push(Code::word("void Drop()").statement());
        }
        let name = self.type_name(object);
        self.braced(self.word(&format!("public interface {name}")), &lines)
    }

    /// A reference as one to a `dyn`.
    pub(super) fn object(&mut self, id: TableId, reference: Value<'a>) -> Code<'a> {
        let key = (id, reference.ty);
        if !self.tables.contains_key(&key) {
            let table = self.whole.specialiser()[id];
            let (ty, object) = (self.whole.type_stem(table.ty), self.whole.type_stem(table.object));
            let name = self.names.global(self.pool.concat(&[
                ty,
                "_as_",
                object.trim_start_matches("Dyn_"),
            ]));
            self.tables.insert(key, name);
            self.wanted.push_back(Wanted::Table(id, reference.ty));
        }
        let held = self.given(reference);
        self.call(self.pool.concat(&["new ", self.tables[&key]]), &[held])
    }

    /// The class whose objects hold a reference of this type.
    pub(super) fn table_definition(&mut self, id: TableId, reference: Ty) -> Line<'a> {
        let (table, name, held) = (
            self.whole.specialiser()[id],
            self.tables[&(id, reference)],
            self.type_name(reference),
        );
        let mut lines = vec![
            self.word(&format!("readonly {held} self")).statement(),
            Line::Blank,
            self.word(&format!("public {name}({held} value) => self = value")).statement(),
        ];
        for (slot, function) in self.used_methods(table) {
            let (head, call) = (
                self.method_head("public ", table.object, slot),
                self.forwarded(function, reference, (table.object, slot)),
            );
            lines.push(self.infix(head, "=>", call).statement());
        }
        if self.whole.slots.contains(&(table.object, Slot::Drop)) {
            lines.push(match table.drop {
                Some(function) => {
                    let call = self.forwarded(function, reference, (table.object, 0));
                    self.infix("public void Drop()".into(), "=>", call).statement()
                }
                None => Line::Verbatim("public void Drop() { }"),
            });
        }
        let object = self.type_name(table.object);
        self.braced(self.word(&format!("sealed class {name} : {object}")), &lines)
    }

    /// The call by which a method of such a class runs its function.
    fn forwarded(&mut self, id: FunctionId, held: Ty, (object, slot): (Ty, usize)) -> Code<'a> {
        let (function, mut args) = (self.whole.function(id), Vec::new());
        let takes = function.locals[0].ty;
        let is_shared = |ty| matches!(self.kind(ty), Kind::Ref(Access::Shared, _));
        if is_shared(held) && !is_shared(takes) {
            return self.system("throw new System.InvalidOperationException()").into();
        }
        for (index, param) in
            function.locals[..function.params].iter().enumerate().filter(|it| !is_nothing(it.1.ty))
        {
            let (name, ty) = if index == 0 {
                ("self".into(), held)
            } else {
                (self.word(&format!("arg{index}")), param.ty)
            };
            let is_indirect = self.is_boxed_copy(ty)
                || self.is_pointer(ty)
                    && (index == 0 || self.is_stored(Holder::Param(object, slot, index)));
            let place = if is_indirect { self.member(name, "Value") } else { name };
            args.push(
                match (self.is_pointer(param.ty), self.is_stored(Holder::Local(id, index))) {
                    (true, false) => self.row(&["ref ".into(), place]),
                    _ if ty == param.ty || self.whole.program.boxed(param.ty).is_some() => name,
                    _ if self.is_boxed_copy(param.ty) => self.boxed(self.inner(param.ty), place),
                    _ => place,
                },
            );
        }
        let name = self.function_name(id);
        self.call(name, &args)
    }
}
