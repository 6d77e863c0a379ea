//! The printer of the JSON form of trees.

use std::fmt::Write;

use crate::stack::deep;
use crate::{Kind, Literal, Node};

/// One array, with a line for each tree.
pub(super) fn print(trees: &[Node<'_>]) -> String {
    let mut out = String::from("[");
    for (index, &tree) in trees.iter().enumerate() {
        out.push_str(if index == 0 { "\n  " } else { ",\n  " });
        node(&mut out, tree);
    }
    out.push_str(if trees.is_empty() { "]\n" } else { "\n]\n" });
    out
}

fn node(out: &mut String, tree: Node<'_>) {
    let attrs = tree.attrs();
    if !attrs.is_empty() {
        out.push_str("{\"attrs\": ");
        array(out, attrs);
        out.push_str(", \"node\": ");
    }
    match tree.kind() {
        Kind::Id(name) => string(out, name.as_str()),
        Kind::Literal(value) => literal(out, value),
        Kind::Call(_) => array(out, tree.parts()),
    }
    if !attrs.is_empty() {
        out.push('}');
    }
}

fn array(out: &mut String, items: &[Node<'_>]) {
    out.push('[');
    for (index, &item) in items.iter().enumerate() {
        out.push_str(if index == 0 { "" } else { ", " });
        deep(|| node(out, item));
    }
    out.push(']');
}

fn literal(out: &mut String, value: Literal<'_>) {
    let mut text = |kind: &str, text: &str| {
        _ = write!(out, "{{\"{kind}\": ");
        string(out, text);
    };
    match value {
        Literal::I32(value) => _ = write!(out, "{{\"i32\": \"{value}\""),
        Literal::U32(value) => _ = write!(out, "{{\"u32\": \"{value}\""),
        Literal::I64(value) => _ = write!(out, "{{\"i64\": \"{value}\""),
        Literal::U64(value) => _ = write!(out, "{{\"u64\": \"{value}\""),
        Literal::F32(value) => _ = write!(out, "{{\"f32\": \"{value:?}\""),
        Literal::F64(value) => _ = write!(out, "{{\"f64\": \"{value:?}\""),
        Literal::BigInt(digits) => text("bigint", digits),
        Literal::Str(value) => text("str", value),
        Literal::Char(value) => text("char", value.encode_utf8(&mut [0; 4])),
        Literal::Symbol(name) => text("symbol", name),
        Literal::Tokens(tokens) => text("tokens", tokens),
        Literal::Bytes(bytes) => {
            out.push_str("{\"bytes\": \"");
            bytes.iter().for_each(|byte| _ = write!(out, "{byte:02x}"));
            out.push('"');
        }
        Literal::Bool(value) => _ = write!(out, "{{\"bool\": {value}"),
        Literal::Null => out.push_str("{\"null\": null"),
        Literal::Void => out.push_str("{\"void\": null"),
        Literal::Custom { text: value, marker } => {
            text("custom", value);
            out.push_str(", \"marker\": ");
            string(out, marker.as_str());
        }
    }
    out.push('}');
}

fn string(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            ..' ' => _ = write!(out, "\\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push('"');
}
