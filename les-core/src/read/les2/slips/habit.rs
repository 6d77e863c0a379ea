//! Rust's spellings that LES lacks, mended from their text. Some stop the reader and others only the
//! prelude, so both come here.

use std::ops::Range;

use crate::{Diagnostic, Source, Sources, Span};

/// How far a hint looks ahead, so that many hints stay cheap.
const REACH: usize = 200;

/// A place in a file where something may be written as in Rust.
#[derive(Clone, Copy, Debug)]
pub struct Habit<'t> {
    before: &'t str,
    rest: &'t str,
    start: u32,
}

impl<'t> Habit<'t> {
    pub(super) fn new(source: Source<'t>, at: usize) -> Self {
        let (before, rest) = source.text().split_at(at);
        Habit { before, rest, start: source.span(at..at).start() }
    }

    /// The place where the start of `span` was typed.
    pub fn at(span: Span, sources: &'t Sources<'_>) -> Option<Self> {
        let place = sources.locate(span)?;
        let (before, rest) = place.file_text().split_at_checked(place.bytes().start)?;
        Some(Habit { before, rest, start: sources.spelling(span).start() })
    }

    fn span(self, bytes: Range<usize>) -> Span {
        Span::new(self.start + bytes.start as u32, self.start + bytes.end as u32)
    }

    fn word_before(self) -> &'t str {
        &self.before[self.before.trim_end_matches(is_in_word).len()..]
    }

    /// At the `<` of `Vec<T>`, or the `::<` of `parse::<T>`.
    pub fn angle_brackets(self) -> Option<Diagnostic> {
        let (length, inner) = generic_arguments(self.rest, 0)?;
        let (span, mended) = (self.span(0..length), behind_a_bang(&inner));
        let fault =
            Diagnostic::error(span, "`<` and `>` compare here; generic arguments follow a `!`");
        let help = format!("write `{}{mended}`", self.word_before());
        Some(fault.with_help(help).with_edit(span, mended))
    }

    /// Behind the `impl` of `impl<T>`, `impl!T` or `impl!(T: Clone)`.
    pub fn impl_generics(self) -> Option<Diagnostic> {
        let word = Some(self.word_before()).filter(|&word| word == "impl")?;
        let (length, inner) = match self.rest.strip_prefix('!') {
            Some(list) if list.starts_with('(') => {
                let close = closing_paren(list)?;
                (close + 2, list[1..close].to_owned())
            }
            Some(list) => {
                let name = list.split(|c| !is_in_name(c)).next().filter(|it| !it.is_empty())?;
                (name.len() + 1, name.to_owned())
            }
            None => generic_arguments(self.rest, 0)?,
        };
        let (span, attribute) = (self.span(0..length), format!("@[generic({inner})]"));
        let whole = Span::new(self.start - word.len() as u32, span.end());
        Some(
            Diagnostic::error(span, "the generics of an `impl` go into an attribute")
                .with_help(format!("write `{attribute}` in front"))
                .with_edit(whole, format!("{attribute} impl")),
        )
    }

    /// At the first bar of `|a, b| e`. `moved` reaches from behind a `move` to the closure's end.
    pub fn closure_bars(self, moved: Option<Span>) -> Option<Diagnostic> {
        let rest = self.rest.strip_prefix('|')?;
        let close = rest.bytes().take(REACH).position(|byte| byte == b'|')?;
        let (bars, parameters) = (self.span(0..close + 2), rest[..close].trim());
        let list = with_semicolons(parameters);
        let mended = if list.is_empty() {
            "() =>".to_owned()
        } else if list.chars().all(|c| is_in_word(c) || c == '&') {
            format!("{list} =>")
        } else if list.starts_with('(') && closing_paren(&list) == Some(list.len() - 1) {
            format!("({list};) =>")
        } else {
            format!("({list}) =>")
        };
        let fault =
            Diagnostic::error(bars, "a closure takes its parameters before `=>`, not between bars")
                .with_help(format!("write `{mended} …`"));
        // A `,` between the bars has cut `moved` short.
        Some(match moved.filter(|moved| moved.contains(bars)) {
            Some(moved) => fault
                .with_edit(moved.at_start().to(bars), format!("({mended}"))
                .with_edit(moved.at_end(), ")"),
            None => fault.with_edit(bars, mended),
        })
    }

    /// Behind the name of `Point { x: 1, y }`, whose `}` ends at the end of `fields`.
    pub fn struct_fields(self, fields: Span) -> Option<Diagnostic> {
        let length = fields.end().checked_sub(self.start)? as usize;
        let inner = self.rest.get(..length)?.trim_start().strip_prefix('{')?.strip_suffix('}')?;
        let (name, list) = (self.word_before(), inner.trim());
        let fault = Diagnostic::error(fields, "LES writes a struct's fields in parentheses");
        if list.is_empty() || list.starts_with("..") {
            let rest = match list {
                "" => String::new(),
                ".." => ", @..".to_owned(),
                base => format!(", {base}"),
            };
            return Some(
                fault.with_help(format!(
                    "where no field is named, write `#construct({name}{rest})`"
                )),
            );
        }
        // With no `:` at all, it would read as a call.
        let colon = if list.replace("::", "").contains(':') { "" } else { ":" };
        let list = list
            .strip_suffix("..")
            .filter(|named| !named.ends_with('@'))
            .map_or(list.to_owned(), |named| format!("{named}@.."));
        let (above, below) = if inner.contains('\n') {
            (&inner[..inner.len() - inner.trim_start().len()], &inner[inner.trim_end().len()..])
        } else {
            ("", "")
        };
        Some(
            fault
                .with_help(format!("write `{name}(field: value, …)`; `:x` is short for `x: x`"))
                .with_edit(self.span(0..length), format!("({above}{colon}{list}{below})")),
        )
    }

    /// At `r#"text"#`.
    pub(super) fn raw_string(self) -> Option<Diagnostic> {
        let marked = self.rest.strip_prefix('r')?;
        let hashes = &marked[..marked.len() - marked.trim_start_matches('#').len()];
        let quoted = marked[hashes.len()..].strip_prefix('"').filter(|_| !hashes.is_empty())?;
        let fault = Diagnostic::error(
            self.span(0..hashes.len() + 2),
            "in LES, a raw string goes between triple quotes",
        )
        .with_help("write `'''text'''`");
        let text = quoted.lines().next()?.split_once(&format!("\"{hashes}")).map(|parts| parts.0);
        Some(match text.filter(|text| !text.contains("''") && !text.ends_with('\'')) {
            Some(text) => fault.with_edit(
                self.span(0..text.len() + 2 * hashes.len() + 3),
                format!("'''{text}'''"),
            ),
            None => fault,
        })
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Of a word or a lifetime.
fn is_in_name(c: char) -> bool {
    is_in_word(c) || matches!(c, '@' | '\'')
}

fn behind_a_bang(arguments: &str) -> String {
    if !arguments.is_empty() && arguments.chars().all(is_in_name) {
        format!("!{arguments}")
    } else {
        format!("!({arguments})")
    }
}

/// The length of the `<…>` or `::<…>` that `text` starts with, and what is inside, as LES.
fn generic_arguments(text: &str, depth: usize) -> Option<(usize, String)> {
    let mut at = text.len() - text.trim_start_matches(':').strip_prefix('<')?.len();
    let mut inner = String::new();
    while at < REACH && depth < 8 {
        let rest = &text[at..];
        let c = rest.chars().next()?;
        match c {
            '>' if !inner.ends_with('-') => return Some((at + 1, inner)),
            '<' => {
                let (length, nested) = generic_arguments(rest, depth + 1)?;
                inner.push_str(&behind_a_bang(&nested));
                at += length - 1;
            }
            // `&'a T` needs parentheses too, and gets a hint of its own.
            '\'' if !inner.ends_with(['&', '@']) => inner.push_str("@'"),
            '&' if inner.ends_with('&') => return None,
            ';' if inner.contains(['[', '(']) => inner.push(c),
            _ if is_in_name(c) || " ,:&()[]+-=$*?!>".contains(c) => inner.push(c),
            _ => return None,
        }
        at += c.len_utf8();
    }
    None
}

/// Where the `(` that `text` starts with closes.
fn closing_paren(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.bytes().take(REACH).position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

/// `list` with `;` between its own items and those of its tuples.
fn with_semicolons(list: &str) -> String {
    let (mut in_tuple, mut previous) = (vec![true], ' ');
    let respelled = |c| {
        match c {
            '(' | '[' | '{' | '<' => {
                in_tuple.push(c == '(' && !is_in_word(previous) && previous != '!')
            }
            ')' | ']' | '}' | '>' if previous != '-' && in_tuple.len() > 1 => _ = in_tuple.pop(),
            _ => {}
        }
        previous = c;
        if c == ',' && in_tuple.last() == Some(&true) { ';' } else { c }
    };
    list.chars().map(respelled).collect()
}
