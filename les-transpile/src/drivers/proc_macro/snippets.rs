//! `les_quote!` and `les_match!`: LES that is checked now, and becomes a tree when the program runs.

use les_core::internal::{Sym, Variable, deep};
use les_core::{Arena, Diagnostic, Node};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::TOKENS;
use super::errors::{Fault, Faults};
use super::run::Run;
use super::spacing::{is_group, is_punct, is_word};
use super::transcript::Transcript;
use crate::pipeline::Settings;

const QUOTE_USAGE: &str = "write `les_quote!(builder, f($x))`";
const MATCH_USAGE: &str = "write `les_match!(builder, node, { f($x) => x, _ => node })`";

/// `les_quote!(builder, …)`
pub fn les_quote(input: TokenStream) -> TokenStream {
    expand_quote(&input.into_iter().collect::<Vec<_>>()).unwrap_or_else(Faults::into_tokens)
}

/// `les_match!(builder, node, { … })`
pub fn les_match(input: TokenStream) -> TokenStream {
    expand_match(&input.into_iter().collect::<Vec<_>>()).unwrap_or_else(Faults::into_tokens)
}

fn expand_quote(tokens: &[TokenTree]) -> Result<TokenStream, Faults> {
    let (maker, code) = first_argument(tokens, QUOTE_USAGE)?;
    let Snippet { text, holes, .. } = Snippet::check(code)?;
    let [builder, node] = ["builder", "node"].map(|name| Ident::new(name, Span::mixed_site()));
    let values = holes.iter().map(|Hole { name, variable, is_run, .. }| {
        let nodes = if *is_run {
            quote_spanned!(variable.span()=> #builder.nodes_of(#variable.iter()))
        } else {
            quote_spanned!(variable.span()=> #builder.nodes_of([&#variable]))
        };
        quote!((#name, #nodes))
    });
    Ok(quote_spanned!(Span::mixed_site()=> {
        let #builder: &::les_core::Builder<'_> = &(#(#maker)*);
        let #node = #builder.fill_snippet(#text, &[#(#values),*]);
        #node
    }))
}

fn expand_match(tokens: &[TokenTree]) -> Result<TokenStream, Faults> {
    let (maker, rest) = first_argument(tokens, MATCH_USAGE)?;
    let (node, rest) = first_argument(rest, MATCH_USAGE)?;
    let arms = match rest {
        [TokenTree::Group(arms)] | [TokenTree::Group(arms), TokenTree::Punct(_)] => arms,
        _ => {
            return Err(Fault::at(
                Span::call_site(),
                format!("expected a block of arms\nhelp: {MATCH_USAGE}"),
            )
            .into());
        }
    };
    let tokens: Vec<_> = arms.stream().into_iter().collect();
    let mut arms_left = Arm::split(&tokens)?;
    let Some(Arm { body: otherwise, .. }) = arms_left.pop_if(|arm| arm.takes_anything()) else {
        let message = "no pattern covers every tree\nhelp: add a last arm `_ => …`";
        return Err(Fault::at(arms.span_close(), message).into());
    };
    let [subject, captures] =
        ["subject", "captures"].map(|name| Ident::new(name, Span::mixed_site()));
    let mut chain = quote!(#(#otherwise)*);
    for Arm { pattern, guard, body } in arms_left.into_iter().rev() {
        let Snippet { text, holes, statements } = Snippet::check(pattern)?;
        if statements != 1 {
            return Err(Fault::at(
                pattern[0].span(),
                "a pattern is one statement\nhelp: put several in braces",
            )
            .into());
        }
        let holes: Vec<_> = holes.iter().filter(|hole| hole.name != "_").collect();
        let variables = holes.iter().map(|hole| &hole.variable);
        let values = holes.iter().map(|Hole { name, is_run, .. }| {
            if *is_run { quote!(#captures.run(#name)?) } else { quote!(#captures.node(#name)?) }
        });
        // To stand twice in a pattern is use enough.
        let allowance =
            holes.iter().any(|hole| hole.is_repeated).then(|| quote!(#[allow(unused_variables)]));
        chain = quote_spanned!(Span::mixed_site()=> {
            let #captures = ::les_core::Builder::match_snippet(&(#(#maker)*), #text, #subject);
            match #captures.and_then(|#captures| ::core::option::Option::Some((#(#values,)*))) {
                #allowance
                ::core::option::Option::Some((#(#variables,)*)) #(#guard)* => #(#body)*,
                _ => #chain,
            }
        });
    }
    Ok(quote_spanned!(Span::mixed_site()=> {
        let #subject: ::les_core::Node<'_> = #(#node)*;
        #chain
    }))
}

/// The Rust expression before the first comma, and what follows that.
fn first_argument<'t>(
    tokens: &'t [TokenTree],
    usage: &str,
) -> Result<(&'t [TokenTree], &'t [TokenTree]), Fault> {
    match tokens.iter().position(|token| is_punct(token, ',')) {
        Some(comma @ 1..) => Ok((&tokens[..comma], &tokens[comma + 1..])),
        _ => Err(Fault::at(Span::call_site(), format!("an argument is missing\nhelp: {usage}"))),
    }
}

/// `pattern if guard => body`
struct Arm<'t> {
    pattern: &'t [TokenTree],
    /// With its `if`, or empty.
    guard: &'t [TokenTree],
    body: &'t [TokenTree],
}

impl<'t> Arm<'t> {
    /// A pattern has no `,` outside brackets and a Rust expression no `=>`, so neither is parsed.
    fn split(mut tokens: &'t [TokenTree]) -> Result<Vec<Self>, Fault> {
        let arrow = |tokens: &[TokenTree]| {
            tokens.windows(2).position(|pair| is_punct(&pair[0], '=') && is_punct(&pair[1], '>'))
        };
        let mut arms = Vec::new();
        while let [first, ..] = tokens {
            let malformed = || {
                Fault::at(
                    first.span(),
                    "expected `pattern => expression,`\nhelp: a pattern that holds `=>` needs parentheses",
                )
            };
            let at = arrow(tokens).filter(|&at| at > 0).ok_or_else(malformed)?;
            let (head, rest) = (&tokens[..at], &tokens[at + 2..]);
            let comma =
                |tokens: &[TokenTree]| tokens.iter().rposition(|token| is_punct(token, ','));
            let (end, next) = match arrow(rest).map(|at| comma(&rest[..at])) {
                Some(Some(comma)) => (comma, comma + 1),
                Some(None) if is_group(&rest[0], Delimiter::Brace) => (1, 1),
                Some(None) => return Err(malformed()),
                None => (
                    comma(rest).filter(|at| at + 1 == rest.len()).unwrap_or(rest.len()),
                    rest.len(),
                ),
            };
            let is_guard = |pair: &[TokenTree]| {
                is_word(&pair[1], "if")
                    && !is_word(&pair[0], "else")
                    && !is_group(&pair[0], Delimiter::Bracket)
            };
            let (pattern, guard) =
                head.split_at(head.windows(2).position(is_guard).map_or(head.len(), |at| at + 1));
            arms.push(Arm {
                pattern,
                guard,
                body: Some(&rest[..end]).filter(|it| !it.is_empty()).ok_or_else(malformed)?,
            });
            tokens = &rest[next..];
        }
        Ok(arms)
    }

    fn takes_anything(&self) -> bool {
        self.guard.is_empty() && matches!(self.pattern, [only] if is_word(only, "_"))
    }
}

/// LES that parses, and the variables in it.
struct Snippet {
    text: String,
    statements: usize,
    holes: Vec<Hole>,
}

struct Hole {
    name: String,
    variable: Ident,
    is_run: bool,
    is_repeated: bool,
}

impl Snippet {
    fn check(tokens: &[TokenTree]) -> Result<Snippet, Faults> {
        let transcript = Transcript::of_les(tokens.iter().cloned().collect());
        if let Some(fragment) = transcript.fragments.first() {
            let message = "forwarded Rust cannot be part of a tree\nhelp: forward it as `$name:tt`";
            return Err(Fault::at(fragment.span(), message).into());
        }
        let (settings, arena) = (Settings::default(), Arena::new());
        let mut run = Run::new(&settings, &arena, Span::call_site());
        let trees = run.add_tokens(TOKENS, &transcript).and_then(|source| run.read(source));
        let found = trees.and_then(|trees| {
            let mut variables = Vec::new();
            trees.iter().for_each(|&tree| find_variables(tree, &mut variables));
            let holes = holes(&run, &variables).or_else(|error| run.job.fail(error))?;
            Ok(Snippet { text: transcript.text.clone(), statements: trees.len(), holes })
        });
        run.finish(found)
    }
}

/// Every `$…` in `node`, except behind a second `$`.
fn find_variables<'a>(node: Node<'a>, found: &mut Vec<Node<'a>>) {
    deep(|| node.real_attrs().for_each(|attr| find_variables(attr, found)));
    match node.args_of(Sym::Dollar) {
        Some([escaped]) if escaped.head() == Sym::Dollar => {}
        Some([_]) => found.push(node),
        _ => deep(|| node.parts().iter().for_each(|&part| find_variables(part, found))),
    }
}

fn holes<'a>(run: &Run<'a>, variables: &[Node<'a>]) -> Result<Vec<Hole>, Diagnostic> {
    let mut holes: Vec<Hole> = Vec::new();
    for &node in variables {
        let not_a_name = || {
            Diagnostic::error(node, "only the name of a Rust variable can follow this `$`")
                .with_help(
                    "put the value in a variable with `let`; for a `$` that stays, write `$$`",
                )
        };
        let Variable { name, is_run } = Variable::of(node).ok_or_else(not_a_name)?;
        let origin = run.origins.of(&run.job.sources, node.span());
        let piece =
            origin.pieces.iter().rfind(|piece| origin.text[piece.bytes.clone()] == *name.as_str());
        let span = piece.ok_or_else(not_a_name)?.span;
        let variable = match name.as_str().trim_start_matches("r#") {
            word if word.contains('#') => return Err(not_a_name()),
            word @ ("_" | "self" | "Self" | "super" | "crate") => Ident::new(word, span),
            word => Ident::new_raw(word, span),
        };
        match holes.iter_mut().find(|hole| name == hole.name.as_str()) {
            None => holes.push(Hole {
                name: name.as_str().to_owned(),
                variable,
                is_run,
                is_repeated: false,
            }),
            Some(first) if first.is_run == is_run || name == "_" => first.is_repeated = true,
            Some(_) => {
                return Err(Diagnostic::error(
                    node,
                    format!("`{name}` is used both as one node and as a run"),
                ));
            }
        }
    }
    Ok(holes)
}
