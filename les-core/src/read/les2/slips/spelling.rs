//! Declarations, patterns and literals that are spelled as in Rust.

use super::item::Item;
use super::{Habit, Kind, Piece};
use crate::Diagnostic;

impl Item<'_, '_> {
    /// `#[derive(Debug)]`
    pub(super) fn rust_attribute(&self) -> Option<Diagnostic> {
        let [hash @ Piece { text: "#", .. }, Piece { kind: Kind::Bracket, .. }, ..] = *self.pieces
        else {
            return None;
        };
        let span = self.survey.span(hash, hash);
        Some(
            Diagnostic::error(span, "attributes start with `@[`, not `#[`")
                .with_help("write `@`")
                .with_edit(span, "@"),
        )
    }

    /// `pub fn f()`
    pub(super) fn modifier(&self) -> Option<Diagnostic> {
        let is_modifier = |piece: &Piece<'_>| piece.is_one_of(&["pub", "async", "unsafe", "const"]);
        let first = *self.pieces.first().filter(|piece| is_modifier(piece))?;
        let count = self
            .pieces
            .iter()
            .take_while(|piece| is_modifier(piece) || piece.kind == Kind::Paren)
            .count();
        let count = match *self.pieces.get(count)? {
            next if next.starts_declaration() => count,
            _ if count > 1 && self.pieces[count - 1].text == "const" => count - 1,
            _ => return None,
        };
        let (last, span) =
            (self.pieces[count - 1], self.survey.span(first, self.pieces[count - 1]));
        let mended = format!(
            "@[{}]",
            self.survey.text(first, last).split_whitespace().collect::<Vec<_>>().join(", ")
        );
        let fault = Diagnostic::error(span, format!("`{}` is written as an attribute", first.text));
        Some(fault.with_help(format!("write `{mended}`")).with_edit(span, mended))
    }

    /// `let mut x`
    pub(super) fn let_mut(&self) -> Option<Diagnostic> {
        let [
            first @ Piece { text: "let" | "var", .. },
            second @ Piece { text: "mut", .. },
            Piece { kind: Kind::Word, .. },
            ..,
        ] = *self.pieces
        else {
            return None;
        };
        let span = self.survey.span(first, second);
        Some(
            Diagnostic::error(span, "a variable that changes is declared with `var`")
                .with_help("write `var`")
                .with_edit(span, "var"),
        )
    }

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

    /// `impl<T> Stack<T>`
    pub(super) fn impl_generics(&self) -> Option<Diagnostic> {
        let word = self.pieces.first().filter(|piece| piece.text == "impl")?;
        Habit::new(self.survey.source, word.end).impl_generics()
    }

    /// `fn f!T() where T: Clone, U: Copy {…}`, whose commas reach beyond the item.
    pub(super) fn where_clause(&self) -> Option<Diagnostic> {
        let first = *self.pieces.first().filter(|piece| piece.starts_declaration())?;
        let pieces = &self.survey.pieces;
        let word = (1..self.survey.fault).rfind(|&index| pieces[index].text == "where")?;
        let bounds = pieces[word + 1..].split(|piece| piece.kind == Kind::Brace).next()?;
        let (&bound, &last) = bounds.first().zip(bounds.last())?;
        let text = self.survey.text(bound, last).trim_end_matches(',');
        let attribute =
            format!("@[where({})]", text.split_whitespace().collect::<Vec<_>>().join(" "));
        let span = self.survey.span(pieces[word], pieces[word]);
        Some(
            Diagnostic::error(span, "a `where` clause is an attribute in LES")
                .with_help(format!("write `{attribute}` in front of the declaration"))
                .with_edit(self.survey.span(first, first).at_start(), format!("{attribute} "))
                .with_edit(self.survey.source.span(pieces[word - 1].end..last.end), ""),
        )
    }

    /// `macro_rules! name {…}`
    pub(super) fn macro_rules(&self) -> Option<Diagnostic> {
        let [
            word @ Piece { text: "macro_rules", .. },
            _,
            name @ Piece { kind: Kind::Word, .. },
            ..,
        ] = *self.pieces
        else {
            return None;
        };
        let fault = Diagnostic::error(
            self.survey.span(word, name),
            "the rules of `macro_rules!` are not LES",
        );
        Some(fault.with_help(format!(
            "write `define {0}($x) {{ … }}`, or pass them on as `macro_rules!({0}, #rawText('''…'''))`",
            name.text
        )))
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

    /// `n @ 1...9`
    pub(super) fn binding_at(&self) -> Option<Diagnostic> {
        let [.., name @ Piece { kind: Kind::Word, .. }, sign @ Piece { kind: Kind::At, .. }] =
            self.pieces[..self.fault]
        else {
            return None;
        };
        let ends = |piece: &Piece<'_>| matches!(piece.text, "=>" | "=" | "if");
        let pattern = self.pieces[self.fault..].split(ends).next()?;
        let (&first, &last) = pattern.first().zip(pattern.last())?;
        let pattern =
            Some(self.survey.text(first, last)).filter(|&text| text != "..").unwrap_or("@..");
        let fault = Diagnostic::error(
            self.survey.span(sign, sign),
            "a name for a whole pattern is written `#at(name, pattern)`",
        );
        let mended = format!("#at({}, {pattern})", name.text);
        Some(fault.with_help("use `#at`").with_edit(self.survey.span(name, last), mended))
    }

    /// `r#"text"#`
    pub(super) fn raw_string(&self) -> Option<Diagnostic> {
        let mut seen = self.pieces.iter().take(self.fault + 1);
        seen.find_map(|piece| Habit::new(self.survey.source, piece.start).raw_string())
    }

    /// `2.`
    pub(super) fn point_without_digits(&self) -> Option<Diagnostic> {
        let [.., number, point @ Piece { text: ".", .. }] = self.pieces[..self.fault] else {
            return None;
        };
        let number = number.text.bytes().all(|byte| byte.is_ascii_digit()).then_some(number)?;
        let span = self.survey.span(number, point);
        let fault = Diagnostic::error(span, "a number needs a digit behind its point");
        Some(fault.with_help("add a `0`").with_edit(span.at_end(), "0"))
    }

    /// `p = Point { x: 1, y: 2 }` and `let Point { x, y } = p`
    pub(super) fn struct_literal(&self) -> Option<Diagnostic> {
        let is_pattern = matches!(self.at_fault()?.text, "=" | "=>");
        let [.., name, fields @ Piece { kind: Kind::Brace, .. }] =
            self.pieces[..self.fault + usize::from(!is_pattern)]
        else {
            return None;
        };
        let name = name.text.starts_with(char::is_uppercase).then_some(name)?;
        Habit::new(self.survey.source, name.end).struct_fields(self.survey.span(fields, fields))
    }
}
