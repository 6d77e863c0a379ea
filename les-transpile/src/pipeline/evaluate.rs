//! Runs the `main` of a Rust file on the evaluator, for the tests, the benchmark and the fuzzer.

use les_core::{Arena, Diagnostic, Limits, Sources, Span};

use crate::check::eval::{Data, Machine, Stop, Stream};
use crate::check::input::{Cfg, Setting, prepare};
use crate::check::types::{Instance, List};
use crate::check::{CrateOptions, Edition, Failed, Program};
use crate::lower::prelude::lower;
use crate::message::Message;
use crate::message::Resolver;
use crate::read::rust::{Holds, read};

/// What a program printed, and why it did not reach its end.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Evaluation {
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub error: String,
    /// A panic is one of these.
    pub messages: Vec<Message>,
    /// The places of the library's functions that it needed, such as `vec/vec.rs:20:5`.
    pub library_functions: Vec<String>,
}

/// Checks what the `main` of `text` needs, and runs it.
pub fn evaluate(name: &str, text: &str, limits: &Limits) -> Evaluation {
    let (arena, mut evaluation) = (Arena::new(), Evaluation::default());
    let mut sources = Sources::new();
    let diagnostics =
        run(&arena, &mut sources, [name, text], limits, &mut evaluation).err().unwrap_or_default();
    let mut resolver = Resolver::new(&sources);
    evaluation.messages = diagnostics.iter().map(|it| resolver.resolve(it)).collect();
    evaluation
}

fn run<'a>(
    arena: &'a Arena,
    sources: &mut Sources<'a>,
    [name, text]: [&'a str; 2],
    limits: &Limits,
    evaluation: &mut Evaluation,
) -> Result<(), Vec<Diagnostic>> {
    let passed = |found: Vec<Diagnostic>| {
        if found.iter().any(Diagnostic::is_error) { Err(found) } else { Ok(()) }
    };
    let source = sources.add(name, text).map_err(|it| vec![it])?;
    let (items, diagnostics) = read(arena, source, Holds::Items, limits);
    passed(diagnostics)?;
    let (cfg, edition) = (&Cfg::complete(["debug_assertions"]), Edition::default());
    let prepared = prepare(Setting { arena, limits, cfg, edition, files: None }, sources, &items);
    passed(prepared.diagnostics)?;
    let lowered = lower(arena, &prepared.trees, sources);
    passed(lowered.diagnostics)?;

    let mut program = Program::new(arena, limits.clone());
    let root = program.add_crate(
        &lowered.trees,
        CrateOptions { debug_assertions: true, ..CrateOptions::default() },
    );
    passed(std::mem::take(&mut program.diagnostics))?;
    let def = program
        .find(root, "main")
        .filter(|&def| program.has_body(def) && program.generics(def).params.is_empty());
    let def = def.ok_or_else(|| vec![Diagnostic::error(Span::NONE, "there is no `main`")])?;
    let ended = run_main(&mut program, Instance { def, args: List::EMPTY }, evaluation);
    evaluation.library_functions = program.used_library_functions();
    ended.map_err(|Failed| {
        if program.diagnostics.is_empty() {
            program.fail(Diagnostic::error(Span::NONE, "the evaluator failed, and gave no reason"));
        }
        program.diagnostics
    })
}

fn run_main(
    program: &mut Program<'_>,
    main: Instance,
    evaluation: &mut Evaluation,
) -> Result<(), Failed> {
    let mut machine = Machine::new(program.arena());
    let mut stop = machine.start(program, main, &[])?;
    loop {
        stop = match stop {
            Stop::Done(_) => return Ok(()),
            Stop::Print(run, stream, text) => {
                if stream == Stream::Out { &mut evaluation.out } else { &mut evaluation.error }
                    .push_str(&text);
                machine.resume(program, run, &Data::UNIT)?
            }
            Stop::Call(run, call) => {
                let why = format!("`{}` has no body", program[call.function.def].name);
                return Err(program.fail(machine.abandon(run, Diagnostic::error(call.span, why))));
            }
        };
    }
}
