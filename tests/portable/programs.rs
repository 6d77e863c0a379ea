//! Programs that must do the same in every language.

use std::fs;
use std::path::Path;

use les_transpile::{Input, Target, Transpiler};

use crate::tools::{self, assert_prints, targets, translate};

#[test]
fn each_portable_program_prints_its_output() {
    let programs = tools::programs("portable");
    assert!(programs.len() >= 5);
    for path in programs {
        let [source, expected] =
            ["les", "out"].map(|it| fs::read_to_string(path.with_extension(it)).unwrap());
        assert_prints(&source, &targets(), &expected);
        tools::assert_prints_under_dotnet(&translate(&source, Target::CSharp), &expected);
    }
}

#[test]
fn what_panics_in_rust_stops_the_program_after_the_same_output() {
    for fault in [
        "xs[id(3)]",
        "xs[id(4294967296)]",
        "xs[id(usize::MAX)]",
        "grid[id(2)][noisy()]",
        "xs[1..id(4)].len()",
        "({ var part = &xs[0..1]; part[id(1)] })",
        "7 / id(0)",
        "({ assert!(id(1) == 2, \"not {}\", 2); 0 })",
    ] {
        let source = format!(
            "fn id(n::usize)::usize {{ n }}; fn noisy()::usize {{ print!(\"late\"); 0 }};
             fn main() {{ var xs = [1, 2, 3]; var grid = [[0: 2]: 2]; print!(\"early\"); {fault}; print!(\"on\"); }};"
        );
        for target in targets() {
            let output = tools::run(&source, target);
            assert!(!output.status.success() && !output.stderr.is_empty(), "{fault} as {target:?}");
            assert_eq!(output.stdout, b"early", "{fault} as {target:?}");
        }
    }
}

#[test]
fn floats_of_every_size_print_as_in_rust() {
    let mut random = fastrand::Rng::with_seed(1);
    let powers = (0..2047).step_by(41).map(|exponent| exponent << 52);
    let doubles: Vec<_> = powers
        .chain((0..150).map(|_| random.u64(..)))
        .map(f64::from_bits)
        .chain([1.207775260547731e-157, 1e23])
        .filter(|it| it.is_finite())
        .collect();
    let powers = (0..255).map(|exponent| exponent << 23);
    let singles: Vec<_> = powers
        .chain((0..300).map(|_| random.u32(..)))
        .map(f32::from_bits)
        .filter(|it| it.is_finite())
        .collect();
    let source = format!(
        "const A: &[f64] = &{doubles:?}; const B: &[f32] = &{singles:?};
         fn main() {{ for x in A {{ println!(\"{{x}} {{x:.3}}\"); }}; for x in B {{ println!(\"{{x}} {{x:.1}}\"); }}; }};"
    );
    let lines = doubles
        .iter()
        .map(|x| format!("{x} {x:.3}\n"))
        .chain(singles.iter().map(|x| format!("{x} {x:.1}\n")));
    assert_prints(&source, &targets()[1..], &lines.collect::<String>());
}

#[test]
fn csharp_prints_the_same_in_every_locale() {
    if tools::has("mcs") {
        let (folder, source) = (
            tempfile::tempdir().unwrap(),
            "fn main() { println!(\"{} {} {:.1} é\", -1234, 0.5, 2.25); };",
        );
        let mut program =
            tools::build(&translate(source, Target::CSharp), Target::CSharp, folder.path(), &[]);
        for locale in ["C", "de_DE.UTF-8", "sv_SE.ISO-8859-1"] {
            let output = tools::succeed(program.env("LC_ALL", locale).env("LANG", locale));
            assert_eq!(output.stdout, "-1234 0.5 2.2 é\n".as_bytes());
        }
    }
}

#[test]
fn every_comment_is_kept_once() {
    let source = "// c1\nconst N::int = 1; // c2\n/// c3\nstruct P { /* c4 */ x::int; // c5\n};\n\
        enum E { A; // c6\n B };\nfn f(/* c7 */ a::int)::int {\n // c8\n a + /* c9 */ N // c10\n};\n\
        fn main() {\n if f(/* c11 */ 1) > 0 { /* c12 */ };\n match f(2) {\n // c13\n 1 => f(3); // c14\n _ => 0 };\n\
        return; // c15\n // c16\n};\n// c17\n";
    for target in [Target::C, Target::CSharp] {
        let code = translate(source, target);
        let words: Vec<_> = code.split_whitespace().collect();
        for comment in (1..=17).map(|number| format!("c{number}")) {
            assert_eq!(
                words.iter().filter(|word| **word == comment).count(),
                1,
                "{comment} in {code}"
            );
        }
    }
}

#[test]
fn line_directives_lead_a_compiler_to_the_les_file() {
    let source = "fn main() {\n\n    var x = 1;\n    if x > 0 {\n        #rawText(\"missing();\");\n    };\n};\n";
    let folder = tempfile::tempdir().unwrap();
    for target in targets().into_iter().skip(1) {
        let transpiler = Transpiler::new().with_target(target).with_line_directives(true);
        let input = Input::text(source).with_path(Path::new("a \"b\"\n??/é.les"));
        let file = folder.path().join(format!("p.{}", target.extension()));
        fs::write(&file, transpiler.transpile(input).unwrap().text()).unwrap();
        let (compiler, flags, place) = match target {
            Target::C => ("cc", &tools::STRICT_C[..], ".les:5:"),
            _ => ("mcs", &[][..], ".les(5,"),
        };
        let output = std::process::Command::new(compiler).args(flags).arg(file).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(said.contains(place) && said.contains("missing"), "{said}");
    }
}

#[test]
fn long_and_deep_code_needs_no_large_stack() {
    let sum = vec!["x"; 20_000].join(" + ");
    let chain: String = (0..2000).map(|n| format!("if (x == {n}) {{ {n} }} else ")).collect();
    let arms: String = (0..2000).map(|n| format!("when({n}, x > 0) => {n}; ")).collect();
    let steps = vec!["(x++) > 0"; 5000].join(" && ");
    let (open, close) = ("(if x > 0 { x += 1; -".repeat(500), " } else { 0 })".repeat(500));
    let source = format!(
        "fn main() {{ var x = 1; x = {sum}; x = ({chain} {{ 0 }}); x = (match x {{ {arms} _ => 0 }});
         var b = {steps}; x = {open} x {close}; }};"
    );
    let lemp = format!("#importMacros(LeMP.Prelude.Les); fn f() {{ x = {sum}; {chain} {{ }}; }};");
    let work = move || {
        for (source, target) in
            [(&source, Target::C), (&source, Target::CSharp), (&lemp, Target::CSharp)]
        {
            assert!(translate(source, target).matches("+ x").count() >= 19_999);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn csharp_keeps_clear_of_its_compilers_faults() {
    let source = "fn both(a::bool, b::bool)::bool { a && b };
        fn noisy()::bool { print!(\"n\"); true };
        fn main() {
            var a = 1; var b = 2; var c = 3; var zero = -0.0;
            println!(\"{} {}\", both(a < b, c > (a & 1)), 11 < ([a, b][1] > 2 ? 1 : 20));
            println!(\"{} {:.1}\", zero + 0.0, 1e10f32 * -2.5);
            println!(\"{}\", !(noisy() && false) ? a : b);
            println!(\"{}\", (false & noisy()) ? a : b);
            for i in (0..(as(a, u8).max(2) & 3)) { print!(\"{}\", !(a >= ([a, b][1] & 3))); };
        };";
    assert_prints(source, &targets(), "true true\n0 -24999999488.0\nn1\nn2\ntruetrue");
}

#[test]
fn wide_integers_compute_as_in_rust() {
    let mut random = fastrand::Rng::with_seed(2);
    let edges = [1, 10, u128::MAX, 1 << 127, u128::MAX >> 1, 1 << 64, u64::MAX.into()];
    let others = (0..12).map(|_| random.u128(1 << 127..) >> random.u32(..128));
    let numbers: Vec<u128> = edges.into_iter().chain(others).collect();
    let line = "println!(\"{} {} {} {} {}\", a / b, a % b, a.wrapping_mul(b), a >> (b & 127), a << (b & 127));
        println!(\"{} {} {} {}\", a < b, as(a, f32), as(a, f64), as(as(a, f64) / as(b, f64), TYPE));";
    let [unsigned, signed] = ["u128", "i128"].map(|ty| line.replace("TYPE", ty));
    let source = format!(
        "const ALL: [u128: 19] = {numbers:?};
         const FOLDED: [i128: 3] = [as(ALL[2] / 3, i128) - (i128::MAX), (i128::MIN) >> 100, as(-1e30, i128) % 1000];
         fn main() {{
             for x in FOLDED {{ println!(\"{{x}}\"); }};
             for a in ALL {{ for b in ALL {{
                 {unsigned}
                 var a = as(!a, i128); var b = as(b, i128);
                 if b != -1 {{ {signed} }};
             }}; }};
             println!(\"{{}}\", match (ALL[2]) {{ 0...9 => 1; 10...(u128::MAX) => 2 }});
         }};"
    );
    let rust = tools::run(&source, Target::Rust);
    assert!(rust.status.success() && rust.stdout.len() > 50_000);
    assert_prints(&source, &targets()[1..], &String::from_utf8(rust.stdout).unwrap());
}

#[test]
fn the_comments_of_a_constant_stay_on_their_rows() {
    let source = "struct Rate { baud: u32; divisor: u8 };
        const RATES: [Rate: 2] = [
            Rate(baud: 9600, divisor: 104), // slow
            // only with the fast crystal
            Rate(
                baud: 115200, // nearly
                divisor: 4 * 2, // last
            ),
        ];
        const FIRST: u8 = [1 /* chosen */, 2][0];
        fn main() { println!(\"{} {}\", RATES[1].divisor, FIRST) };";
    for target in [Target::C, Target::CSharp] {
        let code = translate(source, target);
        let lines: Vec<_> = code.lines().map(str::trim).collect();
        for end in ["}, // slow", "115200, // nearly", "8 // last", "/* chosen */"] {
            assert!(lines.iter().any(|line| line.ends_with(end)), "{end} in {code}");
        }
        assert!(lines.contains(&"// only with the fast crystal"), "{code}");
    }
    assert_prints(source, &targets(), "8 1\n");
}

#[test]
fn a_broken_contract_stops_the_program_in_every_target() {
    let source = "@[#requires(n % 2 == 0)] fn half(n: i32) -> i32 { n / 2 };
        fn main() { println!(\"{}\", half(84)); println!(\"{}\", half(3)) };";
    for target in targets() {
        let output = tools::run(source, target);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && output.stdout == b"42\n", "as {target:?}");
        assert!(
            said.contains("precondition of `half` failed: n % 2 == 0"),
            "as {target:?}: {said}"
        );
    }
}

/// The test `library` shows that the evaluator prints what `std` does.
#[test]
fn each_function_of_the_library_works_in_c() {
    if std::env::var_os("LES_TEST_ALL").is_none() {
        return eprintln!("skipped the library in C, which is slow: set LES_TEST_ALL");
    }
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/library");
    let (support, folder) = (programs.join("support.rs"), tempfile::tempdir().unwrap());
    for entry in fs::read_dir(programs).unwrap() {
        let path = entry.unwrap().path();
        if path == support || path.extension().unwrap() != "rs" {
            continue;
        }
        let source = [&support, &path].map(|it| fs::read_to_string(it).unwrap()).concat();
        let wanted = les_transpile::internal::evaluate("p.rs", &source, &Default::default());
        let c = tools::translate_rust(&source, Target::C);
        let mut program = tools::build(&c, Target::C, folder.path(), &[]);
        let printed = tools::succeed(&mut program).stdout;
        assert!(printed == wanted.out.as_bytes(), "{} prints otherwise", path.display());
    }
}

#[test]
fn plain_data_is_copied_and_compared_without_derives() {
    let targets: Vec<_> =
        tools::targets().into_iter().filter(|&it| it != les_transpile::Target::Rust).collect();
    let copied = "struct P { a: [int: 2] };
        fn bump(p::P)::int { p.a[0] += 10; p.a[0] };
        fn first(all: &[P])::P { all[0] };
        fn main() {
            var p = P(a: [1, 2]); var q = p; q.a[0] = 5; var r = bump(p);
            var all = [q, q]; var z = all[0]; z.a[1] = 9; var y = first(&all); y.a[1] = 8;
            println!(\"{} {} {} {}\", p.a[0], q.a[0], r, all[0].a[1]);
        };";
    tools::assert_prints(copied, &targets, "1 5 11 2\n");
    let compared = "struct P { x::int }; enum K { A; B };
        fn main() {
            var p = P(x: 1); var all = [p.clone(): 3]; assert_eq!(p, all[2]); assert_ne!(K::A, K::B);
            println!(\"{} {}\", p == all[0], K::A == K::B);
        };";
    tools::assert_prints(compared, &targets, "true false\n");
    let owning = "struct P { x: String }; fn main() { P(x: String::new()).clone(); };";
    let refused = les_transpile::Transpiler::new().with_target(targets[0]).transpile_str(owning);
    assert!(refused.unwrap_err().to_string().contains("no method `clone`"));
}
