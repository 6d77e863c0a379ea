use les_core::{Builder, Node};
use les_macros::{les_match, les_quote};

fn faults<'a>(b: &Builder<'a>, node: Node<'a>) {
    les_quote!(b, f(1 2));
    les_quote!(b, f($(node.args())));
    les_quote!(b, f($nod));
    les_match!(b, node, { f($x) => x });
}

fn main() {}
