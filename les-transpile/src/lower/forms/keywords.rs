//! Rust's keywords, which are only names to LES.

use les_core::internal::Sym;

/// A word that is a name in Rust 2021 and 2024 only behind `r#`.
#[inline]
pub(crate) fn is_rust_keyword(word: Sym) -> bool {
    use Sym::*;
    matches!(
        word,
        As | Async
            | Await
            | Box
            | Break
            | Const
            | Continue
            | Do
            | Dyn
            | Else
            | Enum
            | Extern
            | False
    ) || matches!(
        word,
        Fn | For | If | Impl | In | Let | Loop | Match | Mod | Move | Mut | Pub | Ref | Return
    ) || matches!(word, Static | Struct | Trait | True | Try | Type | Unsafe | Use | Where | While)
        || matches!(
            word,
            Abstract
                | Become
                | Final
                | Gen
                | Macro
                | Override
                | Priv
                | Typeof
                | Unsized
                | Virtual
                | Yield
        )
}
