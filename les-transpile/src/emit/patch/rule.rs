//! A rule, ready to be tried: its pattern and its template in each way that they can be read.

use std::sync::Arc;

use les_core::internal::{Sym, Variable, deep};
use les_core::{Arena, Diagnostic, Name, Node, Pattern, Span};
use rustc_hash::FxHashMap;

use super::code::Code;
use super::imports::Import;
use super::side::Side;
use super::standing::{Standing, is_declaration, is_variable, unwrapped};
use super::template::Template;
use super::{Kind, errors};
use crate::expand::surface::{self, Declares, Position, last_name};
use crate::lower::forms::BinaryOp;

/// The name of the run that takes what follows a pattern of statements. No user can write it.
pub(super) const REST: &str = "#rest";

pub(super) struct Rule<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) message: Option<&'a str>,
    /// Where the pattern is written.
    pub(super) span: Span,
    pub(super) imports: Vec<Import>,
    /// A file that lacks one of these holds no match.
    pub(super) words: Vec<&'a str>,
    pub(super) forms: Vec<Form<'a>>,
    /// Its `if`, as a template that gives `true` or `false`.
    pub(super) condition: Option<Node<'a>>,
}

/// One reading of a rule.
pub(super) struct Form<'a> {
    pub(super) kind: Kind,
    /// For an element of a list, the kind of list.
    pub(super) position: Position,
    /// The text of the pattern.
    pub(super) code: Arc<Code<'a>>,
    pub(super) pattern: Pattern<'a>,
    /// The pattern's tree, or its statements.
    pub(super) roots: Vec<Node<'a>>,
    /// A node with another [`key`] cannot match.
    pub(super) key: Option<Name<'a>>,
    standings: FxHashMap<(Span, Sym), Standing<'a>>,
    /// The first use of each capture.
    pub(super) captures: Vec<(Name<'a>, Node<'a>)>,
    pub(super) template: Option<Template<'a>>,
}

impl<'a> Rule<'a> {
    /// With `only`, the rule matches no other kind of node.
    pub(super) fn new(
        arena: &'a Arena,
        pattern: &Side<'a>,
        template: Option<&Side<'a>>,
        only: Option<Kind>,
    ) -> Result<Self, Diagnostic> {
        let mut forms = Vec::new();
        for (kind, roots) in &pattern.readings {
            let is_wanted = only.is_none_or(|only| only == *kind);
            if is_wanted && is_meant(pattern, *kind, roots, only.is_some())? {
                for position in positions(*kind, roots[0]) {
                    forms.push(Form::new(arena, pattern, *kind, position, roots)?);
                }
            }
        }
        let kinds = kinds_of(&forms);
        if forms.is_empty() {
            let failure = pattern.failure.clone().filter(|_| only.is_none());
            return Err(failure.unwrap_or_else(|| errors::not_of_kind(pattern.span(), only)));
        }
        if let Some(side) = template {
            for form in &mut forms {
                // Statements can stand for an expression, in braces if need be.
                let statements =
                    side.reading(Kind::Statements).filter(|_| form.kind == Kind::Expression);
                let reading = side
                    .reading(form.kind)
                    .map(|roots| (form.kind, roots))
                    .or(statements.map(|roots| (Kind::Statements, roots)));
                let is_misread = |(kind, roots): &(Kind, &[Node<'_>])| match kind {
                    Kind::Type => calls_function(roots[0]),
                    // In the place of a constant, a variable would match everything.
                    Kind::Pattern => {
                        calls_function(roots[0])
                            || is_variable(roots[0]) && form.key.is_some_and(|it| it != "_")
                    }
                    _ => false,
                };
                form.template = reading
                    .filter(|it| !is_misread(it))
                    .map(|(kind, roots)| Template::new(arena, side, kind, roots, form, pattern))
                    .transpose()?;
            }
            forms.retain(|form| form.template.is_some());
            if forms.is_empty() {
                return Err(errors::kinds_differ(side.span(), &kinds));
            }
        }
        let words = words(&pattern.code, &forms[0].roots);
        Ok(Rule {
            name: None,
            message: None,
            span: pattern.span(),
            imports: Vec::new(),
            words,
            forms,
            condition: None,
        })
    }
}

impl Rule<'_> {
    /// Whether it has code that runs now.
    pub(super) fn computes(&self) -> bool {
        let mut holes = self.forms.iter().flat_map(|form| &form.template).flat_map(|it| &it.holes);
        self.condition.is_some() || holes.any(|hole| hole.code.is_some())
    }
}

pub(super) fn kinds_of(forms: &[Form<'_>]) -> Vec<Kind> {
    let mut kinds: Vec<_> = forms.iter().map(|form| form.kind).collect();
    kinds.dedup();
    kinds
}

/// Whether a pattern that can be read as `kind` is meant so.
fn is_meant(
    pattern: &Side<'_>,
    kind: Kind,
    roots: &[Node<'_>],
    is_asked_for: bool,
) -> Result<bool, Diagnostic> {
    let Some(&root) = roots.first() else { return Err(errors::empty_pattern(pattern.span())) };
    let is_statement = roots.len() > 1
        || is_declaration(root)
        || pattern.code.has_semicolon(root)
        || root.real_attrs().next().is_some();
    if !is_statement && !is_asked_for && Variable::of(root).is_some()
        || roots.iter().all(|&root| Variable::is_run(root))
    {
        return Err(errors::matches_everything(pattern.span()));
    }
    Ok(match kind {
        Kind::Statements => is_statement || is_asked_for,
        Kind::Expression => root.real_attrs().next().is_none(),
        // `A + B` is a type only in old editions.
        Kind::Type
            if root.head() == Sym::CoreBareDyn && pattern.reading(Kind::Expression).is_some() =>
        {
            is_asked_for
        }
        Kind::Type | Kind::Pattern => !calls_function(root),
        Kind::Element => true,
    })
}

/// A call of a name in lower case is an expression only.
fn calls_function(node: Node<'_>) -> bool {
    let is_function = |name| is_variable(Node::from_name(name));
    !matches!(node.head(), Sym::Fn | Sym::Dyn | Sym::Impl | Sym::Mut | Sym::Ref)
        && node.target().and_then(last_name).is_some_and(is_function)
}

fn positions(kind: Kind, root: Node<'_>) -> Vec<Position> {
    match (kind, root.head()) {
        (Kind::Element, Sym::Lambda) => vec![Position::Arm],
        (Kind::Element, _) => vec![
            Position::FieldValue,
            Position::Declaration(Declares::Member),
            Position::Declaration(Declares::Parameter),
        ],
        _ => vec![kind.position()],
    }
}

/// The words and operators that the text of every match holds.
fn words<'a>(code: &Code<'a>, roots: &[Node<'a>]) -> Vec<&'a str> {
    let (mut waiting, mut words) = (roots.to_vec(), Vec::new());
    while let Some(node) = waiting.pop() {
        let written = &code.text[code.inner(node)];
        let is_operator =
            code.is_rust() && BinaryOp::of(node.sym()).is_some() && !written.is_empty();
        if is_operator
            || node.as_id().is_some_and(|name| name.unescaped() == written && written != "_")
        {
            words.push(written);
        }
        waiting.extend(node.real_attrs());
        waiting.extend(if node.head() == Sym::Dollar { &[] } else { node.parts() });
    }
    // A long word is the likeliest to be missing.
    words.sort_by_key(|word| (std::cmp::Reverse(word.len()), *word));
    words.dedup();
    words
}

/// The name that says most about `node`, in whichever way it is written.
#[inline]
pub(super) fn key(node: Node<'_>) -> Option<Name<'_>> {
    match (node.head(), node.parts()) {
        (_, []) => node.as_id(),
        (Sym::Dollar | Sym::Sub, [_, _]) => None,
        (Sym::Of | Sym::CoreGeneric | Sym::CoreConstruct, &[_, path, ..]) => last_name(path),
        (_, &[target, ..]) => last_name(target),
    }
}

impl<'a> Form<'a> {
    fn new(
        arena: &'a Arena,
        side: &Side<'a>,
        kind: Kind,
        position: Position,
        roots: &[Node<'a>],
    ) -> Result<Self, Diagnostic> {
        let builder = arena.builder();
        let roots: Vec<_> = roots.iter().map(|&root| unwrapped(root)).collect();
        let tree = if kind == Kind::Statements {
            let dots = builder.form(Sym::DotDot, &[builder.id(REST)], Span::NONE);
            let is_open = roots.iter().any(|&root| Variable::is_run(root))
                && !Variable::is_run(roots[roots.len() - 1]);
            let rest = is_open.then(|| builder.form(Sym::Dollar, &[dots], Span::NONE));
            builder.form(Sym::Splice, &[&roots[..], rest.as_slice()].concat(), Span::NONE)
        } else {
            roots[0]
        };
        let (standings, captures) = Default::default();
        let (code, pattern, key) =
            (Arc::clone(&side.code), Pattern::exactly(&builder, tree), key(roots[0]));
        let mut form = Form {
            kind,
            position,
            code,
            pattern,
            roots: roots.clone(),
            key,
            standings,
            captures,
            template: None,
        };
        roots.iter().try_for_each(|&root| form.survey(root, Standing::root(position)))?;
        Ok(form)
    }

    fn survey(&mut self, node: Node<'a>, standing: Standing<'a>) -> Result<(), Diagnostic> {
        self.standings.insert((node.span(), node.head()), standing);
        errors::refuse_own_macros(&self.code, node)?;
        if surface::Form::of(node).is_some() {
            return Err(errors::computed_pattern(node));
        }
        if let Some(Variable { name, is_run }) = Variable::of(node) {
            match self.capture(name) {
                _ if is_run
                    && standing.step.is_none()
                    && standing.position == Position::Attribute =>
                {
                    return Err(errors::run_of_attributes(node));
                }
                Some(first) if Variable::is_run(first) != is_run && name != "_" => {
                    return Err(errors::run_and_single(node, first));
                }
                Some(_) => {}
                None => self.captures.push((name, node)),
            }
            return node
                .real_attrs()
                .try_for_each(|attr| self.survey(attr, Standing::root(Position::Attribute)));
        }
        standing
            .children(node)
            .try_for_each(|(child, standing)| deep(|| self.survey(child, standing)))
    }

    /// Where `node` stands in the pattern. `None` for a node that nobody wrote.
    pub(super) fn standing(&self, node: Node<'a>) -> Option<Standing<'a>> {
        self.standings.get(&(node.span(), node.head())).copied()
    }

    /// The first `$name` of the pattern.
    pub(super) fn capture(&self, name: Name<'_>) -> Option<Node<'a>> {
        self.captures
            .iter()
            .find(|capture| capture.0.as_str() == name.as_str())
            .map(|capture| capture.1)
    }

    /// Whether the capture `name` takes whole statements, each with its `;`.
    pub(super) fn takes_statements(&self, name: Name<'_>) -> bool {
        self.capture(name).is_some_and(|node| {
            self.standing(node).is_some_and(|it| it.position == Position::Statement)
                && (Variable::is_run(node) || !self.code.has_semicolon(node))
        })
    }

    /// How many statements a match has, unless the pattern has a run among them.
    pub(super) fn width(&self) -> Option<usize> {
        self.roots.iter().all(|&root| !Variable::is_run(root)).then_some(self.roots.len())
    }
}
