//! Contracts as tests that throw.

use les_core::Node;
use les_core::internal::{Map, Sym, deep};

use super::Flow;
use crate::emit::lemp::{errors, head, word};
use crate::expand::engine::walk::MacroSet;
use crate::lower::forms::{FlowForm, Promise};
use crate::lower::prelude::as_written;

impl<'a> Flow<'a, '_> {
    /// The method or constructor `node`, with its contracts and those of its parameters as statements.
    pub(super) fn with_contracts_checked(
        &mut self,
        node: Node<'a>,
        result_type: Node<'a>,
    ) -> Node<'a> {
        let contracts =
            |node: Node<'a>| node.real_attrs().filter_map(|it| Some((Promise::of(it)?, it)));
        let mut args = node.args().to_vec();
        let on_parameters = args[2]
            .args()
            .iter()
            .flat_map(|&it| contracts(it).map(move |contract| (contract, Some(it))));
        let all: Vec<_> =
            contracts(node).map(|contract| (contract, None)).chain(on_parameters).collect();
        let Some(&((_, first), _)) = all.first() else { return node };
        let (result, mut on_entry, mut on_exit) = (self.fresh("result"), Vec::new(), Vec::new());
        for ((promise, attribute), parameter) in all {
            let name = parameter
                .and_then(|it| it.args().last())
                .map(|it| it.args_of(Sym::Assign).map_or(*it, |sides| sides[0]));
            let (checks, subject) = if promise == Promise::Requires {
                (&mut on_entry, name)
            } else {
                (&mut on_exit, Some(result))
            };
            self.macros.diagnostics.extend(
                (promise == Promise::Ensures && parameter.is_some())
                    .then(|| errors::misplaced_contract(attribute)),
            );
            for &condition in attribute.args() {
                let function = args[1].args_of(Sym::Of).map_or(args[1], |parts| parts[0]);
                let message = self
                    .builder
                    .str(&promise.failure(word(function), &as_written(condition, self.sources)));
                let error = self.builder.call(
                    self.path(&["System", "InvalidOperationException"], condition),
                    &[message],
                );
                let stop =
                    self.form("#throw", &[self.form("'new", &[error], condition)], condition);
                let test = self.macros.expand(condition);
                let test = subject.map_or(test, |subject| self.with_subject(test, subject));
                checks.push(self.form(
                    "#if",
                    &[self.form("'!", &[test], condition), stop],
                    condition,
                ));
            }
        }
        if !on_exit.is_empty() {
            on_entry.push(self.form(
                FlowForm::ON_RETURN,
                &[result, self.form("'{}", &on_exit, first)],
                first,
            ));
        }
        args[2] = self.map_parts(args[2], |this, _, parameter| this.without_contracts(parameter));
        let Some(&body) = args.get(3) else {
            self.macros.diagnostics.push(errors::misplaced_contract(first));
            return self.without_contracts(node);
        };
        let own = match body.args_of(Sym::Braces) {
            Some(statements) => statements.to_vec(),
            None if word(result_type) == "#void" => vec![body],
            None => vec![self.form("#return", &[body], body)],
        };
        let (initializer, own) = own.split_at(
            own.iter().take(1).filter(|&&it| matches!(head(it), "#base" | "#this")).count(),
        );
        let block = self.form("'{}", &[initializer, &on_entry, own].concat(), body);
        args[3] = if body.head() == Sym::Braces {
            self.builder.with_contents(body, block)
        } else {
            block
        };
        self.without_contracts(self.builder.with_args(node, &args))
    }

    fn without_contracts(&self, node: Node<'a>) -> Node<'a> {
        let others: Vec<_> =
            node.attrs().iter().copied().filter(|&it| Promise::of(it).is_none()).collect();
        self.builder.with_attrs(node, &others)
    }

    /// `node` with `subject` for each `_` that is neither an open end nor a lambda's parameter.
    fn with_subject(&mut self, node: Node<'a>, subject: Node<'a>) -> Node<'a> {
        if node.sym() == Sym::Underscore {
            return subject.bare().with_span(node.span());
        }
        self.map_parts(node, |this, index, part| match (node.head(), index) {
            (Sym::Lambda, 1) => part,
            (Sym::DotDot | Sym::DotDotDot, _) if !part.is_call() => part,
            _ => deep(|| this.with_subject(part, subject)),
        })
    }
}
