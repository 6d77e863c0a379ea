//! Running the code of a rule on a match.

use les_core::{Node, Span};

use super::Finder;
use crate::emit::patch::compute::{Computed, Computer};
use crate::emit::patch::found::Site;
use crate::emit::patch::rule::{REST, Rule};
use crate::emit::patch::standing::Standing;
use crate::expand::surface::Position;

pub(in crate::emit::patch) struct Computing<'r, 'a, 'c> {
    pub(in crate::emit::patch) computer: &'c mut Computer<'a>,
    /// Each `quote` that `inside` is given, as a rule.
    pub(in crate::emit::patch) surroundings: &'r [(Span, Rule<'a>)],
    /// The nodes around the one that is being tried.
    pub(in crate::emit::patch) around: Vec<(Node<'a>, Standing<'a>)>,
}

impl<'r, 'a> Finder<'r, 'a, '_> {
    /// Runs the code of `rule`. `None` if its condition fails, or the code does.
    pub(super) fn compute(
        &mut self,
        rule: &Rule<'a>,
        site: &Site<'r, 'a>,
    ) -> Option<Vec<Option<Computed<'a>>>> {
        // One failure says it all, and each may take seconds.
        if self.found.failed_at.is_some() {
            return None;
        }
        let computing = self.computing.take()?;
        let surroundings = computing.surroundings.iter();
        let fitting =
            surroundings.filter(|(_, inner)| self.encloses(inner, &computing.around, site));
        computing.computer.set_surroundings(fitting.map(|(quote, _)| *quote).collect());
        let computer = &mut *computing.computer;
        let result = rule
            .condition
            .map_or(Some(true), |it| computer.holds(it, &site.captures))
            .and_then(|holds| match site.form.template.as_ref().filter(|_| holds) {
                Some(template) => computer.holes(template, &site.captures).map(Some),
                None => Some(holds.then(Vec::new)),
            });
        if result.is_none() {
            self.found.failed_at.get_or_insert(self.code.source.span(site.bytes.clone()));
        }
        self.computing = Some(computing);
        result?
    }

    /// Whether one of the nodes `around` a site matches `rule`, with the same trees for the same captures.
    fn encloses(
        &mut self,
        rule: &'r Rule<'a>,
        around: &[(Node<'a>, Standing<'a>)],
        site: &Site<'r, 'a>,
    ) -> bool {
        let mut pairs = around.iter().flat_map(|it| rule.forms.iter().map(move |form| (it, form)));
        pairs.any(|(&(node, standing), form)| {
            let list = [node];
            let list = (standing.position == Position::Statement).then_some(&list[..]);
            self.matched(form, node, standing, list).is_some()
                && self.matcher.captures().iter().all(|(name, own)| {
                    name == REST
                        || site
                            .captures
                            .get(name.as_str())
                            .is_none_or(|it| it.nodes() == own.nodes())
                })
        })
    }
}
