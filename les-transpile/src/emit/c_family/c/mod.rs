//! The C back end: the portable subset as C11.

mod functions;
mod helpers;
mod items;
mod needs;
mod print;
mod reserved;
mod types;
mod values;

use les_core::{Arena, Node};
use rustc_hash::FxHashMap;

use self::functions::Functions;
use self::needs::{Job, Needs};
use self::types::Progress;
use crate::check::Dialect;
use crate::check::subset::program::{Local, Program};
use crate::check::subset::types::Ty;
use crate::emit::c_family::curly::{self, Line, Make, Options};
use crate::emit::c_family::flat::Value;
use crate::emit::c_family::{self, Body, Globals, ItemNames};
use crate::emit::{Emitted, Part};
use crate::pool::Pool;

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let part = options.part;
    c_family::translate(arena, trees, Dialect::C, options.sources, |bodies| {
        let (arena, program) = (bodies.arena, bodies.program);
        let names = item_names(arena, program);
        let written = match part {
            Part::Source => bodies.write(&Functions { arena, program, names: &names, options })?,
            // A header has no bodies, but their faults are still the program's.
            Part::Header => bodies.write(&()).map(|_| Vec::new())?,
        };
        let mut c = C { constants: bodies.constants, ..C::new(arena, program, &names, &[]) };
        let lines = match part {
            Part::Source => c.source_file(&written),
            Part::Header => {
                let place = trees.first().and_then(|tree| options.sources.locate(tree.span()));
                c.header_file(place.map_or("", |place| place.file_name()))
            }
        };
        Ok(Emitted {
            diagnostics: c.needs.diagnostics,
            ..curly::print(&lines, Dialect::C, options)
        })
    })
}

fn item_names<'a>(arena: &'a Arena, program: &Program<'a>) -> ItemNames<'a> {
    let (mut globals, pool) = (Globals::new(arena, reserved::is_reserved), Pool::new(arena));
    // Names that other code links to are given out first.
    let mut functions = vec![""; program.functions.len()];
    let mut order: Vec<_> = program.functions.iter().enumerate().collect();
    order.sort_by_key(|(_, function)| (!function.is_foreign, !function.is_public));
    for (id, function) in order {
        let is_fixed = function.is_foreign || program.main == Some(id);
        functions[id] =
            if is_fixed { globals.claim(function.name) } else { globals.add(function.name) };
    }
    let constants = program.constants.iter().map(|it| globals.add(it.name)).collect();
    let structs = (program.structs.iter())
        .map(|it| (globals.add(it.name), globals.members(it.fields.iter().map(|it| it.name), "")))
        .collect();
    let mut enums: Vec<_> =
        program.enums.iter().map(|it| (globals.add(it.name), Vec::new())).collect();
    for ((_, names), it) in enums.iter_mut().zip(&program.enums) {
        let wanted = it.variants.iter().map(|variant| pool.concat(&[it.name, "_", variant.name]));
        names.extend(wanted.map(|name| globals.add(name)));
    }
    ItemNames { globals, functions, constants, structs, enums }
}

/// Writes some functions, or the file around them.
struct C<'a> {
    pool: Pool<'a>,
    program: &'a Program<'a>,
    /// The value of each of the program's constants. Only the file around the functions needs them.
    constants: &'a [Option<Value<'a>>],
    names: &'a ItemNames<'a>,
    part: Part,
    body: Body<'a>,
    /// The function that is being written; none while the file is.
    current: Option<usize>,
    /// Whether the value at hand must be known before the program runs.
    is_static: bool,
    needs: Needs<'a>,
    /// The name of each type and helper that is among the needs.
    needed_names: FxHashMap<(Job, Ty<'a>), &'a str>,
    /// How much of each type `type_lines` tell.
    progress: FxHashMap<Ty<'a>, Progress>,
    /// The node that carries the comments of each struct and enum.
    origins: FxHashMap<Ty<'a>, Node<'a>>,
    type_lines: Vec<Line<'a>>,
}

impl<'a> Make<'a> for C<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

impl<'a> C<'a> {
    fn new(
        arena: &'a Arena,
        program: &'a Program<'a>,
        names: &'a ItemNames<'a>,
        locals: &[Local<'a>],
    ) -> Self {
        let (pool, body) = (Pool::new(arena), Body::new(&names.globals, locals));
        let (part, current, is_static, needs, needed_names) = Default::default();
        let (progress, origins, type_lines) = Default::default();
        C {
            pool,
            program,
            constants: &[],
            names,
            part,
            body,
            current,
            is_static,
            needs,
            needed_names,
            progress,
            origins,
            type_lines,
        }
    }
}
