//! Programs in LESv3, s-expressions and Gura.

use std::path::Path;

use crate::sandbox::{Sandbox, has};

fn samples() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    for file in
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../samples/syntaxes").read_dir().unwrap()
    {
        let file = file.unwrap();
        sandbox.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    sandbox
}

#[test]
fn a_les3_program_runs_on_every_target() {
    let sandbox = samples();
    for target in ["rust", "c"].into_iter().chain(has("mcs").then_some("csharp")) {
        assert_eq!(
            sandbox.les(&format!("run collatz.les3 --to {target}")).succeeds(),
            sandbox.read("collatz.out")
        );
    }
}

#[test]
fn s_expressions_run_and_so_does_gura_with_macros() {
    let sandbox = samples();
    assert_eq!(sandbox.les("run factorial.sexpr").succeeds(), sandbox.read("factorial.out"));
    assert_eq!(
        sandbox.les("run primes.gura --macros gura.les").succeeds(),
        sandbox.read("primes.out")
    );
}

#[test]
fn the_keywords_of_les3_give_the_rust_of_les2() {
    let les3 = ".use std::fmt::Write\n.type Pair = (int, int)\n.const N: int = 2\n.mod m { .static S: int = 1 }\n\
        .trait T { .fn f(&self) -> int }\n.struct P { .var x: int }\n\
        .impl T for P { .fn f(&self)::int {\n.let Some(n) = g() else { .return 0 }\n.var a = 1, b = 2\n\
        .for x in xs { .loop { .break } }\n.unsafe { n as int } } }";
    let les2 = "use std::fmt::Write; type Pair = (int; int); const N: int = 2; mod m { static S: int = 1 };\
        trait T { fn f(&self) -> int }; struct P { x: int };\
        impl T for P { fn f(&self)::int { let Some(n) = g() else { return 0 }; var(a = 1, b = 2);\
        for x in xs { loop { break } }; unsafe { n `as` int } } }";
    let rust = |text, from| {
        Sandbox::with(&[]).pipe(text, &format!("transpile - --from {from}")).succeeds()
    };
    assert_eq!(rust(les3, "les3"), rust(les2, "les2"));
}

#[test]
fn fmt_shows_a_diff_and_passes_over_what_it_cannot_format() {
    let sandbox = Sandbox::with(&[
        ("d/a.les3", "f( x )\n"),
        ("d/b.gura", "f( x )\n"),
        ("d/c.sexpr", "( f x )\n"),
    ]);
    let checked = sandbox.les("fmt d --check");
    assert!(
        checked.code == Some(1) && checked.stdout.ends_with("@@ -1 +1 @@\n-f( x )\n+f(x)\n"),
        "{checked:?}"
    );
    sandbox.les("fmt d").succeeds();
    assert_eq!([sandbox.read("d/a.les3"), sandbox.read("d/b.gura")], ["f(x)\n", "f( x )\n"]);
    sandbox.les("fmt d/b.gura").fails(1, "no formatter for Gura");
}
