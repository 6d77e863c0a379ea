//! What a program declares, and what its names refer to.

mod declare;
mod derives;
#[cfg(feature = "portable")]
mod exports;
mod imports;
mod loading;
mod lookup;
mod paths;

use std::ops::Index;
use std::sync::Arc;

use les_core::internal::Sym;
use les_core::{Node, Sources, Span};
use rustc_hash::FxHashMap;

use super::{CrateOptions, Edition, Lang, Program};
use crate::lower::forms::{Item, Variant, last_name, plain_name};
pub(super) use declare::{is_item, written_visibility};
use imports::Import;
pub(super) use loading::Unread;
pub(super) use lookup::Space;
pub(super) use paths::{Path, Root, Segment, Start};

/// Anything that is declared, but for variables and fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Def(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DefKind {
    Module,
    /// One that declares items.
    Block,
    Struct,
    Enum,
    Variant,
    Trait,
    Impl,
    Function,
    Closure,
    Const,
    Static,
    /// Also an associated type.
    Alias,
    TypeParam,
    ConstParam,
    /// `impl Trait` as a result.
    Opaque,
}

pub(crate) struct DefData<'a> {
    /// Without `r#`. It is empty for what has none.
    pub(crate) name: &'a str,
    pub(crate) kind: DefKind,
    /// That of a derived `impl` is its type.
    pub(crate) parent: Option<Def>,
    pub(crate) node: Node<'a>,
    /// The item that it is; or, for a derived `impl`, its trait.
    pub(crate) lang: Option<Lang>,
    pub(super) visibility: Visibility,
    home: u32,
    is_library: bool,
    is_filled: bool,
    members: Vec<Def>,
    imports: Vec<usize>,
    /// In the library: its members by their names, of which some are not declared yet.
    unread: Vec<(&'a str, Unread)>,
    /// There too: the file of a trait or an `impl`, and the token at which its members start.
    body: Option<(Arc<loading::File<'a>>, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visibility {
    Public,
    /// A module.
    Within(Def),
}

pub(super) struct Names<'a> {
    defs: Vec<DefData<'a>>,
    /// The root of each, and the library first.
    crates: Vec<(Def, CrateOptions)>,
    declared: FxHashMap<(Def, &'a str), Slot>,
    imports: Vec<Import<'a>>,
    skimmed: Vec<loading::Skimmed<'a>>,
    /// What has been made for a block or an `impl Trait`, by its parent and its address.
    made_for: FxHashMap<(Def, usize), Def>,
    /// The traits that a module or a block declares or imports.
    traits: FxHashMap<Def, Arc<[Def]>>,
    /// The texts of the library and of derived code.
    sources: Sources<'a>,
    pub(super) lang: [Option<Def>; Lang::COUNT],
}

/// What one name means in one scope.
#[derive(Clone, Copy, Default)]
struct Slot {
    defs: [Option<Def>; 2],
    /// The latest import of this name, which leads to the earlier ones.
    import: Option<usize>,
    /// Whether the library has no more to declare under it.
    is_read: bool,
}

impl Def {
    const LIBRARY: Def = Def(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl DefKind {
    pub(super) fn noun(self) -> &'static str {
        match self {
            DefKind::Module | DefKind::Block => "module",
            DefKind::Struct => "struct",
            DefKind::Enum => "enum",
            DefKind::Variant => "variant",
            DefKind::Trait => "trait",
            DefKind::Impl => "impl",
            DefKind::Function | DefKind::Closure => "function",
            DefKind::Const | DefKind::ConstParam => "constant",
            DefKind::Static => "static",
            DefKind::Alias | DefKind::TypeParam | DefKind::Opaque => "type",
        }
    }
}

impl<'a> DefData<'a> {
    fn new(name: &'a str, kind: DefKind, node: Node<'a>, home: u32) -> Self {
        let (members, imports, unread, body) = Default::default();
        DefData {
            name,
            kind,
            parent: None,
            node,
            lang: None,
            visibility: Visibility::Public,
            home,
            is_library: home == 0,
            is_filled: false,
            members,
            imports,
            unread,
            body,
        }
    }

    /// Where a message about it points.
    pub(crate) fn name_span(&self) -> Span {
        let name = match Item::of(self.node) {
            Some(Item::Function(function)) => function.name.name,
            Some(Item::Struct(it, _) | Item::Enum(it, _) | Item::Union(it, _)) => it.name,
            Some(Item::Trait { name, .. } | Item::Alias { name, .. }) => name.name,
            Some(Item::Const(it) | Item::Static(it)) => it.pattern,
            Some(Item::Impl { ty, .. }) => ty,
            _ => Variant::of(self.node).map_or(self.node, |variant| variant.name),
        };
        name.span()
    }
}

impl<'a> Names<'a> {
    pub(super) fn new() -> Self {
        let root = DefData::new("std", DefKind::Module, Sym::Missing.at(Span::NONE), 0);
        let (declared, imports, skimmed, made_for, traits) = Default::default();
        Names {
            defs: vec![root],
            crates: vec![(Def::LIBRARY, CrateOptions::default())],
            declared,
            imports,
            skimmed,
            made_for,
            traits,
            sources: Sources::new(),
            lang: [None; Lang::COUNT],
        }
    }
}

impl<'a> Index<Def> for Program<'a> {
    type Output = DefData<'a>;

    fn index(&self, def: Def) -> &DefData<'a> {
        &self.names.defs[def.index()]
    }
}

impl<'a> Program<'a> {
    /// All that are declared so far.
    pub(crate) fn defs(&self) -> impl Iterator<Item = Def> + use<> {
        (0..self.def_count() as u32).map(Def)
    }

    pub(crate) fn def_count(&self) -> usize {
        self.names.defs.len()
    }

    /// Whether we wrote it, in the library or for a derive. Then its spans are none of the user's.
    pub(crate) fn is_library(&self, def: Def) -> bool {
        self[def].is_library
    }

    pub(crate) fn is_public(&self, def: Def) -> bool {
        self[def].visibility == Visibility::Public
    }

    pub(super) fn options(&self, def: Def) -> CrateOptions {
        self.names.crates[self[def].home as usize].1
    }

    pub(crate) fn edition(&self, def: Def) -> Edition {
        self.options(def).edition
    }

    pub(crate) fn crate_root(&self, def: Def) -> Def {
        self.names.crates[self[def].home as usize].0
    }

    /// `def`, and each definition around it.
    pub(crate) fn ancestors(&self, def: Def) -> impl Iterator<Item = Def> {
        std::iter::successors(Some(def), |&def| self[def].parent)
    }

    /// The parent, if it is of this kind.
    pub(crate) fn parent_if(&self, def: Def, kind: DefKind) -> Option<Def> {
        self[def].parent.filter(|&parent| self[parent].kind == kind)
    }

    /// The module that `def` is, or stands in.
    pub(crate) fn module_of(&self, mut def: Def) -> Def {
        while let (true, Some(parent)) = (self[def].kind != DefKind::Module, self[def].parent) {
            def = parent;
        }
        def
    }

    /// From the root of its crate, as `vec::Vec::push`.
    pub(crate) fn path(&self, def: Def) -> String {
        let named = self.ancestors(def).filter(|&it| self[it].parent.is_some());
        let mut names: Vec<_> = named.map(|it| self[it].name).filter(|it| !it.is_empty()).collect();
        names.reverse();
        names.join("::")
    }

    /// The members of a module, a block, an enum, a trait or an `impl`, in their order.
    pub(crate) fn members(&mut self, owner: Def) -> Vec<Def> {
        self.fill(owner);
        let mut members = self[owner].members.clone();
        if !self[owner].unread.is_empty() {
            self.read_members(owner, None);
            members.clone_from(&self[owner].members);
            members.sort_by_key(|&it| self[it].node.span().start());
        }
        members
    }

    pub(super) fn first_member(&self, owner: Def) -> Option<Def> {
        self[owner].members.first().copied()
    }

    /// A function or a constant, or else a type, that `owner` declares.
    pub(crate) fn member(&mut self, owner: Def, name: &'a str) -> Option<Def> {
        let [ty, value] = self.slot(owner, name).defs;
        value.or(ty)
    }

    pub(super) fn member_in(&mut self, owner: Def, name: &'a str, space: Space) -> Option<Def> {
        self.slot(owner, name).defs[space as usize]
    }

    fn slot(&mut self, owner: Def, name: &'a str) -> Slot {
        self.fill(owner);
        if let Some(&slot) = self.names.declared.get(&(owner, name)).filter(|it| it.is_read) {
            return slot;
        }
        self.read_members(owner, Some(name));
        let slot = self.names.declared.entry((owner, name)).or_default();
        slot.is_read = true;
        *slot
    }
}

/// The last name of a path, without `r#`.
pub(super) fn name_of(node: Node<'_>) -> &str {
    // The reader marks `gen` and `try` so, where they are names.
    last_name(node).map_or("", plain_name).trim_end_matches('\'')
}
