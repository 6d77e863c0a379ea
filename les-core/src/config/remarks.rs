//! The comments of other formats. To LES they are code, which may take the next setting with it.

use super::ConfigError;
use crate::read::scan;
use crate::tree::{Notation, Sym};
use crate::{Diagnostic, Node, Source, Span};

/// Refuses the first would-be comment that changes what the settings around it mean.
pub(super) fn refuse(source: Source<'_>, statements: &[Node<'_>]) -> Result<(), ConfigError> {
    let text = Text { source, start: source.span(0..0).start() };
    let mut first: Option<(Node<'_>, char)> = None;
    let mut lists = vec![statements];
    while let Some(list) = lists.pop() {
        for (index, &item) in list.iter().enumerate() {
            if let Some(found) = text.remark_in(item, list.get(index + 1))
                && first.is_none_or(|(earlier, _)| found.0.span() < earlier.span())
            {
                first = Some(found);
            }
            let mut inside = vec![item];
            while let Some(node) = inside.pop() {
                if is_list(node) { lists.push(node.args()) } else { inside.extend(node.args()) }
            }
        }
    }
    first.map_or(Ok(()), |(word, mark)| Err(no_comment(word.span(), mark)))
}

/// A better error than `fault`, if that lies in or right below a would-be comment.
pub(super) fn behind(fault: &Diagnostic, source: Source<'_>) -> Option<ConfigError> {
    let (text, at) =
        (source.text(), fault.span().start().checked_sub(source.span(0..0).start())? as usize);
    let start = scan::line_start(text, text.get(..at)?.len());
    let above = text[..start].trim_end();
    let runs_on = !above.ends_with([';', ',', '{', '[', '(']);
    let mark = if runs_on { mark_in_line(text, scan::line_start(text, above.len())) } else { None };
    let mark = mark.or_else(|| mark_in_line(text, start))?;
    Some(no_comment(source.span(mark..mark + 1), '#'))
}

/// The `#` of a would-be comment in the line from `start`.
fn mark_in_line(text: &str, start: usize) -> Option<usize> {
    let (before, after) = text[start..scan::line_end(text.as_bytes(), start)].split_once('#')?;
    let is_in_code = before.matches('"').count() % 2 == 0 && !before.contains("//");
    let stands_alone = before.ends_with([' ', '\t']) && after.starts_with(' ');
    (before.trim().is_empty() || stands_alone && is_in_code).then_some(start + before.len())
}

fn no_comment(place: Span, mark: char) -> ConfigError {
    ConfigError::new(place, format!("`{mark}` does not start a comment in LES; write `//`"))
}

fn is_list(node: Node<'_>) -> bool {
    matches!(node.head(), Sym::Braces | Sym::Array) || node.style().notation() == Notation::Call
}

struct Text<'t> {
    source: Source<'t>,
    start: u32,
}

impl<'t> Text<'t> {
    fn offset(&self, at: u32) -> usize {
        at.saturating_sub(self.start) as usize
    }

    /// The word of `item` that was meant to start a comment, and the comment's mark.
    fn remark_in<'n>(&self, item: Node<'n>, next: Option<&Node<'n>>) -> Option<(Node<'n>, char)> {
        let (text, end) = (self.source.text(), self.offset(item.span().end()));
        let is_statement = item.style().notation() == Notation::Super;
        let particles = if is_statement { item.args() } else { &[] };
        for (index, &word) in [item].iter().chain(particles).enumerate() {
            let start = self.offset(word.span().start());
            let before = text.get(..start)?.trim_end_matches([' ', '\t']);
            let follows_semicolon = before.strip_suffix(';').is_some_and(|before| {
                before
                    .trim_end_matches([' ', '\t', ';'])
                    .chars()
                    .next_back()
                    .is_none_or(|c| c == '\n' || c == '\r')
            });
            let mark = match &text.as_bytes()[start..] {
                [b'#', ..] => '#',
                _ if follows_semicolon && index == 0 && is_statement => ';',
                _ => continue,
            };
            let line = text.get(start..end)?.split(['\n', '\r']).next()?;
            let takes_next_line = start + line.len() < end && !leaves_something_open(line);
            // In `# was: port = 1; tls;`, the second setting would count.
            let ends_early = line.starts_with("# ")
                && !line.starts_with("# =")
                && next.is_some_and(|next| {
                    let gap = text.get(end..self.offset(next.span().start())).unwrap_or("\n");
                    next.sym() != Sym::Missing && !gap.bytes().any(scan::is_line_break)
                });
            if takes_next_line || ends_early {
                return Some((word, mark));
            }
        }
        None
    }
}

/// Whether `line` is the first of a setting whose name starts with `#`, as we write one ourselves.
fn leaves_something_open(line: &str) -> bool {
    let count = |brackets: [char; 3]| line.matches(brackets).count();
    let is_key = line.trim_end().strip_suffix('=').is_some_and(|key| !key.trim_end().contains(' '));
    let is_prose = line.starts_with("# ") && !line.starts_with("# =");
    is_key || !is_prose && count(['(', '[', '{']) > count([')', ']', '}'])
}
