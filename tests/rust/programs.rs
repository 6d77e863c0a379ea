//! Whole programs compile with no warning, and print what they should.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use les_transpile::{Input, Syntax, Transpiler};

use crate::{check_each, rust_of};

/// What `rust` prints, once rustc has compiled it with warnings denied.
pub(crate) fn output_of(rust: &str, edition: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let (source, binary) = (folder.path().join("main.rs"), folder.path().join("main.exe"));
    fs::write(&source, rust).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition", edition, "-Dwarnings", "-Adead_code", "-o"]).args([&binary, &source]);
    let mut printed = Vec::new();
    for command in [&mut rustc, &mut Command::new(&binary)] {
        let output = command.output().unwrap();
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into_owned());
        }
        printed = output.stdout;
    }
    Ok(String::from_utf8(printed).unwrap())
}

pub(crate) fn programs_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "les"))
}

fn check_program(path: PathBuf, edition: &str) -> Result<(), String> {
    let rust = Transpiler::new().transpile_file(&path).map_err(|error| error.to_string())?;
    let printed =
        output_of(rust.text(), edition).map_err(|fault| format!("{}: {fault}", path.display()))?;
    let expected = fs::read_to_string(path.with_extension("out")).unwrap();
    let is_tidy =
        rust.warnings().is_empty() && rust.text().lines().all(|line| line.chars().count() <= 100);
    if printed == expected && is_tidy {
        Ok(())
    } else {
        Err(format!("{} printed\n{printed}", path.display()))
    }
}

#[test]
fn the_test_programs_run_in_edition_2021() {
    let programs = programs_in("programs/portable").chain(programs_in("programs/rust"));
    check_each(programs, |path| check_program(path, "2021"));
}

#[test]
fn the_samples_run_in_edition_2024() {
    check_each(programs_in("../samples"), |path| check_program(path, "2024"));
}

#[test]
fn the_program_in_the_readme_runs() {
    let mut blocks = include_str!("../../README.md").split("```les\n");
    let (program, _) =
        blocks.find(|block| block.starts_with("fn gcd")).unwrap().split_once("```").unwrap();
    assert_eq!(output_of(&rust_of(program), "2024").as_deref(), Ok("2\n6\n18\n"));
}

#[test]
fn three_notations_give_one_tree_and_one_function() {
    let listings = [
        "@[#static] fn factorial(x::int)::int {
            var result = 1; for (; x > 1; x--) { result *= x; }; return result;
        };",
        "@[#static] fn(factorial(x::int)::int, {
            var(result = 1); for((; x > 1; x--), { result *= x }); return(result);
        });",
        "@[#static] fn(@::(factorial(@::(x,int)),int), @`{}`(
            var(@=(result, 1)),
            for(#tuple(@``, @>(x, 1), @suf--(x)), @`{}`(@*=(result, x))),
            return(result)
        ));",
    ];
    let tree = |les| Transpiler::new().convert(Input::text(les), Syntax::Json).unwrap().into_text();
    for listing in listings {
        assert_eq!(tree(listing), tree(listings[0]));
        assert_eq!(
            rust_of(listing),
            "fn factorial(mut x: i32) -> i32 {
    let mut result = 1;
    while x > 1 {
        result *= x;
        x -= 1;
    }
    return result;
}
"
        );
    }
}

#[test]
fn a_step_that_only_continue_reaches_draws_no_warning() {
    let les = "fn main() {
        outer: (for (var i = 1; ; i *= 2) {
            print!(\"{i} \");
            loop { if i > 4 { break outer }; loop { break }; continue outer };
        });
    };";
    assert_eq!(output_of(&rust_of(les), "2024").as_deref(), Ok("1 2 4 8 "));
}

#[test]
fn no_text_breaks_out_of_its_string_or_comment() {
    let les = r##"
        // ends in a backslash \
        fn main() {
            /* nested /* once */ and odd: / * */
            var text = "*/ \"\\ \0 \u2028 \u202E \x7F1 %d ??/ \r\n"; // DIRECTION
            /// not a doc comment here
            var raw = '''"# \\/ "''';
            for c in (text.chars().chain(raw.chars()).chain(['\'', '\\'])) { print!("{:x} ", c `as` u32) };
        };
        @[doc = "one\ntwo */ \u202E"] fn documented() {};
    "##;
    let codes: String = "*/ \"\\ \0 \u{2028} \u{202E} \x7F1 %d ??/ \r\n\"# \\ \"'\\"
        .chars()
        .map(|c| format!("{:x} ", u32::from(c)))
        .collect();
    assert_eq!(
        output_of(&rust_of(&les.replace("DIRECTION", "\u{202E} \u{2066} \u{2028} x")), "2024"),
        Ok(codes)
    );
}

#[test]
fn a_name_that_rust_cannot_hold_is_refused() {
    for name in ["@`a b`", "@`x); evil(`", "@`1st`", "@`a\\nb`", "@``", "@`r#`", "@`r#r#self`"] {
        let error = Transpiler::new()
            .transpile_str(&format!("fn main() {{ var x = {name} + 1 }};"))
            .unwrap_err();
        assert!(error.messages()[0].help().is_some(), "{error}");
    }
}
