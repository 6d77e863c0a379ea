use serde_json::Value;

use crate::sandbox::Sandbox;

const SLIP: &str = "fn f(done::bool) {\n    while !done { g(); };\n};\n";

#[test]
fn a_hint_shows_the_corrected_line_in_every_format() {
    let sandbox = Sandbox::with(&[("a.les", SLIP)]);
    let human = sandbox.les("check a.les").fails(1, "\nhelp: ");
    assert!(human.contains("a.les:2:") && human.contains("while (!done) { g(); };"), "{human}");
    assert!(!human.contains('\x1b'), "colour without a terminal");

    let short = sandbox.les("check a.les --message-format short").fails(1, "while (!done)");
    assert!(short.starts_with("a.les:2:") && short.lines().count() == 1, "{short}");

    let json = sandbox.les("check a.les --message-format json").fails(1, "{");
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (&json["severity"], &json["file"], &json["line"]),
        (&"error".into(), &"a.les".into(), &2.into())
    );
    assert_eq!(json["corrected"][0], "    while (!done) { g(); };");
}

#[test]
fn a_fault_in_a_template_is_shown_at_the_users_call() {
    let sandbox = Sandbox::with(&[
        ("m.les", "define inner() { #get(unset) };\ndefine outer() { inner() };"),
        ("a.les", "a;\nb;\nouter();"),
    ]);
    let said = sandbox.les("expand a.les --macros m.les").fails(1, "template of `inner`");
    let places =
        ["a.les:3:1", "m.les:1:", "m.les:2:18"].map(|place| said.find(place).expect(&said));
    assert!(places.is_sorted(), "{said}");
}

#[test]
fn many_faults_on_one_long_line_give_short_messages_with_true_columns() {
    let line = format!("{}{}", "pad; ".repeat(10_000), "#get(unset); ".repeat(5_000));
    let said = Sandbox::with(&[]).pipe(line, "expand -").fails(1, "<stdin>:1:500");
    assert!(said.len() < 100_000 && said.contains("--limit messages=N"), "{}", said.len());
}

#[test]
fn source_text_cannot_steer_the_terminal() {
    let said =
        Sandbox::with(&[]).pipe("f(\"\x1b[2J\u{202e}\", (", "check -").fails(1, "<stdin>:1:");
    assert!(!said.contains(['\x1b', '\u{202e}']), "{said:?}");
}

#[test]
fn the_gutter_has_the_lines_own_number() {
    let said = Sandbox::with(&[]).pipe("\n".repeat(117) + "f(1;", "check -").fails(1, "");
    let drawing =
        "     ╭─[ <stdin>:118:2 ]\n     │\n 118 │ f(1;\n     │  ┬\n     │  ╰── here\n─────╯\n";
    assert!(said.contains(drawing), "{said}");
}
