//! Slips within one item of a list.

use super::brackets::space_before_arguments;
use super::{CONTINUATORS, HEADS, JOINTS, JUMPS, Kind, Piece, Slip, Survey};
use crate::Diagnostic;
use crate::read::errors::missing_separator;
use crate::read::scan;

/// The pieces of the item in which the fault lies, behind its attributes.
pub(super) struct Item<'s, 'a> {
    pub(super) survey: &'s Survey<'a>,
    pub(super) pieces: &'s [Piece<'a>],
    pub(super) fault: usize,
}

impl<'s, 'a> Item<'s, 'a> {
    pub(super) fn of(survey: &'s Survey<'a>) -> Self {
        let is_comma = |piece: &Piece<'_>| piece.kind == Kind::Comma;
        let (before, after) = survey.pieces.split_at(survey.fault);
        let mut start = before.iter().rposition(is_comma).map_or(0, |comma| comma + 1);
        while matches!(before[start..], [at, list, ..] if at.kind == Kind::At && list.kind == Kind::Bracket)
        {
            start += 2;
        }
        let end = survey.fault + after.iter().position(is_comma).unwrap_or(after.len());
        Item { survey, pieces: &survey.pieces[start..end], fault: survey.fault - start }
    }

    pub(super) fn at_fault(&self) -> Option<Piece<'a>> {
        self.pieces.get(self.fault).copied()
    }

    pub(super) fn before_fault(&self) -> Option<Piece<'a>> {
        self.pieces[..self.fault].last().copied()
    }

    /// The last piece of the expression that starts at `first` and that a block or the item ends.
    fn last_before_block(&self, first: usize) -> Piece<'a> {
        let is_block = |&index: &usize| {
            self.pieces[index].kind == Kind::Brace && self.pieces[index - 1].ends_operand()
        };
        self.pieces[(first + 1..self.pieces.len()).find(is_block).unwrap_or(self.pieces.len()) - 1]
    }

    fn add_parentheses(&self, message: String, first: Piece<'a>, last: Piece<'a>) -> Diagnostic {
        let span = self.survey.span(first, last);
        let touches = !scan::is_blank(scan::byte(
            self.survey.source.text().as_bytes(),
            first.start.wrapping_sub(1),
        ));
        let follows_word =
            self.pieces.iter().any(|piece| piece.end == first.start && piece.kind == Kind::Word);
        Diagnostic::error(span, message).with_help("add parentheses").with_wrap(
            span,
            if touches && follows_word { " (" } else { "(" },
            ")",
        )
    }

    /// Statements that run into each other, up to the fault.
    pub(super) fn missing_separators(&self) -> Option<Slip> {
        let pieces = self.pieces;
        let starts_statement = |&index: &usize| {
            let (before, piece) = (pieces[index - 1], pieces[index]);
            let follows_block = before.kind == Kind::Brace;
            let goes_on = piece.is_one_of(CONTINUATORS)
                || piece.text == "while" && index > 1 && pieces[index - 2].text == "do";
            let is_apart = match piece.kind {
                Kind::Word | Kind::AtWord | Kind::At => piece.starts_line || follows_block,
                Kind::Brace | Kind::Comma => false,
                _ => {
                    index == self.fault
                        && piece.starts_line
                        && (follows_block || !piece.is_operator())
                }
            };
            let is_attribute = index > 1
                && before.kind == Kind::Bracket
                && matches!(pieces[index - 2].text, "@" | "#");
            is_apart
                && !goes_on
                && !is_attribute
                && before.ends_operand()
                && !before.is_keyword()
                && before.text != "else"
        };
        let starts: Vec<_> =
            (1..pieces.len().min(self.fault + 1)).filter(starts_statement).collect();
        let last = *starts.last()?;
        let separator = match self.survey.bracket {
            None => self.survey.separator,
            Some((bracket, before))
                if bracket.kind == Kind::Bracket
                    || bracket.kind == Kind::Paren
                        && before.is_some_and(|b| b.ends_operand() || b.text == "!") =>
            {
                ','
            }
            Some(_) => ';',
        };
        let missing = |&index: &usize| {
            let end = pieces[index - 1].end;
            let start =
                self.survey.source.text()[..end].char_indices().next_back().map_or(0, |(at, _)| at);
            missing_separator(self.survey.source.span(start..end), separator)
        };
        // Reading a block again could take time that doubles with each level of blocks.
        let is_cheap = self.survey.bracket.is_none()
            && !self.survey.source.text()[pieces[last].start
                ..pieces.get(self.fault).map_or(pieces[pieces.len() - 1].end, |p| p.start)]
                .contains('{');
        Some(Slip {
            diagnostics: starts.iter().map(missing).collect(),
            resume: is_cheap.then_some(pieces[last].start),
        })
    }

    /// `list.push (x)`, and `if(c) {…}`, which lacks the space.
    pub(super) fn spaced_call(&self) -> Option<Diagnostic> {
        if let [word, open @ Piece { kind: Kind::Paren, .. }, ..] = *self.pieces
            && word.is_one_of(HEADS)
        {
            let message = format!(
                "with no space before its `(`, this `{}` is a call, which nothing can follow",
                word.text
            );
            let fault =
                Diagnostic::error(self.survey.span(word, word), message).with_help("add a space");
            return Some(fault.with_edit(self.survey.span(open, open).at_start(), " "));
        }
        let open = self.at_fault().filter(|piece| piece.kind == Kind::SpacedParen)?;
        Some(space_before_arguments(
            self.survey,
            self.before_fault().filter(|piece| !piece.is_keyword())?,
            open,
        ))
    }

    /// `x = if a > b {…} else {…}`, `None => return 0`
    pub(super) fn statement_as_operand(&self) -> Option<Diagnostic> {
        let is_statement = |&index: &usize| {
            let (before, word) = (self.pieces[index - 1], self.pieces[index]);
            let is_operand = before.is_operator() && !matches!(before.text, "." | "::")
                || before.is_one_of(JUMPS);
            is_operand
                && word.text != "impl"
                && (word.is_one_of(HEADS)
                    || word.is_one_of(JUMPS)
                    || word.is_one_of(&["loop", "unsafe", "new", "async"]))
        };
        let word = self.pieces[(1..self.fault).find(is_statement)?];
        let message = format!("as part of an expression, this `{}` needs parentheses", word.text);
        Some(self.add_parentheses(message, word, *self.pieces.last()?))
    }

    /// `while !done {…}`, `if let Some(x) = e {…}`
    pub(super) fn operator_behind_keyword(&self) -> Option<Diagnostic> {
        let [word, next, ..] = *self.pieces else { return None };
        let reading = match next.kind {
            _ if !word.is_one_of(HEADS) && !word.is_one_of(JUMPS) => return None,
            Kind::Word if next.text == "let" => {
                format!("a `let` behind `{}` needs parentheses", word.text)
            }
            Kind::Bracket => format!("this reads as an index into `{}`", word.text),
            Kind::Operator if !next.text.starts_with('$') && !self.is_number(2) => {
                format!("this `{}` reads as an operator that applies to `{}`", next.text, word.text)
            }
            _ => return None,
        };
        let last = self.last_before_block(1);
        let joint = self.pieces.iter().position(|piece| piece.text == "in" && piece.end < last.end);
        let last = joint.map_or(last, |joint| self.pieces[joint - 1]);
        Some(self.add_parentheses(reading, next, last))
    }

    fn is_number(&self, index: usize) -> bool {
        self.pieces[index - 1].text == "-"
            && self
                .pieces
                .get(index)
                .is_some_and(|piece| matches!(piece.kind, Kind::Integer | Kind::Number))
    }

    /// `if $test $then`
    pub(super) fn variable_among_particles(&self) -> Option<Diagnostic> {
        let sign = self.at_fault().filter(|piece| piece.text == "$")?;
        let name = *self.pieces.get(self.fault + 1).filter(|name| name.start == sign.end)?;
        let is_whole = self.fault > 1 && !self.before_fault()?.is_one_of(JOINTS);
        is_whole
            .then(|| self.add_parentheses("here a `$` needs parentheses".to_owned(), sign, name))
    }

    /// `for i in 0..n {…}`, `else if a > b {…}`
    pub(super) fn expression_among_particles(&self) -> Option<Diagnostic> {
        self.at_fault().filter(|piece| piece.is_operator() || piece.kind == Kind::Paren)?;
        let joint = (1..self.fault).rfind(|&index| self.pieces[index].is_one_of(JOINTS))?;
        if self.pieces[joint..self.fault].iter().any(|piece| piece.kind == Kind::Brace) {
            return None;
        }
        let message =
            format!("an expression behind this `{}` needs parentheses", self.pieces[joint].text);
        Some(self.add_parentheses(
            message,
            self.pieces[joint + 1],
            self.last_before_block(joint + 1),
        ))
    }
}
