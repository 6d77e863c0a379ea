//! Attributes, doc comments, and the keywords that are attributes in LES.

use les_core::internal::Sym;
use les_core::{Comment, Node, Placement};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Expr, Lit, Meta, Token, Visibility};

use super::Reader;

pub(super) fn is_inner(attribute: &Attribute) -> bool {
    matches!(attribute.style, AttrStyle::Inner(_))
}

/// The text of a doc attribute that a line comment can hold.
fn doc_line(attribute: &Attribute) -> Option<String> {
    let Meta::NameValue(pair) = &attribute.meta else { return None };
    let Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) = &pair.value else { return None };
    let is_plain = |text: &String| {
        let is_odd = |c: char| {
            c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        };
        !text.starts_with('/')
            && text.trim_end() == text
            && !text.contains(is_odd)
            && !text.contains("\\\\")
    };
    pair.path.is_ident("doc").then(|| text.value()).filter(is_plain)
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
        let mut all: Vec<_> =
            attributes.iter().filter(|a| !is_inner(a)).map(|a| self.meta(&a.meta)).collect();
        all.extend(modifiers.iter().chain(node.attrs()));
        self.builder.with_attrs(node, &all)
    }

    /// A declaration with its attributes and modifiers. Its first doc lines become comments.
    pub(super) fn documented(
        &mut self,
        node: Node<'a>,
        attributes: &[Attribute],
        modifiers: &[Node<'a>],
    ) -> Node<'a> {
        let docs = self.doc_comments(attributes.iter().take_while(|a| !is_inner(a)), "/");
        let node = self.decorated(node, &attributes[docs.len()..], modifiers);
        if docs.is_empty() { node } else { self.builder.with_comments(node, &docs) }
    }

    fn doc_comments<'t>(
        &self,
        attributes: impl Iterator<Item = &'t Attribute>,
        mark: &str,
    ) -> Vec<Comment<'a>> {
        let comment = |text| {
            Comment::line(self.builder.alloc_str(&format!("{mark}{text}")), Placement::Above)
        };
        attributes.map_while(doc_line).map(comment).collect()
    }

    /// `items` behind the inner ones of `attributes`, as `//!` and `#![…]`.
    pub(super) fn after_inner_attributes(
        &mut self,
        attributes: &[Attribute],
        items: Vec<Node<'a>>,
    ) -> Vec<Node<'a>> {
        let inner: Vec<_> = attributes.iter().filter(|a| is_inner(a)).collect();
        let mut docs = self.doc_comments(inner.iter().copied().filter(|_| !items.is_empty()), "!");
        let mut all = Vec::new();
        for attribute in &inner[docs.len()..] {
            let (meta, place) =
                (self.meta(&attribute.meta), self.around(attribute.bracket_token.span));
            let list = self.brackets(Sym::Array, &[meta], place);
            all.push(self.joined(Sym::Of, &[self.word(Sym::Hash, &attribute.pound_token), list]));
        }
        all.extend(items);
        if let (Some(last), Some(first)) = (docs.last_mut(), all.first_mut()) {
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
            .unwrap_or(Sym::Missing.at(les_core::Span::NONE))
    }

    fn meta_pair(&mut self, path: &[syn::Ident], value: &Expr) -> Node<'a> {
        let sides = [self.meta_path(path), self.value(value)];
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
