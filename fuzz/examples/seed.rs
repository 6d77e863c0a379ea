//! Fills each fuzzer's corpus with the inputs of the case files, and with the test programs.

use std::error::Error;
use std::fs;
use std::path::Path;

use les_core::{Arena, Syntax};

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let add = |target: &str, name: &str, text: &str| {
        let corpus = root.join("corpus").join(target);
        fs::create_dir_all(&corpus)?;
        fs::write(corpus.join(name), text)
    };
    for (file, targets) in [
        ("les2", &["les2", "format", "pipeline"][..]),
        ("les3", &["les3", "format"]),
        ("sexpr", &["sexpr"]),
        ("gura", &["gura"]),
        ("expand", &["pipeline"]),
    ] {
        for (number, line) in fs::read_to_string(root.join(format!("../tests/cases/{file}.jsonl")))?
            .lines()
            .enumerate()
        {
            let (case, name): (serde_json::Value, _) =
                (serde_json::from_str(line)?, format!("{file}-{number}"));
            add("json", &name, &case["trees"].to_string())?;
            for target in targets {
                add(target, &name, case["input"].as_str().unwrap_or_default())?;
            }
        }
    }
    for (number, line) in include_str!("../../tests/rust/odd_corners.txt").lines().enumerate() {
        add("rust", &format!("corner-{number}"), line)?;
    }
    for folder in fs::read_dir(root.join("../tests/programs"))? {
        for file in fs::read_dir(folder?.path())? {
            let (file, arena) = (file?, Arena::new());
            let text = fs::read_to_string(file.path())?;
            if file.path().extension().is_some_and(|extension| extension == "rs") {
                add("evaluate", &file.file_name().to_string_lossy(), &text)?;
                continue;
            }
            for (number, &item) in
                les_tests::claims::parse(&arena, &text, Syntax::Les2).trees().iter().enumerate()
            {
                let (name, item) = (
                    format!("{}-{number}", file.file_name().display()),
                    les_core::print(&[item], Syntax::Les2)?,
                );
                add("pipeline", &name, &item)?;
                add("format", &name, &item)?;
            }
        }
    }
    Ok(())
}
