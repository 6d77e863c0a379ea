//! The case file of the macros.

use les_transpile::{Input, Language, Syntax, Transpiler};
use serde_json::Value;

#[test]
fn every_case_expands_to_its_trees() {
    let (les, json) = (Transpiler::new(), Transpiler::new().with_language(Language::Json));
    let mut failures = Vec::new();
    for line in include_str!("../cases/expand.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let got = les.expand(Input::text(case["input"].as_str().unwrap()), Syntax::Json);
        // Printed by us, floats have one spelling on both sides.
        let wanted = case.get("trees").map(|trees| {
            json.convert(Input::text(&trees.to_string()), Syntax::Json).unwrap().into_text()
        });
        if got.as_ref().ok().map(|output| output.text()) != wanted.as_deref() {
            failures.push(format!("{}: {got:?}", case["name"]));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
