//! The C# back end: the portable subset, or the whole of LeMP's prelude in a file that asks for it.

pub(crate) mod lemp;
mod subset;

pub(crate) use subset::translate;

const KEYWORDS: &str = "abstract as base bool break byte case catch char checked class const \
    continue decimal default delegate do double else enum event explicit extern false finally fixed \
    float for foreach goto if implicit in int interface internal is lock long namespace new null \
    object operator out override params private protected public readonly ref return sbyte sealed \
    short sizeof stackalloc static string struct switch this throw true try typeof uint ulong \
    unchecked unsafe ushort using virtual void volatile while";

fn is_keyword(name: &str) -> bool {
    static ALL: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| KEYWORDS.split(' ').collect());
    ALL.binary_search(&name).is_ok()
}

fn float_literal(number: f64, is_single: bool) -> String {
    let (ty, suffix) = if is_single { ("float", "f") } else { ("double", "") };
    match number {
        _ if number.is_finite() => crate::curly::float_digits(number, is_single) + suffix,
        _ if number.is_nan() => format!("{ty}.NaN"),
        _ => format!("{ty}.{}Infinity", if number < 0.0 { "Negative" } else { "Positive" }),
    }
}
