//! Each line of `panics.txt` panics with `std`'s message; or with its start, if the line says `shorter`.

use std::sync::LazyLock;

use les_transpile::internal::Evaluation;

pub(crate) static RUNS: LazyLock<Vec<(String, Evaluation)>> = LazyLock::new(|| {
    let run =
        |line: &str| (line.into(), crate::run_here(&format!("fn main() {{ let _ = {line}\n; }}")));
    crate::program_file("panics.txt").lines().map(run).collect()
});

const REPORT: &str = r#"
    fn report(case: fn()) {
        let payload = std::panic::catch_unwind(case).unwrap_err();
        let text = payload.downcast_ref::<String>().map(String::as_str);
        print!("{}<end>", text.or(payload.downcast_ref::<&str>().copied()).unwrap());
    }"#;

#[test]
fn messages_are_those_of_std() {
    let calls: String =
        RUNS.iter().map(|(line, _)| format!("report(|| {{ let _ = {line}\n; }});")).collect();
    let printed =
        crate::run_with_std(&[("main".into(), format!("{REPORT} fn main() {{ {calls} }}"))]);
    let mut differences = Vec::new();
    for ((line, run), wanted) in RUNS.iter().zip(printed.split("<end>")) {
        let said = run.messages.first().map_or("no panic", |message| message.text());
        let ours = said.split_once("panicked: ").map_or(said, |(_, message)| message);
        if ours != wanted && !(line.ends_with("// shorter") && wanted.starts_with(ours)) {
            differences.push(format!("{line}\n  ours: {ours}\n  std:  {wanted}"));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
