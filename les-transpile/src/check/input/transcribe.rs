//! Writes out the template of a rule that has matched.

use std::ops::Range;

use les_core::internal::deep;
use les_core::{Diagnostic, Span};

use super::matcher::{Binding, add_names};
use super::rules::{Part, Repetition, Takes};
use super::run::{Origin, Run};
use crate::read::rust::specifiers::Specifier;
use crate::read::rust::tokens::Kind;

pub(super) struct Transcript<'t, 'a> {
    pub(super) rules: &'t Run<'a>,
    pub(super) input: &'t Run<'a>,
    /// The template, and how far this expansion moves the spans in it.
    pub(super) template: Span,
    pub(super) shift: u32,
    /// How many tokens it may have. It stops soon after.
    pub(super) room: usize,
    pub(super) text: String,
    pub(super) origins: Vec<Origin>,
}

type Bound<'b, 'a> = [(&'a str, &'b Binding)];

impl<'a> Transcript<'_, 'a> {
    pub(super) fn parts(
        &mut self,
        parts: &[Part<'a>],
        bound: &Bound<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        for part in parts {
            match *part {
                _ if self.origins.len() > self.room => break,
                Part::Token(at) => self.own_token(at),
                Part::Variable(dollar, name, _) => match bound.iter().find(|it| it.0 == name) {
                    Some((_, Binding::One(tokens, takes))) => {
                        self.fragment(dollar, tokens.clone(), *takes)
                    }
                    Some((_, Binding::Many(_))) => {
                        let repeats = Diagnostic::error(
                            self.rules.origins[dollar].span,
                            format!("`${name}` still repeats here"),
                        );
                        return Err(repeats.with_help("put it into a `$(…)*`"));
                    }
                    // It may be one of a macro that this one defines.
                    None => [dollar, dollar + 1].into_iter().for_each(|at| self.own_token(at)),
                },
                Part::Repetition(ref repetition) => deep(|| self.repetition(repetition, bound))?,
            }
        }
        Ok(())
    }

    fn repetition(
        &mut self,
        repetition: &Repetition<'a>,
        bound: &Bound<'_, 'a>,
    ) -> Result<(), Diagnostic> {
        let (mut names, mut columns) = (Vec::new(), Vec::new());
        add_names(&repetition.parts, &mut names);
        for (index, &(name, binding)) in bound.iter().enumerate() {
            if let (Binding::Many(rounds), true) = (binding, names.contains(&name)) {
                columns.push((index, rounds));
            }
        }
        let wrong = |why| Diagnostic::error(self.rules.origins[repetition.dollar].span, why);
        let count =
            columns.first().ok_or_else(|| wrong("no variable in this repetition repeats"))?.1.len();
        if columns.iter().any(|it| it.1.len() != count) {
            return Err(wrong("the variables in this repetition differ in how often they repeat"));
        }
        let mut inner = bound.to_vec();
        for round in 0..count {
            if let Some(separator) = repetition.separator.filter(|_| round > 0) {
                self.own_token(separator);
            }
            for &(index, rounds) in &columns {
                inner[index].1 = &rounds[round];
            }
            self.parts(&repetition.parts, &inner)?;
        }
        Ok(())
    }

    fn own_origin(&self, at: usize) -> Origin {
        let origin = self.rules.origins[at];
        if !self.template.contains(origin.span) {
            return origin;
        }
        Origin {
            span: origin.span.shifted(self.shift),
            region: self.template.shifted(self.shift).start(),
            ..origin
        }
    }

    /// A word, a bracket or a whole operator of the template.
    fn own_token(&mut self, at: usize) {
        self.text.push(' ');
        self.text += self.rules.text(at);
        for index in at..at + usize::from(self.rules.token(at).width) {
            self.origins.push(self.own_origin(index));
        }
    }

    /// A bracket that the user did not write, at the place of the template's token `at`.
    pub(super) fn bracket(&mut self, text: &str, at: usize) {
        self.text += text;
        self.origins.push(Origin {
            is_ours: true,
            follows_space: false,
            starts: None,
            ..self.own_origin(at)
        });
    }

    fn fragment(&mut self, dollar: usize, tokens: Range<usize>, takes: Takes) {
        if tokens.is_empty() {
            return;
        }
        let (input, start) = (self.input, self.origins.len());
        let specifier = match takes {
            Takes::Fragment(specifier) => Some(specifier),
            Takes::Literal => Some(Specifier::Expression),
            _ => input.origins[tokens.start].starts.map(|it| it.0),
        };
        let brackets = specifier.and_then(|it| self.brackets(it, dollar, tokens.clone()));
        if let Some([open, _]) = brackets {
            self.bracket(open, dollar);
        }
        self.text.push(' ');
        self.text += &input.source.text()
            [input.token(tokens.start).start as usize..input.token(tokens.end - 1).end as usize];
        self.origins.extend(&input.origins[tokens]);
        if let Some([_, close]) = brackets {
            self.bracket(close, dollar);
        }
        let length = self.origins.len() - start;
        self.origins[start].starts = specifier.map(|it| (it, length));
        self.origins[start].follows_space = self.rules.origins[dollar].follows_space;
    }

    /// What keeps a fragment together where the template has it, if it needs anything.
    fn brackets(
        &self,
        specifier: Specifier,
        dollar: usize,
        tokens: Range<usize>,
    ) -> Option<[&'static str; 2]> {
        let input = self.input;
        let (mut kinds, mut at) = (Vec::new(), tokens.start);
        while at < tokens.end {
            kinds.push(input.kind(at));
            at = if input.kind(at).opens() { input.inside(at).end + 1 } else { at + 1 };
        }
        let is_path =
            kinds.iter().all(|it| it.is_segment() || matches!(it, Kind::ColonColon | Kind::Colon));
        let (before, after) = (self.rules.kind(dollar - 1), self.rules.kind(dollar + 2));
        let is_bound =
            matches!(before, Kind::Dot | Kind::Eq) && after != Kind::Dot && after != Kind::Question
                || matches!(after, Kind::DotDot | Kind::DotDotDot | Kind::DotDotEq);
        let needs_parens = match (specifier, &kinds[..]) {
            (Specifier::Type | Specifier::Path, _) if after == Kind::ColonColon && !is_path => {
                return Some([" <", " >"]);
            }
            // The end of a range in a pattern cannot have any.
            (Specifier::Expression, [Kind::Minus, _]) => !is_bound,
            (Specifier::Expression, _) => kinds.len() > 1 && !is_path,
            (Specifier::Type, _) => {
                kinds.contains(&Kind::Plus)
                    && matches!(before, Kind::And | Kind::Mut | Kind::Lifetime)
            }
            (Specifier::Pattern, _) => kinds.contains(&Kind::Or),
            _ => false,
        };
        needs_parens.then_some([" (", " )"])
    }
}
