//! Arithmetic during expansion.

use std::cmp::Ordering;

use les_core::internal::{Style, Sym, Variable, deep};
use les_core::{Diagnostic, Limit, Literal, Node};

use super::{Expansion, Standard, expanded_args, misshapen};
use crate::expand::engine::{Context, brief};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["precompute", "#precompute"],
        run: precompute,
        forms: &["precompute(expression)"],
        about: "Expands the expression and works it out. Integers have `+ - * / % ** << >> & | ^ ~` \
            and 128 bits, booleans `! && || & | ^`, and strings `+`. All of them, and characters, \
            can be compared, and `c ? a : b` chooses. Overflow is an error. A Rust `const` is not \
            known to it: write `${NAME}`, or use `#set` or `define`.",
        example: "#set bits = 12;\nmask = precompute((1 << $bits) - 1);",
        gives: "mask = 4095;",
    },
    Standard {
        names: &["#count"],
        run: |cx, call| {
            let count = match call.args() {
                &[list] if list.calls("#fieldsOf") || list.calls("#variantsOf") => {
                    cx.expand(list).args().len()
                }
                _ => expanded_args(cx, call).len(),
            };
            Ok(cx.builder().int(count as i128).into())
        },
        forms: &["#count(item, …)"],
        about: "Expands its arguments and counts them. Given `#fieldsOf(…)` or `#variantsOf(…)`, it counts \
            the items of that list.",
        example: "define table($(..rows)) { [Row: #count($(..rows))] };\ntable(a, b, c);\n#count(#variantsOf(enum E { A; B }));",
        gives: "[Row: 3];\n2;",
    },
];

#[derive(Clone, Copy)]
enum Value<'a> {
    /// With the literal whose suffix the result takes, if any.
    Int(i128, Option<Literal<'a>>),
    Bool(bool),
    Str(&'a str),
    Char(char),
    Byte(u8),
}

type Evaluated<'a> = Result<Value<'a>, Diagnostic>;

fn precompute<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[expression] = call.args() else { return misshapen(cx, call) };
    let expression = cx.expand(expression);
    Ok(literal(cx, expression)?.into())
}

/// The literal that an expanded expression comes to.
pub(super) fn literal<'a>(
    cx: &mut Context<'a>,
    expression: Node<'a>,
) -> Result<Node<'a>, Diagnostic> {
    let value = evaluate(cx, expression)?;
    to_node(cx, value, expression)
}

/// The truth of an expanded condition.
pub(super) fn condition<'a>(
    cx: &mut Context<'a>,
    expression: Node<'a>,
) -> Result<bool, Diagnostic> {
    match evaluate(cx, expression)? {
        Value::Bool(truth) => Ok(truth),
        other => {
            let message =
                format!("a condition must be true or false, but this is {}", other.kind());
            Err(Diagnostic::error(expression, message))
        }
    }
}

/// The items of `node`, if it is a range.
pub(super) fn range<'a>(
    cx: &mut Context<'a>,
    node: Node<'a>,
) -> Option<Result<&'a [Node<'a>], Diagnostic>> {
    match (node.head(), node.args()) {
        (Sym::DotDot | Sym::DotDotLt, &[from, to]) => Some(count_up(cx, node, [from, to], 0)),
        (Sym::DotDotDot | Sym::DotDotEq, &[from, to]) => Some(count_up(cx, node, [from, to], 1)),
        (Sym::Add | Sym::Sub | Sym::Mul | Sym::Div, &[left, right]) if !left.in_parens() => {
            let &[_, end] = left.args_of(Sym::DotDot).or(left.args_of(Sym::DotDotDot))? else {
                return None;
            };
            let error = Diagnostic::error(node, "`..` binds more tightly than arithmetic in LES");
            Some(Err(error.with_help("put the bound in parentheses").with_wrap(
                end.span().to(right.span()),
                "(",
                ")",
            )))
        }
        _ => None,
    }
}

fn count_up<'a>(
    cx: &mut Context<'a>,
    range: Node<'a>,
    [from, to]: [Node<'a>; 2],
    past_the_end: i128,
) -> Result<&'a [Node<'a>], Diagnostic> {
    let (first, last, model) = match (bound(cx, from)?, bound(cx, to)?) {
        (Value::Int(a, x), Value::Int(b, y)) => (a, b, Value::Int(0, x.or(y))),
        (Value::Char(a), Value::Char(b)) => {
            (u32::from(a).into(), u32::from(b).into(), Value::Char(a))
        }
        (Value::Byte(a), Value::Byte(b)) => (a.into(), b.into(), Value::Byte(a)),
        _ => {
            return Err(Diagnostic::error(
                range,
                "a range takes two integers, two characters or two bytes",
            ));
        }
    };
    let length = last.saturating_sub(first).saturating_add(past_the_end).max(0);
    if length > cx.limits().get(Limit::RangeLength) as i128 || !cx.afford(length as usize) {
        return Err(cx.limits().refusal(
            Limit::RangeLength,
            range.span(),
            "this range is too long",
        ));
    }
    let values = (0..length).filter_map(|offset| match model {
        Value::Int(_, suffix) => Some(Value::Int(first + offset, suffix)),
        Value::Byte(_) => Some(Value::Byte((first + offset) as u8)),
        _ => char::from_u32((first + offset) as u32).map(Value::Char),
    });
    let items = values.map(|value| to_node(cx, value, range)).collect::<Result<Vec<_>, _>>()?;
    Ok(cx.builder().alloc_nodes(&items))
}

/// An end of a range, which may use the input's constants.
fn bound<'a>(cx: &mut Context<'a>, node: Node<'a>) -> Evaluated<'a> {
    let error = match evaluate(cx, node) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    if cx.names_a_constant(node) {
        return cx.compute(node).ok_or(error).and_then(|value| evaluate(cx, value));
    }
    Err(error)
}

/// The value of an integer literal, with any suffix.
pub(crate) fn integer(node: Node<'_>) -> Option<i128> {
    match node.as_literal()? {
        Literal::Custom { text, marker } if integer_type(marker.as_str()).is_some() => {
            let digits = text.replace('_', "").to_lowercase();
            let radixes = [("0x", 16), ("0b", 2), ("0o", 8)];
            let prefixed = radixes
                .iter()
                .find_map(|&(prefix, radix)| Some((digits.strip_prefix(prefix)?, radix)));
            let (digits, radix) = prefixed.unwrap_or((&digits, 10));
            i128::from_str_radix(digits, radix).ok()
        }
        literal => literal.as_integer(),
    }
}

/// Whether the type that a marker such as `_u8` names is signed, and its bits.
fn integer_type(marker: &str) -> Option<(bool, u32)> {
    let (sign, bits) = marker.trim_start_matches('_').split_at_checked(1)?;
    let bits = if bits == "size" { 64 } else { bits.parse().ok()? };
    (matches!(sign, "i" | "u") && matches!(bits, 8 | 16 | 32 | 64 | 128))
        .then_some((sign == "i", bits))
}

fn to_node<'a>(cx: &Context<'a>, value: Value<'a>, at: Node<'a>) -> Result<Node<'a>, Diagnostic> {
    let builder = cx.builder();
    let node = match value {
        Value::Bool(value) => builder.literal(Literal::Bool(value)),
        Value::Str(text) => builder.literal(Literal::Str(text)),
        Value::Char(c) => builder.literal(Literal::Char(c)),
        Value::Byte(byte) => {
            let text = builder.alloc_str(char::from(byte).encode_utf8(&mut [0; 2]));
            builder.literal(Literal::Custom { text, marker: Sym::Byte.name() })
        }
        Value::Int(value, None) => builder.int(value),
        Value::Int(value, Some(model)) => {
            let digits = || builder.alloc_str(&value.to_string());
            let fits = |(signed, bits): (bool, u32)| {
                let high = value >> (bits - u32::from(signed)).min(127);
                high == 0 || signed && high == -1
            };
            let typed = match model {
                Literal::I32(_) => value.try_into().ok().map(Literal::I32),
                Literal::U32(_) => value.try_into().ok().map(Literal::U32),
                Literal::I64(_) => value.try_into().ok().map(Literal::I64),
                Literal::U64(_) => value.try_into().ok().map(Literal::U64),
                Literal::Custom { marker, .. } => integer_type(marker.as_str())
                    .is_some_and(fits)
                    .then(|| Literal::Custom { text: digits(), marker }),
                _ => Some(Literal::BigInt(digits())),
            };
            let too_large =
                || Diagnostic::error(at, format!("{value} does not fit the type of these numbers"));
            builder.literal(typed.ok_or_else(too_large)?).add_style(Style::SUFFIXED)
        }
    };
    Ok(node.with_span(at.span()))
}

fn evaluate<'a>(cx: &mut Context<'a>, node: Node<'a>) -> Evaluated<'a> {
    let node = if node.is_call() { node } else { cx.revealed(node).unwrap_or(node) };
    if let Some(value) = integer(node) {
        let is_typed = |it: &Literal<'_>| {
            node.style().has(Style::SUFFIXED) || matches!(it, Literal::Custom { .. })
        };
        return Ok(Value::Int(value, node.as_literal().filter(is_typed)));
    }
    // To LES, `b'a'` is a name.
    if let Some(&[b'b', b'\'', byte, b'\'']) = node.as_id().map(|name| name.as_str().as_bytes()) {
        return Ok(Value::Byte(byte));
    }
    match (node.as_literal(), node.sym()) {
        (Some(Literal::Bool(value)), _) => Ok(Value::Bool(value)),
        (Some(Literal::Str(text)), _) => Ok(Value::Str(text)),
        (Some(Literal::Char(c)), _) => Ok(Value::Char(c)),
        (Some(Literal::Custom { text, marker }), _)
            if marker == "byte" && text.chars().count() == 1 =>
        {
            let byte = text.chars().next().and_then(|only| u8::try_from(only).ok());
            byte.map(Value::Byte).ok_or_else(|| unknown(cx, node))
        }
        (_, word @ (Sym::True | Sym::False)) => Ok(Value::Bool(word == Sym::True)),
        _ => deep(|| operation(cx, node)),
    }
}

fn operation<'a>(cx: &mut Context<'a>, node: Node<'a>) -> Evaluated<'a> {
    use Sym::*;
    match (node.head(), node.args()) {
        (Question, &[test, branches]) if branches.head() == Colon && branches.args().len() == 2 => {
            let chosen = branches.args()[usize::from(!condition(cx, test)?)];
            evaluate(cx, chosen)
        }
        (operator @ (Not | NotNot | Tilde | Sub | Add), &[operand]) => {
            match (operator, evaluate(cx, operand)?) {
                (Not, Value::Bool(value)) => Ok(Value::Bool(!value)),
                (NotNot, value @ Value::Bool(_)) | (Add, value @ Value::Int(..)) => Ok(value),
                (Not | Tilde, Value::Int(value, suffix)) => Ok(Value::Int(!value, suffix)),
                (Sub, Value::Int(value, suffix)) => checked(node, value.checked_neg(), suffix),
                (_, value) => Err(wrong_operands(node, value.kind())),
            }
        }
        (
            operator @ (Add | Sub | Mul | Div | Rem | Pow | Shl | Shr | BitAnd | BitOr | BitXor
            | AndAnd | OrOr | Eq | Ne | Lt | Le | Gt | Ge),
            &[left, right],
        ) => match (operator, evaluate(cx, left)?) {
            (AndAnd | BitAnd, decided @ Value::Bool(false))
            | (OrOr | BitOr, decided @ Value::Bool(true)) => Ok(decided),
            (_, left) => evaluate(cx, right).and_then(|right| binary(cx, node, left, right)),
        }
        .map_err(|error| with_comparison_hint(error, node)),
        _ => Err(unknown(cx, node)),
    }
}

fn binary<'a>(
    cx: &mut Context<'a>,
    node: Node<'a>,
    left: Value<'a>,
    right: Value<'a>,
) -> Evaluated<'a> {
    let mismatched = || wrong_operands(node, &format!("{} and {}", left.kind(), right.kind()));
    let holds: fn(Ordering) -> bool = match (node.head(), left, right) {
        (Sym::Eq, ..) => Ordering::is_eq,
        (Sym::Ne, ..) | (Sym::BitXor, Value::Bool(_), _) => Ordering::is_ne,
        (Sym::Lt, ..) => Ordering::is_lt,
        (Sym::Le, ..) => Ordering::is_le,
        (Sym::Gt, ..) => Ordering::is_gt,
        (Sym::Ge, ..) => Ordering::is_ge,
        (Sym::AndAnd | Sym::BitAnd | Sym::OrOr | Sym::BitOr, Value::Bool(_), Value::Bool(_)) => {
            return Ok(right);
        }
        (Sym::Add, Value::Str(a), Value::Str(b)) => {
            return Ok(Value::Str(cx.alloc_text(&[a, b].concat())));
        }
        (Sym::AndAnd | Sym::OrOr, ..) => return Err(mismatched()),
        (Sym::Div | Sym::Rem, Value::Int(..), Value::Int(0, _)) => {
            return Err(Diagnostic::error(node, "this divides by zero"));
        }
        (operator, Value::Int(a, x), Value::Int(b, y)) => {
            let counts = matches!(operator, Sym::Shl | Sym::Shr | Sym::Pow);
            return checked(node, arithmetic(operator, a, b), x.or(y.filter(|_| !counts)));
        }
        _ => return Err(mismatched()),
    };
    Ok(Value::Bool(holds(match (left, right) {
        (Value::Int(a, _), Value::Int(b, _)) => a.cmp(&b),
        (Value::Bool(a), Value::Bool(b)) => a.cmp(&b),
        (Value::Str(a), Value::Str(b)) => a.cmp(b),
        (Value::Char(a), Value::Char(b)) => a.cmp(&b),
        (Value::Byte(a), Value::Byte(b)) => a.cmp(&b),
        _ => return Err(mismatched()),
    })))
}

fn arithmetic(operator: Sym, a: i128, b: i128) -> Option<i128> {
    let count = u32::try_from(b).ok();
    match operator {
        Sym::Add => a.checked_add(b),
        Sym::Sub => a.checked_sub(b),
        Sym::Mul => a.checked_mul(b),
        Sym::Div => a.checked_div(b),
        Sym::Rem => a.checked_rem(b),
        Sym::Pow => a.checked_pow(count?),
        Sym::Shl => a.checked_mul(2i128.checked_pow(count?)?),
        Sym::Shr => a.checked_shr(count?),
        Sym::BitAnd => Some(a & b),
        Sym::BitOr => Some(a | b),
        _ => Some(a ^ b),
    }
}

fn checked<'a>(node: Node<'a>, value: Option<i128>, suffix: Option<Literal<'a>>) -> Evaluated<'a> {
    let overflow = || Diagnostic::error(node, "the result of this is no integer of 128 bits");
    value.map(|value| Value::Int(value, suffix)).ok_or_else(overflow)
}

impl Value<'_> {
    fn kind(self) -> &'static str {
        match self {
            Value::Int(..) => "an integer",
            Value::Bool(_) => "a boolean",
            Value::Str(_) => "a string",
            Value::Char(_) => "a character",
            Value::Byte(_) => "a byte",
        }
    }
}

fn wrong_operands(node: Node<'_>, kinds: &str) -> Diagnostic {
    let operator = brief(node.target().unwrap_or(node));
    Diagnostic::error(node, format!("`{operator}` does not work on {kinds}"))
}

fn unknown<'a>(cx: &Context<'a>, node: Node<'a>) -> Diagnostic {
    if let Some(variable) = Variable::of(node) {
        return cx.unset_error(node, variable.name);
    }
    let error = Diagnostic::error(
        node,
        format!("the value of `{}` is not known during expansion", brief(node)),
    );
    match node.as_id() {
        Some(name) if cx.variable(name.as_str()).is_some() => {
            error.with_help("a variable is read with `$`").with_edit(node.span().at_start(), "$")
        }
        Some(name) if name.as_str().contains(char::is_lowercase) => error.with_help(format!(
            "to compare names or types, write `codeEquals(a, b)`; for a value, `#set {name} = 4;` and `${name}`"
        )),
        Some(name) => error.with_help(format!(
            "a `const` in the same input can be read as `${name}`, or be the bound of a range; for any other, write `#set {name} = 4;` and use `${name}`"
        )),
        None => error.with_help("macros compute with integers, booleans, characters and strings"),
    }
}

fn with_comparison_hint(error: Diagnostic, node: Node<'_>) -> Diagnostic {
    let compares_names = node.args().iter().all(|side| side.as_literal().is_none());
    let is_at_operand =
        node.args().iter().any(|side| side.span() == error.span() && side.as_id().is_some());
    match node.head() {
        Sym::Eq | Sym::Ne if compares_names && is_at_operand => {
            error.with_help("to compare code rather than values, write `codeEquals(a, b)`")
        }
        _ => error,
    }
}
