//! `unroll`: the same code for each row of a table.

use les_core::internal::{Style, Sym, Variable, any_node, carry};
use les_core::{Capture, Diagnostic, Name, Node};

use super::rules::Window;
use super::{Expansion, Standard, errors, evaluate, misshapen};
use crate::expand::engine::template::Holes;
use crate::expand::engine::{Context, brief, with_mismatch};
use crate::expand::surface::statements;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["unroll", "#unroll"],
        run: unroll,
        forms: &[
            "unroll X in (a; b) { code }",
            "unroll (X; Y) in ((a; 1); (b; 2)) { code }",
            "unroll N in (0..4) { code }",
            "unroll (pattern) in (a; b) { template }",
        ],
        about: "Gives the code once for each item, with the item in the place of the name, and \
            splices the results into any list: statements, arguments, fields, variants or match \
            arms. The list is a tuple, a block, `[…]`, a range of integers, characters or bytes whose \
            bounds are known during expansion (`a..b` leaves `b` out, `a...b` takes it), or a macro \
            that gives one of those. A list of one item is written `(a;)`. In the place of the \
            names may stand a pattern with `$`. One name takes a tuple apart, unless it is written \
            `(@[whole] X)`. ``unroll (X `in` list) { code }`` means the same.",
        example: "unroll (T; N) in ((u8; 8); (u16; 16)) { bits!T = N; };\n[(unroll N in (1...3) { N * N })];",
        gives: "bits!u8 = 8;\nbits!u16 = 16;\n[1 * 1, 2 * 2, 3 * 3];",
    },
    Standard {
        names: &["##unroll"],
        run: |cx, call| match header(call) {
            Some(header) => by_pattern(cx, call, header),
            None => Err(errors::misuse(call, call, "takes a pattern, `in`, a list and a block")),
        },
        forms: &["##unroll (pattern `in` list) { template }"],
        about: "Expands the list, and gives the template filled from each item. A pattern that is a \
            block of n statements takes n items at a time.",
        example: "##unroll ({ $key; $value } `in` (a; 1; b; 2)) { put($key, $value); };",
        gives: "put(a, 1);\nput(b, 2);",
    },
];

#[derive(Clone, Copy)]
struct Header<'a> {
    /// The names, or a pattern.
    binder: Node<'a>,
    list: Node<'a>,
    body: Node<'a>,
}

fn header(call: Node<'_>) -> Option<Header<'_>> {
    match *call.args() {
        [binder, word, list, body] if word.sym() == Sym::In => Some(Header { binder, list, body }),
        [head, body] => match (head.head(), head.args()) {
            (Sym::In | Sym::InOperator, &[binder, list]) => Some(Header { binder, list, body }),
            _ => None,
        },
        _ => None,
    }
}

fn unroll<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    match (header(call), call.args()) {
        (Some(header), _) if any_node(header.binder, &mut |it| it.head() == Sym::Dollar) => {
            by_pattern(cx, call, header)
        }
        (Some(header), _) => by_names(cx, call, header),
        (None, [_, word, ..]) if word.sym() == Sym::In => {
            Err(errors::misuse(call, call, "takes one list and one block after `in`").with_help(
                "a run becomes a list with a `;` behind it, as in `($(..items);)`; and a `;` must follow the block",
            ))
        }
        (None, _) => misshapen(cx, call),
    }
}

fn by_names<'a>(cx: &mut Context<'a>, call: Node<'a>, header: Header<'a>) -> Expansion<'a> {
    let is_whole =
        header.binder.attrs().iter().any(|it| it.as_id().is_some_and(|it| it == "whole"));
    let names = parts(&header.binder);
    let mut captures: Vec<(Name<'a>, Capture<'a>)> = Vec::with_capacity(names.len());
    for &written in names {
        let name = written.as_id().ok_or_else(|| errors::expected(cx, call, "a name", written))?;
        if name != "_" && captures.iter().any(|&(earlier, _)| earlier == name) {
            return Err(errors::misuse(
                call,
                written,
                &format!("is given the name `{name}` twice"),
            ));
        }
        // No identifier has the name of parentheses, so `_` replaces nothing.
        let name = if name == "_" { Sym::InParens.name() } else { name };
        captures.push((name, Capture::One(written)));
    }
    let rows = items(cx, call, header.list)?;
    let start = cx.workspace_mut().items.len();
    for &row in rows {
        let plain = carry::keep_comments(cx.builder(), row, |_| false);
        let values = if is_whole { std::slice::from_ref(&plain) } else { parts(&plain) };
        if values.len() != names.len() {
            cx.workspace_mut().items.truncate(start);
            return Err(wrong_width(row, values.len(), header.binder, names.len()));
        }
        captures.iter_mut().zip(values).for_each(|(slot, &value)| slot.1 = Capture::One(value));
        let filled =
            cx.fill_holes(header.body, &captures, Holes::Names { binders: names, rebinds });
        if !push_row(cx, row, filled) {
            break;
        }
    }
    Ok(cx.workspace_mut().pop_node(start).into())
}

fn by_pattern<'a>(cx: &mut Context<'a>, call: Node<'a>, header: Header<'a>) -> Expansion<'a> {
    let window = Window::new(cx, call, header.binder)?;
    let rows = items(cx, call, header.list)?;
    let rows = if is_list(header.list) { cx.expand_all(rows) } else { rows };
    let start = cx.workspace_mut().items.len();
    for group in rows.chunks(window.width) {
        let plain: Vec<_> =
            group.iter().map(|&it| carry::keep_comments(cx.builder(), it, |_| false)).collect();
        let Some(captures) = window.matches(cx, &plain) else {
            cx.workspace_mut().items.truncate(start);
            return Err(unmatched(cx, group, &window));
        };
        let filled = cx.fill(header.body, &captures);
        if !push_row(cx, group[0], filled) {
            break;
        }
    }
    Ok(cx.workspace_mut().pop_node(start).into())
}

/// Adds what a row has become, with the row's comments. False if there is no room for more.
fn push_row<'a>(cx: &mut Context<'a>, row: Node<'a>, filled: Node<'a>) -> bool {
    let workspace = cx.workspace_mut();
    let results = filled.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&filled));
    match (row.comments(), results) {
        (comments @ [_, ..], [first, ..]) => {
            let place = first.style().only(Style::PLACE);
            let old = workspace.builder.decorate(row, &[], comments).with_style(place);
            workspace.items.extend(carry::spread(&workspace.builder, old, results));
        }
        _ => workspace.items.extend_from_slice(results),
    }
    cx.afford(0)
}

/// The items of a tuple or a block; anything else is its own only part.
fn parts<'a, 'n>(node: &'n Node<'a>) -> &'n [Node<'a>] {
    node.args_of(Sym::Tuple).unwrap_or_else(|| statements(node))
}

fn is_list(node: Node<'_>) -> bool {
    matches!(node.head(), Sym::Tuple | Sym::Braces | Sym::Splice | Sym::Array)
}

fn items<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    list: Node<'a>,
) -> Result<&'a [Node<'a>], Diagnostic> {
    if is_list(list) {
        return Ok(with_runs_spliced(cx, list.args()));
    }
    let variable = Variable::of(list);
    let run = variable.and_then(|variable| stored_run(cx, variable));
    if let Some(run) = run.filter(|run| {
        variable.is_some_and(|it| it.is_run) || !matches!(run, [only] if is_list(*only))
    }) {
        run.iter().for_each(|&item| cx.charge(item));
        return Ok(run);
    }
    let expanded = cx.expand(list.bare());
    if is_list(expanded) {
        return Ok(expanded.args());
    }
    evaluate::range(cx, expanded).unwrap_or_else(|| {
        let error = errors::expected(cx, call, "a list or a range", expanded);
        Err(if list.in_parens() && Variable::of(expanded).is_none() {
            error.with_help("a list of one item has a `;` behind it: `(item;)`")
        } else {
            error
        })
    })
}

fn stored_run<'a>(cx: &Context<'a>, variable: Variable<'a>) -> Option<&'a [Node<'a>]> {
    match cx.variable(variable.name.as_str())? {
        Capture::Run(items) => Some(items),
        Capture::One(_) => None,
    }
}

/// `($(..rows);)` means the same whether a pattern has captured `rows` or a variable holds them.
fn with_runs_spliced<'a>(cx: &mut Context<'a>, items: &'a [Node<'a>]) -> &'a [Node<'a>] {
    if !items.iter().any(|&item| Variable::is_run(item)) {
        return items;
    }
    let mut spliced = Vec::new();
    for &item in items {
        match Variable::of(item).filter(|it| it.is_run).and_then(|it| stored_run(cx, it)) {
            Some(run) if cx.afford(run.len()) => {
                for &item in run {
                    cx.charge(item);
                }
                spliced.extend(run);
            }
            _ => spliced.push(item),
        }
    }
    cx.builder().alloc_nodes(&spliced)
}

/// An inner `unroll` that binds the same name hides the outer one, except in its list.
fn rebinds<'a>(call: Node<'a>, name: Name<'a>) -> Option<Node<'a>> {
    let header = header(call).filter(|_| call.calls("unroll") || call.calls("#unroll"))?;
    parts(&header.binder).iter().any(|it| it.as_id() == Some(name)).then_some(header.list)
}

fn wrong_width(row: Node<'_>, parts: usize, binder: Node<'_>, names: usize) -> Diagnostic {
    let count = |n, noun| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
    let message =
        format!("this row has {}, but `unroll` has {}", count(parts, "part"), count(names, "name"));
    let error = Diagnostic::error(row, message).with_label(binder, "the names");
    match names {
        1 => error.with_help("to take each row whole, write a pattern: `unroll ($row) in …`"),
        _ => error,
    }
}

fn unmatched<'a>(cx: &Context<'a>, group: &[Node<'a>], window: &Window<'a>) -> Diagnostic {
    let pattern = window.pattern.tree();
    if group.len() < window.width {
        let message =
            format!("the pattern takes {} items at a time, and too few are left", window.width);
        return Diagnostic::error(group[0], message).with_label(pattern, "the pattern");
    }
    let message = format!("`{}` does not match the pattern `{}`", brief(group[0]), brief(pattern));
    with_mismatch(
        Diagnostic::error(group[0], message).with_label(pattern, "the pattern"),
        cx.mismatch(),
    )
}
