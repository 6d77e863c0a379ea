//! `#requires` and `#ensures`, as assertions at the start of a function and at each of its exits.

use les_core::Node;
use les_core::internal::{Map, Sym, deep};

use super::build::ABSENT;
use super::{Flow, errors};
use crate::lower::forms::{Binding, Contract, FlowForm, Function, Pattern, Promise, plain_name};

/// The attributes of `node` that are contracts.
pub(super) fn among(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.real_attrs().filter(|&attribute| Contract::of(attribute).is_some())
}

impl<'a> Flow<'a, '_> {
    /// The function `node`, with its contracts and those of its parameters as statements.
    pub(super) fn with_contracts_checked(
        &mut self,
        node: Node<'a>,
        function: Function<'a>,
    ) -> Node<'a> {
        let on_parameters = function
            .params
            .iter()
            .flat_map(|&it| among(it).map(move |attribute| (attribute, Some(it))));
        let all: Vec<_> =
            among(node).map(|attribute| (attribute, None)).chain(on_parameters).collect();
        let Some(&(first, _)) = all.first() else { return node };
        let result = self.fresh("result", first);
        let (mut on_entry, mut on_exit, mut uses_result) = (Vec::new(), Vec::new(), false);
        for (attribute, parameter) in all {
            let Some(contract) = Contract::of(attribute) else { continue };
            let (checks, subject) = match (contract.promise, parameter) {
                (Promise::Requires, _) => (&mut on_entry, parameter.and_then(name_of)),
                (Promise::Ensures, None) => (&mut on_exit, Some(result)),
                (Promise::Ensures, Some(_)) => {
                    self.diagnostics.push(errors::misplaced_contract(attribute));
                    continue;
                }
            };
            for (condition, text) in contract.conditions() {
                let test = self.with_subject(condition, subject);
                uses_result |= contract.promise == Promise::Ensures && !test.is(condition);
                let name = function.name.name.as_id().map_or("", plain_name);
                checks.push(self.assertion(test, &contract.promise.failure(name, text)));
            }
        }
        if !on_exit.is_empty() {
            let parts = [
                if uses_result { result } else { ABSENT },
                self.form(Sym::Braces, &on_exit, first),
            ];
            on_entry.push(self.call_of(self.id(FlowForm::ON_RETURN, first), &parts));
        }
        let mut args = node.args().to_vec();
        args[2] = self.map_parts(args[2], |this, _, parameter| this.without_contracts(parameter));
        match function.body {
            Some(body) if body.sym() == Sym::Missing => {}
            Some(body) => args[3] = self.starting_with(&on_entry, body),
            None => self.diagnostics.push(errors::contract_without_body(first)),
        }
        self.without_contracts(self.builder.with_args(node, &args))
    }

    fn without_contracts(&self, node: Node<'a>) -> Node<'a> {
        let others: Vec<_> =
            node.attrs().iter().copied().filter(|&it| Contract::of(it).is_none()).collect();
        self.builder.with_attrs(node, &others)
    }

    fn assertion(&self, test: Node<'a>, message: &str) -> Node<'a> {
        let format =
            self.builder.str(&message.replace('{', "{{").replace('}', "}}")).with_span(test.span());
        self.form(
            Sym::CoreMacro,
            &[self.id("assert", test), self.form(Sym::Tuple, &[test, format], test)],
            test,
        )
    }

    /// `node` with `subject` for each `_` that stands as a value.
    fn with_subject(&mut self, node: Node<'a>, subject: Option<Node<'a>>) -> Node<'a> {
        if node.sym() == Sym::Underscore {
            self.diagnostics.extend(subject.is_none().then(|| errors::nothing_to_name(node)));
            return subject.map_or(node, |subject| subject.bare().with_span(node.span()));
        }
        self.map_parts(node, |this, index, part| match (node.head(), index) {
            (Sym::Of | Sym::CoreType | Sym::CoreQualified, _)
            | (Sym::CoreArm | Sym::CorePattern | Sym::CoreForIn | Sym::Assign, 1)
            | (Sym::CoreLet | Sym::CoreVar | Sym::CoreClosure, 1)
            | (Sym::CoreCast | Sym::CoreClosure, 2) => part,
            (Sym::CoreLet | Sym::CoreVar, 2) if part.head() != Sym::Assign => part,
            _ => deep(|| this.with_subject(part, subject)),
        })
    }
}

/// The name of a parameter, unless it is a pattern of several.
fn name_of(parameter: Node<'_>) -> Option<Node<'_>> {
    match Pattern::of(Binding::of(parameter)?.pattern) {
        Pattern::Name(name) | Pattern::Mutable(name) => Some(name),
        Pattern::Reference { to, .. } if to.sym() == Sym::SelfValue => Some(to),
        _ => None,
    }
}
