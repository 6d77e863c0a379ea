//! Branches and loops.

use les_core::internal::{Notation, Sym, deep};
use les_core::{Node, Span};

use super::{Prelude, absent, errors, slips};

impl<'a> Prelude<'a, '_> {
    /// Lowers a construct of `before` arguments and then a block, or reports what else is there.
    pub(super) fn with_block(
        &mut self,
        node: Node<'a>,
        before: usize,
        lower: impl FnOnce(&mut Self, &'a [Node<'a>]) -> Node<'a>,
    ) -> Option<Node<'a>> {
        let args = node.args();
        match (args.get(before)?.head(), args.len() - before) {
            (Sym::Braces, 1) => Some(lower(self, args)),
            _ if node.style().notation() != Notation::Super => None,
            (Sym::Braces, _) => Some(self.surplus(node, before + 1)),
            _ if before == 0 => None,
            _ => Some(self.surplus(node, before)),
        }
    }

    /// Reports that `node` should have ended after `used` arguments.
    #[cold]
    pub(super) fn surplus(&mut self, node: Node<'a>, used: usize) -> Node<'a> {
        self.fail(slips::surplus(node, used))
    }

    /// `word {…}`
    pub(super) fn keyword_block(&mut self, node: Node<'a>, head: Sym) -> Option<Node<'a>> {
        self.with_block(node, 0, |this, args| {
            let block = this.value(args[0]);
            this.reform(node, head, &[block])
        })
    }

    /// `if a {…} else if (b) {…} else {…}`, which is one flat list however long it is.
    pub(super) fn if_chain(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let parts = node.parts();
        let mut end = 3;
        while parts.get(end).is_some_and(|word| word.sym() == Sym::Else) {
            let chains = matches!(parts.get(end + 1)?.sym(), Sym::If | Sym::Unless);
            end += if chains { 4 } else { 2 };
            if !chains {
                break;
            }
        }
        // A word where a block belongs is the real fault, as in `if x as T {…}`.
        let misplaced = (2..end.min(parts.len() - 1))
            .step_by(4)
            .find(|&at| parts[at].as_id().is_some() && parts[at + 1].sym() != Sym::Else);
        if parts.len() > end {
            return Some(self.surplus(node, misplaced.unwrap_or(end) - 1));
        }
        (parts.len() == end).then(|| self.branches(parts, node.span()))
    }

    /// `words` starts with `if` or `unless`, and has the right shape.
    fn branches(&mut self, words: &'a [Node<'a>], whole: Span) -> Node<'a> {
        let mut test = self.condition(words[1]);
        if words[0].sym() == Sym::Unless {
            test = crate::lower::forms::negated(self.builder(), test);
        }
        let then = self.value(words[2]);
        let target = Sym::CoreIf.at(words[0].span());
        let otherwise = match &words[3..] {
            [] => return self.builder().call(target, &[test, then]).with_span(whole),
            [word, last] => {
                self.hoist_comments(*word);
                self.value(*last)
            }
            [word, chain @ ..] => {
                self.hoist_comments(*word);
                self.hoist_comments(chain[0]);
                deep(|| self.branches(chain, chain[0].span().to(whole)))
            }
        };
        self.builder().call(target, &[test, then, otherwise]).with_span(whole)
    }

    /// A condition, in which `let p = a && b` is two tests, as in Rust.
    pub(super) fn condition(&mut self, node: Node<'a>) -> Node<'a> {
        if let Some(&[assignment]) = node.args_of(Sym::Let)
            && let Some(&[pattern, chain]) = assignment.args_of(Sym::Assign)
            && chain.head() == Sym::AndAnd
            && chain.args().len() == 2
            && !chain.in_parens()
        {
            let tests = self.operands(chain, Sym::AndAnd);
            let assignment = self.builder().with_args(assignment, &[pattern, tests[0]]);
            let first = self.builder().with_args(node, &[assignment]);
            let and = |left, &right| self.form(Sym::AndAnd, &[left, right], node.span());
            return self.value(tests[1..].iter().fold(first, and));
        }
        self.value(node)
    }

    /// `c ? a : b`
    pub(super) fn conditional(
        &mut self,
        node: Node<'a>,
        test: Node<'a>,
        rest: Node<'a>,
    ) -> Node<'a> {
        let Some(&[then, otherwise]) = rest.args_of(Sym::Colon) else {
            return self.fail(slips::lone_question(node, rest));
        };
        self.args_hoisting_comments(rest);
        let parts = [self.value(test), self.value(then), self.value(otherwise)];
        self.reform(node, Sym::CoreIf, &parts)
    }

    pub(super) fn while_loop(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match *node.args() {
            [test, body] => {
                let parts = [self.condition(test), self.body(body)];
                Some(self.reform(node, Sym::CoreWhile, &parts))
            }
            [_, body, _, ..] => Some(self.surplus(node, if body.is_call() { 2 } else { 1 })),
            _ => None,
        }
    }

    /// `do {…} while (test)`
    pub(super) fn do_loop(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        match *node.args() {
            [body, word, test] if word.sym() == Sym::While => {
                self.hoist_comments(word);
                let parts = [self.body(body), self.value(test)];
                Some(self.reform(node, Sym::CoreDoWhile, &parts))
            }
            [_, word, _, _, ..] if word.sym() == Sym::While => Some(self.surplus(node, 3)),
            _ => None,
        }
    }

    /// `for x in xs {…}` and `for (init; test; step) {…}`
    pub(super) fn for_loop(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        if node.args().get(1)?.sym() == Sym::In {
            return self.with_block(node, 3, |this, args| {
                this.hoist_comments(args[1]);
                this.for_in(node, args[0], args[2], args[3])
            });
        }
        let &[header, body] = node.args() else { return Some(self.surplus(node, 2)) };
        Some(match (header.head(), self.args_hoisting_comments(header)) {
            (Sym::In | Sym::InOperator, &[pattern, sequence]) => {
                self.for_in(node, pattern, sequence, body)
            }
            (Sym::Tuple, &[init, test, step]) => self.counted_loop(node, [init, test, step, body]),
            // A last `;` ends the test rather than starting an empty step.
            (Sym::Tuple, &[init, test])
                if test.style().has(les_core::internal::Style::TERMINATED) =>
            {
                self.counted_loop(node, [init, test, absent(), body])
            }
            _ => self.fail(errors::for_header(header)),
        })
    }

    pub(super) fn for_in(
        &mut self,
        node: Node<'a>,
        pattern: Node<'a>,
        sequence: Node<'a>,
        body: Node<'a>,
    ) -> Node<'a> {
        let parts = [self.pattern(pattern), self.value(sequence), self.body(body)];
        self.reform(node, Sym::CoreForIn, &parts)
    }

    pub(super) fn counted_loop(
        &mut self,
        node: Node<'a>,
        [init, test, step, body]: [Node<'a>; 4],
    ) -> Node<'a> {
        let parts = [self.clause(init), self.value(test), self.clause(step), self.body(body)];
        self.reform(node, Sym::CoreFor, &parts)
    }

    /// The first or last part of a `for` header: nothing, a statement, or a list of them.
    fn clause(&mut self, node: Node<'a>) -> Node<'a> {
        let start = self.workspace.items.len();
        let statements = match (node.sym(), node.head()) {
            (Sym::Missing, _) | (_, Sym::Braces | Sym::Tuple | Sym::Hash) => {
                self.args_hoisting_comments(node)
            }
            _ => std::slice::from_ref(&node),
        };
        for &statement in statements {
            let lowered = self.value(statement);
            let several = lowered.args_of(Sym::Splice);
            self.workspace.items.extend(several.unwrap_or(&[lowered]));
        }
        self.pop_call(Sym::Hash.at(node.span()), start, node)
    }

    pub(super) fn match_expr(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        self.with_block(node, 1, |this, args| {
            let parts = [this.value(args[0]), this.members(args[1], Self::arm)];
            this.reform(node, Sym::CoreMatch, &parts)
        })
    }
}
