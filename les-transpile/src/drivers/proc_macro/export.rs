//! `les_export!`: the macros of a file, as the procedural macros of a crate.

use std::path::Path;

use les_core::internal::Sym;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::errors::{Fault, Faults};
use super::generator::{Arguments, Calls, Generator};
use super::helpers::without_helpers;
use super::spacing::is_punct;
use super::{crate_root, leading_string};
use crate::pipeline::Checking;

const USAGE: &str =
    "les_export!(\"macros.rs\", derive(A, B), attribute(c), function(d), tokens(e))";

/// A macro of a crate that [`les_export`] has made.
#[derive(Clone, Copy, Debug)]
pub struct Exported {
    /// The macro's name.
    pub name: &'static str,
    /// The path and the contents of its file, and then of each that this includes.
    pub files: &'static [(&'static str, &'static [u8])],
}

impl Exported {
    /// `#[derive(Name)]`
    pub fn derive(self, item: TokenStream) -> TokenStream {
        self.call(Arguments::OfAttribute(TokenStream::new()), Some(item))
            .unwrap_or_else(Faults::into_tokens)
    }

    /// `#[name(arguments)]`
    pub fn attribute(self, arguments: TokenStream, item: TokenStream) -> TokenStream {
        let result = self.call(Arguments::OfAttribute(arguments), Some(item.clone()));
        // Without the item, each of its uses would be one more error.
        let tokens =
            result.unwrap_or_else(|faults| [faults.into_tokens(), item].into_iter().collect());
        without_helpers(tokens, &self.generator().map_or(Vec::new(), |it| it.helpers(self.name)))
    }

    /// `name!(arguments)`
    pub fn function(self, arguments: TokenStream) -> TokenStream {
        self.call(Arguments::OfCall(arguments), None).unwrap_or_else(Faults::into_tokens)
    }

    /// `name! { any tokens }`
    pub fn tokens(self, tokens: TokenStream) -> TokenStream {
        self.call(Arguments::Unread(tokens), None).unwrap_or_else(Faults::into_tokens)
    }

    fn generator(self) -> Result<std::sync::Arc<Generator>, Faults> {
        let path = self.files.first().map_or("", |file| file.0);
        Generator::get(Path::new(path), Some(self.files), Span::call_site())
    }

    fn call(self, arguments: Arguments, item: Option<TokenStream>) -> Result<TokenStream, Faults> {
        self.generator()?.call(Calls::Exported(self.name, arguments), item, Span::call_site())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Derive,
    Attribute,
    Function,
    Tokens,
}

/// `les_export!("path", derive(A, B), attribute(c), function(d), tokens(e))`
pub fn les_export(input: TokenStream) -> TokenStream {
    export(&input.into_iter().collect::<Vec<_>>()).unwrap_or_else(Faults::into_tokens)
}

fn export(tokens: &[TokenTree]) -> Result<TokenStream, Faults> {
    let (path, place, lists) = leading_string(tokens, USAGE)?;
    let wanted = wanted(lists)?;
    if wanted.is_empty() {
        return Err(Fault::at(place, format!("name the macros to export: `{USAGE}`")).into());
    }
    let generator = Generator::load(&crate_root().join(&path), None, Checking::All, place)?;
    let paths: Vec<_> = generator.files.iter().map(|path| path.to_string_lossy()).collect();
    let files = quote!(&[#((#paths, ::core::include_bytes!(#paths))),*]);
    let functions =
        wanted.iter().map(|(kind, name)| function(&generator, &path, *kind, name, &files));
    Ok(functions.collect::<Result<_, Fault>>()?)
}

/// The names in `derive(A, B), attribute(c)`.
fn wanted(lists: &[TokenTree]) -> Result<Vec<(Kind, Ident)>, Fault> {
    let is_comma = |token: &TokenTree| is_punct(token, ',');
    let expected =
        |at: &TokenTree, what| Fault::at(at.span(), format!("expected {what}: `{USAGE}`"));
    let mut wanted = Vec::new();
    for list in lists.split(is_comma).filter(|list| !list.is_empty()) {
        let kind = match list[0].to_string().as_str() {
            "derive" => Kind::Derive,
            "attribute" => Kind::Attribute,
            "function" => Kind::Function,
            "tokens" => Kind::Tokens,
            _ => return Err(expected(&list[0], "`derive`, `attribute`, `function` or `tokens`")),
        };
        let names: Vec<_> = match list {
            [_, TokenTree::Group(names)] if names.delimiter() == Delimiter::Parenthesis => {
                names.stream().into_iter().collect()
            }
            _ => return Err(expected(&list[0], "names in parentheses behind this")),
        };
        for name in names.split(is_comma) {
            match name {
                [] => {}
                [TokenTree::Ident(name)] => wanted.push((kind, name.clone())),
                [other, ..] => return Err(expected(other, "the name of a `define`")),
            }
        }
    }
    Ok(wanted)
}

fn function(
    generator: &Generator,
    path: &str,
    kind: Kind,
    name: &Ident,
    files: &TokenStream,
) -> Result<TokenStream, Fault> {
    let (library, text) = (generator.library(), name.to_string());
    let definitions: Vec<_> = library.macros(&text).map(|it| library.as_written(it)).collect();
    if definitions.is_empty() {
        let near = library.names().min_by_key(|known| strsim::osa_distance(known, &text));
        let help = near.map_or(String::new(), |near| format!("\nhelp: the nearest is `{near}`"));
        return Err(Fault::at(name.span(), format!("{path} has no `define {name}(…)`{help}")));
    }
    let docs = definitions.iter().flat_map(|definition| {
        let comments = definition.comments().iter().filter(|it| it.leads());
        let lines =
            comments.filter_map(|it| it.text().strip_prefix(if it.is_block() { '*' } else { '/' }));
        let attributes = definition.real_attrs().filter_map(|it| it.args_of(Sym::Assign));
        lines.chain(
            attributes.filter(|it| it[0].sym() == Sym::Doc).filter_map(|it| it.last()?.as_str()),
        )
    });
    let (stream, input) = (quote!(::proc_macro::TokenStream), quote!(input.into()));
    let (mark, function, parameters, call) = match kind {
        Kind::Derive => {
            let helpers = generator
                .helpers(&text)
                .into_iter()
                .filter_map(|it| it.parse::<TokenStream>().ok());
            let mark = quote!(#[allow(non_snake_case)] #[proc_macro_derive(#name, attributes(#(#helpers),*))]);
            (mark, format_ident!("derive_{name}"), quote!(), quote!(derive(#input)))
        }
        Kind::Attribute => {
            let call = quote!(attribute(arguments.into(), #input));
            (quote!(#[proc_macro_attribute]), name.clone(), quote!(arguments: #stream,), call)
        }
        Kind::Function => (quote!(#[proc_macro]), name.clone(), quote!(), quote!(function(#input))),
        Kind::Tokens => (quote!(#[proc_macro]), name.clone(), quote!(), quote!(tokens(#input))),
    };
    Ok(quote! {
        #(#[doc = #docs])*
        #mark
        pub fn #function(#parameters input: #stream) -> #stream {
            ::les_transpile::tokens::Exported { name: #text, files: #files }.#call.into()
        }
    })
}
