//! Types as a message writes them.

use les_core::internal::deep;

use super::{Instance, Kind, List, Ty};
use crate::check::names::Def;
use crate::check::{Lang, Program};
use crate::lower::forms::Access;

/// What lies deeper is left out.
const DEPTH: u32 = 6;

/// With the word for each type that is not known yet.
#[derive(Clone, Copy)]
struct Showing<'s, 'a> {
    program: &'s Program<'a>,
    unknown: &'s (dyn Fn(u32) -> &'static str + Sync),
    depth: u32,
}

impl Program<'_> {
    pub(crate) fn show(&self, ty: Ty) -> String {
        self.show_with(ty, &|_| "_")
    }

    pub(in crate::check) fn show_with(
        &self,
        ty: Ty,
        unknown: &(dyn Fn(u32) -> &'static str + Sync),
    ) -> String {
        Showing { program: self, unknown, depth: 0 }.ty(ty)
    }

    /// A trait with its arguments, but for `Self`.
    pub(in crate::check) fn show_trait(
        &self,
        of_trait: Instance,
        unknown: &(dyn Fn(u32) -> &'static str + Sync),
    ) -> String {
        let args = self.types.slice(of_trait.args);
        let rest = if args.len() == 2 && args[0] == args[1] {
            &[]
        } else {
            args.get(1..).unwrap_or_default()
        };
        Showing { program: self, unknown, depth: 0 }.named(of_trait.def, rest)
    }
}

impl Showing<'_, '_> {
    fn ty(self, ty: Ty) -> String {
        if self.depth > DEPTH {
            return "…".into();
        }
        let (program, inner) = (self.program, Showing { depth: self.depth + 1, ..self });
        let slice = |list: List| program.types.slice(list);
        deep(|| match program.types.kind(ty) {
            Kind::Bool => "bool".into(),
            Kind::Char => "char".into(),
            Kind::Str => "str".into(),
            Kind::Never => "!".into(),
            Kind::Int(int) => int.name().into(),
            Kind::Float(float) => float.name().into(),
            Kind::Adt(it) => inner.named(it.def, slice(it.args)),
            Kind::Tuple(items) if slice(items).len() == 1 => {
                format!("({},)", inner.list(slice(items)))
            }
            Kind::Tuple(items) => format!("({})", inner.list(slice(items))),
            Kind::Array(item, length) => format!("[{}; {}]", inner.ty(item), inner.ty(length)),
            Kind::Slice(item) => format!("[{}]", inner.ty(item)),
            Kind::Ref(Access::Shared, to) => format!("&{}", inner.ty(to)),
            Kind::Ref(Access::Mutable, to) => format!("&mut {}", inner.ty(to)),
            Kind::FnPointer(params, Ty::UNIT) => format!("fn({})", inner.list(slice(params))),
            Kind::FnPointer(params, result) => {
                format!("fn({}) -> {}", inner.list(slice(params)), inner.ty(result))
            }
            Kind::FnItem(it) => format!("fn {}", program[it.def].name),
            Kind::Closure(..) => "{closure}".into(),
            Kind::Dyn(it, bindings) if program[it.def].lang.is_some_and(Lang::is_call) => {
                let call = inner.named(it.def, slice(it.args));
                match program.types.kind(program.types.at(bindings, 0)) {
                    Kind::Binding(_, result) if result != Ty::UNIT => {
                        format!("dyn {call} -> {}", inner.ty(result))
                    }
                    _ => format!("dyn {call}"),
                }
            }
            Kind::Dyn(it, bindings) => {
                format!("dyn {}", inner.named(it.def, &[slice(it.args), slice(bindings)].concat()))
            }
            Kind::Binding(def, ty) => format!("{} = {}", program[def].name, inner.ty(ty)),
            Kind::Value(value) => value.to_string(),
            Kind::Param(def, ..) if !program[def].name.is_empty() => program[def].name.into(),
            Kind::Param(def, ..) | Kind::Opaque(Instance { def, .. }) => {
                let bound = program.own_bounds(def).first().map(|&it| {
                    it.args_of(les_core::internal::Sym::CoreFnType).map_or(it, |it| it[0])
                });
                format!("impl {}", bound.map_or("Sized", crate::check::names::name_of))
            }
            Kind::Projection(it) => {
                format!("{}::{}", inner.ty(program.types.at(it.args, 0)), program[it.def].name)
            }
            Kind::Unknown(index) => (self.unknown)(index).into(),
            Kind::Error => "_".into(),
        })
    }

    fn list(self, types: &[Ty]) -> String {
        types.iter().map(|&ty| self.ty(ty)).collect::<Vec<_>>().join(", ")
    }

    fn named(self, def: Def, args: &[Ty]) -> String {
        let (data, types) = (&self.program[def], &self.program.types);
        match (args, args.first().map(|&it| types.kind(it))) {
            ([], _) => data.name.into(),
            (_, Some(Kind::Tuple(params))) if data.lang.is_some_and(Lang::is_call) => {
                format!("{}({})", data.name, self.list(types.slice(params)))
            }
            _ => format!("{}<{}>", data.name, self.list(args)),
        }
    }
}
