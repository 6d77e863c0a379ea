//! Decides which `&mut`s can be C#'s `ref`, which costs nothing but cannot be stored, and which
//! must be a `Ref<T>`. A variable that one of those leads to lives on the heap.

use rustc_hash::FxHashSet;

use super::CSharp;
use crate::check::flat::{Action, Changes, Function, FunctionId, Op, Value};
use crate::check::types::{Kind, Ty};

/// Something that holds or gives a `&mut`, or is led to by one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Holder {
    Local(FunctionId, usize),
    Result(FunctionId),
    /// A parameter of a function pointer's type, or of the method of a `dyn` with this index.
    Param(Ty, usize, usize),
    /// The variable itself, as what a `Ref<T>` leads to.
    Target(FunctionId, usize),
}

/// One pass over one function.
struct Pass<'p, 'a, 'w> {
    csharp: &'p mut CSharp<'a, 'w>,
    id: FunctionId,
    /// The `ref` variables that lead into this function's own frame, and so cannot be returned.
    short_lived: FxHashSet<usize>,
}

impl<'a> CSharp<'a, '_> {
    pub(super) fn is_stored(&self, holder: Holder) -> bool {
        self.stored.contains(&holder)
    }

    pub(super) fn decide_storage(&mut self) {
        let mut constants = Vec::new();
        for id in self.whole.constants.clone() {
            constants.push(self.whole.value(id));
        }
        loop {
            let before = self.stored.len();
            for id in self.whole.functions.clone().into_iter().rev() {
                let function = self.whole.function(id);
                Pass { csharp: self, id, short_lived: FxHashSet::default() }.function(function);
            }
            let mut values = constants.clone();
            while let Some(value) = values.pop() {
                self.note_pointer_to_function(value);
                values.extend(value.args);
            }
            for id in self.whole.tables.clone() {
                let table = self.whole.specialiser()[id];
                for (slot, function) in self.used_methods(table) {
                    self.stored.insert(Holder::Result(function));
                    for index in 1..self.whole.function(function).params {
                        if self.is_stored(Holder::Local(function, index)) {
                            self.stored.insert(Holder::Param(table.object, slot, index));
                        }
                    }
                }
            }
            if self.stored.len() == before {
                break;
            }
        }
        for id in self.whole.functions.clone() {
            let function = self.whole.function(id);
            if self.is_pointer(function.result) && !self.is_stored(Holder::Result(id)) {
                self.name_plainly(self.inner(function.result));
            }
            let mut slices = Vec::new();
            function.each_value(&mut |value| slices.push(value.ty));
            slices.sort_unstable();
            slices.dedup();
            // The elements of a slice that is not generic are returned by `ref`, too.
            for ty in slices {
                if matches!(self.kind(ty), Kind::Ref(_, to) if self.is_cut(to))
                    && self.leads_back(ty)
                {
                    self.name_plainly(ty);
                }
            }
        }
    }

    /// A function and the type of a pointer to it take their parameters alike.
    fn note_pointer_to_function(&mut self, value: Value<'a>) {
        let Op::Function(function) = value.op else { return };
        self.stored.insert(Holder::Result(function));
        for index in 0..self.whole.function(function).params {
            let both = [Holder::Local(function, index), Holder::Param(value.ty, 0, index)];
            if both.iter().any(|&it| self.is_stored(it)) {
                self.stored.extend(both);
            }
        }
    }

    /// What takes the operand with this index, if that may be a `ref`.
    pub(super) fn receiver(&self, call: Value<'a>, index: usize) -> Option<Holder> {
        match call.op {
            Op::Call(function) => Some(Holder::Local(function, index)),
            Op::CallPointer if index > 0 => Some(Holder::Param(call.args[0].ty, 0, index - 1)),
            Op::CallVirtual(slot) => Some(Holder::Param(self.inner(call.args[0].ty), slot, index)),
            _ => None,
        }
    }
}

impl<'a> Pass<'_, 'a, '_> {
    fn store(&mut self, holder: Holder) {
        self.csharp.stored.insert(holder);
    }

    fn function(&mut self, function: Function<'a>) {
        let is_exported = self.csharp.model.has_classes && self.csharp.is_exported(self.id);
        for (index, local) in function.locals.iter().enumerate() {
            if self.csharp.is_pointer(local.ty)
                && (local.changes != Changes::Never || is_exported && index < function.params)
            {
                self.store(Holder::Local(self.id, index));
            }
        }
        if is_exported {
            self.store(Holder::Result(self.id));
        }
        function.each_statement(&mut |statement| match statement.action {
            Action::Let(local, value) if self.csharp.is_pointer(function.locals[local].ty) => {
                match value {
                    Some(value) if self.csharp.is_stored(Holder::Local(self.id, local)) => {
                        self.need(value)
                    }
                    Some(value) if self.outlives_the_call(value) => {}
                    Some(_) => _ = self.short_lived.insert(local),
                    None => self.store(Holder::Local(self.id, local)),
                }
            }
            Action::Return(Some(value)) if self.csharp.is_pointer(function.result) => {
                self.returned(value)
            }
            Action::Let(_, Some(value))
            | Action::Assign(_, _, value)
            | Action::Return(Some(value)) => self.need(value),
            _ => {}
        });
        function.each_value(&mut |&value| {
            self.csharp.note_pointer_to_function(value);
            if matches!(value.op, Op::Deref | Op::Move) {
                return;
            }
            for (index, &arg) in value.args.iter().enumerate() {
                if self.csharp.is_pointer(arg.ty)
                    && self.csharp.receiver(value, index).is_none_or(|it| self.csharp.is_stored(it))
                {
                    self.need(arg);
                }
            }
        });
    }

    fn returned(&mut self, value: Value<'a>) {
        if self.csharp.is_stored(Holder::Result(self.id)) || !self.outlives_the_call(value) {
            self.store(Holder::Result(self.id));
            self.need(value);
        }
    }

    /// `value` will be stored, if it is a `&mut`.
    fn need(&mut self, mut value: Value<'a>) {
        while self.csharp.is_pointer(value.ty) {
            value = match (value.op, value.args) {
                (Op::Local(local), _) => return self.store(Holder::Local(self.id, local)),
                (Op::Call(function), _) => return self.store(Holder::Result(function)),
                (Op::Move, &[inner]) => inner,
                (Op::Borrow(_), &[place]) => match self.owner_of_stored(place) {
                    owner if self.csharp.is_object(owner.ty) => return,
                    Value { op: Op::Local(local), .. } => {
                        return self.store(Holder::Target(self.id, local));
                    }
                    Value { op: Op::Deref, args: &[reference], .. } => reference,
                    _ => return,
                },
                _ => return,
            };
        }
    }

    fn owner_of_stored(&mut self, place: Value<'a>) -> Value<'a> {
        let (owner, fields) = self.csharp.owner_of(place);
        if !fields.is_empty() {
            self.csharp.name_plainly(place.ty);
        }
        owner
    }

    /// By C#'s own rule for what a function may return by `ref`.
    fn outlives_the_call(&mut self, value: Value<'a>) -> bool {
        let mut waiting = vec![value];
        while let Some(value) = waiting.pop() {
            match (value.op, value.args) {
                _ if !self.csharp.is_pointer(value.ty) => {}
                (Op::Local(local), _) if self.short_lived.contains(&local) => return false,
                (Op::Call(_) | Op::Move, args) => waiting.extend(args),
                (Op::Borrow(_), &[place]) => match self.csharp.owner_of(place).0 {
                    owner if self.csharp.is_object(owner.ty) => {}
                    Value { op: Op::Local(_), .. } => return false,
                    Value { op: Op::Deref, args, .. } => waiting.extend(args),
                    _ => {}
                },
                _ => {}
            }
        }
        true
    }
}
