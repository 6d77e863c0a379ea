//! The macro engine, the standard macros, and macros in Rust.

mod api;
mod cases;
mod declarations;
mod expansion;
mod hygiene;
mod manual;
mod messages;
mod positions;
mod random;
mod rest;
mod samples;

use les_transpile::{Input, Syntax, Transpiler};

/// What `source` expands to, on one line. There must be no warning.
#[track_caller]
fn expand(source: &str) -> String {
    let output = Transpiler::new().expand(Input::text(source), Syntax::Les2).unwrap();
    assert_eq!(output.warnings(), [], "{source}");
    one_line(output.text())
}

/// `source` as Rust, on one line.
#[track_caller]
fn rust(source: &str) -> String {
    one_line(Transpiler::new().transpile_str(source).unwrap().text())
}

/// Every message about `source`.
fn said(source: &str) -> String {
    match Transpiler::new().expand(Input::text(source), Syntax::Les2) {
        Ok(output) => {
            output.warnings().iter().map(|it| it.to_string()).collect::<Vec<_>>().join("\n")
        }
        Err(error) => error.to_string(),
    }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn repository() -> &'static std::path::Path {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}
