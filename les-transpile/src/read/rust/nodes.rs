//! Making nodes with the spans and the style that the LES reader would have given them.

use les_core::internal::{Spelling, Style, Sym, path, wants_parens};
use les_core::{Literal, Node, Span, Syntax};
use quote::ToTokens;
use syn::spanned::Spanned;

use super::{Origin, Reader};

/// The span from the first to the last of `spans`.
pub(super) fn cover(spans: impl IntoIterator<Item = Span>) -> Span {
    let wider = |a: Span, b: Span| Span::new(a.start().min(b.start()), a.end().max(b.end()));
    spans.into_iter().filter(|span| !span.is_none()).reduce(wider).unwrap_or(Span::NONE)
}

/// Whether the prelude has a meaning for a call of this word, which is no keyword of Rust's.
fn is_prelude_word(word: Sym) -> bool {
    use Sym::*;
    matches!(word, Var | Unless | When | Union | Import | Generic | Try | Async | Dyn)
}

impl<'a> Reader<'a, '_> {
    pub(super) fn at(&self, span: proc_macro2::Span) -> Span {
        match self.origin {
            Origin::File(source) => source.span(span.byte_range()),
            Origin::Tokens(locate) => locate(span),
        }
    }

    /// The place of a pair of brackets.
    pub(super) fn around(&self, brackets: proc_macro2::extra::DelimSpan) -> Span {
        cover([self.at(brackets.open()), self.at(brackets.close())])
    }

    /// A word or an operator of ours, in the place of Rust's `token`.
    pub(super) fn word(&self, word: Sym, token: &impl Spanned) -> Node<'a> {
        word.at(self.at(token.span()))
    }

    pub(super) fn ident(&self, ident: &syn::Ident) -> Node<'a> {
        let mut name = ident.to_string();
        if name == "gen" || name == "try" {
            name.push('\'');
        } else if name.strip_prefix("r#").is_some_and(|word| {
            word != "gen" && word != "try" && syn::parse_str::<syn::Ident>(word).is_ok()
        }) {
            // The back end drops one `r#` that Rust does not need.
            name.insert_str(0, "r#");
        }
        self.builder.id(&name).with_span(self.at(ident.span()))
    }

    pub(super) fn lifetime(&self, lifetime: &syn::Lifetime) -> Node<'a> {
        self.builder.id(&lifetime.to_string()).with_span(self.at(lifetime.ident.span()))
    }

    /// `name` as `r#name`, which means nothing to the prelude or to a standard macro.
    pub(super) fn escaped(&self, name: Node<'a>) -> Node<'a> {
        self.builder
            .id(&format!("r#{}", name.as_id().map_or("", |name| name.as_str())))
            .with_span(name.span())
    }

    pub(super) fn apply(
        &self,
        target: Node<'a>,
        args: &[Node<'a>],
        end: Span,
        style: Style,
    ) -> Node<'a> {
        let parts = [target.span(), end]
            .into_iter()
            .chain(args.first().into_iter().chain(args.last()).map(|arg| arg.span()));
        let call = self.builder.call(target, args).with_span(cover(parts)).with_style(style);
        match path::sink(&self.builder, call) {
            sunk if !sunk.is(call) => sunk,
            _ if style == Style::CALL || self.in_foreign_macro => call,
            _ => self.with_grouping(call),
        }
    }

    /// `call` with the parentheses that LES needs where Rust does not.
    fn with_grouping(&self, call: Node<'a>) -> Node<'a> {
        let is_declaration = matches!(call.head(), Sym::Let | Sym::Use);
        let lacks = |index| index < 2 && !is_declaration && wants_parens(call, index);
        if !(0..call.args().len().min(2)).any(lacks) {
            return call;
        }
        let args = call.args().iter().enumerate();
        let args: Vec<_> = args
            .map(|(index, &arg)| if lacks(index) { self.in_parens(arg) } else { arg })
            .collect();
        self.builder.with_args(call, &args)
    }

    /// `left op right`, `op operand`, or a suffix.
    pub(super) fn operator(&self, op: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.apply(op, args, Span::NONE, Style::OPERATOR)
    }

    /// An operator that Rust has no token for at this place.
    pub(super) fn joined(&self, op: Sym, args: &[Node<'a>]) -> Node<'a> {
        self.operator(op.at(args.last().map_or(Span::NONE, |last| last.span())), args)
    }

    /// `[items]`, `{items}`, `(items;)` and `path!(items)`
    pub(super) fn brackets(&self, kind: Sym, items: &[Node<'a>], place: Span) -> Node<'a> {
        let has_semicolons = matches!(kind, Sym::Braces | Sym::Tuple);
        self.apply(
            kind.at(place),
            items,
            place,
            if has_semicolons { Style::OPERATOR.and(Style::SEMICOLONS) } else { Style::OPERATOR },
        )
    }

    /// `word a b c`
    pub(super) fn phrase(&self, word: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.apply(word, args, Span::NONE, Style::SUPER)
    }

    /// `word(args)`, for a word of ours.
    pub(super) fn form(&self, word: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.apply(word, args, Span::NONE, Style::CALL)
    }

    /// `head(inner)` at the place of `inner`.
    pub(super) fn wrapped(&self, head: Sym, inner: Node<'a>) -> Node<'a> {
        self.form(head.at(inner.span()), &[inner])
    }

    /// `target(args)`, where `target` is Rust's and must not be taken for a word of ours.
    pub(super) fn call(&self, target: Node<'a>, args: &[Node<'a>], end: Span) -> Node<'a> {
        let is_ours = target
            .as_id()
            .is_some_and(|name| is_prelude_word(name.sym()) || (self.is_macro)(name.as_str()));
        let target =
            if is_ours { self.builder.in_place_of(target, self.escaped(target)) } else { target };
        self.apply(target, args, end, Style::CALL)
    }

    /// `node` in parentheses, unless it is in some already.
    pub(super) fn in_parens(&self, node: Node<'a>) -> Node<'a> {
        if node.in_parens() { node } else { self.builder.parenthesized(node) }
    }

    /// `node` as one of the later words of a phrase.
    pub(super) fn particle(&self, node: Node<'a>) -> Node<'a> {
        if node.is_call() && !matches!(node.head(), Sym::Braces | Sym::Tuple) {
            self.in_parens(node)
        } else {
            node
        }
    }

    /// `subject: ty = value`, grouped as LES reads it.
    pub(super) fn declaration(
        &self,
        subject: Node<'a>,
        ty: Option<Node<'a>>,
        value: Option<Node<'a>>,
    ) -> Node<'a> {
        let with_value =
            |left| value.map_or(left, |value| self.joined(Sym::Assign, &[left, value]));
        match ty {
            Some(ty) => self.joined(Sym::Colon, &[subject, with_value(ty)]),
            None => with_value(subject),
        }
    }

    pub(super) fn raw_text(&self, text: &str, span: Span) -> Node<'a> {
        self.form(Sym::RawText.at(span), &[self.lines(&text.replace("\r\n", "\n")).with_span(span)])
    }

    /// A string that shows its line breaks as they are, if triple quotes can hold it.
    pub(super) fn lines(&self, text: &str) -> Node<'a> {
        let is_odd = |c: char| {
            c != '\n' && c != '\t' && c.is_control()
                || matches!(c, '\u{200B}'..='\u{206F}' | '\u{FEFF}')
        };
        let has_escape =
            text.as_bytes().windows(3).any(|three| three[0] == b'\\' && three[2] == b'/');
        let hides_spaces = text.contains(" \n") || text.contains("\t\n");
        if !text.contains('\n')
            || text.contains("'''")
            || text.ends_with('\'')
            || text.contains(is_odd)
            || has_escape
            || hides_spaces
        {
            return self.builder.str(text);
        }
        let quoted = self.builder.alloc_str(&format!("'''{text}'''"));
        let value = Literal::Str(&quoted[3..quoted.len() - 3]);
        self.builder.spelled(value, Some(Spelling { text: quoted, syntax: Syntax::Les2 }))
    }

    /// Syntax that has no tree, as it was written.
    pub(super) fn raw(&mut self, syntax: &impl ToTokens) -> Node<'a> {
        let tokens = syntax.to_token_stream();
        let span = cover(tokens.clone().into_iter().map(|token| self.at(token.span())));
        let text = self.take_text(span).filter(|_| !tokens.is_empty());
        self.raw_text(text.unwrap_or(&tokens.to_string()), span)
    }

    /// What stands between a pair of brackets, as it was written.
    pub(super) fn raw_between(
        &mut self,
        brackets: proc_macro2::extra::DelimSpan,
        tokens: &proc_macro2::TokenStream,
    ) -> Node<'a> {
        let whole = self.around(brackets);
        let text = self.take_text(whole).and_then(|text| text.get(1..text.len().saturating_sub(1)));
        self.raw_text(text.unwrap_or(&tokens.to_string()), whole)
    }

    /// The source at `span`, whose comments are then no longer free to attach elsewhere.
    fn take_text(&mut self, span: Span) -> Option<&'a str> {
        self.comments.take(span);
        self.text(span)
    }

    pub(super) fn text(&self, span: Span) -> Option<&'a str> {
        let Origin::File(source) = self.origin else { return None };
        let base = source.span(0..0).start();
        source.text().get(span.start().checked_sub(base)? as usize..(span.end() - base) as usize)
    }
}
