//! From a generic [`typed`](super::typed) body and its type arguments to a [`flat`](super::flat)
//! function, one instance at a time and only when it is asked for.
//!
//! A [`Lowerer`] writes the statements, with a drop wherever a scope ends. Then [`flow`] follows the
//! moves, and keeps the drops that have something left to do.

mod blocks;
mod branches;
mod calls;
mod drops;
mod errors;
mod facts;
mod flow;
mod formats;
mod glue;
mod inline;
mod loops;
mod matches;
mod moves;
mod order;
mod patterns;
mod places;
mod quiet;
mod scopes;
mod sequences;
mod uses;
mod values;

use std::ops::Index;
use std::sync::Arc;

use les_core::internal::deep;
use les_core::{Arena, Diagnostic, Limit, Span};
use rustc_hash::FxHashMap;

use super::flat::{Constant, ConstantId, Function, FunctionId, Origin, Source, Table, TableId};
use super::names::Def;
use super::types::{Instance, Ty};
use super::{Failed, Program};
use crate::pool::Pool;
use blocks::Lowerer;

/// A type that takes more names than this to write out is taken to grow without end.
const LARGEST_TYPE: u32 = 4_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Machine,
    C,
    /// Memory is left to the collector, so a drop that only frees is left out.
    CSharp,
}

pub(crate) struct Specialiser<'a> {
    pub(crate) pool: Pool<'a>,
    target: Target,
    functions: Vec<Entry<'a>>,
    function_ids: FxHashMap<Origin, FunctionId>,
    /// How many functions no longer count against the limit.
    forgiven: usize,
    constants: Vec<Constant<'a>>,
    constant_ids: FxHashMap<Instance, ConstantId>,
    tables: Vec<Table<'a>>,
    table_ids: FxHashMap<(Ty, Ty), TableId>,
    /// The table whose one method is a `fmt`, of any of the format traits.
    format_tables: FxHashMap<FunctionId, TableId>,
    drops: drops::Drops,
    facts: FxHashMap<Def, Arc<facts::Facts>>,
    builtins: FxHashMap<Def, calls::Builtin>,
    /// Whether a failed `assert_eq!` leaves out the sides that only a `Formatter` can show.
    pub(crate) is_terse: bool,
}

struct Entry<'a> {
    origin: Origin,
    /// The place in the user's code that first led to it.
    wanted_at: Span,
    state: State<'a>,
    /// Whether it may print, once that is known.
    prints: Option<bool>,
}

enum State<'a> {
    Wanted,
    Busy,
    Made(Function<'a>),
}

impl<'a> Specialiser<'a> {
    pub(crate) fn new(arena: &'a Arena, target: Target) -> Self {
        Specialiser {
            pool: Pool::new(arena),
            target,
            functions: Vec::new(),
            function_ids: FxHashMap::default(),
            forgiven: 0,
            constants: Vec::new(),
            constant_ids: FxHashMap::default(),
            tables: Vec::new(),
            table_ids: FxHashMap::default(),
            format_tables: FxHashMap::default(),
            drops: drops::Drops::default(),
            facts: FxHashMap::default(),
            builtins: FxHashMap::default(),
            is_terse: false,
        }
    }

    /// An item's instance must be resolved. `at` is where the user's code asks for it.
    pub(crate) fn function_id(&mut self, origin: Origin, at: Span) -> FunctionId {
        *self.function_ids.entry(origin).or_insert_with(|| {
            self.functions.push(Entry {
                origin,
                wanted_at: at,
                state: State::Wanted,
                prints: None,
            });
            FunctionId(self.functions.len() as u32 - 1)
        })
    }

    pub(crate) fn target(&self) -> Target {
        self.target
    }

    /// How many functions have an id so far.
    pub(crate) fn function_count(&self) -> usize {
        self.functions.len()
    }

    pub(crate) fn origin(&self, id: FunctionId) -> Origin {
        self.functions[id.0 as usize].origin
    }

    pub(crate) fn wanted_at(&self, id: FunctionId) -> Span {
        self.functions[id.0 as usize].wanted_at
    }

    /// Starts counting instances anew.
    pub(crate) fn forgive(&mut self) {
        self.forgiven = self.functions.len();
    }

    /// The function, which is made when it is first asked for.
    pub(crate) fn function(
        &mut self,
        program: &mut Program<'a>,
        id: FunctionId,
    ) -> Result<Function<'a>, Failed> {
        let entry = &mut self.functions[id.0 as usize];
        if let State::Made(function) = entry.state {
            return Ok(function);
        }
        let (origin, at) = (entry.origin, entry.wanted_at);
        if let Some(refusal) = self.refusal(program, origin, at) {
            return Err(program.fail(refusal));
        }
        self.functions[id.0 as usize].state = State::Busy;
        let made = deep(|| Lowerer::function(self, program, id));
        self.functions[id.0 as usize].state = made.map_or(State::Wanted, State::Made);
        made
    }

    fn is_busy(&self, id: FunctionId) -> bool {
        matches!(self.functions[id.0 as usize].state, State::Busy)
    }

    fn refusal(&self, program: &Program<'a>, origin: Origin, at: Span) -> Option<Diagnostic> {
        let size = match origin {
            Origin::Item(instance) => program.types.list_size(instance.args),
            Origin::Closure(ty)
            | Origin::Drop(ty)
            | Origin::Clone(ty)
            | Origin::Pointer(ty)
            | Origin::Call(ty, _)
            | Origin::CallOnce(ty) => program.types.size(ty),
        };
        if size > LARGEST_TYPE {
            return Some(errors::growing_type(at));
        }
        let is_past = self.functions.len() - self.forgiven > program.limits.get(Limit::Instances);
        is_past.then(|| program.limits.refusal(Limit::Instances, at, errors::MANY_INSTANCES))
    }

    /// Of a `const` or a `static`, whose instance must be resolved.
    pub(crate) fn constant_id(
        &mut self,
        program: &mut Program<'a>,
        item: Instance,
        ty: Ty,
        at: Span,
    ) -> ConstantId {
        if let Some(&id) = self.constant_ids.get(&item) {
            return id;
        }
        let ty = program.concrete(ty, item.args);
        let source = Source::Item(item, self.function_id(Origin::Item(item), at));
        let id = self.add_constant(Constant { ty, source });
        self.constant_ids.insert(item, id);
        id
    }

    pub(crate) fn add_constant(&mut self, constant: Constant<'a>) -> ConstantId {
        self.constants.push(constant);
        ConstantId(self.constants.len() as u32 - 1)
    }
}

impl<'a> Index<ConstantId> for Specialiser<'a> {
    type Output = Constant<'a>;

    fn index(&self, id: ConstantId) -> &Constant<'a> {
        &self.constants[id.0 as usize]
    }
}

impl<'a> Index<TableId> for Specialiser<'a> {
    type Output = Table<'a>;

    fn index(&self, id: TableId) -> &Table<'a> {
        &self.tables[id.0 as usize]
    }
}
