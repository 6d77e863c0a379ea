//! Statements and items in the place of others: their `;`, and all that a pattern does not mention.

use std::ops::Range;

use les_core::internal::{Sym, Variable};
use les_core::{Builder, Node};

use super::Kind;
use super::code::Code;
use super::context::Context;
use super::fill::{Filling, Spot, skip_blanks};
use super::found::{InList, Site};
use super::likeness::{attribute_name, mentioned};
use super::page::Shift;
use super::splice::{Placed, Splicer, resolved, template_of};
use super::standing::is_declaration;
use super::template::{Hole, Template};
use crate::expand::surface::{Item, ItemKind};
use crate::read::rust::ends_at_its_brace;

/// In the order that Rust wants them.
const MODIFIERS: [&str; 7] = ["pub", "#default", "const", "async", "#safe", "unsafe", "extern"];

fn rank(code: &Code<'_>, attr: Node<'_>) -> Option<usize> {
    let name = if Variable::of(attr).is_some() { "pub" } else { attribute_name(attr)? };
    MODIFIERS.iter().position(|&word| word == name).filter(|_| code.is_modifier(attr))
}

/// Where a statement starts behind its attributes: at its first modifier, or its keyword.
pub(super) fn own_start(code: &Code<'_>, statement: Node<'_>) -> usize {
    let modifiers = statement.real_attrs().filter(|&attr| rank(code, attr).is_some());
    modifiers.map(|attr| code.bytes(attr).start).fold(code.bytes(statement).start, usize::min)
}

/// What the first statement of a site has and the pattern does not mention.
struct Unmentioned<'a> {
    attrs: Vec<Node<'a>>,
    /// With their angle brackets.
    generics: Option<Range<usize>>,
    clause: Option<Range<usize>>,
}

impl<'a> Unmentioned<'a> {
    fn of(code: &Code<'a>, builder: &Builder<'a>, site: &Site<'_, 'a>) -> Self {
        let (wanted, node) = (site.form.roots[0], site.nodes[0]);
        let named = mentioned(builder, (&site.form.code, wanted), (code, node)).unwrap_or_default();
        // A capture takes its statement whole.
        let is_captured = site.form.kind == Kind::Statements
            && Variable::of(wanted).is_some()
            && named.is_empty();
        let attrs: Vec<_> = node
            .real_attrs()
            .filter(|attr| !is_captured && !named.iter().any(|it| it.span() == attr.span()))
            .collect();
        let clause = |word| {
            attrs
                .iter()
                .find(|&&attr| attr.head() == word && code.is_modifier(attr))
                .map(|&attr| code.bytes(attr))
        };
        let generics = generics(code, builder, node)
            .filter(|_| !is_captured && generics(&site.form.code, builder, wanted).is_none());
        Unmentioned { clause: clause(Sym::Where), attrs, generics }
    }
}

fn generics<'a>(
    code: &Code<'a>,
    builder: &Builder<'a>,
    statement: Node<'a>,
) -> Option<Range<usize>> {
    let of_impl = statement.real_attrs().find(|&attr| attr.head() == Sym::Generic);
    let of_name = Item::of(statement)?
        .generic_name(builder)
        .filter(|name| name.head() == Sym::Of)
        .and_then(Node::target);
    of_impl.or(of_name).filter(|_| code.is_rust()).map(|node| code.bytes(node))
}

/// Whether the statements of `template` can keep all that the pattern has not mentioned.
pub(super) fn can_replace<'a>(
    template: &Template<'a>,
    code: &Code<'a>,
    builder: &Builder<'a>,
    site: &Site<'_, 'a>,
) -> bool {
    let Some(&first) = template.roots.first() else {
        // The value of a block is no statement.
        let is_value = site.in_list.is_some_and(|list| list.later.is_empty() && list.has_value)
            && !code.has_semicolon(site.nodes[0]);
        return site.form.kind == Kind::Statements || !is_value || ends_at_its_brace(site.nodes[0]);
    };
    let Unmentioned { attrs, generics, clause } = Unmentioned::of(code, builder, site);
    let kind = Item::of(first).map(|item| item.kind);
    let takes_generics = !matches!(
        kind,
        None | Some(
            ItemKind::Module
                | ItemKind::Use
                | ItemKind::Extern
                | ItemKind::Const
                | ItemKind::Static
        )
    );
    let has_clause = first.real_attrs().any(|attr| attr.head() == Sym::Where);
    let shares_attrs = |(wanted, node): (&Node<'a>, &Node<'a>)| {
        Variable::of(*wanted).is_some()
            || node.real_attrs().count() == wanted.real_attrs().count()
            || node.real_attrs().eq(site.nodes[0].real_attrs())
    };
    let later_ones_agree = match site.form.width() {
        Some(_) => site.form.roots.iter().zip(&site.nodes).skip(1).all(shares_attrs),
        None => site.nodes[1..].iter().all(|node| {
            node.real_attrs().next().is_none()
                || site.captures.iter().any(|(_, it)| it.nodes().iter().any(|it| it.is(*node)))
        }),
    };
    later_ones_agree
        && (generics.is_none() || takes_generics)
        && (clause.is_none() || takes_generics && !has_clause)
        && (kind.is_some() || attrs.iter().all(|&attr| rank(code, attr).is_none()))
}

impl<'a> Splicer<'_, 'a> {
    /// Tells whether nothing has taken the statements' place.
    pub(super) fn replace_statements(&mut self, placed: Placed<'a>, list: InList<'a>) -> bool {
        let (code, site) = (self.code, &self.sites[placed.site]);
        let (template, last) = (template_of(site), site.nodes[site.nodes.len() - 1]);
        let start = self.page.len();
        let is_empty = |&root: &Node<'a>| {
            Variable::of(root)
                .and_then(|it| site.captures.run(it.name.as_str()))
                .is_some_and(<[_]>::is_empty)
        };
        if template.roots.iter().all(is_empty) {
            for index in
                code.comments_in(code.extent(site.nodes[0]).start..code.statement(last).end)
            {
                self.is_settled[index] |= code.documents(&code.comments[index]).is_some();
            }
            if template.roots.is_empty() {
                self.fill(placed, Context::statement(), Vec::new());
            }
            return self.page.len() == start;
        }
        let unmentioned = Unmentioned::of(code, &self.builder, site);
        let mut spots = self.keep_attributes(placed, &unmentioned);
        spots.extend(self.spots_for(placed, &unmentioned));
        self.fill(placed, Context::statement(), spots);

        // An expression's `;` was no part of the pattern, and so stays.
        let keeps_semicolon =
            code.has_semicolon(last) && (site.form.kind == Kind::Expression || !code.is_rust());
        let result = resolved(site, template.roots[template.roots.len() - 1]);
        if keeps_semicolon && Item::of(result).is_none() && !self.page.text.ends_with(';') {
            self.page.push(";");
        } else if !list.later.is_empty()
            || !list.has_value
            || result.head() == Sym::Let
            || keeps_semicolon
        {
            self.end_statement(result);
        }
        false
    }

    /// Adds the `;` that `statement`, which has just been written, needs before another.
    fn end_statement(&mut self, statement: Node<'a>) {
        let ends_itself = self.code.is_rust()
            && self.page.text.ends_with('}')
            && (ends_at_its_brace(statement.bare())
                || Item::of(statement).is_some_and(|it| it.contents().is_some()));
        let is_ended =
            self.page.text.trim_end().ends_with([';', '{']) || self.page.ends_in_comment();
        if !ends_itself && !is_ended {
            self.page.push(";");
        }
    }

    /// Copies the docs and the attributes before the site, but for those that the pattern has named.
    /// The template's own take the place of the first of those, so the later ones are spots in it.
    fn keep_attributes(&mut self, placed: Placed<'a>, unmentioned: &Unmentioned<'a>) -> Vec<Spot> {
        let (code, site) = (self.code, &self.sites[placed.site]);
        let (first, wanted, template) = (site.nodes[0], site.form.roots[0], template_of(site));
        if site.form.kind == Kind::Statements
            && Variable::of(wanted).is_some()
            && wanted.real_attrs().next().is_none()
        {
            return Vec::new();
        }
        let (own, root) = (&*template.code, template.roots[0]);
        let mut gap = own.previous(own_start(own, root))..own_start(own, root);
        let mut takes_place = own.text[..gap.start].ends_with(']');
        let (mut done, end) = (code.extent(first).start, own_start(code, first));
        let mut kept = Vec::new();
        for attr in first
            .real_attrs()
            .filter(|attr| !unmentioned.attrs.iter().any(|it| it.span() == attr.span()))
        {
            let bytes = code.attribute(attr);
            // In LES, one pair of brackets may hold several.
            if bytes.end <= end
                && bytes.start >= done
                && code.text[bytes.clone()].ends_with(']')
                && bytes != code.bytes(attr)
            {
                let keeps_space = takes_place && kept.is_empty();
                kept.push(done..bytes.start);
                done = if keeps_space {
                    bytes.end
                } else {
                    code.text.len() - code.text[bytes.end..].trim_start().len()
                };
            }
        }
        takes_place &= !kept.is_empty();
        kept.push(done.min(end)..end);
        let later = kept.split_off(if takes_place { 1 } else { kept.len() });
        kept.into_iter().for_each(|bytes| self.write_part(placed, bytes));
        let mut spot = |bytes| {
            (
                std::mem::replace(&mut gap, own_start(own, root)..own_start(own, root)),
                Filling::Kept("", bytes, ""),
            )
        };
        later.into_iter().map(&mut spot).collect()
    }

    /// Where the modifiers, the generics and the conditions of the site go in its template.
    fn spots_for(&self, placed: Placed<'a>, unmentioned: &Unmentioned<'a>) -> Vec<Spot> {
        let (code, template) = (self.code, template_of(&self.sites[placed.site]));
        let (own, first) = (&*template.code, template.roots[0]);
        let at = |offset: usize, filling| (offset..offset, filling);
        let mut spots = Vec::new();
        for &attr in &unmentioned.attrs {
            if let Some(old) = rank(code, attr) {
                let later = first
                    .real_attrs()
                    .filter_map(|it| Some((rank(own, it)?, own.bytes(it).start)))
                    .find(|&(new, _)| new >= old);
                if later.is_none_or(|(new, _)| new > old) {
                    spots.push(at(
                        later.map_or(own.bytes(first).start, |it| it.1),
                        Filling::Kept("", code.bytes(attr), " "),
                    ));
                }
            } else if attribute_name(attr) == Some("cfg") {
                spots.extend(
                    template.roots[1..].iter().map(|&root| {
                        at(own.extent(root).start, Filling::Above(code.attribute(attr)))
                    }),
                );
            }
        }
        if let Some(old) = unmentioned.generics.clone() {
            let name = Item::of(first)
                .and_then(|item| item.generic_name(&self.builder))
                .or(first.target());
            spots.extend(match generics(own, &self.builder, first) {
                Some(new) => {
                    let last = code.previous(old.end - 1);
                    Some(at(
                        new.start + 1,
                        Filling::Kept(
                            "",
                            old.start + 1..last,
                            if code.byte(last - 1) == b',' { " " } else { ", " },
                        ),
                    ))
                }
                None => name.map(|name| at(own.bytes(name).end, Filling::Kept("", old, ""))),
            });
        }
        if let Some(old) = unmentioned.clause.clone() {
            let body = first.args().last().filter(|last| {
                first.args().len() > 1 && matches!(last.head(), Sym::Braces | Sym::Dollar)
            });
            let end = body.map_or(own.bytes(first).end, |&body| own.bytes(body).start);
            let with_gaps =
                code.previous(old.start)..if body.is_some() { code.next(old.end) } else { old.end };
            spots.push((own.previous(end)..end, Filling::Kept("", with_gaps, "")));
        }
        spots
    }

    /// Writes the statements of a template where one expression is wanted.
    pub(super) fn write_as_block(&mut self, placed: Placed<'a>) {
        let site = &self.sites[placed.site];
        let template = template_of(site);
        let has_lines = |bytes: Range<usize>, code: &Code<'_>| code.text[bytes].contains('\n');
        let mut captured =
            template.holes.iter().filter_map(|hole| site.captures.run(hole.name()?.as_str()));
        let is_tall = has_lines(template.bytes.clone(), &template.code)
            || captured.any(|run| matches!(run, [first, .., last] if has_lines(self.code.bytes(*first).start..self.code.bytes(*last).start, self.code)));
        let indentation = if is_tall { self.page.indentation().to_owned() } else { String::new() };
        self.page.push("{");
        if is_tall {
            self.page.break_line(
                &[&*indentation, if indentation.starts_with('\t') { "\t" } else { "    " }]
                    .concat(),
            );
        } else {
            self.page.push(" ");
        }
        self.fill(placed, Context::statement(), Vec::new());
        if is_tall {
            self.page.break_line(&indentation);
        } else if !self.page.text.ends_with(' ') {
            self.page.push(" ");
        }
        self.page.push("}");
    }

    /// Writes captured nodes as statements, and gives the offset at which the template goes on.
    pub(super) fn statement_hole(
        &mut self,
        placed: Placed<'a>,
        hole: &Hole<'a>,
        nodes: &[Node<'a>],
        were_statements: bool,
    ) -> usize {
        let code = self.code;
        let (Some(&first), Some(&last)) = (nodes.first(), nodes.last()) else {
            return self.end_statement_hole(placed, hole, None);
        };
        if !were_statements {
            for (index, &node) in nodes.iter().enumerate() {
                self.page.push(if index > 0 { "; " } else { "" });
                self.write_moved(placed, node, Kind::Expression, Context::statement());
            }
            return self.end_statement_hole(placed, hole, Some(last));
        }
        // The comments above the first and behind the last go with them, as far as the site holds them.
        let site = self.sites[placed.site].bytes.clone();
        let (start, end) = (code.extent(first).start, code.statement(last).end);
        let is_first = code.previous_byte(start) == b'{';
        let mut above =
            code.comments[code.comments_in(code.previous(start).max(site.start)..start)].iter();
        let start =
            above.find(|it| is_first || code.starts_line(it.start)).map_or(start, |it| it.start);
        let behind = code.comments[code.comments_in(end..code.next(end).min(site.end))].iter();
        let behind = behind
            .take_while(|it| code.next_byte(end) == b'}' || !code.starts_line(it.start))
            .last()
            .map_or(end, |it| it.end);

        let shift = Shift {
            from: code.indentation(code.bytes(first).start),
            to: self.page.indentation().to_owned(),
        };
        self.write_shifted(placed, start..end, &shift);
        let resume = self.end_statement_hole(placed, hole, Some(last));
        self.copy(end..behind, &shift);
        resume
    }

    /// Sees to the `;` behind a hole among statements, whose `last` node has just been written.
    pub(super) fn end_statement_hole(
        &mut self,
        placed: Placed<'a>,
        hole: &Hole<'a>,
        last: Option<Node<'a>>,
    ) -> usize {
        let template = template_of(&self.sites[placed.site]);
        let end = template.code.inner(hole.node).end;
        let next = template.code.next(end);
        match (template.code.byte(next), last) {
            (b';', Some(last))
                if self.page.text.ends_with(';')
                    || self.code.is_rust() && is_declaration(last) && Item::of(last).is_some() =>
            {
                next + 1
            }
            (b';' | b'}' | 0, Some(_)) => end,
            (_, Some(last)) => {
                self.end_statement(last);
                end
            }
            (separator, None) => {
                let resume =
                    skip_blanks(template.code.text, if separator == b';' { next + 1 } else { end });
                if self.page.is_at_line_start()
                    && (resume >= template.bytes.end
                        || template.code.text[resume..].starts_with(['\r', '\n']))
                {
                    // The hole had a line of its own.
                    self.page.text.truncate(self.page.text.trim_end().len());
                } else if template.code.byte(resume) == b'}' && self.page.text.ends_with("{ ") {
                    self.page.trim_blanks();
                }
                resume
            }
        }
    }
}
