//! Finds the `impl`s that may be for a type, and reads as few of the others as it can.

use rustc_hash::FxHashMap;

use crate::check::Program;
use crate::check::names::{Def, DefKind, Space, Unread};
use crate::check::types::{Class, Instance, Int, Kind, Ty, Written};
use crate::lower::forms::Item;
use crate::read::rust::outline::Subject;

#[derive(Clone, Copy)]
pub(crate) struct Header {
    pub(crate) ty: Ty,
    pub(crate) of_trait: Option<Instance>,
}

/// The outermost part of a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head<'a> {
    Named(&'a str),
    Integer,
    Float,
    Reference,
    Slice,
    Array,
    Tuple,
    Other,
    /// That of an `impl` for a parameter.
    Any,
}

#[derive(Default)]
struct Bucket {
    declared: Vec<Def>,
    of_library: Vec<Unread>,
}

#[derive(Default)]
pub(crate) struct Impls<'a> {
    /// By the name of the trait, which is empty for a type's own.
    by_head: FxHashMap<(&'a str, Head<'a>), Bucket>,
    /// The user's, whose names may be imported ones or aliases, and so must be resolved first.
    unsorted: Vec<Def>,
    loaded: Vec<Head<'a>>,
}

impl<'a> Head<'a> {
    /// The library calls each type by its own name.
    fn as_written(subject: Subject<'a>) -> Self {
        match subject {
            Subject::Reference => Head::Reference,
            Subject::Slice => Head::Slice,
            Subject::Array => Head::Array,
            Subject::Tuple => Head::Tuple,
            Subject::Other => Head::Other,
            Subject::Param(bound) => match Class::of_bound(bound) {
                Class::Any => Head::Any,
                Class::Integer => Head::Integer,
                Class::Float => Head::Float,
            },
            Subject::Named("f32" | "f64") => Head::Float,
            Subject::Named(name) if Int::named(name).is_some() => Head::Integer,
            Subject::Named(name) => Head::Named(name),
        }
    }

    /// The module in `primitive` that has the `impl`s of such types.
    fn module(self) -> Option<&'a str> {
        Some(match self {
            Head::Named(name @ ("bool" | "char" | "str")) => name,
            Head::Integer => "int",
            Head::Float => "float",
            Head::Reference => "reference",
            Head::Slice => "slice",
            Head::Array => "array",
            Head::Tuple => "tuple",
            Head::Named(_) | Head::Other | Head::Any => return None,
        })
    }
}

impl<'a> Program<'a> {
    pub(in crate::check) fn add_impl(&mut self, def: Def) {
        match (self[def].lang, self[def].parent) {
            (Some(derived), Some(ty)) => {
                let key = (derived.name(), Head::Named(self[ty].name));
                self.impls.by_head.entry(key).or_default().declared.push(def);
            }
            // It was sorted when its file was skimmed.
            _ if self.is_library(def) && self.parent_if(def, DefKind::Module).is_some() => {}
            _ => self.impls.unsorted.push(def),
        }
    }

    pub(in crate::check) fn add_unread_impl(
        &mut self,
        of_trait: Option<&'a str>,
        subject: Subject<'a>,
        item: Unread,
    ) {
        let key = (of_trait.unwrap_or_default(), Head::as_written(subject));
        self.impls.by_head.entry(key).or_default().of_library.push(item);
    }

    pub(crate) fn header(&mut self, def: Def) -> Header {
        let known = self.memo(def, |it| &mut it.header, Self::written_header);
        known.unwrap_or(Header { ty: Ty::ERROR, of_trait: None })
    }

    fn written_header(&mut self, def: Def) -> Header {
        let ty = self.type_of(def);
        let of_trait = match (Item::of(self[def].node), self[def].lang) {
            (_, Some(derived)) => Some(self.derived_trait(derived, ty)),
            (Some(Item::Impl { of_trait: Some(of_trait), .. }), _) => {
                Written::in_item(self, def).trait_ref(of_trait, ty, None)
            }
            _ => None,
        };
        Header { ty, of_trait }
    }

    fn head(&self, ty: Ty, class: Class) -> Head<'a> {
        match (self.types.kind(ty), class) {
            (_, Class::Integer) => Head::Integer,
            (_, Class::Float) => Head::Float,
            (Kind::Adt(it), _) => Head::Named(self[it.def].name),
            (Kind::Bool, _) => Head::Named("bool"),
            (Kind::Char, _) => Head::Named("char"),
            (Kind::Str, _) => Head::Named("str"),
            (Kind::Ref(..), _) => Head::Reference,
            (Kind::Slice(_), _) => Head::Slice,
            (Kind::Array(..), _) => Head::Array,
            (Kind::Tuple(_), _) => Head::Tuple,
            _ => Head::Other,
        }
    }

    fn sort_impls(&mut self) {
        while let Some(def) = self.impls.unsorted.pop() {
            // One for a type or a trait that we lack is no fault until something needs it.
            let Some(Header { ty, of_trait }) = self.quietly(|this| this.header(def)) else {
                continue;
            };
            let head = match self.types.kind(ty) {
                Kind::Param(..) | Kind::Projection(_) => Head::Any,
                _ => self.head(ty, self.class_of(ty)),
            };
            let name = of_trait.map_or("", |it| self[it.def].name);
            self.impls.by_head.entry((name, head)).or_default().declared.push(def);
        }
    }

    /// Those of a trait, or a type's own, that may be for `ty`. `class` tells what an unknown is.
    pub(in crate::check) fn impls_for(
        &mut self,
        of_trait: Option<Def>,
        ty: Ty,
        class: Class,
    ) -> Vec<Def> {
        self.sort_impls();
        let head = self.head(ty, class);
        if of_trait.is_none_or(|it| self.is_library(it)) {
            self.load_impls(head);
            if let Kind::Ref(_, to) = self.types.kind(ty) {
                self.load_impls(self.head(to, self.class_of(to)));
            }
        }
        let (name, mut found) = (of_trait.map_or("", |it| self[it].name), Vec::new());
        for head in [head, Head::Any] {
            let Some(bucket) = self.impls.by_head.get_mut(&(name, head)) else { continue };
            found.extend_from_slice(&bucket.declared);
            if !bucket.of_library.is_empty() {
                let (unread, known) = (std::mem::take(&mut bucket.of_library), found.len());
                found.extend(unread.into_iter().filter_map(|it| self.read_item(it)));
                self.impls
                    .by_head
                    .entry((name, head))
                    .or_default()
                    .declared
                    .extend(&found[known..]);
            }
        }
        found
    }

    fn load_impls(&mut self, head: Head<'a>) {
        if let Some(module) = head.module().filter(|_| !self.impls.loaded.contains(&head)) {
            self.impls.loaded.push(head);
            let primitive = self.member_in(self.library_root(), "primitive", Space::Types);
            if let Some(module) = primitive.and_then(|it| self.member_in(it, module, Space::Types))
            {
                self.fill(module);
            }
        }
    }

    /// A member of one of the `impl`s that a struct or an enum has for itself.
    pub(in crate::check) fn inherent_member(&mut self, def: Def, name: &'a str) -> Option<Def> {
        if !matches!(self[def].kind, DefKind::Struct | DefKind::Enum) {
            return None;
        }
        let ty = self.type_of(def);
        self.impls_for(None, ty, Class::Any).into_iter().find_map(|it| {
            let own = self.type_of(it);
            let is_own = matches!(self.types.kind(own), Kind::Adt(own) if own.def == def);
            self.member(it, name).filter(|_| is_own)
        })
    }
}
