//! The library and the user's crates, with all that has been worked out about them so far.

use std::sync::Arc;

use les_core::internal::deep;
use les_core::{Arena, Diagnostic, Limit, Limits};

use super::names::{Def, Names};
use super::traits::{Answers, Header, Impls, Predicate};
use super::typed::Body;
use super::types::{Adt, Discriminants, Generics, List, Signature, Ty, Types};
use super::{Edition, errors};

/// Nothing is read, resolved or checked until something asks for it.
pub(crate) struct Program<'a> {
    pub(crate) types: Types,
    pub(crate) limits: Limits,
    /// For the caller to take. A fault that is met again is reported again.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(super) names: Names<'a>,
    pub(super) impls: Impls<'a>,
    pub(super) answers: Answers,
    pub(super) doubts_library: bool,
    /// By the index of the definition.
    facts: Vec<Option<Box<Facts<'a>>>>,
    /// How many errors there have been, counting those that were said before.
    errors: usize,
    latest_error: Option<Diagnostic>,
    arena: &'a Arena,
}

/// The reason is among the program's diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Failed;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CrateOptions {
    pub(crate) edition: Edition,
    /// A module of the library whose names are in scope, ahead of those of the prelude.
    pub(crate) extra_prelude: Option<&'static str>,
    pub(crate) debug_assertions: bool,
    /// Whether it becomes C or C#, and so may hold their text.
    pub(crate) is_translated: bool,
    /// What each struct and enum derives, whether it says so or not. If there are any, assertions need no `Debug`.
    pub(crate) implied_derives: &'static [super::Lang],
}

/// What is known of one definition.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub(super) generics: Option<Arc<Generics>>,
    pub(super) predicates: Memo<Arc<[Predicate]>>,
    /// Of a trait's `Self`, an associated type or an `impl Trait`.
    pub(super) bounds: Memo<Arc<[Predicate]>>,
    pub(super) environment: Memo<Arc<[Predicate]>>,
    pub(super) ty: Memo<Ty>,
    pub(super) signature: Memo<Signature>,
    pub(super) adt: Memo<Arc<Adt<'a>>>,
    pub(super) header: Memo<Header>,
    pub(super) discriminants: Memo<Result<Discriminants, Failed>>,
    pub(super) body: Memo<Result<Arc<Body<'a>>, Failed>>,
    /// What an `impl Trait` stands for, or the type of a constant that has no name.
    pub(super) inferred: Option<Ty>,
    /// The types of a closure's captures.
    pub(super) captures: Option<List>,
}

#[derive(Default)]
pub(super) enum Memo<T> {
    #[default]
    Unasked,
    Busy,
    /// With a fault that was found on the way.
    Known(T, Option<Diagnostic>),
}

impl<'a> Program<'a> {
    pub(crate) fn new(arena: &'a Arena, limits: Limits) -> Self {
        Program {
            types: Types::new(),
            limits,
            diagnostics: Vec::new(),
            names: Names::new(),
            impls: Impls::default(),
            answers: Answers::default(),
            doubts_library: false,
            facts: Vec::new(),
            errors: 0,
            latest_error: None,
            arena,
        }
    }

    pub(crate) fn arena(&self) -> &'a Arena {
        self.arena
    }

    pub(crate) fn fail(&mut self, diagnostic: Diagnostic) -> Failed {
        let is_same = |it: &Diagnostic| {
            it.span() == diagnostic.span() && it.message() == diagnostic.message()
        };
        let has_room = self.diagnostics.len() <= self.limits.get(Limit::Messages);
        if has_room && !self.diagnostics.iter().any(is_same) {
            self.diagnostics.push(diagnostic.clone());
        }
        self.errors += 1;
        self.latest_error = Some(diagnostic);
        Failed
    }

    /// Reports a fault in the code of `owner`, whose places may be none of the user's.
    pub(crate) fn fail_in(&mut self, owner: Def, diagnostic: Diagnostic) -> Failed {
        let diagnostic = match self.deriving_type(owner) {
            Some((ty, of_trait)) => errors::cannot_derive(&self[ty], of_trait, &diagnostic),
            None if self.is_library(owner) => {
                errors::in_library(&self.library_place(diagnostic.span()), &diagnostic)
            }
            None => diagnostic,
        };
        self.fail(diagnostic)
    }

    pub(super) fn error_count(&self) -> usize {
        self.errors
    }

    /// Does `work` and takes back its errors. It gives nothing if there were any.
    pub(super) fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let before = (self.errors, self.diagnostics.len(), self.latest_error.take());
        let result = work(self);
        let is_clean = self.errors == before.0;
        self.diagnostics.truncate(before.1);
        (self.errors, self.latest_error) = (before.0, before.2);
        is_clean.then_some(result)
    }

    pub(super) fn facts(&mut self, def: Def) -> &mut Facts<'a> {
        if self.facts.len() <= def.index() {
            self.facts.resize_with(self.def_count(), || None);
        }
        self.facts[def.index()].get_or_insert_default()
    }

    /// A fact about `def`, worked out once. It is nothing, and an error, if it depends on itself.
    pub(super) fn memo<T: Clone + Send>(
        &mut self,
        def: Def,
        slot: for<'f> fn(&'f mut Facts<'a>) -> &'f mut Memo<T>,
        work_out: fn(&mut Self, Def) -> T,
    ) -> Option<T> {
        match slot(self.facts(def)) {
            Memo::Known(value, None) => return Some(value.clone()),
            Memo::Known(value, Some(fault)) => {
                let (value, fault) = (value.clone(), fault.clone());
                self.fail(fault);
                return Some(value);
            }
            Memo::Busy => {
                self.fail_in(def, errors::cycle(&self[def]));
                return None;
            }
            unasked => *unasked = Memo::Busy,
        }
        let before = self.errors;
        let value = deep(|| work_out(self, def));
        let fault = if self.errors > before { self.latest_error.clone() } else { None };
        *slot(self.facts(def)) = Memo::Known(value.clone(), fault);
        Some(value)
    }
}
