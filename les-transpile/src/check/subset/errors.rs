//! The messages about the portable subset.

use les_core::{Diagnostic, Span};

use crate::check::Dialect;

pub(crate) fn unsupported(at: Span, what: &str, dialect: Dialect) -> Diagnostic {
    let way_out = match dialect {
        Dialect::C => "or call C through `import` and declared prototypes",
        Dialect::CSharp => "or write C# itself after `#importMacros(LeMP.Prelude.Les);`",
    };
    Diagnostic::error(at, format!("{what} cannot be translated to {}", dialect.name()))
        .with_note("it is outside the portable subset")
        .with_help(format!("use numbers, structs, plain enums, arrays and slices, {way_out}"))
}

pub(crate) fn unknown(at: Span, what: &str, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("there is no {what} `{name}` here"))
        .with_note("for C and C#, a program can use only what it declares and the portable subset")
}

pub(crate) fn no_member(at: Span, ty: &str, what: &str, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{ty} has no {what} `{name}`"))
}

pub(crate) fn no_method(at: Span, ty: &str, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{ty} has no method `{name}` in the portable subset")).with_help(
        "the subset has `len`, `sqrt`, `floor`, `ceil`, `abs`, `min`, `max`, `wrapping_add`, \
         `wrapping_sub`, `wrapping_mul` and `clone`",
    )
}

pub(crate) fn twice(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` is given twice")).with_help("rename or remove one")
}

pub(crate) fn circular(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` is defined in terms of itself"))
}

pub(crate) fn outside_a_function(at: Span) -> Diagnostic {
    Diagnostic::error(at, "this statement is outside any function")
        .with_help("put it into `fn main() {…}`")
}

pub(crate) fn bad_main(at: Span) -> Diagnostic {
    Diagnostic::error(at, "`main` takes no parameters, and gives nothing or an `int`")
}

pub(crate) fn bad_import(at: Span) -> Diagnostic {
    Diagnostic::error(at, "`import` needs the name of a header")
        .with_help("write it as a string, such as `import \"stdlib.h\"`")
}

pub(crate) fn mismatch(at: Span, wanted: &str, found: &str) -> Diagnostic {
    Diagnostic::error(at, format!("expected {wanted}, but this is {found}"))
}

pub(crate) fn no_operator(at: Span, operator: &str, ty: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{operator}` does not work on {ty}"))
}

pub(crate) fn bad_cast(at: Span, from: &str, to: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{from} cannot be cast to {to}"))
}

pub(crate) fn not_inferred(at: Span) -> Diagnostic {
    Diagnostic::error(at, "the type of this cannot be inferred")
        .with_help("write the type where the variable is declared; for a C function, declare it")
}

pub(crate) fn out_of_range(at: Span, value: &str, ty: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{value} does not fit in {ty}"))
        .with_help("give it a wider type, with a suffix or where its variable is declared")
}

pub(crate) fn arity(at: Span, name: &str, wanted: usize, found: usize) -> Diagnostic {
    let plural = if wanted == 1 { "" } else { "s" };
    Diagnostic::error(at, format!("`{name}` takes {wanted} argument{plural}, not {found}"))
}

pub(crate) fn missing_field(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("the field `{name}` has no value"))
}

pub(crate) fn not_a_place(at: Span) -> Diagnostic {
    Diagnostic::error(at, "only a variable, a field or an item can be assigned to")
}

pub(crate) fn behind_shared(at: Span) -> Diagnostic {
    Diagnostic::error(at, "this cannot be changed through a `&` reference")
        .with_help("make the reference `&mut(…)`")
}

pub(crate) fn immutable(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` cannot change"))
        .with_help(format!("declare it with `var`, or as `mut({name})`"))
}

pub(crate) fn unassigned(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` may have no value yet"))
        .with_help("give it one where it is declared, or on every path to here")
}

pub(crate) fn not_constant(at: Span) -> Diagnostic {
    Diagnostic::error(at, "this has no value before the program runs")
        .with_help("build a constant from literals, other constants, operators and casts")
}

pub(crate) fn overflow(at: Span) -> Diagnostic {
    Diagnostic::error(at, "this overflows, divides by zero or indexes out of range")
}

pub(crate) fn not_covered(at: Span, example: &str) -> Diagnostic {
    Diagnostic::error(at, format!("no arm of this `match` takes {example}"))
        .with_help("add an arm for it, or `_ => …` for the rest")
}

pub(crate) fn stray_jump(at: Span) -> Diagnostic {
    Diagnostic::error(at, "there is no loop here for this jump")
}

pub(crate) fn bad_format(at: Span, why: &str) -> Diagnostic {
    Diagnostic::error(at, why)
        .with_help("the portable subset has `{}`, `{0}`, `{name}`, `{:.3}`, `{{` and `}}`")
}

pub(crate) fn large_constants(at: Span, most: u64) -> Diagnostic {
    Diagnostic::error(at, format!("written out, the constants up to here have over {most} parts"))
        .with_help("fill a variable while the program runs")
}
