//! What only the C back end does.

use std::fs;
use std::process::Command;

use les_transpile::{Input, Target, Transpiler};

use crate::tools::{self, assert_prints, translate};

#[test]
fn a_file_has_only_the_headers_and_helpers_that_it_uses() {
    let code = translate("fn main() { println!(\"hi\"); };", Target::C);
    assert_eq!(
        code,
        "#include <stdio.h>\n\nint main(void)\n{\n    printf(\"hi\\n\");\n    return 0;\n}\n"
    );
}

#[test]
fn c_is_called_through_imports_and_prototypes() {
    let source = "import \"stdlib.h\"; import \"ctype.h\";
        fn llabs(n::long)::long;
        fn main() {
            var parsed::f64 = atof(\"2.5\");
            println!(\"{} {} {}\", llabs(-5000000000), parsed, as(toupper(97), u8));
            exit(EXIT_SUCCESS);
        };";
    assert_prints(source, &[Target::C], "5000000000 2.5 65\n");
    assert_prints("fn puts(text::string)::int; fn main() { puts(\"hi\"); };", &[Target::C], "hi\n");
}

#[test]
fn what_nothing_uses_causes_no_warning() {
    let source = "const A::int = 1; const B::f64 = 2.0; const C: [u8: 2] = [1: 2]; struct Empty {};
        fn idle(n::int)::int { n > 0 ? idle(n - 1) : 0 };
        fn main() {
            var x = 1; var y = [0: 0]; var z = 2; z += 1; var e = #construct(Empty);
            outer: (loop { break; });
            return;
            println!(\"{}\", [1][as(x, usize)]);
        };";
    assert_prints(source, &[Target::C], "");
}

#[test]
fn types_that_point_to_each_other_come_in_a_working_order() {
    let source = "@[derive(PartialEq)] struct Tree { kids: &@'static([Tree]); tag: Tag };
        @[derive(PartialEq)] struct Tag { pair: [u8: 2] };
        const LEAF::Tree = Tree(kids: &[], tag: Tag(pair: [1, 2]));
        const ROOT::Tree = Tree(kids: &[LEAF, LEAF], tag: Tag(pair: [3, 4]));
        fn size(tree: &Tree)::int { var n = 1; for kid in (tree.kids) { n += size(kid); }; n };
        fn main() { println!(\"{} {}\", size(&ROOT), ROOT.kids[1] == LEAF); };";
    assert_prints(source, &tools::targets(), "3 true\n");
}

#[test]
fn a_c_program_can_use_two_headers() {
    let folder = tempfile::tempdir().unwrap();
    let transpiler = Transpiler::new().with_target(Target::C);
    for (name, source) in [
        (
            "a",
            "@[pub] const LIMIT::int = 7; struct P { x::int }; fn hidden()::int { 1 };
               @[pub] fn first(xs: &[int], p: P)::int { xs[0] + p.x + hidden() };",
        ),
        (
            "b",
            "@[pub] enum E { A; B }; fn hidden()::int { 2 }; @[pub] fn last(xs: &[int])::int { xs[xs.len() - 1] * hidden() };",
        ),
    ] {
        let path = folder.path().join(name).with_extension("les");
        let input = Input::text(source).with_path(&path);
        let header = transpiler.c_header(input).unwrap().into_text();
        assert!(!header.contains("hidden"), "{header}");
        fs::write(path.with_extension("h"), header).unwrap();
        fs::write(path.with_extension("c"), transpiler.transpile(input).unwrap().text()).unwrap();
    }
    let main = "#include \"a.h\"\n#include \"b.h\"\n#include \"a.h\"\nint main(void) { int32_t xs[] = {10, 20};
        Slice_i32 all = {xs, 2}; return first(all, (P){LIMIT}) + last(all) + E_B; }\n";
    fs::write(folder.path().join("main.c"), main).unwrap();
    tools::succeed(
        Command::new("cc")
            .args(tools::STRICT_C)
            .args(["main.c", "a.c", "b.c", "-o", "p"])
            .current_dir(&folder),
    );
    assert_eq!(Command::new(folder.path().join("p")).status().unwrap().code(), Some(59));
}

#[test]
fn the_headers_of_two_files_with_one_name_have_guards_of_their_own() {
    let guard = |name: &str| {
        let text = format!("@[pub] fn {name}() {{}};");
        let input = les_transpile::Input::text(&text).with_path(std::path::Path::new("util.les"));
        let header = les_transpile::Transpiler::new().c_header(input).unwrap().into_text();
        header.lines().find(|line| line.starts_with("#ifndef LES_UTIL_")).unwrap().to_owned()
    };
    assert_ne!(guard("net_size"), guard("disk_size"));
    assert_eq!(guard("net_size"), guard("net_size"));
}

/// What the C of a Rust program writes to both of its streams, and its exit status.
fn log_of(source: &str) -> (String, Option<i32>) {
    let folder = tempfile::tempdir().unwrap();
    let mut program =
        tools::build(&tools::translate_rust(source, Target::C), Target::C, folder.path(), &[]);
    let log = fs::File::create(folder.path().join("log")).unwrap();
    let status = program.stdout(log.try_clone().unwrap()).stderr(log).status().unwrap();
    (fs::read_to_string(folder.path().join("log")).unwrap(), status.code())
}

#[test]
fn large_arrays_take_their_room_on_the_stack_once() {
    let source = "fn same(a: &[u32; 400_000], b: &[u32; 400_000]) -> bool { a == b }
        fn main() {
            let before = &[7; 400_000];
            let mut after = [7; 400_000];
            let mut is_prime = [true; 5_000_000];
            (after[7], is_prime[4]) = (0, false);
            println!(\"{} {} {}\", same(before, &after), is_prime[3], is_prime[4]);
        }";
    assert_eq!(log_of(source), ("false true false\n".into(), Some(0)));
}

#[test]
fn the_two_streams_keep_their_order_up_to_a_panic() {
    let source = "fn descend(depth: i32) -> i32 {
            if depth > 1 { panic!(\"{}% too deep: {} {}\", -depth, 'é', &\"abc\"[1..]); }
            println!(\"{}\", i32::MIN.abs() + depth);
            eprintln!(\"{depth:?} {:?}\", Some(depth));
            descend(depth + 1)
        }
        fn main() { descend(0); }";
    let log = "-2147483648\n0 Some(0)\n-2147483647\n1 Some(1)\n-2% too deep: é bc\n";
    assert_eq!(log_of(source), (log.into(), Some(101)));
}

#[test]
fn a_long_text_a_link_name_and_a_main_that_fails() {
    let text = "a line of a text that explains the options\n".repeat(120);
    let source = format!(
        "unsafe extern \"C\" {{ #[link_name = \"toupper\"] safe fn capital(c: i32) -> i32; }}
         fn main() -> Result<(), i32> {{ print!({text:?}); Err(capital(97)) }}"
    );
    assert_eq!(log_of(&source), (text + "Error: 65\n", Some(1)));
}

#[test]
fn a_header_serves_cpp_and_has_rusts_layout() {
    let (folder, transpiler) =
        (tempfile::tempdir().unwrap(), Transpiler::new().with_target(Target::C));
    for (name, result, end) in [("left", "String", ""), ("right", "usize", ".len()")] {
        let source = format!(
            "#[repr(u8)] pub enum Kind{name} {{ Ping, Data }}
             #[repr(C)] pub struct Packet{name} {{ pub kind: Kind{name}, pub class: u8 }}
             fn unused(n: i32) {{ println!(\"{{n}}\"); }}
             pub fn {name}(old: &str, new: u8) -> {result} {{ old[1..].repeat(new.into()){end} }}"
        );
        let path = folder.path().join(name).with_extension("rs");
        let input = Input::text(&source).with_path(&path);
        fs::write(path.with_extension("h"), transpiler.c_header(input).unwrap().text()).unwrap();
        fs::write(path.with_extension("c"), transpiler.transpile(input).unwrap().text()).unwrap();
    }
    let main = "#include \"left.h\"\n#include \"right.h\"\nint main(void) {
        String text = left(\"abc\", 2); size_t len = text.bytes.len; String_drop(&text);
        return (int)(sizeof(Packetleft) * 100 + len * 10 + right(\"ab\", 3)); }\n";
    fs::write(folder.path().join("main.c"), main).unwrap();
    let compile = |compiler, args: &[&str]| {
        tools::succeed(Command::new(compiler).args(args).current_dir(&folder))
    };
    compile("cc", &[&tools::STRICT_C[..], &["main.c", "left.c", "right.c", "-o", "p"]].concat());
    assert_eq!(Command::new(folder.path().join("p")).status().unwrap().code(), Some(243));
    if tools::has("c++") {
        compile("c++", &["-Wall", "-Werror", "-fsyntax-only", "-xc++", "main.c"]);
    }
}
