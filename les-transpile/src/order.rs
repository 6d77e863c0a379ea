//! Holds the order of the stages: a module imports only from those before it.

use std::fs;
use std::path::Path;

const ORDER: &[&str] = &[
    "parallel",
    "pool",
    "read",
    "expand",
    "lower",
    "check",
    "message",
    "emit",
    "pipeline",
    "transpiler",
    "drivers::signals",
    "drivers::files",
    "drivers::proc_macro",
    "drivers::build_script",
    "drivers::lsp",
    "drivers",
];

/// The place in [`ORDER`] of a path from the crate's root.
fn rank(path: &str) -> Option<usize> {
    let is_in = |module: &&str| {
        path.strip_prefix(module)
            .is_some_and(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
    };
    ORDER.iter().position(is_in)
}

#[test]
fn imports_run_one_way() {
    let (root, mut faults) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    let mut waiting = vec![root.clone()];
    while let Some(path) = waiting.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            waiting.extend(entries.map(|entry| entry.unwrap().path()));
            continue;
        }
        let module = path.strip_prefix(&root).unwrap().to_str().unwrap().replace(['/', '\\'], "::");
        if !module.ends_with(".rs")
            || ["lib.rs", "main.rs", "order.rs"].contains(&&*module)
            || module.ends_with("tests.rs")
        {
            continue;
        }
        let own = rank(&module).unwrap_or_else(|| panic!("{module} has no place in the order"));
        let text = fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|line| line.trim() != "mod tests {");
        for line in code.filter(|line| !line.trim_start().starts_with("//")) {
            let starts = line
                .match_indices("crate::")
                .filter(|&(at, _)| !line[..at].ends_with(['$', '"', '`']));
            // A path with no rank goes back through `lib.rs`.
            if starts
                .into_iter()
                .any(|(at, word)| rank(&line[at + word.len()..]).is_none_or(|it| it > own))
            {
                faults.push(format!("{module}: {}", line.trim()));
            }
        }
    }
    assert!(faults.is_empty(), "these import from a later stage:\n{}", faults.join("\n"));
}
