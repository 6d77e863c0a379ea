//! `#in(x, a..b)`, and the operator that may stand for it.

use les_core::internal::{Map, Notation, Sym, any_node, deep};
use les_core::{Arena, Builder, Node, Source, Sources};

use super::Flow;
use super::places::{may_touch, root_of};
use crate::lower::forms::{Expr, FlowForm, RangeEnd, UnaryOp, raw_text};

impl<'a> Flow<'a, '_> {
    pub(super) fn membership(&mut self, node: Node<'a>, item: Node<'a>, set: Node<'a>) -> Node<'a> {
        let (item, set, mut setup) = (self.value(item), self.value(set), Vec::new());
        let Expr::Range(low, end, high) = Expr::of(set) else {
            let is_first = is_constant(item)
                || root_of(set).is_some() && !may_touch(item, set) && !set.is_call();
            let item =
                if is_first { item } else { self.evaluated(item, "item", &[set], &mut setup) };
            return self.behind(
                setup,
                self.method(set, "contains", &[self.form(Sym::BitAnd, &[item], item)]),
            );
        };
        let item =
            self.evaluated(item, "item", &[low.as_slice(), high.as_slice()].concat(), &mut setup);
        let low = low.map(|low| self.bound(low, "low", high.as_slice(), &mut setup));
        let high = high.map(|high| self.bound(high, "high", &[], &mut setup));
        let below = if end == RangeEnd::Included { Sym::Le } else { Sym::Lt };
        let tests = [
            low.map(|low| self.form(Sym::Le, &[low, item], node)),
            high.map(|high| self.form(below, &[item, high], node)),
        ];
        let test = tests
            .into_iter()
            .flatten()
            .reduce(|first, second| self.form(Sym::AndAnd, &[first, second], node));
        self.behind(setup, test.unwrap_or_else(|| self.form(Sym::Eq, &[item, item], node)))
    }

    fn bound(
        &mut self,
        bound: Node<'a>,
        stem: &'static str,
        later: &[Node<'a>],
        setup: &mut Vec<Node<'a>>,
    ) -> Node<'a> {
        // Compilers warn of a comparison with a literal at the limit of the type, as in `0 <= length`.
        let is_limit = |value: i128| {
            let size = if value < 0 { -value } else { value + 1 };
            value == 0 && stem == "low"
                || size.count_ones() == 1
                    && matches!(size.trailing_zeros(), 7 | 8 | 15 | 16 | 31 | 32 | 63 | 64)
        };
        if !bound.as_integer().is_some_and(is_limit) {
            return self.evaluated(bound, stem, later, setup);
        }
        let name = self.fresh(stem, bound);
        setup.push(self.let_statement(name, bound));
        name
    }

    /// What stands for the value that `operand` has before the `later` operands are evaluated.
    fn evaluated(
        &mut self,
        operand: Node<'a>,
        stem: &'static str,
        later: &[Node<'a>],
        setup: &mut Vec<Node<'a>>,
    ) -> Node<'a> {
        let has_index = any_node(operand, &mut |part| part.head() == Sym::Index);
        let may_change = later
            .iter()
            .any(|&next| !is_constant(next) && root_of(next).is_none() && may_touch(next, operand));
        let is_steady_place = root_of(operand).is_some() && !may_change;
        if is_constant(operand) || is_steady_place && !has_index {
            return operand;
        }
        // An item of a list is borrowed, since it may not be moved.
        let name = self.fresh(stem, operand);
        let value =
            if is_steady_place { self.form(Sym::BitAnd, &[operand], operand) } else { operand };
        setup.push(self.let_statement(name, value));
        if is_steady_place { self.form(Sym::Mul, &[name], operand) } else { name }
    }
}

fn is_constant(node: Node<'_>) -> bool {
    match Expr::of(node) {
        Expr::Unary(UnaryOp::Neg, inner) => inner.as_literal().is_some(),
        other => matches!(other, Expr::Literal(_) | Expr::Path),
    }
}

/// The expanded `trees` of a file, with `#in` for each `` x `in` xs ``, unless that may be a call of a
/// function `in`, as it was before there was a `#in`.
pub(crate) fn with_in_operator_claimed<'a>(
    arena: &'a Arena,
    trees: Vec<Node<'a>>,
    sources: &Sources<'_>,
) -> Vec<Node<'a>> {
    // Looking at the text is far cheaper than looking at the trees.
    let has_operator = sources.texts().map(Source::text).any(|text| {
        memchr::memmem::find_iter(text.as_bytes(), b"`in`")
            .any(|at| !starts_head_of_loop(&text.as_bytes()[..at]))
    });
    if !has_operator || trees.iter().any(|&tree| any_node(tree, &mut may_name_a_function)) {
        return trees;
    }
    let mut pass = Claim(arena.builder());
    trees.into_iter().map(|tree| pass.node(tree)).collect()
}

/// Whether `before` surely ends with the likes of `unroll ((a; b) ` or `foreach (x `.
fn starts_head_of_loop(before: &[u8]) -> bool {
    let mut depth = 0;
    for (at, &byte) in before.iter().enumerate().rev().take(200) {
        match byte {
            b'(' if depth == 0 => {
                let word = before[..at]
                    .trim_ascii_end()
                    .rsplit(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_')
                    .next();
                return matches!(word, Some(b"unroll" | b"for" | b"foreach"))
                    && before[at - 1] == b' ';
            }
            b'(' => depth -= 1,
            b')' => depth += 1,
            b';' if depth > 0 => {}
            b' ' | b'_' | b'$' => {}
            _ if byte.is_ascii_alphanumeric() => {}
            _ => return false,
        }
    }
    false
}

fn is_in_operator(node: Node<'_>) -> bool {
    node.head() == Sym::In
        && node.args().len() == 2
        && node.style().notation() == Notation::Operator
}

/// Whether a part of `node` is the name `in`, or `node` imports names unseen.
fn may_name_a_function(node: Node<'_>) -> bool {
    let is_glob = |part: Node<'_>| part.as_id().is_some_and(|name| name == "*");
    if matches!(node.head(), Sym::Use | Sym::CoreUse) && any_node(node, &mut { is_glob }) {
        return true;
    }
    let is_word_of_loop = |index: usize| index == 2 && node.style().notation() == Notation::Super;
    let is_name = |(index, part): (usize, &Node<'_>)| {
        let is_operator = index == 0
            && (is_in_operator(node)
                || node.args().len() == 1 && node.args()[0].head() != Sym::Colon);
        part.as_id().is_some_and(|name| name.unescaped() == "in")
            && !is_operator
            && !is_word_of_loop(index)
    };
    node.parts().iter().enumerate().any(is_name)
        || raw_text(node).is_some_and(|text| text.contains("r#in") || text.contains("::*"))
}

struct Claim<'a>(Builder<'a>);

impl<'a> Map<'a> for Claim<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.0
    }
}

impl<'a> Claim<'a> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        let node = self.inside(node);
        if !is_in_operator(node) {
            return node;
        }
        let target = self.0.id(FlowForm::IN).with_span(node.parts()[0].span());
        self.0.with_contents(node, self.0.call(target, node.args()))
    }

    fn inside(&mut self, node: Node<'a>) -> Node<'a> {
        let is_loop = node.args().len() == 2
            && ["for", "foreach", "#for", "#foreach"].iter().any(|word| node.calls(word));
        let node = self.map_attrs(node, |this, attribute| deep(|| this.node(attribute)));
        self.map_parts(node, |this, index, part| {
            deep(|| if is_loop && index == 1 { this.inside(part) } else { this.node(part) })
        })
    }
}
