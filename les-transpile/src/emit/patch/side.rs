//! Reading a pattern or a template, whose kind is not known.

use std::ops::Range;
use std::sync::Arc;

use les_core::internal::{Sym, Variable};
use les_core::{Arena, Diagnostic, Limits, Node, Source, Span};

use super::code::Code;
use super::standing::is_declaration;
use super::{Dialect, Kind, errors};
use crate::read::rust::{self, Reader, Reading, lexer};

/// A pattern or a template, in each reading that it has.
pub(super) struct Side<'a> {
    pub(super) code: Arc<Code<'a>>,
    /// Without the space around it.
    pub(super) bytes: Range<usize>,
    /// The blanks before its first line, where it is written.
    pub(super) margin: &'a str,
    pub(super) readings: Vec<(Kind, Vec<Node<'a>>)>,
    /// Why it is no expression.
    pub(super) failure: Option<Diagnostic>,
}

impl<'a> Side<'a> {
    /// Reads the `bytes` of `whole`.
    pub(super) fn read(
        arena: &'a Arena,
        whole: Source<'a>,
        bytes: Range<usize>,
        dialect: Dialect,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let (source, text) = (whole.part(bytes.clone()), &whole.text()[bytes.clone()]);
        let start = text.len() - text.trim_start().len();
        let margin = super::code::indentation(whole.text(), bytes.start + start);
        let (code, readings, failure) = match dialect {
            Dialect::Rust => read_rust(arena, source, limits)?,
            Dialect::Les => read_les(arena, source, limits)?,
        };
        Ok(Side {
            code: Arc::new(code),
            bytes: start..text.trim_end().len().max(start),
            margin,
            readings,
            failure,
        })
    }

    pub(super) fn reading(&self, kind: Kind) -> Option<&[Node<'a>]> {
        self.readings.iter().find(|reading| reading.0 == kind).map(|reading| &reading.1[..])
    }

    pub(super) fn span(&self) -> Span {
        self.code.source.span(self.bytes.clone())
    }
}

type Readings<'a> = Result<(Code<'a>, Vec<(Kind, Vec<Node<'a>>)>, Option<Diagnostic>), Diagnostic>;

fn read_rust<'a>(arena: &'a Arena, source: Source<'a>, limits: &Limits) -> Readings<'a> {
    let table = lexer::lex(source.text()).map_err(|fault| rust::not_tokens(fault, source))?;
    errors::refuse_other_tools(source, &table)?;
    let read =
        |reading| Reader::new(arena, source, &table, limits).part(0..table.tokens().len(), reading);
    let (mut readings, mut failures) = (Vec::new(), Vec::new());
    for (kind, reading) in [
        (Kind::Expression, Reading::Expression),
        (Kind::Statements, Reading::Statements),
        (Kind::Type, Reading::Type),
        (Kind::Pattern, Reading::Pattern),
        (Kind::Element, Reading::Fragments),
    ] {
        match (kind, read(reading).and_then(errors::refuse_fragments)) {
            (_, Err(failure)) => failures.push(failure),
            (Kind::Statements, Ok(block)) => readings.push((kind, block.args().to_vec())),
            (Kind::Element, Ok(block)) => {
                if let (true, &[element]) = (readings.is_empty(), block.args())
                    && matches!(element.head(), Sym::Lambda | Sym::Colon)
                {
                    readings.push((kind, vec![element]));
                }
            }
            (_, Ok(tree)) if Variable::is_run(tree) => {}
            (_, Ok(tree)) => readings.push((kind, vec![tree])),
        }
    }
    if readings.is_empty() {
        let furthest =
            failures.into_iter().take(4).rev().max_by_key(|failure| failure.span().start());
        return Err(errors::unreadable(furthest, source));
    }
    let failure = failures.into_iter().next().filter(|_| readings[0].0 != Kind::Expression);
    Ok((Code::of_tokens(source, table), readings, failure))
}

fn read_les<'a>(arena: &'a Arena, source: Source<'a>, limits: &Limits) -> Readings<'a> {
    let read = Code::read(arena, source, Dialect::Les, limits);
    let (code, trees) = read.map_err(|faults| {
        errors::unreadable(faults.into_iter().find(Diagnostic::is_error), source)
    })?;
    let mut readings = Vec::new();
    if let [tree] = trees[..]
        && !code.has_semicolon(tree)
        && !is_declaration(tree)
        && !Variable::is_run(tree)
    {
        let kinds = [Kind::Expression, Kind::Type, Kind::Pattern].into_iter();
        readings.extend(
            kinds
                .filter(|kind| kind.position().takes(tree, &|_| false))
                .map(|kind| (kind, vec![tree])),
        );
    }
    readings.push((Kind::Statements, trees));
    Ok((code, readings, None))
}
