//! Runs the `$` forms of templates.
//!
//! The checker knows only plain Rust. So [`plan`] turns all the forms of a template into one function,
//! in which `$for` is a `for` and `${x}` a call to the [`host`], and [`items`] gathers what that function
//! names. A [`workshop`] checks and compiles the crate once, and each expansion is one run of it.

mod code;
mod helpers;
mod host;
mod items;
mod plain;
mod plan;
mod values;
mod workshop;

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use les_core::{Diagnostic, Node, Pattern, Sources, Span};
use rustc_hash::FxHashMap;

use self::code::Code;
use self::helpers::Asked;
use self::items::Prepared;
use self::plan::{Plan, Stencil};
use self::values::Kept;
use self::workshop::Lease;
use crate::expand::engine::Context;
use crate::expand::engine::now::{Evaluator, Filling, Owner};
use crate::expand::surface::Position;

/// Writes code as Rust on one line.
pub(crate) type ShowLine = fn(&Sources<'_>, Node<'_>, Position) -> String;

/// The evaluator of one expansion of an input.
pub(crate) struct Comptime<'a> {
    show: ShowLine,
    /// A [`Session`] takes this out, and puts it back while macros run, since those may start another.
    state: Mutex<State<'a>>,
}

/// What has been worked out about templates, and kept for them. It holds for any input that follows the same files.
#[derive(Clone, Default)]
pub(crate) struct Plans<'a> {
    stencils: Vec<Arc<Stencil<'a>>>,
    /// The alternatives of each `quote` that is a pattern.
    patterns: Vec<Arc<[Pattern<'a>]>>,
    /// By the address and the place of the template.
    of_templates: FxHashMap<(usize, Span), Arc<Plan<'a>>>,
    /// By the place of the item. `None` while it is being prepared.
    items: FxHashMap<Span, Option<Arc<Prepared<'a>>>>,
    asked: Asked<'a>,
    /// What each value of the type `Code` stands for.
    codes: Vec<Code<'a>>,
    kept: Vec<Kept<'a>>,
}

#[derive(Default)]
struct State<'a> {
    plans: Plans<'a>,
    /// In a rule of `les rewrite`: the places of the `quote`s that something around the match fits.
    surroundings: Option<Vec<Span>>,
    workshop: Lease,
    /// How many runs have started and not ended.
    runs: usize,
}

/// The evaluator at work for the engine.
struct Session<'a, 's> {
    cx: &'s mut Context<'a>,
    comptime: &'s Comptime<'a>,
    state: State<'a>,
}

/// The reason has been reported.
#[derive(Clone, Copy, Debug)]
struct Stopped;

impl<'a> Comptime<'a> {
    pub(crate) fn new(show: ShowLine, plans: Plans<'a>) -> Arc<Self> {
        Arc::new(Comptime { show, state: Mutex::new(State { plans, ..State::default() }) })
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn session<'s>(&'s self, cx: &'s mut Context<'a>) -> Session<'a, 's> {
        Session { cx, comptime: self, state: mem::take(&mut self.state()) }
    }

    /// Works out now what the calls of these macros will need. If `checks`, their faults are reported too.
    #[cfg(feature = "tokens")]
    pub(crate) fn prepare(
        &self,
        cx: &mut Context<'a>,
        definitions: &[crate::expand::engine::Definition<'a>],
        checks: bool,
    ) -> Plans<'a> {
        let mut session = self.session(cx);
        for definition in definitions.iter().filter(|definition| definition.now.is_some()) {
            let plan = session.plan_ahead(definition);
            if let Some(plan) = plan.filter(|_| checks) {
                session.check(&plan);
            }
        }
        session.note_written_paths();
        session.state.plans.clone()
    }

    /// Says what `inside` gives from now on, and lets code use that and `contains`.
    #[cfg(feature = "rewrite")]
    pub(crate) fn set_surroundings(&self, quotes: Vec<Span>) {
        self.state().surroundings = Some(quotes);
    }

    /// Reports the faults of a template without running it.
    #[cfg(feature = "rewrite")]
    pub(crate) fn check(&self, cx: &mut Context<'a>, filling: Filling<'a, '_>) {
        let mut session = self.session(cx);
        if let Ok(Some(plan)) = session.plan_without_captures(filling) {
            session.check(&plan);
        }
    }
}

impl<'a> Evaluator<'a> for Comptime<'a> {
    fn fill(&self, cx: &mut Context<'a>, filling: Filling<'a, '_>) -> Option<Node<'a>> {
        let mut session = self.session(cx);
        let plan = session.plan(filling).ok()?;
        let filled = session.run(&plan, filling);
        if let Owner::Definition(definition) = filling.owner {
            session.refuse_unknown_keys(definition, filling.captures);
        }
        filled.ok()
    }
}

impl<'a> Session<'a, '_> {
    fn fail(&mut self, error: Diagnostic) -> Stopped {
        self.cx.report(error);
        Stopped
    }

    /// Lets the engine run macros.
    fn with_engine<T>(&mut self, work: impl FnOnce(&mut Context<'a>) -> T) -> Result<T, Stopped> {
        let errors = self.cx.error_count();
        mem::swap(&mut self.state, &mut self.comptime.state());
        let result = work(self.cx);
        mem::swap(&mut self.state, &mut self.comptime.state());
        if self.cx.error_count() > errors { Err(Stopped) } else { Ok(result) }
    }
}

impl Drop for Session<'_, '_> {
    fn drop(&mut self) {
        mem::swap(&mut self.state, &mut self.comptime.state());
    }
}
