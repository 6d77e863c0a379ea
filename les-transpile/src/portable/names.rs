//! Gives each thing a name that the target allows and that nothing else in reach has.
//!
//! No name hides another: C# forbids that, and in C a variable would hide its namesake from its own
//! initial value.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Program;

/// Where a name is visible, which decides what it must not be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    File,
    Function,
    /// A field or a label, which has a namespace of its own.
    Member,
}

pub(crate) struct Names {
    is_reserved: fn(&str, Reach) -> bool,
    globals: FxHashSet<String>,
    /// What the program's variables are called, which a global that we make up must avoid.
    variables: FxHashSet<String>,
    /// For each local name, when it was last declared and whether its block is still open.
    locals: FxHashMap<String, (usize, bool)>,
    /// The open blocks: when each began, and its names.
    blocks: Vec<(usize, Vec<String>)>,
    /// The last number that made a name unique.
    numbers: FxHashMap<String, usize>,
    clock: usize,
}

impl Names {
    pub(crate) fn new(program: &Program<'_>, is_reserved: fn(&str, Reach) -> bool) -> Self {
        let variables = program
            .locals
            .iter()
            .map(|local| local.name)
            .collect::<FxHashSet<_>>()
            .into_iter()
            .map(str::to_owned)
            .collect();
        let (globals, locals, blocks, numbers) = Default::default();
        Names { is_reserved, globals, variables, locals, blocks, numbers, clock: 0 }
    }

    /// Keeps all else from having a name that is not ours to choose.
    pub(crate) fn claim(&mut self, name: &str) -> String {
        self.globals.insert(name.to_owned());
        name.to_owned()
    }

    pub(crate) fn global(&mut self, wanted: &str) -> String {
        let name = self.unique(wanted, Reach::File, |this, name| this.globals.contains(name));
        self.claim(&name)
    }

    /// A global that is added while functions are being written.
    pub(crate) fn late_global(&mut self, wanted: &str) -> String {
        let is_taken =
            |this: &Self, name: &str| this.globals.contains(name) || this.variables.contains(name);
        let name = self.unique(wanted, Reach::File, is_taken);
        self.claim(&name)
    }

    /// Names that must differ from each other, from `taken` and from nothing else.
    pub(crate) fn members<'n>(
        &mut self,
        wanted: impl Iterator<Item = &'n str>,
        taken: &str,
    ) -> Vec<String> {
        let mut used = FxHashSet::from_iter([taken.to_owned()]);
        let each = wanted.map(|wanted| {
            self.numbers.remove(wanted);
            let name = self.unique(wanted, Reach::Member, |_, name| used.contains(name));
            used.insert(name.clone());
            name
        });
        each.collect()
    }

    pub(crate) fn local(&mut self, wanted: &str) -> String {
        let began = self.blocks.last().map_or(0, |block| block.0);
        let name = self.unique(wanted, Reach::Function, |this, name| {
            let is_near = |&(declared, is_open): &(usize, bool)| is_open || declared >= began;
            this.globals.contains(name) || this.locals.get(name).is_some_and(is_near)
        });
        self.locals.insert(name.clone(), (self.clock, true));
        self.blocks.last_mut().into_iter().for_each(|block| block.1.push(name.clone()));
        name
    }

    /// A label, which is the only one of its name in the function.
    pub(crate) fn label(&mut self, wanted: &str) -> String {
        let inner = self.blocks.split_off(1);
        let name = self.local(wanted);
        self.blocks.extend(inner);
        name
    }

    pub(crate) fn open(&mut self) {
        if self.blocks.is_empty() {
            self.numbers.clear();
        }
        self.clock += 1;
        self.blocks.push((self.clock, Vec::new()));
    }

    pub(crate) fn close(&mut self) {
        for name in self.blocks.pop().map(|block| block.1).unwrap_or_default() {
            self.locals.entry(name).and_modify(|entry| entry.1 = false);
        }
    }

    fn unique(
        &mut self,
        wanted: &str,
        reach: Reach,
        is_taken: impl Fn(&Self, &str) -> bool,
    ) -> String {
        let fit = |c: char| if c.is_ascii_alphanumeric() || is_foreign_letter(c) { c } else { '_' };
        let mut stem = String::with_capacity(wanted.len());
        stem.extend(wanted.chars().map(fit));
        if stem.is_empty() || stem.starts_with(|c: char| c.is_ascii_digit()) {
            stem.insert(0, 'v');
        }
        if (self.is_reserved)(&stem, reach) {
            let marked = format!("{stem}_");
            stem = if (self.is_reserved)(&marked, reach) { format!("v_{marked}") } else { marked };
        }
        if !is_taken(self, &stem) && !(self.is_reserved)(&stem, reach) {
            return stem;
        }
        let mut name = stem.clone();
        while is_taken(self, &name) || (self.is_reserved)(&name, reach) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{}_{number}", stem.strip_suffix('_').unwrap_or(&stem));
        }
        name
    }
}

/// The letters beyond ASCII that compilers of both languages take in a name.
fn is_foreign_letter(c: char) -> bool {
    c.len_utf16() == 1 && c >= 'À' && c.is_alphabetic() && unicode_ident::is_xid_start(c)
}
