//! The standard macros. Each module holds one family, with the help for its members.

mod case;
mod choose;
mod define;
mod errors;
mod evaluate;
mod files;
mod format;
mod items;
mod lints;
mod names;
mod now;
mod pieces;
mod prelude_forms;
mod preprocess;
pub(crate) mod reference;
mod replace;
mod reshape;
mod rules;
mod unroll;
mod variables;

#[cfg(any(feature = "rewrite", feature = "comptime"))]
pub(crate) use case::with_case;

#[cfg(feature = "comptime")]
pub(crate) use evaluate::integer;

use std::sync::LazyLock;

use les_core::{Diagnostic, Node};
use rustc_hash::FxHashSet;

use crate::expand::engine::{Context, Macro, Native, Outcome, Provider};
use crate::expand::surface::callee;

type Expansion<'a> = Result<Outcome<'a>, Diagnostic>;

/// A standard macro and its entry in the manual.
pub(crate) struct Standard {
    /// The usual name first.
    names: &'static [&'static str],
    run: for<'a> fn(&mut Context<'a>, Node<'a>) -> Expansion<'a>,
    forms: &'static [&'static str],
    about: &'static str,
    example: &'static str,
    /// What the example expands to.
    gives: &'static str,
}

const FAMILIES: &[(&str, &[&[Standard]])] = &[
    ("Defining and replacing", &[define::MACROS, replace::MACROS, preprocess::MACROS]),
    ("Repeating", &[unroll::MACROS]),
    ("Choosing", &[choose::MACROS, evaluate::MACROS]),
    ("Variables", &[variables::MACROS]),
    ("Names and text", &[names::MACROS, case::MACROS, format::MACROS]),
    ("Reshaping calls", &[reshape::MACROS]),
    ("Declarations", &[items::MACROS]),
    ("Files", &[files::MACROS]),
    ("Code that runs now", &[now::MACROS]),
];

fn all() -> impl Iterator<Item = &'static Standard> {
    FAMILIES.iter().flat_map(|(_, tables)| tables.iter().copied().flatten())
}

/// Every standard macro under each of its names.
pub(crate) fn natives<'a>() -> impl Iterator<Item = Native<'a>> {
    all().flat_map(|run| {
        run.names.iter().map(move |&name| Native { name, run, provider: Provider::Standard })
    })
}

/// Whether a call of `name` may run a standard macro. A call of `r#name` never does.
pub(crate) fn is_macro_name(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| all().flat_map(|it| it.names).copied().collect());
    NAMES.contains(name)
}

impl Macro for Standard {
    fn expand<'a>(&self, cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
        (self.run)(cx, call)
    }
}

/// Declines a call of the wrong shape, with a warning that shows the right ones.
fn misshapen<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    cx.report(errors::left_alone(call));
    Ok(Outcome::decline())
}

/// The name under which a macro has been called.
fn called(call: Node<'_>) -> &str {
    callee(call).expect("a standard macro is called by a name").as_str()
}

/// The arguments of `call`, expanded.
fn expanded_args<'a>(cx: &mut Context<'a>, call: Node<'a>) -> &'a [Node<'a>] {
    cx.expand_all(call.args())
}
