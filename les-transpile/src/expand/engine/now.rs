//! The seam to code that runs during expansion. The engine knows where it stands, and runs none.
#![cfg_attr(not(feature = "comptime"), allow(dead_code))]

use std::mem;

use les_core::internal::{Sym, any_node};
use les_core::{Capture, Diagnostic, Limit, Limits, Name, Node, Span};

use super::ancestors::Within;
use super::walk::MacroSet;
use super::{Context, Definition};
use crate::expand::surface::{Form, Item, ItemKind, Position, callee};

/// Runs the `$` forms of templates.
pub(crate) trait Evaluator<'a>: Send + Sync {
    /// The filled template, or `None` after an error has been reported.
    fn fill(&self, cx: &mut Context<'a>, filling: Filling<'a, '_>) -> Option<Node<'a>>;
}

/// One use of a template that has `$` forms.
#[derive(Clone, Copy)]
pub(crate) struct Filling<'a, 'f> {
    /// A block.
    pub(crate) template: Node<'a>,
    pub(crate) captures: &'f [(Name<'a>, Capture<'a>)],
    pub(crate) owner: Owner<'a, 'f>,
    pub(crate) call: Node<'a>,
    /// Where the result will stand.
    pub(crate) position: Position,
}

#[derive(Clone, Copy)]
pub(crate) enum Owner<'a, 'f> {
    Definition(&'f Definition<'a>),
    /// `unroll`, or another macro that takes a template.
    Macro,
    /// The walk has reached a form. The template is that, and behind a `$let` the rest of its list.
    Nobody,
}

/// A block whose statements are being expanded.
#[derive(Clone, Copy)]
pub(super) struct OpenBlock<'a> {
    pub(super) node: Node<'a>,
    /// The item or statement whose braces these are.
    pub(super) owner: Option<Node<'a>>,
    /// The lengths of the walk's lists when it was entered.
    pub(super) lengths: (usize, usize),
}

/// The items of a file, a module or a block.
pub(crate) struct Level<'a> {
    /// The name, if it is a module.
    pub(crate) module: Option<Node<'a>>,
    /// Each with whether its macros have run. One item may be here in both states.
    pub(crate) items: Vec<(Node<'a>, bool)>,
}

pub(crate) fn has_forms(template: Node<'_>) -> bool {
    any_node(template, &mut |node| Form::of(node).is_some())
}

/// Whether code that runs now could name `node`, or something in it.
pub(crate) fn is_declaration(node: Node<'_>) -> bool {
    let is_macro = |args: &[Node<'_>]| args.first().is_some_and(|it| it.sym() == Sym::MacroRules);
    Item::of(node).is_some()
        || node.head() == Sym::CoreComptime
        || node.args_of(Sym::Of).is_some_and(is_macro)
}

impl<'a> Context<'a> {
    /// What a form that the walk has reached gives.
    pub(crate) fn run_form(&mut self, call: Node<'a>) -> Option<Node<'a>> {
        let position = self.ancestors.position_of_call();
        let (mut forms, mut span) = (vec![call.bare()], call.span());
        if let Some(Form::Let(_)) = Form::of(call) {
            forms.extend(self.take_rest());
            let end = forms.last().map_or(span, |last| last.span());
            span = if end.start() >= span.start() { span.to(end) } else { span };
        }
        let template = self.builder().form(Sym::Braces, &forms, span);
        self.run_now(Filling { template, captures: &[], owner: Owner::Nobody, call, position })
    }

    /// The value of `expression`, as code.
    pub(crate) fn compute(&mut self, expression: Node<'a>) -> Option<Node<'a>> {
        let (builder, span) = (self.builder(), expression.span());
        let block = builder.form(Sym::Braces, &[expression.bare()], span);
        self.run_form(builder.form(Sym::Dollar, &[block], span))
    }

    pub(crate) fn run_now(&mut self, filling: Filling<'a, '_>) -> Option<Node<'a>> {
        let Some(evaluator) = self.evaluator.clone() else {
            self.report(needs_the_feature(filling));
            return None;
        };
        // The caller has yet to use the last match.
        let matcher = mem::take(&mut self.matcher);
        self.workspace.depth += 1;
        self.ancestors.enter(filling.call, Within::Macro);
        let filled = self.within_limits(filling.call).then(|| evaluator.fill(self, filling));
        self.ancestors.leave();
        self.workspace.depth -= 1;
        self.matcher = matcher;
        filled.flatten()
    }

    /// Whether a form that the walk reaches is part of a template that is yet to be filled.
    pub(crate) fn is_in_template(&self) -> bool {
        self.in_template
    }

    /// Lets code that runs now use `item` to the end of the current block.
    pub(crate) fn add_comptime_item(&mut self, item: Node<'a>) {
        self.scope.comptime_items.push((self.blocks.len(), item));
    }

    pub(crate) fn open_blocks(&self) -> usize {
        self.blocks.len()
    }

    /// The type of the innermost `impl` that the walk is in.
    pub(crate) fn self_type(&self) -> Option<Node<'a>> {
        let is_impl =
            |owner: &Node<'a>| Item::of(*owner).is_some_and(|it| it.kind == ItemKind::Impl);
        let owner = self.blocks.iter().filter_map(|block| block.owner).rfind(is_impl)?;
        owner.args().iter().nth_back(1).map(|ty| ty.bare())
    }

    /// The trees of each file so far, as they were written.
    pub(crate) fn files(&self) -> &[&'a [Node<'a>]] {
        &self.files
    }

    /// The items of the files, and then of the first `count` open blocks.
    pub(crate) fn levels(&self, count: usize) -> Vec<Level<'a>> {
        let lengths = |depth: usize| match depth.checked_sub(1) {
            None => (0, 0),
            Some(index) => self.blocks.get(index).map_or(self.workspace.lengths(), |it| it.lengths),
        };
        let level = |depth: usize| {
            let block = depth.checked_sub(1).map(|index| self.blocks[index]);
            let owner = block.and_then(|block| Item::of(block.owner?));
            let mut level = Level {
                module: owner
                    .filter(|owner| owner.kind == ItemKind::Module)
                    .and_then(|owner| owner.name(self.builder())),
                items: Vec::new(),
            };
            if owner.is_some_and(Item::has_methods) {
                return level;
            }
            let written = block.map_or(self.files.clone(), |block| vec![block.node.args()]);
            let (start, end) = (lengths(depth), lengths(depth + 1));
            let made = self.scope.comptime_items.iter().filter(|it| it.0 == depth).map(|it| it.1);
            let waiting = self.workspace.waiting(start.1..end.1).chain(made);
            let unexpanded = written.into_iter().flatten().copied().chain(waiting);
            let done = self.workspace.items.get(start.0..end.0).unwrap_or_default();
            let all = unexpanded.map(|it| (it, false)).chain(done.iter().map(|&it| (it, true)));
            level.items.extend(all.filter(|&(item, _)| is_declaration(item)));
            level
        };
        (0..=count.min(self.blocks.len())).map(level).collect()
    }

    /// Whether `code` names an item that code which runs now could use.
    pub(crate) fn names_a_constant(&self, code: Node<'a>) -> bool {
        let levels = self.levels(usize::MAX);
        let items = levels.iter().flat_map(|level| &level.items).flat_map(|(item, _)| {
            match item.args_of(Sym::CoreComptime) {
                Some([block]) => block.args(),
                _ => std::slice::from_ref(item),
            }
        });
        let name_of = |&node: &Node<'a>| Item::of(node)?.name(self.builder())?.as_id();
        let names: Vec<_> = items.filter_map(name_of).collect();
        any_node(code, &mut |node| node.as_id().is_some_and(|name| names.contains(&name)))
    }

    /// Changes a limit for the rest of the run, unless the command line has set it.
    pub(crate) fn set_limit(&mut self, limit: Limit, value: usize) {
        if self.setup.limits.is_given(limit) {
            return;
        }
        if limit == Limit::ExpansionSize {
            self.budget.change(self.setup.limits.get(limit), value);
        }
        let limits: Limits = self.setup.limits.clone().with_default(limit, value);
        self.setup.limits = self.builder().arena().memory().alloc(limits);
    }

    /// `trees`, which are code that runs now, after their macros.
    pub(crate) fn expand_code(&mut self, trees: &[Node<'a>]) -> &'a [Node<'a>] {
        let (written, outer) =
            (self.builder().alloc_nodes(trees), mem::take(&mut self.in_template));
        let expanded = self.scoped(|cx| cx.expand_list(written));
        self.in_template = outer;
        let is_plain = std::ptr::eq(expanded, written) || !self.sources.has_marks();
        if is_plain { expanded } else { self.without_clashes(expanded) }
    }

    pub(crate) fn error_count(&self) -> usize {
        self.errors
    }

    pub(crate) fn sources(&self) -> &les_core::Sources<'a> {
        &self.sources
    }

    pub(crate) fn sources_mut(&mut self) -> &mut les_core::Sources<'a> {
        &mut self.sources
    }

    /// Whether a call of `name` may run a macro.
    pub(crate) fn is_macro(&self, name: Name<'a>) -> bool {
        !name.is_operator() && (name.is_special() || self.scope.overloads(name).next().is_some())
    }
}

impl<'a> Definition<'a> {
    /// The names in its attribute `helpers(…)`.
    pub(crate) fn helpers(&self) -> impl Iterator<Item = Name<'a>> + use<'a> {
        let is_list = |attr: &Node<'_>| callee(*attr).is_some_and(|name| name == "helpers");
        let lists = self.written.real_attrs().filter(is_list);
        lists.flat_map(|list| list.args()).filter_map(|name| name.as_id())
    }
}

fn needs_the_feature(filling: Filling<'_, '_>) -> Diagnostic {
    let mut place = Span::NONE;
    any_node(filling.template, &mut |node| {
        place = node.span();
        Form::of(node).is_some()
    });
    Diagnostic::error(place, "code that runs during expansion needs the Cargo feature `comptime`")
        .with_help(
            "add `features = [\"comptime\"]` to the dependency on `les-macros` or `les-transpile`",
        )
}
