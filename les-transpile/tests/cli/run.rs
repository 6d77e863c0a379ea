use crate::sandbox::{HELLO, Outcome, Sandbox};

#[test]
fn arguments_input_and_the_exit_code_pass_through_and_nothing_stays_behind() {
    let program = r#"fn main() {
        let line = std::io::stdin().lines().next().unwrap().unwrap();
        println!("{} {}", std::env::args().nth(1).unwrap(), line);
        std::process::exit(7);
    };"#;
    let sandbox = Sandbox::with(&[("my; program.les", program), ("tmp/keep", "")]);
    let mut command = sandbox.command("run");
    command.args(["my; program.les", "--", "$(a) b"]).env("TMPDIR", sandbox.path("tmp"));
    let outcome = Outcome::of(&mut command, b"typed\n");
    assert_eq!((outcome.code, &*outcome.stdout, &*outcome.stderr), (Some(7), "$(a) b typed\n", ""));
    assert_eq!(std::fs::read_dir(sandbox.path("tmp")).unwrap().count(), 1);
}

#[test]
fn rustc_errors_are_shown_at_their_place_in_the_les_file() {
    let program = "define pair($x) { (1; $x) };\n\nfn main() {\n  let (a; b) = pair(\"é\"); var n::int =   b;\n  println!(\"{} {}\", a + n,  nope);\n};";
    let sandbox = Sandbox::with(&[("a.les", program)]);
    let said = sandbox
        .les("run a.les --message-format short")
        .fails(1, "a.les:4:42: error: mismatched types");
    assert!(
        said.contains("a.les:5:29: error: cannot find value `nope`") && !said.contains(".rs"),
        "{said}"
    );
}

#[test]
fn a_missing_main_or_compiler_is_named() {
    let sandbox = Sandbox::with(&[("lib.les", "fn f() {};"), ("a.les", HELLO)]);
    sandbox.les("run lib.les").fails(1, "lib.les has no `main`");
    let mut command = sandbox.command("run a.les");
    Outcome::of(command.env("RUSTC", sandbox.path("no-rustc")), b"").fails(2, "no-rustc`");
}

#[test]
fn c_and_csharp_run_and_their_compilers_errors_are_placed() {
    let sandbox = Sandbox::with(&[
        ("a.les", HELLO),
        ("c.les", "fn main() {\n  #rawText(\"missing = 1;\");\n};\n"),
    ]);
    for target in ["c"].into_iter().chain(crate::sandbox::has("mcs").then_some("csharp")) {
        assert_eq!(sandbox.les(&format!("run a.les --to {target}")).succeeds(), "hello\n");
        assert!(
            sandbox
                .les(&format!("run c.les --to {target}"))
                .fails(1, "missing")
                .contains("c.les:2:")
        );
    }
    let without_tools =
        |line| Outcome::of(sandbox.command(line).env("PATH", "").env_remove("CC"), b"");
    without_tools("run a.les --to c").fails(2, "`cc`");
    without_tools("run a.les --to csharp").fails(2, "`mcs`");
}

#[test]
fn modules_and_included_text_are_found_beside_the_program() {
    let program = r#"mod shapes;
        fn main() { println!("{} {}{}", shapes::round::SIDES, include_str!("a.txt"), include_str!("../b.txt")); };"#;
    let sandbox = Sandbox::with(&[
        ("app/main.les", program),
        ("app/shapes.rs", "pub mod round;"),
        ("app/shapes/round.rs", "pub const SIDES: u8 = 1;"),
        ("app/a.txt", "a"),
        ("b.txt", "b"),
    ]);
    assert_eq!(sandbox.les("run app/main.les").succeeds(), "1 ab\n");
    assert_eq!(sandbox.names_in("app").len(), 4);
    sandbox.write("app/shapes/round.rs", "\npub const SIDES: u8 = no;");
    sandbox.les("run app/main.les").fails(1, "app/shapes/round.rs:2:23");
}

#[test]
fn a_program_names_its_places_in_the_les_files() {
    let program = r#"includeFile("lib/more.les");
@[track_caller] fn caller() -> u32 { std::panic::Location::caller().line() };
/// Docs.
fn main() {
    println!("{}:{}:{} {}", file!(), line!(), column!(), caller());
    unroll N in (1; 2) {
        println!("{}", concat!("at ", line!()));
        std::thread::spawn(() => assert!(N == 1)).join().ok();
    };
    dbg!(1 + 1);
    std::thread::spawn(far).join().ok();
    for (var k = 200u8; k > 0; k += 50) {
        print!("");
    };
};"#;
    let more = "\nfn far() { panic!(\"{} {}\", file!(), include_str!(\"a.txt\")); };";
    let sandbox =
        Sandbox::with(&[("a.les", program), ("lib/more.les", more), ("lib/a.txt", "beside")]);
    let outcome = Outcome::of(sandbox.command("run a.les").env("RUST_BACKTRACE", "0"), b"");
    assert_eq!(
        (outcome.code, &*outcome.stdout),
        (Some(101), "a.les:5:47 5\nat 7\nat 7\n"),
        "{outcome:#?}"
    );
    for words in [
        "at a.les:8:34:\nassertion",
        "[a.les:10:5] 1 + 1 = 2",
        "more.les:2:12:\nlib/more.les beside",
        "at a.les:12:32:\nattempt to add",
    ] {
        assert!(outcome.stderr.replace('\\', "/").contains(words), "{words}: {}", outcome.stderr);
    }
}
