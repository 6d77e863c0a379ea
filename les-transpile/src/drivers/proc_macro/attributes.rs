//! `#[les_derive]` and `#[les_rewrite]`: the macros of a file, at work on a Rust item.

use les_core::internal::{Provenance, carry};
use les_core::{Arena, Diagnostic, Node};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::errors::{Fault, Faults};
use super::helpers::{Change, change_attributes};
use super::run::Run;
use super::spacing::{is_punct, is_word};
use super::transcript::Transcript;
use super::{TOKENS, crate_root, leading_string, only_string};
use crate::emit::Setting;
use crate::pipeline::{Purpose, Settings, Staged};
use crate::read::rust::Holds;

const DERIVE_USAGE: &str = "#[les_derive(\"generators/builder.les\", builder)]";
const ITEM: &str = "<item>";

/// `#[les_derive("path", name, name(arguments))]`
///
/// A type is handed on to [`les_generate`], since only a real derive sees it after `cfg` has
/// removed fields and variants.
pub fn les_derive(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let is_type = declares_a_type(&item);
    let mut names = generator_names(arguments.clone());
    let is_helper = |names: &[String], tokens: &[TokenTree]| match tokens {
        [_, next, ..] if is_punct(next, ':') => false,
        [first, ..] => names.iter().any(|name| is_word(first, name)),
        [] => false,
    };
    if !is_type {
        let generated = generate(arguments, item.clone()).unwrap_or_else(Faults::into_tokens);
        let kept = change_attributes(item, &mut |it| {
            if is_helper(&names, it) { Change::Remove } else { Change::Keep }
        });
        return quote!(#kept #generated);
    }
    let item = change_attributes(item, &mut |tokens| match tokens {
        [.., word, TokenTree::Group(further)] if is_word(word, "les_derive") => {
            names.extend(generator_names(further.stream()));
            Change::Into(quote!(les_generate #further))
        }
        _ => Change::Keep,
    });
    let item = change_attributes(item, &mut |tokens| {
        if is_helper(&names, tokens) {
            Change::Into(quote!(les_helper(#(#tokens)*)))
        } else {
            Change::Keep
        }
    });
    quote!(#[derive(::les_macros::LesGenerate)] #[les_generate(#arguments)] #item)
}

/// The derive that [`les_derive`] leaves on a type.
pub fn les_generate(item: TokenStream) -> TokenStream {
    let mut requests = Vec::new();
    let item = change_attributes(item, &mut |tokens| match tokens {
        [word, TokenTree::Group(inside)] if is_word(word, "les_helper") => {
            Change::Into(inside.stream())
        }
        [word, TokenTree::Group(inside)] if is_word(word, "les_generate") => {
            requests.push(inside.stream());
            Change::Remove
        }
        _ => Change::Keep,
    });
    let results = requests.into_iter().map(|arguments| generate(arguments, item.clone()));
    results.map(|result| result.unwrap_or_else(Faults::into_tokens)).collect()
}

/// `#[les_rewrite("path")]`
pub fn les_rewrite(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let rewrite = |(path, span): (String, Span)| {
        let transcript = Transcript::of_rust(item.clone());
        let (settings, arena) = (with_macros(&path), Arena::new());
        let mut run = Run::new(&settings, &arena, span);
        let tree = read_item(&mut run, &transcript, Provenance::Rust);
        let trees = tree.and_then(|tree| run.job.expand(vec![tree], Purpose::Lowering));
        run.translate(trees, Setting::Statements)
    };
    only_string(arguments, "#[les_rewrite(\"rules.les\")]").and_then(rewrite).unwrap_or_else(
        |faults| {
            // Without the item, each of its uses would be one more error.
            let errors = faults.into_tokens();
            quote!(#errors #item)
        },
    )
}

/// The first word of each argument.
fn generator_names(arguments: TokenStream) -> Vec<String> {
    let tokens: Vec<_> = arguments.into_iter().collect();
    tokens
        .windows(2)
        .filter(|pair| is_punct(&pair[0], ','))
        .map(|pair| pair[1].to_string())
        .collect()
}

fn with_macros(path: &str) -> Settings {
    Settings { macro_files: vec![crate_root().join(path)], ..Settings::default() }
}

/// What the generators that `arguments` name make of `item`.
fn generate(arguments: TokenStream, item: TokenStream) -> Result<TokenStream, Faults> {
    let arguments: Vec<_> = arguments.into_iter().collect();
    let (path, span, calls) = leading_string(&arguments, DERIVE_USAGE)?;
    let calls = calls.split_last().filter(|(last, _)| is_punct(last, ',')).map_or(calls, |it| it.1);
    if calls.is_empty() {
        return Err(Fault::at(span, format!("name a macro of this file: `{DERIVE_USAGE}`")).into());
    }
    let list = TokenTree::from(Group::new(Delimiter::Bracket, calls.iter().cloned().collect()));
    let mut calls = Transcript::of_les(list.into());
    // What a generator writes takes these spans. Lints then pass over it, as with any derive.
    calls
        .pieces
        .iter_mut()
        .for_each(|piece| piece.span = piece.span.resolved_at(Span::call_site()));
    let (transcript, settings, arena) =
        (Transcript::of_rust(item), with_macros(&path), Arena::new());
    let mut run = Run::new(&settings, &arena, span);
    let trees = run.add_tokens(TOKENS, &calls).and_then(|source| {
        // The item is data: no call in it, such as a helper attribute, is meant for a macro.
        let (list, tree) = (run.read(source)?, read_item(&mut run, &transcript, Provenance::Data)?);
        call_generators(&mut run, list.first().map_or(&[], |list| list.args()), tree, &path)
    });
    run.translate(trees, Setting::Statements)
}

fn call_generators<'a>(
    run: &mut Run<'a>,
    written: &[Node<'a>],
    item: Node<'a>,
    path: &str,
) -> Staged<Vec<Node<'a>>> {
    let builder = run.job.arena.builder();
    let with_item = |&call: &Node<'a>| builder.with_args(call, &[&[item], call.args()].concat());
    let calls: Vec<_> = written.iter().map(with_item).collect();
    let trees = run.job.expand(calls.clone(), Purpose::Lowering)?;
    let is_left = |call: &&Node<'a>| {
        trees.iter().any(|tree| tree.span() == call.span() && tree.target() == call.target())
    };
    let errors = calls.iter().filter(is_left).map(|call| {
        let name = call.target().unwrap_or(*call);
        Diagnostic::error(
            call,
            format!("{path} has no macro `{name}` that takes this item and these arguments"),
        )
        .with_help(format!("its first argument is the item: `define {name}($item) {{ … }};`"))
    });
    let errors = errors.collect();
    run.job.accept(trees, errors)
}

/// The one item that `transcript` holds.
fn read_item<'a>(
    run: &mut Run<'a>,
    transcript: &'a Transcript,
    provenance: Provenance,
) -> Staged<Node<'a>> {
    let source = run.add_tokens(ITEM, transcript)?;
    let trees = run.job.read_rust(source, Holds::Statements, provenance)?;
    Ok(carry::splice(&run.job.arena.builder(), &trees))
}

/// Whether `item` is a struct, an enum or a union.
fn declares_a_type(item: &TokenStream) -> bool {
    let mut words = item.clone().into_iter().filter_map(|token| match token {
        TokenTree::Ident(word) if word != "pub" => Some(word),
        _ => None,
    });
    words.next().is_some_and(|word| {
        word == "struct" || word == "enum" || word == "union" && words.next().is_some()
    })
}
