//! The recipes and the rules of `docs/rewrite.md`.

use crate::sandbox::{Outcome, Sandbox};

fn blocks(manual: &str, kind: &str) -> Vec<Vec<String>> {
    let opening = format!("```{kind}\n");
    let each = manual.match_indices(&opening).map(|(at, _)| {
        let margin = at - manual[..at].trim_end_matches(' ').len();
        let lines = manual[at + opening.len()..].lines().take_while(|line| line.trim() != "```");
        lines.map(|line| line.get(margin..).unwrap_or_default().to_owned()).collect()
    });
    each.collect()
}

#[test]
fn each_recipe_changes_the_lines_that_it_shows() {
    let manual = include_str!("../../../../docs/rewrite.md");
    let recipes = blocks(manual, "console");
    assert_eq!(recipes.len(), 10);
    for recipe in recipes {
        let side = |other: char| {
            let lines = recipe[1..].iter().filter(|line| !line.starts_with(other));
            format!(
                "fn main() {{\n{}}}\n",
                lines.map(|line| format!("    {}\n", &line[1..])).collect::<String>()
            )
        };
        let sandbox = Sandbox::with(&[("a.rs", &side('+'))]);
        let mut command = sandbox.command("");
        for (index, part) in recipe[0].strip_prefix("$ les ").unwrap().split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        Outcome::of(command.arg("--write"), b"").fails(0, "1 file changed");
        assert_eq!(sandbox.read("a.rs"), side('-'));
    }
    let rules = blocks(manual, "rust rules").concat().join("\n");
    let sandbox = Sandbox::with(&[("rules.rs", &rules), ("a.rs", "fn f() { println!() }")]);
    assert_eq!(
        sandbox.les("search --rules rules.rs --check").stdout,
        "a.rs:1:10: no_println: Log through `tracing`.\n"
    );
}
