//! Statements. LES cannot tell `{x}` from `{x;}`, so a block says where it differs from the rule.

use les_core::internal::Sym;
use les_core::{Literal, Node};
use syn::{Attribute, BinOp, Block, Expr, Local, MacroDelimiter, Pat, Stmt};

use super::Reader;

/// What the back end will want from a block or a branch.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Value,
    Effect,
}

/// An assignment or a jump, which the back end always ends with `;`.
pub(super) fn has_no_value(expr: &Expr) -> bool {
    use BinOp::*;
    match expr {
        Expr::Assign(_) | Expr::Break(_) | Expr::Continue(_) | Expr::Return(_) => true,
        Expr::Binary(binary) => {
            matches!(
                binary.op,
                AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_)
            ) || matches!(
                binary.op,
                BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_) | ShlAssign(_) | ShrAssign(_)
            )
        }
        Expr::Paren(inner) => has_no_value(&inner.expr),
        _ => false,
    }
}

/// An expression that the back end writes with no `;` as a statement.
pub(super) fn ends_at_its_brace(expr: &Expr) -> bool {
    match expr {
        Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Unsafe(_) => true,
        Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => true,
        Expr::Macro(call) => matches!(call.mac.delimiter, MacroDelimiter::Brace(_)),
        Expr::Paren(inner) => ends_at_its_brace(&inner.expr),
        _ => false,
    }
}

pub(super) fn is_unit(expr: &Expr) -> bool {
    matches!(expr, Expr::Tuple(tuple) if tuple.elems.is_empty())
}

impl<'a> Reader<'a, '_> {
    /// `attributes` are those of the block's owner; the inner ones go into it.
    pub(super) fn block_with(
        &mut self,
        block: &Block,
        attributes: &[Attribute],
        wanted: Wanted,
    ) -> Node<'a> {
        let mut statements = Vec::new();
        if let Some((last, others)) = block.stmts.split_last() {
            statements.extend(others.iter().map(|statement| self.statement(statement)));
            self.push_last(last, wanted, &mut statements);
        }
        let statements = self.after_inner_attributes(attributes, statements);
        self.block_of(statements, self.around(block.brace_token.span))
    }

    pub(super) fn block(&mut self, block: &Block, wanted: Wanted) -> Node<'a> {
        self.block_with(block, &[], wanted)
    }

    fn push_last(&mut self, last: &Stmt, wanted: Wanted, statements: &mut Vec<Node<'a>>) {
        let (node, is_dropped) = match last {
            Stmt::Expr(expr, None) if is_unit(expr) && wanted == Wanted::Value => {
                (self.builder.literal(Literal::Void).with_span(self.value(expr).span()), false)
            }
            Stmt::Expr(expr, None)
                if is_unit(expr) || has_no_value(expr) && wanted == Wanted::Value =>
            {
                (self.marked_as(Sym::CoreValue, expr), false)
            }
            Stmt::Expr(expr, None) => (self.expr(expr, wanted), false),
            Stmt::Expr(expr, Some(_)) if is_unit(expr) => {
                (self.marked_as(Sym::CoreDiscard, expr), false)
            }
            Stmt::Expr(expr, Some(_)) => (self.statement(last), !has_no_value(expr)),
            Stmt::Macro(call) => (self.statement(last), call.semi_token.is_some()),
            Stmt::Item(syn::Item::Verbatim(_)) => (self.statement(last), true),
            _ => (self.statement(last), false),
        };
        statements.push(node);
        if is_dropped && wanted == Wanted::Value && node.head() != Sym::CoreDiscard {
            statements.push(self.brackets(Sym::Tuple, &[], node.span().at_end()));
        }
    }

    fn marked_as(&mut self, head: Sym, expr: &Expr) -> Node<'a> {
        let value = self.value(expr);
        self.wrapped(head, value)
    }

    fn statement(&mut self, statement: &Stmt) -> Node<'a> {
        let valued_breaks = self.valued_breaks;
        match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Item(item) => self.item(item),
            Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty() => self.raw(statement),
            Stmt::Expr(expr, Some(_)) if ends_at_its_brace(expr) => {
                self.marked_as(Sym::CoreDiscard, expr)
            }
            Stmt::Expr(expr, semicolon) => match self.expr(expr, Wanted::Effect) {
                raw if raw.head() == Sym::RawText && semicolon.is_some() => {
                    self.wrapped(Sym::CoreDiscard, raw)
                }
                node if semicolon.is_none() && matches!(expr, Expr::Const(_)) => {
                    self.wrapped(Sym::CoreValue, node)
                }
                // The back end would drop the value of these with a `;`.
                node if matches!(node.head(), Sym::Loop | Sym::Colon)
                    && self.valued_breaks > valued_breaks =>
                {
                    self.wrapped(Sym::CoreValue, node)
                }
                node => node,
            },
            Stmt::Macro(call) => {
                let node = self.macro_statement(&call.mac, &call.attrs);
                let needs_saying = call.semi_token.is_some()
                    && matches!(call.mac.delimiter, MacroDelimiter::Brace(_));
                if needs_saying { self.wrapped(Sym::CoreDiscard, node) } else { node }
            }
        }
    }

    fn local(&mut self, local: &Local) -> Node<'a> {
        let (pattern, ty) = match &local.pat {
            Pat::Type(typed) => (self.pattern(&typed.pat), Some(self.ty(&typed.ty))),
            pattern => (self.pattern(pattern), None),
        };
        // Right behind `let`, these would read as an operator and an index.
        let pattern = if matches!(pattern.head(), Sym::BitAnd | Sym::Array) {
            self.in_parens(pattern)
        } else {
            pattern
        };
        let value = local.init.as_ref().map(|init| self.value(&init.expr));
        let mut parts = vec![self.declaration(pattern, ty, value)];
        if let Some((word, block)) = local.init.as_ref().and_then(|init| init.diverge.as_ref()) {
            parts.extend([self.word(Sym::Else, word), self.expr(block, Wanted::Effect)]);
        }
        self.with_attributes(
            self.phrase(self.word(Sym::Let, &local.let_token), &parts),
            &local.attrs,
        )
    }
}
