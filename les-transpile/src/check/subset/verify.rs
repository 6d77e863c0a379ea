//! What can be judged only once a function's types are all inferred.

use les_core::{Diagnostic, Span};

use super::Checker;
use crate::check::Number;
use crate::check::subset::errors;
use crate::check::subset::op::{Method, Op, Piece};
use crate::check::subset::typed::{Alternative, Arm, Expr, Kind};
use crate::check::subset::types::{Float, Int, Ty};
use crate::lower::forms::{BinaryOp, RangeEnd};

type Verdict = Result<(), Diagnostic>;

impl<'a> Checker<'a, '_> {
    pub(super) fn verify(&mut self, first: usize) {
        let (mut has_unknowns, mut errors) = (false, Vec::new());
        for &expr in self.unverified[first..].iter().filter(|expr| !self.is_plainly_right(expr)) {
            // One unknown spreads to all that uses it.
            let verdict = match self.verify_type(expr) {
                Err(_) if std::mem::replace(&mut has_unknowns, true) => continue,
                Err(error) => Err(error),
                Ok(()) if has_unknowns => continue,
                Ok(()) => self.verify_use(expr),
            };
            errors.extend(verdict.err());
        }
        self.cx.diagnostics.extend(errors);
    }

    /// A quick test that most arithmetic passes.
    #[inline]
    fn is_plainly_right(&self, expr: &Expr<'a>) -> bool {
        use BinaryOp::*;
        let is_number =
            |of: &Expr<'a>| matches!(self.cx.table.shallow(of.ty), Ty::Int(_) | Ty::Float(_));
        match expr.kind {
            Kind::Op(Op::Binary(Add | Sub | Mul | Eq | Ne | Lt | Le | Gt | Ge), [left, _])
            | Kind::Assign(None | Some(Add | Sub | Mul), [left, _]) => is_number(left),
            Kind::Op(Op::Int(value, _), _) => {
                matches!(self.cx.table.shallow(expr.ty), Ty::Int(int) if int.holds(value))
            }
            _ => false,
        }
    }

    fn unsupported(&self, at: Span, what: &str) -> Verdict {
        Err(errors::unsupported(at, what, self.cx.dialect))
    }

    fn verify_type(&self, expr: Expr<'a>) -> Verdict {
        let is_stored = matches!(expr.op(), Some(Op::Local(_)));
        for (depth, layer) in self.cx.resolve(expr.ty).layers().enumerate() {
            match layer {
                Ty::Unknown(_) if expr.op().is_some() => {
                    return Err(errors::not_inferred(expr.span));
                }
                Ty::Error if !self.cx.has_errors() => {
                    return self.unsupported(expr.span, "a type that nests so deeply");
                }
                Ty::Unit | Ty::Never if depth > 0 || is_stored => {
                    return self.unsupported(expr.span, "a value of the type `()`");
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn verify_use(&self, expr: Expr<'a>) -> Verdict {
        let (ty, span) = (self.cx.resolve(expr.ty), expr.span);
        let require = |holds: bool, operator: &str| {
            if holds || !is_sound(ty) {
                Ok(())
            } else {
                Err(errors::no_operator(span, operator, &self.cx.describe(ty)))
            }
        };
        let is_signed = matches!(ty, Ty::Float(_)) || matches!(ty, Ty::Int(int) if int.is_signed());
        match (expr.kind, ty) {
            (Kind::Op(Op::Int(value, _), _), Ty::Int(int)) if !int.holds(value) => {
                Err(errors::out_of_range(span, &value.to_string(), &self.cx.describe(ty)))
            }
            (Kind::Op(Op::Float(wide, single), _), Ty::Float(Float::F32))
                if wide.is_finite() && !single.is_finite() =>
            {
                Err(errors::out_of_range(span, &format!("{wide:?}"), "`f32`"))
            }
            (Kind::Op(Op::Neg, _), _) => require(is_signed, "-"),
            (Kind::Op(Op::Not, _), _) => require(matches!(ty, Ty::Int(_) | Ty::Bool), "!"),
            (Kind::Op(Op::Binary(op), &[left, right]), _)
            | (Kind::Assign(Some(op), &[left, right]) | Kind::Step(op, _, &[left, right]), _) => {
                self.verify_binary(op, left, right, span)
            }
            (Kind::Op(Op::Method(method), _), _) => match method {
                Method::Abs => require(is_signed, "abs"),
                Method::Min | Method::Max => {
                    require(matches!(ty, Ty::Int(_) | Ty::Float(_)), "min` or `max")
                }
                _ if method.wrapped().is_some() => require(matches!(ty, Ty::Int(_)), "wrapping_…"),
                _ => require(matches!(ty, Ty::Float(_)), "sqrt`, `floor` or `ceil"),
            },
            (Kind::Op(Op::Cast, &[operand]), _) => match (self.cx.resolve(operand.ty), ty) {
                (from, to) if from == to || !is_sound(from) || !is_sound(to) => Ok(()),
                (Ty::Int(_) | Ty::Float(_), Ty::Int(_) | Ty::Float(_)) => Ok(()),
                (Ty::Bool | Ty::Char | Ty::Enum(_), Ty::Int(_)) | (Ty::Int(Int::U8), Ty::Char) => {
                    Ok(())
                }
                (from, to) => {
                    Err(errors::bad_cast(span, &self.cx.describe(from), &self.cx.describe(to)))
                }
            },
            (Kind::Op(Op::Index, &[base, index]), _) => match (self.type_of(base), index.op()) {
                (Ty::Array(_, length), Some(Op::Int(index, _))) if index >= length.into() => {
                    Err(errors::overflow(span))
                }
                _ => Ok(()),
            },
            (Kind::Print(format, args), _) => {
                format.pieces.iter().try_for_each(|piece| match *piece {
                    Piece::Argument(index, digits) => self.verify_printed(args[index], digits),
                    Piece::Text(_) => Ok(()),
                })
            }
            (Kind::Match(&subject, arms), _) => self.verify_coverage(subject, arms),
            _ => Ok(()),
        }
    }

    fn verify_binary(&self, op: BinaryOp, left: Expr<'a>, right: Expr<'a>, span: Span) -> Verdict {
        use BinaryOp::*;
        let ty = self.cx.resolve(left.ty);
        let works = match (op, ty, right.op()) {
            (_, Ty::Unknown(_), _) => return Err(errors::not_inferred(left.span)),
            (Div | Rem, _, Some(Op::Int(Number::ZERO, _))) => return Err(errors::overflow(span)),
            (Shl | Shr, Ty::Int(int), Some(Op::Int(by, _)))
                if !(0..int.bits().into()).contains(&by.clamped()) =>
            {
                return Err(errors::overflow(span));
            }
            (Eq | Ne, ..) => ty != Ty::Unit,
            (Lt | Le | Gt | Ge, Ty::Str | Ty::Struct(_) | Ty::Array(..) | Ty::Slice(..), _) => {
                return self.unsupported(span, "the order of strings, structs and arrays");
            }
            (Lt | Le | Gt | Ge, ..) => ty != Ty::Unit,
            (Add | Sub | Mul | Div | Rem, ..) => matches!(ty, Ty::Int(_) | Ty::Float(_)),
            (Shl | Shr, ..) => matches!(ty, Ty::Int(_)),
            _ => matches!(ty, Ty::Int(_) | Ty::Bool),
        };
        if works || !is_sound(ty) {
            Ok(())
        } else {
            Err(errors::no_operator(span, op.text(), &self.cx.describe(ty)))
        }
    }

    fn verify_printed(&self, value: Expr<'a>, digits: Option<u8>) -> Verdict {
        match (self.cx.resolve(value.ty), digits) {
            (Ty::Int(_) | Ty::Float(_) | Ty::Never | Ty::Error, _) => Ok(()),
            (Ty::Bool | Ty::Char | Ty::Str, None) => Ok(()),
            (Ty::Bool | Ty::Char | Ty::Str, _) => self.unsupported(value.span, "`{:.N}` on text"),
            (Ty::Unknown(_), _) => Err(errors::not_inferred(value.span)),
            (ty, _) => Err(errors::no_operator(value.span, "{}", &self.cx.describe(ty))),
        }
    }

    fn verify_coverage(&self, subject: Expr<'a>, arms: &[Arm<'a>]) -> Verdict {
        let ty = self.cx.resolve(subject.ty);
        let mut all = arms.iter().flat_map(|arm| arm.alternatives);
        if !matches!(ty, Ty::Int(_) | Ty::Char | Ty::Float(_))
            && all.any(|it| matches!(it, Alternative::Between(..)))
        {
            return Err(errors::no_operator(subject.span, "..", &self.cx.describe(ty)));
        }
        let mut covered = Vec::new();
        for arm in arms.iter().filter(|arm| arm.guard.is_none()) {
            if arm.alternatives.is_empty() {
                return Ok(());
            }
            covered.extend(arm.alternatives.iter().filter_map(|&it| self.interval(it)));
        }
        covered.sort_unstable();
        let first_gap = |start: Number| {
            covered.iter().try_fold(start, |next, &(from, to)| {
                if (from..=to).contains(&next) { to.checked_add(Number::ONE) } else { Some(next) }
            })
        };
        let missing = match ty {
            Ty::Int(int) => {
                first_gap(int.min()).filter(|&gap| int.holds(gap)).map(|gap| gap.to_string())
            }
            Ty::Bool => match first_gap(Number::ZERO) {
                Some(Number::ZERO) => Some("`false`".into()),
                Some(Number::ONE) => Some("`true`".into()),
                _ => None,
            },
            Ty::Enum(id) => {
                let is_covered = |value| covered.binary_search(&(value, value)).is_ok();
                let mut variants = self.cx.program.enums[id].variants.iter();
                variants
                    .find(|it| !is_covered(Number::from(it.value)))
                    .map(|it| format!("`{}`", it.name))
            }
            _ => is_sound(ty).then(|| "the other values".into()),
        };
        missing.map_or(Ok(()), |example| Err(errors::not_covered(subject.span, &example)))
    }

    fn interval(&self, alternative: Alternative<'a>) -> Option<(Number, Number)> {
        let bound = |value: Option<_>, open| value.map_or(Some(open), |it| self.cx.ordinal(it));
        match alternative {
            Alternative::Equal(value) => self.cx.ordinal(value).map(|value| (value, value)),
            Alternative::Between(from, end, to) => {
                let last = bound(to, Number::MAX)?;
                let is_left_out = to.is_some() && end == RangeEnd::Excluded;
                Some((bound(from, -Number::MAX)?, last.checked_add(-Number::from(is_left_out))?))
            }
        }
    }
}

/// Whether a value of this type can come to be used.
fn is_sound(ty: Ty<'_>) -> bool {
    !matches!(ty, Ty::Never | Ty::Error)
}
