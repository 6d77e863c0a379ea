//! `use` and `extern crate`. An import is resolved when its name is first looked up, so one that
//! names what we lack is no fault until then.

use les_core::internal::{Sym, deep};
use les_core::{Diagnostic, Node};

use super::lookup::is_standard_crate;
use super::{Def, Path, Root, Segment, Space, Start, Visibility, name_of, written_visibility};
use crate::check::{Edition, Program, errors};

#[derive(Clone)]
pub(super) struct Import<'a> {
    scope: Def,
    path: Path<'a>,
    pub(super) gives: Gives<'a>,
    pub(super) visibility: Visibility,
    /// The import before it of the same name.
    pub(super) earlier: Option<usize>,
    /// Whether it ends in `self`, or names a crate, and so is no value.
    is_of_module: bool,
    is_busy: bool,
    found: [Option<Def>; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gives<'a> {
    Name(&'a str),
    /// `as _`
    Methods,
    /// `*`
    Everything,
}

impl<'a> Program<'a> {
    pub(super) fn declare_use(&mut self, scope: Def, tree: Node<'a>, item: Node<'a>) {
        let root = if self.edition(scope) == Edition::E2015 { Root::Global } else { Root::Here };
        let path = Path { root, segments: Vec::new(), span: tree.span() };
        let import = self.new_import(scope, path, item);
        self.declare_tree(import, tree);
    }

    pub(super) fn declare_crate(&mut self, scope: Def, tree: Node<'a>, item: Node<'a>) {
        let (name, alias) = match tree.args_of(Sym::CoreCast) {
            Some(&[name, alias]) => (name, alias),
            _ => (tree, tree),
        };
        let mut segment = Segment::of(name);
        if segment.name == "self" {
            segment.name = "crate";
        }
        let path = Path { root: Root::Global, segments: vec![segment], span: tree.span() };
        let import = Import { is_of_module: true, ..self.new_import(scope, path, item) };
        self.add_import(import, Some(alias));
    }

    fn new_import(&self, scope: Def, path: Path<'a>, item: Node<'a>) -> Import<'a> {
        Import {
            scope,
            path,
            gives: Gives::Everything,
            visibility: written_visibility(self, scope, item),
            earlier: None,
            is_of_module: false,
            is_busy: false,
            found: [None; 2],
        }
    }

    /// `import` holds the path so far.
    fn declare_tree(&mut self, mut import: Import<'a>, tree: Node<'a>) {
        let (mut rest, mut alias) = (vec![tree], None);
        while let Some(node) = rest.pop() {
            match (node.head(), node.args()) {
                (Sym::ColonColon, &[first, second]) => rest.extend([second, first]),
                (Sym::ColonColon, &[only]) => {
                    import.path.root = Root::Global;
                    rest.push(only);
                }
                (Sym::CoreCast, &[inner, name]) => {
                    alias = Some(name);
                    rest.push(inner);
                }
                (Sym::Braces, trees) => {
                    for &tree in trees.iter().filter(|it| it.sym() != Sym::Missing) {
                        deep(|| self.declare_tree(import.clone(), tree));
                    }
                    return;
                }
                _ if name_of(node).ends_with('*') => return self.add_import(import, None),
                _ if node.sym() == Sym::SelfValue && !import.path.segments.is_empty() => {
                    import.is_of_module = true;
                }
                _ => import.path.segments.push(Segment::of(node)),
            }
        }
        if let Some(last) = import.path.segments.last() {
            let name = alias.unwrap_or(last.node);
            self.add_import(import, Some(name));
        }
    }

    fn add_import(&mut self, mut import: Import<'a>, name: Option<Node<'a>>) {
        let index = self.names.imports.len();
        match name {
            None => {}
            Some(name) if name.sym() == Sym::Underscore => import.gives = Gives::Methods,
            Some(name) => {
                import.gives = Gives::Name(name_of(name));
                let slot = self.names.declared.entry((import.scope, name_of(name))).or_default();
                import.earlier = slot.import.replace(index);
            }
        }
        self.names.defs[import.scope.index()].imports.push(index);
        self.names.imports.push(import);
    }

    /// What an import names in one space. For a `*`, that is the module or the enum.
    pub(super) fn imported(&mut self, index: usize, space: Space) -> Option<Def> {
        let import = &self.names.imports[index];
        if let Some(def) = import.found[space as usize] {
            return Some(def);
        }
        if import.is_busy || import.is_of_module && space == Space::Values {
            return None;
        }
        let found = self.follow(index, space).ok();
        self.names.imports[index].found[space as usize] = found;
        found
    }

    /// Why an import names nothing at all.
    pub(super) fn fault_of_import(&mut self, index: usize) -> Option<Diagnostic> {
        let is_fine = self.names.imports[index].is_busy
            || self.imported(index, Space::Types).or(self.imported(index, Space::Values)).is_some();
        if is_fine { None } else { self.follow(index, Space::Types).err() }
    }

    fn follow(&mut self, index: usize, space: Space) -> Result<Def, Diagnostic> {
        let import = &mut self.names.imports[index];
        import.is_busy = true;
        let (scope, path) = (import.scope, import.path.clone());
        let found = match path.segments[..] {
            [] => Ok((Start::Def(self.crate_root(scope)), 0)),
            [only] if path.root == Root::Global && is_standard_crate(only.name) => {
                Ok((Start::Def(Def::LIBRARY), 1))
            }
            _ => deep(|| self.resolve_path(scope, &path, space)),
        };
        self.names.imports[index].is_busy = false;
        match found? {
            (Start::Def(def), used) if used == path.segments.len() => Ok(def),
            _ => Err(errors::lacking(path.span, "an import of a built-in type or of a member")),
        }
    }
}
