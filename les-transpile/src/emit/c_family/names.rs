//! Gives each thing a name that the target allows and that nothing else in reach has.
//!
//! No name hides another: C# forbids that, and in C a variable would hide its namesake from its own
//! initial value.

use std::borrow::Cow;

use les_core::Arena;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::pool::Pool;

/// Where a name is visible, which decides what it must not be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    File,
    Function,
    /// A field or a label, which has a namespace of its own.
    Member,
}

/// The names that all of a file can see.
pub(crate) struct Globals<'a> {
    arena: &'a Arena,
    is_reserved: fn(&str, Reach) -> bool,
    taken: FxHashSet<&'a str>,
    numbers: Numbers,
}

/// The last number that made each name unique.
type Numbers = FxHashMap<String, usize>;

impl<'a> Globals<'a> {
    pub(crate) fn new(arena: &'a Arena, is_reserved: fn(&str, Reach) -> bool) -> Self {
        Globals { arena, is_reserved, taken: FxHashSet::default(), numbers: Numbers::default() }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Keeps all else from having a name that is not ours to choose.
    pub(crate) fn claim(&mut self, name: &'a str) -> &'a str {
        self.taken.insert(name);
        name
    }

    pub(crate) fn add(&mut self, wanted: &'a str) -> &'a str {
        let mut numbers = std::mem::take(&mut self.numbers);
        let name = self.unique(wanted, Reach::File, &mut numbers, |name| self.has(name));
        self.numbers = numbers;
        self.claim(name)
    }

    /// Names that must differ from each other, from `taken` and from nothing else.
    pub(crate) fn members(
        &self,
        wanted: impl Iterator<Item = &'a str>,
        taken: &'a str,
    ) -> Vec<&'a str> {
        let (mut used, mut numbers) = (FxHashSet::from_iter([taken]), Numbers::default());
        let each = wanted.map(|wanted| {
            let name = self.unique(wanted, Reach::Member, &mut numbers, |name| used.contains(name));
            used.insert(name);
            name
        });
        each.collect()
    }

    fn unique(
        &self,
        wanted: &'a str,
        reach: Reach,
        numbers: &mut Numbers,
        is_taken: impl Fn(&str) -> bool,
    ) -> &'a str {
        let is_fit = |c: char| c.is_ascii_alphanumeric() || c == '_' || is_foreign_letter(c);
        let is_reserved = |name: &str| (self.is_reserved)(name, reach);
        let mut stem = if wanted.chars().all(is_fit) {
            Cow::from(wanted)
        } else {
            wanted.replace(|c| !is_fit(c), "_").into()
        };
        if stem.is_empty() || stem.starts_with(|c: char| c.is_ascii_digit()) {
            stem.to_mut().insert(0, 'v');
        }
        if is_reserved(&stem) {
            let marked = format!("{stem}_");
            stem = if is_reserved(&marked) { format!("v_{marked}") } else { marked }.into();
        } else if stem == wanted && !is_taken(wanted) {
            return wanted;
        }
        let mut name = stem.to_string();
        while is_taken(&name) || is_reserved(&name) {
            let number = numbers.entry(stem.to_string()).or_insert(1);
            *number += 1;
            name = format!("{}_{number}", stem.strip_suffix('_').unwrap_or(&stem));
        }
        Pool::new(self.arena).text(&name)
    }
}

/// The names inside functions.
pub(crate) struct Names<'a> {
    globals: &'a Globals<'a>,
    /// For each name, when it was last declared and whether its block is still open.
    locals: FxHashMap<&'a str, (usize, bool)>,
    /// The open blocks: when each began, and where its names start in `variables`.
    blocks: Vec<(usize, usize)>,
    variables: Vec<&'a str>,
    labels: Vec<&'a str>,
    numbers: Numbers,
    file_numbers: Numbers,
    clock: usize,
}

impl<'a> Names<'a> {
    pub(super) fn new(globals: &'a Globals<'a>) -> Self {
        let (locals, blocks, variables, labels, numbers, file_numbers, clock) = Default::default();
        Names { globals, locals, blocks, variables, labels, numbers, file_numbers, clock }
    }

    pub(crate) fn local(&mut self, wanted: &'a str) -> &'a str {
        let name = self.unique_since(self.blocks.last().map_or(0, |block| block.0), wanted);
        self.variables.push(name);
        name
    }

    /// A name for the whole file, which no variable has had so far and none will have.
    pub(crate) fn global(&mut self, wanted: &'a str) -> &'a str {
        let Names { globals, locals, file_numbers, .. } = self;
        let is_taken = |name: &str| globals.has(name) || locals.contains_key(name);
        let name = globals.unique(wanted, Reach::File, file_numbers, is_taken);
        self.claim(name)
    }

    /// The same, for a name that is not ours to choose.
    pub(crate) fn claim(&mut self, name: &'a str) -> &'a str {
        self.locals.insert(name, (0, true));
        name
    }

    /// A label, which is the only one of its name in the function.
    pub(crate) fn label(&mut self, wanted: &'a str) -> &'a str {
        let name = self.unique_since(self.blocks.first().map_or(0, |block| block.0), wanted);
        self.labels.push(name);
        name
    }

    fn unique_since(&mut self, began: usize, wanted: &'a str) -> &'a str {
        let Names { globals, locals, numbers, clock, .. } = self;
        let is_near = |&(declared, is_open): &(usize, bool)| is_open || declared >= began;
        // A name that has been given once is known to be allowed.
        if let Some(earlier) = locals.get_mut(wanted).filter(|earlier| !is_near(earlier)) {
            *earlier = (*clock, true);
            return wanted;
        }
        let is_taken = |name: &str| globals.has(name) || locals.get(name).is_some_and(is_near);
        let name = globals.unique(wanted, Reach::Function, numbers, is_taken);
        locals.insert(name, (*clock, true));
        name
    }

    pub(crate) fn open(&mut self) {
        self.clock += 1;
        self.blocks.push((self.clock, self.variables.len()));
    }

    pub(crate) fn close(&mut self) {
        let start = self.blocks.pop().map_or(0, |block| block.1);
        if self.blocks.is_empty() {
            self.variables.append(&mut self.labels);
            self.numbers.clear();
        }
        for name in self.variables.drain(start..) {
            self.locals.entry(name).and_modify(|entry| entry.1 = false);
        }
    }
}

/// The letters beyond ASCII that compilers of both languages take in a name.
fn is_foreign_letter(c: char) -> bool {
    c.len_utf16() == 1 && c >= 'À' && c.is_alphabetic() && unicode_ident::is_xid_start(c)
}
