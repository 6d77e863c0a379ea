//! Calls of Rust's macros: trees where the arguments are expressions, and else raw text.

use les_core::Node;
use les_core::internal::{Style, Sym};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Macro, MacroDelimiter, Pat, Token};

use super::Reader;
use super::blocks::{ends_at_its_brace, has_no_value, is_unit};
use crate::lower::forms::MacroCall;

fn repetition(input: ParseStream<'_>) -> syn::Result<(Expr, Token![;], Expr)> {
    Ok((input.parse()?, input.parse()?, input.parse()?))
}

/// `"library" "abi" fn name(…) -> R`, as macros that bind foreign functions take it.
fn foreign_binding(input: ParseStream<'_>) -> syn::Result<(Vec<syn::Lit>, syn::Signature)> {
    let mut literals = Vec::new();
    while input.peek(syn::Lit) {
        literals.push(input.parse()?);
    }
    Ok((literals, input.parse()?))
}

fn match_test(input: ParseStream<'_>) -> syn::Result<(Expr, Pat, Option<Expr>)> {
    let (subject, _comma) = (input.parse()?, input.parse::<Token![,]>()?);
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((subject, pattern, guard))
}

/// Whether a block that holds only `expr` is sure to be written with no `;`.
fn is_plain_value(expr: &Expr) -> bool {
    !has_no_value(expr)
        && !ends_at_its_brace(expr)
        && !is_unit(expr)
        && !matches!(expr, Expr::Let(_) | Expr::Verbatim(_))
}

impl<'a> Reader<'a, '_> {
    pub(super) fn macro_call(&mut self, call: &Macro) -> Node<'a> {
        let (path, place) = (self.path(None, &call.path), self.around(*call.delimiter.span()));
        let known = MacroCall { path, body: path };
        let outer = self.in_foreign_macro;
        self.in_foreign_macro |= !known.is_standard();
        let args = match call.delimiter {
            MacroDelimiter::Paren(_) if known.name() == "matches" => self.match_arguments(call),
            MacroDelimiter::Paren(_) => {
                self.arguments(call, known).or_else(|| self.binding_arguments(call))
            }
            MacroDelimiter::Bracket(_) => match repetition.parse2(call.tokens.clone()) {
                Ok((item, _, length)) => Some(vec![self.repeat(&item, &length, place)]),
                Err(_) => self
                    .arguments(call, known)
                    .map(|items| vec![self.brackets(Sym::Array, &items, place)]),
            },
            MacroDelimiter::Brace(_) if known.is_standard() => None,
            MacroDelimiter::Brace(_) => {
                let only = syn::parse2(call.tokens.clone()).ok().filter(is_plain_value);
                only.map(|only| self.value(&only))
                    .map(|only| vec![self.brackets(Sym::Braces, &[only], place)])
            }
        };
        self.in_foreign_macro = outer;
        let mut args = args.unwrap_or_else(|| vec![self.raw_body(call)]);
        if let (MacroDelimiter::Paren(_), [only]) = (&call.delimiter, &mut args[..])
            && matches!(only.head(), Sym::Array | Sym::Braces)
        {
            *only = self.builder.parenthesized(*only);
        }
        let path =
            if matches!(path.sym(), Sym::Var | Sym::Unless) { self.escaped(path) } else { path };
        let style = if matches!(call.delimiter, MacroDelimiter::Paren(_)) {
            Style::CALL
        } else {
            Style::OPERATOR
        };
        self.apply(Sym::Of.at(place), &[&[path], &args[..]].concat(), place, style)
    }

    /// The tokens of `call` as text, in their brackets unless those are round.
    fn raw_body(&mut self, call: &Macro) -> Node<'a> {
        let text = self.raw_between(*call.delimiter.span(), &call.tokens);
        match call.delimiter {
            MacroDelimiter::Paren(_) => text,
            MacroDelimiter::Bracket(_) => self.brackets(Sym::Array, &[text], text.span()),
            MacroDelimiter::Brace(_) => self.brackets(Sym::Braces, &[text], text.span()),
        }
    }

    fn arguments(&mut self, call: &Macro, known: MacroCall<'a>) -> Option<Vec<Node<'a>>> {
        let exprs =
            Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call.tokens.clone()).ok()?;
        let mut args = self.values(&exprs);
        // Only a macro that we know is sure not to care about a last comma.
        if exprs.trailing_punct() && !known.is_standard() {
            args.push(self.raw_text("", self.at(call.delimiter.span().close())));
        }
        Some(args)
    }

    fn binding_arguments(&mut self, call: &Macro) -> Option<Vec<Node<'a>>> {
        let (literals, signature) = foreign_binding.parse2(call.tokens.clone()).ok()?;
        if signature.inputs.trailing_punct() && signature.variadic.is_none() {
            return None;
        }
        let mut parts: Vec<_> = literals.iter().map(|literal| self.literal(literal)).collect();
        parts.push(self.signature(&signature));
        Some(vec![self.form(Sym::CoreSpaced.at(parts[0].span()), &parts)])
    }

    fn match_arguments(&mut self, call: &Macro) -> Option<Vec<Node<'a>>> {
        let (subject, pattern, guard) = match_test.parse2(call.tokens.clone()).ok()?;
        let (subject, pattern) = (self.value(&subject), self.pattern(&pattern));
        Some(vec![subject, self.guarded(pattern, guard.as_ref())])
    }

    /// `macro_rules! name {…}`, or any other macro call where an item stands.
    pub(super) fn macro_item(&mut self, item: &syn::ItemMacro) -> Node<'a> {
        let node = match &item.ident {
            None => return self.macro_statement(&item.mac, &item.attrs),
            Some(_) if !item.mac.path.is_ident("macro_rules") => return self.raw(item),
            Some(name) => {
                let text = self.raw_between(*item.mac.delimiter.span(), &item.mac.tokens);
                let rules = match item.mac.delimiter {
                    MacroDelimiter::Brace(_) => text,
                    MacroDelimiter::Paren(_) => self.brackets(Sym::Tuple, &[text], text.span()),
                    MacroDelimiter::Bracket(_) => self.brackets(Sym::Array, &[text], text.span()),
                };
                let parts = [self.path(None, &item.mac.path), self.ident(name), rules];
                self.brackets(Sym::Of, &parts, text.span())
            }
        };
        self.documented(node, &item.attrs, &[])
    }

    pub(super) fn macro_statement(
        &mut self,
        call: &Macro,
        attributes: &[syn::Attribute],
    ) -> Node<'a> {
        let node = self.macro_call(call);
        self.with_attributes(node, attributes)
    }
}
