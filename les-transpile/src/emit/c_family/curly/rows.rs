//! The comments on the rows of a constant, whose value has been computed from its tree.

use std::collections::VecDeque;

use les_core::internal::{any_node, deep};
use les_core::{Comment, Node, Placement};
use rustc_hash::FxHashMap;

use super::{Code, Line, Shape};
use crate::pool::Pool;

/// `line`, which defines the constant `node`, with the comments inside `node` on the same rows.
/// Those whose row is gone stand above it.
pub(crate) fn with_row_comments<'a>(
    pool: &mut Pool<'a>,
    node: Node<'a>,
    line: Option<Line<'a>>,
) -> Vec<Line<'a>> {
    let mut rows = Rows { pool, comments: Vec::new(), by_end: FxHashMap::default() };
    let mut commented = Vec::new();
    for &part in node.args() {
        any_node(part, &mut |row| {
            if !row.comments().is_empty() {
                commented.push(row);
            }
            false
        });
    }
    for row in commented {
        rows.by_end.entry(row.span().end()).or_default().push_back(rows.comments.len());
        rows.comments.push(row.comments());
    }
    let line = match line {
        Some(Line::Simple(code, end)) if !rows.comments.is_empty() => {
            Some(Line::Simple(rows.code(code), end))
        }
        _ => line,
    };
    let above = |comment: &Comment<'a>| {
        Line::Comment(comment.with_placement(Placement::Above).with_gap(false))
    };
    rows.comments.into_iter().flatten().map(above).chain(line).collect()
}

struct Rows<'p, 'a> {
    pool: &'p mut Pool<'a>,
    /// Of each row that has some, until they are placed.
    comments: Vec<&'a [Comment<'a>]>,
    /// Those rows, by where they end: a field ends with its value.
    by_end: FxHashMap<u32, VecDeque<usize>>,
}

impl<'a> Rows<'_, 'a> {
    fn code(&mut self, code: Code<'a>) -> Code<'a> {
        let shape = match code.shape {
            Shape::List(open, items, close) => {
                let items: Vec<_> = items.iter().map(|&item| self.row(item)).collect();
                Shape::List(open, self.pool.many(&items), close)
            }
            Shape::Row(precedence, parts) => {
                let parts: Vec<_> = parts.iter().map(|&part| self.code(part)).collect();
                Shape::Row(precedence, self.pool.many(&parts))
            }
            Shape::Infix(operator, precedence, &[left, right]) => {
                let right = self.code(right);
                Shape::Infix(operator, precedence, self.pool.one([left, right]))
            }
            Shape::Suffix(operand, &suffix) => {
                let suffix = self.code(suffix);
                Shape::Suffix(operand, self.pool.one(suffix))
            }
            Shape::Prefix(operator, &operand) => {
                let operand = self.code(operand);
                Shape::Prefix(operator, self.pool.one(operand))
            }
            other => other,
        };
        Code { shape, ..code }
    }

    fn row(&mut self, item: Code<'a>) -> Code<'a> {
        let row = self.by_end.get_mut(&item.span.end()).and_then(VecDeque::pop_front);
        let inner = deep(|| self.code(item));
        let Some(row) = row else { return inner };
        let comments = std::mem::take(&mut self.comments[row]);
        Code { shape: Shape::Commented(self.pool.one(inner), comments), ..item }
    }
}
