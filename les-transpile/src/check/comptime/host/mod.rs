//! One run of a template's function, and the calls by which it fills the template.

mod frames;
mod patterns;

use std::io::Write;
use std::mem;

use les_core::internal::{Names, Style, Sym, Variable, any_node, carry};
use les_core::{Captures, Diagnostic, Limit, Node, Span};

use self::frames::Frame;
use super::code::Code;
use super::plain::BLOCK;
use super::plan::Plan;
use super::values::{self};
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
        let (codes, kept) = (self.state.plans.codes.len(), self.state.plans.kept.len());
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
        if kept == 0 && self.state.plans.kept.is_empty() {
            self.state.plans.codes.truncate(codes);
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
        let codes = &mut self.session.state.plans.codes;
        codes.push(code);
        Data::Record(0, vec![count(codes.len() - 1)])
    }

    pub(super) fn code(&self, data: &Data) -> Result<Code<'a>, Diagnostic> {
        values::code(&self.session.state.plans.codes, data).ok_or_else(|| values::lost(self.site))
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

    pub(super) fn code_of(&mut self, ty: Ty, value: &Data, place: Span) -> Result<Code<'a>, Fault> {
        let is_text = |data: &Data| matches!(data, Data::Text(text) if text.contains('{'));
        let place = if is_text(value) { self.of_caller(place) } else { place };
        let Session { cx, state, .. } = &mut *self.session;
        let (codes, modules) = (&state.plans.codes, &self.plan.unit.modules);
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
}
