//! Uses every public item of release 0.1.0, with the signature that it had. Nothing here runs: the
//! check is that it compiles.
#![allow(dead_code, dropping_copy_types, clippy::all)]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Defines each function as a call of its namesake in `$owner`. Generics go in square brackets.
macro_rules! functions {
    ($owner:ident: $(
        $($words:ident)+ $([$($generics:tt)*])? ($($name:ident: $type:ty),*) $(-> $result:ty)?;
    )*) => {
        $(const _: () = { functions!(@one $owner $($words)+ [$($($generics)*)?] ($($name: $type),*) $($result)?); };)*
    };
    (@one $owner:ident const fn $function:ident [$($generics:tt)*] ($($name:ident: $type:ty),*) $($result:ty)?) => {
        const fn $function<$($generics)*>($($name: $type),*) $(-> $result)? { $owner::$function($($name),*) }
    };
    (@one $owner:ident fn $function:ident [$($generics:tt)*] ($($name:ident: $type:ty),*) $($result:ty)?) => {
        fn $function<$($generics)*>($($name: $type),*) $(-> $result)? { $owner::$function($($name),*) }
    };
}

macro_rules! implements {
    ([$lifetime:lifetime] $type:ty: $($bounds:tt)*) => {
        const _: () = {
            fn has<$lifetime, T: $($bounds)*>(_: &$lifetime T) {}
            fn check<$lifetime>(value: &$lifetime $type) { has(value) }
        };
    };
    ($type:ty: $($bounds:tt)*) => { implements! { ['a] $type: $($bounds)* } };
}

/// The traits that plain data has by itself, and that a new field can take away.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

#[cfg(feature = "serde")]
mod config;
mod transpiler;
mod trees;

pub use les_macros::{include_les, les, les_match, les_quote, les_str};
#[cfg(feature = "derive")]
pub use les_macros::{les_derive, les_rewrite};
