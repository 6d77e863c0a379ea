//! Reads Rust, of any edition, into the trees that a person would have written in LES. So one pattern
//! serves both, and lowering and printing these trees gives the same program again.
//!
//! The [`lexer`] makes a flat table of [`tokens`], and the [`Reader`] goes from that straight to trees.
//! It takes a superset of Rust: [`templates`] and [`now`] have the forms that we add.

mod attributes;
mod blocks;
mod comments;
mod control;
mod data;
mod errors;
mod exprs;
mod fragments;
mod functions;
mod generics;
mod imports;
mod items;
pub(crate) mod lexer;
mod lists;
mod literals;
mod macros;
mod nodes;
mod now;
#[cfg(feature = "comptime")]
pub(crate) mod outline;
mod paths;
mod patterns;
mod precedence;
mod primary;
mod reader;
#[cfg(feature = "rewrite")]
pub(crate) mod rules;
#[cfg(feature = "comptime")]
pub(crate) mod specifiers;
pub(crate) mod standard_macros;
mod templates;
#[cfg(test)]
mod tests;
mod token_runs;
pub(crate) mod tokens;
mod types;

pub(crate) use blocks::Holds;
pub(crate) use control::ends_at_its_brace;
pub(crate) use errors::not_tokens;
pub(crate) use literals::string_value;
pub(crate) use precedence::Precedence;
pub(crate) use reader::Reader;

use std::ops::Range;

use les_core::internal::{Provenance, Style, Sym};
use les_core::{Arena, Diagnostic, Limits, Node, Source, Sources};

use tokens::{Kind, Tokens};

/// The trees of a text, and its errors. Each statement or item that has one is left out.
pub(crate) fn read<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    holds: Holds,
    limits: &Limits,
) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
    match lexer::lex_file(source.text()) {
        Ok(table) => Reader::new(arena, source, &table, limits).whole(&table, holds),
        Err(fault) => (Vec::new(), vec![not_tokens(fault, source)]),
    }
}

/// [`read`] for a whole file, which `sources` then knows to be Rust.
pub(crate) fn read_file<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    sources: &mut Sources<'a>,
    limits: &Limits,
) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
    sources.set_provenance(source, Provenance::Rust);
    read(arena, source, Holds::Items, limits)
}

/// The tree of a text that is one expression, or else one type.
#[cfg(feature = "tokens")]
pub(crate) fn read_operand<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    limits: &Limits,
) -> Option<Node<'a>> {
    let table = lexer::lex(source.text()).ok()?;
    let mut reader = Reader::new(arena, source, &table, limits);
    let all = 0..table.tokens().len();
    reader.part(all.clone(), Reading::Expression).or_else(|_| reader.part(all, Reading::Type)).ok()
}

/// Whether `tree` is a first line such as `#!/bin/sh`.
pub(crate) fn is_shebang(tree: Node<'_>) -> bool {
    let text = tree.args_of(Sym::RawText).and_then(|args| args.first()?.as_str());
    text.is_some_and(|text| text.starts_with("#!") && !text[2..].trim_start().starts_with('['))
}

/// One way to read some tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "rewrite"), allow(dead_code))]
pub(crate) enum Reading {
    Expression,
    Type,
    Pattern,
    /// Statements or items, as a block.
    Statements,
    /// What a template may hold, as a block.
    Fragments,
    /// What follows `use`.
    UseTree,
    /// An expression that runs during expansion.
    Condition,
}

impl<'a> Reader<'a, '_> {
    /// All of the text, whose tokens `table` holds.
    pub(crate) fn whole(
        mut self,
        table: &Tokens,
        holds: Holds,
    ) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
        if table.shebang > 0 {
            let start = if self.text.starts_with('\u{feff}') { 3 } else { 0 };
            self.items.push(self.raw_text(start, table.shebang as u32));
        }
        // Outside an attempt, each error is reported and passed over.
        _ = self.statements(holds);
        let left_over = self.take_comments(0);
        if !left_over.is_empty() {
            self.items.push(self.with_leading(Sym::Missing.at(self.here()), left_over));
        }
        (self.items, self.diagnostics)
    }

    /// The tokens with these indices, which a bracket, a separator or the end of the text follows.
    /// Our forms work in all of them, as in a template.
    #[cfg_attr(not(feature = "rewrite"), allow(dead_code))]
    pub(crate) fn part(
        &mut self,
        tokens: Range<usize>,
        reading: Reading,
    ) -> Result<Node<'a>, Diagnostic> {
        self.within.template = true;
        self.read_between(tokens, reading)
    }

    fn read_between(
        &mut self,
        tokens: Range<usize>,
        reading: Reading,
    ) -> Result<Node<'a>, Diagnostic> {
        (self.at, self.next_remark, self.failure) = (tokens.start, 0, None);
        self.next_remark = self.first_remark_from(self.tokens[self.at].start);
        let read = self.attempt(|this| {
            let node = this.read_as(reading)?;
            match this.at.cmp(&tokens.end) {
                std::cmp::Ordering::Equal => Ok(node),
                _ if this.kind() == Kind::Close => this.expected("less"),
                _ => this.fail(errors::Why::Unfinished),
            }
        });
        read.ok_or_else(|| self.take_message())
    }

    fn read_as(&mut self, reading: Reading) -> reader::Read<Node<'a>> {
        let (first, start, place) = (self.at, self.items.len(), self.here());
        let style = match reading {
            Reading::Expression => return self.expr(),
            Reading::Type => return self.ty(),
            Reading::Pattern => return self.pattern(),
            Reading::UseTree => return self.use_tree(),
            Reading::Condition => return self.now(Self::expr),
            Reading::Statements => self.statements(Holds::Statements).map(|_| Style::EXACT)?,
            Reading::Fragments => self.push_fragments()?,
        };
        if self.at == first {
            return Ok(self.builder.form(Sym::Braces, &[], place).with_style(style));
        }
        Ok(self.pop_brackets(first, Sym::Braces, start).add_style(style))
    }
}
