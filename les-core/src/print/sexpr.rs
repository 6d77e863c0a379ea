//! The printer of s-expressions.

use std::fmt::Write;

use super::doc::{Break, Doc, Op, Wrap};
use super::layout::Page;
use super::les::atoms::is_hidden;
use crate::read::sexpr::{SPECIAL_NAMES, is_operator_name, is_plain_symbol};
use crate::stack::deep;
use crate::tree::{Style, Sym};
use crate::{Comment, Kind, Literal, Name, Node, Placement};

const INDENT: usize = 2;

pub(super) fn print<'a>(trees: &[Node<'a>], loose: &[Comment<'a>]) -> String {
    let mut page = Page::new("\n", INDENT, comment);
    let mut doc = Doc::default();
    for &tree in trees {
        if tree.style().has(Style::BLANK_BEFORE) {
            doc.mark(Op::Blank);
        }
        element(&mut doc, tree, Role::Statement);
        page.add(&mut doc);
    }
    loose.iter().for_each(|&comment| doc.mark(Op::Aside { comment, own_line: true }));
    page.add(&mut doc);
    page.finish()
}

fn comment(comment: Comment<'_>) -> String {
    let text = comment.text().replace("\r\n", "\n");
    text.split(['\n', '\r'])
        .map(|line| [";", line.trim_end()].concat())
        .collect::<Vec<_>>()
        .join("\n")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Statement,
    Target,
    Argument,
}

fn element<'a>(doc: &mut Doc<'a>, node: Node<'a>, role: Role) {
    let new_line = if role == Role::Statement { Break::Level } else { Break::Always };
    let (leading, trailing): (Vec<Comment<'a>>, Vec<_>) =
        node.comments().iter().partition(|c| c.leads());
    for &leader in &leading {
        for line in comment(leader).split('\n') {
            doc.line(new_line, "");
            doc.push(line);
        }
        doc.line(new_line, "");
        if leader.has_gap() {
            doc.mark(Op::Blank);
        }
    }
    if node.attrs().is_empty() {
        deep(|| bare(doc, node, role));
    } else {
        doc.push("(#__attrs");
        doc.begin(Wrap::Fill);
        for &attr in node.attrs() {
            doc.line(Break::Between, " ");
            deep(|| element(doc, attr, Role::Argument));
        }
        doc.line(Break::Between, " ");
        deep(|| bare(doc, node, Role::Argument));
        doc.end();
        doc.push(")");
    }
    for comment in trailing {
        let own_line = comment.placement() == Placement::Below;
        doc.mark(Op::Aside {
            comment: Comment::line(comment.text(), Placement::After).with_gap(comment.has_gap()),
            own_line,
        });
    }
}

fn bare<'a>(doc: &mut Doc<'a>, node: Node<'a>, role: Role) {
    let call = match node.kind() {
        Kind::Id(name) => return doc.push(&identifier(name, role)),
        Kind::Literal(value) => return doc.push(&literal(value)),
        Kind::Call(call) => call,
    };
    doc.push("(");
    doc.begin(if call.args().iter().any(|arg| arg.is_call()) {
        Wrap::Together
    } else {
        Wrap::Fill
    });
    element(doc, call.target(), Role::Target);
    for (index, &arg) in call.args().iter().enumerate() {
        let is_beside_target = index == 0 && node.head() != Sym::Braces && !call.target().is_call();
        doc.line(if is_beside_target { Break::LastResort } else { Break::Between }, " ");
        element(doc, arg, Role::Argument);
    }
    doc.end();
    doc.push(")");
}

fn identifier(name: Name<'_>, role: Role) -> String {
    let text = name.as_str();
    if let Some((word, _)) = SPECIAL_NAMES.iter().find(|(_, sym)| *sym == name.sym()) {
        return format!("#__{word}");
    }
    match text.strip_prefix('\'') {
        Some(sign) if role == Role::Target && is_operator_name(sign) && is_plain_symbol(sign) => {
            sign.to_owned()
        }
        _ => symbol(text, role == Role::Target && is_operator_name(text)),
    }
}

/// `text`, which is not empty, with as few escapes as make it one symbol, and one if it `must_escape`.
fn symbol(text: &str, must_escape: bool) -> String {
    if !must_escape && !text.contains('\\') && is_plain_symbol(text) {
        return text.to_owned();
    }
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let is_plain = match c {
            '0'..='9' | '+' | '-' | '_' => at > 0,
            '.' | '@' => at > 0 && at + 1 < text.len(),
            _ => (c.is_alphabetic() || "!$%&*/:<=>?^~".contains(c)) && (at > 0 || !must_escape),
        };
        if is_plain { out.push(c) } else { _ = write!(out, "\\x{:x};", u32::from(c)) }
    }
    out
}

fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if is_hidden(c) || c.is_whitespace() && c != ' ' => {
                _ = write!(out, "\\x{:x};", u32::from(c))
            }
            _ => out.push(c),
        }
    }
    out + "\""
}

fn literal(value: Literal<'_>) -> String {
    let typed = |kind: &str, text: &str| format!("(#__literal {kind} {})", string(text));
    let integer =
        |kind: &str, digits: &dyn ToString| match value.as_integer().and_then(Literal::smallest) {
            Some(plain) if plain != value => typed(kind, &digits.to_string()),
            _ => digits.to_string(),
        };
    match value {
        Literal::I32(value) => value.to_string(),
        Literal::U32(value) => integer("u32", &value),
        Literal::I64(value) => integer("i64", &value),
        Literal::U64(value) => integer("u64", &value),
        Literal::BigInt(digits) => integer("bigint", &digits),
        Literal::F32(value) => typed("f32", &format!("{value:?}")),
        Literal::F64(value) => match format!("{value:?}") {
            _ if value.is_nan() => "+nan".to_owned(),
            _ if value.is_infinite() => format!("{value:+}"),
            text if text.contains('.') => text,
            text => text.replace('e', ".0e"),
        },
        Literal::Str(text) => string(text),
        Literal::Char('\\') => "'\\\\".to_owned(),
        Literal::Char(c) if is_hidden(c) || c.is_whitespace() => format!("'\\x{:x}", u32::from(c)),
        Literal::Char(c) => format!("'{c}"),
        Literal::Symbol(name) => typed("symbol", name),
        Literal::Tokens(tokens) => typed("tokens", tokens),
        Literal::Bytes(bytes) => {
            format!(
                "@({})",
                bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
            )
        }
        Literal::Bool(value) => if value { "#t" } else { "#f" }.to_owned(),
        Literal::Null => "#null".to_owned(),
        Literal::Void => "#inert".to_owned(),
        Literal::Custom { text, marker } => {
            let short = match marker.as_str() {
                "ignore" if text.is_empty() => "_".to_owned(),
                "ignore" => ["_", &symbol(text, false)].concat(),
                "impl" => ["#__", text].concat(),
                marker => marker
                    .strip_prefix("radix")
                    .map_or_else(|| text.to_owned(), |radix| format!("{radix}:{text}")),
            };
            if reads_as(&short, value) {
                short
            } else {
                format!("(#__literal custom {} {})", string(text), string(marker.as_str()))
            }
        }
    }
}

/// Whether `text` is one token, worth `value`.
fn reads_as(text: &str, value: Literal<'_>) -> bool {
    let (arena, mut sources) = (crate::Arena::new(), crate::Sources::new());
    let parsed = sources.add("", text).map(|source| {
        crate::parse(&arena, source, crate::Syntax::Sexpr, &crate::Limits::default())
    });
    !text.contains(|c: char| c.is_whitespace() || c == '(')
        && parsed.is_ok_and(|parsed| {
            parsed.diagnostics().is_empty() && matches!(parsed.trees(), [only] if only.as_literal() == Some(value) && !only.is_rich())
        })
}
