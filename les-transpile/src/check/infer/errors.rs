//! The messages about types.

use les_core::{Diagnostic, Span};

use super::Checker;
use crate::check::traits::{Obligation, Predicate};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Class, Instance, Kind, Ty};
use crate::check::{Lang, errors};

impl Checker<'_, '_> {
    pub(super) fn show(&mut self, ty: Ty) -> String {
        let ty = self.solver.resolve(ty);
        self.solver.program.show_with(ty, &|index| word_for(self.solver.table.class(index)))
    }

    fn show_trait(&mut self, of_trait: Instance) -> String {
        let of_trait = self.solver.resolve_instance(of_trait);
        self.solver.program.show_trait(of_trait, &|index| word_for(self.solver.table.class(index)))
    }

    pub(super) fn mismatch_at(&mut self, span: Span, expected: Ty, found: Ty) {
        if !self.is_wrong(expected) && !self.is_wrong(found) {
            let diagnostic = self.mismatched(span, expected, found);
            self.report(diagnostic);
        }
    }

    fn mismatched(&mut self, span: Span, expected: Ty, found: Ty) -> Diagnostic {
        let (expected, found) = (self.show(expected), self.show(found));
        Diagnostic::error(span, format!("mismatched types: expected `{expected}`, found `{found}`"))
    }

    pub(super) fn mismatch(&mut self, mut id: ExprId, expected: Ty) {
        while let ExprKind::Block(_, Some(value)) = self.body[id].kind {
            id = value;
        }
        let (found, span) = (self.ty(id), self.body[id].span);
        if self.is_wrong(expected) || self.is_wrong(found) {
            return;
        }
        let diagnostic = self.mismatched(span, expected, found);
        let diagnostic = match self.mend(id, expected) {
            Some(help) => diagnostic.with_help(help),
            None => diagnostic,
        };
        self.report(diagnostic);
    }

    /// The usual way from what was found to what was expected.
    fn mend(&mut self, id: ExprId, expected: Ty) -> Option<String> {
        let (found, expected) = (self.ty(id), self.solver.resolve(expected));
        let found = self.solver.resolve(found);
        let program = &*self.solver.program;
        let is_string = |ty| program.argument_of(ty, Lang::String).is_some();
        let inside =
            |ty| program.argument_of(ty, Lang::Option).or(program.argument_of(ty, Lang::Result));
        Some(match (self.solver.kind(expected), self.solver.kind(found), &self.body[id].kind) {
            (_, _, ExprKind::Block(_, None)) => {
                "end the block with a value, and no `;` behind it".into()
            }
            (_, _, ExprKind::If(_, _, None)) => "add an `else` that gives a value too".into(),
            (Kind::Float(_), _, ExprKind::Literal(_))
                if self.solver.class_of(found) == Class::Integer =>
            {
                "write the number with a point, as `1.0`".into()
            }
            (Kind::Int(_) | Kind::Float(_), Kind::Int(_) | Kind::Float(_), _) => {
                format!("convert it with `as {}`", program.show(expected))
            }
            _ if is_string(expected) && found == Ty::STR_REF => "add `.to_string()`".into(),
            (Kind::Ref(_, to), ..) if to == found || to == Ty::STR && is_string(found) => {
                "borrow it with `&`".into()
            }
            (_, Kind::Ref(_, to), _) if to == expected => {
                "take the value with `*`, or with `.clone()`".into()
            }
            _ if inside(found) == Some(expected) => {
                "take the value out, with `?` or `.unwrap()`".into()
            }
            _ if inside(expected) == Some(found) => "wrap it in `Some(…)` or `Ok(…)`".into(),
            _ => return None,
        })
    }

    pub(super) fn needs_annotation(&mut self, span: Span, ty: Ty) -> Diagnostic {
        let message = match self.show(ty).as_str() {
            "_" => "type annotations needed".into(),
            partly => format!("type annotations needed for `{partly}`"),
        };
        Diagnostic::error(span, message).with_help("write the type, as in `let x: T` or `::<T>`")
    }

    pub(super) fn report_unmet(&mut self, unmet: &Obligation) {
        let goal = self.solver.resolve_instance(unmet.predicate.instance());
        let (subject, all) =
            (self.types().at(goal.args, 0), self.types().intern(Kind::Tuple(goal.args)));
        if self.is_wrong(all) {
            return;
        }
        let mut diagnostic = match unmet.predicate {
            Predicate::Equal(_, expected) => {
                let found = self.solver.projected(goal);
                let (name, subject) = (self.solver.program[goal.def].name, self.show(subject));
                self.mismatched(unmet.span, expected, found)
                    .with_note(format!("it is the `{name}` of `{subject}`"))
            }
            Predicate::Trait(_) => self.not_implemented(unmet.span, goal, subject),
        };
        if let Some(purpose) = unmet.purpose.map(|it| self.solver.resolve_instance(it.instance()))
            && purpose.args != goal.args
        {
            let subject = self.types().at(purpose.args, 0);
            let (subject, of_trait) = (self.show(subject), self.show_trait(purpose));
            diagnostic =
                diagnostic.with_note(format!("`{subject}` needs that to implement `{of_trait}`"));
        }
        self.report(diagnostic);
    }

    fn not_implemented(&mut self, span: Span, goal: Instance, subject: Ty) -> Diagnostic {
        let (shown, of_trait) = (self.show(subject), self.show_trait(goal));
        let lang = self.solver.program[goal.def].lang;
        if lang.is_some_and(Lang::is_call)
            && let Some(own) = self.solver.own_signature(subject)
        {
            let wanted = self.types().at(goal.args, 1);
            let own = self.types().intern(Kind::Tuple(own.params));
            let (wanted, own) = (self.show(wanted), self.show(own));
            return Diagnostic::error(
                span,
                format!(
                    "mismatched types: expected a function that takes `{wanted}`, found one that takes `{own}`"
                ),
            );
        }
        let diagnostic =
            Diagnostic::error(span, format!("`{shown}` does not implement `{of_trait}`"));
        let program = &*self.solver.program;
        let name = program[goal.def].name;
        let can_derive = matches!(
            name,
            "Clone"
                | "Copy"
                | "Debug"
                | "Default"
                | "PartialEq"
                | "Eq"
                | "PartialOrd"
                | "Ord"
                | "Hash"
        );
        let takes_others = program.types.slice(goal.args).iter().any(|&it| it != subject);
        match self.solver.kind(subject) {
            Kind::Param(..) => diagnostic.with_help(format!("add the bound `{shown}: {of_trait}`")),
            Kind::Adt(it) if !program.is_library(it.def) && can_derive && !takes_others => {
                diagnostic.with_help(format!(
                    "write `#[derive({name})]` before `{}`",
                    program[it.def].name
                ))
            }
            _ if lang == Some(Lang::Display) => {
                diagnostic.with_help("`{:?}` shows what implements `Debug`")
            }
            Kind::Adt(it) if !program.is_library(it.def) => diagnostic,
            _ if program.is_library(goal.def) => {
                diagnostic.with_note("if it does in std, then the library of les lacks that `impl`")
            }
            _ => diagnostic,
        }
    }

    pub(super) fn wrong_count(
        &mut self,
        span: Span,
        what: &str,
        takes: usize,
        given: usize,
    ) -> ExprId {
        let takes = errors::count(takes, "argument");
        self.fail(Diagnostic::error(span, format!("{what} takes {takes}, but is given {given}")))
    }
}

fn word_for(class: Class) -> &'static str {
    match class {
        Class::Any => "_",
        Class::Integer => "{integer}",
        Class::Float => "{float}",
    }
}
