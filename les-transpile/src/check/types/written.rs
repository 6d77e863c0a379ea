//! From a type as it is written to a [`Ty`]. Associated types are left as projections.

use les_core::internal::{Sym, deep};
use les_core::{Diagnostic, Node, Span};

use super::generics::is_lifetime;
use super::{Class, Instance, Kind, Ty};
use crate::check::Program;
use crate::check::errors::{self, count};
use crate::check::names::{Def, DefKind, Path, Root, Segment, Space, Start};
use crate::check::traits::Table;
use crate::lower::forms::{Binding, Item, Type};

/// Reads the types that are written in one scope.
pub(crate) struct Written<'w, 'a> {
    pub(super) program: &'w mut Program<'a>,
    pub(super) scope: Def,
    /// In a body, where `_` is a type to infer.
    table: Option<&'w mut Table>,
    /// What an `impl Trait` is here: a parameter, a result, or not allowed.
    pub(super) impl_trait: Option<DefKind>,
}

/// What the generic arguments are of a name that has none written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Omitted {
    Defaults,
    Inferred,
}

impl<'w, 'a> Written<'w, 'a> {
    pub(crate) fn in_item(program: &'w mut Program<'a>, scope: Def) -> Self {
        Written { program, scope, table: None, impl_trait: None }
    }

    pub(crate) fn in_body(program: &'w mut Program<'a>, scope: Def, table: &'w mut Table) -> Self {
        Written { program, scope, table: Some(table), impl_trait: None }
    }

    pub(super) fn fail(&mut self, diagnostic: Diagnostic) -> Ty {
        self.program.fail_in(self.scope, diagnostic);
        Ty::ERROR
    }

    pub(super) fn unknown(&mut self, span: Span) -> Ty {
        match &mut self.table {
            Some(table) => table.fresh(&mut self.program.types, Class::Any),
            None => self.fail(
                Diagnostic::error(span, "`_` cannot stand for a type in an item's signature")
                    .with_help("write the type out"),
            ),
        }
    }

    pub(crate) fn ty(&mut self, node: Node<'a>) -> Ty {
        let kind = match Type::of(node) {
            Type::Name(_) if node.sym() == Sym::Underscore => return self.unknown(node.span()),
            Type::Name(_) if node.sym() == Sym::Never => Kind::Never,
            Type::Name(_) | Type::Member(..) | Type::Generic(..) => return self.named(node),
            Type::Reference { access, to, .. } => Kind::Ref(access, deep(|| self.ty(to))),
            Type::Tuple(items) => {
                let items = self.types(items);
                Kind::Tuple(self.program.types.list(&items))
            }
            Type::Slice(item) => Kind::Slice(deep(|| self.ty(item))),
            Type::Array(item, length) => {
                Kind::Array(deep(|| self.ty(item)), self.constant(length, Ty::USIZE))
            }
            Type::Function { head, params, result } if head.sym() == Sym::Fn => {
                let params = self.types(params);
                Kind::FnPointer(self.program.types.list(&params), self.result(result))
            }
            Type::ForAll(_, inner) => return deep(|| self.ty(inner)),
            Type::Dyn(bounds) => return deep(|| self.object(bounds)),
            Type::Bounds(_) | Type::Function { .. } => return deep(|| self.object(node)),
            Type::Impl(_) => return self.impl_trait(node),
            Type::Pointer(..) => return self.fail(errors::lacking(node, "a raw pointer")),
            Type::Macro(call) => {
                return self.fail(errors::lacking(node, &format!("`{}!`", call.name())));
            }
            _ => return self.fail(Diagnostic::error(node, "expected a type")),
        };
        self.program.types.intern(kind)
    }

    /// The parameters of a function's type may have names.
    pub(super) fn types(&mut self, nodes: &[Node<'a>]) -> Vec<Ty> {
        let mut types = Vec::with_capacity(nodes.len());
        for &node in nodes {
            let node = if let Type::Constraint(_, ty) = Type::of(node) { ty } else { node };
            types.push(deep(|| self.ty(node)));
        }
        types
    }

    pub(crate) fn result(&mut self, written: Option<Node<'a>>) -> Ty {
        written.map_or(Ty::UNIT, |node| deep(|| self.ty(node)))
    }

    fn impl_trait(&mut self, node: Node<'a>) -> Ty {
        let mut around = self.program.ancestors(self.scope);
        let function = around.find(|&it| self.program[it].kind == DefKind::Function);
        drop(around);
        let (Some(kind), Some(function)) = (self.impl_trait, function) else {
            let misplaced = "`impl Trait` may only stand in a function's parameters and result";
            return self.fail(Diagnostic::error(node, misplaced).with_help("name the type"));
        };
        let args = self.program.generics(function).identity;
        let def = self.program.def_for(function, kind, node);
        match kind {
            DefKind::Opaque => self.program.types.intern(Kind::Opaque(Instance { def, args })),
            _ => self.program.param_type(def),
        }
    }

    fn named(&mut self, node: Node<'a>) -> Ty {
        // Most types are one word.
        let Some(path) = Path::of(node) else {
            return self.fail(Diagnostic::error(node, "expected a type"));
        };
        if let Root::Here = path.root
            && let [only] = path.segments[..]
            && let Ok(Some(Start::Def(def))) =
                self.program.lookup_at(self.scope, only.name, Space::Types)
            && self.program[def].kind == DefKind::Trait
        {
            return deep(|| self.object(node));
        }
        deep(|| self.path_type(&path, Omitted::Defaults))
    }

    pub(crate) fn path_type(&mut self, path: &Path<'a>, omitted: Omitted) -> Ty {
        let (mut ty, used) = match path.root {
            Root::Qualified(ty, None) => (self.ty(ty), 0),
            Root::Qualified(ty, Some(of_trait)) => {
                let ty = self.ty(ty);
                let Some(of_trait) = self.trait_ref(of_trait, ty, None) else { return Ty::ERROR };
                (self.projection(of_trait, path.segments[0]), 1)
            }
            _ => match self.program.resolve_path(self.scope, path, Space::Types) {
                Ok((start, used)) => (self.start_type(start, path, used, omitted), used),
                Err(fault) => return self.fail(fault),
            },
        };
        for &segment in &path.segments[used..] {
            ty = self.associated(ty, segment);
        }
        ty
    }

    /// The type that the first `used` segments of a path name.
    pub(crate) fn start_type(
        &mut self,
        start: Start,
        path: &Path<'a>,
        used: usize,
        omitted: Omitted,
    ) -> Ty {
        let segment = path.segments[used - 1];
        let def = match start {
            Start::Primitive(ty) => return ty,
            Start::SelfType(item) => return self.program.type_of(item),
            Start::Def(def) => def,
        };
        match self.program[def].kind {
            DefKind::TypeParam => self.program.param_type(def),
            DefKind::Struct | DefKind::Enum | DefKind::Alias => {
                let args = self.args(def, Vec::new(), segment, omitted);
                let (generic, args) = (self.program.type_of(def), self.program.types.list(&args));
                self.program.types.substitute(generic, args)
            }
            DefKind::Trait if used == path.segments.len() => self.object_of_path(path),
            kind => Ty::named(segment.name).unwrap_or_else(|| {
                let found =
                    format!("expected a type, found the {} `{}`", kind.noun(), segment.name);
                self.fail(Diagnostic::error(segment.node, found))
            }),
        }
    }

    /// All the arguments of `def`: `args` has the inherited ones, and `segment` its own.
    pub(crate) fn args(
        &mut self,
        def: Def,
        mut args: Vec<Ty>,
        segment: Segment<'a>,
        omitted: Omitted,
    ) -> Vec<Ty> {
        let generics = self.program.generics(def);
        let mut written = segment.args.unwrap_or_default().to_vec();
        written.retain(|&it| {
            !is_lifetime(it) && !matches!(Type::of(it), Type::Equal(..) | Type::Constraint(..))
        });
        let (own, span) =
            (&generics.params[args.len().min(generics.params.len())..], segment.node.span());
        let named = own.iter().filter(|&&it| !self.program[it].name.is_empty()).count();
        let mut is_wrong = written.len() > named;
        for (index, &param) in own.iter().enumerate() {
            let declared = Binding::of(self.program[param].node).filter(|_| index < named);
            let ty = match (written.get(index), declared.and_then(|it| it.value)) {
                (Some(&node), _) => self.argument(param, node),
                _ if written.is_empty() && omitted == Omitted::Inferred || index >= named => {
                    self.unknown(span)
                }
                (None, Some(_)) => {
                    let (default, known) =
                        (self.program.type_of(param), self.program.types.list(&args));
                    self.program.types.substitute(default, known)
                }
                (None, None) => {
                    is_wrong = true;
                    Ty::ERROR
                }
            };
            args.push(ty);
        }
        if is_wrong {
            let (takes, given) = (count(named, "generic argument"), written.len());
            let message = format!("`{}` takes {takes}, but has {given} here", segment.name);
            self.fail(Diagnostic::error(span, message));
        }
        args
    }

    pub(super) fn argument(&mut self, param: Def, node: Node<'a>) -> Ty {
        if self.program[param].kind == DefKind::TypeParam {
            return deep(|| self.ty(node));
        }
        let ty = self.program.const_param_type(param);
        self.constant(node, ty)
    }

    /// `ty::name`
    pub(crate) fn associated(&mut self, ty: Ty, segment: Segment<'a>) -> Ty {
        if ty == Ty::ERROR {
            return ty;
        }
        let found = match self.program.types.kind(ty) {
            Kind::Param(param, ..) => self.bound_that_has(param, segment.name),
            _ => None,
        };
        match found.or_else(|| self.implemented_trait_of(ty)) {
            Some(of_trait) => self.projection(of_trait, segment),
            None => {
                let (ty, name) = (self.program.show(ty), segment.name);
                self.fail(
                    Diagnostic::error(
                        segment.node,
                        format!("no bound of `{ty}` has a type `{name}`"),
                    )
                    .with_help(format!("name the trait: `<{ty} as Trait>::{name}`")),
                )
            }
        }
    }

    /// The trait of the `impl` around this code, if `ty` is its `Self`.
    fn implemented_trait_of(&mut self, ty: Ty) -> Option<Instance> {
        let program = &mut *self.program;
        let around = program.ancestors(self.scope).find(|&it| program[it].kind == DefKind::Impl)?;
        let has_trait =
            matches!(Item::of(program[around].node), Some(Item::Impl { of_trait: Some(_), .. }));
        if has_trait && program.type_of(around) == ty {
            program.header(around).of_trait
        } else {
            None
        }
    }
}
