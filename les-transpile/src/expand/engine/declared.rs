//! The functions that a file declares or imports, to which standard macros of the same name yield.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};

/// Calls `found` with the name of each free function and import. Only statements are searched.
pub(super) fn functions<'a>(statements: &[Node<'a>], found: &mut (impl FnMut(Name<'a>) + Send)) {
    statements.iter().for_each(|&statement| search(statement, found));
}

fn search<'a>(statement: Node<'a>, found: &mut (impl FnMut(Name<'a>) + Send)) {
    match (statement.head(), statement.args()) {
        (Sym::Use | Sym::CoreUse, trees) => return imports(trees, found),
        (Sym::Braces, statements) => return deep(|| functions(statements, found)),
        // A method cannot be called by its name alone.
        (Sym::Impl | Sym::Trait | Sym::CoreImpl | Sym::CoreTrait, [.., members]) => {
            return members.args().iter().for_each(|&member| search_blocks(member, found));
        }
        (Sym::CoreFn, [_, name, _, ..]) if !name.is_call() => {
            name.as_id().into_iter().for_each(&mut *found)
        }
        (Sym::Fn | Sym::CoreFn, _) => {
            let target = signature(statement).and_then(Node::target);
            let name =
                target.map(|it| it.args_of(Sym::Of).and_then(<[_]>::first).map_or(it, |n| *n));
            name.and_then(Node::as_id).into_iter().for_each(&mut *found);
        }
        _ => {}
    }
    search_blocks(statement, found);
}

fn search_blocks<'a>(statement: Node<'a>, found: &mut (impl FnMut(Name<'a>) + Send)) {
    for block in statement.args().iter().filter_map(|arg| arg.args_of(Sym::Braces)) {
        deep(|| functions(block, found));
    }
}

fn imports<'a>(trees: &[Node<'a>], found: &mut (impl FnMut(Name<'a>) + Send)) {
    for &tree in trees {
        match (tree.head(), tree.args()) {
            (Sym::Braces, group) => deep(|| imports(group, found)),
            (_, [.., last]) => deep(|| imports(&[*last], found)),
            _ => tree.as_id().into_iter().for_each(&mut *found),
        }
    }
}

/// The `name(parameters)` of a function, unless that can only be a macro that makes the name.
pub(super) fn signature(function: Node<'_>) -> Option<Node<'_>> {
    let mut call = *function.args().first()?;
    while let (Sym::Arrow | Sym::ColonColon | Sym::Colon, &[left, _]) = (call.head(), call.args()) {
        call = left;
    }
    let is_parameter = |parameter: &Node<'_>| {
        let is_typed = matches!(parameter.head(), Sym::Colon | Sym::ColonColon | Sym::Arrow);
        is_typed
            || matches!(parameter.head(), Sym::BitAnd | Sym::Mut)
            || parameter.sym() == Sym::SelfValue
    };
    (call.is_call() && call.args().iter().all(is_parameter)).then_some(call)
}
