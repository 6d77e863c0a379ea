//! Since the edition 2021 a closure captures only the fields that a pattern or a `..base` needs.
//! Such a use of a whole variable is here rewritten into uses of those fields.

use super::uses::Uses;
use crate::check::names::DefKind;
use crate::check::traits::Verdict;
use crate::check::typed::{ExprId, ExprKind, Pattern, PatternId, PatternKind, Statement};
use crate::check::types::{Kind, Ty};
use crate::check::{Edition, Lang, errors};

impl<'a> Uses<'_, '_, 'a> {
    /// Whether `place` is a variable from outside this closure, or a field of one.
    fn is_captured_precisely(&self, mut place: ExprId) -> bool {
        let checker = &*self.checker;
        while let ExprKind::Field(base, _) = checker.body[place].kind {
            place = base;
        }
        let ExprKind::Local(local) = checker.body[place].kind else { return false };
        checker.origins[local.0 as usize].function != self.function
            && checker.solver.program.edition(checker.owner) >= Edition::E2021
    }

    /// The types of the fields, if `place` is a tuple or a struct that can be captured in parts.
    fn separable(&mut self, place: ExprId) -> Option<Vec<Ty>> {
        if !self.is_captured_precisely(place) {
            return None;
        }
        let checker = &mut *self.checker;
        let ty = checker.solver.resolve(checker.ty(place));
        let has_fields = match checker.solver.kind(ty) {
            Kind::Adt(it) => checker.solver.program[it.def].kind == DefKind::Struct,
            kind => matches!(kind, Kind::Tuple(_)),
        };
        if !has_fields {
            return None;
        }
        let drop = checker.lang_trait(Lang::Drop, &[ty]);
        if checker.solver.judge_trait(drop) == Verdict::Yes || self.is_copy(ty) {
            return None;
        }
        let solver = &mut self.checker.solver;
        let Kind::Adt(it) = solver.kind(ty) else {
            let items = solver.program.fields(ty, 0);
            return Some(solver.program.types.slice(items).to_vec());
        };
        let adt = solver.program.adt(it.def);
        Some(
            adt.variants[0]
                .fields
                .iter()
                .map(|field| solver.instantiate(field.ty, it.args))
                .collect(),
        )
    }

    /// A new expression for a field of `place`, which shares no node with it.
    fn field_of(&mut self, place: ExprId, index: usize, ty: Ty) -> ExprId {
        let whole = self.checker.body[place].clone();
        let base = match whole.kind {
            ExprKind::Field(base, index) => self.field_of(base, index, whole.ty),
            kind => self.checker.add(kind, whole.ty, whole.span),
        };
        self.checker.add(ExprKind::Field(base, index), ty, whole.span)
    }

    fn looks_at_nothing(&self, pattern: PatternId) -> bool {
        let (checker, mut rest) = (&*self.checker, vec![pattern]);
        while let Some(pattern) = rest.pop() {
            match (&checker.body[pattern].kind, checker.solver.kind(checker.body[pattern].ty)) {
                (PatternKind::Any, _) => {}
                (_, Kind::Adt(it)) if checker.solver.program[it.def].kind == DefKind::Enum => {
                    return false;
                }
                (PatternKind::Construct(_, fields), _) => rest.extend(fields.iter().map(|it| it.1)),
                (PatternKind::Slice(before, middle, after), Kind::Array(..)) => {
                    rest.extend(before.iter().chain(middle).chain(after))
                }
                _ => return false,
            }
        }
        true
    }

    /// The fields that a pattern looks at, unless it takes the whole.
    fn named_fields(&self, pattern: PatternId) -> Option<Vec<(usize, PatternId)>> {
        match &self.checker.body[pattern].kind {
            PatternKind::Any => Some(Vec::new()),
            PatternKind::Construct(_, fields) => {
                Some(fields.iter().copied().filter(|it| !self.looks_at_nothing(it.1)).collect())
            }
            _ => None,
        }
    }

    /// Makes `let (a, _, c) = whole;` a `let` for `a` and one for `c`.
    pub(super) fn split_lets(&mut self, statements: &mut Vec<Statement<'a>>) {
        let mut at = 0;
        while at < statements.len() {
            if let Statement::Let { pattern, value: Some(whole), otherwise: None, span } =
                statements[at]
                && self.separable(whole).is_some()
                && let Some(fields) = self.named_fields(pattern)
            {
                let each = fields.into_iter().map(|(index, pattern)| {
                    let value = Some(self.field_of(whole, index, self.checker.body[pattern].ty));
                    Statement::Let { pattern, value, otherwise: None, span }
                });
                statements.splice(at..=at, each);
            } else {
                at += 1;
            }
        }
    }

    /// Makes the patterns match the one field of `subject` that they look at; or `()`, if none.
    pub(super) fn narrow(&mut self, subject: ExprId, patterns: &[PatternId], is_moved: bool) {
        if !patterns.is_empty()
            && self.is_captured_precisely(subject)
            && patterns.iter().all(|&it| self.looks_at_nothing(it))
        {
            let body = &mut self.checker.body;
            (body[subject].kind, body[subject].ty) =
                (ExprKind::Construct(0, Vec::new(), None), Ty::UNIT);
            return patterns
                .iter()
                .for_each(|&it| (body[it].kind, body[it].ty) = (PatternKind::Any, Ty::UNIT));
        }
        while let Some(types) = self.separable(subject) {
            let named: Option<Vec<_>> = patterns.iter().map(|&it| self.named_fields(it)).collect();
            let Some(named) = named else { return };
            let indices: Vec<usize> = named.iter().flatten().map(|it| it.0).collect();
            let Some(&index) = indices.first() else { return };
            if indices.iter().any(|&it| it != index) {
                if is_moved
                    && (0..types.len()).any(|it| !indices.contains(&it) && !self.is_copy(types[it]))
                {
                    let what = "a closure that takes some fields of a variable by one `match`";
                    let help = "match a tuple of those fields, or take them out by a `let` before";
                    self.checker.report(
                        errors::lacking(self.checker.body[subject].span, what).with_help(help),
                    );
                }
                return;
            }
            let field = self.field_of(subject, index, types[index]);
            let body = &mut self.checker.body;
            body[subject] = body[field].clone();
            for (&pattern, fields) in patterns.iter().zip(named) {
                let any =
                    Pattern { kind: PatternKind::Any, ty: types[index], span: body[pattern].span };
                body[pattern] = fields.first().map_or(any, |it| body[it.1].clone());
            }
        }
    }

    /// Writes out the fields that `..base` stands for.
    pub(super) fn spell_out(
        &mut self,
        fields: &mut Vec<(usize, ExprId)>,
        base: &mut Option<ExprId>,
    ) {
        let Some((whole, types)) = base.and_then(|it| Some((it, self.separable(it)?))) else {
            return;
        };
        for (index, ty) in types.into_iter().enumerate() {
            if fields.iter().all(|it| it.0 != index) {
                fields.push((index, self.field_of(whole, index, ty)));
            }
        }
        *base = None;
    }
}
