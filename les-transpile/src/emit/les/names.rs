//! The `r#` that keeps LES from giving a Rust name a meaning of its own.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::Speller;
use crate::expand::standard::is_macro_name;
use crate::lower::forms::{is_rust_keyword, is_type_word};

/// How a name is used.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Called,
    /// Before the `!` of a Rust macro.
    Macro,
    Other,
}

impl<'a> Speller<'a, '_> {
    pub(super) fn name(&self, node: Node<'a>, used: Use) -> Node<'a> {
        let Some(name) = node.as_id().filter(|_| self.sources.is_rust(node.span())) else {
            return node;
        };
        let (text, word) = (name.as_str(), Sym::of(name.as_str()));
        let is_unreserved = word != name.sym();
        let spelled = match text.strip_prefix('#') {
            // Nobody wrote the `#` of these.
            Some(plain @ ("define" | "unroll" | "concatId")) if used == Use::Called => {
                plain.to_owned()
            }
            Some(_) => return node,
            None if text == "$crate" => {
                return self.builder.with_contents(node, self.raw(text, node));
            }
            // These are plain names in earlier editions.
            None if is_unreserved && matches!(word, Sym::Gen | Sym::Try) => format!("{text}'"),
            None => {
                let needs_escape = match used {
                    // The back end drops one `r#` that Rust does not need.
                    _ if name.is_raw() => {
                        name.is_plain() && !is_rust_keyword(Sym::of(name.unescaped()))
                    }
                    _ if is_unreserved && is_rust_keyword(word) => true,
                    Use::Called => is_unreserved || name.is_plain() && is_macro_name(text),
                    Use::Macro => is_unreserved,
                    Use::Other => {
                        node.style().has(Style::TYPE_NAME) && is_type_word(word.at(node.span()))
                    }
                };
                if !needs_escape {
                    return node;
                }
                format!("r#{text}")
            }
        };
        self.builder.with_contents(node, self.builder.id(&spelled))
    }
}
