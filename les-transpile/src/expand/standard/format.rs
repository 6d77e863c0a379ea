//! `#format`: strings made during expansion.

use les_core::{Diagnostic, Literal, Name, Node};

use super::{Expansion, Standard, errors, evaluate, misshapen, pieces};
use crate::expand::engine::Context;
use crate::expand::surface::callee;
use crate::expand::surface::format::{self, Piece};
use crate::read::canonical;

pub(super) const MACROS: &[Standard] = &[Standard {
    names: &["#format"],
    run: format,
    forms: &["#format(\"text with {}\", argument, …)"],
    about: "Expands its arguments and makes a string, as Rust's `format!` would: `{}`, `{1}`, a fill \
        and an alignment, `+`, `#`, `0`, a width, and `x`, `X`, `b`, `o` or `?`. A name stands for \
        its text, arithmetic for its result, and other code for its LES.",
    example: "unroll N in (7; 8) { concatId(#format(\"P{:02}\", N)) = #format(\"{:#x}\", N * 2); };",
    gives: "P07 = \"0xe\";\nP08 = \"0x10\";",
}];

/// Wider than any name or comment needs.
const WIDEST: usize = u16::MAX as usize;

fn format<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let pieces @ [format, args @ ..] = pieces::of(cx, call) else { return misshapen(cx, call) };
    let string = format.as_str().ok_or_else(|| errors::expected(cx, call, "a string", *format))?;
    let fault = |problem: String| Diagnostic::error(format, problem);
    let (mut text, mut next, mut used) = (String::new(), 0.., vec![false; args.len()]);
    for piece in format::pieces(string) {
        let hole = match piece {
            Piece::Text(plain) => {
                text += plain;
                continue;
            }
            Piece::Stray(brace) => {
                return Err(fault(format!("this `{brace}` has no partner"))
                    .with_help(format!("write `{brace}{brace}` for the brace itself")));
            }
            Piece::Hole(hole) => hole,
        };
        let index = hole.argument.map_or_else(|| next.next(), |number| number.parse().ok());
        let Some(index) = index.filter(|&index| index < args.len()) else {
            return Err(fault(format!("there is no argument for `{{{}}}`", hole.inside)));
        };
        let unknown =
            || errors::misuse(call, *format, &format!("does not know `{{{}}}`", hole.inside));
        let written = Spec::parse(hole.spec).ok_or_else(unknown)?.write(cx, args[index])?;
        if !cx.afford(written.len() / 16) {
            break;
        }
        text += &written;
        used[index] = true;
    }
    if let Some(index) = used.iter().position(|&used| !used) {
        return Err(Diagnostic::error(
            args[index],
            "the format string has no `{}` for this argument",
        ));
    }
    let text = cx.alloc_text(&text);
    Ok(pieces::at_row(cx, cx.builder().literal(Literal::Str(text)), call, pieces).into())
}

/// What follows the `:` in a field.
struct Spec<'s> {
    fill: char,
    align: Option<char>,
    plus: bool,
    prefixed: bool,
    zeros: bool,
    width: usize,
    kind: &'s str,
}

impl<'s> Spec<'s> {
    fn parse(mut text: &'s str) -> Option<Self> {
        let (fill, align, length) = match (text.chars().next(), text.chars().nth(1)) {
            (Some(fill), Some(align @ ('<' | '^' | '>'))) => {
                (fill, Some(align), fill.len_utf8() + 1)
            }
            (Some(align @ ('<' | '^' | '>')), _) => (' ', Some(align), 1),
            _ => (' ', None, 0),
        };
        text = &text[length..];
        let [plus, prefixed, zeros] =
            ['+', '#', '0'].map(|flag| text.strip_prefix(flag).map(|rest| text = rest).is_some());
        let kind = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &text[..text.len() - kind.len()];
        let width =
            if digits.is_empty() { 0 } else { digits.parse().ok().filter(|&it| it <= WIDEST)? };
        matches!(kind, "" | "?" | "x" | "X" | "b" | "o").then_some(Spec {
            fill,
            align,
            plus,
            prefixed,
            zeros,
            width,
            kind,
        })
    }

    fn write<'a>(&self, cx: &mut Context<'a>, arg: Node<'a>) -> Result<String, Diagnostic> {
        let is_operator = callee(arg).is_some_and(Name::is_operator);
        let arg = match if is_operator { evaluate::literal(cx, arg) } else { Ok(arg) } {
            Ok(value) => value,
            Err(error) if arg.calls("'$") => return Err(error),
            Err(_) => arg,
        };
        match (evaluate::integer(arg), pieces::text(arg), self.kind) {
            (Some(value), ..) => Ok(self.pad(self.integer(value), '>')),
            (_, Some(text), "") => Ok(self.pad(text.into_owned(), '<')),
            (_, _, "" | "?") => Ok(self.pad(canonical::text(arg.bare()), '<')),
            (_, _, kind) => Err(Diagnostic::error(arg, format!("`{{:{kind}}}` needs an integer"))),
        }
    }

    fn integer(&self, value: i128) -> String {
        let size = value.unsigned_abs();
        let (prefix, digits) = match self.kind {
            "x" => ("0x", format!("{size:x}")),
            "X" => ("0x", format!("{size:X}")),
            "b" => ("0b", format!("{size:b}")),
            "o" => ("0o", format!("{size:o}")),
            _ => ("", size.to_string()),
        };
        let sign = if value < 0 {
            "-"
        } else if self.plus {
            "+"
        } else {
            ""
        };
        let prefix = if self.prefixed { prefix } else { "" };
        let width =
            if self.zeros { self.width.saturating_sub(sign.len() + prefix.len()) } else { 0 };
        format!("{sign}{prefix}{digits:0>width$}")
    }

    fn pad(&self, text: String, usual: char) -> String {
        let missing = self.width.saturating_sub(text.chars().count());
        let before = match self.align.unwrap_or(usual) {
            '<' => 0,
            '^' => missing / 2,
            _ => missing,
        };
        let fill = |count| self.fill.to_string().repeat(count);
        fill(before) + &text + &fill(missing - before)
    }
}
