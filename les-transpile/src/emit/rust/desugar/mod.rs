//! Rewrites core trees into those that Rust has a spelling for, in one walk.
//!
//! Afterwards there is no C `for`, `do` or `++`; every branch is a block; a block's last statement
//! is its value only if it is a `#value`; and a binding is mutable only if its pattern says `#mut`.

mod bindings;
mod changes;
mod loops;
mod methods;
mod ranges;
mod scopes;
mod search;
mod shapes;
mod statements;
mod steps;

use les_core::internal::{Sym, deep};
use les_core::{Arena, Builder, Node, Sources, Span};

use crate::emit::{Options, Setting};
use crate::lower::forms::{BinaryOp, Expr, Field, Item};
use crate::lower::resolve::Declarations;
use scopes::Scopes;

/// Gives the file's declarations, which most code never needs.
type FileFacts<'a> = &'a (dyn Fn() -> &'a Declarations<'a> + Sync);

pub(super) fn desugar<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &'a Options<'a>,
    file: FileFacts<'a>,
) -> Vec<Node<'a>> {
    let (items, scopes) = Default::default();
    let Options { sources, setting, .. } = *options;
    let mut pass = Desugar {
        builder: arena.builder(),
        items,
        scopes,
        file,
        sources,
        setting,
        in_unsafe: false,
    };
    pass.top_level(trees);
    pass.items
}

/// What the surroundings want from an expression.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Value,
    Effect,
}

struct Desugar<'a> {
    builder: Builder<'a>,
    /// The items of every list that is being rebuilt, the innermost last.
    items: Vec<Node<'a>>,
    scopes: Scopes<'a>,
    file: FileFacts<'a>,
    sources: &'a Sources<'a>,
    setting: Setting,
    in_unsafe: bool,
}

impl<'a> Desugar<'a> {
    /// Desugars an expression whose value is used, or a type, which may hold such expressions.
    #[inline]
    fn value(&mut self, node: Node<'a>) -> Node<'a> {
        self.expr(node, Wanted::Value)
    }

    #[inline]
    fn expr(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        if node.is_call() {
            return deep(|| self.call(node, wanted));
        }
        if self.scopes.awaits_a_read()
            && let Some(name) = node.as_id()
        {
            self.scopes.read(name);
        }
        node
    }

    #[inline]
    fn call(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        match *node.args() {
            [left, right] if BinaryOp::of(node.head()).is_some() => {
                let sides = [self.value(left), self.value(right)];
                self.rebuilt(node, &sides)
            }
            _ => self.other_call(node, wanted),
        }
    }

    fn other_call(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let expr = Expr::of(node);
        self.note_changes(expr);
        match expr {
            Expr::Block(_) => self.block(node, wanted),
            Expr::If { .. } => self.if_chain(node, wanted),
            Expr::Match(subject, _) => self.match_expr(node, subject, wanted),
            Expr::KeywordBlock("unsafe", block) => {
                let outer = std::mem::replace(&mut self.in_unsafe, true);
                let block = self.expr(block, wanted);
                self.in_unsafe = outer;
                self.rebuilt(node, &[block])
            }
            Expr::While { .. } | Expr::DoWhile { .. } | Expr::Loop(_) => self.any_loop(node, None),
            Expr::For { .. } | Expr::ForIn { .. } => self.any_loop(node, None),
            Expr::Labeled(label, body) if body.head() != Sym::Braces => {
                let lowered = self.any_loop(body, Some(label));
                self.builder.in_place_of(node, lowered)
            }
            Expr::Labeled(label, block) => {
                let block = self.expr(block, wanted);
                self.rebuilt(node, &[label, block])
            }
            Expr::PreStep(..) | Expr::PostStep(..) => self.step(node, wanted),
            Expr::Let(binding) => self.let_test(node, binding),
            Expr::Closure(closure) => self.closure(node, closure),
            Expr::Macro(call) => self.macro_call(node, call),
            Expr::Member(base, member) => {
                // A method's generic arguments may hold blocks.
                let sides =
                    [self.value(base), if member.is_call() { self.value(member) } else { member }];
                self.rebuilt(node, &sides)
            }
            Expr::Construct(..) => self.map_args(node, |this, part| match Field::of(part) {
                Some(Field::Named(name, value)) => {
                    let value = this.value(value);
                    this.rebuilt(part, &[name, value])
                }
                _ => this.value(part),
            }),
            Expr::Pattern(pattern, Some(guard)) => {
                let guard = self.value(guard);
                self.rebuilt(node, &[pattern, guard])
            }
            Expr::Call(target, _) | Expr::MethodCall { receiver: target, .. } => {
                let target = node.target().unwrap_or(target);
                let (new_target, call) = (self.value(target), self.map_args(node, Self::value));
                if new_target.is(target) {
                    call
                } else {
                    self.builder.with_contents(call, self.builder.call(new_target, call.args()))
                }
            }
            Expr::Pattern(..) | Expr::Raw(_) | Expr::Continue(_) => node,
            _ => match Item::of(node) {
                Some(item) => self.item(node, item),
                None => self.map_args(node, Self::value),
            },
        }
    }

    /// `node` with these arguments, copied only if they are new.
    #[inline]
    fn rebuilt(&self, node: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        let old = node.args();
        let same = old.len() == args.len() && old.iter().zip(args).all(|(old, &new)| old.is(new));
        if same { node } else { self.builder.with_args(node, args) }
    }

    /// `node` with the items pushed since `start` as its arguments, which are taken off the stack.
    #[inline]
    fn pop_args(&mut self, node: Node<'a>, start: usize) -> Node<'a> {
        let rebuilt = self.rebuilt(node, &self.items[start..]);
        self.items.truncate(start);
        rebuilt
    }

    #[inline]
    fn map_args(
        &mut self,
        node: Node<'a>,
        mut map: impl FnMut(&mut Self, Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        let start = self.items.len();
        for &arg in node.args() {
            let new = map(self, arg);
            self.items.push(new);
        }
        self.pop_args(node, start)
    }

    #[inline]
    fn form(&self, head: Sym, args: &[Node<'a>], span: Span) -> Node<'a> {
        self.builder.form(head, args, span)
    }

    /// `let pattern = value`
    fn let_statement(&self, pattern: Node<'a>, value: Node<'a>, span: Span) -> Node<'a> {
        let assignment = self.form(Sym::Assign, &[pattern, value], span);
        self.form(Sym::CoreLet, &[Sym::Missing.at(span), assignment], span)
    }

    /// A name for a variable of our own, which hides none that `scope` mentions.
    fn fresh_name(&self, stem: &str, scope: Node<'a>) -> Node<'a> {
        let mut name = self.builder.name(stem);
        for number in 2.. {
            if !search::mentions(scope, name) {
                break;
            }
            name = self.builder.name(&format!("{stem}_{number}"));
        }
        Node::from_name(name).with_span(scope.span())
    }
}
