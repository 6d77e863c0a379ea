//! Slips with brackets, which may reach across the items of a list.

use super::{Kind, Piece, Slip, Survey};
use crate::Diagnostic;
use crate::read::errors::{closer_of, unclosed_bracket};

pub(super) fn unclosed(survey: &Survey<'_>) -> Option<Slip> {
    let unclosed = survey.unclosed?;
    let fault = unclosed_bracket(survey.source, unclosed.open);
    let closer = closer_of(survey.source.text().as_bytes()[unclosed.open]);
    let fault = match unclosed.likely_end {
        Some(end) => fault.with_edit(survey.source.span(end..end), closer),
        None => fault,
    };
    Some(Slip {
        diagnostics: vec![fault],
        resume: unclosed.likely_end.filter(|_| survey.end.is_none()).map(|end| end + 1),
    })
}

/// `(a, b)`, and `f (a, b)`.
pub(super) fn tuple_commas(survey: &Survey<'_>) -> Option<Diagnostic> {
    let (bracket, before) = survey.bracket?;
    let comma = *survey.pieces.get(survey.fault).filter(|piece| piece.kind == Kind::Comma)?;
    let follows_operand = before.filter(|before| before.ends_operand() && !before.is_keyword());
    match (bracket.kind, follows_operand) {
        (Kind::SpacedParen, Some(callee)) if !bracket.starts_line => {
            Some(space_before_arguments(survey, callee, bracket))
        }
        (Kind::Paren | Kind::SpacedParen, None)
            if before.is_none_or(|before| before.text != "!") =>
        {
            let fault = Diagnostic::error(
                survey.span(comma, comma),
                "the items of a tuple are separated by `;`, not `,`",
            );
            let commas = survey.pieces.iter().filter(|piece| piece.kind == Kind::Comma);
            Some(commas.fold(fault.with_help("write `;`"), |fault, &comma| {
                fault.with_edit(survey.span(comma, comma), ";")
            }))
        }
        _ => None,
    }
}

pub(super) fn space_before_arguments(
    survey: &Survey<'_>,
    callee: Piece<'_>,
    open: Piece<'_>,
) -> Diagnostic {
    let gap = survey.source.span(callee.end..open.start);
    Diagnostic::error(
        survey.source.span(open.start..open.start + 1),
        "a `(` with a space before it does not make a call",
    )
    .with_help("remove the space")
    .with_edit(gap, "")
}
