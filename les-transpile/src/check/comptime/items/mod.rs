//! The crate around a template's function: the items that it names, those that they name, and so on.
//!
//! They are chosen by name alone, which may take too many but never too few. Each stays in the module or
//! block that it was written in, so the checker gives each name its true meaning.

mod shelves;
mod usable;

use std::sync::Arc;

use les_core::internal::{Style, Sym, any_node};
use les_core::{Capture, Captures, Diagnostic, Node};

use self::shelves::{Candidate, Shelves, Taken};
use self::usable::{has_dollar, usable, with_members};
use super::Stopped;
use super::plain::Plain;
use super::plan::{Planner, names_in};
use crate::expand::engine::is_declaration;
use crate::expand::engine::now::Level;
use crate::expand::surface::{Item, ItemKind};

/// An item as plain Rust.
pub(super) struct Prepared<'a> {
    trees: Vec<Node<'a>>,
    names: Vec<&'a str>,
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

fn module<'a>(plain: Plain<'a, '_>, name: Node<'a>, items: &[Node<'a>]) -> Node<'a> {
    let block = plain.block(items);
    let module =
        plain.phrase(Sym::Mod, &[name, block.with_style(block.style().without(Style::EXACT))]);
    plain.builder.with_attrs(module, &[Sym::Pub.at(plain.span)])
}
