//! The prelude, the Rust back end and the Rust reader.

mod comptime;
mod handlers;
mod parentheses;
mod pasted;
mod phrase_book;
mod programs;
mod random_handlers;
mod reading;
mod rewriting;
mod round_trip;
mod slips;
mod strain;
mod templates;

use les_tests::canonical;
use les_transpile::Transpiler;

/// The Rust for `les`, which must have no faults.
fn rust_of(les: &str) -> String {
    let output = Transpiler::new().transpile_str(les);
    output.unwrap_or_else(|error| panic!("{les}\n{error}")).into_text()
}

/// Fails with all the faults that `check` finds, rather than only the first.
fn check_each<T>(cases: impl IntoIterator<Item = T>, check: impl Fn(T) -> Result<(), String>) {
    let results: Vec<_> = cases.into_iter().map(check).collect();
    assert!(!results.is_empty(), "there are no cases");
    let faults: Vec<_> = results.into_iter().filter_map(Result::err).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether the slow checks are wanted too, as in CI.
fn runs_all() -> bool {
    std::env::var_os("LES_TEST_ALL").is_some()
}
