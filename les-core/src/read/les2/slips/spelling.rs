//! Attributes and repetitions that are spelled as in other languages.

use super::item::Item;
use super::{Kind, Piece};
use crate::Diagnostic;

impl Item<'_, '_> {
    /// `@derive(Debug) struct S`
    pub(super) fn attribute_without_brackets(&self) -> Option<Diagnostic> {
        let first = *self.pieces.first().filter(|piece| piece.kind == Kind::AtWord)?;
        let count = 1 + usize::from(self.pieces.get(1)?.kind == Kind::Paren);
        self.pieces.get(count).filter(|next| next.starts_declaration())?;
        let last = self.pieces[count - 1];
        let (span, text) = (self.survey.span(first, last), &self.survey.text(first, last)[1..]);
        let fault = Diagnostic::error(span, "an attribute goes between `@[` and `]`");
        Some(fault.with_help("add the brackets").with_edit(span, format!("@[{text}]")))
    }

    /// `$($x:expr),*` and `$xs...`
    pub(super) fn repetition(&self) -> Option<Diagnostic> {
        let (sign, inner, last) = match self.survey.pieces[..self.survey.fault] {
            [.., sign, inner, last @ Piece { text: "*" | "+" | "...", .. }] if sign.text == "$" => {
                (sign, inner, last)
            }
            [
                ..,
                sign,
                inner,
                Piece { kind: Kind::Comma, .. },
                last @ Piece { text: "*" | "+", .. },
            ] => (sign, inner, last),
            _ => return None,
        };
        if sign.text != "$" || (inner.kind == Kind::Word) != (last.text == "...") {
            return None;
        }
        let span = self.survey.span(sign, last);
        let fault = Diagnostic::error(span, "a run of items is written `$(..name)`");
        let name =
            self.survey.text(inner, inner).trim_matches(['(', '$', ')']).split(':').next()?;
        Some(if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            fault.with_help(format!("write `$(..{name})`")).with_edit(span, format!("$(..{name})"))
        } else {
            fault.with_help("to repeat code, write `unroll ($x) in ($(..name);) { … }`")
        })
    }
}
