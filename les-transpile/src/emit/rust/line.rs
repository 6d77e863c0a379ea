//! A fragment of any kind as Rust on one line.

use les_core::internal::{Style, Sym, any_node};
use les_core::{Arena, Builder, Diagnostic, Node, Sources, Span};

use super::unexpanded;
use crate::emit::{Options, Setting, Threads};
use crate::expand::surface::{Declares, Item, Position};
use crate::read::rust::lexer;
use crate::read::rust::tokens::Kind;

/// `node`, which stands at `position`. Where that is unknown, it is taken for the first kind of code that fits.
pub(crate) fn show_line<'a>(sources: &Sources<'_>, node: Node<'a>, position: Position) -> String {
    if let Some(pieces) = node.args_of(Sym::Splice) {
        let dropped =
            if position == Position::Statement { Style::PLAIN } else { Style::TERMINATED };
        let plain = |piece: Node<'a>| piece.with_style(piece.style().without(dropped));
        let texts = pieces.iter().map(|&piece| show_line(sources, plain(piece), position));
        let is_ended = |text: &str| text.is_empty() || text.ends_with([';', '}']);
        return texts
            .reduce(|all, next| {
                [all.as_str(), if is_ended(&all) { " " } else { ", " }, &next].concat()
            })
            .unwrap_or_default();
    }
    match (node.as_id(), node.args_of(Sym::RawText)) {
        (Some(name), _) if !node.is_rich() && (name.is_lifetime() || name.sym() == Sym::Pub) => {
            return name.to_string();
        }
        (_, Some([text])) if !node.is_rich() => {
            return on_one_line(text.as_str().unwrap_or_default());
        }
        _ => {}
    }
    let position = if position == Position::Statement { Position::Unknown } else { position };
    let guesses: &[Position] = match (position, node.head()) {
        (Position::Unknown, _) if is_type(node) => &[Position::Type, Position::Statement],
        (Position::Unknown, Sym::Colon) => &[
            Position::Declaration(Declares::Member),
            Position::GenericArgument,
            Position::Statement,
        ],
        (Position::Unknown, Sym::Pub) => &[Position::Word],
        (Position::Unknown, Sym::Mut | Sym::Ref | Sym::CoreAt) => &[Position::Pattern],
        (Position::Unknown, _) => &[
            Position::Statement,
            Position::Type,
            Position::Pattern,
            Position::Arm,
            Position::Variant,
        ],
        // The back end writes docs as comments.
        (Position::Attribute, _) => &[Position::Attribute, Position::Statement],
        _ => &[position],
    };
    let arena = Arena::new();
    let mut texts = guesses.iter().filter_map(|&position| at(&arena, sources, node, position));
    texts.next().unwrap_or_else(|| on_one_line(&unexpanded::show(sources, &[node])))
}

/// Whether `node` can only be a type.
fn is_type(node: Node<'_>) -> bool {
    let mut waiting = vec![node];
    while let Some(node) = waiting.pop() {
        match node.head() {
            Sym::Of if node.parts()[0].style().has(Style::GENERICS) => return true,
            Sym::Dyn | Sym::Impl if node.args().len() == 1 => return true,
            Sym::BitAnd | Sym::Mul | Sym::Mut | Sym::Const if node.args().len() == 1 => {
                waiting.extend(node.args())
            }
            Sym::Tuple | Sym::Array | Sym::Colon | Sym::Add => waiting.extend(node.args()),
            _ if node
                .target()
                .and_then(Node::as_id)
                .is_some_and(|it| it.is_lifetime() && it.sym() == Sym::Other) =>
            {
                return true;
            }
            _ => {}
        }
    }
    false
}

/// Writes some code that has `node` at `position`, and cuts the rest away.
fn at<'a>(
    arena: &'a Arena,
    sources: &Sources<'_>,
    node: Node<'a>,
    position: Position,
) -> Option<String> {
    let builder = arena.builder();
    let is_ended = node.style().has(Style::TERMINATED)
        && position == Position::Statement
        && sources.is_rust(node.span());
    let node = node.with_style(node.style().without(Style::PLACE));
    let (tree, before, after) = surround(&builder, node, position);
    let tree = if is_ended { tree.add_style(Style::TERMINATED) } else { tree };
    if any_node(tree, &mut |it| it.head() == Sym::Dollar) {
        return None;
    }
    let options = Options { sources, marks: false, threads: Threads::One, setting: Setting::Rust };
    let emitted = super::translate(arena, &[tree], &options);
    if emitted.diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let mut text = on_one_line(&emitted.text);
    let is_value =
        !is_ended && Item::of(node).is_none() && !matches!(node.head(), Sym::Let | Sym::Var);
    if position == Position::Statement && is_value && text.ends_with(';') {
        text.pop();
    }
    Some(text.strip_prefix(before)?.strip_suffix(after)?.trim_end_matches(',').to_owned())
}

fn surround<'a>(
    builder: &Builder<'a>,
    node: Node<'a>,
    position: Position,
) -> (Node<'a>, &'static str, &'static str) {
    let (a, span) = (builder.id("a"), Span::NONE);
    let form = |head, args: &[Node<'a>]| builder.form(head, args, span);
    let phrase = |head, args: &[Node<'a>]| form(head, args).with_style(Style::SUPER);
    let with = |attribute| builder.with_attrs(phrase(Sym::Struct, &[a]), &[attribute]);
    let block = |args: &[Node<'a>]| form(Sym::Braces, args);
    match position {
        Position::Type => (phrase(Sym::Type, &[form(Sym::Assign, &[a, node])]), "type a = ", ";"),
        Position::Pattern => {
            (phrase(Sym::For, &[node, Sym::In.at(span), a, block(&[])]), "for ", " in a {}")
        }
        Position::Arm => {
            (phrase(Sym::Match, &[a, block(&[node]).with_style(Style::EXACT)]), "match a { ", " }")
        }
        Position::Variant => (phrase(Sym::Enum, &[a, block(&[node])]), "enum a { ", " }"),
        Position::Element => (phrase(Sym::Struct, &[builder.call(a, &[node])]), "struct a(", ");"),
        Position::Declaration(Declares::Member) => {
            (phrase(Sym::Struct, &[a, block(&[node])]), "struct a { ", " }")
        }
        Position::Declaration(Declares::Type) => {
            (phrase(Sym::Struct, &[form(Sym::Of, &[a, node])]), "struct a<", ">;")
        }
        Position::Declaration(_) => {
            (phrase(Sym::Fn, &[builder.call(a, &[node]), block(&[])]), "fn a(", ") {}")
        }
        Position::GenericArgument => (with(form(Sym::Where, &[node])), "struct a where ", ";"),
        Position::Attribute => (with(node), "#[", "] struct a;"),
        Position::Word => (with(node), "", " struct a;"),
        _ => (node, "", ""),
    }
}

/// `text` without its comments and line breaks, and without the commas that only those called for.
fn on_one_line(text: &str) -> String {
    let Ok(table) = lexer::lex(text) else { return text.to_owned() };
    let (tokens, mut line) = (table.tokens(), String::with_capacity(text.len()));
    for (index, token) in tokens.iter().enumerate() {
        let word = &text[token.bytes()];
        if let Some(previous) = index.checked_sub(1).map(|index| tokens[index]) {
            let gap = &text[previous.end as usize..token.start as usize];
            let opener = tokens[token.partner as usize % tokens.len()];
            let is_single = || word == ")" && is_lone_tuple(&table, text, token.partner as usize);
            if gap.contains('\n')
                && previous.kind == Kind::Comma
                && (matches!(word, ">" | "{")
                    || token.kind == Kind::Close && opener.kind.opens() && !is_single())
            {
                line.pop();
            }
            let touches = gap.is_empty()
                || gap.contains('\n')
                    && (matches!(previous.kind, Kind::OpenParen | Kind::OpenBracket)
                        || matches!(word, ")" | "]" | "." | "?" | ";")
                        || previous.kind == Kind::OpenBrace && word == "}");
            line.extend((!touches).then_some(' '));
        }
        line += word;
    }
    line
}

/// Whether the parentheses that the token `open` starts are a tuple of one.
fn is_lone_tuple(table: &crate::read::rust::tokens::Tokens, text: &str, open: usize) -> bool {
    let tokens = table.tokens();
    let is_called = open > 0
        && tokens[open - 1].end == tokens[open].start
        && !tokens[open - 1].kind.opens()
        && !matches!(&text[tokens[open - 1].bytes()], "&" | "<");
    let behind = |&at: &usize| {
        Some(1 + if tokens[at].kind.opens() { tokens[at].partner as usize } else { at })
    };
    let inside = std::iter::successors(Some(open + 1), |at| {
        behind(at).filter(|&next| next < tokens[open].partner as usize)
    });
    !is_called && inside.filter(|&at| tokens[at].kind == Kind::Comma).count() == 1
}
