//! Filling a template with captures.

use les_core::internal::{Mark, Names, Output, Rewrite, Style, Sym, Variable, carry, path};
use les_core::{Capture, Captures, Name, Node, Sources, Span};

use super::budget::Budget;
use super::now::{Filling, Owner};
use super::scope::Scope;
use super::statements::{ends_with_semicolon, is_no_attribute};
use super::walk::Workspace;
use super::{Context, Definition, Prelude, errors, fresh};
use crate::expand::surface::fields::{self, Renaming};
use crate::expand::surface::format::FormatCall;
use crate::expand::surface::{Form, Item, Position, callee, can_be_variable, statements};

/// How a template names the places to fill.
#[derive(Clone, Copy)]
pub(crate) enum Holes<'a, 'h> {
    /// `$x` and `$(..x)`
    Variables,
    /// Plain `x`, as in `unroll`. There is one of the `binders` for each capture.
    Names { binders: &'h [Node<'a>], rebinds: Rebinds },
}

/// If a call binds this name anew, the one part of it that still sees the outer name.
pub(crate) type Rebinds = for<'a> fn(Node<'a>, Name<'a>) -> Option<Node<'a>>;

/// One filling of a template.
#[derive(Clone, Copy)]
struct Request<'a, 'r> {
    /// The macro's name, for messages.
    name: &'a str,
    call: Span,
    holes: Holes<'a, 'r>,
    is_hygienic: bool,
    /// What `unique#` stands for.
    number: Option<u64>,
    /// Whether `a::$x` takes Rust's grouping once it is filled.
    regroups: bool,
}

impl<'a> Context<'a> {
    /// `template` with the captures in the place of its `$x` and `$(..x)`. A block gives its
    /// statements.
    pub fn fill(&mut self, template: Node<'a>, captures: &Captures<'a>) -> Node<'a> {
        self.fill_holes(template, captures.as_slice(), Holes::Variables)
    }

    /// Fills and opens a template, as an expansion of the current call.
    pub(crate) fn fill_holes(
        &mut self,
        template: Node<'a>,
        captures: &[(Name<'a>, Capture<'a>)],
        holes: Holes<'a, '_>,
    ) -> Node<'a> {
        let (call, regroups) = (self.current.call, self.builds_canonical_trees());
        let name = callee(call).map_or("macro", Name::as_str);
        let request =
            Request { name, call: call.span(), holes, is_hygienic: false, number: None, regroups };
        let (filled, has_forms) = self.fill_as(request, template, Some(captures), &mut None);
        if !has_forms || !matches!(holes, Holes::Variables) {
            return filled;
        }
        let template = match template.head() {
            Sym::Braces => template,
            _ => self.builder().form(Sym::Braces, &[template], template.span()),
        };
        let (owner, position) = (Owner::Macro, Position::Unknown);
        let filled = self.run_now(Filling { template, captures, owner, call, position });
        filled.unwrap_or_else(|| self.nothing())
    }

    /// Fills a definition's template with the captures of the last match.
    pub(super) fn fill_definition(&mut self, definition: &Definition<'a>, call: Span) -> Node<'a> {
        let request = Request {
            name: definition.name,
            call,
            holes: Holes::Variables,
            is_hygienic: definition.traits.is_hygienic,
            number: definition.needs_number.then(|| self.numbers.next()),
            regroups: self.setup.prelude != Prelude::Lemp,
        };
        self.fill_as(request, definition.template, None, &mut None).0
    }

    /// Starts the one expansion that all the stencils of `filling` are part of.
    #[cfg(feature = "comptime")]
    pub(crate) fn start_stamp(&mut self, filling: Filling<'a, '_>) -> Stamp<'a> {
        let (call, span) = (filling.call.span(), filling.template.span());
        let mut request = Request {
            name: callee(filling.call).map_or("macro", Name::as_str).trim_start_matches('\''),
            call,
            holes: Holes::Variables,
            is_hygienic: false,
            number: None,
            regroups: self.setup.prelude != Prelude::Lemp,
        };
        let mut copies = Some(Copies { mark: None, windows: Vec::new() });
        match filling.owner {
            Owner::Definition(definition) => {
                (request.name, request.is_hygienic) =
                    (definition.name, definition.traits.is_hygienic);
                request.number = definition.needs_number.then(|| self.numbers.next());
            }
            Owner::Macro => {}
            Owner::Nobody => {
                copies.iter_mut().for_each(|it| it.windows.push(Window { span, shift: 0 }))
            }
        }
        self.fill_as(request, self.builder().form(Sym::Braces, &[], span), Some(&[]), &mut copies);
        if let Some(copies) = copies.as_mut().filter(|_| !request.is_hygienic) {
            copies.mark = self.sources.mark(span);
        }
        Stamp { request, copies }
    }

    /// The statements of the block `stencil`, with `pieces` in its holes.
    #[cfg(feature = "comptime")]
    pub(crate) fn fill_stencil(
        &mut self,
        stamp: &mut Stamp<'a>,
        stencil: Node<'a>,
        pieces: &[(Name<'a>, Capture<'a>)],
    ) -> Node<'a> {
        self.fill_as(stamp.request, stencil, Some(pieces), &mut stamp.copies).0
    }

    /// Without `captures`, those of the last match are used. Also tells whether the template has
    /// code that runs now.
    fn fill_as(
        &mut self,
        request: Request<'a, '_>,
        template: Node<'a>,
        captures: Option<&[(Name<'a>, Capture<'a>)]>,
        copies: &mut Option<Copies>,
    ) -> (Node<'a>, bool) {
        let Context { workspace, budget, matcher, sources, scope, .. } = self;
        let captures = captures.unwrap_or(matcher.captures().as_slice());
        let (mut few, mut many) = ([false; 16], Vec::new());
        let used = few.get_mut(..captures.len()).unwrap_or_else(|| {
            many.resize(captures.len(), false);
            &mut many
        });
        let (shadowed, window, has_run_out) = Default::default();
        let mark = copies.as_ref().and_then(|copies| copies.mark);
        let mut filler = Filler {
            workspace,
            budget,
            sources,
            scope,
            request,
            captures,
            used,
            shadowed,
            window,
            mark,
            has_run_out,
            has_forms: false,
        };
        match copies {
            None => filler.open_window(template.span()),
            Some(copies) => filler.share_window(copies, template.span()),
        }
        let filled = filler.rewrite_all(statements(&template));
        let has_forms = filler.has_forms;
        if filler.has_run_out && request.is_hygienic {
            self.report(errors::too_many_expansions(request.call));
        }
        (filled, has_forms)
    }
}

/// An expansion that fills several stencils: a template, the bodies of its forms, and any `quote`s.
#[cfg(feature = "comptime")]
pub(crate) struct Stamp<'a> {
    request: Request<'a, 'a>,
    copies: Option<Copies>,
}

#[cfg(feature = "comptime")]
impl Stamp<'_> {
    /// Where the copy is of the node at `span`.
    pub(crate) fn moved(&self, span: Span) -> Span {
        let mut windows = self.copies.iter().flat_map(|copies| &copies.windows);
        windows.find(|it| it.span.contains(span)).map_or(span, |it| span.shifted(it.shift))
    }
}

/// What the stencils of one expansion share.
struct Copies {
    mark: Option<Mark>,
    windows: Vec<Window>,
}

struct Filler<'a, 'f> {
    workspace: &'f mut Workspace<'a>,
    budget: &'f mut Budget,
    sources: &'f mut Sources<'a>,
    scope: &'f Scope<'a>,
    request: Request<'a, 'f>,
    captures: &'f [(Name<'a>, Capture<'a>)],
    /// Whether each capture has been put in yet.
    used: &'f mut [bool],
    /// The names that an inner macro has bound anew, each with the part where it has not.
    shadowed: Vec<(Name<'a>, Node<'a>)>,
    window: Window,
    mark: Option<Mark>,
    has_run_out: bool,
    has_forms: bool,
}

/// The spans in `span` move by `shift`, which ties them to this expansion.
#[derive(Clone, Copy, Default)]
struct Window {
    span: Span,
    shift: u32,
}

impl<'a> Rewrite<'a> for Filler<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.workspace.output()
    }

    #[inline]
    fn push(&mut self, node: Node<'a>) {
        if self.shadowed.last().is_some_and(|(_, part)| part.is(node)) {
            let shadow = self.shadowed.pop();
            self.push(node);
            return self.shadowed.extend(shadow);
        }
        if let Some(index) = self.capture_for(node) {
            return self.push_capture(node, index);
        }
        if node.is_rich() && self.push_after_captured_statement(node) {
            return;
        }
        self.has_forms |= Form::of(node).is_some();
        self.budget.spend_node(node);
        let mut copy = if self.window.span.contains(node.span()) {
            self.copy(node).with_span(node.span().shifted(self.window.shift))
        } else {
            self.copy_from_elsewhere(node)
        };
        if self.request.regroups {
            copy = path::regroup(&self.workspace.builder, copy);
        }
        self.workspace.items.push(copy);
    }
}

impl<'a> Filler<'a, '_> {
    /// Records that the nodes in `span` are copied by this expansion.
    fn open_window(&mut self, span: Span) {
        // The record takes about as much room as a node.
        self.budget.spend(1);
        if span.is_none() {
            return;
        }
        let names = match self.mark {
            Some(mark) => Names::Marked(mark),
            None if self.request.is_hygienic => Names::Own,
            None => Names::Shared,
        };
        let Some(shift) =
            self.sources.add_expansion(self.request.name, self.request.call, span, names)
        else {
            self.has_run_out = true;
            return;
        };
        self.window = Window { span, shift };
        if names == Names::Own {
            self.mark = Some(Sources::mark_of_shift(span, shift));
        }
    }

    fn share_window(&mut self, copies: &mut Copies, span: Span) {
        if let Some(&open) = copies.windows.iter().find(|window| window.span.contains(span)) {
            self.window = open;
            return;
        }
        self.open_window(span);
        copies.mark = self.mark;
        copies.windows.push(self.window);
    }

    #[inline(always)]
    fn copy(&mut self, node: Node<'a>) -> Node<'a> {
        match (self.request.holes, self.request.number, node.as_id()) {
            (Holes::Names { rebinds, .. }, ..) if node.is_call() => {
                self.copy_with_names(node, rebinds)
            }
            (_, Some(number), Some(name)) => {
                let (node, builder) = (self.rewrite_attrs(node), &self.workspace.builder);
                let numbered = fresh::number_name(name.as_str(), number);
                numbered.map_or(node, |name| builder.with_contents(node, builder.id(&name)))
            }
            _ => self.rewrite_inside(node),
        }
    }

    /// Copies a node that an outer macro has put into this template. Hygiene marks those too.
    #[inline(never)]
    fn copy_from_elsewhere(&mut self, node: Node<'a>) -> Node<'a> {
        let outer = self.window;
        if self.request.is_hygienic {
            self.open_window(node.span());
        }
        let Window { span, shift } = self.window;
        let copy = self.copy(node);
        self.window = outer;
        if span.contains(node.span()) { copy.with_span(node.span().shifted(shift)) } else { copy }
    }

    /// A plain name is also a hole in a field's shorthand and in a format string.
    fn copy_with_names(&mut self, call: Node<'a>, rebinds: Rebinds) -> Node<'a> {
        let outer = self.shadowed.len();
        let shadow = |&(name, _): &(Name<'a>, _)| Some((name, rebinds(call, name)?));
        self.shadowed.extend(self.captures.iter().filter_map(shadow));
        let copy = self.rewrite_inside(call);
        self.shadowed.truncate(outer);
        let builder = &self.workspace.builder;
        let Some(format) = FormatCall::of(call).filter(|format| format.is_certain) else {
            return fields::keeping_names(builder, call, copy, Renaming::FieldsToo);
        };
        let value = |variable| {
            Some((variable, *self.captures[self.capture_for(variable)?].1.nodes().first()?))
        };
        let changes: Vec<_> = format.variables(builder).into_iter().filter_map(value).collect();
        changes.iter().for_each(|&(_, value)| self.budget.spend_tree(value));
        format.with_changes(builder, copy, &changes)
    }

    #[inline(always)]
    fn capture_for(&self, node: Node<'a>) -> Option<usize> {
        let index_of = |name| self.captures.iter().position(|(own, _)| *own == name);
        match self.request.holes {
            Holes::Variables => index_of(Variable::of(node)?.name),
            Holes::Names { binders, .. } => {
                let name = node.as_id().filter(|&id| self.shadowed.iter().all(|it| it.0 != id))?;
                index_of(name).filter(|&index| {
                    !self.sources.has_marks() || self.is_bound_by(binders[index], node)
                })
            }
        }
    }

    /// Whether `node` means `binder`, which has its name. A hygienic template's `unroll k` leaves the
    /// caller's `k` alone, and the caller's `unroll k` leaves a variable `k` of the template alone.
    #[cold]
    fn is_bound_by(&self, binder: Node<'a>, node: Node<'a>) -> bool {
        let (own, owner) =
            (self.sources.mark(binder.span()), self.scope.owner_of(self.sources, node));
        for mark in self.sources.marks(node.span()).map(Some) {
            if mark == own || mark == owner {
                return mark == own;
            }
        }
        own.is_none() || !binder.as_id().is_some_and(can_be_variable)
    }

    /// `$x fn f() {}` is read with `$x` as a visibility. If it is a statement, this pushes both.
    #[inline(never)]
    fn push_after_captured_statement(&mut self, item: Node<'a>) -> bool {
        let holds_statements = |&attribute: &Node<'a>| {
            let value =
                self.capture_for(attribute).and_then(|at| self.captures[at].1.nodes().first());
            value.is_some_and(|&value| {
                if self.sources.is_rust(attribute.span()) {
                    is_no_attribute(value)
                } else {
                    self.request.is_hygienic && Item::of(value).is_some()
                }
            })
        };
        let attributes = item.attrs();
        let Some(at) = attributes.iter().position(holds_statements) else { return false };
        let builder = &self.workspace.builder;
        let statement = builder.with_attrs(attributes[at], &attributes[..at]);
        let item = builder.with_attrs(item, &attributes[at + 1..]);
        self.push(statement);
        self.push(item);
        true
    }

    fn push_capture(&mut self, hole: Node<'a>, index: usize) {
        let hole = self.rewrite_attrs(hole);
        let nodes = self.captures[index].1.nodes();
        let again = std::mem::replace(&mut self.used[index], true);
        if again {
            nodes.iter().for_each(|&node| self.budget.spend_tree(node));
        }
        self.budget.spend(nodes.len());
        if self.budget.is_spent() {
            return;
        }
        // A comment on an argument comes out once, however often the argument does.
        if again && nodes.iter().any(|node| node.is_rich()) {
            let quiet = |&node| carry::keep_comments(&self.workspace.builder, node, |_| false);
            let nodes: Vec<_> = nodes.iter().map(quiet).collect();
            self.output().fill(hole, &nodes);
        } else {
            self.output().fill(hole, nodes);
        }
        if ends_with_semicolon(self.sources, nodes)
            && self.sources.is_rust(hole.span())
            && let Some(last) = self.workspace.items.last_mut()
        {
            *last = last.add_style(Style::TERMINATED);
        }
    }
}
