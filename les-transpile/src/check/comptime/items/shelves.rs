//! The items in sight, filed under the names that call for them.

use std::sync::Arc;

use les_core::internal::{Sym, any_node, carry, deep};
use les_core::{Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Prepared;
use super::usable::DERIVES;
use crate::check::comptime::plain::Plain;
use crate::check::comptime::plan::{ITEMS, Planner, names_in};
use crate::expand::engine::{has_forms, is_declaration};
use crate::expand::surface::{Item, ItemKind, last_name};

/// What the library's module `code` declares. No plain item of another file or crate hides these.
const PRELUDE: [&str; 9] =
    ["Code", "Kind", "ident", "fresh", "parse", "read", "expand", "error", "warn"];
/// Other traits of the library whose plain impls are taken, if only so that their use is refused well.
const TRAITS: [&str; 12] = [
    "Drop", "Display", "Iterator", "From", "FromStr", "Deref", "Index", "Add", "Sub", "Mul", "Div",
    "Neg",
];

pub(super) struct Candidate<'a> {
    pub(super) node: Node<'a>,
    pub(super) level: usize,
    pub(super) is_comptime: bool,
    pub(super) is_expanded: bool,
    pub(super) taken: Option<Taken<'a>>,
}

pub(super) enum Taken<'a> {
    Item(Arc<Prepared<'a>>),
    /// With the level of its items.
    Module(usize),
}

#[derive(Default)]
pub(super) struct Shelves<'a> {
    pub(super) candidates: Vec<Candidate<'a>>,
    pub(super) by_span: FxHashMap<Span, usize>,
    pub(super) by_name: FxHashMap<&'a str, Vec<usize>>,
    pub(super) named: FxHashSet<&'a str>,
    /// Candidates that are yet to be taken.
    pub(super) wanted: Vec<usize>,
    pub(super) levels: usize,
    /// The levels that lie inside the template.
    pub(super) of_template: std::ops::Range<usize>,
    /// The template's file.
    pub(super) file: String,
}

impl<'a> Shelves<'a> {
    pub(super) fn add(
        &mut self,
        planner: &Planner<'a, '_, '_>,
        node: Node<'a>,
        level: usize,
        is_comptime: bool,
        is_expanded: bool,
    ) {
        if let Some([block]) = node.args_of(Sym::CoreComptime) {
            let builder = planner.session.cx.builder();
            for &item in block.args().iter().filter(|&&item| is_declaration(item)) {
                let item = builder.with_attrs(item, &[node.attrs(), item.attrs()].concat());
                self.add(planner, item, level, true, false);
            }
            return;
        }
        let candidate = Candidate { node, level, is_comptime, is_expanded, taken: None };
        match self.by_span.get(&node.span()) {
            // An `impl` has lost its `comptime` members by then.
            Some(&known) if is_expanded && !has_comptime_members(self.candidates[known].node) => {
                self.candidates[known] = candidate
            }
            Some(_) => {}
            None => {
                self.by_span.insert(node.span(), self.candidates.len());
                self.candidates.push(candidate);
            }
        }
    }

    /// Files the candidates from `first` on under the names that call for them.
    pub(super) fn index(&mut self, planner: &Planner<'a, '_, '_>, first: usize) {
        let builder = planner.session.cx.builder();
        let name_of = |node: Node<'a>| match node.args_of(Sym::Of) {
            Some(&[_, name, ..]) => Some(name.as_id()?.unescaped()),
            _ => Some(Item::of(node)?.name(builder)?.as_id()?.unescaped()),
        };
        let declared: FxHashSet<_> =
            self.candidates.iter().filter_map(|it| name_of(it.node)).collect();
        let is_own = |it: &Candidate<'a>| match it.level {
            0 => planner.file_of(it.node) == self.file,
            level => !self.of_template.contains(&level),
        };
        // Of the items of one name in several files, those of one file are taken: at best the template's.
        let mut files: FxHashMap<&str, (bool, &str)> = FxHashMap::default();
        for it in self.candidates[first..].iter().filter(|it| it.level == 0) {
            if let Some(name) = name_of(it.node) {
                let offer = (is_own(it), planner.file_of(it.node));
                let best = files.entry(name).or_insert(offer);
                *best = if best.0 { *best } else { offer };
            }
        }
        for (index, it) in self.candidates.iter().enumerate().skip(first) {
            let (item, name) = (Item::of(it.node), name_of(it.node));
            let is_hidden = |name: &str| {
                it.level == 0
                    && files.get(name).is_some_and(|best| best.1 != planner.file_of(it.node))
                    || !it.is_comptime && !is_own(it) && PRELUDE.contains(&name)
            };
            let mut names: Vec<&'a str> =
                name.into_iter().filter(|name| !is_hidden(name)).collect();
            let mut is_wanted = false;
            match item.map(|item| item.kind) {
                Some(ItemKind::Use) => {
                    let root = first_name(it.node.args()[0]);
                    let is_near = is_of_library(root)
                        || declared.contains(root)
                        || matches!(root, "crate" | "self" | "super");
                    let is_repeat = |other: &Candidate<'a>| {
                        other.level == it.level
                            && other.node.head() == Sym::Use
                            && other.node == it.node
                    };
                    let is_unmade = !it.is_comptime && has_forms(it.node);
                    if is_unmade || self.candidates[first..index].iter().any(is_repeat) {
                        continue;
                    }
                    names_in(it.node.args()[0], &mut |name| names.push(name));
                    is_wanted = it.is_comptime
                        || is_of_library(root) && is_own(it)
                        || is_near && names.contains(&"*");
                    names.retain(|name| {
                        !is_of_library(name) && (is_near || !PRELUDE.contains(name))
                    });
                }
                Some(ItemKind::Trait) if !names.is_empty() => {
                    let members = item.and_then(Item::contents).unwrap_or_default();
                    names.extend(members.iter().filter_map(|&member| name_of(member)));
                }
                Some(ItemKind::Impl) => names.extend(subject_of_impl(it, &declared)),
                _ => {}
            }
            if is_wanted || names.iter().any(|name| self.named.contains(name)) {
                self.wanted.push(index);
            }
            names.into_iter().for_each(|name| self.by_name.entry(name).or_default().push(index));
        }
    }

    pub(super) fn name(&mut self, name: &'a str) {
        if self.named.insert(name) {
            self.wanted.extend(self.by_name.get(name).into_iter().flatten());
        }
    }

    /// The items of `level` that have been taken.
    pub(super) fn items(&self, plain: Plain<'a, '_>, level: usize) -> Vec<Node<'a>> {
        let mut items = Vec::new();
        for candidate in self.candidates.iter().filter(|it| it.level == level) {
            match &candidate.taken {
                Some(Taken::Item(prepared)) => items.extend(&prepared.trees),
                Some(Taken::Module(inner)) => {
                    let (node, inner) = (candidate.node, deep_items(self, plain, *inner));
                    let block = plain.builder.with_args(node.args()[1], &inner);
                    items.push(plain.builder.with_args(node, &[node.args()[0], block]));
                }
                None => {}
            }
        }
        items
    }

    /// `code` with items in the place of each `#items`.
    pub(super) fn filled(&self, plain: Plain<'a, '_>, code: Node<'a>, around: usize) -> Node<'a> {
        if code.calls(ITEMS) {
            let level = code.args().first().and_then(|it| it.as_integer()).unwrap_or_default()
                as u32 as usize;
            return carry::splice(plain.builder, &self.items(plain, around + level));
        }
        let (arena, span) = (plain.builder.arena(), plain.span);
        if !any_node(code, &mut |node| node.calls(ITEMS)) {
            return code;
        }
        deep(|| {
            let plain = Plain { builder: &arena.builder(), span };
            let mut parts = Vec::new();
            for part in code.parts().iter().map(|&part| self.filled(plain, part, around)) {
                parts.extend_from_slice(part.args_of(Sym::Splice).unwrap_or(&[part]));
            }
            plain.builder.with_contents(code, plain.builder.call(parts[0], &parts[1..]))
        })
    }
}

fn deep_items<'a>(shelves: &Shelves<'a>, plain: Plain<'a, '_>, level: usize) -> Vec<Node<'a>> {
    let (arena, span) = (plain.builder.arena(), plain.span);
    deep(|| shelves.items(Plain { builder: &arena.builder(), span }, level))
}

fn has_comptime_members(item: Node<'_>) -> bool {
    let members = Item::of(item).and_then(Item::contents).unwrap_or_default();
    members.iter().any(|member| member.head() == Sym::CoreComptime)
}

fn is_of_library(root: &str) -> bool {
    matches!(root, "std" | "core" | "alloc")
}

fn first_name(mut path: Node<'_>) -> &str {
    while let Some(&first) = path.args().first() {
        path = first;
    }
    path.as_id().map_or("", |name| name.unescaped())
}

/// The name that calls for an `impl`: that of its type, or else of another of the input's in its header.
fn subject_of_impl<'a>(it: &Candidate<'a>, declared: &FxHashSet<&str>) -> Option<&'a str> {
    let [header @ .., _] = it.node.args() else { return None };
    if let [of_trait, _, _] = *header {
        let path = of_trait.args_of(Sym::Of).map_or(of_trait, |args| args[0]);
        let name = last_name(path)?.unescaped();
        let is_known = declared.contains(name) || DERIVES.contains(&name) || TRAITS.contains(&name);
        if !it.is_comptime && !is_known {
            return None;
        }
    }
    let mut names = Vec::new();
    header.iter().rev().for_each(|&part| names_in(part, &mut |name| names.push(name)));
    names.into_iter().find(|name| declared.contains(name))
}
