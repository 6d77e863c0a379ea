//! A whole program, ready to be written: checked, with each function that it needs specialised and
//! each constant computed.

mod exports;
mod gather;
mod naming;
mod plain;

use les_core::internal::Sym;
use les_core::{Arena, Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::eval::Machine;
use crate::check::flat::{ConstantId, Function, FunctionId, Origin, TableId, Value};
use crate::check::names::{Def, DefKind};
use crate::check::specialise::{Specialiser, Target};
use crate::check::types::{Instance, List, Ty};
use crate::check::{CrateOptions, Lang, Program};
use crate::emit::FileOptions;
use crate::lower::forms::{Expr, Item};
use crate::lower::prelude;

pub(crate) struct Whole<'a> {
    pub(crate) program: Program<'a>,
    machine: Machine<'a>,
    /// What the user wrote, in its order. Each comes with the node that has its comments.
    pub(crate) entries: Vec<(Entry<'a>, Node<'a>)>,
    pub(crate) main: Option<FunctionId>,
    /// What turns the `Result` of `main` into an exit status.
    pub(crate) finish: Option<FunctionId>,
    /// Whether there is a pointer to `main`.
    pub(crate) is_main_a_value: bool,
    /// All that can be reached, in the order in which they were found.
    pub(crate) functions: Vec<FunctionId>,
    pub(crate) constants: Vec<ConstantId>,
    pub(crate) tables: Vec<TableId>,
    /// The methods that are called through each `dyn`. A table needs no others.
    pub(crate) slots: FxHashSet<(Ty, Slot)>,
    /// Whether a `str` is ever made, cut or taken apart, or holds a NUL. If not, each is a literal or
    /// the caller's, and all that is asked of it is its length and whether it equals another.
    pub(crate) works_on_text: bool,
    /// For C: the types that other code may come to own, each with the function that drops it.
    pub(crate) exported_drops: Vec<(Ty, FunctionId)>,
    pub(crate) warnings: Vec<Diagnostic>,
    made: FxHashMap<FunctionId, Function<'a>>,
    values: FxHashMap<ConstantId, Value<'a>>,
    /// By the address of their pieces.
    formats: FxHashMap<usize, Value<'a>>,
    stems: FxHashMap<Ty, &'a str>,
    exports: FxHashSet<Instance>,
    public_paths: FxHashMap<Def, Vec<&'a str>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entry<'a> {
    /// Each instance of a generic function has one, and so has a closure.
    Function(FunctionId),
    Constant(ConstantId),
    /// A struct or an enum that is not generic.
    Type(Ty),
    Raw(&'a str),
    /// The header's name.
    Import(Node<'a>),
    /// Nothing but those of its node.
    Comments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Slot {
    Drop,
    Method(usize),
}

/// An item of the user's, or what else stands among them.
#[derive(Clone, Copy)]
enum Written<'a> {
    Item(Def),
    Other(Entry<'a>, Node<'a>),
}

impl<'a> Whole<'a> {
    /// From expanded trees.
    pub(crate) fn of(
        arena: &'a Arena,
        trees: &[Node<'a>],
        options: &FileOptions<'_>,
        target: Target,
    ) -> Result<Self, Vec<Diagnostic>> {
        let attempt = |implied_derives, is_terse| {
            let mut specialiser = Specialiser::new(arena, target);
            specialiser.is_terse = is_terse;
            Self::made_by(specialiser, implied_derives, arena, trees, options)
        };
        let mut whole = match attempt(&[], false) {
            Ok(whole) => whole,
            Err(errors) => {
                return plain::with_implied_derives(errors, &|derives| attempt(derives, false));
            }
        };
        // The message of an assertion is not worth another type for the text that callers get.
        if whole.works_on_text && whole.exports_text() {
            let terse = attempt(&[], true)?;
            if !terse.works_on_text {
                return Ok(terse);
            }
        }
        Ok(whole)
    }

    fn made_by(
        specialiser: Specialiser<'a>,
        implied_derives: &'static [Lang],
        arena: &'a Arena,
        trees: &[Node<'a>],
        options: &FileOptions<'_>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let FileOptions { sources, limits, of_crate, .. } = *options;
        let lowered = prelude::lower(arena, trees, sources);
        if lowered.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(lowered.diagnostics);
        }
        let mut program = Program::new(arena, limits.clone());
        let debug_assertions = of_crate.cfg.iter().any(|it| it == "debug_assertions");
        let root = program.add_crate(
            &lowered.trees,
            CrateOptions {
                edition: of_crate.edition,
                debug_assertions,
                is_translated: true,
                implied_derives,
                extra_prelude: None,
            },
        );
        let (entries, main, finish, functions, constants, tables) = Default::default();
        let (slots, works_on_text, made, values, formats, stems) = Default::default();
        let mut whole = Whole {
            program,
            machine: Machine::with(specialiser),
            entries,
            main,
            finish,
            functions,
            constants,
            tables,
            slots,
            works_on_text,
            is_main_a_value: false,
            exports: FxHashSet::default(),
            public_paths: FxHashMap::default(),
            exported_drops: Vec::new(),
            warnings: lowered.diagnostics,
            made,
            values,
            formats,
            stems,
        };
        whole.take_in(root, of_crate.runs_tests);
        whole.program.diagnostics.sort_by_key(|it| it.span().start());
        whole.warnings.append(&mut whole.program.diagnostics);
        if whole.warnings.iter().any(Diagnostic::is_error) {
            Err(whole.warnings)
        } else {
            Ok(whole)
        }
    }

    pub(crate) fn specialiser(&mut self) -> &mut Specialiser<'a> {
        self.machine.specialiser()
    }

    pub(crate) fn needs_drop(&mut self, ty: Ty) -> bool {
        self.machine.specialiser().needs_drop(&mut self.program, ty)
    }

    pub(crate) fn function(&self, id: FunctionId) -> Function<'a> {
        self.made[&id]
    }

    /// It is made of literals, `Construct`, `Array`, `Repeat`, `Function`, `Object`, `Unsize`, and
    /// the `Borrow`s of other constants.
    pub(crate) fn value(&self, id: ConstantId) -> Value<'a> {
        self.values[&id]
    }

    /// The item that a function is an instance of.
    pub(crate) fn item(&mut self, id: FunctionId) -> Option<Instance> {
        if let Origin::Item(item) = self.specialiser().origin(id) { Some(item) } else { None }
    }

    fn is_generic(&mut self, def: Def) -> bool {
        !self.program.generics(def).params.is_empty()
    }

    fn take_in(&mut self, root: Def, runs_tests: bool) {
        let written = self.written(root);
        let main = self
            .program
            .member(root, "main")
            .filter(|&it| self.program[it].kind == DefKind::Function);
        let items: Vec<Def> = written
            .iter()
            .filter_map(|it| if let Written::Item(def) = it { Some(*def) } else { None })
            .collect();
        let plain = |def| Instance { def, args: List::EMPTY };
        // What no test reaches may name what we lack.
        let mut roots = Vec::from_iter(main.filter(|_| runs_tests).map(plain));
        if !runs_tests {
            for &def in &items {
                if matches!(self.program[def].kind, DefKind::Struct | DefKind::Enum) {
                    self.program.check_size(def);
                } else if !self.is_generic(def) {
                    let owner = self.program.parent_if(def, DefKind::Impl);
                    if owner.is_none_or(|it| self.program.header(it).of_trait.is_none()) {
                        roots.push(plain(def));
                    }
                    if self.program.has_body(def) {
                        let _ = self.program.body(def);
                    }
                }
            }
            roots.extend(self.find_exports(root, &items, main.is_none()));
        }
        if !self.program.diagnostics.iter().any(Diagnostic::is_error) {
            self.gather(&roots, main);
        }
        if self.program.diagnostics.iter().any(Diagnostic::is_error) {
            self.program.list_all_that_is_lacking(root);
            return;
        }
        self.arrange(&written);
        if runs_tests {
            // A back end writes the types that it meets.
            self.entries.retain(|it| !matches!(it.0, Entry::Type(_)));
        }
    }

    /// What a module holds, with the members of each `impl`, trait and module in their place.
    fn written(&mut self, root: Def) -> Vec<Written<'a>> {
        let key = |node: Node<'a>| node.parts().as_ptr().addr();
        let (mut all, mut defs) = (Vec::new(), FxHashMap::default());
        let mut waiting = vec![(self.program[root].node, Some(root))];
        while let Some((node, def)) = waiting.pop() {
            let body = match Item::of(node) {
                _ if def == Some(root) => node,
                Some(
                    Item::Module(_, Some(body))
                    | Item::Trait { body, .. }
                    | Item::Impl { body, .. }
                    | Item::Foreign(_, body),
                ) => {
                    all.push(Written::Other(Entry::Comments, node));
                    body
                }
                item => {
                    all.push(
                        match (
                            def.filter(|&it| self.program[it].kind != DefKind::Alias),
                            item,
                            Expr::of(node),
                        ) {
                            (Some(def), ..) => Written::Item(def),
                            (_, Some(Item::Import(header)), _) => {
                                Written::Other(Entry::Import(header), node)
                            }
                            (_, None, Expr::Raw(text)) => Written::Other(Entry::Raw(text), node),
                            (_, None, Expr::Macro(call)) if !call.is_standard() => {
                                let what =
                                    format!("`{}!`, which this crate does not define", call.name());
                                self.program.fail(crate::check::errors::lacking(call.path, &what));
                                continue;
                            }
                            (_, None | Some(Item::Var(_) | Item::Let(_)), _)
                                if node.sym() != Sym::Missing =>
                            {
                                let stray = Diagnostic::error(
                                    node,
                                    "a statement cannot stand outside a function",
                                );
                                self.program.fail(stray.with_help(
                                    "put it into `fn main() {…}`, or make it a `const`",
                                ));
                                continue;
                            }
                            _ => Written::Other(Entry::Comments, node),
                        },
                    );
                    continue;
                }
            };
            for member in def.map(|it| self.program.members(it)).unwrap_or_default() {
                defs.insert(key(self.program[member].node), member);
            }
            waiting.extend(
                body.args()
                    .iter()
                    .rev()
                    .map(|&it| (it, defs.get(&key(it)).copied().filter(|_| it.is_call()))),
            );
        }
        all
    }

    /// Puts each instance where its item is written, and what a function holds before it.
    fn arrange(&mut self, written: &[Written<'a>]) {
        let items: FxHashSet<Def> = written
            .iter()
            .filter_map(|it| if let Written::Item(def) = it { Some(*def) } else { None })
            .collect();
        let mut found: Vec<(Def, Entry<'a>)> = Vec::new();
        for id in self.constants.clone() {
            if let crate::check::flat::Source::Item(item, _) = self.specialiser()[id].source {
                found.push((item.def, Entry::Constant(id)));
            }
        }
        for id in self.functions.clone() {
            match self.specialiser().origin(id) {
                Origin::Item(item) => found.push((item.def, Entry::Function(id))),
                Origin::Closure(ty) => {
                    if let crate::check::types::Kind::Closure(it, _) = self.program.types.kind(ty) {
                        found.push((it.def, Entry::Function(id)));
                    }
                }
                _ => {}
            }
        }
        let mut within: FxHashMap<Def, Vec<(Def, Entry<'a>)>> = FxHashMap::default();
        for (def, entry) in found.into_iter().filter(|it| !self.program.is_library(it.0)) {
            if let Some(outer) = self.program.ancestors(def).find(|it| items.contains(it)) {
                within.entry(outer).or_default().push((def, entry));
            }
        }
        for &it in written {
            let outer = match it {
                Written::Other(entry, node) => {
                    self.entries.push((entry, node));
                    continue;
                }
                Written::Item(def) => def,
            };
            if matches!(self.program[outer].kind, DefKind::Struct | DefKind::Enum)
                && !self.is_generic(outer)
            {
                let ty = self.program.types.intern(crate::check::types::Kind::Adt(Instance {
                    def: outer,
                    args: List::EMPTY,
                }));
                self.entries.push((Entry::Type(ty), self.program[outer].node));
            }
            let mut inner = within.remove(&outer).unwrap_or_default();
            inner.sort_by_key(|&(def, _)| (def == outer, self.program[def].node.span().end()));
            let mut last = None;
            for (def, entry) in inner {
                let node = self.program[def].node;
                let has_comments =
                    last.replace(def) != Some(def) && self.program[def].kind != DefKind::Closure;
                self.entries
                    .push((entry, if has_comments { node } else { Sym::Missing.at(node.span()) }));
            }
        }
    }
}
