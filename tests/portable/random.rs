//! Random programs print the same in all three languages, and on the evaluator.
//!
//! `LES_SEEDS=0..2000 cargo test -p les-tests --test portable random` runs more of them.

use std::ops::Range;

use les_core::Limits;
use les_transpile::Target;

use crate::{generator, tools};

/// How many programs share a file, and with it the compilers' start-up.
const BATCH: u64 = 12;

/// Warnings about what random code itself says, such as `x == x`, which no translation could mend.
const NONSENSE: [&str; 4] =
    ["-Wno-tautological-compare", "-Wno-bool-compare", "-Wno-xor-used-as-pow", "-Wno-self-assign"];

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("LES_SEEDS") else { return 0..3 * BATCH };
    let (from, to) = range.split_once("..").expect("LES_SEEDS is a range, such as 0..2000");
    from.parse().unwrap()..to.parse().unwrap()
}

#[test]
fn all_targets_agree() {
    in_batches(compare);
}

#[test]
fn values_are_dropped_where_rustc_drops_them() {
    in_batches(compare_owners);
}

fn in_batches(compare: fn(Range<u64>)) {
    let seeds = seeds();
    // A long run goes on after a difference, and tells of them all.
    let batches =
        seeds.clone().step_by(BATCH as usize).map(|first| first..seeds.end.min(first + BATCH));
    let differs = |batch: &Range<u64>| std::panic::catch_unwind(|| compare(batch.clone())).is_err();
    assert_eq!(batches.filter(differs).collect::<Vec<_>>(), []);
}

fn compare(seeds: Range<u64>) {
    let first = seeds.start;
    let source = generator::file(seeds, first / BATCH % 2 == 1);
    // The folder stays if the test fails.
    let folder = tempfile::tempdir().unwrap().keep();
    std::fs::write(folder.join("p.les"), &source).unwrap();
    eprintln!("the programs from seed {first} on are in {}", folder.display());
    let mut expected = None;
    for target in tools::targets() {
        let mut program =
            tools::build(&tools::translate(&source, target), target, &folder, &NONSENSE);
        let printed = String::from_utf8(tools::succeed(&mut program).stdout).unwrap();
        let expected: &String = expected.get_or_insert_with(|| printed.clone());
        assert_same(&printed, expected, &format!("{target:?}"));
    }
    let expected = expected.unwrap();
    assert_evaluates_to(&tools::translate(&source, Target::Rust), &expected);
    tools::assert_prints_under_dotnet(&tools::translate(&source, Target::CSharp), &expected);
    std::fs::remove_dir_all(folder).unwrap();
}

fn compare_owners(seeds: Range<u64>) {
    let folder = tempfile::tempdir().unwrap().keep();
    eprintln!("the programs from seed {} on are in {}", seeds.start, folder.display());
    let source = generator::owners::file(seeds);
    let printed = tools::succeed(&mut tools::build(&source, Target::Rust, &folder, &[])).stdout;
    let expected = String::from_utf8(printed).unwrap();
    assert_evaluates_to(&source, &expected);
    for target in tools::targets().into_iter().filter(|&it| it != Target::Rust) {
        let mut program =
            tools::build(&tools::translate_rust(&source, target), target, &folder, &NONSENSE);
        let printed = String::from_utf8(tools::succeed(&mut program).stdout).unwrap();
        assert_same(&printed, &expected, &format!("{target:?}"));
    }
    std::fs::remove_dir_all(folder).unwrap();
}

fn assert_evaluates_to(rust: &str, expected: &str) {
    let run = les_transpile::internal::evaluate("p.rs", rust, &Limits::default());
    assert!(run.messages.is_empty(), "{}", run.messages[0]);
    assert_same(&run.out, expected, "the evaluator");
}

fn assert_same(printed: &str, expected: &str, target: &str) {
    for (ours, rusts) in printed.split("seed ").zip(expected.split("seed ")) {
        assert_eq!(ours, rusts, "{target} differs from Rust");
    }
    assert_eq!(printed.len(), expected.len());
}
