//! Branches, loops and jumps.

use les_core::Node;
use les_core::internal::Sym;

use super::Printer;
use super::comments::Docs;
use super::parens::{Context, Precedence, Starts, ends_a_statement};
use super::patterns::Alternatives;
use crate::emit::rust::errors;
use crate::lower::forms::{Arm, Expr, Item, Pattern};

/// A longer `if` takes several lines even where it would fit.
const IF_WIDTH: usize = 50;

impl Printer<'_> {
    pub(super) fn control(&mut self, node: Node<'_>, expr: Expr<'_>, at: Context) {
        match expr {
            Expr::Block(_) => self.block_value(node),
            Expr::KeywordBlock(words, block) => {
                self.operator(words, node);
                self.out.push_char(' ');
                self.block_value(block);
            }
            Expr::If { test, then, otherwise: Some(otherwise) }
                if self.out.in_trial() && otherwise.head() == Sym::Braces =>
            {
                let start = self.out.len();
                self.operator("if ", node);
                self.expr(test, Context::condition());
                self.out.push_char(' ');
                self.block_value(then);
                self.out.push(" else ");
                self.block_value(otherwise);
                self.limit_width(start, IF_WIDTH);
            }
            Expr::Let(_) if at.starts_a_statement() => {
                self.out.report(errors::declaration_as_value(node))
            }
            Expr::Let(binding) => {
                self.operator("let ", node);
                self.pattern(binding.pattern, Alternatives::Bare, 2);
                self.out.push(" =");
                match (binding.value, binding.ty.or(binding.otherwise)) {
                    (Some(value), None) => self.right_side(value, at.right(Precedence::Compare)),
                    _ => self.out.report(errors::declaration_as_value(node)),
                }
            }
            Expr::Break { label, value } => self.jump("break", node, label, value, at),
            Expr::Continue(label) => self.jump("continue", node, label, None, at),
            Expr::Return(value) => self.jump("return", node, None, value, at),
            Expr::Labeled(label, body) => {
                if let Some(attribute) = body.real_attrs().next() {
                    self.out.report(errors::misplaced_modifier(attribute));
                }
                self.label(label);
                self.out.push(": ");
                let body = if body.is_rich() { body } else { body.bare() };
                self.expr(body, Context::free(at.tail()));
            }
            Expr::Match(_, [])
            | Expr::Loop(_)
            | Expr::While { .. }
            | Expr::ForIn { .. }
            | Expr::If { .. }
            | Expr::Match(..) => {
                if self.can_break() {
                    self.construct_with_blocks(node, expr);
                }
            }
            _ => self.out.report(errors::inexpressible(node, "an expression")),
        }
    }

    fn construct_with_blocks(&mut self, node: Node<'_>, expr: Expr<'_>) {
        let start = self.out.len();
        // LES needs parentheses in a header, so those tell a macro nothing.
        let outer = std::mem::replace(&mut self.in_foreign_macro, false);
        match expr {
            Expr::If { .. } => self.if_chain(node),
            Expr::While { test, body } => {
                self.operator("while ", node);
                self.header(test, start);
                self.block(body);
            }
            Expr::ForIn { pattern, sequence, body } => {
                self.operator("for ", node);
                if let Pattern::Range(None, _, None) = Pattern::of(pattern) {
                    self.out.report(errors::inexpressible(pattern, "a loop's pattern"));
                }
                self.pattern(pattern, Alternatives::Bare, 4);
                self.out.push(" in ");
                self.header(sequence, start);
                self.block(body);
            }
            Expr::Match(subject, _) => {
                self.operator("match ", node);
                self.header(subject, start);
                self.braces(node.args()[1], Docs::Demote, Self::arm);
            }
            _ => {
                self.operator("loop ", node);
                self.block(node.args()[0]);
            }
        }
        self.in_foreign_macro = outer;
    }

    /// The expression before a `{`, which gets a line of its own if the expression is broken.
    #[inline]
    fn header(&mut self, test: Node<'_>, start: usize) {
        self.expr(test, Context::condition());
        self.gap_before_brace(start);
    }

    #[inline]
    pub(super) fn gap_before_brace(&mut self, start: usize) {
        let ends_with_brackets = |line: &str| line.trim_start().chars().all(|c| ")]}?".contains(c));
        if self.out.broke_since(start) && !ends_with_brackets(self.out.line()) {
            self.out.newline()
        } else {
            self.out.push_char(' ')
        }
    }

    fn if_chain(&mut self, mut node: Node<'_>) {
        while let Expr::If { test, then, otherwise } = Expr::of(node) {
            let start = self.out.len();
            self.operator("if ", node);
            self.header(test, start);
            self.block(then);
            let Some(otherwise) = otherwise else { return };
            self.out.push(" else ");
            node = otherwise;
        }
        self.block(node);
    }

    fn jump(
        &mut self,
        word: &str,
        node: Node<'_>,
        label: Option<Node<'_>>,
        value: Option<Node<'_>>,
        at: Context,
    ) {
        self.operator(word, node);
        if let Some(label) = label {
            self.out.push_char(' ');
            self.label(label);
        }
        if let Some(value) = value {
            let starts = if node.head() == Sym::CoreBreak && label.is_none() {
                Starts::BreakValue
            } else {
                Starts::Nothing
            };
            self.out.push_char(' ');
            self.expr(value, at.right(Precedence::Assign).starting(starts));
        }
    }

    fn arm(&mut self, node: Node<'_>) {
        if let Some(attributes @ Item::InnerAttributes(_)) = Item::of(node) {
            return self.item(node, attributes);
        }
        let Some(arm) = Arm::of(node) else {
            return self.out.report(errors::inexpressible(node, "an arm"));
        };
        self.outer_attributes(node, Docs::Demote);
        self.guarded(arm.pattern, arm.guard, " => {".len());
        self.out.push(" => ");
        if arm.body.head() == Sym::Braces && !arm.body.attrs().iter().any(|attr| !attr.is_trivia())
        {
            return self.block(arm.body);
        }
        self.expr(arm.body, Context::statement());
        if !matches!(Expr::of(arm.body), body @ Expr::If { otherwise: None, .. } if ends_a_statement(body))
        {
            self.out.push_char(',');
        }
    }

    /// `pattern` or `pattern if guard`
    pub(super) fn guarded(&mut self, pattern: Node<'_>, guard: Option<Node<'_>>, tail: usize) {
        self.pattern(pattern, Alternatives::Bare, tail);
        let Some(guard) = guard else { return };
        let on_this_line = |this: &mut Self| {
            this.out.push(" if ");
            this.argument(guard, tail);
        };
        if !self.fits(tail, on_this_line) && self.can_break() {
            self.out.indent();
            self.out.newline();
            self.out.push("if ");
            self.argument(guard, tail);
            self.out.dedent();
        }
    }
}
