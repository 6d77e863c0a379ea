//! The portable subset as C#.
//!
//! Arrays are objects in C#, so they are cloned wherever Rust copies them. A shared reference is the
//! value itself, since nothing can change it while it is borrowed.

mod helpers;
mod items;
mod memory;
mod values;

use std::collections::BTreeMap;

use les_core::{Arena, Node};
use rustc_hash::FxHashMap;

use crate::curly::{self, Dialect, Make, Options};
use crate::emit::{Emitted, Pool};
use crate::portable::program::Program;
use crate::portable::{self, Body, Names, Reach};

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    portable::translate(arena, trees, Dialect::CSharp, options, |program, memory| {
        // The plainest model is tried first, and writing the program tells what else it needs.
        let mut model = Model::default();
        loop {
            let mut csharp = CSharp::new(program, Pool::new(memory), model);
            let lines = csharp.file();
            if csharp.needed == model {
                return curly::print(&lines, Dialect::CSharp, options);
            }
            model = csharp.needed;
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

struct CSharp<'a> {
    pool: Pool<'a>,
    program: &'a Program<'a>,
    body: Body<'a>,
    model: Model,
    needed: Model,
    /// The C# names of the program's items, by their indices.
    functions: Vec<&'a str>,
    constants: Vec<&'a str>,
    structs: Vec<(&'a str, Vec<&'a str>)>,
    enums: Vec<(&'a str, Vec<&'a str>)>,
    /// Whether each struct holds an object, as far as that has been asked.
    holds_objects: FxHashMap<usize, bool>,
    /// The text of the helpers that the code so far calls, by name.
    helpers: BTreeMap<String, String>,
    compares_structs: bool,
    prints_signs: bool,
    prints_beyond_ascii: bool,
}

impl<'a> Make<'a> for CSharp<'a> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

/// Words with a meaning in some places, and what our own code mentions.
const TAKEN: &str = "_ Array At Clone Console Digits Equal Equals Exception Filled Fixed Func GC Action BitConverter \
    GetHashCode GetType Main Math Max Min Program Ref Set Show Shortest Slice System ToString ToF32 \
    ToI8 ToI16 ToI32 ToI64 ToU8 ToU16 ToU32 ToU64 To async await dynamic nameof record var yield";

fn is_reserved(name: &str, _: Reach) -> bool {
    super::is_keyword(name)
        || name.starts_with("__")
        || name == "value__"
        || TAKEN.split(' ').any(|it| it == name)
}

impl<'a> CSharp<'a> {
    fn new(program: &'a Program<'a>, pool: Pool<'a>, model: Model) -> Self {
        let mut names = Names::new(program, is_reserved);
        let functions = program.functions.iter().enumerate();
        let functions =
            functions
                .map(|(id, it)| {
                    if program.main == Some(id) {
                        "Main"
                    } else {
                        pool.text(&names.global(it.name))
                    }
                })
                .collect();
        let constants =
            program.constants.iter().map(|it| pool.text(&names.global(it.name))).collect();
        let mut with_members = |name, members: Vec<&str>| {
            let name = pool.text(&names.global(name));
            (
                name,
                names.members(members.into_iter(), name).iter().map(|it| pool.text(it)).collect(),
            )
        };
        let structs = program.structs.iter();
        let structs = structs
            .map(|it| with_members(it.name, it.fields.iter().map(|it| it.name).collect()))
            .collect();
        let enums = program.enums.iter();
        let enums = enums
            .map(|it| with_members(it.name, it.variants.iter().map(|it| it.name).collect()))
            .collect();
        let (holds_objects, helpers, compares_structs, prints_signs, prints_beyond_ascii) =
            Default::default();
        let (body, needed) = (Body::new(program, names), model);
        CSharp {
            pool,
            program,
            body,
            model,
            needed,
            functions,
            constants,
            structs,
            enums,
            holds_objects,
            helpers,
            compares_structs,
            prints_signs,
            prints_beyond_ascii,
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
