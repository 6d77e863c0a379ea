//! Paths, as far as they lead through modules and enums. What follows a type is for inference.

use les_core::{Diagnostic, Node, Span};

use super::lookup::is_standard_crate;
use super::{Def, DefKind, Space, name_of};
use crate::check::types::Ty;
use crate::check::{Edition, Program, errors};
use crate::lower::forms::Type;

#[derive(Clone)]
pub(crate) struct Path<'a> {
    pub(crate) root: Root<'a>,
    pub(crate) segments: Vec<Segment<'a>>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Root<'a> {
    Here,
    /// `::`
    Global,
    /// `<T as Trait>::` or `<T>::`
    Qualified(Node<'a>, Option<Node<'a>>),
}

#[derive(Clone, Copy)]
pub(crate) struct Segment<'a> {
    pub(crate) name: &'a str,
    pub(crate) node: Node<'a>,
    pub(crate) args: Option<&'a [Node<'a>]>,
}

/// What the first segments of a path name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Def(Def),
    Primitive(Ty),
    /// `Self`, with the `impl` or the type that it stands in.
    SelfType(Def),
}

impl<'a> Segment<'a> {
    /// `name` or `name::<T>`
    pub(crate) fn of(node: Node<'a>) -> Self {
        match Type::of(node) {
            Type::Generic(name, args) => {
                Segment { name: name_of(name), node: name, args: Some(args) }
            }
            _ => Segment { name: name_of(node), node, args: None },
        }
    }
}

impl<'a> Path<'a> {
    pub(crate) fn of(whole: Node<'a>) -> Option<Self> {
        let (mut segments, mut node, mut args) = (Vec::new(), whole, None);
        let root = loop {
            let (parent, name) = match Type::of(node) {
                Type::Name(_) => (Err(Root::Here), node),
                Type::Member(parent, name) => (parent.ok_or(Root::Global), name),
                Type::Generic(path, list) => {
                    (node, args) = (path, Some(list));
                    continue;
                }
                Type::Qualified(ty, of_trait) => break Root::Qualified(ty, of_trait),
                _ => return None,
            };
            // `::a::b` has the `::` around the rest.
            if parent.is_err() && name.is_call() {
                let rest = Path::of(name)?.segments;
                let last = segments.len();
                segments.extend(rest.into_iter().rev());
                if let Some(last) = segments.get_mut(last) {
                    let last: &mut Segment<'_> = last;
                    last.args = last.args.or(args);
                }
                break Root::Global;
            }
            let segment = Segment::of(name);
            segments.push(Segment { args: segment.args.or(args.take()), ..segment });
            match parent {
                Ok(parent) => node = parent,
                Err(root) => break root,
            }
        };
        segments.reverse();
        (!segments.is_empty()).then_some(Path { root, segments, span: whole.span() })
    }

    /// The name, if that is all there is.
    pub(crate) fn lone_name(&self) -> Option<&'a str> {
        match (self.root, &self.segments[..]) {
            (Root::Here, [Segment { name, args: None, .. }]) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn last(&self) -> Segment<'a> {
        self.segments[self.segments.len() - 1]
    }

    /// Its first segments, as they were written.
    fn text(&self, count: usize) -> String {
        self.segments[..count].iter().map(|it| it.name).collect::<Vec<_>>().join("::")
    }
}

impl<'a> Program<'a> {
    /// Follows a path that is not qualified, and says how many segments that took.
    pub(in crate::check) fn resolve_path(
        &mut self,
        scope: Def,
        path: &Path<'a>,
        last_space: Space,
    ) -> Result<(Start, usize), Diagnostic> {
        let count = path.segments.len();
        let space_of = |index| if index + 1 == count { last_space } else { Space::Types };
        let mut start = self.first_segment(scope, path, space_of(0))?;
        for (index, segment) in path.segments.iter().enumerate().skip(1) {
            let Start::Def(owner) = start else { return Ok((start, index)) };
            start = Start::Def(match self[owner].kind {
                DefKind::Enum => match self.member_in(owner, segment.name, space_of(index)) {
                    Some(variant) => variant,
                    None => return Ok((start, index)),
                },
                DefKind::Module if segment.name == "super" => self.module_around(owner, segment)?,
                DefKind::Module => match self.lookup(owner, segment.name, space_of(index))? {
                    Some(entry) if self.can_see(scope, entry.visibility) => entry.def,
                    Some(entry) if !self.is_library(owner) => {
                        let what = self[entry.def].kind.noun();
                        return Err(errors::private(segment.node.span(), what, segment.name));
                    }
                    // After `use std::u8;`, `u8::from` is still about the type.
                    _ => match Ty::named(path.segments[0].name) {
                        Some(ty) if index == 1 => return Ok((Start::Primitive(ty), 1)),
                        _ => return Err(self.not_in_module(owner, path, index)),
                    },
                },
                _ => return Ok((start, index)),
            });
        }
        Ok((start, count))
    }

    fn first_segment(
        &mut self,
        scope: Def,
        path: &Path<'a>,
        space: Space,
    ) -> Result<Start, Diagnostic> {
        let (first, root) = (path.segments[0], self.crate_root(scope));
        let found = match (first.name, path.root) {
            ("crate", _) => Some(Start::Def(root)),
            ("self", _) if space == Space::Types => Some(Start::Def(self.module_of(scope))),
            ("super", _) => Some(Start::Def(self.module_around(self.module_of(scope), &first)?)),
            (name, Root::Global) if is_standard_crate(name) => Some(Start::Def(Def::LIBRARY)),
            (name, Root::Global) => self.lookup(root, name, space)?.map(|it| Start::Def(it.def)),
            (name, _) => self.lookup_at(scope, name, space)?,
        };
        // What `extern crate core as name` declares at the root is seen everywhere.
        let is_crate = |this: &mut Self| {
            this.edition(scope) > Edition::E2015
                && this.find(root, first.name) == Some(Def::LIBRARY)
        };
        match found {
            Some(start) => Ok(start),
            None if space == Space::Types && is_crate(self) => Ok(Start::Def(Def::LIBRARY)),
            None => Err(self.unknown_name(scope, path, space)),
        }
    }

    fn module_around(&self, module: Def, segment: &Segment<'_>) -> Result<Def, Diagnostic> {
        match self[module].parent {
            Some(parent) => Ok(self.module_of(parent)),
            None => Err(Diagnostic::error(segment.node, "there is no module around this one")
                .with_help("leave out `super::`")),
        }
    }

    fn unknown_name(&mut self, scope: Def, path: &Path<'a>, space: Space) -> Diagnostic {
        let Segment { name, node, .. } = path.segments[0];
        let is_lower = name.starts_with(char::is_lowercase);
        let (what, help) = match space {
            Space::Types if path.segments.len() > 1 && is_lower => {
                ("module", "if it is another crate: les cannot run or translate the code of those")
            }
            Space::Types => ("type", "declare it, or import it with `use`"),
            Space::Values => ("value", "declare it, or import it with `use`"),
        };
        let unknown = Diagnostic::error(node, format!("there is no {what} `{name}` here"));
        if !is_lower && let Some(module) = usual_home(name) {
            return unknown.with_help(format!("import it: `use std::{module}::{name};`"));
        }
        errors::with_similar(unknown.with_help(help), name, &self.names_at(scope))
    }

    fn not_in_module(&mut self, module: Def, path: &Path<'a>, index: usize) -> Diagnostic {
        let Segment { name, node, .. } = path.segments[index];
        let missing = if self.is_library(module) {
            let end = if module == Def::LIBRARY { path.segments.len() } else { index + 1 };
            errors::not_in_library(node, &format!("`{}`", path.text(end)))
        } else {
            Diagnostic::error(node, format!("there is no `{name}` in `{}`", path.text(index)))
        };
        errors::with_similar(missing, name, &self.names_in(module))
    }
}

/// The module of a type that people often forget to import.
fn usual_home(name: &str) -> Option<&'static str> {
    Some(match name {
        "HashMap" | "HashSet" | "BTreeMap" | "BTreeSet" | "VecDeque" | "BinaryHeap" => {
            "collections"
        }
        "Ordering" | "Reverse" => "cmp",
        "Display" | "Debug" | "Formatter" | "Write" => "fmt",
        "Cow" => "borrow",
        "FromStr" => "str",
        _ => return None,
    })
}
