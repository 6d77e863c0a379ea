//! The rules of a `macro_rules!`.

use std::ops::Range;
use std::sync::Arc;

use les_core::Diagnostic;
use les_core::internal::deep;

use super::run::Run;
use crate::check::Edition;
use crate::read::rust::specifiers::Specifier;
use crate::read::rust::tokens::Kind;

pub(super) struct Macro<'a> {
    pub(super) name: &'a str,
    pub(super) run: Arc<Run<'a>>,
    pub(super) rules: Vec<Rule<'a>>,
}

pub(super) struct Rule<'a> {
    pub(super) pattern: Vec<Part<'a>>,
    pub(super) template: Vec<Part<'a>>,
    /// The index of the template's bracket.
    pub(super) open: usize,
}

/// Of a pattern or a template, in which a bracket is a token like any other. Numbers index the run.
pub(super) enum Part<'a> {
    Token(usize),
    /// With its `$`, its name, and in a pattern what it takes.
    Variable(usize, &'a str, Takes),
    Repetition(Repetition<'a>),
}

pub(super) struct Repetition<'a> {
    pub(super) dollar: usize,
    pub(super) parts: Vec<Part<'a>>,
    pub(super) separator: Option<usize>,
    /// `*`, `+` or `?`
    pub(super) count: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Takes {
    Tree,
    Name,
    Lifetime,
    Literal,
    Fragment(Specifier),
}

/// How deeply repetitions may stand in one another.
const DEEPEST: usize = 64;

#[derive(Clone, Copy)]
struct Reading<'r, 'a> {
    run: &'r Run<'a>,
    edition: Edition,
    is_pattern: bool,
    depth: usize,
}

impl<'a> Macro<'a> {
    /// The rules are in the bracket at `open`.
    pub(super) fn read(
        name: &'a str,
        run: Arc<Run<'a>>,
        open: usize,
        edition: Edition,
    ) -> Result<Self, Diagnostic> {
        let (Range { start: mut at, end }, mut rules) = (run.inside(open), Vec::new());
        while at < end {
            let arrow = run.behind(at);
            if !run.kind(at).opens()
                || run.kind(arrow) != Kind::FatArrow
                || !run.kind(arrow + 2).opens()
            {
                return Err(Diagnostic::error(
                    run.origins[at].span,
                    "expected a rule: `(pattern) => { code };`",
                ));
            }
            let (open, reading) =
                (arrow + 2, Reading { run: &run, edition, is_pattern: true, depth: 0 });
            let template = Reading { is_pattern: false, ..reading }.parts(run.inside(open))?;
            rules.push(Rule { pattern: reading.parts(run.inside(at))?, template, open });
            at = run.behind(open);
            at += usize::from(run.kind(at) == Kind::Semicolon);
        }
        Ok(Macro { name, run, rules })
    }
}

impl<'a> Reading<'_, 'a> {
    fn parts(self, tokens: Range<usize>) -> Result<Vec<Part<'a>>, Diagnostic> {
        let (run, mut at, mut parts) = (self.run, tokens.start, Vec::new());
        while at < tokens.end {
            let (part, next) = match (run.kind(at), run.kind(at + 1)) {
                (Kind::Dollar, Kind::OpenParen) => self.repetition(at)?,
                (Kind::Dollar, Kind::Crate) => (Part::Token(at + 1), at + 2),
                (Kind::Dollar, next) if next.is_word() && self.is_pattern => {
                    (Part::Variable(at, run.text(at + 1), self.takes(at)?), at + 4)
                }
                (Kind::Dollar, next) if next.is_word() => {
                    (Part::Variable(at, run.text(at + 1), Takes::Tree), at + 2)
                }
                _ => (Part::Token(at), at + usize::from(run.token(at).width)),
            };
            parts.push(part);
            at = next;
        }
        Ok(parts)
    }

    fn takes(self, dollar: usize) -> Result<Takes, Diagnostic> {
        let run = self.run;
        let word = if run.kind(dollar + 2) == Kind::Colon { run.text(dollar + 3) } else { "" };
        Ok(Takes::Fragment(match word {
            "tt" => return Ok(Takes::Tree),
            "ident" => return Ok(Takes::Name),
            "lifetime" => return Ok(Takes::Lifetime),
            "literal" => return Ok(Takes::Literal),
            "block" => Specifier::Block,
            "expr" | "expr_2021" => Specifier::Expression,
            "item" => Specifier::Item,
            "meta" => Specifier::Meta,
            "path" => Specifier::Path,
            "pat" if self.edition >= Edition::E2021 => Specifier::Pattern,
            "pat" | "pat_param" => Specifier::SinglePattern,
            "stmt" => Specifier::Statement,
            "ty" => Specifier::Type,
            "vis" => Specifier::Visibility,
            _ => {
                let name = run.text(dollar + 1);
                let bare = Diagnostic::error(
                    run.origins[dollar + 1].span,
                    format!("`${name}` does not say what it takes"),
                );
                return Err(bare.with_help(format!(
                    "write `${name}:expr`, `${name}:ident`, `${name}:tt` or the like"
                )));
            }
        }))
    }

    fn repetition(self, dollar: usize) -> Result<(Part<'a>, usize), Diagnostic> {
        let (run, first) = (self.run, self.run.behind(dollar + 1));
        let counts = |at: usize| match run.source.text().as_bytes()[run.token(at).start as usize] {
            b'*' => Some(Kind::Star),
            b'+' => Some(Kind::Plus),
            b'?' => Some(Kind::Question),
            _ => None,
        };
        let separator = (run.kind(first) != Kind::Close
            && (counts(first).is_none() || run.token(first).width > 1))
            .then_some(first);
        let last = separator.map_or(first, |_| run.behind(first));
        let wrong = |why| Diagnostic::error(run.origins[dollar].span, why);
        let count = counts(last)
            .ok_or_else(|| wrong("this repetition needs a `*`, a `+` or a `?` behind it"))?;
        if self.depth == DEEPEST {
            return Err(wrong("these repetitions nest too deeply"));
        }
        let parts =
            deep(|| Reading { depth: self.depth + 1, ..self }.parts(run.inside(dollar + 1)))?;
        Ok((Part::Repetition(Repetition { dollar, parts, separator, count }), last + 1))
    }
}
