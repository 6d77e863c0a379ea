//! Matches the arguments of a call with the pattern of a rule.

use std::ops::Range;

use les_core::internal::deep;

use super::rules::{Part, Repetition, Takes};
use super::run::Run;
use crate::read::rust::Reader;
use crate::read::rust::specifiers::Specifier;
use crate::read::rust::tokens::Kind;

pub(super) type Bindings<'a> = Vec<(&'a str, Binding)>;

#[derive(Clone)]
pub(super) enum Binding {
    /// Tokens of the call.
    One(Range<usize>, Takes),
    /// One for each round of a repetition.
    Many(Vec<Binding>),
}

pub(super) struct Matcher<'m, 'a> {
    pub(super) rules: &'m Run<'a>,
    pub(super) input: &'m Run<'a>,
    pub(super) reader: Reader<'a, 'm>,
    /// The index of the call's closing bracket.
    pub(super) end: usize,
    /// The tokens that have been looked at.
    pub(super) work: usize,
}

impl<'a> Matcher<'_, 'a> {
    /// Gives the index behind what `parts` took.
    pub(super) fn parts(
        &mut self,
        parts: &[Part<'a>],
        mut at: usize,
        bound: &mut Bindings<'a>,
    ) -> Option<usize> {
        for part in parts {
            self.work += 1;
            at = match part {
                Part::Token(token) => self.token(*token, at)?,
                Part::Variable(_, name, takes) => {
                    let end = self.fragment(*takes, at)?;
                    self.work += end - at;
                    bound.push((name, Binding::One(at..end, *takes)));
                    end
                }
                Part::Repetition(repetition) => deep(|| self.repetition(repetition, at, bound))?,
            };
        }
        Some(at)
    }

    fn token(&self, wanted: usize, at: usize) -> Option<usize> {
        let is_same = at < self.end
            && self.input.origins[at].starts.is_none()
            && self.input.text(at) == self.rules.text(wanted);
        is_same.then(|| at + usize::from(self.input.token(at).width))
    }

    fn fragment(&mut self, takes: Takes, at: usize) -> Option<usize> {
        let (input, kind) = (self.input, self.input.kind(at));
        let whole = input.origins[at].starts;
        match takes {
            Takes::Fragment(Specifier::Visibility) if kind != Kind::Pub => Some(at),
            _ if kind == Kind::Close => None,
            Takes::Tree => Some(input.behind(at)),
            Takes::Name => {
                (kind.is_word() && kind != Kind::Underscore && whole.is_none()).then_some(at + 1)
            }
            Takes::Lifetime => (kind == Kind::Lifetime).then_some(at + 1),
            Takes::Literal => {
                let own = usize::from(input.origins[at].is_ours);
                let last = at + own + usize::from(input.kind(at + own) == Kind::Minus);
                let end = last + 1 + own;
                (input.kind(last).is_literal() && whole.is_none_or(|it| at + it.1 == end))
                    .then_some(end)
            }
            Takes::Fragment(specifier) => self.reader.fragment_end(at, specifier),
        }
    }

    /// Takes as many rounds as fit.
    fn repetition(
        &mut self,
        repetition: &Repetition<'a>,
        mut at: usize,
        bound: &mut Bindings<'a>,
    ) -> Option<usize> {
        let mut names = Vec::new();
        add_names(&repetition.parts, &mut names);
        let (mut columns, mut rounds) = (vec![Vec::new(); names.len()], 0);
        while rounds == 0 || repetition.count != Kind::Question {
            let start = match repetition.separator {
                Some(separator) if rounds > 0 => self.token(separator, at),
                _ => Some(at),
            };
            let mut round = Vec::new();
            match start.and_then(|start| self.parts(&repetition.parts, start, &mut round)) {
                Some(end) if end > at => at = end,
                _ => break,
            }
            for (column, (_, binding)) in columns.iter_mut().zip(round) {
                column.push(binding);
            }
            rounds += 1;
        }
        bound.extend(names.into_iter().zip(columns.into_iter().map(Binding::Many)));
        (rounds > 0 || repetition.count != Kind::Plus).then_some(at)
    }
}

/// The variables in `parts`, in their order.
pub(super) fn add_names<'a>(parts: &[Part<'a>], names: &mut Vec<&'a str>) {
    for part in parts {
        match part {
            Part::Token(_) => {}
            Part::Variable(_, name, _) => names.push(name),
            Part::Repetition(repetition) => add_names(&repetition.parts, names),
        }
    }
}
