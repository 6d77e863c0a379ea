//! The walk that tries the rules on each node of a file.

mod computing;

use les_core::internal::{Matcher, Paths, Style, Sym, deep};
use les_core::{Arena, Builder, Limits, Node, Span};

pub(super) use self::computing::Computing;
use super::allow::Exemptions;
use super::code::Code;
use super::context::{Context, Slot};
use super::found::{Branch, Found, InList, Site, children};
use super::imports::Module;
use super::likeness::{Likeness, runs_are_whole};
use super::rule::{Form, REST, Rule, key};
use super::standing::{Standing, Step, is_declaration, is_variable, macro_name, unwrapped};
use super::{Kind, errors};
use crate::expand::surface::{Item, ItemKind, Position};
use crate::read::rust::Reader;

/// Steps of the matcher for one node. Only several runs with repeated captures come near it.
const FUEL: usize = 1 << 24;

pub(super) struct Finder<'r, 'a, 'c> {
    arena: &'a Arena,
    builder: Builder<'a>,
    code: &'r Code<'a>,
    limits: &'r Limits,
    /// In the order of their rules.
    forms: Vec<(usize, &'r Rule<'a>, &'r Form<'a>)>,
    /// Where each rule's longest word stands, in order. `None` if all code must be looked at.
    landmarks: Option<Vec<usize>>,
    rewrites: bool,
    matcher: Matcher<'a>,
    pairs: Vec<(Node<'a>, Node<'a>)>,
    exemptions: Exemptions<'a>,
    module: usize,
    found: Found<'r, 'a>,
    /// `None` if no rule has code that runs now.
    computing: Option<Computing<'r, 'a, 'c>>,
}

/// The statements from a node on, if it is one of a list.
type Rest<'a> = Option<(&'a [Node<'a>], InList<'a>)>;

impl<'r, 'a, 'c> Finder<'r, 'a, 'c> {
    pub(super) fn new(
        arena: &'a Arena,
        code: &'r Code<'a>,
        limits: &'r Limits,
        rules: &[(usize, &'r Rule<'a>)],
        rewrites: bool,
    ) -> Self {
        let forms = rules
            .iter()
            .flat_map(|&(index, rule)| rule.forms.iter().map(move |form| (index, rule, form)))
            .collect();
        let mut matcher = Matcher::default();
        matcher.paths = Paths::Exact;
        let (pairs, module, found) = Default::default();
        let exemptions = Exemptions::of(code);
        Finder {
            arena,
            builder: arena.builder(),
            code,
            limits,
            forms,
            landmarks: landmarks(code, rules),
            rewrites,
            matcher,
            pairs,
            exemptions,
            module,
            found,
            computing: None,
        }
    }

    pub(super) fn with(self, computing: Option<Computing<'r, 'a, 'c>>) -> Self {
        Finder { computing, ..self }
    }

    pub(super) fn find(mut self, trees: &[Node<'a>]) -> Found<'r, 'a> {
        let trees = self.builder.alloc_nodes(trees);
        self.found.modules.push(Module::file(trees));
        self.statements(trees, InList { later: &[], has_value: !self.code.is_rust() }, None);
        self.found
    }

    /// `behind` tells of what follows `list`.
    fn statements(&mut self, mut list: &'a [Node<'a>], behind: InList<'a>, step: Option<Step<'a>>) {
        let standing = Standing { position: Position::Statement, step };
        while let Some(&statement) = list.first() {
            let (first, mark) =
                (self.found.branches.len(), self.exemptions.enter(self.code, statement));
            let site = self.first_site(statement, standing, Some((list, behind)));
            match site
                .map(|site| &self.found.sites[site])
                .filter(|site| site.form.kind == Kind::Statements)
            {
                None => {
                    if site.is_some() || self.may_hold_site(statement) {
                        self.visit_with(statement, standing, site);
                    }
                    list = &list[1..];
                }
                Some(run) => {
                    let ((taken, later), inside) =
                        (list.split_at(run.nodes.len()), run.in_list.unwrap_or(behind));
                    let inner = if taken.len() > 1 {
                        self.first_site(statement, standing, None)
                    } else {
                        None
                    };
                    self.visit_with(statement, standing, inner);
                    deep(|| self.statements(&taken[1..], inside, step));
                    self.add_branch(
                        self.builder.form(Sym::Splice, &[], statement.span()),
                        standing,
                        first,
                        site,
                    );
                    list = later;
                }
            }
            self.exemptions.leave(mark);
        }
    }

    #[inline]
    fn visit(&mut self, node: Node<'a>, standing: Standing<'a>) {
        if matches!(standing.position, Position::Word | Position::Segment | Position::Import) {
            return;
        }
        let is_element = matches!(
            standing.position,
            Position::Arm | Position::Variant | Position::Declaration(_) | Position::FieldValue
        );
        let mark = is_element.then(|| self.exemptions.enter(self.code, node));
        let site = self.first_site(node, standing, None);
        self.visit_with(node, standing, site);
        if let Some(mark) = mark {
            self.exemptions.leave(mark);
        }
    }

    #[inline]
    fn visit_with(&mut self, node: Node<'a>, standing: Standing<'a>, site: Option<usize>) {
        let first = self.found.branches.len();
        if node.is_call() || node.is_rich() {
            self.computing.iter_mut().for_each(|it| it.around.push((node, standing)));
            deep(|| self.children(node, standing));
            self.computing.iter_mut().for_each(|it| _ = it.around.pop());
        } else if node.as_literal().is_some()
            && let Some(negation) = self.code.as_negation(&self.builder, node)
        {
            self.children(negation, standing);
        }
        if site.is_some() || self.found.branches.len() > first {
            self.add_branch(node, standing, first, site);
        }
    }

    fn add_branch(
        &mut self,
        node: Node<'a>,
        standing: Standing<'a>,
        first: usize,
        site: Option<usize>,
    ) {
        let Found { sites, branches, .. } = &mut self.found;
        let inner =
            children(branches, first..branches.len()).map(|child| branches[child].hull.clone());
        let hulls = inner.chain(site.map(|site| sites[site].bytes.clone()));
        let hull = hulls.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default();
        branches.push(Branch { node, standing, first, hull, site });
    }

    fn children(&mut self, node: Node<'a>, standing: Standing<'a>) {
        let position = standing.position.settled(node);
        let step = |index| Some(Step { parent: node, position, index });
        let is_code =
            matches!(position, Position::Statement | Position::Expression | Position::Body);
        let module = self.module;
        match node.head() {
            Sym::Dollar => return,
            Sym::Of if macro_name(node) == Some("stringify") => return,
            Sym::Of if macro_name(node) == Some("macro_rules") => return self.transcribers(node),
            Sym::CoreTokens => return self.pieces(node),
            Sym::Braces if is_code && !self.is_macro_brackets(standing) => {
                let has_value = node.style().has(Style::EXACT) || !self.code.is_rust();
                return self.statements(node.args(), InList { later: &[], has_value }, step(1));
            }
            Sym::Braces if is_code => {
                let standing = Standing { position: Position::Expression, step: None };
                return node.args().iter().for_each(|&argument| self.visit(argument, standing));
            }
            Sym::If
                if node.args().len() > 4
                    && node.args()[3].sym() == Sym::If
                    && self.seeks(Sym::If) =>
            {
                let rest = self.code.rest_of_chain(&self.builder, node, 3);
                standing
                    .children(node)
                    .take_while(|(_, at)| at.step.is_none_or(|step| step.index < 3))
                    .for_each(|(part, at)| self.visit(part, at));
                return self
                    .visit(rest, Standing { position: Position::Expression, step: step(4) });
            }
            Sym::Mod => {
                if let Some(items) = Item::of(node)
                    .filter(|item| item.kind == ItemKind::Module)
                    .and_then(Item::contents)
                {
                    self.module = self.found.modules.len();
                    self.found.modules.push(Module {
                        node: Some(node),
                        items,
                        parent: Some(module),
                    });
                }
            }
            _ => {}
        }
        for (child, standing) in standing.children(node) {
            self.visit(child, standing);
        }
        self.module = module;
    }

    fn may_hold_site(&self, statement: Node<'a>) -> bool {
        let Some(landmarks) = &self.landmarks else { return true };
        let bytes = statement.real_attrs().fold(statement.span(), |span, attr| {
            Span::new(span.start().min(attr.span().start()), span.end().max(attr.span().end()))
        });
        let bytes = self.code.bytes_of(bytes);
        // A span ends early if it is very long.
        bytes.len() >= 1 << 23
            || landmarks
                .get(landmarks.partition_point(|&at| at < bytes.start))
                .is_some_and(|&at| at < bytes.end)
    }

    fn seeks(&self, head: Sym) -> bool {
        self.forms.iter().any(|(.., form)| form.roots[0].head() == head)
    }

    fn is_macro_brackets(&self, standing: Standing<'a>) -> bool {
        self.code.is_rust()
            && standing.step.is_some_and(|step| step.parent.head() == Sym::Of)
            && Context::free().child(self.code, standing).slot == Slot::Brackets
    }

    /// The Rust among a macro's own syntax.
    fn pieces(&mut self, tokens: Node<'a>) {
        for (index, piece) in
            tokens.args().iter().enumerate().filter(|(_, piece)| piece.head() != Sym::RawText)
        {
            let step =
                Some(Step { parent: tokens, position: Position::Expression, index: index + 1 });
            let is_statement = self.code.has_semicolon(*piece)
                && b"{;}*+?".contains(&self.code.previous_byte(self.code.extent(*piece).start));
            if is_statement || is_declaration(*piece) {
                self.statements(
                    std::slice::from_ref(piece),
                    InList { later: &[], has_value: false },
                    step,
                );
            } else {
                self.visit(*piece, Standing { position: Position::Expression, step });
            }
        }
    }

    /// What the rules of a `macro_rules!` write.
    fn transcribers(&mut self, definition: Node<'a>) {
        let (Some(table), Some(rules)) = (self.code.table(), self.code.last_group(definition))
        else {
            return;
        };
        let Some(open) = self.code.token_around(rules.start) else { return };
        for written in
            Reader::new(self.arena, self.code.source, table, self.limits).transcribers(open)
        {
            match written.args() {
                _ if written.head() != Sym::Braces => {
                    self.visit(written, Standing::root(Position::Expression))
                }
                // The macro may be called where only one expression can stand.
                &[value] if !is_declaration(value) && !self.code.has_semicolon(value) => {
                    self.visit(value, Standing::root(Position::Expression))
                }
                statements => {
                    self.statements(statements, InList { later: &[], has_value: true }, None)
                }
            }
        }
    }

    /// The index of the site at which the first rule matches.
    #[inline]
    fn first_site(
        &mut self,
        node: Node<'a>,
        standing: Standing<'a>,
        rest: Rest<'a>,
    ) -> Option<usize> {
        let own_key = key(node);
        for index in 0..self.forms.len() {
            let (number, rule, form) = self.forms[index];
            let has_key = form.key.is_none_or(|key| {
                own_key.is_some_and(|own| own == key || own.is_raw() || key.is_raw())
            });
            if has_key && let Some(site) = self.site(number, rule, form, node, standing, rest) {
                self.found.sites.push(site);
                // A rule that only finds does not keep another from rewriting.
                if !self.rewrites || form.template.is_some() {
                    return Some(self.found.sites.len() - 1);
                }
            }
        }
        None
    }

    /// What has matched, if `form` does. `list` has the statements from `node` on.
    #[inline]
    fn matched(
        &mut self,
        form: &'r Form<'a>,
        node: Node<'a>,
        standing: Standing<'a>,
        list: Option<&[Node<'a>]>,
    ) -> Option<Node<'a>> {
        let code = self.code;
        let subject = match (form.kind, list) {
            (Kind::Statements, None) => return None,
            (Kind::Statements, Some(list)) => self.builder.form(
                Sym::Splice,
                list.get(..form.width().unwrap_or(list.len()))?,
                node.span(),
            ),
            _ if form.roots[0].is_call() != node.is_call()
                && !matches!(form.roots[0].head(), Sym::Dollar | Sym::Sub) =>
            {
                return None;
            }
            _ if standing.kind_of(code, node) == Some(form.kind)
                && is_own_place(form, node, standing) =>
            {
                node
            }
            _ => return None,
        };
        self.pairs.clear();
        self.matcher.fuel = FUEL;
        let mut likeness = Likeness { builder: &self.builder, code, form, pairs: &mut self.pairs };
        if !self.matcher.matches_through(&form.pattern, &self.builder, subject, |wanted, node| {
            likeness.view(wanted, node)
        }) {
            if self.matcher.fuel == 0 {
                self.found.errors.push(errors::too_many_ways(node));
            }
            return None;
        }
        Some(subject)
    }

    fn site(
        &mut self,
        number: usize,
        rule: &Rule<'a>,
        form: &'r Form<'a>,
        node: Node<'a>,
        standing: Standing<'a>,
        rest: Rest<'a>,
    ) -> Option<Site<'r, 'a>> {
        let (code, subject) = (self.code, self.matched(form, node, standing, rest.map(|it| it.0))?);
        let captures = self.matcher.captures().clone();
        let nodes = match form.kind {
            Kind::Statements => {
                &subject.args()[..subject.args().len() - captures.run(REST).map_or(0, <[_]>::len)]
            }
            _ => std::slice::from_ref(&node),
        };
        let bytes = match form.kind {
            Kind::Statements => {
                super::statements::own_start(code, *nodes.first()?)
                    ..code.statement(*nodes.last()?).end
            }
            _ => code.inner(node),
        };
        let slot = Context::free().child(code, standing).slot;
        if !runs_are_whole(code, form, &captures)
            || self.exemptions.cover(code, rule.name, bytes.start)
            || !is_site(code, form, node, slot)
        {
            return None;
        }
        let in_list = rest.filter(|_| !code.has_parens(node) || form.kind == Kind::Statements).map(
            |(list, behind)| match &list[nodes.len()..] {
                [] => behind,
                later => InList { later, ..behind },
            },
        );
        let groups = form
            .template
            .iter()
            .flat_map(|template| template.groups_in(code, &self.pairs))
            .collect();
        let mut site = Site {
            rule: number,
            form,
            nodes: nodes.to_vec(),
            bytes,
            captures,
            groups,
            computed: Vec::new(),
            in_list,
            module: self.module,
        };
        if form.template.as_ref().is_some_and(|it| !it.fits(code, &self.builder, &site, slot)) {
            return None;
        }
        if self.computing.is_some() && rule.computes() {
            site.computed = self.compute(rule, &site)?;
        }
        Some(site)
    }
}

fn landmarks(code: &Code<'_>, rules: &[(usize, &Rule<'_>)]) -> Option<Vec<usize>> {
    // Imports need to know of every module.
    if rules.is_empty() || rules.iter().any(|(_, rule)| !rule.imports.is_empty()) {
        return None;
    }
    let mut landmarks = Vec::new();
    for (_, rule) in rules {
        landmarks.extend(memchr::memmem::find_iter(code.text.as_bytes(), rule.words.first()?));
    }
    landmarks.sort_unstable();
    Some(landmarks)
}

/// Whether `node` is what its place makes it, and no mark around that.
fn is_own_place(form: &Form<'_>, node: Node<'_>, standing: Standing<'_>) -> bool {
    match form.kind {
        Kind::Element => standing.position == form.position,
        Kind::Pattern => !is_variable(node) || form.roots[0].head() == Sym::Dollar,
        _ => unwrapped(node).is(node),
    }
}

fn is_site(code: &Code<'_>, form: &Form<'_>, node: Node<'_>, slot: Slot) -> bool {
    let holds_items =
        code.is_rust() && node.head() == Sym::Braces && !node.style().has(Style::EXACT);
    let is_qualifier = matches!(node.head(), Sym::As | Sym::CoreType) && slot == Slot::BeforeColons;
    form.kind == Kind::Statements
        || !holds_items && !is_qualifier && !matches!(slot, Slot::Brackets | Slot::AssociatedName)
}
