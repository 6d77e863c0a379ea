//! `replace`: search and replace in a stretch of code.

use les_core::internal::{Output, PatternIndex, Rewrite, Sym, carry, deep};
use les_core::{Capture, Captures, Diagnostic, Node, Pattern};

use super::{Expansion, Standard, errors, misshapen, rules};
use crate::expand::engine::Context;
use crate::expand::surface::format::FormatCall;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["replace", "#replace"],
        run: |cx, call| replace(cx, call, |_, side| side),
        forms: &["replace (pattern => template; …) { code }", "replace (pattern => template; …);"],
        about: "Rewrites the code at once, from the outside in, by the first rule that matches. \
            Captures are searched again and templates are not, so `a => b; b => a` swaps. Without \
            a block, it rewrites the rest of the enclosing list.",
        example: "replace (left => right; right => left) { turn(left, right); };",
        gives: "turn(right, left);",
    },
    Standard {
        names: &["replacePP", "#replacePP"],
        run: |cx, call| replace(cx, call, Context::expand_template),
        forms: &["replacePP (pattern => template; …) { code }"],
        about: "Like `replace`, but both sides of each rule are expanded first.",
        example: "replacePP (concatId(max, _len) => 80) { wrap(max_len); };",
        gives: "wrap(80);",
    },
];

struct Rule<'a> {
    pattern: Pattern<'a>,
    template: Node<'a>,
}

fn replace<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    prepare: fn(&mut Context<'a>, Node<'a>) -> Node<'a>,
) -> Expansion<'a> {
    let (written, body) = match call.args() {
        [rules @ .., last] if last.head() == Sym::Braces => (rules, Some(last.args())),
        rules => (rules, None),
    };
    let written = match written {
        [] => return misshapen(cx, call),
        [tuple] if tuple.head() == Sym::Tuple => tuple.args(),
        rules => rules,
    };
    let mut compiled = Vec::with_capacity(written.len());
    for &rule in written {
        let [pattern, template] = rules::sides(call, rule)?.map(|side| prepare(cx, side));
        if pattern.args_of(Sym::Braces).is_some_and(|statements| statements.len() != 1) {
            return Err(errors::misuse(call, pattern, "matches one statement at a time"));
        }
        compiled.push(Rule { pattern: rules::selective(cx, call, pattern)?, template });
    }
    let mut index = PatternIndex::default();
    compiled.iter().for_each(|rule| index.push(&rule.pattern));
    let body = body.unwrap_or_else(|| cx.take_rest());
    let mut search = Search { cx, rules: &compiled, index, has_matched: false };
    let result = search.rewrite_all(body);
    if !search.has_matched {
        cx.report(Diagnostic::warning(call, "no rule of this `replace` matches anything"));
    }
    Ok(result.into())
}

struct Search<'a, 's> {
    cx: &'s mut Context<'a>,
    rules: &'s [Rule<'a>],
    index: PatternIndex,
    has_matched: bool,
}

impl<'a> Rewrite<'a> for Search<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.cx.workspace_mut().output()
    }

    fn push(&mut self, node: Node<'a>) {
        let plain = carry::keep_comments(self.cx.builder(), node, |_| false);
        let mut first = None;
        self.index.find(plain, self.cx.paths_of_macro(), |at| {
            if first.is_none() && self.cx.is_match(&self.rules[at].pattern, plain) {
                first = Some(&self.rules[at]);
            }
        });
        let result = match first {
            Some(rule) => return deep(|| self.push_replacement(rule, node)),
            None if !self.cx.afford(usize::from(node.is_call())) => node,
            None => self.search_inside(node),
        };
        self.output().items.push(result);
    }
}

impl<'a> Search<'a, '_> {
    fn search_inside(&mut self, node: Node<'a>) -> Node<'a> {
        let changed = self.rewrite_inside(node);
        let Some(format) = FormatCall::of(node) else {
            return if changed.is(node) { node } else { self.cx.rebuilt(node, changed) };
        };
        let variables = format.variables(self.cx.builder());
        let mut values: Vec<_> = variables.into_iter().rev().map(|it| self.rewrite(it)).collect();
        let changes = self.cx.values_in(format, |_, variable| values.pop().unwrap_or(variable));
        format.with_changes(self.cx.builder(), changed, &changes)
    }

    fn push_replacement(&mut self, rule: &Rule<'a>, node: Node<'a>) {
        self.has_matched = true;
        let mut captures = Captures::default();
        for (name, capture) in self.cx.last_captures().clone().iter() {
            let start = self.output().items.len();
            match capture {
                // `@[attr] $x` captures the very node that it matches.
                Capture::One(whole) if whole.bare().is(node.bare()) => {
                    let inside = self.rewrite_inside(whole);
                    self.output().items.push(inside);
                }
                _ => capture.nodes().iter().for_each(|&node| self.push(node)),
            }
            captures.insert(name, Capture::Run(self.cx.workspace_mut().pop_list(start)));
        }
        let result = self.cx.fill(rule.template, &captures);
        let Output { builder, items } = self.output();
        let old =
            if rule.pattern.uses_attributes() { carry::without_attrs(builder, node) } else { node };
        match result.args_of(Sym::Splice) {
            // An empty `#splice` holds the comments until the engine finds them a new place.
            Some(several) if !several.is_empty() || old.comments().is_empty() => {
                items.extend(carry::spread(builder, old, several));
            }
            _ => items.push(carry::in_place_of(builder, old, result)),
        }
    }
}
