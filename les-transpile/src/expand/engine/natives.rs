//! Running the macros that are written in Rust: the standard ones, and the user's.

use std::mem;
use std::sync::Arc;

use les_core::{Diagnostic, Name, Node};

use super::ancestors::Within;
use super::declared::Declared;
use super::macros::Current;
use super::walk::Rest;
use super::{Context, Native, Outcome, Provider, errors};
use crate::expand::surface::{Declares, Position, callee};
use crate::parallel::{self, Threads};

impl<'a> Context<'a> {
    pub(super) fn try_natives(
        &mut self,
        call: Node<'a>,
        rest: &mut Rest<'a>,
    ) -> Option<(&'a str, Outcome<'a>)> {
        let name = callee(call)?;
        for index in 0.. {
            let native = *self.scope.natives(name).get(index)?;
            if native.provider == Provider::Standard && self.is_function(name, call) {
                break;
            }
            let outcome = self.run_native(native, call, rest);
            if outcome.result.is_some() {
                return Some((native.name, outcome));
            }
        }
        None
    }

    fn run_native(
        &mut self,
        native: Native<'a>,
        call: Node<'a>,
        rest: &mut Rest<'a>,
    ) -> Outcome<'a> {
        self.budget.spend(1);
        let current = Current { call, rest: *rest, provider: native.provider };
        let (outer, errors) = (mem::replace(&mut self.current, current), self.errors);
        // A macro that expands what it has made goes deeper, though it has no result yet.
        self.workspace.depth += 1;
        self.ancestors.enter(call, Within::Macro);
        let outcome = if self.within_limits(call) {
            self.call_native(native, call)
        } else {
            Ok(Outcome::decline())
        };
        self.ancestors.leave();
        self.workspace.depth -= 1;
        *rest = mem::replace(&mut self.current, outer).rest;
        outcome.unwrap_or_else(|error| {
            // After an error in an argument, this one would only be an echo.
            if self.errors == errors && self.within_limits(call) {
                self.report(errors::placed(error, call));
            }
            Outcome::finish(self.nothing())
        })
    }

    fn call_native(
        &mut self,
        native: Native<'a>,
        call: Node<'a>,
    ) -> Result<Outcome<'a>, Diagnostic> {
        let call = self.exported(call);
        let mut outcome = native.run.expand(self, call)?;
        if let Some((result, _)) = &mut outcome.result {
            // A result that was made from the call has the call's attributes already.
            outcome.passes_attributes &=
                !(call.is_rich() && std::ptr::eq(result.attrs(), call.attrs()));
            if native.provider == Provider::User {
                *result = self.with_default_span(*result, call.span());
            }
            *result = self.regrouped(self.imported(*result));
        }
        Ok(outcome)
    }

    /// Whether `call` declares or calls a function of the user's, or calls a template's own variable.
    /// In Rust, only a name with a `#` calls a standard macro.
    fn is_function(&mut self, name: Name<'a>, call: Node<'a>) -> bool {
        name.as_str().starts_with(|c: char| c.is_ascii_alphabetic())
            && (self.sources.is_rust(call.parts()[0].span())
                || self.declared().functions.contains(&name)
                || self.is_signature(call)
                || self.scope.owner_of(&self.sources, call.parts()[0]).is_some())
    }

    /// Whether `call` is the `name(parameters)` of a function, and no macro that makes the name.
    pub(super) fn is_signature(&mut self, call: Node<'a>) -> bool {
        let is_parameter =
            |&it: &Node<'a>| Position::Declaration(Declares::Parameter).is_filled_by(it);
        call.args().iter().all(is_parameter)
            && self.ancestors.position().settled(call) == Position::Head
    }

    /// What the inputs so far declare. Most expansions never ask.
    pub(super) fn declared(&mut self) -> &Arc<Declared<'a>> {
        let arena = self.builder().arena();
        if !self.unsearched.is_empty() {
            let (files, mut declared) =
                (mem::take(&mut self.unsearched), mem::take(&mut self.declared));
            let search = || {
                for shares in files.into_iter().map(parallel::shares) {
                    for found in parallel::map(&shares, Threads::AllCores, |share| {
                        Declared::of(arena, share)
                    }) {
                        Arc::make_mut(&mut declared).extend(found);
                    }
                }
                declared
            };
            self.declared = match self.declared_by_any_fork.take() {
                Some(shared) => Arc::clone(shared.get_or_init(search)),
                None => search(),
            };
        }
        &self.declared
    }
}
