//! A program with its machine, kept for the life of the process so that the library is read once, and the
//! same template is compiled once.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use les_core::internal::{Spelling, deep};
use les_core::{Arena, Builder, Diagnostic, Kind, Limits, Literal, Node, Sources};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::plan::ENTRY;
use crate::check::eval::Machine;
use crate::check::input::{self, Cfg, Setting};
use crate::check::names::Def;
use crate::check::types::{Instance, List};
use crate::check::{CrateOptions, Edition, Program};
use crate::lower::prelude;

/// A workshop that has taken in this many bytes of keys is thrown away, so that an editor's macro
/// server does not grow.
const MOST_BYTES: usize = 4 << 20;
/// What each crate costs besides its trees.
const BYTES_OF_A_CRATE: usize = 4 << 10;
const MOST_IDLE: usize = 4;

static IDLE: Mutex<Vec<Workshop>> = Mutex::new(Vec::new());

/// A crate of surface trees, with a function [`ENTRY`].
pub(super) struct Unit<'a> {
    trees: Vec<Node<'a>>,
    /// The way from the root to the function.
    pub(super) modules: Vec<String>,
    key: Key,
    /// The greatest offset at which a node starts.
    last: u32,
}

/// All of a unit's trees, with their places. So what has been compiled for one input serves another.
#[derive(Clone)]
struct Key {
    hash: u64,
    bytes: Arc<[u8]>,
}

impl PartialEq for Key {
    fn eq(&self, other: &Key) -> bool {
        Arc::ptr_eq(&self.bytes, &other.bytes) || self.bytes == other.bytes
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

pub(super) struct Tools<'p> {
    pub(super) program: Program<'p>,
    pub(super) machine: Machine<'p>,
    entries: FxHashMap<Key, Def>,
    bytes: usize,
}

self_cell::self_cell!(
    struct Workshop {
        owner: Arena,
        #[not_covariant]
        dependent: Tools,
    }
);

/// The use of a workshop, from when one is first needed.
#[derive(Default)]
pub(super) struct Lease(Option<Workshop>);

impl Lease {
    pub(super) fn with<T>(&mut self, work: impl for<'p> FnOnce(&mut Tools<'p>) -> T) -> T {
        let workshop = self.0.get_or_insert_with(|| {
            let idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner).pop();
            idle.unwrap_or_else(|| Workshop::new(Arena::new(), |arena| Tools::new(arena)))
        });
        workshop.with_dependent_mut(|_, tools| work(tools))
    }

    /// To be called while nothing runs.
    pub(super) fn tidy(&mut self) {
        if self.0.is_some() && self.with(|tools| tools.bytes > MOST_BYTES) {
            self.0 = None;
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.tidy();
        if let Some(workshop) = self.0.take().filter(|_| !std::thread::panicking()) {
            let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
            if idle.len() < MOST_IDLE {
                idle.push(workshop);
            }
        }
    }
}

impl<'p> Tools<'p> {
    fn new(arena: &'p Arena) -> Self {
        let (program, machine) = (Program::new(arena, Limits::default()), Machine::new(arena));
        Tools { program, machine, entries: FxHashMap::default(), bytes: 0 }
    }

    /// The unit's function. Its faults, and those of what it calls, show when it is run.
    pub(super) fn entry<'a>(
        &mut self,
        unit: &Unit<'a>,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
    ) -> Result<Instance, Vec<Diagnostic>> {
        if let Some(&def) = self.entries.get(&unit.key) {
            return Ok(Instance { def, args: List::EMPTY });
        }
        let (limits, cfg) = (&self.program.limits, &Cfg::default());
        let setting = Setting { arena, limits, cfg, edition: Edition::E2024, files: None };
        let prepared = input::prepare(setting, sources, &unit.trees);
        if !prepared.diagnostics.is_empty() {
            return Err(prepared.diagnostics);
        }
        let lowered = prelude::lower(arena, &prepared.trees, sources);
        if lowered.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(lowered.diagnostics);
        }
        let mut copier =
            Copier { builder: self.program.arena().builder(), sources, last: unit.last };
        let items: Vec<_> = lowered.trees.iter().map(|&tree| copier.copy(tree)).collect();
        let options = CrateOptions {
            extra_prelude: Some("code"),
            debug_assertions: true,
            ..Default::default()
        };
        let root = self.program.add_crate(&items, options);
        self.bytes += unit.key.bytes.len() + BYTES_OF_A_CRATE;
        let builder = self.program.arena().builder();
        let mut path = unit.modules.iter().map(|name| builder.alloc_str(name)).chain([ENTRY]);
        let def = path.try_fold(root, |module, name| self.program.find(module, name));
        let def = def.ok_or_else(|| std::mem::take(&mut self.program.diagnostics))?;
        // The next use must report these too.
        if self.program.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(std::mem::take(&mut self.program.diagnostics));
        }
        self.entries.insert(unit.key.clone(), def);
        Ok(Instance { def, args: List::EMPTY })
    }

    /// Checks the body of each function and constant of the crate that holds `entry`.
    #[cfg(any(feature = "tokens", feature = "rewrite"))]
    pub(super) fn check_all(&mut self, entry: Def) {
        use crate::check::names::DefKind;
        let program = &mut self.program;
        let root = std::iter::successors(Some(entry), |&def| program[def].parent).last();
        let mut waiting = Vec::from_iter(root);
        while let Some(def) = waiting.pop() {
            match program[def].kind {
                DefKind::Module | DefKind::Impl | DefKind::Trait => {
                    waiting.extend(program.members(def))
                }
                DefKind::Function | DefKind::Const if program.has_body(def) => {
                    _ = program.body(def)
                }
                _ => {}
            }
        }
    }
}

impl<'a> Unit<'a> {
    pub(super) fn new(trees: Vec<Node<'a>>, modules: Vec<String>) -> Self {
        let (mut bytes, mut last) = (Vec::new(), 0);
        trees.iter().for_each(|&tree| write_key(tree, &mut bytes, &mut last));
        let key = Key { hash: FxBuildHasher.hash_one(&bytes), bytes: bytes.into() };
        Unit { trees, modules, key, last }
    }
}

fn write_key(node: Node<'_>, out: &mut Vec<u8>, last: &mut u32) {
    *last = node.span().start().max(*last);
    let (span, attrs, parts) = (node.span(), node.attrs(), node.parts());
    let literal = node.as_literal().map(|literal| format!("{literal:?}"));
    let text = node.as_id().map(|name| name.as_str()).or(literal.as_deref()).unwrap_or("");
    let counts = [attrs.len(), parts.len(), text.len()].map(|count| count as u32);
    for number in [span.start(), span.end(), counts[0], counts[1], counts[2]] {
        out.extend_from_slice(&number.to_le_bytes());
    }
    out.extend_from_slice(&[node.style().bits(), u8::from(literal.is_some())]);
    out.extend_from_slice(text.as_bytes());
    if !attrs.is_empty() || !parts.is_empty() {
        deep(|| attrs.iter().chain(parts).for_each(|&part| write_key(part, out, last)));
    }
}

/// Moves trees into the program's arena, without their comments.
struct Copier<'p, 's> {
    builder: Builder<'p>,
    sources: &'s Sources<'s>,
    /// A later span is of a `macro_rules!` expansion, which the next input will not know.
    last: u32,
}

impl<'p> Copier<'p, '_> {
    fn copy(&mut self, node: Node<'_>) -> Node<'p> {
        let copy = match node.kind() {
            Kind::Id(name) => {
                let own = self.builder.name(name.as_str());
                Node::from_name(if own.sym() == name.sym() {
                    own
                } else {
                    self.builder.unreserved(own)
                })
            }
            Kind::Literal(literal) => self.literal(literal, node.spelling()),
            Kind::Call(_) => {
                let parts = self.copy_all(node.parts());
                self.builder.call(parts[0], &parts[1..])
            }
        };
        let attrs = self.copy_all(node.attrs());
        let span = if node.span().start() > self.last {
            self.sources.spelling(node.span())
        } else {
            node.span()
        };
        self.builder.with_attrs(copy.with_span(span).with_style(node.style()), &attrs)
    }

    fn copy_all(&mut self, nodes: &[Node<'_>]) -> Vec<Node<'p>> {
        if nodes.is_empty() {
            return Vec::new();
        }
        deep(|| nodes.iter().map(|&node| self.copy(node)).collect())
    }

    fn literal(&self, literal: Literal<'_>, spelling: Option<Spelling<'_>>) -> Node<'p> {
        let text = |text| self.builder.alloc_str(text);
        let copy = match literal {
            Literal::I32(value) => Literal::I32(value),
            Literal::U32(value) => Literal::U32(value),
            Literal::I64(value) => Literal::I64(value),
            Literal::U64(value) => Literal::U64(value),
            Literal::F32(value) => Literal::F32(value),
            Literal::F64(value) => Literal::F64(value),
            Literal::Char(value) => Literal::Char(value),
            Literal::Bool(value) => Literal::Bool(value),
            Literal::BigInt(digits) => Literal::BigInt(text(digits)),
            Literal::Str(value) => Literal::Str(text(value)),
            Literal::Symbol(value) => Literal::Symbol(text(value)),
            Literal::Tokens(value) => Literal::Tokens(text(value)),
            Literal::Bytes(bytes) => Literal::Bytes(self.builder.alloc_bytes(bytes)),
            Literal::Custom { text: value, marker } => {
                Literal::Custom { text: text(value), marker: self.builder.name(marker.as_str()) }
            }
            Literal::Void => Literal::Void,
            _ => Literal::Null,
        };
        self.builder
            .spelled(copy, spelling.map(|it| Spelling { text: text(it.text), syntax: it.syntax }))
    }
}
