//! `define`, and the macros that decide where definitions hold.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use super::{Expansion, Standard, errors, lints, misshapen, rules};
use crate::expand::engine::{
    Context, Definition, Mode, Outcome, Priority, Traits, brief, has_forms,
};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["define", "#define"],
        run: define,
        forms: &["define pattern { template }"],
        about: "Makes a macro, which holds to the end of the enclosing block. The pattern may be a \
            call, an operator, a method call, a name or a literal. Of several definitions that \
            match, the one with the highest priority wins, then the innermost, then the most \
            specific. `unique#` in a name of the template becomes a new number in each expansion.\n\n\
            `$(..#rest)` in the template takes the statements after the call, to the end of their block \
            or file, and puts them there unexpanded. Such a call must be a statement. With \
            `define only_if($c) { if $c { $(..#rest) } }`, the statement `only_if(ready)` guards all \
            that follows it.\n\n\
            | attribute | effect |\n| --- | --- |\n\
            | `hygienic` | Variables and labels that the template binds cannot clash with the caller's. See [hygiene](#hygiene). |\n\
            | `positional` | It fires only on expressions, types and patterns. See [positions](#positions). |\n\
            | `helpers(name, …)` | It reads these attributes of its first argument. See [helper attributes](derive.md#helper-attributes). |\n\
            | `Passive` | A call that does not match gives no warning. |\n\
            | `NoReprocessing` | The result is not expanded. |\n\
            | `ProcessChildrenAfter` | Only the children of the result are expanded. |\n\
            | `ProcessChildrenBefore` | The arguments are expanded before matching, and the result is not. |\n\
            | `PriorityFallbackMin`, `PriorityFallback`, `PriorityOverride`, `PriorityOverrideMax` | \
            The priority, rising; the default lies in the middle. |",
        example: "define sum($x) { $x };\ndefine sum($x, $y, $(..more)) { $x + sum($y, $(..more)) };\nsum(a, b, c) * 2;",
        gives: "(a + (b + c)) * 2;",
    },
    Standard {
        names: &["noMacro", "#noMacro", "#noLexicalMacros"],
        run: |cx, call| Ok(Outcome::finish(cx.splice(call.args()))),
        forms: &["noMacro(code, …)"],
        about: "Gives its arguments without expanding them. That protects them for one pass: what \
            another macro expands early and then returns is expanded again.",
        example: "define open($path) { noMacro(open)($path, read_only) };\nopen(name);",
        gives: "open(name, read_only);",
    },
    Standard {
        names: &["macro_scope", "#macro_scope"],
        run: |cx, call| cx.scoped(|cx| expand_body(cx, call)),
        forms: &["macro_scope { code }"],
        about: "Expands the code in a scope of its own, and gives it without the braces.",
        example: "macro_scope { define n { 2 }; f(n); };\ng(n);",
        gives: "f(2);\ng(n);",
    },
    Standard {
        names: &["reset_macros", "#reset_macros"],
        run: reset_macros,
        forms: &["reset_macros { code }"],
        about: "Like `macro_scope`, but no definition or variable from outside is seen.",
        example: "define n { 2 };\nreset_macros { f(n); };\ng(n);",
        gives: "f(n);\ng(2);",
    },
    Standard {
        names: &["#importMacros", "import_macros"],
        run: import_macros,
        forms: &["#importMacros(Name.Space)"],
        about: "Vanishes, since the standard macros are always there. With `LeMP.Prelude.Les`, it \
            selects LeMP's prelude when the target is C#; with `LeMP.les3.to.ecs`, that of LESv3.",
        example: "#importMacros(LeMP);\nf();",
        gives: "f();",
    },
];

fn define<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if let &[name, parameters, _] = call.args()
        && name.as_id().is_some()
        && parameters.in_parens()
    {
        let error =
            Diagnostic::error(parameters, "a `(` with a space before it does not make a call");
        let gap = name.span().at_end().to(parameters.span().at_start());
        return Err(error.with_help("remove the space").with_edit(gap, ""));
    }
    let &[pattern, template] = call.args() else {
        return Err(errors::misuse(call, call, "takes a pattern and a block").with_note(
            "a pattern of several words needs parentheses, and a `;` must follow the block",
        ));
    };
    if template.head() != Sym::Braces {
        return Err(errors::expected(cx, call, "a block", template));
    }
    let pattern = rules::selective(cx, call, pattern)?;
    let has_forms = has_forms(template);
    // Code that runs now names a capture without its `$`.
    let plain = if has_forms { cx.nothing() } else { template };
    lints::of_definition(&pattern, plain).into_iter().for_each(|warning| cx.report(warning));
    let mut traits = Traits::default();
    for name in call.attrs().iter().filter_map(|attr| attr.as_id()) {
        match name.as_str() {
            "hygienic" => traits.is_hygienic = true,
            "positional" => traits.is_positional = true,
            "Passive" => traits.is_passive = true,
            "NoReprocessing" => traits.mode = Mode::NoReprocessing,
            "ProcessChildrenAfter" => traits.mode = Mode::ChildrenAfter,
            "ProcessChildrenBefore" => traits.mode = Mode::ChildrenBefore,
            "PriorityFallbackMin" => traits.priority = Priority::FallbackMin,
            "PriorityFallback" => traits.priority = Priority::Fallback,
            "PriorityOverride" => traits.priority = Priority::Override,
            "PriorityOverrideMax" => traits.priority = Priority::OverrideMax,
            other => {
                let is_near = |word: &&str| strsim::osa_distance(&other.to_lowercase(), word) <= 2;
                if let Some(meant) = ["hygienic", "positional"].into_iter().find(is_near) {
                    let message = format!("`define` ignores the attribute `{other}`");
                    cx.report(
                        Diagnostic::warning(call, message)
                            .with_help(format!("did you mean `{meant}`?")),
                    );
                }
            }
        }
    }
    let template = cx.taking_the_rest(&pattern, template);
    let now = has_forms.then(|| cx.open_blocks());
    cx.define(Definition::new(call, pattern, template, traits, now));
    Ok(cx.nothing().into())
}

fn reset_macros<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    cx.scoped(|cx| {
        cx.forget_outer();
        expand_body(cx, call)
    })
}

fn expand_body<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let body = match call.args() {
        [block] if block.head() == Sym::Braces => block.args(),
        plain => plain,
    };
    let expanded = cx.expand(cx.splice(body));
    Ok(Outcome::finish(expanded))
}

fn import_macros<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    if call.args().is_empty() {
        return misshapen(cx, call);
    }
    for &namespace in call.args() {
        match dotted_name(namespace).as_str() {
            "LeMP.Prelude.Les" | "LeMP.les2.to.ecs" => cx.import_lemp_prelude(),
            "LeMP" | "LeMP.Prelude" | "LeMP.Prelude.Les3" | "LeMP.les3.to.ecs" | "LeMP.ecs" => {}
            _ => {
                let message = format!("there is no namespace of macros `{}`", brief(namespace));
                let help = "to use the macros of another file, write `includeFile(\"name.les\");`";
                cx.report(Diagnostic::warning(namespace, message).with_help(help));
            }
        }
    }
    Ok(cx.nothing().into())
}

fn dotted_name(mut path: Node<'_>) -> String {
    let mut words = Vec::new();
    while let Some(&[left, right]) = path.args_of(Sym::Dot) {
        words.push(right);
        path = left;
    }
    words.push(path);
    let words = words.iter().rev().map(|word| word.as_id().map_or("?", |name| name.as_str()));
    words.collect::<Vec<_>>().join(".")
}
