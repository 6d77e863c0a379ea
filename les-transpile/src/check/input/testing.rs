//! A crate's `#[test]` functions, and the `main` that runs one of them.

use les_core::internal::{Sym, deep};
use les_core::{Arena, Builder, Node};

use crate::check::names::name_of;
use crate::expand::surface::Item;

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Test {
    /// From the crate's root.
    pub(crate) path: String,
    pub(crate) is_ignored: bool,
    /// What the message of its panic must hold, if it should panic.
    pub(crate) panic: Option<String>,
    has_result: bool,
}

/// What the harness exits with if a test gives an `Err`.
pub(crate) const GAVE_ERROR: i32 = 2;

/// The name that the crate's own `main` gets. It may be a test.
const FORMER_MAIN: &str = "les_former_main";

/// The crate with its `main` renamed, and with each test visible from its root; and those tests.
pub(crate) fn find_tests<'a>(arena: &'a Arena, items: &[Node<'a>]) -> (Vec<Node<'a>>, Vec<Test>) {
    let (mut tests, builder) = (Vec::new(), arena.builder());
    let mut items = opened(arena, items, "", &mut tests);
    for item in items.iter_mut().filter(|it| it.head() == Sym::Fn) {
        if let Some(name) =
            Item::of(*item).and_then(|it| it.name(&builder)).filter(|&it| name_of(it) == "main")
        {
            *item = moved_aside(&builder, *item, name);
        }
    }
    tests.sort_by(|a, b| a.path.cmp(&b.path));
    (items, tests)
}

/// A function's name is the leftmost part of its first argument.
fn moved_aside<'a>(builder: &Builder<'a>, node: Node<'a>, name: Node<'a>) -> Node<'a> {
    match (node.target(), node.args()) {
        (None, _) => builder.id(FORMER_MAIN).with_span(name.span()),
        (Some(target), _) if target.span() == name.span() && name_of(target) == "main" => builder
            .with_contents(node, builder.call(moved_aside(builder, target, name), node.args())),
        (_, [first, rest @ ..]) => {
            builder.with_args(node, &[&[moved_aside(builder, *first, name)], rest].concat())
        }
        _ => node,
    }
}

/// The attribute with this name, whatever follows the name.
fn attribute<'a>(node: Node<'a>, name: &str) -> Option<Node<'a>> {
    let key =
        |it: Node<'a>| it.args_of(Sym::Assign).map(|sides| sides[0]).or(it.target()).unwrap_or(it);
    node.attrs().iter().copied().find(|&it| name_of(key(it)) == name)
}

fn opened<'a>(
    arena: &'a Arena,
    items: &[Node<'a>],
    module: &str,
    tests: &mut Vec<Test>,
) -> Vec<Node<'a>> {
    let (builder, mut items) = (arena.builder(), items.to_vec());
    for item in &mut items {
        let known = tests.len();
        if let Some(&[name, body]) = item.args_of(Sym::Mod) {
            let inner =
                deep(|| opened(arena, body.args(), &format!("{module}{}::", name_of(name)), tests));
            *item = builder.with_args(*item, &[name, builder.with_args(body, &inner)]);
        } else if let Some(function) =
            Item::of(*item).filter(|_| attribute(*item, "test").is_some())
            && let Some(name) = function.name(&builder)
        {
            let mut expected = attribute(*item, "should_panic");
            while let Some(&inner) = expected.and_then(|it| it.args().last()) {
                expected = Some(inner);
            }
            tests.push(Test {
                path: format!("{module}{}", name_of(name)),
                is_ignored: attribute(*item, "ignore").is_some(),
                panic: expected.map(|it| it.as_str().unwrap_or_default().into()),
                has_result: function
                    .signature(&builder)
                    .and_then(|it| it.result)
                    .is_some_and(|it| it.args_of(Sym::Tuple) != Some(&[])),
            });
        }
        if tests.len() > known {
            let public = builder.form(Sym::Pub, &[Sym::Crate.at(item.span())], item.span());
            *item = builder.with_attrs(*item, &[&[public], item.attrs()].concat());
        }
    }
    items
}

/// In Rust. `index` is the code for the number of the test to run.
pub(crate) fn harness(tests: &[Test], index: &str) -> String {
    let mut arms = String::new();
    for (number, test) in tests.iter().enumerate().filter(|it| !it.1.is_ignored) {
        let path = if test.path == "main" { FORMER_MAIN } else { &test.path };
        let call = format!("crate::r#{}()", path.replace("::", "::r#"));
        arms += &if test.has_result {
            let failed = format!("std::eprintln!(\"Error: {{error:?}}\"); return {GAVE_ERROR};");
            format!(
                "{number} => if let ::core::result::Result::Err(error) = {call} {{ {failed} }}\n"
            )
        } else {
            format!("{number} => {call},\n")
        };
    }
    format!("fn main() -> i32 {{ let test: i32 = {index}; match test {{\n{arms} _ => () }} 0 }}")
}
