//! The `use` lines that a rule brings along.

use std::ops::Range;

use les_core::internal::{Style, Sym, deep};
use les_core::{Arena, Diagnostic, Node};

use super::code::{BLANKS, Code, line_start};
use super::found::{Found, Site};
use super::standing::{Standing, is_variable};
use super::{errors, page};
use crate::expand::surface::{Item, ItemKind, Position};
use crate::read::rust::tokens::Documents;

/// One name that a `use` brings in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Import {
    /// As in `std::mem::take` or `std::fmt::*`.
    path: String,
    /// What it is called in the module. A glob and `as _` have no name.
    name: Option<String>,
    is_renamed: bool,
}

impl Import {
    /// The imports of a tree such as `a::{b, c as d}`.
    pub(super) fn all_in(tree: Node<'_>) -> Vec<Import> {
        let mut found = Vec::new();
        flatten(tree, "", &mut found);
        found
    }

    fn line(&self) -> String {
        match (&self.name, self.is_renamed) {
            (name, true) => format!("use {} as {};", self.path, name.as_deref().unwrap_or("_")),
            _ => format!("use {};", self.path),
        }
    }

    /// Whether having `self` is as good as having `wanted`.
    fn gives(&self, wanted: &Import) -> bool {
        let [own, other] = [&self.path, &wanted.path].map(|path| path.trim_start_matches("::"));
        own == other && (self.name == wanted.name || wanted.name.is_none())
    }

    /// Whether this is a glob that brings `wanted` in.
    fn includes(&self, wanted: &Import) -> bool {
        let parent = self.path.strip_suffix('*').filter(|_| !wanted.is_renamed);
        parent
            .and_then(|parent| wanted.path.strip_prefix(parent))
            .is_some_and(|rest| !rest.contains("::"))
    }
}

fn flatten(tree: Node<'_>, prefix: &str, found: &mut Vec<Import>) {
    let mut inside = |tree, prefix: &str| deep(|| flatten(tree, prefix, found));
    match (tree.head(), tree.args()) {
        (Sym::Braces, trees) => trees.iter().for_each(|&tree| inside(tree, prefix)),
        (Sym::ColonColon, &[rest]) => inside(rest, &format!("{prefix}::")),
        (Sym::ColonColon, &[parent, rest]) => {
            let parent = Import::all_in(parent).pop().map(|it| it.path).unwrap_or_default();
            inside(rest, &format!("{prefix}{parent}::"));
        }
        (Sym::As | Sym::AsOperator, &[original, name]) => {
            inside(original, prefix);
            if let Some(import) = found.last_mut() {
                (import.name, import.is_renamed) =
                    (name.as_id().filter(|&it| it != "_").map(|it| it.to_string()), true);
            }
        }
        _ => {
            let path = match tree.as_id() {
                Some(word) if word == "self" && !prefix.is_empty() => {
                    prefix.trim_end_matches(':').to_owned()
                }
                Some(word) if word.sym() != Sym::Glob => format!("{prefix}{word}"),
                _ => format!("{prefix}*"),
            };
            let name = path.rsplit(':').next().filter(|&name| name != "*").map(str::to_owned);
            found.push(Import { path, name, is_renamed: false });
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Module<'a> {
    /// `None` for the file.
    pub(super) node: Option<Node<'a>>,
    pub(super) items: &'a [Node<'a>],
    pub(super) parent: Option<usize>,
}

impl<'a> Module<'a> {
    pub(super) fn file(items: &'a [Node<'a>]) -> Self {
        Module { node: None, items, parent: None }
    }

    fn uses(self) -> impl Iterator<Item = Node<'a>> {
        self.items
            .iter()
            .copied()
            .filter(|&item| Item::of(item).is_some_and(|it| it.kind == ItemKind::Use))
    }

    fn imports(self) -> impl Iterator<Item = Import> {
        self.uses().flat_map(|item| Import::all_in(item.args()[0]))
    }

    fn name(self) -> Option<&'a str> {
        Some(self.node?.args().first()?.as_id()?.as_str())
    }
}

/// Tells a module from the others of its file, before and after a rewrite: its path, and how many
/// earlier modules have that path too.
pub(super) type Identity<'a> = (Vec<&'a str>, usize);

pub(super) fn identity<'a>(modules: &[Module<'a>], index: usize) -> Identity<'a> {
    let path = |index| {
        Vec::from_iter(
            std::iter::successors(Some(index), |&at: &usize| modules[at].parent)
                .filter_map(|at| modules[at].name()),
        )
    };
    let own = path(index);
    let namesakes = (0..index)
        .filter(|&other| modules[other].name() == modules[index].name() && path(other) == own)
        .count();
    (own, namesakes)
}

/// A warning, if the name of `import` means something else at `sites`, which lie in one module.
/// Other rules have been `granted` imports there.
pub(super) fn conflict<'a>(
    arena: &'a Arena,
    code: &Code<'a>,
    found: &Found<'_, 'a>,
    sites: &[&Site<'_, 'a>],
    import: &Import,
    granted: &[&Import],
) -> Option<Diagnostic> {
    let (name, module) = (import.name.as_deref()?, sites.first()?.module);
    let warning = |other| {
        errors::name_is_taken(other, name, &import.line(), code.source.span(sites[0].bytes.clone()))
    };
    if granted.iter().any(|other| other.name == import.name && !other.gives(import)) {
        return Some(warning(None));
    }
    let mut search = Search {
        arena,
        code,
        import,
        name,
        sites,
        declared: None,
        used: None,
        is_in_scope: true,
        has_local: false,
    };
    for &item in found.modules[module].items {
        search.visit(item, Standing::root(Position::Statement), Level::Module);
    }
    let is_foreign = !is_visible(&found.modules, module, import);
    search.declared.or(search.used.filter(|_| is_foreign)).map(|other| warning(Some(other)))
}

/// Whether the module sees `import` under its name already.
fn is_visible(modules: &[Module<'_>], module: usize, import: &Import) -> bool {
    modules[module].imports().any(|own| {
        own.gives(import)
            || own.includes(import)
            || own.path == "super::*"
                && modules[module].parent.is_some_and(|parent| is_visible(modules, parent, import))
    })
}

/// Looks for another meaning of a name.
struct Search<'s, 'a> {
    arena: &'a Arena,
    code: &'s Code<'a>,
    import: &'s Import,
    name: &'s str,
    sites: &'s [&'s Site<'s, 'a>],
    declared: Option<Node<'a>>,
    /// Where it is used outside the sites, and so comes from a prelude or a glob.
    used: Option<Node<'a>>,
    /// Whether what is declared here may be seen at a site.
    is_in_scope: bool,
    /// Whether a function without a site declares the name for itself.
    has_local: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Module,
    Inside,
}

impl<'a> Search<'_, 'a> {
    fn visit(&mut self, node: Node<'a>, standing: Standing<'a>, level: Level) {
        let (bytes, item) = (
            self.code.extent(node),
            Item::of(node).filter(|_| standing.position == Position::Statement),
        );
        if (item.is_some() || level == Level::Module)
            && !self.code.text[bytes.clone()].contains(self.name)
        {
            return;
        }
        let is_named = |node: Node<'_>| node.as_id().is_some_and(|it| it == self.name);
        let is_member = standing
            .step
            .is_some_and(|step| self.code.is_rust() && !step.parent.style().has(Style::EXACT));
        let declares = match (item, standing.position.settled(node)) {
            (Some(item), _) if item.kind == ItemKind::Use => Import::all_in(node.args()[0])
                .iter()
                .any(|own| own.name.as_deref() == Some(self.name) && !own.gives(self.import)),
            (Some(item), _) => !is_member && item.name(&self.arena.builder()).is_some_and(is_named),
            (None, Position::Pattern) if is_variable(node) => is_named(node),
            (
                None,
                Position::Statement
                | Position::Expression
                | Position::Body
                | Position::Type
                | Position::Path
                | Position::Pattern,
            ) => {
                let is_replaced = self.sites.iter().any(|site| site.bytes.contains(&bytes.start));
                self.used = self.used.or((is_named(node) && !is_replaced).then_some(node));
                false
            }
            _ => false,
        };
        self.declared = self.declared.or((declares && self.is_in_scope).then_some(node));
        self.has_local |= declares && !self.is_in_scope;
        if item.is_some_and(|it| matches!(it.kind, ItemKind::Module | ItemKind::Use)) {
            return;
        }
        let (was_in_scope, was_used) = (self.is_in_scope, self.used);
        if item.is_some_and(|it| it.kind == ItemKind::Function) {
            self.is_in_scope &= self.sites.iter().any(|site| bytes.contains(&site.bytes.start));
        }
        for (child, standing) in standing.children(node) {
            deep(|| self.visit(child, standing, Level::Inside));
        }
        if was_in_scope && std::mem::take(&mut self.has_local) {
            self.used = was_used;
        }
        self.is_in_scope = was_in_scope;
    }
}

/// The text of `code` with each of `wanted` in its module, unless that has it.
pub(super) fn add(code: &Code<'_>, wanted: &[(Module<'_>, &[&Import])]) -> String {
    let newline = page::newline_of(code.text);
    let mut insertions = Vec::new();
    for (module, imports) in wanted {
        let missing =
            imports.iter().filter(|wanted| !module.imports().any(|own| own.gives(wanted)));
        let lines: Vec<_> = missing.map(|import| import.line()).collect();
        let is_item = |item: &&Node<'_>| {
            !code.text[code.bytes(**item)].starts_with("#!") && !code.bytes(**item).is_empty()
        };
        match (module.uses().last(), module.items.iter().find(is_item)) {
            _ if lines.is_empty() => {}
            (Some(last), _) => {
                let bytes = code.statement(last);
                let before = [newline, code.indentation(bytes.start)].concat();
                insertions.push((
                    end_of_line(code, bytes.end),
                    [&*before, &lines.join(&before)].concat(),
                ));
            }
            (None, Some(&first)) => {
                let start = with_comments_above(code, code.extent(first).start);
                let between = if code.starts_line(start) {
                    [newline, code.indentation(start)].concat()
                } else {
                    " ".to_owned()
                };
                let blank = if code.starts_line(start) { newline } else { "" };
                insertions.push((start, [&lines.join(&between), blank, &between].concat()));
            }
            (None, None) => {}
        }
    }
    insertions.sort();
    let (mut text, mut done) = (String::new(), 0);
    for (at, insertion) in &insertions {
        text.extend([&code.text[done..*at], insertion]);
        done = *at;
    }
    text + &code.text[done..]
}

/// Behind the comments that follow `at` on its line.
fn end_of_line(code: &Code<'_>, at: usize) -> usize {
    let on_line = |comment: &&Range<usize>| !code.text[at..comment.start].contains('\n');
    let last = code.comments[code.comments_in(at..code.next(at))].iter().take_while(on_line).last();
    last.map_or(at, |comment| code.text[..comment.end].trim_end_matches('\r').len())
}

/// The start of the comments that lie right above the item at `start`. Those that open a file are
/// taken for its licence.
fn with_comments_above(code: &Code<'_>, start: usize) -> usize {
    let mut top = start;
    for comment in code.comments[code.comments_in(code.previous(start)..start)].iter().rev() {
        let touches = code.text[comment.end..top].matches('\n').count() <= 1;
        if !touches
            || !code.starts_line(comment.start)
            || code.documents(comment) == Some(Documents::Enclosing)
        {
            return top;
        }
        top = comment.start;
    }
    if code.text[..line_start(code.text, top)].trim_matches(BLANKS).is_empty() {
        start
    } else {
        top
    }
}
