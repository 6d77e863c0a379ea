//! Variables that exist during expansion.

use les_core::internal::{Sym, Variable, carry};
use les_core::{Capture, Diagnostic, Literal, Node, Pattern};

use super::{Expansion, Standard, errors, misshapen, rules};
use crate::expand::engine::{Context, Outcome, brief, with_mismatch};
use crate::expand::surface::Form;

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#set"],
        run: |cx, call| assign(cx, call, literal),
        forms: &["#set name = literal", "#set name"],
        about: "Expands the value, which must give a literal, and stores it to the end of the \
            enclosing block. The name alone stores `@true`. `--set name=value` does the same from \
            the command line.",
        example: "#set depth = 3;\ndig($depth);",
        gives: "dig(3);",
    },
    Standard {
        names: &["#snippet"],
        run: |cx, call| assign(cx, call, snippet),
        forms: &["#snippet name = code", "#snippet name = { statements }"],
        about: "Expands any code and stores it. A block stores its statements.",
        example: "#snippet axes = { x; y };\nunroll A in ($axes) { p.A = 0; };",
        gives: "p.x = 0;\np.y = 0;",
    },
    Standard {
        names: &["#get", "'$"],
        run: get,
        forms: &["$name", "#get(name)", "#get(name, default)"],
        about: "Gives the value of a variable. Without a value, `#get` gives the default or is an \
            error, and `$name` stays with a warning; it is an error if it reaches a target language.",
        example: "paint(#get(colour, black));",
        gives: "paint(black);",
    },
    Standard {
        names: &["#deconstruct"],
        run: |cx, call| deconstruct(cx, call, Err),
        forms: &["#deconstruct(pattern = subject, …)", "#deconstruct(subject => pattern, …)"],
        about: "Matches each expanded subject, and stores the captures as variables. `p | q = \
            subject` tries two patterns. No match is an error.",
        example: "#deconstruct([$first, $(..others)] = [1, 2, 3]);\nf($others, $first);",
        gives: "f(2, 3, 1);",
    },
    Standard {
        names: &["#tryDeconstruct"],
        run: |cx, call| deconstruct(cx, call, |_| Ok(())),
        forms: &["#tryDeconstruct(pattern = subject, …)"],
        about: "Like `#deconstruct`, but with no match it stores nothing.",
        example: "#tryDeconstruct(Some($value) = None);\n#get(value, 0);",
        gives: "0;",
    },
];

type Store<'a> = fn(&Context<'a>, Node<'a>, Node<'a>) -> Result<Capture<'a>, Diagnostic>;

fn assign<'a>(cx: &mut Context<'a>, call: Node<'a>, store: Store<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    for &arg in call.args() {
        let (name, value) = match arg.args_of(Sym::Assign) {
            Some(&[name, value]) => (name, cx.expand(value)),
            _ if call.calls("#set") => {
                (arg, cx.builder().literal(Literal::Bool(true)).with_span(arg.span()))
            }
            _ => return Err(errors::misuse(call, arg, "needs a name, `=` and a value")),
        };
        let not_a_name =
            || errors::misuse(call, name, &format!("needs a name here, not `{}`", brief(name)));
        let name = name.as_id().ok_or_else(not_a_name)?;
        let value = store(cx, call, value)?;
        cx.set_variable(name.as_str(), value);
    }
    Ok(cx.nothing().into())
}

fn literal<'a>(
    cx: &Context<'a>,
    call: Node<'a>,
    value: Node<'a>,
) -> Result<Capture<'a>, Diagnostic> {
    if value.as_literal().is_some() || matches!(value.sym(), Sym::True | Sym::False) {
        return Ok(Capture::One(value.bare()));
    }
    let error = errors::expected(cx, call, "a literal", value);
    Err(match Variable::of(value) {
        Some(_) => error,
        None => {
            error.with_help("`precompute(…)` works a value out, and `#snippet` stores any code")
        }
    })
}

fn snippet<'a>(_: &Context<'a>, _: Node<'a>, value: Node<'a>) -> Result<Capture<'a>, Diagnostic> {
    Ok(match value.head() {
        Sym::Braces | Sym::Splice => Capture::Run(value.args()),
        _ => Capture::One(value),
    })
}

fn get<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if Form::of(call).is_some() && !cx.is_in_template() {
        return Ok(cx.run_form(call).unwrap_or_else(|| cx.nothing()).into());
    }
    let (name, default) = match (Variable::of(call), call.args()) {
        (Some(variable), _) => (variable.name, None),
        _ if call.head() == Sym::Dollar => return Ok(Outcome::decline()),
        (_, [name, default @ ..]) if default.len() < 2 => {
            let name = name.as_id().ok_or_else(|| errors::expected(cx, call, "a name", *name))?;
            (name, default.first().copied())
        }
        _ => return misshapen(cx, call),
    };
    match (cx.variable(name.as_str()), default) {
        (Some(Capture::One(value)), _) => {
            cx.charge(value);
            // A message about a number belongs at its use.
            let value =
                if value.as_literal().is_some() { value.with_span(call.span()) } else { value };
            Ok(carry::keep_comments(cx.builder(), value, |_| false).into())
        }
        (Some(Capture::Run(values)), _) => {
            values.iter().for_each(|&value| cx.charge(value));
            Ok(cx.splice(values).into())
        }
        (None, Some(default)) => Ok(default.into()),
        (None, None) if call.head() == Sym::Dollar => {
            if let Some(form) = as_form(cx, call) {
                return Ok(form.into());
            }
            cx.report_unset(call, name);
            Ok(Outcome::decline())
        }
        (None, None) => Err(cx.unset_error(call, name)),
    }
}

/// `$NAME` is short for `${NAME}`, where that is a constant.
fn as_form<'a>(cx: &Context<'a>, variable: Node<'a>) -> Option<Node<'a>> {
    let (builder, operand) = (cx.builder(), variable.args()[0]);
    let name = operand.args().first().copied().unwrap_or(operand);
    let is_constant = name.as_id()?.as_str().starts_with(char::is_uppercase);
    if !is_constant || cx.is_in_template() || !cx.names_a_constant(name) {
        return None;
    }
    let block = builder.form(Sym::Braces, &[name], name.span());
    let operand = if operand.is_call() { builder.with_args(operand, &[block]) } else { block };
    Some(builder.with_args(variable.bare(), &[operand]))
}

fn deconstruct<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    on_mismatch: fn(Diagnostic) -> Result<(), Diagnostic>,
) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    for &arg in call.args() {
        let (patterns, subject) = match (arg.head(), arg.args()) {
            (Sym::Assign, &[patterns, subject]) | (Sym::Lambda, &[subject, patterns]) => {
                (patterns, subject)
            }
            _ => return Err(errors::misuse(call, arg, "needs `pattern = subject` here")),
        };
        let subject = rules::subject(cx, subject);
        let mut alternatives = alternatives(patterns).into_iter();
        match alternatives.find_map(|tree| cx.matches(&Pattern::new(cx.builder(), tree), subject)) {
            Some(captures) => {
                captures.iter().for_each(|(name, it)| cx.set_variable(name.as_str(), it))
            }
            None => {
                let message = format!("`{}` does not match `{}`", brief(subject), brief(patterns));
                on_mismatch(with_mismatch(Diagnostic::error(subject, message), cx.mismatch()))?;
            }
        }
    }
    Ok(cx.nothing().into())
}

/// The sides of `p | q | r`, from the left.
fn alternatives(mut patterns: Node<'_>) -> Vec<Node<'_>> {
    let mut sides = Vec::new();
    while let Some(&[left, right]) = patterns.args_of(Sym::BitOr)
        && !patterns.in_parens()
    {
        sides.push(right);
        patterns = left;
    }
    sides.push(patterns);
    sides.reverse();
    sides
}
