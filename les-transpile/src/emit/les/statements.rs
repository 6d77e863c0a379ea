//! LES cannot tell `{x}` from `{x;}`, so a block from Rust says where it differs from LES's rule.

use les_core::internal::{Map, Notation, Style, Sym, any_node};
use les_core::{Literal, Node};

use super::Speller;
use crate::expand::surface::Item;
use crate::lower::forms::{BinaryOp, MacroCall};
use crate::read::rust::ends_at_its_brace;

/// What the back end will want from a block or a branch.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Value,
    Effect,
    /// Only the place where a template lands will tell.
    Either,
}

/// Whether `statement` is an item, which no `;` makes a difference to.
pub(super) fn is_declaration(statement: Node<'_>) -> bool {
    let name = statement.args_of(Sym::Of).and_then(<[_]>::first).map(|name| name.sym());
    Item::of(statement).is_some() && !ends_at_its_brace(statement)
        || name == Some(Sym::MacroRules)
        || matches!(statement.head(), Sym::CoreDefine | Sym::CoreComptime)
}

pub(super) fn is_expression(statement: Node<'_>) -> bool {
    let is_attribute =
        matches!(statement.args_of(Sym::Of), Some([hash, _]) if hash.sym() == Sym::Hash);
    let is_text = matches!(statement.args_of(Sym::RawText), Some([text]) if text.as_str().is_some_and(|it| it.ends_with(';')));
    let is_let = statement.head() == Sym::Let && !statement.in_parens();
    let is_empty = statement.sym() == Sym::Missing;
    !(is_declaration(statement) || is_attribute || is_text || is_let || is_empty)
}

/// An assignment or a jump, which the back end always ends with `;`.
fn has_no_value(expr: Node<'_>) -> bool {
    let jumps = |word| matches!(word, Sym::Return | Sym::Break | Sym::Continue);
    jumps(expr.sym())
        || jumps(expr.head())
        || expr.head() == Sym::Assign
        || BinaryOp::of_assignment(expr.head()).is_some()
}

fn is_unit(expr: Node<'_>) -> bool {
    matches!(expr.args_of(Sym::Tuple), Some([]))
}

/// Whether the back end can see that `expr` is `()`.
fn is_plainly_unit(expr: Node<'_>) -> bool {
    match expr.args_of(Sym::Of) {
        Some(&[path, ..]) => MacroCall { path, body: path }.is_unit(),
        _ => has_no_value(expr) || is_unit(expr) || ends_at_its_brace(expr),
    }
}

impl<'a> Speller<'a, '_> {
    pub(super) fn items(&mut self, items: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut out = Vec::with_capacity(items.len());
        for &item in items {
            let item = self.without_unfit_inner_docs(item, &mut out);
            out.push(self.node(item, Wanted::Effect));
        }
        out
    }

    /// A block, or a construct that tells its blocks what is wanted of them.
    pub(super) fn construct(&mut self, node: Node<'a>, wanted: Wanted) -> Option<Node<'a>> {
        let (head, args) = (node.head(), node.args());
        if head == Sym::Braces {
            let outer = self.within.data;
            self.within.data &= !node.style().has(Style::EXACT);
            let statements = if node.style().has(Style::EXACT) {
                self.statements(args, wanted)
            } else {
                self.items(args)
            };
            self.within.data = outer;
            return Some(
                self.builder
                    .with_args(node, &statements)
                    .with_style(node.style().without(Style::EXACT)),
            );
        }
        let is_phrase = node.style().notation() == Notation::Super;
        let wanted = match (head, args) {
            (Sym::Lambda, [_, _]) if wanted != Wanted::Value => wanted,
            (Sym::Colon, [_, body]) if ends_at_its_brace(*body) => wanted,
            _ if !is_phrase => return None,
            (Sym::Match, &[subject, arms]) if arms.style().has(Style::EXACT) => {
                return Some(self.match_expr(node, subject, arms, wanted));
            }
            (Sym::If, [.., word, _]) if word.sym() == Sym::Else => wanted,
            (Sym::If | Sym::While | Sym::For | Sym::Loop | Sym::Let, _) => Wanted::Effect,
            (Sym::Unsafe, _) => wanted,
            (Sym::Fn, [signature, _]) => match signature.args_of(Sym::Arrow) {
                Some(&[_, result]) if !is_unit(result) => Wanted::Value,
                _ => Wanted::Effect,
            },
            (Sym::CoreDefine | Sym::CoreUnroll, _) => Wanted::Either,
            _ => return None,
        };
        Some(self.map_parts(node, |this, index, part| match index {
            0 => this.name(part, super::names::Use::Called),
            _ if index == args.len() && (part.head() == Sym::Braces || !is_phrase) => {
                this.node(part, wanted)
            }
            _ if head == Sym::If && index % 4 == 2 => this.node(part, wanted),
            _ => this.value(part),
        }))
    }

    fn match_expr(
        &mut self,
        node: Node<'a>,
        subject: Node<'a>,
        arms: Node<'a>,
        wanted: Wanted,
    ) -> Node<'a> {
        let each: Vec<_> = arms.args().iter().map(|&arm| self.node(arm, wanted)).collect();
        let each: Vec<_> = each.into_iter().map(|arm| self.with_last_alternative(arm)).collect();
        let block =
            self.builder.with_args(arms, &each).with_style(arms.style().without(Style::EXACT));
        let parts = [self.value(subject), block];
        let node = self.builder.with_args(node, &parts);
        // The back end would put an arm whose type it cannot see into a block, to drop its value.
        let is_plain = |arm: &Node<'_>| {
            arm.args_of(Sym::Lambda).and_then(<[_]>::last).is_none_or(|body| is_plainly_unit(*body))
        };
        if wanted != Wanted::Effect || arms.args().iter().all(is_plain) {
            return node;
        }
        self.builder
            .with_attrs(node, &[node.attrs(), &[Sym::CoreUnit.at(node.span().at_start())]].concat())
    }

    /// In LES, `=>` takes only the last alternative as its left side.
    fn with_last_alternative(&self, arm: Node<'a>) -> Node<'a> {
        let Some(&[pattern, body]) = arm.args_of(Sym::Lambda) else { return arm };
        let Some(&[others, last]) =
            pattern.args_of(Sym::BitOr).filter(|_| pattern.attrs().is_empty())
        else {
            return arm;
        };
        let inner =
            self.builder.call(arm.parts()[0], &[last, body]).with_span(last.span().to(body.span()));
        self.builder.with_contents(
            arm,
            self.builder.call(pattern.parts()[0], &[others, inner.with_style(Style::OPERATOR)]),
        )
    }

    fn statements(&mut self, statements: &[Node<'a>], wanted: Wanted) -> Vec<Node<'a>> {
        let mut out = Vec::with_capacity(statements.len() + 1);
        for (index, &statement) in statements.iter().enumerate() {
            let statement = self.without_unfit_inner_docs(statement, &mut out);
            let is_last = index + 1 == statements.len();
            let wanted = if is_last { wanted } else { Wanted::Effect };
            if !is_expression(statement)
                || !self.sources.is_rust(statement.span())
                    && !statement.style().has(Style::TERMINATED)
            {
                out.push(self.node(statement, wanted));
            } else if statement.style().has(Style::TERMINATED) {
                self.push_terminated(statement, is_last, wanted, &mut out);
            } else {
                out.push(self.unterminated(statement, is_last, wanted));
            }
        }
        out
    }

    fn push_terminated(
        &mut self,
        statement: Node<'a>,
        is_last: bool,
        wanted: Wanted,
        out: &mut Vec<Node<'a>>,
    ) {
        let is_vague = is_last && is_unit(statement) || statement.head() == Sym::RawText;
        // In a template, a call of a name may give items, and cannot be wrapped.
        let is_dropped =
            wanted == Wanted::Either && statement.target().is_some_and(|it| it.head() == Sym::Dot);
        let has_braces = self
            .sources
            .text_as_read(statement, statement.span())
            .is_some_and(|text| text.ends_with('}'));
        if ends_at_its_brace(statement.bare()) || has_braces || is_vague || is_dropped {
            return out.push(self.marked_as(Sym::CoreDiscard, statement));
        }
        out.push(self.node(statement, Wanted::Effect));
        if wanted == Wanted::Value && !has_no_value(statement) {
            out.push(
                self.builder
                    .form(Sym::Tuple, &[], statement.span().at_end())
                    .with_style(Style::SEMICOLONS),
            );
        }
    }

    fn unterminated(&mut self, statement: Node<'a>, is_last: bool, wanted: Wanted) -> Node<'a> {
        let gives_a_value = |node: Node<'_>| node.head() == Sym::Break;
        let needs_saying = match statement.head() {
            _ if wanted == Wanted::Either => false,
            // These may give several statements.
            Sym::CoreUnroll | Sym::Dollar => false,
            _ if is_unit(statement) && wanted == Wanted::Value => {
                return self.builder.with_contents(statement, self.builder.literal(Literal::Void));
            }
            _ if is_unit(statement) => true,
            _ if wanted == Wanted::Value => has_no_value(statement),
            // The back end would drop the value of these with a `;`.
            Sym::Const => true,
            Sym::Loop | Sym::Colon => any_node(statement, &mut { gives_a_value }),
            _ => is_last && !is_plainly_unit(statement) && !ends_at_its_brace(statement),
        };
        if needs_saying {
            self.marked_as(Sym::CoreValue, statement)
        } else {
            self.node(statement, wanted)
        }
    }

    /// `head(statement)`, which takes over the statement's comments and its place.
    pub(super) fn marked_as(&mut self, head: Sym, statement: Node<'a>) -> Node<'a> {
        let value = self.value(statement);
        let (inside, around): (Vec<_>, Vec<_>) =
            value.comments().iter().partition(|it| it.placement() == les_core::Placement::Inside);
        let inner = self
            .builder
            .with_comments(value, &inside)
            .with_style(value.style().without(Style::PLACE));
        let marked = self.builder.form(head, &[inner], statement.span());
        self.builder
            .with_comments(marked, &around)
            .with_style(Style::CALL.and(statement.style().only(Style::PLACE)))
    }
}
