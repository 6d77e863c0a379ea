//! The C# back end: the portable subset, or the whole of LeMP's prelude in a file that asks for it.

mod subset;

use std::sync::LazyLock;

pub(crate) use subset::translate;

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
