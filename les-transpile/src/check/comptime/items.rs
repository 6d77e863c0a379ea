//! The crate around a template's function: the items that it names, those that they name, and so on.
//!
//! They are chosen by name alone, which may take too many but never too few. Each stays in the module or
//! block that it was written in, so the checker gives each name its true meaning.

use std::sync::Arc;

use les_core::internal::{Style, Sym, any_node, carry, deep};
use les_core::{Capture, Captures, Diagnostic, Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Stopped;
use super::plain::{Plain, ended};
use super::plan::{ITEMS, Planner, names_in};
use crate::expand::engine::now::Level;
use crate::expand::engine::{has_forms, is_declaration};
use crate::expand::surface::{Item, ItemKind, callee, last_name};

/// What the library's module `code` declares. No plain item of another file or crate hides these.
const PRELUDE: [&str; 9] =
    ["Code", "Kind", "ident", "fresh", "parse", "read", "expand", "error", "warn"];
const DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];
/// Other traits of the library whose plain impls are taken, if only so that their use is refused well.
const TRAITS: [&str; 12] = [
    "Drop", "Display", "Iterator", "From", "FromStr", "Deref", "Index", "Add", "Sub", "Mul", "Div",
    "Neg",
];

/// An item as plain Rust.
pub(super) struct Prepared<'a> {
    trees: Vec<Node<'a>>,
    names: Vec<&'a str>,
}

struct Candidate<'a> {
    node: Node<'a>,
    level: usize,
    is_comptime: bool,
    is_expanded: bool,
    taken: Option<Taken<'a>>,
}

enum Taken<'a> {
    Item(Arc<Prepared<'a>>),
    /// With the level of its items.
    Module(usize),
}

#[derive(Default)]
struct Shelves<'a> {
    candidates: Vec<Candidate<'a>>,
    by_span: FxHashMap<Span, usize>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    named: FxHashSet<&'a str>,
    /// Candidates that are yet to be taken.
    wanted: Vec<usize>,
    levels: usize,
    /// The levels that lie inside the template.
    of_template: std::ops::Range<usize>,
    /// The template's file.
    file: String,
}

impl<'a> Planner<'a, '_, '_> {
    /// The trees of the crate, and the modules on the way to its function. The first `around` of the
    /// `levels` hold the template, and the template holds the others.
    pub(super) fn crate_of(
        &mut self,
        header: Node<'a>,
        body: Node<'a>,
        levels: Vec<Level<'a>>,
        around: usize,
    ) -> Result<(Vec<Node<'a>>, Vec<String>), Stopped> {
        let file = self.file_of(header).to_owned();
        let mut shelves = Shelves {
            levels: levels.len(),
            of_template: around..levels.len(),
            file,
            ..Shelves::default()
        };
        // A module around the template is rebuilt from its own level.
        let is_open = |item: Node<'a>| {
            let name = Item::of(item).and_then(|item| item.name(self.session.cx.builder()));
            levels
                .iter()
                .any(|level| level.module.is_some_and(|it| name.is_some_and(|name| it.is(name))))
        };
        for (index, level) in levels.iter().enumerate() {
            let items = level.items.iter().filter(|it| it.0.head() != Sym::Mod || !is_open(it.0));
            items.for_each(|&(item, is_expanded)| {
                shelves.add(self, item, index, false, is_expanded)
            });
        }
        shelves.index(self, 0);
        names_in(body, &mut |name| shelves.name(name));
        // An `impl` comes last, when the most is known about which of its members are named.
        while !shelves.wanted.is_empty() {
            let is_impl = |&index: &usize| shelves.candidates[index].node.head() == Sym::Impl;
            let next = shelves.wanted.iter().rposition(|it| !is_impl(it)).unwrap_or(0);
            let index = shelves.wanted.swap_remove(next);
            self.take(&mut shelves, index)?;
        }

        let plain = self.at(header);
        let mut body =
            if levels.len() > around { shelves.filled(plain, body, around) } else { body };
        let last_module = levels[..around].iter().rposition(|it| it.module.is_some()).unwrap_or(0);
        for level in (last_module + 1..around).rev() {
            body = plain.block(&[shelves.items(plain, level), vec![body]].concat());
        }
        let (mut inner, mut modules) = (plain.phrase(Sym::Fn, &[header, body]), Vec::new());
        for level in (1..=last_module).rev() {
            let name = levels[level].module.unwrap_or_else(|| plain.id(&format!("block_{level}")));
            let outer =
                plain.operation(Sym::ColonColon, &[plain.id("super"), Sym::Glob.at(plain.span)]);
            let items =
                [vec![plain.phrase(Sym::Use, &[outer]), inner], shelves.items(plain, level)];
            inner = module(plain, name, &items.concat());
            modules.insert(0, name.as_id().map_or("", |name| name.unescaped()).to_owned());
        }
        Ok(([shelves.items(plain, 0), vec![inner]].concat(), modules))
    }

    fn file_of(&self, node: Node<'a>) -> &str {
        self.session.cx.sources().locate(node.span()).map_or("", |place| place.file_name())
    }

    fn take(&mut self, shelves: &mut Shelves<'a>, index: usize) -> Result<(), Stopped> {
        let Candidate { node, level, is_comptime, is_expanded, ref taken } =
            shelves.candidates[index];
        if taken.is_some() {
            return Ok(());
        }
        // Its macros may be what has failed.
        if is_expanded && self.session.cx.error_count() > 0 {
            return Err(Stopped);
        }
        let item = Item::of(node);
        if let Some(items) = item.filter(|it| it.kind == ItemKind::Module).and_then(Item::contents)
        {
            let (inner, first) = (shelves.levels, shelves.candidates.len());
            shelves.levels += 1;
            shelves.candidates[index].taken = Some(Taken::Module(inner));
            for &item in items.iter().filter(|&&item| is_declaration(item)) {
                shelves.add(self, item, inner, is_comptime, is_expanded);
            }
            shelves.index(self, first);
            return Ok(());
        }
        let node = if is_comptime { node } else { usable(self.at(node), node, false) };
        // The form that is being planned may be one of the members.
        let is_needed = |&member: &Node<'a>| {
            let name = Item::of(member).and_then(|it| it.name(self.session.cx.builder())?.as_id());
            !has_dollar(member) || name.is_some_and(|name| shelves.named.contains(name.unescaped()))
        };
        let members =
            Item::of(node).filter(|it| !is_comptime && it.has_methods()).and_then(Item::contents);
        let is_partial = members.is_some_and(|all| all.iter().any(|&it| has_dollar(it)));
        let node = match members.filter(|_| is_partial) {
            Some(all) => with_members(
                self.at(node),
                node,
                &Vec::from_iter(all.iter().copied().filter(is_needed)),
            ),
            None => node,
        };
        let has_holes = has_dollar(node);
        let prepared = if has_holes && shelves.of_template.contains(&level) && !is_comptime {
            let filled = self.with_captures(node)?;
            self.prepare(filled, false)?
        } else if shelves.of_template.contains(&level) || is_partial && !has_holes {
            self.prepare(node, false)?
        } else {
            let prepared = Planner::new(self.session, None).prepare_once(node, is_expanded)?;
            if is_partial {
                self.session.state.plans.items.remove(&node.span());
            }
            prepared
        };
        prepared.names.iter().for_each(|name| shelves.name(name));
        shelves.candidates[index].taken = Some(Taken::Item(prepared));
        Ok(())
    }

    fn with_captures(&mut self, item: Node<'a>) -> Result<Node<'a>, Stopped> {
        self.is_for_one_call = true;
        let mut captures = Captures::default();
        let given: &[(_, Capture<'a>)] = self.captures.ok_or(Stopped)?;
        given.iter().for_each(|&(name, capture)| captures.insert(name, capture));
        self.session.with_engine(|cx| cx.fill(item, &captures))
    }

    fn prepare_once(
        &mut self,
        item: Node<'a>,
        is_expanded: bool,
    ) -> Result<Arc<Prepared<'a>>, Stopped> {
        match self.session.state.plans.items.get(&item.span()) {
            Some(Some(prepared)) => return Ok(Arc::clone(prepared)),
            Some(None) => {
                let message = "the `$` code in this item needs the item itself";
                let error = Diagnostic::error(item, message);
                return Err(self
                    .session
                    .fail(error.with_help("move what both need into a `comptime fn`")));
            }
            None => self.session.state.plans.items.insert(item.span(), None),
        };
        let prepared = self.prepare(item, is_expanded);
        let items = &mut self.session.state.plans.items;
        match &prepared {
            Ok(prepared) => items.insert(item.span(), Some(Arc::clone(prepared))),
            Err(_) => items.remove(&item.span()),
        };
        prepared
    }

    fn prepare(&mut self, item: Node<'a>, is_expanded: bool) -> Result<Arc<Prepared<'a>>, Stopped> {
        let is_constant =
            Item::of(item).is_some_and(|it| matches!(it.kind, ItemKind::Const | ItemKind::Static));
        if is_constant && !has_dollar(item) && any_node(item, &mut |it| it.head() == Sym::CoreQuote)
        {
            let error = Diagnostic::error(item, "a constant cannot hold `Code`");
            return Err(self.session.fail(error.with_help("make it a `comptime fn`, or a `$let`")));
        }
        let tree = if is_expanded { item } else { self.code(item)? };
        let mut names = Vec::new();
        names_in(tree, &mut |name| names.push(name));
        names.sort_unstable();
        names.dedup();
        let trees = tree.args_of(Sym::Splice).map_or(vec![tree], <[_]>::to_vec);
        Ok(Arc::new(Prepared { trees, names }))
    }
}

impl<'a> Shelves<'a> {
    fn add(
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
    fn index(&mut self, planner: &Planner<'a, '_, '_>, first: usize) {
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

    fn name(&mut self, name: &'a str) {
        if self.named.insert(name) {
            self.wanted.extend(self.by_name.get(name).into_iter().flatten());
        }
    }

    /// The items of `level` that have been taken.
    fn items(&self, plain: Plain<'a, '_>, level: usize) -> Vec<Node<'a>> {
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
    fn filled(&self, plain: Plain<'a, '_>, code: Node<'a>, around: usize) -> Node<'a> {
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

fn module<'a>(plain: Plain<'a, '_>, name: Node<'a>, items: &[Node<'a>]) -> Node<'a> {
    let block = plain.block(items);
    let module =
        plain.phrase(Sym::Mod, &[name, block.with_style(block.style().without(Style::EXACT))]);
    plain.builder.with_attrs(module, &[Sym::Pub.at(plain.span)])
}

/// Whether `node` has a `$` that is not in a `quote`.
fn has_dollar(node: Node<'_>) -> bool {
    let mut parts = node.parts().iter().chain(node.attrs());
    node.head() == Sym::Dollar
        || node.head() != Sym::CoreQuote && deep(|| parts.any(|&it| has_dollar(it)))
}

fn with_members<'a>(plain: Plain<'a, '_>, item: Node<'a>, members: &[Node<'a>]) -> Node<'a> {
    let Some((&block, header)) = item.args().split_last() else { return item };
    plain.builder.with_args(item, &[header, &[plain.builder.with_args(block, members)]].concat())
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

/// What code that runs now may use of a plain item. The checker refuses a function that is `#later`.
fn usable<'a>(plain: Plain<'a, '_>, node: Node<'a>, is_member: bool) -> Node<'a> {
    let builder = plain.builder;
    if let Some([block]) = node.args_of(Sym::CoreComptime) {
        return carry::splice(builder, block.args());
    }
    let Some(item) = Item::of(node) else { return node };
    let is_std =
        |derive: &&Node<'a>| last_name(**derive).is_some_and(|it| DERIVES.contains(&it.as_str()));
    let known =
        |attr: Node<'a>| match callee(attr).or(attr.as_id()).map_or("", |name| name.as_str()) {
            "derive" => Some(
                builder
                    .with_args(attr, &Vec::from_iter(attr.args().iter().filter(is_std).copied())),
            ),
            "cfg" | "repr" | "generic" | "where" | "pub" | "const" | "unsafe" => Some(attr),
            _ => None,
        };
    let mut attrs: Vec<_> = node.real_attrs().filter_map(known).collect();
    let is_const = attrs.iter().any(|attr| attr.sym() == Sym::Const);
    let node = match (item.kind, node.args(), item.contents()) {
        (ItemKind::Function, &[header, _], _) if !is_const => {
            attrs.insert(0, plain.id("#later"));
            let name = item.name(builder).filter(|_| !is_member);
            attrs.retain(|attr| is_member || !matches!(attr.head(), Sym::Generic | Sym::Where));
            ended(builder.with_args(node, &[name.map_or(header, |name| plain.call(name, &[]))]))
        }
        (ItemKind::Impl | ItemKind::Trait, _, Some(members)) => {
            let members: Vec<_> = members.iter().map(|&it| usable(plain, it, true)).collect();
            with_members(plain, node, &members)
        }
        _ => node,
    };
    builder.with_attrs(node, &attrs)
}
