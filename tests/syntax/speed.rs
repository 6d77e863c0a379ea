//! What keeps large inputs fast: few allocations, and work in parts that changes no result.

use les_core::{Arena, Syntax};
use les_tests::claims::parse;
use les_transpile::{Input, Target, Transpiler};

const MACROS: &str = "define square($x) { $x * $x };\n";

/// Function `number`, in 200 bytes and some 50 nodes.
fn function(number: usize, statement: &str) -> String {
    format!(
        "// Step {number}.\nfn step_{number}(a: long, b: long) -> long {{\n    var c = square(a + {number});\n    \
         if c > b {{ c -= (b - a) * 2; }} else {{ c += 1; }};\n    {statement}\n    c + square(b)\n}};\n\n"
    )
}

/// A file large enough to be cut at each stage, with `odd` in one function near its end.
fn large_file(odd: &str) -> String {
    let functions = (0..1200).map(|number| function(number, if number == 1100 { odd } else { "" }));
    [MACROS.to_owned()].into_iter().chain(functions).collect()
}

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn reading_allocates_nothing_for_a_token_or_a_node() {
    let (code, json) =
        (large_file(""), format!("[{}0]", r#"{"id": 1, "tags": ["a", 2.5]}, "#.repeat(5000)));
    for text in [code, json] {
        let count =
            allocations(|| assert_eq!(parse(&Arena::new(), &text, Syntax::Les2).diagnostics(), []));
        assert!(count < 50, "{count}");
    }
}

#[test]
fn allocations_for_each_function_are_pinned() {
    // Few enough functions that this thread, which is the one that counts, does all the work.
    let [short, long] = [32, 96].map(|count| {
        MACROS.to_owned() + &(0..count).map(|number| function(number, "")).collect::<String>()
    });
    for (target, most) in [(Target::Rust, 2), (Target::C, 130), (Target::CSharp, 160)] {
        let count = |text: &str| {
            allocations(|| drop(Transpiler::new().with_target(target).transpile_str(text).unwrap()))
        };
        count(&short);
        let each = (count(&long) - count(&short)) / 64;
        assert!(each <= most, "{target:?}: {each}");
    }
}

#[test]
fn a_large_file_gives_what_its_functions_give_alone() {
    for (target, prelude) in
        [(Target::Rust, ""), (Target::C, ""), (Target::CSharp, "#importMacros(LeMP.Prelude.Les);")]
    {
        let code = |text: &str| {
            let text = [
                prelude,
                &text
                    .replace(") -> long", ")::long")
                    .replace("c + square(b)", "return c + square(b)"),
            ]
            .concat();
            let output =
                Transpiler::new().with_target(target).transpile_str(&text).unwrap().into_text();
            output[output.find("// Step").unwrap()..].to_owned()
        };
        let one = code(&[MACROS, &function(7777, "")].concat());
        let each: Vec<_> =
            (0..1200).map(|number| one.replace("7777", &number.to_string())).collect();
        assert!(code(&large_file("")) == each.join("\n"), "{target:?}");
    }
}

#[test]
fn macros_that_leave_a_trace_still_work_in_order() {
    let expand =
        |text: &str| Transpiler::new().expand(Input::text(text), Syntax::Les2).unwrap().into_text();
    let renamed = expand(&format!("replace (a => alpha);\n{}", large_file("")));
    assert_eq!(renamed.matches("(alpha: long").count(), 1200);

    let numbered =
        expand(&large_file("").replace("{ $x * $x }", "{ v_unique# }").replace(" + square(b)", ""));
    let names: std::collections::HashSet<_> =
        numbered.lines().filter(|line| line.contains("v_")).collect();
    assert_eq!(names.len(), 1200);

    let redefined = large_file("")
        .replace("fn step_600(", "fn step_600((@[PriorityOverride] define square($x) { later }), ");
    assert_eq!(expand(&redefined).matches("later").count(), 1200);
}

#[test]
fn text_that_only_looks_like_the_end_of_an_item_is_not_cut() {
    let text = format!("s = '''\n{}''';", large_file(""));
    let json = Transpiler::new().convert(Input::text(&text), Syntax::Json).unwrap().into_text();
    assert_eq!(
        json,
        les_core::print(parse(&Arena::new(), &text, Syntax::Les2).trees(), Syntax::Json).unwrap()
    );
}

#[test]
fn a_fault_far_down_is_shown_once_at_its_place() {
    for (odd, column) in [("f(1 +);", 9), ("#error(\"no\");", 5), ("c = square(@null);", 16)] {
        let error = Transpiler::new().transpile_str(&large_file(odd)).unwrap_err();
        assert_eq!(error.messages().len(), 1, "{error}");
        assert!(error.to_string().starts_with(&format!("<input>:8806:{column}: error")), "{error}");
    }
}
