//! Names for instances, as a person would choose them: `Vec_u8`, `Point_new`, `lexer_Error`. Two
//! things may be given the same one, so a back end still has to make each unique.

use les_core::internal::deep;

use super::Whole;
use crate::check::Lang;
use crate::check::flat::{ConstantId, FunctionId, Origin, Source};
use crate::check::names::{Def, DefKind};
use crate::check::types::{Instance, Kind, Ty};
use crate::lower::forms::Access;

/// Arguments that would make a name longer than this are left out.
const LONGEST: usize = 56;

/// The library has several types of each of these names.
const AMBIGUOUS: [&str; 9] =
    ["Drain", "Entry", "Error", "IntoIter", "Iter", "IterMut", "Keys", "Values", "Write"];

fn joined(mut name: String, parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    for part in parts {
        if name.len() + part.as_ref().len() >= LONGEST {
            break;
        }
        name = format!("{name}_{}", part.as_ref());
    }
    name
}

impl<'a> Whole<'a> {
    pub(crate) fn type_stem(&mut self, ty: Ty) -> &'a str {
        if let Some(stem) = self.stems.get(&ty) {
            return stem;
        }
        let types = &self.program.types;
        let (name, args): (String, Vec<Ty>) = match types.kind(ty) {
            _ if ty == Ty::UNIT => ("Unit".into(), Vec::new()),
            Kind::Adt(it)
                if self.program.is(it.def, Lang::Result)
                    && self.is_of_formatting(types.slice(it.args)) =>
            {
                ("fmt_Result".into(), Vec::new())
            }
            Kind::Adt(it) => (self.item_stem(it.def), types.slice(it.args).to_vec()),
            Kind::Dyn(it, bindings) => (
                format!("Dyn_{}", self.item_stem(it.def)),
                [types.slice(it.args), types.slice(bindings)].concat(),
            ),
            Kind::Tuple(items) => ("Tuple".into(), types.slice(items).to_vec()),
            Kind::Array(item, length) => (format!("Array{}", self.type_stem(length)), vec![item]),
            Kind::Slice(item) => ("slice".into(), vec![item]),
            Kind::Ref(access, to) => {
                let (name, inner) = match types.kind(to) {
                    Kind::Str | Kind::Dyn(..) => return self.type_stem(to),
                    Kind::Slice(item) => ("Slice", item),
                    _ => ("Ref", to),
                };
                ([if access == Access::Mutable { "Mut" } else { "" }, name].concat(), vec![inner])
            }
            Kind::FnPointer(params, result) => {
                ("Fn".into(), [types.slice(params), &[result]].concat())
            }
            Kind::FnItem(it) => (format!("{}_Fn", self.program[it.def].name), Vec::new()),
            Kind::Closure(it, _) => {
                let outer = self
                    .program
                    .ancestors(it.def)
                    .map(|it| self.program[it].name)
                    .find(|it| !it.is_empty());
                (format!("{}_Closure", outer.unwrap_or("")), Vec::new())
            }
            Kind::Binding(_, ty) => return self.type_stem(ty),
            Kind::Value(number) => (number.to_string().replace('-', "minus"), Vec::new()),
            Kind::Never => ("Never".into(), Vec::new()),
            _ => (self.program.show(ty), Vec::new()),
        };
        let name = deep(|| self.with_arguments(name, &args));
        let stem = self.specialiser().pool.text(&name);
        self.stems.insert(ty, stem);
        stem
    }

    /// Whether these are the arguments of `fmt::Result`.
    fn is_of_formatting(&self, args: &[Ty]) -> bool {
        let [Ty::UNIT, error] = *args else { return false };
        matches!(self.program.types.kind(error), Kind::Adt(it) if self.program.is_library(it.def) && self.item_stem(it.def) == "fmt_Error")
    }

    fn with_arguments(&mut self, name: String, args: &[Ty]) -> String {
        joined(name, args.iter().map(|&it| self.type_stem(it)))
    }

    /// An item of the user's carries the names of its modules: those of its public path, if it has one.
    pub(crate) fn item_stem(&self, def: Def) -> String {
        if let Some(path) = self.public_paths.get(&def) {
            return path.join("_");
        }
        let program = &self.program;
        let modules = program
            .ancestors(def)
            .skip(1)
            .filter(|&it| program[it].kind == DefKind::Module && program[it].parent.is_some());
        let mut names: Vec<&str> = modules.map(|it| program[it].name).collect();
        if program.is_library(def) {
            let is_clear = !matches!(program[def].kind, DefKind::Function)
                && !AMBIGUOUS.contains(&program[def].name);
            names = names.pop().into_iter().filter(|_| !is_clear).collect();
        }
        names.reverse();
        names.push(program[def].name);
        names.join("_")
    }

    pub(crate) fn function_stem(&mut self, id: FunctionId) -> &'a str {
        let (ty, what) = match self.specialiser().origin(id) {
            Origin::Item(item) => return self.instance_stem(item),
            Origin::Closure(ty) => (ty, "call"),
            Origin::Drop(ty) => (ty, "drop"),
            Origin::Clone(ty) => (ty, "clone"),
            Origin::Pointer(ty) => (ty, "pointer"),
            Origin::Call(ty, _) | Origin::CallOnce(ty) => (ty, "invoke"),
        };
        let stem = self.type_stem(ty);
        self.specialiser().pool.concat(&[stem, "_", what])
    }

    /// Of the fields of a closure.
    pub(crate) fn capture_names(&mut self, closure: Def) -> Vec<&'a str> {
        let Ok(body) = self.program.body(closure) else { return Vec::new() };
        let code = body.functions.iter().filter(|it| it.def == closure);
        code.flat_map(|it| &it.captures).map(|capture| body[capture.of].name).collect()
    }

    pub(crate) fn constant_stem(&mut self, id: ConstantId) -> &'a str {
        match self.specialiser()[id].source {
            Source::Item(item, _) => self.instance_stem(item),
            Source::Promoted(_) => "literal",
        }
    }

    fn instance_stem(&mut self, Instance { def, args }: Instance) -> &'a str {
        let (name, all) = (self.program[def].name, self.program.types.items(args));
        let owner = self.program[def]
            .parent
            .filter(|&it| matches!(self.program[it].kind, DefKind::Impl | DefKind::Trait));
        let stem = match owner {
            None => self.with_arguments(self.item_stem(def), &all),
            Some(owner) => {
                let inherited = self.program.generics(owner).params.len().min(all.len());
                let (own, of_trait) = if self.program[owner].kind == DefKind::Trait {
                    (all[0], Some((owner, all[1..inherited].to_vec())))
                } else {
                    let header = self.program.header(owner);
                    let of_trait = header
                        .of_trait
                        .map(|it| (it.def, self.program.concrete_list(it.args, args)));
                    let of_trait = of_trait
                        .map(|(def, args)| (def, self.program.types.slice(args)[1..].to_vec()));
                    (self.program.concrete(header.ty, args), of_trait)
                };
                let name = match of_trait {
                    Some((of_trait, _)) if name == "fmt" => {
                        format!("fmt_{}", self.program[of_trait].name)
                    }
                    _ => name.to_owned(),
                };
                let mut others = of_trait.map_or_else(Vec::new, |it| it.1);
                others.retain(|&it| it != own);
                others.extend(&all[inherited..]);
                let stem = format!("{}_{name}", self.type_stem(own));
                self.with_arguments(stem, &others)
            }
        };
        self.specialiser().pool.text(&stem)
    }
}
