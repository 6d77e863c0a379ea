//! The messages that several standard macros share.

use les_core::internal::{Sym, Variable};
use les_core::{Diagnostic, Name, Node};

use super::{called, reference};
use crate::expand::engine::{Context, brief};
use crate::expand::surface::callee;

/// Shows how the macro that `call` names is written.
pub(super) fn with_forms(diagnostic: Diagnostic, call: Node<'_>) -> Diagnostic {
    let Some(standard) = reference::find(called(call)) else { return diagnostic };
    let forms: Vec<_> = standard.forms.iter().map(|form| reference::code(form)).collect();
    diagnostic.with_help(format!("write {}", forms.join(" or ")))
}

pub(super) fn left_alone(call: Node<'_>) -> Diagnostic {
    let message =
        format!("these arguments do not fit the macro `{}`, so the call stays", called(call));
    with_forms(Diagnostic::warning(call, message), call)
}

/// An error at a part of `call`.
pub(super) fn misuse(call: Node<'_>, at: Node<'_>, problem: &str) -> Diagnostic {
    with_forms(Diagnostic::error(at, format!("`{}` {problem}", called(call))), call)
}

/// `found` is not what the macro needs. A `$name` is then the real fault.
pub(super) fn expected<'a>(
    cx: &Context<'a>,
    call: Node<'a>,
    what: &str,
    found: Node<'a>,
) -> Diagnostic {
    match Variable::of(found) {
        Some(variable) if cx.variable(variable.name.as_str()).is_none() => {
            cx.unset_error(found, variable.name)
        }
        _ => misuse(call, found, &format!("needs {what} here, not `{}`", brief(found))),
    }
}

pub(super) fn no_arrow(call: Node<'_>, rule: Node<'_>) -> Diagnostic {
    let error = misuse(call, rule, "needs a rule here: `pattern => template`");
    // `a == b => c` is `a == (b => c)`.
    let mut last = rule;
    while let &[_, right] = last.args()
        && callee(last).is_some_and(Name::is_operator)
    {
        if let Some(&[end, _]) = right.args_of(Sym::Lambda)
            && !right.in_parens()
        {
            return error
                .with_help(
                    "`=>` binds more tightly than this operator: put the pattern in parentheses",
                )
                .with_wrap(rule.span().to(end.span()), "(", ")");
        }
        last = right;
    }
    error
}

pub(super) fn bare_variable(call: Node<'_>, pattern: Node<'_>) -> Diagnostic {
    let problem =
        format!("cannot take `{}` alone as a pattern: it matches everything", brief(pattern));
    misuse(call, pattern, &problem)
}
