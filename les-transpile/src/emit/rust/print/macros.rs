//! Calls of Rust's macros, and other code that is written from its text.

use les_core::internal::Sym;
use les_core::{Node, Span};

use super::Printer;
use super::lists::List;
use super::parens::{Context, Next, Precedence};
use super::places::is_module_path;
use super::types::Generics;
use crate::emit::rust::errors;
use crate::lower::forms::{Expr, Item, MacroCall};
use crate::read::rust::lexer::lex;

fn raw_text(node: Node<'_>) -> Option<&str> {
    node.args_of(Sym::RawText)?.first()?.as_str()
}

impl Printer<'_> {
    pub(super) fn macro_call(&mut self, node: Node<'_>, call: MacroCall<'_>, tail: usize) {
        let mut body = call.body;
        if !is_module_path(call.path) && !node.is_as_read()
            || call.path.sym() == Sym::MacroRules && call.args().len() != 2 && !node.is_as_read()
        {
            self.out.report(errors::inexpressible(call.path, "a macro's name"));
        }
        self.path(call.path, Generics::Turbofish);
        self.operator("!", node);
        let brackets = node.parts()[0].span();
        if let Some(text) = self.sources.text_as_read(node, brackets) {
            self.out.push(if text.starts_with('{') { " " } else { "" });
            return self.verbatim(text, brackets);
        }
        if let (Sym::MacroRules, &[name, rules]) = (call.path.sym(), call.args()) {
            self.out.push_char(' ');
            self.declared_name(name);
            body = rules;
            if !matches!(rules.head(), Sym::Braces | Sym::Tuple | Sym::Array | Sym::RawText) {
                self.out.report(errors::inexpressible(rules, "a list of rules"));
            }
        }
        let is_standard = call.is_standard();
        let outer = self.in_foreign_macro;
        self.in_foreign_macro |= !is_standard;
        let style = match body.head() {
            Sym::Array if is_standard => List::ARRAY,
            Sym::Array => List::ARRAY.in_a_macro(None),
            _ => List::ARGUMENTS.in_a_macro(call.format_position()),
        };
        let only = match *body.args() {
            [only] => only.args_of(Sym::CoreValue).map_or(only, |inner| inner[0]),
            _ => body,
        };
        match Expr::of(body) {
            Expr::Tuple(args) | Expr::Array(args) => {
                self.list(body, args, style, tail, Self::argument)
            }
            Expr::Raw(_) => self.tokens_in_braces(body, body),
            Expr::Block(_) if matches!(only.head(), Sym::RawText | Sym::CoreTokens) => {
                self.tokens_in_braces(body, only)
            }
            Expr::Block(_) => {
                self.out.push_char(' ');
                self.block_value(body);
            }
            _ => self.argument(body.bare(), tail),
        }
        self.in_foreign_macro = outer;
    }

    fn tokens_in_braces(&mut self, braces: Node<'_>, tokens: Node<'_>) {
        let first =
            tokens.args_of(Sym::CoreTokens).and_then(<[_]>::first).map_or(tokens, |first| *first);
        let is_spaced = raw_text(first)
            .is_some_and(|text| text.is_empty() || text.starts_with(char::is_whitespace));
        let gap = if is_spaced { "" } else { " " };
        self.out.token(" {", braces.span());
        self.out.push(gap);
        self.argument(tokens.bare(), 1);
        self.out.push(gap);
        self.close("}", braces);
    }

    /// `text`, which was read at `span`. Each of its tokens leads back to its own place.
    pub(super) fn verbatim(&mut self, text: &str, span: Span) {
        let table = self.out.is_marking().then(|| lex(text).ok()).flatten();
        let mut done = 0;
        for token in table.iter().flat_map(|table| table.tokens()) {
            self.lines_as_written(&text[done..token.start as usize]);
            self.out.mark(Span::new(span.start() + token.start, span.start() + token.end));
            done = token.start as usize;
        }
        if done == 0 {
            self.out.mark(span);
        }
        self.lines_as_written(&text[done..]);
    }

    fn lines_as_written(&mut self, text: &str) {
        if text.contains('\r') {
            return self.out.push_lines(&text.replace("\r\n", "\n"));
        }
        self.out.push_lines(text);
    }

    /// The pieces of `#tokens`. An expression keeps its grouping, and those of a run get separators.
    pub(super) fn tokens(&mut self, pieces: &[Node<'_>]) {
        let is_text = |piece: &Node<'_>| {
            raw_text(*piece).is_some() && !piece.in_parens() && !piece.is_as_read()
        };
        let text_at = |index: usize| {
            pieces.get(index).filter(|piece| is_text(piece)).and_then(|&piece| raw_text(piece))
        };
        for (index, &piece) in pieces.iter().enumerate() {
            if let Some(text) = text_at(index) {
                self.raw(piece, text);
                continue;
            }
            let (before, after) = (index.checked_sub(1).and_then(text_at), text_at(index + 1));
            let opens = before.map(str::trim_end).is_none_or(|text| {
                let is_assigned = text.ends_with('=')
                    && !text[..text.len() - 1].ends_with(['=', '!', '<', '>', '.']);
                text.is_empty() && index == 1
                    || text.ends_with([',', ';', '(', '[', '{', '}'])
                    || text.ends_with("=>")
                    || is_assigned
            });
            let closes = after.map(str::trim_start).is_none_or(|text| {
                text.is_empty() && index + 2 == pieces.len()
                    || text.starts_with([',', ';', ')', ']', '}'])
                    || text.starts_with("=>")
            });
            let is_declaration = Item::of(piece).is_some();
            let is_in_place = index > 0 && pieces[index - 1].span().end() == piece.span().start();
            self.piece(piece, opens && closes || piece.is_as_read() && is_in_place);
            if after.is_none() && index + 1 < pieces.len() {
                let is_statement =
                    piece.head() == Sym::CoreLet || pieces[index + 1].head() == Sym::CoreTokens;
                self.out.push(match (is_declaration || is_statement, piece.head()) {
                    (_, Sym::CoreLet) => "; ",
                    (false, head) if head != Sym::CoreTokens => ", ",
                    _ => " ",
                });
            }
        }
    }

    fn piece(&mut self, piece: Node<'_>, is_alone: bool) {
        self.inline_comments(piece, true);
        match Item::of(piece) {
            Some(Item::Let(binding) | Item::Var(binding)) => {
                self.let_without_semicolon(piece, binding)
            }
            Some(item) if self.can_break() => self.item(piece, item),
            Some(_) => {}
            None if is_alone => self.argument(piece, 1),
            None if piece.head() == Sym::RawText && piece.is_as_read() => {
                self.parenthesized(piece, 0)
            }
            None => self.expr(piece, Context::free(0).left(Precedence::Postfix, Next::Other)),
        }
        self.inline_comments(piece, false);
    }
}
