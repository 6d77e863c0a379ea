//! LES inside Rust.
