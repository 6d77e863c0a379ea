//! One call of a procedural macro, on its way through the pipeline.

use std::mem;
use std::ops::Range;
use std::path::{Path, PathBuf};

use les_core::internal::{Provenance, Style};
use les_core::{Arena, Node, Severity, Source};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::assemble::assemble;
use super::crate_root;
use super::errors::{Fault, Faults};
use super::origins::Origins;
use super::spacing::{is_group, is_punct, is_word};
use super::transcript::Transcript;
use crate::emit::rust;
use crate::emit::{Options, Setting, Threads};
use crate::expand::engine::walk::Workspace;
use crate::expand::surface::Item;
use crate::lower::prelude;
use crate::pipeline::{Job, Language, Loaded, Purpose, Settings, Staged};
use crate::read::rust::read_operand;

pub(super) struct Run<'a> {
    pub(super) job: Job<'a>,
    pub(super) origins: Origins<'a>,
}

impl<'a> Run<'a> {
    /// `fallback` is the place of everything that is not written as tokens.
    pub(super) fn new(settings: &'a Settings, arena: &'a Arena, fallback: Span) -> Self {
        Run { job: Job::new(settings, arena), origins: Origins::new(fallback) }
    }

    /// Adds a text as if it were a file in the crate's root, which its includes then start from.
    pub(super) fn add_text(&mut self, name: &str, text: &'a str) -> Staged<Source<'a>> {
        let name = self.job.arena.builder().alloc_str(&crate_root().join(name).to_string_lossy());
        self.job.decode(name, text.as_bytes(), Language::Les2).map(|loaded| loaded.source)
    }

    pub(super) fn add_tokens(
        &mut self,
        name: &str,
        transcript: &'a Transcript,
    ) -> Staged<Source<'a>> {
        let source = self.add_text(name, &transcript.text)?;
        self.origins.add(source, transcript);
        Ok(source)
    }

    /// Lets macros look into the forwarded Rust that these names stand for.
    pub(super) fn add_forwarded(&mut self, forwarded: &'a [(String, Transcript)]) {
        let (arena, builder) = (self.job.arena, self.job.arena.builder());
        let mut trees = Vec::new();
        for (name, transcript) in forwarded {
            let Ok(source) = self.add_tokens(super::TOKENS, transcript) else { continue };
            self.job.sources.set_provenance(source, Provenance::Rust);
            if let Some(tree) = read_operand(arena, source, &self.job.settings.limits) {
                trees.push((builder.name(name), tree));
            }
        }
        self.job.forwarded = arena.memory().alloc_slice_copy(&trees);
    }

    pub(super) fn read(&mut self, source: Source<'a>) -> Staged<Vec<Node<'a>>> {
        self.job.read(Loaded { source, language: Language::Les2 })
    }

    /// Expands and translates. The last tree is a value unless a `;` follows it.
    pub(super) fn transpile(mut self, trees: Staged<Vec<Node<'a>>>) -> Result<TokenStream, Faults> {
        let last = trees.as_ref().ok().and_then(|trees| trees.last());
        let is_open = last.is_some_and(|last| !last.style().has(Style::TERMINATED));
        let expanded = trees.and_then(|trees| self.job.expand(trees, Purpose::Lowering));
        self.translate(expanded, if is_open { Setting::Value } else { Setting::Statements })
    }

    /// Expands and translates Rust with our forms in it.
    pub(super) fn transpile_rust(
        mut self,
        trees: Staged<Vec<Node<'a>>>,
    ) -> Result<TokenStream, Faults> {
        let expanded = trees.and_then(|trees| self.job.expand(trees, Purpose::Lowering));
        self.translate(expanded, Setting::Rust)
    }

    pub(super) fn translate(
        mut self,
        trees: Staged<Vec<Node<'a>>>,
        setting: Setting,
    ) -> Result<TokenStream, Faults> {
        let tokens = trees.and_then(|trees| self.tokens_of(trees, setting));
        Ok(self.finish(tokens)??)
    }

    /// The result of the stages, unless they have found errors.
    pub(super) fn finish<T>(self, result: Staged<T>) -> Result<T, Faults> {
        let mut errors = Vec::new();
        for message in self.job.messages() {
            let fault = Fault::of(&message, &self.origins);
            if message.severity() == Severity::Error { errors.push(fault) } else { fault.print() }
        }
        result.map_err(|_| Faults(errors))
    }

    fn tokens_of(
        &mut self,
        mut trees: Vec<Node<'a>>,
        setting: Setting,
    ) -> Staged<Result<TokenStream, Fault>> {
        let (arena, sources) = (self.job.arena, &self.job.sources);
        if let Some(fragments) =
            self.origins.les().map(|it| &it.fragments).filter(|it| it.first().is_some())
        {
            trees = fragments.made_opaque(&mut Workspace::new(arena.builder()), &trees);
        }
        let options = Options { sources, marks: true, threads: Threads::One, setting };
        let mut emitted = rust::translate(arena, &trees, &options);
        self.job.accept((), mem::take(&mut emitted.diagnostics))?;
        let is_value = trees.last().is_some_and(|&last| match setting {
            Setting::Value => self.is_expression(last),
            Setting::Rust => !last.style().has(Style::TERMINATED) && self.is_expression(last),
            _ => false,
        });
        let tokens = assemble(&emitted.text, &emitted.marks, &self.job.sources, &self.origins);
        Ok(tokens.map(|mut tokens| {
            if is_value {
                end_with_a_value(&mut tokens);
            }
            watching(&self.job.dependencies, tokens, is_value && trees.len() == 1)
        }))
    }

    fn is_expression(&self, tree: Node<'a>) -> bool {
        let is_declaration = |lowered: &Node<'_>| crate::lower::forms::Item::of(*lowered).is_some();
        // These may be large, and need not be lowered to tell.
        Item::of(tree).is_none()
            && !prelude::lower(self.job.arena, &[tree], &self.job.sources)
                .trees
                .iter()
                .any(is_declaration)
    }
}

/// Leaves out the `;` of `x = 1;`, which cannot stand where an expression is wanted. A macro call
/// gets braces, with which it can also stand where an item is wanted.
fn end_with_a_value(tokens: &mut Vec<TokenTree>) {
    tokens.pop_if(|last| is_punct(last, ';'));
    let [before @ .., TokenTree::Ident(_), bang, TokenTree::Group(arguments)] = &mut tokens[..]
    else {
        return;
    };
    let mut before = &*before;
    while let [rest @ .., TokenTree::Ident(_), a, b] | [rest @ .., a, b] = before
        && is_punct(a, ':')
        && is_punct(b, ':')
    {
        before = rest;
    }
    let is_whole =
        before.last().is_none_or(|it| is_punct(it, ';') || is_group(it, Delimiter::Brace));
    if is_whole && is_punct(bang, '!') {
        let span = arguments.span();
        *arguments = Group::new(Delimiter::Brace, arguments.stream());
        arguments.set_span(span);
    }
}

/// `tokens` with an unused constant that makes Cargo rebuild when one of the files changes.
fn watching(files: &[PathBuf], mut tokens: Vec<TokenTree>, is_one_expression: bool) -> TokenStream {
    if files.is_empty() {
        return tokens.into_iter().collect();
    }
    let paths = files.iter().map(PathBuf::as_path).map(Path::to_string_lossy);
    let watch = quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*);
    if is_one_expression {
        return quote!({ #watch #(#tokens)* });
    }
    // An `impl` has no room for the constant, but a function's body or a constant's value has.
    let Some(room) = first_room(&tokens) else {
        if !may_start_with_a_member(&tokens) {
            return quote!(#watch #(#tokens)*);
        }
        // The compiler expands the value of a tool's attribute, and does no more with it.
        let texts = files.iter().filter(|file| std::fs::read_to_string(file).is_ok());
        let paths = texts.map(|file| file.to_string_lossy());
        return quote!(#(#[rustfmt::les_reads = ::core::include_str!(#paths)])* #(#tokens)*);
    };
    let span = tokens[room.start].span();
    let inside: TokenStream = match &tokens[room.clone()] {
        [TokenTree::Group(body)] if body.delimiter() == Delimiter::Brace => body.stream(),
        value => value.iter().cloned().collect(),
    };
    let mut block = Group::new(Delimiter::Brace, quote!(#watch #inside));
    block.set_span(span);
    tokens.splice(room, [block.into()]);
    tokens.into_iter().collect()
}

/// The first function's body or constant's value, unless `cfg` may remove it or an attribute must
/// lead it.
fn first_room(tokens: &[TokenTree]) -> Option<Range<usize>> {
    let starts_with = |token: &TokenTree, test: &dyn Fn(&TokenTree) -> bool| match token {
        TokenTree::Group(group) => group.stream().into_iter().next().is_some_and(|it| test(&it)),
        _ => false,
    };
    let ends_item = |token: &TokenTree| is_punct(token, ';') || is_group(token, Delimiter::Brace);
    let mut end = 0;
    for item in tokens.split_inclusive(ends_item) {
        end += item.len();
        let declares = |word| {
            item.windows(2)
                .any(|pair| is_word(&pair[0], word) && matches!(pair[1], TokenTree::Ident(_)))
        };
        let last = item.last()?;
        if item
            .iter()
            .any(|it| starts_with(it, &|first| is_word(first, "cfg") || is_word(first, "test")))
        {
            continue;
        }
        if is_group(last, Delimiter::Brace)
            && declares("fn")
            && !starts_with(last, &|first| is_punct(first, '#'))
        {
            return Some(end - 1..end);
        }
        let mut signs = item.iter().enumerate().filter(|(_, token)| is_punct(token, '='));
        if let (Some((at, _)), None) = (signs.next(), signs.next())
            && is_punct(last, ';')
            && starts_a_constant(&item[..at])
            && at + 2 < item.len()
        {
            return Some(end - item.len() + at + 1..end - 1);
        }
    }
    None
}

/// Whether the first item is of a kind that a trait, an `impl` or an `extern` block holds.
fn may_start_with_a_member(tokens: &[TokenTree]) -> bool {
    let head = tokens.iter().take_while(|it| !is_punct(it, ';') && !is_group(it, Delimiter::Brace));
    let mut words = head.filter(|it| matches!(it, TokenTree::Ident(_)));
    let is_modifier = |word: &&TokenTree| {
        ["pub", "unsafe", "async", "extern", "safe"].iter().any(|it| is_word(word, it))
    };
    let keyword = words.find(|word| !is_modifier(word));
    keyword.is_some_and(|word| ["fn", "type", "const", "static"].iter().any(|it| is_word(word, it)))
        && words.next().is_some()
}

/// Whether `head` is `const NAME: Type`, behind any attributes and visibility.
fn starts_a_constant(head: &[TokenTree]) -> bool {
    let mut words =
        head.iter().filter(|it| matches!(it, TokenTree::Ident(_)) && !is_word(it, "pub"));
    words.next().is_some_and(|first| is_word(first, "const"))
}
