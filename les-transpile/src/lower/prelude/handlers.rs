//! The parts of handlers, contracts, `in` and `??`, which [`flow`](crate::lower::flow) puts together.

use les_core::internal::{Notation, Sym, any_node};
use les_core::{Node, Sources};

use super::{Prelude, absent, errors};
use crate::lower::forms::{FlowForm, Occasion};
use crate::read::canonical;

impl<'a> Prelude<'a, '_> {
    /// Lowers `node`, a call of `word`, if it is one of these forms.
    pub(super) fn flow_form(&mut self, node: Node<'a>, word: &str) -> Option<Node<'a>> {
        let (head, parts) = match (word, node.args()) {
            (FlowForm::IN | "'in", &[item, set]) => {
                (FlowForm::IN, vec![self.value(item), self.value(set)])
            }
            ("'??", [_, _]) => return Some(self.alternatives(node)),
            (FlowForm::OR_ELSE, &[option, other]) => {
                (word, vec![self.value(option), self.value(other)])
            }
            (FlowForm::OR_ASSIGN | "'??=", &[place, value]) => {
                (FlowForm::OR_ASSIGN, vec![self.value(place), self.value(value)])
            }
            (FlowForm::SAVE_AND_RESTORE, &[change]) => (word, vec![self.value(change)]),
            _ => return self.handler(node, word),
        };
        Some(self.left_to_flow(node, head, &parts))
    }

    fn left_to_flow(&mut self, node: Node<'a>, head: &str, parts: &[Node<'a>]) -> Node<'a> {
        self.has_flow_forms = true;
        let target = self.builder().id(head).with_span(node.parts()[0].span());
        self.builder().call(target, parts).with_span(node.span())
    }

    /// `a ?? b ?? c`, which LES groups to the left.
    fn alternatives(&mut self, node: Node<'a>) -> Node<'a> {
        let (mut first, mut others) = (node.args()[0], vec![node.args()[1]]);
        while first.calls("'??") && first.args().len() == 2 && first.attrs().is_empty() {
            let sides = self.args_hoisting_comments(first);
            first = sides[0];
            others.push(sides[1]);
        }
        let mut chain = self.value(others[0]);
        for option in others.into_iter().skip(1).chain([first]) {
            let option = self.value(option);
            chain = self.left_to_flow(node, FlowForm::OR_ELSE, &[option, chain]);
        }
        chain
    }

    /// `on_return r {…}` or `#on_return(r, {…})`. Without its `#`, a call is the user's own.
    fn handler(&mut self, node: Node<'a>, word: &str) -> Option<Node<'a>> {
        let is_words = node.style().notation() == Notation::Super;
        let block =
            node.args().iter().position(|part| part.head() == Sym::Braces && !part.in_parens());
        if !(word.starts_with('#') || is_words && block.is_some()) {
            return None;
        }
        let word = word.trim_start_matches('#');
        if matches!(word, "on_throw_catch" | "on_error_catch") {
            return Some(self.fail(errors::nothing_to_catch(node)));
        }
        let takes_name = Occasion::named(word)? != Occasion::Finally;
        let (name, body) = match (node.args(), block) {
            (&[body], Some(0)) => (absent(), body),
            (&[name, body], Some(1)) if takes_name && name.as_id().is_some() => {
                (self.name(name), body)
            }
            (parts, Some(block)) if is_words && block + 1 < parts.len() => {
                return Some(self.surplus(node, block + 1));
            }
            _ => return Some(self.fail(errors::handler_usage(node, word, takes_name))),
        };
        let body = self.value(body);
        Some(self.left_to_flow(node, &format!("#{word}"), &[name, body]))
    }

    /// The attribute `#requires(…)` or `#ensures(…)`.
    pub(super) fn contract(&mut self, attribute: Node<'a>) -> Node<'a> {
        let mut parts = Vec::new();
        for &condition in self.args_hoisting_comments(attribute) {
            let text = self.builder().str(&as_written(condition, self.sources));
            parts.extend([self.condition(condition), text]);
        }
        self.has_flow_forms = true;
        self.builder().call(attribute.parts()[0].bare(), &parts).with_span(attribute.span())
    }
}

/// The text of `node` on one line; printed anew if a macro has had a part in it.
pub(crate) fn as_written(node: Node<'_>, sources: &Sources<'_>) -> String {
    let whole = node.span();
    let is_made = sources.spelling(whole) != whole
        || any_node(node, &mut |part| !part.span().is_none() && !whole.contains(part.span()));
    match sources.locate(whole).filter(|_| !is_made && !whole.is_none()) {
        Some(place) => place.text().lines().map(str::trim).collect::<Vec<_>>().join(" "),
        None => canonical::text(node),
    }
}
