//! Slips with brackets, which may reach across the items of a list.

use super::{Kind, Piece, Slip, Survey};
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
    seen.windows(2).rev().take(64).rev().find_map(|pair| {
        let [name, open] = *pair else { return None };
        let is_generic = open.text.starts_with("::<")
            || open.text.starts_with('<') && name.text.starts_with(char::is_uppercase)
            || open.text == "<" && scan::char_at(survey.source.text(), open.end).is_uppercase();
        if name.kind != Kind::Word || name.end != open.start || !is_generic {
            return None;
        }
        let (length, mended) = generic_arguments(&survey.source.text()[open.start..], 0)?;
        let span = survey.source.span(open.start..open.start + length);
        let fault =
            Diagnostic::error(span, "`<` and `>` compare here; generic arguments follow a `!`");
        Some(fault.with_help(format!("write `{}{mended}`", name.text)).with_edit(span, mended))
    })
}

/// The length of the `<…>` that `text` starts with, and its spelling with `!`.
fn generic_arguments(text: &str, depth: usize) -> Option<(usize, String)> {
    let mut at = text.find('<')? + 1;
    let mut inner = String::new();
    while at < 200 && depth < 8 {
        let rest = &text[at..];
        let c = rest.chars().next()?;
        match c {
            '>' if inner.ends_with('-') => inner.push(c),
            '>' if inner.chars().all(|c| c.is_alphanumeric() || "_@'".contains(c))
                && !inner.is_empty() =>
            {
                return Some((at + 1, format!("!{inner}")));
            }
            '>' => return Some((at + 1, format!("!({inner})"))),
            '<' => {
                let (length, nested) = generic_arguments(rest, depth + 1)?;
                inner.push_str(&nested);
                at += length - 1;
            }
            '\'' => inner.push_str("@'"),
            '&' if inner.ends_with('&') => return None,
            _ if c.is_alphanumeric() || "_ ,:&()[]+-=$".contains(c) => inner.push(c),
            _ => return None,
        }
        at += c.len_utf8();
    }
    None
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
    let close = open + 1 + pieces[open + 1..].iter().position(|piece| piece.text == "|")?;
    let span = survey.span(pieces[open], pieces[close]);
    let parameters =
        survey.source.text()[pieces[open].start + 1..pieces[close].start].trim().replace(',', ";");
    let mended = match pieces[open + 1..close] {
        [only] if only.kind == Kind::Word => format!("{parameters} =>"),
        [only] if only.kind.opens() => format!("({parameters};) =>"),
        _ => format!("({parameters}) =>"),
    };
    let fault =
        Diagnostic::error(span, "a closure takes its parameters before `=>`, not between bars");
    Some(fault.with_help(format!("write `{mended} …`")).with_edit(span, mended))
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
