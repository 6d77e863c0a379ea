//! Has a Rust program name its places in the LES source.
//!
//! Rust has no `#line`. So the generated code is laid out anew, with each token on the line and in
//! the column where it was written, and rustc is told the LES file's name. That cannot serve code
//! that a macro has repeated or moved. For that, a panic hook looks the place up in a table, and
//! `line!()` and its like are replaced by their values.

use std::fmt::Write;
use std::path::Path;

use crate::message::{Origin, SourceMap};
use crate::read::rust::lexer;
use crate::read::rust::tokens::{Documents, Kind, Token};

const HOOK: &str = include_str!("panic_hook.rs.in");
/// A token gets its column only this far, which keeps the text's size linear.
const WIDEST: usize = 400;

/// `code` laid out as the file `name` is, and its map. `None` if it is no Rust, as rustc will say.
pub(super) fn as_written(code: &str, map: &SourceMap, name: &str) -> Option<(String, SourceMap)> {
    let table = lexer::lex_file(code).ok()?;
    let (tokens, origins) = (table.tokens(), map.origins());
    let origins: Vec<_> = tokens
        .iter()
        .map(|token| {
            origins.binary_search_by_key(&token.start, |it| it.offset).ok().map(|at| origins[at])
        })
        .collect();
    let lines = origins.iter().map(|origin| origin.filter(|it| it.file == name).map(|it| it.line));
    let is_anchor = longest_ascent(lines);
    let mut page = Page {
        code,
        name,
        text: String::new(),
        line: 1,
        column: 1,
        table: String::new(),
        is_displaced: false,
    };
    let main_body = main_body(code, tokens);
    let (mut remarks, mut starts) = (table.remarks().iter().peekable(), Vec::new());
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        while let Some(remark) = remarks.next_if(|remark| remark.start < token.start) {
            page.comment(&code[remark.bytes()]);
        }
        let is_apart = at > 0 && tokens[at - 1].end < token.start;
        page.move_to(origins[at].filter(|_| is_anchor[at]), is_apart);
        starts.push((token.start, page.text.len() as u32));
        at += page.token(
            &tokens[at..],
            origins[at],
            at > 0 && tokens[at - 1].kind == Kind::Colon && !is_apart,
        );
        if Some(at - 1) == main_body {
            page.push("__les::install();");
        }
    }
    if main_body.is_some() {
        let Page { text, table, .. } = &mut page;
        _ = write!(
            text,
            "\nmod __les {{ const FILE: &str = {name:?}; const PLACES: &str = {table:?};\n{HOOK}}}"
        );
    }
    let moved = |offset| {
        let next = starts.partition_point(|&(old, _)| old < offset);
        starts.get(next).map_or(u32::MAX, |&(_, new)| new)
    };
    Some((page.text, map.with_offsets(moved)))
}

/// Marks as many of `lines` as can be met without going back.
fn longest_ascent(lines: impl Iterator<Item = Option<usize>>) -> Vec<bool> {
    // For each length, the line and the index at which the best ascent of that length ends.
    let mut ends: Vec<(usize, usize)> = Vec::new();
    let mut previous = Vec::new();
    for (index, line) in lines.enumerate() {
        let length = line.map_or(0, |line| ends.partition_point(|&(end, _)| end <= line));
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter].1));
        match (line, ends.get_mut(length)) {
            (Some(line), Some(end)) => *end = (line, index),
            (Some(line), None) => ends.push((line, index)),
            (None, _) => {}
        }
    }
    let mut marked = vec![false; previous.len()];
    let last = ends.last().map(|&(_, index)| index);
    std::iter::successors(last, |&index| previous[index]).for_each(|index| marked[index] = true);
    marked
}

/// The token behind which the statements of `main` start.
fn main_body(code: &str, tokens: &[Token]) -> Option<usize> {
    let behind = |&at: &usize| {
        Some(1 + if tokens.get(at)?.kind.opens() { tokens[at].partner as usize } else { at })
    };
    let mut outermost = std::iter::successors(Some(0), behind).take_while(|&at| at < tokens.len());
    outermost.find(|&at| {
        at > 0 && tokens[at - 1].kind == Kind::Fn && &code[tokens[at].bytes()] == "main"
    })?;
    let open = outermost.find(|&at| tokens[at].kind == Kind::OpenBrace)?;
    // Nothing may come before an inner attribute.
    let has_attribute = code[tokens[open].end as usize..].trim_start().starts_with("//!")
        || tokens[open + 1].kind == Kind::Pound && tokens[open + 2].kind == Kind::Not;
    (!has_attribute && !code.contains("#![no_")).then_some(open)
}

struct Page<'p> {
    code: &'p str,
    name: &'p str,
    text: String,
    line: usize,
    column: usize,
    /// `line column place` for each token that is not where it was written, and `line column` for
    /// the first that is again.
    table: String,
    is_displaced: bool,
}

impl Page<'_> {
    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        if let Some((_, last_line)) = text.rsplit_once('\n') {
            self.line += text.matches('\n').count();
            self.column = 1 + last_line.chars().count();
        } else {
            self.column += text.chars().count();
        }
    }

    /// Only docs matter, and they must not end the line.
    fn comment(&mut self, comment: &str) {
        let Some(documents) = Documents::of(comment) else { return };
        let text =
            if comment.starts_with("/*") { &comment[3..comment.len() - 2] } else { &comment[3..] };
        let bang = if documents == Documents::Enclosing { "!" } else { "" };
        self.push(&format!(" #{bang}[doc = {text:?}]"));
    }

    /// Tokens that touch stay so on one line, since `stringify!` would show the difference.
    fn move_to(&mut self, wanted: Option<Origin<'_>>, mut is_apart: bool) {
        if let Some(wanted) = wanted.filter(|wanted| wanted.line > self.line) {
            self.push(&"\n".repeat(wanted.line - self.line));
            is_apart = true;
        }
        let column = wanted
            .filter(|it| it.line == self.line && it.column <= WIDEST)
            .map_or(0, |it| it.column);
        if is_apart || self.text.is_empty() {
            let least = usize::from(self.column > 1);
            self.push(&" ".repeat(column.saturating_sub(self.column).max(least)));
        }
    }

    /// Writes the first of `tokens`, or what stands for a few of them. Gives their number.
    fn token(&mut self, tokens: &[Token], origin: Option<Origin<'_>>, ends_path: bool) -> usize {
        let word = &self.code[tokens[0].bytes()];
        let replacement = origin.and_then(|origin| {
            self.note(origin);
            self.macro_value(word, &tokens[1..], origin).filter(|_| !ends_path)
        });
        let (text, count) = replacement.as_ref().map_or((word, 1), |(text, count)| (text, *count));
        self.push(text);
        count
    }

    fn note(&mut self, origin: Origin<'_>) {
        let Origin { file, line, column, .. } = origin;
        let was_displaced = self.is_displaced;
        self.is_displaced = (file, line, column) != (self.name, self.line, self.column);
        if self.is_displaced {
            _ = writeln!(
                self.table,
                "{} {} {}:{line}:{column}",
                self.line,
                self.column,
                crate::message::printable(file)
            );
        } else if was_displaced {
            _ = writeln!(self.table, "{line} {column} ");
        }
    }

    /// A call of a macro that depends on its place, as it reads for `origin`.
    fn macro_value(
        &self,
        name: &str,
        rest: &[Token],
        origin: Origin<'_>,
    ) -> Option<(String, usize)> {
        let [bang, open, first, after, ..] = rest else { return None };
        if bang.kind != Kind::Not || !open.kind.opens() || !self.is_displaced {
            return None;
        }
        let value = match (name, first.kind) {
            ("line", Kind::Close) => (format!("{}u32", origin.line), 4),
            ("column", Kind::Close) => (format!("{}u32", origin.column), 4),
            ("file", Kind::Close) => (format!("{:?}", origin.file), 4),
            ("include" | "include_str" | "include_bytes", Kind::Quoted)
                if origin.file != self.name
                    && after.kind == Kind::Close
                    && open.kind == Kind::OpenParen =>
            {
                let written = self.code[first.bytes()]
                    .strip_prefix('"')?
                    .strip_suffix('"')
                    .filter(|it| !it.contains('\\'))?;
                let path =
                    std::path::absolute(Path::new(origin.file).with_file_name(written)).ok()?;
                (format!("{name}!({:?})", path.to_str()?), 5)
            }
            _ => return None,
        };
        (!self.code.contains(&format!("macro_rules! {name} "))).then_some(value)
    }
}
