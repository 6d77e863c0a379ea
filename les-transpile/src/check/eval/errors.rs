//! Why a run fails.

use les_core::{Diagnostic, Limit, Limits, Span};

use crate::lower::forms::BinaryOp;

/// How many of the calls that lead to a fault are shown.
pub(super) const MOST_CALLS: usize = 8;

#[derive(Debug)]
pub(super) enum Fault {
    Panic(String),
    Overflow(BinaryOp),
    Negation,
    ByZero(BinaryOp),
    Index {
        index: u64,
        length: u64,
    },
    Dangling,
    Steps,
    Memory,
    Depth,
    Nesting,
    /// The host's value is not of the type that was asked for.
    Mismatch,
    /// A constant's code did what only running code may.
    InConstant(&'static str),
    /// It is among the program's diagnostics already.
    Reported,
}

impl Fault {
    pub(super) fn diagnostic(self, limits: &Limits, at: Span) -> Diagnostic {
        let why = match self {
            Fault::Panic(message) => message,
            Fault::Overflow(op) => format!("attempt to {} with overflow", verb(op)),
            Fault::Negation => "attempt to negate with overflow".into(),
            Fault::ByZero(BinaryOp::Div) => "attempt to divide by zero".into(),
            Fault::ByZero(_) => "attempt to calculate the remainder with a divisor of zero".into(),
            Fault::Index { index, length } => {
                format!("index out of bounds: the len is {length} but the index is {index}")
            }
            Fault::Steps => return limits.refusal(Limit::Steps, at, "this code runs for too long"),
            Fault::Memory => {
                return limits.refusal(Limit::Memory, at, "this code needs too much memory");
            }
            Fault::Depth => return limits.refusal(Limit::CallDepth, at, "these calls go too deep"),
            Fault::Nesting => {
                return limits.refusal(Limit::Nesting, at, "this value nests too deeply");
            }
            Fault::Dangling => {
                return Diagnostic::error(at, "this code uses a value that was moved or dropped")
                    .with_help("`clone` a value that is needed twice, and keep no reference to one that is gone");
            }
            Fault::InConstant(what) => {
                return Diagnostic::error(at, format!("a constant cannot {what}"));
            }
            Fault::Mismatch | Fault::Reported => {
                return Diagnostic::error(at, "this value is not of the type that the code takes");
            }
        };
        Diagnostic::error(at, format!("this code panicked: {why}"))
    }
}

fn verb(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "add",
        BinaryOp::Sub => "subtract",
        BinaryOp::Mul => "multiply",
        BinaryOp::Div => "divide",
        BinaryOp::Rem => "calculate the remainder",
        BinaryOp::Shl => "shift left",
        _ => "shift right",
    }
}

/// `loops` are those that the run was in, from the innermost.
pub(super) fn endless(limits: &Limits, at: Span, loops: &[Span]) -> Diagnostic {
    let [innermost, others @ ..] = loops else { return Fault::Steps.diagnostic(limits, at) };
    let mut diagnostic = limits.refusal(Limit::Steps, *innermost, "this loop runs for too long");
    for span in distinct(others, *innermost) {
        diagnostic = diagnostic.with_label(span, "within this loop");
    }
    diagnostic
}

/// `places` are where a run was, from the innermost call.
pub(super) fn with_calls(mut diagnostic: Diagnostic, places: &[Span]) -> Diagnostic {
    let is_shown = places.first().is_some_and(|&first| diagnostic.span().contains(first));
    for span in distinct(&places[usize::from(is_shown)..], diagnostic.span()) {
        diagnostic = diagnostic.with_label(span, "called from here");
    }
    diagnostic
}

/// The first few, and the last.
fn distinct(spans: &[Span], known: Span) -> Vec<Span> {
    let mut shown = Vec::new();
    for (index, &span) in spans.iter().enumerate() {
        if (shown.len() < MOST_CALLS || index + 1 == spans.len())
            && span != known
            && !shown.contains(&span)
        {
            shown.push(span);
        }
    }
    shown
}

pub(super) fn endless_type(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{name}` holds itself, so it has no size"))
        .with_help("put the inner one into a `Box`")
}

pub(super) fn circular_constant(at: Span, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("the value of `{name}` depends on itself"))
}

pub(super) fn raw_text(at: Span) -> Diagnostic {
    Diagnostic::error(at, "text for another language cannot run here")
}

pub(super) fn large_constants(at: Span) -> Diagnostic {
    let most = super::values::MOST_PARTS;
    Diagnostic::error(at, format!("the constants of this file have more than {most} parts"))
        .with_help("each is written out whole; fill a large one while the program runs")
}
