//! A template: its text as it was typed, and the places in it where something else is written.

use std::ops::Range;
use std::sync::Arc;

use les_core::internal::{Notation, Style, Sym, Variable, any_node, deep};
use les_core::{Arena, Builder, Diagnostic, Name, Node};

use super::code::{BLANKS, Code};
use super::context::{Context, Slot};
use super::found::Site;
use super::hygiene::Variables;
use super::rule::Form;
use super::side::Side;
use super::standing::{Standing, binds, is_foreign, is_path};
use super::{Kind, errors, statements};
use crate::expand::engine::has_forms;
use crate::expand::standard::with_case;
use crate::expand::surface::{self, Position, callee, takes_label};

pub(super) struct Template<'a> {
    pub(super) code: Arc<Code<'a>>,
    pub(super) bytes: Range<usize>,
    /// The indentation that its lines have in common.
    pub(super) margin: &'a str,
    pub(super) kind: Kind,
    /// Its tree, or its statements.
    pub(super) roots: Vec<Node<'a>>,
    pub(super) holes: Vec<Hole<'a>>,
    pub(super) groups: Vec<Group<'a>>,
    pub(super) variables: Variables<'a>,
    /// Whether it says just what the pattern does, so that a match can stay as it is.
    pub(super) is_pattern: bool,
}

/// A capture, a pasted name or a `$` form.
pub(super) struct Hole<'a> {
    pub(super) node: Node<'a>,
    /// From a root down to the hole itself.
    pub(super) way: Vec<Standing<'a>>,
    /// If code must run for it, a block of the `$let`s before it and the hole itself.
    pub(super) code: Option<Node<'a>>,
}

/// Brackets with captures in them that the pattern has too, token for token.
pub(super) struct Group<'a> {
    pub(super) bytes: Range<usize>,
    /// The node of the pattern that ends with them.
    in_pattern: Node<'a>,
    /// Whether they belong to a statement such as `if`, and so close below its first word.
    pub(super) is_body: bool,
}

impl<'a> Hole<'a> {
    pub(super) fn standing(&self) -> Standing<'a> {
        self.way[self.way.len() - 1]
    }

    /// `None` unless it is a capture.
    pub(super) fn name(&self) -> Option<Name<'a>> {
        Variable::of(self.node).filter(|_| self.code.is_none()).map(|variable| variable.name)
    }

    /// Its context, if the template's root is in `root`.
    pub(super) fn context(&self, code: &Code<'a>, root: Context<'a>) -> Context<'a> {
        let context =
            self.way[1..].iter().fold(root, |context, &standing| context.child(code, standing));
        if code.has_parens(self.node) { Context::free() } else { context }
    }
}

impl<'a> Template<'a> {
    pub(super) fn new(
        arena: &'a Arena,
        side: &Side<'a>,
        kind: Kind,
        roots: &[Node<'a>],
        form: &Form<'a>,
        pattern: &Side<'a>,
    ) -> Result<Self, Diagnostic> {
        let (code, bytes) = (Arc::clone(&side.code), side.bytes.clone());
        let later_lines = code.text[bytes.clone()]
            .match_indices('\n')
            .map(|(at, _)| bytes.start + at)
            .filter(|&at| !code.is_in_literal(at));
        let margins = later_lines
            .filter(|&at| !code.text[at + 1..].trim_start_matches(BLANKS).starts_with(['\n', '\r']))
            .map(|at| code.indentation(at + 1));
        let margin =
            margins.chain([side.margin]).min_by_key(|margin| margin.len()).unwrap_or_default();
        let is_pattern = roots == form.roots
            && spelled(&code, bytes.clone()).eq(spelled(&form.code, pattern.bytes.clone()));
        let (holes, groups, variables) = Default::default();
        let mut template = Template {
            code,
            bytes,
            margin,
            kind,
            roots: roots.to_vec(),
            holes,
            groups,
            variables,
            is_pattern,
        };
        let position = if kind == form.kind { form.position } else { kind.position() };
        for &root in roots {
            template.survey(arena, form, root, &mut vec![Standing::root(position)])?;
        }
        template.variables.finish(form.code.text);
        Ok(template)
    }

    fn survey(
        &mut self,
        arena: &'a Arena,
        form: &Form<'a>,
        node: Node<'a>,
        way: &mut Vec<Standing<'a>>,
    ) -> Result<(), Diagnostic> {
        let standing = way[way.len() - 1];
        let is_hole =
            Variable::of(node).is_some() || is_pasted(node) || surface::Form::of(node).is_some();
        if is_hole {
            let is_let =
                |node: &Node<'a>| matches!(surface::Form::of(*node), Some(surface::Form::Let(_)));
            let mut forms: Vec<_> =
                self.holes.iter().map(|hole| hole.node.bare()).filter(is_let).collect();
            let is_unknown =
                |it: Node<'a>| Variable::of(it).is_some_and(|it| form.capture(it.name).is_none());
            let computes = has_forms(node.bare())
                || !forms.is_empty() && any_node(node.bare(), &mut { is_unknown });
            if !computes {
                check_captures(&self.code, form, node)?;
            }
            forms.push(node.bare().with_style(node.style().without(Style::PLACE)));
            let span = self.code.source.span(self.bytes.clone());
            let code = computes.then(|| arena.builder().form(Sym::Braces, &forms, span));
            self.holes.push(Hole { node, way: way.clone(), code });
        } else {
            errors::refuse_own_macros(&self.code, node)?;
            self.variables.note(&self.code, node, way);
            self.note_group(form, node, way);
        }
        for (child, standing) in
            standing.children(node).filter(|(_, standing)| !is_hole || standing.step.is_none())
        {
            way.push(standing);
            deep(|| self.survey(arena, form, child, way))?;
            way.pop();
        }
        Ok(())
    }

    fn note_group(&mut self, form: &Form<'a>, node: Node<'a>, way: &[Standing<'a>]) {
        let Some(bytes) = own_group(&self.code, node) else { return };
        let is_inside_another = self.groups.iter().any(|group| group.bytes.contains(&bytes.start));
        if is_inside_another || !self.code.text[bytes.clone()].contains('$') {
            return;
        }
        let mut waiting = form.roots.clone();
        while let Some(in_pattern) = waiting.pop() {
            // A last comma turns `(x)` into a tuple, and has no place in an index.
            let is_alike = in_pattern.head() == node.head()
                || ![node, in_pattern]
                    .iter()
                    .any(|it| matches!(it.head(), Sym::Tuple | Sym::Index));
            if is_alike
                && own_group(&form.code, in_pattern).is_some_and(|theirs| {
                    spelled(&form.code, theirs).eq(spelled(&self.code, bytes.clone()))
                })
            {
                let holds_statements = |node: Node<'_>| {
                    node.style().notation() == Notation::Super || node.head() == Sym::Braces
                };
                let is_body = node.head() == Sym::Braces
                    && way
                        .iter()
                        .filter_map(|it| it.step)
                        .all(|step| holds_statements(step.parent));
                return self.groups.push(Group { bytes, in_pattern, is_body });
            }
            waiting.extend(in_pattern.parts());
        }
    }

    /// For each group, the brackets that it has matched, if someone has laid those out on several lines.
    pub(super) fn groups_in(
        &self,
        code: &Code<'a>,
        pairs: &[(Node<'a>, Node<'a>)],
    ) -> Vec<Option<Range<usize>>> {
        let matched = |group: &Group<'a>| {
            let (_, node) = pairs.iter().rfind(|(wanted, _)| {
                wanted.span() == group.in_pattern.span() && wanted.head() == group.in_pattern.head()
            })?;
            let bytes = code
                .last_group(*node)
                .filter(|it| code.byte(it.start) == self.code.byte(group.bytes.start))?;
            let gaps =
                [bytes.start..code.next(bytes.start + 1), code.previous(bytes.end - 1)..bytes.end];
            gaps.into_iter().any(|gap| code.text[gap].contains('\n')).then_some(bytes)
        };
        self.groups.iter().map(matched).collect()
    }

    /// The hole that is all of the template.
    pub(super) fn only_hole(&self) -> Option<&Hole<'a>> {
        self.holes.first().filter(|hole| {
            self.code.bytes(hole.node) == self.bytes
                && !self.code.has_parens(hole.node)
                && hole.name().is_some()
        })
    }

    /// Whether the template can stand at `site`, and each capture in its hole.
    pub(super) fn fits(
        &self,
        code: &Code<'a>,
        builder: &Builder<'a>,
        site: &Site<'_, 'a>,
        slot: Slot,
    ) -> bool {
        let captured = |hole: &Hole<'a>| site.captures.get(hole.name()?.as_str());
        let root = self
            .only_hole()
            .and_then(captured)
            .and_then(|it| it.nodes().first().copied())
            .or(self.roots.first().copied());
        let is_value = self.kind != Kind::Statements;
        let can_stand = match (root, slot) {
            _ if self.is_pattern => return true,
            _ if site.form.kind == Kind::Statements || !is_value && site.in_list.is_some() => {
                statements::can_replace(self, code, builder, site)
            }
            (None, _) => self.only_hole().is_some(),
            (Some(root), Slot::Block) => !is_value || root.head() == Sym::Braces,
            (Some(root), Slot::Labeled) => is_value && takes_label(root),
            (Some(root), Slot::Closure) => {
                is_value && matches!(root.head(), Sym::Lambda | Sym::Arrow)
            }
            (Some(root), Slot::BeforeGenerics) => {
                is_path(root) && !matches!(root.head(), Sym::Of | Sym::CoreGeneric)
            }
            (Some(root), Slot::BeforeFields) => is_path(root),
            _ => is_value || !binds(site.nodes[0]),
        };
        let mut context = Context::free();
        context.takes_let = binds(site.nodes[0]);
        can_stand
            && self.holes.iter().all(|hole| {
                let Some(capture) = captured(hole) else {
                    return hole.code.is_some() || pasted(hole.node, site).is_some();
                };
                let (standing, grandparent) =
                    (hole.standing(), hole.way.iter().rev().nth(1).and_then(|it| it.step));
                let wants_value = standing.kind_of(&self.code, hole.node) == Some(Kind::Expression);
                let takes_statements =
                    hole.name().is_some_and(|name| site.form.takes_statements(name));
                capture.nodes().iter().all(|&node| match node.head() {
                    _ if standing.is_macro_argument(grandparent) || takes_statements => true,
                    _ if is_foreign(node) => !wants_value,
                    _ if binds(node) => {
                        standing.position == Position::Statement && self.kind == Kind::Statements
                            || hole.context(&self.code, context).takes_let
                    }
                    Sym::Mut | Sym::Ref | Sym::CoreAt => !wants_value,
                    _ => true,
                })
            })
    }
}

/// The brackets that `node` itself ends with, rather than a part of it.
fn own_group(code: &Code<'_>, node: Node<'_>) -> Option<Range<usize>> {
    let bytes = code.last_group(node).filter(|_| node.head() != Sym::Dollar)?;
    let is_of_part = node.args().last().is_some_and(|&last| code.bytes(last).end == bytes.end);
    (node.is_call() && !is_of_part).then_some(bytes)
}

/// The characters of `bytes` but for space.
fn spelled<'t>(code: &Code<'t>, bytes: Range<usize>) -> impl Iterator<Item = char> + use<'t> {
    let is_exact = code.text[bytes.clone()].contains(['"', '\'']);
    let mut is_quoted = false;
    code.text[bytes].chars().filter(move |&c| {
        is_quoted |= is_exact && matches!(c, '"' | '\'');
        is_quoted || !c.is_whitespace()
    })
}

/// `$<a b>`, or a change of case such as `#snakeCase($x)`.
fn is_pasted(node: Node<'_>) -> bool {
    node.head() == Sym::CorePaste
        || node.args().len() == 1
            && callee(node).is_some_and(|name| with_case(name.as_str(), "").is_some())
}

/// The name that `node` stands for. `None` if a capture in it is no name or number.
pub(super) fn pasted(node: Node<'_>, site: &Site<'_, '_>) -> Option<String> {
    let (node, is_captured) = match Variable::of(node) {
        Some(variable) => (site.captures.node(variable.name.as_str())?, true),
        None => (node, false),
    };
    if let Some(word) = node.as_id().map(Name::unescaped).or(node.as_str()) {
        return word.chars().all(unicode_ident::is_xid_continue).then(|| word.to_owned());
    }
    if !node.is_call() || is_captured {
        return node.as_integer().filter(|&number| number >= 0).map(|number| number.to_string());
    }
    let pieces: String =
        node.args().iter().map(|&piece| deep(|| pasted(piece, site))).collect::<Option<_>>()?;
    Some(with_case(callee(node)?.as_str(), &pieces).unwrap_or(pieces))
}

/// Refuses a capture in `hole` that the pattern does not make.
fn check_captures(code: &Code<'_>, form: &Form<'_>, hole: Node<'_>) -> Result<(), Diagnostic> {
    let Some(Variable { name, is_run }) = Variable::of(hole) else {
        if !is_pasted(hole) {
            return errors::refuse_own_macros(code, hole);
        }
        return hole
            .args()
            .iter()
            .try_for_each(|&piece| deep(|| check_captures(code, form, piece)));
    };
    match form.capture(name).filter(|_| name != "_") {
        None => {
            Err(errors::unknown_capture(hole, name, form.captures.iter().map(|capture| capture.0)))
        }
        Some(first) if Variable::is_run(first) != is_run => {
            Err(errors::run_and_single(hole, first))
        }
        Some(_) => Ok(()),
    }
}
