//! The work of `les-macros`, on tokens. It may change in any release.
//!
//! Tokens become a [transcript], which the ordinary pipeline turns into Rust text with marks; from
//! those the result is [assembled](assemble) with the spans of the tokens that it came from.
#![allow(rustdoc::private_intra_doc_links)]

mod assemble;
#[cfg(feature = "comptime")]
mod attributes;
mod errors;
#[cfg(feature = "comptime")]
mod export;
mod fragment;
#[cfg(feature = "comptime")]
mod generator;
#[cfg(feature = "comptime")]
mod helpers;
mod origins;
mod run;
mod snippets;
mod spacing;
mod transcript;

#[cfg(feature = "comptime")]
pub use attributes::{les_derive, les_generate, les_rewrite};
#[cfg(feature = "comptime")]
pub use export::{Exported, les_export};
pub use snippets::{les_match, les_quote};

use std::path::PathBuf;

use les_core::Arena;
use les_core::internal::Provenance;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use self::errors::{Fault, Faults};
use self::run::Run;
use self::spacing::{is_punct, is_word};
use self::transcript::Transcript;
use crate::emit::Setting;
use crate::pipeline::{Purpose, Settings};
use crate::read::rust::Holds;

/// The names of the sources that are no files.
const TOKENS: &str = "<tokens>";
const STRING: &str = "<string>";

/// `les! { … }`
pub fn les(input: TokenStream) -> TokenStream {
    let (transcript, settings, arena) =
        (Transcript::of_les(input), Settings::default(), Arena::new());
    let operands = transcript.fragments.operands();
    let forwarded: Vec<_> =
        operands.map(|(name, tokens)| (name, Transcript::of_rust(tokens))).collect();
    let mut run = Run::new(&settings, &arena, Span::call_site());
    let trees = run.add_tokens(TOKENS, &transcript).and_then(|source| run.read(source));
    run.add_forwarded(&forwarded);
    run.transpile(trees).unwrap_or_else(Faults::into_tokens)
}

/// `les_rust! { … }`
pub fn les_rust(input: TokenStream) -> TokenStream {
    expand_rust(input).unwrap_or_else(Faults::into_tokens)
}

/// `#[les_unroll(X in (a, b))]`, which is `unroll X in (a, b) { item }`.
pub fn les_unroll(header: TokenStream, item: TokenStream) -> TokenStream {
    if !header.clone().into_iter().any(|token| is_word(&token, "in")) {
        let span = header.into_iter().next().map_or(Span::call_site(), |first| first.span());
        let usage = "expected names, `in` and a list: `#[les_unroll(T in (u8, u16))]`";
        return Faults::from(Fault::at(span, usage.to_owned())).into_tokens();
    }
    les_rust(quote!(unroll #header { #item }))
}

fn expand_rust(input: TokenStream) -> Result<TokenStream, Faults> {
    let (transcript, settings, arena) =
        (Transcript::of_rust(input), Settings::default(), Arena::new());
    let mut run = Run::new(&settings, &arena, Span::call_site());
    let trees = run
        .add_tokens(TOKENS, &transcript)
        .and_then(|source| run.job.read_rust(source, Holds::Statements, Provenance::Rust));
    run.transpile_rust(trees)
}

/// `les_str!("…")`
pub fn les_str(input: TokenStream) -> TokenStream {
    let expand = |(text, span): (String, Span)| {
        let (settings, arena) = (Settings::default(), Arena::new());
        let mut run = Run::new(&settings, &arena, span);
        let trees = run.add_text(STRING, &text).and_then(|source| run.read(source));
        run.transpile(trees)
    };
    only_string(input, "les_str!(r#\"…\"#)").and_then(expand).unwrap_or_else(Faults::into_tokens)
}

/// `include_les!("path")`
pub fn include_les(input: TokenStream) -> TokenStream {
    let expand = |(path, span): (String, Span)| {
        let (path, settings, arena) = (crate_root().join(path), Settings::default(), Arena::new());
        let mut run = Run::new(&settings, &arena, span);
        run.job.dependencies.push(path.clone());
        let trees =
            run.job.read_file(&path).and_then(|trees| run.job.expand(trees, Purpose::Lowering));
        run.translate(trees, Setting::Statements)
    };
    only_string(input, "include_les!(\"src/name.les\")")
        .and_then(expand)
        .unwrap_or_else(Faults::into_tokens)
}

/// The text that `les!` reads for `input`.
pub fn transcribe(input: TokenStream) -> String {
    Transcript::of_les(input).text
}

fn only_string(input: TokenStream, usage: &str) -> Result<(String, Span), Faults> {
    let tokens: Vec<_> = input.into_iter().collect();
    match leading_string(&tokens, usage)? {
        (text, span, []) => Ok((text, span)),
        (.., [extra, ..]) => {
            Err(Fault::at(extra.span(), format!("expected only a string: `{usage}`")).into())
        }
    }
}

/// The first argument, which is a string, with its span and the further arguments.
fn leading_string<'t>(
    tokens: &'t [TokenTree],
    usage: &str,
) -> Result<(String, Span, &'t [TokenTree]), Fault> {
    let span = tokens.first().map_or(Span::call_site(), TokenTree::span);
    match (tokens.first().and_then(fragment::string_value), tokens) {
        (Some(text), [_]) => Ok((text, span, &[])),
        (Some(text), [_, comma, rest @ ..]) if is_punct(comma, ',') => Ok((text, span, rest)),
        _ => Err(Fault::at(span, format!("expected a string literal: `{usage}`"))),
    }
}

/// The folder of the crate that is being compiled, or else the working directory.
fn crate_root() -> PathBuf {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    root.or_else(|| std::env::current_dir().ok()).unwrap_or_default()
}
