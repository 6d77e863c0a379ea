//! Finds the method in `x.name(…)` and the item in `Type::name`, in Rust's order.

use les_core::Diagnostic;

use super::Checker;
use super::places::Step;
use crate::check::names::{Def, DefKind, Segment, Space};
use crate::check::traits::{Predicate, Solver, Verdict};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Instance, Kind, Ty};
use crate::check::{Edition, Failed, Lang, errors};
use crate::lower::forms::Access;

#[derive(Clone, Copy, PartialEq)]
struct Candidate {
    member: Def,
    /// Its `impl` or its trait.
    owner: Def,
    /// The type that has it as its own. It is none for a trait that is only in scope.
    of: Option<Ty>,
}

/// What a candidate has to fit.
#[derive(Clone, Copy)]
enum Goal {
    Receiver(Ty),
    Owner(Ty),
}

/// Which traits are searched, beside those of the prelude.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Prelude,
    Imports,
}

struct Search<'a> {
    segment: Segment<'a>,
    own: Vec<Candidate>,
    /// Found when they are first needed, since that reads the traits' files.
    of_traits: Option<Vec<Candidate>>,
    reach: Reach,
    is_private: bool,
}

/// The traits of the prelude that may have a member of this name.
fn prelude_traits(name: &str) -> &'static [Lang] {
    match name {
        "clone" | "clone_from" => &[Lang::Clone],
        "eq" | "ne" => &[Lang::PartialEq, Lang::Iterator],
        "partial_cmp" | "lt" | "le" | "gt" | "ge" => &[Lang::PartialOrd, Lang::Iterator],
        "cmp" | "max" | "min" | "clamp" => &[Lang::Ord, Lang::Iterator],
        "from" => &[Lang::From],
        "into" => &[Lang::Into],
        "try_from" => &[Lang::TryFrom],
        "try_into" => &[Lang::TryInto],
        "as_ref" => &[Lang::AsRef],
        "as_mut" => &[Lang::AsMut],
        "default" => &[Lang::Default],
        "into_iter" => &[Lang::IntoIterator],
        "extend" => &[Lang::Extend],
        "from_iter" => &[Lang::FromIterator],
        "to_string" => &[Lang::ToString],
        "to_owned" | "clone_into" => &[Lang::ToOwned],
        "len" => &[Lang::ExactSizeIterator],
        "next_back" | "nth_back" | "rfold" | "try_rfold" | "rfind" => &[Lang::DoubleEndedIterator],
        "new" | "push" | "push_str" | "iter" | "iter_mut" | "is_empty" | "get" | "unwrap" => &[],
        _ => &[Lang::Iterator],
    }
}

impl Solver<'_, '_> {
    /// The candidate with the arguments of its owner, if it fits. The owner's bounds are required.
    fn fit(&mut self, candidate: Candidate, goal: Goal) -> Option<Instance> {
        let owner = self.fresh_args(candidate.owner, &[]);
        let is_trait = self.program[owner.def].kind == DefKind::Trait;
        let own = if is_trait {
            self.program.types.at(owner.args, 0)
        } else {
            let generic = self.program.type_of(owner.def);
            self.instantiate(generic, owner.args)
        };
        let (offered, wanted) = match goal {
            Goal::Owner(ty) => (own, ty),
            Goal::Receiver(ty) => {
                let params = self.program.signature(candidate.member).params;
                (self.instantiate(self.program.types.at(params, 0), owner.args), ty)
            }
        };
        if !self.unify(offered, wanted)
            || candidate.of.is_some_and(|of| !self.unify(own, of))
            || !self.has_sizes(owner)
        {
            return None;
        }
        if is_trait {
            self.require(Predicate::Trait(owner));
        } else {
            self.require_bounds(owner);
        }
        Some(Instance { def: candidate.member, ..owner })
    }
}

impl<'a> Checker<'_, 'a> {
    /// Gives the method, with the arguments of its owner, and makes `receiver` what it takes.
    pub(super) fn find_method(
        &mut self,
        receiver: ExprId,
        segment: Segment<'a>,
    ) -> Result<Instance, Failed> {
        let (mut types, mut steps) = (vec![self.ty(receiver)], Vec::<Step>::new());
        while let Some(step) = self.deref_step(types[steps.len()], steps.len()) {
            steps.push(step);
            types.push(step.ty);
        }
        let last = types[steps.len()];
        if self.solver.is_open(last) || self.solver.kind(last) == Kind::Error {
            self.unusable(receiver, last, |_| Diagnostic::error(segment.node, ""));
            return Err(Failed);
        }
        if let Kind::Array(item, _) = self.solver.kind(last) {
            types.push(self.types().intern(Kind::Slice(item)));
        }
        let mut search = self.begin_search(&types, segment);
        search.own.retain(|it| self.solver.program.is_method(it.member));
        loop {
            for (index, &ty) in types.iter().enumerate() {
                for access in [None, Some(Access::Shared), Some(Access::Mutable)] {
                    if access.is_none() && !self.may_go_by_value(ty, segment.name) {
                        continue;
                    }
                    let adjusted = access.map_or(ty, |access| self.types().reference(access, ty));
                    let Some(method) = self.pick(&mut search, Goal::Receiver(adjusted))? else {
                        continue;
                    };
                    self.apply_steps(receiver, &steps[..index.min(steps.len())]);
                    if index > steps.len() {
                        self.unsize_place(receiver, ty);
                    }
                    if let Some(access) = access {
                        self.wrap(receiver, adjusted, |place| ExprKind::Ref(access, place));
                    }
                    return Ok(method);
                }
            }
            if !search.widen() {
                return Err(self.not_found(&search, &types, "method"));
            }
        }
    }

    fn may_go_by_value(&self, ty: Ty, name: &str) -> bool {
        match self.solver.kind(ty) {
            Kind::Array(..) => {
                name != "into_iter" || self.solver.program.edition(self.owner) >= Edition::E2021
            }
            kind => !kind.is_unsized(),
        }
    }

    /// A function or a constant of `ty`, with the arguments of its owner.
    pub(super) fn associated_item(
        &mut self,
        ty: Ty,
        segment: Segment<'a>,
    ) -> Result<Instance, Failed> {
        if self.solver.kind(ty) == Kind::Error {
            return Err(Failed);
        }
        let mut search = self.begin_search(&[ty], segment);
        loop {
            if let Some(item) = self.pick(&mut search, Goal::Owner(ty))? {
                return Ok(item);
            }
            if !search.widen() {
                return Err(self.not_found(&search, &[ty], "function or constant"));
            }
        }
    }

    fn begin_search(&mut self, types: &[Ty], segment: Segment<'a>) -> Search<'a> {
        // The library reads the files of its imports only if it has to.
        let reach = if self.solver.program.is_library(self.owner) {
            Reach::Prelude
        } else {
            Reach::Imports
        };
        let mut search =
            Search { segment, own: Vec::new(), of_traits: None, reach, is_private: false };
        self.solver.span = segment.node.span();
        for &ty in types {
            let ty = self.solver.shallow(ty);
            for owner in self.owners_of(ty) {
                let program = &mut *self.solver.program;
                let Some(member) = program.member_in(owner, segment.name, Space::Values) else {
                    continue;
                };
                let candidate = Candidate { member, owner, of: Some(ty) };
                if !program.can_see(self.scope, program[member].visibility) {
                    search.is_private |= !program.is_library(member);
                } else if !search.own.contains(&candidate) {
                    search.own.push(candidate);
                }
            }
        }
        search
    }

    /// The `impl`s and the traits whose members `ty` has with no import.
    fn owners_of(&mut self, ty: Ty) -> Vec<Def> {
        let kind = self.solver.kind(ty);
        if let Kind::Ref(..) | Kind::Tuple(_) = kind {
            return Vec::new();
        }
        let mut owners = self.solver.program.impls_for(None, ty, self.solver.class_of(ty));
        let mut bounds = self.solver.promised_by(ty);
        if let Kind::Param(..) | Kind::Projection(_) = kind {
            bounds.extend(self.solver.environment.iter());
        }
        for bound in bounds {
            if let Predicate::Trait(it) = bound
                && self.types().at(it.args, 0) == ty
            {
                owners.push(it.def);
            }
        }
        owners
    }

    fn traits_in_reach(&mut self, search: &Search<'a>) -> Vec<Def> {
        let program = &mut *self.solver.program;
        let mut traits: Vec<_> =
            prelude_traits(search.segment.name).iter().map(|&it| program.lang(it)).collect();
        if search.reach == Reach::Imports {
            traits.extend(program.traits_at(self.scope));
        }
        let around = program.ancestors(self.owner).find(|&it| program[it].kind == DefKind::Impl);
        traits.extend(around.and_then(|it| program.header(it).of_trait).map(|it| it.def));
        traits.sort_unstable();
        traits.dedup();
        traits
    }

    fn pick(&mut self, search: &mut Search<'a>, goal: Goal) -> Result<Option<Instance>, Failed> {
        if let Some(found) = self.pick_among(&search.own, goal, search.segment)? {
            return Ok(Some(found));
        }
        if search.of_traits.is_none() {
            let mut candidates = Vec::new();
            for owner in self.traits_in_reach(search) {
                let member =
                    self.solver.program.member_in(owner, search.segment.name, Space::Values);
                let member = member.filter(|&it| {
                    matches!(goal, Goal::Owner(_)) || self.solver.program.is_method(it)
                });
                candidates.extend(member.map(|member| Candidate { member, owner, of: None }));
            }
            search.of_traits = Some(candidates);
        }
        self.pick_among(search.of_traits.as_deref().unwrap_or_default(), goal, search.segment)
    }

    fn pick_among(
        &mut self,
        candidates: &[Candidate],
        goal: Goal,
        segment: Segment<'a>,
    ) -> Result<Option<Instance>, Failed> {
        let mut fitting = candidates.to_vec();
        fitting.retain(|&it| {
            self.solver.judge(&mut |solver| solver.fit(it, goal).is_some()) != Verdict::No
        });
        let program = &*self.solver.program;
        // In the library, a number has its own methods before those of its bounds.
        if fitting.iter().any(|it| program[it.owner].kind == DefKind::Impl) {
            fitting.retain(|it| program[it.owner].kind == DefKind::Impl);
        }
        let (name, span) = (segment.name, segment.node.span());
        match fitting[..] {
            [] => Ok(None),
            [only] => Ok(self.solver.fit(only, goal)),
            [first, second, ..] if program[first.owner].kind == DefKind::Trait => {
                let (first, second) = (program[first.owner].name, program[second.owner].name);
                let both =
                    Diagnostic::error(span, format!("both `{first}` and `{second}` have `{name}`"));
                Err(self.failed(both.with_help(format!("say which: `{first}::{name}(…)`"))))
            }
            _ => {
                let (Goal::Receiver(ty) | Goal::Owner(ty)) = goal;
                let unknown = self.needs_annotation(span, ty);
                Err(self.failed(unknown))
            }
        }
    }

    fn not_found(&mut self, search: &Search<'a>, types: &[Ty], what: &str) -> Failed {
        let (name, span) = (search.segment.name, search.segment.node.span());
        if self.is_wrong(types[0]) {
            return Failed;
        }
        if search.is_private {
            return self.failed(errors::private(span, what, name));
        }
        let mut known = Vec::new();
        for &ty in types {
            let mut owners = self.owners_of(self.solver.shallow(ty));
            let iterator = self.lang_trait(Lang::Iterator, &[ty]);
            owners
                .extend((self.solver.judge_trait(iterator) != Verdict::No).then_some(iterator.def));
            if let Kind::Adt(it) = self.solver.kind(ty) {
                owners.push(it.def);
            }
            for owner in owners {
                let program = &mut *self.solver.program;
                let members = program.members(owner).into_iter();
                known.extend(
                    members
                        .filter(|&it| program.can_see(self.scope, program[it].visibility))
                        .map(|it| program[it].name),
                );
            }
        }
        let (shown, program) = (self.show(types[0]), &*self.solver.program);
        let is_ours = types.iter().all(|&ty| match self.solver.kind(ty) {
            Kind::Adt(it) | Kind::Dyn(it, _) => program.is_library(it.def),
            kind => !matches!(kind, Kind::Param(..)),
        });
        let candidate = search.own.iter().chain(search.of_traits.iter().flatten()).next();
        let plain = Diagnostic::error(span, format!("`{shown}` has no {what} `{name}`"));
        let diagnostic = match (candidate, usual_trait(name)) {
            (Some(it), _) if program.is(it.owner, Lang::Iterator) => {
                plain.with_help("it is no iterator: call `.iter()` or `.into_iter()` first")
            }
            (Some(it), _) if program[it.owner].kind == DefKind::Trait => plain.with_note(format!(
                "the trait `{}` has one, but is not implemented for it",
                program[it.owner].name
            )),
            (Some(_), _) => plain.with_note("an `impl` has one, but for other arguments or bounds"),
            (None, _) if known.contains(&name) => {
                plain.with_help(format!("it takes no `self`: call it as `Type::{name}(…)`"))
            }
            (None, Some(path)) => plain.with_help(format!("import its trait: `use std::{path};`")),
            (None, None) if is_ours => errors::with_similar(
                errors::not_in_library(span, &format!("{what} `{name}` for `{shown}`")),
                name,
                &known,
            ),
            (None, None) => errors::with_similar(
                plain.with_help("if a trait has it, import that trait or add it as a bound"),
                name,
                &known,
            ),
        };
        self.failed(diagnostic)
    }
}

impl Search<'_> {
    /// False if all traits have been searched.
    fn widen(&mut self) -> bool {
        let was_narrow = std::mem::replace(&mut self.reach, Reach::Imports) == Reach::Prelude;
        if was_narrow {
            self.of_traits = None;
        }
        was_narrow
    }
}

/// The trait of a method that people often forget to import.
fn usual_trait(name: &str) -> Option<&'static str> {
    Some(match name {
        "write_fmt" | "write_str" | "write_char" => "fmt::Write",
        "from_str" => "str::FromStr",
        "hash" => "hash::Hash",
        "finish" => "hash::Hasher",
        "borrow" => "borrow::Borrow",
        "deref" => "ops::Deref",
        _ => return None,
    })
}
