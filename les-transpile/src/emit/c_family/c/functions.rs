//! Functions: their names, their heads and their bodies.

use les_core::{Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::helpers::Helper;
use super::needs::Warning;
use super::{C, reserved};
use crate::check::flat::{Action, Function, FunctionId, Local, Op};
use crate::check::types::Ty;
use crate::emit::c_family::curly::{Code, Line, Make};
use crate::emit::c_family::statements::{Statements, is_nothing};

#[derive(Default)]
pub(super) struct Functions<'a> {
    names: FxHashMap<FunctionId, &'a str>,
    /// The names by which other code calls them. Where that is not their name here, a wrapper has it.
    pub(super) exports: FxHashMap<FunctionId, &'a str>,
    /// Those that are named but not written yet.
    pub(super) waiting: Vec<FunctionId>,
    pub(super) written: FxHashMap<FunctionId, Written<'a>>,
    /// Those that something other than themselves names, and those that a constant or a table does.
    pub(super) used: FxHashSet<FunctionId>,
    pub(super) used_by_data: Vec<FunctionId>,
    current: Option<FunctionId>,
    callees: Vec<FunctionId>,
}

pub(super) struct Written<'a> {
    /// Without its storage class.
    pub(super) head: Code<'a>,
    pub(super) body: Vec<Line<'a>>,
    pub(super) callees: Vec<FunctionId>,
}

impl<'a> C<'a> {
    /// The user's `main`, if it can be C's too. If not, C's calls it.
    pub(super) fn plain_main(&self) -> Option<FunctionId> {
        self.whole.main.filter(|_| self.whole.finish.is_none() && !self.whole.is_main_a_value)
    }

    /// C's `main`, where that is not the user's.
    pub(super) fn outer_main(&mut self) -> Option<Line<'a>> {
        let main = self.whole.main.filter(|_| self.plain_main().is_none())?;
        let (head, name) = (self.call("int main", &["void".into()]), self.function_name(main));
        Some(match self.whole.finish.map(|finish| self.function_name(finish)) {
            Some(finish) => self.forwarding(head, finish, &[self.call(name, &[])], Ty::I32),
            None => self.forwarding(head, name, &[], self.whole.function(main).result),
        })
    }

    pub(super) fn is_in_main(&self) -> bool {
        self.functions.current.is_some() && self.functions.current == self.plain_main()
    }

    /// Gives a function a name that is not ours to choose, if it must have one.
    pub(super) fn name_if_linked(&mut self, id: FunctionId, node: Node<'a>) {
        let (Some(item), function) = (self.whole.item(id), self.whole.function(id)) else { return };
        let name = if function.body.is_none() {
            let link = node.real_attrs().find_map(link_name);
            let name = link.unwrap_or(self.whole.program[item.def].name);
            if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
                self.fail(Diagnostic::error(node, "no C function can have this name"));
            }
            self.names.claim(name)
        } else if self.plain_main() == Some(id) {
            self.names.claim("main")
        } else {
            return;
        };
        self.functions.names.insert(id, name);
        self.functions.waiting.push(id);
    }

    pub(super) fn name_if_exported(&mut self, id: FunctionId) {
        let is_exported = self.whole.item(id).is_some_and(|it| self.whole.is_exported(it));
        if !is_exported || self.functions.names.contains_key(&id) || self.whole.main == Some(id) {
            return;
        }
        let (stem, function) = (self.whole.function_stem(id), self.whole.function(id));
        let mut name = self.public_name(stem);
        self.functions.exports.insert(id, name);
        if self.whole.works_on_text
            && function.locals[..function.params].iter().any(|it| it.ty == Ty::STR_REF)
        {
            name = self.names.global(self.pool.concat(&[name, "_of_str"]));
            self.functions.used.insert(id);
        }
        self.functions.names.insert(id, name);
        self.functions.waiting.push(id);
    }

    /// `T_drop`, for a type that other code may own.
    pub(super) fn export_drop(&mut self, ty: Ty, id: FunctionId) {
        if !self.functions.names.contains_key(&id) {
            let stem = self.whole.type_stem(ty);
            let name = self.public_name(&format!("{stem}_drop"));
            self.functions.exports.insert(id, name);
            self.functions.names.insert(id, name);
            self.functions.waiting.push(id);
        }
    }

    /// The name of a function, which the file will define.
    pub(super) fn wanted_function(&mut self, id: FunctionId) -> &'a str {
        if let Some(name) = self.functions.names.get(&id) {
            return name;
        }
        let stem = self.whole.function_stem(id);
        let name = self.names.global(stem);
        self.functions.names.insert(id, name);
        self.functions.waiting.push(id);
        name
    }

    /// The same, for a use of it.
    pub(super) fn function_name(&mut self, id: FunctionId) -> &'a str {
        if self.is_static {
            self.functions.used_by_data.push(id);
        } else {
            self.functions.callees.push(id);
        }
        if self.is_static || self.functions.current != Some(id) {
            self.functions.used.insert(id);
        }
        self.wanted_function(id)
    }

    pub(super) fn write_function(&mut self, id: FunctionId) {
        let (function, name) = (self.whole.function(id), self.functions.names[&id]);
        self.functions.current = Some(id);
        // Its types are named before its variables are.
        function.locals[..function.params].iter().for_each(|param| _ = self.type_name(param.ty));
        let mut body = self.definition(function);
        let params = self.variables.locals[..function.params].to_vec();
        let head = match function.body {
            None => self.linked_head(name, &params, function.result),
            Some(_) if self.is_in_main() => self.call("int main", &["void".into()]),
            Some(_) => {
                let result = self.type_name(function.result);
                self.function_head(result, name, &params, Self::type_name)
            }
        };
        let mut actions = function.body.unwrap_or_default().iter().map(|it| it.action);
        let last = actions.rfind(|it| !matches!(it, Action::Comment(_) | Action::Blank));
        if self.is_in_main()
            && function.result == Ty::UNIT
            && !matches!(last, Some(Action::Return(_)))
        {
            body.push(Code::word("return 0").statement());
        }
        let callees = std::mem::take(&mut self.functions.callees);
        if callees.contains(&id) && may_never_return(function) {
            self.needs.allow(Warning::Recursion);
        }
        self.functions.written.insert(id, Written { head, body, callees });
        self.functions.current = None;
    }

    fn function_head(
        &mut self,
        result: &str,
        name: &str,
        params: &[Local<'a>],
        spell: fn(&mut Self, Ty) -> &'a str,
    ) -> Code<'a> {
        let each = params.iter().filter(|param| !is_nothing(param.ty)).map(|param| {
            let ty = spell(self, param.ty);
            Code::word(self.declarator(ty, param.name))
        });
        let mut params: Vec<_> = each.collect();
        if params.is_empty() {
            params.push(Code::word("void"));
        }
        self.call(self.declarator(result, name), &params)
    }

    /// Between us and other C, a parameter that is a text ends at its first NUL.
    fn linked_type(&mut self, ty: Ty) -> &'a str {
        if ty == Ty::STR_REF { "const char *" } else { self.type_name(ty) }
    }

    fn linked_head(&mut self, name: &str, params: &[Local<'a>], result: Ty) -> Code<'a> {
        let result = self.linked_type(result);
        self.function_head(result, name, params, Self::linked_type)
    }

    /// The head of an export as other code sees it, and its parameters.
    pub(super) fn exported_head(
        &mut self,
        id: FunctionId,
        name: &str,
    ) -> (Code<'a>, Vec<Local<'a>>) {
        let function = self.whole.function(id);
        let mut params = function.locals[..function.params].to_vec();
        self.names.open();
        for param in &mut params {
            let wanted = if reserved::is_of_cpp(param.name) {
                self.pool.concat(&[param.name, "_"])
            } else {
                param.name
            };
            param.name = self.names.local(wanted);
        }
        self.names.close();
        let result = self.type_name(function.result);
        (self.function_head(result, name, &params, Self::linked_type), params)
    }

    /// What other code calls in place of a function that takes a `Str`.
    pub(super) fn wrapper(&mut self, id: FunctionId) -> Option<Line<'a>> {
        let (inner, &name) = (self.functions.names[&id], self.functions.exports.get(&id)?);
        if name == inner {
            return None;
        }
        let ((head, params), mut args) = (self.exported_head(id, name), Vec::new());
        for Local { name, ty, .. } in params.into_iter().filter(|it| !is_nothing(it.ty)) {
            args.push(if ty == Ty::STR_REF {
                self.call_helper(Helper::StrOf, ty, &[name.into()])
            } else {
                name.into()
            });
        }
        Some(self.forwarding(head, inner, &args, self.whole.function(id).result))
    }

    /// A function that only calls another.
    pub(super) fn forwarding(
        &self,
        head: Code<'a>,
        callee: &'a str,
        args: &[Code<'a>],
        result: Ty,
    ) -> Line<'a> {
        let call = self.call(callee, args);
        let only = if is_nothing(result) { call } else { self.row(&["return ".into(), call]) };
        Line::Function(self.clause(head, &[only.statement()]))
    }

    /// The head with all that stands before it.
    pub(super) fn whole_head(&mut self, id: FunctionId) -> Code<'a> {
        let (name, function) = (self.functions.names[&id], self.whole.function(id));
        let is_linked = name == "main"
            || function.body.is_none()
            || self.functions.exports.get(&id) == Some(&name);
        let mut parts: Vec<Code<'a>> = Vec::new();
        if !is_linked && !self.functions.used.contains(&id) {
            parts.extend([self.helper(Helper::Unused, Ty::UNIT).into(), Code::word(" ")]);
        }
        parts.extend(
            (function.result == Ty::NEVER && name != "main").then_some(Code::word("_Noreturn ")),
        );
        parts.extend((!is_linked).then_some(Code::word("static ")));
        parts.push(self.functions.written[&id].head);
        self.row(&parts)
    }
}

/// The name in `#[link_name = "name"]`.
fn link_name(attribute: Node<'_>) -> Option<&str> {
    let [key, value] = *attribute.args() else { return None };
    key.as_id().filter(|name| name.as_str() == "link_name").and(value.as_str())
}

/// Whether a function that calls itself has no way out but a panic, as far as is plain to see.
fn may_never_return(function: Function<'_>) -> bool {
    let (mut returns, mut panics) = (0, false);
    function.each_statement(&mut |statement| match statement.action {
        Action::Return(value) => {
            returns +=
                usize::from(value.is_none_or(|it| !it.effects.are_visible() || it.op == Op::Select))
        }
        Action::Evaluate(value) => panics |= value.ty == Ty::NEVER,
        _ => {}
    });
    panics && returns == 0
}
