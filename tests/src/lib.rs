//! What the tests across the crates share.

pub mod canonical;
pub mod claims;
pub mod fidelity;
pub mod trees;

/// The manual's pages whose Rust examples run as doc tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;

    #[doc = include_str!("../../docs/configuration.md")]
    struct Configuration;

    #[doc = include_str!("../../docs/trees.md")]
    struct Trees;

    #[doc = include_str!("../../docs/derive.md")]
    struct Derive;

    #[doc = include_str!("../../docs/les-in-rust.md")]
    struct LesInRust;

    #[doc = include_str!("../../docs/rust-api.md")]
    struct RustApi;
}
