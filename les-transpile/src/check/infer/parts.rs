//! Since the edition 2021 a closure captures only the fields that a pattern or a `..base` needs.
//! Such a use of a whole variable is here rewritten into uses of those fields.

use super::uses::Uses;
use crate::check::names::DefKind;
use crate::check::traits::Verdict;
use crate::check::typed::{ExprId, ExprKind, Pattern, PatternId, PatternKind, Statement};
use crate::check::types::{Kind, Ty};
use crate::check::{Edition, Lang, errors};

impl<'a> Uses<'_, '_, 'a> {
    /// The types of the fields, if `place` is a tuple or a struct that can be captured in parts.
    fn separable(&mut self, place: ExprId) -> Option<Vec<Ty>> {
        let (checker, mut root) = (&mut *self.checker, place);
        if self.function == 0 || checker.solver.program.edition(checker.owner) < Edition::E2021 {
            return None;
        }
        while let ExprKind::Field(base, _) = checker.body[root].kind {
            root = base;
        }
        let ExprKind::Local(local) = checker.body[root].kind else { return None };
        let ty = checker.solver.resolve(checker.ty(place));
        let has_fields = match checker.solver.kind(ty) {
            Kind::Adt(it) => checker.solver.program[it.def].kind == DefKind::Struct,
            kind => matches!(kind, Kind::Tuple(_)),
        };
        if !has_fields || checker.origins[local.0 as usize].function == self.function {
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

    /// The fields that a pattern looks at, unless it takes the whole.
    fn named_fields(&self, pattern: PatternId) -> Option<Vec<(usize, PatternId)>> {
        let body = &self.checker.body;
        match &body[pattern].kind {
            PatternKind::Any => Some(Vec::new()),
            PatternKind::Construct(_, fields) => Some(
                fields
                    .iter()
                    .copied()
                    .filter(|it| !matches!(body[it.1].kind, PatternKind::Any))
                    .collect(),
            ),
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

    /// Makes the patterns match the one field of `subject` that they look at.
    pub(super) fn narrow(&mut self, subject: ExprId, patterns: &[PatternId], is_moved: bool) {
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
