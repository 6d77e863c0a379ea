//! LESv3's spellings of the prelude's words, which are rewritten to those of LESv2.
//!
//! `.if a {…} else {…}` is read as `#if(a, {…}, #else({…}))`. Where a core tree has the same head,
//! the two differ in their shape.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::Prelude;

impl<'a> Prelude<'a, '_> {
    /// Lowers `node`, a call of a `#` name, if it is a keyword expression.
    pub(super) fn keyword_expression(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let mut parts = node.args();
        let is_declaration = |node: &Node<'_>| matches!(node.head(), Sym::Assign | Sym::Colon);
        let word = match (keyword(node)?, node.args()) {
            ("fn", [_] | [_, _]) => Sym::Fn,
            ("var", [_]) => Sym::Var,
            ("var", several) if several.first().is_some_and(is_declaration) => {
                return Some(self.value(self.reform(node, Sym::Var, several)));
            }
            ("type", [alias]) if is_declaration(alias) => Sym::Type,
            ("for" | "foreach", [_, _]) => Sym::For,
            ("if", [_, _, clause, ..]) if is_clause(*clause) => Sym::If,
            ("impl", &[subject, body]) if subject.calls("'for") => {
                let &[of_trait, ty] = self.args_hoisting_comments(subject) else { return None };
                let word = Sym::For.at(subject.parts()[0].span());
                parts = self.builder().alloc_nodes(&[of_trait, word, ty, body]);
                Sym::Impl
            }
            ("var" | "let", [_, clause]) if is_clause(*clause) => Sym::of(keyword(node)?),
            (
                word @ ("let" | "const" | "static" | "struct" | "union" | "enum" | "trait" | "impl"
                | "mod" | "use" | "import" | "extern" | "match" | "unless" | "do"
                | "unsafe" | "async"),
                _,
            ) => Sym::of(word),
            _ => return None,
        };
        let parts = self.with_clauses_spread(parts);
        Some(self.value(self.reform(node, word, &parts).with_style(Style::SUPER)))
    }

    /// `parts`, with `#else(b)` as `else b` and `#elsif(c, b)` as `else if c b`.
    fn with_clauses_spread(&mut self, parts: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut spread = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            let words: &[Sym] = match keyword(part).filter(|_| index > 0) {
                Some("else") => &[Sym::Else],
                Some("elsif" | "elseif") => &[Sym::Else, Sym::If],
                Some("while") if part.args().len() == 1 => &[Sym::While],
                _ => {
                    spread.push(part);
                    continue;
                }
            };
            spread.extend(words.iter().map(|word| word.at(part.parts()[0].span())));
            spread.extend(self.args_hoisting_comments(part));
        }
        spread
    }

    /// Lowers the statements `x: T`, `x: T = e` and `f(x: T): R => e`, which need no keyword.
    pub(super) fn bare_declaration(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let &[subject, rest] = node.args() else { return None };
        let word = match rest.head() {
            _ if !self.is_whole_item(node) || rest.in_parens() || rest.as_literal().is_some() => {
                return None;
            }
            Sym::Lambda if subject.is_call() => Sym::Fn,
            Sym::Assign | Sym::Of | Sym::Array | Sym::BitAnd | Sym::ColonColon => {
                subject.as_id().map(|_| Sym::Var)?
            }
            _ => subject.as_id().and(rest.as_id()).map(|_| Sym::Var)?,
        };
        Some(self.value(self.form(word, &[node.bare()], node.span())))
    }
}

/// The `word` of a call of `#word`.
fn keyword(node: Node<'_>) -> Option<&str> {
    node.target()?.as_id()?.as_str().strip_prefix('#')
}

fn is_clause(node: Node<'_>) -> bool {
    matches!(keyword(node), Some("else" | "elsif" | "elseif"))
}
