//! Slips with brackets, which may reach across the items of a list.

use super::{Habit, Kind, Piece, Slip, Survey};
use crate::Diagnostic;
use crate::read::errors::{closer_of, unclosed_bracket};
use crate::read::scan;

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

/// `Vec<T>`, `HashMap<K, V>` or `parse::<T>`.
pub(super) fn angle_brackets(survey: &Survey<'_>) -> Option<Diagnostic> {
    let seen = &survey.pieces[..survey.pieces.len().min(survey.fault + 1)];
    let starts_parameter = |c: char| c.is_uppercase() || c == '\'';
    seen.windows(2).rev().take(64).rev().find_map(|pair| {
        let [name, open] = *pair else { return None };
        let is_generic = open.text.starts_with("::<")
            || open.text.starts_with('<') && name.text.starts_with(char::is_uppercase)
            || open.text == "<" && starts_parameter(scan::char_at(survey.source.text(), open.end));
        if name.kind != Kind::Word || name.end != open.start || !is_generic {
            return None;
        }
        Habit::new(survey.source, open.start).angle_brackets()
    })
}

/// `|a, b| a + b`
pub(super) fn closure_bars(survey: &Survey<'_>) -> Option<Diagnostic> {
    let pieces = &survey.pieces;
    let opens = |&index: &usize| {
        let before = index.checked_sub(1).map(|index| pieces[index]);
        matches!(pieces[index].text, "|" | "|&")
            && before.is_none_or(|before| {
                matches!(before.text, "=" | "," | "=>" | ":" | ":=" | "move" | "return")
            })
    };
    let open = (0..pieces.len().min(survey.fault + 1)).rfind(opens)?;
    pieces[open + 1..].iter().find(|piece| piece.text == "|")?;
    Habit::new(survey.source, pieces[open].start).closure_bars(None)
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
