//! The macros and variables in scope. Macros are found by their head, however many there are.

use std::hash::BuildHasher;
use std::sync::Arc;

use les_core::internal::{Mark, Paths, PatternIndex, Style, Sym, Variable, deep};
use les_core::{Capture, Kind, Literal, Name, Node, Sources, Span};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Definition, Mode, Native, Priority, Provider};
use crate::expand::hygiene;
use crate::expand::surface::{Position, callee, last_name};

/// What a node must look like for a pattern to have a chance.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Call(Name<'a>),
    /// A call of a method or a path that ends in this name.
    Member(Name<'a>),
    AnyCall,
    /// An identifier or a literal with this hash.
    Leaf(u32),
    Attributed,
}

#[derive(Clone, Default)]
struct Bucket<'a> {
    /// Indices into [`Scope::entries`].
    entries: Vec<usize>,
    /// Of the patterns of `entries`.
    index: PatternIndex,
    natives: Vec<Native<'a>>,
}

#[derive(Clone)]
struct Entry<'a> {
    definition: Arc<Definition<'a>>,
    key: Key<'a>,
    level: Level,
}

/// A definition that may match, and its standing among others: the greater rank wins.
pub(super) struct Candidate<'a> {
    pub(super) definition: Arc<Definition<'a>>,
    pub(super) rank: (Priority, u32),
}

#[derive(Clone, Copy, Default)]
struct Level {
    depth: u32,
    /// Only what was defined in the current world is seen; `reset_macros` starts a new one.
    world: u32,
}

/// The state to go back to when a scope ends.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    entries: usize,
    hidden: usize,
    comptime_items: usize,
    level: Level,
    serial: usize,
}

type Value<'a> = (Capture<'a>, u32);

const FILTER_SIZE: usize = 4096;

#[derive(Clone)]
pub(super) struct Scope<'a> {
    /// By a name's hash: whether calls of it may have a macro. Most nodes get no further.
    called: Box<[bool; FILTER_SIZE]>,
    /// The same for the name alone.
    named: Box<[bool; FILTER_SIZE]>,
    has_leaves: bool,
    has_literals: bool,
    has_members: bool,
    /// Whether any pattern has been seen that no name tells from other calls.
    has_unusual: bool,
    buckets: FxHashMap<Key<'a>, Bucket<'a>>,
    entries: Vec<Entry<'a>>,
    variables: FxHashMap<Name<'a>, Value<'a>>,
    /// What each assignment has hidden.
    hidden: Vec<(Name<'a>, Option<Value<'a>>)>,
    /// The `#comptime` calls that the walk has passed, each with the number of blocks around it.
    pub(super) comptime_items: Vec<(usize, Node<'a>)>,
    /// The variables that each hygienic template binds, by its span.
    locals: FxHashSet<(Span, Name<'a>)>,
    level: Level,
    /// Tells this scope from every other, of which `opened` have been seen.
    serial: usize,
    opened: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn new() -> Self {
        let (buckets, entries, variables, hidden, locals, level) = Default::default();
        Scope {
            called: Box::new([false; FILTER_SIZE]),
            named: Box::new([false; FILTER_SIZE]),
            has_leaves: false,
            has_literals: false,
            has_members: false,
            has_unusual: false,
            buckets,
            entries,
            variables,
            hidden,
            comptime_items: Vec::new(),
            locals,
            level,
            serial: 0,
            opened: 0,
        }
    }

    /// A copy for another thread. It shares no counter with this one, which would slow both.
    pub(super) fn fork(&self) -> Self {
        let mut fork = self.clone();
        for entry in &mut fork.entries {
            Arc::make_mut(&mut entry.definition);
        }
        fork
    }

    /// How many definitions and variables there are.
    pub(super) fn size(&self) -> usize {
        self.entries.len() + self.hidden.len() + self.comptime_items.len()
    }

    pub(super) fn has_natives_of_the_user(&self) -> bool {
        self.buckets
            .values()
            .flat_map(|bucket| &bucket.natives)
            .any(|it| it.provider == Provider::User)
    }

    #[inline]
    pub(super) fn enter(&mut self) -> Outer {
        let Scope { level, serial, .. } = *self;
        self.level.depth += 1;
        self.opened += 1;
        self.serial = self.opened;
        let (entries, hidden) = (self.entries.len(), self.hidden.len());
        Outer { entries, hidden, comptime_items: self.comptime_items.len(), level, serial }
    }

    /// Hides every definition and variable until this scope ends.
    pub(super) fn forget_outer(&mut self) {
        self.level.world = self.level.depth;
    }

    #[inline]
    pub(super) fn leave(&mut self, outer: Outer) {
        (self.level, self.serial) = (outer.level, outer.serial);
        if self.size() > outer.entries + outer.hidden + outer.comptime_items {
            self.undo(outer);
        }
    }

    fn undo(&mut self, outer: Outer) {
        self.comptime_items.truncate(outer.comptime_items);
        for Entry { key, .. } in self.entries.drain(outer.entries..) {
            let bucket = self.buckets.entry(key).or_default();
            bucket.entries.pop();
            bucket.index.pop();
        }
        for (name, old) in self.hidden.drain(outer.hidden..).rev() {
            match old {
                Some(old) => self.variables.insert(name, old),
                None => self.variables.remove(&name),
            };
        }
    }

    pub(super) fn serial(&self) -> usize {
        self.serial
    }

    pub(super) fn set(&mut self, name: Name<'a>, value: Capture<'a>) {
        let old = self.variables.insert(name, (value, self.level.world));
        self.hidden.push((name, old));
    }

    pub(super) fn get(&self, name: Name<'a>) -> Option<Capture<'a>> {
        let &(value, world) = self.variables.get(&name)?;
        (world == self.level.world).then_some(value)
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = Name<'a>> {
        self.hidden.iter().map(|&(name, _)| name)
    }

    /// Adds a macro in Rust, which is tried before those added earlier.
    pub(super) fn add_native(&mut self, name: Name<'a>, native: Native<'a>) {
        self.called[slot(name.hash_code())] = true;
        self.buckets.entry(Key::Call(name)).or_default().natives.insert(0, native);
    }

    pub(super) fn natives(&self, name: Name<'a>) -> &[Native<'a>] {
        if !self.may_be_called(name) {
            return &[];
        }
        self.buckets.get(&Key::Call(name)).map_or(&[], |bucket| &bucket.natives)
    }

    pub(super) fn define(&mut self, definition: Definition<'a>) {
        if definition.traits.is_hygienic {
            let (template, locals) = (definition.template, &mut self.locals);
            hygiene::bound_names(Position::Statement, template, &mut |name| {
                locals.insert((template.span(), name));
            });
        }
        // Such a path may stand under any number of suffixes.
        let is_open = definition.pattern.is_open_path();
        let key = if is_open { Key::AnyCall } else { key_of(definition.pattern.tree()) };
        match key {
            Key::Call(name) => self.called[slot(name.hash_code())] = true,
            Key::Leaf(hash) => {
                (self.has_leaves, self.named[slot(hash)]) = (true, true);
                self.has_literals |= definition.pattern.tree().as_id().is_none();
            }
            Key::Member(name) => {
                (self.has_members, self.called[slot(name.hash_code())]) = (true, true)
            }
            Key::AnyCall | Key::Attributed => self.has_unusual = true,
        }
        let bucket = self.buckets.entry(key).or_default();
        bucket.entries.push(self.entries.len());
        // The arguments are yet to be expanded, so they cannot tell.
        if definition.traits.mode == Mode::ChildrenBefore {
            bucket.index.push_unsorted();
        } else {
            bucket.index.push(&definition.pattern);
        }
        self.entries.push(Entry { definition: Arc::new(definition), key, level: self.level });
    }

    /// The hygienic expansion whose own variable the identifier `node` is, if it is one.
    pub(super) fn owner_of(&self, sources: &Sources<'_>, node: Node<'a>) -> Option<Mark> {
        let name = node.as_id()?;
        sources
            .marks(node.span())
            .find(|&mark| self.locals.contains(&(sources.call_and_template(mark).1, name)))
    }

    #[inline(always)]
    fn may_be_called(&self, name: Name<'a>) -> bool {
        self.called[slot(name.hash_code())]
    }

    /// Whether any identifier or literal without attributes may have a macro.
    #[inline(always)]
    pub(super) fn has_leaves(&self) -> bool {
        self.has_leaves
    }

    /// A quick test that is false for nearly every node that no macro wants.
    #[inline(always)]
    pub(super) fn may_match(&self, node: Node<'a>) -> bool {
        let by_name = match node.target() {
            Some(target) => match target.as_id() {
                Some(name) => self.may_be_called(name),
                None => {
                    self.has_members && last_name(target).is_some_and(|it| self.may_be_called(it))
                }
            },
            None if !self.has_leaves => false,
            None => node.as_id().map_or(self.has_literals, |id| self.named[slot(id.hash_code())]),
        };
        by_name || self.has_unusual && (node.is_call() || node.is_rich())
    }

    /// False only if expanding the parts and the attributes of `node` would change nothing.
    pub(super) fn may_match_inside(&self, node: Node<'a>) -> bool {
        self.has_leaves || self.is_defined_but_has_bang(node) || self.has_macro_inside(node)
    }

    fn has_macro_inside(&self, node: Node<'a>) -> bool {
        let has_macro = |&part: &Node<'a>| {
            (part.is_call() || part.is_rich())
                && (part.head() == Sym::Splice
                    || self.may_match(part) && !self.is_false_alarm(part)
                    || self.is_defined_but_has_bang(part)
                    || self.has_macro_inside(part))
        };
        deep(|| {
            node.parts().iter().any(has_macro)
                || node.is_rich() && node.attrs().iter().any(has_macro)
        })
    }

    /// `name!(…)` in Rust, where `name(…)` would call a definition.
    #[inline]
    pub(super) fn is_defined_but_has_bang(&self, node: Node<'a>) -> bool {
        node.head() == Sym::Of
            && node.parts()[0].style().has(Style::MACRO)
            && (node.args().first().and_then(|path| path.as_id()))
                .is_some_and(|name| self.buckets.contains_key(&Key::Call(name)))
    }

    /// Whether [`Scope::may_match`] has held only because two names share a slot.
    #[inline(never)]
    fn is_false_alarm(&self, node: Node<'a>) -> bool {
        !self.has_unusual
            && callee(node).is_some_and(|name| !self.buckets.contains_key(&Key::Call(name)))
    }

    /// Adds the definitions that may match `node`, the highest rank last.
    pub(super) fn find(&self, node: Node<'a>, paths: Paths, out: &mut Vec<Candidate<'a>>) {
        let start = out.len();
        let mut add = |key| {
            let Some(bucket) = self.buckets.get(&key) else { return };
            bucket.index.find(node, paths, |at| {
                out.extend(self.visible(bucket.entries[at]).map(|entry| Candidate {
                    definition: Arc::clone(&entry.definition),
                    rank: (entry.definition.traits.priority, entry.level.depth),
                }));
            });
        };
        match node.target() {
            None => add(Key::Leaf(leaf_hash(node))),
            Some(target) => match (target.as_id(), last_name(target)) {
                (Some(name), _) => add(Key::Call(name)),
                (None, Some(member)) => add(Key::Member(member)),
                (None, None) => {}
            },
        }
        if self.has_unusual && node.is_call() {
            add(Key::AnyCall);
        }
        if self.has_unusual && node.is_rich() {
            add(Key::Attributed);
        }
        out[start..].sort_by_key(|candidate| candidate.rank);
    }

    /// Like [`Scope::find`], for another form of the node whose candidates stand from `start` on.
    pub(super) fn find_more(
        &self,
        node: Node<'a>,
        paths: Paths,
        out: &mut Vec<Candidate<'a>>,
        start: usize,
    ) {
        let mut more = Vec::new();
        self.find(node, paths, &mut more);
        more.retain(|new| {
            !out[start..].iter().any(|old| Arc::ptr_eq(&old.definition, &new.definition))
        });
        out.extend(more);
        out[start..].sort_by_key(|candidate| candidate.rank);
    }

    /// Every definition for calls of `name`, unless the name alone is a macro too.
    pub(super) fn overloads(&self, name: Name<'a>) -> impl Iterator<Item = &Definition<'a>> {
        let leaf = self.buckets.get(&Key::Leaf(name.hash_code()));
        let bucket = self.buckets.get(&Key::Call(name));
        let bucket = bucket.filter(|_| leaf.is_none_or(|leaf| leaf.entries.is_empty()));
        let entries = bucket.into_iter().flat_map(|bucket| &bucket.entries);
        entries.filter_map(|&index| self.visible(index)).map(|entry| &*entry.definition)
    }

    pub(super) fn definitions(&self) -> impl DoubleEndedIterator<Item = &Definition<'a>> {
        self.entries.iter().map(|entry| &*entry.definition)
    }

    fn visible(&self, index: usize) -> Option<&Entry<'a>> {
        Some(&self.entries[index]).filter(|entry| entry.level.world == self.level.world)
    }
}

#[inline(always)]
fn slot(hash: u32) -> usize {
    hash as usize % FILTER_SIZE
}

fn key_of<'a>(pattern: Node<'a>) -> Key<'a> {
    match pattern.target().map(|target| (target, target.as_id())) {
        _ if Variable::of(pattern).is_some() => Key::Attributed,
        None => Key::Leaf(leaf_hash(pattern)),
        Some((_, Some(name))) => Key::Call(name),
        Some((target, None)) => last_name(target).map_or(Key::AnyCall, Key::Member),
    }
}

fn leaf_hash(leaf: Node<'_>) -> u32 {
    match leaf.kind() {
        Kind::Id(name) => name.hash_code(),
        Kind::Literal(Literal::Char(c)) => c.into(),
        _ => FxBuildHasher.hash_one((leaf.as_str(), leaf.as_integer())) as u32,
    }
}
