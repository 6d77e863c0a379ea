//! Paths as values, and as the names of structs and variants.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::Checker;
use crate::check::names::{Def, DefKind, Path, Root, Segment, Space, Start, name_of};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Instance, Kind, Omitted, Shape};
use crate::check::{Failed, errors};

impl<'a> Checker<'_, 'a> {
    pub(super) fn path_expr(&mut self, node: Node<'a>) -> ExprId {
        let span = node.span();
        if !node.is_call() {
            return self.named_value(name_of(node), node);
        }
        match self.item_path(node, Space::Values) {
            Ok(item) => self.item_value(item, span),
            Err(Failed) => self.wrong(span),
        }
    }

    pub(super) fn named_value(&mut self, name: &'a str, node: Node<'a>) -> ExprId {
        let span = node.span();
        if let Some(local) = self.variable(name) {
            return self.add(ExprKind::Local(local), self.body[local].ty, span);
        }
        if self.is_foreign(node) {
            return self.foreign(name, None, span);
        }
        let path =
            Path { root: Root::Here, segments: vec![Segment { name, node, args: None }], span };
        match self.item_at(&path, Space::Values) {
            Ok(item) => self.item_value(item, span),
            Err(Failed) => self.wrong(span),
        }
    }

    pub(super) fn item_value(&mut self, item: Instance, span: Span) -> ExprId {
        let program = &mut *self.solver.program;
        let (kind, generic) = match program[item.def].kind {
            DefKind::Const => (ExprKind::Const(item), program.type_of(item.def)),
            DefKind::Static => (ExprKind::Static(item.def), program.type_of(item.def)),
            DefKind::ConstParam => {
                let (kind, ty) = (
                    ExprKind::ConstParam(program.param_type(item.def)),
                    program.const_param_type(item.def),
                );
                return self.add(kind, ty, span);
            }
            _ => match self.shape_of(item.def) {
                Some((variant, Shape::Unit)) => {
                    let ty = self.solver.signature(item).result;
                    return self.add(ExprKind::Construct(variant, Vec::new(), None), ty, span);
                }
                Some((_, Shape::Named)) => {
                    let name = self.solver.program[item.def].name;
                    let braced = Diagnostic::error(span, format!("`{name}` has named fields"));
                    return self
                        .fail(braced.with_help(format!("write `{name} {{ field: value }}`")));
                }
                _ => {
                    let ty = self.types().intern(Kind::FnItem(item));
                    return self.add(ExprKind::FnItem, ty, span);
                }
            },
        };
        let ty = self.solver.instantiate(generic, item.args);
        self.add(kind, ty, span)
    }

    /// The index and the shape of a struct or a variant.
    pub(super) fn shape_of(&mut self, def: Def) -> Option<(usize, Shape)> {
        let program = &mut *self.solver.program;
        let index = program.constructor(def)?;
        let adt = program.adt(program.parent_if(def, DefKind::Enum).unwrap_or(def));
        Some((index, adt.variants.get(index)?.shape))
    }

    pub(super) fn variant_index(&mut self, of_enum: Def, name: &'a str) -> usize {
        let program = &mut *self.solver.program;
        program.member(of_enum, name).and_then(|it| program.constructor(it)).unwrap_or(0)
    }

    /// A value, or among `Types` a struct or a variant. Its bounds are required.
    pub(super) fn item_path(&mut self, node: Node<'a>, space: Space) -> Result<Instance, Failed> {
        match Path::of(node) {
            Some(path) => self.item_at(&path, space),
            None => Err(self.failed(Diagnostic::error(node, "expected a path"))),
        }
    }

    pub(super) fn failed(&mut self, diagnostic: Diagnostic) -> Failed {
        self.report(diagnostic);
        Failed
    }

    fn item_at(&mut self, path: &Path<'a>, space: Space) -> Result<Instance, Failed> {
        self.solver.span = path.span;
        let item = self.look_up_item(path, space)?;
        let item = Instance { args: self.solver.normalise_list(item.args), ..item };
        self.use_item(item, path.last().node.span());
        Ok(item)
    }

    pub(super) fn use_item(&mut self, item: Instance, span: Span) {
        let data = &self.solver.program[item.def];
        let is_changeable = data.kind == DefKind::Static && {
            crate::lower::forms::Binding::of(data.node)
                .is_some_and(|it| it.pattern.head() == Sym::CoreMut)
        };
        if is_changeable {
            self.report(errors::lacking(span, "a `static mut`"));
        } else if data.node.attrs().iter().any(|it| it.as_id().is_some_and(|it| it == "#later")) {
            let later = Diagnostic::error(
                span,
                format!("`{}` cannot run during expansion", data.name),
            )
            .with_label(data.name_span(), "it is a plain function")
            .with_help(
                "declare it as `const fn`, or as `comptime fn` if the output does not need it",
            );
            self.report(later);
        }
        self.solver.span = span;
        self.solver.require_bounds(item);
    }

    fn look_up_item(&mut self, path: &Path<'a>, space: Space) -> Result<Instance, Failed> {
        let (count, last) = (path.segments.len(), path.last());
        let front = Path { segments: path.segments[..count - 1].to_vec(), ..*path };
        let owner = match path.root {
            Root::Qualified(ty, Some(of_trait)) if count == 1 && space == Space::Values => {
                let ty = self.written().ty(ty);
                let of_trait = self.written().trait_ref(of_trait, ty, None).ok_or(Failed)?;
                return self.trait_item(of_trait, last);
            }
            Root::Qualified(_, Some(_)) if count == 1 => return self.struct_of_path(path),
            Root::Qualified(..) => self.written().path_type(&front, Omitted::Inferred),
            _ if path.lone_name() == Some("Self") => return self.struct_of_path(path),
            _ => match self.solver.program.resolve_path(self.scope, path, space) {
                Err(fault) => return Err(self.unknown_path(path, fault)),
                Ok((Start::Def(def), used)) if used == count => {
                    return self.named_item(def, path, space);
                }
                Ok((_, used)) if used == count => return self.struct_of_path(path),
                Ok((Start::Def(def), used))
                    if used + 1 == count && self.solver.program[def].kind == DefKind::Trait =>
                {
                    let own = vec![self.solver.fresh()];
                    let args = self.written().args(def, own, front.last(), Omitted::Inferred);
                    let of_trait = self.types().instance(def, &args);
                    return self.trait_item(of_trait, last);
                }
                Ok(_) => self.written().path_type(&front, Omitted::Inferred),
            },
        };
        let owner = self.solver.normalise(owner);
        if let Kind::Adt(it) = self.known(owner)
            && let Some(def) = self.solver.program.member(it.def, last.name)
        {
            return Ok(Instance { def, ..it });
        }
        if space == Space::Types {
            return self.struct_of_path(path);
        }
        let item = self.associated_item(owner, last)?;
        Ok(self.with_own_args(item, last))
    }

    fn unknown_path(&mut self, path: &Path<'a>, fault: Diagnostic) -> Failed {
        let Some(name) = path.lone_name() else { return self.failed(fault) };
        if let Ok(Some(Start::Def(def))) =
            self.solver.program.lookup_at(self.scope, name, Space::Types)
            && self.solver.program[def].kind == DefKind::Struct
        {
            return self.failed(fault.with_help(format!(
                "it is a struct with named fields: write `{name} {{ field: value }}`"
            )));
        }
        self.failed(errors::with_similar(fault, name, &self.declared))
    }

    /// `item` has the arguments of its `impl` or its trait.
    pub(super) fn with_own_args(&mut self, item: Instance, segment: Segment<'a>) -> Instance {
        let inherited = self.types().slice(item.args).to_vec();
        if segment.args.is_none() {
            return self.solver.fresh_args(item.def, &inherited);
        }
        let args = self.written().args(item.def, inherited, segment, Omitted::Inferred);
        let args = self.types().list(&args);
        Instance { args: self.solver.normalise_list(args), ..item }
    }

    fn named_item(&mut self, def: Def, path: &Path<'a>, space: Space) -> Result<Instance, Failed> {
        let (last, none) = (path.last(), self.types().instance(def, &[]));
        match (self.solver.program[def].kind, &path.segments[..]) {
            (DefKind::ConstParam, _) => Ok(none),
            (DefKind::Variant, [.., before, _]) if before.args.is_some() => {
                Ok(self.with_own_args(none, *before))
            }
            (DefKind::Variant | DefKind::Struct, _) => Ok(self.with_own_args(none, last)),
            _ if space == Space::Values => Ok(self.with_own_args(none, last)),
            _ => self.struct_of_path(path),
        }
    }

    /// The struct that an alias or `Self` stands for.
    fn struct_of_path(&mut self, path: &Path<'a>) -> Result<Instance, Failed> {
        let ty = self.written().path_type(path, Omitted::Inferred);
        let ty = self.solver.normalise(ty);
        match self.known(ty) {
            Kind::Adt(it) if self.solver.program[it.def].kind == DefKind::Struct => Ok(it),
            Kind::Error => Err(Failed),
            _ => {
                let message = format!("expected a struct or a variant, found `{}`", self.show(ty));
                Err(self.failed(Diagnostic::error(path.span, message)))
            }
        }
    }

    /// A function or a constant of a trait, or of one that it extends.
    fn trait_item(&mut self, of_trait: Instance, segment: Segment<'a>) -> Result<Instance, Failed> {
        let program = &mut *self.solver.program;
        let Some(def) = program.member_in(of_trait.def, segment.name, Space::Values) else {
            let what = format!("`{}::{}`", program[of_trait.def].name, segment.name);
            let missing = if program.is_library(of_trait.def) {
                errors::not_in_library(segment.node, &what)
            } else {
                Diagnostic::error(segment.node, format!("there is no {what}"))
            };
            let known = program.names_in(of_trait.def);
            return Err(self.failed(errors::with_similar(missing, segment.name, &known)));
        };
        Ok(self.with_own_args(Instance { def, ..of_trait }, segment))
    }
}
