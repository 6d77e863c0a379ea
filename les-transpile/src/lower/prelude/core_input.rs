//! `#` forms in the user's code: LeMP's canonical trees, and Rust that has no natural spelling.

use les_core::Node;
use les_core::internal::Sym;

use super::{Prelude, errors, slips};
use crate::lower::forms::present;

impl<'a> Prelude<'a, '_> {
    pub(super) fn core_input(&mut self, node: Node<'a>) -> Node<'a> {
        let lowered = self.keyword_expression(node).or_else(|| self.core_form(node));
        lowered.unwrap_or_else(|| match (errors::unknown_form(node), node.head()) {
            (error, Sym::Other) => self.fail(slips::with_similar_macro(error, node)),
            (error, _) => self.fail(error),
        })
    }

    fn core_form(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let head = node.head();
        Some(match (head, node.args()) {
            (Sym::RawText, &[text]) if text.as_str().is_some() => node.bare(),
            (Sym::Splice | Sym::CoreSpaced, items) => self.list(head, items, Self::value, node),
            (Sym::CoreTokens, pieces) => self.list(head, pieces, Self::foreign_argument, node),
            (Sym::CoreFn, [result, name, params, body @ ..]) if body.len() <= 1 => {
                let (name, each) = (self.generic_name(*name), self.args_hoisting_comments(*params));
                let params = self.list(Sym::Hash, each, Self::parameter, *params);
                self.finish_function(node, present(*result), name, params, body.first().copied())
            }
            (Sym::CoreVar, _) => self.core_variable(node)?,
            (Sym::CoreIf, &[test, then]) => {
                self.if_chain(self.reform(node, Sym::If, &[test, then]))?
            }
            (Sym::CoreIf, &[test, then, otherwise]) => self.if_chain(self.reform(
                node,
                Sym::If,
                &[test, then, Sym::Else.at(node.span()), otherwise],
            ))?,
            (Sym::CoreWhile, [_, _]) => self.while_loop(node)?,
            (Sym::CoreDoWhile, &[body, test]) => {
                let parts = [self.body(body), self.value(test)];
                self.reform(node, head, &parts)
            }
            (Sym::CoreLoop, _) => self.keyword_block(node, head)?,
            (Sym::CoreFor, &[init, test, step, body]) => {
                self.counted_loop(node, [init, test, step, body])
            }
            (Sym::CoreForeach, &[variable, sequence, body]) => {
                let pattern = match variable.args_of(Sym::CoreVar) {
                    Some(&[_, _]) => self.args_hoisting_comments(variable)[1],
                    _ => variable,
                };
                self.for_in(node, pattern, sequence, body)
            }
            (Sym::CoreReturn | Sym::CoreBreak | Sym::CoreContinue, _) => self.jump(node)?,
            (Sym::CoreConstruct, [path, fields @ ..]) => {
                self.construct(node, *path, fields, Self::field_value)
            }
            (Sym::CoreGeneric, [_, ..]) => self.path(node),
            (Sym::CoreMacro, &[call]) if call.head() == Sym::Of => self.value(call),
            (Sym::CoreType, &[ty]) => {
                let ty = self.ty(ty);
                self.reform(node, head, &[ty])
            }
            (
                Sym::CoreRawConst | Sym::CoreRawMut | Sym::CoreDiscard | Sym::CoreValue,
                &[operand],
            ) => {
                let operand = self.value(operand);
                self.reform(node, head, &[operand])
            }
            _ => return None,
        })
    }

    /// `#var(T, a, b = e)`
    pub(super) fn core_variable(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (ty, variables) = node.args().split_first()?;
        let ty = self.ty(*ty);
        let mut lowered = Vec::new();
        for &variable in variables {
            let (pattern, value) = match variable.args_of(Sym::Assign) {
                Some(&[pattern, _]) => {
                    let value = self.args_hoisting_comments(variable)[1];
                    (pattern, Some(self.value(value)))
                }
                _ => (variable, None),
            };
            let pattern = self.pattern(pattern);
            lowered.push(self.binding(Sym::CoreVar, ty, pattern, value, node.span()));
        }
        match lowered[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.form(Sym::Splice, &lowered, node.span())),
        }
    }
}
