//! Checks that the arms of a `match` cover every value, and that a `let` cannot fail.

use les_core::Diagnostic;
use les_core::internal::deep;

use super::Checker;
use crate::check::typed::{ExprId, ExprKind, Literal, PatternId, PatternKind};
use crate::check::types::{Holds, Kind, Shape, Ty};
use crate::check::{Number, eval};
use crate::lower::forms::RangeEnd;

/// The patterns that are still to match, the next one last. Nothing stands for `_`.
type Row = Vec<Option<PatternId>>;

/// A set of values that each pattern in a column matches wholly or not at all, as far as its
/// outermost part decides.
#[derive(Clone, Copy)]
enum Case {
    Variant(usize),
    Reference,
    /// The numbers from this one up to the next case.
    Number(Number),
    Length(usize),
}

impl Checker<'_, '_> {
    pub(super) fn check_coverage(&mut self) {
        if !self.solver.program.is_thorough(self.owner) {
            return;
        }
        for pattern in std::mem::take(&mut self.irrefutable) {
            if let Some(value) =
                self.uncovered(vec![vec![Some(pattern)]], 1).and_then(|mut it| it.pop())
            {
                let fails = Diagnostic::error(
                    self.body[pattern].span,
                    format!("this pattern does not cover `{value}`"),
                );
                self.report(fails.with_help("use `if let`, or add an `else` to the `let`"));
            }
        }
        for index in 0..self.body.exprs.len() {
            let ExprKind::Match(subject, ref arms) = self.body.exprs[index].kind else { continue };
            let rows: Vec<_> = arms
                .iter()
                .filter(|it| it.guard.is_none())
                .map(|it| vec![Some(it.pattern)])
                .collect();
            if !self.is_empty(self.ty(subject), 0)
                && let Some(value) = self.uncovered(rows, 1).and_then(|mut it| it.pop())
            {
                let missing = Diagnostic::error(
                    self.body[subject].span,
                    format!("this `match` does not cover `{value}`"),
                );
                self.report(missing.with_help("add an arm for it, or `_ =>` for all the rest"));
            }
        }
    }

    /// Whether a type has no value.
    fn is_empty(&mut self, ty: Ty, depth: u32) -> bool {
        match self.solver.kind(ty) {
            Kind::Never => true,
            Kind::Adt(it) if depth < 3 => {
                let count = self.solver.program.adt(it.def).variants.len();
                (0..count).all(|variant| self.is_empty_variant(ty, variant, depth + 1))
            }
            _ => false,
        }
    }

    fn is_empty_variant(&mut self, ty: Ty, variant: usize, depth: u32) -> bool {
        let Kind::Adt(it) = self.solver.kind(ty) else { return false };
        self.solver.program.adt(it.def).variants[variant].fields.iter().any(|field| {
            let ty = self.types().substitute(field.ty, it.args);
            self.is_empty(ty, depth)
        })
    }

    /// Values for the columns that no row matches, as text, the first one last.
    fn uncovered(&mut self, rows: Vec<Row>, columns: usize) -> Option<Vec<String>> {
        if rows.is_empty() {
            return Some(vec!["_".into(); columns]);
        }
        let rows = self.with_plain_heads(rows);
        if rows.iter().any(|row| row.iter().all(Option::is_none)) || self.solver.is_exhausted() {
            return None;
        }
        let heads: Vec<_> = rows.iter().filter_map(|row| row[columns - 1]).collect();
        let cases = self.cases(&heads);
        let mut by_case = Vec::new();
        // A case that no pattern names is only matched by the `_`s, and is the hardest one.
        let mut unnamed = cases.is_none().then(|| "_".to_string());
        for &(case, arity) in cases.iter().flatten() {
            if heads.iter().all(|&head| self.parts_for(head, case, arity).is_none()) {
                unnamed =
                    Some(self.describe(case, self.body[heads[0]].ty, &vec!["_".into(); arity]));
                break;
            }
            by_case.push((case, arity));
        }
        if let Some(unnamed) = unnamed {
            let rest = rows
                .into_iter()
                .filter_map(|mut row| row.pop()?.is_none().then_some(row))
                .collect();
            let mut values = deep(|| self.uncovered(rest, columns - 1))?;
            values.push(unnamed);
            return Some(values);
        }
        for (case, arity) in by_case {
            let mut matching = Vec::new();
            for row in &rows {
                let parts = row[columns - 1]
                    .map_or(Some(vec![None; arity]), |head| self.parts_for(head, case, arity));
                matching.extend(parts.map(|parts| {
                    row[..columns - 1].iter().copied().chain(parts.into_iter().rev()).collect()
                }));
            }
            if let Some(mut values) = deep(|| self.uncovered(matching, columns - 1 + arity)) {
                let parts: Vec<_> = values.drain(columns - 1..).rev().collect();
                values.push(self.describe(case, self.body[heads[0]].ty, &parts));
                return Some(values);
            }
        }
        None
    }

    /// The rows, with no name and no `|` at their heads.
    fn with_plain_heads(&self, mut rows: Vec<Row>) -> Vec<Row> {
        let mut plain = Vec::new();
        while let Some(mut row) = rows.pop() {
            let Some(&Some(head)) = row.last() else {
                plain.push(row);
                continue;
            };
            let others = match &self.body[head].kind {
                PatternKind::Any => vec![None],
                PatternKind::Bind(_, _, inner) => vec![*inner],
                PatternKind::Or(alternatives) => alternatives.iter().copied().map(Some).collect(),
                _ => {
                    plain.push(row);
                    continue;
                }
            };
            row.pop();
            rows.extend(others.into_iter().map(|head| [&row[..], &[head]].concat()));
        }
        plain
    }

    /// Each case of a column with its number of parts, unless there is no end to them.
    fn cases(&mut self, heads: &[PatternId]) -> Option<Vec<(Case, usize)>> {
        let ty = self.body[*heads.first()?].ty;
        let number = |value: u32| Number::from(value);
        let spans = match self.solver.kind(ty) {
            Kind::Ref(..) => return Some(vec![(Case::Reference, 1)]),
            Kind::Tuple(items) => {
                return Some(vec![(Case::Variant(0), self.types().slice(items).len())]);
            }
            Kind::Adt(it) => {
                let adt = self.solver.program.adt(it.def);
                let possible =
                    (0..adt.variants.len()).filter(|&at| !self.is_empty_variant(ty, at, 0));
                return Some(
                    possible.map(|at| (Case::Variant(at), adt.variants[at].fields.len())).collect(),
                );
            }
            Kind::Array(..) | Kind::Slice(_) => {
                return Some(self.lengths(heads, ty).map(|it| (Case::Length(it), it)).collect());
            }
            Kind::Bool => vec![(number(0), number(1))],
            Kind::Char => vec![(number(0), number(0xD7FF)), (number(0xE000), number(0x10_FFFF))],
            Kind::Int(int) => vec![(int.min(), int.max())],
            _ => return None,
        };
        let mut starts: Vec<_> = spans.iter().map(|it| it.0).collect();
        for &head in heads {
            let (first, last) = self.numbers(head).unwrap_or_default();
            starts.extend(first.into_iter().chain(last.and_then(|it| it.checked_add(Number::ONE))));
        }
        starts.retain(|start| spans.iter().any(|it| (it.0..=it.1).contains(start)));
        starts.sort_unstable();
        starts.dedup();
        Some(starts.into_iter().map(|start| (Case::Number(start), 0)).collect())
    }

    /// The longest stands for all that are longer, whose middle no pattern looks at.
    fn lengths(&mut self, heads: &[PatternId], ty: Ty) -> std::ops::RangeInclusive<usize> {
        let (mut first, mut last, mut fixed) = (0, 0, 0);
        for &head in heads {
            match &self.body[head].kind {
                PatternKind::Slice(before, Some(_), after) => {
                    (first, last) = (first.max(before.len()), last.max(after.len()))
                }
                PatternKind::Slice(all, None, _) => fixed = fixed.max(all.len() + 1),
                _ => {}
            }
        }
        let longest = fixed.max(first + last);
        let Kind::Array(_, length) = self.solver.kind(ty) else { return 0..=longest };
        let length = self
            .types()
            .value(length)
            .map_or(longest, |it| it.clamped().min(longest as i128) as usize);
        length..=length
    }

    /// The first and the last number that a pattern matches, where it has such an end.
    fn numbers(&mut self, pattern: PatternId) -> Option<(Option<Number>, Option<Number>)> {
        let (first, end, last) = match self.body[pattern].kind {
            PatternKind::Equal(only) => (Some(only), RangeEnd::Included, Some(only)),
            PatternKind::Range(first, end, last) => (first, end, last),
            _ => return None,
        };
        let mut number = |id: Option<ExprId>| id.map_or(Some(None), |id| self.number(id).map(Some));
        let (first, last) = (number(first)?, number(last)?);
        match (end, last) {
            (RangeEnd::Excluded, Some(last)) => {
                Some((first, Some(last.checked_add(-Number::ONE)?)))
            }
            _ => Some((first, last)),
        }
    }

    fn number(&mut self, id: ExprId) -> Option<Number> {
        match self.body[id].kind {
            ExprKind::Literal(Literal::Int(value, _)) => Some(value),
            ExprKind::Literal(Literal::Bool(value)) => Some(u32::from(value).into()),
            ExprKind::Literal(Literal::Char(value)) => Some(u32::from(value).into()),
            ExprKind::Const(it)
                if !self.solver.program.types.list_holds(it.args, Holds::ABSTRACT) =>
            {
                eval::integer(self.solver.program, it).ok()
            }
            _ => None,
        }
    }

    /// What the parts of a value of `case` must match, if `head` may match it.
    fn parts_for(&mut self, head: PatternId, case: Case, arity: usize) -> Option<Row> {
        let mut parts = vec![None; arity];
        match (&self.body[head].kind, case) {
            (&PatternKind::Deref(inner), Case::Reference) => parts[0] = Some(inner),
            (PatternKind::Construct(own, fields), Case::Variant(variant)) if *own == variant => {
                fields.iter().for_each(|&(index, field)| parts[index] = Some(field));
            }
            (PatternKind::Slice(before, rest, after), Case::Length(length)) => {
                let between = length
                    .checked_sub(before.len() + after.len())
                    .filter(|&it| it == 0 || rest.is_some())?;
                let named = |all: &[PatternId]| all.iter().copied().map(Some).collect::<Row>();
                parts = [named(before), vec![None; between], named(after)].concat();
            }
            (_, Case::Number(number)) => {
                let (first, last) = self.numbers(head)?;
                if first.is_some_and(|it| number < it) || last.is_some_and(|it| number > it) {
                    return None;
                }
            }
            _ => return None,
        }
        Some(parts)
    }

    fn describe(&mut self, case: Case, ty: Ty, parts: &[String]) -> String {
        let list = parts.join(", ");
        match (case, self.solver.kind(ty)) {
            (Case::Reference, _) => list,
            (Case::Length(_), _) => format!("[{list}]"),
            (Case::Number(number), Kind::Bool) => (number == Number::ONE).to_string(),
            (Case::Number(number), Kind::Char) => {
                format!("{:?}", char::from_u32(number.clamped() as u32).unwrap_or_default())
            }
            (Case::Number(number), _) => number.to_string(),
            (Case::Variant(index), Kind::Adt(it)) => {
                let adt = self.solver.program.adt(it.def);
                let variant = &adt.variants[index];
                match variant.shape {
                    Shape::Unit => variant.name.into(),
                    Shape::Tuple => format!("{}({list})", variant.name),
                    Shape::Named => {
                        let named = variant.fields.iter().zip(parts).filter(|it| it.1 != "_");
                        let named: String = named
                            .map(|(field, part)| format!("{}: {part}, ", field.name))
                            .collect();
                        format!("{} {{ {named}.. }}", variant.name)
                    }
                }
            }
            (Case::Variant(_), _) => format!("({list})"),
        }
    }
}
