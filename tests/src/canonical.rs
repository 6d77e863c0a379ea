//! Rust in a form in which two spellings of one program are equal.
//!
//! It leaves aside spans, redundant parentheses, trailing commas outside macros, and the spelling of
//! literals and docs. A trip through LES may also change a block's last `;` where no value is wanted,
//! a parameter's `mut` with its `allow`, and the parentheses and commas in a macro's expressions.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, Lit, Pat, ReturnType, Signature, Stmt, Token, Type};

/// The words of `file`, with `«` and `»` around each expression, type and pattern.
pub fn words_of(file: syn::File) -> Vec<String> {
    words(file, Trip::ThroughLes)
}

/// Like [`words_of`], with every `;`, every `mut` and every token of a macro call.
pub fn exact_words_of(file: syn::File) -> Vec<String> {
    words(file, Trip::Direct)
}

#[derive(Clone, Copy, PartialEq)]
enum Trip {
    Direct,
    ThroughLes,
}

fn words(mut file: syn::File, trip: Trip) -> Vec<String> {
    Canonical(trip).visit_file_mut(&mut file);
    let mut words = Vec::from_iter(file.shebang.take().map(|line| line.trim_end().to_owned()));
    push_words(file.into_token_stream(), &mut words);
    words
}

/// Where two programs first differ, with some words on each side.
pub fn difference(expected: &[String], found: &[String]) -> Option<String> {
    let at = (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))?;
    let around =
        |words: &[String]| words[at.saturating_sub(24)..words.len().min(at + 12)].join(" ");
    Some(format!("  expected {}\n  found    {}", around(expected), around(found)))
}

fn push_words(tokens: TokenStream, words: &mut Vec<String>) {
    let push_closer = |words: &mut Vec<String>, closer: &str| {
        words.pop_if(|last| last == ",");
        words.push(closer.to_owned());
    };
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("«", "»"),
                };
                words.push(open.to_owned());
                push_words(group.stream(), words);
                push_closer(words, close);
            }
            TokenTree::Punct(punct) if punct.as_char() == '>' => push_closer(words, ">"),
            TokenTree::Literal(literal) => words.push(value_of(&Lit::new(literal))),
            other => words.push(other.to_string()),
        }
    }
}

fn value_of(literal: &Lit) -> String {
    let value = match literal {
        Lit::Str(text) => format!("{:?}", text.value()),
        Lit::ByteStr(bytes) => format!("b{:?}", bytes.value()),
        Lit::CStr(text) => format!("c{:?}", text.value()),
        Lit::Byte(byte) => format!("b{}", byte.value()),
        Lit::Char(c) => format!("{:?}", c.value()),
        Lit::Int(number) if !number.suffix().starts_with('f') => number.base10_digits().to_owned(),
        Lit::Int(number) => float_of(number.base10_digits(), number.suffix()),
        Lit::Float(number) => float_of(number.base10_digits(), number.suffix()),
        other => other.to_token_stream().to_string(),
    };
    value + literal.suffix()
}

fn float_of(digits: &str, suffix: &str) -> String {
    match suffix {
        "f32" => format!("{:?}", digits.parse::<f32>()),
        _ => format!("{:?}", digits.parse::<f64>()),
    }
}

fn grouped(syntax: &impl ToTokens) -> TokenStream {
    Group::new(Delimiter::None, syntax.to_token_stream()).into_token_stream()
}

struct Canonical(Trip);

impl VisitMut for Canonical {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        while let Expr::Paren(parens) = expr {
            if let Expr::Array(array) = &mut *parens.expr {
                array.attrs.append(&mut parens.attrs);
            }
            if !parens.attrs.is_empty() {
                break;
            }
            *expr = std::mem::replace(&mut parens.expr, Expr::PLACEHOLDER);
        }
        match expr {
            Expr::Match(e) => {
                e.arms.iter_mut().for_each(|arm| arm.comma = Some(Default::default()))
            }
            Expr::Closure(e) => {
                e.inputs.pop_punct();
                if self.0 == Trip::ThroughLes {
                    e.inputs.iter_mut().for_each(without_mut);
                }
            }
            _ if self.0 == Trip::Direct => {}
            Expr::Loop(e) => end_with_semicolon(&mut e.body),
            Expr::While(e) => end_with_semicolon(&mut e.body),
            Expr::ForLoop(e) => end_with_semicolon(&mut e.body),
            Expr::If(e) if lacks_last_else(e) => drop_value(expr),
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
        *expr = Expr::Verbatim(grouped(expr));
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        while let Type::Paren(parens) = ty {
            *ty = std::mem::replace(&mut parens.elem, Type::Verbatim(TokenStream::new()));
        }
        // A `+` behind the last bound means nothing.
        match ty {
            Type::TraitObject(object) => _ = object.bounds.pop_punct(),
            Type::ImplTrait(opaque) => _ = opaque.bounds.pop_punct(),
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
        *ty = Type::Verbatim(grouped(ty));
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        while let Pat::Paren(parens) = pattern {
            *pattern = std::mem::replace(&mut parens.pat, Pat::Verbatim(TokenStream::new()));
        }
        if let Pat::Or(alternatives) = pattern {
            alternatives.leading_vert = None;
            if let (1, Some(only)) = (alternatives.cases.len(), alternatives.cases.first()) {
                *pattern = only.clone();
            }
        }
        visit_mut::visit_pat_mut(self, pattern);
        *pattern = Pat::Verbatim(grouped(pattern));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        if self.0 == Trip::Direct {
            return visit_mut::visit_block_mut(self, block);
        }
        for statement in block.stmts.iter_mut().rev().skip(1) {
            if let Stmt::Expr(expr, None) = statement {
                drop_value(expr);
            }
        }
        for statement in &mut block.stmts {
            match statement {
                Stmt::Macro(call) => {
                    let (attrs, mac) = (call.attrs.clone(), call.mac.clone());
                    *statement =
                        Stmt::Expr(Expr::Macro(syn::ExprMacro { attrs, mac }), call.semi_token);
                }
                Stmt::Local(local) => {
                    let otherwise = local.init.as_mut().and_then(|init| init.diverge.as_mut());
                    otherwise.into_iter().for_each(|(_, block)| drop_value(block));
                }
                _ => {}
            }
        }
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_item_fn_mut(&mut self, item: &mut syn::ItemFn) {
        self.function(&mut item.attrs, &mut item.sig, Some(&mut item.block));
        visit_mut::visit_item_fn_mut(self, item);
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        self.function(&mut item.attrs, &mut item.sig, Some(&mut item.block));
        visit_mut::visit_impl_item_fn_mut(self, item);
    }

    fn visit_trait_item_fn_mut(&mut self, item: &mut syn::TraitItemFn) {
        self.function(&mut item.attrs, &mut item.sig, item.default.as_mut());
        visit_mut::visit_trait_item_fn_mut(self, item);
    }

    fn visit_where_clause_mut(&mut self, clause: &mut syn::WhereClause) {
        clause.predicates.pop_punct();
        visit_mut::visit_where_clause_mut(self, clause);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        bound.paren_token = bound.paren_token.filter(|_| self.0 == Trip::Direct);
        visit_mut::visit_trait_bound_mut(self, bound);
    }

    fn visit_type_param_mut(&mut self, parameter: &mut syn::TypeParam) {
        parameter.bounds.pop_punct();
        visit_mut::visit_type_param_mut(self, parameter);
    }

    /// The margin of a block comment is no part of its text.
    fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
        if let syn::Meta::NameValue(pair) = &mut attribute.meta
            && let Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) = &mut pair.value
            && pair.path.is_ident("doc")
            && text.value().contains('\n')
            && self.0 == Trip::ThroughLes
        {
            let value = text.value();
            let lines: Vec<_> =
                value.lines().map(|line| line.trim().trim_start_matches('*').trim()).collect();
            *text = syn::LitStr::new(&lines.join("\n"), text.span());
        }
        visit_mut::visit_attribute_mut(self, attribute);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if self.0 == Trip::Direct {
            let mut spellings = Vec::new();
            push_spellings(call.tokens.clone(), &mut spellings);
            let spellings = spellings.join(" ");
            call.tokens = quote!(#spellings);
            return;
        }
        let list = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call.tokens.clone());
        if let Ok(mut arguments) = list {
            arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            call.tokens = quote!(#arguments);
        }
        let tokens = &call.tokens;
        if let Ok(mut repeat) = syn::parse2::<syn::ExprRepeat>(quote!([#tokens])) {
            self.visit_expr_repeat_mut(&mut repeat);
            call.tokens = repeat.into_token_stream();
        }
        // The arguments of `matches!` are an expression and the head of an arm.
        let tokens: Vec<_> = call.tokens.clone().into_iter().collect();
        let guard = tokens.iter().position(|token| token.to_string() == "if");
        if let Some((head, guard)) =
            guard.filter(|_| call.path.is_ident("matches")).map(|at| tokens.split_at(at + 1))
            && let Ok(mut guard) =
                Punctuated::<Expr, Token![,]>::parse_terminated.parse2(quote!(#(#guard)*))
        {
            guard.iter_mut().for_each(|test| self.visit_expr_mut(test));
            call.tokens = quote!(#(#head)* #guard);
        }
    }
}

fn push_spellings(tokens: TokenStream, spellings: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                spellings.push(format!("{:?}", group.delimiter()));
                push_spellings(group.stream(), spellings);
                spellings.push("End".to_owned());
            }
            other => spellings.push(other.to_string().replace("\r\n", "\n")),
        }
    }
}

impl Canonical {
    fn function(
        &self,
        attributes: &mut Vec<Attribute>,
        signature: &mut Signature,
        body: Option<&mut Block>,
    ) {
        if self.0 == Trip::Direct {
            return;
        }
        attributes.retain(|attribute| {
            attribute.meta.to_token_stream().to_string() != "allow (unused_mut)"
        });
        for parameter in &mut signature.inputs {
            match parameter {
                syn::FnArg::Typed(typed) => without_mut(&mut typed.pat),
                syn::FnArg::Receiver(receiver) => receiver.mutability = None,
            }
        }
        let wants_value = matches!(&signature.output, ReturnType::Type(_, ty) if ty.to_token_stream().to_string() != "()");
        body.filter(|_| !wants_value).map(end_with_semicolon);
    }
}

fn without_mut(pattern: &mut Pat) {
    struct Bindings;
    impl VisitMut for Bindings {
        fn visit_pat_ident_mut(&mut self, binding: &mut syn::PatIdent) {
            binding.mutability = binding.mutability.filter(|_| binding.by_ref.is_some());
        }
    }
    Bindings.visit_pat_mut(pattern);
}

fn lacks_last_else(link: &syn::ExprIf) -> bool {
    link.else_branch
        .as_ref()
        .is_none_or(|(_, next)| matches!(&**next, Expr::If(next) if lacks_last_else(next)))
}

fn end_with_semicolon(block: &mut Block) {
    match block.stmts.last_mut() {
        Some(Stmt::Expr(expr, semicolon @ None)) => {
            drop_value(expr);
            *semicolon = Some(Default::default());
        }
        Some(Stmt::Macro(call)) => call.semi_token = Some(Default::default()),
        _ => {}
    }
}

/// No value is wanted from `expr`, and so none from its branches.
fn drop_value(expr: &mut Expr) {
    match expr {
        Expr::Block(e) => end_with_semicolon(&mut e.block),
        Expr::Unsafe(e) => end_with_semicolon(&mut e.block),
        Expr::Match(e) => e.arms.iter_mut().for_each(|arm| drop_value(&mut arm.body)),
        Expr::If(e) => {
            end_with_semicolon(&mut e.then_branch);
            e.else_branch.iter_mut().for_each(|(_, branch)| drop_value(branch));
        }
        _ => {}
    }
}
