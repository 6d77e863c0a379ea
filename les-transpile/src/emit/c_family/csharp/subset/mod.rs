//! The portable subset as C#.
//!
//! Arrays are objects in C#, so they are cloned wherever Rust copies them. A shared reference is the
//! value itself, since nothing can change it while it is borrowed.

mod functions;
mod helpers;
mod items;
mod memory;
mod values;
mod wide;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use les_core::{Arena, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use self::functions::Functions;
use crate::check::Dialect;
use crate::check::subset::program::{Local, Program};
use crate::emit::Emitted;
use crate::emit::c_family::curly::{self, Make, Options};
use crate::emit::c_family::flat::Value;
use crate::emit::c_family::{self, Body, Globals, ItemNames, Reach};
use crate::pool::Pool;

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    c_family::translate(arena, trees, Dialect::CSharp, options.sources, |bodies| {
        let (arena, program) = (bodies.arena, bodies.program);
        let names = &item_names(arena, program);
        // The plainest model is tried first, and writing the program tells what else it needs.
        let mut model = Model::default();
        loop {
            let written = bodies.write(&Functions { program, names, model, options })?;
            let mut csharp = CSharp {
                constants: bodies.constants,
                ..CSharp::new(arena, program, names, model, &[])
            };
            let lines = csharp.file(&written);
            if csharp.needs.model == model {
                return Ok(curly::print(&lines, Dialect::CSharp, options));
            }
            model = csharp.needs.model;
        }
    })
}

/// How references and slices are written.
#[derive(Clone, Copy, Default, PartialEq)]
struct Model {
    /// Whether a `&mut` is stored or returned, which `ref` cannot be. Then structs are classes, and a
    /// reference to anything smaller is a `Ref<T>`.
    stores_references: bool,
    /// Whether a slice may be a part of an array. Then slices are `Slice<T>`s, and not arrays.
    cuts_slices: bool,
}

/// What the code written so far needs of the file around it.
#[derive(Default)]
struct Needs {
    model: Model,
    /// The text of each helper, by its name.
    helpers: BTreeMap<String, String>,
    compares_structs: bool,
    prints_signs: bool,
    prints_beyond_ascii: bool,
}

impl Needs {
    fn add(&mut self, other: &Needs) {
        self.model.stores_references |= other.model.stores_references;
        self.model.cuts_slices |= other.model.cuts_slices;
        self.helpers.extend(other.helpers.clone());
        self.compares_structs |= other.compares_structs;
        self.prints_signs |= other.prints_signs;
        self.prints_beyond_ascii |= other.prints_beyond_ascii;
    }
}

/// Writes some functions, or the file around them.
struct CSharp<'a> {
    pool: Pool<'a>,
    program: &'a Program<'a>,
    /// The value of each of the program's constants. Only the file around the functions needs them.
    constants: &'a [Option<Value<'a>>],
    names: &'a ItemNames<'a>,
    body: Body<'a>,
    model: Model,
    needs: Needs,
    /// Whether each struct holds an object, as far as that has been asked.
    holds_objects: FxHashMap<usize, bool>,
}

impl<'a> Make<'a> for CSharp<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

/// Words with a meaning in some places, and what our own code mentions.
const TAKEN: &str = "_ Array At Clone Console Digits Equal Equals Exception Filled Fixed Func GC Action BitConverter \
    GetHashCode GetType Main Math Max Min Program Ref Set Show Shortest Slice System ToString ToF32 \
    ToI8 ToI16 ToI32 ToI64 ToU8 ToU16 ToU32 ToU64 ToI128 ToU128 I128 U128 To \
    async await dynamic nameof record var yield";

fn is_reserved(name: &str, _: Reach) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| TAKEN.split(' ').collect());
    super::is_keyword(name) || name.starts_with("__") || name == "value__" || ALL.contains(name)
}

fn item_names<'a>(arena: &'a Arena, program: &Program<'a>) -> ItemNames<'a> {
    let mut globals = Globals::new(arena, is_reserved);
    let functions = (program.functions.iter().enumerate())
        .map(|(id, it)| if program.main == Some(id) { "Main" } else { globals.add(it.name) })
        .collect();
    let constants = program.constants.iter().map(|it| globals.add(it.name)).collect();
    let mut with_members = |name, members: &mut dyn Iterator<Item = &'a str>| {
        let name = globals.add(name);
        (name, globals.members(members, name))
    };
    let structs = (program.structs.iter())
        .map(|it| with_members(it.name, &mut it.fields.iter().map(|it| it.name)))
        .collect();
    let enums = (program.enums.iter())
        .map(|it| with_members(it.name, &mut it.variants.iter().map(|it| it.name)))
        .collect();
    ItemNames { globals, functions, constants, structs, enums }
}

impl<'a> CSharp<'a> {
    fn new(
        arena: &'a Arena,
        program: &'a Program<'a>,
        names: &'a ItemNames<'a>,
        model: Model,
        locals: &[Local<'a>],
    ) -> Self {
        let (pool, body) = (Pool::new(arena), Body::new(&names.globals, locals));
        let needs = Needs { model, ..Needs::default() };
        CSharp {
            pool,
            program,
            constants: &[],
            names,
            body,
            model,
            needs,
            holds_objects: FxHashMap::default(),
        }
    }

    /// `text` without the `System.`s that a whole program's `using` makes needless.
    fn system(&self, text: &str) -> &'a str {
        let plain = text.replace("System.Globalization", "\0").replace("System.", "");
        match self.program.main {
            Some(_) => self.pool.text(&plain.replace('\0', "System.Globalization")),
            None => self.pool.text(text),
        }
    }
}
