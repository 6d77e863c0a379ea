//! The messages that several readers share.

use std::ops::Range;

use super::marker::Marker;
use super::number::NumberType;
use super::reader::Reader;
use super::scan;
use crate::operator::Precedence;
use crate::{Diagnostic, Node, Source, Span, Syntax};

/// The start of `text`, short enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut short: String = text.chars().take_while(|c| !c.is_control()).take(30).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    short
}

/// How a message names the token at `bytes`.
pub(super) fn found(source: Source<'_>, bytes: Range<usize>) -> String {
    match &source.text()[bytes] {
        "" => "the end of the file".to_owned(),
        text if scan::is_line_break(text.as_bytes()[0]) => "the end of the line".to_owned(),
        text if text.starts_with('`') => excerpt(text),
        text => format!("`{}`", excerpt(text)),
    }
}

pub(super) fn expected(source: Source<'_>, bytes: Range<usize>, what: &str) -> Diagnostic {
    let message = format!("expected {what}, found {}", found(source, bytes.clone()));
    Diagnostic::error(source.span(bytes), message)
}

pub(super) fn reader_left_out(at: Span, syntax: Syntax) -> Diagnostic {
    Diagnostic::error(at, format!("this build of les-core has no reader for {syntax}"))
        .with_help("turn on its cargo feature: `les3`, `sexpr` or `gura`")
}

pub(super) fn closer_of(opener: u8) -> char {
    match opener {
        b'(' => ')',
        b'[' => ']',
        _ => '}',
    }
}

pub(super) fn unclosed_bracket(source: Source<'_>, open: usize) -> Diagnostic {
    let opener = source.text().as_bytes()[open];
    let message = format!("this `{}` is never closed", char::from(opener));
    Diagnostic::error(source.span(open..open + 1), message)
        .with_help(format!("add the `{}` where its contents end", closer_of(opener)))
}

pub(super) fn wrong_closer(source: Source<'_>, open: usize, close: usize) -> Diagnostic {
    let (bytes, at) = (source.text().as_bytes(), source.span(close..close + 1));
    let (opener, closer) = (char::from(bytes[open]), char::from(bytes[close]));
    let right = closer_of(bytes[open]);
    Diagnostic::error(at, format!("this `{closer}` cannot close a `{opener}`"))
        .with_label(source.span(open..open + 1), "opened here")
        .with_help(format!("close it with `{right}`"))
        .with_edit(at, right)
}

pub(super) fn unopened_bracket(source: Source<'_>, close: usize) -> Diagnostic {
    let at = source.span(close..close + 1);
    Diagnostic::error(at, format!("this `{}` closes nothing", &source.text()[close..=close]))
        .with_help("remove it, or add the bracket that opens it")
        .with_edit(at, "")
}

pub(super) fn missing_operand(
    source: Source<'_>,
    operator: Range<usize>,
    next: Range<usize>,
) -> Diagnostic {
    let (name, next) = (found(source, operator.clone()), found(source, next));
    Diagnostic::error(
        source.span(operator),
        format!("expected an expression after {name}, found {next}"),
    )
}

pub(super) fn missing_separator(at: Span, separator: char) -> Diagnostic {
    let what = if separator == ';' { "statement" } else { "item" };
    Diagnostic::error(at, format!("missing `{separator}` after this {what}"))
        .with_help(format!("add `{separator}`"))
        .with_edit(at.at_end(), separator)
}

pub(super) fn mixed_separators(at: Span, first: Span, wanted: char) -> Diagnostic {
    Diagnostic::error(at, "one list cannot use both `,` and `;` between its items")
        .with_label(first, "the list's first separator")
        .with_help(format!("use `{wanted}` throughout"))
        .with_edit(at, wanted)
}

pub(super) fn comma_between_statements(at: Span) -> Diagnostic {
    Diagnostic::error(at, "the statements of a file end with `;`, not `,`")
        .with_help("write `;`")
        .with_edit(at, ";")
}

/// `parent` is an infix operation, and so is its operand number `side`.
pub(super) fn unmixable(
    reader: &Reader<'_>,
    parent: Node<'_>,
    side: usize,
    levels: [Precedence; 2],
) -> Diagnostic {
    let (child, other) = (parent.args()[side], parent.args()[1 - side]);
    let [outer, inner] = [parent, child].map(|call| call.parts()[0].span());
    let (first, second) = (outer.min(inner), outer.max(inner));
    let [a, b] = [first, second].map(|span| found(reader.source(), reader.range(span)));
    let shared = child.args()[1 - side].span();
    let group = if levels[0].is_usually_tighter_than(levels[1]) {
        shared.min(other.span()).to(shared.max(other.span()))
    } else {
        child.span()
    };
    Diagnostic::error(second, format!("{a} and {b} cannot be mixed without parentheses"))
        .with_note("languages disagree on which of the two applies first")
        .with_help("add parentheses")
        .with_wrap(group, "(", ")")
}

/// The text at `bytes` is no token; its start tells why.
pub(super) fn invalid_token(source: Source<'_>, bytes: Range<usize>) -> Diagnostic {
    let text = &source.text()[bytes.clone()];
    let opener = |length: usize| source.span(bytes.start..bytes.start + length);
    match text.as_bytes() {
        [b'/', b'*', ..] => Diagnostic::error(opener(2), "this comment is never closed")
            .with_help("add `*/`; comments nest, so each `/*` inside needs its own"),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => {
            Diagnostic::error(opener(3), "this string is never closed")
                .with_help(format!("end it with `{}`", &text[..3]))
        }
        [b'"', ..] => {
            Diagnostic::error(source.span(bytes), "this string is not closed on its line")
                .with_help(
                    "add the closing `\"`; a string of several lines goes between triple quotes",
                )
        }
        [b'`', ..] | [b'@', b'`', ..] | [b'@', b'@', b'`', ..] => {
            Diagnostic::error(source.span(bytes), "this backquoted name is not closed on its line")
                .with_help("add the closing backquote")
        }
        [b'\'', .., b'\''] => not_one_character(source, bytes),
        [b'\'', ..] => {
            Diagnostic::error(source.span(bytes), "this character literal is never closed")
                .with_help("add the closing `'`")
        }
        [b'@', ..] => {
            Diagnostic::error(source.span(bytes), format!("expected a name after `{text}`"))
        }
        [b'0'..=b'9' | b'.', ..] => malformed_number(source.span(bytes), text),
        _ => stray_character(source, bytes),
    }
}

pub(super) fn malformed_number(at: Span, text: &str) -> Diagnostic {
    let help = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => "`0x` takes one or more hex digits",
        [b'0', b'b' | b'B', ..] => "`0b` takes one or more of the digits 0 and 1",
        _ => "an exponent needs digits, as in `4e+2`",
    };
    Diagnostic::error(at, format!("`{}` is not a number", excerpt(text))).with_help(help)
}

/// `bytes` is what [`scan::stray_end`] takes in.
pub(super) fn stray_character(source: Source<'_>, bytes: Range<usize>) -> Diagnostic {
    let text = &source.text()[bytes.clone()];
    let stray = scan::char_at(text, 0);
    let at = source.span(bytes.start..bytes.start + stray.len_utf8());
    let code = format!("U+{:04X}", u32::from(stray));
    let (name, plain) = match stray {
        '“' | '”' | '„' => ("a curly quote", "\""),
        '‘' | '’' if text.chars().count() > 3 => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", " "),
        '\u{feff}' => ("a byte order mark", ""),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => ("an invisible character", ""),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ("a change of text direction", ""),
        '\u{2010}'..='\u{2015}' | '−' => ("a typographic dash", "-"),
        '…' => ("an ellipsis", "..."),
        '；' | '\u{37e}' => ("a look-alike of the semicolon", ";"),
        '，' => ("a full-width comma", ","),
        '\0' => ("a NUL character", ""),
        _ if stray.is_whitespace() => ("an unusual space", " "),
        _ if stray.is_control() => ("a control character", ""),
        _ => {
            return Diagnostic::error(
                at,
                format!("`{stray}` ({code}) has no meaning outside strings and comments"),
            );
        }
    };
    let help = match plain {
        "" => "remove it".to_owned(),
        " " => "type an ordinary space".to_owned(),
        _ => format!("type a plain `{plain}`"),
    };
    let message = format!("this is {name} ({code}), which cannot stand in code");
    let diagnostic = Diagnostic::error(at, message).with_help(help).with_edit(at, plain);
    match text.char_indices().last() {
        Some((last, _)) if last > 0 => {
            diagnostic.with_edit(source.span(bytes.start + last..bytes.end), plain)
        }
        _ => diagnostic,
    }
}

pub(super) fn not_one_character(source: Source<'_>, bytes: Range<usize>) -> Diagnostic {
    Diagnostic::error(source.span(bytes.clone()), "single quotes hold exactly one character")
        .with_help("a string takes double quotes")
        .with_edit(source.span(bytes.start..bytes.start + 1), "\"")
        .with_edit(source.span(bytes.end - 1..bytes.end), "\"")
}

/// A backslash at `at`, and `rest` behind it, are no escape.
pub(super) fn bad_escape(source: Source<'_>, at: usize, rest: &str) -> Diagnostic {
    let letter = scan::char_at(rest, 0);
    let span = |length: usize| source.span(at..at + 1 + length.min(rest.len()));
    let braced = rest.strip_prefix("u{").and_then(|rest| rest.split_once('}'));
    if let Some(code) = braced.and_then(|(digits, _)| scan::hex(digits, 0, digits.len())) {
        let span = span(rest.find('}').unwrap_or(0) + 1);
        let escape =
            if code > 0xffff { format!("\\U{code:06X}") } else { format!("\\u{code:04X}") };
        return Diagnostic::error(span, "a Unicode escape takes no braces")
            .with_help(format!("write `{escape}`"))
            .with_edit(span, escape);
    }
    let message = match letter {
        'u' if scan::hex(rest, 1, 4).is_some() => {
            return Diagnostic::error(
                span(5),
                "this is half of a surrogate pair, and no character",
            );
        }
        'u' => "`\\u` takes four hex digits".to_owned(),
        'U' => "`\\U` takes up to six hex digits that name a character".to_owned(),
        'x' => "`\\x` takes two hex digits".to_owned(),
        _ => format!("`\\{}` is not an escape", letter.escape_debug()),
    };
    Diagnostic::error(span(letter.len_utf8()), message)
        .with_help("for a backslash itself, write `\\\\`")
        .with_edit(span(0), "\\\\")
}

pub(super) fn escapes_are_not_utf8(at: Span) -> Diagnostic {
    Diagnostic::error(at, "the `\\x` escapes in this text are not UTF-8").with_help(
        "`\\x` gives one byte; for a character above 7F, write `\\u00` and its two digits",
    )
}

pub(super) fn unfit_for_marker(at: Span, name: &str, marker: Marker) -> Diagnostic {
    Diagnostic::error(at, format!("the marker `{name}` takes {}", marker.expectation()))
        .with_help(format!("if `{name}` is a name of its own, put a space after it"))
}

pub(super) fn unfit_for_suffix(at: Span, suffix: &str, wanted: NumberType) -> Diagnostic {
    let name = wanted.name();
    Diagnostic::error(at, format!("this number does not fit in {name}, which `{suffix}` asks for"))
        .with_help("without a suffix, a number gets a type that holds it")
}

pub(super) fn unfit_for_kind(at: Span, text: &str, kind: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{}` is no value of the kind `{kind}`", excerpt(text)))
}

pub(super) fn not_the_json_form(at: Span, message: String) -> Diagnostic {
    Diagnostic::error(at, message)
        .with_help("this reader takes trees in their JSON form; plain JSON is LESv2, so read that with `--from les2`")
}
