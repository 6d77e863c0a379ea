//! The C back end: the portable subset as C11.

mod helpers;
mod items;
mod print;
mod reserved;
mod types;
mod values;

use std::collections::BTreeSet;

use les_core::{Arena, Diagnostic, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use self::types::Progress;
use crate::curly::{self, Dialect, Line, Make, Options};
use crate::emit::{Emitted, Pool};
use crate::portable::program::Program;
use crate::portable::types::Ty;
use crate::portable::{self, Body, Names};

/// Which of a program's two files to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Part {
    #[default]
    Source,
    /// The declarations of the `@[pub]` items.
    Header,
}

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    part: Part,
    options: &Options<'_>,
) -> Emitted {
    portable::translate(arena, trees, Dialect::C, options, |program, memory| {
        let mut c = C::new(program, Pool::new(memory), part);
        let lines = match part {
            Part::Source => c.source_file(),
            Part::Header => {
                let place = trees.first().and_then(|tree| options.sources.locate(tree.span()));
                c.header_file(place.map_or("", |place| place.file_name()))
            }
        };
        let mut emitted = curly::print(&lines, Dialect::C, options);
        emitted.diagnostics.extend(c.diagnostics);
        emitted
    })
}

struct C<'a> {
    pool: Pool<'a>,
    program: &'a Program<'a>,
    part: Part,
    body: Body<'a>,
    /// The C names of the program's items, by their indices.
    functions: Vec<&'a str>,
    constants: Vec<&'a str>,
    fields: Vec<Vec<&'a str>>,
    variants: Vec<Vec<&'a str>>,
    /// Structs and enums, and the structs that stand for arrays and slices.
    types: FxHashMap<Ty<'a>, (&'a str, Progress)>,
    /// The node that carries the comments of each struct and enum.
    origins: FxHashMap<Ty<'a>, Node<'a>>,
    /// What the code written so far needs above it.
    includes: BTreeSet<&'static str>,
    type_lines: Vec<Line<'a>>,
    helper_lines: Vec<Line<'a>>,
    helpers: FxHashSet<&'a str>,
    used_constants: FxHashSet<usize>,
    /// The functions that another one calls, and those of them that are not defined by then.
    called: FxHashSet<usize>,
    called_early: BTreeSet<usize>,
    defined: FxHashSet<usize>,
    /// The function that is being written; none while constants are.
    current: Option<usize>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Make<'a> for C<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

impl<'a> C<'a> {
    fn new(program: &'a Program<'a>, pool: Pool<'a>, part: Part) -> Self {
        let mut names = Names::new(program, reserved::is_reserved);
        // Names that other code links to are given out first.
        let mut functions = vec![""; program.functions.len()];
        let mut order: Vec<_> = program.functions.iter().enumerate().collect();
        order.sort_by_key(|(_, function)| (!function.is_foreign, !function.is_public));
        for (id, function) in order {
            let is_fixed = function.is_foreign || program.main == Some(id);
            let name =
                if is_fixed { names.claim(function.name) } else { names.global(function.name) };
            functions[id] = pool.text(&name);
        }
        let mut global = |wanted: &str| pool.text(&names.global(wanted));
        let constants = program.constants.iter().map(|it| global(it.name)).collect();
        let structs = program.structs.iter().enumerate().map(|(id, it)| (Ty::Struct(id), it.name));
        let enums = program.enums.iter().enumerate().map(|(id, it)| (Ty::Enum(id), it.name));
        let types =
            structs.chain(enums).map(|(ty, name)| (ty, (global(name), Progress::Named))).collect();
        let variants = program.enums.iter().map(|it| {
            it.variants
                .iter()
                .map(|variant| global(&format!("{}_{}", it.name, variant.name)))
                .collect()
        });
        let variants = variants.collect();
        let fields = program.structs.iter().map(|it| {
            let members = names.members(it.fields.iter().map(|field| field.name), "");
            members.iter().map(|name| pool.text(name)).collect()
        });
        let fields = fields.collect();
        let (origins, includes, type_lines, helper_lines, helpers, diagnostics) =
            Default::default();
        let (used_constants, called, called_early, defined, current) = Default::default();
        let body = Body::new(program, names);
        C {
            pool,
            program,
            part,
            body,
            functions,
            constants,
            fields,
            variants,
            types,
            origins,
            includes,
            type_lines,
            helper_lines,
            helpers,
            used_constants,
            called,
            called_early,
            defined,
            current,
            diagnostics,
        }
    }

    /// `name`, which `header` declares.
    fn library(&mut self, header: &'static str, name: &'a str) -> &'a str {
        self.includes.insert(header);
        name
    }
}
