//! Constants, and the tables of `dyn`s.

use les_core::Node;
use les_core::internal::deep;
use rustc_hash::{FxHashMap, FxHashSet};

use super::C;
use super::definitions::commented;
use super::helpers::Helper;
use super::types::constant;
use crate::check::flat::{ConstantId, FunctionId, Source, TableId};
use crate::check::types::Ty;
use crate::emit::c_family::curly::{Code, Line, Make, with_row_comments};
use crate::emit::c_family::statements::is_nothing;
use crate::emit::c_family::whole::{Entry, Slot};

#[derive(Default)]
pub(super) struct Constants<'a> {
    names: FxHashMap<ConstantId, &'a str>,
    pub(super) waiting: Vec<ConstantId>,
    /// In the order in which they were written.
    order: Vec<ConstantId>,
    written: FxHashMap<ConstantId, Written<'a>>,
    used: FxHashSet<ConstantId>,
    /// Of the one that is being written: what it refers to, and whether it is more than standard C.
    refers_to: Vec<ConstantId>,
    pub(super) uses_extension: bool,
    tables: FxHashMap<TableId, &'a str>,
    pub(super) table_lines: Vec<Line<'a>>,
}

struct Written<'a> {
    value: Code<'a>,
    refers_to: Vec<ConstantId>,
    uses_extension: bool,
}

/// The constants that are in the file so far, each with whether it is more than declared.
type Placed = FxHashMap<ConstantId, bool>;

impl<'a> C<'a> {
    /// The name of a constant, which the file will define.
    pub(super) fn wanted_constant(&mut self, id: ConstantId) -> &'a str {
        if let Some(name) = self.constants.names.get(&id) {
            return name;
        }
        let stem = self.whole.constant_stem(id);
        let name = if self.is_exported_constant(id) {
            self.public_name(stem)
        } else {
            self.names.global(stem)
        };
        self.constants.names.insert(id, name);
        self.constants.waiting.push(id);
        name
    }

    /// The same, for a use of it.
    pub(super) fn constant_name(&mut self, id: ConstantId) -> &'a str {
        self.constants.used.insert(id);
        self.constants.refers_to.push(id);
        self.wanted_constant(id)
    }

    pub(super) fn write_constant(&mut self, id: ConstantId) {
        (self.is_static, self.constants.uses_extension) = (true, false);
        self.constants.refers_to.clear();
        self.object_name(self.whole.value(id).ty);
        let value = self.initializer(self.whole.value(id));
        let (refers_to, uses_extension) =
            (std::mem::take(&mut self.constants.refers_to), self.constants.uses_extension);
        self.constants.written.insert(id, Written { value, refers_to, uses_extension });
        self.constants.order.push(id);
        self.is_static = false;
    }

    pub(super) fn is_exported_constant(&mut self, id: ConstantId) -> bool {
        let source = self.whole.specialiser()[id].source;
        matches!(source, Source::Item(item, _) if self.whole.is_exported(item))
    }

    pub(super) fn constant_declarator(&mut self, id: ConstantId) -> &'a str {
        let ty = self.object_name(self.whole.value(id).ty);
        self.declarator(&constant(ty), self.constants.names[&id])
    }

    /// The user's come first, in their order; but each comes after those that it refers to.
    pub(super) fn constant_lines(&mut self) -> Vec<Line<'a>> {
        let (mut lines, mut placed, mut order, mut nodes) =
            (Vec::new(), Placed::default(), Vec::new(), FxHashMap::default());
        for &(entry, node) in &self.whole.entries {
            if let Entry::Constant(id) = entry {
                order.push(id);
                nodes.insert(id, node);
            }
        }
        order.extend(&self.constants.order);
        order.retain(|id| self.constants.written.contains_key(id));
        order.into_iter().for_each(|id| self.place_constant(id, &nodes, &mut placed, &mut lines));
        lines
    }

    fn place_constant(
        &mut self,
        id: ConstantId,
        nodes: &FxHashMap<ConstantId, Node<'a>>,
        placed: &mut Placed,
        lines: &mut Vec<Line<'a>>,
    ) {
        match placed.get(&id) {
            Some(true) => return,
            // It lies on a ring of statics.
            Some(false) => {
                let (storage, declared) = (
                    if self.is_exported_constant(id) { "extern" } else { "static" },
                    self.constant_declarator(id),
                );
                return lines.push(self.word(&format!("{storage} {declared}")).statement());
            }
            None => placed.insert(id, false),
        };
        for other in
            self.constants.written[&id].refers_to.clone().into_iter().filter(|&it| it != id)
        {
            deep(|| self.place_constant(other, nodes, placed, lines));
        }
        placed.insert(id, true);
        let line = self.constant_definition(id);
        match nodes.get(&id) {
            Some(&node) => {
                lines.extend(commented(node, with_row_comments(&mut self.pool, node, Some(line))))
            }
            None => lines.push(line),
        }
    }

    fn constant_definition(&mut self, id: ConstantId) -> Line<'a> {
        let (is_used, is_exported) =
            (self.constants.used.contains(&id), self.is_exported_constant(id));
        // C warns of a `static` that nothing uses, as when it only gives an array its length.
        if let (Some(number @ 0..=0x7FFF_FFFF), false) =
            (self.whole.value(id).as_int(), is_used || is_exported)
        {
            return self
                .word(&format!("enum {{ {} = {number} }}", self.constants.names[&id]))
                .statement();
        }
        let Written { value, uses_extension, .. } = self.constants.written[&id];
        let mut words: Vec<&str> = uses_extension.then_some("__extension__").into_iter().collect();
        words.extend((!is_used && !is_exported).then(|| self.helper(Helper::Unused, Ty::UNIT)));
        words.extend((!is_exported).then_some("static"));
        words.push(self.constant_declarator(id));
        self.infix(self.word(&words.join(" ")), "=", value).statement()
    }

    /// The name of a table, which the file will define.
    pub(super) fn table_name(&mut self, id: TableId) -> &'a str {
        if let Some(name) = self.constants.tables.get(&id) {
            return name;
        }
        let (table, outer) =
            (self.whole.specialiser()[id], std::mem::replace(&mut self.is_static, true));
        let (methods, mut entries) = (self.methods(table.object), Vec::new());
        let stem = match methods[..] {
            [ref only] if only.name == "fmt" => {
                self.whole.function_stem(table.methods[0]).replacen("_fmt_", "_as_", 1)
            }
            _ => format!(
                "{}_as_{}",
                self.whole.type_stem(table.ty),
                self.whole.type_stem(table.object).trim_start_matches("Dyn_")
            ),
        };
        for method in methods {
            let function = match method.slot {
                Slot::Drop => table.drop,
                Slot::Method(index) => Some(table.methods[index]),
            };
            let thunk = function.map_or("0", |it| {
                self.thunk(it, &format!("{stem}_{}", method.name), method.result)
            });
            entries.push(self.infix(
                self.pool.concat(&[".", method.name]).into(),
                "=",
                thunk.into(),
            ));
        }
        if entries.is_empty() {
            entries.push("0".into());
        }
        let (ty, name) = (self.object_name(table.object), self.names.global(self.pool.text(&stem)));
        let definition = self.infix(
            self.word(&format!("static const {ty} {name}")),
            "=",
            self.list("{", &entries, "}"),
        );
        self.constants.table_lines.extend([definition.statement(), Line::Blank]);
        self.constants.tables.insert(id, name);
        self.is_static = outer;
        name
    }

    /// A function of the type that the table has, since C may call through no other.
    fn thunk(&mut self, id: FunctionId, stem: &str, result: Ty) -> &'a str {
        let (callee, function) = (self.function_name(id), self.whole.function(id));
        let (mut params, mut args) = (vec![Code::word("void *self")], vec![Code::word("self")]);
        let others = &function.locals[1..function.params];
        let wanted = others.iter().map(|it| if it.name == callee { "arg" } else { it.name });
        let names = self.globals.members(wanted, "self");
        for (param, name) in others.iter().zip(names).filter(|it| !is_nothing(it.0.ty)) {
            params.push(self.declaration_of(param.ty, name).into());
            args.push(name.into());
        }
        let (name, result_name) = (self.names.global(self.pool.text(stem)), self.type_name(result));
        let head =
            self.call(self.pool.concat(&["static ", self.declarator(result_name, name)]), &params);
        self.constants.table_lines.extend([
            Line::Blank,
            self.forwarding(head, callee, &args, result),
            Line::Blank,
        ]);
        name
    }
}
