//! Crates that are shipped as C and C# libraries, and `les test`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::sandbox::{Outcome, Sandbox, has};

const STRICT: &str = "cc -std=c11 -pedantic -Wall -Werror";

/// What a script prints. It stops at the first command that fails.
#[track_caller]
fn shell(sandbox: &Sandbox, script: &str) -> String {
    let mut command = Command::new("sh");
    let script = format!("les() {{ \"$0\" \"$@\"; }}\n{script}");
    command.args(["-ec", &script, env!("CARGO_BIN_EXE_les")]).current_dir(sandbox.path(""));
    Outcome::of(&mut Sandbox::piped(command), b"").succeeds()
}

fn targets() -> Vec<&'static str> {
    ["c"].into_iter().chain(has("mcs").then_some("csharp")).collect()
}

#[test]
fn the_sample_is_called_from_three_languages() {
    let sandbox = Sandbox::with(&[]);
    for entry in
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../samples/library").read_dir().unwrap()
    {
        let entry = entry.unwrap();
        sandbox.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    let readme = sandbox.read("README.md");
    let scripts: Vec<_> =
        readme.split("```sh\n").skip(1).map(|it| it.split("```").next().unwrap()).collect();
    for (script, tool, programs) in [(scripts[0], "c++", 2), (scripts[1], "mcs", 1)] {
        if has(tool) {
            let printed = shell(&sandbox, script);
            assert!(printed.contains("test result: ok. 2 passed"), "{printed}");
            assert_eq!(printed.matches("7 bytes carried a~z\n").count(), programs, "{printed}");
        }
    }
    assert!(!has("c++") || sandbox.read("frames.h").contains("/// Takes the next byte"));
    assert!(!has("mcs") || sandbox.read("Frames.cs").contains("<summary>"));
}

#[test]
fn prefixes_let_two_libraries_of_one_name_link_together() {
    let sandbox = Sandbox::with(&[
        ("a/lib.rs", "pub fn size(items: &[u8]) -> Option<usize> { items.len().checked_sub(1) }"),
        ("b/lib.rs", "pub fn size(items: &[u8]) -> usize { items.len() * 10 }"),
        (
            "main.c",
            "#include \"a/lib.h\"\n#include \"b/lib.h\"\n#include <stdio.h>\n\
            int main(void) { const uint8_t at[2] = {0};\n\
            printf(\"%zu %zu\", a_size((a_Slice_u8){at, 2}).some, b_size((b_Slice_u8){at, 2})); }\n",
        ),
    ]);
    let script = format!("for it in a b; do les transpile $it/lib.rs --to c --header --prefix ${{it}}_ -o $it/lib.c; done
        {STRICT} main.c a/lib.c b/lib.c -o main && ./main");
    assert_eq!(shell(&sandbox, &script), "1 20");
}

#[test]
fn a_freestanding_library_panics_through_the_users_macro() {
    let sandbox = Sandbox::with(&[
        ("share.rs", "#![no_std]\npub fn share(all: u32, among: u32) -> u32 { all / among }"),
        ("panic.h", "_Noreturn void halt(const char *why);\n#define LES_PANIC(why) halt(why)\n"),
        (
            "main.c",
            "#include <stdio.h>\n#include <stdlib.h>\n#include \"share.h\"\n\
            _Noreturn void halt(const char *why) { puts(why); exit(0); }\n\
            int main(void) { return (int)share(1, 0) + 1; }\n",
        ),
    ]);
    let script = format!("les transpile share.rs --to c --header -o share.c
        {STRICT} -ffreestanding -nostdinc -isystem \"$(cc -print-file-name=include)\" -include panic.h -c share.c
        {STRICT} main.c share.o -o main && ./main");
    assert!(shell(&sandbox, &script).contains("divide by zero"));
}

#[test]
fn the_exports_are_what_another_crate_could_name() {
    let source = "mod inner {
            pub fn shown() -> u8 { hidden() }
            pub fn hidden() -> u8 { 4 }
            pub struct Stack<T> { items: Vec<T> }
            impl<T: Copy> Stack<T> {
                pub fn of(item: T) -> Self { Stack { items: vec![item] } }
                pub fn top(&self) -> T { self.items[0] }
            }
        }
        pub use inner::{shown as four, Stack};
        pub type Bytes = Stack<u8>;
        pub trait Area { fn side(&self) -> u32; fn area(&self) -> u32 { self.side() * self.side() } }
        pub struct Square(pub u32);
        impl Area for Square { fn side(&self) -> u32 { self.0 } }
        pub fn same<T>(it: T) -> T { it }
        pub struct Pair<T>(T, T);";
    let sandbox = Sandbox::with(&[
        ("lib.rs", source),
        (
            "main.c",
            "#include \"lib.h\"\n#include <stdio.h>\n\
            int main(void) { Bytes bytes = Bytes_of(four()); Square square = {3};\n\
            printf(\"%d %u\", Bytes_top(&bytes), Square_area(&square)); Bytes_drop(&bytes); }\n",
        ),
        (
            "Main.cs",
            "class P { static void Main() { System.Console.Write(N.Lib.Bytes_top(N.Lib.Bytes_of(N.Lib.four()))); } }",
        ),
    ]);
    let warned = sandbox
        .les("transpile lib.rs --to c --header -o lib.c")
        .fails(0, "no instance are not exported: `same`, `Pair`");
    assert_eq!(warned.matches("warning").count(), 1, "{warned}");
    assert!(!sandbox.read("lib.h").contains("hidden"));
    assert_eq!(shell(&sandbox, &format!("{STRICT} main.c lib.c -o main && ./main")), "4 9");
    if has("mcs") {
        sandbox.les("transpile lib.rs --to csharp --namespace N -o Lib.cs").fails(0, "no instance");
        assert_eq!(shell(&sandbox, "mcs -warnaserror Main.cs Lib.cs && mono Main.exe"), "4");
    }
}

#[test]
fn an_assertion_changes_no_type_in_the_header() {
    let source = "#[derive(Debug, PartialEq)] pub struct Part { pub name: &'static str }
        pub fn name_of(part: &Part) -> &'static str { assert_ne!(*part, Part { name: \"\" }); assert_eq!(part.name, \"axle\"); part.name }";
    let main = "#include \"lib.h\"\n#include <stdio.h>\n\
        int main(void) { puts(name_of(&(Part){\"axle\"})); fflush(stdout); name_of(&(Part){\"nut\"}); }\n";
    let sandbox = Sandbox::with(&[("lib.rs", source), ("main.c", main)]);
    let script = format!(
        "les transpile lib.rs --to c --header -o lib.c; {STRICT} main.c lib.c -o main; exec 2>&1; ./main || true"
    );
    let printed = shell(&sandbox, &script);
    assert!(
        printed.starts_with("axle\n") && printed.contains("`left == right` failed"),
        "{printed}"
    );
}

#[test]
fn what_a_crate_lacks_is_listed_once_for_each_cause() {
    let source = "pub fn a() -> u8 { *std::rc::Rc::new(1) }
        pub fn b(at: *const u8) {}
        pub fn c<T>(it: T) { std::rc::Rc::new(it); }
        mod deep;";
    let sandbox =
        Sandbox::with(&[("lib.rs", source), ("deep.rs", "fn d() { std::rc::Rc::new(2); }")]);
    let said = sandbox.les("check lib.rs --to c").fails(1, "deep.rs:1");
    assert_eq!(said.matches("error: ").count(), 2, "{said}");
    assert_eq!(said.matches("also needed here").count(), 2, "{said}");
}

const TESTED: &str = r#"mod half;
    #[cfg(test)]
    mod tests {
        macro_rules! halves { ($($name:ident $n:literal)*) => { $(#[test] fn $name() { assert_eq!(crate::half::of($n * 2), $n); })* } }
        halves!(one 1 nine 9);
        #[test] #[should_panic(expected = "odd")] fn odd() { crate::half::of(3); }
        #[test] fn parses() -> Result<(), std::num::ParseIntError> { println!("unseen"); "1".parse::<u8>().map(drop) }
        #[test] #[ignore] fn endless() { loop {} }
        #[cfg(all(broken, target_pointer_width = "64"))] mod broken {
            #[test] fn wrong() { println!("seen"); assert_eq!(crate::half::of(4), 3); }
            #[test] #[should_panic(expected = "even")] fn other_words() { crate::half::of(3); }
            #[test] #[should_panic] fn calm() {}
            #[test] fn gives_error() -> Result<(), u8> { Err(7) }
        }
    }"#;

#[test]
fn a_crates_own_tests_run_as_each_language() {
    let half = "pub fn of(n: u32) -> u32 { assert!(n % 2 == 0, \"{n} is odd\"); n / 2 }";
    let sandbox = Sandbox::with(&[("lib.rs", TESTED), ("half.rs", half)]);
    for target in targets().into_iter().chain(["rust"]) {
        let passed = sandbox.les(&format!("test lib.rs --to {target}")).succeeds();
        assert!(passed.ends_with("test result: ok. 4 passed; 0 failed; 1 ignored\n"), "{passed}");
        let chosen = sandbox.les(&format!("test lib.rs --to {target} nine")).succeeds();
        assert!(chosen.contains("ok. 1 passed"), "{chosen}");
        let failed = sandbox.les(&format!("test lib.rs --to {target} --cfg broken"));
        assert_eq!(failed.code, Some(1));
        for words in ["FAILED. 4 passed; 4 failed; 1 ignored", "tests::broken::wrong", "\nseen"] {
            assert!(failed.stdout.contains(words), "{failed:#?}");
        }
        assert!(!failed.stdout.contains("unseen"), "{failed:#?}");
    }
}

#[test]
fn a_filter_leaves_out_the_tests_that_need_what_we_lack() {
    let source = "#[test] fn main() {} #[test] fn seeded() { rand::random::<u8>(); }";
    let sandbox = Sandbox::with(&[("lib.rs", source)]);
    sandbox.les("test lib.rs --to c").fails(1, "another crate");
    assert!(sandbox.les("test lib.rs --to c main").succeeds().contains("ok. 1 passed"));
}
