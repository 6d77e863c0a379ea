//! `a.b().c?.d(e)`: on one line, or a link to each line.

use les_core::internal::Sym;
use les_core::{Comment, Node, Placement};

use super::Printer;
use super::comments::Docs;
use super::lists::List;
use super::parens::{Context, Next, Precedence};
use super::types::Generics;
use crate::lower::forms::Expr;

/// A longer chain of several links is broken even where it would fit.
const CHAIN_WIDTH: usize = 60;
/// A root no longer than an indent keeps the first link on its line.
const SHORT_ROOT: usize = 4;

/// What a link is attached to.
#[inline]
fn base_of(link: Node<'_>) -> Option<Node<'_>> {
    match Expr::of(link) {
        Expr::Member(base, _)
        | Expr::MethodCall { receiver: base, .. }
        | Expr::Try(base)
        | Expr::Await(base) => Some(base),
        _ => None,
    }
}

fn has_dot(link: &Node<'_>) -> bool {
    link.head() != Sym::CoreTry
}

/// The name behind the dot of `link`, which carries the comments above it.
fn member_of(link: Node<'_>) -> Option<Node<'_>> {
    match Expr::of(link) {
        Expr::Member(_, member) | Expr::MethodCall { method: member, .. } => Some(member),
        _ => link.target().filter(|_| link.head() == Sym::CoreAwait),
    }
}

/// Whether a comment stands before the dot of `link`.
#[inline]
fn is_commented(link: Node<'_>) -> bool {
    let is_between = |comment: &Comment<'_>| comment.placement() != Placement::Inside;
    base_of(link)
        .into_iter()
        .chain(member_of(link))
        .any(|part| part.comments().iter().any(is_between))
}

/// How many dots the chain that ends with `node` has, if at most two.
pub(super) fn dots_in(node: Node<'_>) -> usize {
    let links = std::iter::successors(Some(node), |&link| base_of(link));
    links.take_while(|&link| base_of(link).is_some()).filter(has_dot).take(2).count()
}

impl Printer<'_> {
    pub(super) fn chain(&mut self, node: Node<'_>, at: Context) {
        let Some(base) = base_of(node) else { return };
        if !self.out.in_trial() {
            return self.broken_chain(node, at);
        }
        let start = self.out.len();
        self.chain_root(base, node, at);
        if is_commented(node) {
            self.out.fail_trial();
        }
        self.link(node, at.tail());
        if self.out.len() - start > CHAIN_WIDTH && dots_in(node) > 1 {
            self.out.fail_trial();
        }
    }

    fn chain_root(&mut self, root: Node<'_>, link: Node<'_>, at: Context) {
        // `1.0` is a number, and `1.e5` nearly one.
        if root.as_integer().is_some() && link.head() == Sym::Dot {
            self.parenthesized(root, 0)
        } else {
            self.expr(root, at.left(Precedence::Postfix, Next::Dot))
        }
    }

    fn link(&mut self, link: Node<'_>, tail: usize) {
        match Expr::of(link) {
            Expr::Member(_, member) => {
                self.operator(".", link);
                self.member_name(member);
            }
            Expr::MethodCall { method, args, .. } => {
                self.operator(".", link.parts()[0]);
                if method.is_call() {
                    self.path(method, Generics::Turbofish)
                } else {
                    self.member_name(method)
                }
                self.list(link, args, List::ARGUMENTS, tail, Self::argument);
            }
            Expr::Await(_) => self.operator(".await", link),
            _ => self.operator("?", link),
        }
    }

    fn broken_chain(&mut self, node: Node<'_>, at: Context) {
        let (mut links, mut root) = (Vec::new(), node);
        while let Some(base) = base_of(root) {
            if !links.is_empty()
                && (root.real_attrs().next().is_some() || self.in_foreign_macro && root.in_parens())
            {
                break;
            }
            links.push(root);
            root = base;
        }
        links.reverse();
        let start = self.out.len();
        self.chain_root(root, links[0], at);
        let root_is_short = self.out.column() <= self.out.indentation() + SHORT_ROOT
            && !self.out.broke_since(start);
        let root_is_a_block =
            self.out.broke_since(start) && self.out.line().trim_start().len() <= SHORT_ROOT;
        let mut rest = &links[..];
        while let [link, others @ ..] = rest
            && !is_commented(*link)
            && (!has_dot(link)
                || root_is_short && self.out.column() <= self.out.indentation() + SHORT_ROOT)
        {
            self.link(*link, at.tail());
            rest = others;
        }
        if rest.is_empty()
            || !self.out.broke_since(start)
                && !rest.iter().any(|&link| is_commented(link))
                && self.break_last_call_only(rest, start, at)
        {
            return;
        }
        let indents = !root_is_a_block && !self.out.broke_since(start)
            || !self.out.line().trim_start().starts_with([')', '}', ']']);
        if indents {
            self.out.indent();
        }
        for &link in rest {
            if let (Some(base), Some(member)) = (base_of(link), member_of(link)) {
                self.trailing_comments(base);
                self.out.newline();
                self.leading_comments(member, Docs::Demote);
            }
            self.link(link, if link.is(node) { at.tail() } else { 0 });
        }
        if indents {
            self.out.dedent();
        }
    }

    /// Keeps `links` on this line and breaks the arguments of the last, if they must break anyway.
    fn break_last_call_only(&mut self, links: &[Node<'_>], start: usize, at: Context) -> bool {
        let last_dot = links.iter().rposition(has_dot).unwrap_or_default();
        let (before, last) = links.split_at(last_dot);
        let checkpoint = self.out.checkpoint();
        self.out.indent();
        self.out.newline();
        self.out.dedent();
        let fits_a_line_of_its_own =
            self.fits(at.tail() + last.len() - 1, |this| this.link(last[0], 0));
        self.out.rewind(checkpoint);
        let is_alone = before.is_empty() && dots_in(last[0]) == 1;
        let has_a_closure = last[0].args().last().is_some_and(|arg| arg.head() == Sym::CoreClosure);
        if fits_a_line_of_its_own
            || !matches!(Expr::of(last[0]), Expr::MethodCall { args: [_, ..], .. })
        {
            return false;
        }
        let name_width =
            last[0].parts()[0].args()[1].as_id().map_or(20, |name| name.as_str().len()) + 2;
        let opening = name_width + if has_a_closure { 8 } else { 0 };
        let fitted = self.fits(opening, |this| {
            before.iter().for_each(|&link| this.link(link, 0));
            if !is_alone {
                this.limit_width(start, CHAIN_WIDTH.saturating_sub(opening));
            }
        });
        if fitted {
            last.iter().for_each(|&link| self.link(link, at.tail()));
        }
        fitted
    }
}
