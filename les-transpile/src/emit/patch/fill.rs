//! Writes a template, with the text of the captures in its holes.

use std::ops::Range;

use les_core::internal::{Sym, Variable};
use les_core::{Capture, Limits, Node, Source, Span};

use super::code::BLANKS;
use super::compute::Computed;
use super::context::{Context, Slot};
use super::page::Shift;
use super::side::Side;
use super::splice::{Placed, Splicer, Stretch, template_of};
use super::standing::is_declaration;
use super::tall::{self, Break};
use super::template::{Hole, pasted};
use super::wrap::Wrap;
use super::{Dialect, Kind, hygiene};
use crate::expand::surface::Position;

/// What is written in the place of some bytes of a template.
pub(super) enum Filling {
    Hole(usize),
    /// Brackets that keep their layout: the index of the group, and their bytes in the file.
    Group(usize, Range<usize>),
    Text(String),
    Break(Break),
    /// Bytes of the file, with text before and behind them.
    Kept(&'static str, Range<usize>, &'static str),
    /// Bytes of the file, on a line of their own if the template's statements have one each.
    Above(Range<usize>),
}

pub(super) type Spot = (Range<usize>, Filling);

impl<'a> Splicer<'_, 'a> {
    /// Writes the template of `placed`, whose root is in `context`. `spots` come before others at their place.
    pub(super) fn fill(&mut self, placed: Placed<'a>, context: Context<'a>, mut spots: Vec<Spot>) {
        let site = &self.sites[placed.site];
        let (template, code) = (template_of(site), &template_of(site).code);
        spots.extend(tall::breaks(self.code, template, site));
        let kept = template.groups.iter().zip(&site.groups).enumerate();
        spots.extend(kept.filter_map(|(index, (group, bytes))| {
            Some((group.bytes.clone(), Filling::Group(index, bytes.clone()?)))
        }));
        spots.extend(
            template
                .holes
                .iter()
                .enumerate()
                .map(|(index, hole)| (code.inner(hole.node), Filling::Hole(index))),
        );
        spots.extend(self.renamings(placed));
        spots.sort_by_key(|(bytes, _)| bytes.start);

        let is_flat = !code.text[template.bytes.clone()].contains('\n')
            && site.groups.iter().all(Option::is_none);
        let shift = if is_flat {
            Shift::default()
        } else {
            Shift { from: template.margin, to: self.page.indentation().to_owned() }
        };
        let mut done = template.bytes.start;
        // For each list that has been opened up, the indentation of its brackets and of its items.
        let mut lists: Vec<[String; 2]> = Vec::new();
        for (bytes, filling) in spots {
            // An empty run may have taken the blanks before a closing bracket with it.
            let is_due =
                matches!(filling, Filling::Break(Break::Close { .. })) && bytes.end >= done;
            if bytes.start < done && !is_due {
                continue;
            }
            self.page.type_out(code, done..bytes.start.max(done), &shift);
            done = bytes.end;
            match filling {
                Filling::Hole(index) => {
                    let hole = &template.holes[index];
                    done = match site.computed.get(index).and_then(Option::as_ref) {
                        Some(computed) => self.computed_hole(placed, hole, computed, context),
                        None => self.fill_hole(placed, hole, context),
                    }
                }
                Filling::Group(index, old) => {
                    let mut moved = self.page.shift_for(self.code, &old);
                    if self.code.starts_line(old.end - 1) {
                        moved.from = self.code.indentation(old.end - 1);
                    }
                    if template.groups[index].is_body {
                        let line = if code.text[template.bytes.start..bytes.start].contains('\n') {
                            code.indentation(bytes.start)
                        } else {
                            template.margin
                        };
                        moved.to =
                            [&shift.to, line.strip_prefix(template.margin).unwrap_or_default()]
                                .concat();
                    }
                    self.write_shifted(placed, old, &moved);
                }
                Filling::Break(kind) => self.break_list(kind, &mut lists),
                Filling::Text(text) => self.page.push(&text),
                Filling::Kept(before, old, behind) => {
                    self.page.push(before);
                    self.write_part(placed, old);
                    self.page.push(behind);
                }
                Filling::Above(old) => {
                    let indentation =
                        self.page.is_at_line_start().then(|| self.page.indentation().to_owned());
                    self.write_part(placed, old);
                    match indentation {
                        Some(indentation) => self.page.break_line(&indentation),
                        None => self.page.push(" "),
                    }
                }
            }
        }
        self.page.type_out(code, done.min(template.bytes.end)..template.bytes.end, &shift);
    }

    fn break_list(&mut self, kind: Break, lists: &mut Vec<[String; 2]>) {
        let indentation = match kind {
            Break::Open(level) => {
                let outer = self.page.indentation();
                lists.push([outer.to_owned(), [outer, level].concat()]);
                lists.last().map(|[_, inner]| inner.clone())
            }
            Break::Between => lists.last().map(|[_, inner]| inner.clone()),
            Break::Close { has_comma } => {
                if has_comma && !self.page.text.trim_end().ends_with(',') {
                    self.page.push(",");
                }
                lists.pop().map(|[outer, _]| outer)
            }
        };
        if self.page.is_at_line_start() {
            // What had this line was an empty run.
            self.page.text.truncate(self.page.text.trim_end().len());
        }
        self.page.break_line(&indentation.unwrap_or_default());
    }

    fn renamings(&self, placed: Placed<'a>) -> Vec<Spot> {
        let site = &self.sites[placed.site];
        let template = template_of(site);
        let captured = |hole: &Hole<'a>| {
            Some((template.code.bytes(hole.node).start, site.captures.get(hole.name()?.as_str())?))
        };
        let captures: Vec<_> = template.holes.iter().filter_map(captured).collect();
        let holes: Vec<_> = captures.iter().map(|(at, capture)| (*at, capture.nodes())).collect();
        let later = site.in_list.map_or(&[][..], |list| list.later);
        let renamed = template.variables.clashing(self.code, &holes, later).map(|mention| {
            let name = hygiene::fresh(mention.name, [self.code.text, template.code.text]);
            (
                mention.bytes.clone(),
                Filling::Text(if mention.is_shorthand {
                    format!("{}: {name}", mention.name)
                } else {
                    name
                }),
            )
        });
        renamed.collect()
    }

    /// Gives the offset at which the template goes on.
    fn fill_hole(&mut self, placed: Placed<'a>, hole: &Hole<'a>, root: Context<'a>) -> usize {
        let site = &self.sites[placed.site];
        let code = &template_of(site).code;
        let (end, context) = (code.inner(hole.node).end, hole.context(code, root));
        let Some((name, capture)) =
            hole.name().and_then(|name| Some((name, site.captures.get(name.as_str())?)))
        else {
            self.page.push(&pasted(hole.node, site).unwrap_or_default());
            return end;
        };
        let is_statement =
            hole.standing().position == Position::Statement && !code.has_parens(hole.node);
        let has_statements = site.form.takes_statements(name);
        match capture {
            _ if is_statement && (has_statements || Variable::is_run(hole.node)) => {
                return self.statement_hole(placed, hole, capture.nodes(), has_statements);
            }
            Capture::Run(items) => return self.list_hole(placed, hole, items, has_statements),
            Capture::One(node) if self.code.bytes(node).is_empty() => {
                return skip_blanks(code.text, end);
            }
            Capture::One(node)
                if has_statements && (self.code.has_semicolon(node) || is_declaration(node)) =>
            {
                self.page.push("{ ");
                self.write_part(placed, self.code.statement(node));
                self.page.push(" }");
            }
            Capture::One(node) => {
                let in_pattern = site.form.capture(name).unwrap_or(node);
                let kind =
                    site.form.standing(in_pattern).and_then(|it| it.kind_of(self.code, node));
                self.write_moved(placed, node, kind.unwrap_or(Kind::Element), context);
                if is_statement {
                    return self.end_statement_hole(placed, hole, Some(node));
                }
                if [(&site.form.code, in_pattern), (code, hole.node)]
                    .iter()
                    .all(|(code, node)| is_receiver(code, *node))
                {
                    return self.keep_line_of_link(node).map_or(end, |()| code.next(end));
                }
            }
        }
        end
    }

    /// Gives the offset at which the template goes on.
    fn computed_hole(
        &mut self,
        placed: Placed<'a>,
        hole: &Hole<'a>,
        computed: &Computed<'a>,
        root: Context<'a>,
    ) -> usize {
        let site = &self.sites[placed.site];
        let code = &template_of(site).code;
        let (end, context) = (code.inner(hole.node).end, hole.context(code, root));
        let node = match computed.nodes[..] {
            [] if hole.standing().position == Position::Statement => {
                return code.next(end).min(template_of(site).bytes.end);
            }
            [] => return self.list_hole(placed, hole, &[], false),
            [node] => node,
            _ => {
                self.page.push(computed.text);
                return end;
            }
        };
        let kind = match hole.standing().position.settled(node) {
            Position::Type => Kind::Type,
            Position::Pattern => Kind::Pattern,
            _ => Kind::Expression,
        };
        let mut captured = site.captures.iter().flat_map(|(_, capture)| capture.nodes().to_vec());
        if let Some(captured) = captured.find(|it| it.span() == node.span() && *it == node) {
            self.write_moved(placed, captured, kind, context);
            return end;
        }
        // Parentheses are judged on code as it is written.
        let (source, bytes) = (Source::at(Span::new(1, 1), computed.text), 0..computed.text.len());
        let side =
            Side::read(self.builder.arena(), source, bytes, Dialect::Rust, &Limits::default()).ok();
        let wrap = side.and_then(|side| {
            context.wrap(&side.code, &self.builder, *side.reading(kind)?.first()?, kind, &|_| false)
        });
        self.wrapped(wrap, context, |this, _| this.page.push(computed.text));
        end
    }

    /// Writes a captured node in `context`, with the parentheses that it needs there.
    pub(super) fn write_moved(
        &mut self,
        placed: Placed<'a>,
        node: Node<'a>,
        kind: Kind,
        context: Context<'a>,
    ) {
        let (outer, inner) = (self.code.extent(node), self.code.inner(node));
        let wrap = self.wrap_for_capture(placed, node, kind, context);
        if outer != self.code.bytes(node) {
            return self.wrapped(wrap, context, |this, _| this.write_part(placed, outer));
        }
        let keeps_parens = wrap == Some(Wrap::Parens)
            || context.slot == Slot::ForeignArgument && self.is_foreign_argument(placed, node);
        if keeps_parens && self.code.has_parens(node) {
            return self.write_part(placed, outer);
        }
        self.wrapped(wrap, context, |this, context| {
            let sites = this.sites_in(placed, node, context);
            let shift = this.page.shift_for(this.code, &inner);
            this.write_with(inner, &sites, &shift);
        });
    }

    fn is_foreign_argument(&self, placed: Placed<'a>, node: Node<'a>) -> bool {
        let site = &self.sites[placed.site];
        let mut names = site
            .captures
            .iter()
            .filter(|(_, capture)| capture.nodes().iter().any(|it| it.is(node)));
        names.any(|(name, _)| {
            let standing = site.form.capture(name).and_then(|hole| site.form.standing(hole));
            standing.is_some_and(|it| {
                Context::free().child(&site.form.code, it).slot == Slot::ForeignArgument
            })
        })
    }

    /// The sites in `node`, once that has moved to `context` without its parentheses.
    fn sites_in(
        &self,
        placed: Placed<'a>,
        node: Node<'a>,
        context: Context<'a>,
    ) -> Vec<Placed<'a>> {
        self.outermost(
            self.under(placed),
            &Stretch { bytes: self.code.inner(node), moving: Some((node, context.bare())) },
        )
    }

    fn wrap_for_capture(
        &self,
        mut placed: Placed<'a>,
        mut node: Node<'a>,
        kind: Kind,
        context: Context<'a>,
    ) -> Option<Wrap> {
        let (code, all) = (self.code, self.sites);
        loop {
            let sites = self.sites_in(placed, node, context);
            let site_at = |node: Node<'a>| {
                let bytes = code.inner(node);
                let found =
                    sites.binary_search_by_key(&bytes.start, |it| all[it.site].bytes.start).ok();
                found.map(|at| sites[at]).filter(|it| all[it.site].bytes == bytes)
            };
            let Some(inner) = site_at(node) else {
                return context
                    .wrap(code, &self.builder, node, kind, &|part| site_at(part).is_some());
            };
            let site = &all[inner.site];
            match template_of(site)
                .only_hole()
                .and_then(|hole| site.captures.node(hole.name()?.as_str()))
            {
                Some(passed_on) => (placed, node) = (inner, passed_on),
                None => return self.wrap_for_site(Placed { context, ..inner }),
            }
        }
    }

    /// Writes the line break that stood between `receiver` and its `.`, if there was one.
    fn keep_line_of_link(&mut self, receiver: Node<'a>) -> Option<()> {
        let bytes = self.code.bytes(receiver);
        let gap = Some(bytes.end..self.code.next(bytes.end))
            .filter(|gap| self.code.text[gap.clone()].contains('\n'))?;
        let shift = Shift {
            from: self.code.indentation(bytes.end),
            to: self.page.indentation().to_owned(),
        };
        self.copy(gap, &shift);
        Some(())
    }

    /// A run between commas.
    fn list_hole(
        &mut self,
        placed: Placed<'a>,
        hole: &Hole<'a>,
        items: &[Node<'a>],
        were_statements: bool,
    ) -> usize {
        let code = &template_of(&self.sites[placed.site]).code;
        let end = code.inner(hole.node).end;
        let (next, separator) = (
            code.next(end),
            if hole.standing().step.is_some_and(|it| it.parent.head() == Sym::Add) {
                '+'
            } else {
                ','
            },
        );
        let [first, last] = match *items {
            [] if code.text[next..].starts_with(separator) => return code.next(next + 1),
            [] => {
                let before = self.page.text.trim_end();
                let kept = before.strip_suffix(separator).map(|it| it.trim_end().len());
                let is_only_one_left = hole.standing().step.is_some_and(|it| {
                    it.parent.head() == Sym::Tuple && it.parent.args().len() == 2
                });
                self.page.text.truncate(if is_only_one_left {
                    before.len()
                } else {
                    kept.unwrap_or(self.page.len())
                });
                return if kept.is_none() { skip_blanks(code.text, end) } else { end };
            }
            [only] => [only, only],
            [first, .., last] => [first, last],
        };
        if were_statements {
            for (index, &item) in items.iter().enumerate() {
                self.page.push(if index > 0 { ", " } else { "" });
                self.write_part(placed, self.code.extent(item));
            }
        } else {
            self.write_part(placed, self.code.extent(first).start..self.code.extent(last).end);
        }
        let is_lone_tuple = items.len() == 1
            && code.is_rust()
            && hole.standing().step.is_some_and(|it| {
                it.parent.head() == Sym::Tuple
                    && it.parent.args().len() == 1
                    && it.position != Position::Parameters
            });
        let lacks_comma = hole.standing().position == Position::Arm && code.byte(next) != b'}';
        if (is_lone_tuple || lacks_comma) && code.byte(next) != b',' {
            self.page.push(",");
        }
        end
    }
}

/// Whether a `.` follows `node`.
fn is_receiver(code: &super::code::Code<'_>, node: Node<'_>) -> bool {
    let rest = &code.text[code.next(code.bytes(node).end)..];
    rest.starts_with('.') && !rest.starts_with("..") && !code.has_parens(node)
}

pub(super) fn skip_blanks(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start_matches(BLANKS).len()
}
