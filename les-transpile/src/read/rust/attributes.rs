//! Attributes, doc comments, and the keywords that are attributes in LES.

use les_core::internal::{Style, Sym};
use les_core::{Comment, Node, Placement, Span};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Expr, Lit, Meta, Token, Visibility};

use super::Reader;

pub(super) fn is_inner(attribute: &Attribute) -> bool {
    matches!(attribute.style, AttrStyle::Inner(_))
}

/// The text of a doc attribute, if a comment can hold it.
fn doc_text(attribute: &Attribute) -> Option<String> {
    let Meta::NameValue(pair) = &attribute.meta else { return None };
    let Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) = &pair.value else { return None };
    let is_odd = |c: char| {
        c.is_control() && c != '\n'
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let fits = |text: &String| {
        if text.contains('\n') {
            is_inner(attribute)
                && !text.contains("/*")
                && !text.contains("*/")
                && !text.ends_with('/')
                && !text.contains(" \n")
        } else {
            (is_inner(attribute) || !text.starts_with('/'))
                && text.trim_end() == text
                && !text.contains("\\\\")
        }
    };
    pair.path
        .is_ident("doc")
        .then(|| text.value())
        .filter(|text| !text.contains(is_odd))
        .filter(fits)
}

/// An item of an attribute's list.
enum Nested {
    Literal(Lit),
    Word(Vec<syn::Ident>),
    List(Vec<syn::Ident>, proc_macro2::Group),
    Pair(Vec<syn::Ident>, Box<Expr>),
}

fn nested(input: ParseStream<'_>) -> syn::Result<Nested> {
    if input.cursor().literal().is_some() {
        return input.parse().map(Nested::Literal);
    }
    let mut path = vec![syn::Ident::parse_any(input)?];
    while input.parse::<Option<Token![::]>>()?.is_some() {
        path.push(input.parse()?);
    }
    if input.parse::<Option<Token![=]>>()?.is_some() {
        return Ok(Nested::Pair(path, input.parse()?));
    }
    match input.fork().parse() {
        Ok(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
            input.parse().map(|group| Nested::List(path, group))
        }
        _ => Ok(Nested::Word(path)),
    }
}

impl<'a> Reader<'a, '_> {
    /// `node` with the outer ones of `attributes`.
    pub(super) fn with_attributes(&mut self, node: Node<'a>, attributes: &[Attribute]) -> Node<'a> {
        self.decorated(node, attributes, &[])
    }

    fn decorated(
        &mut self,
        node: Node<'a>,
        attributes: &[Attribute],
        modifiers: &[Node<'a>],
    ) -> Node<'a> {
        if attributes.is_empty() && modifiers.is_empty() {
            return node;
        }
        let mut all = Vec::new();
        for attribute in attributes.iter().filter(|a| !is_inner(a)) {
            let end = self.around(attribute.bracket_token.span).end();
            let ends_line = attribute.path().is_ident("doc")
                || self
                    .text(Span::new(end, end + 1))
                    .is_some_and(|next| matches!(next, "\n" | "\r"));
            all.push(self.meta(&attribute.meta).add_style(if ends_line {
                Style::ENDS_LINE
            } else {
                Style::PLAIN
            }));
        }
        let is_clause = |modifier: &&Node<'_>| matches!(modifier.head(), Sym::Generic | Sym::Where);
        all.extend(
            modifiers.iter().filter(is_clause).map(|clause| clause.add_style(Style::ENDS_LINE)),
        );
        all.extend(modifiers.iter().filter(|modifier| !is_clause(modifier)).chain(node.attrs()));
        self.builder.with_attrs(node, &all)
    }

    /// A declaration with its attributes and modifiers. Its first doc lines become comments.
    pub(super) fn documented(
        &mut self,
        node: Node<'a>,
        attributes: &[Attribute],
        modifiers: &[Node<'a>],
    ) -> Node<'a> {
        let outer = attributes.iter().take_while(|a| !is_inner(a));
        let docs: Vec<_> = outer.map_while(|attribute| self.doc_comment(attribute)).collect();
        let node = self.decorated(node, &attributes[docs.len()..], modifiers);
        if docs.is_empty() { node } else { self.builder.with_comments(node, &docs) }
    }

    fn doc_comment(&self, attribute: &Attribute) -> Option<Comment<'a>> {
        let mark = if is_inner(attribute) { '!' } else { '/' };
        let text = self.builder.alloc_str(&format!("{mark}{}", doc_text(attribute)?));
        Some(if text.contains('\n') {
            Comment::block(text, Placement::Above)
        } else {
            Comment::line(text, Placement::Above)
        })
    }

    /// `items` behind the inner ones of `attributes`, as `//!` and `#![…]`.
    pub(super) fn after_inner_attributes(
        &mut self,
        attributes: &[Attribute],
        items: Vec<Node<'a>>,
    ) -> Vec<Node<'a>> {
        let (mut all, mut docs) = (Vec::new(), Vec::new());
        let inner: Vec<_> = attributes.iter().filter(|a| is_inner(a)).collect();
        for (index, attribute) in inner.iter().enumerate() {
            // Comments need a node to stand on.
            let has_carrier = !items.is_empty() || index + 1 < inner.len();
            if let Some(comment) = self.doc_comment(attribute).filter(|_| has_carrier) {
                docs.push(comment);
                continue;
            }
            let (meta, place) =
                (self.meta(&attribute.meta), self.around(attribute.bracket_token.span));
            let list = self.brackets(Sym::Array, &[meta], place);
            let node = self.joined(Sym::Of, &[self.word(Sym::Hash, &attribute.pound_token), list]);
            all.push(self.builder.with_comments(node, &std::mem::take(&mut docs)));
        }
        let first_item = all.len();
        all.extend(items);
        if let (Some(last), Some(first)) = (docs.last_mut(), all.get_mut(first_item)) {
            *last = last.with_gap(true);
            *first = self.builder.with_comments(*first, &[&docs, first.comments()].concat());
        }
        all
    }

    fn meta(&mut self, meta: &Meta) -> Node<'a> {
        let path: Vec<_> =
            meta.path().segments.iter().map(|segment| segment.ident.clone()).collect();
        match meta {
            _ if meta.path().leading_colon.is_some() => self.raw(meta),
            Meta::Path(_) => self.meta_path(&path),
            Meta::NameValue(pair) => self.meta_pair(&path, &pair.value),
            Meta::List(list) => match list.delimiter {
                syn::MacroDelimiter::Paren(parens) => {
                    self.meta_list(&path, parens.span, &list.tokens)
                }
                _ => self.raw(meta),
            },
        }
    }

    fn meta_path(&self, path: &[syn::Ident]) -> Node<'a> {
        let names = path.iter().map(|ident| self.ident(ident));
        names
            .reduce(|left, right| self.joined(Sym::ColonColon, &[left, right]))
            .unwrap_or(Sym::Missing.at(Span::NONE))
    }

    fn meta_pair(&mut self, path: &[syn::Ident], value: &Expr) -> Node<'a> {
        let outer = std::mem::replace(&mut self.in_foreign_macro, true);
        let sides = [self.meta_path(path), self.value(value)];
        self.in_foreign_macro = outer;
        self.joined(Sym::Assign, &sides)
    }

    fn meta_list(
        &mut self,
        path: &[syn::Ident],
        parens: proc_macro2::extra::DelimSpan,
        tokens: &TokenStream,
    ) -> Node<'a> {
        let parser = |input: ParseStream<'_>| input.parse_terminated(nested, Token![,]);
        let items = match parser.parse2(tokens.clone()) {
            Err(_) => vec![self.raw_between(parens, tokens)],
            Ok(items) => (items.iter())
                .map(|item| match item {
                    Nested::Literal(literal) => self.literal(literal),
                    Nested::Word(path) => self.meta_path(path),
                    Nested::List(path, group) => {
                        self.meta_list(path, group.delim_span(), &group.stream())
                    }
                    Nested::Pair(path, value) => self.meta_pair(path, value),
                })
                .collect(),
        };
        self.call(self.meta_path(path), &items, self.around(parens))
    }

    pub(super) fn visibility(&mut self, visibility: &Visibility) -> Option<Node<'a>> {
        match visibility {
            Visibility::Inherited => None,
            Visibility::Public(token) => Some(self.word(Sym::Pub, token)),
            Visibility::Restricted(restricted) => {
                let scope = self.path(None, &restricted.path);
                let scope = restricted
                    .in_token
                    .map_or(scope, |token| self.form(self.word(Sym::In, &token), &[scope]));
                Some(self.form(self.word(Sym::Pub, &restricted.pub_token), &[scope]))
            }
        }
    }

    /// The modifier `word`, if Rust's `token` is there.
    pub(super) fn modifier(&self, word: &str, token: Option<&impl Spanned>) -> Option<Node<'a>> {
        token.map(|token| self.builder.id(word).with_span(self.at(token.span())))
    }

    pub(super) fn safety(&self, safety: &syn::Safety) -> Option<Node<'a>> {
        match safety {
            syn::Safety::Safe(token) => self.modifier("#safe", Some(token)),
            syn::Safety::Unsafe(token) => self.modifier("unsafe", Some(token)),
            syn::Safety::Default => None,
        }
    }

    pub(super) fn abi(&self, abi: Option<&syn::Abi>) -> Option<Node<'a>> {
        let word = self.word(Sym::Extern, &abi?.extern_token);
        Some(abi?.name.as_ref().map_or(word, |name| self.form(word, &[self.string(name)])))
    }
}
