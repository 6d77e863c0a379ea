//! `@[pub, derive(Debug), where(T: Clone)]`

use les_core::internal::Sym;
use les_core::{Node, Placement};

use super::Prelude;
use crate::lower::forms::Promise;

impl<'a> Prelude<'a, '_> {
    /// The lowered attributes of `node`, without its parentheses.
    pub(super) fn attributes(&mut self, node: Node<'a>) -> Vec<Node<'a>> {
        let declares_function = matches!(node.head(), Sym::Fn | Sym::CoreFn);
        let mut lowered = Vec::new();
        for attr in node.real_attrs() {
            match (attr.sym(), attr.head()) {
                (Sym::Missing, _) => self.hoist_comments(attr),
                (Sym::CoreStatic, _) if declares_function => self.hoist_comments(attr),
                (Sym::CorePublic, _) => {
                    self.hoist_comments(attr);
                    lowered.push(Sym::Pub.at(attr.span()));
                }
                (_, Sym::Generic) => {
                    let params = self.args_hoisting_comments(attr);
                    lowered.push(self.list(Sym::CoreGenerics, params, Self::generic_param, attr));
                }
                (_, Sym::Where) => {
                    let predicates = self.args_hoisting_comments(attr);
                    lowered.push(self.list(Sym::CoreWhere, predicates, Self::generic_arg, attr));
                }
                (Sym::CoreWhereFirst, _) => lowered.push(attr.bare()),
                _ if Promise::of(attr).is_some() => lowered.push(self.contract(attr)),
                _ => lowered.push(self.keeping_comments(attr, Self::attribute)),
            }
        }
        lowered
    }

    /// One that is as it was read from Rust stays so.
    pub(super) fn attribute(&mut self, node: Node<'a>) -> Node<'a> {
        if !node.is_as_read() {
            return self.meta(node);
        }
        for comment in node.comments().iter().filter(|it| it.placement() != Placement::Inside) {
            self.hoisted.push(*comment);
        }
        let lowered = self.as_written(|this| this.meta(node.bare()));
        let lowered = if lowered.is_call() { lowered } else { node.bare() };
        self.builder().as_read(lowered).with_span(node.span())
    }

    /// The inside of an attribute, where the prelude's words mean nothing.
    pub(super) fn meta(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| {
            let Some(target) = node.target() else { return node };
            match (node.head(), node.args()) {
                (Sym::Assign, &[name, value]) => {
                    let sides = [this.meta(name), this.foreign_argument(value)];
                    this.reform(node, Sym::Assign, &sides)
                }
                (Sym::ColonColon, _) => this.path(node),
                _ if target.as_id().is_some_and(|id| id.is_operator() || id.is_special()) => {
                    this.value(node)
                }
                (_, args) => {
                    let target = if target.is_call() { this.meta(target) } else { target.bare() };
                    let start = this.push_items(args, Self::meta);
                    this.pop_call(target, start, node)
                }
            }
        })
    }
}
