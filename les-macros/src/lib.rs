#![doc = include_str!("../README.md")]

use les_transpile::tokens;
use proc_macro::TokenStream;

/// LES in the place of items, members of an `impl`, statements or an expression.
///
/// The last item is a value unless a `;` follows it. Several statements as one expression are written
/// `les!({ … })`. Any of `()`, `[]` and `{}` may follow the name.
#[proc_macro]
pub fn les(input: TokenStream) -> TokenStream {
    tokens::les(input.into()).into()
}

/// Rust, with `define`, `unroll`, captures and pasted names, in the place of items, members,
/// statements or an expression.
///
/// ```
/// les_macros::les_rust! {
///     unroll (name, N) in ((kilo, 3), (mega, 6)) {
///         fn $<name _factor>() -> u32 { 10u32.pow(N) }
///     }
/// }
/// assert_eq!(mega_factor(), 1000 * kilo_factor());
/// ```
#[proc_macro]
pub fn les_rust(input: TokenStream) -> TokenStream {
    tokens::les_rust(input.into()).into()
}

/// Repeats an item for each row of a table, with the row's parts in the place of the names.
///
/// ```
/// trait Wide { const WIDTH: u32; }
///
/// #[les_macros::les_unroll((T, N) in ((u8, 8), (u16, 16)))]
/// impl Wide for T { const WIDTH: u32 = N; }
///
/// assert_eq!(u8::WIDTH + u16::WIDTH, 24);
/// ```
#[proc_macro_attribute]
pub fn les_unroll(header: TokenStream, item: TokenStream) -> TokenStream {
    tokens::les_unroll(header.into(), item.into()).into()
}

/// Like [`les!`], from a string, which can hold the LES that Rust's lexer refuses.
///
/// ```
/// let count = 7;
/// assert_eq!(les_macros::les_str!(r#"count `as` f64"#), 7.0);
/// ```
#[proc_macro]
pub fn les_str(input: TokenStream) -> TokenStream {
    tokens::les_str(input.into()).into()
}

/// The items or statements of a LES file, whose path starts at the folder of `Cargo.toml`.
///
/// The crate is rebuilt when the file changes, or one that it includes.
#[proc_macro]
pub fn include_les(input: TokenStream) -> TokenStream {
    tokens::include_les(input.into()).into()
}

/// Builds a `les_core::Node` with a `les_core::Builder`.
///
/// `$x` is the Rust variable `x`, and `$(..xs)` the items of `xs.iter()`; both take any
/// `les_core::ToNode`. `$$x` leaves a `$x`. Several statements form a `#splice`.
///
/// ```
/// let arena = les_core::Arena::new();
/// let b = arena.builder();
/// let (name, args) = (b.id("max"), [1, 2]);
/// let call = les_macros::les_quote!(b, $name($(..args), 3));
/// assert_eq!(call.to_string(), "max(1, 2, 3)");
/// ```
#[proc_macro]
pub fn les_quote(input: TokenStream) -> TokenStream {
    tokens::les_quote(input.into()).into()
}

/// Matches a `les_core::Node` against LES patterns, in order. The last arm is `_`.
///
/// `$x` binds the Rust variable `x` to a node, and `$(..xs)` binds `xs` to a slice of them. An arm may
/// have an `if` guard. The builder's expression is evaluated for each pattern that is tried.
///
/// ```
/// let arena = les_core::Arena::new();
/// let b = arena.builder();
/// let count = les_macros::les_match!(b, b.parse("sum(a, b) * 1")?, {
///     sum($(..terms)) * $factor if factor.as_integer() == Some(1) => terms.len(),
///     _ => 0,
/// });
/// assert_eq!(count, 2);
/// # Ok::<(), les_core::Diagnostic>(())
/// ```
#[proc_macro]
pub fn les_match(input: TokenStream) -> TokenStream {
    tokens::les_match(input.into()).into()
}

/// Keeps an item, and adds what the named macros of a file make of it.
///
/// `#[les_derive("generators/all.les", builder, getters(pub))]` calls `builder(item)` and
/// `getters(item, pub)`. Attributes named `builder` and `getters` are then theirs to read, and so are
/// those that a `define` lists in `#[helpers(…)]`.
#[cfg(feature = "derive")]
#[proc_macro_attribute]
pub fn les_derive(arguments: TokenStream, item: TokenStream) -> TokenStream {
    tokens::les_derive(arguments.into(), item.into()).into()
}

/// Replaces an item by its expansion under the macros of a file: `#[les_rewrite("rules.les")]`.
///
/// `#[les_rewrite("timed.rs", timed(ms))]` replaces it by what `timed(item, ms)` gives.
#[cfg(feature = "derive")]
#[proc_macro_attribute]
pub fn les_rewrite(arguments: TokenStream, item: TokenStream) -> TokenStream {
    tokens::les_rewrite(arguments.into(), item.into()).into()
}

/// What [`macro@les_derive`] leaves on a type.
#[cfg(feature = "derive")]
#[doc(hidden)]
#[proc_macro_derive(LesGenerate, attributes(les_generate, les_helper))]
pub fn les_generate(item: TokenStream) -> TokenStream {
    tokens::les_generate(item.into()).into()
}

/// Makes the `define`s of a file the procedural macros of this crate.
///
/// ```text
/// les_macros::les_export!("macros.rs", derive(Show, Getters), attribute(timed), function(table), tokens(flags));
/// ```
///
/// The crate has `proc-macro = true`, and also depends on `les-transpile`. The path starts at the
/// folder of `Cargo.toml`. The file and all that it includes are checked and embedded.
///
/// | listed under | its users write | the `define` gets |
/// | --- | --- | --- |
/// | `derive` | `#[derive(Show)]` | the item |
/// | `attribute` | `#[timed(ms)]` | the item, and then the arguments |
/// | `function` | `table!(a, b)` | the arguments |
/// | `tokens` | `flags! { … }` | the bracketed group, unread |
#[cfg(feature = "comptime")]
#[proc_macro]
pub fn les_export(input: TokenStream) -> TokenStream {
    tokens::les_export(input.into()).into()
}
