//! Macros that change the arguments or the target of a call.

use std::ops::Range;

use les_core::internal::{Output, Rewrite, Sym, carry, deep};
use les_core::{Diagnostic, Node, Pattern};

use super::rules::{self, Window};
use super::{Expansion, Standard, errors, misshapen};
use crate::expand::engine::{Context, Outcome};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#map", "##map"],
        run: |cx, call| map(cx, call, None, Unmatched::Stay),
        forms: &["#map(call, pattern => template, …)", "#map(call, range, pattern => template, …)"],
        about: "Expands the call, and replaces each argument by the first rule that matches it. A \
            pattern that is a block of n statements takes n neighbours. A range limits the work: \
            `1` is \"from the second argument on\", `0 .. ^1` \"all but the last\", and the target is -1.",
        example: "#map(printf(format, a, b), 1, $x => str($x));",
        gives: "printf(format, str(a), str(b));",
    },
    Standard {
        names: &["#mapWithFilter", "##mapWithFilter"],
        run: |cx, call| map(cx, call, None, Unmatched::Go),
        forms: &["#mapWithFilter(call, pattern => template, …)"],
        about: "Like `#map`, but drops the arguments that no rule matches.",
        example: "#mapWithFilter([Ok(1), Err(2), Ok(3)], Ok($value) => $value);",
        gives: "[1, 3];",
    },
    Standard {
        names: &["#mapTarget", "##mapTarget"],
        run: |cx, call| map(cx, call, Some(0..1), Unmatched::Stay),
        forms: &["#mapTarget(call, pattern => template, …)"],
        about: "Like `#map`, for the target alone.",
        example: "#mapTarget(min(a, b), min => max);",
        gives: "max(a, b);",
    },
    Standard {
        names: &["#filter", "##filter", "#whereMatches", "##whereMatches"],
        run: |cx, call| filter(cx, call, Unmatched::Go),
        forms: &["#filter(call, pattern, …)", "#filter(call, range, pattern, …)"],
        about: "Keeps the arguments that match some pattern. The call is not expanded first.",
        example: "#filter(f(a = 1, b, c = 2), $_ = $_);",
        gives: "f(a = 1, c = 2);",
    },
    Standard {
        names: &["#filterOut", "##filterOut"],
        run: |cx, call| filter(cx, call, Unmatched::Stay),
        forms: &["#filterOut(call, pattern, …)"],
        about: "Like `#filter`, but keeps the arguments that match no pattern.",
        example: "#filterOut({ step(); trace(x); }, trace($(.._)));",
        gives: "{ step(); };",
    },
    Standard {
        names: &["#targetOf", "##targetOf"],
        run: |cx, call| match *call.args() {
            [code] => Ok(code.target().unwrap_or(code).into()),
            _ => misshapen(cx, call),
        },
        forms: &["#targetOf(code)"],
        about: "Gives what is called, or the code itself if it is no call.",
        example: "#targetOf(list.push(x));",
        gives: "list.push;",
    },
    Standard {
        names: &["#withTarget", "##withTarget"],
        run: with_target,
        forms: &["#withTarget(call, target)"],
        about: "Gives the call with another target.",
        example: "#withTarget([1, 2], max);",
        gives: "max(1, 2);",
    },
    Standard {
        names: &["'|>"],
        run: pipe,
        forms: &["value |> function", "value |> function(a, #)"],
        about: "Calls the right side with the left. If the right side holds a `#`, the left takes \
            its place instead.",
        example: "x |> clamp(0, #, 9) |> print;",
        gives: "print(clamp(0, x, 9));",
    },
];

/// What becomes of an argument that no pattern matches.
#[derive(Clone, Copy, PartialEq)]
enum Unmatched {
    Stay,
    Go,
}

fn map<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    fixed: Option<Range<usize>>,
    unmatched: Unmatched,
) -> Expansion<'a> {
    let [subject, rest @ ..] = call.args() else { return misshapen(cx, call) };
    let subject = cx.expand(*subject);
    let (range, written) = select(cx, call, subject, rest)?;
    let (range, written) = fixed.map_or((range, written), |fixed| (fixed, rest));
    let mut rules = Vec::new();
    for &rule in written {
        let [pattern, template] = rules::sides(call, rule)?;
        rules.push((Window::new(cx, call, pattern)?, template));
    }
    if rules.is_empty() {
        return Err(errors::misuse(call, call, "needs a rule: `pattern => template`"));
    }
    let (mut left, mut mapped) = (&subject.parts()[range.clone()], Vec::new());
    while let [first, others @ ..] = left {
        let mut found = None;
        for (window, template) in &rules {
            let plain = left
                .iter()
                .take(window.width)
                .map(|&it| carry::keep_comments(cx.builder(), it, |_| false));
            if let Some(captures) = window.matches(cx, &plain.collect::<Vec<_>>()) {
                found = Some((window, cx.fill(*template, &captures)));
                break;
            }
        }
        let Some((window, result)) = found else {
            if unmatched == Unmatched::Stay {
                mapped.push(*first);
            }
            left = others;
            continue;
        };
        // A variable holds the attributes itself, and a pattern that lists them uses them up.
        let tree = window.pattern.tree();
        let old =
            if tree.head() == Sym::Dollar || window.width > 1 || window.pattern.uses_attributes() {
                cx.builder().with_attrs(*first, &[])
            } else {
                *first
            };
        let results = result.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&result));
        mapped.extend(carry::spread(cx.builder(), old, results));
        left = &left[window.width..];
    }
    with_range(cx, call, subject, range, &mapped)
}

fn filter<'a>(cx: &mut Context<'a>, call: Node<'a>, unmatched: Unmatched) -> Expansion<'a> {
    let &[subject, ref rest @ ..] = call.args() else { return misshapen(cx, call) };
    let (range, patterns) = select(cx, call, subject, rest)?;
    let patterns: Vec<_> = patterns.iter().map(|&tree| Pattern::new(cx.builder(), tree)).collect();
    let mut kept = subject.parts()[range.clone()].to_vec();
    cx.afford(kept.len());
    kept.retain(|&part| {
        patterns.iter().any(|it| cx.is_match(it, part)) == (unmatched == Unmatched::Go)
    });
    with_range(cx, call, subject, range, &kept)
}

/// Which of the subject's parts to work on, the target being the first, and what follows the range.
fn select<'a>(
    cx: &Context<'a>,
    call: Node<'a>,
    subject: Node<'a>,
    rest: &'a [Node<'a>],
) -> Result<(Range<usize>, &'a [Node<'a>]), Diagnostic> {
    if !subject.is_call() {
        return Err(errors::expected(cx, call, "a call", subject));
    }
    let [first, others @ ..] = rest else {
        return Err(errors::misuse(call, call, "needs patterns behind the call"));
    };
    let end = subject.parts().len();
    let bound = |node: Node<'_>| {
        let index = match node.args_of(Sym::BitXor) {
            Some([from_end]) => (end as i128).saturating_sub(from_end.as_integer()?),
            _ => node.as_integer()?.saturating_add(1),
        };
        Some(index.clamp(0, end as i128) as usize)
    };
    let range = match first.args_of(Sym::DotDot) {
        Some(&[from, to]) => bound(from).zip(bound(to)),
        Some(&[to]) => Some(1).zip(bound(to)),
        _ => bound(*first).zip(Some(end)),
    };
    Ok(range.map_or((1..end, rest), |(from, to)| (from..to.max(from), others)))
}

fn with_range<'a>(
    cx: &Context<'a>,
    call: Node<'a>,
    subject: Node<'a>,
    range: Range<usize>,
    new: &[Node<'a>],
) -> Expansion<'a> {
    let parts = [&subject.parts()[..range.start], new, &subject.parts()[range.end..]].concat();
    let [target, args @ ..] = &parts[..] else {
        return Err(errors::misuse(call, call, "has left nothing to call"));
    };
    Ok(cx.builder().with_contents(subject, cx.builder().call(*target, args)).into())
}

fn with_target<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[subject, target] = call.args() else { return misshapen(cx, call) };
    if !subject.is_call() {
        return Err(errors::expected(cx, call, "a call", subject));
    }
    let builder = cx.builder();
    let result = builder.call(target, subject.args()).with_span(subject.span());
    Ok(builder.in_place_of(subject, result).into())
}

fn pipe<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[value, function] = call.args() else { return Ok(Outcome::decline()) };
    let mut holes = Placeholders { cx, value, found: Vec::new() };
    let filled = holes.rewrite(function);
    match holes.found[..] {
        [] => Ok(cx.builder().call(function, &[value]).into()),
        [_] => Ok(filled.into()),
        [first, second, ..] => {
            Err(Diagnostic::error(second, "the right side of `|>` can hold only one `#`")
                .with_label(first, "the first one")
                .with_help("put the value into a variable first"))
        }
    }
}

struct Placeholders<'a, 'w> {
    cx: &'w mut Context<'a>,
    value: Node<'a>,
    found: Vec<Node<'a>>,
}

impl<'a> Rewrite<'a> for Placeholders<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.cx.workspace_mut().output()
    }

    fn push(&mut self, node: Node<'a>) {
        let result = match node.args_of(Sym::Pipe) {
            _ if node.sym() == Sym::Hash => {
                self.found.push(node);
                self.cx.builder().in_place_of(node, self.value)
            }
            Some(&[left, right]) => {
                let left = deep(|| self.rewrite(left));
                self.cx.builder().with_args(node, &[left, right])
            }
            _ => {
                let changed = self.rewrite_inside(node);
                self.cx.regrouped(changed)
            }
        };
        self.output().items.push(result);
    }
}
