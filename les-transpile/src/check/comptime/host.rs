//! One run of a template's function, and the calls by which it fills the template.

use std::io::Write;
use std::mem;
use std::sync::Arc;

use les_core::internal::{Names, Style, Sym, Variable, any_node, carry};
use les_core::{Capture, Captures, Diagnostic, Limit, Node, Span};

use super::code::{Code, Role, same};
use super::plain::BLOCK;
use super::plan::{Place, Plan, Stencil};
use super::values::{self, Kept};
use super::{Session, Stopped};
use crate::check::Number;
use crate::check::eval::{Data, Stop};
use crate::check::types::Ty;
use crate::expand::engine::now::{Filling, Owner};
use crate::expand::engine::template::Stamp;
use crate::expand::surface::{Item, Position};

/// A size is only a bound, which is worked out anew when it has grown to this.
const LARGE: usize = 1 << 16;

pub(super) struct Host<'a, 'h, 's> {
    pub(super) session: &'h mut Session<'a, 's>,
    plan: &'h Plan<'a>,
    filling: Filling<'a, 'h>,
    stamp: Stamp<'a>,
    /// The innermost last. Those that a jump has left stay until an outer one is closed.
    frames: Vec<Frame<'a>>,
    /// The last match of a pattern: its number, the code and the captures.
    matched: Option<(usize, Node<'a>, Captures<'a>)>,
    /// The place of the call that is being answered.
    pub(super) site: Span,
}

struct Frame<'a> {
    stencil: Arc<Stencil<'a>>,
    /// For each hole, what it holds, and whether those are statements.
    pieces: Vec<(Vec<Node<'a>>, bool)>,
    size: usize,
    /// The numbers of its variables that have been kept.
    kept: Vec<(usize, usize)>,
}

/// Why a call got no answer.
pub(super) enum Fault {
    /// The program has asked for this message.
    Wanted(Diagnostic),
    /// It has misused the host, or passed a limit.
    Misuse(Diagnostic),
    Reported,
}

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Self {
        Fault::Misuse(error)
    }
}

impl From<Stopped> for Fault {
    fn from(_: Stopped) -> Self {
        Fault::Reported
    }
}

pub(super) type Answer = Result<Data, Fault>;

pub(super) fn count(value: usize) -> Data {
    Data::Int(Number::new(false, value as u128))
}

pub(super) fn index(data: &Data) -> usize {
    match data {
        Data::Int(number) => number.magnitude() as usize,
        _ => usize::MAX,
    }
}

impl<'a> Session<'a, '_> {
    /// Reports the faults of all that `plan` holds, whether or not a run would reach them.
    #[cfg(any(feature = "tokens", feature = "rewrite"))]
    pub(super) fn check(&mut self, plan: &Plan<'a>) {
        let (arena, sources) = (self.cx.builder().arena(), self.cx.sources_mut());
        let faults =
            self.state.workshop.with(|tools| match tools.entry(&plan.unit, arena, sources) {
                Ok(entry) => {
                    tools.check_all(entry.def);
                    mem::take(&mut tools.program.diagnostics)
                }
                Err(faults) => faults,
            });
        faults.into_iter().for_each(|fault| self.cx.report(fault));
    }

    pub(super) fn run(
        &mut self,
        plan: &Plan<'a>,
        filling: Filling<'a, '_>,
    ) -> Result<Node<'a>, Stopped> {
        let (codes, kept) = (self.state.codes.len(), self.state.kept.len());
        if self.state.runs == 0 {
            self.state.workshop.tidy();
            self.state.workshop.with(|tools| tools.machine.refuel());
        }
        self.state.runs += 1;
        let (stamp, site) = (self.cx.start_stamp(filling), filling.template.span());
        let mut host =
            Host { session: self, plan, filling, stamp, frames: Vec::new(), matched: None, site };
        let result = host.run();
        self.state.runs -= 1;
        if self.state.runs == 0 {
            self.state.workshop.with(|tools| tools.machine.trim());
        }
        // What is kept may hold `Code`.
        if kept == 0 && self.state.kept.is_empty() {
            self.state.codes.truncate(codes);
        }
        result
    }
}

impl<'a> Host<'a, '_, '_> {
    fn run(&mut self) -> Result<Node<'a>, Stopped> {
        let args: Vec<_> = self.plan.parameters.iter().map(|&it| self.argument(it)).collect();
        let Session { cx, state, .. } = &mut *self.session;
        let (arena, limits, sources) = (cx.builder().arena(), cx.limits(), cx.sources_mut());
        let mut step = state.workshop.with(|tools| {
            tools.program.limits = limits.clone();
            let entry = tools.entry(&self.plan.unit, arena, sources)?;
            let started = tools.machine.start(&mut tools.program, entry, &args);
            started.map_err(|_| mem::take(&mut tools.program.diagnostics))
        });
        loop {
            let (run, answer) = match step {
                Ok(Stop::Done(code)) => {
                    return self.finish(&code).map_err(|it| self.stop(vec![it]));
                }
                Ok(Stop::Print(run, _, text)) => {
                    // The standard output may be the result.
                    _ = std::io::stderr().write_all(text.as_bytes());
                    (run, self.spend(1 + text.len() / 16).map(|()| Data::UNIT))
                }
                Ok(Stop::Call(run, call)) => {
                    let (name, ty) = self.session.state.workshop.with(|tools| {
                        let (program, function) = (&tools.program, call.function);
                        (program[function.def].name.to_owned(), program.types.at(function.args, 0))
                    });
                    self.site = call.span;
                    (run, self.spend(1).and_then(|()| self.answer(&name, ty, call.args)))
                }
                Err(faults) => return Err(self.stop(faults)),
            };
            // Whoever reads this has no use for the generator's chain of calls.
            if let Err(Fault::Wanted(error)) = &answer {
                self.session.cx.report(error.clone());
            }
            step = self.session.state.workshop.with(|tools| {
                let fault = match answer {
                    Ok(answer) => {
                        let resumed = tools.machine.resume(&mut tools.program, run, &answer);
                        return resumed.map_err(|_| mem::take(&mut tools.program.diagnostics));
                    }
                    Err(fault) => fault,
                };
                Err(match fault {
                    Fault::Misuse(error) => vec![tools.machine.abandon(run, error)],
                    Fault::Wanted(_) | Fault::Reported => {
                        tools.machine.abandon(run, Diagnostic::error(Span::NONE, ""));
                        Vec::new()
                    }
                })
            });
        }
    }

    fn stop(&mut self, faults: Vec<Diagnostic>) -> Stopped {
        for mut fault in faults {
            let name = self.session.cx.sources().locate(fault.span()).map_or("", |it| it.text());
            if name.starts_with(char::is_lowercase)
                && fault.message().starts_with(&format!("there is no value `{name}`"))
            {
                fault = fault.with_note(
                    "this code runs during expansion, before the program's own variables exist",
                );
            }
            let fault = match self.filling.owner {
                Owner::Definition(definition)
                    if !self.filling.call.span().contains(fault.span()) =>
                {
                    fault.with_label(
                        self.filling.call,
                        format!("in this call of `{}`", definition.name),
                    )
                }
                _ => fault,
            };
            self.session.cx.report(fault);
        }
        Stopped
    }

    fn argument(&mut self, parameter: Variable<'a>) -> Data {
        let capture = self.filling.captures.iter().find(|it| it.0 == parameter.name);
        let nodes = capture.map_or(&[][..], |it| it.1.nodes());
        if parameter.is_run {
            return Data::Items(nodes.iter().map(|&node| self.hand(Code::new(node))).collect());
        }
        self.hand(Code::new(carry::splice(self.session.cx.builder(), nodes)))
    }

    fn finish(&mut self, result: &Data) -> Result<Node<'a>, Diagnostic> {
        let code = self.code(result)?;
        let position = self.filling.position.settled(self.filling.call);
        let is_expression = matches!(position, Position::Expression | Position::Body);
        let pieces = self.placed(
            code.pieces(),
            code.are_statements && is_expression,
            self.filling.call.span(),
        );
        Ok(carry::splice(self.session.cx.builder(), pieces))
    }

    /// `pieces`, as one block if `is_block` and they are more than a value.
    fn placed(&self, pieces: &[Node<'a>], is_block: bool, place: Span) -> &'a [Node<'a>] {
        let builder = self.session.cx.builder();
        let is_value = |&only: &Node<'a>| {
            !only.style().has(Style::TERMINATED)
                && Item::of(only).is_none()
                && !matches!(only.head(), Sym::Let | Sym::Var)
        };
        if !is_block || matches!(pieces, [only] if is_value(only)) {
            return builder.alloc_nodes(pieces);
        }
        builder.alloc_nodes(&[self.block(pieces, place)])
    }

    pub(super) fn block(&self, statements: &[Node<'a>], place: Span) -> Node<'a> {
        let is_rust = self.session.cx.sources().is_rust(self.filling.template.span());
        let block = self.session.cx.builder().form(Sym::Braces, statements, place);
        block.with_style(if is_rust { BLOCK } else { BLOCK.without(Style::EXACT) })
    }

    /// Counts work toward the limit on the size of an expansion.
    pub(super) fn spend(&mut self, nodes: usize) -> Result<(), Fault> {
        if self.session.cx.afford(nodes) {
            return Ok(());
        }
        let what = "this makes or looks through too much code";
        Err(self.session.cx.limits().refusal(Limit::ExpansionSize, self.site, what).into())
    }

    /// `code` as a value of the program.
    pub(super) fn hand(&mut self, code: Code<'a>) -> Data {
        let codes = &mut self.session.state.codes;
        codes.push(code);
        Data::Record(0, vec![count(codes.len() - 1)])
    }

    pub(super) fn code(&self, data: &Data) -> Result<Code<'a>, Diagnostic> {
        values::code(&self.session.state.codes, data).ok_or_else(|| values::lost(self.site))
    }

    /// Where the call that is being answered has its copy, or else the macro's call.
    pub(super) fn here(&self) -> Span {
        let is_near = self.filling.template.span().contains(self.site);
        if is_near { self.stamp.moved(self.site) } else { self.filling.call.span() }
    }

    /// `place`, for a name or a format string that means what it would in the macro's call.
    pub(super) fn of_caller(&mut self, place: Span) -> Span {
        let sources = self.session.cx.sources_mut();
        let Some(mark) = sources.mark(place).filter(|_| place != self.filling.call.span()) else {
            return place;
        };
        let call = sources.call_and_template(mark).0;
        let shift = sources.add_expansion("", call, place, Names::Of(call));
        place.shifted(shift.unwrap_or(0))
    }

    fn answer(&mut self, name: &str, ty: Ty, mut args: Vec<Data>) -> Answer {
        let number = |at: usize| args.get(at).map_or(usize::MAX, index);
        let (first, second) = (number(0), number(1));
        match (name, &mut args[..]) {
            ("open", _) => return self.open(first),
            ("put", [_, _, value]) => {
                let written = self.hole(first, second)?.0.stencil.holes[second].span;
                let place = self.stamp.moved(written);
                let code = self.code_of(ty, value, place)?;
                self.put(first, second, code)?;
            }
            ("close", [_, _, hole]) => {
                let code = self.close(first)?;
                self.put(second, index(hole), code)?;
            }
            ("quoted", _) => {
                let code = self.close(first)?;
                return Ok(self.hand(code));
            }
            ("keep", [_, _, owner, variable, value]) => {
                let value = mem::replace(value, Data::UNIT);
                self.keep([first, second], [index(owner), index(variable)], ty, value)?;
            }
            ("kept", _) => return Ok(self.kept(first)?.value.clone()),
            ("store", [_, value]) => self.kept(first)?.value = mem::replace(value, Data::UNIT),
            ("is_match", [_, code]) => {
                let code = self.subject(ty, code)?;
                return Ok(Data::Bool(self.matches(first, code.node)?.is_some()));
            }
            ("captured" | "captured_run", [_, code, capture]) => {
                return self.captured(
                    first,
                    self.code(code)?,
                    index(capture),
                    name == "captured_run",
                );
            }
            ("inside", _) => {
                let mut quotes = self.session.state.surroundings.iter().flatten();
                return Ok(Data::Bool(quotes.any(|quote| quote.start() as usize == first)));
            }
            ("contains", [_, code, Data::Items(bound)]) => {
                let code = self.code_of(ty, code, self.site)?;
                return self.contains(first, code, bound);
            }
            _ => return self.about_code(name, &args),
        }
        Ok(Data::UNIT)
    }

    fn open(&mut self, number: usize) -> Answer {
        let stencils = &self.session.state.plans.stencils;
        let stencil = Arc::clone(stencils.get(number).ok_or_else(|| values::lost(self.site))?);
        let pieces = vec![(Vec::new(), false); stencil.holes.len()];
        self.frames.push(Frame { stencil, pieces, size: 1, kept: Vec::new() });
        Ok(count(self.frames.len() - 1))
    }

    fn hole(&mut self, frame: usize, hole: usize) -> Result<(&mut Frame<'a>, usize), Diagnostic> {
        let frame = self.frames.get_mut(frame).filter(|frame| hole < frame.pieces.len());
        Ok((frame.ok_or_else(|| values::lost(self.site))?, hole))
    }

    fn put(&mut self, frame: usize, hole: usize, code: Code<'a>) -> Result<(), Fault> {
        self.spend(code.pieces().len())?;
        let (frame, hole) = self.hole(frame, hole)?;
        frame.size = frame.size.saturating_add(code.size);
        frame.pieces[hole].0.extend_from_slice(code.pieces());
        frame.pieces[hole].1 |= code.are_statements;
        Ok(())
    }

    fn close(&mut self, number: usize) -> Result<Code<'a>, Fault> {
        self.frames.truncate(number.saturating_add(1));
        let Frame { stencil, pieces, size, .. } =
            self.frames.pop().ok_or_else(|| values::lost(self.site))?;
        let (mut are_statements, mut filled) =
            (stencil.has_statements, Vec::with_capacity(pieces.len()));
        for (hole, (nodes, has_statements)) in stencil.holes.iter().zip(&pieces) {
            are_statements |= *has_statements && hole.place == Place::Top;
            let is_block = *has_statements && hole.place == Place::Expression;
            filled.push((
                hole.name,
                Capture::Run(self.placed(nodes, is_block, self.stamp.moved(hole.span))),
            ));
        }
        let node = self.session.cx.fill_stencil(&mut self.stamp, stencil.body, &filled);
        let node = if node.span().is_none() {
            node.with_span(self.stamp.moved(stencil.body.span()))
        } else {
            node
        };
        self.measured(Code { node, role: Role::Any, are_statements, size })
    }

    /// Code may hold one tree many times, and so be far larger than the work that made it.
    pub(super) fn measured(&mut self, mut code: Code<'a>) -> Result<Code<'a>, Fault> {
        if code.size > LARGE {
            let (most, mut size) = (self.session.cx.limits().get(Limit::ExpansionSize), 0);
            any_node(code.node, &mut |_| {
                size += 1;
                size > most
            });
            self.spend(if size > most { usize::MAX } else { size / 8 })?;
            code.size = size;
        }
        self.spend(0).map(|()| code)
    }

    fn keep(
        &mut self,
        [frame, hole]: [usize; 2],
        [owner, variable]: [usize; 2],
        ty: Ty,
        value: Data,
    ) -> Result<(), Fault> {
        let (site, Session { cx, state, .. }) = (self.site, &mut *self.session);
        let ty = state
            .workshop
            .with(|tools| values::written_type(&mut tools.program, cx.builder(), ty, site));
        let Some(ty) = ty else {
            let error = Diagnostic::error(
                site,
                "a function cannot be kept for a template that is filled later",
            );
            return Err(error
                .with_help("declare it as a `comptime fn`, or repeat with `$for`")
                .into());
        };
        let known = &mut self.frames.get_mut(owner).ok_or_else(|| values::lost(site))?.kept;
        let number = match known.iter().find(|it| it.0 == variable) {
            Some(&(_, number)) => {
                state.kept[number] = Kept { ty, value };
                number
            }
            None => {
                known.push((variable, state.kept.len()));
                state.kept.push(Kept { ty, value });
                state.kept.len() - 1
            }
        };
        let number = cx.builder().int(number as i128).with_span(site);
        self.put(frame, hole, Code::new(number))
    }

    fn kept(&mut self, number: usize) -> Result<&mut Kept<'a>, Diagnostic> {
        self.session.state.kept.get_mut(number).ok_or_else(|| values::lost(self.site))
    }

    pub(super) fn code_of(&mut self, ty: Ty, value: &Data, place: Span) -> Result<Code<'a>, Fault> {
        let is_text = |data: &Data| matches!(data, Data::Text(text) if text.contains('{'));
        let place = if is_text(value) { self.of_caller(place) } else { place };
        let Session { cx, state, .. } = &mut *self.session;
        let (codes, modules) = (&state.codes, &self.plan.unit.modules);
        let (code, made) = state.workshop.with(|tools| {
            values::to_code(
                &mut tools.program,
                cx.builder().arena(),
                codes,
                modules,
                place,
                ty,
                value,
            )
        })?;
        self.spend(made)?;
        Ok(code)
    }

    fn subject(&mut self, ty: Ty, value: &Data) -> Result<Code<'a>, Diagnostic> {
        let other =
            self.session.state.workshop.with(|tools| values::unless_code(&mut tools.program, ty));
        match other {
            Some(ty) => Err(Diagnostic::error(
                self.site,
                format!("a `quote` pattern matches `Code`, but this is `{ty}`"),
            )),
            None => self.code(value),
        }
    }

    fn matches(&mut self, number: usize, node: Node<'a>) -> Result<Option<&Captures<'a>>, Fault> {
        if !self.matched.as_ref().is_some_and(|it| it.0 == number && it.1.is(node)) {
            let patterns = self.session.state.plans.patterns.get(number);
            let (patterns, cx) = (
                Arc::clone(patterns.ok_or_else(|| values::lost(self.site))?),
                &mut *self.session.cx,
            );
            let found = patterns.iter().find_map(|pattern| {
                let is_list = pattern.tree().head() == Sym::Splice && node.head() != Sym::Splice;
                let subject = if is_list {
                    cx.builder().form(Sym::Splice, &[node], node.span())
                } else {
                    node
                };
                cx.matches(pattern, subject)
                    .filter(|found| is_as_in_rust(pattern.tree(), subject, found))
            });
            self.matched = found.map(|captures| (number, node, captures));
        }
        self.spend(0)?;
        Ok(self.matched.as_ref().map(|it| &it.2))
    }

    /// What the capture of this index holds, if `node` matches.
    fn capture(
        &mut self,
        number: usize,
        node: Node<'a>,
        index: usize,
    ) -> Result<Option<Capture<'a>>, Fault> {
        let first = self.session.state.plans.patterns.get(number).and_then(|it| it.first());
        let name = first.and_then(|it| Some(super::plan::captures_of(it.tree()).get(index)?.name));
        Ok(self.matches(number, node)?.and_then(|captures| captures.get(name?.as_str())))
    }

    fn captured(&mut self, number: usize, code: Code<'a>, index: usize, is_run: bool) -> Answer {
        let capture = self.capture(number, code.node, index)?.unwrap_or(Capture::Run(&[]));
        if is_run {
            return Ok(Data::Items(
                capture.nodes().iter().map(|&it| self.hand(code.part(it, Role::Any))).collect(),
            ));
        }
        let node = carry::splice(self.session.cx.builder(), capture.nodes());
        Ok(self.hand(code.part(node, if code.role.is_type() { Role::Type } else { Role::Any })))
    }

    fn contains(&mut self, number: usize, code: Code<'a>, bound: &[Data]) -> Answer {
        let mut waiting = vec![code.node];
        'nodes: while let Some(node) = waiting.pop() {
            waiting.extend(node.parts().iter().chain(node.attrs()));
            if self.matches(number, node)?.is_none() {
                continue;
            }
            for pair in bound {
                let Data::Record(_, pair) = pair else { continue };
                let (wanted, found) =
                    (self.code(&pair[1])?, self.capture(number, node, index(&pair[0]))?);
                if !found.is_some_and(
                    |found| matches!(*found.nodes(), [only] if same(only, wanted.node)),
                ) {
                    continue 'nodes;
                }
            }
            return Ok(Data::Bool(true));
        }
        Ok(Data::Bool(false))
    }
}

/// To Rust, `a + b` is no call, `&mut x` is no `&$a`, and `[x; n]` is no `[$a]`, though their trees are.
fn is_as_in_rust(pattern: Node<'_>, subject: Node<'_>, captures: &Captures<'_>) -> bool {
    let is_operator = |node: &Node<'_>| {
        node.as_id().is_some_and(|name| {
            name.is_operator() && (!name.is_lifetime() || name.sym() != Sym::Other)
        })
    };
    let is_keyword = pattern.target().is_some_and(|it| it.head() == Sym::Dollar)
        && subject.style().notation() == les_core::internal::Notation::Super;
    !is_keyword
        && !crate::expand::engine::only_looks_alike(pattern, subject)
        && !captures.iter().any(|(_, capture)| capture.nodes().iter().any(is_operator))
}
