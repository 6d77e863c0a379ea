//! `les rewrite` on real code.

use std::fs;

use les_core::Arena;
use les_transpile::patch::{Options, Outcome, Purpose, Rules, Written};
use les_transpile::{Input, Language, Transpiler};
use syn::visit_mut::VisitMut;

use crate::canonical::{difference, words_of};
use crate::round_trip::{copy_of_package, rust_files};
use crate::{check_each, runs_all};

fn rewrite(pattern: &str, template: &str, text: &str) -> Result<Outcome, String> {
    let (arena, options) =
        (Arena::new(), Options { purpose: Purpose::Write, ..Options::default() });
    let outcome = Rules::new(&arena, Written::One(pattern, Some(template)), options)
        .and_then(|rules| rules.apply("a.rs", text));
    outcome.map_err(|messages| messages[0].to_string())
}

/// Tries some of `rules`, chosen by a seed, on each file. `check` gives the number of sites.
fn on_real_code<R: Sync + std::fmt::Debug>(
    rules: &[R],
    check: impl Fn(&R, &str) -> Result<usize, String> + Sync,
) {
    let work = || {
        let ((files, is_all), mut random, sites) =
            (rust_files(), fastrand::Rng::with_seed(7), std::cell::Cell::new(0));
        let texts = files.iter().filter_map(|path| Some((path, fs::read_to_string(path).ok()?)));
        let texts: Vec<_> = texts.filter(|(_, text)| text.len() < 25_000 || is_all).collect();
        let cases = texts.iter().flat_map(|file| {
            random.choose_multiple(rules, 2).into_iter().map(move |rule| (file, rule))
        });
        check_each(cases, |((path, text), rule)| {
            let found = check(rule, text)
                .map_err(|fault| format!("{}, {rule:?}:\n{fault}", path.display()))?;
            proc_macro2::extra::invalidate_current_thread_spans();
            sites.set(sites.get() + found);
            Ok(())
        });
        println!("{} sites in {} files", sites.get(), texts.len());
        assert!(sites.get() > 100, "only {} sites", sites.get());
    };
    // syn recurses as deep as the code nests.
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(256 << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    });
}

#[test]
fn a_rule_whose_template_is_its_pattern_changes_no_byte() {
    let patterns = [
        "$f($(..a))",
        "$x.$m($(..a))",
        "$a == $b",
        "&$x",
        "let $p = $v;",
        "Option<$T>",
        "if $c { $(..b) }",
        "fn $f($(..p)) -> $R { $(..b) }",
        "$p => $e",
    ];
    on_real_code(&patterns, |pattern, text| match rewrite(pattern, pattern, text) {
        Ok(Outcome { text: None, matches, .. }) => Ok(matches.len()),
        Err(_) if syn::parse_file(text).is_err() => Ok(0),
        other => Err(format!("{other:?}")),
    });
}

/// syn does not look into a macro's arguments, so it cannot tell which parentheses there matter.
struct WithoutMacros;

impl VisitMut for WithoutMacros {
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = Default::default();
    }

    /// The engine puts an expression's attributes before its parentheses, and we put them inside.
    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        closure.attrs.clear();
        syn::visit_mut::visit_expr_closure_mut(self, closure);
    }

    fn visit_expr_paren_mut(&mut self, parens: &mut syn::ExprParen) {
        parens.attrs.clear();
        syn::visit_mut::visit_expr_paren_mut(self, parens);
    }
}

#[test]
fn the_edited_text_is_the_program_that_the_engine_makes() {
    let rules = [
        ("$x.$m()", "-$x * $m"),
        ("$x.$m($y)", "$x..$y"),
        ("$x.$m($y)", "$y as u8 > $x"),
        ("$a == $b", "($a < $b).then(|| $a)"),
        ("$a && $b", "$b | $a"),
        ("!$x", "$x.not"),
        ("$x?", "match $x { _ => 1 }"),
        ("$x?", "return $x"),
        ("$a[$i]", "S { a: $a, i: $i }"),
        ("$x.$f", "$x"),
        ("$a - $b", "$a[$b]($a)"),
        ("*$x", "|| $x"),
    ];
    on_real_code(&rules, |(pattern, template), text| {
        let program = |text: &str| {
            let mut file =
                syn::parse_file(&text.replace("\r\n", "\n")).map_err(|error| error.to_string())?;
            WithoutMacros.visit_file_mut(&mut file);
            Ok::<_, String>(words_of(file))
        };
        // Only `les rewrite` knows that a `let` among `&&` cannot move, and that `(a.b)(c)` calls no method.
        let is_beyond_engine = pattern.contains("&&")
            && (text.contains("if let") || text.contains("&& let") || text.contains("while let"))
            || pattern.contains("$m(") && text.contains(")(");
        if is_beyond_engine || program(text).is_err() {
            return Ok(0);
        }
        let outcome = rewrite(pattern, template, text)?;
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("rule.rs"), format!("define ({pattern}) {{ {template} }}"))
            .unwrap();
        let engine = Transpiler::new()
            .with_language(Language::Rust)
            .with_macro_file(folder.path().join("rule.rs"));
        let made = engine.transpile(Input::text(text)).map_err(|error| error.to_string())?;
        let edited = outcome.text.as_deref().unwrap_or(text);
        difference(&program(made.text())?, &program(edited)?).map_or(Ok(outcome.matches.len()), Err)
    });
}

#[test]
fn real_crates_pass_their_tests_after_rewrites_that_keep_the_meaning() {
    if !runs_all() {
        return eprintln!("skipped: set LES_TEST_ALL to build three crates");
    }
    let rules = [
        ("$a == $b", "!($a != $b)"),
        ("if $c { $(..a) } else { $(..b) }", "if !$c { $(..b) } else { $(..a) }"),
        ("$a && $b", "!(!$a || !$b)"),
        ("assert_eq!($a, $b)", "assert!($b == $a)"),
        ("$e?", "{ let value = $e?; value }"),
        ("$a > $b", "$b < $a"),
        (
            "for $p in $e { $(..b) }",
            "let mut items = IntoIterator::into_iter($e); while let Some($p) = items.next() { $(..b) }",
        ),
        ("$a.is_empty()", "$a.len() == 0"),
        ("$a += $b", "$a = $a + $b"),
    ];
    for name in ["strsim-", "heck-", "unit-prefix-"] {
        let mut sites = [0; 9];
        let copy = copy_of_package(name, |text| {
            let mut text = text.to_owned();
            for ((pattern, template), sites) in rules.iter().zip(&mut sites) {
                let outcome = rewrite(pattern, template, &text).unwrap();
                *sites += outcome.matches.len();
                text = outcome.text.unwrap_or(text);
            }
            text
        });
        println!("{name} {sites:?}");
        assert!(sites.iter().filter(|&&count| count > 0).count() >= 5, "{name} {sites:?}");
        crate::round_trip::passes_its_tests(name, copy.path());
    }
}

#[test]
fn odd_rules_on_odd_code_give_a_result_or_a_message() {
    let sides = [
        "",
        "$x",
        "$(..r)",
        "$x;",
        "$x; $y",
        "f($x)",
        "f($(..r))",
        "$x.$y($(..r))",
        "$x + $y",
        "&$x",
        "-$x",
        "[$x; $y]",
        "($x, $(..r))",
        "{ $(..r) }",
        "{ $x }",
        "|$x| $y",
        "let $x = $y;",
        "if $x { $(..r) }",
        "if $x $y else $y",
        "match $x { $(..r) }",
        "$x => $y",
        "$x: $y",
        "$x!($(..r))",
        "S { $(..r) }",
        "$x<$y>",
        "$x::$y",
        "fn $x($(..r)) $y",
        "fn $x() { $(..r) }",
        "#[$x] struct $y;",
        "$x fn $y() {}",
        "impl $x { $(..r) }",
        "use $x;",
        "'a: loop { $x }",
        "let t = $x; // é\n t",
        "$<$x _a>",
        "$x as $y",
        "mod $x { $(..r) }",
        "T",
        "a",
        "1",
        "return $x",
    ];
    let (lines, mut random): (Vec<_>, _) =
        (include_str!("odd_corners.txt").lines().collect(), fastrand::Rng::with_seed(1));
    let les = "/* é */ fn f(a: &T) -> T { // é\n @[b] var n = -f(1, (a + b)); if a { S(a: 1) } else { x.y(a::b) }; m!(a); };";
    for _ in 0..if runs_all() { 20_000 } else { 1500 } {
        let mut rule = || {
            format!(
                "#[uses(a::T)] rule {{ {} }} => {{ {}\n}}",
                sides[random.usize(..sides.len())],
                sides[random.usize(..sides.len())]
            )
        };
        let rules = rule();
        let text = random
            .choose_multiple(&lines, 6)
            .into_iter()
            .flat_map(|line| line.split_inclusive(' '));
        let gaps = ["", "", "", "", "", "\n  ", "/* é */", "// é\r\n"];
        let text: String = text
            .collect::<Vec<_>>()
            .into_iter()
            .flat_map(|word| [word, gaps[random.usize(..gaps.len())]])
            .collect();
        les_tests::claims::rewrites(&rules, &text);
        les_tests::claims::rewrites(&rules, les);
    }
}

#[test]
fn a_closure_does_not_replace_the_result_type_of_a_function() {
    let text = "define (*$x) { || $x }\nfn f(a: &u8) -> *const u8 { g(*a) }";
    let made = Transpiler::new().with_language(Language::Rust).transpile_str(text).unwrap();
    assert_eq!(made.text().trim(), "fn f(a: &u8) -> *const u8 {\n    g(|| a)\n}");
}
