//! A whole file: syn runs on a stack that is sized for it, since its recursion has no bound.

use std::thread;

use les_core::{Arena, Diagnostic, Limit, Limits, Node, Source};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::comments::Comments;
use super::{IsMacro, Origin, Reader};

/// The most stack that syn and the reader need for one token of a construct that is still open.
const STACK_PER_TOKEN: usize = if cfg!(debug_assertions) { 24 << 10 } else { 6 << 10 };
const BASE_STACK: usize = 8 << 20;
/// How many tokens may be open at once for each level of the nesting limit.
const TOKENS_PER_LEVEL: usize = 64;

/// syn stops at its first fault, so there is at most one.
pub(crate) fn read_file<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    limits: &Limits,
    is_macro: IsMacro,
) -> Result<Vec<Node<'a>>, Diagnostic> {
    let mut stack = BASE_STACK;
    loop {
        // A thread of its own also frees the table in which proc-macro2 keeps every text it has seen.
        let attempt = thread::scope(|scope| {
            let work = || read_within(arena, source, limits, is_macro, stack);
            let thread = thread::Builder::new().stack_size(stack).spawn_scoped(scope, work);
            thread.map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        });
        match attempt {
            Ok(Err(Stop::NeedsStack(bytes))) => stack = bytes,
            Ok(Err(Stop::Fault(fault))) => return Err(fault),
            Ok(Ok(trees)) => {
                return Ok(trees
                    .into_iter()
                    .map(|tree| crate::read::canonical::of(arena, tree))
                    .collect());
            }
            Err(_) => {
                return Err(limits.refusal(
                    Limit::Nesting,
                    source.span(0..0),
                    "this file nests too deeply",
                ));
            }
        }
    }
}

enum Stop {
    NeedsStack(usize),
    Fault(Diagnostic),
}

fn read_within<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    limits: &Limits,
    is_macro: IsMacro,
    stack: usize,
) -> Result<Vec<Node<'a>>, Stop> {
    let fault = |span: proc_macro2::Span, message: String| {
        let bytes = span.byte_range();
        let at_end = bytes == (0..0) && message.contains("end of input");
        let bytes = if at_end { source.text().len()..source.text().len() } else { bytes };
        let help = "this file is read as Rust; for another syntax, pass `--from`";
        Stop::Fault(Diagnostic::error(source.span(bytes), message).with_help(help))
    };
    let text = without_shebang(source.text());
    let unbalanced =
        "this is not Rust: a bracket, a quote or a comment is not closed, or a character is stray";
    let tokens: TokenStream = text
        .parse()
        .map_err(|error: proc_macro2::LexError| fault(error.span(), unbalanced.to_owned()))?;
    let open = most_open_tokens(&tokens, limits).map_err(|span| {
        Stop::Fault(limits.refusal(
            Limit::Nesting,
            source.span(span.byte_range()),
            "this nests too deeply",
        ))
    })?;
    let needed = BASE_STACK / 2 + open * STACK_PER_TOKEN;
    if needed > stack {
        return Err(Stop::NeedsStack(needed));
    }
    let comments = Comments::between(tokens.clone(), source);
    let file: syn::File =
        syn::parse2(tokens).map_err(|error| fault(error.span(), error.to_string()))?;
    let mut reader = Reader::new(arena.builder(), Origin::File(source), comments, is_macro);
    let whole = source.span(0..source.text().len());
    let block = reader.item_list(&file.attrs, &file.items, Reader::item, whole);
    Ok(match block.comments() {
        [] => block.args().to_vec(),
        _ => vec![reader.comments_alone(block)],
    })
}

/// `text` with a first line like `#!/bin/sh` made a comment of the same length.
fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            format!("  {}", rest.replacen(first_line(rest), &" ".repeat(first_line(rest).len()), 1))
        }
        _ => text.to_owned(),
    }
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}

/// A bound on how deep syn recurses: the most tokens that belong to unfinished constructs at once.
fn most_open_tokens(tokens: &TokenStream, limits: &Limits) -> Result<usize, proc_macro2::Span> {
    #[derive(Default)]
    struct Run {
        outer: usize,
        own: usize,
        /// After `<` or `|`, a comma need not end anything.
        has_soft_brackets: bool,
        after_braces: bool,
    }
    let deepest = limits.get(Limit::Nesting);
    let (mut most, mut groups) = (0, vec![(tokens.clone().into_iter(), Run::default())]);
    while let Some((tokens, run)) = groups.last_mut() {
        let Some(token) = tokens.next() else {
            groups.pop();
            continue;
        };
        let starts_anew = match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => true,
                ',' => !run.has_soft_brackets,
                '#' => run.after_braces,
                other => {
                    run.has_soft_brackets |= matches!(other, '<' | '|');
                    false
                }
            },
            TokenTree::Ident(word) => run.after_braces && word != "else" && word != "as",
            _ => false,
        };
        if starts_anew {
            *run = Run { outer: run.outer, ..Run::default() };
        }
        run.own += 1;
        run.after_braces =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        let open = run.outer + run.own;
        most = most.max(open);
        if open > deepest.saturating_mul(TOKENS_PER_LEVEL) || groups.len() > deepest {
            return Err(token.span());
        }
        if let TokenTree::Group(group) = token {
            groups.push((group.stream().into_iter(), Run { outer: open + 2, ..Run::default() }));
        }
    }
    Ok(most)
}
