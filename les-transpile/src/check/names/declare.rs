//! Gives each item a [`Def`], and enters its name in the scope around it.

use les_core::internal::{Sym, deep};
use les_core::{Diagnostic, Node, Span};

use super::{Def, DefData, DefKind, Path, Space, Visibility, name_of};
use crate::check::{CrateOptions, Lang, Program, errors};
use crate::lower::forms::{Fields, Item, Variant};

/// Whether a statement declares something for the whole of its block.
pub(crate) fn is_item(statement: Node<'_>) -> bool {
    !matches!(Item::of(statement), None | Some(Item::Var(_) | Item::Let(_)))
}

impl<'a> Program<'a> {
    /// Takes in a crate's core trees, and gives its root module.
    pub(crate) fn add_crate(&mut self, items: &[Node<'a>], options: CrateOptions) -> Def {
        let node = self.arena().builder().form(Sym::Braces, items, Span::NONE);
        let (root, home) = (Def(self.def_count() as u32), self.names.crates.len() as u32);
        self.names.crates.push((root, options));
        self.names.defs.push(DefData::new("crate", DefKind::Module, node, home));
        self.fill(root);
        root
    }

    /// A definition that no scope lists.
    pub(in crate::check) fn add_def(
        &mut self,
        parent: Def,
        kind: DefKind,
        name: &'a str,
        node: Node<'a>,
    ) -> Def {
        let data = DefData::new(name, kind, node, self[parent].home);
        let is_library = self[parent].is_library;
        self.names.defs.push(DefData { parent: Some(parent), is_library, ..data });
        Def(self.def_count() as u32 - 1)
    }

    /// The one definition that stands for a block or an `impl Trait`.
    pub(in crate::check) fn def_for(&mut self, parent: Def, kind: DefKind, node: Node<'a>) -> Def {
        let key = (parent, node.parts().as_ptr().addr());
        if let Some(&def) = self.names.made_for.get(&key) {
            return def;
        }
        let def = self.add_def(parent, kind, "", node);
        self.names.made_for.insert(key, def);
        self.fill(def);
        def
    }

    /// Declares the members of `owner`, the first time.
    pub(in crate::check) fn fill(&mut self, owner: Def) {
        if self[owner].is_filled {
            return;
        }
        self.names.defs[owner.index()].is_filled = true;
        if let Some((file, first)) = self.names.defs[owner.index()].body.take() {
            return self.skim(owner, &file, first);
        }
        let node = self[owner].node;
        let items = match (self[owner].kind, Item::of(node)) {
            (DefKind::Block, _) => node.args(),
            (DefKind::Module, Some(Item::Module(_, Some(body)))) => body.args(),
            (DefKind::Module, _) if self.is_library(owner) => return self.load_module(owner),
            (DefKind::Module, Some(_)) => {
                self.fail(errors::lacking(node, "a module in a file of its own here"));
                return;
            }
            (DefKind::Module, None) => node.args(),
            (DefKind::Enum, Some(Item::Enum(_, variants))) => {
                return self.declare_variants(owner, variants.args());
            }
            (_, Some(Item::Trait { body, .. } | Item::Impl { body, .. })) => body.args(),
            (DefKind::Impl, _) => self.derived_members(owner),
            _ => return,
        };
        deep(|| self.declare_all(owner, items));
    }

    fn declare_all(&mut self, owner: Def, items: &[Node<'a>]) {
        for &node in items {
            if let Some(item) = Item::of(node) {
                self.declare_item(owner, item, node);
            }
        }
    }

    pub(super) fn declare_item(
        &mut self,
        owner: Def,
        item: Item<'a>,
        node: Node<'a>,
    ) -> Option<Def> {
        use Space::{Types, Values};
        let (kind, name, spaces): (_, _, &[Space]) = match item {
            Item::Function(function) => (DefKind::Function, function.name.name, &[Values]),
            Item::Const(binding) => (DefKind::Const, binding.pattern, &[Values]),
            Item::Static(binding) => {
                let name = binding.pattern.args_of(Sym::CoreMut).and_then(|it| it.first());
                (DefKind::Static, name.copied().unwrap_or(binding.pattern), &[Values])
            }
            Item::Struct(it, Fields::Named(_)) | Item::Union(it, _) => {
                (DefKind::Struct, it.name, &[Types])
            }
            Item::Struct(it, _) => (DefKind::Struct, it.name, &[Types, Values]),
            Item::Enum(it, _) => (DefKind::Enum, it.name, &[Types]),
            Item::Trait { name, .. } => (DefKind::Trait, name.name, &[Types]),
            Item::Alias { name, .. } => (DefKind::Alias, name.name, &[Types]),
            Item::Module(name, _) => (DefKind::Module, name, &[Types]),
            Item::Impl { ty, .. } => (DefKind::Impl, ty, &[]),
            _ => {
                self.declare_without_def(owner, item, node);
                return None;
            }
        };
        let def = self.add_member(owner, kind, name, node, spaces);
        if !self.follows_its_trait(owner) {
            self.names.defs[def.index()].visibility = written_visibility(self, owner, node);
        }
        match (kind, item) {
            (DefKind::Impl, _) => self.add_impl(def),
            (DefKind::Struct | DefKind::Enum | DefKind::Trait, _) => {
                self.mark_if_lang(def);
                self.declare_derives(def);
            }
            // Its `impl`s count everywhere.
            (DefKind::Module, Item::Module(_, Some(_))) => self.fill(def),
            (DefKind::Const, Item::Const(binding)) if name.sym() == Sym::Underscore => {
                if let Some(block) = binding.value.filter(|it| it.head() == Sym::Braces) {
                    self.def_for(def, DefKind::Block, block);
                }
            }
            _ => {}
        }
        Some(def)
    }

    fn declare_without_def(&mut self, owner: Def, item: Item<'a>, node: Node<'a>) {
        match item {
            Item::Use(tree) => self.declare_use(owner, tree, node),
            Item::ExternCrate(tree) => self.declare_crate(owner, tree, node),
            Item::Foreign(_, body) => deep(|| self.declare_all(owner, body.args())),
            _ => {}
        }
    }

    /// Whether the members of `owner` can be seen wherever a trait can.
    fn follows_its_trait(&self, owner: Def) -> bool {
        match self[owner].kind {
            DefKind::Trait => true,
            DefKind::Impl => {
                !matches!(Item::of(self[owner].node), Some(Item::Impl { of_trait: None, .. }))
            }
            _ => false,
        }
    }

    fn declare_variants(&mut self, owner: Def, variants: &[Node<'a>]) {
        for &node in variants {
            let Some(variant) = Variant::of(node) else { continue };
            let spaces: &[Space] = match variant.fields {
                Fields::Named(_) => &[Space::Types],
                _ => &[Space::Types, Space::Values],
            };
            self.add_member(owner, DefKind::Variant, variant.name, node, spaces);
        }
    }

    fn add_member(
        &mut self,
        owner: Def,
        kind: DefKind,
        name: Node<'a>,
        node: Node<'a>,
        spaces: &[Space],
    ) -> Def {
        let text = name_of(name);
        let def = self.add_def(owner, kind, text, node);
        self.names.defs[owner.index()].members.push(def);
        if spaces.is_empty() || name.sym() == Sym::Underscore {
            return def;
        }
        let (slot, mut earlier) = (self.names.declared.entry((owner, text)).or_default(), None);
        for &space in spaces {
            earlier = earlier.or(slot.defs[space as usize]);
            slot.defs[space as usize].get_or_insert(def);
        }
        if let Some(earlier) = earlier {
            let twice = Diagnostic::error(name, format!("`{text}` is declared twice"))
                .with_label(self[earlier].name_span(), "first here")
                .with_help("rename one of them");
            self.fail_in(owner, twice);
        }
        def
    }

    fn mark_if_lang(&mut self, def: Def) {
        if self.is_library(def)
            && let Some(item) = Lang::named(self[def].name)
        {
            let top = self.ancestors(def).find(|&it| self[it].parent == Some(Def::LIBRARY));
            if top.is_some_and(|top| item.module().starts_with(self[top].name)) {
                self.names.defs[def.index()].lang = Some(item);
            }
        }
    }
}

/// What the `pub` of an item or a field in `owner` allows.
pub(crate) fn written_visibility(program: &Program<'_>, owner: Def, node: Node<'_>) -> Visibility {
    let module = program.module_of(owner);
    let Some(written) =
        node.attrs().iter().find(|it| it.sym() == Sym::Pub || it.head() == Sym::Pub)
    else {
        return Visibility::Within(module);
    };
    let Some(&limit) = written.args().first() else { return Visibility::Public };
    let around = program[module].parent.map(|parent| program.module_of(parent));
    let word = Path::of(limit).and_then(|path| path.lone_name());
    // A longer path can only name a module around this one, and the root allows all that it does.
    Visibility::Within(match (word, around) {
        (Some("self"), _) => module,
        (Some("super"), Some(around)) => around,
        _ => program.crate_root(module),
    })
}
