//! Equality of trees, and the plain prefix notation that `{:?}` shows.

use std::fmt;

use super::node::Data;
use super::{Kind, Node};
use crate::stack::deep;

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        if std::ptr::eq(self.data, other.data) {
            return true;
        }
        let same_attrs = || deep(|| self.real_attrs().eq(other.real_attrs()));
        let same_contents = match (self.bare_data(), other.bare_data()) {
            (Data::Call { parts: a, .. }, Data::Call { parts: b, .. }) => deep(|| a == b),
            (Data::Id { .. }, _) => self.as_id() == other.as_id(),
            (Data::Call { .. }, _) => false,
            _ => self.as_literal() == other.as_literal(),
        };
        same_contents && (!self.is_rich() && !other.is_rich() || same_attrs())
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        write_prefix(&mut text, *self);
        f.write_str(&text)
    }
}

fn write_prefix(out: &mut String, node: Node<'_>) {
    if !node.attrs().is_empty() {
        write_list(out, "@[", node.attrs(), "] ");
    }
    match node.kind() {
        Kind::Id(name) => out.push_str(if name == "" { "@``" } else { name.as_str() }),
        Kind::Literal(value) => out.push_str(&format!("{value:?}")),
        Kind::Call(call) => {
            deep(|| write_prefix(out, call.target()));
            write_list(out, "(", call.args(), ")");
        }
    }
}

fn write_list(out: &mut String, open: &str, items: &[Node<'_>], close: &str) {
    out.push_str(open);
    for (index, &item) in items.iter().enumerate() {
        out.push_str(if index == 0 { "" } else { ", " });
        deep(|| write_prefix(out, item));
    }
    out.push_str(close);
}
