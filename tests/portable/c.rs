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
