//! Patterns, and the arms of a `match`.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::{Prelude, absent, errors, slips};
use crate::expand::standard::is_macro_name;
use crate::expand::surface::fields::are_named;

impl<'a> Prelude<'a, '_> {
    #[inline]
    pub(super) fn pattern(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, Self::pattern_form)
    }

    fn pattern_form(&mut self, node: Node<'a>) -> Node<'a> {
        let Some(target) = node.target() else {
            return match node.sym() {
                Sym::True | Sym::False | Sym::Rest => self.word_macro(node),
                _ => {
                    if node.as_id().is_some_and(|name| is_macro_name(name.as_str()))
                        && !self.sources.is_rust(node.span())
                    {
                        self.diagnostics.extend(slips::hidden_by_a_macro(
                            node,
                            self.outermost,
                            self.sources,
                        ));
                    }
                    node
                }
            };
        };
        match (node.head(), node.args()) {
            (Sym::ColonColon | Sym::CoreGeneric, _) => self.path(node),
            (Sym::Mut | Sym::CoreMut, &[name]) => {
                let name = self.name(name);
                self.reform(node, Sym::CoreMut, &[name])
            }
            (Sym::Ref, &[_]) | (Sym::CoreAt, &[_, _]) | (Sym::Tuple | Sym::Array, _) => {
                self.list(node.head(), node.args(), Self::pattern, node)
            }
            // As in Rust, `&(mut x)` is a reference to a mutable binding, not a mutable reference.
            (Sym::BitAnd, &[to]) if to.in_parens() => {
                self.list(Sym::BitAnd, &[to], Self::pattern, node)
            }
            (Sym::BitAnd, &[to]) => self.reference(node, to, Self::pattern),
            (Sym::BitOr, [_, _, ..]) => {
                let alternatives = self.operands(node, Sym::BitOr);
                self.list(Sym::BitOr, &alternatives, Self::pattern, node)
            }
            (Sym::DotDotEq, &[_, end]) if end.head() == Sym::BitOr && !end.in_parens() => {
                self.fail(slips::inclusive_range(target))
            }
            (Sym::DotDot | Sym::DotDotDot | Sym::DotDotEq | Sym::DotDotLt, [_] | [_, _]) => {
                self.range(node, Self::pattern)
            }
            (Sym::Sub, [_]) | (Sym::Of | Sym::RawText | Sym::Const, _) => self.value(node),
            (Sym::CoreMacro, [_]) => self.value(node),
            (Sym::CoreConstruct, [path, fields @ ..]) => {
                self.construct(node, *path, fields, Self::field_pattern)
            }
            (Sym::When, [_, _]) => self.fail(errors::inner_guard(node)),
            _ if slips::is_operator(target) => match self.split_prefix_run(node) {
                Some(split) => self.pattern(split),
                None => self.fail(slips::operator_in(node, "a pattern")),
            },
            (_, fields) if are_named(fields) => {
                self.construct(node, target.bare(), fields, Self::field_pattern)
            }
            (_, items) => {
                if let Some(slip) = slips::words_in_a_row(node, self.sources) {
                    return self.fail(slip);
                }
                let path = self.path(target.bare());
                let start = self.push_items(items, Self::pattern);
                self.pop_call(path, start, node)
            }
        }
    }

    fn field_pattern(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| this.field(node, Self::pattern))
    }

    /// `pattern => body`
    pub(super) fn arm(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| {
            match node.args_of(Sym::Of) {
                _ if node.sym() == Sym::Missing => return node,
                Some([hash, _]) if hash.sym() == Sym::Hash => return this.macro_call(node),
                _ => {}
            }
            let Some((pattern, body)) = this.split_arm(node) else {
                return this.fail(slips::not_an_arm(node));
            };
            let (pattern, guard) = this.guarded(pattern);
            this.item = body;
            let body = this.value(body);
            this.form(Sym::CoreArm, &[pattern, guard.unwrap_or(absent()), body], node.span())
        })
    }

    /// `pattern` or `when(pattern, guard)`
    pub(super) fn guarded(&mut self, node: Node<'a>) -> (Node<'a>, Option<Node<'a>>) {
        match node.args_of(Sym::When) {
            Some(&[pattern, guard]) => {
                self.args_hoisting_comments(node);
                (self.pattern(pattern), Some(self.condition(guard)))
            }
            _ => (self.pattern(node), None),
        }
    }

    /// `=>` takes only the last alternative as its left side: `A | B => x` is `A | (B => x)`.
    fn split_arm(&mut self, node: Node<'a>) -> Option<(Node<'a>, Node<'a>)> {
        match (node.head(), node.args()) {
            (Sym::Lambda, &[pattern, body]) => {
                self.args_hoisting_comments(node);
                Some((pattern, body))
            }
            (Sym::BitOr | Sym::DotDotEq, &[first, rest]) => {
                let (last, body) = deep(|| self.split_arm(rest))?;
                let pattern = self.builder().with_args(node, &[first, last]);
                Some((pattern.with_span(first.span().to(last.span())), body))
            }
            _ => None,
        }
    }
}
