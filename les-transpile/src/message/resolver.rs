//! From a [`Diagnostic`] to a [`Message`].

use les_core::{Diagnostic, Edit, Expansion, Location, Sources, Span};

use super::place::{Excerpt, LINE_BREAKS, Position, line_after, line_before};
use super::{Message, Place, printable};

/// How many calls are shown at each end of a long chain of expansions.
const CHAIN_END: usize = 2;
/// Edits on one line that lie further apart than this are shown as separate lines.
const WIDEST_GAP: usize = 400;

pub(crate) struct Resolver<'s> {
    sources: &'s Sources<'s>,
    /// The last position worked out. Counting on from it keeps one long line from being read anew
    /// for each of its messages.
    last: Option<(Location<'s>, Position)>,
}

impl<'s> Resolver<'s> {
    pub(crate) fn new(sources: &'s Sources<'s>) -> Self {
        Resolver { sources, last: None }
    }

    pub(crate) fn resolve(&mut self, diagnostic: &Diagnostic) -> Message {
        let mut message = Message {
            severity: diagnostic.severity(),
            text: diagnostic.message().to_owned(),
            place: None,
            labels: Vec::new(),
            notes: diagnostic.notes().to_vec(),
            help: diagnostic.help().map(str::to_owned),
            edits: Vec::new(),
            corrected: Vec::new(),
        };
        self.add_origin(diagnostic.span(), &mut message);
        for label in diagnostic.labels() {
            self.add_label(label.span(), label.message().to_owned(), &mut message);
        }
        self.add_edits(diagnostic.edits(), &mut message);
        message
    }

    /// The user's own code that led to the node at `span`: the outermost call of a macro, unless that
    /// call holds its template, as `unroll` does, and so is a vaguer place than the one inside it.
    pub(crate) fn blamed(&self, span: Span) -> Span {
        let calls = self.sources.expansions(span).map(|it| self.sources.spelling(it.call()));
        calls.fold(self.sources.spelling(span), |inner, call| {
            if call.is_none() || call.contains(inner) { inner } else { call }
        })
    }

    /// Points at the user's own code, and labels the way from there to the text of `span`.
    fn add_origin(&mut self, span: Span, message: &mut Message) {
        let sources = self.sources;
        let chain: Vec<Expansion<'_>> = sources.expansions(span).collect();
        let (written, blamed) = (sources.spelling(span), self.blamed(span));
        message.place = self.place(blamed);
        if let Some(innermost) = chain.first().filter(|_| blamed != written) {
            let remark = format!("written here, in the template of `{}`", innermost.name());
            self.add_label(written, remark, message);
        }
        let hidden = CHAIN_END..chain.len().saturating_sub(CHAIN_END);
        for (_, expansion) in chain.iter().enumerate().filter(|(at, _)| !hidden.contains(at)) {
            if !sources.spelling(expansion.call()).contains(written) {
                let remark = format!("in this expansion of `{}`", expansion.name());
                self.add_label(expansion.call(), remark, message);
            }
        }
        if !hidden.is_empty() {
            message.notes.push(format!("{} more expansions lie between those", hidden.len()));
        }
    }

    fn add_label(&mut self, span: Span, remark: String, message: &mut Message) {
        let label = self.place(span).map(|place| (place, remark));
        message.labels.extend(label.filter(|label| !message.labels.contains(label)));
    }

    /// Edits that overlap or lie in several files, as macros can arrange, mend nothing.
    fn add_edits(&mut self, edits: &[Edit], message: &mut Message) {
        let locate = |edit| self.sources.locate(Edit::span(edit)).map(|location| (location, edit));
        let Some(mut edits) = edits.iter().map(locate).collect::<Option<Vec<_>>>() else { return };
        edits.sort_by_key(|(location, _)| (location.bytes().start, location.bytes().end));
        let in_order = |a: Location<'_>, b: Location<'_>| {
            in_same_file(a, b) && a.bytes().end <= b.bytes().start
        };
        if !edits.windows(2).all(|pair| in_order(pair[0].0, pair[1].0)) {
            return;
        }
        for (_, edit) in &edits {
            message.edits.extend(self.place(edit.span()).map(|place| (place, edit.text().into())));
        }
        for run in edits.chunk_by(|(a, _), (b, _)| {
            let gap = &a.file_text()[a.bytes().end..b.bytes().start];
            gap.len() <= WIDEST_GAP && !gap.contains(LINE_BREAKS)
        }) {
            let (first, text) = (run[0].0, run[0].0.file_text());
            let mut done = first.bytes().start;
            let mut corrected = line_before(text, done);
            for (location, edit) in run {
                corrected.extend([&text[done..location.bytes().start], edit.text()]);
                done = location.bytes().end;
            }
            corrected += &line_after(text, done);
            let lines = corrected.lines().map(|line| printable(line).into_owned());
            message.corrected.extend((first.line()..).zip(lines));
        }
    }

    fn place(&mut self, span: Span) -> Option<Place> {
        let span = self.sources.spelling(span);
        let location = self.sources.locate(span)?;
        Some(Place {
            file: location.file_name().to_owned(),
            bytes: location.bytes(),
            start: self.position(location),
            end: self.position(self.sources.locate(span.at_end())?),
            excerpt: Excerpt::of(location.file_text(), location.bytes()),
        })
    }

    pub(super) fn position(&mut self, location: Location<'s>) -> Position {
        let (line, offset) = (location.line(), location.bytes().start);
        let count = |from: usize, to: usize| location.file_text()[from..to].chars().count();
        let column = match self.last {
            Some((last, at))
                if at.line == line && at.column > 1 && in_same_file(last, location) =>
            {
                match last.bytes().start {
                    from if from <= offset => at.column + count(from, offset),
                    to => at.column.saturating_sub(count(offset, to)).max(1),
                }
            }
            _ => location.column(),
        };
        self.last = Some((location, Position { line, column }));
        Position { line, column }
    }
}

fn in_same_file(a: Location<'_>, b: Location<'_>) -> bool {
    std::ptr::eq(a.file_text(), b.file_text())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moved(span: Span, by: u32) -> Span {
        Span::new(span.start().wrapping_add(by), span.end().wrapping_add(by))
    }

    #[test]
    fn edits_give_the_corrected_line() {
        let mut sources = Sources::new();
        let source = sources.add("f.les", "a;\r\nwhile !é {};\r\n").unwrap();
        let span = source.span(10..13);
        let slip = Diagnostic::error(span, "slip").with_help("wrap it").with_wrap(span, "(", ")");
        assert_eq!(
            Resolver::new(&sources).resolve(&slip).to_string(),
            "f.les:2:7: error: slip\n  help: wrap it\n  2 | while (!é) {};"
        );
    }

    #[test]
    fn a_long_chain_starts_at_the_users_call_and_is_shortened() {
        let mut sources = Sources::new();
        let source = sources.add("f.les", "define m { m; bad };\nm").unwrap();
        let (mut call, mut shift) = (source.span(21..22), 0);
        for _ in 0..50 {
            shift = sources
                .add_expansion("m", call, source.span(9..19), les_core::internal::Names::Shared)
                .unwrap();
            call = moved(source.span(11..12), shift);
        }
        let fault = Diagnostic::error(moved(source.span(14..17), shift), "bad");
        assert_eq!(
            Resolver::new(&sources).resolve(&fault).to_string(),
            "f.les:2:1: error: bad\n  f.les:1:15: written here, in the template of `m`\n  \
             f.les:1:12: in this expansion of `m`\n  f.les:2:1: in this expansion of `m`\n  \
             note: 46 more expansions lie between those"
        );
    }

    #[test]
    fn columns_on_one_line_are_right_in_any_order() {
        let (mut sources, text) = (Sources::new(), "é".repeat(1000));
        let source = sources.add("f.les", &text).unwrap();
        let mut resolver = Resolver::new(&sources);
        for column in [500, 900, 3, 1, 1000] {
            let place = resolver.place(source.span(2 * column - 2..2 * column)).unwrap();
            assert_eq!((place.column(), place.end_column()), (column, column + 1));
            assert!(place.excerpt.text.chars().count() < 200);
        }
    }
}
