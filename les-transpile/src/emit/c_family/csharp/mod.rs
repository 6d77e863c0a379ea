//! The C# back end. Memory is left to the collector, but each `Drop` of the user's runs.

mod exports;
mod file;
mod intrinsics;
mod memory;
mod model;
mod numbers;
mod objects;
mod runtime;
mod storage;
mod text;
mod types;
mod values;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::{Arc, LazyLock};

use les_core::{Arena, Diagnostic, Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::curly::{self, Code, Line, Make, Options};
use super::names::{Globals, Names, Reach};
use super::statements::Variables;
use super::whole::Whole;
use crate::check::Dialect;
use crate::check::flat::{ConstantId, FunctionId, TableId};
use crate::check::specialise::Target;
use crate::check::types::Ty;
use crate::emit::Emitted;
use crate::pool::Pool;
use model::Model;

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let (mut globals, pool) = (Globals::new(arena, is_reserved), Pool::new(arena));
    let class = options.of_crate.namespace.as_deref().map(|namespace| {
        let file = std::path::Path::new(options.sources.texts().next().map_or("", |it| it.name()));
        let name = heck::ToUpperCamelCase::to_upper_camel_case(
            &*file.file_stem().unwrap_or_default().to_string_lossy(),
        );
        (pool.text(namespace), globals.add(pool.text(&name)))
    });
    let mut whole = match Whole::of(arena, trees, options, Target::CSharp) {
        Ok(whole) => whole,
        Err(diagnostics) => return Emitted { diagnostics, ..Emitted::default() },
    };
    let mut csharp = CSharp::new(&mut whole, &globals, class);
    let (lines, refusals) = (csharp.file(), csharp.refusals);
    let mut emitted = curly::print(&lines, Dialect::CSharp, options);
    emitted.diagnostics = [whole.warnings, whole.program.diagnostics, refusals].concat();
    emitted
}

struct CSharp<'a, 'w> {
    whole: &'w mut Whole<'a>,
    pool: Pool<'a>,
    model: Model,
    /// The namespace and the class around a library, if it has any.
    class: Option<(&'a str, &'a str)>,
    stored: FxHashSet<storage::Holder>,
    plainly_named: FxHashSet<Ty>,

    globals: &'a Globals<'a>,
    names: Names<'a>,
    functions: FxHashMap<FunctionId, &'a str>,
    /// The name under which callers have a function, where that is not its own.
    wrapped: FxHashMap<FunctionId, &'a str>,
    constants: FxHashMap<ConstantId, &'a str>,
    type_names: FxHashMap<Ty, &'a str>,
    /// By the type of the reference that its objects hold.
    tables: FxHashMap<(TableId, Ty), &'a str>,
    byte_strings: FxHashMap<&'a [u8], &'a str>,
    lasting_copies: FxHashMap<ConstantId, &'a str>,
    /// The class of a `Ref<T>` to a field, by the type around it and the path within that.
    field_references: FxHashMap<(Ty, &'a str), &'a str>,
    /// The name and the text of each, by its usual name.
    helpers: BTreeMap<&'a str, (&'a str, String)>,
    /// What has a name, and is not written yet.
    wanted: VecDeque<Wanted<'a>>,

    records: FxHashMap<Ty, Arc<types::Record<'a>>>,
    holding_objects: FxHashMap<Ty, bool>,
    leading_back: FxHashMap<Ty, bool>,

    function: FunctionId,
    variables: Variables<'a>,
    /// The variable that was named last.
    declared: usize,
    /// How many constants the value at hand stands in.
    within_constants: usize,

    prints_signs: bool,
    prints_beyond_ascii: bool,
    /// The numbers of the warnings that are turned off.
    silenced: BTreeSet<u16>,
    refusals: Vec<Diagnostic>,
}

enum Wanted<'a> {
    Type(Ty),
    Function(FunctionId),
    Constant(ConstantId),
    Table(TableId, Ty),
    Line(Line<'a>),
}

impl<'a> Make<'a> for CSharp<'a, '_> {
    fn pool(&self) -> &Pool<'a> {
        &self.pool
    }
}

impl<'a, 'w> CSharp<'a, 'w> {
    fn new(
        whole: &'w mut Whole<'a>,
        globals: &'a Globals<'a>,
        class: Option<(&'a str, &'a str)>,
    ) -> Self {
        let (stored, functions, wrapped, constants, type_names, tables) = Default::default();
        let (byte_strings, helpers, wanted, records, holding_objects, leading_back) =
            Default::default();
        let (variables, silenced, refusals, plainly_named, lasting_copies, field_references) =
            Default::default();
        CSharp {
            pool: Pool::new(whole.program.arena()),
            model: Model::of(whole),
            whole,
            class,
            stored,
            plainly_named,
            lasting_copies,
            field_references,
            globals,
            names: Names::new(globals),
            functions,
            wrapped,
            constants,
            type_names,
            tables,
            byte_strings,
            helpers,
            wanted,
            records,
            holding_objects,
            leading_back,
            function: FunctionId(0),
            variables,
            declared: 0,
            within_constants: 0,
            prints_signs: false,
            prints_beyond_ascii: false,
            silenced,
            refusals,
        }
    }

    /// `text` without the `System.` that a whole program's `using` makes needless.
    fn system(&self, text: &str) -> &'a str {
        self.pool.text(&if self.whole.main.is_some() {
            text.replace("System.", "")
        } else {
            text.into()
        })
    }

    fn silence(&mut self, warning: u16) {
        self.silenced.insert(warning);
    }

    fn refuse(&mut self, span: Span, what: &str) -> Code<'a> {
        let at = if span.is_none() && !self.functions.is_empty() {
            self.whole.specialiser().wanted_at(self.function)
        } else {
            span
        };
        self.refusals.push(Diagnostic::error(at, format!("{what} cannot be translated to C#")));
        "null".into()
    }
}

/// Words with a meaning in some places, what our code takes from `System`, and the helpers whose
/// names are fixed.
const TAKEN: &str = "_ Array At Clone Console Digits Equal Equals Exception Filled Fixed Func GC Action BitConverter \
    GetHashCode GetType InvalidOperationException Main Math Max Min Program Ref Set Show Shortest Slice System ToString ToF32 \
    ToI8 ToI16 ToI32 ToI64 ToU8 ToU16 ToU32 ToU64 ToI128 ToU128 I128 U128 To \
    async await dynamic nameof record var yield";

fn is_ours(name: &str) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| TAKEN.split(' ').collect());
    ALL.contains(name)
}

fn is_reserved(name: &str, _: Reach) -> bool {
    is_keyword(name) || name.starts_with("__") || name == "value__" || is_ours(name)
}

const KEYWORDS: &str = "\
    abstract as base bool break byte case catch char checked class const continue decimal \
    default delegate do double else enum event explicit extern false finally fixed float for \
    foreach goto if implicit in int interface internal is lock long namespace new null object \
    operator out override params private protected public readonly ref return sbyte sealed short \
    sizeof stackalloc static string struct switch this throw true try typeof uint ulong \
    unchecked unsafe ushort using virtual void volatile while";

/// This is asked of every name in a file, and few have the two ends and the length of a keyword.
#[inline]
pub(crate) fn is_keyword(name: &str) -> bool {
    fn outline(name: &str) -> usize {
        let (first, last) = (name.bytes().next().unwrap_or(0), name.bytes().last().unwrap_or(0));
        (usize::from(first) * 149 + usize::from(last) * 13 + name.len()) % 1024
    }
    static BY_OUTLINE: LazyLock<Vec<Vec<&str>>> = LazyLock::new(|| {
        let mut all = vec![Vec::new(); 1024];
        KEYWORDS.split(' ').for_each(|word| all[outline(word)].push(word));
        all
    });
    BY_OUTLINE[outline(name)].contains(&name)
}

pub(crate) fn float_literal(number: f64, is_single: bool) -> String {
    let (ty, suffix) = if is_single { ("float", "f") } else { ("double", "") };
    match number {
        _ if number.is_normal() && !is_single && is_close_call(number) => format!("{number:.16e}"),
        // Mono reads the digits of a `float` as a `double` first, and so may round twice.
        _ if is_single
            && number.is_finite()
            && format!("{:e}", number as f32)
                .parse::<f64>()
                .is_ok_and(|it| it as f32 != number as f32) =>
        {
            format!("{number:e}f")
        }
        _ if number.is_finite() => {
            crate::emit::c_family::curly::float_digits(number, is_single) + suffix
        }
        _ if number.is_nan() => format!("{ty}.NaN"),
        _ => format!("{ty}.{}Infinity", if number < 0.0 { "Negative" } else { "Positive" }),
    }
}

/// Whether the shortest digits of `number` lie almost halfway to its neighbour. Mono reads literals
/// with a few extra bits only, so it may round those the wrong way.
fn is_close_call(number: f64) -> bool {
    let leading = |text: String| {
        let digits: String =
            text.chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit).collect();
        format!("{digits:0<25}").parse::<i128>().unwrap_or_default()
    };
    let (shortest, exact) = (leading(format!("{number:e}")), leading(format!("{number:.24e}")));
    let step = exact / i128::from(number.to_bits() & ((1 << 52) - 1) | 1 << 52);
    // `1e23` is 9.99…e22, whose digits stand one place further right.
    let error = (shortest - exact).abs().min((shortest * 10 - exact).abs());
    error * 100 > step * 49
}
