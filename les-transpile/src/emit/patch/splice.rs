//! Writes a file anew with its sites replaced. Nothing is printed from a tree: every byte comes from
//! the file or from a template.

use std::ops::Range;

use les_core::internal::{Sym, deep};
use les_core::{Builder, Node};

use super::Kind;
use super::code::{self, BLANKS, Code};
use super::context::{Context, Slot};
use super::found::{Branch, Site, children};
use super::page::{Page, Shift};
use super::template::Template;
use super::wrap::Wrap;
use crate::expand::surface::Position;
use crate::read::rust::ends_at_its_brace;

pub(super) struct Splicer<'s, 'a> {
    pub(super) code: &'s Code<'a>,
    pub(super) builder: Builder<'a>,
    pub(super) sites: &'s [Site<'s, 'a>],
    branches: &'s [Branch<'a>],
    /// For each site, whether it is to be rewritten.
    is_wanted: &'s [bool],
    pub(super) page: Page,
    /// For each comment, whether it is on the page or is meant to go.
    pub(super) is_settled: Vec<bool>,
    /// For each site that has been written, what it became if that was asked for.
    pub(super) results: Vec<Option<String>>,
    keeps_results: bool,
    /// The size at which the page is given up, since nested sites can double it at each level.
    pub(super) most: usize,
}

/// A site, and what lies around it on the page.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) branch: usize,
    pub(super) site: usize,
    pub(super) context: Context<'a>,
    /// The innermost statement or arm around it.
    pub(super) statement: Option<Node<'a>>,
}

/// The sites that are sought in a stretch.
#[derive(Clone)]
pub(super) struct Stretch<'a> {
    pub(super) bytes: Range<usize>,
    /// A node that is moving, with the context that it moves to.
    pub(super) moving: Option<(Node<'a>, Context<'a>)>,
}

impl<'s, 'a> Splicer<'s, 'a> {
    pub(super) fn new(
        code: &'s Code<'a>,
        builder: Builder<'a>,
        found: &'s super::found::Found<'s, 'a>,
        is_wanted: &'s [bool],
        keeps_results: bool,
        most: usize,
    ) -> Self {
        let (sites, branches) = (&found.sites[..], &found.branches[..]);
        let (is_settled, results) = (vec![false; code.comments.len()], vec![None; sites.len()]);
        Splicer {
            code,
            builder,
            sites,
            branches,
            is_wanted,
            page: Page::like(code.text),
            is_settled,
            results,
            keeps_results,
            most,
        }
    }

    pub(super) fn file(&mut self) {
        let stretch = Stretch { bytes: 0..self.code.text.len(), moving: None };
        let placed = self.outermost(0..self.branches.len(), &stretch);
        self.write_with(stretch.bytes, &placed, &Shift::default());
    }

    /// The branches under `site`.
    pub(super) fn under(&self, site: Placed<'a>) -> Range<usize> {
        self.branches[site.branch].first..site.branch
    }

    /// The outermost sites in `stretch` among `branches`, in the order of the text.
    pub(super) fn outermost(
        &self,
        branches: Range<usize>,
        stretch: &Stretch<'a>,
    ) -> Vec<Placed<'a>> {
        let mut placed = Vec::new();
        let mut waiting: Vec<_> =
            children(self.branches, branches).map(|at| (at, Context::free(), None)).collect();
        while let Some((at, outer, mut statement)) = waiting.pop() {
            let Branch { node, standing, first, ref hull, site } = self.branches[at];
            if hull.end <= stretch.bytes.start || hull.start >= stretch.bytes.end {
                continue;
            }
            let context = match stretch.moving {
                Some((moving, context))
                    if moving.span() == node.span() && moving.head() == node.head() =>
                {
                    context
                }
                _ => outer.child(self.code, standing),
            };
            if matches!(standing.position, Position::Statement | Position::Arm) {
                statement = Some(node);
            }
            let is_inside = |site: &usize| {
                let bytes = &self.sites[*site].bytes;
                stretch.bytes.start <= bytes.start && bytes.end <= stretch.bytes.end
            };
            match site.filter(|&site| self.is_wanted[site]).filter(is_inside) {
                Some(site) => placed.push(Placed { branch: at, site, context, statement }),
                None => waiting.extend(
                    children(self.branches, first..at).map(|child| (child, context, statement)),
                ),
            }
        }
        placed.sort_by_key(|it| self.sites[it.site].bytes.start);
        placed
    }

    /// Writes a stretch of what `site` has matched, with the sites in it replaced.
    pub(super) fn write_part(&mut self, site: Placed<'a>, bytes: Range<usize>) {
        let shift = self.page.shift_for(self.code, &bytes);
        self.write_shifted(site, bytes, &shift);
    }

    pub(super) fn write_shifted(
        &mut self,
        site: Placed<'a>,
        bytes: Range<usize>,
        shift: &Shift<'_>,
    ) {
        let placed =
            self.outermost(self.under(site), &Stretch { bytes: bytes.clone(), moving: None });
        self.write_with(bytes, &placed, shift);
    }

    pub(super) fn write_with(
        &mut self,
        bytes: Range<usize>,
        placed: &[Placed<'a>],
        shift: &Shift<'_>,
    ) {
        let mut done = bytes.start;
        // The statement that the page has last passed the start of, and where that is on the page.
        let mut line: Option<(usize, usize)> = None;
        for &next in placed {
            let site = &self.sites[next.site];
            let replaced = self.replaced(site);
            if replaced.start < done || self.page.len() > self.most {
                continue;
            }
            let statement = next.statement.map(|node| self.code.extent(node).start);
            if let Some(start) = statement.filter(|start| (done..=replaced.start).contains(start)) {
                self.copy(done..start, shift);
                (done, line) = (start, Some((start, self.page.len())));
            }
            self.copy(done..replaced.start, shift);
            let (start, statement) =
                (self.page.len(), line.filter(|line| Some(line.0) == statement).map(|line| line.1));
            let is_deleted = deep(|| self.replace(next));
            if self.results[next.site].is_none() {
                self.results[next.site] = Some(if self.keeps_results {
                    self.page.text[start.min(self.page.len())..].to_owned()
                } else {
                    String::new()
                });
            }
            self.rescue_comments(replaced.clone(), start.min(self.page.len()), statement);
            done = if is_deleted {
                self.close_gap(replaced.end..bytes.end.max(replaced.end), shift)
            } else {
                replaced.end
            };
        }
        self.copy(done.min(bytes.end)..bytes.end, shift);
    }

    pub(super) fn copy(&mut self, bytes: Range<usize>, shift: &Shift<'_>) {
        self.is_settled[self.code.comments_in(bytes.clone())].fill(true);
        self.page.copy(self.code, bytes, shift);
    }

    /// Whole statements go with their attributes and their `;`.
    fn replaced(&self, site: &Site<'s, 'a>) -> Range<usize> {
        match (site.in_list, template_of(site).kind, &site.nodes[..]) {
            (Some(_), Kind::Statements, [first, ..]) => {
                self.code.extent(*first).start
                    ..self.code.statement(site.nodes[site.nodes.len() - 1]).end
            }
            _ => site.bytes.clone(),
        }
    }

    /// Tells whether nothing has taken the site's place.
    fn replace(&mut self, placed: Placed<'a>) -> bool {
        let site = &self.sites[placed.site];
        if let (Some(list), Kind::Statements) = (site.in_list, template_of(site).kind) {
            return self.replace_statements(placed, list);
        }
        let (node, outer) = (site.nodes[0], placed.context);
        let context = outer.inside(self.code, node).fresh();
        if outer.slot == Slot::Shorthand {
            self.page.push(&[&self.code.text[site.bytes.clone()], ": "].concat());
        }
        let wrap = self.wrap_for_site(Placed { context, ..placed });
        self.wrapped(wrap, context, |this, context| match template_of(site).kind {
            Kind::Statements => this.write_as_block(placed),
            _ => this.fill(placed, context, Vec::new()),
        });
        self.restore_separator(site, outer.slot, wrap);
        false
    }

    /// A statement or an arm that ended at its `}` may no longer do so.
    fn restore_separator(&mut self, site: &Site<'s, 'a>, slot: Slot, wrap: Option<Wrap>) {
        let is_arm = slot == Slot::ArmBody || site.form.position == Position::Arm;
        let end = self.code.bytes(site.nodes[0]).end;
        let (next, ended_itself) = (self.code.next_byte(end), self.code.text[..end].ends_with('}'));
        let separator = match site.in_list {
            _ if !self.code.is_rust() || matches!(next, b';' | b',') => return,
            Some(list) if !list.later.is_empty() || !list.has_value => ";",
            None if is_arm && ended_itself && !b"}.?".contains(&next) => ",",
            _ => return,
        };
        let template = template_of(site);
        let last = template
            .roots
            .last()
            .map(|&root| if site.form.position == Position::Arm { root.args()[1] } else { root });
        let is_block = template.kind == Kind::Statements
            || last.is_some_and(|last| ends_at_its_brace(resolved(site, last).bare()));
        // The body of an arm ends only at a real block.
        let is_macro = is_arm && last.is_some_and(|last| resolved(site, last).head() == Sym::Of);
        if wrap.is_some() || !is_block || is_macro || !self.page.text.ends_with('}') {
            self.page.push(separator);
        }
    }

    /// What the result at a site needs around it.
    pub(super) fn wrap_for_site(&self, placed: Placed<'a>) -> Option<Wrap> {
        let site = &self.sites[placed.site];
        let template = template_of(site);
        let is_hole = |node: Node<'a>| template.holes.iter().any(|hole| hole.node.is(node));
        match (template.kind, &template.roots[..]) {
            (Kind::Statements, _) => {
                let block = self.builder.form(Sym::Braces, &[], les_core::Span::NONE);
                placed
                    .context
                    .wrap(&template.code, &self.builder, block, Kind::Expression, &|_| true)
            }
            // A capture sees to its own needs.
            (_, &[root])
                if is_hole(root)
                    || template.code.has_parens(root)
                        && placed.context.slot != Slot::BeforeColons =>
            {
                None
            }
            (kind, roots) => {
                placed.context.wrap(&template.code, &self.builder, roots[0], kind, &is_hole)
            }
        }
    }

    /// Runs `write` inside `wrap`, in the context that holds there.
    pub(super) fn wrapped(
        &mut self,
        wrap: Option<Wrap>,
        context: Context<'a>,
        write: impl FnOnce(&mut Self, Context<'a>),
    ) {
        let (open, close, inner) = match wrap {
            None => ("", "", context),
            Some(Wrap::Parens) => ("(", ")", Context::free()),
            Some(Wrap::Braces) => ("{ ", " }", Context::statement()),
            Some(Wrap::Angles) => ("<", ">", Context::free()),
        };
        self.page.push(open);
        let start = self.page.len();
        write(self, inner);
        if context.in_value && matches!(inner.slot, Slot::BeforeColons | Slot::BeforeFields) {
            self.page.add_turbofish(start);
        }
        self.page.push(close);
    }

    /// Puts the comments of `bytes` that are not on the page above the statement that starts at
    /// `statement`, or else before the result at `result`.
    fn rescue_comments(&mut self, bytes: Range<usize>, result: usize, statement: Option<usize>) {
        let above = statement.filter(|&at| at <= result && code::starts_line(&self.page.text, at));
        let (mut on_lines, mut in_front) = (String::new(), String::new());
        for index in self.code.comments_in(bytes) {
            if std::mem::replace(&mut self.is_settled[index], true) {
                continue;
            }
            let comment = &self.code.comments[index];
            let text = self.code.text[comment.clone()].trim_end();
            // Docs would document whatever comes next.
            let text = if self.code.documents(comment).is_some() {
                [&text[..2], &text[3..]].concat()
            } else {
                text.to_owned()
            };
            let (place, at) = match above {
                Some(at) if text.starts_with("//") => (&mut on_lines, at),
                _ => (&mut in_front, result),
            };
            place.push_str(&text);
            if text.starts_with("//") {
                place.extend([self.page.newline, code::indentation(&self.page.text, at)]);
            } else {
                place.push(' ');
            }
        }
        // `/` and a comment's `/` would be a comment too early.
        let space =
            if self.page.text[..result].ends_with('/') && !in_front.is_empty() { " " } else { "" };
        self.page.text.insert_str(result, &[space, &in_front].concat());
        self.page.text.insert_str(above.unwrap_or(result), &on_lines);
    }

    /// Takes away the blanks or the line that a deletion has left. Gives the first of `rest` to copy.
    fn close_gap(&mut self, rest: Range<usize>, shift: &Shift<'_>) -> usize {
        let text = self.code.text;
        let next = text.len() - text[rest.start..].trim_start_matches(BLANKS).len();
        let line_break =
            ["\r\n", "\n"].into_iter().find(|it| text[next..].starts_with(it)).map(str::len);
        let ends_line = line_break.is_some() || next == text.len();
        if !ends_line {
            return next.min(rest.end);
        }
        let is_empty = self.page.is_at_line_start();
        self.page.trim_blanks();
        let next_line = next + line_break.unwrap_or(0);
        if !is_empty || next_line > rest.end {
            if is_empty && rest.end < text.len() {
                // The stretch ends here, and the line break that follows it is a template's.
                self.page.text.truncate(self.page.text.trim_end().len());
            }
            return next.min(rest.end);
        }
        // The next line now starts a stretch, which is not indented anew.
        let is_blank = text[next_line..].trim_start_matches(BLANKS).starts_with(['\r', '\n']);
        if shift.from == shift.to || is_blank || !text[next_line..rest.end].starts_with(shift.from)
        {
            return next_line;
        }
        self.page.text.push_str(&shift.to);
        next_line + shift.from.len()
    }
}

pub(super) fn template_of<'r, 'a>(site: &Site<'r, 'a>) -> &'r Template<'a> {
    site.form.template.as_ref().expect("only a site with a template is wanted")
}

/// A node of the template, or the last node that it has captured.
pub(super) fn resolved<'a>(site: &Site<'_, 'a>, node: Node<'a>) -> Node<'a> {
    let capture =
        les_core::internal::Variable::of(node).and_then(|it| site.captures.get(it.name.as_str()));
    capture.and_then(|it| it.nodes().last().copied()).unwrap_or(node)
}
