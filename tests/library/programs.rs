//! Programs that call the library print what they print with the real `std`.

use std::sync::LazyLock;

use les_transpile::internal::Evaluation;

const NAMES: [&str; 9] = [
    "chars",
    "collections",
    "floats",
    "formats",
    "integers",
    "iterators",
    "slices",
    "texts",
    "values",
];

pub(crate) static RUNS: LazyLock<[Evaluation; NAMES.len()]> =
    LazyLock::new(|| NAMES.map(|name| crate::run_here(&source(name))));

fn source(name: &str) -> String {
    crate::program_file("support.rs") + &crate::program_file(&format!("{name}.rs"))
}

#[test]
fn they_print_the_same_as_with_std() {
    let modules = NAMES.map(|name| format!("mod {name};")).concat();
    let calls = NAMES.map(|name| format!("{name}::main(); print!(\"<end>\");")).concat();
    let mut files = NAMES.map(|name| (name.to_string(), source(name))).to_vec();
    files.push(("main".into(), format!("{modules} fn main() {{ {calls} }}")));
    let printed = crate::run_with_std(&files);

    let offset = crate::program_file("support.rs").lines().count();
    for ((name, run), wanted) in NAMES.iter().zip(&*RUNS).zip(printed.split("<end>")) {
        assert!(run.messages.is_empty(), "{name}: {}", run.messages[0]);
        for (ours, wanted) in run.out.lines().zip(wanted.lines()) {
            assert_eq!(
                ours, wanted,
                "in {name}.rs, whose line numbers are printed {offset} too high"
            );
        }
        assert_eq!(run.out.len(), wanted.len(), "{name}");
    }
}
