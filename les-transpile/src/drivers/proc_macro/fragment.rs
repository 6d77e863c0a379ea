//! The Rust that `macro_rules!` forwards as `$e:expr`, `$t:ty` and the like.
//!
//! A fragment passes through the pipeline as a numbered name, and comes out as it went in.

use les_core::Node;
use les_core::internal::{Output, Rewrite, Sym};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

use super::spacing::{is_group, is_punct, is_word};
use crate::expand::engine::walk::Workspace;
use crate::read::rust;

/// Around a fragment's number: letters without case, which no macro changes.
const OPEN: char = 'ᐸ';
const CLOSE: char = 'ᐳ';

#[derive(Default)]
pub(super) struct Fragments(Vec<Group>);

impl Fragments {
    /// The LES that stands for `group`. A name or a plain literal stays visible to macros.
    pub(super) fn spell(&mut self, group: &Group) -> (String, Span) {
        let tokens = contents(group);
        let text = match &tokens[..] {
            [] => String::new(),
            [word] if is_word(word, "pub") => "pub".to_owned(),
            [word, TokenTree::Group(scope)] if is_word(word, "pub") => {
                format!("pub({})", scope.stream())
            }
            [tick, name] if is_punct(tick, '\'') => format!("@`'{name}`"),
            [TokenTree::Ident(name)] => match name.to_string().trim_start_matches("r#") {
                word @ ("self" | "Self" | "super" | "crate" | "true" | "false" | "_") => {
                    word.to_owned()
                }
                word => format!("r#{word}"),
            },
            [TokenTree::Literal(literal)] if is_plain(&literal.to_string()) => literal.to_string(),
            [block] if is_group(block, Delimiter::Brace) => format!("{{{}}}", self.add(group)),
            _ => return (self.add(group), group.span()),
        };
        (text, tokens.last().map_or(group.span(), TokenTree::span))
    }

    /// A name for a token that LES cannot spell, such as `$crate`.
    pub(super) fn add(&mut self, group: &Group) -> String {
        self.0.push(group.clone());
        format!("{OPEN}{}{CLOSE}", self.0.len() - 1)
    }

    /// The name and the tokens of each fragment that a macro may ask about: those without a block.
    pub(super) fn operands(&self) -> impl Iterator<Item = (String, TokenStream)> {
        let has_block =
            |group: &Group| contents(group).iter().any(|it| is_group(it, Delimiter::Brace));
        let operands = self.0.iter().enumerate().filter(move |(_, group)| !has_block(group));
        operands.map(|(index, group)| (format!("{OPEN}{index}{CLOSE}"), group.stream()))
    }

    pub(super) fn first(&self) -> Option<&Group> {
        self.0.first()
    }

    /// The fragment that `name` stands for.
    pub(super) fn get(&self, name: &str) -> Option<&Group> {
        self.0.get(number(name)?)
    }

    /// `text` with the Rust of each fragment that it names, if it names any.
    pub(super) fn spelled_out(&self, text: &str, write: fn(&Group) -> String) -> Option<String> {
        (!self.0.is_empty() && text.contains(OPEN)).then(|| {
            let name = |index| format!("{OPEN}{index}{CLOSE}");
            let named = self.0.iter().enumerate();
            named.fold(text.to_owned(), |text, (index, group)| {
                text.replace(&name(index), &write(group))
            })
        })
    }

    /// `trees` with raw text for each fragment that may change a variable or jump, so that the back
    /// end assumes nothing about it.
    pub(super) fn made_opaque<'a>(
        &self,
        workspace: &mut Workspace<'a>,
        trees: &[Node<'a>],
    ) -> Vec<Node<'a>> {
        let raw_text = |(index, group): (usize, &Group)| {
            let words = group.to_string().replace(|c: char| !c.is_alphanumeric() && c != '_', " ");
            let is_path = matches!(Shape::of(&contents(group)), Shape::Path | Shape::GenericPath);
            (!is_path).then(|| format!("/* {words} */{OPEN}{index}{CLOSE}"))
        };
        let mut pass =
            Opaque { workspace, texts: self.0.iter().enumerate().map(raw_text).collect() };
        trees.iter().map(|&tree| pass.rewrite(tree)).collect()
    }
}

fn number(name: &str) -> Option<usize> {
    name.strip_prefix(OPEN)?.strip_suffix(CLOSE)?.parse().ok()
}

/// Whether a Rust literal means the same in LES.
fn is_plain(literal: &str) -> bool {
    let is_string = literal.starts_with('"') && literal.ends_with('"');
    literal.bytes().all(|byte| byte.is_ascii_digit())
        || is_string && !literal.contains(|c: char| c == '\\' || c.is_control())
}

/// The tokens in an invisible group, however often it has been forwarded.
fn contents(group: &Group) -> Vec<TokenTree> {
    let mut tokens: Vec<_> = group.stream().into_iter().collect();
    while let [TokenTree::Group(inner)] = &tokens[..]
        && inner.delimiter() == Delimiter::None
    {
        tokens = inner.stream().into_iter().collect();
    }
    tokens
}

/// The value of a string literal.
pub(super) fn string_value(token: &TokenTree) -> Option<String> {
    match token {
        TokenTree::Literal(literal) => rust::string_value(&literal.to_string()),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            match &contents(group)[..] {
                [only] => string_value(only),
                _ => None,
            }
        }
        _ => None,
    }
}

struct Opaque<'a, 'w> {
    workspace: &'w mut Workspace<'a>,
    texts: Vec<Option<String>>,
}

impl<'a> Rewrite<'a> for Opaque<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.workspace.output()
    }

    fn push(&mut self, node: Node<'a>) {
        let node = self.rewrite_inside(node);
        let text = node.as_id().and_then(|name| self.texts.get(number(name.as_str())?)?.as_deref());
        let Workspace { builder, items, .. } = self.workspace;
        items.push(text.map_or(node, |text| {
            // It gets the parentheses that it needs on its way out.
            let node = builder.with_attrs(node, &node.real_attrs().collect::<Vec<_>>());
            builder
                .with_contents(node, builder.form(Sym::RawText, &[builder.str(text)], node.span()))
        }));
    }
}

/// What a fragment needs to keep its grouping.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// One token or one group, a macro call, or a `let`.
    Closed,
    /// `a::b`
    Path,
    /// `a::B<C>`
    GenericPath,
    /// `-1`
    Negative,
    Item,
    Open,
}

impl Shape {
    fn of(tokens: &[TokenTree]) -> Shape {
        let starts_with = |words: &str| words.split(' ').any(|word| is_word(&tokens[0], word));
        match tokens {
            [] => Shape::Closed,
            [only] if !matches!(only, TokenTree::Ident(_)) => Shape::Closed,
            [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => Shape::Negative,
            [.., last] if is_punct(last, ';') => Shape::Item,
            _ if starts_with("let") => Shape::Closed,
            [_, scope] if starts_with("pub") && is_group(scope, Delimiter::Parenthesis) => {
                Shape::Closed
            }
            [first, second, .., last] if is_group(last, Delimiter::Brace) => {
                let is_modified = starts_with("const unsafe async") && !is_word(second, "move");
                let is_item =
                    starts_with("pub fn struct enum union impl trait mod extern macro_rules");
                if is_item || is_modified || is_punct(first, '#') {
                    Shape::Item
                } else {
                    Self::of_path(tokens)
                }
            }
            _ => Self::of_path(tokens),
        }
    }

    fn of_path(tokens: &[TokenTree]) -> Shape {
        let (mut shape, mut depth, mut wants_name) = (Shape::Path, 0, true);
        for (index, token) in tokens.iter().enumerate() {
            let is_arrow = index > 0 && is_punct(&tokens[index - 1], '-');
            match token {
                _ if is_punct(token, '<') => (shape, depth) = (Shape::GenericPath, depth + 1),
                _ if is_punct(token, '>') && !is_arrow && depth > 0 => {
                    (depth, wants_name) = (depth - 1, false)
                }
                _ if depth > 0 => {}
                _ if is_punct(token, ':') => wants_name = true,
                _ if is_punct(token, '!') && !wants_name && index + 2 == tokens.len() => {
                    return Shape::Closed;
                }
                TokenTree::Ident(_) if wants_name => wants_name = false,
                _ => return Shape::Open,
            }
        }
        if depth == 0 { shape } else { Shape::Open }
    }
}

/// The tokens of a group with real brackets where a fragment needs them: rustc ignores the invisible
/// ones that a procedural macro gives it.
pub(super) fn regroup(tokens: &[TokenTree], delimiter: Delimiter) -> Vec<TokenTree> {
    let is_list = matches!(delimiter, Delimiter::Parenthesis | Delimiter::Bracket);
    let separates =
        |token: Option<&TokenTree>| token.is_none_or(|it| is_punct(it, ',') || is_punct(it, ';'));
    let (mut out, mut after_item) = (Vec::with_capacity(tokens.len()), false);
    for (index, token) in tokens.iter().enumerate() {
        let group = match token {
            _ if std::mem::take(&mut after_item) && is_punct(token, ';') => continue,
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group,
            _ => {
                out.push(token.clone());
                continue;
            }
        };
        let (inside, rest) = (contents(group), &tokens[index + 1..]);
        let qualifies = matches!(rest, [a, b, ..] if is_punct(a, ':') && is_punct(b, ':'));
        let is_alone = is_list && separates(tokens[..index].last()) && separates(rest.first());
        // Lints pass over what a macro has made.
        let ours = group.span().resolved_at(Span::mixed_site());
        match Shape::of(&inside) {
            Shape::Item => {
                after_item = true;
                out.push(token.clone());
            }
            shape if qualifies && shape != Shape::Path && !is_turbofish(&inside) => {
                out.extend([angle('<', ours), token.clone(), angle('>', ours)]);
            }
            Shape::Negative if !rest.first().is_some_and(|next| is_punct(next, '.')) => {
                out.push(token.clone())
            }
            Shape::Negative | Shape::Open if !is_alone => {
                let mut parens = Group::new(Delimiter::Parenthesis, group.stream());
                parens.set_span(ours);
                out.push(parens.into());
            }
            _ => out.push(token.clone()),
        }
    }
    out
}

/// The forwarded block that is all there is in a pair of braces, which then are not needed.
pub(super) fn lone_block(tokens: &[TokenTree]) -> Option<TokenStream> {
    let ([TokenTree::Group(group)] | [TokenTree::Group(group), TokenTree::Punct(_)]) = tokens
    else {
        return None;
    };
    let inside = (group.delimiter() == Delimiter::None).then(|| contents(group))?;
    matches!(&inside[..], [block] if is_group(block, Delimiter::Brace))
        .then(|| inside.into_iter().collect())
}

fn is_turbofish(tokens: &[TokenTree]) -> bool {
    tokens
        .iter()
        .position(|token| is_punct(token, '<'))
        .is_some_and(|at| at > 0 && is_punct(&tokens[at - 1], ':'))
}

fn angle(mark: char, span: Span) -> TokenTree {
    let mut punct = Punct::new(mark, Spacing::Alone);
    punct.set_span(span);
    punct.into()
}
