//! Finds all that can be reached from a program's own items.

use les_core::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::{Slot, Whole};
use crate::check::flat::{ConstantId, FunctionId, Intrinsic, Op, Origin, TableId, Value};
use crate::check::names::{Def, DefKind};
use crate::check::specialise::Target;
use crate::check::types::{Instance, Kind, List, Ty};
use crate::check::{Failed, Lang};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Wanted {
    Function(FunctionId),
    Constant(ConstantId),
    Table(TableId),
}

#[derive(Default)]
struct Search {
    /// Each with the function that led to it.
    queue: Vec<(Wanted, FunctionId)>,
    seen: FxHashSet<Wanted>,
}

impl Search {
    fn want(&mut self, wanted: Wanted, by: FunctionId) {
        if self.seen.insert(wanted) {
            self.queue.push((wanted, by));
        }
    }
}

impl<'a> Whole<'a> {
    pub(super) fn gather(&mut self, roots: &[Instance], main: Option<Def>) {
        let mut search = Search::default();
        for &item in roots {
            let (def, at) = (item.def, self.program[item.def].name_span());
            let id = self.specialiser().function_id(Origin::Item(item), at);
            if self.program[def].kind == DefKind::Function {
                search.want(Wanted::Function(id), id);
                self.main = self.main.or((main == Some(def)).then_some(id));
            } else {
                let written = self.program.type_of(def);
                let ty = self.program.concrete(written, item.args);
                let constant =
                    self.machine.specialiser().constant_id(&mut self.program, item, ty, at);
                search.want(Wanted::Constant(constant), id);
            }
        }
        if main.is_none() && self.specialiser().target() == Target::C {
            self.find_exported_drops(roots);
            self.exported_drops.iter().for_each(|&(_, id)| search.want(Wanted::Function(id), id));
        }
        if let Some(main) = main {
            self.finish = self.finisher(main);
            self.finish.into_iter().for_each(|id| search.want(Wanted::Function(id), id));
        }
        let mut done = 0;
        loop {
            while let Some(&(wanted, by)) = search.queue.get(done) {
                done += 1;
                if self.visit(wanted, by, &mut search).is_err() {
                    return;
                }
            }
            for id in self.tables.clone() {
                let table = self.specialiser()[id];
                let methods =
                    table.methods.iter().enumerate().map(|(index, &it)| (Slot::Method(index), it));
                for (slot, function) in
                    table.drop.map(|it| (Slot::Drop, it)).into_iter().chain(methods)
                {
                    if self.slots.contains(&(table.object, slot)) {
                        search.want(Wanted::Function(function), function);
                    }
                }
            }
            if done == search.queue.len() {
                return;
            }
        }
    }

    /// Of what the exports give, and of what they take or change.
    fn find_exported_drops(&mut self, roots: &[Instance]) {
        for &item @ Instance { def, args } in roots {
            if self.program[def].kind != DefKind::Function || !self.is_exported(item) {
                continue;
            }
            let (signature, at) = (self.program.signature(def), self.program[def].name_span());
            for &written in
                [signature.result].iter().chain(&*self.program.types.items(signature.params))
            {
                let ty = self.program.concrete(written, args);
                let ty = if let Kind::Ref(_, to) = self.program.types.kind(ty) { to } else { ty };
                if !self.program.types.kind(ty).is_unsized()
                    && let Some(id) =
                        self.machine.specialiser().drop_function(&mut self.program, ty, at)
                    && !self.exported_drops.contains(&(ty, id))
                {
                    self.exported_drops.push((ty, id));
                }
            }
        }
    }

    fn finisher(&mut self, main: Def) -> Option<FunctionId> {
        let (signature, at) = (self.program.signature(main), self.program[main].name_span());
        let result = self.program.concrete(signature.result, List::EMPTY);
        match self.program.types.kind(result) {
            _ if signature.params != List::EMPTY || self.main.is_none() => {}
            _ if [Ty::UNIT, Ty::NEVER, Ty::I32].contains(&result) => return None,
            Kind::Adt(it)
                if self.program.is(it.def, Lang::Result)
                    && self.program.types.at(it.args, 0) == Ty::UNIT =>
            {
                let (def, error) =
                    (self.program.library_item("rt::finish")?, self.program.types.at(it.args, 1));
                let item = self.program.types.instance(def, &[error]);
                return Some(self.specialiser().function_id(Origin::Item(item), at));
            }
            _ => {}
        }
        self.program.fail(Diagnostic::error(
            at,
            "`main` takes nothing, and gives nothing, an `int` or a `Result<(), _>`",
        ));
        None
    }

    fn visit(&mut self, wanted: Wanted, by: FunctionId, search: &mut Search) -> Result<(), Failed> {
        let mut values = Vec::new();
        let by = match wanted {
            Wanted::Table(id) => {
                self.tables.push(id);
                by
            }
            Wanted::Constant(id) => {
                self.machine.refuel();
                let value = self
                    .machine
                    .value_of(&mut self.program, id, by)
                    .inspect_err(|_| self.blame(by))?;
                self.constants.push(id);
                self.values.insert(id, value);
                push_parts(value, &mut values);
                by
            }
            Wanted::Function(id) => {
                let made = self.machine.specialiser().function(&mut self.program, id);
                let function = made.inspect_err(|_| self.blame(id))?;
                self.functions.push(id);
                self.made.insert(id, function);
                function.each_value(&mut |value| values.push(*value));
                id
            }
        };
        let mut index = 0;
        while let Some(&value) = values.get(index) {
            let is_measured = index > 0 && values[index - 1].op == Op::Len;
            index += 1;
            match value.op {
                Op::Call(id) | Op::Function(id) => {
                    self.is_main_a_value |= value.op == Op::Function(id) && self.main == Some(id);
                    search.want(Wanted::Function(id), by);
                }
                Op::Constant(id) => search.want(Wanted::Constant(id), by),
                Op::Object(id) => search.want(Wanted::Table(id), by),
                Op::CallVirtual(slot) => self.note_slot(value.args[0].ty, Slot::Method(slot)),
                Op::DropVirtual => self.note_slot(value.args[0].ty, Slot::Drop),
                Op::Format(pieces) if !self.formats.contains_key(&pieces.as_ptr().addr()) => {
                    let spelled_out =
                        self.machine.specialiser().spelled_out(&mut self.program, value);
                    self.formats.insert(pieces.as_ptr().addr(), spelled_out);
                    push_parts(spelled_out, &mut values);
                }
                Op::Str(text) => self.works_on_text |= text.contains('\0'),
                Op::Intrinsic(Intrinsic::StrAsBytes, _) => self.works_on_text |= !is_measured,
                Op::Intrinsic(Intrinsic::StrFromBytes | Intrinsic::StrFromBytesMut, _) => {
                    self.works_on_text = true
                }
                Op::Intrinsic(intrinsic, _) => self.works_on_text |= intrinsic.prints(),
                _ => {}
            }
        }
        Ok(())
    }

    /// Gives a place to the faults that have none, and makes sure that there is one.
    fn blame(&mut self, id: FunctionId) {
        let at = self.specialiser().wanted_at(id);
        if self.program.diagnostics.is_empty() {
            self.program.fail(Diagnostic::error(Span::NONE, "this cannot be translated"));
        }
        for diagnostic in self.program.diagnostics.iter_mut().filter(|it| it.span().is_none()) {
            *diagnostic = diagnostic.clone().moved_to(at);
        }
    }

    fn note_slot(&mut self, reference: Ty, slot: Slot) {
        self.slots.insert((self.program.types.inner(reference), slot));
    }

    /// An [`Op::Format`] as the `Arguments`, `Part`s and `Spec`s of the library.
    pub(crate) fn spelled_out(&self, format: Value<'a>) -> Value<'a> {
        let Op::Format(pieces) = format.op else { return format };
        self.formats[&pieces.as_ptr().addr()]
    }
}

/// Adds a value and all its parts, each before its operands.
fn push_parts<'a>(value: Value<'a>, values: &mut Vec<Value<'a>>) {
    let mut waiting = vec![value];
    while let Some(value) = waiting.pop() {
        values.push(value);
        waiting.extend(value.args.iter().rev());
    }
}
