//! A run that has a line for each item keeps them, and so the template's list around it opens up.

use les_core::Node;
use les_core::internal::Sym;

use super::code::Code;
use super::fill::{Filling, Spot};
use super::found::Site;
use super::template::{Hole, Template};
use crate::expand::surface::Position;

/// A line break that the template was not typed with.
#[derive(Clone, Copy)]
pub(super) enum Break {
    /// Behind an opening bracket, with one level of indentation.
    Open(&'static str),
    Between,
    Close {
        has_comma: bool,
    },
}

/// The breaks for each list of `template` that is on one line and gets such a run at `site`.
pub(super) fn breaks(code: &Code<'_>, template: &Template<'_>, site: &Site<'_, '_>) -> Vec<Spot> {
    let mut spots: Vec<Spot> = Vec::new();
    for hole in &template.holes {
        let run = hole.name().and_then(|name| site.captures.run(name.as_str())).unwrap_or_default();
        if let Some(more) = around(code, run, &template.code, hole)
            && spots.iter().all(|(bytes, _)| bytes.start != more[0].0.start)
        {
            spots.extend(more);
        }
    }
    spots
}

fn around(code: &Code<'_>, run: &[Node<'_>], own: &Code<'_>, hole: &Hole<'_>) -> Option<Vec<Spot>> {
    let (first, last) = (code.extent(*run.first()?), code.extent(*run.last()?));
    let list = hole.standing().step?.parent;
    let brackets = own.last_group(list).filter(|it| it.contains(&own.bytes(hole.node).start))?;
    let is_flat =
        !own.text[brackets.clone()].contains('\n') && own.comments_in(brackets.clone()).is_empty();
    if !is_flat || !code.starts_line(first.start) || list.head() == Sym::CoreTokens {
        return None;
    }
    let level = if code.indentation(first.start).starts_with('\t') { "\t" } else { "    " };
    let items = list
        .args()
        .iter()
        .map(|&item| own.extent(item).start)
        .filter(|start| brackets.contains(start));
    let before = |at: usize, kind| (own.previous(at)..at, Filling::Break(kind));
    let mut spots: Vec<_> = items
        .enumerate()
        .map(|(index, start)| {
            before(start, if index == 0 { Break::Open(level) } else { Break::Between })
        })
        .collect();
    // No comma may follow a struct's `..base`.
    let ends_with_rest = own.text[own.bytes(*list.args().last()?)].starts_with("..")
        || code.text[last.clone()].starts_with("..");
    let has_comma = code.next_byte(last.end) == b','
        && hole.standing().position != Position::Statement
        && !ends_with_rest;
    spots.push(before(brackets.end - 1, Break::Close { has_comma }));
    Some(spots)
}
