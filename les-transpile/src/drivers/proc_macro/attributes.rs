//! `#[les_derive]` and `#[les_rewrite]`: the macros of a file, at work on a Rust item.

use std::sync::Arc;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use super::errors::{Fault, Faults};
use super::generator::{Calls, Generator};
use super::helpers::{Change, change_attributes, is_helper, without_helpers};
use super::spacing::{is_punct, is_word};
use super::{crate_root, leading_string};

const DERIVE_USAGE: &str = "#[les_derive(\"generators/builder.les\", builder)]";
const REWRITE_USAGE: &str = "#[les_rewrite(\"rules.les\")]";

/// `#[les_derive("path", name, name(arguments))]`
///
/// A type is handed on to [`les_generate`], since only a real derive sees it after `cfg` has
/// removed fields and variants.
pub fn les_derive(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let is_type = declares_a_type(&item);
    let mut names = helper_names(arguments.clone());
    if !is_type {
        let generated = generate(arguments, item.clone()).unwrap_or_else(Faults::into_tokens);
        let kept = without_helpers(item, &names);
        return quote!(#kept #generated);
    }
    let item = change_attributes(item, &mut |tokens| match tokens {
        [.., word, TokenTree::Group(further)] if is_word(word, "les_derive") => {
            names.extend(helper_names(further.stream()));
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

/// `#[les_rewrite("path")]` and `#[les_rewrite("path", name(arguments))]`
pub fn les_rewrite(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let rewritten = Request::of(arguments, REWRITE_USAGE).and_then(|request| {
        let Request { generator, place, calls } = &request;
        if calls.is_empty() {
            return generator.rewrite(item.clone(), *place);
        }
        let result = request.call(item.clone()).unwrap_or_else(|faults| with_errors(faults, &item));
        let helpers: Vec<_> =
            macro_names(calls).flat_map(|name| generator.helpers(&name)).collect();
        Ok(without_helpers(result, &helpers))
    });
    rewritten.unwrap_or_else(|faults| with_errors(faults, &item))
}

/// Without the item, each of its uses would be one more error.
fn with_errors(faults: Faults, item: &TokenStream) -> TokenStream {
    let errors = faults.into_tokens();
    quote!(#errors #item)
}

/// The arguments of an attribute: a file, and calls of its macros.
struct Request {
    generator: Arc<Generator>,
    place: Span,
    calls: Vec<TokenTree>,
}

impl Request {
    fn of(arguments: TokenStream, usage: &str) -> Result<Request, Faults> {
        let arguments: Vec<_> = arguments.into_iter().collect();
        let (path, place, calls) = leading_string(&arguments, usage)?;
        let calls =
            calls.split_last().filter(|(last, _)| is_punct(last, ',')).map_or(calls, |it| it.1);
        if calls.is_empty() && usage == DERIVE_USAGE {
            return Err(Fault::at(place, format!("name a macro of this file: `{usage}`")).into());
        }
        let generator = Generator::get(&crate_root().join(path), None, place)?;
        Ok(Request { generator, place, calls: calls.to_vec() })
    }

    fn call(&self, item: TokenStream) -> Result<TokenStream, Faults> {
        self.generator.call(
            Calls::Written(self.calls.iter().cloned().collect()),
            Some(item),
            self.place,
        )
    }
}

/// The first word of each call.
fn macro_names(calls: &[TokenTree]) -> impl Iterator<Item = String> {
    calls.split(|token| is_punct(token, ',')).filter_map(|call| Some(call.first()?.to_string()))
}

/// The attributes that speak to the macros which `arguments` name: those with a macro's name, and its helpers.
fn helper_names(arguments: TokenStream) -> Vec<String> {
    let mut names: Vec<_> = macro_names(&Vec::from_iter(arguments.clone())).skip(1).collect();
    if let Ok(Request { generator, calls, .. }) = Request::of(arguments, DERIVE_USAGE) {
        names.extend(macro_names(&calls).flat_map(|name| generator.helpers(&name)));
    }
    names
}

/// What the generators that `arguments` name make of `item`.
fn generate(arguments: TokenStream, item: TokenStream) -> Result<TokenStream, Faults> {
    Request::of(arguments, DERIVE_USAGE)?.call(item)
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
