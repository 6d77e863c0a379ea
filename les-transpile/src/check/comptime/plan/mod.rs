//! A template becomes a function that fills it.
//!
//! Each block of the template, that of a `$for` or a `quote` too, is a [`Stencil`] with a hole for each
//! of its forms. The function opens a frame for a stencil, puts values into the frame's holes, and closes it:
//!
//! ```text
//! { f($for x in xs { ${x + 1} }) }    let frame0 = open(0);
//!                                     for x in xs { let frame1 = open(1); put(frame1, 0, &(x + 1)); close(frame1, frame0, 0); }
//!                                     quoted(frame0)
//! ```

mod code;
mod patterns;
mod template;
mod waiting;

use std::sync::Arc;

use les_core::internal::{Style, Sym, Variable, any_node};
use les_core::{Builder, Capture, Name, Node, Span};

use super::plain::Plain;
use super::workshop::Unit;
use super::{Session, Stopped};
use crate::expand::engine::now::{Filling, Level, Owner};

pub(super) use waiting::names_in;

/// The name of the function that a template becomes.
pub(super) const ENTRY: &str = "les_template";
/// `#items(level)` stands for the items of one of the template's own blocks, until those are chosen.
pub(super) const ITEMS: &str = "#items";

pub(super) struct Plan<'a> {
    pub(super) unit: Unit<'a>,
    pub(super) parameters: Vec<Variable<'a>>,
}

pub(super) struct Stencil<'a> {
    /// A block with a variable in the place of each form.
    pub(super) body: Node<'a>,
    pub(super) holes: Vec<Hole<'a>>,
    /// Whether it holds statements, rather than a value or the elements of a list.
    pub(super) has_statements: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Hole<'a> {
    pub(super) name: Name<'a>,
    pub(super) span: Span,
    pub(super) place: Place,
}

/// What becomes of statements that are put into a hole.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// They are the stencil's own.
    Top,
    /// They get braces.
    Expression,
    Other,
}

/// A variable that the forms of a template can use.
#[derive(Clone, Copy)]
struct Local<'a> {
    name: Name<'a>,
    origin: Origin,
    is_mutable: bool,
    /// The frame that is open where it is declared, and a number of its own.
    frame: usize,
    serial: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Capture {
        is_run: bool,
    },
    Let,
    /// The pattern of a `$for` or an `$if let`.
    Pattern,
    /// An outer template, which has kept the value under this number.
    Kept(usize),
}

pub(super) struct Planner<'a, 'p, 's> {
    pub(super) session: &'p mut Session<'a, 's>,
    builder: Builder<'a>,
    /// `None` if the plan is made ahead of any call.
    pub(super) captures: Option<&'p [(Name<'a>, Capture<'a>)]>,
    /// Whether a capture has been put in as code, so that the plan serves one call alone.
    pub(super) is_for_one_call: bool,
    /// The innermost last.
    locals: Vec<Local<'a>>,
    /// The captures of the inner macro whose pattern is being planned.
    inner_captures: Vec<Name<'a>>,
    /// The items and macros so far that exist only once the template is filled.
    unmade: Vec<&'a str>,
    /// The type of the `impl` around the forms.
    self_type: Option<Node<'a>>,
    /// The items of the template's own blocks.
    levels: Vec<Level<'a>>,
    /// For the names of frames and other variables.
    count: usize,
}

impl<'a> Session<'a, '_> {
    pub(super) fn plan(&mut self, filling: Filling<'a, '_>) -> Result<Arc<Plan<'a>>, Stopped> {
        self.plan_with(filling, Some(filling.captures))?.ok_or(Stopped)
    }

    /// `None` if each call needs a plan of its own.
    #[cfg(any(feature = "tokens", feature = "rewrite"))]
    pub(super) fn plan_without_captures(
        &mut self,
        filling: Filling<'a, '_>,
    ) -> Result<Option<Arc<Plan<'a>>>, Stopped> {
        self.plan_with(filling, None)
    }

    #[cfg(feature = "tokens")]
    pub(super) fn plan_ahead(
        &mut self,
        definition: &crate::expand::engine::Definition<'a>,
    ) -> Option<Arc<Plan<'a>>> {
        self.plan_without_captures(Filling {
            template: definition.template,
            captures: &[],
            owner: Owner::Definition(definition),
            call: definition.written,
            position: crate::expand::surface::Position::Statement,
        })
        .ok()?
    }

    fn plan_with(
        &mut self,
        filling: Filling<'a, '_>,
        captures: Option<&[(Name<'a>, Capture<'a>)]>,
    ) -> Result<Option<Arc<Plan<'a>>>, Stopped> {
        let template = filling.template;
        let key = (template.parts().as_ptr().addr(), template.span());
        if let Some(plan) = self.state.plans.of_templates.get(&key) {
            return Ok(Some(Arc::clone(plan)));
        }
        let mut planner = Planner::new(self, captures);
        let (plan, is_for_one_call) = (planner.plan(filling), planner.is_for_one_call);
        if is_for_one_call && captures.is_none() {
            return Ok(None);
        }
        let plan = Arc::new(plan?);
        if !is_for_one_call && !matches!(filling.owner, Owner::Nobody) {
            self.state.plans.of_templates.insert(key, Arc::clone(&plan));
        }
        Ok(Some(plan))
    }
}

impl<'a, 'p, 's> Planner<'a, 'p, 's> {
    pub(super) fn new(
        session: &'p mut Session<'a, 's>,
        captures: Option<&'p [(Name<'a>, Capture<'a>)]>,
    ) -> Self {
        let builder = session.cx.builder().arena().builder();
        let (locals, inner_captures, unmade, self_type, levels) = Default::default();
        Planner {
            session,
            builder,
            captures,
            is_for_one_call: false,
            locals,
            inner_captures,
            unmade,
            self_type,
            levels,
            count: 0,
        }
    }

    pub(super) fn at(&self, place: impl Into<Span>) -> Plain<'a, '_> {
        Plain { builder: &self.builder, span: place.into() }
    }

    fn plan(&mut self, filling: Filling<'a, '_>) -> Result<Plan<'a>, Stopped> {
        let parameters = parameters(filling);
        for &Variable { name, is_run } in &parameters {
            self.declare(name, Origin::Capture { is_run }, false, 0);
        }
        if matches!(filling.owner, Owner::Nobody) {
            self.self_type = self.session.cx.self_type();
        }
        let body = self.root(filling)?;
        self.self_type = None;
        // A template sees the items around itself. A capture that is run may name the caller's.
        let blocks = match filling.owner {
            Owner::Definition(definition) if !self.is_for_one_call => definition.now.unwrap_or(0),
            _ => usize::MAX,
        };
        let mut levels = self.session.cx.levels(blocks);
        let around = levels.len();
        levels.append(&mut self.levels);
        let start = filling.template.span().at_start();
        let plain = self.at(start);
        let parameter = |it: &Variable<'a>| {
            let name = Node::from_name(it.name).with_span(start).add_style(Style::AS_DECLARED);
            let name = plain.call(Sym::Mut.at(start), &[name]);
            plain.operation(Sym::Colon, &[name, plain.code_type(it.is_run)])
        };
        let head = plain.call(plain.id(ENTRY), &Vec::from_iter(parameters.iter().map(parameter)));
        let header = plain.operation(Sym::Arrow, &[head, plain.code_type(false)]);
        let (trees, modules) = self.crate_of(header, body, levels, around)?;
        Ok(Plan { unit: Unit::new(trees, modules), parameters })
    }

    fn declare(&mut self, name: Name<'a>, origin: Origin, is_mutable: bool, frame: usize) {
        self.count += 1;
        self.locals.push(Local { name, origin, is_mutable, frame, serial: self.count });
    }

    fn local(&self, name: Name<'a>) -> Option<Local<'a>> {
        self.locals.iter().rfind(|local| local.name.unescaped() == name.unescaped()).copied()
    }

    /// The variable that `$name` stands for, as Rust names it.
    fn variable(&self, name: Name<'a>, place: Span) -> Node<'a> {
        let is_taken = name.sym() != Sym::Other && name.sym() != Sym::SelfValue;
        Node::from_name(if is_taken { self.builder.unreserved(name) } else { name })
            .with_span(place)
    }
}

fn parameters<'a>(filling: Filling<'a, '_>) -> Vec<Variable<'a>> {
    let Owner::Definition(definition) = filling.owner else {
        let parameter =
            |&(name, capture)| Variable { name, is_run: matches!(capture, Capture::Run(_)) };
        return filling.captures.iter().map(parameter).collect();
    };
    captures_of(definition.pattern.tree())
}

/// The variables of a pattern, each once.
pub(super) fn captures_of(pattern: Node<'_>) -> Vec<Variable<'_>> {
    let mut found: Vec<Variable<'_>> = Vec::new();
    any_node(pattern, &mut |node| {
        let is_new =
            |new: &Variable<'_>| new.name != "_" && found.iter().all(|it| it.name != new.name);
        found.extend(Variable::of(node).filter(is_new));
        false
    });
    found
}
