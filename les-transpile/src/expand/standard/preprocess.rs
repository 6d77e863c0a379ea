//! Expanding a part of a call before a macro sees the call.

use les_core::internal::{Sym, deep};
use les_core::{Diagnostic, Node};

use super::{Expansion, Standard, errors, misshapen};
use crate::expand::engine::{Context, brief};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#preprocessArgsOf"],
        run: arguments,
        forms: &["#preprocessArgsOf(m(a, b))"],
        about: "Expands the arguments of the call first, and then the call on them.",
        example: "#preprocessArgsOf(stringify(concatId(a, b)));",
        gives: "\"ab\";",
    },
    Standard {
        names: &["#preprocessChild"],
        run: children,
        forms: &["#preprocessChild(path, m(a, b))"],
        about: "Like `#preprocessArgsOf`, for only the nodes that the path picks. A step is a number \
            (arguments count from 0, the target is -1, the last attribute -2), or a name, for the first \
            child that is or calls it. `p / q` goes on inside what `p` picks, and `(p; q)` picks both. \
            A step that picks nothing gets a warning.",
        example: "#preprocessChild(0 / 1, stringify(f(concatId(a, b), concatId(c, d))));",
        gives: "\"f(concatId(a, b), cd)\";",
    },
];

fn arguments<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[inner] = call.args() else { return misshapen(cx, call) };
    if !inner.is_call() {
        return Ok(inner.into());
    }
    let args = cx.expand_all(inner.args());
    Ok(cx.rebuilt(inner, cx.builder().with_args(inner, args)).into())
}

fn children<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[path, inner] = call.args() else { return misshapen(cx, call) };
    Ok(along(cx, call, inner, &mut vec![path])?.into())
}

/// `node`, with what the `steps` pick in it expanded. The next step is the last.
fn along<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    node: Node<'a>,
    steps: &mut Vec<Node<'a>>,
) -> Result<Node<'a>, Diagnostic> {
    let Some(step) = steps.pop() else { return Ok(cx.expand(node)) };
    let later = steps.len();
    let result = deep(|| match (step.head(), step.args()) {
        _ if !cx.afford(1) => Ok(node),
        (Sym::Div, &[first, second]) => {
            steps.extend([second, first]);
            along(cx, call, node, steps)
        }
        (Sym::Tuple, each) => each.iter().try_fold(node, |node, &one| {
            steps.truncate(later);
            steps.push(one);
            along(cx, call, node, steps)
        }),
        _ => through_child(cx, call, node, step, steps),
    });
    steps.truncate(later);
    steps.push(step);
    result
}

/// Like [`along`], for a `step` that picks one child.
fn through_child<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    node: Node<'a>,
    step: Node<'a>,
    later: &mut Vec<Node<'a>>,
) -> Result<Node<'a>, Diagnostic> {
    let mut children: Vec<_> = node.real_attrs().chain(node.parts().iter().copied()).collect();
    let target = children.len() - node.parts().len();
    let number = match step.args_of(Sym::Sub) {
        Some([digits]) => digits.as_integer().map(|number| -number),
        _ => step.as_integer(),
    };
    let index = match (number, step.as_id()) {
        (Some(number), _) => usize::try_from(number.saturating_add(target as i128 + 1))
            .ok()
            .filter(|&index| index < children.len()),
        (_, Some(name)) => {
            children.iter().position(|child| child.target().unwrap_or(*child).as_id() == Some(name))
        }
        _ => return Err(errors::expected(cx, call, "a number, a name, `p / q` or `(p; q)`", step)),
    };
    let Some(index) = index else {
        cx.report(Diagnostic::warning(
            step,
            format!("this step picks nothing in `{}`", brief(node)),
        ));
        return Ok(node);
    };
    children[index] = along(cx, call, children[index], later)?;
    let builder = cx.builder();
    if index < target {
        let trivia = node.attrs().iter().filter(|attribute| attribute.is_trivia());
        return Ok(builder
            .with_attrs(node, &trivia.chain(&children[..target]).copied().collect::<Vec<_>>()));
    }
    Ok(cx.rebuilt(
        node,
        builder.with_contents(node, builder.call(children[target], &children[target + 1..])),
    ))
}
